"""The table of random variables."""

from dataclasses import replace
from typing import Any

from engine.reliability.distributions import DISTRIBUTIONS
from engine.reliability.problem import MAX_VARIABLES
from engine.reliability.variable import Variable
from projects.inputs.fields import TEXT, Choice, Field, Number, Schema

DISTRIBUTION = Choice(DISTRIBUTIONS, {
    "gauss": "normal", "gaussian": "normal", "n": "normal", "ln": "lognormal", "gumbel max": "gumbel",
    "type I": "gumbel", "type I largest": "gumbel", "deterministic": "constant", "fixed": "constant",
})  # fmt: skip


def change_variable(variable: Variable, values: dict[str, Any]) -> Variable:
    """Typing one of two alternatives clears the other."""
    changes = dict(values)
    for typed, other in (("mean", "nominal"), ("nominal", "mean"), ("cov", "std"), ("std", "cov")):
        if values.get(typed) is not None and other not in values:
            changes[other] = None
    if len(values) == 1 and values.get("distribution") == "constant":
        changes |= {"cov": None, "std": None}
    elif (
        len(values) == 1 and variable.distribution == "constant" and (values.get("cov") or values.get("std"))
    ):
        changes["distribution"] = "normal"
    elif len(values) == 1 and "distribution" in values and not variable.deviation:
        changes |= {"cov": 0.1, "std": None} if variable.mean_value > 0 else {"cov": None, "std": 1.0}
    return replace(variable, **changes)


VARIABLES = Schema(
    "variable table",
    (
        Field("name", "name", TEXT, "As written in the limit state", synonyms=("variable", "symbol")),
        Field(
            "distribution",
            "distribution",
            DISTRIBUTION,
            "Gumbel is of maxima. Weibull and gamma start at 0; an exponential at mean less std",
            synonyms=("dist", "type", "distribution type"),
        ),
        Field(
            "mean",
            "mean",
            Number(),
            "μ: of the variable itself. Or give a nominal value and a bias",
            None,
            ("mu", "average", "mean value"),
        ),
        Field(
            "cov",
            "cov",
            Number(),
            "Coefficient of variation: std over mean. Or give the std",
            None,
            ("cv", "coefficient of variation"),
        ),
        Field(
            "std",
            "std",
            Number(),
            "σ: standard deviation",
            None,
            ("sd", "stdev", "std dev", "sigma", "standard deviation", "deviation"),
        ),
        Field(
            "nominal",
            "nominal",
            Number(),
            "The design value; the mean is this times the bias",
            None,
            ("nominal value", "characteristic"),
        ),
        Field(
            "bias",
            "bias",
            Number(),
            "Mean over nominal. It turns mean factors into nominal ones",
            1.0,
            ("mean to nominal",),
        ),
        Field("group", "group", TEXT, "Importance is also summed by group", ""),
        Field(
            "source", "source", TEXT, "Where the figures come from; printed in the report", "", ("reference",)
        ),
    ),
    Variable,
    MAX_VARIABLES,
    change_variable,
)
