"""UR S11A's checks in bending: stiffness, yield and ultimate strength, all on the net section."""

from dataclasses import dataclass

from engine.rules.check import Check, Term
from engine.rules.common import elastic, iacs
from engine.rules.common import open_items as iacs_gaps
from engine.rules.common.elastic import Beam
from engine.rules.common.equations import Clause, Side, combined_loads, compare, reduced_capacity
from engine.rules.hull_girder import HullGirder
from engine.rules.rule_set import Findings, eased_factors
from engine.rules.s11a.scope import NAME
from engine.strength.collapse import DIRECTIONS

STRONGEST_STEEL = 460.0
STRONGEST_STEELS_K = 0.62  # UR S33
PERMISSIBLE = Side(235 / 1.24, "{235}/{1.24 · k}", {})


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


def net_beam(girder: HullGirder, factors: S11AFactors) -> Beam:
    return Beam(girder, rule=NAME, net=True, k=factors.container_ship_factor, equivalent_deck=False)


def stiffness_checks(girder: HullGirder, factors: S11AFactors) -> Findings:
    yield from iacs_gaps.corrosion_gaps(girder.section)
    length = girder.ship.particular("length")
    inertia = girder.capacity.net.inertia
    for direction in DIRECTIONS:
        load = combined_loads(girder.loads(direction).cases, {})
        yield Check(
            name="Stiffness",
            direction=direction,
            condition=load.condition,
            demand=1.55e-4 * length * load.value,
            capacity=inertia,
            formula=f"1.55 · 10^{{-4}} · L · ({load.formula}) ≤ I",
            terms=load.terms | {"L": Term(length), "I": Term(inertia)},
            rule=NAME,
            clause="S11A.3.2",
            kind="inertia",
            basis="net; in m, MNm and m⁴",
            unit="m4",
            as_moment=inertia / (1.55e-4 * length),
        )


def stress_checks(girder: HullGirder, factors: S11AFactors) -> Findings:
    yield from iacs_gaps.corrosion_gaps(girder.section)
    beam = net_beam(girder, factors)
    for direction in DIRECTIONS:
        load = combined_loads(girder.loads(direction).cases, {})
        yield from elastic.stress_findings(
            beam, "Bending stress", direction, load, PERMISSIBLE, clause="S11A.3.3.2"
        )


def ultimate_checks(girder: HullGirder, factors: S11AFactors) -> Findings:
    yield from iacs_gaps.corrosion_gaps(girder.section)
    yield from iacs_gaps.curve_gaps(girder.section)
    symbols = {"gamma_s": "γS", "s11a_gamma_w": "γW", "s11a_gamma_m": "γM", "s11a_gamma_db": "γDB"}
    yield from eased_factors(factors, S11AFactors(), at_least=symbols)
    for direction in DIRECTIONS:
        gamma_db = factors.s11a_gamma_db if direction == "hogging" else 1.0
        capacity = reduced_capacity(girder.capacity.ultimate(direction), factors.s11a_gamma_m, gamma_db)
        cases = girder.loads(direction).cases
        on_wave = {"γ_W": factors.s11a_gamma_w}
        demand = combined_loads(cases, on_wave, factors.gamma_s)
        yield compare("S11A ultimate", direction, demand, capacity, Clause(NAME, "S11A.5"))
        if factors.s11a_whipping is not None:
            demand = combined_loads(cases, on_wave | {"f_whip": factors.s11a_whipping}, factors.gamma_s)
            yield compare(
                "S11A ultimate with whipping", direction, demand, capacity, Clause(NAME, "S11A.6.3")
            )
