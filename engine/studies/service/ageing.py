"""Loss of thickness with age: by groups of strakes, and from gauged thicknesses."""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property, partial

import numpy as np

from engine.errors import InputError, require, require_between, require_choice
from engine.hull_models.variables import factor
from engine.reliability.variable import Variable
from engine.section.strakes import Section
from engine.units import MM, Array, Indices, Metres, MetresPerYear, Years

ALL_OTHERS = "All others"
MAX_AGE = 60
STARTS = ("gross", "net")


@dataclass(frozen=True)
class CorrosionGroup:
    """Once the coating has gone, thickness is lost at a steady rate, both faces together.

    With a COV, the life or the rate is lognormal. Renewal brings back the steel and the coating.
    """

    name: str
    coating_life: Years = 0.0
    coating_cov: float = 0.0
    rate: MetresPerYear = 0.0
    rate_cov: float = 0.0
    renewed_at: Years | None = None

    def __post_init__(self) -> None:
        require_between(self.coating_life, 0, 100, "coating_life", "years")
        require_between(self.rate, 0, 10 * MM, "rate", "mm/year", MM)
        for name in ("coating_cov", "rate_cov"):
            require_between(getattr(self, name), 0, 3, name)
        require_between(self.renewed_at, 0, MAX_AGE, "renewed_at", "years")


class ShipSide(StrEnum):
    PORT = "port"
    STARBOARD = "starboard"


@dataclass(frozen=True)
class Gauging:
    """Several readings of one strake are averaged. Its longitudinals are taken to have lost as much.

    `side` is that of the ship on which a mirrored strake was gauged, if it is known.
    """

    strake: str
    thickness: Metres
    side: str = ""

    def __post_init__(self) -> None:
        require_between(self.thickness, 0.1 * MM, 1, "thickness", "mm", MM)
        if self.side:
            require_choice(self.side, tuple(ShipSide), "side")


@dataclass(frozen=True)
class AgeingSettings:
    years: int = 25
    start: str = "gross"
    groups: tuple[CorrosionGroup, ...] = ()
    survey_age: Years = 15.0
    survey: tuple[Gauging, ...] = ()
    source: str = ""

    def __post_init__(self) -> None:
        require_between(self.years, 1, MAX_AGE, "years")
        require_choice(self.start, STARTS, "start")
        require_between(self.survey_age, 0.1, MAX_AGE, "survey_age", "years")
        names = {_key(group.name) for group in self.groups}
        require(len(names) == len(self.groups), "Two groups have one name.", "name")

    @property
    def renewals(self) -> list[int]:
        """The first whole year after each renewal within the life."""
        ages = [group.renewed_at for group in self.groups if group.renewed_at is not None]
        return [math.ceil(age) for age in ages if age <= self.years]


def _key(name: str) -> str:
    return name.strip().casefold()


def _group_variables(number: int, group: CorrosionGroup) -> list[Variable]:
    """The rate and the coating life. Without a rate, the scatter of the life has no effect."""
    lognormal = partial(factor, distribution="lognormal", bias=1.0, group="corrosion", source=group.name)
    coating_cov = group.coating_cov if group.rate else 0.0
    return [
        lognormal(f"rate_{number + 1}", nominal=group.rate, cov=group.rate_cov),
        lognormal(f"coating_{number + 1}", nominal=group.coating_life, cov=coating_cov),
    ]


class Wastage:
    """The loss of each strake at an age, given the groups' rates and coating lives."""

    def __init__(self, section: Section, settings: AgeingSettings) -> None:
        self.section = section
        self.settings = settings
        strakes = section.strakes
        numbers = {_key(group.name): number for number, group in enumerate(settings.groups)}
        others = numbers.get(_key(ALL_OTHERS))
        self.group_of = [numbers.get(_key(s.group), numbers.get(_key(s.name), others)) for s in strakes]
        already_lost = 0.5 if settings.start == "net" else 0.0
        self._left = np.array([strake.thinnest_net(already_lost) for strake in strakes], dtype=float)
        readings: dict[str, list[float]] = {}
        for reading in settings.survey:
            readings.setdefault(_key(reading.strake), []).append(reading.thickness)
        if unknown := readings.keys() - {_key(strake.name) for strake in strakes}:
            raise InputError(
                f"The survey names '{min(unknown)}', and no strake of this section has that name."
            )
        require(
            not readings or settings.start == "gross",
            "Gauged thicknesses need the life to start from gross scantlings.",
        )
        self._gauged = {
            i: max(s.thickness - float(np.mean(readings[_key(s.name)])), 0.0)
            for i, s in enumerate(strakes)
            if _key(s.name) in readings
        }

    @cached_property
    def _alike(self) -> list[list[int]]:
        """Strakes that lose the same: those of one group, with the same reading or none."""
        found = defaultdict(list)
        for index, group in enumerate(self.group_of):
            found[group, self._gauged.get(index)].append(index)
        return list(found.values())

    @cached_property
    def variables(self) -> list[Variable]:
        variables = []
        for number, group in enumerate(self.settings.groups):
            if number in self.group_of:
                variables += _group_variables(number, group)
        return variables

    @property
    def warnings(self) -> list[str]:
        found = [
            f"No strake belongs to the group '{group.name}'."
            for number, group in enumerate(self.settings.groups)
            if number not in self.group_of and group.name != ALL_OTHERS
        ]
        spared = [
            strake.name
            for index, strake in enumerate(self.section.strakes)
            if self.group_of[index] is None and index not in self._gauged
        ]
        if spared:
            found.append(
                f"{len(spared)} strakes, such as '{spared[0]}', are in no group and do not corrode. "
                f"A group named '{ALL_OTHERS}' takes them."
            )
        return found

    def losses(self, age: float, values: Mapping[str, Array], count: int) -> Array:
        """One row for each sample."""
        losses = np.zeros((count, len(self.group_of)))
        for alike in self._alike:
            losses[:, alike] = np.reshape(self._strake_loss(alike[0], age, values), (-1, 1))
        return losses

    def _strake_loss(self, index: int, age: float, values: Mapping[str, Array]) -> Array | float:
        rate: Array | float = 0.0
        coating: Array | float = 0.0
        renewal = None
        number = self.group_of[index]
        if number is not None:
            rate = values[f"rate_{number + 1}"]
            coating = values[f"coating_{number + 1}"]
            renewal = self.settings.groups[number].renewed_at
        new_at = renewal if renewal is not None and age >= renewal else 0.0
        surveyed = self.settings.survey_age
        # A survey says nothing of steel that was put in after it, or taken out before it.
        is_surveyed_steel = renewal is None or (age >= renewal) == (surveyed > renewal)
        if index not in self._gauged or not is_surveyed_steel:
            return rate * np.maximum(age - new_at - coating, 0)
        gauged = self._gauged[index]
        if age <= surveyed:
            return gauged * (age - new_at) / (surveyed - new_at)
        bare_from = surveyed if gauged else np.maximum(surveyed, new_at + coating)
        return gauged + rate * np.maximum(age - bare_from, 0)

    def _corroded_through(self, age: float) -> Indices:
        means = {variable.name: np.array([variable.mean_value]) for variable in self.variables}
        return np.flatnonzero(self.losses(age, means, 1)[0] >= self._left)

    def has_steel_left(self, age: float) -> bool:
        return not len(self._corroded_through(age))

    def require_steel_left(self, age: float) -> None:
        gone = self._corroded_through(age)
        if len(gone):
            raise InputError(
                f"By year {age:g}, {self.section.label(gone[0])} or its longitudinals have corroded through. "
                "Shorten the life, lower the rate, or renew the group."
            )
