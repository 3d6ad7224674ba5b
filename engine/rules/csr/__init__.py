"""The IACS Common Structural Rules: bulk carriers and oil tankers."""

from collections.abc import Collection, Iterator

from engine.open_items import NotChecked, OpenItem
from engine.rules.common import open_items as iacs_items
from engine.rules.common.exposure import CorrosionTable
from engine.rules.csr import corrosion, scope
from engine.rules.csr.clauses import clauses_for
from engine.rules.csr.factors import CsrFactors
from engine.rules.csr.hull_girder import bending, residual, shear, ultimate
from engine.rules.csr.loads.hull_girder import CSR_LOADS
from engine.rules.csr.local import buckling, flanges, slenderness, thickness
from engine.rules.hull_girder import HullGirder
from engine.rules.rule_set import CheckGroup, Clause, MinimumThickness, RuleSet
from engine.section.strakes import Section
from engine.ship import Ship

UNCONFIRMED = (
    "The ultimate check in harbour is static, although the rule gives that condition a wave factor",
)
UNCONFIRMED_WHEN_FLOODED = (
    "The minimum flooded moment is 1.1 times the permissible seagoing one, the safer reading of 4/4 [2.2.4]",
    "The flooded checks take 0.8 of the wave loads, which follows only from Chapter 4",
)


class Csr(RuleSet):
    key = "CSR"
    title = "CSR"
    factors = CsrFactors
    loads = CSR_LOADS
    torsion = "S35"  # 8/5 [2.3.4]
    groups = (
        CheckGroup("modulus", "Section modulus and inertia", (bending.MODULUS, bending.INERTIA)),
        CheckGroup("stress", "Bending stress", (bending.BENDING_STRESS,)),
        CheckGroup("shear", "Shear stress", (shear.SHEAR_STRESS,)),
        CheckGroup("buckling", "Buckling", (buckling.PLATES, buckling.LONGITUDINALS)),
        CheckGroup("slenderness", "CSR slenderness limits", (slenderness.PLATING, slenderness.LONGITUDINALS)),
        CheckGroup("thickness", "CSR minimum thicknesses", (thickness.PLATING, thickness.LONGITUDINALS)),
        CheckGroup("csr", "CSR ultimate strength", (ultimate.SCENARIO_A, ultimate.SCENARIO_B)),
        CheckGroup("residual", "CSR residual strength", (residual.RESIDUAL,)),
    )
    for_information = ("modulus", "stress")
    corrosion_tables = corrosion.TABLES

    def is_meant_for(self, ship: Ship) -> bool:
        return ship.kind in scope.SHORTEST and scope.is_long_enough(ship)

    def clauses(self, ship: Ship, chosen: Collection[str] = ()) -> list[Clause]:
        return clauses_for(ship)

    def corrosion_table(self, ship: Ship) -> CorrosionTable:
        return corrosion.table_for(ship)

    def minimum_thicknesses(self, girder: HullGirder) -> tuple[MinimumThickness, ...]:
        return thickness.minimum_thicknesses(girder)

    def open_items(self, girder: HullGirder) -> Iterator[OpenItem | NotChecked]:
        yield from iacs_items.range_items("The CSR", scope.ranges(girder.ship))
        yield from scope.type_items(girder.ship)
        yield from iacs_items.wave_items(girder, self.loads)
        yield from iacs_items.steel_items(girder.section, "The CSR", max(bending.MATERIAL_FACTORS))
        yield from iacs_items.floor_items(girder.section, self.corrosion_table(girder.ship))
        yield from iacs_items.unused_load_items(girder, "the CSR", takes_pressure=True)
        if girder.rule.key != self.loads.key:
            yield OpenItem(
                f"The loads are those of {girder.rule.title}, which lack the CSR's minima.", "rule"
            )

    def scope_items(self, ship: Ship) -> Iterator[OpenItem]:
        return scope.length_items(ship)

    def as_counted(self, section: Section) -> Section:
        return flanges.with_effective_flanges(section)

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
