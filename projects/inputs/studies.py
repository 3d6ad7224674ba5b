"""The inputs of damage, service life and sizing."""

from engine.errors import require
from engine.studies.design.sizing_options import SizingBounds
from engine.studies.service.ageing import ALL_OTHERS, CorrosionGroup, Gauging, ShipSide
from engine.studies.service.damage import KINDS, Corner, Damage
from projects.inputs.field_table import fields_of
from projects.inputs.fields import TEXT, Choice, Context, Field, Kind, Number, Schema, Several
from projects.inputs.scantlings import ProfileText
from projects.units import ANGLE, LENGTH, SIZE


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
    fields_of("damages", {"kind": Choice(KINDS), "corners": Several(CornerText())}),
    Damage,
    50,
)

DAMAGE_RULE_FIELDS = fields_of("damage rules")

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
        *fields_of("corrosion"),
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
        Field(
            "side",
            "side",
            Choice(
                ("", *map(str, ShipSide)),
                {"p": "port", "ps": "port", "s": "starboard", "sb": "starboard", "stbd": "starboard"},
            ),
            "Of the ship. The service life takes the mean of both sides",
            "",
        ),
    ),
    Gauging,
)

AGEING_FIELDS = fields_of("ageing", {"start": Choice({"gross": "Gross (as built)", "net": "Net scantlings"})})

SIZING_FIELDS = fields_of(
    "sizing", {"goal": Choice({"checks": "The chosen checks", "index": "The target index", "both": "Both"})}
)
SIZING_BOUNDS = Schema(
    "sizing table",
    fields_of("sizing bounds", {"lightest": ProfileText(), "heaviest": ProfileText()}),
    SizingBounds,
    2000,
)
