"""A slider along a ship, with its frames and the places between them marked."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QAbstractSlider

from engine.units import MM
from gui.theme import colours
from projects.exchange.ocx.places import Places
from projects.units import LENGTH

MARGIN = 12
TRACK = 16  # pixels from the top
SNAP = 6  # pixels


class ShipSlider(QAbstractSlider):
    """Its value is x in millimetres. The pointer snaps to offered places; arrow keys step through them."""

    chosen = Signal(float)

    def __init__(self, extent: tuple[float, float], places: Places, system: str) -> None:
        super().__init__()
        self.places, self.system = places, system
        self.taken: list[float] = []
        self.setOrientation(Qt.Orientation.Horizontal)
        self.setRange(round(extent[0] / MM), round(extent[1] / MM))
        self.setSingleStep(50)
        self.setPageStep(max((self.maximum() - self.minimum()) // 10, 1))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setFixedHeight(TRACK + 14 + self.fontMetrics().height())
        self.setAccessibleName("Place along the ship")
        self.setToolTip("Drag along the ship. The arrow keys step from bay to bay; Shift turns off snapping.")
        self.valueChanged.connect(lambda value: self.chosen.emit(round(value * MM, 3)))

    def show_place(self, x: float) -> None:
        self.blockSignals(True)
        self.setValue(round(x / MM))
        self.blockSignals(False)
        self.update()

    def pixel(self, x: float) -> float:
        share = (x / MM - self.minimum()) / max(self.maximum() - self.minimum(), 1)
        return MARGIN + share * (self.width() - 2 * MARGIN)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        pixel = event.position().x()
        nearest = min(self.places.offered, key=lambda x: abs(self.pixel(x) - pixel))
        is_free = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        if abs(self.pixel(nearest) - pixel) <= SNAP and not is_free:
            self.setValue(round(nearest / MM))
        else:
            share = (pixel - MARGIN) / (self.width() - 2 * MARGIN)
            self.setValue(round(round(self.minimum() + share * (self.maximum() - self.minimum()), -1)))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons():
            self.mousePressEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        offered = [round(x / MM) for x in self.places.offered]
        if event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            super().keyPressEvent(event)
        elif event.key() == Qt.Key.Key_Right:
            self.setValue(min((x for x in offered if x > self.value()), default=self.value()))
        elif event.key() == Qt.Key.Key_Left:
            self.setValue(max((x for x in offered if x < self.value()), default=self.value()))
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = colours()
        with QPainter(self) as painter:
            painter.setPen(QPen(QColor(theme.outline), 2))
            painter.drawLine(QLineF(MARGIN, TRACK, self.width() - MARGIN, TRACK))
            painter.setPen(QColor(theme.muted))
            for x in self.places.frames:
                painter.drawLine(QLineF(self.pixel(x), TRACK - 7, self.pixel(x), TRACK + 7))
            self._paint_captions(painter)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(theme.accent))
            size = min(3.0, max(self.width() / len(self.places.offered) / 4, 1.0))
            for x in self.places.offered:
                painter.drawEllipse(QPointF(self.pixel(x), TRACK), size, size)
            painter.setBrush(QColor(theme.good))
            for at in map(self.pixel, self.taken):
                painter.drawPolygon([QPointF(at - 6, 0), QPointF(at + 6, 0), QPointF(at, 8)])
            painter.setBrush(QColor(theme.accent))
            painter.setPen(QPen(QColor(theme.text if self.hasFocus() else theme.panel), 1.5))
            painter.drawRoundedRect(QRectF(self.pixel(self.value() * MM) - 5, TRACK - 11, 10, 22), 4, 4)

    def _paint_captions(self, painter: QPainter) -> None:
        scale, unit = LENGTH.scale(self.system), LENGTH.unit(self.system)
        box = QRectF(MARGIN, TRACK + 12, self.width() - 2 * MARGIN, self.fontMetrics().height())
        painter.drawText(box, Qt.AlignmentFlag.AlignLeft, f"Aft, {self.minimum() * MM / scale:.2f} {unit}")
        painter.drawText(box, Qt.AlignmentFlag.AlignRight, f"Fore, {self.maximum() * MM / scale:.2f} {unit}")
        painter.drawText(
            box, Qt.AlignmentFlag.AlignHCenter, "|  frame      ●  place between frames      ▼  listed"
        )
