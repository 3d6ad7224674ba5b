"""FORM with one design point, which is all that a smooth limit state needs."""

from dataclasses import replace

import numpy as np

from engine.errors import Progress, no_progress
from engine.reliability.distributions import probability
from engine.reliability.regions import nearest_points, rival_point
from engine.reliability.results import (
    CONVERGED,
    NO_FAILURE,
    NO_SAFE_POINT,
    NOT_CONVERGED,
    Coordinate,
    Reliability,
)
from engine.reliability.search import MAX_ITERATIONS, Search, search
from engine.reliability.space import StandardSpace
from engine.units import Array

NEAR_SURFACE = 0.5
SAME_REGION = 1.5  # deviations between two design points
SEVERAL_REGIONS = (
    "Failure is also likely away from the design point, so this index may be too high. Check it by sampling."
)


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
        return Reliability("form", "the limit state has no value at the median point").advising("mc"), found
    if not found.converged[0]:
        # Subset simulation is slow on a numerical model, and a point near the surface will do as a centre.
        advice = (
            "importance" if space.problem.expensive and abs(found.distance[0]) < NEAR_SURFACE else "subset"
        )
        return Reliability("form", _reason(found), evaluations=evaluations).advising(advice), found
    rival = rival_point(space, found)
    has_several = rival is not None
    if rival is None and hint is not None and np.linalg.norm(hint - found.points) > SAME_REGION:
        rival = hint
    if rival is not None:
        other = search(space, rival, max_iterations, step, progress)
        evaluations += other.evaluations
        if other.converged[0] and 0 < other.beta[0] / found.beta[0] < 0.999:
            found, has_several = other, True
    result = replace(result_of(space, found), evaluations=evaluations)
    if has_several:
        result = replace(result, warnings=(SEVERAL_REGIONS,), advice="importance")
    return result, found


def result_of(space: StandardSpace, found: Search) -> Reliability:
    """Of a search that converged."""
    beta = float(found.beta[0])
    return Reliability(
        "form",
        CONVERGED,
        beta,
        probability(beta),
        evaluations=found.evaluations,
        coordinates=coordinates_at(space, found.points[:, 0], found.gradients[:, 0]),
        trace=np.array(found.trace),
    )


def _reason(found: Search) -> str:
    went_far = not np.linalg.norm(found.points) < 4 and len(found.trace) > 2
    if found.crossed[0] or not went_far:
        return NOT_CONVERGED
    return NO_FAILURE if found.first_margin[0] > 0 else NO_SAFE_POINT


def coordinates_at(space: StandardSpace, point: Array, gradient: Array) -> tuple[Coordinate, ...]:
    values = space.physical(point)
    alphas = dict(
        zip(
            (v.name for v in space.random), space.sensitivities(gradient[:, None])[:, 0].tolist(), strict=True
        )
    )
    coordinates = []
    for v in space.problem.variables:
        if v.name not in values:
            values[v.name] = v.marginal()(np.zeros(())) if v.deviation else v.mean_value
        coordinates.append(
            Coordinate(v.name, v.group, v.mean_value, float(values[v.name]), alphas.get(v.name, 0.0) + 0.0)
        )
    return tuple(coordinates)
