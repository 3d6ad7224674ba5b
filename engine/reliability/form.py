"""The first- and second-order reliability methods."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
import scipy

from engine.errors import Progress, no_progress, require
from engine.reliability.distributions import index, marginal, probability
from engine.reliability.problem import Problem
from engine.reliability.results import CONVERGED, Coordinate, Reliability
from engine.reliability.search import MAX_ITERATIONS, Search, search
from engine.reliability.space import StandardSpace
from engine.units import Array

NOT_CONVERGED = "not converged"
RESTARTS = 3
PROBED_AXES = 30
SAME_REGION = 1.5  # deviations between two design points
SEVERAL_REGIONS = (
    "Failure is also likely away from the design point, so this index may be too high. Check it by sampling."
)
_PROBE_ANGLES = np.radians([15.0, 45.0, 90.0, -15.0, -45.0, -90.0])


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
    found = search(space, np.zeros((space.size, 1)), max_iterations, step, progress)
    median_margin, evaluations = float(found.first_margin[0]), found.evaluations
    if np.isnan(median_margin):
        return Reliability("form", "the limit state has no value at the median point"), found
    if np.isnan(found.gradients).any() or not found.gradients.any():
        # Level at the median point: start a little way off it.
        found = search(
            space, 0.5 / np.sqrt(np.arange(1.0, space.size + 1))[:, None], max_iterations, step, progress
        )
        evaluations += found.evaluations
    for _ in range(RESTARTS + 1):
        if not found.converged[0]:
            break
        nearer, rival = _probe(space, found.points[:, 0], median_margin)
        if rival is None and hint is not None and np.linalg.norm(hint - found.points) > SAME_REGION:
            rival = hint
        if rival is not None:
            # Another region of failure may have a nearer design point of its own.
            other = search(space, rival, max_iterations, step, progress)
            evaluations += other.evaluations
            if other.converged[0] and 0 < other.beta[0] / found.beta[0] < 0.999:
                found = other
            elif rival is hint:
                rival = None
        if nearer is None:
            beta, warnings = float(found.beta[0]), () if rival is None else (SEVERAL_REGIONS,)
            coordinates, trace = _coordinates(space, found), np.array(found.trace)
            return Reliability(
                "form",
                CONVERGED,
                beta,
                probability(beta),
                None,
                (),
                evaluations,
                coordinates,
                trace,
                warnings,
            ), found
        found = search(space, nearer, max_iterations, step, progress)
        evaluations += found.evaluations
    return Reliability("form", _reason(found, median_margin), evaluations=evaluations), found


def _reason(found: Search, median_margin: float) -> str:
    went_far = not np.linalg.norm(found.points) < 4 and len(found.trace) > 2
    if found.crossed[0] or found.converged[0] or not went_far:
        return NOT_CONVERGED
    if median_margin > 0:
        return (
            "no failure found: the limit state stays above zero, so failure is impossible or too "
            "remote to compute"
        )
    return "no safe point found: the limit state stays below zero"


def _probe(space: StandardSpace, point: Array, median_margin: float) -> tuple[Array | None, Array | None]:
    """Look round the sphere through a design point: for a failure inside it, or another just outside."""
    radius = math.sqrt(point @ point)
    if radius < 0.05:
        return None, None
    unit = point / radius
    axes = np.eye(space.size)[:, :PROBED_AXES] - np.outer(unit, unit[:PROBED_AXES])
    lengths = np.sqrt((axes**2).sum(axis=0))
    axes = axes[:, lengths > 1e-6] / lengths[lengths > 1e-6]
    turned = unit[:, None, None] * np.cos(_PROBE_ANGLES) + axes[:, :, None] * np.sin(_PROBE_ANGLES)
    directions = np.column_stack([unit, -unit, turned.reshape(space.size, -1)])
    elsewhere = directions[:, (unit @ directions) * (radius + 0.5) < min(radius - 0.4, 0.85 * radius)]
    inside = directions * (0.99 * radius - 0.02)
    outside = elsewhere * (radius + 0.5)
    margins = space.margins(np.hstack([inside, outside])) * math.copysign(1, median_margin)
    near, far = margins[: inside.shape[1]], margins[inside.shape[1] :]
    if (near < 0).any():
        return inside[:, [int(np.nanargmin(near))]], None
    return None, outside[:, [int(np.nanargmin(far))]] if radius > 1 and (far < 0).any() else None


def _coordinates(space: StandardSpace, found: Search) -> tuple[Coordinate, ...]:
    values = space.physical(found.points[:, 0])
    alphas = dict(
        zip((v.name for v in space.random), space.sensitivities(found.gradients)[:, 0].tolist(), strict=True)
    )
    coordinates = []
    for v in space.problem.variables:
        if v.name not in values:
            values[v.name] = (
                marginal(v.distribution, v.mean_value, v.deviation)(np.zeros(()))
                if v.deviation
                else v.mean_value
            )
        coordinates.append(
            Coordinate(v.name, v.group, v.mean_value, float(values[v.name]), alphas.get(v.name, 0.0) + 0.0)
        )
    return tuple(coordinates)


def form_batch(problem: Problem, means: Mapping[str, Array], progress: Progress = no_progress) -> FormBatch:
    """FORM for many problems at once, which differ in the means of some variables. COVs are kept."""
    lengths = {len(values) for values in means.values()}
    require(len(lengths) == 1 and 0 not in lengths, "A batch needs lists of means of one length.")
    space = StandardSpace(problem, means)
    found = search(space, np.zeros((space.size, lengths.pop())), progress=progress)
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
    curvatures = side * _curvatures(space, found.points[:, 0], found.gradients[:, 0], progress)
    hazard = math.exp(-(radius**2) / 2 - float(scipy.special.log_ndtr(-radius))) / math.sqrt(math.tau)
    factors = 1 + hazard * curvatures
    rare = probability(radius) / math.sqrt(factors.prod()) if (factors > 0.05).all() else math.nan
    if not 0 < rare < 1:
        return Reliability("sorm", "the surface is too curved or too rough for SORM; use sampling")
    evaluations = first.evaluations + 2 * space.size * (space.size - 1)
    return replace(
        first,
        method="sorm",
        beta=side * index(rare),
        pf=rare if side > 0 else 1 - rare,
        evaluations=evaluations,
    )


def _curvatures(space: StandardSpace, point: Array, gradient: Array, progress: Progress) -> Array:
    step = 0.5 if space.problem.expensive else 0.01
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
