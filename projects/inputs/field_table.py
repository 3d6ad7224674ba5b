"""The fields that resources/tables/fields.csv describes, one in each row."""

import ast
import csv
import io
from collections.abc import Mapping

import resources
from projects import units
from projects.inputs.fields import COUNT, FLAG, REQUIRED, TEXT, Field, Kind, Number, Pick

_ROWS = list(csv.DictReader(io.StringIO(resources.read_text("tables/fields.csv"))))
_KINDS: dict[str, Kind] = {
    "text": TEXT,
    "flag": FLAG,
    "count": COUNT,
    "pick": Pick(),
    "number": Number(),
    "angle": Number(units.ANGLE),
    "area": Number(units.AREA),
    "frequency": Number(units.FREQUENCY),
    "length": Number(units.LENGTH),
    "mass": Number(units.MASS),
    "moment": Number(units.MOMENT),
    "rate": Number(units.RATE),
    "seconds": Number(units.SECONDS),
    "size": Number(units.SIZE),
    "stress": Number(units.STRESS),
    "transfer": Number(units.TRANSFER),
    "volume": Number(units.VOLUME),
    "years": Number(units.YEARS),
}


def fields_of(group: str, own_kinds: Mapping[str, Kind] | None = None) -> tuple[Field, ...]:
    """In the table's order. `own_kinds` gives, by key, the kind of each row that names none."""
    rows = [row for row in _ROWS if row["group"] == group]
    if not rows:
        raise LookupError(f"fields.csv has no group '{group}'")
    return tuple(_field(row, own_kinds or {}) for row in rows)


def _field(row: Mapping[str, str], own_kinds: Mapping[str, Kind]) -> Field:
    return Field(
        key=row["key"],
        label=row["label"],
        kind=_KINDS[row["kind"]] if row["kind"] else own_kinds[row["key"]],
        tip=row["tip"],
        empty=ast.literal_eval(row["empty"]) if row["empty"] else REQUIRED,
        synonyms=tuple(row["synonyms"].split("; ")) if row["synonyms"] else (),
        placeholder=row["placeholder"],
        heading=row["heading"],
        rare=row["rare"] == "yes",
    )
