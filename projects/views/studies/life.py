"""Service life and sizing."""

from collections.abc import Iterable

import numpy as np

from engine.section.strakes import Section
from engine.studies.design.sizing import LOCAL_RULES, Criterion, Sizing
from engine.studies.service.service_life import LifeCurves, ServiceLife
from engine.units import Array
from projects.units import GAIN, MOMENT, NUMBER, PERCENT, SIZE, WEIGHT, YEARS
from projects.views.blocks import (
    Axis,
    Block,
    Cell,
    Chart,
    Colouring,
    Column,
    Drawing,
    Note,
    Series,
    Table,
    Value,
    Verdict,
    facts,
    warning_notes,
)
from projects.views.reliability.results import index_column, probability_cell, target_line
from projects.views.section.drawing import scaled_colours
from projects.views.strength.collapse import DIRECTION_COLOURS

AGE_AXIS = Axis("Age", YEARS)


def _crossing(curves: LifeCurves, target: float) -> Cell:
    year, unknown = curves.crossing(target), np.flatnonzero(np.isnan(curves.beta))
    if len(unknown) and (year is None or unknown[0] < year):
        return "not known"
    return "not crossed" if year is None else f"year {year}"


def life_blocks(life: ServiceLife) -> list[Block]:
    has_renewal, ages = any(curves.renewed for curves in life.curves), np.arange(len(life.curves[0].beta))
    rows: list[list[Cell]] = []
    charts: dict[str, list[Series]] = {"ultimate": [], "beta": [], "cumulative": []}
    for curves in life.curves:
        is_main, colour = curves.renewed == has_renewal, DIRECTION_COLOURS[curves.direction]
        name = curves.direction.capitalize() + ("" if is_main else ", not renewed")
        total = float(curves.cumulative[-1])
        rows.append(
            [
                name,
                curves.ultimate[0],
                curves.ultimate[-1],
                curves.beta[0],
                curves.beta[-1],
                curves.last_by_sampling,
                probability_cell(total) if np.isfinite(total) else None,
                _crossing(curves, life.target),
            ]
        )
        figures = (
            ("ultimate", 0, curves.ultimate, curves.ultimate_low, curves.ultimate_high),
            ("beta", 0, curves.beta, curves.beta_low, curves.beta_high),
            ("cumulative", 1, curves.cumulative, curves.cumulative_low, curves.cumulative_high),
        )
        for key, first, middle, low, high in figures:
            if is_main:
                charts[key].append(Series("", ages[first:], low[first:], "band", colour, high[first:]))
            charts[key].append(
                Series(name, ages[first:], middle[first:], "line" if is_main else "dashed", colour)
            )
    columns = (
        Column("Case"),
        Column("Mu, new", MOMENT),
        Column("Mu, last", MOMENT),
        index_column("β, new"),
        index_column("β, last"),
        index_column("Sampled"),
        Column("Total pf", NUMBER),
        Column(f"Target {life.target:g}"),
    )
    blocks: list[Block] = [
        Table(f"Over {ages[-1]} years (β is annual)", columns, rows),
        Chart("Ultimate moment", AGE_AXIS, Axis("Median", MOMENT), charts["ultimate"]),
    ]
    if any(np.isfinite(curves.beta).any() for curves in life.curves):
        blocks += [
            Chart(
                "Annual index", AGE_AXIS, Axis("Annual β"), [*charts["beta"], target_line(ages, life.target)]
            ),
            Chart(
                "Cumulative probability of failure",
                AGE_AXIS,
                Axis("Probability", log=True),
                charts["cumulative"],
            ),
        ]
    bands = (
        "Indices are by FORM; the last year's is also sampled, as a check. "
        "Bands on the moment and the index are for corrosion at its 5 % and 95 % values; the index "
        "counts the tail beyond, and can lie below its band. The cumulative band "
        "runs from fully dependent to independent years."
    )
    crossed = [(c.direction, c.crossing(life.target)) for c in life.curves if c.renewed == has_renewal]
    blocks += [
        Note(f"The annual index in {d} falls below its target in year {year}.", "finding")
        for d, year in crossed
        if year is not None
    ]
    return [*blocks, Note(bands), *warning_notes(life.warnings)]


def gain_blocks(section: Section, gains: dict[str, Array], system: str) -> list[Block]:
    drawings = []
    for direction, values in gains.items():
        colours, legend = scaled_colours(np.nan_to_num(values) / GAIN.scale(system), NUMBER, system)
        drawings.append(
            Drawing(f"Gain in {direction}", section, Colouring(colours, colours, legend, GAIN.unit(system)))
        )
    rows: list[list[Cell]] = [
        [strake.name, *(values[i] for values in gains.values())] for i, strake in enumerate(section.strakes)
    ]
    order = np.argsort(-np.max(list(gains.values()), axis=0))
    columns = (Column("Strake"), *(Column(direction.capitalize(), GAIN, 3) for direction in gains))
    return [
        *drawings,
        Table("Ultimate moment gained by thicker plating, for its weight", columns, [rows[i] for i in order]),
    ]


def _tightest(criteria: Iterable[Criterion]) -> Criterion | None:
    return max(criteria, key=lambda criterion: criterion.value / criterion.limit, default=None)


def _changes_table(sizing: Sizing) -> Table:
    rows: list[list[Cell]] = []
    for index, (old, new) in enumerate(zip(sizing.drawn.strakes, sizing.sized.strakes, strict=True)):
        if old != new:
            tightest = _tightest(criterion for criterion in sizing.after if criterion.strake == index)
            rows.append(
                [
                    old.name,
                    old.thickness,
                    new.thickness,
                    f"{old.profile} → {new.profile}" if old.profile != new.profile else "",
                    new.weight - old.weight,
                    f"{tightest.name}, {tightest.value:.2f}" if tightest else "",
                ]
            )
    columns = (
        Column("Strake"),
        Column("t drawn", SIZE, 3),
        Column("t sized", SIZE, 3),
        Column("Profile"),
        Column("Weight", WEIGHT, 3),
        Column("Its tightest check"),
    )
    table = Table("Changes", columns, rows)
    return table if any(row[-1] for row in rows) else table.without(columns[-1].label)


def _criteria_table(sizing: Sizing) -> Table:
    """One row a criterion; of those made strake by strake, the worst strake's."""
    rows: list[list[Cell]] = []
    for name in dict.fromkeys(criterion.name for criterion in (*sizing.after, *sizing.before)):
        old, new = (
            _tightest(criterion for criterion in criteria if criterion.name == name)
            for criteria in (sizing.before, sizing.after)
        )
        either = new or old
        assert either
        if new and new.strake is not None:
            name += f", worst on {sizing.sized.strakes[new.strake].name}"
        rows.append(
            [
                name,
                "index" if either.is_index else "utilisation",
                either.limit,
                old.value if old else None,
                new.value if new else None,
                Verdict(new.met, "met" if new.met else "not met") if new else "not made",
            ]
        )
    figures = (Column(name, NUMBER, decimals=3) for name in ("Limit", "Drawn", "Sized"))
    return Table("Assessed afresh", (Column("Criterion"), Column("Kind"), *figures, Column("Result")), rows)


def sizing_blocks(sizing: Sizing) -> list[Block]:
    drawn, sized = sizing.drawn, sizing.sized
    changes = _changes_table(sizing)
    return [
        *(Note(text, "warning") for text in sizing.warnings),
        facts(
            "Steel weight",
            [
                ("As drawn", Value(drawn.weight, WEIGHT)),
                ("Sized", Value(sized.weight, WEIGHT)),
                ("Change", Value(sized.weight / drawn.weight - 1, PERCENT, 3)),
            ],
        ),
        changes
        if changes.rows
        else Note("The section meets the goal as drawn, and nothing lighter within the bounds does."),
        _criteria_table(sizing),
        Note(LOCAL_RULES, "warning"),
    ]
