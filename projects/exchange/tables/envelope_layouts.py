"""A loading manual's table, in any of its layouts, turned into plain columns for one service condition.

The condition may stand in a heading, over several headings, in a title, in the sheet's name, over a block of
rows or in a column of its own.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeAlias

from engine.errors import require
from engine.loads.envelope import ENVELOPE_FIELDS, PLACE_LIMITS, Condition
from projects.exchange.tables.cells import Cell, Grid
from projects.exchange.tables.envelope_headings import (
    BOTH_MOMENTS,
    BOTH_SIGNS,
    EITHER_MOMENT,
    EITHER_SHEAR,
    LEAST_MOMENT,
    Meaning,
    conditions_in,
    is_wholly_known,
    meaning_of,
)
from projects.exchange.tables.headings import (
    HEADER_SEARCH_ROWS,
    is_number,
    numbers_columns,
    refuse_rows_above,
    stacked_headings,
    title_lines,
)
from projects.exchange.tables.spoilt_cells import is_error
from projects.exchange.tables.titles import question_title
from projects.exchange.tables.wording import (
    COUNTED_AFT,
    FROM_A_FRAME,
    FROM_FORWARD_END,
    FROM_MIDSHIPS,
    NUMBERED_PLACES,
    is_unit,
    line_of,
    says,
    stated_units,
    text_of,
)
from projects.inputs.decisions import STATED, ImportLog, only
from projects.inputs.envelopes import ENVELOPE, MANUAL_FORCE, MANUAL_MOMENT
from projects.inputs.fields import words
from projects.inputs.numbers import plain_digits

Row: TypeAlias = tuple[int, tuple[Cell, ...]]
LABELS = {field.key: field.label for field in ENVELOPE.fields}
NUMBER = re.compile(r"([-−–+]?)\s*([.,]?\d[\d.,'’\s]*)")
_BOTH_SIGNS = re.compile(rf"^(?:{BOTH_SIGNS})\s*(?=[.,]?\d)")
_PAIRS = {EITHER_MOMENT: ("hogging", "sagging"), EITHER_SHEAR: ("shear_positive", "shear_negative")}
_IS = r"[\s:=(]*(?:(?:bending|moments?|is|are|taken|as|for|in|means|denotes|values?|sign)\b[\s:=(]*)*"
_PLUS, _MINUS = r"(?:positive|\+(?:ve)?\)?)", r"(?:negative|[-−–]ve|\([-−–]\)|[-−–](?= ?[=:),]|$))"
_HOGGING, _SAGGING = r"\bhog(?:ging)?\b", r"\bsag(?:ging)?\b"
_SIGN_STATEMENT = re.compile(
    rf"({_HOGGING}|{_SAGGING}){_IS}({_PLUS}|{_MINUS})|({_PLUS}|{_MINUS}){_IS}({_HOGGING}|{_SAGGING})",
    re.IGNORECASE,
)
_MOMENT_SIGN = (
    r"(?=.*(positive|negative|\bplus\b|\bminus\b|[<>] ?0(?![.,]?\d)))(?=.*(\b(hog|sag)|tension|compression))"
)
# A title may deny a condition, or hold one in the ship's name.
_NOT_PLAINLY = r"\b(not|non|no(?![.:]| ?\d)|except|excl\w*|m[./]?v|m[./]t)\b|unflood|intact.*flood"
_SHEAR_SIGN = r"(shear|\bsf\b)[^,;]*\b(up|down)(wards?)?\b|(shear|\bsf\b)[^,;]*(reversed|opposite)"
AS_MIDSHIP, OPPOSITE = "a net downward load aft of the section", "a net upward load aft of the section"
EVERY_CONDITION = "all that it names"


class _Table(NamedTuple):
    """Each of `rows` comes with the conditions of its block or its own cell. `titles` are all other text, and
    `footnotes` those of them that follow the header. `block_titles` name a condition among the rows.
    """

    top: int
    headings: list[str]
    meanings: list[Meaning]
    rows: list[tuple[Row, tuple[str, ...]]]
    titles: list[str]
    footnotes: list[str]
    block_titles: list[str]


class _Column(NamedTuple):
    """`key` is the field that the file's column at `source` fills, if any."""

    source: int
    key: str
    has_both_signs: bool = False
    is_negated: bool = False


def sign_of(cells: Sequence[Cell], index: int) -> int | None:
    """None for a cell that holds no number."""
    match = NUMBER.match(plain_digits(str(cells[index]))) if index < len(cells) else None
    if match is None:
        return None
    if not re.search("[1-9]", match[2]):
        return 0
    return 1 if match[1] in ("", "+") else -1


def _is_load(meaning: Meaning) -> bool:
    return meaning.key not in ("", *PLACE_LIMITS)


def _is_text(cells: Sequence[Cell]) -> bool:
    return not any(is_number(cell) or is_error(cell) for cell in cells)


def _is_header_tier(cells: Sequence[Cell], places: Sequence[int]) -> bool:
    """Whether a row next to the one that names the place belongs to the header, and is no title."""
    texts = [text_of(cell) for index, cell in enumerate(cells) if cell != "" and index not in places]
    alone = set(map(text_of, cells)) - {""}
    is_single = len(alone) == 1 and (
        cells[0] != "" or not all(is_wholly_known(text) or is_unit(text) for text in alone)
    )
    known = (
        meaning_of(text).key or meaning_of(text).conditions or is_unit(text.strip("[]() ")) for text in texts
    )
    return _is_text(cells) and not is_single and any(known)


def _header(grid: Grid) -> range | None:
    """The rows round the one that names a place and most loads."""
    rows = grid.rows[:HEADER_SEARCH_ROWS]

    def score(cells: Sequence[Cell]) -> int:
        keys = {meaning_of(text_of(cell)).key for cell in cells} - {""}
        return 2 * len(keys) + _is_text(cells) if keys & set(PLACE_LIMITS) else 0

    scores = [score(cells) for _, cells in rows]
    if not any(scores):
        return None
    top = bottom = scores.index(max(scores))
    places = [i for i, cell in enumerate(rows[top][1]) if meaning_of(text_of(cell)).key in PLACE_LIMITS]

    def heads_groups(cells: Sequence[Cell]) -> bool:
        over_places = (text_of(cells[index]) for index in places if index < len(cells))
        is_free = all(not text or meaning_of(text).key in PLACE_LIMITS for text in over_places)
        return is_free and _is_header_tier(cells, places)

    while top > 0 and heads_groups(rows[top - 1][1]):
        top -= 1
    while bottom + 1 < len(rows) and _is_header_tier(rows[bottom + 1][1], places):
        bottom += 1
    return range(top, bottom + 1)


def has_header(grid: Grid) -> bool:
    return _header(grid) is not None


def _heading(texts: Sequence[str]) -> str:
    """A dash in a row of units marks a pure number; under a load it is the sign."""
    if texts and meaning_of(texts[0]).key in PLACE_LIMITS:
        texts = [text for text in texts if text.strip("[]()-– ")]
    heading = ""
    for text in texts:
        unit = text.strip("[]() ")
        if not heading or not is_unit(unit):
            heading = f"{heading} {text}".strip()
        elif words(unit) != words(meaning_of(heading).unit):
            heading += f" [{unit}]"
    return heading


def _table(grid: Grid) -> _Table | None:
    header = _header(grid)
    if header is None:
        return None
    stacks = stacked_headings(grid, header[0], header[-1])
    if grid.separator:  # cells past the header are a fault of their row
        stacks = stacks[: max(len(cells) for _, cells in grid.rows[header.start : header.stop])]
    headings = [_heading(texts) for texts in stacks]
    meanings = [meaning_of(heading) for heading in headings]
    titles = title_lines(grid, header.start)
    repeated = {cells for _, cells in grid.rows[header.start : header.stop]}
    body = [row for row in grid.rows[header.stop :] if row[1] not in repeated and not numbers_columns(row[1])]
    last = max((number for number, cells in body if not _is_text(cells)), default=0)
    numbered = [cells for _, cells in body if not _is_text(cells)]
    marking = [
        index
        for index, meaning in enumerate(meanings)
        if not meaning.key and _holds_conditions(numbered, index, headings[index])
    ]
    rows = []
    footnotes, block_titles = [], []
    block: tuple[str, ...] = ()
    for number, cells in body:
        line = line_of(cells)
        if _is_text(cells) and len(set(cells) - {""}) == 1:
            if conditions_in(line) and number < last:
                block = tuple(conditions_in(line))
                block_titles.append(line)
            else:
                footnotes.append(line)
            continue
        for index in marking:
            block = tuple(conditions_in(line_of(cells[index : index + 1]))) or block
        rows.append(((number, cells), block))
    return _Table(header.start, headings, meanings, rows, [*titles, *footnotes], footnotes, block_titles)


def _holds_conditions(rows: Sequence[Sequence[Cell]], index: int, heading: str) -> bool:
    """Whether a column names one in its first row and wherever it is filled, unlike a column of remarks."""
    texts = [line_of(cells[index : index + 1]) for cells in rows]
    is_aside = says(r"remark|note|comment|\bonly\b", " ".join([heading, *texts[:1]])) or (
        index and not heading
    )
    if is_aside and not all(texts):
        return False  # it speaks of its own row, and not of those below
    return bool(texts and texts[0]) and all(conditions_in(text) for text in texts if text)


def _titled_conditions(table: _Table, grid: Grid, log: ImportLog) -> tuple[str, ...]:
    """Those of the loads whose heading and row name none. Empty if the titles name no further one."""
    has_unnamed = any(_is_load(meaning) and not meaning.conditions for meaning in table.meanings)
    if not has_unnamed or all(block for _, block in table.rows):
        return ()
    headed = {condition for meaning in table.meanings for condition in meaning.conditions}
    headed |= {condition for _, block in table.rows for condition in block}
    titled = {condition for title in table.titles for condition in conditions_in(title)}
    named = [condition for condition in ENVELOPE_FIELDS if condition in titled - headed]
    # Under the title `Harbour`, a bare `Sag` beside `Harbour hog` may belong to either condition.
    is_doubtful = not named and len(titled) == 1 and Condition.SEAGOING not in titled
    if not named and not is_doubtful:
        return ()
    # A note may speak of another condition, as in `higher limits apply in harbour`.
    is_in_footnote = not any(map(conditions_in, table.titles[: len(table.titles) - len(table.footnotes)]))
    is_doubtful |= any(says(_NOT_PLAINLY, title) for title in table.titles if conditions_in(title))
    chosen = log.decide(
        f"Condition of '{grid.name}'" if grid.name else "Condition",
        [*ENVELOPE_FIELDS, EVERY_CONDITION] if len(named) > 1 else ENVELOPE_FIELDS,
        None if is_in_footnote or is_doubtful else only(named, STATED),
        f"The titles name the {' and the '.join(named or titled)} condition. For which are these limits?",
        "Name it in each heading, as in 'Harbour hogging'.",
    )
    return tuple(named) if chosen == EVERY_CONDITION else (chosen,)


def named_conditions(grid: Grid, log: ImportLog) -> set[str]:
    """The conditions for which a sheet holds loads, with "" for loads of no named condition."""
    table = _table(grid)
    if table is None:
        return set()
    titled = _titled_conditions(table, grid, log) or ("",)
    blocks = {block for _, block in table.rows} or {()}
    loads = [meaning for meaning in table.meanings if _is_load(meaning)]
    return {
        condition for load in loads for block in blocks for condition in load.conditions or block or titled
    }


def _positive_moment(titles: Sequence[str], log: ImportLog) -> str:
    text = re.sub(r"(?i)sag\w* ?\+ ?hog\w*(?! ?\(?[-−–])", "", "\n".join(titles)[:5000])
    stated = []
    for sense, sign, sign_first, sense_last in _SIGN_STATEMENT.findall(text):
        is_positive = re.fullmatch(_PLUS, sign or sign_first, re.IGNORECASE) is not None
        is_hogging = (sense or sense_last).casefold().startswith("hog")
        stated.append("hogging" if is_positive == is_hogging else "sagging")
    speaks_of_sign = any(says(_MOMENT_SIGN, line) for line in text.splitlines())
    if not stated and not speaks_of_sign:
        return "hogging"
    return log.decide(
        "Positive moments are",
        ("hogging", "sagging"),
        only(stated, STATED),
        "The titles leave the sign in doubt. Which moments are positive?",
        "Say it once, as in 'hogging positive'.",
    )


def _is_shear_reversed(titles: Sequence[str], log: ImportLog) -> bool:
    title = next((title for title in titles if says(_SHEAR_SIGN, title)), "")
    if not title:
        return False
    question = f"A title says '{title[:80]}'. What does a positive shear force stand for?"
    remedy = "Give it the sign of UR S11, and remove the title."
    return log.decide("Positive shear is", (AS_MIDSHIP, OPPOSITE), None, question, remedy) == OPPOSITE


def _keys(index: int, table: _Table, rows: Sequence[Row]) -> tuple[str, ...]:
    """What a column fills, with hogging taken as positive. The cells' signs tell two of one heading apart."""
    key = table.meanings[index].key

    def signs(column: int) -> set[int | None]:
        return {sign_of(cells, column) for _, cells in rows} - {0, None}

    if key == LEAST_MOMENT:
        return () if 1 in signs(index) else ("sagging",)
    if key == BOTH_MOMENTS:
        return _PAIRS[EITHER_MOMENT]
    if key not in _PAIRS:
        return (key,) if key in LABELS else ()
    twins = [column for column, meaning in enumerate(table.meanings) if meaning == table.meanings[index]]
    if len(twins) == 2 and sorted(map(tuple, map(signs, twins))) == [(-1,), (1,)]:
        return (_PAIRS[key][0 if signs(index) == {1} else 1],)
    has_both_signs = any(_BOTH_SIGNS.match(str(cells[index])) for _, cells in rows if index < len(cells))
    return _PAIRS[key] if key == EITHER_SHEAR or (has_both_signs and not signs(index)) else ()


def _plain_cell(cell: Cell, column: _Column) -> Cell:
    if not isinstance(cell, str):
        return abs(cell) if column.is_negated else cell
    if column.has_both_signs:
        return _BOTH_SIGNS.sub("", plain_digits(cell))
    return plain_digits(cell).lstrip("-−– ") if column.is_negated else cell


def _for_condition(table: _Table, grid: Grid, condition: str, log: ImportLog) -> tuple[_Table, list[Row]]:
    """The table with each column's condition spelt out, and the rows that hold this one's loads."""
    named = named_conditions(grid, log)
    others = " and ".join(sorted(named))
    require(
        not named or named & {condition, ""},
        f"This table holds the {others} limits, and no column of moments or shear forces for the "
        f"{condition} envelope. Choose the {others} envelope above the table, and import it there.",
    )
    titled = _titled_conditions(table, grid, log)
    if any(block for _, block in table.rows):
        own = [row for row, block in table.rows if condition in (block or titled)]
        return table, own or [row for row, block in table.rows if not block]
    meanings = [each._replace(conditions=each.conditions or titled) for each in table.meanings]
    return table._replace(meanings=meanings), [row for row, _ in table.rows]


def _opposites(table: _Table, log: ImportLog) -> dict[str, str]:
    """The senses that change places under the titles' sign convention."""
    opposites: dict[str, str] = {}
    signed = [heading for heading in table.headings if says(r"hog\w* ?\([-−–](ve)?\)", heading)]
    if _positive_moment([*table.titles, *signed], log) == "sagging":
        opposites |= {"hogging": "sagging", "sagging": "hogging"}
    if _is_shear_reversed(table.titles, log):
        opposites |= {"shear_positive": "shear_negative", "shear_negative": "shear_positive"}
    return opposites


def _turned(column: _Column, heading: str, rows: Sequence[Row], opposites: dict[str, str]) -> _Column:
    """A column under the opposite convention. One that says hogging or sagging keeps its sense."""
    key = column.key if says(r"hog|sag", heading) else opposites[column.key]
    signs = {sign_of(cells, column.source) for _, cells in rows}
    return column._replace(key=key, is_negated=-1 in signs and 1 not in signs)


def _columns(table: _Table, rows: Sequence[Row], condition: str, log: ImportLog) -> list[_Column]:
    """A column of no named condition serves any that has none of its own for that load."""
    opposites = _opposites(table, log)
    keys = [_keys(index, table, rows) for index in range(len(table.meanings))]
    own = [
        each for each, meaning in zip(keys, table.meanings, strict=True) if condition in meaning.conditions
    ]
    taken = {key for each in own for key in each}
    columns = []
    for index, meaning in enumerate(table.meanings):
        is_others = condition not in meaning.conditions and (meaning.conditions or taken & set(keys[index]))
        if _is_load(meaning) and is_others:
            continue
        for key in keys[index] or ("",):
            column = _Column(index, key, has_both_signs=len(keys[index]) == 2)
            if key in opposites and not column.has_both_signs:
                column = _turned(column, table.headings[index], rows, opposites)
            columns.append(column)
    return columns


def _column_notes(table: _Table, columns: Sequence[_Column]) -> Iterator[str]:
    for index, heading in enumerate(table.headings):
        own = [column for column in columns if column.source == index]
        labels = [LABELS[column.key] for column in own if column.key]
        if not own:
            yield f"Column '{heading}' belongs to another condition."
        elif len(labels) > 1 or (labels and not heading.casefold().startswith(labels[0].casefold())):
            yield f"Column '{heading}' was read as {' and '.join(map(repr, labels))}."


def _question_changing_units(table: _Table, log: ImportLog) -> None:
    for line in table.footnotes + table.block_titles:
        for load in (MANUAL_MOMENT, MANUAL_FORCE):
            own, others = (
                {load.size(unit) for text in texts for unit in stated_units(text, load)}
                for texts in ([f"[{line}]" if is_unit(line) else line], table.titles + table.headings)
            )
            if own and len(own | others) > 1:
                question_title(line, "a column is read in one unit throughout", "convert its rows", log)


def with_own_headings(grid: Grid, condition: str, log: ImportLog) -> Grid:
    """The columns and rows of this service condition, under the envelope's own headings."""
    table = _table(grid)
    if table is None:
        return grid
    table, rows = _for_condition(table, grid, condition, log)
    table = table._replace(titles=[*table.titles, *table.block_titles])
    _question_changing_units(table, log)
    if any(meaning.key in ("x", "position") for meaning in table.meanings):
        for title in table.titles:
            if says(f"{FROM_MIDSHIPS}|{FROM_FORWARD_END}|{FROM_A_FRAME}|{COUNTED_AFT}", title):
                question_title(title, "x is read from the aft end", "shift the places", log)
    if any(meaning.key == "x" and not meaning.unit for meaning in table.meanings):
        for title in table.titles:
            if says(NUMBERED_PLACES, title):
                question_title(title, "x is read as a length", "head the column 'frame'", log)
    for title in table.titles:
        if says(r"\bwave[ -](bending|induced|moment)|(\+|and|plus) ?waves?\b", title):
            question_title(title, "an envelope holds still-water loads", "give those alone", log)
    marks = [
        line_of(cells[index : index + 1])
        for index, heading in enumerate(table.headings)
        if says(r"^\W*(condition|case)\W*$", heading)
        for _, cells in rows
    ]
    for title in (*table.titles, *marks):
        if says(r"\b(in (dry.?)?dock|docking|launching)\b|^dock$", title):
            question_title(
                title, "an envelope is for sea, harbour or flooding", "leave those limits out", log
            )
    for (_, cells), block in table.rows:
        for remark in (cell for cell in cells if isinstance(cell, str) and not is_number(cell)):
            if not block and not _is_text(cells) and set(conditions_in(remark)) - {condition}:
                cause = f"its row is read for the {condition} envelope"
                question_title(remark, cause, "give each row its condition", log)
    refuse_rows_above(grid, table.top, [i for i, meaning in enumerate(table.meanings) if meaning.key][:2])
    columns = _columns(table, rows, condition, log)

    def heading(column: _Column) -> str:
        unit = table.meanings[column.source].unit
        if not column.key:
            return table.headings[column.source]
        return f"{LABELS[column.key]} [{unit}]" if unit else LABELS[column.key]

    def rewritten(cells: tuple[Cell, ...]) -> tuple[Cell, ...]:
        own = (_plain_cell(cells[column.source], column) for column in columns if column.source < len(cells))
        return (*own, *cells[len(table.headings) :])

    listed = (
        *((0, (title,)) for title in table.titles[1:HEADER_SEARCH_ROWS]),
        (grid.rows[table.top][0], tuple(map(heading, columns))),
        *((number, rewritten(cells)) for number, cells in rows),
    )
    return replace(grid, rows=listed, spans=(), notes=(*grid.notes, *_column_notes(table, columns)))
