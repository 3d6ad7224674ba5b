"""Load and resistance factor design of naval hull girders (Ayyub et al.)."""

from collections.abc import Collection, Iterator

from engine.loads.envelope import SIGNS
from engine.open_items import OpenItem
from engine.rules.hull_girder import HullGirder
from engine.rules.navy_lrfd.checks import elastic_checks, interaction_checks, own_checks, ultimate_checks
from engine.rules.navy_lrfd.factors import NavyFactors
from engine.rules.rule_set import CheckGroup, RuleSet
from engine.rules.s11.loads import S11Loads
from engine.ship import Ship

NOT_CHECKED = (
    "Shear, buckling of single panels, torsion, local scantlings and fatigue",
    "Any navy's own standard: the factors are a published demonstration",
)


class NavyLrfd(RuleSet):
    key = "LRFD"
    title = "Navy LRFD"
    factors = NavyFactors
    loads = S11Loads()  # it stands in, since the paper takes its wave moments from an analysis
    groups = (
        CheckGroup("lrfd_elastic", "Navy LRFD on c Fy Z", elastic_checks),
        CheckGroup("lrfd_ultimate", "Navy LRFD on Mu", ultimate_checks),
        CheckGroup("lrfd_interaction", "Navy LRFD, combined bending", interaction_checks),
        CheckGroup("own", "Own calibrated factors", own_checks),
    )
    for_information = ("lrfd_elastic",)

    def is_meant_for(self, ship: Ship) -> bool:
        return ship.kind == "naval"

    def demands(self, ship: Ship, chosen: Collection[str] = ()) -> tuple[str, ...]:
        """The paper's section 5.2 asks for one of its two limit states: the first only if Mu is not used."""
        if "lrfd_elastic" in chosen and "lrfd_ultimate" not in chosen:
            return ("lrfd_elastic",)
        return ("lrfd_ultimate",)

    def gaps(self, girder: HullGirder) -> Iterator[OpenItem]:
        for direction in SIGNS:
            if any(condition.wave(direction) is None for condition in girder.settings.conditions):
                text = f"No {direction} wave moment is given. That of {girder.rule.title} stands in."
                yield OpenItem(text, "conditions")

    def not_checked(self, ship: Ship, factors: NavyFactors) -> tuple[str, ...]:
        return NOT_CHECKED
