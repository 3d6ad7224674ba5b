"""The parameters that each distribution has, and the checks that need nothing but their names."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import log
from typing import NamedTuple

from engine.errors import InputError, require

_PERCENTAGE = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?%")
_ABOVE_ZERO = ("sigma", "sigma_log", "shape", "scale", "rate", "alpha", "beta")
_IN_THE_VARIABLES_UNIT = ("mu", "sigma", "location", "scale", "lower", "upper")


class Family(NamedTuple):
    """A mean and a spread, or quantiles, can stand for the `free` parameters. The `held` ones go with any."""

    free: tuple[str, ...]
    held: tuple[str, ...] = ()


FAMILIES = {
    "normal": Family(("mu", "sigma")),
    "lognormal": Family(("mu_log", "sigma_log"), ("location",)),
    "gumbel": Family(("location", "scale")),
    "weibull": Family(("shape", "scale"), ("location",)),
    "uniform": Family(("lower", "upper")),
    "exponential": Family(("scale", "rate", "location")),
    "gamma": Family(("shape", "scale", "rate"), ("location",)),
    "gumbel of minima": Family(("location", "scale")),
    "rayleigh": Family(("scale", "location")),
    "gev": Family(("location", "scale"), ("shape",)),
    "beta": Family(("alpha", "beta"), ("lower", "upper")),
    "constant": Family(()),
}
PARAMETER_NAMES = tuple(dict.fromkeys(name for each in FAMILIES.values() for name in each.free + each.held))


@dataclass(frozen=True)
class Parameter:
    """One of a distribution's own, such as "shape"; or a quantile, named by its probability, such as "5%"."""

    name: str
    value: float

    @property
    def probability(self) -> float | None:
        """Of not exceeding the value, if this is a quantile."""
        return float(self.name[:-1]) / 100 if _PERCENTAGE.fullmatch(self.name) else None

    def scaled(self, factor: float) -> "Parameter":
        """The same parameter of the variable times a positive factor."""
        if self.name == "mu_log":
            return Parameter(self.name, self.value + log(factor))
        if self.name == "rate":
            return Parameter(self.name, self.value / factor)
        if self.name in _IN_THE_VARIABLES_UNIT or self.probability is not None:
            return Parameter(self.name, self.value * factor)
        return self


def as_parameters(
    given: Mapping[str, float] | Mapping[float, float] | Iterable[Parameter | tuple[str | float, float]],
) -> tuple[Parameter, ...]:
    """From a dictionary or from pairs. A number in a name's place is the probability of a quantile."""
    parameters = []
    try:
        for item in given.items() if isinstance(given, Mapping) else given:
            name, value = (item.name, item.value) if isinstance(item, Parameter) else item
            text = "".join(name.lower().split()) if isinstance(name, str) else f"{100 * name:.15g}%"
            parameters.append(Parameter(text, float(value)))
    except (TypeError, ValueError):
        raise InputError("the parameters must be names with numbers, such as {'shape': 2}") from None
    return tuple(parameters)


def held_parameters(distribution: str, parameters: Sequence[Parameter]) -> tuple[Parameter, ...]:
    """Those that can go with a mean and a spread."""
    return tuple(each for each in parameters if each.name in FAMILIES[distribution].held)


def quantiles_among(parameters: Sequence[Parameter]) -> list[tuple[float, float]]:
    """Probabilities with their values, the lowest probability first."""
    return sorted((each.probability, each.value) for each in parameters if each.probability is not None)


def check_parameters(distribution: str, parameters: Sequence[Parameter]) -> None:
    family = FAMILIES[distribution]
    known = family.free + family.held
    names = [each.name for each in parameters]
    for each in parameters:
        name = each.name[:40]
        if each.probability is None:
            advice = "To cut it off, truncate it below or above. " if name in ("lower", "upper") else ""
            require(
                name in known,
                f"the {distribution} distribution has no parameter '{name}'. {advice}It has "
                f"{', '.join(known)}, and quantiles such as 5%",
            )
        else:
            require(0 < each.probability < 1, f"the quantile {name} must lie strictly between 0% and 100%")
        require(names.count(each.name) == 1, f"'{name}' is given twice")
        require(abs(each.value) < 1e150, f"'{name}' must be a finite number")
        if name in _ABOVE_ZERO and (distribution, name) != ("gev", "shape"):
            require(each.value > 0, f"'{name}' must be greater than zero")
    require(not {"scale", "rate"} <= set(names), "the scale is given twice: the rate is one over the scale")
    for (probability, value), (next_probability, next_value) in pairwise(quantiles_among(parameters)):
        require(probability < next_probability, f"the {100 * probability:.12g}% quantile is given twice")
        require(
            value < next_value,
            f"the quantiles are out of order: the {100 * next_probability:.12g}% value, {next_value:g}, must "
            f"be greater than the {100 * probability:.12g}% value, {value:g}",
        )
