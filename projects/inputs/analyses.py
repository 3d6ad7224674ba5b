"""The inputs of a reliability analysis and of its calibration."""

import re
from dataclasses import dataclass

from engine.errors import require
from engine.reliability.expressions import MAX_DEFINITIONS, Definition
from engine.reliability.names import is_name
from engine.reliability.problem import Correlation
from engine.reliability.results import METHOD_NAMES
from projects.inputs.fields import COUNT, TEXT, Choice, Context, Field, Kind, Number, Pick, Schema, Several
from projects.model.analysis import PERIODS, FleetCase, NamedValue
from projects.units import NUMBER, SIZE, STRESS


class NamedValues(Kind):
    """`S = 1.3; W = 1.2`"""

    def parse(self, text: str, context: Context) -> tuple[NamedValue, ...]:
        values = []
        for part in filter(
            str.strip, re.split(r";|,?\s+(?=[^\W\d][\w′″]*\s*=)|,(?=[^\W\d])", TEXT.parse(text, context))
        ):
            name, equals, value = (piece.strip() for piece in part.partition("="))
            require(
                equals and is_name(name),
                f"Write name = value, such as S = 1.3; not '{part.strip()[:30]}'.",
            )
            values.append(NamedValue(name, context.parse(value, NUMBER)))
        return tuple(values)

    def show(self, value: tuple[NamedValue, ...], context: Context) -> str:
        return "; ".join(f"{each.name} = {context.show(each.value, NUMBER)}" for each in value)


CORRELATIONS = Schema(
    "correlation table",
    (
        Field(
            "first", "first", TEXT, "A variable's name", synonyms=("variable 1",), heading="first variable"
        ),
        Field(
            "second",
            "second",
            TEXT,
            "Another variable's name",
            synonyms=("variable 2",),
            heading="second variable",
        ),
        Field(
            "rho",
            "rho",
            Number(),
            "ρ: correlation coefficient of the variables themselves (Nataf model)",
            synonyms=("correlation", "ρ"),
            heading="correlation ρ",
        ),
    ),
    Correlation,
)

FORMULAS = Schema(
    "formula table",
    (
        Field("name", "name", TEXT, "How limit states and other formulas refer to it"),
        Field(
            "text",
            "value or formula",
            TEXT,
            "A number such as 1.2, or a formula of variables and other formulas, in any order",
            synonyms=("value", "formula"),
        ),
    ),
    Definition,
    MAX_DEFINITIONS,
)

LIMIT_STATES = Schema(
    "limit state table",
    (
        Field(
            "name", "name", TEXT, "Free text. It labels the failure mode in the results", synonyms=("mode",)
        ),
        Field("text", "limit state", TEXT, "g: failure is below zero", synonyms=("formula", "g")),
    ),
    Definition,
    MAX_DEFINITIONS,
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
            heading="means that differ",
        ),
    ),
    FleetCase,
    500,
)

SAMPLING_FIELDS = (
    Field(
        "sampling.target_cov",
        "Sample until the COV is",
        Number(),
        "Sampling goes on until the probability has this coefficient of variation",
    ),
    Field(
        "sampling.max_samples",
        "Limit of samples",
        COUNT,
        "Sampling stops here at the latest",
        None,
        placeholder="automatic",
    ),
    Field(
        "sampling.seed", "Random seed", COUNT, "The same seed gives the same result, on any number of cores"
    ),
)
METHOD_FIELD = Field(
    "method",
    "Method",
    Choice(METHOD_NAMES),
    "Subset simulation suits several failure regions and very small probabilities",
)
TARGET_FIELD = Field("target_beta", "Target index", Number(), "β₀. The Calibration page helps to choose one")
SOLVER_FIELDS = (
    Field("max_iterations", "Limit of iterations", COUNT, "FORM reports 'not converged' after this many"),
    *SAMPLING_FIELDS,
)
ANALYSIS_FIELDS = (
    METHOD_FIELD,
    TARGET_FIELD,
    Field(
        "period",
        "Reference period",
        Choice(PERIODS),
        "The time that the load's extreme refers to. Never compare an annual with a lifetime index",
    ),
    Field("name", "Name", TEXT, "Shown in the list and the report"),
    Field("source", "Source", TEXT, "Printed in the report", ""),
)
SWEEP_FIELDS = (
    Field("parameter", "Plot the index against", Pick(), "The index by FORM is plotted against this", ""),
    Field("low", "From", Number(), "Lowest value", None, placeholder="automatic"),
    Field("high", "To", Number(), "Highest value", None, placeholder="automatic"),
)
SOLVE_FIELDS = (
    TARGET_FIELD,
    Field(
        "calibration.solve_for",
        "Strength variable",
        Pick(),
        "The strength whose mean is sought; its COV is kept",
        "",
    ),
    Field(
        "calibration.load_factors",
        "Load factors to keep",
        NamedValues(),
        "γ: nominal load factors to keep, as S = 1.3; W = 1.2. The strength factor is then revised (Eq. 30)",
        (),
        placeholder="such as S = 1.3; W = 1.2",
    ),
)
GRID_FIELDS = (
    Field("varied", "Load to vary", Pick(), "The load whose mean is varied", ""),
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
        placeholder="such as 0.2; 0.3; 0.4",
    ),
    Field(
        "targets",
        "Further target indices",
        Several(Number()),
        "β₀: further target indices",
        (),
        placeholder="such as 3.5; 4",
    ),
)
COST_FIELDS = (
    Field(
        "fixed_cost",
        "Fixed cost",
        Number(),
        "C₀: the part of the initial cost that strength does not change, in any currency",
    ),
    Field("unit_cost", "Cost per unit of strength", Number(), "C₁: for each unit of mean strength"),
    Field("consequence", "Cost of failure", Number(), "C_f: present value of the consequence"),
)
PLATE_DESIGN_FIELDS = (
    Field("length", "Length", Number(SIZE), "a: along the load"),
    Field("width", "Width", Number(SIZE), "b: across the load"),
    Field("thickness", "Thickness", Number(SIZE), "t"),
    Field("yield_stress", "Yield stress", Number(STRESS), "F_y: nominal"),
    Field("modulus", "Elastic modulus", Number(STRESS), "E"),
    Field("still_water_stress", "Still-water stress", Number(STRESS), "f_SW: mean compression, normal"),
    Field("wave_stress", "Wave stress", Number(STRESS), "f_W: mean extreme compression, Gumbel"),
    TARGET_FIELD,
)
PLATE_SCATTER_FIELDS = (
    Field("thickness_deviation", "Deviation of thickness", Number(SIZE), "LRFD methodology paper, Table 2b"),
    Field("size_deviation", "Deviation of length, width", Number(SIZE), "LRFD methodology paper, Table 2b"),
    Field("yield_bias", "Bias of yield stress", Number(), "LRFD methodology paper, Table 2b"),
    Field("yield_cov", "COV of yield stress", Number(), "LRFD methodology paper, Table 2b"),
    Field("modulus_cov", "COV of modulus", Number(), "LRFD methodology paper, Table 2b"),
    Field("still_water_cov", "COV of still-water stress", Number(), "LRFD methodology paper, Table 7"),
    Field("wave_cov", "COV of wave stress", Number(), "LRFD methodology paper, Table 7"),
)
PLATE_FIELDS = (*PLATE_DESIGN_FIELDS, *PLATE_SCATTER_FIELDS)
