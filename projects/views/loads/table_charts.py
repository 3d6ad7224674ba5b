"""Charts of the load tables themselves, by which a misread one is seen at a glance."""

from collections.abc import Sequence
from typing import TypeVar

import numpy as np

from engine.loads.long_term import SeaState
from engine.loads.still_water import BonjeanPoint, Weight, weight_curve
from engine.loads.transfer import TransferPoint
from projects.units import AREA, FREQUENCY, LENGTH, PERCENT, SECONDS, TRANSFER, WEIGHT
from projects.views.blocks import Axis, Chart, Series

MOST_CURVES = 7
ALONG = Axis("x from aft", LENGTH)
Item = TypeVar("Item")


def _some(items: Sequence[Item]) -> list[Item]:
    """Evenly spread, with the first and the last."""
    return [
        items[index] for index in np.unique(np.linspace(0, len(items) - 1, MOST_CURVES).round().astype(int))
    ]


def scatter_charts(seas: Sequence[SeaState], period_kind: str) -> list[Chart]:
    heights, periods, occurrences = np.array([(sea.height, sea.period, sea.occurrences) for sea in seas]).T

    def shares(title: str, axis: Axis, values: np.ndarray) -> Chart:
        bins, index = np.unique(values, return_inverse=True)
        series = Series("", bins, np.bincount(index, occurrences) / occurrences.sum(), "marked")
        return Chart(title, axis, Axis("Share of the time", PERCENT), [series])

    return [
        shares("Wave heights", Axis("Hs", LENGTH), heights),
        shares("Wave periods", Axis(period_kind, SECONDS), periods),
    ]


def transfer_chart(points: Sequence[TransferPoint]) -> Chart:
    series = []
    for colour, heading in enumerate(_some(sorted({point.heading for point in points}, reverse=True))):
        curve = sorted((point.frequency, point.amplitude) for point in points if point.heading == heading)
        frequencies, amplitudes = np.array(curve).T
        series.append(Series(f"{heading:g}°", frequencies, amplitudes, "marked", colour))
    title = "Transfer function (180° is head seas)"
    return Chart(title, Axis("Wave frequency", FREQUENCY), Axis("Amplitude", TRANSFER), series)


def bonjean_chart(points: Sequence[BonjeanPoint], system: str) -> Chart:
    series = []
    draughts = sorted({point.draught for point in points} - {0.0}, reverse=True)
    for colour, draught in enumerate(_some(draughts)):
        x, areas = np.array(sorted((point.x, point.area) for point in points if point.draught == draught)).T
        series.append(Series(LENGTH.text(draught, system, 3), x, areas, "marked", colour))
    return Chart("Sectional areas, by draught", ALONG, Axis("Immersed area", AREA), series)


def weight_chart(weights: Sequence[Weight]) -> Chart:
    x, weight = weight_curve(weights)
    return Chart("Weight along the ship", ALONG, Axis("Per length", WEIGHT), [Series("", x, weight)])
