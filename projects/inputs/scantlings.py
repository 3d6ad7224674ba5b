"""Profiles, materials, openings and overrides as text, in the forms that yards write."""

import re
import tomllib
from functools import cache

import resources
from engine.errors import InputError, require
from engine.section.materials import COMMON_GRADES, Material, steel
from engine.section.profiles import Profile, profile_mm
from engine.section.strakes import Opening, Override
from engine.units import INCH, MM
from projects.inputs.fields import TEXT, Context, Kind, words
from projects.inputs.numbers import split_number
from projects.model.project import Project
from projects.units import SIZE, STRESS

_KINDS = {
    "FB": ("fb", "fl", "flat", "flatbar", "f"),
    "HP": ("hp", "bp", "bf", "bulb", "bulbflat", "bulbplate"),
    "L": ("l", "a", "ia", "ua", "ea", "angle", "lbar"),
    "T": ("t", "tee", "tbar"),
}
_KIND_OF = {spelling: kind for kind, spellings in _KINDS.items() for spelling in spellings}
_PROFILE_HELP = "Write FB 200x16, HP 200x10, L 250x10+90x15 or T 350x11+150x15."
_SIZE = r"\d{1,6}(?:[.,]\d{1,15})?"
_OWN_MATERIAL = re.compile(r"(.*)\(Fy ([^ ]+) E ([^ ]+) density ([^ ]+)\)", re.IGNORECASE | re.DOTALL)


def parse_profile(text: str) -> Profile:
    compact = re.sub(r"(?<=\d)\s*[x×*х✕]\s*(?=\d)", "x", text[:120].casefold())
    compact = re.sub(r"\s*([+/])\s*", r"\1", compact)
    match = re.fullmatch(rf"(\D*?)({_SIZE}(?:[x+/]{_SIZE})+)(\D*)", compact)
    unknown = f"Unknown profile '{text[:40]}'. {_PROFILE_HELP}"
    if not match:
        raise InputError(unknown)
    label, unit = f"{match[1]} {match[3]}", r'\b(in|inch|mm)\b|"'
    in_inches = any(found[0] != "mm" for found in re.finditer(unit, label))
    label = words(re.sub(unit, "", label))
    sizes = [
        float(size.replace(",", ".")) * (INCH / MM if in_inches else 1)
        for size in re.findall(_SIZE, match[2])
    ]
    pattern = re.sub(_SIZE, "n", match[2])
    if not label:
        choices = "FB or HP" if pattern == "nxn" else "L or T"
        raise InputError(f"The profile '{text[:40]}' does not say its shape: add {choices}.")
    require(label in _KIND_OF, unknown)
    kind = _KIND_OF[label]
    if kind == "L" and pattern in ("nxnxn", "nxnxn/n", "nxnxnxn") and sizes[1] > sizes[2]:
        # A rolled angle is named by its overall height, its flange, then its thicknesses.
        return profile_mm(kind, sizes[0] - sizes[-1], sizes[2], sizes[1], sizes[-1])
    require(pattern in (("nxn",) if kind in ("FB", "HP") else ("nxn+nxn", "nxn/nxn")), unknown)
    return profile_mm(kind, *sizes)


class ProfileText(Kind):
    def parse(self, text: str, context: Context) -> Profile:
        return parse_profile(f"{text} in" if context.unit == "in" else text)

    def show(self, value: Profile, context: Context) -> str:
        if context.system == "SI" or context.exact:
            return str(value)
        return re.sub(r"[\d.]+", lambda size: f"{float(size[0]) * MM / INCH:.4g}", str(value)) + " in"


class MaterialText(Kind):
    """A grade, a yield stress, a material of the project, or `name (Fy 215 E 70000 density 2.66)`."""

    def parse(self, text: str, context: Context) -> Material:
        if own := _OWN_MATERIAL.fullmatch(TEXT.parse(text, context)):
            constants = (split_number(number.replace(",", "."))[0] for number in own.groups()[1:])
            return Material(own[1].strip(), *constants)
        for material in context.materials:
            if material.name.casefold() == text.casefold() and not _is_standard(material):
                return material
        if not text[0].isdigit():
            return steel(text)
        value, unit = split_number(text, context.decimal_mark)
        # Bare numbers are MPa in either system, since a yield stress doubles as the steel's name.
        return steel(value * STRESS.size(unit or context.unit or "MPa"))

    def show(self, value: Material, context: Context) -> str:
        if _is_standard(value) or not context.exact:
            return value.name
        return (
            f"{value.name} (Fy {value.yield_stress:.14g} E {value.modulus:.14g} density {value.density:.14g})"
        )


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
