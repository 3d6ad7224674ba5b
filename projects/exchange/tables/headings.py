"""Which field and unit a heading names: alone, under a merged heading, or in a header of several rows."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from engine.errors import require
from projects.exchange.tables.cells import Cell, Grid, Span
from projects.exchange.tables.wording import MAX_HEADING, line_of, names_and_units, text_of
from projects.inputs.fields import Field, words
from projects.inputs.numbers import plain_digits

HEADER_SEARCH_ROWS = 50
_BRACKETED = re.compile(r"(.*?)\s*[\[({（［]\s*([^\[\](){}]*?)\s*[\])}）］][\s:*]*", re.DOTALL)
_NUMBER_FIRST = re.compile(
    r"(?:±|\+/?-|[-−–+#])?\s*[.,]?\d[\d.,'’/\s]*(?:e[+-]?\d+)?[^\d]{0,5}", re.IGNORECASE
)


class HeadedColumn(NamedTuple):
    """A column of a file: its heading, the field it fills (or None) and its unit."""

    heading: str
    field: Field | None
    unit: str


def is_number(cell: Cell) -> bool:
    return not isinstance(cell, str) or _NUMBER_FIRST.fullmatch(plain_digits(cell[:80])) is not None


def _names_and_units(heading: str) -> list[tuple[str, str]]:
    """Whatever ends a heading in brackets is taken for its unit, so that an unknown one is refused."""
    found = list(names_and_units(heading))
    if match := _BRACKETED.fullmatch(heading[:MAX_HEADING]):
        found.append((match[1], match[2].strip("-–")))
    return [*found, (heading[:MAX_HEADING], "")]


def match_column(heading: str, names: dict[str, Field]) -> HeadedColumn:
    for name, unit in _names_and_units(heading):
        if words(name) in names:
            return HeadedColumn(heading[:MAX_HEADING], names[words(name)], unit)
    return HeadedColumn(heading[:MAX_HEADING], None, "")


def _name_and_unit(heading: str) -> tuple[str, str]:
    return _names_and_units(heading)[0]


def _under(group: str, column: HeadedColumn, names: dict[str, Field]) -> HeadedColumn:
    """`steel` under `Profile` is the profile's steel, and `y` under `End 1` is y1."""
    upper = _name_and_unit(group)[0].strip()
    lower, unit = _name_and_unit(column.heading)
    number = re.sub(r"\D", "", upper)
    spellings = [upper + lower, upper.removesuffix("s") + lower, lower + upper]
    if number:
        spellings.append(lower + number)
    field = next((names[words(each)] for each in spellings if words(each) in names), None)
    return HeadedColumn(column.heading, field, unit) if field and lower else column


def _takes(column: HeadedColumn, unit: str) -> bool:
    quantity = column.field.kind.quantity if column.field else None
    return quantity is not None and words(unit) in map(words, quantity.sizes) and words(unit) != ""


def _repeats(grid: Grid, index: int, span: Span, column: int) -> bool:
    """Whether a column under a merged heading holds nothing of its own."""
    return all(
        len(cells) <= column or cells[column] in ("", cells[span.first])
        for _, cells in grid.rows[index + 1 :]
    )


def header_columns(
    grid: Grid, index: int, names: dict[str, Field]
) -> tuple[tuple[HeadedColumn, ...], tuple[str, ...]]:
    """The columns that one of the filled rows would head, and notes on the units taken from above it."""
    number, cells = grid.rows[index]
    columns = [match_column(str(cell), names) for cell in cells]
    notes = []
    for span in grid.spans:
        if span.row not in (number - 1, number):
            continue
        covered = range(span.first, min(span.last + 1, len(columns)))
        if span.row == number:
            for each in covered[1:]:
                if _repeats(grid, index, span, each):
                    columns[each] = HeadedColumn("", None, "")
        elif covered and cells[span.first] != span.text:
            for each in covered:
                columns[each] = _under(span.text, columns[each], names)
            unit = _name_and_unit(span.text)[1]
            # A title that starts over the names is not the heading of a group of measures.
            if _takes(columns[span.first], unit):
                for each in covered:
                    if not columns[each].unit and _takes(columns[each], unit):
                        columns[each] = columns[each]._replace(unit=unit)
                notes.append(f"Columns under '{span.text[:40]}' that name no unit were read in {unit}.")
    return tuple(columns), tuple(notes)


def stacked_headings(grid: Grid, top: int, bottom: int) -> list[list[str]]:
    """The texts over each column, in a header that fills the rows from `top` to `bottom`.

    Saved as text, a merged heading leaves empty cells to its right. It reaches on over those columns that
    hold numbers or a lower heading, until a heading in its own row or a higher one begins.
    """
    rows = grid.rows[top : bottom + 1]
    width = max(len(cells) for _, cells in grid.rows[top:])
    numeric = {
        index for _, cells in grid.rows[bottom + 1 :] for index, cell in enumerate(cells) if is_number(cell)
    }
    stacks: list[list[str]] = []
    for index in range(width):
        texts = [text_of(cells[index])[:MAX_HEADING] if index < len(cells) else "" for _, cells in rows]
        if stacks and (any(texts) or index in numeric):
            for level, left in enumerate(stacks[-1]):
                texts[level] = texts[level] or left
                if texts[level] != left:
                    break
        stacks.append(texts)
    return [[text for text in dict.fromkeys(texts) if text] for texts in stacks]


def numbers_columns(cells: Sequence[Cell]) -> bool:
    """Whether a row under the header counts the columns, as printed forms do."""
    texts = [text_of(cell).strip("()") for cell in cells if cell != ""]
    return len(texts) > 2 and texts == [str(count + 1) for count in range(len(texts))]


def refuse_rows_above(grid: Grid, top: int, columns: Sequence[int]) -> None:
    """Rows of an earlier table must not pass for titles. `columns` are those that hold numbers."""
    for number, cells in grid.rows[: max(top, 0)]:
        is_data = len(columns) > 1 and all(i < len(cells) and is_number(cells[i]) for i in columns)
        require(
            not is_data or numbers_columns(cells),
            f"Row {number} holds numbers above the header in row {grid.rows[top][0]}. "
            "Keep one table, under one header, in a file or sheet.",
        )


def title_lines(grid: Grid, top: int) -> list[str]:
    """The sheet's name, and the rows above a header that begins at `top`."""
    return [grid.name, *(line_of(cells) for _, cells in grid.rows[:top])]
