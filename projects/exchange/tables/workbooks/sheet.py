"""One sheet as its user sees it, whichever program saved it: merged, hidden and struck-through cells."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from engine.errors import InputError, require
from projects.exchange.tables.cells import MAX_CELLS, MAX_COLUMNS, Cell, Grid, NumberedRows, Span, check_size

_LISTED = 10


class Block(NamedTuple):
    """Merged cells. Rows are counted from 1 and columns from 0; both ends belong to it."""

    top: int
    left: int
    bottom: int
    right: int


class Run(NamedTuple):
    """A cell's value, or a stretch of its text."""

    value: Cell
    struck: bool


@dataclass
class Sheet:
    """What a file says of a sheet. Only cells that hold something are kept."""

    head_only: bool = False  # only the first rows are wanted, to see what it holds
    rows: dict[int, dict[int, Cell]] = field(default_factory=dict)
    merged: list[Block] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: list[range] = field(default_factory=list)
    struck: set[tuple[int, int]] = field(default_factory=set)
    amended: set[tuple[int, int]] = field(default_factory=set)  # only part of the text is struck through
    count: int = 0

    def put(self, row: int, column: int, runs: Sequence[Run]) -> None:
        standing = [run for run in runs if not run.struck]
        cell = _joined(standing)
        if len(standing) < len(runs) and (whole := _joined(runs)) != cell:
            (self.struck if cell == "" else self.amended).add((row, column))
            cell = whole if cell == "" else cell
        if cell == "" or (self.head_only and column >= MAX_COLUMNS):
            return
        if column >= MAX_COLUMNS:
            raise InputError(f"Row {row} has more than {MAX_COLUMNS} columns.")
        self.rows.setdefault(row, {})[column] = cell
        self.count += 1
        check_size(len(self.rows), self.count)

    def numbered_rows(self) -> NumberedRows:
        return tuple(
            (number, tuple(cells.get(column, "") for column in range(max(cells) + 1)))
            for number, cells in sorted(self.rows.items())
        )


class Tab(NamedTuple):
    """A sheet that is not read yet. Its `size` is in bytes of XML."""

    name: str
    hidden: bool
    on_view: bool
    size: int
    read_into: Callable[[Sheet], None]
    has_comments: bool = False


def _joined(runs: Sequence[Run]) -> Cell:
    if len(runs) == 1 and not isinstance(runs[0].value, str):
        return runs[0].value
    return "".join(str(run.value) for run in runs).strip()


def with_unit(value: float, unit: str) -> str:
    digits = f"{value:.14g}"
    # 1.234 could be taken for a grouped thousand; 1.2340 cannot.
    return f"{digits}0 {unit}" if digits[-4:-3] == "." and "e" not in digits else f"{digits} {unit}"


def listed(items: Iterable[object]) -> str:
    names = [str(item) for item in items]
    more = f" and {len(names) - _LISTED} more" if len(names) > _LISTED else ""
    return ", ".join(names[:_LISTED]) + more


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def _addresses(places: Iterable[tuple[int, int]]) -> str:
    return listed(f"{_letters(column)}{row}" for row, column in sorted(places))


def _remove_covered(sheet: Sheet) -> None:
    """Some programs keep values under a merged cell, where nobody sees them."""
    numbers = sorted(sheet.rows)
    covered = 0
    for block in sheet.merged:
        for number in _rows_in(block, numbers):
            cells = sheet.rows[number]
            columns = range(block.left, min(block.right, MAX_COLUMNS) + 1)
            covered += len(columns)
            require(covered <= 10 * MAX_CELLS, "The sheet has too many merged cells.")
            for column in columns:
                if (number, column) != (block.top, block.left):
                    cells.pop(column, None)
    sheet.rows = {number: cells for number, cells in sheet.rows.items() if cells}


def _rows_in(block: Block, numbers: list[int]) -> list[int]:
    return numbers[bisect_left(numbers, block.top) : bisect_right(numbers, block.bottom)]


def _spread_merged(sheet: Sheet) -> tuple[list[Span], list[str]]:
    """Give a merged value to each cell that it covers. A title stays one cell, and no row is made."""
    numbers = sorted(sheet.rows)
    last_column = max((max(cells) for cells in sheet.rows.values()), default=0)
    alone = {number for number, cells in sheet.rows.items() if len(cells) == 1}
    spans, spread = [], []
    for block in sorted(sheet.merged):
        value = sheet.rows.get(block.top, {}).get(block.left, "")
        if value == "":
            continue
        rows = _rows_in(block, numbers)
        is_across = isinstance(value, str) and block.right > block.left
        if is_across:
            spans += [Span(number, block.left, block.right, str(value)) for number in rows]
        if is_across and block.top in alone:
            continue
        columns = range(block.left, min(block.right, last_column) + 1)
        for number in rows:
            sheet.rows[number] |= dict.fromkeys(columns, value)
        # That a heading or a name covers its cells goes without saying; a number might be meant as a sum.
        if not isinstance(value, str) and len(rows) * len(columns) > 1:
            spread.append(f"{_letters(block.left)}{block.top}:{_letters(block.right)}{block.bottom}")
    notes = [f"A merged number counts in each cell that it covers: {listed(spread)}."] if spread else []
    return spans, notes


def _hidden_notes(sheet: Sheet) -> list[str]:
    notes = []
    if rows := sorted(sheet.hidden_rows & sheet.rows.keys()):
        notes.append(
            f"Hidden or filtered rows count like the others: row {listed(rows)}. "
            "To leave one out, delete it or strike it through."
        )
    filled = sorted({column for cells in sheet.rows.values() for column in cells})
    if columns := [column for column in filled if any(column in each for each in sheet.hidden_columns)]:
        notes.append(f"Hidden columns count like the others: column {listed(map(_letters, columns))}.")
    return notes


def _struck_notes(sheet: Sheet, left_out: list[int]) -> list[str]:
    notes = []
    if left_out:
        notes.append(f"Rows that are struck through were left out: row {listed(left_out)}.")
    if kept := [(row, column) for row, column in sheet.struck if column in sheet.rows.get(row, {})]:
        notes.append(
            f"Struck-through cells count unless their whole row is struck through: {_addresses(kept)}."
        )
    if sheet.amended:
        notes.append(f"The struck-through part of a cell's text was left out: {_addresses(sheet.amended)}.")
    return notes


def as_seen(sheet: Sheet, name: str) -> Grid:
    _remove_covered(sheet)
    struck_rows = [
        number
        for number, cells in sorted(sheet.rows.items())
        if all((number, column) in sheet.struck for column in cells)
    ]
    spans, notes = _spread_merged(sheet)
    for number in struck_rows:
        del sheet.rows[number]
    check_size(len(sheet.rows), sum(map(len, sheet.rows.values())))
    notes += _hidden_notes(sheet) + _struck_notes(sheet, struck_rows)
    return Grid(sheet.numbered_rows(), name, notes=tuple(notes), spans=tuple(spans))
