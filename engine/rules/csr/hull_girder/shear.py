"""The CSR's shear check at sea, in harbour and flooded, on the net section (5/1 [3])."""

from collections.abc import Iterator

from engine.keeping import kept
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
CLAUSE = Reference(NAME, "5/1 [3.3.1]", net_clause="3/2")
UNCONFIRMED = (
    "The CSR's positive wave shear force forward takes the factor of UR S11, where its text at hand prints 1",
    "The share 0.5 in the minimum shear force of a tanker with three tanks abreast",
)


def _shear_stress(girder: HullGirder, factors: CsrFactors, load_set: LoadSet) -> Findings:
    condition, sense = load_set
    yield from eased("fβ", "f_beta", factors.f_beta, CsrFactors.f_beta)
    yield from girder.lacking(condition, sense, CSR_LOADS)
    on_wave = {
        Condition.SEAGOING: {"f_beta": factors.f_beta},
        Condition.FLOODED: {"f_ps": FLOODED_WAVE_SHARE},
    }
    load = shear.total_force(girder, condition, sense, on_wave.get(condition), CSR_LOADS)
    name = f"Shear stress, {condition}, {shear.SIGN_NAMES[sense]}"
    permissible = shear.over_k(PERMISSIBLE_STRESSES[condition])
    yield from shear.shear_findings(girder, name, load, permissible, CLAUSE, k=material_factor)
    yield from _notes(girder)


@kept
def _notes(girder: HullGirder) -> list[OpenItem | NotChecked]:
    """They are the same in every load set."""
    if girder.ship.kind == ShipType.TANKER:
        return [*_floors_taken(girder), *_tanker_corrections(girder)]
    return [*_floors_taken(girder), *_hold_corrections(girder)]


def _floors_taken(girder: HullGirder) -> Iterator[NotChecked]:
    floored = dict.fromkeys(
        each.condition
        for each in shear_sets(girder.ship, None)
        for here in girder.along
        if here.still_water(*each, CSR_LOADS).source in (Source.FLOOR, Source.AS_SEAGOING)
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
    loads = girder.ship_loads
    for row, condition in enumerate(girder.settings.conditions):
        uncorrected = [
            (each.position, load.value, loads.envelopes[Condition.SEAGOING].load(sense, each.position))
            for each in girder.along
            for sense in SHEAR_SIGNS
            if (load := loads.in_condition(condition, sense, each.position)).source == Source.WEIGHTS
        ]
        if beyond := [place for place, force, limit in uncorrected if limit is None or force > limit]:
            text = (
                f"'{condition.name}' has no corrected shear force (CSR 5/1 [3.6]) at x/L = {beyond[0]:.4g}, "
                "and no envelope holds that of its weight table. The correction may raise it."
            )
            yield (
                OpenItem(text, "conditions", (row,)) if is_midship(beyond[0]) else OpenItem(text, "envelope")
            )
        elif uncorrected:
            yield NotChecked(
                f"The shear correction of '{condition.name}' (5/1 [3.6]): no corrected force is given, and "
                "that of its weight table lies within the envelope"
            )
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
