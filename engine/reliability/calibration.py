"""Partial safety factors for a target index (Ayyub et al., LRFD methodology, section 2.5)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from engine.errors import Progress, no_progress, require, require_between
from engine.reliability.first_order import may_hide_regions
from engine.reliability.form import FormBatch, form, form_batch
from engine.reliability.problem import Problem
from engine.reliability.results import CONVERGED, NOT_CONVERGED
from engine.reliability.space import StandardSpace
from engine.units import Array, Mask

MAX_TARGET = 12.0
INDEX_TOLERANCE = 1e-7
SYSTEM_TOLERANCE = 5e-6  # the index of several regions is a numerical integral
OUT_OF_REACH = "the target is out of reach: no mean gives this index at this COV"
STAY_NEAR = 0.02  # holds factors that a fleet cannot tell apart near their design-point values


@dataclass(frozen=True)
class Calibration:
    """`factors` are design point over mean; `nominal_factors` are those times the bias."""

    status: str
    mean: float | None
    beta: float | None
    factors: dict[str, float]
    nominal_factors: dict[str, float]
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class CalibrationBatch:
    """One entry for each case; NaN where its target is out of reach."""

    mean: Array
    factors: dict[str, Array]


@dataclass(frozen=True, eq=False)
class FleetFactors:
    """One set of nominal factors, with the mean strength it asks of each case and the index that gives."""

    factors: dict[str, float]
    mean: Array
    beta: Array


def case_means(problem: Problem, means: Mapping[str, ArrayLike], count: int) -> dict[str, Array]:
    """Every variable's mean in every case."""
    for name in means:
        problem.variable(name)
    return {
        v.name: np.broadcast_to(np.asarray(means.get(v.name, v.mean_value), dtype=float), count)
        for v in problem.variables
    }


def balancing_value(problem: Problem, solve_for: str, values: Mapping[str, Array]) -> Array:
    """The value of one variable that puts the limit state at zero, the others being given; NaN if none
    does.
    """
    space, start = StandardSpace(problem), values[solve_for]
    require(solve_for in space.used, f"'{solve_for}' is not in the limit state, so it cannot be solved for.")
    require(
        (start != 0).all(), f"Give '{solve_for}' a mean other than zero: its COV is what calibration keeps."
    )

    def signs(exponents: Array) -> Array:
        trial = start * 2.0**exponents
        with np.errstate(all="ignore"):
            return np.sign(space.evaluate({**values, solve_for: trial}, trial.shape))

    exponents, cases = np.arange(-48.0, 49.0), np.arange(len(start))
    scanned = signs(exponents[:, None])
    changes = (scanned[1:] * scanned[:-1] <= 0) & (scanned[1:] != scanned[:-1])
    nearest = np.where(changes, abs(exponents[:-1, None] + 0.5), np.inf).argmin(axis=0)
    low, low_sign = exponents[nearest], scanned[nearest, cases]
    for halving in range(1, 45):
        low = np.where(signs(low + 0.5**halving) == low_sign, low + 0.5**halving, low)
    return np.where(changes.any(axis=0), start * 2.0**low, np.nan)


def calibrate_batch(
    problem: Problem,
    solve_for: str,
    targets: Array,
    means: Mapping[str, ArrayLike] | None = None,
    progress: Progress = no_progress,
) -> CalibrationBatch:
    """The mean that gives each target index, by the secant method on its logarithm, all cases in step."""
    for target in (targets.min(), targets.max()):
        require_between(float(target), -MAX_TARGET, MAX_TARGET, "target_index")
    problem.variable(solve_for)
    given = case_means(problem, means or {}, len(targets))
    balanced = balancing_value(problem, solve_for, given)
    start = np.where(np.isnan(balanced), given[solve_for], balanced)
    varied = {name: values for name, values in given.items() if problem.variable(name).mean_value}

    def solve(shift: Array, cases: Mask | slice = slice(None)) -> FormBatch:
        trial = {**varied, solve_for: start * np.exp(shift)}
        return form_batch(problem, {name: values[cases] for name, values in trial.items()})

    tolerance = SYSTEM_TOLERANCE if may_hide_regions(StandardSpace(problem)) else INDEX_TOLERANCE
    shift, reach = np.zeros(len(targets)), np.full(len(targets), 0.5)
    found, nudged = solve(shift), solve(shift + 1e-3)
    if (is_lost := np.isnan(found.beta + nudged.beta)).any():
        # The balance may lie on a kink. The mean that was given is the other place to start from.
        start = np.where(is_lost, given[solve_for], start)
        found, nudged = solve(shift), solve(shift + 1e-3)
    error, slope = found.beta - targets, (nudged.beta - found.beta) / 1e-3
    points = found.design_points
    for iteration in range(60):
        progress(iteration / (iteration + 6))
        going = (abs(error) > tolerance) & (abs(shift) < 12) & (abs(slope) > 0)
        if not going.any():
            break
        with np.errstate(all="ignore"):
            step = np.where(going, np.clip(-error / slope, -reach, reach), 0.0)
            found = solve(shift + step, going)
            beta = np.full(len(targets), np.nan)
            beta[going] = found.beta
            taken = np.isfinite(beta)
            slope = np.where(taken, (beta - targets - error) / step, slope)
        shift, error = np.where(taken, shift + step, shift), np.where(taken, beta - targets, error)
        reach = np.where(taken, np.minimum(2 * reach, 1.0), abs(step) / 4)
        for name, values in points.items():
            values[taken] = found.design_points[name][taken[going]]
    given[solve_for] = start * np.exp(shift)
    valid = np.where(abs(error) <= 100 * tolerance, 1.0, np.nan)
    factors = {
        v.name: valid * points[v.name] / given[v.name]
        for v in problem.variables
        if v.name in points and v.mean_value
    }
    return CalibrationBatch(valid * given[solve_for], factors)


def calibrate(
    problem: Problem, solve_for: str, target_beta: float, progress: Progress = no_progress
) -> Calibration:
    """The mean of `solve_for`, its COV kept, that gives the target index; and the partial factors there."""
    mean = float(
        calibrate_batch(problem, solve_for, np.array([float(target_beta)]), progress=progress).mean[0]
    )
    if np.isnan(mean):
        return Calibration(
            OUT_OF_REACH if form(problem).status != NOT_CONVERGED else NOT_CONVERGED, None, None, {}, {}
        )
    # Solved afresh, with FORM's own look for a nearer design point.
    result = form(problem.with_variables(problem.variable(solve_for).scaled_to(mean)))
    if result.beta is None or abs(result.beta - target_beta) > 1e-3:
        return Calibration(f"{NOT_CONVERGED}: the limit state has several design points", None, None, {}, {})
    factors = {c.name: c.value / c.mean for c in result.coordinates if c.mean}
    nominal = {name: factor * problem.variable(name).bias for name, factor in factors.items()}
    return Calibration(CONVERGED, mean, result.beta, factors, nominal, result.warnings)


def _factored(problem: Problem, means: Mapping[str, Array], factors: Mapping[str, float]) -> dict[str, Array]:
    """Factors times nominal values. A variable without a factor stays at its nominal value."""
    for name in factors:
        problem.variable(name)
    return {v.name: means[v.name] / v.bias * factors.get(v.name, 1.0) for v in problem.variables}


def strength_factor(
    problem: Problem, solve_for: str, mean: float, load_factors: Mapping[str, float]
) -> float:
    """The nominal strength factor that, with these nominal load factors, asks for this mean (Eq. 30)."""
    values = _factored(problem, case_means(problem, {solve_for: mean}, 1), {**load_factors, solve_for: 1.0})
    return float(balancing_value(problem, solve_for, values)[0] / values[solve_for][0])


def optimise_factors(
    problem: Problem, solve_for: str, target_beta: float, means: Mapping[str, ArrayLike],
    weights: Sequence[float], fixed: Mapping[str, float] | None = None, progress: Progress = no_progress,
) -> FleetFactors:  # fmt: skip
    """The nominal factors that bring a fleet's indices nearest the target, by weighted least squares.

    Only the ratios of the factors matter, so unless some are `fixed` the strength factor keeps its
    mean design-point value.
    """
    fixed, shares = dict(fixed or {}), np.array(weights, dtype=float) / sum(weights)
    cases = case_means(problem, means, len(shares))
    own = calibrate_batch(problem, solve_for, np.full(len(shares), float(target_beta)), means)
    require(np.isfinite(own.mean).all(), f"For some of the cases {OUT_OF_REACH}.")
    random = [v for v in problem.variables if v.name in own.factors and (v.deviation or v.name == solve_for)]
    usual = {v.name: float(shares @ own.factors[v.name]) * v.bias for v in random}
    free = [name for name in usual if name not in fixed and (fixed or name != solve_for or len(usual) == 1)]
    start, varied = np.array([usual[name] for name in free]), {name: cases[name] for name in means}

    def design(values: Array) -> FleetFactors:
        factors = {**usual, **fixed, **dict(zip(free, values.tolist(), strict=True))}
        needed = balancing_value(
            problem, solve_for, _factored(problem, {**cases, solve_for: own.mean}, factors)
        )
        mean = needed / factors[solve_for] * problem.variable(solve_for).bias
        require(np.isfinite(mean).all(), "With these factors no strength meets the design equation.")
        return FleetFactors(factors, mean, form_batch(problem, {**varied, solve_for: mean}).beta)

    def misfit(values: Array) -> Array:
        progress(0.5)
        gaps = np.nan_to_num(design(values).beta - target_beta, nan=10.0)
        return np.concatenate([np.sqrt(shares) * gaps, STAY_NEAR * (values - start)])

    if not free:
        return design(start)
    bounds = np.minimum(start / 5, start * 5) - 1e-9, np.maximum(start / 5, start * 5) + 1e-9
    return design(scipy.optimize.least_squares(misfit, start, bounds=bounds, diff_step=1e-4, xtol=1e-6).x)
