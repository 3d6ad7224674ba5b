"""The steps by which a surveyor can repeat a check, and how they are written."""

import math
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import SupportsFloat, TypeAlias

from engine.units import MM

_FUNCTIONS = {name: each for name, each in vars(math).items() if not name.startswith("_")}
_FUNCTIONS |= {"min": min, "max": max, "abs": abs, "__builtins__": {}}
# Printed units that are not the engine's own.
_SIZES = {"mm": MM, "kPa": 1e-3}


@dataclass(frozen=True)
class Step:
    """`value` is in `unit`. It has a `source`, or else a `formula` over earlier steps in their own units."""

    name: str
    meaning: str
    value: float
    unit: str
    source: str | None = None
    formula: str | None = None
    clause: str = ""


class Working:
    """Each formula is evaluated as it is printed, so the two cannot part. It takes the present `clause`.

    A name is printed as a symbol: `sigma_E` as σ with the subscript E.
    """

    def __init__(self, clause: str = "") -> None:
        self.clause = clause
        self._part = "", ""
        self._steps: list[Step] = []
        self._values: dict[str, float] = {}

    def __iter__(self) -> Iterator[Step]:
        return iter(self._steps)

    def __contains__(self, name: str) -> bool:
        return self._own(name) in self._values

    def __getitem__(self, name: str) -> float:
        return self._values[self._own(name)]

    def _own(self, name: str) -> str:
        marked = name + self._part[0]
        return marked if marked in self._values else name

    @contextmanager
    def part(self, subscript: str, title: str) -> Iterator[None]:
        """For steps that a working has twice. Each takes the subscript, and hides an earlier namesake."""
        self._part = f"_{subscript}", f"{title}. "
        yield
        self._part = "", ""

    @contextmanager
    def under(self, clause: str) -> Iterator[None]:
        """For steps that stand in another clause than those round them."""
        outer, self.clause = self.clause, clause
        yield
        self.clause = outer

    def given(self, name: str, meaning: str, value: SupportsFloat, unit: str, source: str) -> float:
        """`value` is in the engine's units, and what is returned in `unit`."""
        return self._add(Step(name, meaning, float(value) / _SIZES.get(unit, 1.0), unit, source=source))

    def let(self, name: str, meaning: str, formula: str, unit: str = "") -> float:
        formula = re.sub(r"\b[A-Za-z]\w*", lambda name: self._own(name[0]), formula)
        value = float(eval(formula, _FUNCTIONS, self._values))
        return self._add(Step(name, meaning, value, unit, formula=formula, clause=self.clause))

    def utilisation(self, formula: str) -> None:
        self.let("eta", "Utilisation", formula)

    def _add(self, step: Step) -> float:
        mark, title = self._part
        step = replace(step, name=step.name + mark, meaning=title + step.meaning)
        assert step.name not in self._values and step.name not in _FUNCTIONS, step.name
        self._steps.append(step)
        self._values[step.name] = step.value
        return step.value


Work: TypeAlias = Callable[[Working], object]  # it writes steps, when they are asked for
