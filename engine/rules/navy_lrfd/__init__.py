"""Load and resistance factor design of naval hull girders (Ayyub et al.)."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from engine.loads.envelope import SIGNS
from engine.loads.ship_loads import ShipLoads
from engine.open_items import OpenItem
from engine.rules.hull_girder import HullGirder
from engine.rules.navy_lrfd import checks
from engine.rules.navy_lrfd.factors import NavyFactors
from engine.rules.rule_set import CheckGroup, Clause, RuleSet
from engine.rules.s11.loads import S11Loads
from engine.section.plausibility import question
from engine.ship import Ship, ShipType

LEAST_SHARE = 0.25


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
            yield from _slight_loads(girder, direction)


def _slight_loads(girder: HullGirder, direction: str) -> Iterator[OpenItem]:
    """The paper sets no least load, so one far below the usual formulas is questioned."""
    settings = girder.settings
    usual = girder.rule.wave_moment(girder.ship, direction)
    for row, condition in enumerate(settings.conditions):
        if (typed := condition.wave(direction)) is not None and typed < LEAST_SHARE * usual:
            text = f"The {direction} wave moment of '{condition.name}' is {typed:.4g} MNm, "
            text += f"where {girder.rule.title} gives {usual:,.4g}."
            yield replace(question(text, "conditions", [row], text), column=f"wave_{direction}")
    plain = replace(settings, whipping=None, whipping_share=1.0, k_d_hogging=None, k_d_sagging=None)
    given, formula = (
        ShipLoads(girder.ship, each, girder.rule).at(0.5, direction) for each in (settings, plain)
    )
    if (share := given.k_d * given.whipping / (formula.k_d * formula.whipping)) < LEAST_SHARE:
        text = f"The {direction} whipping, k_D M_D, is only {share:.1%} of that of the paper's formulas."
        yield question(text, "whipping", (), text)
