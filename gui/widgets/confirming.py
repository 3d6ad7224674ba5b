"""Enter confirms a dialog."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QLineEdit, QPushButton


class _EntryFirst(QObject):
    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not (isinstance(event, QKeyEvent) and isinstance(watched, QLineEdit)):
            return False
        is_enter = event.type() == QEvent.Type.KeyPress and event.key() in (
            Qt.Key.Key_Return,
            Qt.Key.Key_Enter,
        )
        if is_enter and (watched.isModified() or watched.property("invalid")):
            watched.setModified(False)
            watched.editingFinished.emit()
            return True
        return False


def confirm_on_enter(dialog: QDialog, accept: QPushButton) -> None:
    """An entry that is being typed takes the first Enter, so that its effect or its refusal is seen."""
    accept.setDefault(True)
    entry_first = _EntryFirst(dialog)
    for entry in dialog.findChildren(QLineEdit):
        entry.installEventFilter(entry_first)
