"""IACS UR S11A: container ships."""

from collections.abc import Collection, Iterator

from engine.open_items import NotChecked, OpenItem
from engine.rules.common import open_items as iacs_items
from engine.rules.hull_girder import HullGirder
from engine.rules.rule_set import CheckGroup, Clause, RuleSet
from engine.rules.s11a import bending, buckling, corrosion, scope, shear
from engine.rules.s11a.bending import S11AFactors
from engine.rules.s11a.loads import S11ALoads, assumptions
from engine.ship import Ship, ShipType


class S11A(RuleSet):
    key = "S11A"
    title = scope.NAME
    factors = S11AFactors
    loads = S11ALoads()
    groups = (
        CheckGroup("stiffness", "S11A stiffness", (bending.STIFFNESS,)),
        CheckGroup("stress", "Bending stress", (bending.BENDING_STRESS,)),
        CheckGroup("shear", "Shear stress", (shear.SHEAR_STRESS,)),
        CheckGroup("buckling", "Buckling", (buckling.PLATES, buckling.LONGITUDINALS)),
        CheckGroup("s11a", "S11A ultimate strength", (bending.ULTIMATE,)),
    )
    for_information = ("stiffness", "stress")
    corrosion_tables = (corrosion.TABLE,)

    def is_meant_for(self, ship: Ship) -> bool:
        return ship.kind == ShipType.CONTAINER

    def clauses(self, ship: Ship, chosen: Collection[str] = ()) -> list[Clause]:
        is_long = (ship.length or scope.ULTIMATE_FROM) >= scope.ULTIMATE_FROM
        return [
            Clause("S11A.3.2", "Stiffness", ("stiffness",)),
            Clause("S11A.3.3.2", "Bending stress", ("bending stress",)),
            Clause("S11A.3.3.3", "Shear stress", ("shear stress",)),
            Clause("S11A.4", "Buckling", ("plate buckling", "longitudinal buckling")),
            Clause("S11A.5", "Ultimate strength", ("ultimate",), is_long),
            Clause("S11A.4", "Buckling of transverse frames, web frames and bulkheads"),
            Clause("S11A.6.2", "Torsion, and local loads on the double bottom and sides (S11A.6.2)"),
            Clause(
                "S11A.1.1.3",
                "The hull aft of 0.2 L and forward of 0.75 L, and changes of section between those checked",
            ),
        ]

    def open_items(self, girder: HullGirder) -> Iterator[OpenItem | NotChecked]:
        yield from iacs_items.range_items(scope.NAME, scope.ranges(girder.ship))
        yield from iacs_items.wave_items(girder, self.loads)
        yield from iacs_items.steel_items(girder.section, scope.NAME, bending.STRONGEST_STEEL)
        yield from assumptions(girder.ship)
        yield from iacs_items.floor_items(girder.section, corrosion.TABLE)
        yield from iacs_items.unused_load_items(girder, scope.NAME, takes_pressure=True)
        if not (scope.covers(girder.extent.aft) and scope.covers(girder.extent.forward)):
            text = (
                f"{scope.NAME} covers 0.2 L to 0.75 L. Its checks are made at {girder.extent} all the same, "
            )
            text += "but there each class society sets its own criteria."
            yield OpenItem(text, "position", subject=f"{scope.NAME}:at {girder.extent}")
        if girder.torsion != "S11A":
            yield OpenItem(
                f"The tripping stress is that of UR {girder.torsion}, not the rule's own.", "torsion"
            )

    def unconfirmed(self, ship: Ship) -> tuple[str, ...]:
        return buckling.UNCONFIRMED
