"""A load table with one point in each row and a heading over each column."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from engine.errors import InputError, require
from projects.exchange.tables.grids import Cell, Grid
from projects.exchange.tables.headings import HEADER_SEARCH_ROWS, numbers_columns, refuse_rows_above
from projects.exchange.tables.loads.cells import Variable, is_blank, is_comment, is_value
from projects.exchange.tables.loads.labels import Points, Role
from projects.exchange.tables.reader import TOTALS, table_decimal_mark
from projects.exchange.tables.remarks import MODIFIERS, remarks_in
from projects.exchange.tables.separators import SPACES
from projects.exchange.tables.spoilt_cells import is_error
from projects.exchange.tables.titles import refuse_unit_column
from projects.exchange.tables.wording import line_of, plain, text_of, without_brackets
from projects.inputs.decisions import STATED, Finding, ImportLog
from projects.inputs.fields import words

NO_COLUMN = "none"
_TRANSFER_CASES = r"factor|speed|froude|^(u|v|fn|x)\b|station|frame|section|position|draught|draft"
_UNIT = re.compile(r"[\[(].*[\])]|[^\d\s]{0,8}2?")


class Header(NamedTuple):
    """`columns` holds, for each role, those that name it best."""

    row: int
    labels: list[str]
    columns: dict[str, list[int]]


def is_total(cell: Cell) -> bool:
    return isinstance(cell, str) and words(without_brackets(cell)) in (*TOTALS, "σ", "grandtotal")


def _header_at(grid: Grid, index: int, roles: Sequence[Role]) -> Header:
    labels = [text_of(cell)[:200] for cell in grid.rows[index][1]]
    columns: dict[str, list[int]] = {}
    for role in roles:
        taken = {column for found in columns.values() for column in found}
        ranks = {column: role.rank(label) for column, label in enumerate(labels) if column not in taken}
        best = min((rank for rank in ranks.values() if rank is not None), default=None)
        columns[role.key] = [column for column, rank in ranks.items() if rank == best and best is not None]
    return Header(index, labels, columns)


def find_header(grid: Grid, roles: Sequence[Role]) -> Header | None:
    """The row without numbers that names most roles; of equals, the one nearest the numbers."""
    best, most = None, 1
    for index, (_, cells) in enumerate(grid.rows[:HEADER_SEARCH_ROWS]):
        if not any(map(is_value, cells)):
            header = _header_at(grid, index, roles)
            count = sum(map(bool, header.columns.values()))
            if count >= most and (best is None or count > most or header.labels != best.labels):
                best, most = header, count
    return best


def is_complete(header: Header | None, roles: Sequence[Role]) -> bool:
    """A heading that holds a number, as `RAO 180°` does, belongs to a matrix."""
    if header is None:
        return False
    needed = [header.columns[role.key] for role in roles if role.required]
    labels = [plain(header.labels[column]) for columns in needed for column in columns]
    is_numbered = any(re.search(r"[ =]\d+(\.\d+)?( ?°| deg|\s*$)", without_brackets(each)) for each in labels)
    return all(len(columns) == 1 for columns in needed) and not is_numbered


def _bare_header(grid: Grid, roles: Sequence[Role]) -> Header:
    """For a table whose headings name nothing: the row over its first numbers, if there is one."""
    first = next((i for i, (_, cells) in enumerate(grid.rows) if sum(map(is_value, cells)) >= 2), None)
    if first is None:
        raise InputError("The table has no rows of numbers.")
    width = len(grid.rows[first][1])
    has_labels = first > 0 and len(grid.rows[first - 1][1]) >= width
    labels = [text_of(cell) for cell in grid.rows[first - 1][1]] if has_labels else [""] * width
    return Header(first - 1, labels, {role.key: [] for role in roles})


def _chosen_columns(header: Header, roles: Sequence[Role], remedy: str, log: ImportLog) -> dict[str, int]:
    names = [
        f"{index + 1}: {label[:30]}" if label else f"{index + 1}" for index, label in enumerate(header.labels)
    ]
    are_all_named = all(len(header.columns[role.key]) == 1 for role in roles if role.required)
    used = {column for columns in header.columns.values() for column in columns}
    has_spare = any(
        index not in used and (label or not are_all_named) for index, label in enumerate(header.labels)
    )
    chosen = {}
    for role in roles:
        columns = header.columns[role.key]
        if are_all_named and len(columns) <= 1 and not has_spare:
            if columns:
                chosen[role.key] = columns[0]
            continue
        found = Finding(names[columns[0]], STATED) if len(columns) == 1 else None
        if not columns and not role.required:
            found = Finding(NO_COLUMN, "no heading names it")
        name = log.decide(
            f"Column of {role.title}",
            names if role.required else [NO_COLUMN, *names],
            found,
            f"Which column holds {role.title}?",
            remedy,
        )
        if name != NO_COLUMN:
            require(names.index(name) not in chosen.values(), f"Column {name} is given two meanings.")
            chosen[role.key] = names.index(name)
    return chosen


def list_points(
    grid: Grid, header: Header | None, roles: Sequence[Role], remedy: str, log: ImportLog
) -> Points:
    """Each point also gets a variable `title`: the text between it and the numbers before it."""
    header = header or _bare_header(grid, roles)
    chosen = _chosen_columns(header, roles, remedy, log)
    labels, width = list(header.labels), len(header.labels)
    needed = [chosen[role.key] for role in roles if role.required]
    refuse_rows_above(grid, header.row, needed)
    lines = [line_of(cells) for _, cells in grid.rows[: max(header.row, 0)]]
    titles = [grid.name, *lines]
    numbers: list[int] = []
    table: list[list[Cell]] = []
    above: list[Cell] = []
    for position, (number, row) in enumerate(grid.rows[header.row + 1 :]):
        cells = [*row, *[""] * (width - len(row))]
        filled = [cell for cell in cells if cell != ""]
        texts = [text_of(cell) for cell in cells]
        values = sum(is_value(cells[column]) for column in needed)
        if (
            position == 0
            and not any(map(is_value, cells))
            and len(row) > max(needed)
            and all(map(_UNIT.fullmatch, texts))
        ):
            labels = [
                f"{label} [{unit.strip('[]()')}]" if unit else label
                for label, unit in zip(labels, texts, strict=False)
            ]
        elif is_total(filled[0]) and values < len(needed) - ("name" in chosen):
            log.notes.append(f"Row {number} is a total, and is left out.")
        elif texts[:width] == header.labels:
            continue
        elif (not table or "name" in chosen) and numbers_columns(cells):
            log.notes.append(f"Row {number} numbers the columns, and is left out.")
        elif _is_title(cells, values, needed, has_names="name" in chosen):
            lines.append(line_of(cells))
            titles.append(lines[-1])
            if "name" in chosen:
                log.notes.append(f"Row {number}, '{lines[-1][:40]}', holds no weight.")
        else:
            require(
                all(cell == "" for cell in cells[width:]), f"Row {number} has more cells than the header."
            )
            require(
                grid.separator != SPACES or len(row) == width,
                f"Row {number} has fewer cells than the header. Write - for an empty cell.",
            )
            numbers.append(number)
            table.append(cells)
            above.append("\n".join(lines))
            lines = []
    require(table, "The table has a header but no rows.")
    numeric = [column for key, column in chosen.items() if key not in ("name", "quantity", "choice")]
    mark = table_decimal_mark(
        [cells[column] for cells in table for column in numeric], grid.separator, grid.decimal_mark
    )
    variables = {
        key: Variable(labels[column], [cells[column] for cells in table], numbers, mark)
        for key, column in chosen.items()
    }
    remarks = []
    modifiers = _TRANSFER_CASES if "amplitude" in chosen else rf"{MODIFIERS}|stbd|starboard"
    for column in sorted(set(range(width)) - set(chosen.values())):
        remarks += remarks_in(header.labels[column], [cells[column] for cells in table], modifiers)
        refuse_unit_column(header.labels[column], [cells[column] for cells in table], ("m", "t", "m2", "m²"))
    unused = [label for column, label in enumerate(header.labels) if label and column not in chosen.values()]
    log.notes += [f"Column '{label[:40]}' is not used." for label in unused]
    for column, label in enumerate(header.labels):
        if not label and column not in chosen.values() and any(is_value(cells[column]) for cells in table):
            # It may share its neighbour's heading, as port and starboard do.
            said = log.warnings if column - 1 in numeric and header.labels[column - 1] else log.notes
            said.append(f"Column {column + 1} has no heading, and is not used.")
    return Points(variables | {"title": Variable("", above, numbers, mark)}, "\n".join(titles), remarks)


def _is_title(cells: Sequence[Cell], values: int, needed: Sequence[int], *, has_names: bool) -> bool:
    """A comment, a line of text alone, or one such as `Heading, 150` that opens a block."""
    filled = [cell for cell in cells if not is_blank(cell)]
    first = text_of(filled[0]) if filled else ""
    if any(map(is_error, cells)):
        return False
    if is_comment(first) and not (has_names and values == len(needed)):
        return True
    if len(set(filled)) <= 1 and not values:
        return True
    return not has_names and re.match(r"(wave )?(heading|direction|speed)\b", plain(first)) is not None
