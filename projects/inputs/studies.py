"""The inputs of damage, service life and sizing."""

from engine.errors import require
from engine.studies.design.sizing_options import SizingBounds
from engine.studies.service.ageing import ALL_OTHERS, CorrosionGroup, Gauging
from engine.studies.service.damage import KINDS, Corner, Damage
from projects.inputs.fields import COUNT, FLAG, TEXT, Choice, Context, Field, Kind, Number, Schema, Several
from projects.inputs.scantlings import ProfileText
from projects.units import ANGLE, LENGTH, RATE, SIZE, YEARS


class CornerText(Kind):
    quantity = LENGTH

    def parse(self, text: str, context: Context) -> Corner:
        parts = text.split("/")
        require(len(parts) == 2, f"Write a corner as y/z, such as 12.5/3, not '{text[:30]}'.")
        return Corner(*(context.parse(part, LENGTH) for part in parts))

    def show(self, value: Corner, context: Context) -> str:
        return f"{context.show(value.y, LENGTH)}/{context.show(value.z, LENGTH)}"


ANGLE_FIELD = Field(
    "angle",
    "Direction of the moment",
    Number(ANGLE),
    "0° is hogging, 90° stretches the starboard side, 180° is sagging",
)

DAMAGES = Schema(
    "damage table",
    (
        Field("name", "name", TEXT, "Free text", ""),
        Field("kind", "kind", Choice(KINDS), "The rule's cases are put where they do most harm", "drawn"),
        Field(
            "corners",
            "corners",
            Several(CornerText()),
            "y/z; y/z: two opposite corners of a box, or the corners of a polygon",
            (),
        ),
    ),
    Damage,
    50,
)

DAMAGE_RULE_FIELDS = (
    Field(
        "single_side_height",
        "Collision height/D, single side",
        Number(),
        "Height from the deck down, over D (CSR 5/3)",
    ),
    Field(
        "double_side_height",
        "Collision height/D, double side",
        Number(),
        "Height from the deck down, over D (CSR 5/3)",
    ),
    Field("collision_penetration", "Collision penetration/B", Number(), "Penetration over B (CSR 5/3)"),
    Field("grounding_width", "Grounding width/B", Number(), "Over B (CSR 5/3)"),
    Field(
        "grounding_height",
        "Grounding height",
        Number(LENGTH),
        "Empty: B/20 for a bulk carrier, else B/15, at most 2 m (CSR 5/3)",
        None,
        placeholder="rule",
    ),
    Field(
        "gamma_s",
        "γS, still water",
        Number(),
        "γ_SD (CSR 5/3). It also raises the mean still-water moment for the index",
    ),
    Field("gamma_w", "γW, wave", Number(), "γ_WD (CSR 5/3)"),
    Field(
        "c_na_collision",
        "CNA, collision",
        Number(),
        "C_NA: allows for the axis turning (CSR). Also taken for a drawn damage",
    ),
    Field("c_na_grounding", "CNA, grounding", Number(), "C_NA (CSR)"),
    Field(
        "days",
        "Days at sea, damaged",
        Number(),
        "The period of the damaged ship's index. Our own default, from no rule",
    ),
)

CORROSION = Schema(
    "corrosion table",
    (
        Field(
            "name",
            "group",
            TEXT,
            f"A group from the strake table, a strake's name, or '{ALL_OTHERS}'",
            synonyms=("name",),
        ),
        Field(
            "coating_life",
            "coating",
            Number(YEARS),
            "T_c: mean life of the coating",
            0.0,
            ("coating life",),
            "0",
            heading="coating\nlife",
        ),
        Field(
            "coating_cov",
            "coating cov",
            Number(),
            "Makes the life lognormal. Empty: fixed",
            0.0,
            heading="COV of\nlife",
        ),
        Field(
            "rate",
            "rate",
            Number(RATE),
            "r: mean loss of thickness a year, both faces together",
            0.0,
            ("corrosion rate",),
            "0",
            heading="corrosion\nrate",
        ),
        Field(
            "rate_cov",
            "rate cov",
            Number(),
            "Makes the rate lognormal. Empty: fixed",
            0.0,
            heading="COV of\nrate",
        ),
        Field(
            "renewed_at",
            "renewed",
            Number(YEARS),
            "The age at which the group gets new steel and coating",
            None,
            ("renewed at",),
            "never",
            heading="renewed\nat age",
        ),
    ),
    CorrosionGroup,
    50,
)

SURVEY = Schema(
    "survey table",
    (
        Field(
            "strake",
            "strake",
            TEXT,
            "Its name in the strake table. Several readings are averaged",
            synonyms=("name", "member"),
        ),
        Field(
            "thickness",
            "gauged",
            Number(SIZE),
            "t: measured thickness of the plate",
            synonyms=("t", "thickness", "gauged thickness", "measured"),
            heading="gauged thickness",
        ),
    ),
    Gauging,
)

AGEING_FIELDS = (
    Field("years", "Years in service", COUNT, "The length of the life"),
    Field(
        "start",
        "Scantlings when new",
        Choice({"gross": "Gross (as built)", "net": "Net scantlings"}),
        "The net section has already lost half the corrosion addition",
    ),
    Field("survey_age", "Age at the survey", Number(YEARS), "When the gauged thicknesses were taken"),
    Field("source", "Source of the rates", TEXT, "Printed in the report", ""),
)

SIZING_FIELDS = (
    Field(
        "goal",
        "Meet",
        Choice({"checks": "The chosen checks", "index": "The target index", "both": "Both"}),
        "The index is that of each reliability model that suits the ship, in both directions",
    ),
    Field(
        "utilisation",
        "Maximum utilisation",
        Number(),
        "Below 1 leaves a margin on the checks, but not on minimum thicknesses and slenderness limits",
    ),
    Field("plate_step", "Plate step", Number(SIZE), "Plates come in multiples of this"),
)
SIZING_BOUNDS = Schema(
    "sizing table",
    (
        Field("strake", "strake", TEXT, "Its name in the strake table", synonyms=("name",)),
        Field(
            "thinnest",
            "min t",
            Number(SIZE),
            "From the pressure and fatigue rules, which are not checked here. Empty: as drawn. "
            "The rule's minimum thickness holds in any case",
            None,
            placeholder="drawn",
        ),
        Field(
            "thickest",
            "max t",
            Number(SIZE),
            "Empty: 10 mm above the drawn thickness",
            None,
            placeholder="+10 mm",
        ),
        Field(
            "profiles",
            "profile",
            FLAG,
            "Let the longitudinals change too: through the catalogue, or a tee by its flange's thickness",
            False,
        ),
        Field("lightest", "lightest", ProfileText(), "Empty: as drawn", None, placeholder="drawn"),
        Field(
            "heaviest", "heaviest", ProfileText(), "Empty: twice the drawn area", None, placeholder="2 × area"
        ),
    ),
    SizingBounds,
    2000,
)
