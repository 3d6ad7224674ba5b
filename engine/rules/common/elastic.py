"""Section modulus, inertia and bending stress, in the forms that the IACS rules share."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np

from engine.loads.ship_loads import MIDSHIP_PART
from engine.rules.check import Check, Kind, Place, Term
from engine.rules.common import iacs
from engine.rules.common.equations import Side
from engine.rules.common.stress_points import lopsided_levers, outside_girder, stress_points
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import Exempt, Findings, MemberResults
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
    def deck_line(self) -> float:
        """V_D: the deck at side, or (z - z_n)(0.9 + 0.2 y/B) of what stands higher by that measure."""
        across = abs(self.points.y - self.properties.centroid_y) / self.girder.ship.particular("breadth")
        equivalent = self.heights * (0.9 + 0.2 * np.minimum(across, 0.5))
        return max(self.deck_at_side, float(equivalent.max()))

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
        return Flange(modulus, float(self.k[index]), self.points.place(self.girder.section, index))


def _minimum_basis(ship: Ship, share: float) -> tuple[float, dict[str, Term]]:
    """f C L² B (C_B + 0.7), and its terms."""
    length = ship.particular("length")
    breadth = ship.particular("breadth")
    block = iacs.block_coefficient(ship)
    coefficient = iacs.wave_coefficient(length)
    terms = {"f": share, "C": coefficient, "L": length, "B": breadth, "C_B": block}
    basis = share * coefficient * length**2 * breadth * (block + 0.7)
    return basis, {symbol: Term(value) for symbol, value in terms.items()}


def modulus_check(beam: Beam, side: FlangeSide, *, share: float, permissible: float, clause: str) -> Check:
    """The minimum amidships. `permissible` is the stress for k = 1."""
    basis, terms = _minimum_basis(beam.girder.ship, share)
    flange = beam.flange(side)
    level = "the deck at side or the equivalent height" if side == FlangeSide.DECK else "the base line"
    return Check(
        name=f"Section modulus, {side}",
        direction="both",
        condition="",
        demand=basis * flange.k * 1e-6,
        capacity=flange.modulus,
        formula="f · k · C · L^2 · B · (C_B + 0.7) · 10^{-6} ≤ Z",
        terms=terms | {"k": Term(flange.k), "Z": Term(flange.modulus)},
        rule=beam.rule,
        clause=clause,
        kind=Kind.MODULUS,
        basis=f"{beam.basis}; to {level}; in m and m³",
        unit="m3",
        as_moment=permissible / flange.k * flange.modulus,
        place=flange.place,
        position=float(np.clip(beam.girder.position, *MIDSHIP_PART)),
    )


def inertia_check(beam: Beam, *, share: float, permissible: float, clause: str) -> Check:
    ship = beam.girder.ship
    basis, terms = _minimum_basis(ship, share)
    return Check(
        name="Moment of inertia",
        direction="both",
        condition="",
        demand=3 * basis * ship.particular("length") * 1e-8,
        capacity=beam.properties.inertia,
        formula="f · 3 · C · L^3 · B · (C_B + 0.7) · 10^{-8} ≤ I",
        terms=terms | {"I": Term(beam.properties.inertia)},
        rule=beam.rule,
        clause=clause,
        kind=Kind.INERTIA,
        basis=f"{beam.basis}; in m and m⁴",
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
        return Check(
            name=name,
            direction=direction,
            condition=load.condition,
            demand=load.value / modulus,
            capacity=permissible.value / k,
            formula=f"{{{load.formula}}}/{{Z}} ≤ {permissible.formula}",
            terms=load.terms | permissible.terms | {"Z": Term(modulus, "m3"), "k": Term(k)},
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
    return Side(stress, "{σ_0}/{k}", {"σ_0": Term(stress, "MPa")})


def along_the_ship(position: float, *, ends: float, amidships: float) -> float:
    """A permissible stress: one value within 0.1 L of the ends, another from 0.3 L to 0.7 L."""
    return float(np.interp(position, (0.1, 0.3, 0.7, 0.9), (ends, amidships, amidships, ends)))
