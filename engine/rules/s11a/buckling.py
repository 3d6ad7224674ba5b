"""UR S11A's buckling check of every panel and longitudinal (S11A.4, Annex 2)."""

from collections.abc import Iterator
from dataclasses import replace

from engine.loads.envelope import SHEAR_SIGNS, SIGNS
from engine.open_items import OpenItem
from engine.rules.buckling import panels as panel_buckling
from engine.rules.buckling.panels import LONGITUDINALS, BucklingRule, buckling_findings
from engine.rules.buckling.stresses import GirderCase
from engine.rules.check import Check
from engine.rules.common import open_items as iacs_gaps
from engine.rules.common.equations import combined_loads
from engine.rules.hull_girder import HullGirder
from engine.rules.rule_set import Findings
from engine.rules.s11a.loads import S11ALoads
from engine.rules.s11a.scope import NAME
from engine.section.spaces import sides_of

RULE = BucklingRule(NAME, "S11A", plate_clause="Annex 2, 2", longitudinal_clause="Annex 2, 3 and 4")
NOT_CHECKED = ("Buckling of transverse frames, web frames and bulkheads",)
UNCONFIRMED = (
    *panel_buckling.UNCONFIRMED,
    "In buckling, tension counts as no stress in a plate and leaves a longitudinal its whole plating; a "
    "longitudinal's stress is tested for compression under the loads as given, and at the plate's outer face",
    "The formulas for a plate with a free edge need the class society's agreement",
)
NO_PRESSURE = (
    "Where a strake has no static pressure, its longitudinals are checked for buckling without any. "
    "Type 0 where there is none."
)


def buckling_checks(girder: HullGirder, factors: object) -> Findings:
    yield from iacs_gaps.corrosion_gaps(girder.section)
    for sense in SHEAR_SIGNS:
        yield from girder.ship_loads.permissible("seagoing", sense, girder.section.position).gaps
    strakes = girder.section.strakes
    bare = [row for row, strake in enumerate(strakes) if strake.stiffeners and strake.pressure is None]
    sides = sides_of(girder.section, girder.ship.draught)
    wetted = tuple(row for row in bare if "sea" in (*sides[row].left, *sides[row].right))
    if wetted:
        names = iacs_gaps.strakes_in_words(girder.section, wetted)
        text = f"Buckling needs the sea's static pressure on {names}."
        yield OpenItem(text, "pressure", wetted)
    for found in buckling_findings(girder, RULE, list(load_cases(girder))):
        if isinstance(found, Check) and found.name == LONGITUDINALS and found.place:
            notes = (NO_PRESSURE,) if found.place.strake in bare else ()
            yield replace(found, notes=found.notes + notes)
        else:
            yield found


def load_cases(girder: HullGirder) -> Iterator[GirderCase]:
    """S11A.2.4: up to amidships hogging goes with the positive shear force, and forward with the negative."""
    position = girder.section.position
    for direction, sign in SIGNS.items():
        moment = combined_loads(girder.loads(direction).cases, {})
        is_positive = (direction == "hogging") == (position <= 0.5)
        sense = "shear_positive" if is_positive else "shear_negative"
        still_water = girder.ship_loads.permissible("seagoing", sense, position).value
        force = still_water + S11ALoads().wave_shear(girder.ship, sense, position)
        yield GirderCase(moment.condition, vertical=sign * moment.value, shear=SHEAR_SIGNS[sense] * force)
