"""Tankers designed to the CSR's least capacity, and the wave factor that suits them (JMSE 2024, 12, 642)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import scipy

from engine.errors import Progress, no_progress, require, require_between
from engine.hull_models.tanker import TANKER_LIMIT_STATE, tanker_variables
from engine.loads.long_term import WaveSettings, by_regression
from engine.reliability.form import form
from engine.reliability.problem import Problem
from engine.reliability.results import Reliability
from engine.rules.criteria import Criteria
from engine.rules.csr.factors import REV2_WAVE_FACTORS
from engine.ship import Ship
from engine.units import Metres, Moment

_CSR = Criteria()
SEARCHED_FACTORS = (0.5, 2.5)


@dataclass(frozen=True)
class Tanker:
    """Sagging moments: still water as permitted (A), at full load (B) and the manual's greatest; and
    the rule wave.
    """

    name: str
    length: Metres
    breadth: Metres
    block_coefficient: float
    permissible: Moment
    full_load: Moment
    manual_maximum: Moment
    wave: Moment
    mild_steel: bool = False

    def __post_init__(self) -> None:
        self.ship.check_proportions()
        for name in ("permissible", "full_load", "manual_maximum", "wave"):
            require_between(getattr(self, name), 1e-3 * (name == "wave"), 1e6, name, "MNm")

    @property
    def ship(self) -> Ship:
        return Ship(self.name, "tanker", self.length, self.breadth, block_coefficient=self.block_coefficient)

    def required(self, wave_factors: Sequence[float]) -> tuple[float, ...]:
        """The least ultimate moment in scenarios A and B."""
        cases = zip((self.permissible, self.full_load), wave_factors, strict=True)
        return tuple(
            _CSR.gamma_m * (still_water + gamma * _CSR.f_beta * self.wave) for still_water, gamma in cases
        )

    def problem(self, revision: str, wave_factors: Sequence[float]) -> Problem:
        extreme = by_regression(self.ship, revision).extreme(WaveSettings.exposure)
        variables = tanker_variables(
            max(self.required(wave_factors)), self.mild_steel, self.manual_maximum, extreme
        )
        return Problem(TANKER_LIMIT_STATE, tuple(variables))


@dataclass(frozen=True, eq=False)
class FleetCalibration:
    """`results` has, for each scheme, its wave factors and each tanker's reliability."""

    tankers: tuple[Tanker, ...]
    target: float
    results: dict[str, tuple[tuple[float, float], list[Reliability]]]


def rational_factors(result: Reliability, still_water: float, wave: float) -> tuple[float, float, float]:
    """The design point over the characteristic values (Eq. 11): still water, wave and strength."""
    x = result.design_point
    if not x:
        return np.nan, np.nan, np.nan
    loads = (
        x["chi_sw"] * x["Msw"] / (still_water or np.nan),
        x["chi_w"] * x["chi_nl"] * x["Mw"] / (wave or np.nan),
    )
    return *loads, 1 / (x["chi_u"] * x["chi_ys"])


def calibrate_tankers(
    tankers: tuple[Tanker, ...], target: float, progress: Progress = no_progress
) -> FleetCalibration:
    """The best factor has the least squared gap between index and target; B's stays 0.1 above A's."""
    require(tankers, "The fleet has no tanker.")
    rule = _CSR.csr_wave_factors

    def solve(revision: str, factors: tuple[float, float]) -> list[Reliability]:
        progress(0.5)
        return [form(tanker.problem(revision, factors)) for tanker in tankers]

    def pair(factor: float) -> tuple[float, float]:
        return factor, factor + rule[1] - rule[0]

    def misfit(factor: float) -> float:
        return sum(100.0 if r.beta is None else (r.beta - target) ** 2 for r in solve("Rev.2", pair(factor)))

    best = float(scipy.optimize.minimize_scalar(misfit, bounds=SEARCHED_FACTORS, options={"xatol": 1e-4}).x)
    schemes = {
        "Rev.1, CSR": ("Rev.1", rule), "Rev.2, CSR": ("Rev.2", rule),
        "Rev.2, proposed": ("Rev.2", REV2_WAVE_FACTORS), "Rev.2, best fit": ("Rev.2", pair(best)),
    }  # fmt: skip
    return FleetCalibration(
        tankers, target, {name: (scheme[1], solve(*scheme)) for name, scheme in schemes.items()}
    )
