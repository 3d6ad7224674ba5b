"""The inputs of the Loads page."""

from engine.loads.design import LoadingCondition
from engine.loads.long_term import MAX_SEA_STATES, REVISIONS, SeaState
from engine.loads.still_water import BonjeanPoint, Weight
from engine.loads.transfer import TransferPoint
from projects.inputs.envelopes import LEAST_HOGGING_TIP, MANUAL_FORCE
from projects.inputs.field_table import fields_of
from projects.inputs.fields import FLAG, TEXT, Choice, Field, Number, Schema
from projects.units import MOMENT

MAX_POINTS = 19_900  # so that an exported table stays within the rows that a file may have
PERIOD_NAMES = {"Tz": "Zero crossing, Tz", "T0m1": "Energy, T0m1", "Tp": "Peak, Tp", "T1": "Mean, T1"}
MIDSHIP_ONLY = (
    "A still-water value typed here holds for the midship part only, from 0.3 L to 0.7 L. "
    "Elsewhere, and for an empty cell, the envelope or the rule gives it."
)


def _moment(load: str, label: str, direction: str) -> Field:
    if load == "still_water":
        symbol = "M_sw"
        tip = f"M_sw: {direction} still-water moment, as a magnitude. {MIDSHIP_ONLY}"
        placeholder = "envelope or rule"
    else:
        symbol = "M_w"
        tip = f"M_w: {direction} wave moment amidships, as a magnitude. Empty: the rule's"
        placeholder = "rule"
    return Field(
        f"{load}_{direction}",
        f"{label} {direction[:3]}",
        Number(MOMENT),
        tip,
        empty=None,
        synonyms=(f"{load} {direction}", f"{symbol} {direction}", f"{symbol} {direction[:3]}"),
        placeholder=placeholder,
        heading=f"{load.replace('_', '-')} {direction}",
    )


CONDITIONS = Schema(
    "condition table",
    (
        Field("name", "name", TEXT, "The loading condition", "", ("condition", "loading condition")),
        *(
            _moment(load, label, direction)
            for load, label in (("still_water", "still"), ("wave", "wave"))
            for direction in ("hogging", "sagging")
        ),
        Field(
            "full_load",
            "full load",
            FLAG,
            "A tanker's homogeneous full load, which is also checked as CSR scenario B",
            False,
        ),
        Field(
            "still_water_shear",
            "still shear",
            Number(MANUAL_FORCE),
            f"Q_sw: still-water shear force of either sign, as a magnitude. {MIDSHIP_ONLY} "
            "Beside a weight table the greater is taken; but in a bulk carrier this is the corrected force, "
            "and replaces the table's",
            empty=None,
            synonyms=("still water shear", "shear", "shear force", "Q_sw"),
            placeholder="envelope",
            heading="still-water shear force",
        ),
        Field(
            "least_hogging",
            "least hog",
            Number(MOMENT),
            f"{LEAST_HOGGING_TIP}. {MIDSHIP_ONLY}",
            empty=None,
            synonyms=("least hogging", "min hogging", "minimum hogging"),
            heading="minimum hogging",
        ),
    ),
    LoadingCondition,
    100,
)

WEIGHTS = Schema("weight table", fields_of("weights"), Weight, 2000)

BONJEAN = Schema("Bonjean table", fields_of("Bonjean"), BonjeanPoint, MAX_POINTS)

SCATTER = Schema("scatter table", fields_of("scatter"), SeaState, MAX_SEA_STATES)

TRANSFER_FUNCTION = Schema("transfer function", fields_of("transfer function"), TransferPoint, MAX_POINTS)

RULE_FIELD = Field(
    "rule",
    "Rule for wave moments",
    Choice({"by type": "By type", "S11": "UR S11", "CSR": "CSR", "S11A": "UR S11A"}),
    "By type takes the loads of the rule set in force, which is chosen on the Checks page",
)
WAVE_FIELDS = fields_of(
    "waves",
    {
        "revision": Choice(tuple(REVISIONS)),
        "method": Choice({"regression": "Regression formula", "direct": "Direct, over sea states"}),
    },
)
SCATTER_PERIOD_FIELD = Field(
    "scatter_period",
    "Kind of period",
    Choice(PERIOD_NAMES),
    "Rec. 34 Rev.1 tabulates Tz; Rev.2 tabulates T0m1. An import sets this from the file",
)
TRANSFER_SOURCE_FIELD = Field(
    "transfer_source",
    "It was computed by",
    Choice({"panel": "Panel method", "strip": "Strip theory"}),
    "Sets χ_w: mean 1.0 and COV 0.10 for a panel method, 0.9 and 0.15 for strip theory",
)
WHIPPING_FIELDS = fields_of("whipping")
WHIPPING_FACTOR_FIELDS = fields_of("whipping factors")
