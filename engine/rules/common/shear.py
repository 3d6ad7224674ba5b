"""The shear stress of every plate against its own steel's limit, in the form that the IACS rules share."""

import math
from collections.abc import Callable

import numpy as np

from engine.loads.envelope import Condition
from engine.loads.rule import LoadRule
from engine.open_items import OpenItem
from engine.rules.check import Check, Kind, Part, Place, Term
from engine.rules.common.equations import Basis, Reference, Side
from engine.rules.common.stress_points import outside_girder
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import Exempt, Findings, LeftOpen, MemberResults
from engine.section.shear.flow import LooseSection, shear_flow

SIGN_NAMES = {"shear_positive": "positive", "shear_negative": "negative"}
LEAST_THICKNESS = 1e-5  # m, of a plate that its deduction would use up


def total_force(
    girder: HullGirder,
    condition: Condition,
    sense: str,
    wave_factors: dict[str, float] | None,
    rule: LoadRule | None = None,
) -> Side:
    """Still-water and wave shear of one sign, at its greatest. Without `wave_factors` there are no waves."""

    def at(here: HullGirder) -> Side:
        still_water = here.still_water(condition, sense, rule)
        source = f"{condition.capitalize()}, {still_water.source}"
        terms = {"Q_sw": Term(still_water.value, "MN")}
        if wave_factors is None:
            return Side(still_water.value, "Q_sw", terms, source, here.position)
        wave = here.rule.wave_shear(here.ship, sense, here.position)
        terms |= {symbol: Term(factor) for symbol, factor in wave_factors.items()} | {"Q_w": Term(wave, "MN")}
        value = still_water.value + math.prod(wave_factors.values()) * wave
        return Side(
            value, "(Q_sw + " + " · ".join([*wave_factors, "Q_w"]) + ")", terms, source, here.position
        )

    return at(girder.worst(lambda each: at(each).value))


def shear_findings(
    girder: HullGirder,
    name: str,
    load: Side,
    permissible: Side,
    reference: Reference,
    *,
    k: Callable[[float], float],
) -> Findings:
    """Each member of the plating where its flow is greatest. `permissible` is for k = 1."""
    elements = girder.capacity.elements if reference.basis == Basis.NET else girder.capacity.gross_elements
    try:
        flow = shear_flow(elements)
    except LooseSection as error:
        yield LeftOpen(OpenItem(str(error), "strakes", error.rows))
        return
    members = girder.members
    strakes = girder.section.strakes
    rows = np.array([plate.strake_index for plate in elements.plates])[flow.plate]
    factor = np.array([k(strake.material.yield_stress) for strake in strakes])[rows]
    deduction = np.array([strake.shear_deduction or 0.0 for strake in strakes])[rows]
    thickness = np.maximum(flow.thickness - deduction, LEAST_THICKNESS)
    middle = (flow.start + flow.stop) / 2
    owners = members.plating_at(flow.plate, middle)
    # The flow passes round small openings, through what they leave of the plating between two junctions.
    solid = members.panels.solid_share[members.panel[owners]]
    stress = load.value * flow.greatest_vertical / (thickness * solid)
    severity = flow.greatest_vertical / (thickness * solid) * factor
    falling = np.argsort(-severity, kind="stable")
    checked, first = np.unique(owners[falling], return_index=True)
    walls = falling[first]

    def check_at(place: int) -> Check:
        wall = walls[place]
        terms = {
            "q": Term(flow.greatest_vertical[wall]),
            "t": Term(thickness[wall] * solid[wall], "m"),
            "k": Term(factor[wall]),
        }
        deducted = "; t less its deduction" if deduction[wall] else ""
        point = elements.plates[flow.plate[wall]].line.point(middle[wall])
        return Check(
            name=name,
            direction="both",
            condition=load.condition,
            demand=float(stress[wall]),
            capacity=permissible.value / float(factor[wall]),
            formula=f"{{{load.formula} · q}}/{{t}} ≤ {permissible.formula}",
            terms=load.terms | permissible.terms | terms,
            rule=reference.rule,
            clause=reference.clause,
            kind=Kind.SHEAR_STRESS,
            basis=f"{reference.basis}{deducted}; q in 1/m and t in m",
            unit="MPa",
            place=Place.on(girder.section, rows[wall], point, Part.PLATE),
            position=load.position,
        )

    yield Exempt(
        f"{reference.clause}: an opening or omitted plating carries no shear", outside_girder(elements)
    )
    yield MemberResults(
        name=name,
        kind=Kind.SHEAR_STRESS,
        members=members,
        indices=checked,
        utilisation=(stress * factor / permissible.value)[walls],
        check_at=check_at,
        lists_each_strake=False,
        rank=severity[walls],
    )


def over_k(stress: float) -> Side:
    return Side(stress, "{τ_0}/{k}", {"τ_0": Term(stress, "MPa")})


def seagoing_shear(
    girder: HullGirder, sense: str, permissible: Side, reference: Reference, k: Callable[[float], float]
) -> Findings:
    """For a rule with one condition and no load factors."""
    yield from girder.lacking(Condition.SEAGOING, sense)
    load = total_force(girder, Condition.SEAGOING, sense, {})
    yield from shear_findings(girder, f"Shear stress, {SIGN_NAMES[sense]}", load, permissible, reference, k=k)
