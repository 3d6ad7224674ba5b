"""The numbers in a load table's cells: plain, complex, or a bin such as `5-7` or `>13`."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple, TypeVar

import numpy as np

from engine.errors import InputError, require
from engine.units import Array
from projects.exchange.tables.grids import Cell
from projects.exchange.tables.reader import TableError
from projects.exchange.tables.separators import is_comment_line
from projects.exchange.tables.spoilt_cells import is_error, refuse_failed_formula
from projects.exchange.tables.wording import own_units, text_of
from projects.inputs.numbers import plain_digits, split_number
from projects.units import Quantity

Parsed = TypeVar("Parsed")
LARGEST = 1e30
NO_UNIT = Quantity("", "", {"": 1.0})
BLANKS = ("", "-", "–", "—")
NUMBER = r"(?:\d{1,12}(?:[.,]\d{0,20})?|[.,]\d{1,20})(?:[eE][+-]?\d{1,3})?"
_TO = r"(?:[-–—~;]|to|\.\.\.?|, |[<≤]=?\s*\w{1,4}\s*[<≤]=?)"
_RANGE = re.compile(rf"[\[(]?({NUMBER})\s*{_TO}\s*({NUMBER})[\])]?\s*(\D{{0,7}})")
_BELOW = re.compile(rf"(?:[<≤]=?|under|below|up to|less than)\s*({NUMBER})\s*(\D{{0,7}})", re.IGNORECASE)
_ABOVE = re.compile(
    rf"(?:[>≥]=?|over|above|(?:greater|more) than|(?=.*\+))\s*({NUMBER})\s*\+?\s*(\D{{0,7}})", re.IGNORECASE
)
_COMPLEX = re.compile(rf"\(?(?:([+-]?{NUMBER})(?=[+-]))?([+-]?{NUMBER})[ij]\)?")
_PLAIN = re.compile(
    r"[+−–-]?\s*[.,]?\d[\d.,'’ \u00a0\u202f]*(?:[eE][+-]?\d+)?\s*(?:\d/\d\d?\s*)?[^\d\s]{0,8}2?"
)


def is_blank(cell: Cell) -> bool:
    return cell in BLANKS


def is_value(cell: Cell) -> bool:
    if not isinstance(cell, str):
        return True
    return len(cell) <= 80 and any(
        form.fullmatch(plain_digits(cell)) for form in (_PLAIN, _RANGE, _BELOW, _ABOVE)
    )


def _split(cell: Cell, mark: str) -> tuple[float, str]:
    value, unit = split_number(cell, mark) if isinstance(cell, str) else (cell, "")
    require(not abs(value) > LARGEST, f"'{text_of(cell)[:30]}' is too large.")
    return value, unit


def is_comment(cell: Cell) -> bool:
    """A spreadsheet's `#N/A` is a fault, and must not hide its row."""
    return is_comment_line(text_of(cell)) and not is_error(cell)


def number_with_unit(cell: Cell, mark: str) -> tuple[float, str]:
    require(not is_blank(cell), "A value is needed here.")
    value, unit = _split(cell, mark)
    require(not re.match(r"[-–~+]|to\b", unit), f"'{text_of(cell)[:30]}' is not one number.")
    return value, unit


def modulus(cell: Cell, mark: str) -> tuple[float, str]:
    """A complex number's modulus; any other number as it stands."""
    if isinstance(cell, str) and (parts := _COMPLEX.fullmatch(cell.replace(" ", ""))):
        return math.hypot(*(_split(part, mark)[0] for part in parts.groups("0"))), ""
    return number_with_unit(cell, mark)


class Bin(NamedTuple):
    """An open end is None. A plain number is both ends."""

    low: float | None
    high: float | None
    unit: str


def as_bin(cell: Cell, mark: str) -> Bin:
    text = plain_digits(cell[:80]) if isinstance(cell, str) else ""
    if found := _RANGE.fullmatch(text):
        low, high = (_split(end, mark)[0] for end in found.groups()[:2])
        require(low < high, f"The bin '{text}' does not rise.")
        return Bin(low, high, found[3])
    if found := _BELOW.fullmatch(text):
        return Bin(None, _split(found[1], mark)[0], found[2])
    if not text.startswith("+") and "e+" not in text.lower() and (found := _ABOVE.fullmatch(text)):
        return Bin(_split(found[1], mark)[0], None, found[2])
    value, unit = number_with_unit(cell, mark)
    return Bin(value, value, unit)


def middles(bins: Sequence[Bin]) -> Array:
    """An open bin ends where the next of its kind does, or else is as wide as its neighbour."""
    edges = sorted({end for each in bins for end in each[:2] if end is not None})
    closed = sorted({(low, high) for low, high, _ in bins if low is not None and high is not None})
    widths = [high - low for low, high in closed if high > low]
    if not widths:
        steps = [low for low, _ in closed] if len(closed) > 1 else edges
        widths = [high - low for low, high in pairwise(steps)]
    tops = {each.high for each in bins if each.low is None}
    bottoms = {each.low for each in bins if each.high is None}

    def middle(each: Bin) -> float:
        if each.low is not None and each.high is not None:
            return (each.low + each.high) / 2
        require(widths, "An open-ended bin needs a neighbour to give it a width.")
        if each.high is not None:
            below = [top for top in tops if top is not None and top < each.high]
            return (max(below, default=max(each.high - widths[0], 0)) + each.high) / 2
        assert each.low is not None
        above = [bottom for bottom in bottoms if bottom is not None and bottom > each.low]
        return (each.low + min(above, default=each.low + widths[-1])) / 2

    known = {each: middle(each) for each in set(bins)}
    return np.array([known[each] for each in bins])


@dataclass(frozen=True)
class Variable:
    """One quantity of a table: what the file calls it, and its cell and row for each point."""

    label: str
    cells: Sequence[Cell]
    rows: Sequence[int]
    mark: str

    def parsed(self, parse: Callable[[Cell, str], Parsed]) -> list[Parsed]:
        known: dict[Cell, Parsed] = {}
        faults = []
        place = f", '{self.label[:40]}'" if self.label else ""
        for row, cell in zip(self.rows, self.cells, strict=True):
            try:
                if cell not in known:
                    refuse_failed_formula(cell)
                    known[cell] = parse(cell, self.mark)
            except InputError as error:
                faults.append(f"Row {row}{place}: {error}")
        if faults:
            raise TableError(list(dict.fromkeys(faults)))
        return [known[cell] for cell in self.cells]

    def numbers(
        self, units: Quantity = NO_UNIT, parse: Callable[[Cell, str], tuple[float, str]] = number_with_unit
    ) -> tuple[Array, str]:
        """The values, and the label with any of these `units` that the cells carry."""
        found = self.parsed(parse)
        return np.array([value for value, _ in found]), self.label_with([unit for _, unit in found], units)

    def label_with(self, tails: Sequence[str], units: Quantity) -> str:
        """What follows each cell's number must be a unit, and the same for the whole column."""
        if not any(tails):
            return self.label
        # A bare number has its heading's unit, or else the usual one.
        bare = next(iter(own_units(self.label, units)), units.si if "" in tails else "")
        place = f", '{self.label[:40]}'" if self.label else ""
        for row, cell, tail in zip(self.rows, self.cells, tails, strict=True):
            if not tail:
                continue
            where = f"Row {row}{place}: '{text_of(cell)[:30]}'"
            require(units.accepts(tail), f"{where} is not a number, or '{tail[:20]}' is no unit for it.")
            bare = bare or units.name(tail)
            require(units.name(tail) == bare, f"{where} is not in {bare}. Do not mix units in a column.")
        return f"{self.label} [{bare}]"


def built(
    build: Callable[..., Parsed], rows: Sequence[int], *columns: Sequence[object]
) -> tuple[Parsed, ...]:
    """A record for each point, or every fault with its row."""
    records, faults = [], []
    for row, *values in zip(rows, *columns, strict=True):
        try:
            records.append(build(*map(_rounded, values)))
        except InputError as error:
            faults.append(f"Row {row}: {error}")
    if faults:
        raise TableError(list(dict.fromkeys(faults)))
    return tuple(records)


def _rounded(value: object) -> object:
    """So that a number is the same whichever unit it came in."""
    return float(f"{value:.14g}") if isinstance(value, float) else value
