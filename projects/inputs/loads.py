"""The inputs of the Loads page."""

from engine.loads.design import LoadingCondition
from engine.loads.long_term import MAX_SEA_STATES, REVISIONS, SeaState
from engine.loads.still_water import BonjeanPoint, Weight
from engine.loads.transfer import TransferPoint
from projects.inputs.envelopes import LEAST_HOGGING_TIP, MANUAL_FORCE
from projects.inputs.fields import FLAG, TEXT, Choice, Field, Number, Schema
from projects.units import ANGLE, AREA, FREQUENCY, LENGTH, MASS, MOMENT, SECONDS, TRANSFER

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

WEIGHTS = Schema(
    "weight table",
    (
        Field("name", "name", TEXT, "Free text", "", ("item", "description")),
        Field("mass", "mass", Number(MASS), "Of lightship or deadweight", synonyms=("weight", "w")),
        Field(
            "aft",
            "aft",
            Number(LENGTH),
            "x of its aft end, forward of the aft end of the rule length",
            synonyms=("from", "x1", "x aft", "aft end", "start"),
            heading="aft end",
        ),
        Field(
            "forward",
            "forward",
            Number(LENGTH),
            "x of its forward end",
            synonyms=("to", "x2", "x fwd", "fwd", "fore", "forward end", "end"),
            heading="fore end",
        ),
        Field(
            "centre",
            "centre",
            Number(LENGTH),
            "LCG: makes the weight a trapezium. Empty: evenly spread",
            None,
            ("lcg", "center", "xg"),
            "middle",
        ),
    ),
    Weight,
    2000,
)

BONJEAN = Schema(
    "Bonjean table",
    (
        Field(
            "x",
            "x",
            Number(LENGTH),
            "The station, forward of the aft end of the rule length",
            synonyms=("position",),
        ),
        Field(
            "draught",
            "draught",
            Number(LENGTH),
            "T: height of the water above the baseline. Give it up to the deck",
            synonyms=("draft", "t", "z", "waterline"),
        ),
        Field(
            "area",
            "area",
            Number(AREA),
            "A: immersed area of the whole section",
            synonyms=("a", "sectional area", "immersed area"),
        ),
    ),
    BonjeanPoint,
    MAX_POINTS,
)

SCATTER = Schema(
    "scatter table",
    (
        Field(
            "height",
            "Hs",
            Number(LENGTH),
            "H_s: significant wave height, at the middle of its bin",
            synonyms=("height", "wave height"),
            heading="wave height Hs",
        ),
        Field(
            "period",
            "period",
            Number(SECONDS),
            "The period chosen above, at the middle of its bin",
            synonyms=("t", "tz", "t0m1"),
        ),
        Field(
            "occurrences",
            "occurrences",
            Number(),
            "A count or a probability, on any scale",
            synonyms=("count", "n", "probability", "p"),
        ),
    ),
    SeaState,
    MAX_SEA_STATES,
)

TRANSFER_FUNCTION = Schema(
    "transfer function",
    (
        Field(
            "heading",
            "heading",
            Number(ANGLE),
            "180° is head seas, 0° following seas",
            180.0,
            ("direction", "angle"),
        ),
        Field(
            "frequency",
            "frequency",
            Number(FREQUENCY),
            "ω: of the wave, not of encounter",
            synonyms=("omega", "w", "wave frequency"),
        ),
        Field(
            "amplitude",
            "amplitude",
            Number(TRANSFER),
            "H: midship vertical moment for each metre of wave amplitude",
            synonyms=("rao", "moment", "vbm"),
        ),
    ),
    TransferPoint,
    MAX_POINTS,
)

RULE_FIELD = Field(
    "rule",
    "Rule for wave moments",
    Choice({"by type": "By type", "S11": "UR S11", "CSR": "CSR", "S11A": "UR S11A"}),
    "By type takes the loads of the rule set in force, which is chosen on the Checks page",
)
WAVE_FIELDS = (
    Field(
        "revision",
        "Wave climate, IACS Rec. 34",
        Choice(tuple(REVISIONS)),
        "The revision of IACS Rec. 34 that the reliability models take",
    ),
    Field(
        "method",
        "Method",
        Choice({"regression": "Regression formula", "direct": "Direct, over sea states"}),
        "The regression of the tanker study (JMSE 2024), or a sum over the scatter table. A table of your "
        "own always takes the direct method",
    ),
    Field(
        "exposure",
        "Share of the year at sea",
        Number(),
        "Time at sea in the condition at hand: 0.425 for a tanker at full load (tanker study, JMSE 2024)",
    ),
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
WHIPPING_FIELDS = (
    Field(
        "fine_bow",
        "Fine bow, without flare",
        FLAG,
        "Takes Eq. 22 for a large ship; a flared bow or flat bottom takes Eq. 23 (hull girder LRFD)",
    ),
    Field(
        "whipping",
        "Whipping moment MD",
        Number(MOMENT),
        "M_D: lifetime extreme amidships. Empty: Eq. 24",
        None,
        placeholder="formula",
    ),
    Field(
        "horizontal",
        "Horizontal wave moment",
        Number(MOMENT),
        "M_h amidships. Empty: 0.9 (0.31 + L/2800) C L² T C_B, after the CSR",
        None,
        placeholder="formula",
    ),
)
WHIPPING_FACTOR_FIELDS = (
    Field(
        "whipping_share",
        "Share of peak to peak taken",
        Number(),
        "The formula gives the moment peak to peak. 1 takes it all, as the paper does; 0.5 takes "
        "its amplitude",
    ),
    Field(
        "k_d_hogging",
        "Correlation kD, hogging",
        Number(),
        "k_D: correlation of wave and whipping. Empty: Eq. 27",
        None,
        placeholder="formula",
    ),
    Field(
        "k_d_sagging",
        "Correlation kD, sagging",
        Number(),
        "k_D: correlation of wave and whipping. Empty: Eq. 28",
        None,
        placeholder="formula",
    ),
    Field(
        "horizontal_correlation",
        "Horizontal-vertical correlation",
        Number(),
        "ρ_vh: of the vertical and horizontal wave moments, for Kaplan's Eq. 18 (unconfirmed)",
    ),
)
