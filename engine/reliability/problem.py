"""A reliability problem: random variables, their correlations, and a limit state."""

import keyword
import math
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from engine.errors import InputError, require
from engine.reliability.distributions import DISTRIBUTIONS, POSITIVE_DISTRIBUTIONS
from engine.reliability.expressions import CONSTANTS, FUNCTIONS, ExpressionError, parse_expression

MAX_VARIABLES = 1000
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
        name, kind = self.name, self.distribution
        usable = name.isidentifier() and len(name) <= 60 and unicodedata.is_normalized("NFKC", name)
        self._require(usable, "a name has letters, digits and _ only, and starts with a letter", "name")
        reserved = keyword.iskeyword(name) or name in FUNCTIONS or name in CONSTANTS
        self._require(not reserved, "that name is reserved", "name")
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

    def with_mean(self, mean: float) -> "Variable":
        """The spread stays as it was given: a COV as a COV, a deviation as a deviation."""
        return replace(self, mean=mean, nominal=None)

    def scaled_to(self, mean: float) -> "Variable":
        """Another mean with the same COV."""
        return replace(self, mean=mean, nominal=None, std=self.std and self.std * abs(mean / self.mean_value))


@dataclass(frozen=True)
class Correlation:
    """The correlation coefficient of two variables themselves, not of their normal images."""

    first: str
    second: str
    rho: float

    def __post_init__(self) -> None:
        pair = f"The correlation of '{self.first[:60]}' and '{self.second[:60]}'"
        require(self.first != self.second, f"{pair} needs two different variables.", "second")
        require(
            math.isfinite(self.rho) and -1 < self.rho < 1,
            f"{pair} must lie strictly between -1 and 1.",
            "rho",
        )


@dataclass(frozen=True)
class Problem:
    """Failure is where the limit state is below zero.

    The limit state is an expression, or a function of the variables as keyword arguments. A function
    is tried on whole arrays first, and may be called from several threads. Mark it `expensive` if a
    value costs far more than arithmetic: the methods then take fewer samples and wider differences.
    """

    limit_state: str | Callable[..., Any]
    variables: Sequence[Variable]
    correlations: Sequence[Correlation] = ()
    expensive: bool = False

    def variable(self, name: str) -> Variable:
        for variable in self.variables:
            if variable.name == name:
                return variable
        raise InputError(f"There is no variable '{name[:60]}'.")

    def with_variables(self, *changed: Variable) -> "Problem":
        by_name = {variable.name: variable for variable in changed}
        return replace(
            self, variables=tuple(by_name.get(variable.name, variable) for variable in self.variables)
        )

    def checked_function(self) -> Callable[..., Any]:
        """The limit state as a function, once all names are known to be in order."""
        names = [variable.name for variable in self.variables]
        known = set(names)
        require(len(names) <= MAX_VARIABLES, f"A problem may have at most {MAX_VARIABLES} variables.")
        if len(known) < len(names):
            raise InputError(
                f"Two variables are named '{next(name for name in names if names.count(name) > 1)}'."
            )
        pairs = set()
        for correlation in self.correlations:
            pair = frozenset((correlation.first, correlation.second))
            require(
                pair <= known,
                f"A correlation names '{min(pair - known, default='')[:60]}', which is not a variable.",
            )
            require(
                pair not in pairs,
                f"The correlation of '{correlation.first}' and '{correlation.second}' is given twice.",
            )
            pairs.add(pair)
        if not isinstance(self.limit_state, str):
            return self.limit_state
        expression = parse_expression(self.limit_state)
        for name, span in expression.names.items():
            if name not in known:
                raise ExpressionError(
                    f"Unknown name '{name[:60]}' in the limit state: there is no such variable.", span
                )
        return expression
