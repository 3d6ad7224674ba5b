"""The CSR's hull girder loads (4/4), and its three service conditions."""

from typing import NamedTuple

from engine.loads.envelope import SHEAR_SIGNS, SIGNS, Condition
from engine.loads.ship_loads import ConditionLoads, Source
from engine.rules.common import iacs
from engine.rules.common.equations import Side, combined_loads
from engine.rules.common.load_working import Bending
from engine.rules.csr import scope
from engine.rules.hull_girder import HullGirder
from engine.rules.working import Working
from engine.ship import Ship, ShipType
from engine.units import SEAWATER_DENSITY, TONNE_FORCE

FLOODED_WAVE_SHARE = 0.8  # f_ps (4/3)


def least_tanker_shear(ship: Ship, condition: Condition) -> float | None:
    """At cargo bulkheads (4/4 [2.3]); taken all along the ship, since their places are not known."""
    if ship.kind != ShipType.TANKER or ship.cargo_tank_length is None:
        return None
    displaced = ship.particular("breadth") * ship.cargo_tank_length * ship.particular("draught")
    at_sea = condition == Condition.SEAGOING
    if ship.three_tanks_volume is None:
        volume = (0.4 if at_sea else 0.45) * displaced
    else:
        laden = 0.5 * (0.98 * ship.three_tanks_volume - (0.7 if at_sea else 0.6) * displaced)
        volume = max((0.225 if at_sea else 0.275) * displaced, laden)
    return SEAWATER_DENSITY * TONNE_FORCE * volume


class CsrLoads(iacs.IacsLoads):
    key = "CSR"
    title = "CSR"
    moment_clause = "CSR 4/4 [3]"
    shear_clause = "CSR 4/4 [3.2.1]"

    def wave_moment(self, ship: Ship, direction: str) -> float:
        return iacs.csr_wave_moment(ship, direction)

    def wave_shear(self, ship: Ship, sense: str, position: float) -> float:
        """4/4 [3.2.1]."""
        block = iacs.block_coefficient(ship)
        sag_over_hog = 0.58 * (block + 0.7) / block
        if sense == "shear_positive":
            share = iacs.shear_share(position, aft=0.92, forward=sag_over_hog)
        else:
            share = iacs.shear_share(position, aft=0.92 * sag_over_hog, forward=1.0)
        return 0.52 * share * iacs.moment_basis(ship) / ship.particular("length") * block

    def moment_steps(self, w: Working, ship: Ship, direction: str, position: float) -> str:
        iacs.basis_steps(w, ship, "CSR 4/4")
        iacs.wave_share_steps(w, position)
        return f"f_m * {iacs.CSR_FORMULAS[direction]}"

    def shear_steps(self, w: Working, ship: Ship, sense: str, position: float) -> str:
        iacs.basis_steps(w, ship, "CSR 4/4")
        sag_over_hog = "0.58 * (C_b + 0.7) / C_b"
        if sense == "shear_positive":
            iacs.shear_share_steps(w, position, aft="0.92", forward=sag_over_hog)
        else:
            iacs.shear_share_steps(w, position, aft=f"0.92 * {sag_over_hog}", forward="1")
        return "0.52 * f_q * C_w * L * B * C_b / 1000"

    def floor(self, ship: Ship, sense: str, position: float) -> float | None:
        if sense in SIGNS:
            return iacs.csr_least_still_water(ship, sense, position)
        return least_tanker_shear(ship, Condition.SEAGOING)

    def corrects_shear(self, ship: Ship) -> bool:
        """5/1 [3.6]. A tanker's correction is made on its bulkheads instead."""
        return ship.kind == ShipType.BULK

    def service_conditions(self, ship: Ship) -> tuple[Condition, ...]:
        return (
            (Condition.SEAGOING, Condition.HARBOUR, Condition.FLOODED)
            if scope.is_flooded_checked(ship)
            else (Condition.SEAGOING, Condition.HARBOUR)
        )

    def floor_in(
        self, condition: Condition, ship: Ship, sense: str, position: float, seagoing: float
    ) -> float:
        """4/4 [2.2] and [2.3]."""
        if sense not in SIGNS:
            in_harbour = (
                least_tanker_shear(ship, Condition.HARBOUR) if condition == Condition.HARBOUR else None
            )
            return max(seagoing, in_harbour or 0.0)
        if condition == Condition.HARBOUR:
            return max(seagoing, 1.25 * iacs.csr_least_still_water(ship, sense, position))
        return 1.1 * seagoing

    def warnings(self, ship: Ship) -> tuple[str, ...]:
        return (
            *iacs.outside_ranges("The CSR", scope.ranges(ship)),
            *(item.text for item in scope.type_items(ship)),
        )


CSR_LOADS = CsrLoads()


class LoadSet(NamedTuple):
    """`sense` is a direction of bending, or a sign of the shear force."""

    condition: Condition
    sense: str


def moment_sets(ship: Ship, factors: object) -> list[LoadSet]:
    return [LoadSet(each, direction) for direction in SIGNS for each in CSR_LOADS.service_conditions(ship)]


def shear_sets(ship: Ship, factors: object) -> list[LoadSet]:
    return [LoadSet(each, sense) for each in CSR_LOADS.service_conditions(ship) for sense in SHEAR_SIGNS]


def total_moment(
    girder: HullGirder,
    load_set: LoadSet,
    *,
    f_beta: float,
    gamma_w: float | None = None,
    gamma_s: float | None = None,
) -> Side:
    """At the girder's position, with any partial factors."""
    condition, direction = load_set
    at_sea = girder.loads(direction)
    partial = {} if gamma_w is None else {"gamma_W": gamma_w}
    origin = Bending(girder.ship_loads, direction, condition, CSR_LOADS)
    if condition == Condition.SEAGOING:
        return combined_loads(at_sea.cases, partial | {"f_beta": f_beta}, gamma_s, origin)
    # The girder's wave moments may be another rule's, but these minima are always the CSR's.
    still = girder.still_water(condition, direction, CSR_LOADS)
    name = f"{condition.capitalize()}, {still.source}"
    if condition == Condition.HARBOUR:

        def steps(w: Working) -> None:
            meaning = "Still-water moment in harbour"
            if still.source == Source.FLOOR:
                origin.least_still_water(w, "M_p", f"{meaning}, the rule's minimum", girder.position)
            else:
                w.given("M_p", meaning, still.value, "MNm", name)

        return Side(still.value, "M_p", steps, name, girder.position)
    case = ConditionLoads(
        name, False, still.value, at_sea.wave, still.source, girder.position, at_sea.wave_source
    )
    return combined_loads([case], partial | {"f_ps": FLOODED_WAVE_SHARE}, gamma_s, origin)
