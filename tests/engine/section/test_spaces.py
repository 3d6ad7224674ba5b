"""Regions and their names. Expected areas are closed forms, and counts follow from the drawings."""

import math
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from engine import InputError
from engine.section.compartments import compartments_of, conflicts_of, sides_of
from engine.section.editing.cutting import cut_out
from engine.section.editing.naming import with_space, with_twin
from engine.section.editing.strakes import flipped, joined, reversed_strake, split, unmirrored
from engine.section.geometry.regions import regions_of
from engine.section.geometry.topology import expand
from engine.section.strakes import SPACES, Additions, Opening
from projects import example_project
from tests.sections import SHIPS, bulk_carrier, hulls, plain_box, plate, section, with_strake


def example(name):
    return example_project(name).sections[0]


def box_with(*strakes):
    return section(*plain_box().strakes, *strakes)


def areas(of):
    return sorted(region.area for region in regions_of(of.arrangement).regions)


def named(of, point, name):
    return with_space(of, regions_of(of.arrangement).region_at(point), name)


def names_at(of, point):
    return next(space.names for space in compartments_of(of.arrangement) if space.region.contains(point))


def open_hull(*more):
    """20 m by 10 m, with a hatch 12 m wide."""
    lines = [(0, 0, 10, 0), (10, 0, 10, 10), (10, 10, 6, 10), *more]
    return section(*(plate(*line, mirror=True) for line in lines))


@pytest.mark.parametrize(("gap", "expected"), [(0, [12, 20]), (0.015, [12, 20]), (0.06, [32])])
def test_a_bulkhead_parts_two_spaces_across_a_small_gap_only(gap, expected):
    assert areas(box_with(plate(1, 0, 1, 4 - gap))) == approx(expected, abs=0.05)


def test_arcs_bound_regions_even_where_they_leave_at_a_tangent():
    assert areas(section(plate(0, 0, 0, 4, radius=2, mirror=True))) == approx([4 * math.pi], rel=1e-3)
    assert areas(box_with(plate(2, 0, 4, 2, radius=2)))[0] == approx(4 - math.pi, rel=2e-3)


def test_an_island_is_a_hole_and_openings_and_doubled_plates_change_nothing():
    duct = [replace(s, z1=s.z1 + 1, z2=s.z2 + 1) for s in plain_box(2, 1).strakes]
    assert areas(box_with(*duct, plate(2, 3, 3, 3))) == approx([2, 30])
    assert areas(box_with(plate(1, 0, 1, 4, openings=(Opening(1, 3),)))) == approx([12, 20])
    assert areas(box_with(plate(2, 0, -2, 0))) == approx([32])


@pytest.mark.parametrize(
    ("more", "area"),
    [
        ([], 200),
        ([(6, 10, 6, 11.5), (6, 11.5, 6.5, 11.5)], 218),
        ([(10, 10, 10, 11)], 200),
        ([(6, 10, 6, 10.5), (10, 10, 10, 11)], 206),
    ],
    ids=["flush", "coaming", "bulwark", "bulwark above the coaming"],
)
def test_a_hatch_has_a_lid_and_the_deck_beside_it_sees_air(more, area):
    hull = open_hull(*more)
    assert areas(hull) == approx([area])
    assert sides_of(named(hull, (0, 5), "hold"), 6.0)[2] == (("hold",), ("air",))


def test_twin_hatches_sloping_walls_and_a_deck_between_bulwarks():
    assert areas(open_hull((0, 0, 0, 10), (0, 10, 1, 10))) == approx([100, 100])
    assert areas(open_hull((0, 0, 0, 10))) == approx([100, 100])
    assert areas(open_hull((6, 10, 0, 10), (10, 10, 10, 11))) == approx([200])
    trough = section(plate(0, 0, 2, 0, mirror=True), plate(2, 0, 6, 4, mirror=True))
    assert areas(trough) == approx([32])


def test_the_outside_is_sea_below_the_draught_and_air_above():
    assert [sides.right for sides in sides_of(plain_box().arrangement, 2.0)[:3]] == [
        ("sea",),
        ("air", "sea"),
        ("air",),
    ]
    assert sides_of(plain_box().arrangement)[2] == (("",), ("air",))


def test_a_hull_that_does_not_close_is_not_taken_to_be_full_of_sea():
    leaking = with_strake(plain_box(), 1, z2=3.0)
    assert not any(sides.are_known for sides in sides_of(leaking.arrangement, 2.0))
    assert sides_of(section().arrangement) == ()


def test_a_typed_name_wins_spreads_through_its_region_and_may_conflict():
    one = with_strake(plain_box(), 0, left_space="ballast")
    assert {sides.left for sides in sides_of(one.arrangement)} == {("ballast",)}
    assert not conflicts_of(one)
    two = with_strake(one, 2, left_space="fuel")
    assert [sides.left for sides in sides_of(two.arrangement)[:3]] == [
        ("ballast",),
        ("ballast", "fuel"),
        ("fuel",),
    ]
    assert [conflict.strakes for conflict in conflicts_of(two)] == [(0, 2)]
    assert not conflicts_of(named(two, (0, 1), "void"))
    assert "faces the outside" in conflicts_of(with_strake(one, 1, right_space="fuel"))[0].message


def test_a_strake_is_split_only_between_two_different_spaces():
    first = named(box_with(plate(1, 0, 1, 4)), (0, 1), "ballast")
    assert len(first.strakes) == 5
    assert sides_of(first.arrangement)[0].left == ("", "ballast")
    assert len(named(first, (2, 1), "ballast").strakes) == 5
    both = named(first, (2, 1), "fuel")
    assert [(s.y1, s.y2, s.left_space) for s in both.strakes[:2]] == [(-4, 1, "ballast"), (1, 4, "fuel")]
    assert len(both.strakes) == 7


def test_a_region_with_no_face_of_its_own_can_be_named():
    grid = box_with(plate(-1, 0, -1, 4), plate(1, 0, 1, 4), plate(-4, 1, 4, 1), plate(-4, 3, 4, 3))
    assert [space.kind for space in compartments_of(named(grid, (0, 2), "void")) if space.names] == ["void"]


def test_a_bulkhead_on_one_side_parts_strakes_from_their_images():
    hull = section(*open_hull((6, 10, 0, 10)).strakes, plate(8, 0, 8, 10))
    hull = named(named(hull, (9, 5), "ballast"), (0, 5), "dry")
    assert [names_at(hull, (y, 5)) for y in (-9, 0, 9)] == [("dry",), ("dry",), ("ballast",)]


def test_an_unknown_name_or_region_and_a_join_across_two_spaces_are_refused():
    with pytest.raises(InputError, match="ballast"):
        named(plain_box(), (0, 1), "beer")
    with pytest.raises(InputError, match="no longer"):
        with_space(plain_box(6), regions_of(plain_box().arrangement).regions[0], "void")
    with pytest.raises(InputError, match="left space"):
        joined(plate(0, 0, 1, 0, left_space="void"), plate(1, 0, 2, 0, left_space="fuel"), 0.02)


@pytest.mark.parametrize("name", SHIPS)
def test_the_examples_close_and_only_the_open_ones_have_a_lid(name):
    layout = regions_of(example(name).arrangement)
    assert not layout.unclosed
    assert len(layout.lids) == (name in ("bulk", "container"))
    assert not conflicts_of(example(name))
    assert all(space.kind for space in compartments_of(example(name).arrangement))


def test_the_242_m_bulk_carrier_has_a_hold_two_topside_tanks_and_eleven_cells_below():
    assert len(areas(bulk_carrier())) == 14


def feet(of):
    return sorted(
        (round(y, 6), round(z, 6))
        for each in expand(of.strakes)
        for y, z in map(each.line.point, each.strake.stiffeners)
    )


# A point in each region of `hulls`: the centre and wing cells of the double bottom, and the hold.
POINTS = [(0.0, 1.0), (3.0, 1.0), (-3.0, 1.0), (0.0, 4.0)]
NAMINGS = st.lists(st.tuples(st.sampled_from(POINTS), st.sampled_from(["", *SPACES[2:5]])), max_size=6)


@given(hulls(), NAMINGS, st.booleans())
def test_naming_changes_one_space_and_its_twin_and_no_steel(hull, namings, lopsided):
    if lopsided:
        hull = section(*hull.strakes, plate(3.3, 0, 3.3, 2.137))
    start = hull
    expected = dict.fromkeys(POINTS, ())
    for point, name in namings:
        regions = with_twin(hull, regions_of(hull.arrangement).region_at(point))
        expected |= {p: (name,) if name else () for p in POINTS if any(r.contains(p) for r in regions)}
        hull = named(hull, point, name)
        assert {point: names_at(hull, point) for point in POINTS} == expected
    assert not conflicts_of(hull)
    assert hull.weight == approx(start.weight)
    assert sum(feet(hull), ()) == approx(sum(feet(start), ()), abs=2e-6)


@given(hulls(), st.randoms())
def test_spaces_stay_on_their_side_through_every_edit(hull, random):
    for point, name in zip(POINTS, ["void", "ballast", "ballast", "hold"], strict=True):
        hull = named(hull, point, name)
    strakes = []
    for strake in unmirrored(hull.strakes):
        first, second = split(strake, 0.37 * strake.line.length)
        rejoined = joined(reversed_strake(second), first, 0.02)
        strakes += random.choice([[reversed_strake(strake)], [flipped(strake)], [first, second], [rejoined]])
    random.shuffle(strakes)
    edited = section(*strakes)
    assert [names_at(edited, point) for point in POINTS] == [names_at(hull, point) for point in POINTS]
    assert areas(edited) == approx(areas(hull), rel=1e-3)
    assert all(sides.are_known for sides in sides_of(edited.arrangement, 3.0))
    holed = cut_out(hull, [(4, 4), (30, 4), (30, 5), (4, 5)])
    assert [names_at(holed, point) for point in POINTS[:3]] == [("void",), ("ballast",), ("ballast",)]


def test_strakes_join_whatever_the_rule_gave_them_but_a_typed_addition_is_not_lost():
    low = plate(0, 0, 0, 1).with_rule_additions(Additions("CSR", plate=0.003))
    high = plate(0, 1, 0, 2).with_rule_additions(Additions("CSR", plate=0.004))
    assert joined(low, high, 0.02).corrosion_source == "rule"
    with pytest.raises(InputError, match="corrosion"):
        joined(replace(low, corrosion=0.004), high, 0.02)
