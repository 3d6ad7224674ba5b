"""The probability that a system of linear failure modes fails.

Mode i fails where the standard normal Z_i exceeds its index. The system's failure is split into
boxes that do not overlap, each a multinormal integral. No box is taken from one, so the sum keeps
its digits far into the tail.
"""

import math
from collections.abc import Sequence
from functools import cache
from typing import TypeAlias

import numpy as np
import scipy

from engine.units import Array

LATTICE_POINTS = 2000
NEGLIGIBLE = 1e-6  # of the system's probability
UNCORRELATED = 1e-9
LEAST_SMOOTH_CORRELATION = -0.95
MAX_BOXES = 64  # for one cut set

# Whether each mode that it names has failed; the other modes may do either.
_Box: TypeAlias = dict[int, bool]


def series_probability(
    betas: Sequence[float] | Array, correlation: Sequence[Sequence[float]] | Array
) -> float:
    """The probability that any mode fails. The correlation matrix may be singular."""
    return system_probability(betas, correlation, [(mode,) for mode in range(len(betas))])


@cache
def _graded_rule() -> tuple[Array, Array]:
    """Gauss's nodes and weights from 0 to 1, on panels that halve towards 0."""
    nodes, weights = np.polynomial.legendre.leggauss(40)
    widths = 0.5 ** np.arange(1, 41)
    return np.outer(widths, (nodes + 3) / 2).ravel(), np.outer(widths, weights / 2).ravel()


def _either_of_two(first: float, second: float, rho: float) -> float:
    """By Sheppard's integral, from full correlation down to `rho`.

    Every ship's index needs this, and loading scipy.stats takes half a second.
    """
    nodes, weights = _graded_rule()
    reach = max(math.acos(min(rho, 1.0)), 1e-100)
    angles = reach * nodes
    exponents = (first - second) ** 2 / (2 * np.sin(angles) ** 2) + first * second / (1 + np.cos(angles))
    added = reach / math.tau * weights @ np.exp(-exponents)
    return float(min(scipy.special.ndtr(-min(first, second)) + added, 1.0))


def parallel_probability(
    betas: Sequence[float] | Array, correlation: Sequence[Sequence[float]] | Array
) -> float:
    """The probability that every mode fails."""
    return system_probability(betas, correlation, [range(len(betas))])


def system_probability(
    betas: Sequence[float] | Array,
    correlation: Sequence[Sequence[float]] | Array,
    cut_sets: Sequence[Sequence[int]],
) -> float:
    """The probability that all the modes of some cut set fail.

    Where cut sets are too many to keep apart, the overlap of the least likely counts twice, which
    errs on the safe side.
    """
    indices, matrix = np.asarray(betas, dtype=float), np.asarray(correlation, dtype=float)
    is_pair = len(indices) == 2 and sorted(map(list, cut_sets)) == [[0], [1]]
    if is_pair and matrix[0, 1] >= LEAST_SMOOTH_CORRELATION and np.isfinite(indices).all():
        return _either_of_two(indices[0], indices[1], matrix[0, 1])
    alone = [_box_probability(indices, matrix, dict.fromkeys(cut_set, True)) for cut_set in cut_sets]
    total = 0.0
    earlier: list[Sequence[int]] = []
    for number in np.argsort(alone)[::-1]:
        if not earlier or alone[number] <= NEGLIGIBLE * total:
            total += alone[number]
        else:
            boxes = _boxes_outside(cut_sets[number], earlier)
            total += min(alone[number], sum(_box_probability(indices, matrix, box) for box in boxes))
        earlier.append(cut_sets[number])
    return min(total, 1.0)


def _boxes_outside(cut_set: Sequence[int], earlier: Sequence[Sequence[int]]) -> list[_Box]:
    """Where this cut set fails and none of the earlier ones does."""
    boxes = [dict.fromkeys(cut_set, True)]
    for other in earlier:
        split = []
        for box in boxes:
            if any(box.get(mode) is False for mode in other):
                split.append(box)
                continue
            open_modes = [mode for mode in other if mode not in box]
            for place, survivor in enumerate(open_modes):
                split.append(box | dict.fromkeys(open_modes[:place], True) | {survivor: False})
        if len(split) <= MAX_BOXES:
            boxes = split
    return boxes


def _box_probability(betas: Array, correlation: Array, box: _Box) -> float:
    modes = list(box)
    signs = np.where(list(box.values()), 1.0, -1.0)
    limits = signs * betas[modes]
    if (limits == np.inf).any():
        return 0.0
    matrix = correlation[np.ix_(modes, modes)] * np.outer(signs, signs)
    is_coupled = (abs(matrix) > UNCORRELATED).sum(axis=0) > 1
    is_coupled &= np.isfinite(limits)
    independent = float(scipy.special.ndtr(-limits[~is_coupled]).prod())
    if not is_coupled.any():
        return independent
    return independent * _all_exceed(limits[is_coupled], matrix[np.ix_(is_coupled, is_coupled)])


def _all_exceed(limits: Array, correlation: Array) -> float:
    # With no tolerance to stop at, the lattice is always the same, and the result is smooth in the limits.
    normal = scipy.stats.multivariate_normal(
        cov=np.clip(correlation, -1, 1), allow_singular=True, seed=0, maxpts=LATTICE_POINTS, abseps=0.0
    )
    # SciPy keeps its digits in the upper tail for two variables, and in the lower tail for more.
    if len(limits) == 2:
        lower, upper = limits, np.full(2, np.inf)
    else:
        lower, upper = np.full(len(limits), -np.inf), -limits
    value = normal.cdf(upper, lower_limit=lower)
    return float(np.clip(value, 0.0, scipy.special.ndtr(-limits.max())))
