"""The ship's particulars, its sections and its own materials."""

from engine.section.materials import STEEL_DENSITY, STEEL_MODULUS, Material
from engine.section.strakes import Section
from projects.inputs.field_table import fields_of
from projects.inputs.fields import TEXT, Choice, Field, Number, Schema
from projects.model.project import MAX_SECTIONS
from projects.units import DENSITY, STRESS

SHIP_TYPE_NAMES = {
    "tanker": "Oil tanker",
    "bulk": "Bulk carrier",
    "container": "Container ship",
    "naval": "Naval ship",
    "other": "Other",
}

FRAME_FIELDS = fields_of("frames")

SHIP_FIELDS = (
    *fields_of("particulars", {"kind": Choice(SHIP_TYPE_NAMES)}),
    *FRAME_FIELDS,
    *fields_of("tanks and notes"),
)

TORSION_FIELD = Field(
    "torsion",
    "Torsional buckling",
    Choice({"S11A": "UR S11A (2015)", "S35": "UR S35 (2023)"}),
    "σ_ET: the edition of the stiffeners' elastic tripping stress",
)

SECTIONS = Schema("section list", fields_of("sections"), Section, MAX_SECTIONS)

MATERIALS = Schema(
    "material table",
    (
        Field("name", "Name", TEXT, "Type this name in a strake's steel column"),
        Field(
            "yield_stress",
            "Yield stress",
            Number(STRESS),
            "R_eH: specified minimum yield stress",
            synonyms=("yield", "fy", "reh"),
        ),
        Field("modulus", "Modulus", Number(STRESS), "E: modulus of elasticity", STEEL_MODULUS, ("e",)),
        Field("density", "Density", Number(DENSITY), "ρ: for the weight", STEEL_DENSITY),
    ),
    Material,
    200,
)
