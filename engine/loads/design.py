"""The loads on one section: the user's own values where given, and the rules' elsewhere."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from engine.errors import InputError, require, require_between
from engine.loads import whipping
from engine.loads.long_term import WaveSettings
from engine.loads.still_water import BonjeanPoint, StillWater, Weight, balance_ship
from engine.ship import Ship
from engine.units import Array, Moment

SIGNS = {"hogging": 1, "sagging": -1}
MAX_MOMENT = 1e6
BY_TYPE = "by type"


class LoadRule(ABC):
    """The loads of a rule set. Moments are magnitudes amidships; shares spread them along x/L."""

    key: str
    gives_still_water = False  # if not, its still-water moment only stands in for the user's

    @abstractmethod
    def wave_moment(self, ship: Ship, direction: str) -> float: ...

    @abstractmethod
    def wave_share(self, direction: str, position: float | Array) -> Array: ...

    @abstractmethod
    def still_water_moment(self, ship: Ship, direction: str) -> float: ...

    @abstractmethod
    def still_water_share(self, position: float | Array) -> Array: ...

    @abstractmethod
    def horizontal_moment(self, ship: Ship) -> float: ...

    @abstractmethod
    def horizontal_share(self, position: float) -> float: ...

    @abstractmethod
    def warnings(self, ship: Ship) -> tuple[str, ...]:
        """Where the ship lies outside the formulas' range, or a particular was assumed."""

    def __repr__(self) -> str:
        # It goes into the fingerprint of a task, which must be the same in every run.
        return self.key


def _require_magnitudes(record: object, *names: str) -> None:
    for name in names:
        value = getattr(record, name)
        require((value or 0) >= 0, "Give the moment as a magnitude: the column says its direction.", name)
        require_between(value, 0, MAX_MOMENT, name, "MNm")


@dataclass(frozen=True)
class LoadingCondition:
    """Moments are magnitudes amidships; None takes the rule's. A weight table sets the still-water moment."""

    name: str = "Permissible"
    still_water_hogging: Moment | None = None
    still_water_sagging: Moment | None = None
    wave_hogging: Moment | None = None
    wave_sagging: Moment | None = None
    full_load: bool = False
    weights: tuple[Weight, ...] = ()

    def __post_init__(self) -> None:
        _require_magnitudes(
            self, *(f"{load}_{direction}" for load in ("still_water", "wave") for direction in SIGNS)
        )


@dataclass(frozen=True)
class LoadSettings:
    """`whipping_share` is the part of the peak-to-peak whipping moment that adds in one direction."""

    rule: str = BY_TYPE
    conditions: tuple[LoadingCondition, ...] = (LoadingCondition(),)
    bonjean: tuple[BonjeanPoint, ...] = ()
    waves: WaveSettings = field(default_factory=WaveSettings)
    fine_bow: bool = False
    whipping_share: float = 1.0
    whipping: Moment | None = None
    k_d_hogging: float | None = None
    k_d_sagging: float | None = None
    horizontal: Moment | None = None
    horizontal_correlation: float = 0.32

    def __post_init__(self) -> None:
        require(self.conditions, "A project needs at least one loading condition.", "conditions")
        _require_magnitudes(self, "whipping", "horizontal")
        for name in ("whipping_share", "k_d_hogging", "k_d_sagging"):
            require_between(getattr(self, name), 0, 1, name)
        require_between(self.horizontal_correlation, -1, 1, "horizontal_correlation")


@dataclass(frozen=True)
class LoadCase:
    """One condition's moments at a section, in one direction."""

    condition: str
    full_load: bool
    still_water: Moment
    wave: Moment


@dataclass(frozen=True)
class SectionLoads:
    """`share` is the section's part of the midship wave moment."""

    cases: tuple[LoadCase, ...]
    share: float
    whipping: Moment
    k_d: float
    warnings: tuple[str, ...]

    @property
    def still_water(self) -> float:
        return max(case.still_water for case in self.cases)

    @property
    def wave(self) -> float:
        return max(case.wave for case in self.cases)


@lru_cache(maxsize=32)
def floating(condition: LoadingCondition, bonjean: tuple[BonjeanPoint, ...]) -> StillWater:
    try:
        return balance_ship(condition.weights, bonjean)
    except InputError as error:
        raise InputError(f"Loading condition '{condition.name}': {error}", error.field) from None


def moments_along(
    ship: Ship,
    settings: LoadSettings,
    rule: LoadRule,
    condition: LoadingCondition,
    direction: str,
    position: float | Array,
) -> tuple[Array, Array]:
    """Still-water and wave moments at x/L. A still-water moment of the other sense counts as none."""
    wave = getattr(condition, f"wave_{direction}")
    if wave is None:
        wave = rule.wave_moment(ship, direction)
    waves = wave * rule.wave_share(direction, position)
    if condition.weights:
        afloat = floating(condition, settings.bonjean)
        moment = np.interp(np.multiply(position, ship.particular("length")), afloat.x, afloat.moment)
        return np.maximum(SIGNS[direction] * moment, 0.0), waves
    still_water = getattr(condition, f"still_water_{direction}")
    if still_water is None:
        still_water = rule.still_water_moment(ship, direction)
    return still_water * rule.still_water_share(position), waves


def lifetime_whipping(ship: Ship, settings: LoadSettings) -> float:
    """M_D amidships."""
    if settings.whipping is not None:
        return settings.whipping
    mean = whipping.mean_whipping_moment(
        ship.particular("length"), ship.particular("breadth"), settings.fine_bow
    )
    return settings.whipping_share * whipping.LIFETIME_FACTOR * mean


def horizontal_moment(ship: Ship, settings: LoadSettings, rule: LoadRule, position: float) -> float:
    amidships = rule.horizontal_moment(ship) if settings.horizontal is None else settings.horizontal
    return amidships * rule.horizontal_share(position)


def section_loads(
    ship: Ship, settings: LoadSettings, rule: LoadRule, position: float, direction: str
) -> SectionLoads:
    cases = []
    for condition in settings.conditions:
        still_water, wave = moments_along(ship, settings, rule, condition, direction, position)
        cases.append(LoadCase(condition.name, condition.full_load, float(still_water), float(wave)))
    share = float(rule.wave_share(direction, position))
    k_d = getattr(settings, f"k_d_{direction}")
    if k_d is None:
        k_d = whipping.whipping_correlation(ship.particular("length"), direction)
    return SectionLoads(
        cases=tuple(cases),
        share=share,
        whipping=share * lifetime_whipping(ship, settings),
        k_d=k_d,
        warnings=_warnings(ship, settings, rule, direction),
    )


def _warnings(ship: Ship, settings: LoadSettings, rule: LoadRule, direction: str) -> tuple[str, ...]:
    conditions = settings.conditions
    found: list[str] = []
    if any(getattr(condition, f"wave_{direction}") is None for condition in conditions):
        found += rule.warnings(ship)
    if rule.gives_still_water:
        amidships = [moments_along(ship, settings, rule, each, direction, 0.5)[0] for each in conditions]
        if np.max(amidships) < 0.999 * rule.still_water_moment(ship, direction):
            found.append(
                f"No loading condition reaches the {rule.key}'s least {direction} still-water moment."
            )
    elif any(getattr(each, f"still_water_{direction}") is None and not each.weights for each in conditions):
        found.append(
            "Where no still-water moment is given, the CSR's least value stands in. Enter the "
            "loading manual's."
        )
    return tuple(found)
