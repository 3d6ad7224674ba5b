"""IACS UR S7 with S11: merchant ships other than container ships and those of the CSR."""

from collections.abc import Collection, Iterator

from engine.open_items import OpenItem
from engine.rules.common import iacs
from engine.rules.common import open_items as iacs_gaps
from engine.rules.common.elastic import ElasticFactors
from engine.rules.hull_girder import HullGirder
from engine.rules.rule_set import CheckGroup, RuleSet
from engine.rules.s11 import bending, buckling, shear
from engine.rules.s11.loads import S11Loads
from engine.rules.s11.scope import LENGTHS, NAME, ranges
from engine.ship import Ship

NOT_CHECKED = (
    "Partly filled ballast tanks and ballast exchange among the loading conditions (S11.2.1)",
    "Extent of higher-strength steel along the ship, and changes of section between those checked",
    "Large deck openings, torsion, bow flare and other features that S11.1 leaves to the society",
)


class S11(RuleSet):
    key = "S11"
    title = "UR S7 and S11"
    factors = ElasticFactors
    loads = S11Loads()
    groups = (
        CheckGroup("modulus", "Section modulus and inertia", bending.modulus_checks),
        CheckGroup("stress", "Bending stress", bending.stress_checks),
        CheckGroup("shear", "Shear stress", shear.shear_checks),
        CheckGroup("buckling", "Buckling", buckling.buckling_checks),
    )
    for_information = ("modulus", "stress", "shear", "buckling", "csr")

    def is_meant_for(self, ship: Ship) -> bool:
        return ship.kind != "naval"

    def demands(self, ship: Ship, chosen: Collection[str] = ()) -> tuple[str, ...]:
        return tuple(group.key for group in self.groups) if iacs.has_length(ship, *LENGTHS) else ()

    def gaps(self, girder: HullGirder) -> Iterator[OpenItem]:
        yield from iacs_gaps.range_gaps(NAME, ranges(girder.ship))
        yield from iacs_gaps.wave_gaps(girder, self.loads)
        # A stronger steel than UR S4 lists takes the factor of its strongest, which is on the safe side.
        yield from iacs_gaps.steel_gaps(girder.section, "UR S4", strongest=460)

    def ship_gaps(self, ship: Ship, positions: Collection[float]) -> Iterator[OpenItem]:
        return iacs_gaps.midship_gaps(NAME, positions)

    def not_checked(self, ship: Ship, factors: ElasticFactors) -> tuple[str, ...]:
        return (*shear.NOT_CHECKED, *buckling.NOT_CHECKED, *NOT_CHECKED)

    def unconfirmed(self, ship: Ship) -> tuple[str, ...]:
        return (*shear.UNCONFIRMED, *buckling.UNCONFIRMED)
