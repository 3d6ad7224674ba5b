"""What is kept between edits must change nothing. Expected values are those found with every cache empty."""

import pickle
from dataclasses import replace

import pytest

from engine import discretise
from engine.rules.checks import check_section
from engine.section.materials import steel
from engine.section.profiles import Profile
from engine.section.strakes import Opening, Override, Section
from projects import example_project
from projects.tasks.hull_models import model_inputs
from tests.benchmarks.timing import forget_everything
from tests.sections import box_girder, with_strake

EDITS = [
    {"thickness": 0.011},
    {"corrosion": 0.006},
    {"material": steel("A")},
    {"profile": Profile("FB", 0.3, 0.02)},
    {"count": 1, "positions": ()},
    {"sniped": (1,)},
    {"span": 1.5},
    {"openings": (Opening(0.2, 0.5),)},
    {"overrides": (Override(0.5, "omit"),)},
    {"shear_deduction": 0.004},
]


def findings(girder, criteria):
    found = check_section(replace(girder), criteria)
    results = [(each.indices.tolist(), each.utilisation.tolist()) for each in found.member_results]
    return repr((found.checks, results, found.open_items, found.warnings)).split(", ")


def assert_as_if_first(edit):
    project = example_project("bulk")
    drawn, criteria, _ = model_inputs(project, project.sections[0])
    before = findings(drawn, criteria)
    after = findings(edit(drawn), criteria)
    forget_everything()
    edited = edit(drawn)
    afresh = Section(edited.section.name, edited.section.strakes, edited.section.position)
    assert after == findings(replace(edited, section=afresh), criteria)
    assert after != before


@pytest.mark.parametrize("changes", EDITS, ids=lambda changes: next(iter(changes)))
def test_an_edited_strake_is_checked_as_if_it_were_the_first(changes):
    def edit(girder):
        row = next(row for row, strake in enumerate(girder.section.strakes) if len(strake.stiffeners) > 2)
        return replace(girder, section=with_strake(girder.section, row, **changes))

    assert_as_if_first(edit)


def test_a_framed_strakes_hard_corners_follow_its_thickness():
    def edit(girder):
        row = next(row for row, strake in enumerate(girder.section.strakes) if strake.framing == "transverse")
        return replace(girder, section=with_strake(girder.section, row, thickness=0.03))

    assert_as_if_first(edit)


def test_the_loads_follow_the_ship_and_the_position():
    assert_as_if_first(lambda girder: replace(girder, ship=replace(girder.ship, block_coefficient=0.7)))
    assert_as_if_first(lambda girder: replace(girder, section=replace(girder.section, position=0.25)))


def test_scantlings_pass_the_arrangement_on_and_nothing_else_does():
    drawn = box_girder()
    for changes in ({"thickness": 0.033}, {"material": steel("A")}, {"profile": Profile("FB", 0.3, 0.02)}):
        assert with_strake(drawn, 0, **changes).arrangement is drawn.arrangement
    for changes in ({"sniped": (1,)}, {"span": 1.5}, {"left_space": "hold"}, {"y2": 3.9}, {"name": "Other"}):
        assert with_strake(drawn, 0, **changes).arrangement is not drawn.arrangement


def test_a_checked_section_can_be_sent_to_another_process():
    project = example_project("bulk")
    expected = findings(project.girder(project.sections[0]), project.criteria)
    copy = pickle.loads(pickle.dumps(project))
    assert copy == project and findings(copy.girder(copy.sections[0]), copy.criteria) == expected


def test_a_script_that_writes_into_its_elements_spoils_no_others():
    first = discretise(box_girder())
    expected = first.layout.tolist(), first.pieces.tolist()
    first.layout[:] = 0
    first.pieces[:] = 0
    second = discretise(box_girder())
    assert (second.layout.tolist(), second.pieces.tolist()) == expected
