"""Expected values are thin-walled closed forms, or follow from equilibrium."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from engine import discretise
from engine.section.editing.strakes import reversed_strake, split, unmirrored
from engine.section.shear.flow import LooseSection, shear_flow
from engine.section.strakes import Opening, Override
from tests.sections import PROFILES, box_girder, hulls, plate, section, turned, with_strake
from tests.walls import box, flow_at, open_box, solved, wall_at


def summary(flow):
    return [
        flow.centre_y,
        flow.centre_z,
        flow.area_vertical,
        flow.area_horizontal,
        flow.torsion_constant,
        flow.greatest_stress,
    ]


@st.composite
def lopsided_hulls(draw):
    """Turned, with one strake thicker than its image and perhaps cut by an opening."""
    hull = turned(draw(hulls(extras=True)), draw(st.integers(0, 359)))
    index = draw(st.integers(0, len(hull.strakes) - 1))
    openings = (Opening(0.6, 0.9),) if draw(st.booleans()) else ()
    return with_strake(hull, index, thickness=0.04, openings=openings)


@given(lopsided_hulls())
def test_flows_sum_to_the_force_and_balance_at_every_node(hull):
    result = solved(hull)
    walls, lumps = result.walls, result.walls.lumps
    for flow, force in ((result.horizontal, [1, 0]), (result.vertical, [0, 1])):
        in_plating = flow.mean @ (walls.points[walls.stop_node] - walls.points[walls.start_node])
        in_webs = flow.into_longitudinals @ (lumps.centroid - walls.points[lumps.node])
        assert in_plating + in_webs == approx(force, abs=1e-9)
        arriving = np.zeros(len(walls.points))
        np.add.at(arriving, walls.stop_node, flow.at_stop)
        np.subtract.at(arriving, walls.start_node, flow.at_start)
        np.subtract.at(arriving, lumps.node, flow.into_longitudinals)
        assert abs(arriving).max() < 1e-10


@given(hulls(), st.randoms(use_true_random=False))
def test_splitting_reversing_and_reordering_change_nothing(hull, random):
    strakes = []
    for strake in unmirrored(hull.strakes):
        at = strake.line.length * random.choice([0.31, 0.47, 0.83])
        parts = split(strake, at) if random.random() < 0.5 else [strake]
        strakes += [reversed_strake(part) if random.random() < 0.5 else part for part in parts]
    random.shuffle(strakes)
    before, after = discretise(hull), discretise(section(*strakes))
    # A split arc has other chords, and a seam beside a junction merges with it.
    assert summary(shear_flow(after)) == approx(summary(shear_flow(before)), rel=1e-3, abs=1e-3)
    for strake in hull.strakes:
        point = strake.line.point(0.3719 * strake.line.length)
        for force in ("vertical", "horizontal"):
            assert flow_at(after, point, force) == approx(flow_at(before, point, force), rel=1e-3, abs=1e-5)


def test_the_shear_centre_turns_with_the_section():
    flow = solved(turned(open_box(), 30))
    assert (flow.centre_y, flow.centre_z) == approx((0.75, -1.5 * 3**0.5 / 2))


def test_an_upward_force_flows_up_both_sides():
    flow = solved(box())
    assert flow.vertical.at(np.array([1, 3]), 0.5) == approx([15 / 112, -15 / 112])


def test_the_flow_at_a_foot_is_the_greater_of_its_two_sides():
    flow = solved(box_girder())
    before = np.flatnonzero(flow.plate[1:] == flow.plate[:-1])
    sides = abs(flow.vertical.at_stop[before]), abs(flow.vertical.at_start[before + 1])
    assert (sides[0] > sides[1] + 1e-4).any() and (sides[1] > sides[0] + 1e-4).any()
    assert flow.vertical_at(flow.plate[before], flow.stop[before]) == approx(np.maximum(*sides))


def test_a_large_opening_cuts_the_wall():
    hatch = with_strake(box(), 2, openings=(Opening(0, 8),))
    assert summary(solved(hatch)) == approx(summary(solved(open_box())), abs=1e-9)
    holed = discretise(with_strake(box(), 1, openings=(Opening(1.5, 2.5, length=3.0),)))
    assert [flow_at(holed, (4, z)) for z in (1.5, 2, 2.5)] == approx([0, 0, 0], abs=1e-12)


def test_an_omitted_element_cuts_the_wall_as_an_opening_does():
    omitted = discretise(with_strake(box(), 1, overrides=(Override(2.01, "omit"),)))
    (stretch,) = omitted.omitted[0].stretches
    holed = with_strake(box(), 1, openings=(Opening(*sorted((stretch.start, stretch.stop)), length=3.0),))
    assert summary(shear_flow(omitted)) == approx(summary(solved(holed)))


def test_sniped_longitudinals_drop_out():
    sniped = with_strake(box(), 0, profile=PROFILES[3], positions=(2.0, 5.0), sniped=(1, 2))
    assert summary(solved(sniped)) == approx(summary(solved(box())), abs=1e-9)


def test_a_softer_wall_carries_the_flow_of_a_thinner_one():
    wall = wall_at(-2)
    soft = solved(box(replace(wall, material=replace(wall.material, modulus=wall.material.modulus / 2))))
    thin = solved(box(replace(wall, thickness=0.005)))
    assert soft.greatest_vertical == approx(thin.greatest_vertical)
    assert summary(soft)[:5] == approx(summary(thin)[:5], rel=1e-5)
    assert soft.thickness[-1] == 0.01


def test_a_gap_within_the_tolerance_is_closed():
    assert summary(solved(with_strake(box(), 1, z2=3.985))) == approx(
        summary(solved(box())), rel=5e-3, abs=0.02
    )


def test_a_sliver_carries_the_flow_that_passes_through_it():
    bottom, _, deck, port = box().strakes
    side = [plate(4, 0, 4, 1.995, t=10), plate(4, 1.995, 4, 2.005, t=5), plate(4, 2.005, 4, 4, t=10)]
    assert solved(section(bottom, *side, deck, port)).greatest_stress == approx(15 / 112 / 0.005, rel=5e-3)


def test_a_stub_across_the_flow_carries_none():
    assert solved(box(plate(4, 2, 4.015, 2, t=2))).greatest_stress == approx(15 / 112 / 0.01, rel=5e-3)


def test_loose_strakes_are_named():
    with pytest.raises(LooseSection, match=r"2 pieces.*row 5 \(Platform\)") as refusal:
        solved(box(plate(-1, 2, 1, 2, name="Platform")))
    assert refusal.value.rows == (4,)
    assert not refusal.value.field


def test_manholes_leave_the_wall_in_place():
    holed = discretise(box(replace(wall_at(0), openings=(Opening(1, 1.5), Opening(2.5, 3)))))
    # With no area in bending, the flow is the same right across the opening.
    across = [flow_at(holed, (0, z)) for z in (1.01, 1.25, 1.49)]
    assert across == approx([across[0]] * 3) and across[0] > 0.05
    assert holed.area.sum() < discretise(box(wall_at(0))).area.sum()


def test_small_openings_that_meet_are_one_large_one():
    holed = discretise(with_strake(box(), 1, openings=(Opening(1.0, 1.8), Opening(1.8, 2.6))))
    assert flow_at(holed, (4, 2)) == 0


def test_a_corrugated_bulkhead_carries_shear_and_no_bending():
    elements = discretise(box(replace(wall_at(0), member="corrugated bulkhead", framing="transverse")))
    assert elements.area.sum() == approx(discretise(box()).area.sum())
    along = [flow_at(elements, (0, z)) for z in (0.1, 2, 3.9)]
    assert along == approx([along[0]] * 3) and along[0] > 0.05


def test_large_openings_can_part_a_section():
    doors = Opening(1, 1.5, length=3.0), Opening(2.5, 3, length=3.0)
    with pytest.raises(LooseSection, match="Large openings") as refusal:
        solved(box(replace(wall_at(0), openings=doors)))
    assert refusal.value.rows == (4,)


def test_plating_in_one_line_has_no_shear_flow():
    with pytest.raises(LooseSection, match="one line"):
        solved(section(wall_at(1)))


def test_the_flow_is_solved_once_for_the_same_elements():
    elements = discretise(box())
    assert shear_flow(elements) is shear_flow(elements)
