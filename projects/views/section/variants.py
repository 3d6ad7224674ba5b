"""Variants compared: their figures in one table, their curves overlaid."""

from collections.abc import Sequence

from engine.strength.collapse import DIRECTIONS
from projects.tasks.variants import Variant
from projects.units import MOMENT, PERCENT, WEIGHT
from projects.views.blocks import Block, Cell, Chart, Column, Table, warning_notes
from projects.views.checks.tables import UTILISATION
from projects.views.reliability.results import index_column
from projects.views.strength.collapse import CURVATURE_AXIS, MOMENT_AXIS, curve_series


def variant_blocks(variants: Sequence[Variant]) -> list[Block]:
    solved = [(variant, variant.strength) for variant in variants if variant.strength]
    periods = [p for p in ("annual", "lifetime") if any(v.indices and v.indices.lowest(p) for v in variants)]
    rows: list[list[Cell]] = []
    for variant, record in solved:
        lowest = [variant.indices.lowest(period) if variant.indices else None for period in periods]
        rows.append(
            [
                variant.name,
                record.gross.weight,
                record.gross.weight / solved[0][1].gross.weight - 1,
                record.hogging.ultimate,
                record.sagging.ultimate,
                variant.governing.utilisation if variant.governing else None,
                *(index.result.beta if index else None for index in lowest),
            ]
        )
    columns = (
        Column("Section"),
        Column("Weight", WEIGHT),
        Column("Against the first", PERCENT, decimals=1),
        Column("Hogging", MOMENT),
        Column("Sagging", MOMENT),
        UTILISATION,
        *(index_column(f"Lowest {period} β") for period in periods),
    )
    charts = [
        Chart(
            d.capitalize(),
            CURVATURE_AXIS,
            MOMENT_AXIS,
            [s for i, (v, r) in enumerate(solved) for s in curve_series(v.name, r.curve(d), i)],
        )
        for d in DIRECTIONS
    ]
    return [
        Table("Sections and variants", columns, rows),
        *charts,
        *warning_notes([f"{v.name}: {v.error}" for v in variants if v.error]),
    ]
