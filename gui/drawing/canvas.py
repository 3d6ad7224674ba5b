"""A section drawn to scale, with a grid and a legend, that pans and zooms."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QResizeEvent,
    QTransform,
    QWheelEvent,
)
from PySide6.QtWidgets import QSizePolicy, QWidget

from engine.section.geometry.lines import Point
from engine.section.geometry.topology import extent
from engine.section.strakes import Section
from gui.drawing.painting import draw_strake, pen, polygon
from gui.drawing.ramp_bar import paint_ramp_bar, ramp_bar_height
from gui.drawing.utilisation_layer import UtilisationLayer, colour_bar_height, paint_colour_bar
from gui.theme import colours, data_colour
from projects.units import LENGTH
from projects.views.blocks import SERIES_COLOURS, Colouring, Drawing
from projects.views.section.drawing import ColourBar

RULER = 30
LEAST_SCALE, GREATEST_SCALE = 0.2, 50_000.0  # pixels to the metre
_EMPTY_VIEW = (-20.0, 0.0, 20.0, 20.0)


class SectionCanvas(QWidget):
    """Subclasses add to `paint_steel` (in metres) and `paint_overlay` (in pixels)."""

    def __init__(self, *, zooms: bool = True) -> None:
        super().__init__()
        self.section, self.system = Section(), "SI"
        self.colouring: Colouring | None = None
        self.legend: tuple[str, Sequence[tuple[str, str]]] = ("", ())
        self.utilisation: UtilisationLayer | None = None
        self.colour_bar = ""  # the title of a bar of utilisations, which takes the legend's place
        self.regions: Sequence[Sequence[Point]] = ()
        self.scale, self.centre = 10.0, (0.0, 0.0)
        self.margin = 14
        self._zooms, self._fitted = zooms, True
        self._pan_from: QPointF | None = None
        self.setMinimumSize(200, 140)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    def show_section(self, section: Section, system: str, colouring: Colouring | None = None) -> None:
        self.section, self.system, self.colouring = section, system, colouring
        self.legend = (colouring.title, colouring.legend) if colouring else ("", ())
        self.keep_fitted()

    def show_drawing(self, drawing: Drawing, system: str) -> None:
        self.regions = drawing.regions
        self.show_section(drawing.section, system, drawing.colouring)

    def to_screen(self, point: Point) -> QPointF:
        return self.transform().map(QPointF(*point))

    def to_world(self, position: QPointF) -> Point:
        across, down = position.x() - self.width() / 2, position.y() - self.height() / 2
        return self.centre[0] + across / self.scale, self.centre[1] - down / self.scale

    def transform(self) -> QTransform:
        y, z = self.centre
        return QTransform(
            self.scale,
            0,
            0,
            -self.scale,
            self.width() / 2 - y * self.scale,
            self.height() / 2 + z * self.scale,
        )

    @property
    def window_in_metres(self) -> tuple[float, float, float, float]:
        return *self.to_world(QPointF(RULER, self.height() - 16)), *self.to_world(
            QPointF(self.width(), self._legend_height())
        )

    def fit(self) -> None:
        self._fitted = True
        self.keep_fitted()

    def hold_view(self) -> None:
        """Stop fitting, so that the drawing stays put under the pointer."""
        self._fitted = False

    def keep_fitted(self) -> None:
        if self._fitted:
            y_min, z_min, y_max, z_max = extent(self.section.strakes) if self.section.strakes else _EMPTY_VIEW
            top, bottom = self._legend_height() + self.margin, 14 + self.margin
            across = max(self.width() - RULER - 2 * self.margin, 50)
            up = max(self.height() - top - bottom, 50)
            scale = min(across / max(y_max - y_min, 1e-3), up / max(z_max - z_min, 1e-3))
            self.scale = min(max(scale, LEAST_SCALE), GREATEST_SCALE)
            self.centre = (
                (y_min + y_max - RULER / self.scale) / 2,
                (z_min + z_max + (top - bottom) / self.scale) / 2,
            )
        self.update()

    def zoom_to(self, point: Point, width: float) -> None:
        self.hold_view()
        self.centre, self.scale = point, min(min(self.width(), self.height()) / width, GREATEST_SCALE)
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.keep_fitted()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if not self._zooms:
            event.ignore()
            return
        before = self.to_world(event.position())
        self.scale = min(max(self.scale * 1.0015 ** event.angleDelta().y(), LEAST_SCALE), GREATEST_SCALE)
        self._shift(before, self.to_world(event.position()))

    def _shift(self, point: Point, to: Point) -> None:
        self.hold_view()
        self.centre = self.centre[0] + point[0] - to[0], self.centre[1] + point[1] - to[1]
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pan_from = event.position() if self._zooms else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pan_from is not None and event.buttons():
            self._shift(self.to_world(self._pan_from), self.to_world(event.position()))
            self._pan_from = event.position()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._pan_from = None

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours().panel))
            self._paint_grid(painter)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setTransform(self.transform())
            self.paint_steel(painter)
            shade = QColor(SERIES_COLOURS[1])
            painter.setPen(pen(shade, 1))
            shade.setAlpha(45)
            painter.setBrush(shade)
            for region in self.regions:
                painter.drawPolygon(polygon(region))
            painter.resetTransform()
            painter.setBrush(Qt.BrushStyle.NoBrush)
            if self.utilisation:
                self.utilisation.paint_marks(painter, self.transform())
            self.paint_overlay(painter)
            self._paint_legend(painter)

    def paint_steel(self, painter: QPainter) -> None:
        plain = QColor(colours().outline if self.colour_bar else colours().text)
        view = QRectF(
            QPointF(*self.to_world(QPointF())),
            QPointF(*self.to_world(QPointF(self.width(), self.height()))),
        )
        for index, strake in enumerate(self.section.strakes):
            plate = data_colour(self.colouring.plates[index]) if self.colouring else plain
            profile = data_colour(self.colouring.profiles[index]) if self.colouring else plain
            draw_strake(painter, strake, self.scale, view.normalized(), plate, profile)
        if self.utilisation:
            self.utilisation.paint(painter, self.scale)

    def paint_overlay(self, painter: QPainter) -> None:
        """Whatever goes over the steel, in pixels."""

    def _paint_grid(self, painter: QPainter) -> None:
        unit = LENGTH.scale(self.system)
        least = 55 / (self.scale * unit)
        decade = 10 ** math.floor(math.log10(least))
        step = next(factor * decade for factor in (1, 2, 5, 10) if factor * decade >= least)
        (y_min, z_max) = self.to_world(QPointF())
        (y_max, z_min) = self.to_world(QPointF(self.width(), self.height()))
        faint = QPen(QColor(colours().window))
        axis = QPen(QColor(colours().outline))
        muted = QColor(colours().muted)
        axis.setStyle(Qt.PenStyle.DashDotLine)
        font = painter.font()
        painter.save()
        font.setPointSizeF(max(font.pointSizeF() - 1.5, 6))
        painter.setFont(font)
        for upright, low, high in ((True, y_min, y_max), (False, z_min, z_max)):
            for count in range(math.ceil(low / unit / step), math.floor(high / unit / step) + 1):
                at, text = self.to_screen((count * step * unit,) * 2), f"{count * step:.6g}"
                painter.setPen(faint if count else axis)
                painter.drawLine(
                    QLineF(at.x(), 0, at.x(), self.height())
                    if upright
                    else QLineF(0, at.y(), self.width(), at.y())
                )
                painter.setPen(muted)
                if upright and RULER < at.x() < self.width() - 70:
                    painter.drawText(QPointF(at.x() + 3, self.height() - 3), text)
                elif not upright and self._legend_height() + 12 < at.y() < self.height() - 16:
                    painter.drawText(QPointF(3, at.y() - 2), text)
        corner = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignBottom
        painter.drawText(self.rect().adjusted(0, 0, -4, 0), corner, f"y, z [{LENGTH.unit(self.system)}]")
        painter.restore()

    def _legend_places(self) -> list[tuple[QPointF, str, str]]:
        """Where each entry of the legend starts, wrapping at the canvas's edge."""
        title, entries = self.legend
        metrics, places, x, y = self.fontMetrics(), [], 8.0, 4.0
        for colour, text in [("", title), *entries[:24]] if entries else []:
            width = metrics.horizontalAdvance(text[:32]) + (27 if colour else 12)
            if x + width > self.width() and x > 8:
                x, y = 8.0, y + metrics.height() + 1
            places.append((QPointF(x, y), colour, text[:32]))
            x += width
        return places

    def _legend_height(self) -> float:
        if self.colour_bar:
            return colour_bar_height(self.fontMetrics().height(), self.width())
        if isinstance(self.legend[1], ColourBar):
            return ramp_bar_height(self.fontMetrics().height())
        places = self._legend_places()
        return places[-1][0].y() + self.fontMetrics().height() + 3 if places else 0.0

    def _paint_legend(self, painter: QPainter) -> None:
        metrics = self.fontMetrics()
        painter.fillRect(QRectF(0, 0, self.width(), self._legend_height()), QColor(colours().panel))
        if self.colour_bar:
            paint_colour_bar(painter, self.colour_bar, self.width())
            return
        title, entries = self.legend
        if isinstance(entries, ColourBar):
            paint_ramp_bar(painter, title, entries, self.width())
            return
        for at, colour, text in self._legend_places():
            if colour:
                painter.fillRect(
                    QRectF(at.x(), at.y() + metrics.height() / 2 - 4, 12, 8), data_colour(colour)
                )
            painter.setPen(QColor(colours().text if colour else colours().muted))
            painter.drawText(at + QPointF(16 if colour else 0, metrics.ascent()), text)
