"""IACS UR S11A: container ships."""

from collections.abc import Collection, Iterator

from engine.open_items import OpenItem
from engine.rules.common import iacs
from engine.rules.common import open_items as iacs_gaps
from engine.rules.hull_girder import HullGirder
from engine.rules.rule_set import CheckGroup, RuleSet
from engine.rules.s11a import bending, buckling, corrosion, scope, shear
from engine.rules.s11a.bending import S11AFactors
from engine.rules.s11a.loads import S11ALoads, assumptions
from engine.ship import Ship

NOT_CHECKED = (
    *shear.NOT_CHECKED,
    *buckling.NOT_CHECKED,
    "Torsion, and local loads on the double bottom and sides (S11A.6.2)",
    "The hull aft of 0.2 L and forward of 0.75 L, and changes of section between those checked",
)
WHIPPING = "Whipping in the ultimate strength (S11A.6.3). Give the society's factor to have it checked"


class S11A(RuleSet):
    key = "S11A"
    title = scope.NAME
    factors = S11AFactors
    loads = S11ALoads()
    groups = (
        CheckGroup("stiffness", "S11A stiffness", bending.stiffness_checks),
        CheckGroup("stress", "Bending stress", bending.stress_checks),
        CheckGroup("shear", "Shear stress", shear.shear_checks),
        CheckGroup("buckling", "Buckling", buckling.buckling_checks),
        CheckGroup("s11a", "S11A ultimate strength", bending.ultimate_checks),
    )
    for_information = ("stiffness", "stress")
    corrosion_tables = (corrosion.TABLE,)

    def is_meant_for(self, ship: Ship) -> bool:
        return ship.kind == "container"

    def demands(self, ship: Ship, chosen: Collection[str] = ()) -> tuple[str, ...]:
        if not iacs.has_length(ship, *scope.LENGTHS):
            return ()
        keys = [group.key for group in self.groups]
        if not iacs.has_length(ship, scope.ULTIMATE_FROM, scope.LENGTHS[1]):
            keys.remove("s11a")
        return tuple(keys)

    def covers(self, position: float) -> bool:
        return scope.covers(position)

    def gaps(self, girder: HullGirder) -> Iterator[OpenItem]:
        yield from iacs_gaps.range_gaps(scope.NAME, scope.ranges(girder.ship))
        yield from iacs_gaps.wave_gaps(girder, self.loads)
        yield from iacs_gaps.steel_gaps(girder.section, scope.NAME, bending.STRONGEST_STEEL)
        yield from assumptions(girder.ship)
        if not scope.covers(girder.section.position):
            text = f"{scope.NAME} covers 0.2 L to 0.75 L. Elsewhere each class society sets its own criteria."
            yield OpenItem(text, "position")
        if girder.torsion != "S11A":
            yield OpenItem(
                f"The tripping stress is that of UR {girder.torsion}, not the rule's own.", "torsion"
            )

    def ship_gaps(self, ship: Ship, positions: Collection[float]) -> Iterator[OpenItem]:
        return iacs_gaps.midship_gaps(scope.NAME, positions)

    def not_checked(self, ship: Ship, factors: S11AFactors) -> tuple[str, ...]:
        if factors.s11a_whipping is None and (ship.breadth or 0) > scope.WHIPPING_FROM:
            return (WHIPPING, *NOT_CHECKED)
        return NOT_CHECKED

    def unconfirmed(self, ship: Ship) -> tuple[str, ...]:
        return (*shear.UNCONFIRMED, *buckling.UNCONFIRMED)
