"""The ship's particulars, its sections and its own materials."""

from engine.section.materials import STEEL_DENSITY, STEEL_MODULUS, Material
from engine.section.strakes import Section
from projects.inputs.fields import FLAG, TEXT, Choice, Field, Number, Schema
from projects.model.project import MAX_SECTIONS
from projects.units import DENSITY, LENGTH, STRESS, VOLUME

SHIP_TYPE_NAMES = {
    "tanker": "Oil tanker",
    "bulk": "Bulk carrier",
    "container": "Container ship",
    "naval": "Naval ship",
    "other": "Other",
}

FRAME_FIELDS = (
    Field(
        "frame_spacing",
        "Frame spacing",
        Number(LENGTH),
        "Places the rows of an envelope that give only a frame number. Where the spacing changes along "
        "the ship, give each row its x instead",
        None,
    ),
    Field(
        "frame_zero",
        "x of frame 0",
        Number(LENGTH),
        "Forward of the aft end of the rule length; negative if frame 0 lies aft of it. Empty: 0",
        0.0,
    ),
)

SHIP_FIELDS = (
    Field("name", "Name", TEXT, "Shown in the title bar and the report", ""),
    Field(
        "kind",
        "Type",
        Choice(SHIP_TYPE_NAMES),
        "With the length, picks the rule set and the reliability models",
    ),
    Field("length", "Rule length", Number(LENGTH), "L: rule length (IACS UR S2)", None),
    Field(
        "freeboard_length",
        "Freeboard length",
        Number(LENGTH),
        "L_LL: of the Load Line Convention. It decides whether the CSR applies, and which of its checks",
        None,
        placeholder="rule length",
    ),
    Field("breadth", "Breadth", Number(LENGTH), "B: maximum moulded breadth", None),
    Field(
        "depth",
        "Depth",
        Number(LENGTH),
        "D: moulded depth to the deck at side. The deck modulus of the rule checks is taken no lower",
        None,
    ),
    Field("draught", "Draught", Number(LENGTH), "T: scantling draught", None),
    Field(
        "block_coefficient",
        "Block coefficient",
        Number(),
        "C_B at the scantling draught; the rules take at least 0.6 (UR S11)",
        None,
    ),
    Field(
        "waterplane_coefficient",
        "Waterplane coefficient",
        Number(),
        "C_W: waterplane area over L B, for UR S11A. Empty: estimated as (1 + 2 C_B)/3",
        None,
        placeholder="estimated",
    ),
    Field(
        "bow_flare",
        "Bow flare coefficient",
        Number(),
        "f_Bow of UR S11A: deck area less waterplane area forward of 0.8 L, over 0.2 L times the "
        "bow's freeboard",
        None,
        placeholder="assumed 2",
    ),
    Field(
        "double_side",
        "Double side",
        FLAG,
        "Sets the depth of the rule's collision damage: 0.60 D, against 0.75 D for a single side",
    ),
    Field(
        "empty_holds",
        "Empty holds (BC-A)",
        FLAG,
        "A bulk carrier loaded in alternate holds: γ_DB is 1.25 in hogging (CSR)",
    ),
    *FRAME_FIELDS,
    Field(
        "cargo_tank_length",
        "Cargo tank length",
        Number(LENGTH),
        "Of a tanker's longest cargo tank: sets the minimum still-water shear force (CSR 4/4 [2.3])",
        None,
        placeholder="tankers only",
    ),
    Field(
        "three_tanks_volume",
        "Three tanks' volume",
        Number(VOLUME),
        "V: of a centre tank and both wing tanks, for the minimum shear force. Empty: two tanks abreast",
        None,
        placeholder="two abreast",
    ),
    Field("notes", "Notes", TEXT, "Printed on the report's first page", ""),
)

TORSION_FIELD = Field(
    "torsion",
    "Torsional buckling",
    Choice({"S11A": "UR S11A (2015)", "S35": "UR S35 (2023)"}),
    "σ_ET: the edition of the stiffeners' elastic tripping stress",
)

SECTIONS = Schema(
    "section list",
    (
        Field("name", "Name", TEXT, "A frame number, or the name of a variant"),
        Field("position", "Position x/L", Number(), "x/L from the aft end; it sets the loads and the limits"),
    ),
    Section,
    MAX_SECTIONS,
)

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
