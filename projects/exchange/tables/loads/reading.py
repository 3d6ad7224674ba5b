"""Reads a load table from a file's grids, whether it is a list or a matrix."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from engine.errors import require
from engine.loads import plausibility
from engine.ship import Ship
from projects.exchange.tables.grids import Grid
from projects.exchange.tables.loads import hull, scatter, transfer
from projects.exchange.tables.loads.axes import matrix_points
from projects.exchange.tables.loads.headings import are_headings
from projects.exchange.tables.loads.labels import PHASE, Points, Role
from projects.exchange.tables.loads.lists import find_header, is_complete, list_points
from projects.exchange.tables.loads.matrices import is_matrix, read_matrix
from projects.exchange.tables.remarks import PLACES, unheeded
from projects.exchange.tables.titles import question_titles
from projects.exchange.tables.wording import line_of, says
from projects.inputs.decisions import Finding, ImportLog
from projects.inputs.fields import Record, Schema
from projects.inputs.loads import BONJEAN, SCATTER, TRANSFER_FUNCTION, WEIGHTS

SHEET = "Sheet"


class _Form(NamedTuple):
    """How a kind of table is laid out. `is_possible` tells a matrix from its transpose by the numbers."""

    roles: Sequence[Role]
    header: str
    matrix_roles: Sequence[Role] = ()
    corner: str = ""
    is_possible: Callable[[Points], bool] = bool
    read_in_titles: str = PLACES


_FORMS: dict[object, _Form] = {
    SCATTER: _Form(
        scatter.ROLES,
        "Hs [m], Tz [s], occurrences",
        scatter.ROLES,
        "Hs/Tz",
        scatter.is_possible,
        rf"{PLACES}|%|‰|per ?cent|(per|\bsum|total|observations)[\d\W]*|\d+ observations|\[s\]",
    ),
    TRANSFER_FUNCTION: _Form(
        transfer.LIST_ROLES,
        "heading [deg], frequency [rad/s], amplitude [MNm/m]",
        transfer.MATRIX_ROLES,
        "frequency [rad/s] / heading [deg]",
        are_headings,
        transfer.TITLES_READ,
    ),
    BONJEAN: _Form(
        hull.BONJEAN_ROLES,
        "x [m], draught [m], area [m2]",
        hull.BONJEAN_ROLES,
        "x [m] / draught [m]",
        hull.areas_grow,
        rf"{PLACES}|half|one side",
    ),
    WEIGHTS: _Form(hull.WEIGHT_ROLES, "name, mass [t], aft [m], forward [m]"),
}


@dataclass(frozen=True)
class LoadTable:
    """`period_kind` is that of a scatter table."""

    records: tuple[Any, ...]
    understood: tuple[str, ...]
    warnings: tuple[str, ...]
    period_kind: str


def _is_list(grid: Grid, form: _Form) -> bool:
    return is_complete(find_header(grid, form.roles), form.roles)


def has_headings(grid: Grid, schema: Schema[Record]) -> bool:
    """Whether these cells are a whole table, as opposed to values for the columns of the one on screen."""
    form = _FORMS[schema]
    header = find_header(grid, form.roles)
    is_headed = header is not None and sum(map(bool, header.columns.values())) >= 2
    return len(grid.rows) > 1 and (is_headed or (bool(form.matrix_roles) and is_matrix(grid)))


def _likeness(grid: Grid, schema: Schema[Record]) -> int:
    form = _FORMS[schema]
    if grid.unread:
        grid = replace(grid, rows=grid.unread.head)
    if (schema is TRANSFER_FUNCTION and says(PHASE, grid.name)) or not has_headings(grid, schema):
        return 0
    text = "\n".join([grid.name, *(line_of(cells) for _, cells in grid.rows[:10])])
    is_named = any(role.place_in(text) is not None for role in (form.matrix_roles or form.roles)[:1])
    return 2 if is_named or _is_list(grid, form) else 1


def choose_sheet(grids: Sequence[Grid], schema: Schema[Record], log: ImportLog) -> Grid:
    filled = [grid for grid in grids if grid.rows or grid.unread]
    require(filled, "The table is empty.")
    if len(filled) == 1:
        return filled[0].whole()
    likeness = {grid.name: _likeness(grid, schema) for grid in filled}
    alike = [grid for grid in filled if likeness[grid.name] == max(likeness.values())]
    found = Finding(alike[0].name, f"it looks like a {schema.name}") if len(alike) == 1 else None
    if not found and alike[0].on_view:
        found = Finding(alike[0].name, "it was on view")
        if SHEET not in log.answers:
            log.warnings.append(f"Several sheets look like a {schema.name}; '{found.option}' was read.")
    name = log.decide(
        SHEET,
        likeness,
        found,
        f"Which sheet holds the {schema.name}: {', '.join(repr(grid.name) for grid in alike[:8])}?",
        "Name it with --sheet, or save it in a file of its own.",
    )
    return next(grid for grid in filled if grid.name == name).whole()


def _points(grid: Grid, form: _Form, log: ImportLog) -> Points:
    if form.matrix_roles and not _is_list(grid, form) and is_matrix(grid):
        return matrix_points(read_matrix(grid), form.matrix_roles, form.is_possible, form.corner, log)
    remedy = f"Head the columns, each once, as in '{form.header}'."
    if form.matrix_roles:
        remedy += f" In a matrix, write '{form.corner}' in the corner, and numbers in the rest of that row."
    return list_points(grid, find_header(grid, form.roles), form.roles, remedy, log)


def read_load_table(
    grids: Sequence[Grid],
    schema: Schema[Record],
    ship: Ship,
    period_kind: str = "Tz",
    log: ImportLog | None = None,
) -> LoadTable:
    """`period_kind` is the project's. An open question raises `Undecided`, and stays in `log`."""
    log = log or ImportLog()
    grid = choose_sheet(grids, schema, log)
    require(grid.rows, "The table is empty.")
    points = _points(grid, _FORMS[schema], log)
    if schema in (BONJEAN, WEIGHTS):
        question_titles(points.titles.splitlines(), (), log)
    too_long = f"A {schema.name} may have at most {schema.max_rows:,} points."
    records: tuple[Any, ...]
    if schema is SCATTER:
        records, period_kind = scatter.read_scatter(points, period_kind, log)
        warnings = plausibility.scatter_warnings(records)
    elif schema is TRANSFER_FUNCTION:
        records = transfer.read_transfer(points, ship, log)
        warnings = plausibility.transfer_size_warnings(records, ship)
    elif schema is BONJEAN:
        records = hull.read_bonjean(points, ship, log)
        warnings = plausibility.bonjean_warnings(records, ship)
    else:
        records = hull.read_weights(points, ship, log)
        warnings = plausibility.weight_warnings(records, ship)
    require(len(records) <= schema.max_rows, too_long)
    labels = [variable.label for variable in points.variables.values()]
    # `x2` heads an end, and is no factor.
    said = [label for label in labels if not says(r"^x ?[12]\b", label)]
    lines = [*points.titles.splitlines(), *said, *points.remarks]
    log.warnings += unheeded(lines, labels, log, _FORMS[schema].read_in_titles)
    return LoadTable(records, (*log.understood, *grid.notes), (*log.warnings, *warnings), period_kind)
