"""A random variable from and to TOML."""

import math
from typing import Any

from engine.errors import InputError, require
from engine.reliability.parameters import PARAMETER_NAMES, as_parameters
from engine.reliability.variable import Variable
from projects.exchange.problems.values import as_list, as_number, as_table, as_text, toml_line
from projects.inputs.fields import Context
from projects.inputs.variables import ANY_DISTRIBUTION

_NUMBERS = ("mean", "cov", "std", "nominal", "bias", "truncate_below", "truncate_above", "largest_of")
_TEXTS = ("distribution", "group", "source")


def read_variable(name: str, entry: object) -> Variable:
    place = f"Variable '{name[:60]}'"
    table = as_table(entry, place, (*_TEXTS, *_NUMBERS, *PARAMETER_NAMES, "parameters", "quantiles"))
    require("distribution" in table, f"{place} has no distribution.")
    pairs = _parameters(table.pop("parameters", {}), place) + _quantiles(table.pop("quantiles", []), place)
    values: dict[str, Any] = {
        key: (as_text if key in _TEXTS else as_number)(value, f"{place}: {key}")
        for key, value in table.items()
    }
    try:
        values["distribution"] = ANY_DISTRIBUTION.parse(values["distribution"], Context())
    except InputError as error:
        raise InputError(f"{place}: the distribution {error}") from None
    if values["distribution"] == "uniform" and values.keys() & {"lower", "upper"}:
        low, high = values.pop("lower", math.nan), values.pop("upper", math.nan)
        require(
            low < high and not pairs and not values.keys() & {"mean", "std", "cov"},
            f"{place}: lower and upper go together, in order, and describe a uniform variable by themselves.",
        )
        values |= {"mean": (low + high) / 2, "std": (high - low) / math.sqrt(12)}
    pairs += [(key, values.pop(key)) for key in list(values) if key in PARAMETER_NAMES]
    return Variable(name, **values, parameters=as_parameters(pairs))


def _parameters(entry: object, place: str) -> list[tuple[str | float, float]]:
    table = as_table(entry, f"{place}: parameters")
    return [(key, as_number(value, f"{place}: {key[:40]}")) for key, value in table.items()]


def _quantiles(entry: object, place: str) -> list[tuple[str | float, float]]:
    pairs: list[tuple[str | float, float]] = []
    for pair in as_list(entry, f"{place}: quantiles"):
        if not isinstance(pair, list) or len(pair) != 2:
            raise InputError(
                f"{place}: each quantile is a probability with its value, as in [[0.05, 300], [0.95, 380]]."
            )
        probability, value = (as_number(number, f"{place}: a quantile") for number in pair)
        pairs.append((probability, value))
    return pairs


def variable_lines(variable: Variable) -> list[str]:
    values = {key: getattr(variable, key) for key in ("distribution", *_NUMBERS, "group", "source")}
    if variable.largest_of == 1:
        del values["largest_of"]
    given = [toml_line(key, value) for key, value in values.items() if value not in (None, "")]
    if variable.parameters:
        entries = (toml_line(f'"{each.name}"', each.value) for each in variable.parameters)
        given.insert(1, f"parameters = {{ {', '.join(entries)} }}")
    return [f'[variables."{variable.name}"]', *given]
