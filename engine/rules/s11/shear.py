"""UR S11's shear check, by direct calculation on the gross section (S11.4.1)."""

from engine.rules.common import shear
from engine.rules.common.elastic import ElasticFactors
from engine.rules.hull_girder import HullGirder
from engine.rules.rule_set import Findings
from engine.rules.s11.scope import NAME

PERMISSIBLE = shear.over_k(110.0)
NOT_CHECKED = ("The society's correction of the shear force for alternate loading (S11.4.2)",)
UNCONFIRMED: tuple[str, ...] = ()


def shear_checks(girder: HullGirder, factors: ElasticFactors) -> Findings:
    return shear.seagoing_shear_checks(
        girder, PERMISSIBLE, rule=NAME, clause="S11.4.1", net=False, k=factors.material_factor
    )
