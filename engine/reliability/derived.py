"""A variable derived from its parent: first truncated, then the largest of n independent repeats.

Both steps change only probabilities, so they are maps between standard normal values. They work on
logarithms, and never subtract from one, so both tails keep their digits.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy

from engine.errors import require
from engine.reliability.scipy_distributions import FURTHEST_NORMAL, Parent
from engine.units import Array

LEAST_KEPT_PROBABILITY = 1e-20
# The trapezoidal rule converges geometrically under a normal density, and this grid spans every tail.
NODES = np.linspace(-FURTHEST_NORMAL, FURTHEST_NORMAL, 1851)
WEIGHTS = np.exp(-(NODES**2) / 2) / np.exp(-(NODES**2) / 2).sum()
_HEAVY_TAIL = "its upper tail is so heavy that it has no {}. Truncate it above, or give a lighter tail"


@dataclass(frozen=True)
class Derived:
    parent: Parent
    lowest: float = -math.inf
    highest: float = math.inf
    repeats: float = 1.0

    @property
    def is_truncated(self) -> bool:
        return self.lowest > -math.inf or self.highest < math.inf

    def value(self, u: Array) -> Array:
        """The value with the probability of a standard normal one."""
        u = np.asarray(u, dtype=float)
        if self.repeats != 1:
            u = scipy.special.ndtri_exp(scipy.special.log_ndtr(u) / self.repeats)
        if self.is_truncated:
            u = self._before_truncation(u)
        return np.clip(self.parent.value(u), self.lowest, self.highest)

    @cached_property
    def _tails(self) -> Array:
        """The parent's probabilities below (first row) and above the two limits."""
        return np.transpose([self.parent.tails(self.lowest), self.parent.tails(self.highest)])

    def _before_truncation(self, u: Array) -> Array:
        """The parent's probability runs linearly from its value at one limit to that at the other."""
        special = scipy.special
        log_below, log_above = special.log_ndtr(u), special.log_ndtr(-u)
        with np.errstate(divide="ignore", invalid="ignore"):
            below, above = (
                np.logaddexp(at_lowest + log_above, at_highest + log_below)
                for at_lowest, at_highest in np.log(self._tails)
            )
        return np.where(below < above, 1, -1) * special.ndtri_exp(np.minimum(below, above))

    @cached_property
    def moments(self) -> tuple[float, float]:
        """The mean and the standard deviation. A variable without them is refused."""
        if self.is_truncated:
            self._check_truncation()
        if self.parent.distribution == "gev" and self.highest == math.inf:
            shape = -self.parent.shapes[0]
            require(shape < 1, _HEAVY_TAIL.format("mean (a GEV of shape 1 or more)"))
            require(shape < 0.5, _HEAVY_TAIL.format("standard deviation (a GEV of shape 0.5 or more)"))
        if self.is_truncated or self.repeats != 1:
            mean, deviation = self._integrated_moments()
        else:
            mean, deviation = self.parent.moments()
        require(
            abs(mean) < 1e150 and 0 < deviation < 1e150,
            "these values give no finite mean and standard deviation greater than zero",
        )
        return mean, deviation

    def _check_truncation(self) -> None:
        require(
            self.lowest < self.highest,
            f"the truncation is empty: its lower limit, {self.lowest:g}, must be less than its upper "
            f"limit, {self.highest:g}",
        )
        below, above = self._tails
        require(
            max(below[1] - below[0], above[0] - above[1]) >= LEAST_KEPT_PROBABILITY,
            f"the truncation is empty: the distribution has no probability between {self.lowest:g} and "
            f"{self.highest:g}",
        )

    def _integrated_moments(self) -> tuple[float, float]:
        values = self.value(NODES)
        with np.errstate(all="ignore"):
            mean = WEIGHTS @ values
            parts = (np.sqrt(WEIGHTS) * (values - mean)) ** 2
        far_out = parts[NODES > FURTHEST_NORMAL - 3].sum()
        require(far_out <= 1e-5 * parts.sum(), _HEAVY_TAIL.format("standard deviation that can be computed"))
        return float(mean), math.sqrt(parts.sum())
