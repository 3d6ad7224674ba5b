"""The search for the design point, for many problems or starting points in step.

Steps are those of Hasofer, Lind, Rackwitz and Fiessler, scaled along the surface by the secant
rule of Barzilai and Borwein, and halved until an augmented Lagrangian falls. Every test is a
distance in standard normal space, so none depends on the units of the limit state.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.errors import Progress, no_progress
from engine.reliability.space import StandardSpace
from engine.units import Array

MAX_ITERATIONS = 200
MAX_STEP = 5.0
FARTHEST = 37.0  # beyond this index, probabilities underflow
SHORTEST_STEP = 1e-5
PENALTY = 10.0
# The difference step and the tolerance. A numerical model is rough at small scale, so it gets wider ones.
SMOOTH, ROUGH = (1e-4, 1e-5), (0.1, 0.01)
SETTLED_DISTANCE, SETTLED_MISALIGNMENT = 0.005, 0.06


@dataclass(frozen=True, eq=False)
class Search:
    """One column for each problem. `trace` follows the first."""

    points: Array
    gradients: Array
    beta: Array
    distance: Array
    converged: NDArray[np.bool_]
    first_margin: Array
    crossed: NDArray[np.bool_]  # whether both safe and failed points were seen
    evaluations: int
    trace: list[tuple[float, float, float]]


def _keep(going: NDArray[np.bool_], *arrays: np.ndarray) -> list[np.ndarray]:
    return [array[..., going] for array in arrays]


def _dot(first: Array, second: Array) -> Array:
    return np.add.reduce(first * second)


class _Lagrangian(NamedTuple):
    """|u|²/2 + β d + PENALTY d²/2 at a point, d being the distance from the surface."""

    point: Array
    slope: Array
    distance: Array
    beta: Array
    allowance: float

    def falls_at(self, trial: Array, margin: Array) -> NDArray[np.bool_]:
        left = margin / self.slope
        rise = _dot(trial - self.point, trial + self.point) / 2
        rise += (left - self.distance) * (self.beta + PENALTY * (left + self.distance) / 2)
        return rise < self.allowance


def search(
    space: StandardSpace, starts: Array, max_iterations: int = MAX_ITERATIONS, step: float | None = None,
    progress: Progress = no_progress,
) -> Search:  # fmt: skip
    size, count = starts.shape
    usual_step, tolerance = ROUGH if space.problem.expensive else SMOOTH
    step = step or usual_step
    stencil = np.hstack([np.zeros((size, 1)), step * np.eye(size), -step * np.eye(size)])[:, :, None]
    members, evaluations, trace = np.arange(count), 0, []
    final = np.full((2 * size + 4, count), np.nan)

    def evaluate(points: Array) -> tuple[Array, Array]:
        nonlocal evaluations
        evaluations += stencil.shape[1] * len(members)
        margins = space.margins(points[:, None, :] + stencil, members)
        return margins[0], (margins[1 : size + 1] - margins[size + 1 :]) / (2 * step)

    with np.errstate(all="ignore"):
        point, (margin, gradient) = starts, evaluate(starts)
        first_margin, crossed = margin, np.zeros(count, dtype=bool)
        length, secant = np.ones(count), np.ones(count)
        last_point, last_aside = point, np.zeros_like(point)
        is_on_kink = False
        for iteration in range(max_iterations + 1):
            slope = np.sqrt(_dot(gradient, gradient))
            alpha, distance = gradient / slope, margin / slope
            along = _dot(alpha, point)
            aside, beta = point - along * alpha, distance - along
            misalignment = np.sqrt(_dot(aside, aside))
            if members[0] == 0 and length[0] == 1:
                trace.append((float(beta[0]), abs(float(distance[0])), float(misalignment[0])))
            # On a rough model the point may sit on a small kink, where it never aligns exactly.
            # A misalignment of 0.1 moves an index by about 0.001.
            slack = min(max(iteration / 10, 1) ** 2, 10) if space.problem.expensive else 1
            converged = (abs(distance) < tolerance / 10) & (misalignment < slack * tolerance)
            if space.index_only:
                converged |= (abs(distance) < SETTLED_DISTANCE) & (misalignment < SETTLED_MISALIGNMENT)
            going = ~converged & (length > SHORTEST_STEP) & (abs(along) < FARTHEST) & np.isfinite(beta)
            going &= iteration < max_iterations
            if not going.all():
                final[:, members[~going]] = np.vstack([point, gradient, beta, distance, converged, crossed])[
                    :, ~going
                ]
                if not going.any():
                    break
                members, point, margin, gradient = _keep(going, members, point, margin, gradient)
                length, secant, crossed = _keep(going, length, secant, crossed)
                last_point, last_aside = _keep(going, last_point, last_aside)
                slope, alpha, distance, aside, beta = _keep(going, slope, alpha, distance, aside, beta)
            progress(iteration / (iteration + 8))

            moved, turned = point - last_point, aside - last_aside
            ratio = _dot(moved, turned) / _dot(turned, turned)
            usable = (ratio > 0) & (abs(_dot(moved, alpha)) ** 2 < 0.5 * _dot(moved, moved))
            secant = np.where(length < 1, secant, np.where(usable, np.minimum(ratio, 4.0), 1.0))
            direction = -distance * alpha - secant * aside
            trial = point + direction * (
                length * np.minimum(1.0, MAX_STEP / np.sqrt(_dot(direction, direction)))
            )
            lagrangian = _Lagrangian(point, slope, distance, beta, allowance=10 * tolerance**2)
            if is_on_kink:
                # Most steps fail there, and a failed step needs no gradient.
                evaluations += len(members)
                trial_margin = space.margins(trial, members)
                if not lagrangian.falls_at(trial, trial_margin).any():
                    crossed = crossed | (trial_margin * np.sign(margin) <= 0)
                    length = length / 2
                    continue
            trial_margin, trial_gradient = evaluate(trial)
            steepness = _dot(trial_gradient, trial_gradient)
            better = lagrangian.falls_at(trial, trial_margin) & (steepness > 0) & np.isfinite(steepness)
            is_on_kink = is_on_kink or (space.problem.expensive and not better.any())
            crossed = crossed | (trial_margin * np.sign(margin) <= 0)
            last_point, last_aside = np.where(better, point, last_point), np.where(better, aside, last_aside)
            point, margin = np.where(better, trial, point), np.where(better, trial_margin, margin)
            gradient, length = np.where(better, trial_gradient, gradient), np.where(better, 1.0, length / 2)
    points = final[:size]
    gradients = final[size : 2 * size]
    (beta, distance, converged, crossed) = final[2 * size :]
    return Search(
        points, gradients, beta, distance, converged > 0, first_margin, crossed > 0, evaluations, trace
    )
