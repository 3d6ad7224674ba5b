"""The CSR's checks of the intact hull girder in bending (5/1, 5/2), all on the net section."""

import numpy as np

from engine.loads.ship_loads import ASSUMED, FLOOR, is_midship
from engine.open_items import NotChecked, OpenItem
from engine.rules.common import elastic
from engine.rules.common import open_items as iacs_gaps
from engine.rules.common.elastic import Beam
from engine.rules.common.equations import Clause, Side, combined_loads, compare, reduced_capacity
from engine.rules.csr.factors import CsrFactors
from engine.rules.csr.loads.hull_girder import CSR_LOADS, condition_loads
from engine.rules.csr.scope import NAME
from engine.rules.hull_girder import HullGirder
from engine.rules.rule_set import Findings, eased, eased_factors
from engine.strength.collapse import DIRECTIONS

RULE = CsrFactors()
MATERIAL_FACTORS = {235: 1.0, 315: 0.78, 355: 0.72, 390: 0.68}  # by yield stress (3/1 [2.2.1])
# MPa for k = 1 (5/1 [2.2]).
PERMISSIBLE_STRESSES = {
    "seagoing": {"ends": 140.0, "amidships": 190.0},
    "harbour": {"ends": 105.0, "amidships": 143.0},
    "flooded": {"ends": 140.0, "amidships": 190.0},
}
ULTIMATE_NAMES = {
    "seagoing": "CSR ultimate, scenario A",
    "harbour": "CSR ultimate, harbour",
    "flooded": "CSR ultimate, flooded",
}
ULTIMATE = Clause(NAME, "5/2 [2]")
PROPOSED_FACTORS = (
    "The wave factors 1.05 and 1.15 are a paper's proposal for Rec. 34 Rev.2; they are no rule."
)
BOUNDED_FULL_LOAD = (
    "No full-load condition gives the sagging moment at this section, so scenario B takes the permissible "
    "one, which no full load may exceed."
)


def material_factor(yield_stress: float) -> float:
    """k, interpolated between the grades. A softer metal takes it in proportion."""
    if yield_stress < 235:
        return 235 / yield_stress
    return float(np.interp(yield_stress, list(MATERIAL_FACTORS), list(MATERIAL_FACTORS.values())))


def net_beam(girder: HullGirder) -> Beam:
    return Beam(girder, rule=NAME, net=True, k=material_factor, equivalent_deck=True)


def modulus_checks(girder: HullGirder, factors: CsrFactors) -> Findings:
    if not is_midship(girder.section.position):
        return
    yield from iacs_gaps.corrosion_gaps(girder.section)
    yield from eased("The net share of the minima", "net_minimum", factors.net_minimum, RULE.net_minimum)
    yield from elastic.minimum_checks(
        net_beam(girder),
        share=factors.net_minimum,
        permissible=PERMISSIBLE_STRESSES["seagoing"]["amidships"],
        modulus_clause="5/1 [2.3]",
        inertia_clause="5/1 [2.3]",
    )


def stress_checks(girder: HullGirder, factors: CsrFactors) -> Findings:
    yield from iacs_gaps.corrosion_gaps(girder.section)
    yield from eased("fβ", "f_beta", factors.f_beta, RULE.f_beta)
    beam = net_beam(girder)
    for direction in DIRECTIONS:
        yield from _floors_taken(girder, direction)
        for condition, load, gaps in condition_loads(girder, direction, f_beta=factors.f_beta):
            yield from gaps
            stress = elastic.along_the_ship(girder.section.position, **PERMISSIBLE_STRESSES[condition])
            name = f"Bending stress, {condition}"
            yield from elastic.stress_findings(
                beam, name, direction, load, elastic.over_k(stress), clause="5/1 [2.2]"
            )


def _floors_taken(girder: HullGirder, direction: str) -> Findings:
    """A floor is a value that a design may take, but only the loading manual shows that it suffices."""
    loads = girder.loads_under(CSR_LOADS)
    floored = [
        condition
        for condition in loads.rule.service_conditions(girder.ship)
        if loads.permissible(condition, direction, girder.section.position).source == FLOOR
    ]
    if floored:
        yield NotChecked(
            f"That every loading stays within the CSR's least moments, taken for: {', '.join(floored)}"
        )


def _eased_ultimate_factors(girder: HullGirder, factors: CsrFactors) -> Findings:
    if factors.rev2_proposal:
        yield OpenItem(PROPOSED_FACTORS, "rev2_proposal")
    symbols = {"gamma_s": "γS", "gamma_w_a": "γW", "f_beta": "fβ", "gamma_m": "γM"}
    if girder.ship.kind == "tanker":
        symbols["gamma_w_b"] = "γW of scenario B"
    yield from eased_factors(factors, RULE, at_least=symbols)
    used, rule = (each.double_bottom_factor(girder.ship, "hogging") for each in (factors, RULE))
    yield from eased("γDB", "gamma_db", used, rule)


def ultimate_checks(girder: HullGirder, factors: CsrFactors) -> Findings:
    yield from iacs_gaps.corrosion_gaps(girder.section)
    yield from iacs_gaps.curve_gaps(girder.section)
    yield from _eased_ultimate_factors(girder, factors)
    gamma_w, _ = factors.csr_wave_factors
    notes = [PROPOSED_FACTORS] if factors.rev2_proposal else []
    for direction in DIRECTIONS:
        ultimate = girder.capacity.ultimate(direction)
        loads = condition_loads(
            girder, direction, f_beta=factors.f_beta, gamma_w=gamma_w, gamma_s=factors.gamma_s
        )
        for condition, load, gaps in loads:
            if condition not in girder.rule.service_conditions(girder.ship):
                continue
            yield from gaps
            gamma_db = 1.0 if condition == "flooded" else factors.double_bottom_factor(girder.ship, direction)
            capacity = reduced_capacity(ultimate, factors.gamma_m, gamma_db)
            yield compare(ULTIMATE_NAMES[condition], direction, load, capacity, ULTIMATE, notes)
    if girder.ship.kind == "tanker":
        capacity = reduced_capacity(girder.capacity.ultimate("sagging"), factors.gamma_m, 1.0)
        yield from _scenario_b(girder, factors, capacity)


def _scenario_b(girder: HullGirder, factors: CsrFactors, capacity: Side) -> Findings:
    """A tanker at homogeneous full load. Without that moment, a pass on the permissible one settles it."""
    _, gamma_w = factors.csr_wave_factors
    cases = girder.loads("sagging").cases
    full_load = [case for case in cases if case.full_load]
    is_known = bool(full_load) and all(case.source != ASSUMED for case in full_load)
    on_wave = {"γ_W": gamma_w, "f_β": factors.f_beta}
    demand = combined_loads(full_load if is_known else cases, on_wave, factors.gamma_s)
    notes = [] if is_known else [BOUNDED_FULL_LOAD]
    check = compare("CSR ultimate, scenario B", "sagging", demand, capacity, ULTIMATE, notes)
    if is_known or check.passed:
        yield check
    else:
        text = "CSR scenario B needs the sagging moment of a loading condition that is marked as full load."
        yield OpenItem(text, "conditions")
