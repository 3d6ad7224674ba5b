"""UR S11A's shear check, on the net section (S11A.3.3.3)."""

import math

from engine.loads.envelope import SHEAR_SIGNS
from engine.rules.check import Kind
from engine.rules.common import shear
from engine.rules.common.equations import Reference, Side
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import Findings, Reads, Requirement, always
from engine.rules.s11a.bending import S11AFactors
from engine.rules.s11a.scope import NAME
from engine.section.members import MemberType

PERMISSIBLE = Side(235 / (1.13 * math.sqrt(3)), "235 / (1.13 * sqrt(3) * k)", lambda w: None)
CLAUSE = Reference(NAME, "S11A.3.3.3", net_clause="S11A.1.3.1")


def _shear_stress(girder: HullGirder, factors: S11AFactors, sense: str) -> Findings:
    return shear.seagoing_shear(girder, sense, PERMISSIBLE, CLAUSE, factors.container_ship_factor)


SHEAR_STRESS = Requirement(
    key="shear stress",
    title="Shear stress",
    clause=CLAUSE.clause,
    kind=Kind.SHEAR_STRESS,
    members=MemberType.PLATING,
    reads=Reads.SHEAR_FORCES | Reads.OWN_SCANTLINGS | Reads.CORROSION_ADDITIONS,
    load_sets=always(*SHEAR_SIGNS),
    evaluate=_shear_stress,
)
