"""A part of a page that folds away under its heading, which says what has been changed inside."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QShowEvent
from PySide6.QtWidgets import QLayout, QSizePolicy, QToolButton, QWidget

from gui.document import Document
from gui.widgets.basics import STRETCH, column, holder, label, row, show_message, tooltip
from gui.widgets.form import Form
from gui.widgets.record_table import RecordTable


class _Heading(QToolButton):
    """Space or Enter turns it over; Right opens and Left closes, as in a tree."""

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.toggle()
        elif event.key() in (Qt.Key.Key_Right, Qt.Key.Key_Left):
            self.setChecked(event.key() == Qt.Key.Key_Right)
        else:
            super().keyPressEvent(event)


class Fold(QWidget):
    """Counts the values of its forms that differ from their defaults, and the rows of its tables.

    `changes` counts in their place, for contents of another kind. With `opens_for_rows` it opens when its
    tables get their first rows. Put the fold in a `card` to frame it.
    """

    def __init__(
        self,
        document: Document,
        title: str,
        *contents: QWidget | QLayout,
        changes: Callable[[], int] | None = None,
        tip: str = "",
        opens_for_rows: bool = False,
    ) -> None:
        super().__init__()
        self.title, self._changes = title, changes
        self._opens_for_rows = opens_for_rows
        self._rows = 0
        self.heading = _Heading()
        self.heading.setProperty("role", "fold")
        self.heading.setCheckable(True)
        self.heading.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.heading.setAccessibleName(title)
        self.heading.setToolTip(tooltip(tip))
        self.mark = label(role="changed")
        self.body = holder(column(*contents))
        self.setLayout(column(row(self.heading, STRETCH, self.mark), self.body, spacing=4))
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self.heading.toggled.connect(self._turn)
        document.changed.connect(self.refresh)
        self._turn()
        self.refresh()

    @property
    def is_open(self) -> bool:
        return self.heading.isChecked()

    def set_open(self, is_open: bool = True) -> None:
        self.heading.setChecked(is_open)

    def _turn(self) -> None:
        self.heading.setText(f"{'▾' if self.is_open else '▸'}  {self.title}".replace("&", "&&"))
        self.body.setVisible(self.is_open)

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def refresh(self) -> None:
        """Call it after a form inside has shown or hidden rows: hidden ones are not counted."""
        names: list[str] = []
        rows = 0
        if self._changes is None:
            for form in self.body.findChildren(Form):
                if form.isVisibleTo(self.body):
                    names += [field.label for field in form.changed_fields()]
            rows = sum(len(table.model.records) for table in self.body.findChildren(RecordTable))
        if self._opens_for_rows and rows and not self._rows:
            self.set_open()
        self._rows = rows
        count = self._changes() if self._changes else len(names)
        marks = []
        if count:
            marks.append(f"● {count} changed")
        if rows:
            marks.append("● 1 row" if rows == 1 else f"● {rows} rows")
        show_message(self.mark, "  ".join(marks))
        self.mark.setToolTip(tooltip(f"Not at the default: {'; '.join(names)}" if names else ""))
        self.heading.setAccessibleDescription(self.mark.text())
