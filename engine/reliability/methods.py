"""One way in to every method, and the studies built on them: a check of FORM, sweeps, densities."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.errors import InputError, Progress, no_progress, part_of, require, require_choice
from engine.interim import SWEEP, Point, show_for
from engine.reliability.distributions import index
from engine.reliability.exploration import AGREEMENT
from engine.reliability.form import form, sorm
from engine.reliability.problem import Correlation, Problem
from engine.reliability.results import METHOD_NAMES, Reliability
from engine.reliability.sampling import DEFAULT_OPTIONS, SamplingOptions, importance_sampling, monte_carlo
from engine.reliability.search import MAX_ITERATIONS
from engine.reliability.space import StandardSpace
from engine.reliability.subset import subset_simulation
from engine.units import Array

_SAMPLERS = {"mc": monte_carlo, "importance": importance_sampling, "subset": subset_simulation}


def analyse_reliability(
    problem: Problem, method: str = "form", options: SamplingOptions = DEFAULT_OPTIONS, *,
    max_iterations: int = MAX_ITERATIONS, threads: int | None = None, progress: Progress = no_progress,
) -> Reliability:  # fmt: skip
    """Solve by "form", "sorm", "mc", "importance" or "subset"."""
    require_choice(method, METHOD_NAMES, "method")
    if method in _SAMPLERS:
        return _SAMPLERS[method](problem, options, threads=threads, progress=progress)
    return (form if method == "form" else sorm)(problem, max_iterations=max_iterations, progress=progress)


@dataclass(frozen=True, eq=False)
class FormCheck:
    form: Reliability
    sampled: Reliability

    @property
    def agrees(self) -> bool | None:
        """None where either method gave no result."""
        if self.form.beta is None or self.sampled.beta is None:
            return None
        low, high = self.sampled.interval
        return index(high) - AGREEMENT <= self.form.beta <= index(low) + AGREEMENT


def check_form(
    problem: Problem, options: SamplingOptions = DEFAULT_OPTIONS, progress: Progress = no_progress
) -> FormCheck:
    """Subset simulation owes nothing to FORM's design point, so it is the check wherever it is affordable."""
    sampled = analyse_reliability(
        problem, "importance" if problem.expensive else "subset", options, progress=progress
    )
    return FormCheck(form(problem), sampled)


def sweep_parameters(problem: Problem) -> list[str]:
    """Names such as "R mean", "R cov", "R std" and "S W rho"."""
    kinds = ("mean", "cov", "std")
    own = [
        f"{v.name} {kind}"
        for v in problem.variables
        for kind in kinds[: 1 if v.distribution == "constant" else 3]
    ]
    return own + [f"{c.first} {c.second} rho" for c in problem.correlations]


def parameter_value(problem: Problem, parameter: str) -> float:
    *names, kind = parameter.split()
    if kind == "rho":
        return next(c.rho for c in problem.correlations if [c.first, c.second] == names)
    variable = problem.variable(names[0])
    cov = variable.deviation / abs(variable.mean_value or np.inf)
    return {"mean": variable.mean_value, "std": variable.deviation, "cov": cov}[kind]


def with_parameter(problem: Problem, parameter: str, value: float) -> Problem:
    *names, kind = parameter.split()
    if kind == "rho":
        changed = Correlation(names[0], names[1], value)
        return replace(
            problem,
            correlations=[changed if [c.first, c.second] == names else c for c in problem.correlations],
        )
    variable = problem.variable(names[0])
    if kind == "mean":
        return problem.with_variables(variable.with_mean(value))
    return problem.with_variables(variable.with_spread(**{kind: value}))


def sweep(
    problem: Problem, parameter: str, values: Sequence[float] | Array, progress: Progress = no_progress
) -> Array:
    """FORM's index at each value of a parameter; NaN where the value is impossible or FORM fails."""
    require(parameter in sweep_parameters(problem), f"There is no parameter '{parameter}' to sweep.")
    problem.checked_function()
    indices = []
    for number, value in enumerate(values):
        try:
            varied = with_parameter(problem, parameter, float(value))
            beta = form(varied, progress=part_of(progress, number, len(values))).beta
        except InputError:
            beta = None
        indices.append(beta)
        if beta is not None:
            show_for(progress)(Point(SWEEP, "", float(value), beta))
    return np.array(indices, dtype=float)


@dataclass(frozen=True, eq=False)
class Histogram:
    """Without spread, one value and no density."""

    name: str
    values: Array
    density: Array


def histogram(name: str, sample: Array, bins: int = 50) -> Histogram:
    finite = sample[np.isfinite(sample)]
    low, high = np.quantile(finite, [5e-4, 1 - 5e-4]) if len(finite) else (0.0, 0.0)
    if high - low <= 1e-9 * abs(high):
        return Histogram(name, finite[:1], np.empty(0))
    counts, edges = np.histogram(finite, bins, (low, high))
    return Histogram(name, (edges[1:] + edges[:-1]) / 2, counts / (len(sample) * (edges[1] - edges[0])))


def densities(problem: Problem) -> tuple[Histogram, ...]:
    """Sampled densities of strength and load where the limit state has two sides, or else of its value."""
    space = StandardSpace(problem)
    count = 1500 if problem.expensive else max(2000, min(100_000, 1_000_000 // space.size))
    points = np.random.default_rng(0).standard_normal((space.size, count))
    bins = 24 if problem.expensive else 50
    with np.errstate(all="ignore"):
        values = {name: np.broadcast_to(value, count) for name, value in space.physical(points).items()}
        sides = space.function.sides(**values) if hasattr(space.function, "sides") else None
    if sides is None:
        return (histogram("Limit state", space.margins(points), bins),)
    return tuple(
        histogram(name, np.broadcast_to(side, count), bins)
        for name, side in zip(("Strength", "Load"), sides, strict=True)
    )
