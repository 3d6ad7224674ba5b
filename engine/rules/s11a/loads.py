"""The wave loads of UR S11A (S11A.2.3)."""

import math
from collections.abc import Iterator

import numpy as np

from engine.errors import require
from engine.open_items import OpenItem
from engine.rules.common import iacs
from engine.rules.s11a.scope import NAME, ranges
from engine.ship import Ship, ShipType
from engine.units import KNM, Array

ASSUMED_BOW_FLARE = 2.0
# Shares of the midship wave moment against x/L.
WAVE_SHAPES = {
    "hogging": ((0, 0.1, 0.35, 0.55, 0.8, 1), (0, 0.15, 1, 1, 0.25, 0)),
    "sagging": ((0, 0.35, 0.6, 1), (0, 1, 1, 0)),
}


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
    title = NAME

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

    def wave_shear(self, ship: Ship, sense: str, position: float) -> float:
        """S11A.2.3.3. Its reference length is not that of the moments."""
        length = ship.particular("length")
        waterplane = waterplane_coefficient(ship)
        parameter = wave_parameter(length, reference_length=330 * waterplane**-1.3)
        slenderness = (ship.particular("breadth") / length) ** 0.8
        hogging, sagging = non_linear_factor(ship, "hogging"), non_linear_factor(ship, "sagging")
        if sense == "shear_positive":
            aft = 5.2 * (0.3 + 0.7 * hogging)
            forward = 5.7 * (0.25 + 0.75 * sagging)
            places = (0, 0.15, 0.3, 0.4, 0.55, 0.65, 0.85, 1)
            at_stern = 0.0
        else:
            aft = 5.2 * (0.3 + 0.7 * sagging)
            forward = 5.7 * hogging
            places = (0, 0.15, 0.3, 0.4, 0.5, 0.6, 0.75, 1)
            at_stern = aft / 4
        factor = float(np.interp(position, places, (at_stern, aft, aft, 4, 4, forward, forward, 0)))
        return factor * 0.85 * length**2 * parameter * waterplane * slenderness * KNM

    def warnings(self, ship: Ship) -> tuple[str, ...]:
        found = iacs.outside_ranges(NAME, ranges(ship))
        if ship.kind != ShipType.CONTAINER:
            found.append(f"{NAME} is used outside its range: it covers container ships.")
        return (*found, *(gap.text for gap in assumptions(ship)))


def assumptions(ship: Ship) -> Iterator[OpenItem]:
    if ship.waterplane_coefficient is None:
        text = (
            f"The waterplane coefficient is missing and was estimated as {waterplane_coefficient(ship):.3f}."
        )
        yield OpenItem(text, "waterplane_coefficient")
    if ship.bow_flare is None:
        text = f"The bow flare coefficient is missing and was assumed to be {ASSUMED_BOW_FLARE:g}."
        yield OpenItem(text, "bow_flare")
