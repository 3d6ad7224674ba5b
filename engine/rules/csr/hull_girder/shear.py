"""The CSR's shear check at sea, in harbour and flooded, on the net section (5/1 [3])."""

from collections.abc import Iterator

from engine.loads.envelope import SHEAR_SIGNS, Condition
from engine.loads.ship_loads import Source, is_midship
from engine.open_items import NotChecked, OpenItem
from engine.rules.check import Kind
from engine.rules.common import shear
from engine.rules.common.equations import Reference
from engine.rules.csr.factors import CsrFactors
from engine.rules.csr.hull_girder.bending import material_factor
from engine.rules.csr.loads.hull_girder import CSR_LOADS, FLOODED_WAVE_SHARE, LoadSet, shear_sets
from engine.rules.csr.scope import NAME
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import Findings, Reads, Requirement
from engine.rules.rule_set import eased
from engine.section.compartments import sides_of
from engine.section.members import MemberType
from engine.section.strakes import Space
from engine.ship import ShipType

PERMISSIBLE_STRESSES = {
    Condition.SEAGOING: 120.0,
    Condition.HARBOUR: 105.0,
    Condition.FLOODED: 120.0,
}  # MPa for k = 1 ([3.3.1])
CLAUSE = Reference(NAME, "5/1 [3.3.1]")
UNCONFIRMED = (
    "The CSR's positive wave shear force forward takes the factor of UR S11, where its text at hand prints 1",
    "The share 0.5 in the minimum shear force of a tanker with three tanks abreast",
)


def _shear_stress(girder: HullGirder, factors: CsrFactors, load_set: LoadSet) -> Findings:
    condition, sense = load_set
    yield from eased("fβ", "f_beta", factors.f_beta, CsrFactors.f_beta)
    still_water = girder.loads_under(CSR_LOADS).permissible(condition, sense, girder.section.position)
    yield from still_water.open_items
    on_wave = {Condition.SEAGOING: {"f_β": factors.f_beta}, Condition.FLOODED: {"f_ps": FLOODED_WAVE_SHARE}}
    source = f"{condition.capitalize()}, {still_water.source}"
    load = shear.total_force(girder, sense, still_water.value, source, on_wave.get(condition))
    name = f"Shear stress, {condition}, {shear.SIGN_NAMES[sense]}"
    permissible = shear.over_k(PERMISSIBLE_STRESSES[condition])
    yield from shear.shear_findings(girder, name, load, permissible, CLAUSE, k=material_factor, deducts=True)
    yield from _floors_taken(girder)
    yield from (
        _tanker_corrections(girder) if girder.ship.kind == ShipType.TANKER else _hold_corrections(girder)
    )


def _floors_taken(girder: HullGirder) -> Iterator[NotChecked]:
    loads = girder.loads_under(CSR_LOADS)
    floored = dict.fromkeys(
        each.condition
        for each in shear_sets(girder.ship, None)
        if loads.permissible(*each, girder.section.position).source in (Source.FLOOR, Source.AS_SEAGOING)
    )
    if floored:
        yield NotChecked(
            f"That every loading stays within the CSR's minimum shear forces, taken for: {', '.join(floored)}"
        )


def _tanker_corrections(girder: HullGirder) -> Iterator[OpenItem | NotChecked]:
    """Leaving out a bulkhead's deduction would flatter it, so that leaves the verdict open."""
    section = girder.section
    sides = sides_of(section.arrangement, girder.ship.draught)
    undeducted = [row for row, strake in enumerate(section.strakes) if strake.shear_deduction is None]
    bulkheads = [
        row
        for row in undeducted
        if Space.CARGO_OIL in sides[row].left and Space.CARGO_OIL in sides[row].right
    ]
    if bulkheads:
        text = (
            f"No shear deduction is given for {section.labels(bulkheads)}, between "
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
        text = "The minimum still-water shear force (CSR 4/4 [2.3]) needs the length of the cargo tanks."
        yield OpenItem(text, "cargo_tank_length")


def _hold_corrections(girder: HullGirder) -> Iterator[OpenItem | NotChecked]:
    """The correction belongs to each loading condition; the permissible force itself takes none.

    It may have either sign, so a weight table's force settles nothing unless an envelope holds it.
    """
    position = girder.section.position
    loads = girder.ship_loads
    for row, condition in enumerate(girder.settings.conditions):
        own = {sense: loads.in_condition(condition, sense, position) for sense in SHEAR_SIGNS}
        if all(load.source != Source.WEIGHTS for load in own.values()):
            continue
        limits = {sense: loads.envelopes[Condition.SEAGOING].load(sense, position) for sense in SHEAR_SIGNS}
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


SHEAR_STRESS = Requirement(
    key="shear stress",
    title="Shear stress",
    clause=CLAUSE.clause,
    kind=Kind.SHEAR_STRESS,
    members=MemberType.PLATING,
    reads=Reads.SHEAR_FORCES | Reads.OWN_SCANTLINGS | Reads.CORROSION_ADDITIONS,
    load_sets=shear_sets,
    evaluate=_shear_stress,
)
