"""Distributions by mean and standard deviation, as maps from the standard normal variable.

The maps work on log-probabilities, so they keep their digits far into both tails. Parameters may
be arrays, for a batch of problems.
"""

import math
from collections.abc import Callable
from typing import TypeAlias

import numpy as np
import scipy

from engine.units import Array, Numeric

# Those that a mean and a standard deviation describe; parameters.FAMILIES has them all.
DISTRIBUTIONS = (
    "normal",
    "lognormal",
    "gumbel",
    "weibull",
    "uniform",
    "exponential",
    "gamma",
    "gumbel of minima",
    "rayleigh",
    "constant",
)
POSITIVE_DISTRIBUTIONS = ("lognormal", "weibull", "gamma")
COV_FROM_ZERO = {"exponential": 1.0, "rayleigh": math.sqrt(4 / math.pi - 1)}  # if only a mean is given
Marginal: TypeAlias = Callable[[Array], Array]


def marginal(distribution: str, mean: Numeric, std: Numeric) -> Marginal:
    """The value that has the same cumulative probability as a standard normal one."""
    special = scipy.special
    if distribution == "lognormal":
        spread = np.sqrt(np.log1p((std / mean) ** 2))
        centre = np.log(mean) - spread**2 / 2
        return lambda u: np.exp(centre + spread * u)
    if distribution == "gumbel":
        scale = std * math.sqrt(6) / math.pi
        mode = mean - np.euler_gamma * scale
        return lambda u: mode - scale * np.log(-special.log_ndtr(u))
    if distribution == "weibull":
        power = inverse_weibull_shape(std / mean)
        scale = mean / special.gamma(1 + power)
        return lambda u: scale * (-special.log_ndtr(-u)) ** power
    if distribution == "uniform":
        return lambda u: mean + math.sqrt(3) * std * special.erf(u / math.sqrt(2))
    if distribution == "exponential":
        return lambda u: mean - std - std * special.log_ndtr(-u)
    if distribution == "gamma":
        return lambda u: std**2 / mean * _standard_gamma((mean / std) ** 2, u)
    if distribution == "gumbel of minima":
        mirrored = marginal("gumbel", -mean, std)
        return lambda u: -mirrored(-u)
    if distribution == "rayleigh":
        scale = std / math.sqrt(2 - math.pi / 2)
        return lambda u: mean + scale * (np.sqrt(-2 * special.log_ndtr(-u)) - math.sqrt(math.pi / 2))
    return lambda u: mean + std * u


def _standard_gamma(shape: Numeric, u: Array) -> Array:
    special, (shape, u) = scipy.special, np.broadcast_arrays(shape, u)
    tail, upper, values = special.ndtr(-abs(u)), u > 0, np.empty(u.shape)
    values[upper] = special.gammainccinv(shape[upper], tail[upper])
    values[~upper] = special.gammaincinv(shape[~upper], tail[~upper])
    return values


def inverse_weibull_shape(cov: Numeric) -> Numeric:
    """Newton's method on log(1 + cov²) = log Γ(1 + 2p) - 2 log Γ(1 + p), which is convex in p."""
    special, target = scipy.special, np.log1p(cov**2)
    power = np.sqrt(6 * target) / math.pi
    for _ in range(8):
        error = special.gammaln(1 + 2 * power) - 2 * special.gammaln(1 + power) - target
        step = error / (2 * (special.digamma(1 + 2 * power) - special.digamma(1 + power)))
        # For a tiny COV the first guess is already better than the logarithms can tell.
        power = np.where(cov > 1e-5, power - step, power)
    return power


def density_curve(value: Marginal, reach: float = 3.5) -> tuple[Array, Array]:
    """Values and their probability density, between -reach and reach in standard normal terms."""
    u = np.linspace(-reach, reach, 241)
    with np.errstate(all="ignore"):
        density = np.exp(-(u**2) / 2) / math.sqrt(math.tau) * 2e-4 / (value(u + 1e-4) - value(u - 1e-4))
    finite = np.isfinite(density)
    return value(u)[finite], density[finite]


def probability(beta: float) -> float:
    """The failure probability of a reliability index."""
    return 0.5 * math.erfc(beta / math.sqrt(2))


def index(failure_probability: float) -> float:
    """The reliability index of a failure probability."""
    return float(-scipy.special.ndtri(failure_probability)) + 0.0
