"""What IACS UR S4, S7 and S11 and the CSR have in common.

The rules' formulas take metres and give kNm. Moments here are magnitudes, in MNm.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from engine.loads.design import LoadRule
from engine.ship import Ship
from engine.units import KNM, Array

LEAST_BLOCK_COEFFICIENT = 0.6
# Shares of the midship value against x/L.
WAVE_SHAPE = ((0, 0.4, 0.65, 1), (0, 1, 1, 0))
STILL_WATER_SHAPE = ((0, 0.1, 0.3, 0.7, 0.9, 1), (0, 0.15, 1, 1, 0.15, 0))
_MATERIAL_FACTORS = {390: 0.68, 355: 0.72, 315: 0.78, 235: 1.0}


@dataclass(frozen=True, kw_only=True)
class StillWaterFactor:
    """γ_S of the ultimate checks, which is the same in the CSR and UR S11A."""

    gamma_s: float = 1.0


class Range(NamedTuple):
    """A particular of the ship, and the limits within which a rule holds."""

    name: str
    value: float
    low: float
    high: float


def outside_ranges(rule: str, ranges: Iterable[Range]) -> list[str]:
    return [
        f"{rule} is used outside its range: {each.name} is {each.value:.3g}, "
        f"not {each.low:g} to {each.high:g}."
        for each in ranges
        if not each.low <= each.value <= each.high
    ]


def wave_coefficient(length: float) -> float:
    """C (UR S11.2.2.1)."""
    if length < 300:
        return 10.75 - ((300 - length) / 100) ** 1.5
    if length <= 350:
        return 10.75
    return 10.75 - ((length - 350) / 150) ** 1.5


def block_coefficient(ship: Ship) -> float:
    return max(ship.particular("block_coefficient"), LEAST_BLOCK_COEFFICIENT)


def moment_basis(ship: Ship) -> float:
    """C L² B, as a moment."""
    length = ship.particular("length")
    return wave_coefficient(length) * length**2 * ship.particular("breadth") * KNM


def hogging_wave_moment(ship: Ship) -> float:
    return 0.19 * moment_basis(ship) * block_coefficient(ship)


def csr_wave_moment(ship: Ship, direction: str) -> float:
    if direction == "hogging":
        return hogging_wave_moment(ship)
    return 0.19 * 0.58 * moment_basis(ship) * (block_coefficient(ship) + 0.7)


def material_factor(yield_stress: float) -> float:
    """k of UR S4. A steel between grades gets the lower one's; a softer metal, k in proportion."""
    for grade_yield, k in _MATERIAL_FACTORS.items():
        if yield_stress >= grade_yield - 0.5:
            return k
    return 235 / yield_stress


class IacsLoads(LoadRule):
    """The CSR's still-water and horizontal moments also stand in where a rule gives none."""

    def wave_share(self, direction: str, position: float | Array) -> Array:
        return np.asarray(np.interp(position, *WAVE_SHAPE))

    def still_water_share(self, position: float | Array) -> Array:
        return np.asarray(np.interp(position, *STILL_WATER_SHAPE))

    def still_water_moment(self, ship: Ship, direction: str) -> float:
        total = 0.171 * moment_basis(ship) * (block_coefficient(ship) + 0.7)
        left = total - csr_wave_moment(ship, direction)
        return left if direction == "hogging" else 0.85 * left

    def horizontal_share(self, position: float) -> float:
        return float(np.interp(position, *WAVE_SHAPE))

    def horizontal_moment(self, ship: Ship) -> float:
        length = ship.particular("length")
        displacement = length**2 * ship.particular("draught") * ship.particular("block_coefficient")
        return 0.9 * (0.31 + length / 2800) * wave_coefficient(length) * displacement * KNM
