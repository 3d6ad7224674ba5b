"""From the plain values that a file holds to the dataclasses, which check them."""

from typing import Any

from engine.errors import InputError, require
from projects.inputs.fields import Record
from projects.store.layout import Kind, layout_of

Values = dict[str, Any]


class StoredRecord(Values):
    """A record's values by name, with its place in the file for messages."""

    def __init__(self, place: str, values: Values) -> None:
        super().__init__(values)
        self.place = place


def build(record_class: type[Record], values: Values, place: str = "") -> Record:
    """A field that is not among the values takes its default.

    The reader has refused a file that lacks a field of its own format, so such a field was added later.
    """
    if isinstance(values, StoredRecord):
        place = values.place
    layout = layout_of(record_class)
    arguments = {}
    for name, value in values.items():
        require(name in layout, f"{place}: this Midship has no place for '{name}', which would be lost.")
        arguments[name] = _built(layout[name], value, f"{place}/{name}")
    try:
        return record_class(**arguments)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def _built(kind: Kind, value: Any, place: str) -> object:
    if value is None and kind.optional:
        return None
    if kind.form == "record":
        return build(kind.of, value, place)
    if kind.form == "list":
        return tuple(_built(kind.of, item, place) for item in value)
    return value
