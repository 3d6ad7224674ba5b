"""The CSR's shear check at sea, in harbour and flooded, on the net section (5/1 [3])."""

from collections.abc import Iterator

from engine.loads.envelope import SHEAR_SIGNS
from engine.loads.ship_loads import AS_SEAGOING, FLOOR, WEIGHTS, is_midship
from engine.open_items import NotChecked, OpenItem
from engine.rules.common import open_items as iacs_gaps
from engine.rules.common import shear
from engine.rules.csr.factors import CsrFactors
from engine.rules.csr.hull_girder.bending import material_factor
from engine.rules.csr.loads.hull_girder import CSR_LOADS, FLOODED_WAVE_SHARE
from engine.rules.csr.scope import NAME
from engine.rules.hull_girder import HullGirder
from engine.rules.rule_set import Findings, eased
from engine.section.shear.flow import LooseSection
from engine.section.spaces import sides_of

PERMISSIBLE_STRESSES = {"seagoing": 120.0, "harbour": 105.0, "flooded": 120.0}  # MPa for k = 1 ([3.3.1])
NOT_CHECKED: tuple[str, ...] = ()
UNCONFIRMED = (
    "The CSR's positive wave shear force forward takes the factor of UR S11, where its text at hand prints 1",
    "The share 0.5 in the least shear force of a tanker with three tanks abreast",
)


def shear_checks(girder: HullGirder, factors: CsrFactors) -> Findings:
    yield from iacs_gaps.corrosion_gaps(girder.section)
    yield from eased("fβ", "f_beta", factors.f_beta, CsrFactors.f_beta)
    try:
        web = shear.ShearPlating(girder, rule=NAME, net=True, k=material_factor, deducts=True)
    except LooseSection as error:
        yield shear.loose_gap(error)
        return
    loads = girder.loads_under(CSR_LOADS)
    wave_factors = {"seagoing": {"f_β": factors.f_beta}, "flooded": {"f_ps": FLOODED_WAVE_SHARE}}
    floored = []
    for condition in loads.rule.service_conditions(girder.ship):
        permissible = shear.over_k(PERMISSIBLE_STRESSES[condition])
        for sense in SHEAR_SIGNS:
            still_water = loads.permissible(condition, sense, girder.section.position)
            yield from still_water.gaps
            if still_water.source in (FLOOR, AS_SEAGOING) and condition not in floored:
                floored.append(condition)
            source = f"{condition.capitalize()}, {still_water.source}"
            load = shear.total_force(girder, sense, still_water.value, source, wave_factors.get(condition))
            name = f"Shear stress, {condition}, {shear.SIGN_NAMES[sense]}"
            yield from web.findings(name, load, permissible, clause="5/1 [3.3.1]")
    if floored:
        yield NotChecked(
            f"That every loading stays within the CSR's least shear forces, taken for: {', '.join(floored)}"
        )
    yield from _tanker_corrections(girder) if girder.ship.kind == "tanker" else _hold_corrections(girder)


def _tanker_corrections(girder: HullGirder) -> Iterator[OpenItem | NotChecked]:
    """Leaving out a bulkhead's deduction would flatter it, so that is a gap."""
    section = girder.section
    sides = sides_of(section, girder.ship.draught)
    undeducted = [row for row, strake in enumerate(section.strakes) if strake.shear_deduction is None]
    bulkheads = [
        row for row in undeducted if "cargo oil" in sides[row].left and "cargo oil" in sides[row].right
    ]
    if bulkheads:
        text = (
            f"No shear deduction is given for {iacs_gaps.strakes_in_words(section, bulkheads)}, between "
            "cargo tanks (CSR 5/1 [3.4])."
        )
        yield OpenItem(text, "shear_deduction", tuple(bulkheads))
    elif len(undeducted) == len(sides) and not all(each.are_known for each in sides):
        text = (
            "No shear deduction is given (CSR 5/1 [3.4]), and without the spaces no bulkhead between cargo "
            "tanks can be told. Name the spaces, or give a deduction; 0 on any strake says there is none."
        )
        yield OpenItem(text, "shear_deduction")
    yield NotChecked("The further shear deduction where stringers meet a longitudinal bulkhead (5/1 [3.5])")
    if girder.ship.cargo_tank_length is None:
        text = "The least still-water shear force (CSR 4/4 [2.3]) needs the length of the cargo tanks."
        yield OpenItem(text, "cargo_tank_length")


def _hold_corrections(girder: HullGirder) -> Iterator[OpenItem | NotChecked]:
    """The correction belongs to each loading condition; the permissible force itself takes none.

    It may have either sign, so a weight table's force settles nothing unless an envelope holds it.
    """
    position = girder.section.position
    loads = girder.ship_loads
    for row, condition in enumerate(girder.settings.conditions):
        own = {sense: loads.in_condition(condition, sense, position) for sense in SHEAR_SIGNS}
        if all(load.source != WEIGHTS for load in own.values()):
            continue
        limits = {sense: loads.envelopes["seagoing"].load(sense, position) for sense in SHEAR_SIGNS}
        if all(limit is not None and own[sense].value <= limit for sense, limit in limits.items()):
            yield NotChecked(
                f"The shear correction of '{condition.name}' (5/1 [3.6]): no corrected force is given, and "
                "that of its weight table lies within the envelope"
            )
            continue
        text = (
            f"'{condition.name}' has no corrected shear force (CSR 5/1 [3.6]) at x/L = {position:.4g}, and "
            "no envelope holds that of its weight table. The correction may raise it."
        )
        yield OpenItem(text, "conditions", (row,)) if is_midship(position) else OpenItem(text, "envelope")
    yield NotChecked(
        "That every loading condition's corrected shear force stays within the permissible (5/1 [3.3.2])"
    )
