"""The CSR's checks of the intact hull girder in bending."""

from collections.abc import Iterator

from engine.rules import elastic
from engine.rules.check import Check
from engine.rules.csr.factors import CsrFactors
from engine.rules.csr.scope import range_warnings
from engine.rules.equations import compare, factored_loads, reduced_capacity
from engine.rules.girder import Girder
from engine.strength.collapse import DIRECTIONS

SOURCE = "CSR, net"
GROSS_STRESS = "The stress check is that of UR S11, on gross scantlings. The CSR's own is not made."
PROPOSED_FACTORS = (
    "The wave factors 1.05 and 1.15 are a paper's proposal for Rec. 34 Rev.2; they are no rule."
)
NO_FULL_LOAD = "CSR scenario B is not checked: no loading condition is marked as full load."


def modulus_checks(girder: Girder, factors: CsrFactors) -> Iterator[Check]:
    return elastic.modulus_checks(girder, factors, net=True, source=SOURCE, notes=range_warnings(girder.ship))


def stress_checks(girder: Girder, factors: CsrFactors) -> Iterator[Check]:
    return elastic.stress_checks(girder, factors, notes=(*range_warnings(girder.ship), GROSS_STRESS))


def ultimate_checks(girder: Girder, factors: CsrFactors) -> Iterator[Check]:
    ship = girder.ship
    gamma_w_a, gamma_w_b = factors.csr_wave_factors
    notes = list(range_warnings(ship))
    if factors.rev2_proposal:
        notes.append(PROPOSED_FACTORS)
    for direction in DIRECTIONS:
        gamma_db = factors.double_bottom_factor(ship, direction)
        capacity = reduced_capacity(girder.capacity.ultimate(direction), factors.gamma_m, gamma_db)
        cases = girder.loads(direction).cases
        full_load = [case for case in cases if case.full_load]
        has_scenario_b = direction == "sagging" and ship.kind == "tanker"
        if has_scenario_b and not full_load:
            notes.append(NO_FULL_LOAD)
        demand = factored_loads(cases, factors.gamma_s, gamma_w_a, factors.f_beta)
        yield compare("CSR ultimate, scenario A", direction, demand, capacity, source=SOURCE, notes=notes)
        if has_scenario_b and full_load:
            demand = factored_loads(full_load, factors.gamma_s, gamma_w_b, factors.f_beta)
            yield compare("CSR ultimate, scenario B", direction, demand, capacity, source=SOURCE, notes=notes)
