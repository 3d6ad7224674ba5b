"""Which quantity of a load table a heading names, and the unit that is taken for it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from projects.exchange.tables.loads.cells import Variable
from projects.exchange.tables.wording import (
    PARTICULAR,
    SCALED,
    bracketed,
    names_foreign_unit,
    own_units,
    plain,
    says,
    stated_units,
    units_in,
    without_brackets,
)
from projects.inputs.decisions import STATED, USUAL, Finding, ImportLog, only
from projects.units import Quantity

PHASE = r"phase|\bpha?\b|\barg\b|φ"
REAL = r"\bre(al)?\b"
IMAGINARY = r"\bim(ag|aginary)?\b"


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
    """A list or a matrix, as one variable for each role. `titles` is the text outside its rows."""

    variables: Mapping[str, Variable]
    titles: str
    remarks: Sequence[str] = ()


def unit_size(
    log: ImportLog, role: Role, label: str, titles: str, quantity: Quantity, *, usual: bool = True
) -> float:
    """A variable's unit: from its own label, else from the titles, else the SI one if that is `usual`."""
    own = own_units(label, quantity)
    is_scaled = says(SCALED, label)
    is_unknown = not own and any(
        re.fullmatch(r"[^\s-]{1,6}", text) and role.rank(text) is None for text in bracketed(label)
    )
    elsewhere = stated_units(titles, quantity)
    if not own and (
        units_in(label) or names_foreign_unit(titles, quantity) or says(r"(/|\bper) ?[^\W\d]+\W*$", label)
    ):
        is_unknown = True
    # `Water depth [ft] 300` hints at feet, but does not say it of this variable.
    general = "\n".join(line for line in titles.splitlines() if not re.search(PARTICULAR, line))
    is_hinted = not own and set(elsewhere) - {quantity.si, *stated_units(general, quantity)}
    if is_scaled or is_unknown or is_hinted:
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
