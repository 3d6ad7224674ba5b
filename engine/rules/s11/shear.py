"""UR S11's shear check, by direct calculation on the gross section (S11.4.1)."""

from engine.loads.envelope import SHEAR_SIGNS
from engine.rules.check import Kind
from engine.rules.common import shear
from engine.rules.common.elastic import ElasticFactors
from engine.rules.common.equations import Basis, Reference
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import Findings, Reads, Requirement, always
from engine.rules.s11.scope import NAME
from engine.section.members import MemberType

PERMISSIBLE = shear.over_k(110.0)
CLAUSE = Reference(NAME, "S11.4.1", basis=Basis.GROSS)


def _shear_stress(girder: HullGirder, factors: ElasticFactors, sense: str) -> Findings:
    return shear.seagoing_shear(girder, sense, PERMISSIBLE, CLAUSE, factors.material_factor)


SHEAR_STRESS = Requirement(
    key="shear stress",
    title="Shear stress",
    clause=CLAUSE.clause,
    kind=Kind.SHEAR_STRESS,
    members=MemberType.PLATING,
    reads=Reads.SHEAR_FORCES | Reads.OWN_SCANTLINGS,
    load_sets=always(*SHEAR_SIGNS),
    evaluate=_shear_stress,
)
