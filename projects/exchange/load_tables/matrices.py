"""A load table as a matrix: one quantity down the side, one across the top, and a third in the cells."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from engine.errors import InputError, require
from projects.exchange.grids import Cell, Grid
from projects.exchange.load_tables.cells import NUMBER, Variable, is_blank, is_value, modulus, text_of
from projects.exchange.load_tables.decisions import BY_NUMBERS, STATED, Account, Finding
from projects.exchange.load_tables.labels import (
    IMAGINARY,
    PHASE,
    REAL,
    Points,
    Role,
    named_in,
    plain,
    says,
    without_brackets,
)
from projects.exchange.load_tables.lists import is_total, line_of
from projects.exchange.separators import SPACES, is_comment_line
from projects.exchange.tables import table_decimal_mark

AMPLITUDE = r"\bamp|\bmod|\babs\b|\bmag"
_PARTS = {"phase": PHASE, "real": REAL, "imaginary": IMAGINARY}
_NAMED_HEAD = re.compile(rf"(\D*?[ =:_])([+-]?{NUMBER})(\D*)")
_SEAS = {"head": 180.0, "beam": 90.0, "following": 0.0}


class Head(NamedTuple):
    """A column of a matrix: its value across the top, the words with that, and the part that it holds."""

    value: Cell
    label: str
    part: str


class Entry(NamedTuple):
    row: int
    side: Cell
    top: Cell
    cell: Cell
    part: str


@dataclass
class Matrix:
    """`side_label` and `top_label` stand along their axes; the corner may name either, or both."""

    corner: str = ""
    side_label: str = ""
    top_label: str = ""
    titles: list[str] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    mark: str = ""


def _head(cell: Cell) -> Head | None:
    if is_value(cell):
        return Head(cell, "", "")
    text = text_of(cell)[:100]
    if sea := re.fullmatch(r"(head|beam|following)( seas?)?", plain(text)):
        return Head(_SEAS[sea[1]], "heading deg", "")
    found = _NAMED_HEAD.fullmatch(without_brackets(text))
    if not found:
        return None
    label = f"{text[: found.start(2)]} {text[found.end(2) :]}"
    return Head(found[2], label, next(iter(named_in(label, _PARTS)), ""))


def _side_column(cells: Sequence[Cell]) -> int | None:
    """Where a row's numbers start, if it is a row of numbers."""
    if is_comment_line(text_of(cells[0])):
        return None
    return next((column for column, cell in enumerate(cells[:-1]) if is_value(cell)), None)


def _heads(cells: Sequence[Cell], side: int) -> dict[int, Head]:
    """The columns that a row would head, or none if it is no header."""
    if side < len(cells) and is_value(cells[side]):
        return {}
    heads = {
        column: _head(cell)
        for column, cell in enumerate(cells)
        if column > side and cell != "" and not is_total(cell)
    }
    found = {column: head for column, head in heads.items() if head}
    return found if len(found) == len(heads) else {}


def _aligned(grid: Grid, header: Sequence[Cell], first_row: Sequence[Cell]) -> Sequence[Cell]:
    """Spaces cannot mark an empty corner, and they split one of several words."""
    if grid.separator != SPACES:
        return header
    count = next((index for index, cell in enumerate(reversed(header)) if not is_value(cell)), len(header))
    if count == len(header):
        return ("", *header) if count == len(first_row) - 1 else header
    return (line_of(header[:-count]), *header[-count:]) if count else header


def _find_header(grid: Grid) -> tuple[int, int, int, Sequence[Cell]] | None:
    """The header's index, that of the first row of numbers, the side's column, and the header's cells."""
    for index, (_, cells) in enumerate(grid.rows[:100]):
        below = enumerate(grid.rows[index + 1 : index + 8], index + 1)
        first = next((at for at, (_, row) in below if _side_column(row) is not None), None)
        if first is None:
            continue
        side = _side_column(grid.rows[first][1]) or 0
        header = _aligned(grid, cells, grid.rows[first][1])
        is_last = not any(
            _heads(_aligned(grid, row, grid.rows[first][1]), side) for _, row in grid.rows[index + 1 : first]
        )
        follows = grid.rows[first + 1][1] if first + 1 < len(grid.rows) else grid.rows[first][1]
        is_header_itself = _heads(_aligned(grid, grid.rows[first][1], follows), _side_column(follows) or 0)
        if _heads(header, side) and is_last and not (is_header_itself and _side_column(follows) is not None):
            return index, first, side, header
    return None


def is_matrix(grid: Grid) -> bool:
    return _find_header(grid) is not None


def _with_parts(heads: dict[int, Head], cells: Sequence[Cell]) -> dict[int, Head]:
    """Under a second header row, such as `amplitude, phase`, a heading spans its parts."""
    spanned, last = {}, None
    for column in range(min(heads), max(len(cells), max(heads) + 1)):
        last = heads.get(column, last)
        text = text_of(cells[column]) if column < len(cells) else ""
        if last and (text or column in heads):
            part = next(iter(named_in(text, _PARTS)), "")
            spanned[column] = Head(
                last.value, last.label if part == "phase" else f"{last.label} {text}", part
            )
    return spanned


def _block_part(lines: Sequence[str]) -> str:
    """The part that the title over a block names, if it names one alone."""
    text = "\n".join(lines[-2:])
    parts = named_in(text, _PARTS)
    return parts[0] if len(parts) == 1 and not says(AMPLITUDE, text) else ""


def _check_spare_cells(matrix: Matrix, number: int, cells: Sequence[Cell], spare: list[Cell]) -> None:
    """Cells under no heading must be the phases, or the row's sum."""
    if len(spare) == len(cells) and says(PHASE + r"|nbheading", "\n".join(matrix.titles)):
        require(
            not says(r"phases? (first|then)|pairs?\b|alternat", "\n".join(matrix.titles)),
            "Head each column of amplitudes and of phases, as in 'amplitude 180, phase 180'.",
        )
        matrix.remarks.append("The first half of each row holds the amplitudes; the phases are not used.")
        return
    fault = f"Row {number} has more cells than the header."
    require(len(spare) == 1 and is_value(spare[0]), fault)
    total = sum(modulus(cell, matrix.mark)[0] for cell in cells if not is_blank(cell))
    require(math.isclose(modulus(spare[0], matrix.mark)[0], total, rel_tol=0.02), fault)
    matrix.remarks.append("The last column holds the sums, and is left out.")


def read_matrix(grid: Grid) -> Matrix:
    found = _find_header(grid)
    assert found
    index, first, side, header = found
    heads = _heads(header, side)
    first_heads, first_corner = heads, _wording(header[: side + 1])
    lines = [grid.name, *(line_of(cells) for _, cells in grid.rows[:index])]
    matrix = Matrix(line_of(header[: side + 1]), titles=list(lines))
    matrix.mark = table_decimal_mark(
        [c for _, cells in grid.rows[index:] for c in cells], grid.separator, grid.decimal_mark
    )
    if index and grid.separator != SPACES:
        over = grid.rows[index - 1][1]
        if len(over) > side + 1 and not is_comment_line(text_of(over[0])) and over[side + 1] != over[side]:
            matrix.side_label, matrix.top_label = line_of(over[: side + 1]), line_of(over[side + 1 :])
    for _, cells in grid.rows[index + 1 : first]:
        if is_comment_line(text_of(cells[0])):
            matrix.titles.append(line_of(cells))
            continue
        matrix.side_label += f" {line_of(cells[: side + 1])}"
        heads = _with_parts(heads, cells)
    matrix.top_label += " " + line_of([head.label for head in heads.values() if head.part != "phase"])
    part, lines = _block_part([*lines, matrix.corner]), []
    totals = {column for column, cell in enumerate(header) if is_total(cell)}

    for position, (number, cells) in enumerate(grid.rows[first:], first):
        start = cells[side] if side < len(cells) else ""
        if is_value(start) and not is_comment_line(text_of(cells[0])):
            if label := line_of(cells[:side]):
                matrix.side_label += "" if label in matrix.side_label else f" {label}"
            require(
                max(heads) < len(cells) or grid.separator != SPACES,
                f"Row {number} has fewer cells than the header. Write - for an empty cell.",
            )
            own = {column: cells[column] for column in heads if column < len(cells)}
            spare = [
                c
                for at, c in enumerate(cells)
                if at > side and c != "" and at not in heads and at not in totals
            ]
            if spare:
                _check_spare_cells(matrix, number, list(own.values()), spare)
            matrix.entries += [
                Entry(number, start, heads[column].value, cell, heads[column].part or part)
                for column, cell in own.items()
                if not is_blank(cell)
            ]
            continue
        if any(map(is_total, cells[: side + 1])):
            continue
        again = _aligned(grid, cells, grid.rows[first][1])
        new_heads = _heads(again, side)
        is_named_alike = bool(first_corner) and _wording(again[: side + 1]) == first_corner
        if new_heads and (new_heads == first_heads or is_named_alike):
            heads = heads if new_heads == first_heads and len(heads) != len(new_heads) else new_heads
            part, lines = _block_part([*lines, line_of(again[: side + 1])]) or ("" if lines else part), []
        elif is_comment_line(text_of(cells[0])) or sum(map(is_value, cells)) < min(2, len(heads)):
            lines.append(line_of(cells))
            part = _block_part(lines) or part
            if part != "phase":
                matrix.titles.append(lines[-1])
        elif start == "" and position == len(grid.rows) - 1:
            matrix.remarks.append(
                f"Row {number} has no value at the side. It is taken for the sums, and left out."
            )
        else:
            raise InputError(f"Row {number}: '{text_of(start)[:30]}' at the side is not a number.")
    return matrix


def _wording(cells: Sequence[Cell]) -> str:
    return plain(line_of(cells)).strip()


def _labels(matrix: Matrix, roles: Sequence[Role]) -> tuple[dict[str, str], list[str]]:
    """Each role's share of the corner's text, and the roles in the order that the corner names them."""
    corner = plain(matrix.corner)
    places = sorted((at, role.key) for role in roles if (at := role.place_in(corner)) is not None)
    ends = [at for at, _ in places[1:]] + [len(corner)]
    if len(corner) == len(matrix.corner):
        corner = matrix.corner  # as it was written, for messages
    labels = {key: corner[at:end].strip(" /\\") for (at, key), end in zip(places, ends, strict=False)}
    return labels, [key for _, key in places]


def _values(matrix: Matrix, account: Account) -> tuple[list[Entry], list[Entry]]:
    """The amplitudes or real parts, and the imaginary parts in the same order."""
    real = [entry for entry in matrix.entries if entry.part in ("", "real")]
    imaginary = {(entry.side, entry.top): entry for entry in matrix.entries if entry.part == "imaginary"}
    if any(entry.part == "phase" for entry in matrix.entries):
        account.remarks.append("The phases are not used.")
    require(real, "The matrix holds no amplitudes or values.")
    seen = set()
    for entry in real:
        place = f"{text_of(entry.side)} at the side and {text_of(entry.top)} at the top"
        require(
            (entry.side, entry.top) not in seen,
            f"Row {entry.row}: the cell with {place} is given twice. Keep one table in a file or sheet.",
        )
        require(
            (entry.part == "real") == ((entry.side, entry.top) in imaginary),
            f"Row {entry.row}: the cell with {place} needs both its real and its imaginary part.",
        )
        seen.add((entry.side, entry.top))
    return real, [imaginary[entry.side, entry.top] for entry in real if entry.part == "real"]


def matrix_points(
    matrix: Matrix,
    roles: Sequence[Role],
    is_possible: Callable[[Points], bool],
    example: str,
    account: Account,
) -> Points:
    """`roles` are the usual side, the usual top and the cells."""
    usual_side, usual_top, content = roles
    labels, named = _labels(matrix, roles)
    entries, imaginary = _values(matrix, account)
    account.remarks += dict.fromkeys(matrix.remarks)
    rows = [entry.row for entry in entries]

    def variable(role: Role, label: str, cells: list[Cell]) -> Variable:
        return Variable(f"{labels.get(role.key, '')} {label}".strip(), cells, rows, matrix.mark)

    def arranged(side: Role, top: Role) -> Points:
        variables = {
            side.key: variable(side, matrix.side_label, [entry.side for entry in entries]),
            top.key: variable(top, matrix.top_label, [entry.top for entry in entries]),
            content.key: variable(content, "", [entry.cell for entry in entries]),
        }
        if imaginary:
            variables["imaginary"] = variable(content, "", [entry.cell for entry in imaginary])
        return Points(variables, "\n".join([*matrix.titles, matrix.corner, matrix.top_label]))

    usual, turned = usual_top.title, usual_side.title
    ways = {usual: arranged(usual_side, usual_top), turned: arranged(usual_top, usual_side)}

    def names_alone(label: str, role: Role, other: Role) -> bool:
        return role.place_in(label) is not None and other.place_in(label) is None

    def is_labelled(side: Role, top: Role) -> bool:
        return names_alone(matrix.side_label, side, top) or names_alone(matrix.top_label, top, side)

    axes = [key for key in named if key != content.key]
    stated = None
    if is_labelled(usual_side, usual_top) != is_labelled(usual_top, usual_side):
        stated = usual if is_labelled(usual_side, usual_top) else turned
    elif axes[:1] == [usual_side.key]:
        stated = usual
    elif len(axes) == 2:
        stated = turned
    # A corner's order is a habit that not everyone shares, so the numbers may overrule it.
    possible = [way for way, points in ways.items() if is_possible(points)]
    found = Finding(stated, STATED) if stated else None
    if len(possible) == 1 and possible[0] != stated:
        found = Finding(possible[0], BY_NUMBERS)
    way = account.decide(
        "Across the top",
        ways,
        found,
        f"Does {usual_side.title} or {usual_top.title} run across the top?",
        f"Name the side and then the top in the corner cell, as in '{example}'.",
    )
    return ways[way]
