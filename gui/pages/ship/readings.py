"""The lines and cards of the overview. Each is a button that leads to its page."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QLineF, QRectF, QSize, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QFrame, QLayout, QSizePolicy, QWidget

from engine.rules.verdict import Outcome
from gui.drawing.painting import pen
from gui.theme import colours
from gui.widgets.basics import column, tooltip
from projects.views.ship.overview import SCREENING, Reading

LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
ENTER_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
FULL_BAR = 1.25  # the utilisation at a bar's right end
GAP = 10


def text_colour(state: str) -> str:
    by_state: dict[str, str] = {Outcome.PASS: colours().good, Outcome.FAIL: colours().bad}
    return by_state.get(state, colours().text)


class _Link(QAbstractButton):
    """Follows a click, Space or Enter."""

    def __init__(self, follow: Callable[[], None]) -> None:
        super().__init__()
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.clicked.connect(lambda: follow())

    def sizeHint(self) -> QSize:
        return QSize(200, self.fontMetrics().height() + 4)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER_KEYS:
            self.click()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self.underMouse() or self.hasFocus():
                painter.setPen(pen(colours().accent if self.hasFocus() else colours().window, 1))
                painter.setBrush(QColor(colours().window))
                painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4)
            self.paint(painter, QRectF(self.rect()).adjusted(3, 0, -3, 0))

    def paint(self, painter: QPainter, area: QRectF) -> None:
        raise NotImplementedError


def _write(painter: QPainter, area: QRectF, text: str, colour: str, align: Qt.AlignmentFlag = LEFT) -> None:
    painter.setPen(QColor(colour))
    fitting = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, int(area.width()))
    painter.drawText(area, align, fitting)


def _embolden(painter: QPainter) -> None:
    font = painter.font()
    font.setWeight(QFont.Weight.DemiBold)
    painter.setFont(font)


class Heading(_Link):
    """A card's title, and at its right the name of the page that it opens."""

    def __init__(self, title: str, page: str, follow: Callable[[], None]) -> None:
        super().__init__(follow)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self.title, self._page = title, f"{page} ›"
        self.setAccessibleName(f"{title}: open {page}")

    def paint(self, painter: QPainter, area: QRectF) -> None:
        _write(painter, area, self._page, colours().accent, RIGHT)
        taken = self.fontMetrics().horizontalAdvance(self._page) + GAP
        _embolden(painter)
        _write(painter, area.adjusted(0, 0, -taken, 0), self.title, colours().text)


class ReadingLine(_Link):
    """A name, a bar or a remark, and a figure. `widths` are those of the first and the last."""

    def __init__(self, follow: Callable[[], None]) -> None:
        super().__init__(follow)
        self.reading, self.widths = Reading("", ""), (0, 0)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Minimum)
        self.setMaximumHeight(3 * self.sizeHint().height())

    def show_reading(self, reading: Reading, widths: tuple[int, int]) -> None:
        self.reading, self.widths = reading, widths
        self.setAccessibleName(f"{reading.name}: {reading.figure}")
        self.setToolTip(tooltip(reading.remark))
        self.update()

    def paint(self, painter: QPainter, area: QRectF) -> None:
        reading = self.reading
        line = self.fontMetrics().height()
        if reading.utilisation is not None and reading.remark and area.height() > 2 * line + 6:
            # There is room to name the governing check under its bar.
            area = QRectF(area.left(), area.center().y() - line - 2, area.width(), line + 4)
            below = area.adjusted(self.widths[0] + GAP, line + 2, 0, line)
            _write(painter, below, reading.remark, colours().muted)
        middle = area.adjusted(self.widths[0] + GAP, 0, -self.widths[1] - GAP, 0)
        _write(painter, area, reading.name, colours().text)
        if reading.utilisation is None:
            _write(painter, middle, reading.remark, colours().muted)
            _embolden(painter)
            _write(painter, area, reading.figure, text_colour(reading.state), RIGHT)
        else:
            self._paint_bar(painter, middle, reading.utilisation)
            rest = area.adjusted(middle.right() + GAP - area.left() - 1, 0, 3, 0)
            _write(painter, rest, reading.figure, text_colour(reading.state))

    def _paint_bar(self, painter: QPainter, area: QRectF, utilisation: float) -> None:
        """Only a plain pass or a failure is solid. The upright line marks a utilisation of 1."""
        height = min(0.5 * area.height(), 12)
        track = QRectF(area.left(), area.center().y() - height / 2, area.width(), height)
        bar = QRectF(track)
        bar.setWidth(track.width() * min(max(utilisation, 0) / FULL_BAR, 1))
        painter.fillRect(track, QColor(colours().border))
        state = self.reading.state
        unproven = {SCREENING: colours().highlight, Outcome.INCOMPLETE: colours().outline}
        painter.fillRect(bar, QColor(unproven.get(state, text_colour(state))))
        if state in unproven:
            painter.fillRect(bar, QBrush(QColor(colours().panel), Qt.BrushStyle.BDiagPattern))
        limit = track.left() + track.width() / FULL_BAR
        painter.setPen(pen(colours().text, 1.2))
        painter.drawLine(QLineF(limit, track.top() - 3, limit, track.bottom() + 3))


class ReadingList(QWidget):
    """`follow` gets the number of the line. Lines are reused, so that the focus survives a new result."""

    def __init__(self, follow: Callable[[int], None]) -> None:
        super().__init__()
        self._follow = follow
        self._made: list[ReadingLine] = []
        self.lines: list[ReadingLine] = []
        self._column = column(spacing=0)
        self.setLayout(self._column)

    def show_readings(self, readings: Sequence[Reading], after: QWidget) -> None:
        """The Tab key reaches the first line `after` that widget."""
        while len(self._made) < len(readings):
            line = ReadingLine(partial(self._follow, len(self._made)))
            self._column.addWidget(line)
            QWidget.setTabOrder(self._made[-1] if self._made else after, line)
            self._made.append(line)
        self.lines = self._made[: len(readings)]
        advance = self.fontMetrics().horizontalAdvance
        names = max((advance(each.name) for each in readings), default=0)
        figures = max((advance(each.figure) for each in readings), default=0)
        for line, reading in zip(self.lines, readings, strict=True):
            line.show_reading(reading, (names, round(1.12 * figures)))  # room for the heavier type
        for line in self._made:
            line.setVisible(line in self.lines)
        self.setVisible(bool(readings))


class LinkedCard(QFrame):
    def __init__(
        self, title: str, page: str, follow: Callable[[], None], *items: QWidget | QLayout | None
    ) -> None:
        super().__init__()
        self.setObjectName("card")
        self.heading = Heading(title, page, follow)
        self.body = column(self.heading, *items, margin=7, spacing=3)
        self.setLayout(self.body)

    def set_title(self, title: str) -> None:
        self.heading.title = title
        self.heading.update()
