"""The CSR's ultimate strength of the intact hull girder (5/2), on the net section."""

from engine.loads.envelope import Condition
from engine.loads.ship_loads import ConditionLoads
from engine.open_items import OpenItem
from engine.rules.check import Check, Kind
from engine.rules.common.equations import Reference, cases_along, combined_loads, compare, reduced_capacity
from engine.rules.common.load_working import Bending
from engine.rules.csr.factors import EMPTY_HOLD_FACTOR, CsrFactors
from engine.rules.csr.loads.hull_girder import CSR_LOADS, LoadSet, moment_sets, total_moment
from engine.rules.csr.scope import NAME
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import Exempt, Findings, LeftOpen, Reads, Requirement, always
from engine.rules.rule_set import eased, eased_factors
from engine.section.members import MemberType
from engine.ship import ShipType

RULE = CsrFactors()
ULTIMATE_NAMES = {
    Condition.SEAGOING: "CSR ultimate, scenario A",
    Condition.HARBOUR: "CSR ultimate, harbour",
    Condition.FLOODED: "CSR ultimate, flooded",
}
ULTIMATE = Reference(NAME, "5/2 [2]")
PROPOSED_FACTORS = (
    "The wave factors 1.05 and 1.15 are a paper's proposal for Rec. 34 Rev.2; they are no rule."
)
NO_NOTATION = "No notation is given, so γDB is that of a BC-A's empty hold. A BC-B or BC-C takes 1.1."
BOUNDED_FULL_LOAD = (
    "No full-load condition gives the sagging moment at this section, so scenario B takes the permissible "
    "one, which no full load may exceed."
)


def _eased_ultimate_factors(girder: HullGirder, factors: CsrFactors) -> Findings:
    if factors.rev2_proposal:
        yield OpenItem(PROPOSED_FACTORS, "rev2_proposal")
    symbols = {"gamma_s": "γS", "gamma_w_a": "γW", "f_beta": "fβ", "gamma_m": "γM"}
    if girder.ship.kind == ShipType.TANKER:
        symbols["gamma_w_b"] = "γW of scenario B"
    yield from eased_factors(factors, RULE, at_least=symbols)
    used, rule = (each.double_bottom_factor(girder.ship, "hogging") for each in (factors, RULE))
    yield from eased("γDB", "gamma_db", used, rule)


def _scenario_a(girder: HullGirder, factors: CsrFactors, load_set: LoadSet) -> Findings:
    condition, direction = load_set
    if condition not in girder.rule.service_conditions(girder.ship):
        # The rule set says so, if it is the CSR; any other only borrows this check for information.
        yield Exempt(f"{girder.rule.title} has no loads for the {condition} condition")
        return
    yield from _eased_ultimate_factors(girder, factors)
    gamma_w, _ = factors.csr_wave_factors
    loads = (
        total_moment(each, load_set, f_beta=factors.f_beta, gamma_w=gamma_w, gamma_s=factors.gamma_s)
        for each in girder.along
    )
    load = max(loads, key=lambda each: round(each.value, 9))
    yield from girder.lacking(condition, direction, CSR_LOADS)
    gamma_db = 1.0 if condition == Condition.FLOODED else factors.double_bottom_factor(girder.ship, direction)
    capacity = reduced_capacity(girder.capacity.ultimate(direction), factors.gamma_m, gamma_db)
    notes = [PROPOSED_FACTORS] if factors.rev2_proposal else []
    if gamma_db == EMPTY_HOLD_FACTOR and not (girder.ship.notation or girder.ship.empty_holds):
        notes.append(NO_NOTATION)
    yield compare(ULTIMATE_NAMES[condition], direction, load, capacity, ULTIMATE, notes)


def _scenario_b(girder: HullGirder, factors: CsrFactors, direction: str) -> Findings:
    """A tanker at homogeneous full load. Without that moment, a pass on the permissible one settles it."""
    if girder.ship.kind != ShipType.TANKER:
        yield Exempt("5/2 [2.2.1]: scenario B is for oil tankers")
        return
    _, gamma_w = factors.csr_wave_factors
    cases = cases_along(girder, direction)
    full_load = [case for case in cases if case.full_load]
    unknown = (
        {case.position for case in full_load if not case.source.is_given} if full_load else set(girder.places)
    )
    capacity = reduced_capacity(girder.capacity.ultimate(direction), factors.gamma_m, 1.0)

    def under(loads: list[ConditionLoads], *notes: str) -> Check:
        on_wave = {"gamma_W": gamma_w, "f_beta": factors.f_beta}
        demand = combined_loads(loads, on_wave, factors.gamma_s, Bending(girder.ship_loads, direction))
        return compare("CSR ultimate, scenario B", direction, demand, capacity, ULTIMATE, notes)

    known = [case for case in full_load if case.source.is_given]
    checks = [under(known)] if known else []
    if unknown:
        bounded = under([case for case in cases if case.position in unknown], BOUNDED_FULL_LOAD)
        if bounded.passed or girder.on_safe_side:
            checks.append(bounded)
        else:
            text = (
                "CSR scenario B needs the sagging moment of a loading condition that is marked as full load."
            )
            if known:
                text += f" At x/L = {bounded.position:.4g} only a weight table gives it."
            yield LeftOpen(OpenItem(text, "conditions"))
    yield from sorted(checks, key=lambda check: check.utilisation)[-1:]


SCENARIO_A = Requirement(
    key="ultimate",
    title="Ultimate strength",
    clause=ULTIMATE.clause,
    kind=Kind.ULTIMATE,
    members=MemberType.GIRDER,
    reads=Reads.MOMENTS | Reads.RULE_CURVES | Reads.CORROSION_ADDITIONS,
    load_sets=moment_sets,
    evaluate=_scenario_a,
)
SCENARIO_B = Requirement(
    key="ultimate at full load",
    title="Ultimate strength, scenario B",
    clause=ULTIMATE.clause,
    kind=Kind.ULTIMATE,
    members=MemberType.GIRDER,
    reads=Reads.MOMENTS | Reads.FULL_LOAD | Reads.RULE_CURVES | Reads.CORROSION_ADDITIONS,
    load_sets=always("sagging"),
    evaluate=_scenario_b,
)
