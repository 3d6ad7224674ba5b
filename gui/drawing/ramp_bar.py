"""The colour bar of a continuous value."""

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QLinearGradient, QPainter

from gui.theme import colours, data_colour
from projects.units import significant
from projects.views.blocks import FlowDiagram, Surface
from projects.views.section.drawing import ColourBar

BAR_WIDTH = 300
BAR_HEIGHT = 9


def ramp_bar_height(line_height: int) -> float:
    return line_height + BAR_HEIGHT + 10


def paint_ramp_bar(painter: QPainter, title: str, stops: ColourBar, width: float) -> None:
    """In pixels, at the top left. Where the stops' texts would touch, only the ends have theirs."""
    metrics = painter.fontMetrics()
    widths = [metrics.horizontalAdvance(text) for _, text in stops]
    left = metrics.horizontalAdvance(title) + 16 + widths[0] / 2
    steps = len(stops) - 1
    needed = steps * (max(widths[1:-1], default=0) / 2 + max(widths) / 2 + 6)
    room = max(width - left - widths[-1] / 2 - 6, 40)
    bar = QRectF(left, 5, min(max(BAR_WIDTH, needed), room), BAR_HEIGHT)
    gradient = QLinearGradient(bar.topLeft(), bar.topRight())
    for index, (colour, _) in enumerate(stops):
        gradient.setColorAt(index / steps, data_colour(colour))
    painter.fillRect(bar, gradient)
    painter.setPen(QColor(colours().muted))
    painter.drawText(QPointF(8, bar.bottom()), title)
    painter.setPen(QColor(colours().text))
    for index in range(len(stops)) if bar.width() >= needed else (0, steps):
        middle = bar.left() + bar.width() * index / steps
        painter.fillRect(QRectF(middle - 0.5, bar.bottom(), 1, 3), QColor(colours().muted))
        painter.drawText(
            QPointF(middle - widths[index] / 2, bar.bottom() + metrics.ascent() + 3), stops[index][1]
        )


def paint_scale(painter: QPainter, picture: FlowDiagram | Surface, width: float) -> None:
    """From zero to the picture's top value. Its colours are the picture's own, in either theme."""
    metrics = painter.fontMetrics()
    left = metrics.horizontalAdvance(picture.ramp_title) + 22
    bar = QRectF(left, 5, max(min(BAR_WIDTH, width - left - 24), 40), BAR_HEIGHT)
    gradient = QLinearGradient(bar.topLeft(), bar.topRight())
    for index, colour in enumerate(picture.ramp):
        gradient.setColorAt(index / (len(picture.ramp) - 1), QColor(colour))
    painter.fillRect(bar, gradient)
    painter.setPen(QColor(colours().text))
    painter.drawText(QPointF(8, bar.bottom()), picture.ramp_title)
    for share in (0, 0.5, 1):
        text = significant(share * picture.ramp_top, 3)
        x = bar.left() + share * bar.width() - metrics.horizontalAdvance(text) / 2
        painter.drawText(QPointF(x, bar.bottom() + metrics.ascent() + 2), text)
