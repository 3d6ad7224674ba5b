"""The section at one curvature: its elements coloured, and its neutral axis."""

import math

from PySide6.QtCore import QLineF, QPointF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter

from engine.section.geometry.lines import Point
from engine.section.strakes import Section
from gui.drawing.canvas import SectionCanvas
from gui.drawing.element_layer import ElementLayer
from gui.drawing.painting import draw_caption, pen
from gui.theme import colours
from projects.tasks.strength import Strength
from projects.units import LENGTH
from projects.views.section.elements import ElementColouring

PICK_PIXELS = 12


class CollapseCanvas(SectionCanvas):
    element_clicked = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.layer: ElementLayer | None = None
        self.selected: int | None = None
        self.element_colouring = ElementColouring((), "", ())
        self.axis: tuple[Point, float] = ((0.0, 0.0), 0.0)
        self.setToolTip(
            "Click an element to see its curves. Drag to pan, scroll to zoom, double-click to fit."
        )

    def show_nothing(self) -> None:
        self.layer = self.selected = None
        self.show_section(Section(), self.system)

    def show_state(
        self, strength: Strength, direction: str, step: int, colouring: ElementColouring, system: str
    ) -> None:
        if not self.layer or self.layer.elements is not strength.elements:
            self.layer = ElementLayer(strength.elements)
        curve = strength.record.curve(direction)
        y, z = curve.axis_points
        self.axis = (float(y[step]), float(z[step])), math.radians(curve.axis_angle[step])
        self.section, self.system, self.element_colouring = strength.elements.drawn, system, colouring
        self.legend = colouring.title, colouring.legend
        self.keep_fitted()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        index = (
            self.layer.nearest(self.to_world(event.position()), PICK_PIXELS / self.scale)
            if self.layer
            else None
        )
        if index is not None:
            self.element_clicked.emit(index)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.fit()

    def paint_steel(self, painter: QPainter) -> None:
        if self.layer:
            self.layer.paint(painter, self.element_colouring.colours, self.scale, self.selected)

    def paint_overlay(self, painter: QPainter) -> None:
        if self.layer:
            point, angle = self.axis
            middle, reach = self.to_screen(point), QPointF(math.cos(angle), -math.sin(angle)) * 4000
            painter.setPen(pen(colours().text, 1, Qt.PenStyle.DashLine))
            painter.drawLine(QLineF(middle - reach, middle + reach))
            draw_caption(painter, middle + QPointF(8, -6), "Neutral axis")
            below = QPointF(8, painter.fontMetrics().ascent() + 3)
            draw_caption(painter, middle + below, LENGTH.text(point[1], self.system))
