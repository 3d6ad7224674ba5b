"""An envelope as a loading manual prints it: its own headings, and sagging below zero.

No doubtful column is read in the way that would make the load smaller.
"""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TypeAlias

from engine.errors import InputError, require
from engine.loads.envelope import ENVELOPE_FIELDS, PLACE_LIMITS, Condition, EnvelopePoint, rows_out_of_order
from projects.exchange.tables.envelope_headings import (
    EITHER_SHEAR,
    LEAST_MOMENT,
    UNCLEAR_LOAD,
    Meaning,
    meaning_of,
)
from projects.exchange.tables.grids import Cell, Grid, read_grids
from projects.exchange.tables.pasting import paste_cells
from projects.exchange.tables.reader import (
    HEADER_SEARCH_ROWS,
    Reading,
    TableError,
    TableLayout,
    find_layout,
    misspelt_columns,
    read_records,
)
from projects.files import FilePath
from projects.inputs.envelopes import ENVELOPE
from projects.inputs.fields import Context, Field

Row: TypeAlias = tuple[int, tuple[Cell, ...]]
_LABELS = {field.key: field.label for field in ENVELOPE.fields}
_PRINTED_NEGATIVE = ("sagging", "shear_negative")
_NUMBER = re.compile(r"([-−–+]?)\s*([.,]?\d[\d.,'’\s]*)")
_FRAME_PREFIX = re.compile(r"^(?:#|fr(?:ame|m)?\.?)\s*(?=-?\d[\d.,]*$)", re.IGNORECASE)


def _sign(cells: Sequence[Cell], index: int) -> int | None:
    """None for a cell that holds no number."""
    match = _NUMBER.match(str(cells[index])) if index < len(cells) else None
    if match is None:
        return None
    if not re.search("[1-9]", match[2]):
        return 0
    return 1 if match[1] in ("", "+") else -1


def _numbers_with_sign(rows: Sequence[Row], index: int, sign: int) -> list[int]:
    return [number for number, cells in rows if _sign(cells, index) == sign]


def _header_index(grid: Grid) -> int | None:
    """The row that names a place and most loads."""

    def score(cells: Sequence[Cell]) -> int:
        keys = {meaning_of(str(cell)).key for cell in cells} - {""}
        return len(keys) if keys & set(PLACE_LIMITS) else 0

    scores = [score(cells) for _, cells in grid.rows[:HEADER_SEARCH_ROWS]]
    return scores.index(max(scores)) if any(scores) else None


def _meanings(grid: Grid, header: int) -> list[Meaning]:
    """A row of units under the header may settle what 'max' and 'min' are."""
    headings = [str(cell) for cell in grid.rows[header][1]]
    under = grid.rows[header + 1][1] if header + 1 < len(grid.rows) else ()
    meanings = [meaning_of(heading) for heading in headings]
    for index, unit in enumerate(under[: len(headings)]):
        with_unit = meaning_of(f"{headings[index]} [{str(unit).strip('[]() ')}]")
        if not meanings[index].unit and with_unit.unit:
            meanings[index] = with_unit
    return meanings


def _keys(meaning: Meaning, is_ever_positive: bool) -> tuple[str, ...]:
    if meaning.key == EITHER_SHEAR:
        return ("shear_positive", "shear_negative")
    if meaning.key == LEAST_MOMENT:
        return () if is_ever_positive else ("sagging",)
    return (meaning.key,) if meaning.key in _LABELS else ()


def _named_conditions(grid: Grid) -> set[str]:
    header = _header_index(grid)
    return set() if header is None else {each.condition for each in _meanings(grid, header) if each.key}


def has_header(grid: Grid) -> bool:
    return _header_index(grid) is not None


def with_own_headings(grid: Grid, condition: str) -> Grid:
    """With the table's own names over the columns that belong to this service condition."""
    header = _header_index(grid)
    if header is None:
        return grid
    old = grid.rows[header][1]
    meanings = _meanings(grid, header)
    named = {meaning.key for meaning in meanings if meaning.condition == condition}
    columns: list[tuple[int, str]] = []
    notes = list(grid.notes)
    for index, meaning in enumerate(meanings):
        is_others = meaning.condition != condition and (meaning.condition or meaning.key in named)
        keys = _keys(meaning, bool(_numbers_with_sign(grid.rows[header + 1 :], index, 1)))
        if is_others and meaning.key:
            columns.append((index, f"{meaning.condition or 'seagoing'} only: {old[index]}"))
        elif not keys:
            columns.append((index, str(old[index])))
        else:
            unit = f" [{meaning.unit}]" if meaning.unit else ""
            columns += [(index, _LABELS[key] + unit) for key in keys]
            labels = " and ".join(f"'{_LABELS[key]}'" for key in keys)
            if not str(old[index]).casefold().startswith(_LABELS[keys[0]].casefold()):
                notes.append(f"Column '{old[index]}' was read as {labels}.")

    def rewritten(cells: tuple[Cell, ...]) -> tuple[Cell, ...]:
        if cells == old:
            return tuple(heading for _, heading in columns)
        return (*(cells[index] for index, _ in columns if index < len(cells)), *cells[len(old) :])

    rows = tuple((number, rewritten(cells)) for number, cells in grid.rows[header:])
    return replace(grid, rows=rows, notes=tuple(notes))


def _unread_loads(layout: TableLayout, settled: Collection[int]) -> list[str]:
    """Passing over such a column would leave a load out."""
    faults = []
    rows = layout.grid.rows[layout.first_row :]
    for index, column in enumerate(layout.columns):
        if column.field or index in settled or " only: " in column.heading:
            continue
        key = meaning_of(column.heading).key
        positive = _numbers_with_sign(rows, index, 1)
        if key == LEAST_MOMENT and positive:
            faults.append(
                f"Row {positive[0]}, column '{column.heading}': A positive minimum moment is either a "
                "sagging magnitude or a minimum hogging moment. Name the column 'sagging' or 'least hog'."
            )
        elif key in (UNCLEAR_LOAD, LEAST_MOMENT) and (positive or _numbers_with_sign(rows, index, -1)):
            names = ", ".join(f"'{label}'" for key, label in _LABELS.items() if key not in PLACE_LIMITS)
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
            if _sign(cells, index) == -1:
                cell = cells[index]
                cells[index] = cell[1:].strip() if isinstance(cell, str) else -cell
        notes.append(f"Column '{field.label}' is wholly negative, and was read as magnitudes.")
    if faults:
        raise TableError(faults)
    return tuple((number, tuple(cells)) for (number, _), cells in zip(rows, edited, strict=True)), notes


def read_envelope_layout(layout: TableLayout, settled: Collection[int] = ()) -> Reading[EnvelopePoint]:
    """`settled` are the columns whose meaning the user has chosen."""
    if faults := _unread_loads(layout, settled):
        raise TableError(faults)
    fields = {index: column.field for index, column in enumerate(layout.columns) if column.field}
    places = [index for index, field in fields.items() if field.key in PLACE_LIMITS]
    require(places, "This envelope has no column for the place: frame, x or x/L.")
    require(len(fields) > len(places), "This envelope has no column of moments or shear forces.")
    rows, notes = _plain_cells(layout.grid.rows[layout.first_row :], fields)
    plain = TableLayout(replace(layout.grid, rows=rows), 0, layout.columns)
    reading = read_records(plain, ENVELOPE, Context())

    numbers = [number for number, cells in rows if any(_sign(cells, index) is not None for index in places)]
    if faults := [
        f"Row {numbers[forward]} does not lie forward of row {numbers[aft]}. List the rows from aft."
        for aft, forward in rows_out_of_order(reading.records)
    ]:
        raise TableError(faults)
    for index, field in fields.items():
        is_bare = all(_NUMBER.fullmatch(str(cells[index])) for _, cells in rows if _sign(cells, index))
        if field.unit("SI") and not layout.columns[index].unit and is_bare:
            notes.append(f"Column '{field.label}' names no unit, and was read in {field.unit('SI')}.")
    return Reading(reading.records, (*reading.notes, *notes))


def read_envelope(grids: Sequence[Grid], condition: str = Condition.SEAGOING) -> Reading[EnvelopePoint]:
    """Read without asking: a doubtful heading is an error."""
    layout = find_layout([with_own_headings(grid, condition) for grid in grids], ENVELOPE)
    if faults := misspelt_columns(layout, ENVELOPE):
        raise TableError(faults)
    return read_envelope_layout(layout)


def read_envelope_file(path: FilePath) -> dict[str, Reading[EnvelopePoint]]:
    """By service condition: seagoing, and any other that the file's headings name."""
    try:
        grids = read_grids(path)
        named = {Condition.SEAGOING}.union(*map(_named_conditions, grids))
        return {
            condition: read_envelope(grids, condition) for condition in ENVELOPE_FIELDS if condition in named
        }
    except InputError as error:
        name = Path(path).name
        raise (error if name in str(error) else InputError(f"{name}:\n{error}")) from None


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
