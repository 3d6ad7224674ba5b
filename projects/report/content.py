"""The whole report as data, from which each format is set."""

import datetime
import re
from collections.abc import Sequence
from dataclasses import dataclass

from engine.errors import Progress, no_progress
from projects.model.project import Project
from projects.model.report_settings import CHAPTERS
from projects.report.chapters import Chapters
from projects.report.logo import decode_logo
from projects.report.verdict import closing_chapter, inputs_fingerprint, verdict
from projects.tasks.results import Results
from projects.version import VERSION
from projects.views.blocks import Block, Chart, Drawing, Note, Table, Verdict

LONGEST_UNWRAPPED = 34  # characters of a cell that count towards its column's width
CHARACTERS_ACROSS = 112  # of a table at full size


@dataclass(frozen=True, eq=False)
class Report:
    title: str
    ship: str
    author: str
    details: list[tuple[str, str]]
    footer: str
    logo: bytes
    system: str
    verdict: Verdict
    summary: list[Block]
    chapters: list[tuple[str, list[Block]]]


def build_report(project: Project, results: Results, progress: Progress = no_progress) -> Report:
    settings, done = project.report, 0.0
    chapters = Chapters(project, results, lambda fraction: progress(done + fraction / (2 * len(CHAPTERS))))
    sentence, summary = verdict(chapters)
    written = []
    for number, (key, title) in enumerate(CHAPTERS.items()):
        progress(done := number / len(CHAPTERS))
        if key in settings.chapters and (blocks := _without_repeats(getattr(chapters, key)())):
            written.append((title, blocks))
    if findings := [
        b for _, blocks in written for b in blocks if isinstance(b, Note) and b.level == "finding"
    ]:
        summary += findings
        sentence = Verdict(False, f"{sentence.text} Damage or age falls short: see below.")
    # The warnings that bear on the verdict are printed even where their chapters are left out.
    behind_verdict = [
        block
        for key in ("section", "checks", "reliability")
        if key not in settings.chapters
        for block in getattr(chapters, key)()
    ]
    closing = closing_chapter(
        project, [*(block for _, blocks in written for block in blocks), *behind_verdict]
    )
    written.append(("Assumptions, warnings and unconfirmed values", closing))
    details = {
        "Author": settings.author,
        "Revision": settings.revision,
        "Date": datetime.date.today().isoformat(),
        "Notes": project.ship.notes,
    }
    return Report(
        settings.title,
        project.ship.name,
        settings.author,
        [item for item in details.items() if item[1]],
        f"Midship {VERSION} · inputs {inputs_fingerprint(project)[:12]}",
        decode_logo(settings.logo),
        project.units,
        sentence,
        summary,
        written,
    )


def _without_repeats(blocks: Sequence[Block]) -> list[Block]:
    """A remark is made once in a chapter. An error stays wherever it takes a result's place."""
    kept: list[Block] = []
    for block in blocks:
        if not (
            isinstance(block, Note)
            and block.level != "error"
            and not block.text.startswith("g = ")
            and block in kept
        ):
            kept.append(block)
    return kept


def in_lines(blocks: Sequence[Block]) -> list[list[Block]]:
    """Blocks as they stand on the page: two small figures abreast, anything else alone."""

    def is_small(block: Block) -> bool:
        return (isinstance(block, Chart) and not block.tall) or (
            isinstance(block, Drawing) and not block.labelled
        )

    lines: list[list[Block]] = []
    for block in blocks:
        if lines and len(lines[-1]) == 1 and is_small(lines[-1][0]) and is_small(block):
            lines[-1].append(block)
        else:
            lines.append([block])
    return lines


def column_widths(table: Table, system: str) -> tuple[list[float], float]:
    """Each column's share of the page's width, and the scale of type that lets them all fit."""
    widths = []
    for index, (header, *cells) in enumerate(zip(table.headers(system), *table.texts(system), strict=True)):
        longest = max(map(len, cells), default=0)
        header_word = max(map(len, re.split(r" (?![^\[]*\])", header)))
        widths.append(
            max(
                min(longest, LONGEST_UNWRAPPED if table.has_header or not index else 70), 1.1 * header_word, 2
            )
            + 2.5
        )
    return [width / sum(widths) for width in widths], max(0.72, min(1.0, CHARACTERS_ACROSS / sum(widths)))
