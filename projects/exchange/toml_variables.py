"""A random variable from and to TOML."""

import math
from typing import Any

from engine.errors import InputError, require
from engine.reliability.variable import Variable
from projects.exchange.toml_values import as_number, as_table, as_text, toml_line
from projects.inputs.fields import Context
from projects.inputs.variables import DISTRIBUTION

_NUMBERS = ("mean", "cov", "std", "nominal", "bias")


def read_variable(name: str, entry: Any) -> Variable:
    place = f"Variable '{name[:60]}'"
    table = as_table(entry, place, ("distribution", *_NUMBERS, "lower", "upper", "group", "source"))
    require("distribution" in table, f"{place} has no distribution.")
    values: dict[str, Any] = {
        key: (as_text if key in ("distribution", "group", "source") else as_number)(value, f"{place}: {key}")
        for key, value in table.items()
    }
    try:
        values["distribution"] = DISTRIBUTION.parse(values["distribution"], Context())
    except InputError as error:
        raise InputError(f"{place}: the distribution {error}") from None
    if "lower" in values or "upper" in values:
        low, high = values.pop("lower", math.nan), values.pop("upper", math.nan)
        usable = (
            values["distribution"] == "uniform" and low < high and not values.keys() & {"mean", "std", "cov"}
        )
        require(
            usable,
            f"{place}: lower and upper go together, in order, and describe a uniform variable by themselves.",
        )
        values |= {"mean": (low + high) / 2, "std": (high - low) / math.sqrt(12)}
    return Variable(name, **values)


def variable_lines(variable: Variable) -> list[str]:
    values = {key: getattr(variable, key) for key in ("distribution", *_NUMBERS, "group", "source")}
    given = [toml_line(key, value) for key, value in values.items() if value not in (None, "")]
    return [f'[variables."{variable.name}"]', *given]
