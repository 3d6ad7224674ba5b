import math

from engine import discretise
from engine.section.shear.flow import shear_flow
from projects import example_project
from tests.peers import sectionproperties_mesh
from tests.sections import box_girder, bulk_carrier, plate, section
from tests.validation.comparison import Row, case
from tests.walls import box, flow_at, open_box, solved, wall_at


@case("Shear flow of thin-walled boxes and tubes")
def shear_flow_of_boxes_and_tubes():
    """Closed forms of thin-walled beam theory, with Bredt's formula for torsion. The boxes are 8 m wide and
    4 m deep, the tube's radius is 2 m, and all walls are 10 mm. Flows are for a unit vertical force.
    """
    plain, two_cells = discretise(box()), discretise(box(wall_at(0)))
    yield Row("Box, flow at a corner [1/m]", 3 / 28, flow_at(plain, (4, 0)), "0.01 %")
    yield Row("Box, flow at mid-side [1/m]", 15 / 112, flow_at(plain, (4, 2)), "0.01 %")
    yield Row("Box, torsion constant [m⁴]", 1.707, shear_flow(plain).torsion_constant, "0.05 %")
    yield Row("With a centre wall, flow at mid-side [1/m]", 0.085, flow_at(two_cells, (4, 2)), "0.01 %")
    yield Row("With a centre wall, flow at mid-wall [1/m]", 0.105, flow_at(two_cells, (0, 2)), "0.01 %")
    off_centre = solved(box(wall_at(-2)))
    yield Row(
        "With the wall at y = -2 m, torsion constant [m⁴]", 1.737, off_centre.torsion_constant, "0.05 %"
    )
    channel = solved(open_box())
    yield Row("Open-topped box, shear centre z [m]", -1.5, channel.centre_z, "0.01 %")
    yield Row("Open-topped box, torsion constant [cm⁴]", 1600 / 3, channel.torsion_constant * 1e8, "0.01 %")
    tube = solved(section(plate(0, 0, 0, 4, t=10, radius=2.0, mirror=True)))
    yield Row("Tube, greatest flow [1/m]", 1 / (2 * math.pi), tube.greatest_vertical.max(), "0.05 %")
    yield Row("Tube, shear area [m²]", 0.02 * math.pi, tube.area_vertical, "0.05 %")
    yield Row("Tube, torsion constant [m⁴]", 0.16 * math.pi, tube.torsion_constant, "0.1 %")


def section_rows(hull, flows, properties, shear_capacities):
    elements = discretise(hull)
    for name, (point, *references) in flows.items():
        for force, reference in zip(("vertical", "horizontal"), references, strict=True):
            ours = 1000 * flow_at(elements, point, force)
            yield Row(f"{name} at {point}, {force} force [kN/m per MN]", reference, ours, "0.5 %")
    net = shear_flow(elements)
    ours = {
        "Greatest stress [MPa per MN]": net.greatest_stress,
        "Shear centre z [m]": net.centre_z,
        "Vertical shear area [m²]": net.area_vertical,
        "Horizontal shear area [m²]": net.area_horizontal,
        "Torsion constant [m⁴]": net.torsion_constant,
    }
    for (name, value), reference in zip(ours.items(), properties, strict=True):
        yield Row(name, reference, value, "0.5 %")
    by_s11, by_s11a = shear_capacities
    gross = discretise(hull, net=False)
    yield Row("Force at 110/k, gross [MN]", by_s11, force_at_stress(gross, 110), "0.5 %")
    limit = 235 / (1.13 * math.sqrt(3))
    yield Row("Force at 235/(1.13 √3 k), net [MN]", by_s11a, force_at_stress(elements, limit), "0.5 %")


def force_at_stress(elements, mild_steel_limit):
    """The vertical force at which the first plate reaches the limit over its material factor (UR S4)."""
    factors = {235: 1.0, 315: 0.78, 355: 0.72, 390: 0.68}
    flow = shear_flow(elements)
    return min(
        mild_steel_limit / factors[round(elements.plates[index].strake.material.yield_stress)] * t / q
        for index, t, q in zip(flow.plate, flow.thickness, flow.greatest_vertical, strict=True)
        if q > 0
    )


@case("Shear flow of the box girder")
def shear_flow_of_the_box_girder():
    """An independent calculation on net scantlings, which UR S11A Annex 1's method of slit cells confirmed
    within 0.05 % and a solid mesh within 0.7 %. Points are (y, z) in metres.
    """
    flows = {
        "Side": ((4, 2.8), 86.91, 8.55),
        "Bottom": ((2, 0), 36.04, 73.02),
        "Deck": ((2, 6.4), 30.83, 57.96),
    }
    yield from section_rows(box_girder(), flows, (7.243, 2.672, 0.1167, 0.1772, 4.506), (16.45, 16.58))


@case("Shear flow of the 242 m bulk carrier")
def shear_flow_of_the_bulk_carrier():
    """The same independent calculation as for the box girder."""
    flows = {
        "Side": ((22.5, 12), 25.61, 14.31),
        "Bottom": ((10.25, 0), 4.853, 11.44),
        "Inner bottom": ((10.25, 2.5), 6.787, 14.91),
    }
    yield from section_rows(bulk_carrier(), flows, (1.351, -12.42, 0.9766, 1.102, 33.55), (104.4, 113.9))


@case("Shear flow of the frigate against sectionproperties")
def shear_flow_against_sectionproperties():
    """The warping analysis of the sectionproperties package, on a solid mesh of the net plating and profiles
    with edges of at most 80 mm and Poisson's ratio 0. The mesh is a little stiff: finer ones come closer.
    """
    elements = discretise(example_project("frigate").sections[0])
    ours, solid = shear_flow(elements), sectionproperties_mesh(elements, edge=0.08)
    solid.calculate_warping_properties()
    horizontal, vertical = solid.get_as()
    yield Row("Shear centre z [m]", solid.get_sc()[1], ours.centre_z, "1 %")
    yield Row("Vertical shear area [m²]", vertical, ours.area_vertical, "1 %")
    yield Row("Horizontal shear area [m²]", horizontal, ours.area_horizontal, "1 %")
    yield Row("Torsion constant [m⁴]", solid.get_j(), ours.torsion_constant, "1 %")
    for force, flow, load in (("vertical", ours.vertical, "vy"), ("horizontal", ours.horizontal, "vx")):
        # Midway along a whole panel, clear of the stress raisers at its edges.
        stress = abs(flow.at(slice(None), 0.5)) / ours.thickness
        segment = (stress * (ours.walls.length > 0.3)).argmax()
        point = elements.plates[ours.plate[segment]].line.point((ours.start + ours.stop)[segment] / 2)
        ((_, across, up),) = solid.get_stress_at_points([point], **{load: 1.0})
        name = f"Stress in the most loaded panel, {force} force [MPa per MN]"
        yield Row(name, math.hypot(across, up), stress[segment], "1 %")
