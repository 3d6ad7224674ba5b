"""Finds the regions of failure of a limit state that cannot be taken apart, and checks them by sampling.

A search from the median point follows the mode whose margin is least, which depends on its units. Where
a sample fails, though, the margin is that of a mode that has failed. So these searches start from failed
samples and never leave the failed side.
"""

import math
from collections.abc import Sequence

import numpy as np
import scipy

from engine.errors import Progress
from engine.reliability.distributions import index
from engine.reliability.planes import FailureRegion
from engine.reliability.space import StandardSpace
from engine.units import Array

SCOUTS = 1500
SCOUT_REACH = 1.0  # one scout in a hundred passes a plane this much beyond the known index
HUNDREDTH = 2.33
STARTS = 8
ROUNDS = 8
MAX_STEPS = 25
DIFFERENCE = 1e-4
DEPTH = 1e-3  # inside the surface, so that the differences stay on the failed side
ALIGNED = 0.3
SAME_POINT = 0.7
MATTERS_WITHIN = 1.5  # of the nearest region's distance
CHECK_SAMPLES = 3000
AGREEMENT = 0.1  # in the index, beyond the sampling interval
_FRACTIONS = np.repeat([1.0, 0.5, 0.2], 6)[:, None]
_PUSHES = np.tile([0.0, 0.003, 0.015, 0.06, 0.25, 1.0], 3)[:, None]


class Exploration:
    """`regions` starts with those that were known. `corners` are nearest failures with no tangent plane."""

    def __init__(
        self, space: StandardSpace, known: Sequence[FailureRegion], max_iterations: int, progress: Progress
    ) -> None:
        self._space, self._steps, self._progress = space, min(MAX_STEPS, max_iterations), progress
        self.regions, self.evaluations = list(known), 0
        self.corners: list[Array] = []
        scouts = self._failed_scouts(min((region.distance for region in known), default=5.0))
        for _ in range(ROUNDS):
            scouts = self._unexplained(scouts)
            if not scouts.size or not self._add(*self._descend(scouts[:, :STARTS])):
                break
            scouts = scouts[:, STARTS:]
        limit = min((np.linalg.norm(point) for point in self.points), default=0.0) + MATTERS_WITHIN
        self.regions = [region for region in self.regions if region.distance < limit]
        self.corners = [corner for corner in self.corners if np.linalg.norm(corner) < limit]

    @property
    def points(self) -> list[Array]:
        return [region.point for region in self.regions] + self.corners

    def _margins(self, points: Array) -> Array:
        self.evaluations += points[0].size
        return self._space.margins(points)

    def _failed_scouts(self, beta: float) -> Array:
        """The chance of passing a plane does not depend on the number of variables."""
        spread = max(1.0, (beta + SCOUT_REACH) / HUNDREDTH)
        scouts = spread * np.random.default_rng(0).standard_normal((self._space.size, SCOUTS))
        return scouts[:, self._margins(scouts) < 0]

    def _unexplained(self, scouts: Array) -> Array:
        """Those outside every known region, the farthest from any first."""
        clearance = np.full(scouts.shape[1], np.inf)
        for point in self.points:
            radius = float(np.linalg.norm(point))
            clearance = np.minimum(clearance, radius - point @ scouts / max(radius, DEPTH))
        order = np.argsort(-clearance, kind="stable")
        return scouts[:, order[clearance[order] > 0]]

    def _tangents(self, points: Array) -> tuple[Array, Array]:
        """The index of the tangent plane at each point, and the gradient."""
        size = self._space.size
        stencil = DIFFERENCE * np.hstack([np.zeros((size, 1)), np.eye(size), -np.eye(size)])
        margins = self._margins(points[:, None] + stencil[:, :, None])
        gradients = (margins[1 : size + 1] - margins[size + 1 :]) / (2 * DIFFERENCE)
        return (margins[0] - (gradients * points).sum(axis=0)) / np.linalg.norm(gradients, axis=0), gradients

    def _descend(self, starts: Array) -> tuple[Array, Array, Array]:
        """Each step takes the nearest failed point among trials towards the tangent plane's design point."""
        points, going = starts.copy(), np.arange(starts.shape[1])
        with np.errstate(all="ignore"):
            betas, gradients = self._tangents(points)
            for _ in range(self._steps):
                self._progress(0.9)
                here = points[:, going]
                alpha = gradients[:, going] / np.linalg.norm(gradients[:, going], axis=0)
                # Where the margin is level, as that of a pass-or-fail function, only shortening is left.
                alpha = np.where(np.isfinite(alpha), alpha, -here / np.linalg.norm(here, axis=0))
                move = -(np.nan_to_num(betas[going], posinf=0, neginf=0) + DEPTH) * alpha - here
                trials = here[:, None] + _FRACTIONS * move[:, None] - _PUSHES * alpha[:, None]
                radii = np.where(self._margins(trials) < 0, np.linalg.norm(trials, axis=0), np.inf)
                is_nearer = radii.min(axis=0) < np.linalg.norm(here, axis=0) - 1e-5
                best = trials[:, radii.argmin(axis=0), np.arange(len(going))]
                going = going[is_nearer]
                if not going.size:
                    break
                points[:, going] = best[:, is_nearer]
                betas[going], gradients[:, going] = self._tangents(points[:, going])
            else:
                betas[going] = np.nan
        return points, betas, gradients

    def _add(self, points: Array, betas: Array, gradients: Array) -> bool:
        """Whether any of the points is a new one."""
        count = len(self.points)
        for column in np.argsort(np.linalg.norm(points, axis=0)):
            point, beta, gradient = points[:, column], betas[column], gradients[:, column]
            if any(np.linalg.norm(point - other) < SAME_POINT for other in self.points):
                continue
            if (
                np.isfinite(beta)
                and np.linalg.norm(point + beta * gradient / np.linalg.norm(gradient)) < ALIGNED
            ):
                self.regions.append(FailureRegion.beyond_plane(0, beta, gradient))
            else:
                self.corners.append(point)
        return len(self.points) > count


def disagreeing_index(space: StandardSpace, points: Sequence[Array], beta: float) -> float | None:
    """The index of a small sample round the points and the median point, if it is clearly not `beta`."""
    centres = np.column_stack([*points, np.zeros(space.size)])
    each = math.ceil(CHECK_SAMPLES / centres.shape[1])
    samples = np.repeat(centres, each, axis=1)
    samples += np.random.default_rng(1).standard_normal(samples.shape)
    has_failed = ~(space.margins(samples) >= 0)
    rare = samples[:, has_failed if beta >= 0 else ~has_failed]
    if not rare.size:
        return None
    exponents = centres.T @ rare - (centres**2).sum(axis=0)[:, None] / 2
    weights = np.exp(-scipy.special.logsumexp(exponents, axis=0)) / each
    estimate = float(weights.sum())
    error = 2 * math.sqrt(max(weights @ weights - estimate**2 / samples.shape[1], 0.0))
    lowest, highest = index(min(estimate + error, 1.0)), index(max(estimate - error, 0.0))
    if not 0 < estimate < 1 or lowest - AGREEMENT <= abs(beta) <= highest + AGREEMENT:
        return None
    return index(estimate) if beta >= 0 else -index(estimate)
