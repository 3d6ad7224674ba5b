"""Section modulus, inertia and bending stress, in the forms that the IACS rules share."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np

from engine.loads.ship_loads import MIDSHIP_PART
from engine.rules.check import Check, Kind, Place
from engine.rules.common import iacs, inputs
from engine.rules.common.equations import Side
from engine.rules.common.stress_points import lopsided_levers, outside_girder, stress_points
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import Exempt, Findings, MemberResults
from engine.rules.working import Working
from engine.section.properties import FLANGE_BAND, SectionProperties
from engine.ship import Ship
from engine.strength.capacity import Capacity
from engine.units import Array, Indices, Mask

LEAST_LEVER = 1e-9  # m; a point on the neutral axis has a finite modulus too
LOPSIDED_NOTE = (
    "The section is not symmetric, so its neutral axis tilts. The stress check takes the greater of the "
    "rule's stress and that about the tilted axis."
)


@dataclass(frozen=True, kw_only=True)
class ElasticFactors(iacs.SteelFactors):
    """`permissible_stress` and `end_stress` are UR S11's, for k = 1, amidships and within 0.1 L of the ends.

    `net_minimum` is the share of UR S7's minima that a net section must reach under the CSR.
    """

    permissible_stress: float = 175.0
    net_minimum: float = 0.9
    end_stress: float | None = None


class FlangeSide(StrEnum):
    DECK = "deck"
    BOTTOM = "bottom"


class Flange(NamedTuple):
    modulus: float
    k: float
    place: Place
    lever: float


class Beam:
    """A section as one rule sees it: net or gross, and with that rule's material factor k.

    `capacity` is that of the section as this rule counts it. With `equivalent_deck`,
    whatever stands above the deck at side is stressed no higher than at the
    rule's equivalent deck line (UR S5; CSR 5/1 [1.4.3]).
    """

    def __init__(
        self,
        girder: HullGirder,
        *,
        rule: str,
        net: bool,
        k: Callable[[float], float],
        equivalent_deck: bool,
        capacity: Capacity | None = None,
    ) -> None:
        self.girder = girder
        capacity = capacity or girder.capacity
        self.rule = rule
        self.basis = "net" if net else "gross"
        self.equivalent_deck = equivalent_deck
        self.properties: SectionProperties = capacity.net if net else capacity.gross
        self.elements = capacity.elements if net else capacity.gross_elements
        self.points = stress_points(self.elements)
        yields, which = np.unique(self.points.yield_stress, return_inverse=True)
        self.k: Array = np.array([k(each) for each in yields.tolist()])[which]
        self.heights: Array = self.points.z - self.properties.neutral_axis
        self.tilted_levers = lopsided_levers(self.points, self.properties)

    @property
    def deck_at_side(self) -> float:
        """Its height above the neutral axis."""
        return min(self.girder.ship.particular("depth"), self.properties.top) - self.properties.neutral_axis

    @cached_property
    def equivalent_heights(self) -> Array:
        across = abs(self.points.y - self.properties.centroid_y) / self.girder.ship.particular("breadth")
        return self.heights * (0.9 + 0.2 * np.minimum(across, 0.5))

    @cached_property
    def deck_line(self) -> float:
        """V_D: the deck at side, or (z - z_n)(0.9 + 0.2 y/B) of what stands higher by that measure."""
        return max(self.deck_at_side, float(self.equivalent_heights.max()))

    @cached_property
    def levers(self) -> Array:
        """Stress over M/I at each point."""
        levers = abs(np.minimum(self.heights, self.deck_line) if self.equivalent_deck else self.heights)
        if self.tilted_levers is not None:
            levers = np.maximum(levers, self.tilted_levers)
        return levers * self.points.stiffness

    @cached_property
    def severity(self) -> Array:
        """It ranks the points under any moment. Among equals, the one that lies farthest out is the worse."""
        return np.maximum(self.levers, LEAST_LEVER) * self.k + 1e-9 * abs(self.heights)

    def worst_points(self) -> tuple[Indices, Indices]:
        """The members that have any points, and the worst point of each."""
        falling = np.argsort(-self.severity, kind="stable")
        members, first = np.unique(self.points.member[falling], return_index=True)
        return members, falling[first]

    def flange(self, side: FlangeSide) -> Flange:
        """The deck or the bottom, at the part whose modulus is least for its own steel.

        The deck modulus is to the deck at side or the equivalent height, the bottom's to the base line.
        """
        properties = self.properties
        is_plate = ~self.points.on_profile
        band = FLANGE_BAND * (self.deck_at_side + properties.neutral_axis - properties.bottom)
        if side == FlangeSide.DECK:
            to_deck = np.where(is_plate, self.deck_line, np.minimum(self.heights, self.deck_line))
            return self._weakest(to_deck, self.heights >= self.deck_at_side - band)
        # A section drawn about another origin than the base line must not gain by it.
        is_on_base_line = properties.bottom > -iacs.DEEPEST_KEEL * (properties.top - properties.bottom)
        base_line = 0.0 if is_on_base_line else properties.bottom
        to_base_line = properties.neutral_axis - base_line
        to_bottom = np.where(is_plate, to_base_line, np.minimum(-self.heights, to_base_line))
        in_bottom = self.points.z <= max(properties.bottom, base_line) + band
        return self._weakest(to_bottom, in_bottom)

    def _weakest(self, levers: Array, among: Mask) -> Flange:
        # Among equals, name the point that lies farthest out.
        index = int(np.where(among, levers * self.k + 1e-9 * abs(self.heights), -np.inf).argmax())
        modulus = self.properties.inertia / float(levers[index])
        return Flange(
            modulus, float(self.k[index]), self.points.place(self.girder.section, index), float(levers[index])
        )


def _minimum_basis(ship: Ship, share: float) -> float:
    """f C L² B (C_B + 0.7)."""
    length = ship.particular("length")
    block = iacs.block_coefficient(ship)
    return share * iacs.wave_coefficient(length) * length**2 * ship.particular("breadth") * (block + 0.7)


def _minimum_steps(w: Working, ship: Ship, share: float) -> None:
    inputs.particular(w, ship, "L")
    inputs.particular(w, ship, "B")
    w.given("C_B", "Block coefficient", iacs.block_coefficient(ship), "", "Ship's particulars; at least 0.6")
    w.let("C", "Wave coefficient", iacs.wave_coefficient_formula(w["L"]))
    w.given("f", "Share of the gross minimum", share, "", "The check's factors")


def _steel_steps(w: Working, beam: Beam, place: Place, k: float) -> None:
    steel = inputs.steel(beam.girder.section, place.strake, of_profile=not place.part.is_plating)
    inputs.material_factor(w, k, steel)


def _deck_line_steps(w: Working, beam: Beam) -> None:
    """V_D, after z_n."""
    if beam.deck_line == beam.deck_at_side:
        height = beam.deck_at_side + beam.properties.neutral_axis
        w.given(
            "z_D", "Height of the deck at side", height, "m", "The depth, or the top of the section if lower"
        )
        w.let("V_D", "Lever to the deck at side", "z_D - z_n", "m")
        return
    point = int(beam.equivalent_heights.argmax())
    source = f"{beam.points.place(beam.girder.section, point).name}, which sets the equivalent deck line"
    w.given("z_T", "Height of the member above the deck", beam.points.z[point], "m", source)
    w.given(
        "y_T",
        "Its distance from the middle",
        abs(beam.points.y[point] - beam.properties.centroid_y),
        "m",
        source,
    )
    inputs.particular(w, beam.girder.ship, "B")
    w.let("V_D", "Lever to the equivalent deck line", "(z_T - z_n) * (0.9 + 0.2 * min(y_T / B, 0.5))", "m")


def _lever_steps(w: Working, beam: Beam, point: int) -> None:
    """The section's properties, and the lever V that the stress is really taken at."""
    points, height = beam.points, beam.heights[point]
    is_capped = beam.equivalent_deck and height > beam.deck_line
    level = beam.deck_line if is_capped else abs(height)
    is_tilted = beam.tilted_levers is not None and beam.tilted_levers[point] > level
    inputs.section(w, beam.properties, beam.basis, tilted=is_tilted)
    w.given("z", "Height of the point", points.z[point], "m", "As drawn")
    ratio = inputs.stiffness(w, points.stiffness[point])
    if beam.levers[point] < LEAST_LEVER:
        w.given("V", "Lever", LEAST_LEVER, "m", "The point lies on the neutral axis")
    elif is_tilted:
        w.given("y", "Offset of the point", points.y[point], "m", "As drawn")
        w.let("V", "Lever about the tilted axis", f"{ratio}abs({inputs.tilted_lever('y', 'z')})", "m")
    elif is_capped:
        _deck_line_steps(w, beam)
        w.let("V", "Lever; what stands above the deck line is taken at it", f"{ratio}V_D", "m")
    else:
        w.let("V", "Lever", f"{ratio}abs(z - z_n)", "m")


def modulus_check(beam: Beam, side: FlangeSide, *, share: float, permissible: float, clause: str) -> Check:
    """The minimum amidships. `permissible` is the stress for k = 1."""
    basis = _minimum_basis(beam.girder.ship, share)
    flange = beam.flange(side)
    level = "the deck at side or the equivalent height" if side == FlangeSide.DECK else "the base line"

    def work(w: Working) -> None:
        _minimum_steps(w, beam.girder.ship, share)
        _steel_steps(w, beam, flange.place, flange.k)
        w.let("Z_req", "Section modulus, required", "f * k * C * L**2 * B * (C_B + 0.7) / 10**6", "m3")
        inputs.section(w, beam.properties, beam.basis)
        if side == FlangeSide.DECK and flange.lever == beam.deck_line:
            _deck_line_steps(w, beam)
            lever = "V_D"
        else:
            height = w["z_n"] + (flange.lever if side == FlangeSide.DECK else -flange.lever)
            source = f"{level.capitalize()}, or a longitudinal of a weaker steel"
            w.given("z", "Height at which the modulus is taken", round(height, 12) + 0.0, "m", source)
            lever = "abs(z - z_n)"
        w.let("Z", "Section modulus, offered", f"I_y / {lever}", "m3")
        w.utilisation("Z_req / Z")

    return Check(
        name=f"Section modulus, {side}",
        direction="both",
        condition="",
        demand=basis * flange.k * 1e-6,
        capacity=flange.modulus,
        work=work,
        rule=beam.rule,
        clause=clause,
        kind=Kind.MODULUS,
        basis=f"{beam.basis}; to {level}",
        unit="m3",
        as_moment=permissible / flange.k * flange.modulus,
        place=flange.place,
        position=float(np.clip(beam.girder.position, *MIDSHIP_PART)),
    )


def inertia_check(beam: Beam, *, share: float, permissible: float, clause: str) -> Check:
    ship = beam.girder.ship
    basis = _minimum_basis(ship, share)

    def work(w: Working) -> None:
        _minimum_steps(w, ship, share)
        w.let("I_req", "Moment of inertia, required", "3 * f * C * L**3 * B * (C_B + 0.7) / 10**8", "m4")
        inputs.offered_inertia(w, beam.properties, beam.basis)

    return Check(
        name="Moment of inertia",
        direction="both",
        condition="",
        demand=3 * basis * ship.particular("length") * 1e-8,
        capacity=beam.properties.inertia,
        work=work,
        rule=beam.rule,
        clause=clause,
        kind=Kind.INERTIA,
        basis=beam.basis,
        unit="m4",
        as_moment=min(permissible / each.k * each.modulus for each in map(beam.flange, FlangeSide)),
        position=float(np.clip(beam.girder.position, *MIDSHIP_PART)),
    )


def stress_findings(
    beam: Beam, name: str, direction: str, load: Side, permissible: Side, *, clause: str, exemption: str
) -> Findings:
    """Each member at the point that is most utilised for its own steel. `permissible` is for k = 1."""
    levers = np.maximum(beam.levers, LEAST_LEVER)

    def check_at(point: int) -> Check:
        modulus = beam.properties.inertia / float(levers[point])
        k = float(beam.k[point])
        place = beam.points.place(beam.girder.section, point)

        def work(w: Working) -> None:
            load.write(w, "M", "Total moment", "MNm")
            _lever_steps(w, beam, point)
            _steel_steps(w, beam, place, k)
            permissible.write(w, "sigma_perm", "Permissible stress", "MPa")
            w.let("Z_req", "Section modulus, required", "M / sigma_perm", "m3")
            w.let("Z", "Section modulus, offered", "I_y / V", "m3")
            w.let("sigma", "Bending stress", "M / Z", "MPa")
            w.utilisation("sigma / sigma_perm")

        return Check(
            name=name,
            direction=direction,
            condition=load.condition,
            demand=load.value / modulus,
            capacity=permissible.value / k,
            work=work,
            rule=beam.rule,
            clause=clause,
            kind=Kind.BENDING_STRESS,
            basis=beam.basis,
            unit="MPa",
            as_moment=permissible.value / k * modulus,
            notes=() if beam.tilted_levers is None else (LOPSIDED_NOTE,),
            place=place,
            position=load.position,
        )

    members, points = beam.worst_points()
    yield Exempt(f"{exemption}: not part of the hull girder", outside_girder(beam.elements))
    yield MemberResults(
        name=f"{name}, {direction}",
        kind=Kind.BENDING_STRESS,
        members=beam.girder.members,
        indices=members,
        utilisation=(load.value / beam.properties.inertia * levers * beam.k / permissible.value)[points],
        check_at=lambda place: check_at(int(points[place])),
        lists_each_strake=False,
        rank=beam.severity[points],
    )


def over_k(stress: float) -> Side:
    source = "The rule's, or the user's, at this place"
    return Side(
        stress,
        "sigma_0 / k",
        lambda w: w.given("sigma_0", "Permissible stress for k = 1", stress, "MPa", source),
    )


def along_the_ship(position: float, *, ends: float, amidships: float) -> float:
    """A permissible stress: one value within 0.1 L of the ends, another from 0.3 L to 0.7 L."""
    return float(np.interp(position, (0.1, 0.3, 0.7, 0.9), (ends, amidships, amidships, ends)))
