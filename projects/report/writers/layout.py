"""The report as it stands on paper: all is numbered, and long lists and drawings go to appendices."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from string import ascii_uppercase
from typing import TypeVar

from projects.report.content.document import Report
from projects.views.blocks import Block, Cell, Drawing, Heading, Note, Picture, Table, Verdict
from projects.views.checks.tables import UTILISATION, governing_table
from projects.views.strength.fe_section import TABLE_KEY

Captioned = TypeVar("Captioned", bound=Table | Picture)
MOST_ROWS_IN_A_CHAPTER = 15
WORST_ROWS = 5  # of a long table of checks stay in the chapter
MOST_ROWS_IN_PRINT = 300  # of one table; the Excel report has them all
DRAWINGS = "Scantling drawings"
_STAYS = governing_table([]).title


@dataclass(eq=False)
class Part:
    """A chapter, whose `number` is a figure, or an appendix, whose is a letter."""

    number: str
    title: str
    blocks: list[Block] = field(default_factory=list)
    is_drawings: bool = False

    @property
    def label(self) -> str:
        return self.number if self.number.isdigit() else f"Appendix {self.number}."


@dataclass(frozen=True, eq=False)
class PaperReport:
    """A heading's text starts with its number and a space."""

    picture: Drawing | None
    summary: list[Block]
    chapters: list[Part]
    appendices: list[Part]

    @property
    def parts(self) -> list[Part]:
        return [*self.chapters, *self.appendices]


def is_sheet(block: Block) -> bool:
    """Whether it fills a page of its own, turned on its side."""
    return isinstance(block, Drawing) and block.labelled


def _is_long(table: Table) -> bool:
    return table.has_header and len(table.rows) > MOST_ROWS_IN_A_CHAPTER and table.title != _STAYS


def _utilisations(table: Table) -> list[float]:
    if UTILISATION not in table.columns:
        return [0.0] * len(table.rows)
    index = table.columns.index(UTILISATION)
    return [cell if isinstance(cell := row[index], float | int) else 0.0 for row in table.rows]


def _worst_rows(table: Table) -> Table | None:
    if UTILISATION not in table.columns:
        return None
    used = _utilisations(table)
    worst = sorted(range(len(used)), key=lambda number: -used[number])[:WORST_ROWS]
    title = f"{table.title}: the {WORST_ROWS} highest of {len(used)}"
    return Table(title, table.columns, [table.rows[number] for number in worst])


def _abridged(table: Table) -> tuple[Table, str]:
    """The rows that are printed, in their own order, and a sentence on any others.

    Failures are chosen first, then the highest utilisations, then the first rows.
    """
    if len(table.rows) <= MOST_ROWS_IN_PRINT:
        return table, ""
    used = _utilisations(table)
    adverse = [_is_adverse(row) for row in table.rows]
    ranked = sorted(range(len(used)), key=lambda number: (not adverse[number], -used[number]))
    printed, others = sorted(ranked[:MOST_ROWS_IN_PRINT]), ranked[MOST_ROWS_IN_PRINT:]
    omission = f"{len(others)} rows are not printed"
    if failures := sum(adverse[number] for number in others):
        omission += f", {failures} of them marked ✗"
    if UTILISATION in table.columns:
        omission += f"; their highest utilisation is {max(used[number] for number in others):.3f}"
    title = f"{table.title} ({len(printed)} of {len(used)} rows)"
    rows = [table.rows[number] for number in printed]
    return replace(table, title=title, rows=rows), f"{omission}. The Excel report has every row."


def _is_adverse(row: Sequence[Cell]) -> bool:
    return any(isinstance(cell, Verdict) and not cell.passed for cell in row)


def _size(table: Table) -> str:
    adverse = sum(map(_is_adverse, table.rows))
    return f"{len(table.rows)} rows, {adverse} of them marked ✗" if adverse else f"{len(table.rows)} rows"


class _Numbering:
    """Figures and tables count through the chapters, and afresh in each appendix."""

    def __init__(self, has_drawings: bool) -> None:
        self.counts: Counter[str] = Counter()
        self.appendices = [Part("A", DRAWINGS, is_drawings=True)] if has_drawings else []

    def _next(self, block: Table | Picture, letter: str = "") -> str:
        series = f"{'Table' if isinstance(block, Table) else 'Figure'} {letter}{'.' if letter else ''}"
        self.counts[series] += 1
        return f"{series}{self.counts[series]}"

    def captioned(self, block: Captioned) -> Captioned:
        return _titled(block, f"{self._next(block)}. {block.title}".strip())

    def _move(self, block: Table | Drawing, appendix: Part, origin: str = "") -> str:
        name = self._next(block, appendix.number)
        appendix.blocks.append(_titled(block, f"{name}. {block.title}{origin}"))
        return name

    def _lists_of(self, chapter: Part) -> Part:
        title = f"{chapter.title}: long lists"
        if not self.appendices or self.appendices[-1].title != title:
            self.appendices.append(Part(ascii_uppercase[len(self.appendices)], title))
        return self.appendices[-1]

    def chapter(self, number: int, title: str, blocks: Sequence[Block]) -> Part:
        part, headings, origin = Part(str(number), title), 0, ""
        pointers: list[str] = []  # to what has just been moved; they make one paragraph
        for block in blocks:
            if isinstance(block, Drawing) and is_sheet(block):
                name = self._move(block, self.appendices[0])
                pointers.append(f"The scantling drawing is {name}, in Appendix A.")
                continue
            if isinstance(block, Table) and _is_long(block):
                if worst := _worst_rows(block):
                    _point(part, pointers)
                    part.blocks.append(self.captioned(worst))
                printed, omission = _abridged(block)
                appendix = self._lists_of(part)
                name = self._move(printed, appendix, origin)
                pointers.append(f"{block.title}: see {name} ({_size(block)}).")
                if omission:
                    pointers.append(omission)
                    appendix.blocks.append(Note(f"{name}: {omission}"))
                continue
            if pointers and block == Note(TABLE_KEY):
                self.appendices[-1].blocks.append(block)
                continue
            _point(part, pointers)
            if isinstance(block, Heading):
                headings += 1
                block = Heading(f"{number}.{headings} {block.text}")
                origin = f", from {block.text}"
            part.blocks.append(self.captioned(block) if isinstance(block, Table | Picture) else block)
        _point(part, pointers)
        return part


def _titled(block: Captioned, title: str) -> Captioned:
    return replace(block, title=title)


def _point(part: Part, pointers: list[str]) -> None:
    if pointers:
        part.blocks.append(Note(" ".join(pointers)))
        pointers.clear()


def lay_out(report: Report) -> PaperReport:
    chapters = report.short_chapters or report.chapters
    numbering = _Numbering(any(is_sheet(block) for _, blocks in chapters for block in blocks))
    picture = numbering.captioned(report.picture) if report.picture else None
    summary = [numbering.captioned(each) if isinstance(each, Table) else each for each in report.summary]
    parts = [numbering.chapter(number, *chapter) for number, chapter in enumerate(chapters, 1)]
    return PaperReport(picture, summary, parts, numbering.appendices)
