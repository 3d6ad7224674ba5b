"""The shear stress of every plate against its own steel's limit, in the form that the IACS rules share."""

import math
from collections.abc import Callable

import numpy as np

from engine.loads.envelope import Condition
from engine.loads.rule import LoadRule
from engine.open_items import OpenItem, digest
from engine.rules.check import Check, Kind, Part, Place
from engine.rules.common import inputs
from engine.rules.common.equations import Basis, Reference, Side
from engine.rules.common.load_working import wave_shear
from engine.rules.common.stress_points import outside_girder
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import Exempt, Findings, LeftOpen, MemberResults
from engine.rules.working import Working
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
        wave = 0.0 if wave_factors is None else here.rule.wave_shear(here.ship, sense, here.position)
        factors = wave_factors or {}

        def steps(w: Working) -> None:
            w.given("Q_sw", "Still-water shear force", still_water.value, "MN", source)
            if wave_factors is not None:
                wave_shear(w, here.rule, here.ship, sense, here.position)
                inputs.factors(w, factors)

        formula = "Q_sw" if wave_factors is None else "Q_sw + " + " * ".join([*factors, "Q_w"])
        value = still_water.value + math.prod(factors.values()) * wave
        return Side(value, formula, steps, source, here.position)

    return at(girder.worst(lambda each: at(each).value))


def no_shear_flow(girder: HullGirder, error: LooseSection) -> OpenItem:
    """Where openings part a section that is drawn in one piece, its shear strength is for class to judge."""
    text = f"{error} Its shear is not checked, and its buckling only under bending."
    if len(girder.capacity.elements.topology.parts) > 1:
        return OpenItem(text, "strakes", error.rows)
    drawn = girder.capacity.elements.drawn.strakes
    return OpenItem(
        text,
        "strakes",
        error.rows,
        subject=f"shear beside openings:{digest((girder.position, drawn, girder.settings))}",
    )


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
        yield LeftOpen(no_shear_flow(girder, error))
        return
    members = girder.members
    strakes = girder.section.strakes
    rows = np.array([plate.strake_index for plate in elements.plates])[flow.plate]
    factor = np.array([k(strake.material.yield_stress) for strake in strakes])[rows]
    deduction = np.array([strake.shear_deduction or 0.0 for strake in strakes])[rows]
    thickness = np.maximum(flow.thickness - deduction, LEAST_THICKNESS)
    middle = (flow.start + flow.stop) / 2
    owners = members.plating_at(flow.plate, middle)
    # The flow passes round small openings, through what they leave of their flat.
    solid = members.panels.solid_share[members.panel[owners]]
    stress = load.value * flow.greatest_vertical / (thickness * solid)
    severity = flow.greatest_vertical / (thickness * solid) * factor
    falling = np.argsort(-severity, kind="stable")
    checked, first = np.unique(owners[falling], return_index=True)
    walls = falling[first]

    def check_at(place: int) -> Check:
        wall = walls[place]
        deducted = "; t less its deduction" if deduction[wall] else ""
        point = elements.plates[flow.plate[wall]].line.point(middle[wall])

        def work(w: Working) -> None:
            section, row = girder.section, int(rows[wall])
            load.write(w, "Q", "Total shear force", "MN")
            source = f"Shear flow analysis, {reference.basis}"
            w.given("q", "Shear flow of a unit force", flow.greatest_vertical[wall], "1/m", source)
            if reference.basis == Basis.NET:
                with w.under(reference.net_clause or reference.clause):
                    inputs.net_plate(
                        w, section, row, flow.thickness[wall], inputs.addition(section, row, "Half the")
                    )
            else:
                w.given("t_p", "Gross thickness of the plate", flow.thickness[wall], "mm", section.label(row))
            offered = "t_p"
            if deduction[wall]:
                w.given(
                    "t_Delta", "Shear deduction", flow.thickness[wall] - thickness[wall], "mm", "User input"
                )
                offered = "(t_p - t_Delta)"
            if solid[wall] != 1:
                w.given(
                    "f_o",
                    "Share of the plating that openings leave",
                    solid[wall],
                    "",
                    "Of the flat in which they lie",
                )
                offered = f"f_o * {offered}"
            inputs.material_factor(w, factor[wall], inputs.steel(section, row))
            permissible.write(w, "tau_perm", "Permissible shear stress", "MPa")
            w.let("t_req", "Thickness in shear, required", "1000 * Q * q / tau_perm", "mm")
            w.let("t", "Thickness in shear, offered", offered, "mm")
            w.let("tau_a", "Shear stress", "1000 * Q * q / t", "MPa")
            w.utilisation("tau_a / tau_perm")

        return Check(
            name=name,
            direction="both",
            condition=load.condition,
            demand=float(stress[wall]),
            capacity=permissible.value / float(factor[wall]),
            work=work,
            rule=reference.rule,
            clause=reference.clause,
            kind=Kind.SHEAR_STRESS,
            basis=f"{reference.basis}{deducted}",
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
    return Side(
        stress,
        "tau_0 / k",
        lambda w: w.given("tau_0", "Permissible stress for k = 1", stress, "MPa", w.clause),
    )


def seagoing_shear(
    girder: HullGirder, sense: str, permissible: Side, reference: Reference, k: Callable[[float], float]
) -> Findings:
    """For a rule with one condition and no load factors."""
    yield from girder.lacking(Condition.SEAGOING, sense)
    load = total_force(girder, Condition.SEAGOING, sense, {})
    yield from shear_findings(girder, f"Shear stress, {SIGN_NAMES[sense]}", load, permissible, reference, k=k)
