"""The CSR's hull girder loads (4/4), and its three service conditions."""

from collections.abc import Iterator
from typing import NamedTuple

from engine.gaps import Gap
from engine.loads.envelope import SIGNS
from engine.loads.ship_loads import LoadCase
from engine.rules import iacs
from engine.rules.check import moment
from engine.rules.csr import scope
from engine.rules.equations import Side, combined_loads
from engine.rules.girder import Girder
from engine.ship import Ship

FLOODED_WAVE_SHARE = 0.8  # f_ps (4/3)


class CsrLoads(iacs.IacsLoads):
    key = "CSR"
    title = "CSR"

    def wave_moment(self, ship: Ship, direction: str) -> float:
        return iacs.csr_wave_moment(ship, direction)

    def floor(self, ship: Ship, sense: str, position: float) -> float | None:
        return iacs.csr_least_still_water(ship, sense, position) if sense in SIGNS else None

    def service_conditions(self, ship: Ship) -> tuple[str, ...]:
        return (
            ("seagoing", "harbour", "flooded") if scope.is_flooded_checked(ship) else ("seagoing", "harbour")
        )

    def floor_in(self, condition: str, ship: Ship, sense: str, position: float, seagoing: float) -> float:
        """4/4 [2.2] and [2.3]."""
        if sense not in SIGNS:
            return seagoing
        if condition == "harbour":
            return max(seagoing, 1.25 * iacs.csr_least_still_water(ship, sense, position))
        return 1.1 * seagoing

    def warnings(self, ship: Ship) -> tuple[str, ...]:
        found = iacs.outside_ranges("The CSR", scope.ranges(ship))
        if ship.kind not in scope.SHORTEST:
            found.append("The CSR is used outside its range: it covers tankers and bulk carriers.")
        if ship.kind == "tanker" and not ship.double_side:
            found.append("The CSR covers tankers with a double hull, and this one is not marked as such.")
        return tuple(found)


class ConditionLoad(NamedTuple):
    condition: str
    load: Side
    gaps: tuple[Gap, ...]


def condition_loads(
    girder: Girder,
    direction: str,
    *,
    f_beta: float,
    gamma_w: float | None = None,
    gamma_s: float | None = None,
) -> Iterator[ConditionLoad]:
    """The total moment at sea, in harbour and, in a bulk carrier, flooded; with any partial factors."""
    at_sea = girder.loads(direction)
    partial = {} if gamma_w is None else {"γ_W": gamma_w}
    yield ConditionLoad("seagoing", combined_loads(at_sea.cases, partial | {"f_β": f_beta}, gamma_s), ())

    # The girder's wave moments may be another rule's, but these floors are always the CSR's.
    loads = girder.loads_under(CsrLoads())
    harbour = loads.permissible("harbour", direction, girder.section.position)
    static = Side(harbour.value, "M_p", {"M_p": moment(harbour.value)}, f"Harbour, {harbour.source}")
    yield ConditionLoad("harbour", static, harbour.gaps)

    if scope.is_flooded_checked(girder.ship):
        flooded = loads.permissible("flooded", direction, girder.section.position)
        case = LoadCase(f"Flooded, {flooded.source}", False, flooded.value, at_sea.wave)
        load = combined_loads([case], partial | {"f_ps": FLOODED_WAVE_SHARE}, gamma_s)
        yield ConditionLoad("flooded", load, flooded.gaps)
