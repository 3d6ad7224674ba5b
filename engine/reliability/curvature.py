"""The second-order correction of a region's probability, by Hohenbichler and Rackwitz's formula."""

import math
from collections.abc import Callable, Sequence

import numpy as np
import scipy

from engine.errors import Progress
from engine.reliability.distributions import index, probability
from engine.reliability.planes import FailureRegion
from engine.reliability.space import StandardSpace
from engine.units import Array


def corrected(
    region: FailureRegion, spaces: Sequence[StandardSpace], progress: Progress
) -> tuple[FailureRegion | None, int]:
    """The region moved so as to have its second-order probability, and the evaluations that this took.

    `spaces` are those of the modes. Where several bound the region, the curvatures are those of their
    weighted sum along their common edge. There is no region if the surface is too curved or too rough.
    """
    is_single = len(region.modes) == 1
    is_bounding = region.weights > 0
    if not is_single and region.distance <= 0:
        return region, 0
    normals = region.alphas[:, is_bounding]
    tangents = np.linalg.qr(normals, mode="complete")[0][:, normals.shape[1] :]
    is_expensive = spaces[0].problem.expensive
    # At a kink the curvature depends on the step. A numerical model gets one wide step, across its kinks.
    steps = (0.5,) if is_expensive else (0.01, 0.04)
    first_order = region.distance if is_single else index(region.pf)
    # Where the median point fails, the safe side is the rare event.
    side, radius = math.copysign(1, region.distance), abs(region.distance)
    hazard = math.exp(-(radius**2) / 2 - float(scipy.special.log_ndtr(-radius))) / math.sqrt(math.tau)
    weights = region.weights / np.linalg.norm(region.alphas @ region.weights) / region.slopes

    def margins(points: Array) -> Array:
        bounding = np.flatnonzero(is_bounding)
        return np.sum([weights[at] * spaces[region.modes[at]].margins(points) for at in bounding], axis=0)

    def rare_event(step: float) -> float:
        factors = 1 + hazard * side * _curvatures(margins, region.point, step, tangents, progress)
        if not (factors > 0.05).all():
            return math.nan
        return probability(side * first_order) / math.sqrt(factors.prod())

    estimates = [rare_event(step) for step in steps]
    count = tangents.shape[1]
    evaluations = 2 * len(steps) * count * (count + 1) * int(is_bounding.sum())
    if not (math.isclose(estimates[0], estimates[-1], rel_tol=0.05) and 0 < estimates[0] < 1):
        return None, evaluations
    return region.moved(side * index(estimates[0]) - first_order), evaluations


def _curvatures(
    margins: Callable[[Array], Array], point: Array, step: float, directions: Array, progress: Progress
) -> Array:
    tangents, count = step * directions, directions.shape[1]
    hessian = np.zeros((count, count))
    for i in range(count):
        progress((i / count) ** 2)
        own, others = tangents[:, [i]], tangents[:, : i + 1]
        corners = np.stack([own + others, own - others, others - own, -own - others], axis=1)
        hessian[i, : i + 1] = (
            np.array([1, -1, -1, 1]) @ margins(point[:, None, None] + corners) / (4 * step**2)
        )
    if not np.isfinite(hessian).all():
        return np.array([math.nan])
    return np.linalg.eigvalsh(hessian).astype(float)
