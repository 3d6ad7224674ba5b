"""Rule bending moments and minimum scantlings: IACS UR S11, S7 and S4, UR S11A, and the CSR.

The rules' formulas take metres and give kNm. Moments here are magnitudes, in MNm.
"""

import math
from dataclasses import dataclass

import numpy as np

from engine.errors import require, require_choice
from engine.ship import Ship
from engine.units import KNM, Array

WAVE_RULES = ("S11", "CSR", "S11A")
ASSUMED_BOW_FLARE = 2.0
_S11_SHAPE = ((0, 0.4, 0.65, 1), (0, 1, 1, 0))
_S11A_SHAPES = {
    "hogging": ((0, 0.1, 0.35, 0.55, 0.8, 1), (0, 0.15, 1, 1, 0.25, 0)),
    "sagging": ((0, 0.35, 0.6, 1), (0, 1, 1, 0)),
}
_STILL_WATER_SHAPE = ((0, 0.1, 0.3, 0.7, 0.9, 1), (0, 0.15, 1, 1, 0.15, 0))
_MATERIAL_FACTORS = ((390, 0.68), (355, 0.72), (315, 0.78), (235, 1.0))


@dataclass(frozen=True)
class RuleMoments:
    """Amidships, by direction. The still-water moments are the CSR's least, whatever the wave rule."""

    rule: str
    wave: dict[str, float]
    still_water: dict[str, float]
    warnings: tuple[str, ...]


def usual_rule(ship: Ship) -> str:
    return {"tanker": "CSR", "bulk": "CSR", "container": "S11A"}.get(ship.kind, "S11")


def wave_coefficient(length: float) -> float:
    return 10.75 - (max(300 - length, 0) / 100) ** 1.5 - (max(length - 350, 0) / 150) ** 1.5


def _basis(ship: Ship) -> tuple[float, float]:
    """C L² B, and the block coefficient as the rules limit it."""
    length = ship.particular("length")
    return wave_coefficient(length) * length**2 * ship.particular("breadth"), max(
        ship.particular("block_coefficient"), 0.6
    )


def rule_moments(ship: Ship, rule: str) -> RuleMoments:
    require_choice(rule, WAVE_RULES, "rule")
    basis, block = _basis(ship)
    hogging, full = 0.19 * basis * block * KNM, basis * (block + 0.7) * KNM
    csr = {"hogging": hogging, "sagging": 0.19 * 0.58 * full}
    still_water = {"hogging": 0.171 * full - hogging, "sagging": 0.85 * (0.171 * full - csr["sagging"])}
    wave = (
        _container_ship_waves(ship)
        if rule == "S11A"
        else csr
        if rule == "CSR"
        else csr | {"sagging": 0.11 * full}
    )
    return RuleMoments(rule, wave, still_water, range_warnings(ship, rule) + _assumptions(ship, rule))


def _waterplane_coefficient(ship: Ship) -> float:
    return ship.waterplane_coefficient or (1 + 2 * ship.particular("block_coefficient")) / 3


def _container_ship_waves(ship: Ship) -> dict[str, float]:
    length, breadth, draught, block = map(
        ship.particular, ("length", "breadth", "draught", "block_coefficient")
    )
    waterplane, flare = (
        _waterplane_coefficient(ship),
        ASSUMED_BOW_FLARE if ship.bow_flare is None else ship.bow_flare,
    )
    root = math.sqrt(length / (315 * waterplane**-1.3))
    coefficient = 1 - 1.5 * (1 - root) ** 2.2 if root <= 1 else 1 - 0.45 * (root - 1) ** 1.7
    require(coefficient > 0, "The ship is too short for the wave moments of UR S11A.", "length")
    base = 1.5 * 0.85 * length**3 * coefficient * waterplane * (breadth / length) ** 0.8 * KNM
    return {
        "hogging": base * min(1.1, 0.3 * block / waterplane * math.sqrt(draught)),
        "sagging": base * max(1.0, 4.5 * (1 + 0.2 * flare) / (waterplane * math.sqrt(block) * length**0.3)),
    }


def _assumptions(ship: Ship, rule: str) -> tuple[str, ...]:
    found = []
    if rule == "S11A" and ship.waterplane_coefficient is None:
        found.append(
            f"The waterplane coefficient is missing and was estimated as {_waterplane_coefficient(ship):.3f}."
        )
    if rule == "S11A" and ship.bow_flare is None:
        found.append(f"The bow flare coefficient is missing and was assumed to be {ASSUMED_BOW_FLARE:g}.")
    return tuple(found)


def range_warnings(ship: Ship, rule: str) -> tuple[str, ...]:
    """Where a ship lies outside what a rule was written for."""
    length, breadth = ship.particular("length"), ship.particular("breadth")
    limits: list[tuple[str, float, float, float]] = [
        ("L", length, 150 if (rule, ship.kind) == ("CSR", "tanker") else 90, 500)
    ]
    if rule == "S11A":
        limits += [("L/B", length / breadth, 5, 9), ("B/T", breadth / ship.particular("draught"), 2, 6)]
        limits += [("the block coefficient", ship.particular("block_coefficient"), 0.55, 0.9)]
    name = "The CSR" if rule == "CSR" else f"UR {rule}"
    found = [
        f"{name} is used outside its range: {what} is {x:.3g}, not {low:g} to {high:g}."
        for what, x, low, high in limits
        if not low <= x <= high
    ]
    if rule != usual_rule(ship) or ship.kind == "naval":
        scope = {
            "CSR": "tankers and bulk carriers",
            "S11A": "container ships",
            "S11": "merchant ships other than CSR and container ships",
        }
        found.append(f"{name} is used outside its range: it covers {scope[rule]}.")
    return tuple(found)


def wave_distribution(rule: str, direction: str, position: float | Array) -> Array:
    """The share of the midship wave moment at x/L."""
    return np.asarray(np.interp(position, *(_S11A_SHAPES[direction] if rule == "S11A" else _S11_SHAPE)))


def still_water_distribution(position: float | Array) -> Array:
    return np.asarray(np.interp(position, *_STILL_WATER_SHAPE))


def horizontal_wave_moment(ship: Ship) -> float:
    """The CSR's horizontal wave moment amidships. Unconfirmed: no rule text was at hand."""
    length, draught, block = map(ship.particular, ("length", "draught", "block_coefficient"))
    return 0.9 * (0.31 + length / 2800) * wave_coefficient(length) * length**2 * draught * block * KNM


def material_factor(yield_stress: float) -> float:
    """k of UR S4. A steel between grades gets the lower one's; a metal softer than mild steel, in
    proportion.
    """
    return next((k for least, k in _MATERIAL_FACTORS if yield_stress >= least - 0.5), 235 / yield_stress)
