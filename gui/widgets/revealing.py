"""Bringing an input into view, with the focus on it."""

from collections.abc import Sequence

from PySide6.QtWidgets import QScrollArea, QStackedWidget, QTabWidget, QWidget

from gui.widgets.record_table import RecordTable


def reveal_widget(widget: QWidget, page: QWidget) -> None:
    """Opens the tabs and moves the scroll bars that lie between the page and the widget."""
    inner = widget
    while inner is not page and (outer := inner.parentWidget()):
        if isinstance(outer, QStackedWidget) and isinstance(tabs := outer.parentWidget(), QTabWidget):
            tabs.setCurrentWidget(inner)
        if isinstance(outer, QScrollArea):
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
