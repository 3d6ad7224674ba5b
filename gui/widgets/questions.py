"""Marking the values that the verdict questions, where they were typed."""

from collections.abc import Callable, Iterable

from engine.open_items import OpenItem
from gui.document import Document
from gui.widgets.form import Form
from gui.widgets.record_table import RecordTable

HOW_TO_CONFIRM = "If it is meant, confirm it beside the verdict."


def _questions(document: Document) -> list[OpenItem]:
    verdict = document.verdict.result
    return [item for item in verdict.open_items if item.is_question] if verdict else []


def _tip(items: Iterable[OpenItem]) -> str:
    return " ".join([*dict.fromkeys(item.text for item in items), HOW_TO_CONFIRM])


def _follow(document: Document, mark: Callable[[], None]) -> None:
    document.verdict.changed.connect(mark)
    document.changed.connect(mark)
    mark()


def mark_fields(form: Form, is_shown: Callable[[OpenItem], bool] = lambda item: True) -> None:
    """From now on. `is_shown` says whether the form holds the record that an item is about."""

    def mark() -> None:
        items = [item for item in _questions(form.document) if is_shown(item)]
        for field in form.fields:
            own = [item for item in items if item.field == field.key]
            form.question(field, _tip(own) if own else "")

    form.document.selection_changed.connect(mark)
    _follow(form.document, mark)


def mark_cells(table: RecordTable, column_of: Callable[[OpenItem], str]) -> None:
    """From now on. `column_of` gives the key of an item's column, or "" if it is not this table's."""

    def mark() -> None:
        cells: dict[tuple[int, str], list[OpenItem]] = {}
        for item in _questions(table.document):
            if key := column_of(item):
                for row in item.rows:
                    cells.setdefault((row, key), []).append(item)
        if table.model.question({cell: _tip(items) for cell, items in cells.items()}):
            table.fit_columns()

    _follow(table.document, mark)
