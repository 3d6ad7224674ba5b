"""Which fields a file holds: those of the present dataclasses, or those recorded for a released format."""

import tomllib
import types
import typing
from collections.abc import Callable, Mapping
from dataclasses import fields, is_dataclass
from functools import cache
from typing import Annotated, Any, NamedTuple

import resources

_VALUE_TYPES = {"float": float, "int": int, "bool": bool, "str": str}


class Kind(NamedTuple):
    """The type of a field. `form` is value, record, list or array.

    `of` is the type of a value or the Kind of a list's items. For a record it is the dataclass, or in a
    released layout, whose classes may be gone, the members themselves.
    """

    form: str
    of: Any
    unit: str = ""
    optional: bool = False

    @property
    def members(self) -> "Layout":
        return self.of if isinstance(self.of, dict) else layout_of(self.of)

    @property
    def innermost(self) -> "Kind":
        return self.of.innermost if self.form == "list" else self

    def __str__(self) -> str:
        if self.form == "list":
            words = f"list of {self.of}"
        elif self.form == "value":
            words = self.of.__name__
        else:
            words = self.form
        if self.unit:
            words += f" in {self.unit}"
        return f"optional {words}" if self.optional else words


Layout = dict[str, Kind]


def _layout_of(record_class: type) -> Layout:
    hints = typing.get_type_hints(record_class, include_extras=True)
    return {field.name: _kind_of(hints[field.name]) for field in fields(record_class)}


layout_of: Callable[[type], Layout] = cache(_layout_of)


def _kind_of(hint: type) -> Kind:
    origin = typing.get_origin(hint)
    arguments = typing.get_args(hint)
    if origin is Annotated:
        return _kind_of(arguments[0])._replace(unit=arguments[1])
    if origin in (typing.Union, types.UnionType):
        return _kind_of(arguments[0])._replace(optional=True)
    if origin is tuple:
        return Kind("list", _kind_of(arguments[0]))
    if is_dataclass(hint):
        return Kind("record", hint)
    return Kind("value", hint) if hint in _VALUE_TYPES.values() else Kind("array", float)


def format_record(version: int) -> dict[str, Any]:
    """What was noted of a format at its release."""
    return tomllib.loads(resources.read_text(f"formats/format-{version}.toml"))


def released_layout(version: int) -> Layout:
    return layout_from_paths(format_record(version)["inputs"])


def layout_from_paths(paths: Mapping[str, str]) -> Layout:
    """From entries such as "ship.length": "optional float in m". A record comes before its fields."""
    records: dict[str, Layout] = {"": {}}
    for path, words in paths.items():
        parent, _, name = path.rpartition(".")
        kind = _kind_from_words(words)
        records[parent][name] = kind
        if kind.innermost.form == "record":
            records[path] = kind.innermost.members
    return records[""]


def _kind_from_words(words: str) -> Kind:
    if words.startswith("optional "):
        return _kind_from_words(words.removeprefix("optional "))._replace(optional=True)
    if words.startswith("list of "):
        return Kind("list", _kind_from_words(words.removeprefix("list of ")))
    name, _, unit = words.partition(" in ")
    if name == "record":
        return Kind("record", {})
    if name == "array":
        return Kind("array", float, unit)
    return Kind("value", _VALUE_TYPES[name], unit)
