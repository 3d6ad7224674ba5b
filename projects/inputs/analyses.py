"""The inputs of a reliability analysis and of its calibration."""

import re
from dataclasses import dataclass

from engine.errors import require
from engine.reliability.expressions import MAX_DEFINITIONS, Definition
from engine.reliability.names import is_name
from engine.reliability.problem import Correlation
from engine.reliability.results import METHOD_NAMES
from projects.inputs.field_table import fields_of
from projects.inputs.fields import COUNT, TEXT, Choice, Context, Field, Kind, Number, Schema, Several
from projects.model.analysis import PERIODS, FleetCase, NamedValue
from projects.units import NUMBER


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


CORRELATIONS = Schema("correlation table", fields_of("correlations"), Correlation)

FORMULAS = Schema("formula table", fields_of("formulas"), Definition, MAX_DEFINITIONS)

LIMIT_STATES = Schema("limit state table", fields_of("limit states"), Definition, MAX_DEFINITIONS)


@dataclass(frozen=True)
class Observation:
    value: float


SAMPLE = Schema("sample", fields_of("sample"), Observation)

FLEET = Schema("case table", fields_of("fleet", {"means": NamedValues()}), FleetCase, 500)

SAMPLING_FIELDS = fields_of("sampling")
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
ANALYSIS_FIELDS = (METHOD_FIELD, TARGET_FIELD, *fields_of("analysis", {"period": Choice(PERIODS)}))
SWEEP_FIELDS = fields_of("sweep")
SOLVE_FIELDS = (TARGET_FIELD, *fields_of("solving", {"calibration.load_factors": NamedValues()}))
GRID_FIELDS = fields_of("grid", {"ratios": Several(Number()), "targets": Several(Number())})
COST_FIELDS = fields_of("costs")
PLATE_DESIGN_FIELDS = (*fields_of("plate design"), TARGET_FIELD)
PLATE_SCATTER_FIELDS = fields_of("plate scatter")
PLATE_FIELDS = (*PLATE_DESIGN_FIELDS, *PLATE_SCATTER_FIELDS)
