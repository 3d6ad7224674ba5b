"""Section modulus, inertia and bending stress in the form of UR S7 and S11, which the CSR also takes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from engine.rules import iacs
from engine.rules.check import Check, Term, moment
from engine.rules.girder import Girder
from engine.section.properties import FLANGE_BAND, SectionProperties
from engine.strength.collapse import DIRECTIONS

AT_SIDE = "; to the deck at side, or the rule's equivalent height"
MIDSHIP_PART = (0.3, 0.7)


@dataclass(frozen=True, kw_only=True)
class ElasticFactors:
    """`net_minimum` is the share of UR S7's minima that a net section must reach."""

    permissible_stress: float = 175.0
    net_minimum: float = 0.9


class _Flange(NamedTuple):
    name: str
    modulus: float
    k: float


def _flanges(girder: Girder, properties: SectionProperties) -> tuple[_Flange, _Flange]:
    """The deck modulus is to the deck at side, unless camber or a coaming stands well above it.

    Each plate at that level is taken with its own steel, so that a coaming's grade does not help the deck.
    """
    axis = properties.neutral_axis
    breadth = girder.ship.particular("breadth")
    level = min(properties.bottom + girder.ship.particular("depth"), properties.top)
    decks = []
    for plate in girder.capacity.elements.plates:
        if plate.line.bounds()[3] >= level - FLANGE_BAND * (level - properties.bottom):
            raised = max(
                (z - axis) * (0.9 + 0.2 * min(abs(y - properties.centroid_y) / breadth, 0.5))
                for y, z in plate.line.points()
            )
            height = max(level - axis, raised)
            if height > 0:
                k = iacs.material_factor(plate.strake.material.yield_stress)
                decks.append(_Flange("deck", properties.inertia / height, k))
    bottom = _Flange("bottom", properties.bottom_modulus, iacs.material_factor(properties.bottom_yield))
    return _weakest(decks), bottom


def _weakest(flanges: Iterable[_Flange]) -> _Flange:
    return min(flanges, key=lambda flange: flange.modulus / flange.k)


def modulus_checks(
    girder: Girder, factors: ElasticFactors, *, net: bool, source: str, notes: tuple[str, ...]
) -> Iterator[Check]:
    """These minima hold only in the midship part."""
    if not MIDSHIP_PART[0] <= girder.section.position <= MIDSHIP_PART[1]:
        return
    properties = girder.capacity.net if net else girder.capacity.gross
    share = factors.net_minimum if net else 1.0
    length = girder.ship.particular("length")
    breadth = girder.ship.particular("breadth")
    block = iacs.block_coefficient(girder.ship)
    coefficient = iacs.wave_coefficient(length)
    terms = {
        "f": Term(share),
        "C": Term(coefficient),
        "L": Term(length),
        "B": Term(breadth),
        "C_B": Term(block),
    }
    basis = share * coefficient * length**2 * breadth * (block + 0.7)
    allowed_moments = []
    for flange in _flanges(girder, properties):
        allowed_moments.append(factors.permissible_stress / flange.k * flange.modulus)
        height = AT_SIDE if flange.name == "deck" else ""
        yield Check(
            name=f"Section modulus, {flange.name}",
            direction="both",
            condition="",
            demand=basis * flange.k * 1e-6,
            capacity=flange.modulus,
            formula="f · k · C · L^2 · B · (C_B + 0.7) · 10^{-6} ≤ Z",
            terms=terms | {"k": Term(flange.k), "Z": Term(flange.modulus)},
            source=f"{source}{height}; in m and m³",
            unit="m3",
            as_moment=allowed_moments[-1],
            notes=notes,
        )
    yield Check(
        name="Moment of inertia",
        direction="both",
        condition="",
        demand=3 * basis * length * 1e-8,
        capacity=properties.inertia,
        formula="f · 3 · C · L^3 · B · (C_B + 0.7) · 10^{-8} ≤ I",
        terms=terms | {"I": Term(properties.inertia)},
        source=f"{source}; in m and m⁴",
        unit="m4",
        as_moment=min(allowed_moments),
        notes=notes,
    )


def stress_checks(girder: Girder, factors: ElasticFactors, *, notes: tuple[str, ...]) -> Iterator[Check]:
    flange = _weakest(_flanges(girder, girder.capacity.gross))
    allowed = factors.permissible_stress / flange.k
    for direction in DIRECTIONS:
        case = max(girder.loads(direction).cases, key=lambda case: case.still_water + case.wave)
        yield Check(
            name=f"Bending stress, {flange.name}",
            direction=direction,
            condition=case.condition,
            demand=(case.still_water + case.wave) / flange.modulus,
            capacity=allowed,
            formula="{M_sw + M_w}/{Z} ≤ {σ_0}/{k}",
            terms={
                "M_sw": moment(case.still_water),
                "M_w": moment(case.wave),
                "Z": Term(flange.modulus, "m3"),
                "σ_0": Term(factors.permissible_stress, "MPa"),
                "k": Term(flange.k),
            },
            source="UR S11, gross",
            unit="MPa",
            as_moment=allowed * flange.modulus,
            notes=notes,
        )
