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
from projects.views.blocks.symbols import labels

MOST_BARS, MOST_ROWS = 12, 60


def _importance_chart(title: str, shares: dict[str, float]) -> Chart:
    ranked = sorted(shares.items(), key=lambda item: -item[1])
    if len(ranked) > MOST_BARS:
        ranked[MOST_BARS - 1 :] = [("all others", sum(share for _, share in ranked[MOST_BARS - 1 :]))]
    return bar_chart(title, Axis("Share of the uncertainty α²", PERCENT), ranked)


def importance_charts(result: Reliability) -> list[Block]:
    if not result.coordinates:
        return []
    shown = labels(result.importance)
    by_variable = {shown[name]: share for name, share in result.importance.items() if share > 0}
    charts: list[Block] = [_importance_chart("Importance by variable", by_variable)]
    if len(result.group_importance) < len(result.importance):
        by_group = {shown.get(name, name): share for name, share in result.group_importance.items()}
        charts.append(_importance_chart("Importance by group", by_group))
    return charts


def variable_value(number: float, unit: Quantity) -> Value:
    """Four digits, but three decimals for a factor just under 1, so that it lines up with the others."""
    is_factor_under_one = unit is NUMBER and 0.1 <= abs(number) < 0.9995
    return Value(number, unit, 3 if is_factor_under_one else 4)


def design_point_table(result: Reliability, units: dict[str, Quantity]) -> Table:
    columns = (
        Column("Variable"),
        Column("Mean", NUMBER),
        Column("At failure", NUMBER),
        Column("Ratio", NUMBER, decimals=3),
        Column("α", NUMBER, decimals=3),
        Column("α²", NUMBER, decimals=3),
    )
    shown = labels(result.alpha)
    ranked = sorted(result.coordinates, key=lambda coordinate: -abs(coordinate.alpha))
    rows: list[list[Cell]] = []
    for coordinate in ranked[:MOST_ROWS]:
        unit = units.get(coordinate.name, NUMBER)
        rows.append(
            [
                shown[coordinate.name],
                variable_value(coordinate.mean, unit),
                variable_value(coordinate.value, unit),
                coordinate.value / coordinate.mean if coordinate.mean else None,
                coordinate.alpha,
                coordinate.alpha**2,
            ]
        )
    return Table("Design point", columns, rows)
