"""The wave loads of UR S11A (S11A.2.3)."""

import math
from collections.abc import Iterator

import numpy as np

from engine.errors import require
from engine.open_items import OpenItem
from engine.rules.common import iacs, inputs
from engine.rules.s11a.scope import NAME, ranges
from engine.rules.working import Working
from engine.ship import Ship, ShipType
from engine.units import KNM, Array

ASSUMED_BOW_FLARE = 2.0
# Shares of the midship wave moment against x/L.
WAVE_SHAPES = {
    "hogging": ((0, 0.1, 0.35, 0.55, 0.8, 1), (0, 0.15, 1, 1, 0.25, 0)),
    "sagging": ((0, 0.35, 0.6, 1), (0, 1, 1, 0)),
}
SHEAR_PLACES = {
    "shear_positive": (0, 0.15, 0.3, 0.4, 0.55, 0.65, 0.85, 1),
    "shear_negative": (0, 0.15, 0.3, 0.4, 0.5, 0.6, 0.75, 1),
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


def _parameter_steps(w: Working, ship: Ship, mark: str, load: str, reference: int) -> None:
    """The particulars, and the wave parameter C with this subscript."""
    inputs.particular(w, ship, "L", "B", "C_B")
    if "f_R" not in w:
        source = "Ship's particulars" if ship.waterplane_coefficient else "Estimated as (1 + 2 CB)/3"
        w.given("C_wp", "Waterplane coefficient", waterplane_coefficient(ship), "", source)
        w.given("f_R", "Factor of the operational profile", 0.85, "", "S11A.2.3.2")
    with w.under("S11A.2.3.1"):
        length = w.let(f"L_{mark}", f"Reference length for the {load}", f"{reference} / C_wp**1.3", "m")
        root = f"sqrt(L / L_{mark})"
        formula = f"1 - 0.45 * ({root} - 1)**1.7" if w["L"] > length else f"1 - 1.5 * (1 - {root})**2.2"
        w.let(f"C_{mark}", f"Wave parameter for the {load}", formula)


def _non_linear_steps(w: Working, ship: Ship, direction: str) -> str:
    """Returns the name of the step."""
    name = f"f_NL_{direction[:3]}"
    if name in w:
        return name
    if direction == "hogging":
        inputs.particular(w, ship, "T_sc")
        formula = "min(1.1, 0.3 * C_B / C_wp * sqrt(T_sc))"
    else:
        flare = ship.bow_flare
        source = "Assumed" if flare is None else "Ship's particulars"
        w.given("f_Bow", "Bow flare coefficient", ASSUMED_BOW_FLARE if flare is None else flare, "", source)
        formula = "max(1, 4.5 * (1 + 0.2 * f_Bow) / (C_wp * sqrt(C_B) * L**0.3))"
    with w.under("S11A.2.3.2"):
        w.let(name, f"Non-linear correction in {direction}", formula)
    return name


class S11ALoads(iacs.IacsLoads):
    key = "S11A"
    title = NAME
    moment_clause = "S11A.2.3.2"
    shear_clause = "S11A.2.3.3"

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
            at_stern = 0.0
        else:
            aft = 5.2 * (0.3 + 0.7 * sagging)
            forward = 5.7 * hogging
            at_stern = aft / 4
        factor = float(
            np.interp(position, SHEAR_PLACES[sense], (at_stern, aft, aft, 4, 4, forward, forward, 0))
        )
        return factor * 0.85 * length**2 * parameter * waterplane * slenderness * KNM

    def moment_steps(self, w: Working, ship: Ship, direction: str, position: float) -> str:
        _parameter_steps(w, ship, "M", "moment", 315)
        non_linear = _non_linear_steps(w, ship, direction)
        meaning = "Distribution factor of the wave moment"
        inputs.distribution(w, "f_M", meaning, position, *WAVE_SHAPES[direction])
        return f"f_M * 1.5 * f_R * L**3 * C_M * C_wp * (B / L)**0.8 * {non_linear} / 1000"

    def shear_steps(self, w: Working, ship: Ship, sense: str, position: float) -> str:
        _parameter_steps(w, ship, "Q", "shear force", 330)
        hogging, sagging = _non_linear_steps(w, ship, "hogging"), _non_linear_steps(w, ship, "sagging")
        is_positive = sense == "shear_positive"
        w.let("f_aft", "Factor aft", f"5.2 * (0.3 + 0.7 * {hogging if is_positive else sagging})")
        forward = f"5.7 * (0.25 + 0.75 * {sagging})" if is_positive else f"5.7 * {hogging}"
        w.let("f_fore", "Factor forward", forward)
        values = (0 if is_positive else "0.25 * f_aft", "f_aft", "f_aft", 4, 4, "f_fore", "f_fore", 0)
        meaning = "Distribution factor of the wave shear"
        inputs.distribution(w, "f_q", meaning, position, SHEAR_PLACES[sense], values)
        return "f_q * f_R * L**2 * C_Q * C_wp * (B / L)**0.8 / 1000"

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
