"""Draws a chart, with a legend above it, a read-out, and export."""

import html
from pathlib import Path

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QAction, QColor
from PySide6.QtWidgets import QFrame, QLabel, QSizePolicy

from engine.units import Array
from gui.theme import colours, data_colour
from gui.widgets.basics import action, column, label, menu_button, row, tooltip
from gui.widgets.file_dialogs import export
from projects.exchange.tables.grids import write_rows
from projects.files import write_atomically
from projects.units import significant
from projects.views.blocks import Axis, Chart, Coordinates, Series

_WIDTHS = {"line": 2.0, "thin": 1.0, "bold": 3.2, "dashed": 1.3, "marked": 1.6, "steps": 1.6}
_GLYPHS = {"dashed": "╍╍", "points": "●", "band": "▆▆", "marked": "━●"}
_FORMATS = {"PNG": "PNG image (*.png)", "SVG": "SVG image (*.svg)", "CSV": "CSV (*.csv)"}
LONGEST_NAME = 40


def _shortened(name: str) -> str:
    return name if len(name) <= LONGEST_NAME else f"{name[: LONGEST_NAME - 1]}…"


class _Axis(pg.AxisItem):
    """Plain numbers, or powers of ten for logarithms."""

    is_log = False

    def tickValues(self, low: float, high: float, size: float) -> list[tuple[float, list[float]]]:
        levels = super().tickValues(low, high, size)
        if self.is_log and high - low > 1.5:
            step = max(1, int(np.ceil((high - low) * 35 / max(size, 1))))
            return [(step, list(range(int(np.ceil(low / step)) * step, int(np.floor(high)) + 1, step)))]
        return levels

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        if self.is_log:
            return [
                f"1e{value:.0f}" if value % 1 == 0 else significant(10.0 ** min(value, 300), 2)
                for value in values
            ]
        return [f"{round(value / spacing) * spacing + 0.0:.10g}" for value in values]


class Plot(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("card")
        self.chart: Chart | None = None
        self.system = "SI"
        self.view = pg.PlotWidget(
            axisItems={"left": _Axis("left"), "bottom": _Axis("bottom")}, enableMenu=False
        )
        self.item = self.view.getPlotItem()
        self.item.hideButtons()
        self.item.setMouseEnabled(False, False)
        self.item.showGrid(True, True, 0.13)
        self.item.setContentsMargins(0, 4, 10, 0)
        # The wheel scrolls the page; a plot has nothing to do with it.
        self.view.wheelEvent = lambda event: event.ignore()
        for name in ("left", "bottom"):
            self.item.getAxis(name).enableAutoSIPrefix(False)
            self.item.getAxis(name).setStyle(maxTickLevel=1)
        self.title = label(role="title", wrap=True)
        self.legend = QLabel(wordWrap=True)
        self.readout = label(role="muted")
        self.legend.setTextFormat(Qt.TextFormat.RichText)
        self.readout.setParent(self.view)
        self.readout.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._drawn: list[pg.GraphicsObject] = []
        self._curves: list[pg.PlotDataItem] = []
        self._labels: tuple[object, ...] = ()
        exports = [self._export_action(name, filters) for name, filters in _FORMATS.items()]
        header = row(self.title, menu_button("Export", exports))
        header.setStretch(0, 1)
        self.setLayout(column(header, self.legend, self.view, margin=6, spacing=0))
        self.view.setMinimumSize(150, 110)
        self.view.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.layout().setStretchFactor(self.view, 1)  # type: ignore[union-attr]
        self.view.scene().sigMouseMoved.connect(self._read_out)
        self.view.setBackground(colours().panel)

    def show_chart(self, chart: Chart | None, system: str = "SI", empty_title: str = "") -> None:
        self.chart, self.system = chart, system
        self.title.setText(chart.title if chart else empty_title)
        self.title.setToolTip(tooltip(self.title.text()))
        self.readout.clear()
        for drawn in self._drawn:
            self.item.removeItem(drawn)
        self._drawn = []
        self._dress(chart)
        lines = (
            [series for series in chart.series if series.style != "band"]
            if chart and not chart.categories
            else []
        )
        # Curves are kept and refilled, since making them anew costs more than the analysis.
        while len(self._curves) < len(lines):
            self._curves.append(self.item.plot(antialias=True))
        for curve, series in zip(self._curves, lines, strict=False):
            self._draw_line(curve, series)
        for curve in self._curves[len(lines) :]:
            curve.setData([], [])
        if chart and chart.categories:
            lengths = self._scaled(chart.series[0].x, chart.x)
            brush = data_colour(chart.series[0].hex_colour)
            self._add(
                pg.BarGraphItem(
                    x0=0,
                    width=lengths,
                    y=-np.arange(len(lengths)),
                    height=0.65,
                    brush=brush,
                    pen=pg.mkPen(None),
                )
            )
        for series in chart.series if chart else ():
            if series.style == "band":
                self._draw_band(series)

    def _dress(self, chart: Chart | None) -> None:
        """Axes, legend and colours, touched only when they change."""
        named = [(s.name, s.style, s.hex_colour) for s in chart.series if s.name] if chart else []
        labels = (colours(), self.system, named, chart and (chart.x, chart.y, chart.categories))
        if labels == self._labels:
            return
        self._labels = labels
        self.view.setBackground(colours().panel)
        for name, spec in (("bottom", chart and chart.x), ("left", chart and chart.y)):
            axis = self.item.getAxis(name)
            axis.is_log = bool(spec and spec.log)
            axis.setPen(colours().muted)
            axis.setTextPen(colours().muted)
            axis.setLabel(html.escape(spec.title(self.system)) if spec else "", color=colours().muted)
            axis.setVisible(chart is not None)
        bars = (
            [[(-index, _shortened(name)) for index, name in enumerate(chart.categories)]]
            if chart and chart.categories
            else None
        )
        self.item.getAxis("left").setTicks(bars)
        self.item.getAxis("left").setWidth(
            max(self.fontMetrics().horizontalAdvance(n) for _, n in bars[0]) + 14 if bars else None
        )
        self.item.showGrid(True, not bars, 0.13)
        entries = (
            f'<span style="color:{data_colour(colour).name()}">{_GLYPHS.get(style, "━━")}</span>&nbsp;'
            + html.escape(_shortened(name)).replace(" ", "&nbsp;").replace("-", "&#8209;")
            for name, style, colour in named
        )
        self.legend.setText("&nbsp;&nbsp; ".join(f"<nobr>{entry}</nobr>" for entry in entries))
        self.legend.setVisible(bool(named))

    def _scaled(self, values: Coordinates, axis: Axis) -> Array:
        scaled = np.asarray(values, dtype=float) / axis.quantity.scale(self.system)
        scaled = np.log10(np.where(scaled > 0, scaled, np.nan)) if axis.log else scaled
        return np.where(np.isfinite(scaled), scaled, np.nan)

    def _points(self, series: Series, ys: Coordinates | None = None) -> tuple[Array, Array]:
        assert self.chart
        ys = series.y if ys is None else ys
        return self._scaled(series.x, self.chart.x), self._scaled(ys, self.chart.y)

    def _add(self, drawn: pg.GraphicsObject) -> None:
        self._drawn.append(drawn)
        self.item.addItem(drawn)

    def _draw_line(self, curve: pg.PlotDataItem, series: Series) -> None:
        colour, (x, y) = data_colour(series.hex_colour), self._points(series)
        dashes = Qt.PenStyle.DashLine if series.style == "dashed" else Qt.PenStyle.SolidLine
        if not (np.isfinite(x) & np.isfinite(y)).any():
            x = y = np.empty(0)
        if series.style == "steps" and len(x) > 1:
            half = (x[1] - x[0]) / 2
            x, y = np.column_stack([x - half, x + half]).ravel(), np.repeat(y, 2)
        curve.setData(
            x,
            y,
            connect="finite",
            pen=pg.mkPen(colour, width=_WIDTHS[series.style], style=dashes)
            if series.style in _WIDTHS
            else None,
            symbol="o" if series.style in ("points", "marked") else None,
            symbolSize=9 if series.style == "points" else 6,
            symbolBrush=colour,
            symbolPen=colours().panel,
        )

    def _draw_band(self, series: Series) -> None:
        (x, lower), upper = self._points(series), self._points(series, series.upper)[1]
        known = np.isfinite(x + lower + upper)
        shade = QColor(data_colour(series.hex_colour))
        shade.setAlpha(55)
        if known.sum() > 1:
            edges = [pg.PlotCurveItem(x[known], side[known], pen=pg.mkPen(None)) for side in (lower, upper)]
            for drawn in (*edges, pg.FillBetweenItem(*edges, brush=shade)):
                self._add(drawn)

    def _read_out(self, position: QPointF) -> None:
        """Name the data point nearest the pointer."""
        chart, box = self.chart, self.item.getViewBox()
        self.readout.clear()
        if not chart or not box.sceneBoundingRect().contains(position):
            return
        pointer, (x_size, y_size), nearest = box.mapSceneToView(position), box.viewPixelSize(), (np.inf, "")
        if chart.categories:
            index = min(max(round(-pointer.y()), 0), len(chart.categories) - 1)
            nearest = (
                0,
                f"{chart.categories[index]}: {chart.x.quantity.text(chart.series[0].x[index], self.system)}",
            )
        for series in () if chart.categories else chart.series:
            x, y = self._points(series)
            gaps = np.nan_to_num(np.hypot((x - pointer.x()) / x_size, (y - pointer.y()) / y_size), nan=np.inf)
            if len(gaps) and gaps.min() < nearest[0]:
                i = int(gaps.argmin())
                point = (
                    f"{chart.x.quantity.text(series.x[i], self.system)}, "
                    f"{chart.y.quantity.text(series.y[i], self.system)}"
                )
                nearest = gaps[i], f"{series.name}: {point}" if series.name else point
        self.readout.setText(nearest[1])
        self.readout.adjustSize()
        corner = box.sceneBoundingRect().bottomRight().toPoint()
        self.readout.move(corner.x() - self.readout.width() - 4, corner.y() - self.readout.height() - 2)

    def _export_action(self, name: str, filters: str) -> QAction:
        return action(
            self,
            f"{name}…",
            lambda: export(self, self.chart.title, filters, self.write) if self.chart else None,
        )

    def write(self, path: Path) -> None:
        assert self.chart
        if path.suffix.lower() == ".csv":
            write_rows(path, self.chart.title, self.chart.values(self.system))
        else:
            from projects.report.figures.rendering import figure_bytes

            write_atomically(path, figure_bytes(self.chart, self.system, path.suffix.lower()[1:]))
