"""Expected values follow from the geometry, and from the area of the Smith method's elements."""

import numpy as np
import pytest
from hypothesis import given
from pytest import approx

from engine import discretise, section_properties
from engine.section.idealising.section import idealised
from engine.section.members import MemberType, members_of
from projects import example_project
from tests.sections import SHIPS, hulls, plain_box


def area_of_members(section):
    """Less what stands in openings or is sniped, which the section does not count."""
    section = idealised(section)
    members = members_of(section.arrangement)
    area = 0.0
    for stretches in members.stretches:
        for plate, start, stop in stretches:
            strake = section.strakes[members.plates[plate].strake_index]
            low, high = sorted((start, stop))
            holes = sum(max(min(each.stop, high) - max(each.start, low), 0) for each in strake.openings)
            area += (high - low - holes) * strake.thickness
    for row in members.feet.strake[~members.feet.sniped]:
        area += section.strakes[row].profile.rectangles().area
    return area


@pytest.mark.parametrize("name", SHIPS)
def test_the_members_of_an_example_add_up_to_its_area(name):
    section = example_project(name).sections[0]
    assert area_of_members(section) == approx(
        section_properties(discretise(section, net=False)).area, rel=1e-4
    )


@given(hull=hulls(extras=True))
def test_the_members_of_any_hull_add_up_to_its_area(hull):
    assert area_of_members(hull) == approx(section_properties(discretise(hull, net=False)).area, rel=1e-4)
    assert not members_of(hull.arrangement).unlisted()


@given(hull=hulls())
def test_each_longitudinal_stands_on_an_edge_of_the_panels_beside_it(hull):
    members = members_of(hull.arrangement)
    for bar, beside in enumerate(members.feet.panels):
        for panel in beside:
            edge = members.panels.edge_longitudinal[panel].tolist().index(bar)
            assert members.panels.edges[panel, edge] == approx(members.feet.point[bar], abs=2e-3)


@given(hull=hulls())
def test_the_middle_of_each_stretch_leads_to_its_member(hull):
    members = members_of(hull.arrangement)
    for member, stretches in enumerate(members.stretches):
        plates, middles = np.array([(each.plate, each.middle) for each in stretches]).T
        assert set(members.plating_at(plates.astype(int), middles)) == {member}


def test_an_unstiffened_box_has_four_panels_and_its_girder():
    members = members_of(plain_box(8, 4).arrangement)
    assert sorted(members.panels.width) == approx([4, 4, 8, 8])
    assert members.panels.edge_junction.all()
    assert [members.of_type(each).tolist() for each in MemberType] == [[0, 1, 2, 3], [], [4]]
