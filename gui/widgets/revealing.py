"""Bringing an input into view, with the focus on it."""

from collections.abc import Sequence

from PySide6.QtCore import QCoreApplication, QEvent
from PySide6.QtWidgets import QScrollArea, QStackedWidget, QTabWidget, QWidget

from gui.widgets.fold import Fold
from gui.widgets.record_table import RecordTable

LAYOUT_ROUNDS = 4  # each tells one more enclosing layout


def reveal_widget(widget: QWidget, page: QWidget) -> None:
    """Opens the tabs and folds and moves the scroll bars that lie between the page and the widget."""
    inner = widget
    while inner is not page and (outer := inner.parentWidget()):
        if isinstance(outer, QStackedWidget) and isinstance(tabs := outer.parentWidget(), QTabWidget):
            tabs.setCurrentWidget(inner)
        if isinstance(outer, Fold):
            outer.set_open()
        if isinstance(outer, QScrollArea):
            # What has just been opened has no place until it is laid out.
            for _ in range(LAYOUT_ROUNDS):
                QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
            outer.ensureWidgetVisible(widget)
        inner = outer
    widget.setFocus()


def reveal_rows(table: RecordTable, rows: Sequence[int], page: QWidget, key: str = "") -> None:
    """`key` names the column that takes the cursor."""
    reveal_widget(table.view, page)
    present = [row for row in rows if row < len(table.model.records)]
    if present:
        column = next((index for index, field in enumerate(table.schema.fields) if field.key == key), 0)
        table.view.setCurrentIndex(table.model.index(present[0], column))
        table.select_rows(present)
