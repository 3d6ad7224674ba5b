"""The ship from the side, with each section's place and stretch. The outline is a sketch of L, D and T."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QBrush, QColor, QKeyEvent, QMouseEvent, QPainter, QPainterPath, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from engine.rules.extents import Extent, uncovered
from gui.document import Document
from gui.drawing.painting import pen
from gui.pages.ship.readings import ENTER_KEYS
from gui.theme import colours
from gui.widgets.basics import tooltip

USUAL_DEPTH = 0.09  # of the length, until both are known
HOUSE_HEIGHT = 0.45  # of the depth
OVERHANG = 0.05  # of the length, at each end
REACH = 14  # pixels from a section within which a click picks it
HELP = "Click a section, or use the arrow keys, to show it. Double-click or press Enter to edit it."


def _hull(box: QRectF) -> QPainterPath:
    """`box` spans the rule length and the depth."""

    def at(along: float, up: float) -> QPointF:
        return QPointF(box.left() + along * box.width(), box.bottom() - up * box.height())

    path = QPainterPath(at(-0.025, 1))
    path.lineTo(at(-0.02, 0.62))
    path.cubicTo(at(0.03, 0.55), at(0.02, 0), at(0.07, 0))
    path.lineTo(at(0.985, 0))
    path.cubicTo(at(1.025, 0), at(1.025, 0.4), at(1, 0.45))
    path.quadTo(at(0.995, 0.8), at(1.03, 1.14))
    top = 1 + HOUSE_HEIGHT
    for corner in (
        (0.94, 1.12),
        (0.93, 1),
        (0.14, 1),
        (0.14, top),
        (0.09, top),
        (0.09, 1.2),
        (0.04, 1.2),
        (0.04, 1),
    ):
        path.lineTo(at(*corner))
    path.closeSubpath()
    return path


class SideView(QWidget):
    opened = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.setMinimumSize(240, 92)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName("Sections along the ship")
        self.stretches: dict[int, Extent] = {}  # of the sections that are drawn, by index
        self.uncovered: list[Extent] = []
        document.changed.connect(self.refresh)
        self.refresh()

    def refresh(self) -> None:
        project = self.document.project
        self.stretches = {
            index: project.extent(each) for index, each in enumerate(project.sections) if each.strakes
        }
        self.uncovered = uncovered(self.stretches.values()) if self.stretches else []
        sentences = []
        if shown := self.stretches.get(self.document.section_index):
            sentences.append(f"The section in view stands for {shown}.")
        if self.uncovered:
            sentences.append(f"No section covers {', '.join(map(str, self.uncovered))}.")
        self.setAccessibleDescription(" ".join(sentences))
        self.setToolTip(tooltip(" ".join([*sentences, HELP])))
        self.update()

    def x_of(self, position: float) -> float:
        box = self._box()
        return box.left() + position * box.width()

    def _box(self) -> QRectF:
        ship, line = self.document.project.ship, self.fontMetrics().height() + 5
        length = self.width() / (1 + 2 * OVERHANG)
        ratio = ship.depth / ship.length if ship.depth and ship.length else USUAL_DEPTH
        room = self.height() - 2 * line
        depth = min(ratio * length, room / (1 + HOUSE_HEIGHT))
        top = line + (room - (1 - HOUSE_HEIGHT) * depth) / 2
        return QRectF(OVERHANG * length, top, length, depth)

    def _along_the_ship(self) -> list[int]:
        sections = self.document.project.sections
        return sorted(range(len(sections)), key=lambda index: sections[index].position)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """Of several sections at one place, each click takes the next."""
        gaps = [
            abs(self.x_of(each.position) - event.position().x()) for each in self.document.project.sections
        ]
        if gaps and min(gaps) <= REACH:
            nearest = [index for index, gap in enumerate(gaps) if gap == min(gaps)]
            later = [index for index in nearest if index > self.document.section_index]
            self.document.show_section((later or nearest)[0])

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.opened.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        order = self._along_the_ship()
        if event.key() in ENTER_KEYS:
            self.opened.emit()
        elif order and event.key() in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            place = order.index(self.document.section_index) + (1 if event.key() == Qt.Key.Key_Right else -1)
            self.document.show_section(order[min(max(place, 0), len(order) - 1)])
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self.hasFocus():
                painter.setPen(pen(colours().accent, 1))
                painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4)
            box = self._box()
            self._paint_hull(painter, box)
            self._paint_scale(painter, box)
            self._paint_stretches(painter, box)
            self._paint_uncovered(painter, box)
            self._paint_sections(painter, box)

    def _paint_hull(self, painter: QPainter, box: QRectF) -> None:
        ship, hull = self.document.project.ship, _hull(box)
        painter.fillPath(hull, QColor(colours().window))
        if ship.draught and ship.depth:
            water = box.bottom() - box.height() * min(ship.draught / ship.depth, 1)
            below = QPainterPath()
            below.addRect(QRectF(0, water, self.width(), self.height()))
            painter.fillPath(hull.intersected(below), QColor(colours().selection))
            painter.setPen(pen(colours().accent, 0.8))
            painter.drawLine(QLineF(2, water, self.width() - 2, water))
        style = Qt.PenStyle.SolidLine if ship.length else Qt.PenStyle.DashLine
        painter.strokePath(hull, pen(colours().muted, 1.2, style))

    def _paint_scale(self, painter: QPainter, box: QRectF) -> None:
        painter.setPen(QColor(colours().muted))
        for position, text in ((0, "0"), (0.25, "0.25 L"), (0.5, "0.5 L"), (0.75, "0.75 L"), (1, "L")):
            x = self.x_of(position)
            painter.drawLine(QLineF(x, box.bottom(), x, box.bottom() + 4))
            painter.drawText(self._label_box(text, x, box.bottom() + 5), Qt.AlignmentFlag.AlignCenter, text)

    def _label_box(self, text: str, x: float, top: float) -> QRectF:
        width = self.fontMetrics().horizontalAdvance(text) + 8
        left = max(min(x - width / 2, self.width() - width), 0)
        return QRectF(left, top, width, self.fontMetrics().height())

    def _part(self, extent: Extent, box: QRectF) -> QRectF:
        return QRectF(
            QPointF(self.x_of(extent.aft), box.top()), QPointF(self.x_of(extent.forward), box.bottom())
        )

    def _paint_stretches(self, painter: QPainter, box: QRectF) -> None:
        """A dimension line above the deck for each; that of the section in view is shaded too."""
        shown = self.document.section_index
        level = box.top() - max(HOUSE_HEIGHT * box.height() / 2, 4)
        for index in sorted(self.stretches, key=lambda index: index == shown):
            part = self._part(self.stretches[index], box)
            colour = colours().accent if index == shown else colours().muted
            if index == shown:
                shade = QColor(colour)
                shade.setAlpha(45)
                painter.fillRect(part, shade)
            painter.setPen(pen(colour, 1.2))
            painter.drawLine(QLineF(part.left(), level, part.right(), level))
            for x in (part.left(), part.right()):
                painter.drawLine(QLineF(x, level - 3, x, box.top()))

    def _paint_uncovered(self, painter: QPainter, box: QRectF) -> None:
        for extent in self.uncovered:
            part = self._part(extent, box)
            painter.fillRect(part, QColor(colours().warning_ground))
            painter.fillRect(part, QBrush(QColor(colours().highlight), Qt.BrushStyle.BDiagPattern))
            painter.setPen(QColor(colours().text))
            for text in ("⚠ not covered", "⚠"):
                if self.fontMetrics().horizontalAdvance(text) < part.width():
                    painter.drawText(part, Qt.AlignmentFlag.AlignCenter, text)
                    break

    def _paint_sections(self, painter: QPainter, box: QRectF) -> None:
        """The section in view is always named, and the others where there is room."""
        sections, shown = self.document.project.sections, self.document.section_index
        top = box.top() - HOUSE_HEIGHT * box.height()
        taken: list[QRectF] = []
        for index in sorted(range(len(sections)), key=lambda index: index != shown):
            section, is_shown = sections[index], index == shown
            if not is_shown and section.position == sections[shown].position:
                continue
            x = self.x_of(section.position)
            style = Qt.PenStyle.SolidLine if section.strakes else Qt.PenStyle.DotLine
            painter.setPen(
                pen(colours().accent if is_shown else colours().muted, 3 if is_shown else 1.5, style)
            )
            painter.drawLine(QLineF(x, top, x, box.bottom()))
            name = self.fontMetrics().elidedText(section.name, Qt.TextElideMode.ElideRight, 160)
            place = self._label_box(name, x, top - self.fontMetrics().height() - 2)
            if not any(place.intersects(other) for other in taken):
                taken.append(place)
                painter.drawText(place, Qt.AlignmentFlag.AlignCenter, name)
