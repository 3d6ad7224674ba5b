"""What the headings of a loading manual's table mean."""

import re
import unicodedata
from typing import NamedTuple

from engine.errors import InputError
from engine.loads.envelope import Condition
from projects.inputs.envelopes import MANUAL_FORCE, MANUAL_MOMENT
from projects.units import LENGTH, NUMBER

# What a heading can say besides the envelope's own columns.
LEAST_MOMENT, EITHER_SHEAR, UNCLEAR_LOAD = "least moment", "either shear", "unclear load"

_SPELLINGS = {
    "hogging": "hog hogg hogging",
    "sagging": "sag sagg sagging",
    "moment": "moment moments bending bm swbm vbm m ms msw mb",
    "shear": "shear shearing force forces sf swsf q qs qsw fs fsw",
    "upper": "max maximum upper greatest pos positive plus",
    "lower": "min minimum lower least",
    "negative": "neg negative minus",
    "frame": "frame frames fr frm",
    "x": "x distance dist",
    "place": "position location",
    "fraction": "fraction",
    Condition.SEAGOING: "sea seagoing going ocean",
    Condition.HARBOUR: "harbour harbor port sheltered",
    Condition.FLOODED: "flooded flooding",
    "": "permissible perm allowable allow limit limits still water stillwater sw vertical condition "
    "at in of from ap ae aft end no nr number ve",
}
_MEANINGS = {word: meaning for meaning, spellings in _SPELLINGS.items() for word in spellings.split()}
_CONDITIONS = {Condition.SEAGOING, Condition.HARBOUR, Condition.FLOODED}
_LOAD_WORDS = {"hogging", "sagging", "moment", "shear", "upper", "lower", "negative"}
_UNIT_KINDS = {"moment": MANUAL_MOMENT, "shear": MANUAL_FORCE, "x": LENGTH, "": NUMBER}


class Meaning(NamedTuple):
    """`key` is empty for a heading that says nothing known; `condition`, unless it names one."""

    key: str
    unit: str
    condition: str


def _unit_kind(unit: str) -> str | None:
    for kind, quantity in _UNIT_KINDS.items():
        try:
            quantity.size(unit)
        except InputError:
            continue
        return kind
    return None


def _split_unit(heading: str) -> tuple[str, str]:
    """The unit stands in brackets, or last."""
    for match in re.finditer(r"[\[({]\s*([^\[\](){}]*[A-Za-z%][^\[\](){}]*?)\s*[\])}]", heading):
        if _unit_kind(match[1]) is not None:
            return f"{heading[: match.start()]} {heading[match.end() :]}", match[1]
    for match in re.finditer(r"[\s_,/]+(?=[A-Za-z%])", heading):
        if _unit_kind(heading[match.end() :]) is not None:
            return heading[: match.start()], heading[match.end() :]
    return heading, ""


def _said(name: str) -> set[str]:
    """The meanings of a heading's words; an unknown word stands for itself."""
    name = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", name).casefold()
    name = re.sub(r"x\s*/\s*l\b", " fraction ", name)
    name = re.sub(r"±|\+\s*/?\s*[-−–]", " ", name)
    name = re.sub(r"[-−–](?=ve\b|\s*(?:[\])]|$))", " minus ", name).replace("+", " plus ")
    name = re.sub(r"(?<=[a-z])(?=(?:max|min|hog|sag)\b)", " ", name)
    return {_MEANINGS.get(word, word) for word in re.findall(r"[^\W_]+", name)} - {""}


def _load_key(said: set[str]) -> str:
    is_lower = bool(said & {"lower", "negative"})
    if said - _LOAD_WORDS or {"hogging", "sagging"} <= said:
        return UNCLEAR_LOAD
    if "shear" in said:
        if said & {"moment", "hogging", "sagging"} or {"upper", "lower"} <= said:
            return UNCLEAR_LOAD
        if is_lower:
            return "shear_negative"
        return "shear_positive" if "upper" in said else EITHER_SHEAR
    if "sagging" in said:
        return "sagging"
    if "hogging" in said:
        return "least_hogging" if "lower" in said else "hogging"
    if "moment" not in said:
        return UNCLEAR_LOAD
    if is_lower:
        return "sagging" if "negative" in said else LEAST_MOMENT
    return "hogging" if "upper" in said else UNCLEAR_LOAD


def _place_key(said: set[str]) -> str:
    if said - {"frame", "x", "place", "fraction"}:
        return ""
    if "fraction" in said or said == {"place"}:
        return "position"
    if "x" in said:
        return "x"
    return "frame" if said == {"frame"} else ""


def meaning_of(heading: str) -> Meaning:
    name, unit = _split_unit(unicodedata.normalize("NFKC", heading[:200]))
    said = _said(name)
    kind = _unit_kind(unit)
    if kind:
        said.add(kind)
    if heading.rstrip().endswith("[-]") and said - {"negative"} <= {"frame", "fraction", "place"}:
        said.discard("negative")  # it marks a pure number here
    conditions = said & _CONDITIONS
    said -= conditions
    condition = conditions.pop() if len(conditions) == 1 else ""
    return Meaning(_load_key(said) if said & _LOAD_WORDS else _place_key(said), unit, condition)
