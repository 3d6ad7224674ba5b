"""Charts of curves and of bars."""

from functools import partial
from typing import NamedTuple

import numpy as np

from engine.units import Array
from projects.report.figures.axes import INCH, Entry, Frame, Legend, left_margin, shortened, swatch
from projects.report.figures.canvas import Canvas, Pen
from projects.report.figures.scales import MARGIN, Scale, Tick
from projects.views.blocks import Chart, Series

NARROW = 5 * INCH  # a figure that shares the page's width
BAND_OPACITY = 0.2
BAR_PITCH, BAR_SHARE = 0.17 * INCH, 0.65


class _Style(NamedTuple):
    width: float
    dashes: tuple[float, ...] = ()
    marker_radius: float = 0.0


_STYLES = {
    "line": _Style(1.4),
    "thin": _Style(0.5),
    "bold": _Style(2.2),
    "dashed": _Style(1.0, dashes=(3.7, 1.6)),
    "points": _Style(0.0, marker_radius=2.5),
    "marked": _Style(1.2, marker_radius=2.0),
    "steps": _Style(1.2),
}


def draw_chart(chart: Chart, system: str, width: float) -> Canvas:
    return _bars(chart, system, width) if chart.categories else _curves(chart, system, width)


def _intervals(width: float) -> int:
    return 5 if width < NARROW else 8


def _bars(chart: Chart, system: str, width: float) -> Canvas:
    series = chart.series[0]
    lengths = np.asarray(series.x, dtype=float) / chart.x.quantity.scale(system)
    x = Scale.around([0, *lengths])
    if not (lengths < 0).any():
        x = Scale(0.0, x.end)
    longest = 24 if width < NARROW else 44
    names = [Tick(row, shortened(name, longest)) for row, name in enumerate(chart.categories)]
    spare = BAR_SHARE / 2 + MARGIN * len(names)
    y = Scale(len(names) - 1 + spare, -spare)
    frame = Frame(width, max(INCH, BAR_PITCH * len(names)), left_margin(names, has_title=False), 0, x, y)
    ticks = x.ticks(_intervals(width))
    frame.grid(ticks, [])
    for row, length in enumerate(lengths):
        if np.isfinite(length):
            (left, top), (right, bottom) = frame.place(
                [(0, row - BAR_SHARE / 2), (length, row + BAR_SHARE / 2)]
            )
            frame.canvas.box((left, top, right, bottom), series.hex_colour)
    frame.axes(ticks, names, chart.x.title(system), "")
    return frame.canvas


def _curves(chart: Chart, system: str, width: float) -> Canvas:
    units = chart.x.quantity.scale(system), chart.y.quantity.scale(system)
    edges = [_edges(series) / units for series in chart.series]
    points = np.concatenate([np.empty((0, 2)), *(each.reshape(-1, 2) for each in edges)])
    points = points[np.isfinite(points).all(axis=1)]
    x, y = Scale.around(points[:, 0], chart.x.log), Scale.around(points[:, 1], chart.y.log)
    x_ticks, y_ticks = x.ticks(_intervals(width)), y.ticks(_intervals(width))
    legend = Legend([_entry(series) for series in chart.series if series.name], width)
    height = INCH * (3.2 if chart.tall else 1.75 if width < NARROW else 2.3)
    frame = Frame(width, height, max(0.6 * INCH, left_margin(y_ticks)), legend.height, x, y)

    frame.grid(x_ticks, y_ticks)
    placed = [(series, frame.place(each)) for series, each in zip(chart.series, edges, strict=True)]
    for series, sides in placed:
        if series.style == "band":
            outlines = [np.concatenate([lower, upper[::-1]]) for lower, upper in _unbroken(sides)]
            frame.canvas.polygons(outlines, series.hex_colour, opacity=BAND_OPACITY)
    for series, sides in placed:
        if series.style != "band":
            for (line,) in _unbroken(sides):
                _draw_line(frame.canvas, series, _stepped(line) if series.style == "steps" else line, line)
    frame.axes(x_ticks, y_ticks, chart.x.title(system), chart.y.title(system))
    legend.draw(frame.canvas)
    return frame.canvas


def _edges(series: Series) -> Array:
    """The points of a line, or of both edges of a band: by edge, point and coordinate."""
    heights = (series.y, series.upper) if series.style == "band" else (series.y,)
    return np.array([np.array([series.x, y], dtype=float).T for y in heights])


def _unbroken(edges: Array) -> list[Array]:
    """The stretches between points that have no place. A missing value is a gap, never bridged."""
    is_placed = np.isfinite(edges).all(axis=(0, 2))
    changes = np.flatnonzero(np.diff(is_placed, prepend=False, append=False))
    return [edges[:, start:stop] for start, stop in changes.reshape(-1, 2)]


def _stepped(line: Array) -> Array:
    """Each height holds until halfway to the next point."""
    x, y = line.T
    halfway = (x[:-1] + x[1:]) / 2
    return np.column_stack([[x[0], *halfway.repeat(2), x[-1]], y.repeat(2)])


def _draw_line(canvas: Canvas, series: Series, line: Array, markers: Array) -> None:
    style = _STYLES[series.style]
    if style.width:
        canvas.lines([line], Pen(series.hex_colour, style.width, style.dashes))
    if style.marker_radius:
        canvas.circles(markers, style.marker_radius, series.hex_colour)


def _draw_sample(series: Series, canvas: Canvas, left: float, right: float, y: float) -> None:
    line = np.array([(left, y), (right, y)])
    _draw_line(canvas, series, line, line.mean(axis=0))


def _entry(series: Series) -> Entry:
    if series.style == "band":
        return swatch(series.name, series.hex_colour, opacity=BAND_OPACITY)
    return Entry(series.name, partial(_draw_sample, series))
