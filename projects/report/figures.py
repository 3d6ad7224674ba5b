"""Charts and drawings as SVG or PNG, by matplotlib with its own fonts."""

import io
import threading
import warnings
from typing import Any

import numpy as np

from engine.section.geometry import Point
from engine.section.spaces import Space, spaces_of
from engine.section.topology import extent
from projects.report.backend import any_backend
from projects.report.fonts import OWN_FAMILY, fallback_families
from projects.units import LENGTH, significant
from projects.views.blocks import Chart, Drawing, FlowDiagram, Picture, Series, Surface
from projects.views.drawing import names_clear_of, place_labels, scantling_text, strake_shapes
from projects.views.spaces import FILL_OPACITY, NamePlace, place_names, space_colour, space_text
from projects.views.text import text_width

with any_backend():
    import matplotlib
    from matplotlib.cm import ScalarMappable
    from matplotlib.collections import LineCollection, PolyCollection
    from matplotlib.colors import LinearSegmentedColormap, Normalize
    from matplotlib.figure import Figure
    from matplotlib.lines import Line2D
    from matplotlib.patches import Patch, PathPatch
    from matplotlib.path import Path
    from matplotlib.text import Text

PAGE_WIDTH = 6.7  # inches between the report's margins
_STYLE: Any = {
    "font.family": OWN_FAMILY, "font.size": 7.5, "text.parse_math": False, "svg.fonttype": "path",
    "svg.hashsalt": "midship", "axes.spines.top": False, "axes.spines.right": False, "axes.linewidth": 0.6,
    "axes.axisbelow": True, "grid.color": "#E3E3E3", "grid.linewidth": 0.5, "legend.frameon": False,
    "axes.formatter.useoffset": False, "axes.formatter.limits": (-5, 8), "axes.unicode_minus": False,
}  # fmt: skip
_LINES: dict[str, dict[str, Any]] = {
    "line": {"linewidth": 1.4},
    "thin": {"linewidth": 0.5},
    "bold": {"linewidth": 2.2},
    "dashed": {"linewidth": 1.0, "linestyle": "--"},
    "points": {"linestyle": "", "marker": "o", "markersize": 4},
    "marked": {"linewidth": 1.2, "marker": "o", "markersize": 3},
    "steps": {"linewidth": 1.2, "drawstyle": "steps-mid"},
}
_LABEL_POINTS = 5.4
_SPACE_POINTS = 6.0
_COLOUR_BAR_ROWS = 3  # of a legend, whose place it takes
_LOCK = threading.Lock()  # matplotlib's settings are global


def figure_bytes(block: Picture, system: str, file_format: str, width: float = PAGE_WIDTH) -> bytes:
    with _LOCK, matplotlib.rc_context(), warnings.catch_warnings():
        matplotlib.rcdefaults()  # whatever the user's matplotlibrc or script has set
        matplotlib.rcParams.update(_STYLE)
        warnings.filterwarnings("ignore", "Glyph .* missing")  # the report warns of these itself
        if isinstance(block, Chart):
            figure = _chart(block, system, width)
        elif isinstance(block, Surface):
            figure = _surface(block, width)
        else:
            figure = _drawing(block, system, width)
        _add_fallback_fonts(figure)
        content = io.BytesIO()
        figure.savefig(
            content, format=file_format, dpi=220, metadata={"Date": None} if file_format == "svg" else None
        )
    return content.getvalue()


def _add_fallback_fonts(figure: Figure) -> None:
    for text in figure.findobj(Text):
        if families := fallback_families(text.get_text()):
            text.set_fontfamily([OWN_FAMILY, *families])


def _short(name: str, limit: int = 40) -> str:
    if text_width(name) <= limit:
        return name
    name = name[: limit - 1]
    while text_width(name) >= limit:
        name = name[:-1]
    return name + "…"


def _legend_rows(names: list[str], width: float) -> tuple[int, int]:
    columns = max(1, min(len(names), int(width / (0.5 + 0.058 * max(map(text_width, names), default=1)))))
    return columns, -(-len(names) // columns)


def _axes(width: float, height: float, left: float, legend_rows: int) -> tuple[Figure, Any]:
    """Margins are set by hand: measuring every label for an automatic layout would double the time."""
    top, bottom = 0.08 + 0.16 * legend_rows, 0.42
    total = height + top + bottom
    figure = Figure(figsize=(width, total))
    return figure, figure.add_axes((left / width, bottom / total, 1 - (left + 0.16) / width, height / total))


def _chart(chart: Chart, system: str, width: float) -> Figure:
    x_scale, y_scale = chart.x.quantity.scale(system), chart.y.quantity.scale(system)
    names = [_short(series.name) for series in chart.series if series.name]
    columns, rows = _legend_rows(names, width - 0.2)
    if chart.categories:
        labels = [_short(name, 24) for name in chart.categories]
        figure, axes = _axes(
            width, max(1.0, 0.17 * len(labels)), 0.2 + 0.065 * max(map(text_width, labels)), 0
        )
        axes.barh(
            range(len(labels)),
            np.asarray(chart.series[0].x) / x_scale,
            0.65,
            color=chart.series[0].hex_colour,
        )
        axes.set_yticks(range(len(labels)), labels)
        axes.invert_yaxis()
        axes.grid(axis="x")
    else:
        largest = max((np.nanmax(np.abs(s.y), initial=0) for s in chart.series), default=0) / y_scale
        figure, axes = _axes(
            width, 3.2 if chart.tall else 1.75 if width < 5 else 2.3, 0.85 if largest >= 1e5 else 0.68, rows
        )
        handles = [_series(axes, series, x_scale, y_scale) for series in chart.series]
        for axis, spec, set_scale in (
            (axes.xaxis, chart.x, axes.set_xscale),
            (axes.yaxis, chart.y, axes.set_yscale),
        ):
            if spec.log:
                set_scale("log")
                axis.set_major_formatter(
                    lambda value, _: f"{value:.0e}".replace("e+0", "e").replace("e-0", "e-")
                )
                axis.set_minor_locator(matplotlib.ticker.NullLocator())
            else:
                axis.get_major_locator().set_params(nbins=5 if width < 5 else 8)
        axes.set_ylabel(chart.y.title(system))
        axes.grid()
        if names:
            named = [handle for handle, series in zip(handles, chart.series, strict=True) if series.name]
            figure.legend(
                named,
                names,
                loc="upper center",
                ncols=columns,
                borderaxespad=0,
                columnspacing=1,
                labelspacing=0.3,
            )
    axes.set_xlabel(chart.x.title(system))
    return figure


def _series(axes: Any, series: Series, x_scale: float, y_scale: float) -> Any:
    x, y = np.asarray(series.x, dtype=float) / x_scale, np.asarray(series.y, dtype=float) / y_scale
    if series.style == "band":
        return axes.fill_between(
            x, y, np.asarray(series.upper) / y_scale, color=series.hex_colour, alpha=0.2, linewidth=0
        )
    return axes.plot(x, y, color=series.hex_colour, **_LINES[series.style])[0]


def _drawing_legend(drawing: Drawing, spaces: list[Space]) -> list[tuple[Any, str]]:
    steel = drawing.colouring.legend if drawing.colouring else ()
    fills = {space_text(space): space_colour(space) for space in spaces}
    return [
        *((Line2D([], [], color=colour, linewidth=3), text) for colour, text in steel),
        *((Patch(color=colour, alpha=FILL_OPACITY, linewidth=0), text) for text, colour in fills.items()),
    ]


def _draw_spaces(axes: Any, spaces: list[Space], places: list[NamePlace], unit: float) -> None:
    for space in spaces:
        rings = (np.array([*ring, ring[0]]) / unit for ring in (space.region.outline, *space.region.holes))
        path = Path.make_compound_path(*(Path(ring, closed=True) for ring in rings))
        axes.add_artist(
            PathPatch(path, color=space_colour(space), alpha=FILL_OPACITY, linewidth=0, zorder=0.5)
        )
    for place in places:
        axes.text(
            *np.array(place.centre) / unit,
            place.text,
            size=_SPACE_POINTS,
            style="italic",
            color="#3C4654",
            ha="center",
            va="center",
            rotation=90 if place.upright else 0,
        )


def _draw_flow(figure: Figure, axes: Any, flow: FlowDiagram, unit: float) -> None:
    colours = [strip.colour for strip in flow.strips]
    strips = np.array([strip.corners for strip in flow.strips]) / unit
    axes.add_collection(PolyCollection(list(strips), color=colours, linewidths=0.4, zorder=2.5))
    if flow.arrows:
        y, z = np.array([arrow.point for arrow in flow.arrows]).T / unit
        heading = np.array([arrow.heading for arrow in flow.arrows])
        head = {"units": "inches", "width": 0.011, "headwidth": 5, "headlength": 6, "headaxislength": 4.6}
        outline = {"edgecolor": "white", "linewidth": 0.25}
        axes.quiver(
            y, z, np.cos(heading), np.sin(heading), scale=15, pivot="mid", zorder=3, **head, **outline
        )
    centre = np.array(flow.centre) / unit
    axes.plot(*centre, marker="+", markersize=9, color="#B93A00", zorder=4)
    axes.plot(*centre, marker="o", markersize=4.5, color="#B93A00", fillstyle="none", zorder=4)
    _colour_bar(figure, axes, flow)


def _colour_bar(figure: Figure, axes: Any, coloured: FlowDiagram | Surface) -> None:
    height, frame = figure.get_figheight(), axes.get_position()
    bar_axes = figure.add_axes(
        (frame.x0 + 0.1 * frame.width, 1 - 0.27 / height, 0.8 * frame.width, 0.07 / height)
    )
    scale = ScalarMappable(
        Normalize(0, coloured.ramp_top), LinearSegmentedColormap.from_list("", list(coloured.ramp))
    )
    bar = figure.colorbar(scale, bar_axes, orientation="horizontal")
    if bar.solids:
        bar.solids.set_rasterized(False)
    ticks = [0, coloured.ramp_top / 2, coloured.ramp_top]
    bar.set_ticks(ticks, labels=[significant(tick, 3) for tick in ticks])
    bar_axes.set_frame_on(False)
    bar_axes.set_title(coloured.ramp_title, size=_STYLE["font.size"], pad=3)


def _surface(surface: Surface, width: float) -> Figure:
    figure, axes = _axes(width, 1.43 if width < 5 else 2.3, 0.16, _COLOUR_BAR_ROWS)
    _colour_bar(figure, axes, surface)
    corners = [np.array(facet.corners) for facet in surface.facets]
    axes.add_collection(
        PolyCollection(
            corners,
            facecolors=[facet.colour for facet in surface.facets],
            edgecolors="#00000030",
            linewidths=0.25,
        )
    )
    axes.set_position((0.02, 0.25 / figure.get_figheight(), 0.96, 1 - 0.78 / figure.get_figheight()))
    axes.margins(0.01)
    axes.autoscale_view()
    axes.set_aspect("equal")
    axes.set_axis_off()
    figure.text(0.5, 0.1 / figure.get_figheight(), surface.caption, ha="center")
    return figure


def _drawing(drawing: Drawing, system: str, width: float) -> Figure:
    section, colouring, unit = drawing.section, drawing.colouring, LENGTH.scale(system)
    y_min, z_min, y_max, z_max = drawing.flow.bounds if drawing.flow else extent(section.strakes)
    size = max(y_max - y_min, z_max - z_min)
    side, ends = (0.27 * size, 0.13 * size) if drawing.labelled else (0.04 * size, 0.04 * size)
    window = [y_min - side, z_min - ends, y_max + side, z_max + ends]
    spaces = [space for space in spaces_of(section) if space.names] if drawing.labelled else []
    legend = _drawing_legend(drawing, spaces)
    names = [_short(text) for _, text in legend]
    columns, rows = _legend_rows(names, width - 0.2)
    if drawing.flow:
        rows = _COLOUR_BAR_ROWS
    left = 0.5
    inches = min((width - left - 0.16) / (window[2] - window[0]), 0.75 * width / (window[3] - window[1]))
    spare = ((width - left - 0.16) / inches - (window[2] - window[0])) / 2
    window[0], window[2] = window[0] - spare, window[2] + spare
    figure, axes = _axes(width, inches * (window[3] - window[1]), left, rows)

    plain = "#AAAAAA" if drawing.flow else "#222222"
    plates, plate_colours, bars, bar_colours = [], [], [], []
    for index, strake in enumerate(section.strakes):
        for shape in strake_shapes(strake):
            plates += [np.array(part) / unit for part in shape.plating]
            plate_colours += [colouring.plates[index] if colouring else plain] * len(shape.plating)
            bars += [np.array(stiffener.outline) / unit for stiffener in shape.stiffeners]
            bar_colours += [colouring.profiles[index] if colouring else plain] * len(shape.stiffeners)
    axes.add_collection(PolyCollection(bars, facecolors=bar_colours, edgecolors=bar_colours, linewidths=0.35))
    axes.add_collection(LineCollection(plates, colors=plate_colours, linewidths=0.5 if drawing.flow else 1.3))
    if drawing.flow:
        _draw_flow(figure, axes, drawing.flow, unit)
    regions = [np.array(region) / unit for region in drawing.regions]
    axes.add_collection(PolyCollection(regions, facecolors="#D55E0030", edgecolors="#D55E00", linewidths=0.6))
    axes.axvline(0, color="#999999", linewidth=0.4, linestyle="-.")
    if drawing.labelled:

        def measure(text: str) -> Point:
            lines, em = text.split("\n"), _LABEL_POINTS / 72 / inches
            return (0.62 * max(map(len, lines)) + 0.4) * em, (1.2 * len(lines) + 0.2) * em

        texts = {
            i: f"({i + 1}) {scantling_text(strake, system)}" for i, strake in enumerate(section.strakes[:150])
        }
        frame = window[0], window[1], window[2], window[3]
        letter = _SPACE_POINTS / 72 / inches
        places = place_names(spaces, lambda text: (0.56 * text_width(text) * letter, 1.2 * letter))
        numbers = {i: f"({i + 1})" for i in texts}
        labels = place_labels(section, texts, measure, frame, numbers, places).values()
        _draw_spaces(axes, spaces, names_clear_of(labels, places), unit)
        leaders = [np.array(label.leader) / unit for label in labels]
        axes.add_collection(LineCollection(leaders, colors="#AAAAAA", linewidths=0.3, zorder=0.8))
        for label in labels:
            axes.text(
                *np.array(label.centre) / unit, label.text, size=_LABEL_POINTS, ha="center", va="center"
            )
    axes.set(xlim=(window[0] / unit, window[2] / unit), ylim=(window[1] / unit, window[3] / unit))
    axes.set(xlabel=f"y [{LENGTH.unit(system)}]", ylabel=f"z [{LENGTH.unit(system)}]")
    if legend:
        figure.legend(
            [handle for handle, _ in legend],
            names,
            loc="upper center",
            ncols=columns,
            borderaxespad=0,
            columnspacing=1,
            handlelength=1.2,
        )
    return figure
