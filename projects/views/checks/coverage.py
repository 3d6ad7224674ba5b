"""The coverage: for each demanded requirement, how many members are checked, exempt and open."""

from collections.abc import Sequence

from engine.rules.checks import SectionChecks
from engine.rules.coverage import Status
from projects.units import NUMBER
from projects.views.blocks import Block, Cell, Column, Note, Table

MEANING = (
    "Each requirement must account for all its members: every strake's part of a panel, every longitudinal, "
    "or the hull girder as one. Both sides of the ship count. An open member is never a pass."
)
_COLUMNS = (
    Column("Requirement"),
    Column("Clause"),
    *(Column(label, NUMBER, decimals=0) for label in ("Members", "Checked", "Exempt", "Open")),
    Column("Why open or exempt"),
)


def coverage_table(result: SectionChecks) -> Table:
    rows: list[list[Cell]] = []
    for each in result.coverage:
        if each.decides:
            why = dict.fromkeys(each.why_open(each.open_members))
            rows.append(
                [
                    each.requirement.title,
                    each.requirement.clause,
                    len(each.members),
                    each.count(Status.CHECKED),
                    each.count(Status.EXEMPT),
                    each.count(Status.OPEN),
                    "; ".join([*(f"⚠ {text}" for text in why), *each.exemptions]),
                ]
            )
    return Table(f"Coverage of {result.section}", _COLUMNS, rows)


def coverage_blocks(results: Sequence[SectionChecks]) -> list[Block]:
    tables = [table for table in map(coverage_table, results) if table.rows]
    return (
        [*tables, Note(MEANING)] if tables else [Note("No requirement is demanded, so there is no coverage.")]
    )
