"""A reference value beside ours. The tests assert these, and the verification page prints them."""

from importlib import import_module
from pathlib import Path
from typing import NamedTuple

CASES = []
# The page's order; any other module of cases comes after these.
FIRST = ("strength", "shear", "buckling", "load", "rule", "corrosion", "damage", "reliability", "ship")


class Row(NamedTuple):
    """`tolerance` is absolute, or a percentage if it is a string; None shows a value that is not
    expected to agree.
    """

    name: str
    reference: float
    ours: float
    tolerance: float | str | None

    @property
    def agrees(self):
        if self.tolerance is None:
            return True
        limit = (
            float(self.tolerance.rstrip(" %")) / 100 * abs(self.reference)
            if isinstance(self.tolerance, str)
            else self.tolerance
        )
        return abs(self.ours - self.reference) <= limit


def case(title):
    """Registers a generator of rows. Its docstring names the source of the reference values."""

    def register(rows):
        CASES.append((title, rows))
        return rows

    return register


def all_cases():
    """Those of every module named *_cases.py."""
    found = sorted(path.stem for path in Path(__file__).parent.glob("*_cases.py"))
    stems = sorted(found, key=lambda stem: [*(f"{name}_cases" for name in FIRST), stem].index(stem))
    modules = [import_module(f"tests.validation.{stem}").__name__ for stem in stems]
    return sorted(CASES, key=lambda case: modules.index(case[1].__module__))
