"""Profiles, materials, openings and overrides as text, in the forms that yards write."""

import re
import tomllib
from functools import cache

import resources
from engine.errors import InputError, require
from engine.section.materials import COMMON_GRADES, Material, is_astm_or_hull_grade, steel
from engine.section.profiles import Profile, profile_mm
from engine.section.strakes import Opening, Override
from engine.units import INCH, MM
from projects.inputs.decisions import ImportLog
from projects.inputs.fields import TEXT, Context, Kind
from projects.inputs.numbers import split_number
from projects.inputs.profile_names import names_unit, parse_profile
from projects.model.project import Project
from projects.units import LENGTH, SIZE, STRESS

_OWN_MATERIAL = re.compile(r"(.*)\(Fy ([^ ]+) E ([^ ]+) density ([^ ]+)\)", re.IGNORECASE | re.DOTALL)
HULL_A36, ASTM_A36 = "AH36, 355 MPa", "ASTM A36, 250 MPa"


class ProfileText(Kind):
    def parse(self, text: str, context: Context) -> Profile:
        if LENGTH.accepts(context.unit) and not names_unit(text):
            unit = LENGTH.name(context.unit)
            require(unit in ("mm", "in"), f"Give profiles in mm or in inches, not in {unit}.")
            text = f"{text} {unit}"
        return parse_profile(text, context.log)

    def show(self, value: Profile, context: Context) -> str:
        if context.system == "SI" or context.exact:
            return str(value)
        return re.sub(r"[\d.]+", lambda size: f"{float(size[0]) * MM / INCH:.4g}", str(value)) + " in"


_STAINLESS = ("304", "316")


class MaterialText(Kind):
    """A grade, a yield stress, a material of the project, or `name (Fy 215 E 70000 density 2.66)`."""

    def parse(self, text: str, context: Context) -> Material:
        if own := _OWN_MATERIAL.fullmatch(TEXT.parse(text, context)):
            constants = (split_number(number.replace(",", "."))[0] for number in own.groups()[1:])
            return Material(own[1].strip(), *constants)
        for material in context.materials:
            if material.name.casefold() == text.casefold() and not _is_standard(material):
                return material
        if is_astm_or_hull_grade(text):
            return _which_a36(context.log or ImportLog())
        if not text[0].isdigit():
            return steel(text)
        value, unit = split_number(text, context.decimal_mark)
        if not (unit or context.unit) and f"{value:g}" in _STAINLESS:
            (context.log or ImportLog()).decide(
                f"Steel {value:g}",
                (f"{value:g} MPa",),
                None,
                f"Is {value:g} a yield stress in MPa? The stainless steel of that name is much weaker.",
                "Write the yield stress with its unit, as in 205 MPa.",
            )
        # Bare numbers are MPa in either system, since a yield stress doubles as the steel's name.
        return steel(value * STRESS.size(unit or context.unit or "MPa"))

    def show(self, value: Material, context: Context) -> str:
        is_doubtful = is_astm_or_hull_grade(value.name) or value.name in _STAINLESS
        if not context.exact or (_is_standard(value) and not is_doubtful):
            return value.name
        return (
            f"{value.name} (Fy {value.yield_stress:.14g} E {value.modulus:.14g} density {value.density:.14g})"
        )


def _which_a36(log: ImportLog) -> Material:
    meant = log.decide(
        "Steel A36",
        (ASTM_A36, HULL_A36),
        None,
        "Is A36 ASTM's mild steel of 250 MPa, or the hull steel of 355 MPa?",
        "Write ASTM A36 or AH36.",
    )
    return steel("ASTM A36" if meant == ASTM_A36 else "AH36")


def _is_standard(material: Material) -> bool:
    try:
        return material in (steel(material.yield_stress),) or steel(material.name) == material
    except InputError:
        return False


class OpeningText(Kind):
    quantity = SIZE

    def parse(self, text: str, context: Context) -> Opening:
        across, *along = re.split(r"[xX×]", text)
        ends = re.split(r"(?<![eE])-|–|\bto\b|\.\.", across)
        require(
            len(ends) == 2 and len(along) <= 1 and all(map(str.strip, along)),
            f"Write an opening as from-to, such as 1200-1800, or with its length as 1200-1800x800, "
            f"not '{text[:30]}'.",
        )
        return Opening(*(context.parse(size, SIZE) for size in (*ends, *along)))

    def show(self, value: Opening, context: Context) -> str:
        across = f"{context.show(value.start, SIZE)}-{context.show(value.stop, SIZE)}"
        return across if value.length is None else f"{across}x{context.show(value.length, SIZE)}"


class OverridesText(Kind):
    """`hard corner at 400; omit at 1600; curve at 2400 0/0 1/0.8 2/0.5`"""

    quantity = SIZE

    def parse(self, text: str, context: Context) -> tuple[Override, ...]:
        found = []
        for part in filter(str.strip, text.casefold().split(";")):
            match = re.fullmatch(r"\s*(hard corner|omit|curve) at (\S+)(.*)", part, re.DOTALL)
            if not match:
                raise InputError(
                    f"Write an override as 'omit at 800' or 'hard corner at 800', not '{part[:30]}'."
                )
            points = [point.replace(",", ".").partition("/") for point in match[3].split()]
            strains, stresses = (tuple(split_number(point[i])[0] for point in points) for i in (0, 2))
            found.append(Override(context.parse(match[2], SIZE), match[1], strains, stresses))
        return tuple(found)

    def show(self, value: tuple[Override, ...], context: Context) -> str:
        return "; ".join(
            f"{override.kind} at {context.show(override.at, SIZE)}"
            + "".join(f" {x:.14g}/{y:.14g}" for x, y in zip(override.strains, override.stresses, strict=True))
            for override in value
        )


@cache
def standard_profiles() -> tuple[Profile, ...]:
    catalogue = tomllib.loads(resources.read_text("tables/profiles.toml"))
    found = [
        profile_mm(kind, int(height), t)
        for kind in ("HP", "FB")
        for height, ts in catalogue[kind].items()
        for t in ts
    ]
    return (*found, *(parse_profile(f"L {name}") for name in catalogue["L"]["sizes"]))


def suggestions(kind: Kind, project: Project, context: Context) -> list[str]:
    """What an editor may offer for a value: the project's own entries first."""
    if isinstance(kind, MaterialText):
        return list(dict.fromkeys([*(material.name for material in context.materials), *COMMON_GRADES]))
    if isinstance(kind, ProfileText):
        in_use = (
            strake.profile for section in project.sections for strake in section.strakes if strake.profile
        )
        return list(map(str, dict.fromkeys([*project.profiles, *in_use, *standard_profiles()])))
    return []
