"""Gauged thicknesses as on the forms of IACS UR Z10, turned into a plain list."""

import re
from dataclasses import replace
from typing import NamedTuple

from engine.errors import require
from engine.studies.service.ageing import ShipSide
from projects.exchange.tables.cells import Cell, Grid
from projects.exchange.tables.headings import (
    HEADER_SEARCH_ROWS,
    is_number,
    numbers_columns,
    stacked_headings,
    title_lines,
)
from projects.exchange.tables.remarks import remarks_in, unheeded
from projects.exchange.tables.spoilt_cells import is_error
from projects.exchange.tables.titles import refuse_unit_column
from projects.exchange.tables.wording import (
    bracketed,
    line_of,
    named_in,
    names_foreign_unit,
    plain,
    says,
    split_unit,
    text_of,
    units_in,
)
from projects.inputs.decisions import STATED, Finding, ImportLog
from projects.units import SIZE

PORT, STARBOARD = ShipSide.PORT.value, ShipSide.STARBOARD.value
_NAMES = (r"strake|structural (member|component)", r"\bmember|\bname\b", r"plate position|description")
_PARTICULARS = r"ship|vessel|company|firm|operator|surveyor"
_GAUGED = r"gaug|measured|\bmeas\b|\butm?\b|actual"
_THICKNESS = r"thickness|\bthk\b|^t\b"
_DERIVED = r"dimin|\bdim\b|\bloss|wast|reduc|\bwear|\bpit|groov|remain|\bcorr|%|\bmean\b|average"
_NOT_GAUGED = (
    rf"{_DERIVED}|\borg\b|\borig|as[ -]?built|nominal|design|\bren(ewal)?\b|allow|alwb|\bmin|\bmax|voluntary"
    r"|\bdate\b|\bby\b|previous"
)
_COUNTER = r"\bno\b|\bnr\b|number|letter|frame|\bitem"
_SIDES = {PORT: r"\bp\b|\bport\b|\bps\b", STARBOARD: r"\bs\b|starboard|\bstbd?\b|\bsb\b"}
_TITLED_SIDES = {PORT: r"\bport side|^\W*port\W*$", STARBOARD: r"starboard|\bstbd\b"}
_BLANKS = ("", "-", "–", "—", "N/A", "n/a", "n.a.")
_YEAR = r"\b(?:19|20)\d\d\b"
_PROFILE = r"^(long\w*\W+)?(web|flange|face plate|stiffener|longitudinal)s?\W*$"
_OTHER_BLOCK = rf"{_PROFILE}|(survey|gauged).*{_YEAR}|\b(fr|frame|section)\W*(no\W*)?\d"
ALL_SETS = "all of them"


class _Column(NamedTuple):
    """`group` is the heading without its side and unit, which port and starboard share."""

    position: int
    group: str
    side: str
    unit: str


def _header_rows(grid: Grid) -> range | None:
    """From the row that heads the names to the last one before the numbers."""
    rows = grid.rows[:HEADER_SEARCH_ROWS]

    def is_text(index: int) -> bool:
        return not any(is_number(cell) or is_error(cell) for cell in rows[index][1])

    def heads_names(index: int) -> bool:
        texts = [text_of(cell) for cell in rows[index][1] if not says(_PARTICULARS, text_of(cell))]
        return any(says("|".join(_NAMES), text) for text in texts)

    for top in range(len(rows)):
        if heads_names(top) and len(set(rows[top][1]) - {""}) > 1 and not is_number(rows[top][1][0]):
            name = next(i for i, cell in enumerate(rows[top][1]) if says("|".join(_NAMES), text_of(cell)))
            bottom = top
            while bottom + 1 < len(rows) and is_text(bottom + 1):
                below = rows[bottom + 1][1]
                if name < len(below) and below[name] != "" and not heads_names(bottom + 1):
                    break
                bottom += 1
            if bottom + 1 < len(grid.rows) and any(
                map(is_number, (c for _, row in grid.rows[bottom + 1 :][:9] for c in row))
            ):
                heads_groups = top > 0 and says(r"section|reading|gauged", line_of(rows[top - 1][1][1:]))
                return range(top - 1 if heads_groups and is_text(top - 1) else top, bottom + 1)
    return None


def _column(position: int, texts: list[str]) -> _Column:
    heading = " ".join(texts)
    name, unit = split_unit(heading, SIZE)
    if not unit and names_foreign_unit(heading, SIZE):
        unit = units_in(heading)[-1]
    sides = named_in(name, _SIDES)
    group = re.sub("|".join(_SIDES.values()), " ", plain(name))
    unknown = [each for each in bracketed(group) if each.strip(" -/&")]
    return _Column(
        position=position,
        group=" ".join(re.findall(r"[\w%]+", group)),
        side=sides[0] if len(sides) == 1 else "",
        unit=unit or (unknown[0] if unknown and len(unknown[0]) < 5 else ""),
    )


def _spotless(column: _Column) -> str:
    """Its heading without the number of a spot. That of a frame, section or survey stays."""
    if says(r"\b(fr|frame|section|survey|ss)( no)? ?\d+$", column.group):
        return column.group
    return re.sub(r"\W?(?<!\d)\d{1,2}$", "", column.group)


def _sets_of_readings(columns: list[_Column]) -> list[list[_Column]]:
    """Neighbours under one heading: port and starboard, or several spots on a plate."""
    sets: list[list[_Column]] = []
    for column in columns:
        last = sets[-1][-1] if sets else None
        if last and last.position + 1 == column.position and _spotless(last) == _spotless(column):
            sets[-1].append(column)
        else:
            sets.append([column])
    return sets


def _gauged_columns(columns: list[_Column], titles: str, log: ImportLog) -> list[_Column]:
    """Of those that hold numbers. A bare `Thickness` beside other numbers may be the one as built."""
    possible = [each for each in columns if not says(_NOT_GAUGED, each.group)]
    gauged = [each for each in possible if says(_GAUGED, each.group) or (each.side and not each.group)]
    possible = [each for each in possible if not says(_COUNTER, each.group)]
    sets = _sets_of_readings(gauged or possible)
    require(sets, "This survey table has no column of gauged thicknesses. Head it 'gauged'.")
    options = {f"{each[0].position + 1}: {each[0].group[:70] or 'no heading'}": each for each in sets}
    has_losses = any(says(_DERIVED, each.group) for each in columns)
    is_named = gauged or (says(_THICKNESS, sets[0][0].group) and not has_losses)
    # Under the title `Diminution`, a bare P and S hold what is lost.
    may_be_losses = says(r"(?m)^(?!.*(gaug|measure)).*(dimin|\bloss|wastage)", titles) and not says(
        _GAUGED, sets[0][0].group
    )
    if len(sets) == 1 and is_named and not may_be_losses:
        return sets[0]
    if len(sets) > 1:
        options[ALL_SETS] = gauged or possible
    question = "Which column holds the gauged thicknesses that are wanted?"
    return options[log.decide("Readings in column", options, None, question, "Head it alone 'gauged'.")]


def _with_sides(columns: list[_Column], titles: str, log: ImportLog) -> list[_Column]:
    if any(each.side for each in columns):
        return columns
    if len(titled := named_in(titles, _TITLED_SIDES)) == 1:
        side = log.decide("Side", (PORT, STARBOARD), Finding(titled[0], STATED))
        return [each._replace(side=side) for each in columns]
    if len(columns) != 2 or columns[0].group != columns[1].group:
        return columns
    orders = {
        "port, starboard": (PORT, STARBOARD),
        "starboard, port": (STARBOARD, PORT),
        "no sides": ("", ""),
    }
    order = log.decide("The two readings", orders, Finding("port, starboard", "as on the forms of UR Z10"))
    return [each._replace(side=side) for each, side in zip(columns, orders[order], strict=True)]


def _question_mixed(text: str, log: ImportLog) -> None:
    log.decide(
        f"Readings under '{text[:30]}'",
        ("all count",),
        None,
        f"'{text[:40]}' may mark another survey, section or member. Do all readings count for this plating?",
        "Remove those that do not.",
    )


def _mixes_readings(heading: str, cells: list[Cell]) -> bool:
    """Whether an unused column shows that the readings are not all of plating, or not of one survey."""
    years = set(re.findall(_YEAR, line_of(cells)))
    has_surveys = says(r"year|date|survey", heading) and len(years) > 1
    return has_surveys or any(says(_PROFILE, text_of(cell)) for cell in cells)


def as_readings(grid: Grid, log: ImportLog) -> Grid:
    """One row for each reading, under the table's own headings. Rows keep their numbers in the file."""
    header = _header_rows(grid)
    if header is None:
        return grid
    stacks = stacked_headings(grid, header[0], header[-1])
    headings = [" ".join(texts) for texts in stacks]
    in_header = {cells for _, cells in grid.rows[header.start : header.stop]}
    rows = [
        (number, (*cells, *[""] * (len(stacks) - len(cells))))
        for number, cells in grid.rows[header.stop :]
        if cells not in in_header and not numbers_columns(cells)
    ]
    name = next(i for pattern in _NAMES for i, heading in enumerate(headings) if says(pattern, heading))
    sides = [
        i for i, heading in enumerate(headings) if says(r"^\W*(side|p ?/ ?s|port ?/ ?st\w+)\W*$", heading)
    ]
    numeric = [
        _column(index, texts)
        for index, texts in enumerate(stacks)
        if index != name
        and texts != stacks[name]
        and (says(_GAUGED, headings[index]) or any(is_number(cells[index]) for _, cells in rows))
    ]
    above = "\n".join(title_lines(grid, header.start))
    gauged = _gauged_columns(numeric, above, log)
    if not sides:
        gauged = _with_sides(gauged, above, log)
    units = {each.unit for each in gauged} - {""}
    if not units and any(
        SIZE.accepts(each.unit) and SIZE.name(each.unit) in ("in", "cm") for each in numeric
    ):
        question = "The readings name no unit, unlike their neighbours. What is their unit?"
        units = {log.decide("Unit of gauged", SIZE.sizes, None, question, "Write it in their heading.")}
    require(len(units) < 2, f"The columns of readings mix units: {', '.join(sorted(units))}.")

    own: tuple[Cell, ...] = ("strake", f"gauged [{min(units)}]" if units else "gauged", "side")
    width = max(map(len, in_header))
    listed: list[tuple[int, tuple[Cell, ...]]] = []
    titles = list(grid.rows[: header.start])
    block_side, empty = "", []
    for number, cells in rows:
        require(
            not grid.separator or not any(cells[width:]),
            f"Row {number} has more cells than the header. Does a value hold a '{grid.separator}'?",
        )
        readings = [each for each in gauged if cells[each.position] not in _BLANKS]
        for each in readings:
            side = cells[sides[0]] if sides else block_side or each.side
            listed.append((number, (cells[name], cells[each.position], side)))
        if readings:
            continue
        empty.append(str(number))
        if not any(map(is_number, cells)):
            titles.append((number, (line_of(cells),)))
            titled = named_in(line_of(cells), _TITLED_SIDES)
            block_side = titled[0] if len(titled) == 1 and len(gauged) == 1 else block_side
    for number, (line, *_) in titles[header.start :]:
        if listed and listed[0][0] < number < listed[-1][0] and says(_OTHER_BLOCK, text_of(line)):
            _question_mixed(text_of(line), log)
    used = {name, *sides[:1], *(each.position for each in gauged)}
    remarks = []
    for index in sorted(set(range(len(headings))) - used):
        unused = [cells[index] for _, cells in rows]
        refuse_unit_column(headings[index], unused, ("mm", *units))
        if _mixes_readings(headings[index], unused):
            _question_mixed(headings[index], log)
        remarks += remarks_in(headings[index], unused)
    notes = unheeded(remarks, headings, log) + [
        f"Column '{heading}' is not used." for i, heading in enumerate(headings) if heading and i not in used
    ]
    if empty:
        notes.append(f"Rows without a reading were passed over: row {', '.join(empty[:10])}.")
    return replace(
        grid,
        rows=(*titles[: HEADER_SEARCH_ROWS - 1], (grid.rows[header[-1]][0], own), *listed),
        spans=(),
        notes=(*grid.notes, *dict.fromkeys(notes)),
    )
