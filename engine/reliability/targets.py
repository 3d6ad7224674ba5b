"""Choosing a target index: from existing designs, or for the least expected cost."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import scipy

from engine.errors import Progress, no_progress, require
from engine.reliability.calibration import calibrate_batch
from engine.reliability.distributions import index
from engine.reliability.problem import Problem
from engine.units import Array

SEARCHED_INDICES = np.linspace(0.5, 7, 131)


@dataclass(frozen=True, eq=False)
class CostCurve:
    """`best` is None where the cost still falls at an end of the range."""

    beta: Array
    initial: Array
    risk: Array
    best: float | None


def implied_indices(indices: Array, weights: Sequence[float]) -> tuple[float, float]:
    """The weighted mean index of existing designs, and the index of their mean probability."""
    return float(np.average(indices, weights=weights)), index(
        float(np.average(scipy.special.ndtr(-indices), weights=weights))
    )


def least_cost(
    problem: Problem,
    solve_for: str,
    fixed_cost: float,
    unit_cost: float,
    consequence: float,
    progress: Progress = no_progress,
) -> CostCurve:
    """Expected cost is fixed_cost + unit_cost × mean strength + probability × consequence."""
    require(
        unit_cost > 0 and consequence > 0,
        "The cost of strength and the cost of failure must be greater than zero.",
    )
    means = calibrate_batch(problem, solve_for, SEARCHED_INDICES, progress=progress).mean
    reached = np.isfinite(means)
    require(reached.sum() >= 3, "Too few indices are within reach to compare their costs.")
    beta, initial = SEARCHED_INDICES[reached], fixed_cost + unit_cost * means[reached]
    risk = consequence * scipy.special.ndtr(-beta)
    total = initial + risk
    lowest = int(total.argmin())
    if lowest in (0, len(beta) - 1):
        return CostCurve(beta, initial, risk, None)
    curvature, slope, _ = np.polyfit(beta[lowest - 1 : lowest + 2], total[lowest - 1 : lowest + 2], 2)
    return CostCurve(beta, initial, risk, float(-slope / (2 * curvature)))
