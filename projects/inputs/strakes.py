"""The strake table."""

import re
from dataclasses import replace
from typing import Any

from engine.errors import InputError
from engine.section.editing.strakes import evenly_stiffened
from engine.section.materials import at_thickness, steel
from engine.section.strakes import (
    FRAMINGS,
    MAX_STIFFENERS,
    MAX_STRAKES,
    ROLES,
    SIDES,
    SPACES,
    Additions,
    Strake,
)
from projects.inputs.decisions import ImportLog
from projects.inputs.fields import COUNT, FLAG, TEXT, Choice, Context, Field, Number, Schema, Several, Tally
from projects.inputs.profile_names import split_grade_mark
from projects.inputs.scantlings import MaterialText, OpeningText, OverridesText, ProfileText
from projects.units import LENGTH, PRESSURE, SIZE


def _coordinate(axis: str, end: int) -> Field:
    meaning = "to starboard from the centreline" if axis == "y" else "up from the baseline"
    names = ("start", "from", "begin") if end == 1 else ("end", "to", "stop")
    synonyms = tuple(spelling for name in names for spelling in (axis + name, name + axis))
    tip = f"{axis}{end}: end {end} of the plate's mid-plane, {meaning}"
    return Field(f"{axis}{end}", f"{axis}{end}", Number(LENGTH), tip, synonyms=synonyms)


_FRAMING = Choice(
    FRAMINGS,
    {
        "l": "longitudinal",
        "long": "longitudinal",
        "t": "transverse",
        "trans": "transverse",
        "transv": "transverse",
    },
)

_SPACE = Choice(
    ("", *SPACES),
    {
        "sea water": "sea",
        "atmosphere": "air",
        "water ballast": "ballast",
        "ballast water": "ballast",
        "ballast tank": "ballast",
        "wb": "ballast",
        "cargo tank": "cargo oil",
        "slops": "cargo oil",
        "cargo hold": "hold",
        "container hold": "hold",
        "fuel oil": "fuel",
        "lubricating oil": "fuel",
        "fw": "fresh water",
        "cofferdam": "void",
        "dry space": "dry",
    },
)


def _space(side: str) -> Field:
    tip = (
        f"What lies to the {side}, looking from end 1 to end 2. With both sides known, "
        "the rule gives the corrosion addition. The outside is found by itself"
    )
    return Field(f"{side}_space", f"{side} space", _SPACE, tip, "", (f"space {side}", f"{side} compartment"))


class _CorrosionField(Field):
    """Its value is the typed addition, or else the rule's `Additions`, or None."""

    def get(self, record: Strake) -> float | Additions | None:
        if record.corrosion_source == "rule":
            return record.rule_additions
        return record.corrosion if record.corrosion_source else None

    def show(self, value: object, context: Context) -> str:
        if not isinstance(value, Additions):
            return super().show(value, context)
        text = super().show(value.plate, context)
        if context.exact:
            return text
        if value.profile not in (0, value.plate):
            text += f" / {super().show(value.profile, context)}"
        return f"rule {text}"


class _RuleField(Field):
    def get(self, record: Strake) -> str:
        additions = record.rule_additions
        if additions is None:
            return ""
        return f"{additions.rule} at T {additions.draught:.14g} m" if additions.draught else additions.rule


def _rule_from_text(text: str) -> Additions | None:
    """The table and the draught alone: the additions are worked out afresh."""
    if match := re.fullmatch(r"(.+) at T (\d+(?:\.\d+)?) m", text):
        return Additions(match[1], draught=float(match[2]))
    return Additions(text) if text else None


STRAKE_FIELDS = (
    Field(
        "name",
        "name",
        TEXT,
        "Free text",
        "",
        ("strake", "strake name", "label", "member", "description", "plate name", "item"),
    ),
    _coordinate("y", 1),
    _coordinate("z", 1),
    _coordinate("y", 2),
    _coordinate("z", 2),
    Field(
        "radius",
        "radius",
        Number(LENGTH),
        "R: the shorter arc from end 1 to end 2; positive turns left. Empty: straight",
        0.0,
        ("r", "rad", "arc radius"),
    ),
    Field(
        "thickness",
        "t",
        Number(SIZE),
        "t: gross (as-built) plate thickness",
        synonyms=("thickness", "thk", "tp", "plate thickness", "gross thickness", "t gross", "t plate"),
    ),
    Field(
        "material",
        "steel",
        MaterialText(),
        "R_eH: a grade (A, AH32, DH36 ...), a yield stress in MPa, or one of your materials",
        synonyms=(
            "material",
            "grade",
            "steel grade",
            "plate steel",
            "plate material",
            "plate grade",
            "yield",
            "yield stress",
            "reh",
            "fy",
        ),
    ),
    Field(
        "profile",
        "profile",
        ProfileText(),
        "FB 200x16, HP 200x10, L 250x10+90x15 or T 350x11+150x15: web (without the flange) + flange, in mm",
        None,
        ("stiffener", "stiffeners", "longitudinal", "stiffener profile", "stiffener type", "stiffener size"),
    ),
    Field(
        "profile_material",
        "profile steel",
        MaterialText(),
        "Steel of the longitudinals. Empty: the plate's",
        None,
        ("stiffener steel", "stiffener material", "stiffener grade", "profile material", "profile grade"),
        "as plate",
    ),
    Field(
        "count",
        "count",
        COUNT,
        "n: number of evenly spaced longitudinals",
        0,
        ("n", "qty", "quantity", "stiffener count", "number of stiffeners", "no of stiffeners"),
    ),
    Field(
        "first",
        "first",
        Number(SIZE),
        "Distance along the plate from end 1 to the first longitudinal",
        0.0,
        ("offset", "first offset", "first stiffener", "first position"),
    ),
    Field(
        "spacing",
        "spacing",
        Number(SIZE),
        "s: distance between longitudinals, along the plate",
        0.0,
        ("s", "pitch", "stiffener spacing"),
    ),
    Field(
        "side",
        "side",
        Choice(SIDES, {"l": "left", "r": "right"}),
        "Side of the longitudinals, looking from end 1 to end 2",
        "left",
        ("stiffener side",),
    ),
    Field(
        "span",
        "span",
        Number(SIZE),
        "l: distance along the ship between web frames (between frames, if transverse)",
        synonyms=("l", "frame spacing", "web frame spacing", "stiffener span"),
    ),
    Field(
        "framing",
        "framing",
        _FRAMING,
        "Direction of the stiffening (UR S11A Annex 3)",
        "longitudinal",
        ("framing system", "framing type"),
    ),
    _CorrosionField(
        "corrosion",
        "corrosion",
        Number(SIZE),
        "t_c: corrosion addition of plate and profile; the net section loses half. Empty: the rule's for "
        "the spaces on each side, shown as 'rule 4', or 'rule 4 / 3' for plate / longitudinals",
        None,
        ("tc", "corrosion addition", "corrosion margin", "corrosion allowance", "corr"),
    ),
    Field(
        "mirror",
        "mirror",
        FLAG,
        "Adds the mirror image about y = 0; a strake on the centreline counts once",
        False,
        ("mirrored", "symmetric", "symmetry", "sym"),
    ),
    Field(
        "group",
        "group",
        TEXT,
        "Strakes of one group corrode together on the Service life page",
        "",
        ("corrosion group",),
    ),
    Field(
        "positions",
        "positions",
        Several(Number(SIZE)),
        "Longitudinals at listed distances from end 1, in place of count, first and spacing",
        (),
        ("stiffener positions",),
    ),
    Field(
        "sniped",
        "sniped",
        Several(COUNT),
        "Numbers of sniped longitudinals, counted from end 1: they split the panel but carry no force",
        (),
    ),
    Field(
        "openings",
        "openings",
        Several(OpeningText()),
        "Holes in the plating, as from-to along the plate, and after an x the length along the ship: "
        "1200-1800x800; 3000-3600. Without a length, three times the breadth is taken, up to 2.5 m",
        (),
    ),
    Field(
        "long_plate",
        "long plate",
        FLAG,
        "Let unstiffened plating beside corners buckle as a long plate, in place of the rule's hard corner",
        False,
    ),
    Field(
        "overrides",
        "overrides",
        OverridesText(),
        "Your rulings on single elements, made on the Strength page: omit at 800; hard corner at 1600",
        (),
    ),
    _space("left"),
    _space("right"),
    _RuleField(
        "rule_additions",
        "corrosion rule",
        TEXT,
        "The table that gives this strake's corrosion additions. It follows the ship's rule set",
        "",
        fixed=True,
    ),
    Field(
        "pressure",
        "pressure",
        Number(PRESSURE),
        "P: static lateral pressure for buckling, positive on the side without longitudinals (UR S11A)",
        None,
        ("lateral pressure", "static pressure"),
    ),
    Field(
        "shear_deduction",
        "shear deduction",
        Number(SIZE),
        "t_Δ: thickness that a tanker's longitudinal bulkhead loses in the shear check (CSR 5/1 [3.4])",
        None,
    ),
    # A column headed "member" alone holds the strakes' names.
    Field(
        "member",
        "rule member",
        Choice(("", *ROLES), {"center girder": "centre girder", "watertight bulkhead": "tank boundary"}),
        "What the strake is, for its minimum thickness and slenderness (CSR 6/3, 8/2). "
        "Empty: found from its place and its spaces, on the safe side",
        "",
    ),
)


def _corrosion_values(typed: float | None) -> dict[str, Any]:
    return {"corrosion": typed or 0.0, "corrosion_source": "" if typed is None else "typed"}


def build_strake(**values: Any) -> Strake:
    """From a row's values. In a row without spaces, an addition of 0 means that none is given."""
    rule = values.pop("rule_additions", "")
    typed = values.pop("corrosion", None)
    if not typed and not (rule or values.get("left_space") or values.get("right_space")):
        typed = None
    return as_delivered(Strake(**values, **_corrosion_values(typed), rule_additions=_rule_from_text(rule)))


def as_delivered(strake: Strake) -> Strake:
    """With EN steels at the yield stress of their thickness. Longitudinals follow a weaker plate."""
    plate = at_thickness(strake.material, strake.thickness)
    own = strake.profile_material
    if strake.profile:
        delivered = at_thickness(own or plate, strake.profile.thickest)
        if own or delivered.yield_stress < plate.yield_stress:
            own = delivered
    if (plate, own) == (strake.material, strake.profile_material):
        return strake
    return replace(strake, material=plate, profile_material=own)


def _longitudinals(values: dict[str, Any]) -> int:
    count = len(values.get("positions", ())) or values.get("count", 0)
    return count if 0 <= values.get("count", 0) <= MAX_STIFFENERS else 0  # else the row itself is refused


def _move_grade_mark(cells: dict[str, str | float], context: Context) -> None:
    """A steel that is written with the profile is the profile's steel."""
    profile, mark = split_grade_mark(str(cells.get("profile", "")))
    if not mark:
        return
    cells["profile"] = profile
    log = context.log or ImportLog()
    own = str(cells.get("profile_material", "")).strip(" -")
    given = MaterialText().parse(own or str(cells.get("material") or "A"), context)
    if len(mark) == 2:  # AH, with no strength level
        levels = [f"{mark}{level}" for level in (32, 36, 40)]
        if own and given.name in levels:
            return
        if not own and given.yield_stress < steel(levels[0]).yield_stress:
            note = (
                f"Profiles marked {mark} name no strength level, and take their plate's weaker steel. "
                f"To count theirs, write {levels[0]} or {levels[1]}."
            )
            if note not in log.notes:
                log.notes.append(note)
            return
        question = f"Which steel are the profiles marked {mark}?"
        mark = log.decide(f"Profiles marked {mark}", levels, None, question, f"Write it as in {levels[0]}.")
    if own and steel(mark).yield_stress != given.yield_stress:
        raise InputError(f"The profile is marked {mark}, but its steel is given as {given.name}.", "profile")
    cells["profile_material"] = own or mark


def change_strake(strake: Strake, values: dict[str, Any]) -> Strake:
    """Apply an edit with what must go with it, so that one cell at a time always gives a valid strake."""
    return as_delivered(_changed(strake, values))


def _changed(strake: Strake, values: dict[str, Any]) -> Strake:
    values = {key: value for key, value in values.items() if key != "rule_additions"}
    if "corrosion" in values:
        values |= _corrosion_values(values["corrosion"])
    if len(values) != 1:
        return replace(strake, **values)
    ((key, value),) = values.items()
    if key == "profile" and value is None:
        return replace(strake, profile=None, count=0, first=0.0, spacing=0.0, positions=(), sniped=())
    if key == "profile" and not strake.stiffeners and strake.framing == "longitudinal":
        return evenly_stiffened(replace(strake, profile=value))
    if key == "count" and value > 0 and strake.profile and (strake.positions or not strake.spacing):
        return evenly_stiffened(strake, count=value)
    if key == "count":
        return replace(
            strake, count=value, positions=(), sniped=tuple(n for n in strake.sniped if n <= value)
        )
    if key == "positions":
        return replace(strake, positions=value, count=0, first=0.0, spacing=0.0, sniped=())
    return replace(strake, **values)


STRAKES = Schema(
    "strake table",
    STRAKE_FIELDS,
    build_strake,
    MAX_STRAKES,
    change_strake,
    Tally(_longitudinals, MAX_STIFFENERS, f"A section may have at most {MAX_STIFFENERS:,} stiffeners."),
    _move_grade_mark,
)
