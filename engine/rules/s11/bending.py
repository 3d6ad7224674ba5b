"""The checks of UR S7 and S11 in bending, on the gross section."""

from engine.loads.ship_loads import is_midship
from engine.open_items import OpenItem
from engine.rules.check import Kind
from engine.rules.common import elastic
from engine.rules.common.elastic import Beam, ElasticFactors, FlangeSide
from engine.rules.common.equations import combined_loads
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import Exempt, Findings, Reads, Requirement, always
from engine.rules.rule_set import eased
from engine.rules.s11.scope import NAME
from engine.section.members import MemberType
from engine.strength.collapse import DIRECTIONS


def gross_beam(girder: HullGirder, factors: ElasticFactors) -> Beam:
    return Beam(girder, rule=NAME, net=False, k=factors.material_factor, equivalent_deck=True)


def _modulus(girder: HullGirder, factors: ElasticFactors, side: FlangeSide) -> Findings:
    if is_midship(girder.section.position):
        beam = gross_beam(girder, factors)
        yield elastic.modulus_check(
            beam, side, share=1.0, permissible=factors.permissible_stress, clause=MODULUS.clause
        )
    else:
        yield Exempt("S7.2: the minimum holds within 0.4 L amidships")


def _inertia(girder: HullGirder, factors: ElasticFactors, load_set: None) -> Findings:
    if is_midship(girder.section.position):
        beam = gross_beam(girder, factors)
        yield elastic.inertia_check(
            beam, share=1.0, permissible=factors.permissible_stress, clause=INERTIA.clause
        )
    else:
        yield Exempt("S11.3.1.2: the minimum holds amidships")


def _bending_stress(girder: HullGirder, factors: ElasticFactors, direction: str) -> Findings:
    position = girder.section.position
    amidships = factors.permissible_stress
    yield from eased(
        "The permissible stress", "permissible_stress", amidships, ElasticFactors.permissible_stress, safer=-1
    )
    if factors.end_stress is None and not is_midship(position):
        text = f"Outside 0.4 L amidships, {NAME} leaves the permissible stress to the class society."
        yield OpenItem(text, "end_stress")
    ends = min(factors.end_stress or amidships, amidships)
    permissible = elastic.over_k(elastic.along_the_ship(position, ends=ends, amidships=amidships))
    beam = gross_beam(girder, factors)
    load = combined_loads(girder.loads(direction).cases, {})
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
