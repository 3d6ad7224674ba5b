"""The steels and bar sections of a model's catalogue."""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple
from xml.etree.ElementTree import Element

from engine.errors import InputError
from engine.section.materials import STEEL_DENSITY, STEEL_MODULUS, Material, steel
from engine.section.profiles import Profile
from projects.exchange.ocx.units import Units

STEEL_YIELD_STRESSES = (150.0, 1400.0)
LIGHT_ALLOY_YIELD_STRESSES = (50.0, 1000.0)
LIGHT_ALLOY_MODULUS = 130_000.0  # at most
MODULI = (40_000.0, 250_000.0)
DENSITIES = (1.5, 10.0)
LONGEST_NAME = 80
_FLANGED = {"TBar": "T", "LBar": "L", "LBarOF": "L", "LBarOW": "L"}
_NO_SHAPES = ("Description", "CustomProperties")


class Steel(NamedTuple):
    """Without a `material`, `remarks` says why the user must choose one."""

    material: Material | None
    remarks: tuple[str, ...]


class BarShape(NamedTuple):
    """Without a `profile`, `remark` says why."""

    profile: Profile | None
    remark: str = ""


def name_of(element: Element) -> str:
    text = (element.get("name") or "").strip() or element.get("id") or element.tag
    return "".join(letter if letter.isprintable() else " " for letter in text[:LONGEST_NAME]).strip()


def _grade(element: Element) -> Material | None:
    for text in (element.get("grade", ""), element.get("name", "")):
        with suppress(InputError):
            if text[:1].isalpha():
                return steel(text)
    return None


def _within(value: float | None, limits: tuple[float, float]) -> float | None:
    return round(value, 6) if value and limits[0] <= value <= limits[1] else None


def read_steel(element: Element, units: Units) -> Steel:
    """The stated yield stress goes before the grade's."""
    name, grade, remarks = name_of(element), _grade(element), []
    stress = units.optional(element, "YieldStress", "stress")
    modulus = _within(units.optional(element, "YoungsModulus", "stress"), MODULI)
    density = _within(units.optional(element, "Density", "density"), DENSITIES)
    if element.find("YieldStress") is None and grade:
        stress = grade.yield_stress
        remarks.append(
            f"Material {name} states no yield stress. It takes grade {grade.name}'s {stress:g} MPa."
        )
    if stress is None:
        return Steel(None, (f"Material {name} has no yield stress that can be read.",))
    is_light = modulus and modulus < LIGHT_ALLOY_MODULUS
    if not _within(stress, LIGHT_ALLOY_YIELD_STRESSES if is_light else STEEL_YIELD_STRESSES):
        return Steel(None, (f"Material {name} has a yield stress of {stress:,.7g} MPa, which no hull has.",))
    if not modulus and density and density < STEEL_DENSITY / 1.5:
        return Steel(
            None, (f"Material {name} is lighter than steel, and has no believable Young's modulus.",)
        )
    if not modulus:
        remarks.append(
            f"Material {name} has no believable Young's modulus. It takes {STEEL_MODULUS:,.0f} MPa."
        )
    if not density:
        remarks.append(f"Material {name} has no believable density. It takes {STEEL_DENSITY} t/m³.")
    material = Material(f"{name} {stress:.4g}", round(stress, 3), modulus or STEEL_MODULUS)
    if grade and abs(stress - grade.yield_stress) < 0.5:
        material = replace(grade, modulus=material.modulus)
    elif grade:
        remarks.append(
            f"Material {name} keeps its stated {stress:.4g} MPa, though grade {grade.name} has "
            f"{grade.yield_stress:g} MPa."
        )
    return Steel(replace(material, density=density or STEEL_DENSITY), tuple(remarks))


def _profile(shape: Element, units: Units) -> Profile:
    if shape.tag not in ("FlatBar", "SquareBar", "BulbFlat", *_FLANGED):
        raise InputError(f"Midship has no profile like a {shape.tag[:40]}")
    height = units.length(shape, "Height")
    if shape.tag == "SquareBar":
        return Profile("FB", height, height)
    if shape.tag == "FlatBar":
        return Profile("FB", height, units.length(shape, "Width"))
    web = units.length(shape, "WebThickness")
    if shape.tag == "BulbFlat":
        # Its FlangeWidth means something else in each program.
        return Profile("HP", height, web)
    # The height in OCX includes the flange.
    flange = units.length(shape, "FlangeThickness")
    return Profile(_FLANGED[shape.tag], round(height - flange, 9), web, units.length(shape, "Width"), flange)


def read_bar_shape(element: Element, units: Units) -> BarShape:
    name = name_of(element)
    shape = next((each for each in element if each.tag not in _NO_SHAPES), None)
    if shape is None:
        return BarShape(None, f"Bars of section {name}, which has no shape.")
    try:
        profile = _profile(shape, units)
    except InputError as error:
        return BarShape(None, f"Bars of section {name}, since {str(error).removesuffix('.')}.")
    if shape.find("Overshoot") is not None:
        return BarShape(profile, f"Section {name} is taken as {profile}, without its overshoot.")
    return BarShape(profile)
