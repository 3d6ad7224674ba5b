"""The limit state, with its fault underlined where it stands, or else set as mathematics."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFocusEvent, QFontDatabase, QKeyEvent, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import QPlainTextEdit, QTextEdit

from engine.errors import InputError
from engine.reliability.terms import FUNCTIONS, ExpressionError
from gui.document import Document
from gui.theme import colours
from gui.widgets.basics import label, show_message, tooltip
from projects.views.blocks.formulas import formula_html
from projects.views.reliability.limit_states import limit_state_lines

PREVIEW_LINES = 6
PREVIEW_LENGTH = 600


class ExpressionEditor(QPlainTextEdit):
    """Checked at each key; taken into the project on Enter or on leaving, even if faulty."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._project, self.message = document, label(role="error", wrap=True)
        self.preview = label(wrap=True)
        self.preview.setTextFormat(Qt.TextFormat.RichText)
        self._shown: tuple[object, ...] = ()
        self.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.setFixedHeight(2 * self.fontMetrics().height() + 14)
        self.setTabChangesFocus(True)
        self.setToolTip(
            tooltip(f"g: failure is below zero. Use + - * / ^ pi {' '.join(FUNCTIONS)} and if(x > 0, a, b)")
        )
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
        has_named = analysis is not None and bool(analysis.limit_states)
        self.setPlaceholderText("Or combine them, as in max(g1, g2)" if has_named else "R - S")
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
        lines: list[str] = []
        try:
            if analysis:
                lines = limit_state_lines(replace(analysis.problem, limit_state=self.toPlainText()))
        except ExpressionError as error:
            reason = str(error)
            if not error.owner:
                marks = [self._underline(*error.span)]
        except InputError as error:
            reason = str(error)
        self.setExtraSelections(marks)
        show_message(self.message, reason)
        show_message(self.preview, _preview_html(lines))

    def _position(self, index: int) -> int:
        """Qt counts a letter such as 𝜎 as two."""
        return len(self.toPlainText()[:index].encode("utf-16-le", "surrogatepass")) // 2

    def _underline(self, start: int, stop: int) -> QTextEdit.ExtraSelection:
        cursor, style = self.textCursor(), QTextCharFormat()
        cursor.setPosition(self._position(start))
        cursor.setPosition(self._position(stop), QTextCursor.MoveMode.KeepAnchor)
        style.setUnderlineStyle(QTextCharFormat.UnderlineStyle.WaveUnderline)
        style.setUnderlineColor(QColor(colours().bad))
        style.setBackground(QColor(colours().bad_ground))
        mark = QTextEdit.ExtraSelection()
        mark.cursor, mark.format = cursor, style  # type: ignore[attr-defined]
        return mark


def _preview_html(lines: list[str]) -> str:
    shown = [
        formula_html(line) if len(line) <= PREVIEW_LENGTH else "(too long to show here)"
        for line in lines[:PREVIEW_LINES]
    ]
    if len(lines) > PREVIEW_LINES:
        shown.append(f"… and {len(lines) - PREVIEW_LINES} more")
    return "".join(f'<p style="margin:2px 0 0 0; font-size:15px">{line}</p>' for line in shown)
