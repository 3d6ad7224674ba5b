"""What surrounds a figure's content: axes, grid, legend and colour bar. Lengths are in points."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from engine.units import Array
from projects.report.figures.canvas import TEXT_SIZE, Canvas, Pen
from projects.report.figures.scales import Scale, Tick
from projects.report.fonts import length_in_ems
from projects.units import significant
from projects.views.blocks import FlowDiagram, Surface
from projects.views.blocks.text import text_width
from projects.views.section.drawing import ramp_colour

INCH = 72
TOP, RIGHT, BOTTOM = 6, 12, 30  # margins
LEGEND_ROW = 11.5
COLOUR_BAR_HEIGHT = 3 * LEGEND_ROW
AXIS_PEN = Pen("#000000", 0.6)
GRID_PEN = Pen("#E3E3E3", 0.5)
TICK_LENGTH, TICK_GAP = 3.5, 3.0
_SAMPLE_LENGTH, _SAMPLE_GAP, _COLUMN_GAP = 14, 5, 8  # of a legend
_COLOUR_BAR_STEPS = 64


def shortened(name: str, limit: int = 40) -> str:
    name = name.replace("\n", " ")
    if text_width(name) <= limit:
        return name
    name = name[: limit - 1]
    while text_width(name) >= limit:
        name = name[:-1]
    return name + "…"


def widest(texts: Sequence[str]) -> float:
    return TEXT_SIZE * max(map(length_in_ems, texts), default=0)


def left_margin(ticks: Sequence[Tick], has_title: bool = True) -> float:
    return widest([tick.label for tick in ticks]) + TICK_LENGTH + TICK_GAP + (16 if has_title else 4)


class Frame:
    """A canvas with a plotting area of this height, under `headroom` for a legend or a colour bar."""

    def __init__(self, width: float, height: float, left: float, headroom: float, x: Scale, y: Scale) -> None:
        self.left, self.right = left, width - RIGHT
        self.top, self.bottom = TOP + headroom, TOP + headroom + height
        self.bounds = self.left, self.top, self.right, self.bottom
        self.x, self.y = x, y
        self.canvas = Canvas(width, self.bottom + BOTTOM)

    def across(self, x: ArrayLike) -> Array:
        return self.left + (self.right - self.left) * self.x.shares(x)

    def down(self, y: ArrayLike) -> Array:
        return self.bottom - (self.bottom - self.top) * self.y.shares(y)

    def place(self, points: ArrayLike) -> Array:
        """From the axes' values to the canvas, for any array of pairs."""
        pairs = np.asarray(points, dtype=float)
        return np.stack([self.across(pairs[..., 0]), self.down(pairs[..., 1])], axis=-1)

    def grid(self, x_ticks: Sequence[Tick], y_ticks: Sequence[Tick]) -> None:
        upright = [[(x, self.top), (x, self.bottom)] for x in self.across([tick.value for tick in x_ticks])]
        level = [[(self.left, y), (self.right, y)] for y in self.down([tick.value for tick in y_ticks])]
        self.canvas.lines([*upright, *level], GRID_PEN)

    def axes(self, x_ticks: Sequence[Tick], y_ticks: Sequence[Tick], x_title: str, y_title: str) -> None:
        canvas = self.canvas
        lines = [[(self.left, self.top), (self.left, self.bottom), (self.right, self.bottom)]]
        for tick in x_ticks:
            x = float(self.across(tick.value))
            lines.append([(x, self.bottom), (x, self.bottom + TICK_LENGTH)])
            inside = min(x, canvas.width - widest([tick.label]) / 2)
            canvas.text(inside, self.bottom + TICK_LENGTH + TICK_GAP + TEXT_SIZE / 2, tick.label)
        for tick in y_ticks:
            y = float(self.down(tick.value))
            lines.append([(self.left - TICK_LENGTH, y), (self.left, y)])
            canvas.text(self.left - TICK_LENGTH - TICK_GAP, y, tick.label, anchor="end")
        canvas.lines(lines, AXIS_PEN)
        canvas.text((self.left + self.right) / 2, canvas.height - TEXT_SIZE, x_title)
        title_at = self.left - left_margin(y_ticks) + TEXT_SIZE
        canvas.text(max(title_at, TEXT_SIZE / 2), (self.top + self.bottom) / 2, y_title, upright=True)


class Entry(NamedTuple):
    """`draw_sample` takes the canvas, the sample's left and right ends, and its middle height."""

    name: str
    draw_sample: Callable[[Canvas, float, float, float], None]


class Legend:
    """Centred at the top of a figure, in as many columns as its width allows."""

    def __init__(self, entries: Sequence[Entry], width: float) -> None:
        named = [entry._replace(name=shortened(entry.name)) for entry in entries]
        for rows in range(1, len(named) + 1):
            self.columns = [named[first : first + rows] for first in range(0, len(named), rows)]
            if sum(self._widths()) <= width:
                break
        if not named:
            self.columns = []
        self.height = LEGEND_ROW * max(map(len, self.columns), default=0)

    def _widths(self) -> list[float]:
        spare = _SAMPLE_LENGTH + _SAMPLE_GAP + _COLUMN_GAP
        return [widest([entry.name for entry in column]) + spare for column in self.columns]

    def draw(self, canvas: Canvas) -> None:
        widths = self._widths()
        x = max(0.0, canvas.width - sum(widths) + _COLUMN_GAP) / 2
        for column, width in zip(self.columns, widths, strict=True):
            for row, entry in enumerate(column):
                y = (row + 0.6) * LEGEND_ROW
                entry.draw_sample(canvas, x, x + _SAMPLE_LENGTH, y)
                canvas.text(x + _SAMPLE_LENGTH + _SAMPLE_GAP, y, entry.name, anchor="start")
            x += width


def swatch(name: str, colour: str, height: float = 5.5, opacity: float = 1.0) -> Entry:
    def draw(canvas: Canvas, left: float, right: float, y: float) -> None:
        canvas.box((left, y - height / 2, right, y + height / 2), colour, opacity)

    return Entry(name, draw)


def draw_colour_bar(frame: Frame, coloured: FlowDiagram | Surface) -> None:
    labels = [significant(share * coloured.ramp_top, 3) for share in (0, 0.5, 1)]
    draw_ramp(frame, coloured.ramp, coloured.ramp_title, labels)


def draw_ramp(frame: Frame, ramp: Sequence[str], title: str, labels: Sequence[str]) -> None:
    """Just above the plotting area. The `labels` are evenly spaced from end to end."""
    canvas, inset = frame.canvas, 0.1 * (frame.right - frame.left)
    left, top, right = frame.left + inset, frame.top - 26, frame.right - inset
    bottom = top + 5
    canvas.text((left + right) / 2, top - TEXT_SIZE, title)
    for step in range(_COLOUR_BAR_STEPS):
        colour = ramp_colour((step + 0.5) / _COLOUR_BAR_STEPS, ramp)
        # Each reaches to the end, so that no seam shows between them.
        canvas.box((left + (right - left) * step / _COLOUR_BAR_STEPS, top, right, bottom), colour)
    for x, label in zip(np.linspace(left, right, len(labels)).tolist(), labels, strict=True):
        canvas.lines([[(x, bottom), (x, bottom + TICK_LENGTH)]], AXIS_PEN)
        canvas.text(x, bottom + TICK_LENGTH + TICK_GAP + TEXT_SIZE / 2, label)
