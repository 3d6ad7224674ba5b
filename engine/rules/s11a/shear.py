"""UR S11A's shear check, on the net section (S11A.3.3.3)."""

import math

from engine.rules.common import open_items as iacs_gaps
from engine.rules.common import shear
from engine.rules.common.equations import Side
from engine.rules.hull_girder import HullGirder
from engine.rules.rule_set import Findings
from engine.rules.s11a.bending import S11AFactors
from engine.rules.s11a.scope import NAME

PERMISSIBLE = Side(235 / (1.13 * math.sqrt(3)), "{235}/{1.13 · 3^{0.5} · k}", {})
NOT_CHECKED: tuple[str, ...] = ()
UNCONFIRMED: tuple[str, ...] = ()


def shear_checks(girder: HullGirder, factors: S11AFactors) -> Findings:
    yield from iacs_gaps.corrosion_gaps(girder.section)
    yield from shear.seagoing_shear_checks(
        girder, PERMISSIBLE, rule=NAME, clause="S11A.3.3.3", net=True, k=factors.container_ship_factor
    )
