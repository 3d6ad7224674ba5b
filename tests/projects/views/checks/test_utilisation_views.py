"""The map of utilisations and the lists of checks, against a plain search of the surveys."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from engine.rules.checks import SectionChecks
from engine.rules.survey import Part, Survey
from engine.section.geometry.topology import Stretch, expand
from projects import example_project
from projects.views.blocks import Formula, Table
from projects.views.blocks.text import as_text
from projects.views.checks.rows import pieces_of_row, rows_of_kind, rows_of_piece, rows_table
from projects.views.checks.tables import FORMULAS_OF_A_KIND, check_blocks
from projects.views.checks.utilisation import (
    ALL_KINDS,
    FIRST_FAILING,
    NO_CHECK,
    NOT_COVERED,
    UtilisationMap,
    bands_of,
    utilisation_drawing,
    utilisation_map,
)
from projects.views.checks.verdict import verdict_sentence
from tests.girders import verdict_of
from tests.sections import box_girder

PLATES = expand(box_girder().strakes)
_TENTHS = st.integers(0, 10).map(lambda tenths: tenths / 10)
_VALUES = st.floats(0, 2) | st.just(float("nan"))
_SURVEYS = st.lists(
    st.lists(st.tuples(st.integers(0, 1), _TENTHS, _TENTHS, st.booleans(), _VALUES), max_size=6), max_size=3
)


def made_survey(rows):
    parts = [
        Part(0, foot=(plate, start)) if is_bar else Part(0, (Stretch(plate, start, stop),))
        for plate, start, stop, is_bar, _ in rows
    ]
    return Survey("Made", "buckling", PLATES, parts, np.array([row[-1] for row in rows]), check_at=None)


@settings(max_examples=80, derandomize=True, deadline=None)
@given(_SURVEYS)
def test_each_piece_has_the_worst_of_the_parts_that_lie_on_it(surveys):
    layout = UtilisationMap([made_survey(rows) for rows in surveys])
    greatest, uncovered = layout.worst(ALL_KINDS)
    rows = [row for rows in surveys for row in rows]
    for index, (stretch, is_longitudinal) in enumerate(layout.pieces):
        at = (stretch.start + stretch.stop) / 2
        values = [
            value
            for plate, start, stop, is_bar, value in rows
            if (plate, is_bar) == (stretch.plate, is_longitudinal)
            and (at == approx(start) if is_bar else min(start, stop) < at < max(start, stop))
        ]
        assert len(layout.parts_at(index)) == len(values) > 0
        assert greatest[index] == approx(np.fmax.reduce(values), nan_ok=True)
        assert uncovered[index] == np.isnan(values).any()
    for survey, made in zip(layout.surveys, surveys, strict=True):
        for part, (_, start, stop, is_bar, _) in enumerate(made):
            lengths = [layout.pieces[piece].stretch.length for piece in layout.pieces_of(survey, [part])]
            assert lengths == [0] if is_bar else sum(lengths) == approx(abs(stop - start))


def test_the_colours_break_at_one_and_what_is_not_covered_never_looks_passed():
    values = np.array([1.0, 1.0001, 0.5, 1.1, np.nan, np.nan])
    uncovered = np.array([False, False, True, True, True, False])
    expected = [FIRST_FAILING - 1, FIRST_FAILING, NOT_COVERED, FIRST_FAILING, NOT_COVERED, NO_CHECK]
    assert bands_of(values, uncovered).tolist() == expected


@cache
def checked(name):
    return verdict_of(example_project(name))


@pytest.mark.parametrize("name", ["tanker", "container"])
def test_the_worst_row_of_each_kind_marks_the_worst_pieces_and_they_list_it(name):
    result = checked(name).sections[0]
    for kind in {survey.kind for survey in result.surveys}:
        rows = [row for row in rows_of_kind(result, kind) if row.check]
        values = [row.check.utilisation for row in rows]
        assert values == sorted(values, reverse=True)
        greatest, _ = utilisation_map(result).worst(kind)
        assert np.nanmax(greatest) == approx(values[0])
        assert all(pieces_of_row(result, row) for row in rows)
        listed = rows_of_piece(result, pieces_of_row(result, rows[0])[0])
        assert max(row.check.utilisation for row in listed if row.check and row.kind == kind) == approx(
            values[0]
        )


def test_a_part_that_is_not_covered_is_listed_and_drawn_as_such():
    result = checked("container").sections[0]
    survey = next(each for each in result.surveys if each.kind == "bending stress")
    values = survey.utilisation.copy()
    values[0] = np.nan
    holed = SectionChecks("Holed", result.checks, (), surveys=(replace(survey, utilisation=values),))
    assert rows_table("", rows_of_kind(holed, survey.kind)).texts("SI")[0][2:] == ["–", "⚠ not covered"]
    assert "not covered by the rule's formulas" in as_text(check_blocks([holed]))
    colouring = utilisation_drawing(example_project("container").sections[0], holed, ALL_KINDS).colouring
    assert dict(colouring.legend)[colouring.plates[survey.parts[0].strake]] == "not covered"


def test_a_screening_is_never_called_a_pass_and_its_failure_counts():
    verdict = checked("container")
    sound = replace(verdict.governing, demand=0.9 * verdict.governing.capacity)
    met = replace(sound, screening=True)
    section = SectionChecks("Screened", (sound, met, replace(met, demand=2 * met.capacity)), ())
    table = rows_table("", rows_of_kind(section, ALL_KINDS))
    assert [row[-1] for row in table.texts("SI")] == ["✗ fail", "✓ pass", "screening"]
    sentence = verdict_sentence(replace(verdict, sections=(section,), missing=()))
    assert sentence.startswith("Fail under UR S11A. 1 of 3 checks pass. 1 more is met only as a screening")


def test_many_checks_of_a_kind_are_all_tabled_and_few_are_written_out():
    check = next(each for each in checked("container").deciding if each.kind == "bending stress")
    many = tuple(replace(check, name=f"Check {n}", demand=check.capacity * n / 50) for n in range(40))
    blocks = check_blocks([SectionChecks("Many", many, ())])
    table = [block for block in blocks if isinstance(block, Table)][-1]
    assert [row[0] for row in table.rows] == [f"Check {n}" for n in reversed(range(40))]
    formulas = [block for block in blocks if isinstance(block, Formula)]
    assert len(formulas) == FORMULAS_OF_A_KIND
    assert formulas[0].label.startswith("Check 39")
