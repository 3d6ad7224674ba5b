"""Section modulus, inertia and bending stress (UR S7 and S11; the CSR's minima are on net scantlings)."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from engine.loads import rules
from engine.rules.check import Check, Term, moment
from engine.rules.criteria import Criteria
from engine.rules.girder import Girder
from engine.section.properties import FLANGE_BAND, SectionProperties
from engine.strength.collapse import DIRECTIONS

AT_SIDE = "; to the deck at side, or the rule's equivalent height"
MIDSHIP_PART = (0.3, 0.7)


class _Flange(NamedTuple):
    name: str
    modulus: float
    k: float


def _flanges(girder: Girder, properties: SectionProperties) -> tuple[_Flange, _Flange]:
    """The deck modulus is to the deck at side, unless camber or a coaming stands well above it.

    Each plate at that level is taken with its own steel, so that a coaming's grade does not help the deck.
    """
    axis, breadth = properties.neutral_axis, girder.ship.particular("breadth")
    level = min(properties.bottom + girder.ship.particular("depth"), properties.top)
    decks = []
    for plate in girder.capacity.elements.plates:
        if plate.line.bounds()[3] >= level - FLANGE_BAND * (level - properties.bottom):
            raised = max(
                (z - axis) * (0.9 + 0.2 * min(abs(y - properties.centroid_y) / breadth, 0.5))
                for y, z in plate.line.points()
            )
            if (height := max(level - axis, raised)) > 0:
                k = rules.material_factor(plate.strake.material.yield_stress)
                decks.append(_Flange("deck", properties.inertia / height, k))
    bottom = _Flange("bottom", properties.bottom_modulus, rules.material_factor(properties.bottom_yield))
    return _weakest(decks), bottom


def _weakest(flanges: Iterable[_Flange]) -> _Flange:
    return min(flanges, key=lambda flange: flange.modulus / flange.k)


def _coverage(girder: Girder) -> tuple[str, ...]:
    return rules.range_warnings(girder.ship, "CSR" if rules.usual_rule(girder.ship) == "CSR" else "S11")


def modulus_checks(girder: Girder, criteria: Criteria) -> Iterator[Check]:
    """These minima hold only in the midship part."""
    if not MIDSHIP_PART[0] <= girder.section.position <= MIDSHIP_PART[1]:
        return
    ship, is_net = girder.ship, girder.settings.rule_for(girder.ship) == "CSR"
    properties = girder.capacity.net if is_net else girder.capacity.gross
    length, breadth, block = (
        ship.particular("length"),
        ship.particular("breadth"),
        max(ship.particular("block_coefficient"), 0.6),
    )
    share, coefficient = criteria.net_minimum if is_net else 1.0, rules.wave_coefficient(length)
    terms = {
        "f": Term(share),
        "C": Term(coefficient),
        "L": Term(length),
        "B": Term(breadth),
        "C_B": Term(block),
    }
    basis = share * coefficient * length**2 * breadth * (block + 0.7)
    source, notes = "CSR, net" if is_net else "UR S7 and S11, gross", _coverage(girder)
    flanges = _flanges(girder, properties)
    allowed = [criteria.permissible_stress / flange.k * flange.modulus for flange in flanges]
    for flange, as_moment in zip(flanges, allowed, strict=True):
        yield Check(
            f"Section modulus, {flange.name}",
            "both",
            "",
            basis * flange.k * 1e-6,
            flange.modulus,
            "f · k · C · L^2 · B · (C_B + 0.7) · 10^{-6} ≤ Z",
            terms | {"k": Term(flange.k), "Z": Term(flange.modulus)},
            f"{source}{AT_SIDE * (flange.name == 'deck')}; in m and m³",
            "m3",
            as_moment,
            notes,
        )
    yield Check(
        "Moment of inertia", "both", "", 3 * basis * length * 1e-8, properties.inertia,
        "f · 3 · C · L^3 · B · (C_B + 0.7) · 10^{-8} ≤ I", terms | {"I": Term(properties.inertia)},
        f"{source}; in m and m⁴", "m4", min(allowed), notes,
    )  # fmt: skip


def stress_checks(girder: Girder, criteria: Criteria) -> Iterator[Check]:
    flange = _weakest(_flanges(girder, girder.capacity.gross))
    allowed, notes = criteria.permissible_stress / flange.k, _coverage(girder)
    if rules.usual_rule(girder.ship) == "CSR":
        notes += ("The stress check is that of UR S11, on gross scantlings. The CSR's own is not made.",)
    for direction in DIRECTIONS:
        case = max(girder.loads(direction).cases, key=lambda case: case.still_water + case.wave)
        terms = {"M_sw": moment(case.still_water), "M_w": moment(case.wave), "Z": Term(flange.modulus, "m3")}
        yield Check(
            f"Bending stress, {flange.name}",
            direction,
            case.condition,
            (case.still_water + case.wave) / flange.modulus,
            allowed,
            "{M_sw + M_w}/{Z} ≤ {σ_0}/{k}",
            terms | {"σ_0": Term(criteria.permissible_stress, "MPa"), "k": Term(flange.k)},
            "UR S11, gross",
            "MPa",
            allowed * flange.modulus,
            notes,
        )
