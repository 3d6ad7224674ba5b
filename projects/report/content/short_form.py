"""What follows the first page in the short form. It leaves out workings, and nothing adverse."""

from dataclasses import replace
from typing import TypeAlias

from engine.rules.verdict import ShipVerdict
from projects.model.report_settings import CHAPTERS
from projects.report.content.chapters import Chapters, scantling_drawing
from projects.report.content.closing import CLOSING, closing_chapter
from projects.report.content.introductions import with_opening
from projects.report.content.scope import NAMED_SECTIONS, main_section
from projects.views.blocks import Block, Bullets, Column, Note, Table
from projects.views.checks import tables as checks
from projects.views.checks.utilisation import open_members
from projects.views.ship.inputs import stretches_table

Chapter: TypeAlias = tuple[str, list[Block]]
SHORT_FORM = "Short form"
NOTICE = (
    "This is the short form. It has the verdict, all that is accepted, missing or not checked, the governing "
    "checks and every adverse finding. The inputs, the other checks and the workings are in the full report."
)
IN_BRIEF = "Each item sums up a chapter of the full report. The last chapter here has their warnings."
OVER_THE_LIMIT = "Every check that exceeds its limit"
_NOT_SUMMED_UP = ("particulars", "checks", "references")


def short_chapters(
    chapters: Chapters, verdict: ShipVerdict, full: dict[str, Chapter], printed: list[Block]
) -> list[Chapter]:
    """`full` are the full report's chapters by key, each of which starts with its opening."""
    summed_up = tuple(
        f"{title}. {blocks[0].text}"
        for key, (title, blocks) in full.items()
        if key not in _NOT_SUMMED_UP and isinstance(blocks[0], Note)
    )
    results: list[Block] = [Note(IN_BRIEF), Bullets("", summed_up)] if summed_up else []
    if len(chapters.project.sections) > NAMED_SECTIONS:  # the first page gives the stretches of fewer
        results.append(stretches_table(chapters.project))
    if section := main_section(chapters.project, verdict):
        results.append(scantling_drawing(section, chapters.system))
    found = [
        (CHAPTERS["checks"], with_opening(chapters, "checks", _checks(verdict))),
        ("Results in brief", results),
        (CLOSING, closing_chapter(chapters.project, verdict, printed, short=True)),
    ]
    return [(title, blocks) for title, blocks in found if blocks]


def _checks(verdict: ShipVerdict) -> list[Block]:
    over = [
        replace(each, checks=tuple(checks.worst_first([c for c in each.checks if not c.passed])))
        for each in verdict.sections
    ]
    uncovered = [
        [each.section, part.coverage.requirement.title, part.location]
        for each in verdict.sections
        for kind in checks.kinds_of(each)
        for part in open_members(each, kind)
    ]
    tables = (
        checks.governing_table(verdict.sections),
        replace(checks.checks_table(over), title=OVER_THE_LIMIT),
        Table(
            "Left open, and so not checked",
            (Column("Section"), Column("Check"), Column("Location")),
            uncovered,
        ),
    )
    blocks: list[Block] = [table for table in tables if table.rows]
    if any(check.screening for check in verdict.deciding):
        blocks.append(Note(checks.SCREENING_NOTE))
    return blocks
