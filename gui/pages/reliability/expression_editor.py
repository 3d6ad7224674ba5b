"""The limit state, with its fault underlined where it stands."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFocusEvent, QFontDatabase, QKeyEvent, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import QPlainTextEdit, QTextEdit

from engine.errors import InputError
from engine.reliability.problem import Problem
from engine.reliability.terms import FUNCTIONS, ExpressionError
from gui.document import Document
from gui.theme import colours
from gui.widgets.basics import label, show_message, tooltip


class ExpressionEditor(QPlainTextEdit):
    """Checked at each key; taken into the project on Enter or on leaving, even if faulty."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._project, self.message = document, label(role="error", wrap=True)
        self._shown: tuple[object, ...] = ()
        self.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.setFixedHeight(2 * self.fontMetrics().height() + 14)
        self.setTabChangesFocus(True)
        self.setToolTip(tooltip(f"g: failure is below zero. Use + - * / ** pi {' '.join(FUNCTIONS)}"))
        self.textChanged.connect(self._mark)
        document.changed.connect(self.refresh)
        self.refresh()

    def refresh(self) -> None:
        analysis = self._project.analysis
        shown = (self._project.analysis_index, analysis.limit_state if analysis else "")
        if shown != self._shown and shown[1] != self.toPlainText():
            self.setPlainText(shown[1])
        self._shown = shown
        self.setEnabled(analysis is not None)
        self._mark()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._commit()
        else:
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self._commit()

    def _commit(self) -> None:
        if path := self._project.analysis_path(".limit_state"):
            self._project.set_value(path, self.toPlainText(), "change the limit state")

    def _mark(self) -> None:
        analysis, reason, marks = self._project.analysis, "", []
        try:
            if analysis:
                Problem(self.toPlainText(), analysis.variables).checked_function()
        except ExpressionError as error:
            reason, marks = str(error), [self._underline(*error.span)]
        except InputError as error:
            reason = str(error)
        self.setExtraSelections(marks)
        show_message(self.message, reason)

    def _underline(self, start: int, stop: int) -> QTextEdit.ExtraSelection:
        cursor, style = self.textCursor(), QTextCharFormat()
        cursor.setPosition(max(start, 0))
        cursor.setPosition(stop, QTextCursor.MoveMode.KeepAnchor)
        style.setUnderlineStyle(QTextCharFormat.UnderlineStyle.WaveUnderline)
        style.setUnderlineColor(QColor(colours().bad))
        style.setBackground(QColor(colours().bad_ground))
        mark = QTextEdit.ExtraSelection()
        mark.cursor, mark.format = cursor, style  # type: ignore[attr-defined]
        return mark
