"""The CSR's hull girder load cases for buckling (4/2 [2.2.1], 6/2 [1.1.1], 8/3 [2.1.2])."""

from collections.abc import Iterator
from functools import partial
from itertools import product
from typing import NamedTuple

from engine.keeping import kept
from engine.loads.envelope import SENSE_NAMES, SHEAR_SIGNS, SIGNS, Condition
from engine.loads.ship_loads import ShipLoads, Source, ship_loads_of
from engine.open_items import OpenItem
from engine.rules.buckling.stresses import CaseTable, LoadCase
from engine.rules.common import iacs, inputs, load_working
from engine.rules.common.inputs import FACTORS
from engine.rules.common.load_working import Bending
from engine.rules.csr.loads.hull_girder import CSR_LOADS, FLOODED_WAVE_SHARE
from engine.rules.hull_girder import HullGirder
from engine.rules.working import Working

STATIC_ALLOWABLE = 0.8  # 8/1 [3.3.1]
# Draught over scantling draught. The factors are linear in it, and stay as they are below a half.
DRAUGHTS = {1.0: "scantling draught", 0.5: "half draught"}


class Wave(NamedTuple):
    """A dynamic load case: its heading factor at sea, and its shares of the rule's wave loads."""

    name: str
    f_beta: float
    vertical: float
    shear: float
    horizontal: float = 0.0
    first: str = "sagging"  # the direction of its case 1; case 2 has the other


def waves(f: float, f_beta: float) -> tuple[Wave, ...]:
    """At the draught ratio f; `f_beta` is the heading factor of HSM and FSM."""
    return (
        Wave("HSM", f_beta, vertical=1.0, shear=1.0),
        Wave("FSM", f_beta, vertical=0.6 + 0.4 * f, shear=1.0),
        Wave("HSA", 1.0, vertical=0.7, shear=0.6),
        Wave("BSR", 0.8, vertical=0.2 * f - 0.1, shear=0.2 * f - 0.1, horizontal=1.2 - 1.1 * f),
        Wave("BSP", 0.8, vertical=0.8 * f - 0.3, shear=0.8 * f - 0.3, horizontal=0.7 - 0.7 * f),
        Wave("OST", 1.0, vertical=0.3 + 0.2 * f, shear=0.35 + 0.2 * f, horizontal=0.9),
        Wave(
            "OSA",
            1.0,
            vertical=0.75 - 0.5 * f,
            shear=0.6 - 0.4 * f,
            horizontal=0.55 + 0.2 * f,
            first="hogging",
        ),
    )


def load_cases(girder: HullGirder, f_beta: float) -> tuple[CaseTable, list[OpenItem]]:
    """At sea, in harbour and, in a bulk carrier, flooded; and what they lack."""
    conditions = CSR_LOADS.service_conditions(girder.ship)
    lacking = [item for each in product(conditions, SENSE_NAMES) for item in girder.lacking(*each, CSR_LOADS)]
    return _cases(girder.ship_loads, girder.places, f_beta), lacking


@kept
def _cases(loads: ShipLoads, places: tuple[float, ...], f_beta: float) -> CaseTable:
    """Equal cases count once."""
    own = ship_loads_of(loads.settings, loads.ship, CSR_LOADS)
    found: dict[tuple[float, ...], LoadCase] = {}
    for condition, position in product(CSR_LOADS.service_conditions(loads.ship), places):
        still = {sense: own.permissible(condition, sense, position).value for sense in SENSE_NAMES}
        if condition == Condition.HARBOUR:
            cases = _in_harbour(loads, still, position)
        else:
            cases = _in_waves(loads, condition, still, f_beta, position)
        for case in cases:
            found.setdefault((case.vertical, case.shear, case.horizontal, case.allowable), case)
    return CaseTable(found.values())


def _worse_shear(still: dict[str, float], wave: float) -> float:
    """The still-water shear force may have either sign under any moment."""
    return max(wave + still["shear_positive"], wave - still["shear_negative"], key=abs)


def _still_water_steps(
    w: Working, loads: ShipLoads, condition: Condition, position: float, direction: str, shear: float
) -> None:
    """The still-water shear force is that which has the sign of the whole `shear`."""
    own = ship_loads_of(loads.settings, loads.ship, CSR_LOADS)
    sense = "shear_positive" if shear >= 0 else "shear_negative"
    moment, force = (own.permissible(condition, each, position) for each in (direction, sense))
    name = condition.capitalize()
    meaning = "Still-water moment, positive in hogging"
    if moment.source == Source.FLOOR:
        meaning = "The rule's minimum still-water moment, positive in hogging"
        Bending(own, direction, condition).least_still_water(w, "M_sw", meaning, position, SIGNS[direction])
    else:
        w.given("M_sw", meaning, SIGNS[direction] * moment.value, "MNm", f"{name}, {moment.source}")
    meaning = "Still-water shear force"
    w.given("Q_sw", meaning, SHEAR_SIGNS[sense] * force.value, "MN", f"{name}, {force.source}")


def _horizontal_steps(w: Working, loads: ShipLoads, f: float, position: float) -> None:
    """M_wh at the draught ratio f."""
    typed = loads.settings.horizontal or 0.0
    w.given("f_T", "Draught over the scantling draught", f, "", "The load case")
    with w.under("CSR 4/4 [3.3.1]"):
        iacs.wave_share_steps(w, position)
        if typed > CSR_LOADS.horizontal_moment(loads.ship):
            w.given("M_wh_mid", "Horizontal wave moment amidships", typed, "MNm", "User input")
            formula = "f_m * f_T * M_wh_mid"
        else:
            iacs.basis_steps(w, loads.ship, "CSR 4/4")
            inputs.particular(w, loads.ship, "T_sc")
            formula = "0.9 * (0.31 + L / 2800) * f_m * C_w * L**2 * f_T * T_sc * C_B / 1000"
        w.let("M_wh", "Horizontal wave moment at this draught", formula, "MNm")


def _in_harbour(loads: ShipLoads, still: dict[str, float], position: float) -> Iterator[LoadCase]:
    def steps(direction: str, w: Working) -> None:
        _still_water_steps(w, loads, Condition.HARBOUR, position, direction, _worse_shear(still, 0.0))
        w.let("M_V", "Vertical moment", "M_sw", "MNm")
        w.let("Q", "Shear force", "Q_sw", "MN")

    for direction, sign in SIGNS.items():
        yield LoadCase(
            "Harbour",
            sign * still[direction],
            _worse_shear(still, 0.0),
            allowable=STATIC_ALLOWABLE,
            position=position,
            work=partial(steps, direction),
        )


def _in_waves(
    loads: ShipLoads, condition: Condition, still: dict[str, float], f_beta: float, position: float
) -> Iterator[LoadCase]:
    """Cases 1 and 2 of each wave, at both ends of the range of draughts, from either side."""
    wave_moment = {direction: loads.at(position, direction).wave for direction in SIGNS}
    wave_shear = {sense: CSR_LOADS.wave_shear(loads.ship, sense, position) for sense in SHEAR_SIGNS}
    wave_horizontal = max(loads.settings.horizontal or 0.0, CSR_LOADS.horizontal_moment(loads.ship))
    wave_horizontal *= CSR_LOADS.horizontal_share(position)

    def steps(
        f: float, wave: Wave, share: float, senses: tuple[str, str, str], shear: float, side: int, w: Working
    ) -> None:
        still_direction, direction, sense = senses
        _still_water_steps(w, loads, condition, position, still_direction, shear)
        here = loads.at(position, direction)
        Bending(loads, direction).wave(w, here.wave, position, here.wave_source, SIGNS[direction])
        load_working.wave_shear(w, CSR_LOADS, loads.ship, sense, position, SHEAR_SIGNS[sense])
        source = f"4/2 [2.2.1], {wave.name}, {DRAUGHTS[f]}"
        factor = "f_beta" if condition == Condition.SEAGOING else "f_ps"
        w.given(factor, FACTORS[factor], share, "", f"{condition.capitalize()}, {wave.name}")
        w.given("C_WV", "Combination factor of the wave moment", wave.vertical, "", source)
        w.given("C_QW", "Combination factor of the wave shear", wave.shear, "", source)
        w.let("M_V", "Vertical moment", f"M_sw + {factor} * C_WV * M_w", "MNm")
        w.let("Q", "Shear force", f"Q_sw + {factor} * C_QW * Q_w", "MN")
        if wave.horizontal:
            _horizontal_steps(w, loads, f, position)
            w.given("C_WH", "Its combination factor", side * wave.horizontal, "", source)
            w.let("M_H", "Horizontal moment", f"{factor} * C_WH * M_wh", "MNm")

    for f in DRAUGHTS:
        for wave, (direction, sign) in product(waves(f, f_beta), SIGNS.items()):
            share = wave.f_beta if condition == Condition.SEAGOING else FLOODED_WAVE_SHARE
            sense = "shear_positive" if (direction == "hogging") == (position <= 0.5) else "shear_negative"
            shear = _worse_shear(still, SHEAR_SIGNS[sense] * share * wave.shear * wave_shear[sense])
            vertical = sign * share * wave.vertical * wave_moment[direction]
            horizontal = share * wave.horizontal * f * wave_horizontal
            for (still_direction, still_sign), side in product(SIGNS.items(), (1, -1)):
                number = 1 if direction == wave.first else 2
                name = f"{condition.capitalize()}, still-water {still_direction}, "
                name += f"{wave.name}-{number}, {DRAUGHTS[f]}"
                total = still_sign * still[still_direction] + vertical
                work = partial(steps, f, wave, share, (still_direction, direction, sense), shear, side)
                yield LoadCase(name, total, shear, side * horizontal, 1.0, position, work)
