"""The one reader of tables: finds the header, matches columns to fields, and lists every fault."""

import difflib
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, Generic, TypeAlias

from engine.errors import InputError, require
from engine.section.strakes import Additions
from projects.exchange.tables.gaugings import as_readings
from projects.exchange.tables.grids import Cell, Grid
from projects.exchange.tables.headings import (
    HEADER_SEARCH_ROWS,
    header_columns,
    is_number,
    numbers_columns,
    refuse_rows_above,
)
from projects.exchange.tables.headings import HeadedColumn as HeadedColumn
from projects.exchange.tables.remarks import remarks_in, unheeded
from projects.exchange.tables.separators import SPACES, is_comment_line
from projects.exchange.tables.spoilt_cells import is_error, refuse_spoilt
from projects.exchange.tables.titles import question_titles, refuse_unit_column, with_titled_units
from projects.exchange.tables.wording import line_of, names_and_units, text_of
from projects.inputs.decisions import ImportLog, Undecided, placed
from projects.inputs.fields import REQUIRED, TEXT, Context, Field, Record, Schema, words
from projects.inputs.numbers import decimal_marks
from projects.inputs.studies import SURVEY

NOT_USED = "not used"
FAULTS_SHOWN = 200
TOTALS = ("sum", "total", "totals", "subtotal", "all")

Rows: TypeAlias = Sequence[tuple[int, tuple[Cell, ...]]]


class TableError(InputError):
    """All the faults of a table, each naming its row and column."""

    def __init__(self, faults: Sequence[str]) -> None:
        more = [f"... and {len(faults) - FAULTS_SHOWN} more."] if len(faults) > FAULTS_SHOWN else []
        super().__init__("\n".join([*faults[:FAULTS_SHOWN], *more]))
        self.faults = tuple(faults)


@dataclass(frozen=True)
class TableLayout:
    """Where a table's data starts in its grid, and what each column is."""

    grid: Grid
    first_row: int
    columns: tuple[HeadedColumn, ...]
    notes: tuple[str, ...] = ()
    header_rows: int = 1
    settled: frozenset[int] = frozenset()  # the columns whose meaning the user has chosen

    @property
    def fields(self) -> set[Field]:
        return {column.field for column in self.columns if column.field}

    @property
    def matched(self) -> int:
        return sum(column.field is not None for column in self.columns)


@dataclass(frozen=True)
class Reading(Generic[Record]):
    records: tuple[Record, ...]
    notes: tuple[str, ...]
    columns: tuple[HeadedColumn, ...] = ()  # with the units that titles and answers gave


@cache
def _names(schema: Schema[Record]) -> dict[str, Field]:
    return {
        words(name): field for field in schema.fields for name in (field.title, *field.synonyms, field.label)
    }


def layout_at(grid: Grid, header_row: int, schema: Schema[Record]) -> TableLayout:
    """The layout whose header is the given one of the filled rows, counted from 1; 0 means none."""
    if not 0 < header_row <= len(grid.rows):
        width = max(len(cells) for _, cells in grid.rows)
        return TableLayout(
            grid, 0, tuple(HeadedColumn(f"Column {index + 1}", None, "") for index in range(width))
        )
    columns, notes = header_columns(grid, header_row - 1, _names(schema))
    return TableLayout(grid, header_row, columns, notes)


def _best_layout(grid: Grid, schema: Schema[Record]) -> TableLayout:
    rows = range(1, min(len(grid.rows), HEADER_SEARCH_ROWS) + 1)
    candidates = [layout_at(grid, row, schema) for row in rows]

    def likeness(layout: TableLayout) -> tuple[int, ...]:
        """A row of numbers is no header, though a tee's `T` in it would name a column."""
        filled = [cell for cell in grid.rows[layout.first_row - 1][1] if cell != ""]
        is_data = sum(map(is_number, filled)) > len(layout.fields)
        return (0, 0, 0, 0) if is_data else (1, len(layout.fields), -layout.matched, len(filled))

    return max(candidates, key=likeness)


def _fields_in(grid: Grid, schema: Schema[Record]) -> set[Field]:
    rows = grid.unread.head if grid.unread else grid.rows
    if not rows:
        return set()
    try:
        return _best_layout(_listed(replace(grid, rows=rows), schema, ImportLog()), schema).fields
    except InputError as error:
        return set(schema.fields) if isinstance(error, Undecided) else set()


def _listed(grid: Grid, schema: Schema[Record], log: ImportLog) -> Grid:
    return as_readings(grid, log) if schema is SURVEY else grid


def _has_most_needed(fields: set[Field], schema: Schema[Record]) -> bool:
    needed = {field for field in schema.fields if field.empty is REQUIRED}
    return len(fields) > 1 and 2 * len(fields & needed) > len(needed)


def fitting_sheets(grids: Sequence[Grid], schema: Schema[Record]) -> list[str]:
    """The names of those that look like this kind of table."""
    return [grid.name for grid in grids if _has_most_needed(_fields_in(grid, schema), schema)]


def choose_grid(grids: Sequence[Grid], schema: Schema[Record]) -> Grid:
    """The sheet on view, even if it has faults, unless it is plainly something else, such as a cover."""
    grids = [grid for grid in grids if grid.rows or grid.unread]
    require(grids, "The table is empty.")
    if len(grids) == 1:
        return grids[0]
    found = [_fields_in(grid, schema) for grid in grids]
    best = max(found, key=len)
    for grid, fields in zip(grids, found, strict=True):
        has_most_needed = _has_most_needed(fields, schema)
        is_unreadable = grid.unread is not None and not grid.unread.head
        if grid.on_view and (is_unreadable or has_most_needed or 2 * len(fields) > len(best)):
            return grid
    return grids[found.index(best)]


def find_layout(grids: Sequence[Grid], schema: Schema[Record], log: ImportLog | None = None) -> TableLayout:
    """The sheet to read, and its row that looks most like this table's header."""
    grid = choose_grid(grids, schema).whole()
    require(grid.rows, "The table is empty.")
    return _with_unit_row(_best_layout(_listed(grid, schema, log or ImportLog()), schema))


def _with_unit_row(layout: TableLayout) -> TableLayout:
    """Take in a row of units under the header, if there is one."""
    if layout.first_row >= len(layout.grid.rows):
        return layout
    cells = layout.grid.rows[layout.first_row][1]
    headings = {
        str(cell) for cell in layout.grid.rows[layout.first_row - 1][1]
    }  # they may be merged downwards
    units = ["" if cell in headings else str(cell).strip("[]() ") for cell in cells] + [""] * len(
        layout.columns
    )
    measured = [
        unit
        for column, unit in zip(layout.columns, units, strict=False)
        if column.field and column.field.kind.numeric
    ]
    if not any(unit.strip("-") for unit in measured) or any(
        re.match(r"[+-]?[.,]?\d", unit) for unit in units
    ):
        return layout
    columns = tuple(
        column._replace(unit=unit)
        if column.field and column.field.kind is not TEXT and unit.strip("-")
        else column
        for column, unit in zip(layout.columns, units, strict=False)
    )
    if _unit_faults(columns):
        return layout
    for column, below in zip(layout.columns, columns, strict=True):
        quantity = column.field.kind.quantity if column.field else None
        if quantity and column.unit and quantity.accepts(column.unit) and quantity.accepts(below.unit):
            require(
                quantity.size(column.unit) == quantity.size(below.unit),
                f"Column '{column.heading}' has a second unit under it, {below.unit}. Remove one.",
            )
    return replace(layout, first_row=layout.first_row + 1, columns=columns, header_rows=2)


def _unit_faults(columns: Sequence[HeadedColumn]) -> list[str]:
    faults = []
    for heading, field, unit in columns:
        try:
            if field and field.kind.quantity and unit:
                field.kind.quantity.size(unit)
        except InputError as error:
            faults.append(f"Column '{heading}': {error}")
    return faults


def _header_faults(layout: TableLayout, schema: Schema[Record]) -> list[str]:
    fields = [column.field for column in layout.columns]
    missing = [field.label for field in schema.fields if field.empty is REQUIRED and field not in fields]
    faults = [f"This {schema.name} has no column for: {', '.join(missing)}."] if missing else []
    if not missing and not layout.matched:
        faults.append(f"None of these columns belongs in a {schema.name}.")
    for field in schema.fields:
        if fields.count(field) > 1:
            headings = " and ".join(
                f"'{column.heading}'" for column in layout.columns if column.field is field
            )
            faults.append(f"Columns {headings} both mean '{field.label}'. Rename or remove one.")
    return faults + _unit_faults(layout.columns)


def _without_unit(heading: str) -> str:
    return next((name for name, _ in names_and_units(heading)), heading)


def misspelt_columns(layout: TableLayout, schema: Schema[Record]) -> list[str]:
    """Unknown headings close to a field that has no column: ignoring them would change the result unseen."""
    used = {column.field for column in layout.columns}
    unused = {name: field for name, field in _names(schema).items() if field not in used and len(name) > 3}
    faults = []
    for column in layout.columns:
        name = words(_without_unit(re.split(r"[\[(]", column.heading)[0]))
        if not column.field and (close := difflib.get_close_matches(name, unused, 1, 0.8)):
            faults.append(
                f"Column '{column.heading}' is unknown. If it means '{unused[close[0]].label}', rename it."
            )
    return faults


def table_decimal_mark(cells: Sequence[Cell], separator: str, usual: str = "") -> str:
    marks = decimal_marks(cell for cell in cells if isinstance(cell, str))
    if len(marks) == 1:
        return marks.pop()
    # Tabs suit either mark, and with a decimal point 3.000 would hardly stand beside a bare 950.
    is_grouped = (
        separator == "\t"
        and not usual
        and any(re.fullmatch(r"-?\d+\.\d\d0", str(cell)) for cell in cells)
        and any(str(cell).isdecimal() for cell in cells)
    )
    return "?" if marks or separator == ";" or is_grouped else usual


def read_records(layout: TableLayout, schema: Schema[Record], context: Context) -> Reading[Record]:
    if faults := _header_faults(layout, schema):
        raise TableError(faults)
    titles = _titles(layout)
    rows = [
        (number, cells)
        for number, cells in layout.grid.rows[layout.first_row :]
        if number not in titles and not _is_aside(cells, layout)
    ]
    require(rows, f"The {schema.name} has a header but no rows.")
    require(len(rows) <= schema.max_rows, f"A {schema.name} may have at most {schema.max_rows:,} rows.")
    numeric = [i for i, column in enumerate(layout.columns) if column.field and column.field.kind.numeric]
    needed = [i for i in numeric if (field := layout.columns[i].field) and field.empty is REQUIRED]
    refuse_rows_above(layout.grid, layout.first_row - layout.header_rows, needed)
    mark = table_decimal_mark(
        [cells[i] for _, cells in rows for i in numeric if i < len(cells)],
        layout.grid.separator,
        layout.grid.decimal_mark,
    )
    log = context.log or ImportLog()
    _question_unheaded(layout, rows, log)
    lines = _title_lines(layout, rows)
    titled = _titled_columns(layout, rows, lines, log)
    columns = {
        column.field: (index, replace(context, unit=column.unit, decimal_mark=mark, log=log))
        for index, column in enumerate(titled)
        if column.field
    }

    records = []
    tallied = 0
    for position, (number, cells) in enumerate(rows, 1):
        values, errors = _row_values(cells, columns, schema, replace(context, decimal_mark=mark, log=log))
        if miscount := _miscount(cells, layout):
            errors = [InputError(miscount)]
        name = str(values.get("name") or "")
        if values.get("name") == "":
            values["name"] = f"{schema.name.split()[0].capitalize()} {position}"
        if schema.tally and not errors:
            tallied += schema.tally.count(values)
            require(tallied <= schema.tally.most, f"Row {number}: {schema.tally.refusal}")
        try:
            if not errors:
                records.append(schema.build(**values))
        except InputError as error:
            errors.append(error)
        for fault in errors:
            place = f"{fault_place(number, name, fault, schema)}: "
            if isinstance(fault, Undecided):
                raise placed(fault, place)
            faults.append(f"{place}{fault}")
    if faults:
        raise TableError(list(dict.fromkeys(faults)))
    for index, column in enumerate(titled):
        lines += [] if column.field else remarks_in(column.heading, _column_cells(rows, index))
    doubts = unheeded(lines, [f"[{column.unit}]" for column in titled], log)
    return Reading(tuple(records), (*doubts, *layout.grid.notes, *_notes(layout, rows)), tuple(titled))


def _row_values(
    cells: Sequence[Cell], columns: dict[Field, tuple[int, Context]], schema: Schema[Record], context: Context
) -> tuple[dict[str, Any], list[InputError]]:
    """An open question ends the row, so that it stays the last in the log."""
    values = {field.key: field.empty for field in schema.fields if field.empty is not REQUIRED}
    by_key = {field.key: cells[index] if index < len(cells) else "" for field, (index, _) in columns.items()}
    errors: list[InputError] = []
    if schema.sort_cells:
        try:
            schema.sort_cells(by_key, context)
        except InputError as error:
            return values, [error]
    for key, cell in by_key.items():
        field = schema.field(key)
        assert field
        try:
            refuse_spoilt(cell, field)
            values[key] = field.parse(cell, columns[field][1] if field in columns else context)
        except Undecided as question:
            return values, [question]
        except InputError as error:
            errors.append(error)
    return values, errors


def _column_cells(rows: Rows, index: int) -> list[Cell]:
    return [cells[index] for _, cells in rows if index < len(cells) and cells[index] != ""]


def _title_lines(layout: TableLayout, rows: Rows) -> list[str]:
    """Notes among and under the rows count as titles too."""
    read = {number for number, _ in rows}
    header = {column.heading for column in layout.columns} | {""}
    above = layout.grid.rows[: max(layout.first_row - layout.header_rows, 0)]
    # A heading that is merged downwards stands in the row above too, and speaks for its own column alone.
    titles = [layout.grid.name, *(line_of([cell for cell in row if cell not in header]) for _, row in above)]
    titles += [
        line_of(cells)
        for number, cells in layout.grid.rows[layout.first_row :]
        if number not in read and not header.issuperset(cells) and not numbers_columns(cells)
    ]
    return titles


def _titled_columns(
    layout: TableLayout, rows: Rows, titles: Sequence[str], log: ImportLog
) -> list[HeadedColumn]:
    question_titles(titles, list(layout.fields), log)
    cells = [list(map(text_of, _column_cells(rows, index))) for index in range(len(layout.columns))]
    for column, texts in zip(layout.columns, cells, strict=True):
        if not column.field:
            refuse_unit_column(column.heading, texts, ("m", "mm", *(each.unit for each in layout.columns)))
    return with_titled_units(layout.columns, cells, titles, log)


def _question_unheaded(layout: TableLayout, rows: Rows, log: ImportLog) -> None:
    """Numbers beside a column of numbers may share its heading, as port and starboard do."""
    for index, left in enumerate(layout.columns, 1):
        own = layout.columns[index] if index < len(layout.columns) else HeadedColumn("", None, "")
        if (
            own.heading
            or own.field
            or index in layout.settled
            or not (left.field and left.field.kind.numeric)
        ):
            continue
        if index == len(layout.columns) and layout.grid.separator:
            continue  # each such row is refused
        for number, cells in rows:
            if index < len(cells) and is_number(cells[index]) and cells[index] != cells[index - 1]:
                log.decide(
                    f"Column {index + 1}",
                    (NOT_USED,),
                    None,
                    f"Row {number} has a number in column {index + 1}, beside '{left.heading}', which has no "
                    "heading. May that column be left out?",
                    "Give it a heading, or remove it.",
                )
                break


def _titles(layout: TableLayout) -> set[int]:
    """The rows among the data that hold nothing but one text, merged across columns."""
    merged = {span.row for span in layout.grid.spans}
    return {
        number
        for number, cells in layout.grid.rows[layout.first_row :]
        if number in merged and len(cells) - cells.count("") == 1 and not is_error(cells[-1])
    }


def _miscount(cells: tuple[Cell, ...], layout: TableLayout) -> str:
    """Why a line's cells cannot be trusted to stand under their headings, if they cannot."""
    separator, width = layout.grid.separator, len(layout.columns)
    if separator == SPACES and len(cells) != width:
        return (
            f"It has {len(cells)} cells and the header has {width}. Where spaces part the cells, "
            "put quotes round text that holds a space, and write - for an empty cell."
        )
    if separator and any(cell != "" for cell in cells[width:]):
        return f"It has more cells than the header. Is there an unquoted '{separator}' in a value?"
    return ""


def _is_aside(cells: tuple[Cell, ...], layout: TableLayout) -> bool:
    """A comment line, a row of totals, or the header repeated on a new page."""
    filled = [str(cell) for cell in cells if cell != ""]
    is_comment = filled[0].startswith(("#", "//", "```")) and len(filled) < min(3, layout.matched)
    if layout.grid.separator == SPACES:
        is_comment = is_comment_line(filled[0])
    needed = [i for i, column in enumerate(layout.columns) if column.field and column.field.empty is REQUIRED]
    # A row that lacks only a cell or two is a faulty record, whatever its name.
    lacking = sum(i >= len(cells) or cells[i] == "" for i in needed)
    is_total = words(filled[0]) in TOTALS and 2 * lacking >= len(needed) > 0
    is_header = list(dict.fromkeys(filled)) == list(
        dict.fromkeys(c.heading for c in layout.columns if c.heading)
    )
    return (is_comment and not is_error(filled[0])) or is_total or is_header or numbers_columns(cells)


def fault_place(number: int, name: str, error: InputError, schema: Schema[Record]) -> str:
    field = schema.field(error.field)
    return (
        f"Row {number}" + (f" ({name[:40]})" if name else "") + (f", column '{field.label}'" if field else "")
    )


def _notes(layout: TableLayout, rows: list[tuple[int, tuple[Cell, ...]]]) -> list[str]:
    notes = list(layout.notes)
    if titles := [str(number) for number in sorted(_titles(layout))]:
        notes.append(f"Merged titles among the rows were passed over: row {', '.join(titles[:10])}.")
    last_used = max(index for index, column in enumerate(layout.columns) if column.field)
    short = [str(number) for number, cells in rows if len(cells) <= last_used]
    if short and layout.grid.separator:
        notes.append(f"Row {', '.join(short[:10])} ends early; the missing cells were read as empty.")
    notes += [f"Column '{c.heading}' is not used." for c in layout.columns if c.heading and not c.field]
    texts = [i for i, column in enumerate(layout.columns) if column.field and column.field.kind is TEXT]
    if failed := [str(n) for n, cells in rows if any(is_error(cells[i]) for i in texts if i < len(cells))]:
        notes.append(
            f"A name that looks like a formula's error was read as text: row {', '.join(failed[:10])}."
        )
    return notes


def read_table(
    grids: Sequence[Grid], schema: Schema[Record], context: Context | None = None
) -> Reading[Record]:
    """A doubtful heading is an error, and so is a question that the context's log does not answer."""
    context = context or Context()
    log = context.log or ImportLog()
    layout = find_layout(grids, schema, log)
    try:
        if faults := misspelt_columns(layout, schema):
            raise TableError(faults + _header_faults(layout, schema))
        reading = read_records(layout, schema, replace(context, log=log))
        return Reading(reading.records, (*log.understood, *reading.notes))
    except TableError as error:
        # Which sheet was read, or that a row is hidden, tells where to look for the fault.
        error.args = ("\n".join([str(error), *layout.grid.notes]),)
        raise


def cell_of(field: Field, record: object, context: Context) -> Cell:
    value = field.get(record)
    if isinstance(value, Additions):
        return ""  # a number would come back as typed
    text = field.show(value, context)
    return float(text.replace(",", ".")) if text and field.kind.numeric else text


def table_rows(
    records: Sequence[Record], schema: Schema[Record], system: str = "SI", decimal_mark: str = "."
) -> list[list[Cell]]:
    """The header and the rows, with every digit."""
    context = Context(system, decimal_mark=decimal_mark, exact=True)
    rows = [[cell_of(field, record, context) for field in schema.fields] for record in records]
    return [[field.header(system) for field in schema.fields], *rows]
