"""A load table as a matrix: one quantity down the side, one across the top, and a third in the cells."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from engine.errors import InputError, require
from projects.exchange.tables.cells import UNCALCULATED
from projects.exchange.tables.grids import Cell, Grid
from projects.exchange.tables.loads.cells import NUMBER, Variable, is_blank, is_comment, is_value, modulus
from projects.exchange.tables.loads.labels import IMAGINARY, PHASE, REAL
from projects.exchange.tables.loads.lists import is_total
from projects.exchange.tables.reader import table_decimal_mark
from projects.exchange.tables.separators import SPACES
from projects.exchange.tables.spoilt_cells import is_error
from projects.exchange.tables.wording import (
    bracketed,
    line_of,
    named_in,
    plain,
    says,
    text_of,
    without_brackets,
)
from projects.inputs.loads import MAX_POINTS

AMPLITUDE = r"\bamp|\bmod|\babs\b|\bmag"
_PARTS = {"phase": PHASE, "real": REAL, "imaginary": IMAGINARY}
_NAMED_HEAD = re.compile(rf"(\D*?[ =:_])([+-]?{NUMBER})(\D*)")
_SEAS = {"head": 180.0, "beam": 90.0, "following": 0.0}


class Head(NamedTuple):
    """A column of a matrix: its value across the top, the words with that, and the part that it holds."""

    value: Cell
    label: str
    part: str


class Entry(NamedTuple):
    row: int
    side: Cell
    top: Cell
    cell: Cell
    part: str


class _Place(NamedTuple):
    """Indices of the header's `row`, the `first` row of numbers, and the columns from `corner` to `side`."""

    row: int
    first: int
    corner: int
    side: int
    header: Sequence[Cell]


@dataclass
class Matrix:
    """`side_label` and `top_label` stand along their axes; the corner may name either, or both."""

    corner: str = ""
    side_label: str = ""
    top_label: str = ""
    titles: list[str] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)
    blanks: list[Entry] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    mark: str = ""
    rival_rows: tuple[int, ...] = ()  # the row above the header and the header, if either could head it


def _head(cell: Cell) -> Head | None:
    if is_value(cell):
        return Head(cell, "", "")
    text = text_of(cell)[:100]
    if sea := re.fullmatch(r"(head|beam|following)( seas?)?", plain(text)):
        return Head(_SEAS[sea[1]], "heading deg", "")
    found = _NAMED_HEAD.fullmatch(without_brackets(text))
    if not found:
        return None
    label = f"{text[: found.start(2)]} {text[found.end(2) :]}"
    return Head(found[2], label, next(iter(named_in(label, _PARTS)), ""))


def _side_column(cells: Sequence[Cell]) -> int | None:
    """Where a row's numbers start, if it is a row of numbers."""
    if is_comment(cells[0]):
        return None
    return next((column for column, cell in enumerate(cells[:-1]) if is_value(cell)), None)


def _heads(cells: Sequence[Cell], side: int) -> dict[int, Head]:
    """The columns that a row would head, or none if it is no header."""
    if side < len(cells) and is_value(cells[side]):
        return {}
    heads = {
        column: _head(cell)
        for column, cell in enumerate(cells)
        if column > side and cell != "" and not is_total(cell)
    }
    found = {column: head for column, head in heads.items() if head}
    return found if len(found) == len(heads) else {}


def _aligned(grid: Grid, header: Sequence[Cell], first_row: Sequence[Cell]) -> Sequence[Cell]:
    """Spaces cannot mark an empty corner, and they split one of several words."""
    if grid.separator != SPACES:
        return header
    count = next((index for index, cell in enumerate(reversed(header)) if not is_value(cell)), len(header))
    if count == len(header):
        return ("", *header) if count == len(first_row) - 1 else header
    return (line_of(header[:-count]), *header[-count:]) if count else header


def _is_header(grid: Grid, index: int) -> bool:
    """Whether a row of numbers, such as `Heading 0 90 180`, heads the next one."""
    if index + 1 == len(grid.rows):
        return False
    below = grid.rows[index + 1][1]
    side = _side_column(below)
    return side is not None and bool(_heads(_aligned(grid, grid.rows[index][1], below), side))


def _has_unit(cells: Sequence[Cell], column: int) -> bool:
    return column < len(cells) and bool(bracketed(text_of(cells[column]))) and not _head(cells[column])


def _find_header(grid: Grid) -> _Place | None:
    for first, (_, cells) in enumerate(grid.rows[:100]):
        side = _side_column(cells)
        if side is None or _is_header(grid, first):
            continue
        for row in reversed(range(max(first - 7, 0), first)):
            header = _aligned(grid, grid.rows[row][1], cells)
            if _heads(header, side):
                return _Place(row, first, 0, side, header)
            # As in `Station, x [m], 2, 4, 6`.
            if (
                _has_unit(header, side + 1)
                and not _has_unit(header, side)
                and len(_heads(header, side + 1)) > 1
            ):
                return _Place(row, first, side + 1, side + 1, header)
        if cells[0] != "" and all(is_value(cell) or is_blank(cell) for cell in cells):
            return None  # a header further down would leave these numbers out
    return None


def is_matrix(grid: Grid) -> bool:
    return _find_header(grid) is not None


def _with_parts(heads: dict[int, Head], cells: Sequence[Cell]) -> dict[int, Head]:
    """Under a second header row, such as `amplitude, phase`, a heading spans its parts."""
    spanned, last = {}, None
    for column in range(min(heads), max(len(cells), max(heads) + 1)):
        last = heads.get(column, last)
        text = text_of(cells[column]) if column < len(cells) else ""
        if last and (text or column in heads):
            part = next(iter(named_in(text, _PARTS)), "")
            spanned[column] = Head(
                last.value, last.label if part == "phase" else f"{last.label} {text}", part
            )
    return spanned


def _block_part(lines: Sequence[str]) -> str:
    """The part that the title over a block names, if it names one alone."""
    text = "\n".join(lines[-2:])
    parts = named_in(text, _PARTS)
    return parts[0] if len(parts) == 1 and not says(AMPLITUDE, text) else ""


def _check_spare_cells(matrix: Matrix, number: int, cells: Sequence[Cell], spare: list[Cell]) -> None:
    """Cells under no heading must be the phases, or the row's sum."""
    if len(spare) == len(cells) and says(PHASE + r"|nbheading", "\n".join(matrix.titles)):
        require(
            not says(r"phases? (first|then)|pairs?\b|alternat", "\n".join(matrix.titles)),
            "Head each column of amplitudes and of phases, as in 'amplitude 180, phase 180'.",
        )
        matrix.notes.append("The first half of each row holds the amplitudes; the phases are not used.")
        return
    fault = f"Row {number} has more cells than the header."
    require(len(spare) == 1 and is_value(spare[0]), fault)
    total = sum(modulus(cell, matrix.mark)[0] for cell in cells if not is_blank(cell))
    require(math.isclose(modulus(spare[0], matrix.mark)[0], total, rel_tol=0.02), fault)
    matrix.notes.append("The last column holds the sums, and is left out.")


def _is_title(cells: Sequence[Cell]) -> bool:
    """Text alone, or a phrase with one number, as in `Observations, 1000`."""
    if any(map(is_error, cells)):
        return False
    values = [index for index, cell in enumerate(cells) if is_value(cell)]
    # A number that stands apart from the phrase lies in a column of the matrix.
    is_beside = len(values) == 1 and cells[values[0] - 1] != ""
    return not values or (is_beside and says(r"^[^\W\d]{5}", line_of(cells)))


def _refuse_failed_formulas(number: int, cells: Sequence[Cell]) -> None:
    Variable("", cells, [number] * len(cells), "").parsed(lambda cell, _: cell)


def _wording(cells: Sequence[Cell]) -> str:
    return plain(line_of(cells)).strip()


class _Reader:
    """Goes down a matrix, which may come in blocks that each have a title and a header."""

    def __init__(self, grid: Grid, place: _Place) -> None:
        self.grid, self.side, self.header = grid, place.side, place.header
        self.first_row = grid.rows[place.first][1]
        self.heads = _heads(self.header, self.side)
        self.totals = {column for column, cell in enumerate(self.header) if is_total(cell)}
        titles = [grid.name, *(line_of(cells) for _, cells in grid.rows[: place.row])]
        self.matrix = Matrix(line_of(self.header[place.corner : self.side + 1]), titles=titles)
        cells = [cell for _, row in grid.rows[place.row :] for cell in row]
        self.matrix.mark = table_decimal_mark(cells, grid.separator, grid.decimal_mark)
        self.part = _block_part([*titles, self.matrix.corner])
        self.block_titles: list[str] = []

    def take_labels_above(self, cells: Sequence[Cell]) -> None:
        top = self.side + 1
        is_particular = is_value(line_of(cells[top:]))  # as in `Water depth [ft], 300`
        if (
            len(cells) > top
            and not is_particular
            and not is_comment(cells[0])
            and cells[top] != cells[self.side]
        ):
            self.matrix.side_label, self.matrix.top_label = line_of(cells[:top]), line_of(cells[top:])

    def take_labels_below(self, number: int, cells: Sequence[Cell]) -> None:
        _refuse_failed_formulas(number, cells)
        if is_comment(cells[0]):
            self.matrix.titles.append(line_of(cells))
        else:
            self.matrix.side_label += f" {line_of(cells[: self.side + 1])}"
            self.heads = _with_parts(self.heads, cells)

    def take_numbers(self, number: int, cells: Sequence[Cell]) -> None:
        matrix, heads = self.matrix, self.heads
        label = line_of([cell for cell in cells[: self.side] if not is_value(cell)])
        if label not in matrix.side_label:
            matrix.side_label += f" {label}"
        require(
            max(heads) < len(cells) or self.grid.separator != SPACES,
            f"Row {number} has fewer cells than the header. Write - for an empty cell.",
        )
        own = {column: cells[column] for column in heads if column < len(cells)}
        headless = set(range(self.side + 1, len(cells))) - set(heads) - self.totals
        if spare := [cells[column] for column in sorted(headless) if cells[column] != ""]:
            _check_spare_cells(matrix, number, list(own.values()), spare)
        for column, head in heads.items():
            entry = Entry(number, cells[self.side], head.value, own.get(column, ""), head.part or self.part)
            (matrix.blanks if is_blank(entry.cell) else matrix.entries).append(entry)

    def takes_header(self, cells: Sequence[Cell]) -> bool:
        """A later header must be like the first, or a mistyped row would head those under it."""
        cells = _aligned(self.grid, cells, self.first_row)
        heads, corner = _heads(cells, self.side), _wording(cells[: self.side + 1])
        if not heads:
            return False
        if heads != _heads(self.header, self.side):
            if not corner or corner != _wording(self.header[: self.side + 1]):
                return False
            self.heads = heads
        elif len(heads) == len(self.heads):
            self.heads = heads
        named = _block_part([*self.block_titles, corner])
        if named or self.block_titles:
            self.part = named
        self.block_titles = []
        return True

    def take_title(self, cells: Sequence[Cell]) -> None:
        self.block_titles.append(line_of(cells))
        self.part = _block_part(self.block_titles) or self.part
        if self.part != "phase":
            self.matrix.titles.append(line_of(cells))

    def take_row(self, number: int, cells: Sequence[Cell]) -> None:
        start = cells[self.side] if self.side < len(cells) else ""
        commented = is_comment(cells[0])
        if is_value(start) and not commented:
            self.take_numbers(number, cells)
        elif any(map(is_total, cells[: self.side + 1])) or self.takes_header(cells):
            return
        elif commented or _is_title(cells):
            self.take_title(cells)
        elif start == "" and number == self.grid.rows[-1][0]:
            self.matrix.notes.append(f"Row {number} has no value at the side, and is left out as the sums.")
        else:
            _refuse_failed_formulas(number, [start] if start == UNCALCULATED else [])
            raise InputError(f"Row {number}: '{text_of(start)[:30]}' at the side is not a number.")


def read_matrix(grid: Grid) -> Matrix:
    place = _find_header(grid)
    assert place
    reader = _Reader(grid, place)
    if place.row and grid.separator != SPACES:
        reader.take_labels_above(grid.rows[place.row - 1][1])
    for number, cells in grid.rows[place.row + 1 : place.first]:
        reader.take_labels_below(number, cells)
    matrix = reader.matrix
    if place.row and _heads(grid.rows[place.row - 1][1], place.side).keys() == reader.heads.keys():
        matrix.rival_rows = (grid.rows[place.row - 1][0], grid.rows[place.row][0])
    matrix.top_label += " " + line_of([head.label for head in reader.heads.values() if head.part != "phase"])
    for number, cells in grid.rows[place.first :]:
        reader.take_row(number, cells)
        require(len(matrix.entries) <= 2 * MAX_POINTS, f"A matrix may have at most {MAX_POINTS:,} points.")
        require(len(matrix.blanks) <= 20 * MAX_POINTS, "The matrix is mostly empty, and too large.")
    return matrix
