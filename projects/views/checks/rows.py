"""The list beside the coloured section: the checks of one kind, or of one panel or longitudinal."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.rules.check import Check
from engine.rules.checks import SectionChecks
from engine.rules.survey import Survey
from projects.views.blocks import Block, Cell, Column, Note, Table
from projects.views.checks.tables import UTILISATION, check_formula, check_result, short_location
from projects.views.checks.utilisation import ALL_KINDS, Uncovered, uncovered_parts, utilisation_map

NOT_COVERED_TEXT = "⚠ not covered"


class CheckRow(NamedTuple):
    """A check; or without one, the `parts` of a survey that lie outside its formulas' range."""

    title: str
    kind: str
    location: str
    check: Check | None
    survey: Survey | None = None
    parts: tuple[int, ...] = ()

    @property
    def rank(self) -> tuple[bool, float]:
        """Worst first: what fails, what is not covered, what passes; then the same for information."""
        if self.check:
            return not self.check.decides, -self.check.utilisation
        return not (self.survey and self.survey.decides), float(np.nextafter(-1.0, -2.0))


def _row(check: Check, survey: Survey | None = None, parts: tuple[int, ...] = ()) -> CheckRow:
    return CheckRow(check.title, check.kind, short_location(check), check, survey, parts)


def _uncovered_row(uncovered: Uncovered) -> CheckRow:
    survey = uncovered.survey
    return CheckRow(survey.name, survey.kind, uncovered.location, None, survey, uncovered.parts)


def _other_strakes(result: SectionChecks, kind: str) -> list[CheckRow]:
    """The worst of each strake that has no check of this kind among the section's own."""
    listed = {check.place.strake for check in result.checks if check.kind == kind and check.place}
    worst: dict[int, tuple[float, Survey, int]] = {}
    layout = utilisation_map(result)
    for survey in layout.surveys_of(kind):
        for index in layout.parts_drawn(survey):
            strake = survey.parts[index].strake
            value = survey.utilisation[index]
            to_beat = worst[strake][0] if strake in worst else -np.inf
            if strake not in listed and value > to_beat:
                worst[strake] = (value, survey, index)
    return [_row(survey.check(index), survey, (index,)) for _, survey, index in worst.values()]


def rows_of_kind(result: SectionChecks, kind: str) -> list[CheckRow]:
    rows = [_row(check) for check in result.checks if kind in (ALL_KINDS, check.kind)]
    rows += map(_uncovered_row, uncovered_parts(result, kind))
    if kind != ALL_KINDS:
        rows += _other_strakes(result, kind)
    return sorted(rows, key=lambda row: row.rank)


def rows_of_piece(result: SectionChecks, piece: int) -> list[CheckRow]:
    rows = [
        _uncovered_row(Uncovered(survey, (part,)))
        if np.isnan(survey.utilisation[part])
        else _row(survey.check(part), survey, (part,))
        for survey, part in utilisation_map(result).parts_at(piece)
    ]
    return sorted(rows, key=lambda row: row.rank)


def pieces_of_row(result: SectionChecks, row: CheckRow) -> list[int]:
    """A strake's check stands for every part of the strake that reaches its utilisation."""
    layout = utilisation_map(result)
    if row.survey:
        return layout.pieces_of(row.survey, row.parts)
    if not (row.check and row.check.place):
        return []
    pieces = []
    for survey in result.surveys:
        if survey.kind == row.kind:
            equal = np.flatnonzero(np.isclose(survey.utilisation, row.check.utilisation, rtol=1e-6, atol=0))
            parts = [part for part in equal.tolist() if survey.parts[part].strake == row.check.place.strake]
            pieces += layout.pieces_of(survey, parts)
    return pieces


def rows_table(title: str, rows: Sequence[CheckRow]) -> Table:
    cells: list[list[Cell]] = [
        [row.title, row.location, row.check.utilisation, check_result(row.check)]
        if row.check
        else [row.title, row.location, None, NOT_COVERED_TEXT]
        for row in rows
    ]
    return Table(title, (Column("Check"), Column("Location"), UTILISATION, Column("Result")), cells)


def row_blocks(row: CheckRow, system: str) -> list[Block]:
    """The one formula with its numbers."""
    if not row.check:
        text = f"{row.title}, {row.location}: outside the range of the rule's formulas, so it is not checked."
        return [Note(text, "warning")]
    formula = check_formula(row.check, system, with_location=True)
    return [formula, *(Note(note, "warning") for note in row.check.notes)]
