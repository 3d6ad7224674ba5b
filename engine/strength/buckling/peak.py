"""The peak of one panel's load-shortening curve (UR S11A Annex 3, 2.3)."""

import numpy as np

from engine.section import element_codes as c
from engine.strength.buckling.single import SinglePanel
from engine.strength.curves import NODES

_SHAPES = {"FB": c.FLAT, "HP": c.ANGLE, "L": c.ANGLE, "T": c.TEE}


def rule_peak(panel: SinglePanel) -> float:
    """Greatest mean stress over the mean yield stress, from the curves of the collapse analysis."""
    from engine.strength.curves_kernel import tabulate

    row = np.zeros(c.PANEL_COLUMNS)
    row[c.P_MODEL] = c.FRAMED_PLATE if panel.width > panel.length else c.LONG_PLATE
    row[c.P_WIDTH] = panel.width
    row[c.P_THICKNESS] = panel.thickness
    row[c.P_SPAN] = panel.length
    row[c.P_PLATE_YIELD] = panel.material.yield_stress
    row[c.P_MODULUS] = panel.material.modulus
    if panel.profile:
        row[c.P_MODEL] = c.STIFFENER
        row[c.P_SHAPE] = _SHAPES[panel.profile.kind]
        row[c.P_WEB_HEIGHT : c.P_FLANGE_THICKNESS + 1] = panel.profile.rectangles()
        row[c.P_PROFILE_YIELD] = (panel.profile_material or panel.material).yield_stress
    no_own_curves = np.empty((0, c.NODE_COUNT + 1))
    tables = tabulate(row[np.newaxis], no_own_curves, NODES, False, c.RULE_CURVE)
    return float(tables[0, : c.NODE_COUNT].max())
