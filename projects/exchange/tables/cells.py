"""The cells of a table as they stand in a file, and the limits on their number."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from engine.errors import InputError, require

MAX_ROWS = 20_000
MAX_COLUMNS = 200
MAX_CELLS = 300_000
UNCALCULATED = "formula without a saved value"
FAILED = "formula error "  # before the error of a workbook's cell, which is no text

Cell: TypeAlias = str | float
NumberedRows: TypeAlias = tuple[tuple[int, tuple[Cell, ...]], ...]


class Span(NamedTuple):
    """Text that is merged across columns, which are counted from 0."""

    row: int
    first: int
    last: int
    text: str


class Unread(NamedTuple):
    """A large sheet, put off until it is wanted. Its first rows tell what it holds."""

    head: NumberedRows
    read: Callable[[], "Grid"]


@dataclass(frozen=True)
class Grid:
    """The rows that hold something, each with its number in the file. A sheet that is `unread` has none."""

    rows: NumberedRows
    name: str = ""
    separator: str = ""
    notes: tuple[str, ...] = ()
    decimal_mark: str = ""  # for numbers that prove none, as in `split_number`
    on_view: bool = False
    spans: tuple[Span, ...] = ()
    unread: Unread | None = None

    def whole(self) -> "Grid":
        return self.unread.read() if self.unread else self


def check_size(rows: int, cells: int) -> None:
    if rows > MAX_ROWS:
        raise InputError(f"The table has more than {MAX_ROWS:,} rows.")
    if cells > MAX_CELLS:
        raise InputError(f"The table has more than {MAX_CELLS:,} cells.")


def filled_rows(rows: Iterable[tuple[int, list[Cell]]]) -> NumberedRows:
    kept: list[tuple[int, tuple[Cell, ...]]] = []
    cells = 0
    for number, row in rows:
        require(number <= 10 * MAX_ROWS, f"The table has more than {MAX_ROWS:,} rows.")
        require(
            all(cell == "" for cell in row[MAX_COLUMNS:]),
            f"Row {number} has more than {MAX_COLUMNS} columns.",
        )
        if filled := sum(cell != "" for cell in row):
            kept.append((number, tuple(row[:MAX_COLUMNS])))
            cells += filled
            check_size(len(kept), cells)
    return tuple(kept)
