"""Tankers built to the CSR's minimum capacity, and the wave factor that suits them (JMSE 2024, 12, 642)."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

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
MISFIT_WITHOUT_INDEX = 100.0


class Scheme(StrEnum):
    """A revision of the wave statistics, with a choice of wave factors."""

    REV1_CSR = "Rev.1, CSR"
    REV2_CSR = "Rev.2, CSR"
    PROPOSED = "Rev.2, proposed"
    BEST_FIT = "Rev.2, best fit"


@dataclass(frozen=True)
class Tanker:
    """Sagging moments: still water as permitted (A), at full load (B) and the manual's maximum; and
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
        for name in ("permissible", "full_load", "manual_maximum"):
            require_between(getattr(self, name), 0.0, 1e6, name, "MNm")
        require_between(self.wave, 1e-3, 1e6, "wave", "MNm")

    @property
    def ship(self) -> Ship:
        return Ship(self.name, "tanker", self.length, self.breadth, block_coefficient=self.block_coefficient)

    def required(self, wave_factors: Sequence[float]) -> tuple[float, ...]:
        """The minimum ultimate moment in scenarios A and B."""
        cases = zip((self.permissible, self.full_load), wave_factors, strict=True)
        return tuple(
            _CSR.gamma_m * (still_water + gamma * _CSR.f_beta * self.wave) for still_water, gamma in cases
        )

    def problem(self, revision: str, wave_factors: Sequence[float]) -> Problem:
        extreme = by_regression(self.ship, revision).extreme(WaveSettings.exposure)
        variables = tanker_variables(
            ultimate=max(self.required(wave_factors)),
            mild=self.mild_steel,
            still_water=self.manual_maximum,
            extreme=extreme,
        )
        return Problem(TANKER_LIMIT_STATE, tuple(variables))


@dataclass(frozen=True, eq=False)
class FleetCalibration:
    """`results` has, for each scheme, its wave factors and each tanker's reliability."""

    tankers: tuple[Tanker, ...]
    target: float
    results: dict[Scheme, tuple[tuple[float, float], list[Reliability]]]


def rational_factors(result: Reliability, still_water: float, wave: float) -> tuple[float, float, float]:
    """The design point over the characteristic values (Eq. 11): still water, wave and strength."""
    x = result.design_point
    if not x:
        return np.nan, np.nan, np.nan
    still_water_factor = x["chi_sw"] * x["Msw"] / (still_water or np.nan)
    wave_factor = x["chi_w"] * x["chi_nl"] * x["Mw"] / (wave or np.nan)
    strength_factor = 1 / (x["chi_u"] * x["chi_ys"])
    return still_water_factor, wave_factor, strength_factor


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
        betas = [result.beta for result in solve("Rev.2", pair(factor))]
        misfits = [MISFIT_WITHOUT_INDEX if beta is None else (beta - target) ** 2 for beta in betas]
        return sum(misfits)

    best = float(scipy.optimize.minimize_scalar(misfit, bounds=SEARCHED_FACTORS, options={"xatol": 1e-4}).x)
    schemes = {
        Scheme.REV1_CSR: ("Rev.1", rule),
        Scheme.REV2_CSR: ("Rev.2", rule),
        Scheme.PROPOSED: ("Rev.2", REV2_WAVE_FACTORS),
        Scheme.BEST_FIT: ("Rev.2", pair(best)),
    }
    results = {name: (factors, solve(revision, factors)) for name, (revision, factors) in schemes.items()}
    return FleetCalibration(tankers, target, results)
