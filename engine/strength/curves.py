"""Load-shortening curves of a section's elements, by failure mode and as the solver's tables."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from engine.errors import require_between, require_choice
from engine.section.elements import codes as c
from engine.section.elements.discretisation import Elements
from engine.section.strakes import Override
from engine.units import Array, Indices

if TYPE_CHECKING:
    from engine.strength.curves_kernel import Recipe

PANEL_FORMULAS = {
    "Paik-Thayamballi": c.PAIK_THAYAMBALLI,
    "Lin": c.LIN,
    "Zhang-Khan": c.ZHANG_KHAN,
    "Kim": c.KIM,
    "Xu": c.XU,
}
CURVE_SOURCES = {"rule": c.RULE_CURVE, "parametric": c.RULE_PEAK, **PANEL_FORMULAS}
MODES = ("yield", "beam-column", "torsional", "web", "plate", "own curve")
YIELD, BEAM_COLUMN, TORSIONAL, WEB, PLATE, OWN = range(6)

_TAIL_ROOTS = np.maximum(1 - np.arange(1, c.TAIL_NODES + 1) / c.TAIL_NODES, 1e-3)
NODES = np.concatenate([np.arange(c.EVEN_NODES + 1), c.EVEN_NODES / _TAIL_ROOTS**2]) / c.NODES_PER_YIELD
NODES[0] = 1e-12  # the rule's expressions divide by the strain
_NO_OWN_TABLES = np.empty((0, c.NODE_COUNT + 1))


@dataclass(frozen=True, eq=False)
class PanelStrengths:
    """For each element: its greatest stress over yield, the strain ratio there, and the mode."""

    stress: Array
    strain: Array
    mode: Indices


def source_code(source: str) -> int:
    require_choice(source, CURVE_SOURCES, "curve")
    return CURVE_SOURCES[source]


def own_tables(elements: Elements) -> Array:
    return (
        np.array([_own_table(curve) for curve in elements.own_curves])
        if elements.own_curves
        else _NO_OWN_TABLES
    )


def _own_table(curve: Override) -> Array:
    # The grid is stretched a little so that the user's peak falls on a node.
    peak = curve.strains[int(np.argmax(curve.stresses))] or 1.0
    rate = min(max(round(peak * c.NODES_PER_YIELD), 16), c.EVEN_NODES) / peak
    strains = np.concatenate([[0.0], NODES[1:] * c.NODES_PER_YIELD / rate])
    return np.append(np.interp(strains, curve.strains, curve.stresses), rate)


def curve_recipe(elements: Elements, source: str) -> "Recipe":
    from engine.strength.curves_kernel import recipe_for

    return recipe_for(own_tables(elements), NODES, elements.torsion == "S35", source_code(source))


def curve_tables(elements: Elements, source: str = "rule") -> Array:
    from engine.strength.curves_kernel import tabulate

    return tabulate(elements.panels, curve_recipe(elements, source))


def element_stresses(elements: Elements, strain_ratios: Array, source: str = "rule") -> Array:
    """Stress over yield of every element, as the solver finds it."""
    from engine.strength.segments_kernel import stresses_at

    return stresses_at(curve_tables(elements, source), elements.panel_index, strain_ratios)


def mode_curves(elements: Elements, index: int, strain_ratios: Array) -> dict[int, Array]:
    """Stress over yield of one element in each of its modes, at positive shortening."""
    from engine.strength.curves_kernel import rule_modes

    panel, strains = elements.panels[elements.panel_index[index]], np.maximum(strain_ratios, NODES[0])
    if panel[c.P_MODEL] == c.OWN_CURVE:
        own = elements.own_curves[int(panel[c.P_OWN_TABLE])]
        return {OWN: np.interp(strains, own.strains, own.stresses)}
    curves = {YIELD: np.minimum(strains, 1.0)}
    governing, modes = rule_modes(panel, strains, elements.torsion == "S35")
    if panel[c.P_MODEL] == c.STIFFENER:
        curves |= {BEAM_COLUMN: modes[0], TORSIONAL: modes[1], WEB: modes[2]}
    elif panel[c.P_MODEL] != c.HARD_CORNER:
        curves[PLATE] = governing
    return curves


def panel_strengths(elements: Elements) -> PanelStrengths:
    tables = curve_tables(elements)
    stress = tables[:, :-1].max(axis=1)
    node = (tables[:, :-1] >= stress[:, None] * (1 - 1e-9)).argmax(axis=1)
    strain = NODES[node] * c.NODES_PER_YIELD / tables[:, -1]
    modes = []
    for panel, element in enumerate(np.unique(elements.panel_index, return_index=True)[1]):
        curves = mode_curves(elements, int(element), strain[panel : panel + 1])
        modes.append(min(curves, key=lambda mode: round(float(curves[mode][0]), 9)))
    which = elements.panel_index
    return PanelStrengths(stress[which], strain[which], np.array(modes)[which])


def stiffener_slenderness(elements: Elements) -> Array:
    """Plate and column slenderness of each element, in two columns; NaN for all but stiffeners."""
    from engine.strength.curves_kernel import slenderness

    by_panel = [
        slenderness(panel) if panel[c.P_MODEL] == c.STIFFENER else (np.nan, np.nan)
        for panel in elements.panels
    ]
    return np.array(by_panel)[elements.panel_index]


def panel_formula(name: str, plate_slenderness: float, column_slenderness: float) -> float:
    """Ultimate stress over yield by one of the empirical `PANEL_FORMULAS`."""
    from engine.strength import curves_kernel as kernel

    require_choice(name, PANEL_FORMULAS, "formula")
    require_between(plate_slenderness, 0, 1e6, "plate_slenderness")
    require_between(column_slenderness, 0, 1e6, "column_slenderness")
    return kernel.panel_formula(PANEL_FORMULAS[name], float(plate_slenderness), float(column_slenderness))


def formula_strengths(elements: Elements, name: str) -> Array:
    return np.array(
        [
            np.nan if np.isnan(pair[0]) else panel_formula(name, *pair)
            for pair in stiffener_slenderness(elements)
        ]
    )
