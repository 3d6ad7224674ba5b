"""Panels and longitudinals in the colours of their utilisation, and the bar that explains them."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QTransform

from engine.rules.check import Kind
from engine.section.geometry.lines import Point
from engine.section.idealising.section import idealised
from engine.section.strakes import Section
from gui.drawing.painting import OUTLINE_FROM_PIXELS, nearest_shape, pen, polygon, polyline, skeleton
from gui.theme import DARK, colours
from projects.views.checks.utilisation import (
    BAND_COLOURS,
    BAND_LIMITS,
    FIRST_FAILING,
    NO_CHECK,
    NOT_COVERED,
    UtilisationMap,
    bands_of,
)
from projects.views.section.drawing import Stiffener, strake_shapes

# On a dark ground it is the lightest that stands out.
_DARK_BANDS = ("#2F6B70", "#2A93A8", "#3FA0F0", "#93B2FF", "#E6DFFF", "#FFA21F", "#FF5238")
MARK_SPACING = 16  # pixels between the marks on what fails or is left open
BAND_WIDTH = 32
BREAK_WIDTH = 6
MARKS_BESIDE_FROM = 410  # pixels; in a narrower drawing the marks' key goes under the bands


def band_colour(band: int) -> QColor:
    if band >= NOT_COVERED:
        return QColor(colours().muted if band == NOT_COVERED else colours().outline)
    return QColor((_DARK_BANDS if colours() is DARK else BAND_COLOURS)[band])


def _paint_mark(painter: QPainter, at: QPointF, *, fails: bool) -> None:
    """A cross on what fails and a ring on what is left open, for those who cannot tell by colour."""
    painter.setPen(pen(colours().text, 1.3))
    if fails:
        for slope in (QPointF(3.5, 3.5), QPointF(3.5, -3.5)):
            painter.drawLine(at - slope, at + slope)
    else:
        painter.setBrush(QColor(colours().panel))
        painter.drawEllipse(at, 3.5, 3.5)
        painter.setBrush(Qt.BrushStyle.NoBrush)


def colour_bar_height(line_height: int, width: float) -> float:
    return (3 if width < MARKS_BESIDE_FROM else 2) * line_height + 20


def paint_colour_bar(painter: QPainter, title: str, width: float) -> None:
    """In pixels, at the top left: the title and the marks, then the bands with a break at 1."""
    metrics = painter.fontMetrics()
    baseline = 3 + metrics.ascent()
    top = metrics.height() + 7
    painter.setPen(QColor(colours().muted))
    painter.drawText(QPointF(8, baseline), title)
    left = 8.0
    for band in range(NOT_COVERED):
        painter.fillRect(QRectF(left, top, BAND_WIDTH, 9), band_colour(band))
        gap = BREAK_WIDTH if band + 1 == FIRST_FAILING else 0
        left += BAND_WIDTH + gap
        if band < len(BAND_LIMITS):
            painter.setPen(pen(colours().text if gap else colours().muted, 2))
            text = f"{BAND_LIMITS[band]:.1f}"
            middle = left - gap / 2
            painter.drawText(QPointF(middle - metrics.horizontalAdvance(text) / 2, top + baseline + 9), text)
            if gap:
                painter.drawLine(QLineF(middle, top - 2, middle, top + 12))
    if width < MARKS_BESIDE_FROM:
        left, top = -4.0, top + metrics.height() + 16
    for text, fails in (("over 1", True), ("open", False)):
        _paint_mark(painter, QPointF(left + 16, top + 4.5), fails=fails)
        painter.drawText(QPointF(left + 25, top + 3.5 + metrics.ascent() / 2), text)
        left += 23 + metrics.horizontalAdvance(text)


class UtilisationLayer:
    def __init__(self, section: Section, layout: UtilisationMap) -> None:
        self.layout = layout
        shapes = [shape for strake in idealised(section).strakes for shape in strake_shapes(strake)]
        self._bars: dict[int, Stiffener] = {}
        self._lines: list[list[QLineF]] = []
        if members := layout.members:
            for stretches in members.stretches:
                lines = (
                    polyline(members.plates[plate].line.points(start, stop))
                    for plate, start, stop in stretches
                )
                self._lines.append([line for each in lines for line in each])
            for member, plate, at in zip(
                members.longitudinals, members.feet.plate, members.feet.at, strict=True
            ):
                distances = np.abs(np.subtract(shapes[plate].plate.strake.stiffeners, at))
                self._bars[member] = shapes[plate].stiffeners[distances.argmin()]
                self._lines.append(skeleton(self._bars[member]))
        self.show_kind(None)

    def show_kind(self, kind: Kind | None) -> None:
        self.utilisation, uncovered = self.layout.worst(kind)
        self.bands = bands_of(self.utilisation, uncovered)
        self.title = self.layout.title(kind)

    def place(self, member: int) -> Point:
        """A point on the member and on no other."""
        lines = self._lines[member]
        centre = lines[0 if member in self._bars else len(lines) // 2].center()
        return centre.x(), centre.y()

    def nearest(self, point: Point, reach: float) -> int | None:
        return nearest_shape(self._lines, point, reach)

    def paint_halo(self, painter: QPainter, members: Sequence[int]) -> None:
        # An outline, since the usual highlight is too like the colour of a failure.
        halo = pen(colours().muted, 14)
        halo.setCapStyle(Qt.PenCapStyle.SquareCap)
        painter.setPen(halo)
        lines = [line for member in members for line in self._lines[member]]
        painter.drawLines(lines)
        halo.setColor(QColor(colours().panel))
        halo.setWidthF(10)
        painter.setPen(halo)
        painter.drawLines(lines)

    def paint(self, painter: QPainter, scale: float) -> None:
        """In metres, over the section in a plain colour. The worst lie on top."""
        for band in (*range(FIRST_FAILING), NOT_COVERED, *range(FIRST_FAILING, NOT_COVERED)):
            colour = band_colour(band)
            plating: list[QLineF] = []
            small: list[QLineF] = []
            painter.setPen(pen(colour, 1.6))
            painter.setBrush(colour)
            for member in np.flatnonzero(self.bands == band).tolist():
                lines = self._lines[member]
                if member not in self._bars:
                    plating += lines
                elif lines[0].length() * scale > OUTLINE_FROM_PIXELS:
                    painter.drawPolygon(polygon(self._bars[member].outline))
                else:
                    small += lines
            painter.drawLines(small)
            painter.setPen(pen(colour, 4))
            painter.drawLines(plating)

    def paint_marks(self, painter: QPainter, to_screen: QTransform) -> None:
        """In pixels. Marks that would run into each other are thinned out."""
        marked: set[tuple[int, int, bool]] = set()
        for member in np.flatnonzero((self.bands >= FIRST_FAILING) & (self.bands != NO_CHECK)).tolist():
            at = to_screen.map(QPointF(*self.place(member)))
            fails = bool(self.bands[member] != NOT_COVERED)
            cell = (int(at.x() // MARK_SPACING), int(at.y() // MARK_SPACING), fails)
            if cell not in marked:
                marked.add(cell)
                _paint_mark(painter, at, fails=fails)
