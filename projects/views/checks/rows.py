"""The list beside the coloured section: the checks of one kind, or of one panel or longitudinal."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.rules.check import Check, Kind
from engine.rules.checks import SectionChecks
from projects.views.blocks import Block, Cell, Column, Note, Table
from projects.views.checks.tables import POSITION, UTILISATION, check_result, short_location
from projects.views.checks.utilisation import OpenMembers, UtilisationMap, open_members
from projects.views.checks.working import derivation

OPEN_TEXT = "⚠ open"


class CheckRow(NamedTuple):
    """A check; or without one, `members` that a requirement leaves open."""

    title: str
    kind: Kind
    location: str
    decides: bool
    check: Check | None
    members: tuple[int, ...] = ()
    why_open: str = ""

    @property
    def rank(self) -> tuple[bool, float]:
        """Worst first: what fails, what is open, what passes; then the same for information."""
        return not self.decides, -self.check.utilisation if self.check else float(np.nextafter(-1.0, -2.0))


def _row(check: Check, *members: int) -> CheckRow:
    return CheckRow(check.title, check.kind, short_location(check), check.decides, check, members)


def _open_row(left: OpenMembers) -> CheckRow:
    requirement = left.coverage.requirement
    why = " ".join(left.coverage.why_open(left.members))
    return CheckRow(
        requirement.title, requirement.kind, left.location, left.coverage.decides, None, left.members, why
    )


def _other_strakes(result: SectionChecks, kind: Kind) -> list[CheckRow]:
    """The worst of each strake that has no check of this kind among the section's own."""
    listed = {check.place.strake for check in result.checks if check.kind == kind and check.place}
    found = [
        (each.utilisation[place], strake, each, place)
        for each in UtilisationMap(result).results_of(kind)
        for strake, place in each.worst_of_strakes().items()
        if strake not in listed
    ]
    worst = {strake: (each, place) for _, strake, each, place in sorted(found, key=lambda each: each[0])}
    return [_row(each.check(place), int(each.indices[place])) for each, place in worst.values()]


def rows_of_kind(result: SectionChecks, kind: Kind | None) -> list[CheckRow]:
    rows = [_row(check) for check in result.checks if kind in (None, check.kind)]
    rows += map(_open_row, open_members(result, kind))
    if kind:
        rows += _other_strakes(result, kind)
    return sorted(rows, key=lambda row: row.rank)


def rows_of_member(result: SectionChecks, member: int) -> list[CheckRow]:
    rows = [
        _open_row(each._replace(members=(member,)))
        for each in open_members(result, None)
        if member in each.members
    ]
    for each in result.member_results:
        places = np.flatnonzero((each.indices == member) & ~np.isnan(each.utilisation))
        rows += [_row(each.check(place), member) for place in places.tolist()]
    return sorted(rows, key=lambda row: row.rank)


def members_of_row(result: SectionChecks, row: CheckRow) -> list[int]:
    """A strake's check stands for every member of the strake that reaches its utilisation."""
    members = list(row.members)
    if row.check and row.check.place and not members:
        for each in result.member_results:
            if each.kind == row.kind:
                is_equal = np.isclose(each.utilisation, row.check.utilisation, rtol=1e-6, atol=0)
                members += each.indices[is_equal & (each.strakes == row.check.place.strake)].tolist()
    return members


def rows_table(title: str, rows: Sequence[CheckRow]) -> Table:
    cells: list[list[Cell]] = [
        [row.title, row.location, row.check.utilisation, check_result(row.check), row.check.position]
        if row.check
        else [row.title, row.location, None, OPEN_TEXT, None]
        for row in rows
    ]
    return Table(title, (Column("Check"), Column("Location"), UTILISATION, Column("Result"), POSITION), cells)


def row_blocks(row: CheckRow, system: str) -> list[Block]:
    """What to bear in mind, and the working."""
    if not row.check:
        return [Note(f"{row.location} is left open. {row.why_open}", "warning")]
    return [*(Note(note, "warning") for note in row.check.notes), derivation(row.check, system)]
