"""What headings and titles say: which quantity they name, and in which unit."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from engine.errors import InputError
from projects.exchange.tables.loads.cells import Variable
from projects.exchange.tables.loads.decisions import STATED, USUAL, Finding, ImportLog, only
from projects.units import Quantity

MAX_TITLES = 5000
PHASE = r"phase|\bpha?\b|\barg\b|φ"
REAL = r"\bre(al)?\b"
IMAGINARY = r"\bim(ag|aginary)?\b"
SCALED = r"10 ?\^|10\*\*|\b10[3-9] ?[a-z]|\b1e\+?\d|1000"
_FOREIGN_MASSES = r"\b(short|us|net) tons?\b|\b(kips?|lbs?|pounds)\b"
_BRACKETS = re.compile(r"\[([^\[\]]*)\]|\(([^()]*)\)|\{([^{}]*)\}")
_UNIT_WORDS = re.compile(r"(?<![\w./])(?<!\d )[a-z]+(?: ?\^?2)?(?![\w/])")


class Role(NamedTuple):
    """A quantity that a table holds. Its names are patterns for `plain` text, the most wanted first."""

    key: str
    title: str
    names: tuple[str, ...]
    required: bool = True
    unless: str = r"(?!)"

    def place_in(self, label: str) -> int | None:
        """Where a label first names it."""
        text = without_brackets(plain(label))
        found = re.search("|".join(self.names), text)
        return found.start() if found else None

    def rank(self, label: str) -> int | None:
        """How well a column's heading names it; 0 is best."""
        text = without_brackets(plain(label))
        if re.search(self.unless, text):
            return None
        return next((rank for rank, name in enumerate(self.names) if re.search(name, text)), None)


@dataclass(frozen=True)
class Points:
    """A list or a matrix, as one variable for each role. `titles` is all other text in the file."""

    variables: Mapping[str, Variable]
    titles: str


def plain(text: str) -> str:
    text = unicodedata.normalize("NFKC", text[:MAX_TITLES]).casefold()
    return text.replace("_", " ").replace("#", " ")


def says(pattern: str, text: str) -> bool:
    return re.search(pattern, plain(text)) is not None


def named_in(text: str, patterns: Mapping[str, str]) -> list[str]:
    return [name for name, pattern in patterns.items() if says(pattern, text)]


def without_brackets(text: str) -> str:
    """Every other character keeps its place."""
    return _BRACKETS.sub(lambda found: " " * len(found[0]), text)


def bracketed(text: str) -> list[str]:
    return [found[0][1:-1].strip() for found in _BRACKETS.finditer(text)]


def _units_among(texts: list[str], quantity: Quantity) -> list[str]:
    units = []
    for text in texts:
        try:
            size = quantity.size(text)
        except InputError:
            continue
        alike = [unit for unit, known in quantity.sizes.items() if known == size]
        units.append(next((unit for unit in alike if ("/" in unit) == ("/" in text)), alike[0]))
    return units


def stated_units(text: str, quantity: Quantity) -> list[str]:
    """Units in brackets or as words, but not those that follow a number, as in `draught 7 m`."""
    words = [word for word in _UNIT_WORDS.findall(plain(text)) if word not in ("in", "t")]
    return _units_among([*bracketed(text), *words], quantity)


def unit_size(
    log: ImportLog, role: Role, label: str, titles: str, quantity: Quantity, *, usual: bool = True
) -> float:
    """A variable's unit: from its own label, else from the titles, else the SI one if that is `usual`."""
    own = _units_among(bracketed(label), quantity) or stated_units(label, quantity)
    is_scaled = says(SCALED, label)
    is_unknown = not own and any(
        re.fullmatch(r"[^\s-]{1,6}", text) and role.rank(text) is None for text in bracketed(label)
    )
    elsewhere = stated_units(titles, quantity)
    if not own and "t" in quantity.sizes and says(_FOREIGN_MASSES, f"{label} {titles}"):
        is_unknown = True
    if is_scaled or is_unknown:
        found = None
    elif own:
        found = only(own, STATED)
    elif elsewhere:
        found = only(elsewhere, STATED)
    else:
        found = Finding(quantity.si, USUAL) if usual else None
    unit = log.decide(
        f"Unit of {role.title}",
        quantity.sizes,
        found,
        f"In which unit is {role.title}{quoted(label)}?",
        f"Head it with one of {', '.join(f'[{unit}]' for unit in quantity.sizes)}.",
    )
    return quantity.sizes[unit]


def quoted(label: str) -> str:
    return f" ('{label.strip()[:40]}')" if label.strip() else ""
