"""What IACS UR S4, S7 and S11 and the CSR have in common.

The rules' formulas take metres and give kNm. Moments here are magnitudes, in MNm.
"""

from abc import abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from engine.loads.rule import LoadRule
from engine.rules.common import inputs
from engine.rules.working import Working
from engine.ship import Ship
from engine.units import KNM, Array

LEAST_BLOCK_COEFFICIENT = 0.6
DEEPEST_KEEL = 0.15  # of the section's height, below the base line
# Shares of the midship value against x/L.
WAVE_SHAPE = ((0, 0.4, 0.65, 1), (0, 1, 1, 0))
STILL_WATER_SHAPE = ((0, 0.1, 0.3, 0.7, 0.9, 1), (0, 0.15, 1, 1, 0.15, 0))
SHEAR_PLACES = (0, 0.2, 0.3, 0.4, 0.6, 0.7, 0.85, 1)
# Amidships, over the steps of `basis_steps`.
HOGGING_FORMULA = "0.19 * C_w * L**2 * B * C_b / 1000"
CSR_FORMULAS = {"hogging": HOGGING_FORMULA, "sagging": "0.19 * 0.58 * C_w * L**2 * B * (C_b + 0.7) / 1000"}
_MATERIAL_FACTORS = {390: 0.68, 355: 0.72, 315: 0.78, 235: 1.0}


@dataclass(frozen=True, kw_only=True)
class StillWaterFactor:
    """γ_S of the ultimate checks, which is the same in the CSR and UR S11A."""

    gamma_s: float = 1.0


@dataclass(frozen=True, kw_only=True)
class SteelFactors:
    """`fatigue_assessed` lets steel of 390 MPa take UR S4's lower material factor."""

    fatigue_assessed: bool = False

    def material_factor(self, yield_stress: float) -> float:
        """k of UR S4. A steel between grades gets the lower one's; a softer metal, k in proportion."""
        if self.fatigue_assessed and yield_stress >= 390 - 0.5:
            return 0.66
        for grade_yield, k in _MATERIAL_FACTORS.items():
            if yield_stress >= grade_yield - 0.5:
                return k
        return 235 / yield_stress


class Range(NamedTuple):
    """A particular of the ship, the limits within which a rule holds, and the input that sets it."""

    name: str
    value: float
    low: float | None
    high: float | None
    field: str


def outside_ranges(rule: str, ranges: Iterable[Range]) -> list[str]:
    found = []
    for each in ranges:
        start = f"{rule} is used outside its range: {each.name} is {each.value:.4g}"
        if each.low is not None and each.value < each.low:
            found.append(f"{start}, below {each.low:g}.")
        if each.high is not None and each.value > each.high:
            found.append(f"{start}, above {each.high:g}.")
    return found


def usual_proportions(ship: Ship) -> list[Range]:
    """Those for which UR S11 and the CSR were written."""
    breadth = ship.particular("breadth")
    found = [
        Range("L/B", ship.particular("length") / breadth, 5, None, "breadth"),
        Range("the block coefficient", ship.particular("block_coefficient"), 0.6, None, "block_coefficient"),
    ]
    if ship.depth:
        found.append(Range("B/D", breadth / ship.depth, None, 2.5, "depth"))
    return found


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


def csr_least_still_water(ship: Ship, direction: str, position: float) -> float:
    """CSR 4/4 [2.2.1]."""
    total = 0.171 * moment_basis(ship) * (block_coefficient(ship) + 0.7)
    amidships = total - csr_wave_moment(ship, direction)
    if direction == "sagging":
        amidships *= 0.85
    return amidships * float(np.interp(position, *STILL_WATER_SHAPE))


def shear_share(position: float, *, aft: float, forward: float) -> float:
    """The shape of wave shear in UR S11 and the CSR, between its aft and forward plateaus."""
    return float(np.interp(position, SHEAR_PLACES, (0, aft, aft, 0.7, 0.7, forward, forward, 0)))


def wave_coefficient_formula(length: float) -> str:
    if 300 <= length <= 350:
        return "10.75"
    return "10.75 - ((300 - L) / 100)**1.5" if length < 300 else "10.75 - ((L - 350) / 150)**1.5"


def basis_steps(w: Working, ship: Ship, clause: str) -> None:
    """L, B, C_B, C_b and C_w, once in a working."""
    if "C_w" in w:
        return
    inputs.particular(w, ship, "L", "B", "C_B")
    with w.under(clause):
        w.let("C_b", "Block coefficient in the loads", f"max(C_B, {LEAST_BLOCK_COEFFICIENT})")
        w.let("C_w", "Wave coefficient", wave_coefficient_formula(w["L"]))


def wave_share_steps(w: Working, position: float) -> None:
    inputs.distribution(w, "f_m", "Distribution factor of the wave moment", position, *WAVE_SHAPE)


def shear_share_steps(w: Working, position: float, *, aft: str, forward: str) -> None:
    """f_q, as `shear_share` gives it."""
    values = (0, aft, aft, 0.7, 0.7, forward, forward, 0)
    inputs.distribution(w, "f_q", "Distribution factor of the wave shear", position, SHEAR_PLACES, values)


def csr_least_still_water_steps(w: Working, ship: Ship, direction: str, position: float) -> str:
    """The steps that the returned formula of `csr_least_still_water` names."""
    basis_steps(w, ship, "CSR 4/4")
    with w.under("CSR 4/4 [3]"):
        w.let("M_w_mid", f"The CSR's {direction} wave moment amidships", CSR_FORMULAS[direction], "MNm")
    inputs.distribution(w, "f_sw", "Distribution factor in still water", position, *STILL_WATER_SHAPE)
    formula = "f_sw * (0.171 * C_w * L**2 * B * (C_b + 0.7) / 1000 - M_w_mid)"
    return formula if direction == "hogging" else f"0.85 * {formula}"


class IacsLoads(LoadRule):
    """The CSR's still-water and horizontal moments also stand in where a rule gives none."""

    moment_clause: str
    shear_clause: str

    @abstractmethod
    def moment_steps(self, w: Working, ship: Ship, direction: str, position: float) -> str:
        """Writes the steps that the returned formula names: that of the wave moment at x/L."""

    @abstractmethod
    def shear_steps(self, w: Working, ship: Ship, sense: str, position: float) -> str:
        """Likewise for `wave_shear`."""

    def wave_share(self, direction: str, position: float | Array) -> Array:
        return np.asarray(np.interp(position, *WAVE_SHAPE))

    def stand_in(self, ship: Ship, direction: str, position: float) -> float:
        return csr_least_still_water(ship, direction, position)

    def horizontal_share(self, position: float) -> float:
        return float(np.interp(position, *WAVE_SHAPE))

    def horizontal_moment(self, ship: Ship) -> float:
        length = ship.particular("length")
        displacement = length**2 * ship.particular("draught") * ship.particular("block_coefficient")
        return 0.9 * (0.31 + length / 2800) * wave_coefficient(length) * displacement * KNM
