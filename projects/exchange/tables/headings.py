"""Which field and unit a heading names, alone or under a merged heading."""

import re
from typing import NamedTuple

from projects.exchange.tables.cells import Grid, Span
from projects.inputs.fields import Field, words

_BRACKETED = re.compile(r"(.*?)\s*[\[({]\s*([^\[\](){}]*?)\s*[\])}][\s:*]*")
_TRAILING = re.compile(r"(.+?)(?:\s+in\s+|[\s_,/]+)(mm|cm|m|in|inch|ft|mpa|ksi|t|m2|deg)", re.IGNORECASE)
_LONGEST = 200


class HeadedColumn(NamedTuple):
    """A column of a file: its heading, the field it fills (or None) and its unit."""

    heading: str
    field: Field | None
    unit: str


def match_column(heading: str, names: dict[str, Field]) -> HeadedColumn:
    heading = heading[:_LONGEST]
    for pattern in (_BRACKETED, _TRAILING):
        if (match := pattern.fullmatch(heading)) and words(match[1]) in names:
            return HeadedColumn(heading, names[words(match[1])], "" if match[2] in ("-", "–") else match[2])
    return HeadedColumn(heading, names.get(words(heading)), "")


def _name_and_unit(heading: str) -> tuple[str, str]:
    heading = heading[:_LONGEST]
    match = _BRACKETED.fullmatch(heading) or _TRAILING.fullmatch(heading)
    return (match[1], match[2].strip("-–")) if match else (heading, "")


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
