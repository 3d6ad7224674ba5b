"""The outcome of one check."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property

from engine.rules.working import Work, Working
from engine.section.strakes import Section
from engine.units import Array, Metres, Moment


class Kind(StrEnum):
    MODULUS = "modulus"
    INERTIA = "inertia"
    BENDING_STRESS = "bending stress"
    SHEAR_STRESS = "shear stress"
    BUCKLING = "buckling"
    SLENDERNESS = "slenderness"
    THICKNESS = "thickness"
    ULTIMATE = "ultimate"
    RESIDUAL = "residual"


class Part(StrEnum):
    PLATE = "plate"
    PANEL = "panel"
    LONGITUDINAL = "longitudinal"
    WEB = "web"
    FLANGE = "flange"

    @property
    def is_plating(self) -> bool:
        return self in (Part.PLATE, Part.PANEL)


@dataclass(frozen=True)
class Place:
    """A point of the section, on the strake with this index, and what is there."""

    strake: int
    y: Metres
    z: Metres
    part: Part
    name: str

    @classmethod
    def on(cls, section: Section, strake: int, point: Sequence[float] | Array, part: Part) -> "Place":
        name = section.strakes[strake].name or f"Row {strake + 1}"
        return cls(int(strake), float(point[0]), float(point[1]), part, name)

    def __str__(self) -> str:
        y, z = round(self.y, 2) + 0.0, round(self.z, 2) + 0.0
        return f"{self.name}, {self.part} at y {y:.2f} m, z {z:.2f} m"


@dataclass(frozen=True, eq=False)
class Check:
    """`work` writes the steps from the inputs to the utilisation, once its `working` is asked for.

    A check that is not on moments may have `as_moment`: the moment that its capacity stands for.
    `basis` says on which scantlings it is made.
    A check that the rule set in force does not demand never `decides` the verdict.
    A `screening` leaves out loads that the rule asks for: its failure counts, but its pass proves less.
    Scripts know a check by its `released_name`, if it has one.
    """

    name: str
    direction: str
    condition: str
    demand: float
    capacity: float
    work: Work = field(repr=False)
    rule: str
    clause: str
    kind: Kind
    basis: str = ""
    unit: str = "MNm"
    as_moment: Moment | None = None
    notes: tuple[str, ...] = ()
    place: Place | None = None
    extent: str = "Whole section"
    decides: bool = True
    screening: bool = False
    released_name: str = ""
    position: float = 0.5  # x/L at which it governs

    @cached_property
    def working(self) -> Working:
        w = Working(self.clause)
        w.given(
            "x_L", "Place along the ship, x/L", self.position, "", "Where it governs in the section's stretch"
        )
        self.work(w)
        if not math.isclose(w["eta"], self.utilisation, rel_tol=1e-6, abs_tol=1e-9):
            source = "The steps above do not reproduce it, which is a defect in Midship. Please report it"
            w.given("eta_listed", "Utilisation as listed", self.utilisation, "", source)
        return w

    @property
    def location(self) -> str:
        return str(self.place or self.extent)

    @property
    def title(self) -> str:
        return self.name if self.direction == "both" else f"{self.name}, {self.direction}"

    @property
    def source(self) -> str:
        return ", ".join(filter(None, (self.rule, self.clause, self.basis)))

    @property
    def utilisation(self) -> float:
        return self.demand / self.capacity

    @property
    def passed(self) -> bool:
        return self.demand <= self.capacity

    @property
    def capacity_moment(self) -> float | None:
        return self.capacity if self.unit == "MNm" else self.as_moment

    @property
    def demand_moment(self) -> float | None:
        capacity = self.capacity_moment
        return None if capacity is None else self.demand * (capacity / self.capacity)
