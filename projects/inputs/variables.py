"""The table of random variables."""

import re
from dataclasses import replace
from typing import Any

from engine.errors import require
from engine.reliability.distributions import DISTRIBUTIONS
from engine.reliability.parameters import FAMILIES, Parameter, as_parameters, held_parameters
from engine.reliability.problem import MAX_VARIABLES
from engine.reliability.variable import Variable
from projects.inputs.field_table import fields_of
from projects.inputs.fields import TEXT, Choice, Context, Kind, Schema
from projects.units import NUMBER

_SYNONYMS = {
    "gauss": "normal",
    "gaussian": "normal",
    "n": "normal",
    "ln": "lognormal",
    "gumbel max": "gumbel",
    "type I": "gumbel",
    "type I largest": "gumbel",
    "gumbel min": "gumbel of minima",
    "type I smallest": "gumbel of minima",
    "deterministic": "constant",
    "fixed": "constant",
}
DISTRIBUTION = Choice(DISTRIBUTIONS, _SYNONYMS)  # for a table that has no column of parameters
ANY_DISTRIBUTION = Choice(
    tuple(FAMILIES), _SYNONYMS | {"generalised extreme value": "gev", "generalized extreme value": "gev"}
)
_MOMENTS = ("mean", "nominal", "cov", "std")
_UNDERIVED: dict[str, Any] = {"truncate_below": None, "truncate_above": None, "largest_of": 1.0}


class Parameters(Kind):
    """Such as "shape = 2; scale = 3" or "5% = 300; 95% = 380"."""

    def parse(self, text: str, context: Context) -> tuple[Parameter, ...]:
        pairs = []
        # A comma before a digit may be a decimal mark, so it parts nothing.
        for part in re.split(r";|,\s+|,(?=[a-zA-Z])", TEXT.parse(text, context)):
            if part.strip():
                name, _, value = part.partition("=")
                require(
                    name.strip() and value.strip() and "=" not in value,
                    f"'{part.strip()[:30]}' is not a name with a value. Write shape = 2; scale = 3, or "
                    "5% = 300; 95% = 380.",
                )
                pairs.append((name.replace(",", "."), context.parse(value, NUMBER)))
        return as_parameters(pairs)

    def show(self, value: tuple[Parameter, ...], context: Context) -> str:
        return "; ".join(f"{each.name} = {context.show(each.value, NUMBER)}" for each in value)


def change_variable(variable: Variable, values: dict[str, Any]) -> Variable:
    """Typing one of two alternatives clears the other, so that a single cell can make any change."""
    changes = dict(values)
    distribution = values.get("distribution", variable.distribution)
    parameters = values.get("parameters", ())
    if held_parameters(distribution, parameters) != parameters:
        cleared: dict[str, Any] = dict.fromkeys(_MOMENTS)
        return replace(variable, **cleared | changes)
    if distribution != variable.distribution and "parameters" not in values:
        variable = _in_another_family(variable, distribution, alone=len(values) == 1)
    if "parameters" in values or any(values.get(key) is not None for key in _MOMENTS):
        variable = variable.by_moments()
    for typed, other in (("mean", "nominal"), ("nominal", "mean"), ("cov", "std"), ("std", "cov")):
        if values.get(typed) is not None and other not in values:
            changes[other] = None
    if len(values) == 1 and distribution == "constant" and (values.get("cov") or values.get("std")):
        changes["distribution"] = "normal"
    return replace(variable, **changes)


def _in_another_family(variable: Variable, distribution: str, alone: bool) -> Variable:
    """It keeps its mean and spread, and gets what else the new distribution needs.

    Unless the distribution is changed `alone`, it only sheds the old one's parameters.
    """
    if distribution == "constant" and alone:
        mean = variable.mean if variable.is_plain else variable.mean_value
        nominal = variable.nominal if variable.is_plain else None
        changes: dict[str, Any] = {"mean": mean, "nominal": nominal, "cov": None, "std": None}
        return replace(variable, distribution=distribution, parameters=(), **changes, **_UNDERIVED)
    if not alone and variable.is_plain and distribution in DISTRIBUTIONS:
        return variable
    parent = replace(variable.by_moments(), **_UNDERIVED)
    mean, deviation = parent.mean_value, parent.deviation
    cov, std = parent.cov, parent.std
    if not deviation:
        cov, std = (0.1, None) if mean > 0 else (None, 1.0)
        deviation = std or 0.1 * mean
    elif cov is None and std is None:
        cov = deviation / mean
    held = {
        "gev": {"shape": 0.0},
        "beta": {"lower": mean - 3 * deviation, "upper": mean + 3 * deviation},
    }.get(distribution, {})
    return replace(
        variable,
        distribution=distribution if alone or held else "normal",
        mean=parent.mean,
        cov=cov,
        std=std,
        parameters=as_parameters(held),
    )


VARIABLES = Schema(
    "variable table",
    fields_of("variables", {"distribution": ANY_DISTRIBUTION, "parameters": Parameters()}),
    Variable,
    MAX_VARIABLES,
    change_variable,
)
