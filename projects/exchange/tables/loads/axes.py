"""Which axis of a matrix is which: by its labels and corner cell, and by what its numbers allow."""

from collections.abc import Callable, Sequence

from engine.errors import require
from projects.exchange.tables.grids import Cell
from projects.exchange.tables.loads.cells import Variable
from projects.exchange.tables.loads.labels import Points, Role
from projects.exchange.tables.loads.matrices import Entry, Matrix
from projects.exchange.tables.wording import plain, says, text_of
from projects.inputs.decisions import BY_NUMBERS, STATED, Finding, ImportLog

# What stands for an empty cell. In a scatter table it plainly means that no such sea occurs.
_FILLED_BY = {
    "amplitude": "A heading's curve runs straight across a gap, and is zero beyond its last cell.",
    "area": "A station's curve runs straight across a gap, and from zero at the baseline to its first cell.",
}


def _labels(matrix: Matrix, roles: Sequence[Role]) -> tuple[dict[str, str], list[str]]:
    """Each role's share of the corner's text, and the roles in the order that the corner names them."""
    corner = plain(matrix.corner)
    places = sorted((at, role.key) for role in roles if (at := role.place_in(corner)) is not None)
    ends = [at for at, _ in places[1:]] + [len(corner)]
    if len(corner) == len(matrix.corner):
        corner = matrix.corner  # as it was written, for messages
    labels = {key: corner[at:end].strip(" /\\") for (at, key), end in zip(places, ends, strict=False)}
    return labels, [key for _, key in places]


def _values(matrix: Matrix, log: ImportLog) -> tuple[list[Entry], list[Entry]]:
    """The amplitudes or real parts, and the imaginary parts in the same order."""
    real = [entry for entry in matrix.entries if entry.part in ("", "real")]
    imaginary = {(entry.side, entry.top): entry for entry in matrix.entries if entry.part == "imaginary"}
    if any(entry.part == "phase" for entry in matrix.entries):
        log.notes.append("The phases are not used.")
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


def _warn_of_blanks(matrix: Matrix, content: Role, log: ImportLog) -> None:
    blanks = [entry for entry in matrix.blanks if entry.part != "phase"]
    if content.key not in _FILLED_BY or not blanks:
        return
    first = blanks[0]
    count = "1 cell of the matrix is" if len(blanks) == 1 else f"{len(blanks):,} cells of the matrix are"
    log.warnings.append(
        f"{count} empty, first in row {first.row} under {text_of(first.top)}. {_FILLED_BY[content.key]} "
        "Write 0 where zero is meant."
    )


def matrix_points(
    matrix: Matrix, roles: Sequence[Role], is_possible: Callable[[Points], bool], example: str, log: ImportLog
) -> Points:
    """`roles` are the usual side, the usual top and the cells."""
    usual_side, usual_top, content = roles
    labels, named = _labels(matrix, roles)
    if matrix.rival_rows and (not named or says(r"\bto\b|max|upper", matrix.corner)):
        upper, lower = matrix.rival_rows
        question = (
            f"Rows {upper} and {lower} could both head the matrix. Are the values in row {lower} meant?"
        )
        remedy = (
            "Keep one row of them, with bins as in 5-7, and write a number at the side of each row below."
        )
        log.decide("The header is", (f"row {lower}",), None, question, remedy)
    if content.key != "amplitude":  # elsewhere a title such as `design phase` names no part
        matrix.entries = [entry._replace(part="") for entry in matrix.entries]
    entries, imaginary = _values(matrix, log)
    log.notes += dict.fromkeys(matrix.notes)
    _warn_of_blanks(matrix, content, log)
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
    way = log.decide(
        "Across the top",
        ways,
        found,
        f"Does {usual_side.title} or {usual_top.title} run across the top?",
        f"Name the side and then the top in the corner cell, as in '{example}'.",
    )
    return ways[way]
