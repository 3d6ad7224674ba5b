"""What the headings of a loading manual's table mean."""

import re
import unicodedata
from typing import NamedTuple

from engine.loads.envelope import Condition
from projects.exchange.tables.wording import MAX_HEADING, named_in, split_unit
from projects.inputs.envelopes import MANUAL_FORCE, MANUAL_MOMENT
from projects.units import LENGTH, NUMBER

# What a heading can say besides the envelope's own columns.
LEAST_MOMENT, EITHER_SHEAR, UNCLEAR_LOAD = "least moment", "either shear", "unclear load"
EITHER_MOMENT, BOTH_MOMENTS = "either moment", "both moments"
BOTH_SIGNS = r"±|\+\s*/?\s*[-−–]"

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
    Condition.HARBOUR: "harbour harbor harb port sheltered",
    Condition.FLOODED: "flooded flooding",
    "": "permissible perm allowable allow limit limits value values still water waters stillwater sw "
    "vertical condition conditions at in of from ap ae aft end no nr number ve",
}
_MEANINGS = {word: meaning for meaning, spellings in _SPELLINGS.items() for word in spellings.split()}


def _as_condition(word: str) -> str:
    """A ship's or a place's name may hold `sea` or `port`, so the word counts only alone or in a phrase."""
    subject = r"(limits?|bm|sf|swbm|swsf|envelopes?|conditions?|values)"
    return rf"(^|[-(:,/&])\W*{word}\W*$|\b({subject}|at|in|and)[ -]{word}\b|\b{word} ({subject}|and\b|&|/)"


_TITLED_CONDITIONS: dict[str, str] = {
    Condition.SEAGOING: rf"\b(sea|ocean)[ -]?going|{_as_condition('sea')}|航行|航海|항해|в море",
    Condition.HARBOUR: rf"harbou?r|\bharb\b|sheltered|\bhafen|{_as_condition('port')}|港内|港口|항내|в порту",
    Condition.FLOODED: r"flood|damaged? condition|^\W*damaged?\W*$|进水|침수",
}
_CONDITIONS = {Condition.SEAGOING, Condition.HARBOUR, Condition.FLOODED}
_LOAD_WORDS = {"hogging", "sagging", "moment", "shear", "upper", "lower", "negative"}
_UNIT_KINDS = {"moment": MANUAL_MOMENT, "shear": MANUAL_FORCE, "x": LENGTH, "": NUMBER}


class Meaning(NamedTuple):
    """`key` is empty for a heading that says nothing known."""

    key: str
    unit: str
    conditions: tuple[str, ...]


def _unit_kind(unit: str) -> str:
    return next((kind for kind, quantity in _UNIT_KINDS.items() if quantity.accepts(unit)), "")


def conditions_in(title: str) -> list[str]:
    """The service conditions that a title or a sheet's name gives."""
    return named_in(title, _TITLED_CONDITIONS)


def _said(name: str) -> set[str]:
    """The meanings of a heading's words; an unknown word stands for itself."""
    name = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", name).casefold()
    name = re.sub(r"x\s*/\s*l\b", " fraction ", name)
    name = re.sub(BOTH_SIGNS, " ", name)
    name = (
        re.sub(r"[-−–](?=ve\b|\s*(?:[\])]|$))", " minus ", name)
        .replace("+", " plus ")
        .replace("%", " percent ")
    )
    name = re.sub(r"(?<=[a-z])(?=(?:max|min|hog|sag)\b)", " ", name)
    return {_MEANINGS.get(word, word) for word in re.findall(r"[^\W_]+", name)} - {""}


def _load_key(said: set[str]) -> str:
    is_lower = bool(said & {"lower", "negative"})
    if said - _LOAD_WORDS:
        return UNCLEAR_LOAD
    if {"hogging", "sagging"} <= said:
        return UNCLEAR_LOAD if "shear" in said else EITHER_MOMENT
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
    return "hogging" if "upper" in said else EITHER_MOMENT


def _place_key(said: set[str]) -> str:
    if said - {"frame", "x", "place", "fraction"}:
        return ""
    if "fraction" in said or said == {"place"}:
        return "position"
    if "x" in said:
        return "x"
    return "frame" if said == {"frame"} else ""


def is_wholly_known(heading: str) -> bool:
    """Unlike a title, which has other words too."""
    return _said(split_unit(heading, *_UNIT_KINDS.values())[0]) <= {*_SPELLINGS}


def meaning_of(heading: str) -> Meaning:
    name, unit = split_unit(unicodedata.normalize("NFKC", heading[:MAX_HEADING]), *_UNIT_KINDS.values())
    said = _said(name)
    kind = _unit_kind(unit)
    if kind:
        said.add(kind)
    if heading.rstrip().endswith("[-]") and said - {"negative"} <= {"frame", "fraction", "place"}:
        said.discard("negative")  # it marks a pure number here
    conditions = tuple(sorted(said & _CONDITIONS))
    said -= _CONDITIONS
    if conditions:
        said.discard("and")
    key = _load_key(said) if said & _LOAD_WORDS else _place_key(said)
    if conditions and not said:
        key = UNCLEAR_LOAD
    if key == EITHER_MOMENT and re.search(BOTH_SIGNS, name):
        key = BOTH_MOMENTS
    return Meaning(key, unit, conditions)
