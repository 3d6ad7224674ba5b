"""Accepting or confirming an open item with a reason, and withdrawing that again."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCompleter, QDialog, QLabel, QLineEdit, QWidget

from engine.open_items import OpenItem
from engine.rules.verdict import ShipVerdict
from gui.document import Document
from gui.widgets.basics import STRETCH, button, column, label, row
from gui.widgets.open_item_link import open_item_link
from projects.inputs.fields import MAX_TEXT
from projects.tasks.acceptances import with_acceptance, withdraw_acceptance
from projects.tasks.open_items import merged_acceptances
from projects.views.checks.verdict import accepted_text, lapsed_text

EFFECT = (
    "The reason stands beside the verdict and on the report's first page. It lapses if the value changes, "
    "and it never hides a failure."
)


class ReasonDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document, item: OpenItem) -> None:
        super().__init__(parent)
        self.document, self.item = document, item
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle("Confirm a value" if item.is_question else "Record an acceptance")
        self.reason = QLineEdit()
        self.reason.setMaxLength(MAX_TEXT)
        self.reason.setAccessibleName("Reason")
        self.reason.setPlaceholderText(
            "Such as the drawing that gives this value"
            if item.is_question
            else "Such as the society's letter"
        )
        # One letter often covers several items.
        earlier = QCompleter(sorted({each.reason for each in document.project.accepted}), self)
        earlier.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self.reason.setCompleter(earlier)
        self.record = button(_verb(item), self._record, "primary")
        self.record.setDefault(True)
        self.record.setEnabled(False)
        self.reason.textChanged.connect(lambda text: self.record.setEnabled(bool(text.strip())))
        self.setLayout(
            column(
                label(item.text, wrap=True),
                row(label("Reason"), self.reason),
                label(EFFECT, "muted", wrap=True),
                row(STRETCH, button("Cancel", self.reject), self.record),
                margin=12,
                spacing=10,
            )
        )
        self.resize(520, self.heightForWidth(520))
        self.reason.setFocus()

    def _record(self) -> None:
        project = with_acceptance(self.document.project, self.item.key, self.reason.text())
        self.document.commit(project, "confirm a value" if self.item.is_question else "accept an open item")
        self.accept()


class ButtonLine(QWidget):
    """A line of a list, with the one thing that can be done about it."""

    def __init__(self, words: QLabel, title: str, slot: Callable[[], object], tip: str) -> None:
        super().__init__()
        self.label, self.button = words, button(title, slot, "small", tip)
        self.button.setAccessibleDescription(tip)
        layout = row(self.label, self.button)
        layout.setStretch(0, 1)
        layout.setAlignment(self.button, Qt.AlignmentFlag.AlignTop)
        self.setLayout(layout)

    def text(self) -> str:
        return self.label.text()


def _verb(item: OpenItem) -> str:
    return "Confirm" if item.is_question else "Accept"


def open_item_line(owner: QWidget, document: Document, item: OpenItem) -> QWidget:
    """The dialog belongs to the `owner`'s window, since a new verdict replaces the line."""
    link = open_item_link(document, item)
    if not item.acceptable:
        return link
    tip = "Confirm that the value is meant" if item.is_question else "Record that this is accepted, and why"
    return ButtonLine(
        link, f"{_verb(item)}…", lambda: ReasonDialog(owner.window(), document, item).open(), tip
    )


def _withdraw(document: Document, key: str) -> None:
    # The line outlives its acceptance until the new verdict arrives.
    if any(each.key == key for each in document.project.accepted):
        document.commit(withdraw_acceptance(document.project, key), "withdraw an acceptance")


def acceptance_lines(document: Document, verdict: ShipVerdict) -> list[QWidget]:
    lines: list[QWidget] = []
    for item, reason in merged_acceptances(verdict):
        words = label(accepted_text(item, reason), wrap=True)
        withdraw = partial(_withdraw, document, item.key)
        lines.append(ButtonLine(words, "Withdraw", withdraw, "The item is then open again"))
    for each in verdict.lapsed:
        words = label(f"⚠ {lapsed_text(each)}", "muted", wrap=True)
        remove = partial(_withdraw, document, each.key)
        lines.append(
            ButtonLine(words, "Remove", remove, "If kept, it holds again once the value is as it was")
        )
    return lines
