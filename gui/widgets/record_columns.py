"""Which columns of a record table are in view, and how wide each is."""

from PySide6.QtWidgets import QTableView

from gui.widgets.record_model import SOURCE, RecordModel

NARROWEST_SOURCE = 70
MEASURED_ROWS = 60


def _padded(text_width: int) -> int:
    return min(max(text_width + 16, 46), 260)


class RecordColumns:
    def __init__(self, view: QTableView, model: RecordModel) -> None:
        self._view, self._model = view, model
        self.least_width = 0  # of the table, without scrolling sideways

    @property
    def shown(self) -> list[int]:
        return [index for index in range(self._model.columnCount()) if not self._view.isColumnHidden(index)]

    @property
    def folded(self) -> list[int]:
        return [index for index in range(self._model.columnCount()) if self._view.isColumnHidden(index)]

    def fold(self, *, show_all: bool) -> bool:
        """Hides the rare columns that hold no value. Returns whether any came or went."""
        before = self.shown
        for index, field in enumerate(self._model.schema.fields):
            if field.rare:
                is_used = any(field.get(record) != field.empty for record in self._model.records)
                self._view.setColumnHidden(index, not (show_all or is_used))
        return self.shown != before

    def widen_for(self, row: int) -> None:
        for index in self.shown:
            if self._model.schema.fields[index].key != SOURCE:
                needed = _padded(
                    self._view.fontMetrics().horizontalAdvance(self._model.shown_text(row, index))
                )
                self._view.setColumnWidth(index, max(needed, self._view.columnWidth(index)))

    def _text_width(self, index: int) -> int:
        model = self._model
        texts = {model.shown_text(row, index) for row in range(min(len(model.records), MEASURED_ROWS))}
        texts |= {*model.heading_lines(index), model.schema.fields[index].placeholder}
        return max(map(self._view.fontMetrics().horizontalAdvance, texts))

    def fit(self, table_width: int) -> None:
        widths = {index: _padded(self._text_width(index)) for index in self.shown}
        source = next((index for index in widths if self._model.schema.fields[index].key == SOURCE), None)
        if source is not None:
            widths[source] = NARROWEST_SOURCE
        numbers = self._view.verticalHeader()
        margins = 16 if numbers.isHidden() else 16 + numbers.sizeHint().width()
        self.least_width = margins + sum(widths.values())
        spare = max(table_width - self.least_width, 0)
        if source is not None:
            taken = min(spare, max(self._text_width(source) + 16 - NARROWEST_SOURCE, 0))
            widths[source] += taken
            spare -= taken
        for index, width in widths.items():
            self._view.setColumnWidth(index, width + spare // len(widths))
