"""A section to scale, and a body in oblique view."""

from collections import defaultdict
from functools import lru_cache

import numpy as np

from engine.section.compartments import compartments_of
from engine.section.geometry.lines import Bounds
from engine.section.geometry.topology import extent
from engine.section.strakes import Section
from engine.units import Array
from projects.report.figures.axes import (
    BOTTOM,
    COLOUR_BAR_HEIGHT,
    INCH,
    RIGHT,
    TOP,
    Frame,
    Legend,
    draw_colour_bar,
    draw_ramp,
    swatch,
)
from projects.report.figures.canvas import TEXT_SIZE, Canvas, Pen
from projects.report.figures.charts import NARROW
from projects.report.figures.labels import draw_labels
from projects.report.figures.scales import Scale, Tick
from projects.units import LENGTH
from projects.views.blocks import Drawing, FlowDiagram, Surface
from projects.views.section.drawing import ColourBar, strake_shapes
from projects.views.section.spaces import FILL_OPACITY, space_colour, space_text

LEFT = 0.55 * INCH
LABEL_SIZE, SHEET_LABEL_SIZE = 5.4, 7.0
LABEL_ROOM = np.array([100, 42])  # beside, and above and below, a section that fills a sheet
RAISED = 16  # since the bottom has more labels than the deck
CENTRE_PEN = Pen("#999999", 0.4, (2.6, 0.7, 0.4, 0.7))
EDGE = 0.35  # of a profile, or of a strip of a flow diagram
TICK_ROOM = 30  # the least distance between an axis' numbers
_ARROW = np.array([(2.4, 0), (-2.4, 2), (-1.3, 0), (-2.4, -2)])


def draw_surface(surface: Surface, width: float) -> Canvas:
    height = INCH * (1.6 if width < NARROW else 2.5)
    corners = np.array([corner for facet in surface.facets for corner in facet.corners] or [(0, 0), (1, 1)])
    low, high = corners.min(axis=0), corners.max(axis=0)
    room = np.array([width - 2 * RIGHT, height])
    half = room / 2 * ((high - low) / room).max()
    x, y = (
        Scale(middle - reach, middle + reach) for middle, reach in zip((low + high) / 2, half, strict=True)
    )
    frame = Frame(width, height, RIGHT, COLOUR_BAR_HEIGHT, x, y)
    draw_colour_bar(frame, surface)
    for facet in surface.facets:
        frame.canvas.polygons([frame.place(facet.corners)], facet.colour, Pen("#000000", 0.25, opacity=0.2))
    frame.canvas.text(width / 2, frame.bottom + 2 * TEXT_SIZE, surface.caption)
    return frame.canvas


def draw_section(drawing: Drawing, system: str, width: float, height: float | None = None) -> Canvas:
    """Given a `height`, it fills that, and has larger labels."""
    spaces = (
        [space for space in compartments_of(drawing.section.arrangement) if space.names]
        if drawing.labelled
        else []
    )
    steel = drawing.colouring.legend if drawing.colouring else ()
    is_continuous = isinstance(steel, ColourBar)
    fills = {space_text(space): space_colour(space) for space in spaces}
    entries = [swatch(text, colour, height=3) for colour, text in steel if not is_continuous]
    entries += [swatch(text, colour, opacity=FILL_OPACITY) for text, colour in fills.items()]
    legend = Legend(entries, width)
    headroom = legend.height + (COLOUR_BAR_HEIGHT if drawing.flow or is_continuous else 0)
    (y_min, z_min, y_max, z_max), per_metre = (
        _sheet_window(drawing, width, height - TOP - headroom - BOTTOM) if height else _window(drawing, width)
    )
    frame = Frame(
        width, per_metre * (z_max - z_min), LEFT, headroom, Scale(y_min, y_max), Scale(z_min, z_max)
    )
    canvas = frame.canvas

    with canvas.clipped_to(frame.bounds):
        for space in spaces:
            rings = map(frame.place, (space.region.outline, *space.region.holes))
            canvas.polygons(rings, space_colour(space), opacity=FILL_OPACITY)
        for region in drawing.regions:
            canvas.polygons([frame.place(region)], "#D55E00", Pen("#D55E00", 0.6), opacity=0.2)
    size = SHEET_LABEL_SIZE if height else LABEL_SIZE
    lettered = draw_labels(frame, drawing.section, spaces, system, size) if drawing.labelled else []
    with canvas.clipped_to(frame.bounds):
        ends = np.reshape([z_min, *np.ravel(lettered), z_max], (-1, 2))
        canvas.lines([frame.place([(0, low), (0, high)]) for low, high in ends if low < high], CENTRE_PEN)
        _draw_steel(frame, drawing)
        if drawing.flow:
            _draw_flow(frame, drawing.flow)

    y_ticks = _length_ticks(frame.x, frame.right - frame.left, system)
    z_ticks = _length_ticks(frame.y, frame.bottom - frame.top, system)
    frame.axes(y_ticks, z_ticks, f"y [{LENGTH.unit(system)}]", f"z [{LENGTH.unit(system)}]")
    legend.draw(canvas)
    if drawing.flow:
        draw_colour_bar(frame, drawing.flow)
    elif drawing.colouring and is_continuous:
        ramp, stops = zip(*steel, strict=True)
        # Of an even number of stops, none is at the middle.
        few = stops[:: len(stops) // 2 if len(stops) % 2 else len(stops) - 1]
        draw_ramp(frame, ramp, drawing.colouring.title, few if width < NARROW else stops)
    return canvas


def _window(drawing: Drawing, width: float) -> tuple[Bounds, float]:
    """What is in view, in metres, and the points to a metre."""
    y_min, z_min, y_max, z_max = drawing.flow.bounds if drawing.flow else extent(drawing.section.strakes)
    size = max(y_max - y_min, z_max - z_min)
    side, ends = (0.27 * size, 0.13 * size) if drawing.labelled else (0.04 * size, 0.04 * size)
    room = width - LEFT - RIGHT
    per_metre = min(room / (y_max - y_min + 2 * side), 0.75 * width / (z_max - z_min + 2 * ends))
    middle, half = (y_min + y_max) / 2, room / per_metre / 2
    return (middle - half, z_min - ends, middle + half, z_max + ends), per_metre


def _sheet_window(drawing: Drawing, width: float, height: float) -> tuple[Bounds, float]:
    """As large as leaves room for labels all round."""
    y_min, z_min, y_max, z_max = extent(drawing.section.strakes)
    room = np.array([width - LEFT - RIGHT, height])
    per_metre = 1 / float(max(np.array([y_max - y_min, z_max - z_min]) / (room - 2 * LABEL_ROOM)))
    half_y, half_z = (room / per_metre / 2).tolist()
    y, z = (y_min + y_max) / 2, (z_min + z_max) / 2 - RAISED / per_metre
    return (y - half_y, z - half_z, y + half_y, z + half_z), per_metre


def _length_ticks(metres: Scale, room: float, system: str) -> list[Tick]:
    unit = LENGTH.scale(system)
    ticks = Scale(metres.start / unit, metres.end / unit).ticks(int(np.clip(room / TICK_ROOM + 1, 2, 9)))
    return [Tick(tick.value * unit, tick.label) for tick in ticks]


@lru_cache(maxsize=1)
def _steel(section: Section) -> list[tuple[list[Array], Array]]:
    """Each strake's lines of plating and outlines of profiles, kept for the section's next drawing."""
    found = []
    for strake in section.strakes:
        shapes = strake_shapes(strake)
        plating = [np.array(part) for shape in shapes for part in shape.plating]
        found.append((plating, np.array([each.outline for shape in shapes for each in shape.stiffeners])))
    return found


def _draw_steel(frame: Frame, drawing: Drawing) -> None:
    colouring, plain = drawing.colouring, "#AAAAAA" if drawing.flow else "#222222"
    plates: dict[str, list[Array]] = defaultdict(list)
    profiles: dict[str, list[Array]] = defaultdict(list)
    for index, (plating, outlines) in enumerate(_steel(drawing.section)):
        plates[colouring.plates[index] if colouring else plain] += map(frame.place, plating)
        if outlines.size:
            placed = frame.place(outlines)
            profiles[colouring.profiles[index] if colouring else plain] += list(placed[_told_apart(placed)])
    for colour, shapes in profiles.items():
        frame.canvas.polygons(shapes, colour, Pen(colour, EDGE))
    for colour, lines in plates.items():
        frame.canvas.lines(lines, Pen(colour, 0.5 if drawing.flow else 1.3))


def _told_apart(shapes: Array) -> list[int]:
    """Which shapes to draw. Of those that lie closer than their edge is wide, one makes the same picture."""
    cells = np.round(shapes[:, [0, shapes.shape[1] // 2]] / EDGE)
    return sorted({cell.tobytes(): index for index, cell in enumerate(cells)}.values())


def _draw_flow(frame: Frame, flow: FlowDiagram) -> None:
    canvas = frame.canvas
    if flow.strips:
        placed = frame.place([strip.corners for strip in flow.strips])
        for index in _told_apart(placed):
            colour = flow.strips[index].colour
            canvas.polygons([placed[index]], colour, Pen(colour, EDGE))
    for arrow in flow.arrows:
        cos, sin = np.cos(arrow.heading), np.sin(arrow.heading)
        head = frame.place(arrow.point) + _ARROW @ [(cos, -sin), (sin, cos)]
        canvas.polygons([head], "#000000", Pen("#FFFFFF", 0.25))
    centre, pen = frame.place(flow.centre), Pen("#B93A00", 1.0)
    canvas.lines(centre + np.array([[(-4, 0), (4, 0)], [(0, -4), (0, 4)]]), pen)
    canvas.circles(centre, 2.25, "none", pen)
