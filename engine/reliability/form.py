"""The first- and second-order reliability methods."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
import scipy

from engine.errors import Progress, no_progress, require
from engine.reliability.distributions import index, probability
from engine.reliability.problem import Problem
from engine.reliability.regions import nearest_points, rival_point
from engine.reliability.results import CONVERGED, Coordinate, Reliability
from engine.reliability.search import MAX_ITERATIONS, Search, search
from engine.reliability.space import StandardSpace
from engine.units import Array

NOT_CONVERGED = "not converged"
SAME_REGION = 1.5  # deviations between two design points
SEVERAL_REGIONS = (
    "Failure is also likely away from the design point, so this index may be too high. Check it by sampling."
)


@dataclass(frozen=True, eq=False)
class FormBatch:
    """One entry for each problem of the batch; NaN where FORM did not converge."""

    beta: Array
    design_points: dict[str, Array]


def form(
    problem: Problem,
    *,
    max_iterations: int = MAX_ITERATIONS,
    step: float | None = None,
    progress: Progress = no_progress,
) -> Reliability:
    """The index, design point and sensitivities. `step` is that of the central differences, in deviations."""
    return solve_form(StandardSpace(problem), max_iterations, step, progress)[0]


def solve_form(
    space: StandardSpace,
    max_iterations: int = MAX_ITERATIONS,
    step: float | None = None,
    progress: Progress = no_progress,
    hint: Array | None = None,
) -> tuple[Reliability, Search]:
    """The result, and the search that holds its point in standard normal space.

    `hint` is the design point of a similar problem; a region of failure there is searched too.
    """
    found = nearest_points(space, 1, max_iterations, step, progress)
    evaluations = found.evaluations
    if np.isnan(found.first_margin[0]):
        return Reliability("form", "the limit state has no value at the median point"), found
    if not found.converged[0]:
        return Reliability("form", _reason(found), evaluations=evaluations), found
    rival = rival_point(space, found)
    has_several = rival is not None
    if rival is None and hint is not None and np.linalg.norm(hint - found.points) > SAME_REGION:
        rival = hint
    if rival is not None:
        other = search(space, rival, max_iterations, step, progress)
        evaluations += other.evaluations
        if other.converged[0] and 0 < other.beta[0] / found.beta[0] < 0.999:
            found, has_several = other, True
    beta = float(found.beta[0])
    return Reliability(
        "form",
        CONVERGED,
        beta,
        probability(beta),
        evaluations=evaluations,
        coordinates=_coordinates(space, found),
        trace=np.array(found.trace),
        warnings=(SEVERAL_REGIONS,) if has_several else (),
    ), found


def _reason(found: Search) -> str:
    went_far = not np.linalg.norm(found.points) < 4 and len(found.trace) > 2
    if found.crossed[0] or not went_far:
        return NOT_CONVERGED
    if found.first_margin[0] > 0:
        return (
            "no failure found: the limit state stays above zero, so failure is impossible or too "
            "remote to compute"
        )
    return "no safe point found: the limit state stays below zero"


def _coordinates(space: StandardSpace, found: Search) -> tuple[Coordinate, ...]:
    values = space.physical(found.points[:, 0])
    alphas = dict(
        zip((v.name for v in space.random), space.sensitivities(found.gradients)[:, 0].tolist(), strict=True)
    )
    coordinates = []
    for v in space.problem.variables:
        if v.name not in values:
            values[v.name] = v.marginal()(np.zeros(())) if v.deviation else v.mean_value
        coordinates.append(
            Coordinate(v.name, v.group, v.mean_value, float(values[v.name]), alphas.get(v.name, 0.0) + 0.0)
        )
    return tuple(coordinates)


def form_batch(problem: Problem, means: Mapping[str, Array], progress: Progress = no_progress) -> FormBatch:
    """FORM for many problems at once, which differ in the means of some variables. COVs are kept."""
    lengths = {len(values) if np.ndim(values) == 1 else 0 for values in means.values()}
    require(len(lengths) == 1 and 0 not in lengths, "A batch needs lists of means of one length.")
    space = StandardSpace(problem, means)
    found = nearest_points(space, lengths.pop(), MAX_ITERATIONS, None, progress)
    valid = np.where(found.converged & (found.beta * np.sign(found.first_margin) > -1e-6), 1.0, np.nan)
    with np.errstate(all="ignore"):
        return FormBatch(
            found.beta * valid, {name: x * valid for name, x in space.physical(found.points).items()}
        )


def sorm(
    problem: Problem, *, max_iterations: int = MAX_ITERATIONS, progress: Progress = no_progress
) -> Reliability:
    """FORM corrected for the curvatures at its design point, by Hohenbichler and Rackwitz's formula."""
    space = StandardSpace(problem)
    first, found = solve_form(space, max_iterations, progress=progress)
    if first.beta is None:
        return replace(first, method="sorm")
    # Where the median point fails, the safe side is the rare event.
    side, radius = math.copysign(1, first.beta), abs(first.beta)
    hazard = math.exp(-(radius**2) / 2 - float(scipy.special.log_ndtr(-radius))) / math.sqrt(math.tau)

    def rare_event(step: float) -> float:
        curvatures = _curvatures(space, found.points[:, 0], found.gradients[:, 0], step, progress)
        factors = 1 + hazard * side * curvatures
        return probability(radius) / math.sqrt(factors.prod()) if (factors > 0.05).all() else math.nan

    # At a kink the curvature depends on the step. A numerical model gets one wide step, across its kinks.
    estimates = [rare_event(step) for step in ((0.5,) if problem.expensive else (0.01, 0.04))]
    rare = estimates[0] if math.isclose(estimates[0], estimates[-1], rel_tol=0.05) else math.nan
    if not 0 < rare < 1:
        return Reliability("sorm", "the surface is too curved or too rough for SORM; use sampling")
    evaluations = first.evaluations + 2 * len(estimates) * space.size * (space.size - 1)
    return replace(
        first,
        method="sorm",
        beta=side * index(rare),
        pf=rare if side > 0 else 1 - rare,
        evaluations=evaluations,
    )


def _curvatures(
    space: StandardSpace, point: Array, gradient: Array, step: float, progress: Progress
) -> Array:
    tangents = step * np.linalg.qr(gradient[:, None], mode="complete")[0][:, 1:]
    hessian = np.zeros((space.size - 1, space.size - 1))
    for i in range(space.size - 1):
        progress((i / space.size) ** 2)
        own, others = tangents[:, [i]], tangents[:, : i + 1]
        corners = np.stack([own + others, own - others, others - own, -own - others], axis=1)
        hessian[i, : i + 1] = (
            np.array([1, -1, -1, 1]) @ space.margins(point[:, None, None] + corners) / (4 * step**2)
        )
    if not np.isfinite(hessian).all():
        return np.array([math.nan])
    return np.linalg.eigvalsh(hessian) / np.linalg.norm(gradient)
