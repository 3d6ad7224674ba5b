"""Load and resistance factor design of naval hull girders (Ayyub et al.)."""

from engine.rules.navy_lrfd.checks import elastic_checks, interaction_checks, own_checks, ultimate_checks
from engine.rules.navy_lrfd.factors import NavyFactors
from engine.rules.rule_set import CheckGroup, RuleSet
from engine.rules.s11 import S11Loads
from engine.ship import Ship


class NavyLrfd(RuleSet):
    key = "LRFD"
    factors = NavyFactors
    loads = S11Loads()  # the paper gives no formula for the wave moment
    groups = (
        CheckGroup("lrfd_elastic", "Navy LRFD on c Fy Z", elastic_checks),
        CheckGroup("lrfd_ultimate", "Navy LRFD on Mu", ultimate_checks),
        CheckGroup("lrfd_interaction", "Navy LRFD, combined bending", interaction_checks),
        CheckGroup("own", "Own calibrated factors", own_checks),
    )

    def is_meant_for(self, ship: Ship) -> bool:
        return ship.kind == "naval"

    def usual_checks(self, ship: Ship) -> tuple[str, ...]:
        return "lrfd_elastic", "lrfd_ultimate"
