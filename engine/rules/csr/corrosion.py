"""Corrosion additions of the CSR, 3/3 [1.2] and its Table 1, in mm."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from engine.rules.common.exposure import LEVEL, SLOPING, CorrosionTable, ExposedFace
from engine.section.strakes import Space
from engine.ship import Notation, Ship, ShipType

ASSUMPTIONS = (
    "Corrosion additions from spaces take the safe side of what is not given: cargo oil and fuel are heated, "
    "the minimum ballast draught is 2 m, a bulk carrier of 150 m or more is BC-A or BC-B, and a void space "
    "on the bottom shell is a pipe tunnel"
)
LEAST_BALLAST_DRAUGHT = 2.0  # m; no ship of the rule's size floats higher
HEAVY_HOLDS_FROM = 150  # m

RESERVE = 0.5
WEATHER_DECK = 1.7
WIND_AND_WATER = 1.5
CARGO_TANK_BOTTOM = 2.1
ELSEWHERE = {
    Space.SEA: 1.0,
    Space.AIR: 1.0,
    Space.FUEL: 0.7,
    Space.FRESH_WATER: 0.7,
    Space.VOID: 0.7,
    Space.DRY: 0.5,
    Space.ACCOMMODATION: 0.5,
}
# What a ballast face gains from the space behind its plate, and each face of a longitudinal on it.
HEATED = {Space.CARGO_OIL: 0.5, Space.FUEL: 0.7}
HEATED_LONGITUDINAL = 0.3


class Tank(NamedTuple):
    elsewhere: float
    near_top: float


class Hold(NamedTuple):
    bottom_and_hopper: float
    upper_part: float
    elsewhere: float


TANKS = {Space.BALLAST: Tank(elsewhere=1.2, near_top=1.7), Space.CARGO_OIL: Tank(elsewhere=1.0, near_top=1.7)}
FACE_PLATES = {
    Space.BALLAST: Tank(elsewhere=1.5, near_top=2.0),
    Space.CARGO_OIL: Tank(elsewhere=1.4, near_top=1.7),
}


def total(both_sides: float) -> float:
    """[1.2.1]. No pair of spaces gives less than the rule's minima: 2.0, or 1.5 within dry spaces."""
    return math.ceil(2 * both_sides - 1e-9) / 2 + RESERVE


def _in_tank(face: ExposedFace) -> float:
    if face.space == Space.CARGO_OIL and face.upward > LEVEL and face.behind != face.space:
        return CARGO_TANK_BOTTOM
    # Plating with a free edge inside a tank is taken for the face plate of a primary member.
    is_face_plate = face.behind == face.space and face.has_free_edge
    tank = (FACE_PLATES if is_face_plate else TANKS)[face.space]
    return tank.near_top if face.near_tank_top else tank.elsewhere


def _as_exposed(face: ExposedFace) -> ExposedFace:
    """The shell in a pipe tunnel counts as in ballast (Table 1). Nothing tells a tunnel from a void."""
    is_tunnel = face.space in (Space.VOID, Space.DRY) and face.behind == Space.SEA and face.upward > LEVEL
    return face._replace(space=Space.BALLAST) if is_tunnel else face


@dataclass(frozen=True)
class CsrTable(CorrosionTable):
    name: str
    hold: Hold
    is_cargo_heated: bool = True
    depends_on_draught = True
    minimum = minimum_outside = 2.0

    def _heating(self, face: ExposedFace) -> float:
        is_cold = face.behind == Space.CARGO_OIL and not self.is_cargo_heated
        return HEATED.get(face.behind, 0.0) if face.space == Space.BALLAST and not is_cold else 0.0

    def plate(self, left: ExposedFace, right: ExposedFace) -> float:
        return total(sum(self.one_side(_as_exposed(face)) + self._heating(face) for face in (left, right)))

    def longitudinal(self, foot: ExposedFace) -> float:
        """The weather deck's addition is its plating's alone."""
        side = ELSEWHERE[Space.AIR] if foot.is_weather_deck else self.one_side(foot)
        return total(2 * (side + (HEATED_LONGITUDINAL if self._heating(foot) else 0.0)))

    def one_side(self, face: ExposedFace) -> float:
        if face.space in TANKS:
            return _in_tank(face)
        if face.space == Space.HOLD:
            if face.in_upper_hold:
                return self.hold.upper_part
            return self.hold.bottom_and_hopper if face.upward > SLOPING else self.hold.elsewhere
        if face.is_weather_deck:
            return WEATHER_DECK
        if face.space == Space.SEA and face.z > LEAST_BALLAST_DRAUGHT:
            return WIND_AND_WATER
        return ELSEWHERE[face.space]


LONG_SHIPS = CsrTable("CSR", Hold(bottom_and_hopper=3.7, upper_part=1.8, elsewhere=2.0))
SHORT_SHIPS = CsrTable("CSR under 150 m", Hold(bottom_and_hopper=2.4, upper_part=1.0, elsewhere=1.2))
BC_C = replace(SHORT_SHIPS, name="CSR for BC-C")
UNHEATED = replace(LONG_SHIPS, name="CSR unheated", is_cargo_heated=False)
TABLES = (LONG_SHIPS, SHORT_SHIPS, BC_C, UNHEATED)


def table_for(ship: Ship) -> CsrTable:
    lengths = [length for length in (ship.length, ship.freeboard_length) if length]
    if lengths and max(lengths) < HEAVY_HOLDS_FROM:
        return SHORT_SHIPS
    if ship.kind == ShipType.BULK:
        return BC_C if ship.notation == Notation.BC_C and not ship.empty_holds else LONG_SHIPS
    return UNHEATED if ship.heated is False else LONG_SHIPS
