"""The ship's particulars, its sections and its own materials."""

from dataclasses import replace
from typing import Any

from engine.errors import require
from engine.section.materials import STEEL_DENSITY, STEEL_MODULUS, Material
from engine.section.strakes import Section
from engine.ship import NOTATIONS, Notation, Ship, ShipType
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

ASKED_OF = {"notation": ShipType.BULK, "heated": ShipType.TANKER}  # the other particulars, of every type


class _NotationField(Field):
    """A ship with empty holds is a BC-A."""

    def get(self, record: Ship) -> str:
        return Notation.BC_A.value if record.empty_holds else record.notation


def is_asked(key: str, ship: Ship) -> bool:
    """A script may give any type its heating, and a value that can count must be seen."""
    if key == "heated" and ship.heated is not None:
        return True
    return ASKED_OF.get(key, ship.kind) == ship.kind


def change_ship(ship: Ship, key: str, value: Any) -> Ship:
    """Apply an edit with what must go with it."""
    if key == "notation":
        return replace(ship, notation=value, empty_holds=False)
    if key == "kind" and value != ship.kind:
        return replace(ship, kind=value, heated=None)
    return replace(ship, **{key: value})


def change_section(section: Section, values: dict[str, Any]) -> Section:
    """A stretch must hold its section. Equal ends mean the section's own place, wherever that is."""
    changed = replace(section, **values)
    aft, place, forward = changed.extent_aft, changed.position, changed.extent_forward
    if aft is not None and aft == forward:
        return replace(changed, extent_aft=place, extent_forward=place)
    holds_it = (aft is None or aft <= place) and (forward is None or place <= forward)
    require(holds_it, f"The stretch must hold the section's position, x/L = {place:g}.")
    return changed


FRAME_FIELDS = fields_of("frames")

SHIP_FIELDS = (
    *fields_of("particulars", {"kind": Choice(SHIP_TYPE_NAMES)}),
    _NotationField(
        "notation",
        "Notation",
        Choice({"": "Not given: taken as BC-A", **{each: each for each in NOTATIONS}}),
        "A bulk carrier's (CSR 1/1 [3.2]). BC-A may sail with empty holds, so γ_DB is 1.25 in hogging; "
        "BC-C carries light cargo only, and has smaller corrosion additions. "
        "Until it is given, the safe BC-A is taken",
    ),
    Field(
        "heated",
        "Cargo heating",
        Choice({None: "Not given: taken as heated", True: "Heated", False: "Not heated"}),
        "A tanker's heated cargo raises the corrosion additions beside its tanks (CSR 3/3). "
        "Until it is given, the cargo is taken as heated, which is the safe side",
    ),
    *FRAME_FIELDS,
    *fields_of("tanks and notes"),
)

TORSION_FIELD = Field(
    "torsion",
    "Torsional buckling",
    Choice({"S11A": "UR S11A (2015)", "S35": "UR S35 (2023)"}),
    "σ_ET: the edition of the stiffeners' elastic tripping stress",
)

_STRETCH_TIP = (
    "end of the stretch that the section stands for, and is checked over. Empty: its share of "
    "0.3 L to 0.7 L, shown in grey. Equal ends: its own place only"
)

SECTIONS = Schema(
    "section list",
    (
        *fields_of("sections"),
        Field("extent_aft", "From x/L", Number(), f"Aft {_STRETCH_TIP}", None, heading="From\nx/L"),
        Field("extent_forward", "To x/L", Number(), f"Forward {_STRETCH_TIP}", None, heading="To\nx/L"),
    ),
    Section,
    MAX_SECTIONS,
    change_section,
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
