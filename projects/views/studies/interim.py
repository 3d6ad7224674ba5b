"""Charts of what a long study has found so far. They carry no verdict."""

from collections import defaultdict
from collections.abc import Iterable

from engine import interim
from engine.interim import Point
from projects.units import MOMENT, WEIGHT
from projects.views.blocks import Axis, Block, Chart, Series
from projects.views.reliability.results import INDEX_AXIS
from projects.views.strength.collapse import DIRECTION_COLOURS
from projects.views.studies.life import AGE_AXIS

_CHARTS = {
    interim.SAMPLING: ("The estimate so far", Axis("Samples", log=True), Axis("Probability of failure")),
    interim.SWEEP: ("The index so far", Axis("Value of the parameter"), INDEX_AXIS),
    interim.MOMENT_BY_AGE: ("The ultimate moment so far", AGE_AXIS, Axis("Median", MOMENT)),
    interim.INDEX_BY_AGE: ("The annual index so far", AGE_AXIS, Axis("Annual β")),
    interim.SIZING: ("The weight of the best trial so far", Axis("Round"), Axis("Weight", WEIGHT)),
}


def interim_charts(points: Iterable[Point]) -> list[Block]:
    trends: dict[str, dict[str, list[Point]]] = defaultdict(lambda: defaultdict(list))
    for point in sorted(points):
        trends[point.trend][point.series].append(point)
    charts: list[Block] = []
    for trend, (title, x_axis, y_axis) in _CHARTS.items():
        if trend in trends:
            charts.append(Chart(title, x_axis, y_axis, [_series(*each) for each in trends[trend].items()]))
    return charts


def _series(name: str, points: list[Point]) -> Series:
    x, y = [point.x for point in points], [point.y for point in points]
    return Series(name.capitalize(), x, y, "marked", DIRECTION_COLOURS.get(name, 0))
