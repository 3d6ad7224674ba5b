"""UR S11A's checks in bending: stiffness, yield and ultimate strength, all on the net section."""

from dataclasses import dataclass
from typing import NamedTuple

from engine.open_items import NotChecked
from engine.rules.check import Check, Kind
from engine.rules.common import elastic, iacs, inputs
from engine.rules.common.elastic import Beam
from engine.rules.common.equations import (
    Reference,
    Side,
    compare,
    loads_along,
    reduced_capacity,
)
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import Findings, Reads, Requirement, always
from engine.rules.rule_set import eased_factors
from engine.rules.s11a.scope import NAME, WHIPPING_FROM
from engine.rules.working import Working
from engine.section.members import MemberType
from engine.ship import Ship
from engine.strength.collapse import DIRECTIONS

STRONGEST_STEEL = 460.0
STRONGEST_STEELS_K = 0.62  # UR S33
PERMISSIBLE = Side(235 / 1.24, "235 / (1.24 * k)", lambda w: None)
WHIPPING = "Whipping in the ultimate strength (S11A.6.3). Give the society's factor to have it checked"


@dataclass(frozen=True, kw_only=True)
class S11AFactors(iacs.SteelFactors, iacs.StillWaterFactor):
    """`s11a_whipping` multiplies the wave moment, by the class society's own procedure (S11A.6.3)."""

    s11a_gamma_w: float = 1.2
    s11a_gamma_m: float = 1.05
    s11a_gamma_db: float = 1.15
    s11a_whipping: float | None = None

    def container_ship_factor(self, yield_stress: float) -> float:
        is_strongest = yield_stress >= STRONGEST_STEEL - 0.5
        return STRONGEST_STEELS_K if is_strongest else self.material_factor(yield_stress)


def _stiffness(girder: HullGirder, factors: S11AFactors, direction: str) -> Findings:
    length = girder.ship.particular("length")
    inertia = girder.capacity.net.inertia
    load = loads_along(girder, direction, {})

    def work(w: Working) -> None:
        inputs.particular(w, girder.ship, "L")
        load.write(w, "M", "Total moment", "MNm")
        w.let("I_req", "Moment of inertia, required", "1.55 * L * M / 10**4", "m4")
        inputs.offered_inertia(w, girder.capacity.net, "net")

    yield Check(
        name="Stiffness",
        direction=direction,
        condition=load.condition,
        demand=1.55e-4 * length * load.value,
        capacity=inertia,
        work=work,
        rule=NAME,
        clause=STIFFNESS.clause,
        kind=Kind.INERTIA,
        basis="net",
        unit="m4",
        as_moment=inertia / (1.55e-4 * length),
        position=load.position,
    )


def _bending_stress(girder: HullGirder, factors: S11AFactors, direction: str) -> Findings:
    beam = Beam(girder, rule=NAME, net=True, k=factors.container_ship_factor, equivalent_deck=False)
    load = loads_along(girder, direction, {})
    return elastic.stress_findings(
        beam, "Bending stress", direction, load, PERMISSIBLE, clause=BENDING_STRESS.clause, exemption="UR S5"
    )


class _UltimateSet(NamedTuple):
    direction: str
    whipping: float | None


def _ultimate_sets(ship: Ship, factors: S11AFactors) -> list[_UltimateSet]:
    whipping = dict.fromkeys([None, factors.s11a_whipping])
    return [_UltimateSet(direction, factor) for direction in DIRECTIONS for factor in whipping]


def _ultimate(girder: HullGirder, factors: S11AFactors, load_set: _UltimateSet) -> Findings:
    direction, whipping = load_set
    symbols = {"gamma_s": "γS", "s11a_gamma_w": "γW", "s11a_gamma_m": "γM", "s11a_gamma_db": "γDB"}
    yield from eased_factors(factors, S11AFactors(), at_least=symbols)
    if factors.s11a_whipping is None and girder.ship.particular("breadth") > WHIPPING_FROM:
        yield NotChecked(WHIPPING)
    gamma_db = factors.s11a_gamma_db if direction == "hogging" else 1.0
    capacity = reduced_capacity(girder.capacity.ultimate(direction), factors.s11a_gamma_m, gamma_db)
    name, clause, on_wave = "S11A ultimate", ULTIMATE.clause, {"gamma_W": factors.s11a_gamma_w}
    if whipping is not None:
        name, clause, on_wave = f"{name} with whipping", "S11A.6.3", on_wave | {"f_whip": whipping}
    demand = loads_along(girder, direction, on_wave, factors.gamma_s)
    yield compare(name, direction, demand, capacity, Reference(NAME, clause))


STIFFNESS = Requirement(
    key="stiffness",
    title="Stiffness",
    clause="S11A.3.2",
    kind=Kind.INERTIA,
    members=MemberType.GIRDER,
    reads=Reads.MOMENTS | Reads.CORROSION_ADDITIONS,
    load_sets=always(*DIRECTIONS),
    evaluate=_stiffness,
)
BENDING_STRESS = Requirement(
    key="bending stress",
    title="Bending stress",
    clause="S11A.3.3.2",
    kind=Kind.BENDING_STRESS,
    members=MemberType.PLATING | MemberType.LONGITUDINAL,
    reads=Reads.MOMENTS | Reads.CORROSION_ADDITIONS,
    load_sets=always(*DIRECTIONS),
    evaluate=_bending_stress,
)
ULTIMATE = Requirement(
    key="ultimate",
    title="Ultimate strength",
    clause="S11A.5",
    kind=Kind.ULTIMATE,
    members=MemberType.GIRDER,
    reads=Reads.MOMENTS | Reads.RULE_CURVES | Reads.CORROSION_ADDITIONS,
    load_sets=_ultimate_sets,
    evaluate=_ultimate,
)
