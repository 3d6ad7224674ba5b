"""A random variable."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property

import scipy

from engine.errors import InputError
from engine.reliability.derived import Derived
from engine.reliability.distributions import (
    COV_FROM_ZERO,
    DISTRIBUTIONS,
    POSITIVE_DISTRIBUTIONS,
    Marginal,
    marginal,
)
from engine.reliability.names import name_fault
from engine.reliability.parameters import (
    FAMILIES,
    Parameter,
    as_parameters,
    check_parameters,
    held_parameters,
    quantiles_among,
)
from engine.reliability.scipy_distributions import from_moments, from_parameters, from_quantiles
from engine.units import Array

MAX_COV = 100.0
MAX_REPEATS = 1e12
NEARLY_ZERO = 1e-9  # a mean below this many deviations has no COV to keep


@dataclass(frozen=True)
class Variable:
    """Give `mean`, or `nominal` with `bias` (mean over nominal); and `cov` or `std`.

    Or give `parameters`: the distribution's own, as {"shape": 2, "scale": 3}, or two quantiles, as
    {"5%": 300, "95%": 380}. Gumbel is of maxima. Lognormal, Weibull and gamma start at their "location",
    or at zero. An exponential starts at mean - std.

    All of that describes the parent. The variable is the parent truncated, and then the largest of
    `largest_of` independent repeats; `mean_value` and `deviation` are its own.
    """

    name: str
    distribution: str = "normal"
    mean: float | None = None
    cov: float | None = None
    std: float | None = None
    nominal: float | None = None
    bias: float = 1.0
    group: str = ""
    source: str = ""
    parameters: tuple[Parameter, ...] = ()
    truncate_below: float | None = None
    truncate_above: float | None = None
    largest_of: float = 1.0

    def __post_init__(self) -> None:
        kind = self.distribution
        fault = name_fault(self.name)
        self._require(not fault, fault, "name")
        self._require(
            kind in FAMILIES,
            f"unknown distribution '{kind[:40]}'. There are: {', '.join(FAMILIES)}",
            "distribution",
        )
        for key in ("mean", "cov", "std", "nominal", "bias", "truncate_below", "truncate_above"):
            self._require(abs(getattr(self, key) or 0) < 1e150, f"its {key} must be a finite number", key)
        self._require(self.bias > 0, "the bias must be greater than zero", "bias")
        if self.parameters != ():
            with self._blaming("parameters"):
                object.__setattr__(self, "parameters", as_parameters(self.parameters))
        if self.is_plain:
            self._check_moments()
            return
        self._require(
            kind != "constant", "a constant has no parameters, truncation or repeats", "distribution"
        )
        self._require(
            1 <= self.largest_of <= MAX_REPEATS,
            f"the number of repeats (largest of) must be from 1 to {MAX_REPEATS:g}",
            "largest_of",
        )
        self._require(
            self.nominal is None or not self.is_derived,
            "give a mean, not a nominal value: truncation and repeats move the mean, so that the bias would "
            "no longer hold",
            "nominal",
        )
        self._check_description()
        with self._blaming("parameters"):
            _ = self._derived.moments

    def _check_description(self) -> None:
        """One of three describes it: a mean and a spread, its own parameters, or quantiles."""
        with self._blaming("parameters"):
            check_parameters(self.distribution, self.parameters)
        own = [each.name for each in self.parameters if each.name in FAMILIES[self.distribution].free]
        ways = []
        if self._has_mean or self.cov is not None or self.std is not None:
            ways.append("a mean or a spread")
        if own:
            ways.append(f"its parameters ({', '.join(own)})")
        if quantiles_among(self.parameters):
            ways.append("quantiles")
        self._require(len(ways) < 2, f"it is given twice, by {' and by '.join(ways)}. Keep one", "parameters")
        if not own and not quantiles_among(self.parameters):
            self._check_moments()

    def _check_moments(self) -> None:
        kind, mean = self.distribution, self._given_mean
        self._require(
            (self.mean is None) != (self.nominal is None), "give either a mean or a nominal value", "mean"
        )
        self._require(
            self.cov is None or self.std is None,
            "give either a COV or a standard deviation (std), not both",
            "cov",
        )
        self._require((self.cov or 0) >= 0, "the COV cannot be negative", "cov")
        self._require((self.std or 0) >= 0, "the standard deviation (std) cannot be negative", "std")
        if kind == "constant":
            self._require(not self.cov and not self.std, "a constant has no COV or standard deviation", "cov")
            return
        from_zero = kind in POSITIVE_DISTRIBUTIONS and not self.parameters
        if from_zero or (kind in COV_FROM_ZERO and self.std is None):
            self._require(mean > 0, f"a {kind} variable needs a mean greater than zero", "mean")
            self._require(
                self._given_deviation <= MAX_COV * mean, f"the COV may be at most {MAX_COV:g}", "cov"
            )
        has_spread = self.cov is not None or self.std is not None or kind in COV_FROM_ZERO
        self._require(has_spread, "give a COV or a standard deviation (std)", "cov")
        advice = (
            "a COV needs a mean greater than zero. Give a load by its magnitude, or give a standard "
            "deviation (std)"
        )
        self._require(self.cov is None or mean > 0, advice, "mean")

    def _require(self, condition: bool, reason: str, field: str) -> None:
        if not condition:
            raise InputError(f"Variable '{self.name[:60]}': {reason}.", field)

    @contextmanager
    def _blaming(self, field: str) -> Iterator[None]:
        """Puts the variable's name on a refusal from the modules that know only its numbers."""
        try:
            yield
        except (InputError, ArithmeticError) as error:
            reason = str(error) if isinstance(error, InputError) else "its values are too large or too small"
            raise InputError(f"Variable '{self.name[:60]}': {reason}.", field) from None

    @property
    def is_plain(self) -> bool:
        """Whether its distribution's name, its mean and its deviation say all."""
        return not self.parameters and not self.is_derived and self.distribution in DISTRIBUTIONS

    @property
    def is_derived(self) -> bool:
        """Whether it is truncated or repeated, and so differs from its parent."""
        return self.truncate_below is not None or self.truncate_above is not None or self.largest_of != 1

    @property
    def _has_mean(self) -> bool:
        return self.mean is not None or self.nominal is not None

    @property
    def _given_mean(self) -> float:
        return self.mean if self.mean is not None else (self.nominal or 0.0) * self.bias

    @property
    def _given_deviation(self) -> float:
        if self.std is not None:
            return self.std
        cov = self.cov if self.cov is not None else COV_FROM_ZERO.get(self.distribution, 0.0)
        return cov * self._given_mean

    @cached_property
    def _derived(self) -> Derived:
        named = {each.name: each.value for each in self.parameters if each.probability is None}
        if self._has_mean:
            parent = from_moments(self.distribution, self._given_mean, self._given_deviation, named)
        elif quantiles := quantiles_among(self.parameters):
            parent = from_quantiles(self.distribution, quantiles, named)
        else:
            parent = from_parameters(self.distribution, named)
        lowest = -math.inf if self.truncate_below is None else self.truncate_below
        highest = math.inf if self.truncate_above is None else self.truncate_above
        return Derived(parent, lowest, highest, self.largest_of)

    @cached_property
    def mean_value(self) -> float:
        """Of the variable itself, after any truncation and repeats."""
        return self._derived.moments[0] if self.is_derived or not self._has_mean else self._given_mean

    @cached_property
    def deviation(self) -> float:
        """The standard deviation of the variable itself, after any truncation and repeats."""
        return self._derived.moments[1] if self.is_derived or not self._has_mean else self._given_deviation

    def marginal(self) -> Marginal:
        """The map from a standard normal value to the value of the same cumulative probability."""
        if self.is_plain:
            return marginal(self.distribution, self.mean_value, self.deviation)
        return self._derived.value

    def quantile(self, probability: float) -> float:
        """The value that is not exceeded with this probability."""
        self._require(0 < probability < 1, "a probability must lie strictly between 0 and 1", "")
        return float(self.marginal()(scipy.special.ndtri(probability)))

    def by_moments(self) -> "Variable":
        """The same variable, given by its parent's mean and standard deviation."""
        if self._has_mean:
            return self
        mean, deviation = self._derived.parent.moments()
        self._require(math.isfinite(deviation), "untruncated it has no standard deviation", "parameters")
        held = held_parameters(self.distribution, self.parameters)
        return replace(self, mean=mean, std=deviation, parameters=held)

    def with_mean(self, mean: float) -> "Variable":
        """Another `mean_value`. A deviation given as such stays; otherwise the COV does."""
        if self._has_mean and not self.is_derived:
            return replace(self, mean=mean, nominal=None)
        if self.std is not None or self.mean_value < NEARLY_ZERO * self.deviation:
            return self._with_moments(mean, self.deviation)
        self._require(mean > 0, "to keep its COV the mean must be greater than zero", "mean")
        return self._with_moments(mean, self.deviation * mean / self.mean_value)

    def with_spread(self, *, cov: float | None = None, std: float | None = None) -> "Variable":
        """Another COV or `deviation` of the variable itself, with the same `mean_value`."""
        if self._has_mean and not self.is_derived:
            return replace(self, cov=cov, std=std)
        self._require((cov is None) != (std is None), "give either a COV or a standard deviation", "cov")
        return self._with_moments(self.mean_value, std or (cov or 0.0) * self.mean_value)

    def _with_moments(self, mean: float, deviation: float) -> "Variable":
        """The held parameters, the truncation and the repeats stay; the parent is found to suit."""
        self._require(deviation > 0, "the COV or standard deviation (std) must be greater than zero", "cov")
        start = self.by_moments()
        if not self.is_derived:
            return replace(start, mean=mean, std=deviation)
        spread = start._given_deviation

        def trial(steps: Array) -> "Variable":
            parent_mean = start._given_mean + float(steps[0]) * spread
            return replace(start, mean=parent_mean, cov=None, std=spread * math.exp(steps[1]))

        def misfit(steps: Array) -> list[float]:
            try:
                variable = trial(steps)
            except (InputError, OverflowError):
                return [1e6, 1e6]
            return [(variable.mean_value - mean) / deviation, math.log(variable.deviation / deviation)]

        # Least squares, since it steps back from a parent that cannot exist.
        found = scipy.optimize.least_squares(misfit, [0.0, 0.0], xtol=1e-13, gtol=1e-13, max_nfev=60)
        self._require(
            abs(found.fun).max() < 1e-7,
            f"with this truncation and these repeats no parent was found that gives a mean of {mean:g} and a "
            f"standard deviation of {deviation:g}",
            "mean",
        )
        return trial(found.x)

    def scaled_to(self, mean: float) -> "Variable":
        """Another `mean_value` with the same COV: the whole variable is scaled, its limits too."""
        if self.is_plain:
            std = self.std and self.std * abs(mean / self.mean_value)
            return replace(self, mean=mean, nominal=None, std=std)
        self._require(mean * self.mean_value > 0, "it can be scaled only to a mean of the same sign", "mean")
        factor = mean / self.mean_value
        return replace(
            self,
            mean=self._given_mean * factor if self._has_mean else None,
            nominal=None,
            std=self.std and self.std * factor,
            parameters=tuple(each.scaled(factor) for each in self.parameters),
            truncate_below=self.truncate_below and self.truncate_below * factor,
            truncate_above=self.truncate_above and self.truncate_above * factor,
        )
