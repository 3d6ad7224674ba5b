"""A field is one input: how it is labelled, explained, shown and parsed."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import MISSING, dataclass, field, fields, replace
from typing import Any, Generic, NamedTuple, TypeVar

from engine.errors import InputError, require
from engine.section.materials import Material
from projects.inputs.decisions import ImportLog
from projects.inputs.numbers import parse_quantity, split_number
from projects.units import NUMBER, Quantity

Record = TypeVar("Record")
MAX_TEXT = 4000
_BETWEEN_VALUES = r"(?<![xX×])(?<![xX×] ),?\s+(?=[\d.+-])"  # but 600 x 800 is one
_YES = {"yes", "y", "true", "t", "1", "x", "ja", "oui", "si", "sí", "wahr", "vrai", "on", "✓"}
_NO = {"no", "n", "false", "f", "0", "nein", "non", "falsch", "faux", "off"}


@dataclass(frozen=True)
class Context:
    """What the text of a value depends on. `exact` keeps every digit, for files and the clipboard.

    `log` holds the answers to questions that a text raises. Without it, such a text is refused.
    """

    system: str = "SI"
    unit: str = ""
    decimal_mark: str = ""
    materials: tuple[Material, ...] = ()
    exact: bool = False
    log: ImportLog | None = field(default=None, compare=False)

    def unit_of(self, quantity: Quantity) -> str:
        return self.unit or quantity.unit(self.system)

    def show(self, value: float, quantity: Quantity) -> str:
        text = f"{value / quantity.size(self.unit_of(quantity)) + 0.0:.{14 if self.exact else 6}g}"
        return text.replace(".", ",") if self.exact and self.decimal_mark == "," else text

    def parse(self, text: str | float, quantity: Quantity) -> float:
        return parse_quantity(text, quantity, self.unit_of(quantity), self.decimal_mark)


def words(text: str) -> str:
    """A name reduced to what matters when matching it: letters and digits, in lower case."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", text).casefold())


class Kind:
    """Plain text; other kinds of value refine it."""

    quantity: Quantity | None = None
    numeric = False

    def parse(self, text: str, context: Context) -> Any:
        require(len(text) <= MAX_TEXT, f"Text may have at most {MAX_TEXT} characters.")
        return re.sub(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]", "", text)

    def show(self, value: Any, context: Context) -> str:
        return str(value)


class Number(Kind):
    numeric = True

    def __init__(self, quantity: Quantity = NUMBER) -> None:
        self.quantity: Quantity = quantity

    def parse(self, text: str | float, context: Context) -> float:
        return context.parse(text, self.quantity)

    def show(self, value: float, context: Context) -> str:
        return context.show(value, self.quantity)


class Count(Kind):
    numeric = True

    def parse(self, text: str | float, context: Context) -> int:
        value, unit = split_number(text, context.decimal_mark) if isinstance(text, str) else (text, "")
        # A spreadsheet's 7.65 / 0.85 is not quite 9.
        is_whole = abs(value) < 1e15 and abs(value - round(value)) < 1e-9
        require(is_whole and not unit, f"'{text}' is not a whole number.")
        return round(value)


class Flag(Kind):
    def parse(self, text: str, context: Context) -> bool:
        require(text.casefold() in _YES | _NO, f"'{text[:30]}' is neither yes nor no.")
        return text.casefold() in _YES

    def show(self, value: bool, context: Context) -> str:
        return "yes" if value else "no"


class Choice(Kind):
    """One of some values, each with a label; `synonyms` are further spellings."""

    def __init__(
        self, options: Mapping[Any, str] | tuple[str, ...], synonyms: Mapping[str, object] | None = None
    ) -> None:
        self.options: dict[object, str] = (
            dict(options) if isinstance(options, Mapping) else {option: option for option in options}
        )
        self._values = {words(text): value for text, value in (synonyms or {}).items()}
        self._values |= {
            words(str(text)): value for value, label in self.options.items() for text in (value, label)
        }

    def parse(self, text: str, context: Context) -> object:
        require(
            words(text) in self._values, f"'{text[:30]}' is not one of: {', '.join(self.options.values())}."
        )
        return self._values[words(text)]

    def show(self, value: object, context: Context) -> str:
        return self.options.get(value, str(value))


class Pick(Kind):
    """A name from a list that the project supplies."""


class Several(Kind):
    """A list of values, parted by semicolons or spaces."""

    def __init__(self, item: Kind) -> None:
        self.item, self.quantity = item, item.quantity

    def parse(self, text: str, context: Context) -> tuple[object, ...]:
        is_doubtful = context.decimal_mark != "," and re.fullmatch(r"\d{3,},\d{4,5}", text)
        require(not is_doubtful, f"'{text}' could be one number or two. Part a list by semicolons.")
        parts = text.split(";") if ";" in text else re.split(_BETWEEN_VALUES, text)
        return tuple(self.item.parse(part.strip(), context) for part in parts if part.strip())

    def show(self, value: tuple[object, ...], context: Context) -> str:
        return "; ".join(self.item.show(item, context) for item in value)


TEXT, FLAG, COUNT = Kind(), Flag(), Count()
REQUIRED = object()


@dataclass(frozen=True, eq=False)
class Field:
    """`key` is the attribute, with dots for a nested one. An empty entry means `empty`."""

    key: str
    label: str
    kind: Kind
    tip: str
    empty: object = REQUIRED
    synonyms: tuple[str, ...] = ()
    placeholder: str = ""
    fixed: bool = False  # shown, but not edited
    heading: str = ""  # of its column in the window, where the label that files use is too terse
    rare: bool = False  # its column is folded away until it holds a value

    @property
    def title(self) -> str:
        return self.heading or self.label

    def unit(self, system: str) -> str:
        return self.kind.quantity.unit(system) if self.kind.quantity else ""

    def header(self, system: str) -> str:
        return f"{self.label} [{self.unit(system)}]" if self.unit(system) else self.label

    def parse(self, cell: str | float, context: Context) -> Any:
        if not isinstance(cell, str) and not self.kind.numeric:
            cell = f"{cell:.14g}"
        if isinstance(cell, str):
            cell = cell.strip()
            if not cell or (
                self.kind is not TEXT and cell.casefold() in ("-", "–", "—", "n/a", "na", "none")
            ):
                require(self.empty is not REQUIRED, "A value is needed here.", self.key)
                return self.empty
        try:
            return self.kind.parse(cell, context)  # type: ignore[arg-type]
        except InputError as error:
            error.field = self.key
            raise

    def show(self, value: object, context: Context) -> str:
        if isinstance(self.kind, Choice):
            return self.kind.show(value, context)
        blank = value is None or (self.kind.numeric and self.empty == 0 == value and not self.placeholder)
        return "" if blank else self.kind.show(value, context)

    def get(self, record: Any) -> Any:
        return value_at(record, self.key)


def outer_field(path: str) -> str:
    return path.partition(".")[0]


def value_at(record: Any, path: str) -> Any:
    for name in path.split("."):
        record = record[int(name)] if name.isdigit() else getattr(record, name)
    return record


def is_default(record: Any, path: str) -> bool:
    """Whether a new record would hold this value. One that must be given has no default to differ from."""
    name, _, rest = path.partition(".")
    described = next((each for each in fields(record) if each.name == name), None)
    if described is None:
        return True
    default = described.default if described.default_factory is MISSING else described.default_factory()
    if default is MISSING or (rest and not default):
        return is_default(getattr(record, name), rest) if rest else True
    return bool(value_at(record, path) == (value_at(default, rest) if rest else default))


def with_value(record: Any, path: str, value: object) -> Any:
    """A copy of nested frozen records and tuples with one value changed."""
    name, _, rest = path.partition(".")
    value = with_value(value_at(record, name), rest, value) if rest else value
    if name.isdigit():
        return (*record[: int(name)], value, *record[int(name) + 1 :])
    return replace(record, **{name: value})


def _replace_values(record: Any, values: dict[str, Any]) -> Any:
    return replace(record, **values)


class Tally(NamedTuple):
    """A limit on what all the rows hold together. `count` is given a row's values, before it is built."""

    count: Callable[[dict[str, Any]], int]
    most: int
    refusal: str


@dataclass(frozen=True, eq=False)
class Schema(Generic[Record]):
    """A table whose rows are records. `change` applies edited values and may fill in what goes with them.

    `sort_cells` moves what a file's row says in one cell about another, before the cells are parsed.
    """

    name: str
    fields: tuple[Field, ...]
    build: Callable[..., Record]
    max_rows: int = 10_000
    change: Callable[[Record, dict[str, Any]], Record] = field(default=_replace_values)
    tally: Tally | None = None
    sort_cells: Callable[[dict[str, str | float], Context], None] | None = None

    def field(self, key: str) -> Field | None:
        return next((field for field in self.fields if field.key == key), None)
