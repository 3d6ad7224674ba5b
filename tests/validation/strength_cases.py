import numpy as np

from engine import discretise, moment_curvature, section_properties, steel
from engine.section.editing.cutting import cut_out
from engine.section.elements.codes import FRAMED_PLATE, STIFFENER
from engine.section.profiles import profile_mm
from engine.strength import curves
from engine.strength.curves_kernel import torsional_stress
from projects import example_project
from tests.peers import opensees_ultimate
from tests.sections import SHIPS, box_girder, bulk_carrier, plain_box, plate, section, with_strake
from tests.validation.comparison import Row, case

STRAINS = np.array([0.5, 1.0, 2.0])
CURVE_VALUES = [
    (
        profile_mm("T", 350, 11, 150, 15),
        355,
        721.66,
        816.30,
        [[161.49, 282.70, 236.29], [155.44, 270.22, 219.52], [159.12, 283.95, 237.34]],
    ),
    (
        profile_mm("L", 250, 10, 90, 15),
        315,
        987.55,
        1140.50,
        [[145.26, 243.84, 190.06], [150.13, 259.17, 211.97], [151.65, 265.27, 222.86]],
    ),
    (
        profile_mm("FB", 250, 18),
        315,
        631.28,
        654.76,
        [[141.82, 233.07, 172.57], [149.20, 256.51, 206.32], [149.84, 259.07, 211.44]],
    ),
]


@case("Load-shortening curves")
def load_shortening_curves():
    """Two separate implementations of UR S11A Annex 3 (one for S35): s 800, t 15, l 4000 mm, plate
    yield 315 MPa.
    """
    for profile, bar_yield, s11a, s35, by_mode in CURVE_VALUES:
        run = {
            "profile": profile,
            "profile_material": steel(bar_yield),
            "count": 9,
            "first": 0.8,
            "spacing": 0.8,
        }
        elements = discretise(with_strake(plain_box(t=15), 0, span=4.0, **run))
        index = int(np.flatnonzero(elements.model == STIFFENER)[4])
        for edition, expected in (("S11A", s11a), ("S35", s35)):
            ours = torsional_stress(elements.panels[elements.panel_index[index]], edition == "S35")
            yield Row(f"{profile}, elastic torsional stress, {edition} [MPa]", expected, ours, 0.006)
        stresses = curves.mode_curves(elements, index, STRAINS)
        for mode, values in zip((curves.BEAM_COLUMN, curves.TORSIONAL, curves.WEB), by_mode, strict=True):
            for strain, expected, ours in zip(STRAINS, values, stresses[mode], strict=True):
                yield Row(
                    f"{profile}, {curves.MODES[mode]} at ε = {strain:g} [MPa]",
                    expected,
                    ours * elements.yield_stress[index],
                    0.006,
                )
    elements = discretise(with_strake(plain_box(depth=2.4, t=15), 1, framing="transverse", span=0.8))
    stresses = curves.mode_curves(elements, int(np.flatnonzero(elements.model == FRAMED_PLATE)[0]), STRAINS)
    for strain, expected, ours in zip(STRAINS, (72.30, 114.87, 91.12), stresses[curves.PLATE], strict=True):
        yield Row(f"Framed plate 800 x 2400 at ε = {strain:g} [MPa]", expected, 315 * ours, 0.006)


def section_rows(of, area, axis, inertia, hogging, sagging):
    elements = discretise(of)
    properties = section_properties(elements)
    yield Row("Area [m²]", area, properties.area, "0.5 %")
    yield Row("Neutral axis [m]", axis, properties.neutral_axis, "0.5 %")
    yield Row("Inertia [m⁴]", inertia, properties.inertia, "0.5 %")
    for direction, expected in (("hogging", hogging), ("sagging", sagging)):
        yield Row(
            f"Ultimate {direction} moment [MNm]",
            expected,
            moment_curvature(elements, direction).ultimate,
            "1.5 %",
        )


@case("Box girder")
def box_girder_section():
    """A separate implementation of the Smith method.

    Its elements are points, so its inertia lacks their own.
    """
    yield from section_rows(box_girder(), 0.4719, 2.845, 3.366, 313.3, 202.7)


@case("Bulk carrier, 242 m")
def bulk_carrier_section():
    """The same separate implementation, on a section adapted from a CSR design study by K. Rekoumis
    (NTUA).
    """
    yield from section_rows(bulk_carrier(), 6.500, 10.122, 553.6, 17_328, 15_316)


@case("Closed forms for plain sections")
def plain_sections():
    """Beam theory for a thin box, 8 x 4 m by 12 mm, and for two 0.1 m² flanges 10 m apart with yields
    315 and 235 MPa.
    """
    elements = discretise(plain_box())
    properties, inertia = section_properties(elements), 2 * 8 * 0.012 * 2**2 + 2 * 0.012 * 4**3 / 12
    plastic = 315 * (8 * 0.012 * 4 + 2 * 0.012 * 4**2 / 4)
    yield Row("Box, inertia [m⁴]", inertia, properties.inertia, "0.001 %")
    yield Row("Box, first-yield moment [MNm]", 315 * inertia / 2, properties.first_yield_moment, "0.001 %")
    yield Row("Box, plastic moment [MNm]", plastic, properties.plastic_moment, "0.001 %")
    yield Row(
        "Box, ultimate moment without buckling [MNm]",
        plastic,
        moment_curvature(elements, "sagging").ultimate,
        "0.01 %",
    )
    yield Row("Box, weight [t/m]", 24 * 0.012 * 7.85, properties.weight, "0.001 %")
    flanges = discretise(section(plate(-1, 0, 1, 0, 50, 315), plate(-1, 10, 1, 10, 50, 235)))
    yield Row("Flanges, plastic moment [MNm]", 235, section_properties(flanges).plastic_moment, "0.001 %")


def opensees_rows(name, of):
    elements = discretise(of)
    for direction in ("hogging", "sagging"):
        curve = moment_curvature(elements, direction, axis="level")
        peer = opensees_ultimate(elements, curve.angle, 1.3 * curve.ultimate_curvature)
        yield Row(f"{name}, {direction} [MNm]", peer, curve.ultimate, "0.2 %")


@case("Vertical bending against OpenSees")
def vertical_bending_against_opensees():
    """An OpenSees fibre section with the same elements, as ElasticMultiLinear materials under
    displacement control.
    """
    yield from opensees_rows("Box girder", box_girder())
    for name in SHIPS:
        yield from opensees_rows(f"Example {name}", example_project(name).sections[0])


@case("The 242 m bulk carrier against OpenSees")
def bulk_carrier_against_opensees():
    """The same OpenSees model."""
    yield from opensees_rows("Bulk carrier", bulk_carrier())


@case("Plastic interaction of a thin box")
def plastic_interaction():
    """Closed form for a box of breadth b, depth d and thickness t that does not buckle, with the axis
    through its sides or its flanges.
    """
    b, d, strength = 8.0, 4.0, 315 * 0.012
    elements = discretise(plain_box(b, d))
    cuts = [(b * d + d * d / 2 - 2 * a * a, 2 * a * b) for a in (0.5, 1.0, 1.7)]
    cuts += [(2 * a * d, b * d + b * b / 2 - 2 * a * a) for a in (3.0, 1.5, 0.0)]
    for vertical, horizontal in cuts:
        angle = np.degrees(np.arctan2(horizontal, vertical))
        yield Row(
            f"At {angle:.1f}° [MNm]",
            strength * np.hypot(vertical, horizontal),
            moment_curvature(elements, angle).ultimate,
            "0.2 %",
        )


@case("Inclined bending and damage against OpenSees")
def inclined_bending_against_opensees():
    """A three-dimensional OpenSees fibre section with the same elements, free to bend about both axes."""
    damaged = cut_out(box_girder(), ((-5, 3.1), (-2.9, 3.1), (-2.9, 7), (-5, 7)))
    for name, drawn in (
        ("Box girder", box_girder()),
        ("Damaged box girder", damaged),
        ("Example bulk", example_project("bulk").sections[0]),
    ):
        elements = discretise(drawn)
        for angle in (0, 35, 90, 150, 180):
            curve = moment_curvature(elements, angle)
            peer = opensees_ultimate(elements, angle, 1.2 * curve.ultimate_curvature, spatial=True)
            yield Row(f"{name} at {angle}° [MNm]", peer, curve.ultimate, "0.5 %")
