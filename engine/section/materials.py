"""Steels by grade, and other metals by their constants."""

import re
from dataclasses import dataclass

from engine.errors import InputError, require, require_between
from engine.units import MM, Density, Metres, Stress

STEEL_MODULUS = 206_000.0
STEEL_DENSITY = 7.85
MILD_STEEL_YIELD = 235.0
LEAST_STEEL_YIELD = 100.0
COMMON_GRADES = ("A", "B", "D", "E", "AH32", "DH32", "EH32", "AH36", "DH36", "EH36", "AH40", "EH40", "EH47")

_YIELD_BY_LEVEL = {"27": 265.0, "27S": 265.0, "32": 315.0, "36": 355.0, "40": 390.0, "47": 460.0}
# What the societies put before a grade: NK's K, KR's R, the Russian Register's PC, and their initials.
_SOCIETY = r"(?:ABS?|BV|CCS|DNVGL|DNV|GL|IRS?|KR|LR|NK|NV|PC|PRS|RINA|RI|RS|VL|K|R|ASTMA131|A131)"
_HULL_GRADE = re.compile(
    rf"({_SOCIETY}{{0,2}})(?:GRADE|GR)?([ABDE]|(?:[ADEF]H?|HTS?)(\d\dS?))(?:TMCP|TM|N)?(?:Z[23]5)?"
)
_LATIN = str.maketrans("АВДЕНРС", "ABDEHPC", "级級")
# Minimum yield stresses in MPa.
_ASTM_YIELDS = {
    "ASTM A36": 250.0,
    "ASTM A572 Gr 42": 290.0,
    "ASTM A572 Gr 50": 345.0,
    "ASTM A572 Gr 55": 380.0,
    "ASTM A572 Gr 60": 415.0,
    "ASTM A572 Gr 65": 450.0,
    "ASTM A992": 345.0,
}
# EN 10025 lowers the yield stress above each of these thicknesses, in mm. Where its parts differ, the
# lower value stands here.
_EN_STEPS = (0, 16, 40, 63, 80, 100)
_EN_YIELDS = {
    "235": (235.0, 225.0, 215.0, 215.0, 215.0, 195.0),
    "275": (275.0, 265.0, 255.0, 245.0, 235.0, 225.0),
    "355": (355.0, 345.0, 335.0, 325.0, 315.0, 295.0),
    "420": (420.0, 400.0, 390.0, 370.0, 360.0, 340.0),
    "460": (460.0, 440.0, 420.0, 400.0, 390.0, 380.0),
}
_EN_GRADE = re.compile(
    rf"(?:EN(?:10025[234]?)?)?(S({'|'.join(_EN_YIELDS)})(?:JR|J[02]|K2|[NM]L?)?(?:G[234])?(?:\+(?:N|M|AR))?)"
    rf"(?:T>({'|'.join(map(str, _EN_STEPS[1:]))}))?"
)


@dataclass(frozen=True)
class Material:
    name: str
    yield_stress: Stress
    modulus: Stress = STEEL_MODULUS
    density: Density = STEEL_DENSITY

    def __post_init__(self) -> None:
        require_between(self.yield_stress, 20, 2000, "yield_stress", "MPa")
        require_between(self.modulus, 5000, 1e6, "modulus", "MPa")
        require_between(self.density, 0.1, 25, "density", "t/m³")


def _compact(grade: str) -> str:
    return re.sub(r"[\s./_-]", "", grade.upper().translate(_LATIN))


def _en_steel(grade: re.Match[str], step: int) -> Material:
    name = f"{grade[1]} t>{_EN_STEPS[step]}" if step else grade[1]
    return Material(name, _EN_YIELDS[grade[2]][step])


def at_thickness(material: Material, thickness: Metres) -> Material:
    """An EN steel as it is delivered in this thickness, such as `S355 t>16`. Any other stays as it is."""
    grade = _EN_GRADE.fullmatch(_compact(material.name))
    if not grade or steel(material.name) != material:
        return material
    return _en_steel(grade, sum(thickness > step * MM + 1e-9 for step in _EN_STEPS[1:]))


def is_astm_or_hull_grade(grade: str) -> bool:
    """A36 is a hull steel of 355 MPa to the class societies, and a mild steel of 250 MPa to ASTM."""
    return re.fullmatch(r"(GRADE|GR)?A36", _compact(grade)) is not None


def steel(grade: str | float) -> Material:
    """A steel from its grade (A, AH32, KD36, S355, ASTM A36 ...) or its yield stress in MPa.

    A bare A36 is the hull steel. An EN steel has the yield stress of thin plate: see `at_thickness`.
    """
    if not isinstance(grade, str) or re.fullmatch(r"\s*[0-9]+(\.[0-9]*)?\s*", grade):
        stress = float(grade)
        # A bare 32 or 36 is a grade's number, or ksi.
        require(
            not stress < LEAST_STEEL_YIELD,
            f"A yield stress of {stress:g} MPa is too low for steel. Give a grade in full, such as AH36.",
            "material",
        )
        return Material(f"{stress:.12g}", stress)
    name = _compact(grade)
    if name in ("MS", "MILD", "MILDSTEEL"):
        return Material("A", MILD_STEEL_YIELD)
    if hull := _HULL_GRADE.fullmatch(name):
        society, name, level = hull.groups()
        if not level:
            return Material(name, MILD_STEEL_YIELD)
        if society and name[1].isdigit() and not level.startswith("27"):
            name = f"{name[0]}H{level}"
        if level in _YIELD_BY_LEVEL:
            return Material(name, _YIELD_BY_LEVEL[level])
    if en := _EN_GRADE.fullmatch(name):
        return _en_steel(en, _EN_STEPS.index(int(en[3] or 0)))
    for known, stress in _ASTM_YIELDS.items():
        if re.sub("ASTM|GRADE|GR", "", name) == re.sub("ASTM|GR", "", _compact(known)):
            return Material(known, stress)
    raise InputError(
        f"Unknown steel '{grade[:40]}'. Give a grade (A, AH32, DH36, S355, ASTM A36 ...) "
        "or a yield stress in MPa.",
        "material",
    )
