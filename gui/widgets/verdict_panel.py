"""The ship's verdict, with a link for each open item, beside what is accepted or never checked."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QFrame, QScrollArea, QToolButton, QWidget

from engine.rules.verdict import Outcome, ShipVerdict
from gui.document import Document
from gui.theme import colours
from gui.widgets.acceptances import acceptance_lines, open_item_line
from gui.widgets.basics import STRETCH, button, column, holder, label, row
from gui.widgets.greying import grey_out
from projects.tasks.open_items import merged_open_items
from projects.views.checks.verdict import (
    ACCEPTED_TITLE,
    LAPSED_TITLE,
    MARKS,
    NOT_CHECKED_TITLE,
    OPEN_TITLE,
    governing_check,
    headline,
    tally,
)

TALLEST_LIST = 90  # pixels; a longer list scrolls


class _List(QScrollArea):
    """Lines of rich text, as tall as they need up to a limit."""

    def __init__(self) -> None:
        super().__init__()
        self.lines: list[QWidget] = []
        self._column = column(spacing=3)
        self._content = holder(column(self._column, STRETCH, spacing=0))
        self.setWidget(self._content)
        self.setWidgetResizable(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def show_lines(self, lines: list[QWidget]) -> None:
        for old in self.lines:
            self._column.removeWidget(old)
            old.hide()
            old.deleteLater()
        self.lines = lines
        for line in lines:
            self._column.addWidget(line)
            line.show()
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        needed = sum(line.heightForWidth(self.width()) + self._column.spacing() for line in self.lines)
        self.setFixedHeight(min(needed, TALLEST_LIST))


class VerdictPanel(QFrame):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.setObjectName("card")
        self.document = document
        self.headline = label(role="figure")
        self.detail = label(wrap=True)
        self.retry = button("Run again", document.verdict.start, "primary")
        self.missing = _List()
        self.accepted, self._accepted_title = _List(), label(role="title")
        self.not_checked = _List()
        self._accepted_part = holder(column(self._accepted_title, self.accepted, STRETCH, spacing=3))
        self._missing_part = holder(column(label(OPEN_TITLE, "title"), self.missing, STRETCH, spacing=3))
        self._unchecked_part = holder(
            column(label(NOT_CHECKED_TITLE, "title"), self.not_checked, STRETCH, spacing=3)
        )
        self.unchecked_button = QToolButton()
        self.unchecked_button.setCheckable(True)
        self.unchecked_button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.unchecked_button.setToolTip("What the rule asks and this verdict does not cover")
        self.unchecked_button.toggled.connect(self._fold)
        header = row(self.headline, self.detail, self.retry, self.unchecked_button, spacing=14)
        header.setStretch(1, 1)
        lists = row(self._missing_part, self._accepted_part, self._unchecked_part, spacing=16)
        for index in range(lists.count()):
            lists.setStretch(index, 1)
        self.setLayout(column(header, lists, margin=8))
        self._drawn: object = None
        document.verdict.changed.connect(self.refresh)
        document.changed.connect(self.refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def refresh(self) -> None:
        if not self.isVisible():
            return
        watch = self.document.verdict
        grey_out(self, watch.stale and watch.result is not None)
        self.retry.setVisible(watch.cancelled)
        drawn = (watch.result, watch.error, colours())
        if drawn == self._drawn:
            return
        self._drawn = drawn
        if watch.result is None:
            self._show_no_verdict(watch.error or "Computing…")
        else:
            self._show_verdict(watch.result)

    def _show_no_verdict(self, reason: str) -> None:
        self.headline.setText("No verdict yet")
        self.headline.setStyleSheet("")
        self.detail.setText(reason)
        self._missing_part.hide()
        self._accepted_part.hide()
        self.unchecked_button.hide()
        self._fold()

    def _show_verdict(self, verdict: ShipVerdict) -> None:
        colour = {Outcome.PASS: colours().good, Outcome.FAIL: colours().bad}.get(
            verdict.outcome, colours().text
        )
        self.headline.setText(f"{MARKS[verdict.outcome]} {headline(verdict)}")
        self.headline.setStyleSheet(f"color: {colour}")
        detail = tally(verdict)
        if check := verdict.governing:
            detail += f" Greatest utilisation {check.utilisation:.3f}: {governing_check(verdict)}."
        self.detail.setText(detail)
        self._missing_part.setVisible(bool(verdict.open_items))
        self._accepted_title.setText(ACCEPTED_TITLE if verdict.accepted else LAPSED_TITLE)
        self._accepted_part.setVisible(bool(verdict.accepted or verdict.lapsed))
        self.unchecked_button.setText(f"{len(verdict.not_checked)} not checked")
        self.unchecked_button.setVisible(bool(verdict.not_checked))
        self._fold()
        items = merged_open_items(verdict)
        self.missing.show_lines([open_item_line(self, self.document, item) for item in items])
        self.accepted.show_lines(acceptance_lines(self.document, verdict))
        self.not_checked.show_lines([label(f"• {text}", "muted", wrap=True) for text in verdict.not_checked])

    def _fold(self) -> None:
        is_open = self.unchecked_button.isChecked() and not self.unchecked_button.isHidden()
        self.unchecked_button.setArrowType(Qt.ArrowType.DownArrow if is_open else Qt.ArrowType.RightArrow)
        self._unchecked_part.setVisible(is_open)
