"""The CSR's section modulus, inertia and bending stress (5/1 [2]), on the net section."""

import numpy as np

from engine.loads.envelope import Condition
from engine.loads.ship_loads import Source
from engine.open_items import NotChecked
from engine.rules.check import Kind
from engine.rules.common import elastic
from engine.rules.common.elastic import Beam, FlangeSide
from engine.rules.csr.factors import CsrFactors
from engine.rules.csr.loads.hull_girder import CSR_LOADS, LoadSet, moment_sets, total_moment
from engine.rules.csr.scope import NAME
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import Exempt, Findings, Reads, Requirement, always
from engine.rules.rule_set import eased
from engine.section.members import MemberType

MATERIAL_FACTORS = {235: 1.0, 315: 0.78, 355: 0.72, 390: 0.68}  # by yield stress (3/1 [2.2.1])
# MPa for k = 1 (5/1 [2.2]).
PERMISSIBLE_STRESSES = {
    Condition.SEAGOING: {"ends": 140.0, "amidships": 190.0},
    Condition.HARBOUR: {"ends": 105.0, "amidships": 143.0},
    Condition.FLOODED: {"ends": 140.0, "amidships": 190.0},
}
MIDSHIP_STRESS = PERMISSIBLE_STRESSES[Condition.SEAGOING]["amidships"]
OUTSIDE_MIDSHIP_PART = Exempt("5/1 [2.3]: the minima hold within 0.4 L amidships")


def material_factor(yield_stress: float) -> float:
    """k, interpolated between the grades. A softer metal takes it in proportion."""
    if yield_stress < 235:
        return 235 / yield_stress
    return float(np.interp(yield_stress, list(MATERIAL_FACTORS), list(MATERIAL_FACTORS.values())))


def net_beam(girder: HullGirder) -> Beam:
    return Beam(girder, rule=NAME, net=True, k=material_factor, equivalent_deck=True)


def _modulus(girder: HullGirder, factors: CsrFactors, side: FlangeSide) -> Findings:
    if not girder.extent.reaches_midship:
        yield OUTSIDE_MIDSHIP_PART
        return
    yield from eased(
        "The net share of the minima", "net_minimum", factors.net_minimum, CsrFactors.net_minimum
    )
    yield elastic.modulus_check(
        net_beam(girder), side, share=factors.net_minimum, permissible=MIDSHIP_STRESS, clause=MODULUS.clause
    )


def _inertia(girder: HullGirder, factors: CsrFactors, load_set: None) -> Findings:
    if not girder.extent.reaches_midship:
        yield OUTSIDE_MIDSHIP_PART
        return
    yield elastic.inertia_check(
        net_beam(girder), share=factors.net_minimum, permissible=MIDSHIP_STRESS, clause=INERTIA.clause
    )


def _bending_stress(girder: HullGirder, factors: CsrFactors, load_set: LoadSet) -> Findings:
    condition, direction = load_set
    yield from eased("fβ", "f_beta", factors.f_beta, CsrFactors.f_beta)
    yield from _floors_taken(girder, direction)
    yield from girder.lacking(condition, direction, CSR_LOADS)

    def permissible(here: HullGirder) -> float:
        return elastic.along_the_ship(here.position, **PERMISSIBLE_STRESSES[condition])

    here = girder.worst(
        lambda each: total_moment(each, load_set, f_beta=factors.f_beta).value / permissible(each)
    )
    load = total_moment(here, load_set, f_beta=factors.f_beta)
    limit = elastic.over_k(permissible(here))
    name = f"Bending stress, {condition}"
    yield from elastic.stress_findings(
        net_beam(girder), name, direction, load, limit, clause=BENDING_STRESS.clause, exemption="5/1 [1.2]"
    )


def _floors_taken(girder: HullGirder, direction: str) -> Findings:
    """A floor is a value that a design may take, but only the loading manual shows that it suffices."""
    floored = [
        condition
        for condition in CSR_LOADS.service_conditions(girder.ship)
        if any(
            each.still_water(condition, direction, CSR_LOADS).source == Source.FLOOR for each in girder.along
        )
    ]
    if floored:
        yield NotChecked(
            f"That every loading stays within the CSR's minimum moments, taken for: {', '.join(floored)}"
        )


MODULUS = Requirement(
    key="modulus",
    title="Section modulus",
    clause="5/1 [2.3]",
    kind=Kind.MODULUS,
    members=MemberType.GIRDER,
    reads=Reads.CORROSION_ADDITIONS,
    load_sets=always(*FlangeSide),
    evaluate=_modulus,
)
INERTIA = Requirement(
    key="inertia",
    title="Moment of inertia",
    clause="5/1 [2.3]",
    kind=Kind.INERTIA,
    members=MemberType.GIRDER,
    reads=Reads.CORROSION_ADDITIONS,
    load_sets=always(None),
    evaluate=_inertia,
)
BENDING_STRESS = Requirement(
    key="bending stress",
    title="Bending stress",
    clause="5/1 [2.2]",
    kind=Kind.BENDING_STRESS,
    members=MemberType.PLATING | MemberType.LONGITUDINAL,
    reads=Reads.MOMENTS | Reads.CORROSION_ADDITIONS,
    load_sets=moment_sets,
    evaluate=_bending_stress,
)
