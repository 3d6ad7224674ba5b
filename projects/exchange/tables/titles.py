"""What the titles of a table of records say about columns that name no unit, and about its axes."""

import re
from collections.abc import Iterator, Sequence

from engine.errors import require
from projects.exchange.tables.cells import Cell
from projects.exchange.tables.headings import HeadedColumn
from projects.exchange.tables.wording import (
    PARTICULAR,
    US_UNITS,
    is_unit,
    names_foreign_unit,
    plain,
    says,
    stated_units,
    text_of,
    units_in,
)
from projects.inputs.decisions import STATED, Finding, ImportLog
from projects.inputs.envelopes import MANUAL_FORCE, MANUAL_MOMENT
from projects.inputs.fields import Field, words
from projects.inputs.profile_names import names_unit
from projects.inputs.scantlings import MaterialText, ProfileText
from projects.units import LENGTH, SIZE, STRESS, Quantity

_PROFILE_SIZES = Quantity("mm", "in", {unit: SIZE.sizes[unit] for unit in ("mm", "in")})
_LOADS = (MANUAL_MOMENT, MANUAL_FORCE)
# The words by which a title speaks of several columns, and their keys.
_GROUPS = {
    r"coordinat|\boffsets\b|\by\b.*\bz\b": ("y1", "z1", "y2", "z2", "radius"),
    r"thickness|readings": ("thickness", "corrosion", "shear_deduction"),
    r"scantlings": ("thickness", "corrosion", "shear_deduction", "profile", "first", "spacing", "span"),
    r"profiles|stiffeners": ("profile",),
    r"spacings": ("first", "spacing"),
    r"spans": ("span",),
}
_ALL = r"^\W*(note\W*)?(all )?(dimensions|lengths|units?|单位|단위|размеры)\W*(are |given )*(in |в )?\w+\W*$"
_FACTOR = (
    r"(?<![\d.])(?<!\d )[x×*] ?(10(\^|\*\*)?[2-6]|1[ ,.]?000)\b"
    r"|\bin (thousands|1[ ,.]?000|10\^?[2-6])|[\[(](1000|10\^?[2-6]) ?[a-z]"
    r"|(^|\bunits?( of)?\W*)(1[ ,.]?000|100|10[2-6]?) ?(kn|mn|tf?|tonn?e?s?|kg)\W?m?\b(?! ?[a-z])"
    r"|([x×*] ?10+|\be\+?0?\d|(?<!\d)['’]000) ?(kn|t)\W?m?\b|\b(thousand|million)s? (of )?(t|kn)"
    r"|\b(kn|t)\W?m? ?/ ?1[ ,.]?000\b|\b10(\^|\*\*)[2-6]|(multipl|divid)\w* by \d"
    r"|\b(in|units?)\W+(1/\d+|0[.,]1) ?(mm|in)|\b(six)?tee?nths\b"
)
_OTHER_AXES = (
    r"\bz\b.{0,25}\b(down(wards?)?|(from|below) (the )?(\w+ )?(deck|waterline))\b|positive down"
    r"|\bnet\W*$|\bnet\b.*(scantling|thick|corros|values)|(scantling|thick|\bt\b).*\bnet\b"
)
AS_WRITTEN = "does not apply"


def _quantity(field: Field) -> Quantity | None:
    if isinstance(field.kind, ProfileText):
        return _PROFILE_SIZES
    if isinstance(field.kind, MaterialText):
        return STRESS
    quantity = field.kind.quantity
    return quantity if quantity and quantity.si else None


def _clauses(titles: Sequence[str]) -> Iterator[str]:
    """The parts of the titles that name a unit. A list such as `y, z in mm` stays whole."""
    for title in titles:
        clause = ""
        for part in re.split(r"([,;\n]|\. | and | - )", title[:500]):
            clause += part
            if units_in(clause) or says(US_UNITS, clause):
                if not re.search(PARTICULAR, clause):
                    yield clause.strip(" ,;.-\n")
                clause = ""


def _spoken_of(clause: str, fields: Sequence[Field]) -> set[str]:
    """The keys of the fields that a clause names."""
    said = {words(word) for word in re.findall(r"\w+", plain(clause))}
    keys = {key for pattern, group in _GROUPS.items() if says(pattern, clause) for key in group}
    return keys | {
        field.key for field in fields if field.label in said and _quantity(field) in (LENGTH, SIZE)
    }


def _titled_unit(
    field: Field, clauses: Sequence[str], fields: Sequence[Field]
) -> tuple[str, Finding | None] | None:
    """The clause that bears on a field's unit, if one does, and the unit if the clause leaves no doubt."""
    quantity = _quantity(field)
    assert quantity
    own = [clause for clause in clauses if field.key in _spoken_of(clause, fields)]
    is_length = quantity in (LENGTH, SIZE, _PROFILE_SIZES)
    general = [clause for clause in clauses if not is_length or not _spoken_of(clause, fields)]
    for candidates in (own, general):
        stated = {unit: clause for clause in candidates for unit in stated_units(clause, quantity)}
        foreign = [clause for clause in candidates if names_foreign_unit(clause, quantity)]
        if foreign and not stated:
            return foreign[0], None
        if stated:
            unit, clause = next(iter(stated.items()))
            # A length in a title may be that of anything, such as the frame spacing.
            is_sure = candidates is own or not is_length or unit == quantity.si or says(_ALL, clause)
            return clause, Finding(unit, STATED) if is_sure and len(stated) == 1 else None
    # Beside columns in feet or in tonne-metres, one without a unit is not taken for metres or meganewtons.
    if is_length:
        related = [clause for clause in clauses if {"ft", "in"} & set(stated_units(clause, LENGTH))]
    elif quantity in _LOADS:
        related = [c for c in clauses for load in _LOADS if set(stated_units(c, load)) - {load.si}]
    else:
        related = []
    return (related[0], None) if related else None


def _needs_unit(column: HeadedColumn, cells: Sequence[str]) -> bool:
    if column.unit or not column.field or not _quantity(column.field):
        return False
    if isinstance(column.field.kind, ProfileText):
        return any(re.search(r"\d", cell) and not names_unit(cell) for cell in cells)
    return any(re.fullmatch(r"[^A-Za-z\"']*\d[^A-Za-z\"']*", cell) for cell in cells)


def with_titled_units(
    columns: Sequence[HeadedColumn], cells: Sequence[Sequence[str]], titles: Sequence[str], log: ImportLog
) -> list[HeadedColumn]:
    """`cells` are those of each column. Columns of one quantity, under one clause, share a question."""
    clauses = list(_clauses(titles))
    fields = [column.field for column in columns if column.field]
    groups: dict[tuple[Quantity, str, Finding | None], list[int]] = {}
    for index, column in enumerate(columns):
        if clauses and column.field and _needs_unit(column, cells[index]):
            quantity = _quantity(column.field)
            if quantity and (titled := _titled_unit(column.field, clauses, fields)):
                groups.setdefault((quantity, *titled), []).append(index)
    result = list(columns)
    for (quantity, clause, found), indices in groups.items():
        labels = ", ".join(field.label for index in indices if (field := columns[index].field))
        unit = log.decide(
            f"Unit of {labels}",
            quantity.sizes,
            found,
            f"A title says '{clause[:60]}'. What is the unit of {labels}?",
            f"Write it in each heading, as in [{quantity.si}].",
        )
        for index in indices:
            result[index] = columns[index]._replace(unit=unit)
    return _with_sibling_units(result, cells, log)


def _with_sibling_units(
    columns: list[HeadedColumn], cells: Sequence[Sequence[str]], log: ImportLog
) -> list[HeadedColumn]:
    """`Hogging [kNm]` beside a bare `Sagging` leaves the second in doubt, as inches do any bare length."""
    result = list(columns)
    is_imperial = any(LENGTH.accepts(unit) and LENGTH.name(unit) in ("ft", "in") for _, _, unit in columns)
    for index, (heading, field, _) in enumerate(columns):
        quantity = field.kind.quantity if field else None
        if (
            field
            and quantity
            and quantity in (*_LOADS, LENGTH, SIZE)
            and _needs_unit(columns[index], cells[index])
        ):
            alike = [each.unit for each in columns if each.field and each.field.kind.quantity is quantity]
            # A span in metres beside bare thicknesses is usual.
            differs = quantity is not SIZE and any(unit and quantity.size(unit) != 1 for unit in alike)
            if differs or (is_imperial and quantity not in _LOADS):
                question = f"Column '{heading}' names no unit, unlike its neighbour. What is its unit?"
                unit = log.decide(
                    f"Unit of {field.label}", quantity.sizes, None, question, "Write it in its heading."
                )
                result[index] = columns[index]._replace(unit=unit)
    return result


def refuse_unit_column(heading: str, cells: Sequence[Cell], usual: Sequence[str]) -> None:
    """An unused column must not give the rows other units than the `usual` ones."""
    if says(r"^\W*(units?|uom)\W*$", heading):
        other = next((cell for cell in map(text_of, cells) if is_unit(cell) and cell not in usual), "")
        require(
            not other,
            f"Column '{heading}' names the unit {other}. Move it to the heading, or after each number.",
        )


def title_subject(title: str) -> str:
    return f"Title '{title[:30].replace('=', ' ').strip()}'"


def question_title(title: str, cause: str, remedy: str, log: ImportLog) -> None:
    """For a title that would change the numbers in a way that Midship cannot follow."""
    log.decide(
        title_subject(title),
        (AS_WRITTEN,),
        None,
        f"A title says '{title[:80]}', but {cause}. Does it apply to this table?",
        f"If it does, {remedy}, and remove the title.",
    )


def question_titles(titles: Sequence[str], fields: Sequence[Field], log: ImportLog) -> None:
    has_heights = any(field.key == "z1" for field in fields)
    for title in titles:
        if says(_FACTOR, title):
            question_title(title, "numbers are read as they stand", "multiply them out", log)
        if has_heights and says(_OTHER_AXES, title):
            cause = "z is read upwards from the baseline, and thicknesses as gross"
            question_title(title, cause, "convert the numbers", log)
        if has_heights and says(r"corrosion.*\b(per|each|one) (side|face)", title):
            question_title(title, "an addition is read as that of both faces", "add them up", log)
