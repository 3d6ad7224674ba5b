"""The map of utilisations and the lists of checks, against a plain search of the members' results."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from pytest import approx

from engine.rules.check import Kind
from engine.rules.checks import SectionChecks
from projects import example_project
from projects.views.blocks import Table
from projects.views.blocks.text import as_text
from projects.views.checks.rows import members_of_row, rows_of_kind, rows_of_member, rows_table
from projects.views.checks.tables import check_blocks
from projects.views.checks.utilisation import (
    FIRST_FAILING,
    NO_CHECK,
    NOT_COVERED,
    UtilisationMap,
    bands_of,
    utilisation_drawing,
)
from projects.views.checks.verdict import verdict_sentence
from tests.girders import verdict_of
from tests.sections import plate


def test_the_colours_break_at_one_and_what_is_not_covered_never_looks_passed():
    values = np.array([1.0, 1.0001, 0.5, 1.1, np.nan, np.nan])
    uncovered = np.array([False, False, True, True, True, False])
    expected = [FIRST_FAILING - 1, FIRST_FAILING, NOT_COVERED, FIRST_FAILING, NOT_COVERED, NO_CHECK]
    assert bands_of(values, uncovered).tolist() == expected


@cache
def checked(name):
    return verdict_of(example_project(name))


@pytest.mark.parametrize("name", ["tanker", "container"])
def test_the_worst_row_of_each_kind_marks_the_worst_members_and_they_list_it(name):
    result = checked(name).sections[0]
    for kind in {each.kind for each in result.member_results}:
        rows = [row for row in rows_of_kind(result, kind) if row.check]
        values = [row.check.utilisation for row in rows]
        assert values == sorted(values, reverse=True)
        greatest, _ = UtilisationMap(result).worst(kind)
        assert np.nanmax(greatest) == approx(values[0])
        assert all(members_of_row(result, row) for row in rows)
        listed = rows_of_member(result, members_of_row(result, rows[0])[0])
        assert max(row.check.utilisation for row in listed if row.check and row.kind == kind) == approx(
            values[0]
        )


def test_each_member_has_the_worst_of_its_results():
    result = checked("tanker").sections[0]
    greatest, is_open = UtilisationMap(result).worst(None)
    for member in range(0, len(greatest), 37):
        assert greatest[member] == approx(rows_of_member(result, member)[0].check.utilisation)
    assert not is_open.any()


def test_a_member_that_is_left_open_is_listed_and_drawn_as_such():
    project = example_project("container")
    row = next(row for row, strake in enumerate(project.sections[0].strakes) if strake.stiffeners)
    free = plate(0, 20, 0.05, 20, name="Adrift")  # narrow, since a failure would stand
    section = replace(project.sections[0], strakes=(*project.sections[0].strakes, free))
    result = verdict_of(replace(project, sections=(section,)), "buckling").sections[0]
    table = rows_table("", rows_of_kind(result, Kind.BUCKLING)).texts("SI")
    assert ["Plate buckling", "Adrift", "–", "⚠ open", "–"] in table
    assert "left open, and so not checked" in as_text(check_blocks([result]))
    colouring = utilisation_drawing(section, result, None).colouring
    names = [dict(colouring.legend)[colour] for colour in colouring.plates]
    assert names[-1] == "open" != names[row]


def test_a_screening_is_never_called_a_pass_and_its_failure_counts():
    verdict = checked("container")
    sound = replace(verdict.governing, demand=0.9 * verdict.governing.capacity)
    met = replace(sound, screening=True)
    section = SectionChecks("Screened", (sound, met, replace(met, demand=2 * met.capacity)), ())
    table = rows_table("", rows_of_kind(section, None))
    assert [row[3] for row in table.texts("SI")] == ["✗ fail", "✓ pass", "screening"]
    sentence = verdict_sentence(replace(verdict, sections=(section,), open_items=()))
    assert sentence.startswith("Fail under UR S11A. 1 of 3 checks pass. 1 more is met only as a screening")


def test_many_checks_of_a_kind_are_all_tabled():
    check = next(each for each in checked("container").deciding if each.kind == "bending stress")
    many = tuple(replace(check, name=f"Check {n}", demand=check.capacity * n / 50) for n in range(40))
    blocks = check_blocks([SectionChecks("Many", many, ())])
    table = [block for block in blocks if isinstance(block, Table)][-1]
    assert [row[0] for row in table.rows] == [f"Check {n}" for n in reversed(range(40))]
