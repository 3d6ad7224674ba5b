"""What the verdict still lacks, each item a link to its input; what is accepted; what it never covers."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QWidget

from engine.open_items import OpenItem
from engine.rules.verdict import ShipVerdict
from gui.document import Document
from gui.theme import colours
from gui.widgets.acceptances import acceptance_lines, open_item_line
from gui.widgets.basics import STRETCH, column, label, scrolling
from projects.model.project import Project
from projects.tasks.open_items import merged_open_items
from projects.views.checks.verdict import ACCEPTED_TITLE, LAPSED_TITLE, NOT_CHECKED_TITLE, OPEN_TITLE
from projects.views.ship.first_steps import first_open_items


def still_missing(project: Project, verdict: ShipVerdict | None) -> list[OpenItem]:
    """The verdict stops at the first input that it lacks, so the first steps are listed in full."""
    first = first_open_items(project)
    return first if first or verdict is None else merged_open_items(verdict)


def _warnings(verdict: ShipVerdict) -> list[str]:
    """The first of each section's, since the Section page lists them all. None repeats a listed item."""
    listed = {item.text for item in (*verdict.open_items, *(item for item, _ in verdict.accepted))}
    lines = []
    for each in verdict.sections:
        lines += [f"⚠ {each.section}: {text}" for text in each.input_warnings if text not in listed][:1]
    return lines


class ToDoCard(QFrame):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.setObjectName("card")
        self.document = document
        self.links: list[QWidget] = []
        self.accepted: list[QWidget] = []
        self.title = label(role="title")
        self._lines: list[QWidget] = []
        self._drawn: object = None
        self._column = column(spacing=5)
        self._area = scrolling(self.title, self._column, STRETCH)
        self._area.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self._area.setMinimumHeight(64)
        self.setLayout(column(self._area, margin=10))

    def show_verdict(self, verdict: ShipVerdict | None) -> None:
        items = still_missing(self.document.project, verdict)
        unchecked = verdict.not_checked if verdict and verdict.deciding else ()
        warnings = _warnings(verdict) if verdict and verdict.deciding else []
        is_complete = verdict is not None and not items
        self.title.setText("Nothing is missing" if is_complete else OPEN_TITLE)
        acceptances = (verdict.accepted, verdict.lapsed) if verdict else ()
        if (drawn := (items, acceptances, warnings, unchecked, colours())) == self._drawn:
            return
        self._drawn = drawn
        self._area.verticalScrollBar().setValue(0)  # what is missing comes first
        for line in self._lines:
            self._column.removeWidget(line)
            line.hide()
            line.deleteLater()
        self.links = [open_item_line(self, self.document, item) for item in items]
        self._lines = [*self.links, *(label(text, "note-warning", wrap=True) for text in warnings)]
        self.accepted = acceptance_lines(self.document, verdict) if verdict else []
        if self.accepted:
            self._lines += [
                label(ACCEPTED_TITLE if verdict and verdict.accepted else LAPSED_TITLE, "title"),
                *self.accepted,
            ]
        if unchecked:
            self._lines.append(label(NOT_CHECKED_TITLE, "title"))
            self._lines += [label(f"• {text}", "muted", wrap=True) for text in unchecked]
        for line in self._lines:
            self._column.addWidget(line)
            line.show()
        stops = [
            part for line in (*self.links, *self.accepted) for part in line.findChildren(QWidget) or [line]
        ]
        for before, stop in zip([self._area, *stops], stops, strict=False):
            self.setTabOrder(before, stop)
