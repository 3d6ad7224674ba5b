"""The whole report as data, from which each format is set."""

import datetime
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import TypeAlias

from engine.errors import Progress, no_progress, part_of
from engine.parallel import side_by_side
from engine.rules.verdict import Outcome, ShipVerdict
from projects.model.project import Project
from projects.model.report_settings import CHAPTERS, ReportSettings
from projects.report.content.chapters import CONTENTS, SECOND_OPINION, Chapters
from projects.report.content.closing import CLOSING, closing_chapter, inputs_fingerprint
from projects.report.content.introductions import with_opening
from projects.report.content.scope import scope_lines, section_picture
from projects.report.content.short_form import NOTICE, SHORT_FORM, Chapter, short_chapters
from projects.report.content.verdict import first_page
from projects.report.figures.axes import shortened
from projects.report.fonts import font_warnings
from projects.report.logo import decode_logo
from projects.tasks.results import Results
from projects.version import VERSION
from projects.views.blocks import Block, Chart, Drawing, Note, Surface, Table, Value, Verdict
from projects.views.checks.verdict import MARKS, verdict_sentence

LONGEST_UNWRAPPED = 34  # characters of a cell that count towards its column's width
UNIT_WIDENING = 1.3  # a figure with its unit has wide letters, and must stay on one line
CHARACTERS_ACROSS = 112  # of a table at full size
STUDIES = ("life", "damage", "sizing")  # long chapters, which are computed beside the rest
TITLES = {**CHAPTERS, SECOND_OPINION: "A second opinion by finite elements"}

Blocks: TypeAlias = dict[str, list[Block]]  # by chapter


@dataclass(frozen=True, eq=False)
class Report:
    """`verdict.passed` needs more than a pass: no index, damage or age may fall short either.

    `chapters` are always the full report's. The short form prints `short_chapters` in their place.
    """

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
    ship_verdict: ShipVerdict
    settings: ReportSettings = field(default_factory=ReportSettings)
    scope: Sequence[tuple[str, str]] = ()
    picture: Drawing | None = None
    short_chapters: Sequence[Chapter] = ()

    @property
    def running_head(self) -> tuple[str, str]:
        """Its left and right ends."""
        settings = self.settings
        names = {"Document": settings.document_number, "Revision": settings.revision}
        right = [f"{key} {shortened(value, 30)}" for key, value in names.items() if value]
        if self.short_chapters:
            right.append(SHORT_FORM)
        return shortened(self.ship, 50), " · ".join(right)

    @property
    def signatures(self) -> list[tuple[str, str]]:
        return list(_signatures(self.settings).items())

    @property
    def identity(self) -> list[tuple[str, str]]:
        """The details that are not among the signatures."""
        return [detail for detail in self.details if detail not in self.signatures]

    @property
    def outcome(self) -> Outcome:
        return self.ship_verdict.outcome

    @property
    def banner(self) -> str:
        return f"{MARKS[self.outcome]} {self.verdict.text}"


def _signatures(settings: ReportSettings) -> dict[str, str]:
    return {"Prepared": settings.author, "Checked": settings.checked_by, "Approved": settings.approved_by}


def _chapter_blocks(project: Project, results: Results, keys: Sequence[str], progress: Progress) -> Blocks:
    blocks = {}
    for number, key in enumerate(keys):
        progress(number / len(keys))
        chapters = Chapters(project, results, part_of(progress, number, len(keys)))
        blocks[key] = with_opening(chapters, key, _without_repeats(CONTENTS[key](chapters)))
    return blocks


def _chosen_chapters(project: Project, results: Results, progress: Progress) -> Blocks:
    chosen = [key for key in CHAPTERS if key in project.report.chapters]
    studies = [key for key in chosen if key in STUDIES]
    others = [key for key in chosen if key not in STUDIES]
    # It has no choice of its own, so that projects saved before their first run print it too.
    if "strength" in chosen:
        others.append(SECOND_OPINION)
    parts = [partial(_chapter_blocks, project, results, keys) for keys in (others, studies) if keys]
    blocks = {key: found for part in side_by_side(parts, progress) for key, found in part.items()}
    return {key: blocks[key] for key in CONTENTS if blocks.get(key)}


def _findings(blocks: Sequence[Block]) -> list[Note]:
    return [block for block in blocks if isinstance(block, Note) and block.level == "finding"]


def build_report(project: Project, results: Results, progress: Progress = no_progress) -> Report:
    settings = project.report
    chosen = _chosen_chapters(project, results, progress)
    written = {key: (TITLES[key], blocks) for key, blocks in chosen.items()}
    chapters = Chapters(project, results, lambda _: progress(1.0))
    verdict = chapters.verdict()
    printed = [block for blocks in chosen.values() for block in blocks]
    summary = first_page(chapters, verdict, _findings(printed), _findings(chosen.get(SECOND_OPINION, [])))
    missing_fonts = font_warnings(repr(project))
    printed += missing_fonts
    # The warnings that bear on the first page are printed even where their chapters are left out.
    for key in ("section", "checks", "reliability"):
        if key not in settings.chapters:
            printed += CONTENTS[key](chapters)
    details = {
        **_signatures(settings),
        "Document": settings.document_number,
        "Revision": settings.revision,
        "Date": datetime.date.today().isoformat(),
        "Notes": project.ship.notes,
    }
    notice = [Note(NOTICE)] if settings.short else []
    return Report(
        title=settings.title,
        ship=project.ship.name,
        author=settings.author,
        details=[item for item in details.items() if item[1]],
        footer=f"Midship {VERSION} · inputs {inputs_fingerprint(project)[:12]}",
        logo=decode_logo(settings.logo),
        system=project.units,
        verdict=Verdict(
            verdict.outcome == Outcome.PASS and not summary.has_shortfall, verdict_sentence(verdict)
        ),
        summary=[*notice, *summary.blocks, *missing_fonts],
        chapters=[*written.values(), (CLOSING, closing_chapter(project, verdict, printed))],
        ship_verdict=verdict,
        settings=settings,
        scope=scope_lines(project, verdict),
        picture=section_picture(project, verdict),
        short_chapters=short_chapters(chapters, verdict, written, printed) if settings.short else (),
    )


def _without_repeats(blocks: Iterable[Block]) -> list[Block]:
    """A note is given once in a chapter. An error stays wherever it takes a result's place."""
    kept: list[Block] = []
    for block in blocks:
        if not (isinstance(block, Note) and block.level != "error" and block in kept):
            kept.append(block)
    return kept


def in_lines(blocks: Sequence[Block]) -> list[list[Block]]:
    """Blocks as they stand on the page: two small figures abreast, anything else alone."""

    def is_small(block: Block) -> bool:
        if isinstance(block, Chart):
            return not block.tall
        if isinstance(block, Drawing):
            return not block.labelled
        return isinstance(block, Surface)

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
        longest: float = max(map(len, cells), default=0)
        if any(isinstance(row[index], Value) for row in table.rows):
            longest *= UNIT_WIDENING
        header_word = max(map(len, re.split(r" (?![^\[]*\])", header)))
        widths.append(
            max(
                min(longest, LONGEST_UNWRAPPED if table.has_header or not index else 70), 1.1 * header_word, 2
            )
            + 2.5
        )
    return [width / sum(widths) for width in widths], max(0.72, min(1.0, CHARACTERS_ACROSS / sum(widths)))
