"""Combined bending and damage."""

import numpy as np

from engine.rules.checks import SectionChecks
from engine.rules.navy_lrfd.checks import LRFD_CAUTION
from engine.strength.collapse import MomentCurvature
from engine.studies.combined import CombinedBending
from engine.studies.service.damage import SIZES, DamageStudy
from projects.units import ANGLE, MOMENT, NUMBER, PERCENT
from projects.views.blocks import (
    Axis,
    Block,
    Cell,
    Chart,
    Column,
    Drawing,
    Formula,
    Note,
    Series,
    Table,
    Value,
    facts,
    warning_notes,
)
from projects.views.checks.tables import checks_table
from projects.views.checks.working import derivation
from projects.views.reliability.results import index_column
from projects.views.strength.collapse import (
    CURVATURE_AXIS,
    DIRECTION_COLOURS,
    MOMENT_AXIS,
    curve_series,
    inclined_facts,
)


def inclined_blocks(curve: MomentCurvature) -> list[Block]:
    # An axis that turns through upright would otherwise jump from 90° to -90°.
    turned = Series("", curve.curvature, np.unwrap(curve.axis_angle, period=180).round(6))
    return [
        inclined_facts(curve),
        Chart("Moment and curvature", CURVATURE_AXIS, MOMENT_AXIS, curve_series("", curve, 0)),
        Chart("Turning of the neutral axis", CURVATURE_AXIS, Axis("From horizontal", ANGLE), [turned]),
    ]


def interaction_chart(study: CombinedBending) -> Chart:
    diagram, across = study.diagram, np.sin(np.radians(np.linspace(-90, 90, 121)))
    closed = [*range(len(diagram.angles)), 0]
    series = [Series("Smith method", diagram.horizontal[closed], diagram.vertical[closed], "bold")]
    for number, formula in enumerate(study.formulas):
        pure = diagram.at(0) if formula.direction == "hogging" else -diagram.at(180)
        vertical = pure * (1 - abs(across) ** formula.exponents[1]) ** (1 / formula.exponents[0])
        horizontal = across * np.where(across > 0, diagram.at(90), diagram.at(270))
        series.append(
            Series(formula.name if number < 3 else "", horizontal, vertical, "dashed", 1 + number % 3)
        )
    points = [
        (side * h, v if d == "hogging" else -v) for d, (v, h) in study.loads.items() for side in (1, -1)
    ]
    series += (
        [Series("Loads, unfactored", [h for h, _ in points], [v for _, v in points], "points", 4)]
        if points
        else []
    )
    return Chart(
        "Interaction diagram",
        Axis("Horizontal moment", MOMENT),
        Axis("Vertical, hogging up", MOMENT),
        series,
        tall=True,
    )


def combined_blocks(study: CombinedBending, system: str, *, with_checks: bool = True) -> list[Block]:
    names = {0: "Hogging", 180: "Sagging", 90: "Starboard side stretched", 270: "Port side stretched"}
    rows: list[list[Cell]] = [
        [f.name, f.direction, *f.exponents, f.gap, f.delta[0], f.reliability.beta] for f in study.formulas
    ]
    columns = (
        Column("Formula"),
        Column("Direction"),
        Column("a1", NUMBER, decimals=2),
        Column("a2", NUMBER, decimals=2),
        Column("Gap to Smith", PERCENT, decimals=1),
        Column("Mean δ", NUMBER, decimals=3),
        index_column("Lifetime β"),
    )
    blocks: list[Block] = [
        interaction_chart(study),
        facts(
            "Ultimate moment in pure bending",
            [(name, Value(study.diagram.at(angle), MOMENT)) for angle, name in names.items()],
        ),
        Formula("Interaction formula", ("({M_V}/{M_Vu})^{a1} + ({M_H}/{M_Hu})^{a2} = δ",)),
        Table("Formulas, and the index with δ random", columns, rows),
        Note(
            "The index takes the Navy model's variables. The fitted exponents borrow the scatter of Paik's δ."
        ),
    ]
    blocks += warning_notes(study.warnings)
    if study.checks and with_checks:
        blocks += [
            checks_table([SectionChecks("combined bending", study.checks, ())]),
            Note(f"{LRFD_CAUTION} These count only if chosen on the Checks page."),
        ]
        blocks.append(derivation(max(study.checks, key=lambda check: check.utilisation), system))
    return blocks


def damage_blocks(study: DamageStudy, system: str) -> list[Block]:
    rows: list[list[Cell]] = []
    curves: list[Series] = []
    sizes: list[Series] = []
    for each in study.directions:
        name, colour, free = each.direction.capitalize(), DIRECTION_COLOURS[each.direction], each.free
        turned = round(free.axis_angle[free.peak_step], 1) if free.ultimate else None
        share = free.ultimate / each.intact.ultimate if free.ultimate and each.intact.ultimate else None
        beta = each.reliability.beta if each.reliability else None
        rows.append(
            [
                name,
                each.intact.ultimate,
                each.level.ultimate or each.level.status,
                free.ultimate or free.status,
                share,
                turned,
                beta,
            ]
        )
        curves += [
            *curve_series(f"{name}, free", free, colour),
            *curve_series(f"{name}, level", each.level, colour, style="dashed"),
        ]
        sizes.append(Series(f"{name}, level", SIZES, each.by_size[0], "dashed", colour))
        sizes.append(Series(f"{name}, free", SIZES, each.by_size[1], "line", colour))
    columns = (
        Column("Direction"),
        Column("Intact", MOMENT),
        Column("Axis level", MOMENT),
        Column("Axis free", MOMENT),
        Column("Left", PERCENT, decimals=1),
        Column("Axis turns", ANGLE, decimals=1),
        index_column(f"β, {study.days:g} days"),
    )
    checks = tuple(each.check for each in study.directions if each.check)
    blocks: list[Block] = [Table(f"Residual strength: {study.damage.name}", columns, rows)]
    if checks:
        blocks.append(checks_table([SectionChecks("the damaged section", checks, ())]).without("Location"))
    blocks += [
        Chart("Moment and curvature, damaged", CURVATURE_AXIS, MOMENT_AXIS, curves),
        Chart(
            "Against the size of the damage",
            Axis("Size, 1 being this damage"),
            Axis("Residual moment", MOMENT),
            sizes,
        ),
        *(
            Drawing(f"What is left, {d.direction}", d.section, regions=[d.region.points])
            for d in study.directions
        ),
        *(derivation(check, system) for check in checks),
        Note(
            "The index is that of the progressive collapse model with a free axis, given that the damage "
            "has happened. It takes the check's factor on the still water, and every day in the waves, "
            "so it does not compare with the intact ship's annual index."
        ),
    ]
    failed = [f"The check {check.title} fails." for check in checks if not check.passed]
    return [*blocks, *(Note(text, "finding") for text in failed), *warning_notes(study.warnings)]
