"""UR S11A's buckling check of every panel and longitudinal (S11A.4, Annex 2)."""

from collections.abc import Iterator
from functools import partial
from itertools import product

from engine.loads.envelope import SHEAR_SIGNS, SIGNS, Condition
from engine.loads.ship_loads import StillWaterLoad
from engine.open_items import OpenItem
from engine.rules.buckling import panels as panel_buckling
from engine.rules.buckling.panels import BucklingRule, BucklingStudy
from engine.rules.buckling.stresses import CaseTable, LoadCase
from engine.rules.check import Kind
from engine.rules.common.equations import Side, loads_here
from engine.rules.common.load_working import wave_shear
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import Findings, Reads, Requirement, always
from engine.rules.s11a.loads import S11ALoads
from engine.rules.s11a.scope import NAME
from engine.rules.working import Working
from engine.section.compartments import sides_of
from engine.section.members import MemberType
from engine.section.plausibility import question
from engine.section.strakes import Space
from engine.units import SEAWATER_DENSITY, TONNE_FORCE

RULE = BucklingRule(NAME, "S11A", plate_clause="Annex 2, 2", longitudinal_clause="Annex 2, 3 and 4")
LEAST_SEA_PRESSURE = SEAWATER_DENSITY * TONNE_FORCE / 2  # MPa for each metre of head
UNCONFIRMED = (
    *panel_buckling.UNCONFIRMED,
    "In buckling, tension counts as no stress in a plate and leaves a longitudinal its whole plating; a "
    "longitudinal's stress is tested for compression under the loads as given, and at the plate's outer face",
    "The formulas for a plate with a free edge need the class society's agreement",
)


def _plates(girder: HullGirder, factors: object, load_set: None) -> Findings:
    for sense in SHEAR_SIGNS:
        yield from girder.lacking(Condition.SEAGOING, sense)
    yield from BucklingStudy(girder, RULE, CaseTable(load_cases(girder))).plate_findings()


def _longitudinals(girder: HullGirder, factors: object, load_set: None) -> Findings:
    section = girder.section
    sides = sides_of(section.arrangement, girder.ship.draught)
    wetted = tuple(
        row
        for row, strake in enumerate(section.strakes)
        if strake.stiffeners
        and strake.pressure is None
        and Space.SEA in (*sides[row].left, *sides[row].right)
    )
    if wetted:
        yield OpenItem(
            f"Buckling needs the sea's static pressure on {section.labels(wetted)}.", "pressure", wetted
        )
    slight = {
        row: strake.pressure
        for row, strake in enumerate(section.strakes)
        if strake.stiffeners
        and strake.pressure is not None
        and Space.SEA in (*sides[row].left, *sides[row].right)
        and (head := girder.ship.particular("draught") - max(strake.z1, strake.z2)) > 1
        and abs(strake.pressure) < LEAST_SEA_PRESSURE * head
    }
    if slight:
        text = f"The pressure on {section.labels(slight)} is under half of the sea's at the ship's draught."
        yield question(
            text, "pressure", slight, (section.position, girder.ship.draught, list(slight.items()))
        )
    yield from BucklingStudy(girder, RULE, CaseTable(load_cases(girder))).longitudinal_findings()


def load_cases(girder: HullGirder) -> Iterator[LoadCase]:
    """S11A.2.4: up to amidships hogging goes with the positive shear force, and forward with the negative."""
    for here, (direction, sign) in product(girder.along, SIGNS.items()):
        position = here.position
        moment = loads_here(here, direction)
        is_positive = (direction == "hogging") == (position <= 0.5)
        sense = "shear_positive" if is_positive else "shear_negative"
        still_water = here.still_water(Condition.SEAGOING, sense)
        wave = S11ALoads().wave_shear(girder.ship, sense, position)
        yield LoadCase(
            moment.condition,
            vertical=sign * moment.value,
            shear=SHEAR_SIGNS[sense] * (still_water.value + wave),
            position=position,
            work=partial(_load_steps, here, direction, sense, moment, still_water),
        )


def _load_steps(
    here: HullGirder, direction: str, sense: str, moment: Side, still_water: StillWaterLoad, w: Working
) -> None:
    moment.inputs(w)
    total = moment.formula if direction == "hogging" else f"-({moment.formula})"
    w.let("M_V", "Vertical moment, positive in hogging", total, "MNm")
    w.given("Q_sw", "Still-water shear force", still_water.value, "MN", f"Seagoing, {still_water.source}")
    wave_shear(w, S11ALoads(), here.ship, sense, here.position)
    w.let("Q", "Shear force", "Q_sw + Q_w", "MN")


PLATES = Requirement(
    key="plate buckling",
    title="Plate buckling",
    clause=RULE.plate_clause,
    kind=Kind.BUCKLING,
    members=MemberType.PLATING,
    reads=Reads.LOADS | Reads.OWN_SCANTLINGS | Reads.CORROSION_ADDITIONS,
    load_sets=always(None),
    evaluate=_plates,
)
LONGITUDINALS = Requirement(
    key="longitudinal buckling",
    title="Longitudinal buckling",
    clause=RULE.longitudinal_clause,
    kind=Kind.BUCKLING,
    members=MemberType.LONGITUDINAL,
    reads=Reads.LOADS | Reads.OWN_SCANTLINGS | Reads.CORROSION_ADDITIONS,
    load_sets=always(None),
    evaluate=_longitudinals,
)
