"""The outcome of one check."""

from dataclasses import dataclass
from typing import NamedTuple

from engine.units import Moment


class Term(NamedTuple):
    """A value in a formula, with its unit: "MNm", "MPa", "m3", "m4" or none."""

    value: float
    unit: str = ""


def moment(value: float) -> Term:
    return Term(value, "MNm")


@dataclass(frozen=True, eq=False)
class Check:
    """`formula` reads demand ≤ capacity, and `terms` holds a value for each of its symbols.

    A check that is not on moments has `as_moment`: the moment that its capacity stands for.
    An interaction formula compares something else, and gives its two `sides`.
    """

    name: str
    direction: str
    condition: str
    demand: float
    capacity: float
    formula: str
    terms: dict[str, Term]
    source: str
    unit: str = "MNm"
    as_moment: Moment | None = None
    notes: tuple[str, ...] = ()
    sides: tuple[float, float] | None = None

    @property
    def title(self) -> str:
        return self.name if self.direction == "both" else f"{self.name}, {self.direction}"

    @property
    def utilisation(self) -> float:
        return self.demand / self.capacity

    @property
    def passed(self) -> bool:
        return self.demand <= self.capacity

    @property
    def capacity_moment(self) -> float:
        return self.as_moment or self.capacity

    @property
    def demand_moment(self) -> float:
        return self.demand * (self.capacity_moment / self.capacity)
