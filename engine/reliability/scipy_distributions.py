"""A distribution of scipy.stats, found from its own parameters, from its moments or from quantiles.

It is the parent of a variable: what there is before any truncation, and before the largest of many is taken.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import scipy

from engine.errors import require
from engine.reliability.distributions import inverse_weibull_shape
from engine.reliability.parameters import FAMILIES
from engine.units import Array, Numeric

FURTHEST_NORMAL = 37.0  # beyond it a tail's probability is too small for a float
_SCIPY_NAMES = {
    "normal": "norm",
    "lognormal": "lognorm",
    "gumbel": "gumbel_r",
    "weibull": "weibull_min",
    "uniform": "uniform",
    "exponential": "expon",
    "gamma": "gamma",
    "gumbel of minima": "gumbel_l",
    "rayleigh": "rayleigh",
    "gev": "genextreme",
    "beta": "beta",
}
_SHAPED_FROM_LOCATION = ("lognormal", "weibull", "gamma")
_SCALED_FROM_LOCATION = ("exponential", "rayleigh")
_LOG_SHAPE_RANGE = (math.log(0.02), math.log(1e8))
_NO_FIT = "no distribution of this kind has these quantiles"


@dataclass(frozen=True)
class Parent:
    """`shapes`, `location` and `scale` are as scipy.stats has them."""

    distribution: str
    shapes: tuple[float, ...] = ()
    location: float = 0.0
    scale: float = 1.0

    def _call(self, method: str, *values: Numeric) -> Array:
        family = getattr(scipy.stats, _SCIPY_NAMES[self.distribution])
        with np.errstate(all="ignore"):
            return getattr(family, method)(*values, *self.shapes, loc=self.location, scale=self.scale)

    def value(self, u: Array) -> Array:
        """The value with the probability of a standard normal one, each tail taken from its own end."""
        u = np.clip(u, -FURTHEST_NORMAL, FURTHEST_NORMAL)
        tail = np.asarray(scipy.special.ndtr(-abs(u)))
        upper = u > 0
        values = np.empty(tail.shape)
        if self.distribution == "beta":
            # scipy.stats.beta warns and gives up far in a tail, where these hold.
            values[upper] = scipy.special.betainccinv(*self.shapes, tail[upper])
            values[~upper] = scipy.special.betaincinv(*self.shapes, tail[~upper])
            return self.location + self.scale * np.where(np.isnan(values) & ~np.isnan(u), upper, values)
        values[upper] = self._call("isf", tail[upper])
        values[~upper] = self._call("ppf", tail[~upper])
        return values

    def tails(self, value: float) -> tuple[float, float]:
        """The probabilities below and above a value, each with all its digits."""
        return float(self._call("cdf", value)), float(self._call("sf", value))

    def moments(self) -> tuple[float, float]:
        """The mean and the standard deviation; not finite if there is none."""
        if self.distribution == "gev":
            mean, deviation = _gev_moments(-self.shapes[0])
            return self.location + self.scale * mean, self.scale * deviation
        return float(self._call("mean")), float(self._call("std"))


def _gev_moments(shape: float) -> tuple[float, float]:
    """By a series near a shape of zero, where the gamma functions cancel and scipy.stats loses its digits."""
    if shape >= 0.5:
        return math.inf, math.inf
    if abs(shape) < 1e-12:
        return np.euler_gamma, math.pi / math.sqrt(6)
    if abs(shape) < 0.01:
        powers = np.arange(2, 12)
        terms = scipy.special.zeta(powers) * shape**powers / powers
        log_mean = np.euler_gamma * shape + terms.sum()
        log_ratio = terms @ (2.0**powers - 2)
    else:
        log_mean = math.lgamma(1 - shape)
        log_ratio = math.lgamma(1 - 2 * shape) - 2 * log_mean
    return math.expm1(log_mean) / shape, math.exp(log_mean) * math.sqrt(math.expm1(log_ratio)) / abs(shape)


def _needed(values: Mapping[str, float], name: str, distribution: str) -> float:
    family = FAMILIES[distribution]
    require(
        name in values,
        f"'{name}' is missing. The {distribution} distribution has {', '.join(family.free + family.held)}",
    )
    return values[name]


def _ends(values: Mapping[str, float]) -> tuple[float, float]:
    lower, upper = values.get("lower", 0.0), values.get("upper", 1.0)
    require(lower < upper, f"lower, {lower:g}, must be less than upper, {upper:g}")
    return lower, upper


def _standard(distribution: str, values: Mapping[str, float]) -> Parent:
    """Of a family whose free parameters only move and stretch it."""
    if distribution == "gev":
        return Parent("gev", (-_needed(values, "shape", "gev"),))
    return Parent(distribution)


def from_parameters(distribution: str, values: Mapping[str, float]) -> Parent:
    if "rate" in values:
        values = {**values, "scale": 1 / values["rate"]}

    def needed(name: str) -> float:
        return _needed(values, name, distribution)

    location = values.get("location", 0.0)
    if distribution == "normal":
        return Parent(distribution, (), needed("mu"), needed("sigma"))
    if distribution == "lognormal":
        return Parent(distribution, (needed("sigma_log"),), location, math.exp(needed("mu_log")))
    if distribution in _SHAPED_FROM_LOCATION:
        return Parent(distribution, (needed("shape"),), location, needed("scale"))
    if distribution in _SCALED_FROM_LOCATION:
        return Parent(distribution, (), location, needed("scale"))
    if distribution == "uniform":
        lower, upper = _ends({name: needed(name) for name in ("lower", "upper")})
        return Parent(distribution, (), lower, upper - lower)
    if distribution == "beta":
        lower, upper = _ends(values)
        return Parent(distribution, (needed("alpha"), needed("beta")), lower, upper - lower)
    return Parent(distribution, _standard(distribution, values).shapes, needed("location"), needed("scale"))


def from_moments(distribution: str, mean: float, deviation: float, held: Mapping[str, float]) -> Parent:
    require(deviation > 0, "the COV or standard deviation (std) must be greater than zero")
    if distribution == "beta":
        lower, upper = _ends(held)
        require(lower < mean < upper, f"the mean must lie between lower, {lower:g}, and upper, {upper:g}")
        widest = math.sqrt((mean - lower) * (upper - mean))
        require(deviation < widest, f"between these ends the standard deviation must be below {widest:.4g}")
        total = (widest / deviation) ** 2 - 1
        share = (mean - lower) / (upper - lower)
        return Parent(distribution, (total * share, total * (1 - share)), lower, upper - lower)
    if distribution in _SHAPED_FROM_LOCATION:
        location = held.get("location", 0.0)
        require(mean > location, f"the mean must be greater than the location, {location:g}")
        cov = deviation / (mean - location)
        if distribution == "lognormal":
            shape = math.sqrt(math.log1p(cov**2))
        elif distribution == "weibull":
            shape = 1 / float(inverse_weibull_shape(cov))
        else:
            shape = cov**-2
        scale = (mean - location) / Parent(distribution, (shape,)).moments()[0]
        return Parent(distribution, (shape,), location, scale)
    standard = _standard(distribution, held)
    standard_mean, standard_deviation = standard.moments()
    require(math.isfinite(standard_deviation), "a GEV of shape 0.5 or more has no standard deviation to give")
    scale = deviation / standard_deviation
    return Parent(distribution, standard.shapes, mean - scale * standard_mean, scale)


def from_quantiles(
    distribution: str, quantiles: Sequence[tuple[float, float]], held: Mapping[str, float]
) -> Parent:
    """`quantiles` are probabilities with their values, in order."""
    normals = scipy.special.ndtri([probability for probability, _ in quantiles])
    values = np.array([value for _, value in quantiles])
    location = held.get("location", 0.0)
    if distribution in _SCALED_FROM_LOCATION and len(values) == 1:
        require(values[0] > 0, "a single quantile must be greater than zero, where the variable starts")
        return Parent(distribution, scale=float(values[0] / Parent(distribution).value(normals)[0]))
    require(len(values) == 2, f"give two quantiles, not {len(values)}")
    if distribution == "beta":
        lower, upper = _ends(held)
        inside = lower < values[0] and values[1] < upper
        require(inside, f"the quantiles must lie between lower, {lower:g}, and upper, {upper:g}")
        shapes = _beta_shapes(normals, (values - lower) / (upper - lower))
        return Parent(distribution, shapes, lower, upper - lower)
    if distribution in _SHAPED_FROM_LOCATION:
        require(values[0] > location, f"the quantiles must be greater than the location, {location:g}")
        shape = _shape_for_ratio(distribution, normals, (values[1] - location) / (values[0] - location))
        scale = (values[1] - location) / Parent(distribution, (shape,)).value(normals)[1]
        return Parent(distribution, (shape,), location, float(scale))
    standard = _standard(distribution, held)
    low, high = standard.value(normals)
    scale = (values[1] - values[0]) / (high - low)
    return Parent(distribution, standard.shapes, float(values[0] - scale * low), float(scale))


def _shape_where_zero(
    gap: Callable[[float], float], bracket: tuple[float, float] = _LOG_SHAPE_RANGE
) -> float:
    require(gap(math.exp(bracket[0])) * gap(math.exp(bracket[1])) < 0, _NO_FIT)
    return math.exp(scipy.optimize.brentq(lambda power: gap(math.exp(power)), *bracket, xtol=1e-14))


def _shape_for_ratio(distribution: str, normals: Array, ratio: float) -> float:
    """The shape at which two quantiles, measured from the location, have this ratio."""
    if distribution == "lognormal":
        return float(math.log(ratio) / (normals[1] - normals[0]))
    if distribution == "weibull":
        low, high = -scipy.special.log_ndtr(-normals)
        return math.log(high / low) / math.log(ratio)

    def gap(shape: float) -> float:
        low, high = Parent(distribution, (shape,)).value(normals)
        return float(low / high - 1 / ratio)

    return _shape_where_zero(gap)


def _beta_shapes(normals: Array, shares: Array) -> tuple[float, float]:
    """For each alpha one beta gives the first quantile; alpha is then found from the second."""
    below, above = scipy.special.ndtr([normals[0], -normals[1]])

    def beta_for(alpha: float) -> float:
        return _shape_where_zero(
            lambda beta: scipy.special.betainc(alpha, beta, shares[0]) - below, bracket=(-60.0, 40.0)
        )

    alpha = _shape_where_zero(lambda alpha: scipy.special.betaincc(alpha, beta_for(alpha), shares[1]) - above)
    return alpha, beta_for(alpha)
