import math
from dataclasses import replace

import numpy as np

from engine.section.materials import steel
from engine.strength.buckling import PlateLoads, plate_buckling
from engine.strength.buckling.single import PanelStresses, SinglePanel, panel_buckling
from projects.inputs.profile_names import parse_profile
from tests.validation.comparison import Row, case

MODES = ("overall", "stiffener-induced", "plate-induced")


def stiffened(profile, thickness, plate_yield, profile_yield):
    return SinglePanel(0.8, thickness, 4.0, steel(plate_yield), parse_profile(profile), steel(profile_yield))


PANELS = {
    "A": (stiffened("T 350x11+150x15", 0.015, 315, 355), PanelStresses(190, shear=20)),
    "B": (stiffened("L 250x10+90x15", 0.015, 315, 315), PanelStresses(150, shear=60, pressure=0.15)),
    "C": (stiffened("FB 250x18", 0.015, 315, 315), PanelStresses(180)),
    "D": (stiffened("HP 200x9", 0.011, 235, 235), PanelStresses(80, psi=0.6, shear=70, pressure=-0.05)),
    "E": (SinglePanel(0.82, 0.017, 6.4, steel(315), framing="transverse"), PanelStresses(70, -0.4, 60)),
}


def longitudinal_rows(edition, references):
    for name, values in references.items():
        panel, stresses = PANELS[name]
        result = panel_buckling(panel, stresses, edition).longitudinal
        ours = (result.overall, result.stiffener_induced.utilisation, result.plate_induced.utilisation)
        for mode, reference, found in zip(MODES, values, ours, strict=True):
            yield Row(f"{name}, {panel.profile}: {mode}", reference, found.item(), "0.5 %")


@case("Plate buckling by UR S11A and UR S35")
def plate_utilisations():
    """Utilisations from a separate implementation, which matches a public one of BV NR615 to five figures
    on the flat panels. Panels A to D are 800 by 4000 mm; the bilge has one source only.
    """
    quarter_circle = SinglePanel(2.5 * math.pi / 2, 0.014, 4.0, steel(315)).plates()
    bilge = replace(quarter_circle, radius=2.5, bilge=True)
    bilge_loads = PlateLoads(np.array([170.0]), np.array([0.75 * 170]), np.array([40.0]))
    for edition in ("S11A", "S35"):
        for name, reference in {"A": 0.7218, "B": 0.6852, "C": 0.6697, "D": 0.7039, "E": 0.5314}.items():
            panel, stresses = PANELS[name]
            ours = panel_buckling(panel, stresses, edition).plate.utilisation.item()
            yield Row(
                f"{edition}: {name}, {panel.profile or 'transverse, 6400 by 820 mm'}",
                reference,
                ours,
                "0.5 %",
            )
        ours = plate_buckling(bilge, bilge_loads, edition).utilisation.item()
        yield Row(f"{edition}: F, bilge of radius 2500 mm", 0.7012, ours, "0.5 %")


@case("Buckling of longitudinals by UR S11A")
def s11a_longitudinals():
    """Utilisations from one separate implementation of Annex 2, whose formulas agree with BV NI 615."""
    references = {
        "A": (0.0927, 0.6459, 0.6811),
        "B": (0.2469, 0.3836, 0.6462),
        "C": (0.3055, 0.8176, 0.6823),
        "D": (0.4313, 1.1308, 0.4449),
    }
    yield from longitudinal_rows("S11A", references)


@case("Buckling of longitudinals by UR S35")
def s35_longitudinals():
    """Utilisations from a separate implementation. It matches a public one of BV NR615 to five figures,
    once that one's load multiplier is kept off the bending and warping stresses.
    """
    references = {
        "A": (0.0845, 0.6343, 0.6814),
        "B": (0.1818, 0.4388, 0.6336),
        "C": (0.3121, 0.8201, 0.6828),
        "D": (0.2810, 1.0934, 0.4057),
    }
    yield from longitudinal_rows("S35", references)
