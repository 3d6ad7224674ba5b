"""The loads on one section: the user's own values where given, and the rules' elsewhere."""

from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from engine.errors import InputError, require, require_between, require_choice
from engine.loads import rules, whipping
from engine.loads.long_term import WaveSettings
from engine.loads.still_water import BonjeanPoint, StillWater, Weight, balance_ship
from engine.ship import Ship
from engine.units import Array, Moment

SIGNS = {"hogging": 1, "sagging": -1}
MAX_MOMENT = 1e6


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

    rule: str = "by type"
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
        require_choice(self.rule, ("by type", *rules.WAVE_RULES), "rule")
        require(self.conditions, "A project needs at least one loading condition.", "conditions")
        _require_magnitudes(self, "whipping", "horizontal")
        for name in ("whipping_share", "k_d_hogging", "k_d_sagging"):
            require_between(getattr(self, name), 0, 1, name)
        require_between(self.horizontal_correlation, -1, 1, "horizontal_correlation")

    def rule_for(self, ship: Ship) -> str:
        return rules.usual_rule(ship) if self.rule == "by type" else self.rule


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
    ship: Ship, settings: LoadSettings, condition: LoadingCondition, direction: str, position: float | Array
) -> tuple[Array, Array]:
    """Still-water and wave moments at x/L. A still-water moment of the other sense counts as none."""
    rule = settings.rule_for(ship)
    still_water, wave = (getattr(condition, f"{load}_{direction}") for load in ("still_water", "wave"))
    if wave is None:
        wave = rules.rule_moments(ship, rule).wave[direction]
    waves = wave * rules.wave_distribution(rule, direction, position)
    if condition.weights:
        afloat = floating(condition, settings.bonjean)
        moment = np.interp(np.multiply(position, ship.particular("length")), afloat.x, afloat.moment)
        return np.maximum(SIGNS[direction] * moment, 0.0), waves
    if still_water is None:
        still_water = rules.rule_moments(ship, "CSR").still_water[direction]
    return still_water * rules.still_water_distribution(position), waves


def lifetime_whipping(ship: Ship, settings: LoadSettings) -> float:
    """M_D amidships."""
    if settings.whipping is not None:
        return settings.whipping
    mean = whipping.mean_whipping_moment(
        ship.particular("length"), ship.particular("breadth"), settings.fine_bow
    )
    return settings.whipping_share * whipping.LIFETIME_FACTOR * mean


def horizontal_moment(ship: Ship, settings: LoadSettings, position: float) -> float:
    amidships = rules.horizontal_wave_moment(ship) if settings.horizontal is None else settings.horizontal
    return amidships * float(rules.wave_distribution("S11", "hogging", position))


def section_loads(ship: Ship, settings: LoadSettings, position: float, direction: str) -> SectionLoads:
    cases = tuple(
        LoadCase(
            condition.name,
            condition.full_load,
            *map(float, moments_along(ship, settings, condition, direction, position)),
        )
        for condition in settings.conditions
    )
    share = float(rules.wave_distribution(settings.rule_for(ship), direction, position))
    own_k_d = getattr(settings, f"k_d_{direction}")
    k_d = whipping.whipping_correlation(ship.particular("length"), direction) if own_k_d is None else own_k_d
    return SectionLoads(
        cases, share, share * lifetime_whipping(ship, settings), k_d, _warnings(ship, settings, direction)
    )


def _warnings(ship: Ship, settings: LoadSettings, direction: str) -> tuple[str, ...]:
    rule, conditions = settings.rule_for(ship), settings.conditions
    found: list[str] = []
    if any(getattr(condition, f"wave_{direction}") is None for condition in conditions):
        found += rules.rule_moments(ship, rule).warnings
    if rule != "CSR" and any(
        getattr(c, f"still_water_{direction}") is None and not c.weights for c in conditions
    ):
        found.append(
            "Where no still-water moment is given, the CSR's least value stands in. Enter the "
            "loading manual's."
        )
    if rule == "CSR":
        greatest = max(
            float(moments_along(ship, settings, condition, direction, 0.5)[0]) for condition in conditions
        )
        if greatest < 0.999 * rules.rule_moments(ship, rule).still_water[direction]:
            found.append(f"No loading condition reaches the CSR's least {direction} still-water moment.")
    return tuple(found)
