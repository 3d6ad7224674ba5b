"""The checks of UR S7 and S11 in bending, on the gross section."""

from engine.open_items import OpenItem
from engine.rules.check import Kind
from engine.rules.common import elastic
from engine.rules.common.elastic import Beam, ElasticFactors, FlangeSide
from engine.rules.common.equations import loads_here
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import Exempt, Findings, Reads, Requirement, always
from engine.rules.rule_set import eased
from engine.rules.s11.openings import counted_capacity
from engine.rules.s11.scope import NAME
from engine.section.members import MemberType
from engine.strength.collapse import DIRECTIONS


def gross_beam(girder: HullGirder, factors: ElasticFactors) -> Beam:
    return Beam(
        girder,
        rule=NAME,
        net=False,
        k=factors.material_factor,
        equivalent_deck=True,
        capacity=counted_capacity(girder),
    )


def _modulus(girder: HullGirder, factors: ElasticFactors, side: FlangeSide) -> Findings:
    if girder.extent.reaches_midship:
        beam = gross_beam(girder, factors)
        yield elastic.modulus_check(
            beam, side, share=1.0, permissible=factors.permissible_stress, clause=MODULUS.clause
        )
    else:
        yield Exempt("S7.2: the minimum holds within 0.4 L amidships")


def _inertia(girder: HullGirder, factors: ElasticFactors, load_set: None) -> Findings:
    if girder.extent.reaches_midship:
        beam = gross_beam(girder, factors)
        yield elastic.inertia_check(
            beam, share=1.0, permissible=factors.permissible_stress, clause=INERTIA.clause
        )
    else:
        yield Exempt("S11.3.1.2: the minimum holds amidships")


def _bending_stress(girder: HullGirder, factors: ElasticFactors, direction: str) -> Findings:
    amidships = factors.permissible_stress
    yield from eased(
        "The permissible stress", "permissible_stress", amidships, ElasticFactors.permissible_stress, safer=-1
    )
    if factors.end_stress is None and not girder.extent.is_midship:
        text = f"Outside 0.4 L amidships, {NAME} leaves the permissible stress to the class society."
        yield OpenItem(text, "end_stress")
    ends = min(factors.end_stress or amidships, amidships)

    def limit(here: HullGirder) -> float:
        return elastic.along_the_ship(here.position, ends=ends, amidships=amidships)

    here = girder.worst(lambda each: loads_here(each, direction).value / limit(each))
    load = loads_here(here, direction)
    permissible = elastic.over_k(limit(here))
    beam = gross_beam(girder, factors)
    yield from elastic.stress_findings(
        beam, "Bending stress", direction, load, permissible, clause=BENDING_STRESS.clause, exemption="UR S5"
    )


MODULUS = Requirement(
    key="modulus",
    title="Section modulus",
    clause="S11.3.1.1 with S7.1",
    kind=Kind.MODULUS,
    members=MemberType.GIRDER,
    reads=Reads(0),
    load_sets=always(*FlangeSide),
    evaluate=_modulus,
)
INERTIA = Requirement(
    key="inertia",
    title="Moment of inertia",
    clause="S11.3.1.2",
    kind=Kind.INERTIA,
    members=MemberType.GIRDER,
    reads=Reads(0),
    load_sets=always(None),
    evaluate=_inertia,
)
BENDING_STRESS = Requirement(
    key="bending stress",
    title="Bending stress",
    clause="S11.3.1.1",
    kind=Kind.BENDING_STRESS,
    members=MemberType.PLATING | MemberType.LONGITUDINAL,
    reads=Reads.MOMENTS,
    load_sets=always(*DIRECTIONS),
    evaluate=_bending_stress,
)
