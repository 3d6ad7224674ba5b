"""IACS UR S11A: container ships."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from engine.errors import require
from engine.rules import iacs
from engine.rules.check import Check
from engine.rules.equations import compare, factored_loads, reduced_capacity
from engine.rules.girder import Girder
from engine.rules.rule_set import CheckGroup, RuleSet
from engine.ship import Ship
from engine.strength.collapse import DIRECTIONS
from engine.units import KNM, Array

ASSUMED_BOW_FLARE = 2.0
# Shares of the midship wave moment against x/L.
WAVE_SHAPES = {
    "hogging": ((0, 0.1, 0.35, 0.55, 0.8, 1), (0, 0.15, 1, 1, 0.25, 0)),
    "sagging": ((0, 0.35, 0.6, 1), (0, 1, 1, 0)),
}


@dataclass(frozen=True, kw_only=True)
class S11AFactors(iacs.StillWaterFactor):
    s11a_gamma_w: float = 1.2
    s11a_gamma_m: float = 1.05
    s11a_gamma_db: float = 1.15


def range_warnings(ship: Ship) -> tuple[str, ...]:
    length = ship.particular("length")
    breadth = ship.particular("breadth")
    ranges = [
        iacs.Range("L", length, 90, 500),
        iacs.Range("L/B", length / breadth, 5, 9),
        iacs.Range("B/T", breadth / ship.particular("draught"), 2, 6),
        iacs.Range("the block coefficient", ship.particular("block_coefficient"), 0.55, 0.9),
    ]
    found = iacs.outside_ranges("UR S11A", ranges)
    if ship.kind != "container":
        found.append("UR S11A is used outside its range: it covers container ships.")
    return tuple(found)


def waterplane_coefficient(ship: Ship) -> float:
    return ship.waterplane_coefficient or (1 + 2 * ship.particular("block_coefficient")) / 3


def wave_parameter(length: float, reference_length: float) -> float:
    """C (UR S11A.2.3.1)."""
    root = math.sqrt(length / reference_length)
    if root > 1:
        return 1 - 0.45 * (root - 1) ** 1.7
    parameter = 1 - 1.5 * (1 - root) ** 2.2
    require(parameter > 0, "The ship is too short for the wave moments of UR S11A.", "length")
    return parameter


def non_linear_factor(ship: Ship, direction: str) -> float:
    """f_NL (UR S11A.2.3.2)."""
    block = ship.particular("block_coefficient")
    waterplane = waterplane_coefficient(ship)
    if direction == "hogging":
        return min(1.1, 0.3 * block / waterplane * math.sqrt(ship.particular("draught")))
    flare = ASSUMED_BOW_FLARE if ship.bow_flare is None else ship.bow_flare
    fullness = waterplane * math.sqrt(block)
    return max(1.0, 4.5 * (1 + 0.2 * flare) / (fullness * ship.particular("length") ** 0.3))


class S11ALoads(iacs.IacsLoads):
    key = "S11A"

    def wave_moment(self, ship: Ship, direction: str) -> float:
        """UR S11A.2.3.2."""
        length = ship.particular("length")
        waterplane = waterplane_coefficient(ship)
        parameter = wave_parameter(length, reference_length=315 * waterplane**-1.3)
        slenderness = (ship.particular("breadth") / length) ** 0.8
        linear = 1.5 * 0.85 * length**3 * parameter * waterplane * slenderness * KNM
        return linear * non_linear_factor(ship, direction)

    def wave_share(self, direction: str, position: float | Array) -> Array:
        return np.asarray(np.interp(position, *WAVE_SHAPES[direction]))

    def warnings(self, ship: Ship) -> tuple[str, ...]:
        found = list(range_warnings(ship))
        if ship.waterplane_coefficient is None:
            estimate = waterplane_coefficient(ship)
            found.append(f"The waterplane coefficient is missing and was estimated as {estimate:.3f}.")
        if ship.bow_flare is None:
            found.append(f"The bow flare coefficient is missing and was assumed to be {ASSUMED_BOW_FLARE:g}.")
        return tuple(found)


def ultimate_checks(girder: Girder, factors: S11AFactors) -> Iterator[Check]:
    notes = range_warnings(girder.ship)
    for direction in DIRECTIONS:
        gamma_db = factors.s11a_gamma_db if direction == "hogging" else 1.0
        capacity = reduced_capacity(girder.capacity.ultimate(direction), factors.s11a_gamma_m, gamma_db)
        demand = factored_loads(girder.loads(direction).cases, factors.gamma_s, factors.s11a_gamma_w)
        yield compare("S11A ultimate", direction, demand, capacity, source="UR S11A, net", notes=notes)


class S11A(RuleSet):
    key = "S11A"
    factors = S11AFactors
    loads = S11ALoads()
    groups = (CheckGroup("s11a", "S11A ultimate strength", ultimate_checks),)

    def is_meant_for(self, ship: Ship) -> bool:
        return ship.kind == "container"

    def usual_checks(self, ship: Ship) -> tuple[str, ...]:
        return ("s11a",)
