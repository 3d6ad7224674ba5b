"""Load and resistance factor design of naval hull girders (Ayyub et al.)."""

from collections.abc import Collection, Iterator

from engine.loads.envelope import SIGNS
from engine.open_items import OpenItem
from engine.rules.hull_girder import HullGirder
from engine.rules.navy_lrfd import checks
from engine.rules.navy_lrfd.factors import NavyFactors
from engine.rules.rule_set import CheckGroup, Clause, RuleSet
from engine.rules.s11.loads import S11Loads
from engine.ship import Ship, ShipType


class NavyLrfd(RuleSet):
    key = "LRFD"
    title = "Navy LRFD"
    factors = NavyFactors
    loads = S11Loads()  # it stands in, since the paper takes its wave moments from an analysis
    groups = (
        CheckGroup("lrfd_elastic", checks.ELASTIC.title, (checks.ELASTIC,)),
        CheckGroup("lrfd_ultimate", checks.ULTIMATE.title, (checks.ULTIMATE,)),
        CheckGroup("lrfd_interaction", checks.INTERACTION.title, (checks.INTERACTION,)),
        CheckGroup("own", checks.OWN.title, (checks.OWN,)),
    )
    for_information = ("lrfd_elastic",)

    def is_meant_for(self, ship: Ship) -> bool:
        return ship.kind == ShipType.NAVAL

    def clauses(self, ship: Ship, chosen: Collection[str] = ()) -> list[Clause]:
        """The paper's section 5.2 asks for one of its two limit states: the first only if Mu is not used."""
        is_elastic = "lrfd_elastic" in chosen and "lrfd_ultimate" not in chosen
        return [
            Clause("Eqs. 29 and 30", "The limit state on c Fy Z", ("lrfd elastic",), is_elastic),
            Clause("Eqs. 31 and 32", "The limit state on Mu", ("lrfd ultimate",), not is_elastic),
            Clause("", "Shear, buckling of single panels, torsion, local scantlings and fatigue"),
            Clause("", "Any navy's own standard: the factors are a published demonstration"),
        ]

    def open_items(self, girder: HullGirder) -> Iterator[OpenItem]:
        for direction in SIGNS:
            if any(condition.wave(direction) is None for condition in girder.settings.conditions):
                text = f"No {direction} wave moment is given. That of {girder.rule.title} stands in."
                yield OpenItem(text, "conditions")
