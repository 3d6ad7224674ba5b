"""Cells pasted into a table at a place, without a header."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from engine.errors import InputError, require
from projects.exchange.tables.grids import Grid
from projects.exchange.tables.reader import TableError, fault_place, table_decimal_mark
from projects.inputs.fields import Context, Record, Schema


def paste_cells(
    records: Sequence[Record], schema: Schema[Record], grid: Grid, rows: Sequence[int], column: int,
    context: Context, new_record: Callable[[], Record] | None,
) -> tuple[Record, ...]:  # fmt: skip
    """Paste from the first of `rows` down, adding rows as needed. One copied row fills all of `rows`."""
    require(grid.rows, "The clipboard holds no cells.")
    # An empty row on the clipboard keeps its place, so that the cells under it do not move up.
    placed = [(rows[0] + number - 1, cells) for number, cells in grid.rows]
    if len(placed) == 1 and grid.rows[0][0] == 1:
        placed = [(row, grid.rows[0][1]) for row in rows]
    require(placed[-1][0] < schema.max_rows, f"A {schema.name} may have at most {schema.max_rows:,} rows.")
    fields = schema.fields[column:]
    numbers = [
        cell for _, cells in placed for field, cell in zip(fields, cells, strict=False) if field.kind.numeric
    ]
    context = replace(context, decimal_mark=table_decimal_mark(numbers, "", grid.decimal_mark))

    result, faults = list(records), []
    tallied = 0
    for row, cells in placed:
        if row >= len(result):
            if new_record is None:
                raise InputError("The clipboard has more rows than the table.")
            result.append(new_record())
            row = len(result) - 1
        values: dict[str, object] = {}
        errors = [InputError("It has more cells than the table.")] if any(cells[len(fields) :]) else []
        for field, cell in zip(fields, cells, strict=False):
            try:
                values |= {} if field.fixed else {field.key: field.parse(cell, context)}
            except InputError as error:
                errors.append(error)
        if schema.tally:
            tallied += schema.tally.count(values)
            require(tallied <= schema.tally.most, f"Row {row + 1}: {schema.tally.refusal}")
        try:
            result[row] = result[row] if errors else schema.change(result[row], values)
        except InputError as error:
            errors.append(error)
        faults += [f"{fault_place(row + 1, '', error, schema)}: {error}" for error in errors]
    if faults:
        raise TableError(faults)
    return tuple(result)
