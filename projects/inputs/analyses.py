"""The inputs of a reliability analysis and of its calibration."""

import re
from dataclasses import dataclass, replace
from typing import Any

from engine.errors import require
from engine.reliability.distributions import DISTRIBUTIONS
from engine.reliability.problem import MAX_VARIABLES, Correlation, Variable
from engine.reliability.results import METHOD_NAMES
from projects.inputs.fields import COUNT, TEXT, Choice, Context, Field, Kind, Number, Pick, Schema, Several
from projects.model.analysis import PERIODS, FleetCase, NamedValue
from projects.units import NUMBER, SIZE, STRESS

DISTRIBUTION = Choice(DISTRIBUTIONS, {
    "gauss": "normal", "gaussian": "normal", "n": "normal", "ln": "lognormal", "gumbel max": "gumbel",
    "type I": "gumbel", "type I largest": "gumbel", "deterministic": "constant", "fixed": "constant",
})  # fmt: skip


class NamedValues(Kind):
    """`S = 1.3; W = 1.2`"""

    def parse(self, text: str, context: Context) -> tuple[NamedValue, ...]:
        values = []
        for part in filter(
            str.strip, re.split(r";|,?\s+(?=[^\W\d]\w*\s*=)|,(?=[^\W\d])", TEXT.parse(text, context))
        ):
            name, equals, value = (piece.strip() for piece in part.partition("="))
            require(
                equals and name.isidentifier(),
                f"Write name = value, such as S = 1.3; not '{part.strip()[:30]}'.",
            )
            values.append(NamedValue(name, context.parse(value, NUMBER)))
        return tuple(values)

    def show(self, value: tuple[NamedValue, ...], context: Context) -> str:
        return "; ".join(f"{each.name} = {context.show(each.value, NUMBER)}" for each in value)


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

CORRELATIONS = Schema(
    "correlation table",
    (
        Field("first", "first", TEXT, "A variable's name", synonyms=("variable 1",)),
        Field("second", "second", TEXT, "Another variable's name", synonyms=("variable 2",)),
        Field(
            "rho",
            "rho",
            Number(),
            "ρ: correlation coefficient of the variables themselves (Nataf model)",
            synonyms=("correlation", "ρ"),
        ),
    ),
    Correlation,
)


@dataclass(frozen=True)
class Observation:
    value: float


SAMPLE = Schema(
    "sample",
    (
        Field(
            "value",
            "value",
            Number(),
            "One observation in each row",
            synonyms=("x", "sample", "data", "chi_e"),
        ),
    ),
    Observation,
)

FLEET = Schema(
    "case table",
    (
        Field("name", "name", TEXT, "Free text", "", ("case", "ship")),
        Field("weight", "weight", Number(), "How much this case counts", 1.0),
        Field(
            "means",
            "means",
            NamedValues(),
            "Means that differ from the analysis, as S = 0.2; W = 1.1. COVs are kept",
            (),
        ),
    ),
    FleetCase,
    500,
)

SAMPLING_FIELDS = (
    Field(
        "sampling.target_cov",
        "Target COV",
        Number(),
        "Sampling goes on until the probability has this coefficient of variation",
    ),
    Field(
        "sampling.max_samples",
        "Most samples",
        COUNT,
        "Sampling stops here at the latest",
        None,
        placeholder="automatic",
    ),
    Field("sampling.seed", "Seed", COUNT, "The same seed gives the same result, on any number of cores"),
)
METHOD_FIELD = Field(
    "method",
    "Method",
    Choice(METHOD_NAMES),
    "Subset simulation suits several failure regions and very small probabilities",
)
TARGET_FIELD = Field("target_beta", "Target index", Number(), "β₀. The Calibration page helps to choose one")
ANALYSIS_FIELDS = (
    METHOD_FIELD,
    Field("max_iterations", "Most iterations", COUNT, "FORM reports 'not converged' after this many"),
    *SAMPLING_FIELDS,
    TARGET_FIELD,
    Field(
        "period",
        "Period",
        Choice(PERIODS),
        "The time that the load's extreme refers to. Never compare an annual with a lifetime index",
    ),
    Field("name", "Name", TEXT, "Shown in the list and the report"),
    Field("source", "Source", TEXT, "Printed in the report", ""),
)
SWEEP_FIELDS = (
    Field("parameter", "Parameter", Pick(), "The index by FORM is plotted against this", ""),
    Field("low", "From", Number(), "Lowest value", None, placeholder="automatic"),
    Field("high", "To", Number(), "Highest value", None, placeholder="automatic"),
)
SOLVE_FIELDS = (
    TARGET_FIELD,
    Field(
        "calibration.solve_for", "Solve for", Pick(), "The strength whose mean is sought; its COV is kept", ""
    ),
    Field(
        "calibration.load_factors",
        "Given factors",
        NamedValues(),
        "γ: nominal load factors to keep, as S = 1.3; W = 1.2. The strength factor is then revised (Eq. 30)",
        (),
        placeholder="S = 1.3; W = 1.2",
    ),
)
GRID_FIELDS = (
    Field("varied", "Vary", Pick(), "The load whose mean is varied", ""),
    Field(
        "reference",
        "Relative to",
        Pick(),
        "The load ratio is the varied mean over this one. Empty: over 1",
        "",
    ),
    Field(
        "ratios",
        "Ratios",
        Several(Number()),
        "Load ratios, parted by semicolons",
        (),
        placeholder="0.2; 0.3; 0.4",
    ),
    Field(
        "targets", "More targets", Several(Number()), "β₀: further target indices", (), placeholder="3.5; 4"
    ),
)
COST_FIELDS = (
    Field(
        "fixed_cost",
        "Fixed cost",
        Number(),
        "C₀: the part of the initial cost that strength does not change, in any currency",
    ),
    Field("unit_cost", "Cost of strength", Number(), "C₁: for each unit of mean strength"),
    Field("consequence", "Cost of failure", Number(), "C_f: present value of the consequence"),
)
PLATE_FIELDS = (
    Field("length", "Length", Number(SIZE), "a: along the load"),
    Field("width", "Width", Number(SIZE), "b: across the load"),
    Field("thickness", "Thickness", Number(SIZE), "t"),
    Field("yield_stress", "Yield stress", Number(STRESS), "F_y: nominal"),
    Field("modulus", "Modulus", Number(STRESS), "E"),
    Field("still_water_stress", "Still-water stress", Number(STRESS), "f_SW: mean compression, normal"),
    Field("wave_stress", "Wave stress", Number(STRESS), "f_W: mean extreme compression, Gumbel"),
    TARGET_FIELD,
    Field("thickness_deviation", "Deviation of t", Number(SIZE), "LRFD methodology paper, Table 2b"),
    Field("size_deviation", "Deviation of a, b", Number(SIZE), "LRFD methodology paper, Table 2b"),
    Field("yield_bias", "Bias of yield", Number(), "LRFD methodology paper, Table 2b"),
    Field("yield_cov", "COV of yield", Number(), "LRFD methodology paper, Table 2b"),
    Field("modulus_cov", "COV of modulus", Number(), "LRFD methodology paper, Table 2b"),
    Field("still_water_cov", "COV of still water", Number(), "LRFD methodology paper, Table 7"),
    Field("wave_cov", "COV of wave", Number(), "LRFD methodology paper, Table 7"),
)
