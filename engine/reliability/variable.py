"""A random variable."""

from dataclasses import dataclass, replace

from engine.errors import InputError
from engine.reliability.distributions import DISTRIBUTIONS, POSITIVE_DISTRIBUTIONS, Marginal, marginal
from engine.reliability.names import name_fault

MAX_COV = 100.0


@dataclass(frozen=True)
class Variable:
    """Give `mean`, or `nominal` with `bias` (mean over nominal); and `cov` or `std`.

    Gumbel is of maxima. Weibull and gamma start at zero. An exponential starts at mean - std.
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

    def __post_init__(self) -> None:
        kind = self.distribution
        fault = name_fault(self.name)
        self._require(not fault, fault, "name")
        self._require(
            kind in DISTRIBUTIONS,
            f"unknown distribution '{kind[:40]}'. There are: {', '.join(DISTRIBUTIONS)}",
            "distribution",
        )
        for key in ("mean", "cov", "std", "nominal", "bias"):
            self._require(abs(getattr(self, key) or 0) < 1e150, f"its {key} must be a finite number", key)
        self._require(
            (self.mean is None) != (self.nominal is None), "give either a mean or a nominal value", "mean"
        )
        self._require(self.bias > 0, "the bias must be greater than zero", "bias")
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
        if kind in POSITIVE_DISTRIBUTIONS or (kind == "exponential" and self.std is None):
            self._require(self.mean_value > 0, f"a {kind} variable needs a mean greater than zero", "mean")
            self._require(
                self.deviation <= MAX_COV * self.mean_value, f"the COV may be at most {MAX_COV:g}", "cov"
            )
        has_spread = self.cov is not None or self.std is not None or kind == "exponential"
        self._require(has_spread, "give a COV or a standard deviation (std)", "cov")
        advice = (
            "a COV needs a mean greater than zero. Give a load by its magnitude, or give a standard "
            "deviation (std)"
        )
        self._require(self.cov is None or self.mean_value > 0, advice, "mean")

    def _require(self, condition: bool, reason: str, field: str) -> None:
        if not condition:
            raise InputError(f"Variable '{self.name[:60]}': {reason}.", field)

    @property
    def mean_value(self) -> float:
        return self.mean if self.mean is not None else (self.nominal or 0.0) * self.bias

    @property
    def deviation(self) -> float:
        if self.cov is not None:
            return self.cov * self.mean_value
        return self.std if self.std is not None else self.mean_value * (self.distribution == "exponential")

    def marginal(self) -> Marginal:
        """The map from a standard normal value to the value of the same cumulative probability."""
        return marginal(self.distribution, self.mean_value, self.deviation)

    def with_mean(self, mean: float) -> "Variable":
        """The spread stays as it was given: a COV as a COV, a deviation as a deviation."""
        return replace(self, mean=mean, nominal=None)

    def scaled_to(self, mean: float) -> "Variable":
        """Another mean with the same COV."""
        return replace(self, mean=mean, nominal=None, std=self.std and self.std * abs(mean / self.mean_value))
