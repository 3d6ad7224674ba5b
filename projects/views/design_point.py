"""The variables at the design point, and their importance."""

from engine.reliability.results import Reliability
from projects.units import NUMBER, PERCENT, Quantity
from projects.views.blocks import (
    Axis,
    Block,
    Cell,
    Chart,
    Column,
    Table,
    Value,
    bar_chart,
)

MOST_BARS, MOST_ROWS = 12, 60


def _importance_chart(title: str, shares: dict[str, float]) -> Chart:
    ranked = sorted(shares.items(), key=lambda item: -item[1])
    if len(ranked) > MOST_BARS:
        ranked[MOST_BARS - 1 :] = [("all others", sum(share for _, share in ranked[MOST_BARS - 1 :]))]
    return bar_chart(title, Axis("Share of the uncertainty α²", PERCENT), ranked)


def importance_charts(result: Reliability) -> list[Block]:
    charts: list[Block] = (
        [_importance_chart("Importance by variable", result.importance)] if result.coordinates else []
    )
    if len(result.group_importance) < len(result.importance):
        charts.append(_importance_chart("Importance by group", result.group_importance))
    return charts


def design_point_table(result: Reliability, units: dict[str, Quantity]) -> Table:
    columns = (
        Column("Variable"),
        Column("Mean", NUMBER),
        Column("At failure", NUMBER),
        Column("Ratio", NUMBER, decimals=3),
        Column("α", NUMBER, decimals=3),
        Column("α²", NUMBER, decimals=3),
    )
    rows: list[list[Cell]] = [
        [
            c.name,
            *(Value(x, units.get(c.name, NUMBER)) for x in (c.mean, c.value)),
            c.value / c.mean if c.mean else None,
            c.alpha,
            c.alpha**2,
        ]
        for c in sorted(result.coordinates, key=lambda c: -abs(c.alpha))[:MOST_ROWS]
    ]
    return Table("Design point", columns, rows)
