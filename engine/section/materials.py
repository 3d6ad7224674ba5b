"""Steels by grade, and other metals by their constants."""

import re
from dataclasses import dataclass

from engine.errors import InputError, require, require_between
from engine.units import Density, Stress

STEEL_MODULUS = 206_000.0
STEEL_DENSITY = 7.85
MILD_STEEL_YIELD = 235.0
LEAST_STEEL_YIELD = 100.0
COMMON_GRADES = ("A", "B", "D", "E", "AH32", "DH32", "EH32", "AH36", "DH36", "EH36", "AH40", "EH40", "EH47")

_YIELD_BY_LEVEL = {"27": 265.0, "27S": 265.0, "32": 315.0, "36": 355.0, "40": 390.0, "47": 460.0}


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


def steel(grade: str | float) -> Material:
    """A hull steel from its grade (A, AH32, DH36 ...) or its yield stress in MPa."""
    if not isinstance(grade, str) or re.fullmatch(r"\s*[0-9]+(\.[0-9]*)?\s*", grade):
        stress = float(grade)
        # A bare 32 or 36 is a grade's number, or ksi.
        require(
            not stress < LEAST_STEEL_YIELD,
            f"A yield stress of {stress:g} MPa is too low for steel. Give a grade in full, such as AH36.",
            "material",
        )
        return Material(f"{stress:.12g}", stress)
    name = re.sub(r"^(GRADE|NV|VL)|[\s-]", "", grade.strip().upper())
    if name in ("A", "B", "D", "E", "MS", "MILD", "MILDSTEEL"):
        return Material(name if len(name) == 1 else "A", MILD_STEEL_YIELD)
    if (match := re.fullmatch(r"(?:[ADEF]H?|HTS?)(\d\dS?)", name)) and match[1] in _YIELD_BY_LEVEL:
        return Material(name, _YIELD_BY_LEVEL[match[1]])
    raise InputError(
        f"Unknown steel '{grade[:40]}'. Give a grade (A, AH32, DH36, EH40 ...) or a yield stress in MPa.",
        "material",
    )
