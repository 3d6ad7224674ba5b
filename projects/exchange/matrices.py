"""A table saved as a matrix, such as a scatter diagram, turned into the list of rows that the reader
takes.
"""

import re
from dataclasses import replace
from typing import Any

from engine.errors import InputError, require
from projects.exchange.grids import MAX_ROWS, Cell, Grid
from projects.inputs.fields import Schema, words
from projects.inputs.numbers import split_number

TOTALS = ("sum", "total", "totals", "subtotal", "all")


def _is_number(cell: Cell) -> bool:
    try:
        return not isinstance(cell, str) or len(split_number(cell, ".")[1]) <= 5
    except InputError:
        return False


def as_list(grid: Grid, schema: Schema[Any]) -> Grid:
    """A matrix has a header of a label and then numbers. Any other grid comes back as it is."""
    for index, (number, cells) in enumerate(grid.rows):
        if _is_number(cells[0]):
            break
        heads = [cell for cell in cells[1:] if cell != "" and words(str(cell)) not in TOTALS]
        if (
            heads
            and all(map(_is_number, heads))
            and index + 1 < len(grid.rows)
            and _is_number(grid.rows[index + 1][1][0])
        ):
            return _unpivoted(grid, index, number, schema)
    return grid


def _unpivoted(grid: Grid, index: int, number: int, schema: Schema[Any]) -> Grid:
    corner, *heads = grid.rows[index][1]
    fields = [field for key in schema.matrix if (field := schema.field(key))]
    label = words(re.split(r"[\[(/\\]", str(corner))[0])
    if label in {words(name) for name in (fields[1].label, *fields[1].synonyms)}:
        fields[:2] = fields[1::-1]
    # Units in the corner cell are those of the rows, the columns and the cells, in that order.
    units = [*re.findall(r"[\[(](.*?)[\])]", str(corner)), "", "", ""]
    header = tuple(
        f"{field.label} [{unit}]" if unit else field.label for field, unit in zip(fields, units, strict=False)
    )
    rows: list[tuple[int, tuple[Cell, ...]]] = [(number, header)]
    for line, (first, *cells) in grid.rows[index + 1 :]:
        require(
            all(cell == "" for cell in cells[len(heads) :]), f"Row {line} has more cells than the header."
        )
        if words(str(first)) not in TOTALS:
            pairs = zip(heads, cells, strict=False)
            rows += [
                (line, (first, head, cell))
                for head, cell in pairs
                if cell not in ("", "-") and words(str(head)) not in TOTALS
            ]
        require(len(rows) <= MAX_ROWS, f"The matrix has more than {MAX_ROWS:,} cells.")
    note = f"Read as a matrix with {header[0]} down the side and {header[1]} across the top."
    return replace(grid, rows=tuple(rows), notes=(*grid.notes, note))
