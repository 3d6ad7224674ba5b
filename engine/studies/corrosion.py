"""Loss of thickness with age: by groups of strakes, and from gauged thicknesses."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from engine.errors import InputError, require, require_between, require_choice
from engine.hull_models.variables import factor
from engine.reliability.problem import Variable
from engine.section.strakes import Section
from engine.units import MM, Array, Metres, MetresPerYear, Years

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


@dataclass(frozen=True)
class Gauging:
    """Several readings of one strake are averaged. Its longitudinals are taken to have lost as much."""

    strake: str
    thickness: Metres

    def __post_init__(self) -> None:
        require_between(self.thickness, 0.1 * MM, 1, "thickness", "mm", MM)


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
        require(
            len({_key(group.name) for group in self.groups}) == len(self.groups),
            "Two groups have one name.",
            "name",
        )


def _key(name: str) -> str:
    return name.strip().casefold()


class Wastage:
    """The loss of each strake at an age, given the groups' rates and coating lives."""

    def __init__(self, section: Section, settings: AgeingSettings) -> None:
        self.section, self.settings, strakes = section, settings, section.strakes
        numbers = {_key(group.name): number for number, group in enumerate(settings.groups)}
        others = numbers.get(_key(ALL_OTHERS))
        self.group_of = [numbers.get(_key(s.group), numbers.get(_key(s.name), others)) for s in strakes]
        self._left = np.array(
            [s.thinnest - (s.corrosion / 2 if settings.start == "net" else 0) for s in strakes]
        )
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

    @property
    def variables(self) -> list[Variable]:
        used = [
            (number, group) for number, group in enumerate(self.settings.groups) if number in self.group_of
        ]
        return [
            variable
            for number, group in used
            for variable in (
                factor(
                    f"rate_{number + 1}",
                    "lognormal",
                    group.rate,
                    1.0,
                    group.rate_cov,
                    "corrosion",
                    group.name,
                ),
                factor(
                    f"coating_{number + 1}",
                    "lognormal",
                    group.coating_life,
                    1.0,
                    group.coating_cov * bool(group.rate),
                    "corrosion",
                    group.name,
                ),
            )
        ]

    @property
    def warnings(self) -> list[str]:
        groups, strakes = self.settings.groups, self.section.strakes
        found = [
            f"No strake belongs to the group '{g.name}'."
            for n, g in enumerate(groups)
            if n not in self.group_of and g.name != ALL_OTHERS
        ]
        if spared := [
            s.name for i, s in enumerate(strakes) if self.group_of[i] is None and i not in self._gauged
        ]:
            found.append(
                f"{len(spared)} strakes, such as '{spared[0]}', are in no group and do not corrode. "
                f"A group named '{ALL_OTHERS}' takes them."
            )
        return found

    def losses(self, age: float, values: Mapping[str, Array], count: int) -> Array:
        """One row for each sample."""
        losses, surveyed = np.zeros((count, len(self.group_of))), self.settings.survey_age
        for index, number in enumerate(self.group_of):
            rate, coating, renewed = 0.0, 0.0, 0.0
            if number is not None:
                rate, coating = values[f"rate_{number + 1}"], values[f"coating_{number + 1}"]  # type: ignore[assignment]
                renewal = self.settings.groups[number].renewed_at
                renewed = renewal if renewal is not None and age >= renewal else 0.0
                # A survey says nothing of steel that was put in after it, or taken out before it.
                is_gauged = index in self._gauged and (
                    renewal is None or (age >= renewal) == (surveyed > renewal)
                )
            else:
                is_gauged = index in self._gauged
            if not is_gauged:
                losses[:, index] = rate * np.maximum(age - renewed - coating, 0)
            elif age <= surveyed:
                losses[:, index] = self._gauged[index] * (age - renewed) / (surveyed - renewed)
            else:
                bare_from = surveyed if self._gauged[index] else np.maximum(surveyed, renewed + coating)
                losses[:, index] = self._gauged[index] + rate * np.maximum(age - bare_from, 0)
        return losses

    def require_steel_left(self, age: float) -> None:
        means = {variable.name: np.array([variable.mean_value]) for variable in self.variables}
        for index in np.flatnonzero(self.losses(age, means, 1)[0] >= self._left)[:1]:
            raise InputError(
                f"By year {age:g}, {self.section.label(index)} or its longitudinals have corroded through. "
                "Shorten the life, lower the rate, or renew the group."
            )
