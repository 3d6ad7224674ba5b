"""The shear flow as a band along the plating, with its direction, a colour bar and the shear centre."""

import math

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPolygonF

from engine.section.geometry.lines import Point
from gui.drawing.canvas import RULER, SectionCanvas
from gui.drawing.painting import draw_caption, pen, polygon
from gui.drawing.ramp_bar import paint_scale
from gui.theme import colours
from projects.views.blocks import Drawing, FlowDiagram

PICK_PIXELS = 24
BAR_ROOM = 46  # pixels above the drawing
ARROW_HEAD = ((5.5, 0), (-4.5, 4), (-2, 0), (-4.5, -4))


class ShearCanvas(SectionCanvas):
    strip_pointed = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.diagram: FlowDiagram | None = None
        self.marked: Point | None = None
        self._strips: list[tuple[QPolygonF, QColor]] = []
        self._middles = np.empty((0, 2))
        self.setMouseTracking(True)
        self.setAccessibleName("Shear flow")

    def show_drawing(self, drawing: Drawing, system: str) -> None:
        self.diagram, self.marked = drawing.flow, None
        strips = drawing.flow.strips if drawing.flow else ()
        self._strips = [(polygon(strip.corners), QColor(strip.colour)) for strip in strips]
        self._middles = np.array([strip.corners for strip in strips]).reshape(-1, 4, 2).mean(axis=1)
        super().show_drawing(drawing, system)

    def mark(self, point: Point) -> None:
        self.marked = point
        self.update()

    def keep_fitted(self) -> None:
        """The shear centre of an open section lies outside it, and must be in view too."""
        super().keep_fitted()
        if self._fitted and self.diagram:
            left, bottom, right, top = self.diagram.bounds
            across = max(self.width() - RULER - 2 * self.margin, 50)
            up = max(self.height() - BAR_ROOM - 3 * self.margin, 50)
            self.scale = min(across / (right - left), up / (top - bottom))
            self.centre = (
                (left + right - RULER / self.scale) / 2,
                (bottom + top + (BAR_ROOM - self.margin) / self.scale) / 2,
            )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        self._point_at(event.position())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        if not event.buttons():
            self._point_at(event.position())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.fit()

    def _point_at(self, position: QPointF) -> None:
        gaps = np.linalg.norm(self._middles - self.to_world(position), axis=1)
        if len(gaps) and gaps.min() * self.scale < PICK_PIXELS:
            self.strip_pointed.emit(int(gaps.argmin()))

    def paint_steel(self, painter: QPainter) -> None:
        painter.setOpacity(0.45 if self.diagram else 1)
        super().paint_steel(painter)
        painter.setOpacity(1)
        for outline, colour in self._strips:
            painter.setPen(pen(colour, 1))
            painter.setBrush(colour)
            painter.drawPolygon(outline)

    def paint_overlay(self, painter: QPainter) -> None:
        if not self.diagram:
            return
        painter.setPen(pen(colours().panel, 0.8))
        painter.setBrush(QColor(colours().text))
        for arrow in self.diagram.arrows:
            painter.translate(self.to_screen(arrow.point))
            painter.rotate(-math.degrees(arrow.heading))
            painter.drawPolygon(polygon(ARROW_HEAD))
            painter.resetTransform()
        painter.setBrush(Qt.BrushStyle.NoBrush)
        if self.marked:
            for colour, width in ((colours().panel, 4.5), (colours().text, 2)):
                painter.setPen(pen(colour, width))
                painter.drawEllipse(self.to_screen(self.marked), 8, 8)
        self._paint_centre(painter, self.to_screen(self.diagram.centre))
        painter.fillRect(QRectF(0, 0, self.width(), BAR_ROOM - 8), QColor(colours().panel))
        paint_scale(painter, self.diagram, self.width())

    def _paint_centre(self, painter: QPainter, at: QPointF) -> None:
        painter.setPen(pen(colours().bad, 1.8))
        painter.drawEllipse(at, 5, 5)
        for arm in (QPointF(10, 0), QPointF(0, 10)):
            painter.drawLine(QLineF(at - arm, at + arm))
        draw_caption(painter, at + QPointF(15, 4), "Shear centre")
