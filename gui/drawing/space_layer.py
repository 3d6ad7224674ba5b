"""A section's spaces as light fills with their names."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QPainter, QPainterPath, QTransform

from engine.section.compartments import Compartment
from engine.section.geometry.regions import Region
from gui.drawing.painting import polygon
from gui.theme import DARK, colours, data_colour
from projects.views.section.spaces import FILL_OPACITY, NamePlace, space_colour


def region_path(region: Region) -> QPainterPath:
    path = QPainterPath()
    for ring in (region.outline, *region.holes):
        path.addPolygon(polygon(ring))
        path.closeSubpath()
    return path


def paint_fills(painter: QPainter, spaces: Sequence[Compartment]) -> None:
    """In metres. A space with no name, or with several, is hatched."""
    opacity = FILL_OPACITY * (0.6 if colours() is DARK else 1)  # a tint shows more on a dark ground
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    for space in spaces:
        colour = data_colour(space_colour(space)) if space.names else QColor(colours().muted)
        colour.setAlphaF(opacity if space.kind else 2 * FILL_OPACITY)
        style = Qt.BrushStyle.SolidPattern if space.kind else Qt.BrushStyle.BDiagPattern
        painter.fillPath(region_path(space.region), QBrush(colour, style))
    painter.restore()


def name_font(like: QFont) -> QFont:
    font = QFont(like)
    font.setItalic(True)
    return font


def paint_names(painter: QPainter, places: Sequence[NamePlace], to_screen: QTransform, font: QFont) -> None:
    for place in places:
        painter.save()
        painter.setFont(name_font(font))
        painter.setPen(QColor(colours().text))
        painter.translate(*to_screen.map(*place.centre))  # type: ignore[misc]
        painter.rotate(-90 if place.upright else 0)
        painter.drawText(QRectF(), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, place.text)
        painter.restore()
