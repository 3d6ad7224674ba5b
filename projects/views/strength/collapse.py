"""Section properties, collapse curves and load-shortening curves."""

import numpy as np

from engine.rules.checks import SectionChecks
from engine.section.elements.discretisation import Elements
from engine.strength.collapse import DIRECTIONS, MomentCurvature
from engine.strength.curves import MODES, YIELD, element_stresses, mode_curves
from projects.tasks.strength import Strength, StrengthRecord
from projects.units import (
    ANGLE,
    CURVATURE,
    LENGTH,
    MOMENT,
    NUMBER,
    PERCENT,
    WEIGHT,
)
from projects.views.blocks import (
    GREY,
    Axis,
    Block,
    Cell,
    Chart,
    Column,
    LineStyle,
    Series,
    Table,
    Value,
    bar_chart,
    facts,
    warning_notes,
)
from projects.views.section.summary import PROPERTIES
from projects.views.strength.ultimate_checks import check_lines, governing_ultimate

CURVATURE_AXIS, MOMENT_AXIS = Axis("Curvature", CURVATURE), Axis("Bending moment", MOMENT)
DIRECTION_COLOURS = {"hogging": 0, "sagging": 1}


def properties_table(record: StrengthRecord) -> Table:
    rows: list[list[Cell]] = [
        [label, *(Value(read(scantlings), quantity) for scantlings in (record.net, record.gross))]
        for _, label, read, quantity in PROPERTIES
    ]
    rows.append(["Steel weight", None, Value(record.gross.weight, WEIGHT)])
    return Table(
        "Section properties", (Column("Property"), Column("Net", NUMBER), Column("Gross", NUMBER)), rows
    )


def capacity_table(record: StrengthRecord) -> Table:
    columns = (
        Column("Direction"), Column("Ultimate moment", MOMENT), Column("At curvature", CURVATURE),
        Column("Of plastic moment", PERCENT, 3), Column("Largest force residual", NUMBER, 1),
    )  # fmt: skip
    rows: list[list[Cell]] = []
    for direction in DIRECTIONS:
        curve = record.curve(direction)
        share = curve.ultimate and curve.ultimate / record.net.plastic_moment
        residual = float(abs(curve.residual).max())
        rows.append(
            [
                direction.capitalize(),
                curve.ultimate or curve.status,
                curve.ultimate_curvature,
                share,
                residual,
            ]
        )
    return Table("Ultimate strength (Smith method, net scantlings)", columns, rows)


def inclined_facts(curve: MomentCurvature) -> Table:
    rows: list[tuple[str, Cell]] = [
        ("Ultimate moment", Value(curve.ultimate, MOMENT) if curve.ultimate else curve.status)
    ]
    if curve.ultimate:
        rows.append(
            (
                "Neutral axis there, from horizontal",
                Value(round(curve.axis_angle[curve.peak_step], 2), ANGLE, 3),
            )
        )
    return facts(f"Moment applied at {curve.angle:g}° from hogging", rows)


def curve_series(name: str, curve: MomentCurvature, colour: int, style: LineStyle = "line") -> list[Series]:
    series = [Series(name, curve.curvature, curve.moment, style, colour)]
    if curve.ultimate and curve.ultimate_curvature:
        series.append(Series("", [curve.ultimate_curvature], [curve.ultimate], "points", colour))
    return series


def moment_curvature_chart(record: StrengthRecord, checks: SectionChecks | None = None) -> Chart:
    """With the section's `checks`, also both sides of the governing ultimate check in each direction."""
    series = [
        s for d in DIRECTIONS for s in curve_series(d.capitalize(), record.curve(d), DIRECTION_COLOURS[d])
    ]
    reach = max(float(record.curve(direction).curvature.max()) for direction in DIRECTIONS)
    for direction in DIRECTIONS:
        if checks and (check := governing_ultimate(checks, direction)):
            series += check_lines(check, reach, DIRECTION_COLOURS[direction])
    return Chart("Moment and curvature", CURVATURE_AXIS, MOMENT_AXIS, series)


def neutral_axis_chart(record: StrengthRecord) -> Chart:
    series = [
        Series(
            d.capitalize(),
            record.curve(d).curvature,
            record.curve(d).neutral_axis,
            colour=DIRECTION_COLOURS[d],
        )
        for d in DIRECTIONS
    ]
    return Chart("Neutral axis", CURVATURE_AXIS, Axis("Height", LENGTH), series)


def closed_form_charts(moments: dict[str, dict[str, float]]) -> list[Chart]:
    return [
        bar_chart(d.capitalize(), MOMENT_AXIS, list(by_method.items())) for d, by_method in moments.items()
    ]


def element_name(elements: Elements, index: int, system: str) -> str:
    y, z = (f"{value[index] / LENGTH.scale(system):.2f}" for value in (elements.y, elements.z))
    return f"{elements.strake(index).name}: {elements.kind(index)} at y {y}, z {z} {LENGTH.unit(system)}"


def load_shortening_chart(
    elements: Elements, index: int, system: str, present: float | None = None, name: str = "At the cursor"
) -> Chart:
    """Every mode of one element, the governing curve bold, and its point at the `present` strain ratio."""
    strains = np.linspace(0, min(max(3.0, 1.05 * (present or 0)), 1000), 193)
    curves = mode_curves(elements, index, strains)
    series = [
        Series(MODES[mode].capitalize(), strains, stress, "dashed", GREY if mode == YIELD else mode)
        for mode, stress in curves.items()
    ]
    stretch = [min(present, -1.0), -1.0] if present is not None and present < 0 else []
    governing = np.concatenate([[-1.0] * len(stretch), np.min(list(curves.values()), axis=0)])
    peak = int(governing[len(stretch) :].argmax())
    weakest = MODES[min(curves, key=lambda mode: curves[mode][peak])]
    series.append(Series(f"Governing: {weakest}", np.concatenate([stretch, strains]), governing, "bold"))
    if present is not None:
        stress = element_stresses(elements, np.full(len(elements), present))[index]
        series.append(Series(name, [present], [stress], "points", 4))
    return Chart(
        element_name(elements, index, system),
        Axis("Shortening / yield strain"),
        Axis("Stress / yield"),
        series,
    )


def failure_groups(strength: Strength, direction: str) -> list[list[int]]:
    """Positions in the order of failure, gathered by strake, kind and mode."""
    order, elements = strength.failures[direction], strength.elements
    keys = zip(
        elements.strake_index[order.element],
        elements.model[order.element],
        order.mode,
        order.stretched,
        strict=True,
    )
    groups: dict[tuple[int, ...], list[int]] = {}
    for position, key in enumerate(keys):
        groups.setdefault(key, []).append(position)
    return list(groups.values())


def failure_table(strength: Strength, direction: str, past_peak: bool = True) -> Table:
    order, curve, elements = strength.failures[direction], strength.record.curve(direction), strength.elements
    rows: list[list[Cell]] = []
    for group in failure_groups(strength, direction):
        element, step = int(order.element[group[0]]), int(order.step[group[0]])
        mode = "yield in tension" if order.stretched[group[0]] else MODES[order.mode[group[0]]]
        stage = "after" if step > curve.peak_step else "at" if step == curve.peak_step else "before"
        if past_peak or stage != "after":
            name, kind = elements.strake(element).name, elements.kind(element)
            rows.append([name, kind, mode, len(group), curve.curvature[step], curve.moment[step], stage])
    columns = (
        Column("Strake"), Column("Element"), Column("Mode"), Column("Number", NUMBER),
        Column("First at", CURVATURE), Column("Moment", MOMENT), Column("Peak"),
    )  # fmt: skip
    return Table(f"Order of collapse, {direction}" + ("" if past_peak else ", up to the peak"), columns, rows)


def strength_summary(strength: Strength) -> list[Block]:
    record = strength.record
    return [capacity_table(record), properties_table(record), *warning_notes(strength.elements.warnings)]
