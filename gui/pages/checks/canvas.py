"""The section coloured by utilisation, in which a panel or a longitudinal can be picked."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QEvent, QPointF, Qt, Signal
from PySide6.QtGui import QHelpEvent, QKeyEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import QToolTip

from engine.section.geometry.lines import Point
from gui.drawing.canvas import SectionCanvas
from gui.drawing.painting import pen
from gui.theme import colours
from gui.widgets.basics import tooltip

PICK_PIXELS = 9
_STEPS: dict[int, int] = {Qt.Key.Key_Right: 1, Qt.Key.Key_Down: 1, Qt.Key.Key_Left: -1, Qt.Key.Key_Up: -1}


class ChecksCanvas(SectionCanvas):
    picked = Signal(object)  # the index of a member, or None

    def __init__(self) -> None:
        super().__init__()
        self.member: int | None = None
        self.marked: Sequence[int] = ()
        self.ringed: Point | None = None
        self._pressed_at = QPointF()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName("Section coloured by utilisation")
        self.setAccessibleDescription("The arrow keys go from panel to panel; Escape lists all checks again")

    def mark(self, members: Sequence[int], point: Point | None) -> None:
        self.marked = members
        self.ringed = point
        if point and not self.rect().contains(self.to_screen(point).toPoint()):
            self.fit()
        self.update()

    def member_at(self, position: QPointF) -> int | None:
        layer = self.utilisation
        return layer.nearest(self.to_world(position), PICK_PIXELS / self.scale) if layer else None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_at = event.position()
        super().mousePressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        is_click = (event.position() - self._pressed_at).manhattanLength() < 4
        if is_click and event.button() == Qt.MouseButton.LeftButton:
            self.picked.emit(self.member_at(event.position()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        count = len(self.utilisation.bands) if self.utilisation else 0
        if count and event.key() in _STEPS:
            start = next(iter(self.marked), 0)
            self.picked.emit(start if self.member is None else (self.member + _STEPS[event.key()]) % count)
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            QToolTip.showText(event.globalPos(), tooltip(self._tip(QPointF(event.pos()))), self)
            return True
        return super().event(event)

    def describe(self, member: int) -> str:
        members = self.utilisation.layout.members if self.utilisation else None
        assert members
        row = members.strake[member]
        name = self.section.strakes[row].name or f"Row {row + 1}"
        return f"{name}, {'longitudinal' if members.is_longitudinal(member) else 'plating'}"

    def _tip(self, position: QPointF) -> str:
        member = self.member_at(position)
        if member is None or self.utilisation is None:
            return ""
        value = self.utilisation.utilisation[member]
        return self.describe(member) if np.isnan(value) else f"{self.describe(member)}: {value:.3f}"

    def paint_steel(self, painter: QPainter) -> None:
        if self.utilisation:
            self.utilisation.paint_halo(painter, self.marked)
        super().paint_steel(painter)

    def paint_overlay(self, painter: QPainter) -> None:
        if self.ringed:
            painter.setPen(pen(colours().text, 1.6))
            painter.drawEllipse(self.to_screen(self.ringed), 11, 11)
        if self.hasFocus():
            painter.setPen(pen(colours().accent, 2))
            painter.drawLine(self.rect().bottomLeft(), self.rect().bottomRight())
