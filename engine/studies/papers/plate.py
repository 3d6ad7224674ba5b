"""The unstiffened plate from scatter to safety factors (Ayyub et al., LRFD methodology, section 3)."""

from dataclasses import dataclass

import numpy as np

from engine.errors import Progress, no_progress, require_between
from engine.reliability.calibration import Calibration, calibrate
from engine.reliability.form import form
from engine.reliability.problem import Problem
from engine.reliability.variable import Variable
from engine.strength.plates import plate_strength
from engine.units import INCH, MM, Array, Metres, Stress

SAMPLES = 200_000
PUBLISHED_FACTORS = {"Fu": 0.88, "fsw": 1.3, "fw": 1.25}  # for an index of 3


@dataclass(frozen=True)
class PlateCase:
    """The scatter is that of the paper's Tables 2b and 7."""

    length: Metres = 2.4
    width: Metres = 0.8
    thickness: Metres = 0.014
    yield_stress: Stress = 235.0
    modulus: Stress = 206_000.0
    still_water_stress: Stress = 50.0
    wave_stress: Stress = 80.0
    target_beta: float = 3.0
    thickness_deviation: Metres = 0.01563 * INCH
    size_deviation: Metres = 0.125 * INCH
    yield_bias: float = 1.05
    yield_cov: float = 0.07
    modulus_cov: float = 0.05
    still_water_cov: float = 0.2
    wave_cov: float = 0.1

    def __post_init__(self) -> None:
        for name in ("length", "width"):
            require_between(getattr(self, name), 0.05, 50, name, "mm", MM)
        require_between(self.thickness, 2 * MM, 0.2, "thickness", "mm", MM)
        require_between(self.thickness_deviation, 0, self.thickness / 6, "thickness_deviation", "mm", MM)
        require_between(self.size_deviation, 0, min(self.length, self.width) / 6, "size_deviation", "mm", MM)
        for name in ("yield_stress", "still_water_stress", "wave_stress"):
            require_between(getattr(self, name), 0.1, 2000, name, "MPa")
        require_between(self.modulus, 5000, 1e6, "modulus", "MPa")
        require_between(self.target_beta, 0.5, 8, "target_beta")
        require_between(self.yield_bias, 0.5, 2, "yield_bias")
        for name in ("yield_cov", "modulus_cov"):
            require_between(getattr(self, name), 0.001, 0.16, name)
        for name in ("still_water_cov", "wave_cov"):
            require_between(getattr(self, name), 0.001, 1, name)


@dataclass(frozen=True)
class PlateStudy:
    case: PlateCase
    strength: Stress
    bias: float
    cov: float
    beta: float | None
    calibration: Calibration

    def check(self, factors: dict[str, float]) -> tuple[float, float]:
        """Factored demand and capacity."""
        demand = factors["fsw"] * self.case.still_water_stress + factors["fw"] * self.case.wave_stress
        capacity = factors["Fu"] * self.strength
        return demand, capacity


def _sampled_strengths(case: PlateCase) -> Array:
    mean_yield = case.yield_bias * case.yield_stress
    scatter = {
        # argument of plate_strength: mean, standard deviation
        "length": (case.length, case.size_deviation),
        "width": (case.width, case.size_deviation),
        "thickness": (case.thickness, case.thickness_deviation),
        "yield_stress": (mean_yield, case.yield_cov * mean_yield),
        "modulus": (case.modulus, case.modulus_cov * case.modulus),
    }
    means, deviations = np.array(list(scatter.values())).T
    samples = np.random.default_rng(0).normal(means, deviations, (SAMPLES, len(scatter)))
    return plate_strength(**dict(zip(scatter, samples.T, strict=True)))


def study_plate(case: PlateCase, progress: Progress = no_progress) -> PlateStudy:
    sampled = _sampled_strengths(case)
    strength = float(plate_strength(case.length, case.width, case.thickness, case.yield_stress, case.modulus))
    bias = float(sampled.mean()) / strength
    cov = float(sampled.std() / sampled.mean())
    variables = (
        Variable("Fu", "lognormal", nominal=strength, bias=bias, cov=cov),
        Variable("fsw", "normal", mean=case.still_water_stress, cov=case.still_water_cov),
        Variable("fw", "gumbel", mean=case.wave_stress, cov=case.wave_cov),
    )
    problem = Problem("Fu - fsw - fw", variables)
    return PlateStudy(
        case=case,
        strength=strength,
        bias=bias,
        cov=cov,
        beta=form(problem).beta,
        calibration=calibrate(problem, "Fu", case.target_beta, progress),
    )
