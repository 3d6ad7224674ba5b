"""The stress check against beam theory, worked here from the strakes themselves."""

from dataclasses import replace

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from engine import Criteria, LoadingCondition, LoadSettings, Material, Ship, steel
from engine.section.editing.strakes import unmirrored
from engine.section.geometry.topology import expand, extent
from projects import Project
from tests.girders import checks_by_title
from tests.sections import hulls, plain_box, plate, section, with_strake

# k by yield stress, from UR S4, UR S33 and the CSR's 3/1 [2.2.1].
K = {
    "S11": {235: 1, 265: 1, 315: 0.78, 355: 0.72, 390: 0.68},
    "S11A": {235: 1, 265: 1, 315: 0.78, 355: 0.72, 390: 0.68},
    "CSR": {235: 1, 265: 0.9175, 315: 0.78, 355: 0.72, 390: 0.68},
}


def project_of(drawn, rule, depth, **ship):
    y_min, _, y_max, _ = extent(drawn.strakes)
    particulars = Ship("", "other", 200.0, y_max - y_min, depth, depth / 2, 0.8, **ship)
    loads = LoadSettings(conditions=(LoadingCondition("Own", 900, 700),))
    return Project(particulars, (drawn,), loads=loads, criteria=Criteria(rule_set=rule, end_stress=125))


def fibres(drawn, loss_share):
    """y, z and yield stress along every plate, and up every web."""
    for each in expand(drawn.strakes):
        strake = each.strake
        for at in np.linspace(0, each.line.length, 40):
            yield *each.line.point(at), strake.material.yield_stress
        for at in strake.stiffeners:
            sizes = strake.profile.rectangles(loss_share * strake.corrosion)
            height = (strake.thickness - loss_share * strake.corrosion) / 2 + sizes.web_height
            for out in np.linspace(0, height + sizes.flange_thickness, 4):
                y, z = each.line.point(at) + each.side * out * np.array(each.line.left_normal(at))
                yield y, z, strake.stiffener_material.yield_stress


@given(hull=hulls(), rule=st.sampled_from(list(K)), position=st.floats(0.02, 0.98), data=st.data())
def test_no_point_is_more_utilised_than_the_check_reports(hull, rule, position, data):
    steels = st.sampled_from(list(K[rule])).map(steel)
    strakes = tuple(
        replace(
            strake,
            material=data.draw(steels),
            profile_material=data.draw(steels),
            side=data.draw(st.sampled_from(["left", "right"])),
        )
        for strake in hull.strakes
    )
    drawn = replace(hull, strakes=strakes, position=position, extent_aft=position, extent_forward=position)
    depth = hull.strakes[2].z2
    project = project_of(drawn, rule, depth)
    girder = project.girder(project.sections[0])
    properties = girder.capacity.gross if rule == "S11" else girder.capacity.net
    y, z, yields = np.array(list(fibres(drawn, 0 if rule == "S11" else 0.5))).T
    heights = z - properties.neutral_axis
    if rule != "S11A":
        equivalent = heights * (0.9 + 0.2 * np.minimum(abs(y) / project.ship.breadth, 0.5))
        heights = np.minimum(heights, max(depth - properties.neutral_axis, equivalent.max()))
    ends, amidships = {"S11": (125, 175), "S11A": (235 / 1.24, 235 / 1.24), "CSR": (140, 190)}[rule]
    permissible = np.interp(position, (0.1, 0.3, 0.7, 0.9), (ends, amidships, amidships, ends))
    k = np.array([K[rule][each] for each in yields])
    for direction in ("hogging", "sagging"):
        loads = girder.loads(direction)
        moment = loads.still_water + (1.05 if rule == "CSR" else 1) * loads.wave
        worst = (moment * abs(heights) / properties.inertia * k / permissible).max()
        name = "Bending stress, seagoing" if rule == "CSR" else "Bending stress"
        reported = checks_by_title(project, "stress")[f"{name}, {direction}"].utilisation
        assert worst * (1 - 1e-3) <= reported <= worst * 1.02


def test_a_lopsided_section_is_stressed_about_its_tilted_axis():
    lopsided = section(*unmirrored(plain_box().strakes), plate(4, 4, 3, 3, 150), plate(-4, 0, -3, 1, 150))
    project = project_of(lopsided, "S11", 4.0)
    check = checks_by_title(project, "stress")["Bending stress, hogging"]
    p = project.girder(lopsided).capacity.gross
    determinant = p.inertia * p.horizontal_inertia - p.product_of_inertia**2
    corner = (p.horizontal_inertia * 2 + p.product_of_inertia * 4) / determinant
    assert check.working["Z"] == approx(1 / corner) and corner > 1.1 * 2 / p.inertia


def test_a_stiffer_metal_takes_more_stress():
    soft = Material("Soft", 315, modulus=103_000)
    box = plain_box()
    drawn = with_strake(
        replace(box, strakes=tuple(replace(s, material=soft) for s in box.strakes)), 2, material=steel("AH32")
    )
    project = project_of(drawn, "S11", 4.0)
    properties = project.girder(drawn).capacity.gross
    check = checks_by_title(project, "stress")["Bending stress, hogging"]
    assert check.place.strake == 2
    assert check.working["Z"] == approx(properties.inertia / (4 - properties.neutral_axis) / 2)


def test_a_coaming_of_a_higher_grade_does_not_help_a_mild_deck():
    drawn = section(*plain_box(8, 6.4, grade="A").strakes, plate(2.4, 6.4, 2.4, 6.8, 10, "AH36", mirror=True))
    project = project_of(drawn, "CSR", 6.4)
    deck = checks_by_title(project, "modulus")["Section modulus, deck"]
    net = project.girder(drawn).capacity.net
    deck_line = (6.8 - net.neutral_axis) * (0.9 + 0.2 * 2.4 / 8)
    assert deck.working["k"] == 1 and deck.capacity == approx(net.inertia / deck_line)
    assert net.deck_yield == 235
