"""Failure regions replaced by planes in standard normal space, and the probability that these give."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from engine.reliability.distributions import index
from engine.reliability.multinormal import parallel_probability, system_probability
from engine.units import Array

SAME_PLANE = 1e-7


@dataclass(frozen=True, eq=False)
class FailureRegion:
    """Where `betas + alphas.T @ u` is below zero for each of `modes`, linearised at the design point.

    The point is `-alphas @ multipliers`, so a mode that does not bound the region there has none.
    """

    modes: tuple[int, ...]
    betas: Array
    alphas: Array
    multipliers: Array
    slopes: Array  # the lengths of the gradients

    @classmethod
    def beyond_plane(cls, mode: int, beta: float, gradient: Array) -> "FailureRegion":
        slope, betas = np.linalg.norm(gradient), np.array([beta])
        return cls(
            (mode,), betas, alphas=gradient[:, None] / slope, multipliers=betas, slopes=np.array([slope])
        )

    @property
    def point(self) -> Array:
        return -self.alphas @ self.multipliers

    @property
    def weights(self) -> Array:
        """How much each mode bounds the region. Where all fail at the median point, the last to do so."""
        if (self.multipliers > 0).any():
            return self.multipliers / self.multipliers.sum()
        return np.eye(len(self.modes))[self.betas.argmax()]

    @property
    def normal(self) -> Array:
        """The unit normal of the one plane that stands for the region."""
        normal = self.alphas @ self.weights
        return normal / np.linalg.norm(normal)

    @property
    def distance(self) -> float:
        """Of the design point, or minus that of the nearest safe point if the median point fails."""
        if len(self.modes) == 1 or self.betas.max() <= 0:
            return float(self.betas.max())
        return float(np.linalg.norm(self.point))

    @cached_property
    def pf(self) -> float:
        return parallel_probability(self.betas, self.alphas.T @ self.alphas)

    def moved(self, outwards: float) -> "FailureRegion":
        """Its planes are shifted along the normal, and its design point stays."""
        return replace(self, betas=self.betas + outwards * (self.normal @ self.alphas))


def likeliest(regions: Sequence[FailureRegion]) -> FailureRegion:
    return max(regions, key=lambda region: (region.pf, -region.distance))


def union_index(regions: Sequence[FailureRegion]) -> float:
    """The index of failure in any of the regions."""
    betas = np.concatenate([region.betas for region in regions])
    alphas = np.hstack([region.alphas for region in regions])
    if len(betas) == 1:
        return float(betas[0])
    correlation = alphas.T @ alphas
    if len(betas) == len(regions) and betas.min() < 0:
        # Survival is the rare event, and it needs every mode to hold.
        beta = -index(parallel_probability(-betas, correlation))
    else:
        beta = index(system_probability(betas, correlation, _cut_sets(regions, betas, correlation)))
    # A probability that rounds to 0 or 1 leaves only the distance to go by.
    return beta if np.isfinite(beta) else min(region.distance for region in regions)


def _cut_sets(regions: Sequence[FailureRegion], betas: Array, correlation: Array) -> list[list[int]]:
    """A linear mode is the same plane in every region that it bounds, and is counted as one."""
    is_same = (abs(betas - betas[:, None]) < SAME_PLANE) & (correlation > 1 - SAME_PLANE)
    ends = np.cumsum([len(region.modes) for region in regions])
    return [sorted(set(planes.tolist())) for planes in np.split(is_same.argmax(axis=0), ends[:-1])]
