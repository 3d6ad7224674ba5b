"""Draws a shaded surface with its colour scale."""

from pathlib import Path

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPolygonF
from PySide6.QtWidgets import QFrame, QSizePolicy, QWidget

from gui.drawing.painting import pen, polygon
from gui.drawing.ramp_bar import paint_scale
from gui.theme import colours
from gui.widgets.basics import action, column, label, menu_button, row
from gui.widgets.file_dialogs import export
from projects.files import write_atomically
from projects.views.blocks import Surface

MARGIN = 6
PICTURE_FILES = "PNG image (*.png);;SVG image (*.svg)"


class _Canvas(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.surface: Surface | None = None
        self.empty_text = ""
        self.setMinimumSize(150, 110)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setPen(QColor(colours().muted))
            if self.surface is None:
                painter.drawText(
                    self.rect(), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self.empty_text
                )
                return
            line = self.fontMetrics().height()
            painter.drawText(
                self.rect(),
                Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignBottom,
                self.surface.caption,
            )
            paint_scale(painter, self.surface, self.width())
            room = QRectF(self.rect()).adjusted(MARGIN, 2 * line, -MARGIN, -line - MARGIN)
            self._paint_facets(painter, self.surface, room)

    def _paint_facets(self, painter: QPainter, surface: Surface, room: QRectF) -> None:
        corners = QPolygonF([QPointF(*corner) for facet in surface.facets for corner in facet.corners])
        bounds = corners.boundingRect()
        scale = min(room.width() / max(bounds.width(), 1e-6), room.height() / max(bounds.height(), 1e-6))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(room.center())
        painter.scale(scale, -scale)
        painter.translate(-bounds.center())
        for facet in surface.facets:
            painter.setPen(pen(QColor(facet.colour).darker(115), 0.8))
            painter.setBrush(QColor(facet.colour))
            painter.drawPolygon(polygon(facet.corners))


class SurfaceView(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("card")
        self.title = label(role="title")
        self.canvas = _Canvas()
        self.export_button = menu_button("Export", [action(self, "PNG or SVG…", self._export)])
        header = row(self.title, self.export_button)
        header.setStretch(0, 1)
        self.setLayout(column(header, self.canvas, margin=6, spacing=0))

    def show_surface(self, surface: Surface | None, empty_title: str = "", empty_text: str = "") -> None:
        self.title.setText(surface.title if surface else empty_title)
        self.export_button.setEnabled(surface is not None)
        self.canvas.surface = surface
        self.canvas.empty_text = empty_text
        self.canvas.update()

    def _export(self) -> None:
        if (surface := self.canvas.surface) is None:
            return

        def write(path: Path) -> None:
            from projects.report.figures.rendering import figure_bytes

            write_atomically(path, figure_bytes(surface, "SI", path.suffix.lower()[1:]))

        export(self, surface.title, PICTURE_FILES, write)
