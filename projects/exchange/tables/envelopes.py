"""An envelope as a loading manual prints it: its own headings, and sagging below zero.

No doubtful column is read in the way that would make the load smaller.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from engine.errors import InputError, require
from engine.loads.envelope import ENVELOPE_FIELDS, PLACE_LIMITS, Condition, EnvelopePoint, rows_out_of_order
from projects.exchange.tables.envelope_headings import LEAST_MOMENT, meaning_of
from projects.exchange.tables.envelope_layouts import (
    LABELS,
    NUMBER,
    Row,
    named_conditions,
    sign_of,
    with_own_headings,
)
from projects.exchange.tables.grids import Grid, read_grids
from projects.exchange.tables.pasting import paste_cells
from projects.exchange.tables.reader import (
    Reading,
    TableError,
    TableLayout,
    choose_grid,
    find_layout,
    misspelt_columns,
    read_records,
)
from projects.files import FilePath
from projects.inputs.decisions import ImportLog, placed
from projects.inputs.envelopes import ENVELOPE
from projects.inputs.fields import Context, Field
from projects.inputs.numbers import plain_digits

_PRINTED_NEGATIVE = ("sagging", "shear_negative")
_FRAME_PREFIX = re.compile(r"^(?:#|fr(?:ame|m)?\.?)\s*(?=-?\d[\d.,]*$)", re.IGNORECASE)


def _numbers_with_sign(rows: Sequence[Row], index: int, sign: int) -> list[int]:
    return [number for number, cells in rows if sign_of(cells, index) == sign]


def _unread_loads(layout: TableLayout) -> list[str]:
    """Passing over such a column would leave a load out."""
    faults = []
    rows = layout.grid.rows[layout.first_row :]
    for index, column in enumerate(layout.columns):
        if column.field or index in layout.settled:
            continue
        key = meaning_of(column.heading).key
        positive = _numbers_with_sign(rows, index, 1)
        if key == LEAST_MOMENT and positive:
            faults.append(
                f"Row {positive[0]}, column '{column.heading}': A positive minimum moment is either a "
                "sagging magnitude or a minimum hogging moment. Name the column 'sagging' or 'least hog'."
            )
        elif (
            key
            and key not in PLACE_LIMITS
            and any(index < len(cells) and cells[index] not in ("", "-") for _, cells in rows)
        ):
            names = ", ".join(f"'{label}'" for key, label in LABELS.items() if key not in PLACE_LIMITS)
            faults.append(
                f"Column '{column.heading}' looks like a load, but which is unclear. Name it one of {names}, "
                "with its unit in brackets, or leave it out."
            )
    return faults


def _plain_cells(rows: Sequence[Row], fields: Mapping[int, Field]) -> tuple[tuple[Row, ...], list[str]]:
    """Frames as bare numbers, and magnitudes for a column that is printed wholly below zero; with notes."""
    edited = [list(cells) for _, cells in rows]
    notes, faults = [], []
    for index, field in fields.items():
        filled = [cells for cells in edited if index < len(cells)]
        if field.key == "frame":
            for cells in filled:
                if isinstance(frame := cells[index], str):
                    cells[index] = _FRAME_PREFIX.sub("", frame)
        negative = _numbers_with_sign(rows, index, -1)
        if field.key not in _PRINTED_NEGATIVE or not negative:
            continue
        if positive := _numbers_with_sign(rows, index, 1):
            odd, usual = sorted((positive, negative), key=len)
            remedy = " Where the ship never sags, use 'least hog'." if field.key == "sagging" else ""
            faults += [
                f"Row {number}, column '{field.label}': Its sign is not that of row {usual[0]}. "
                f"Give the whole column one sign.{remedy}"
                for number in odd
            ]
        for cells in filled:
            if sign_of(cells, index) == -1:
                cell = cells[index]
                cells[index] = plain_digits(cell)[1:].strip() if isinstance(cell, str) else -cell
        notes.append(f"Column '{field.label}' is wholly negative, and was read as magnitudes.")
    if faults:
        raise TableError(faults)
    return tuple((number, tuple(cells)) for (number, _), cells in zip(rows, edited, strict=True)), notes


def read_envelope_layout(layout: TableLayout, log: ImportLog) -> Reading[EnvelopePoint]:
    if faults := _unread_loads(layout):
        raise TableError(faults)
    fields = {index: column.field for index, column in enumerate(layout.columns) if column.field}
    places = [index for index, field in fields.items() if field.key in PLACE_LIMITS]
    require(places, "This envelope has no column for the place: frame, x or x/L.")
    require(len(fields) > len(places), "This envelope has no column of moments or shear forces.")
    rows, notes = _plain_cells(layout.grid.rows[layout.first_row :], fields)
    plain = replace(layout.grid, rows=(*layout.grid.rows[: layout.first_row], *rows))
    reading = read_records(replace(layout, grid=plain), ENVELOPE, Context(log=log))

    numbers = [number for number, cells in rows if any(sign_of(cells, index) is not None for index in places)]
    if faults := [
        f"Row {numbers[forward]} does not lie forward of row {numbers[aft]}. List the rows from aft."
        for aft, forward in rows_out_of_order(reading.records)
    ]:
        raise TableError(faults)
    for index, field in fields.items():
        is_bare = all(NUMBER.fullmatch(str(cells[index])) for _, cells in rows if sign_of(cells, index))
        if field.unit("SI") and not reading.columns[index].unit and is_bare:
            notes.append(f"Column '{field.label}' names no unit, and was read in {field.unit('SI')}.")
    return Reading(reading.records, (*reading.notes, *notes), reading.columns)


def _first_rows(grid: Grid) -> Grid:
    return replace(grid, rows=grid.unread.head) if grid.unread else grid


def sheet_for(grids: Sequence[Grid], condition: str) -> Grid:
    """The sheet that names this condition, else one that names none. Of equals, the one on view."""

    def rank(grid: Grid) -> int:
        try:
            named = named_conditions(_first_rows(grid), ImportLog())
        except InputError:
            return 2
        if condition in named:
            return 3
        return 2 if "" in named else min(len(named), 1)

    filled = [grid for grid in grids if grid.rows or grid.unread]
    require(filled, "The table is empty.")
    return max(filled, key=rank) if any(map(rank, filled)) else choose_grid(filled, ENVELOPE)


def read_envelope(
    grids: Sequence[Grid], condition: str = Condition.SEAGOING, log: ImportLog | None = None
) -> Reading[EnvelopePoint]:
    """A doubtful heading is an error, and so is a question that `log` does not answer."""
    log = log or ImportLog()
    layout = find_layout([with_own_headings(sheet_for(grids, condition).whole(), condition, log)], ENVELOPE)
    if faults := misspelt_columns(layout, ENVELOPE):
        raise TableError(faults)
    return read_envelope_layout(layout, log)


def read_envelope_file(path: FilePath, log: ImportLog | None = None) -> dict[str, Reading[EnvelopePoint]]:
    """By the service conditions that the file names. Loads of no named condition are seagoing."""
    log = log or ImportLog()
    try:
        grids = read_grids(path)
        named = {
            condition or Condition.SEAGOING
            for grid in grids
            for condition in named_conditions(_first_rows(grid), log)
        }
        return {
            condition: read_envelope(grids, condition, log)
            for condition in ENVELOPE_FIELDS
            if condition in (named or {Condition.SEAGOING})
        }
    except InputError as error:
        name = Path(path).name
        raise (error if name in str(error) else placed(error, f"{name}:\n")) from None


def paste_into_envelope(
    points: Sequence[EnvelopePoint], grid: Grid, rows: Sequence[int], column: int, context: Context
) -> Reading[EnvelopePoint]:
    """Cells without a header. They add rows only if they bring their places."""
    fields = dict(enumerate(ENVELOPE.fields[column:]))
    # Faults name the table's rows, not the clipboard's.
    in_table = [(number + rows[0], cells) for number, cells in grid.rows]
    plain, notes = _plain_cells(in_table, fields)
    cells = replace(grid, rows=tuple((number - rows[0], cells) for number, cells in plain))
    new_row = (lambda: EnvelopePoint(0.0)) if fields[0].key in PLACE_LIMITS else None
    return Reading(paste_cells(points, ENVELOPE, cells, rows, column, context, new_row), tuple(notes))
