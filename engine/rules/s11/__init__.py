"""IACS UR S7 with S11: merchant ships other than container ships and those of the CSR."""

from collections.abc import Collection, Iterator

from engine.open_items import NotChecked, OpenItem
from engine.rules.common import open_items as iacs_items
from engine.rules.common.elastic import ElasticFactors
from engine.rules.hull_girder import HullGirder
from engine.rules.rule_set import CheckGroup, Clause, RuleSet
from engine.rules.s11 import bending, buckling, flanges, shear
from engine.rules.s11.loads import S11Loads
from engine.rules.s11.scope import NAME, ranges
from engine.ship import Ship, ShipType


class S11(RuleSet):
    key = "S11"
    title = "UR S7 and S11"
    factors = ElasticFactors
    loads = S11Loads()
    groups = (
        CheckGroup("modulus", "Section modulus and inertia", (bending.MODULUS, bending.INERTIA)),
        CheckGroup("stress", "Bending stress", (bending.BENDING_STRESS,)),
        CheckGroup("shear", "Shear stress", (shear.SHEAR_STRESS,)),
        CheckGroup("buckling", "Buckling", (buckling.PLATES, buckling.LONGITUDINALS, flanges.PROPORTIONS)),
    )
    for_information = ("modulus", "stress", "shear", "buckling", "csr")

    def is_meant_for(self, ship: Ship) -> bool:
        return ship.kind != ShipType.NAVAL

    def clauses(self, ship: Ship, chosen: Collection[str] = ()) -> list[Clause]:
        return [
            Clause("S7.1", "Section modulus", ("modulus",)),
            Clause("S11.3.1.1", "Bending stress", ("bending stress",)),
            Clause("S11.3.1.2", "Moment of inertia", ("inertia",)),
            Clause("S11.4.1", "Shear stress", ("shear stress",)),
            Clause("S11.5.5", "Buckling", ("plate buckling", "longitudinal buckling")),
            Clause("S11.5.2.2.3", "Proportions of flanges", ("flange proportions",)),
            Clause("S11.4.2", "The society's correction of the shear force for alternate loading (S11.4.2)"),
            Clause(
                "S11.2.1",
                "Partly filled ballast tanks and ballast exchange among the loading conditions (S11.2.1)",
            ),
            Clause(
                "S7.2",
                "Extent of higher-strength steel along the ship, and changes between the sections checked",
            ),
            Clause(
                "S11.1",
                "Large deck openings, torsion, bow flare and other features that S11.1 leaves to the society",
            ),
        ]

    def open_items(self, girder: HullGirder) -> Iterator[OpenItem | NotChecked]:
        yield from iacs_items.range_items(NAME, ranges(girder.ship))
        yield from iacs_items.wave_items(girder, self.loads)
        # A stronger steel than UR S4 lists takes the factor of its strongest, which is on the safe side.
        yield from iacs_items.steel_items(girder.section, "UR S4", strongest=460)
        yield from iacs_items.unused_load_items(girder, NAME, takes_pressure=False)
        if girder.ship.kind == ShipType.CONTAINER:
            yield OpenItem("UR S11 does not apply to a container ship (S11.1). Choose UR S11A.", "rule_set")

    def unconfirmed(self, ship: Ship) -> tuple[str, ...]:
        return buckling.UNCONFIRMED
