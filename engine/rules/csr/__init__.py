"""The IACS Common Structural Rules: bulk carriers and oil tankers."""

from collections.abc import Collection, Iterator

from engine.open_items import OpenItem
from engine.rules.common import open_items as iacs_gaps
from engine.rules.common.exposure import CorrosionTable
from engine.rules.csr import corrosion, scope
from engine.rules.csr.factors import CsrFactors
from engine.rules.csr.hull_girder import bending, shear
from engine.rules.csr.hull_girder.residual import residual_checks
from engine.rules.csr.loads.hull_girder import CSR_LOADS
from engine.rules.csr.local import buckling, slenderness, thickness
from engine.rules.hull_girder import HullGirder
from engine.rules.rule_set import CheckGroup, LeastThickness, RuleSet
from engine.ship import Ship

NOT_CHECKED = (
    *shear.NOT_CHECKED,
    *buckling.NOT_CHECKED,
    *slenderness.NOT_CHECKED,
    *thickness.NOT_CHECKED,
    "Local scantlings under pressure (6/4 to 6/6), direct strength analysis (7) and fatigue (9)",
    "Extent of higher-strength steel along the ship (5/1 [2.4]), and the hull between the sections checked",
    "Which members count in the section, and small openings (5/1 [1.2]): they are taken as drawn",
)
UNCONFIRMED = (
    "The ultimate check in harbour is static, although the rule gives that condition a wave factor",
)
UNCONFIRMED_WHEN_FLOODED = (
    "The least flooded moment is 1.1 times the permissible seagoing one, the safer reading of 4/4 [2.2.4]",
    "The flooded checks take 0.8 of the wave loads, which follows only from Chapter 4",
)


class Csr(RuleSet):
    key = "CSR"
    title = "CSR"
    factors = CsrFactors
    loads = CSR_LOADS
    torsion = "S35"  # 8/5 [2.3.4]
    groups = (
        CheckGroup("modulus", "Section modulus and inertia", bending.modulus_checks),
        CheckGroup("stress", "Bending stress", bending.stress_checks),
        CheckGroup("shear", "Shear stress", shear.shear_checks),
        CheckGroup("buckling", "Buckling", buckling.buckling_checks),
        CheckGroup("slenderness", "CSR slenderness limits", slenderness.slenderness_checks),
        CheckGroup("thickness", "CSR least thicknesses", thickness.thickness_checks),
        CheckGroup("csr", "CSR ultimate strength", bending.ultimate_checks),
        CheckGroup("residual", "CSR residual strength", residual_checks, slow=True),
    )
    for_information = ("modulus", "stress")
    corrosion_tables = (corrosion.LONG_SHIPS, corrosion.SHORT_SHIPS)

    def is_meant_for(self, ship: Ship) -> bool:
        return ship.kind in scope.SHORTEST and scope.is_long_enough(ship)

    def demands(self, ship: Ship, chosen: Collection[str] = ()) -> tuple[str, ...]:
        if not scope.is_long_enough(ship) or (ship.length or 0) >= scope.LONGEST:
            return ()
        keys = [group.key for group in self.groups]
        if scope.freeboard_length(ship) < scope.ULTIMATE_FROM:
            keys.remove("csr")
            keys.remove("residual")
        return tuple(keys)

    def corrosion_table(self, ship: Ship) -> CorrosionTable:
        return corrosion.table_for(ship)

    def least_thicknesses(self, girder: HullGirder) -> tuple[LeastThickness, ...]:
        return thickness.least_thicknesses(girder)

    def gaps(self, girder: HullGirder) -> Iterator[OpenItem]:
        yield from iacs_gaps.range_gaps("The CSR", scope.ranges(girder.ship))
        yield from scope.type_gaps(girder.ship)
        yield from iacs_gaps.wave_gaps(girder, self.loads)
        yield from iacs_gaps.steel_gaps(girder.section, "The CSR", max(bending.MATERIAL_FACTORS))
        if girder.rule.key != self.loads.key:
            yield OpenItem(
                f"The loads are those of {girder.rule.title}, which lack the CSR's floors.", "rule"
            )

    def scope_gaps(self, ship: Ship) -> Iterator[OpenItem]:
        return scope.length_gaps(ship)

    def ship_gaps(self, ship: Ship, positions: Collection[float]) -> Iterator[OpenItem]:
        return iacs_gaps.midship_gaps("the CSR", positions)

    def not_checked(self, ship: Ship, factors: CsrFactors) -> tuple[str, ...]:
        return NOT_CHECKED

    def unconfirmed(self, ship: Ship) -> tuple[str, ...]:
        found = [
            *UNCONFIRMED,
            corrosion.ASSUMPTIONS,
            *shear.UNCONFIRMED,
            *buckling.UNCONFIRMED,
            *slenderness.UNCONFIRMED,
            *thickness.UNCONFIRMED,
        ]
        if scope.is_flooded_checked(ship):
            found += UNCONFIRMED_WHEN_FLOODED
        return tuple(found)
