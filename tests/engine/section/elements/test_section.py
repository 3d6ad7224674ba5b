"""Division into elements. Expected values follow by hand from UR S11A Annex 3."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from engine import InputError, Material, discretise, section_properties, steel
from engine.section.editing.strakes import joined, reversed_strake, split, unmirrored
from engine.section.elements import codes as c
from engine.section.profiles import profile_mm
from engine.section.strakes import Opening, Override
from engine.section.templates.ships import TEMPLATES, starting_section
from tests.sections import box_girder, hulls, moments, plain_box, plate, section, with_strake


def plating_width(of, model, strake=None):
    elements = discretise(of)
    pieces = elements.pieces[elements.model[elements.pieces[:, c.PIECE_ELEMENT].astype(int)] == model]
    return pieces[(pieces[:, c.PIECE_STRAKE] == strake) | (strake is None), c.PIECE_WIDTH].sum()


def problem_kinds(of):
    return sorted({problem.kind for problem in discretise(of).problems} - {"slender"})


def box_with(*strakes):
    return section(*box_girder().strakes, *strakes)


def test_a_hard_corner_reaches_half_way_to_the_next_stiffener():
    assert plating_width(box_girder(), c.HARD_CORNER) == approx(8 * 0.4)


def test_beside_a_transverse_panel_a_corner_takes_twenty_thicknesses():
    framed = with_strake(box_girder(), 1, profile=None, count=0, framing="transverse", span=0.7)
    assert plating_width(framed, c.HARD_CORNER, 1) == approx(2 * 20 * 0.012)
    assert plating_width(framed, c.FRAMED_PLATE) == approx(6.4 - 2 * 20 * 0.012)


def test_beside_a_transverse_panel_a_stiffener_takes_its_other_half_width():
    bottom, side, *rest = box_girder().strakes
    low, high = split(side, 2.4 + 1e-6)
    elements = discretise(section(bottom, low, replace(high, count=0, framing="transverse", span=0.7), *rest))
    assert elements.layout[elements.model == c.STIFFENER, c.WIDTH] == approx(0.8)


@pytest.mark.parametrize(("gap", "corner", "problems"), [(0, 0.8, []), (0.015, 0.8, []), (0.06, 0, ["gap"])])
def test_a_t_junction_is_a_corner_across_a_small_gap_only(gap, corner, problems):
    with_girder = box_with(plate(0.4, 0, 0.4, 6.4 - gap))
    assert plating_width(with_girder, c.HARD_CORNER, 2) == approx(0.8 + corner / 2)
    assert problem_kinds(with_girder) == problems


def test_plates_that_cross_are_joined():
    crossing = box_with(plate(0.4, 6, 0.4, 7))
    assert plating_width(crossing, c.HARD_CORNER, 2) == approx(1.2)


@pytest.mark.parametrize(("knuckle", "is_corner"), [(29, False), (31, True)])
def test_a_knuckle_is_a_corner_above_thirty_degrees(knuckle, is_corner):
    run = {"profile": profile_mm("FB", 100, 10), "count": 3, "first": 0.5, "spacing": 0.5}
    end = 2 + 2 * math.cos(math.radians(knuckle)), 2 * math.sin(math.radians(knuckle))
    bent = section(plate(0, 0, 2, 0, **run), plate(2, 0, *end, **run))
    assert plating_width(bent, c.HARD_CORNER) == approx(0.5 * is_corner)


def test_an_unstiffened_bilge_is_a_hard_corner_with_its_reach():
    run = {"profile": profile_mm("FB", 100, 10), "count": 3, "first": 0.5, "spacing": 0.5}
    hull = section(plate(0, 0, 2, 0, **run), plate(2, 0, 3, 1, radius=1), plate(3, 1, 3, 3, **run))
    assert plating_width(hull, c.HARD_CORNER) == approx(math.pi / 2 + 0.5)


def test_a_stiffened_tube_has_no_corner_and_the_inertia_of_a_ring():
    run = {"profile": profile_mm("FB", 2, 1), "count": 20, "first": 0.1, "spacing": math.pi / 10}
    tube = section(plate(0, 0, 0, 4, radius=2, mirror=True, **run))
    assert plating_width(tube, c.STIFFENER) == approx(4 * math.pi)
    assert section_properties(discretise(tube)).inertia == approx(math.pi * 2**3 * 0.012, rel=2e-3)


def test_two_strakes_in_one_element_are_averaged_by_width_and_area():
    bottom, *rest = box_girder().strakes
    left, right = split(bottom, 4.2)
    elements = discretise(section(left, replace(right, thickness=0.020, material=steel("A")), *rest))
    (middle,) = np.flatnonzero((abs(elements.y) < 0.1) & (elements.z < 1))
    panel = elements.panels[elements.panel_index[middle]]
    assert panel[c.P_THICKNESS] == approx((0.6 * 0.015 + 0.2 * 0.019) / 0.8)
    assert panel[c.P_PLATE_YIELD] == approx((0.6 * 15 * 315 + 0.2 * 19 * 235) / (0.6 * 15 + 0.2 * 19))


@pytest.mark.parametrize(("change", "lost"), [
    ({"sniped": (3,)}, 0.2 * 0.015),
    ({"openings": (Opening(0.9, 1.4),)}, 0.5 * 0.011),
    ({"overrides": (Override(2.4, "omit"),)}, 0.2 * 0.015 + 0.8 * 0.011),
])  # fmt: skip
def test_snipes_openings_and_omissions_take_their_area(change, lost):
    assert discretise(box_girder()).area.sum() - discretise(
        with_strake(box_girder(), 2, **change)
    ).area.sum() == approx(lost)


def test_a_wide_plain_panel_is_warned_of_and_may_buckle_instead():
    box = plain_box()
    long_plates = section(*(replace(strake, long_plate=True) for strake in box.strakes))
    assert {problem.kind for problem in discretise(box).problems} == {"slender"}
    assert not discretise(long_plates).problems
    assert moments(long_plates)[0] < 0.5 * moments(box)[0]


def test_doubled_and_loose_strakes_are_warned_of_and_touching_ones_are_not():
    assert problem_kinds(box_girder()) == []
    assert problem_kinds(box_with(box_girder().strakes[2])) == ["overlap"]
    assert problem_kinds(box_with(plate(-1, 3, 1, 3))) == ["loose"]
    assert problem_kinds(section(plate(0, 0, 4, 0), plate(4, 0, 4, 4))) == ["half"]


def test_a_mirrored_centre_girder_counts_once():
    elements = discretise(box_with(plate(0, 0, 0, 6.4, mirror=True)))
    # It takes the place of the bottom's and the deck's middle longitudinals, whose net areas these are.
    displaced = 0.350 * 0.010 + 0.150 * 0.014 + 0.200 * 0.015
    assert elements.area.sum() - discretise(box_girder()).area.sum() == approx(6.4 * 0.012 - displaced)


def test_a_longitudinal_on_the_centreline_counts_once():
    bottom, side, deck, _ = (replace(strake, mirror=True) for strake in box_girder().strakes)
    half = section(replace(bottom, y1=0, first=0, count=5), side, replace(deck, y2=0, count=5))
    for same in (half, section(*unmirrored(half.strakes))):
        assert [*moments(same), same.weight] == approx([*moments(box_girder()), box_girder().weight])


def test_a_small_model_scales_by_the_cube():
    def shrunk(s):
        lengths = ("y1", "z1", "y2", "z2", "thickness", "span", "first", "spacing", "corrosion")
        bar = profile_mm("FB", 10, 0.8)
        return replace(s, profile=bar, **{name: getattr(s, name) / 20 for name in lengths})

    full = section(*(replace(s, profile=profile_mm("FB", 200, 16)) for s in box_girder().strakes))
    assert moments(section(*map(shrunk, full.strakes))) == approx(np.array(moments(full)) / 20**3, rel=1e-6)


@pytest.mark.parametrize("modulus", [70_000, 206_000])
def test_the_plastic_moment_does_not_depend_on_the_modulus(modulus):
    flanges = section(
        plate(-1, 0, 1, 0, 50, 315), replace(plate(-1, 10, 1, 10, 50), material=Material("Top", 235, modulus))
    )
    properties = section_properties(discretise(flanges))
    assert properties.plastic_moment == approx(235)
    assert properties.neutral_axis == approx(10 * modulus / (modulus + 206_000))


@pytest.mark.parametrize(("change", "words"), [
    ({"thickness": 0}, "thickness"), ({"thickness": -0.01}, "thickness"), ({"count": 12}, "beyond its plate"),
    ({"radius": 1.0}, "half the chord"), ({"corrosion": 0.04}, "no net thickness"), ({"y1": math.nan}, "y1"),
    ({"profile": None}, "need a profile"), ({"spacing": 0}, "spacing"),
])  # fmt: skip
def test_an_impossible_strake_is_refused_with_the_cause(change, words):
    with pytest.raises(InputError, match=words):
        with_strake(box_girder(), 0, **change)


def test_an_empty_or_flat_section_is_refused():
    with pytest.raises(InputError, match="no strakes"):
        discretise(section())
    with pytest.raises(InputError, match="no depth"):
        section_properties(discretise(section(plate(0, 0, 5, 0))))


@given(hulls(), st.randoms())
def test_row_order_direction_and_written_out_mirroring_change_nothing(hull, random):
    strakes = [reversed_strake(s) if random.random() < 0.5 else s for s in unmirrored(hull.strakes)]
    random.shuffle(strakes)
    assert moments(section(*strakes)) == approx(moments(hull), rel=1e-6)


@given(hulls(), st.integers(0, 5), st.floats(0.05, 0.95))
def test_splitting_a_strake_and_joining_it_again_change_nothing(hull, index, share):
    others = [s for i, s in enumerate(hull.strakes) if i != index]
    first, second = split(hull.strakes[index], share * hull.strakes[index].line.length)
    assert moments(section(*others, first, second)) == approx(moments(hull), rel=1e-6)
    assert moments(section(*others, joined(second, first, 0.02))) == approx(moments(hull), rel=1e-6)


@given(st.sampled_from(list(TEMPLATES)), st.floats(60, 400), st.floats(5.5, 8.5), st.floats(0.45, 0.7))
def test_starting_sections_hang_together(template, length, length_to_breadth, depth_to_breadth):
    breadth = length / length_to_breadth
    assert problem_kinds(starting_section(template, length, breadth, breadth * depth_to_breadth)) == []


def test_longitudinals_closer_than_the_frames_decide_the_framing():
    assert moments(with_strake(box_girder(), 2, framing="transverse")) == approx(moments(box_girder()))


def test_a_grades_bare_number_is_no_yield_stress():
    assert steel("355").yield_stress == 355
    with pytest.raises(InputError, match="such as AH36"):
        steel(36)
