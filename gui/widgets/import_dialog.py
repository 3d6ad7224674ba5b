"""A preview of a table before it is imported, in which columns and units can be chosen."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, Generic

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import (
    QDialog,
    QPlainTextEdit,
    QSizePolicy,
    QSpinBox,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from engine.errors import InputError
from engine.section.plausibility import doubts
from engine.section.strakes import Section, Strake
from gui.widgets.basics import STRETCH, ComboBox, button, column, label, row, tell
from gui.widgets.decision_form import DecisionForm
from projects.exchange.tables.grids import WORKBOOK_SUFFIXES, Grid
from projects.exchange.tables.reader import (
    HeadedColumn,
    Reading,
    TableLayout,
    choose_grid,
    find_layout,
    layout_at,
    misspelt_columns,
    read_records,
)
from projects.inputs.decisions import ImportLog, Undecided
from projects.inputs.fields import Context, Record, Schema

PREVIEW_ROWS = 50
UNUSED = "(not used)"
NO_LAYOUT = TableLayout(Grid(()), 0, ())


def show_import_notes(parent: QWidget, path: Path, notes: Sequence[str]) -> None:
    """For a file that was opened without a preview."""
    if not notes:
        return
    lines = [f"{path.name} was opened. Please check:", *(f"• {note}" for note in notes)]
    if path.suffix.lower() in WORKBOOK_SUFFIXES:
        lines.append("To choose the sheet, columns or units, use Import a table on the Section page.")
    tell(parent, "How the file was read", "\n".join(lines))


def _refusal(error: InputError) -> list[str]:
    if isinstance(error, Undecided):
        return [f"? {error.question} Choose at the right."]
    return ["✗ Nothing is imported until these are mended:", str(error)]


class ImportDialog(QDialog, Generic[Record]):
    """Gives the records to `take`, with whether to append them, once all rows read cleanly."""

    def __init__(
        self, parent: QWidget, grids: list[Grid], schema: Schema[Record], context: Context,
        take: Callable[[tuple[Record, ...], bool], None], *, can_append: bool = False,
    ) -> None:  # fmt: skip
        chosen = self._first_sheet(grids, schema)
        super().__init__(parent)
        self.setWindowTitle(f"Import a {schema.name}")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(1000, 560)
        # A column that names no unit has the file format's, whatever the window shows.
        self._schema, self._context, self._take = schema, replace(context, system="SI"), take
        self._grids, self.table_layout = [grid for grid in grids if grid.rows or grid.unread], NO_LAYOUT
        self.records: tuple[Record, ...] = ()
        self._answers: dict[str, str] = {}
        self._layout_log = ImportLog()  # what was settled to find the layout, before any row is read
        self.questions = DecisionForm(self._answer)
        self.sheet = ComboBox([grid.name or "Table" for grid in self._grids], width=14)
        self.header_row = QSpinBox()
        self.sheet.setCurrentText(chosen.name)
        self.sheet.setEnabled(len(self._grids) > 1)
        self.sheet.setToolTip("Which sheet of the workbook is read")
        self.header_row.setSpecialValueText("none")
        self.header_row.setMaximum(50)
        self.header_row.setToolTip("Which of the filled rows holds the column names")
        self.preview, self.verdict = QTableWidget(), QPlainTextEdit(readOnly=True)
        self.preview.setTabKeyNavigation(False)
        self.preview.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.verdict.setMinimumHeight(130)
        self.verdict.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.accept_button = button(
            "Replace the table" if can_append else "Import", lambda: self._finish(False), "primary"
        )
        self.append_button = button("Add to the table", lambda: self._finish(True))
        layout = column(
            row(label("Sheet"), self.sheet, label("Header row"), self.header_row, STRETCH),
            self.preview,
            row(self.verdict, self.questions, spacing=10),
            row(STRETCH, button("Cancel", self.reject), self.append_button, self.accept_button),
            margin=10,
        )
        layout.setStretchFactor(self.preview, 1)
        self.setLayout(layout)
        self.append_button.setVisible(can_append)
        self.accept_button.setDefault(True)
        self.sheet.activated.connect(lambda index: self._choose_sheet(self._grids[index]))
        self.header_row.valueChanged.connect(
            lambda count: self._show(layout_at(self.table_layout.grid, count, schema))
        )
        self._show_sheet(chosen)

    def _first_sheet(self, grids: list[Grid], schema: Schema[Record]) -> Grid:
        return choose_grid(grids, schema)

    def _find_layout(self, grid: Grid, log: ImportLog) -> TableLayout:
        return find_layout([grid], self._schema, log)

    def _choose_sheet(self, grid: Grid) -> None:
        self._answers.clear()
        self._show_sheet(grid)

    def _answer(self, subject: str, option: str) -> None:
        self._answers[subject] = option
        if any(each.subject == subject for each in self._layout_log.decisions):
            self._show_sheet(self._grids[self.sheet.currentIndex()])
        else:
            self._check()

    def _show_sheet(self, grid: Grid) -> None:
        self._layout_log = ImportLog(self._answers)
        try:
            layout = self._find_layout(grid, self._layout_log)
        except InputError as error:
            self._fill(layout_at(grid, 0, self._schema) if grid.rows else NO_LAYOUT, can_map=False)
            self.records = ()
            self._say(_refusal(error), self._layout_log)
            self.header_row.setEnabled(False)
            return
        with QSignalBlocker(self.header_row):
            self.header_row.setValue(layout.first_row)
        self.header_row.setEnabled(True)
        self._show(layout)

    def _show(self, layout: TableLayout) -> None:
        self._fill(layout, can_map=True)
        self._check()

    def _fill(self, layout: TableLayout, *, can_map: bool) -> None:
        self.table_layout, rows = layout, layout.grid.rows[layout.first_row :][:PREVIEW_ROWS]
        self.preview.clear()
        self.preview.setRowCount(len(rows) + 2)
        self.preview.setColumnCount(len(layout.columns))
        self.preview.setHorizontalHeaderLabels([each.heading[:40] for each in layout.columns])
        self.preview.setVerticalHeaderLabels(["Means", "Unit", *(str(number) for number, _ in rows)])
        for index, each in enumerate(layout.columns):
            meaning = ComboBox([UNUSED, *(field.label for field in self._schema.fields)])
            meaning.setCurrentText(each.field.label if each.field else UNUSED)
            meaning.activated.connect(lambda choice, index=index: self._map(index, choice))
            unit = ComboBox(width=4)
            unit.textActivated.connect(lambda text, index=index: self._set_column(index, unit=text))
            self.preview.setCellWidget(0, index, meaning)
            self.preview.setCellWidget(1, index, unit)
            self._show_units(index, each)
        for position, (_, cells) in enumerate(rows, 2):
            for index, cell in enumerate(cells):
                self.preview.setItem(
                    position, index, QTableWidgetItem(cell if isinstance(cell, str) else f"{cell:.10g}")
                )
        for index in (0, 1):
            self.preview.setRowHidden(index, not can_map)
        self.preview.resizeColumnsToContents()

    def _show_units(self, index: int, each: HeadedColumn) -> None:
        choices = self.preview.cellWidget(1, index)
        assert isinstance(choices, ComboBox)
        quantity = each.field.kind.quantity if each.field else None
        present = each.unit or (quantity.si if quantity else "")
        units = list(dict.fromkeys([*(quantity.sizes if quantity else ()), present]))
        choices.show_items(units, units.index(present))
        choices.setEnabled(len(units) > 1)

    def _map(self, index: int, choice: int) -> None:
        self.table_layout = replace(self.table_layout, settled=self.table_layout.settled | {index})
        self._set_column(index, field=self._schema.fields[choice - 1] if choice else None)

    def _set_column(self, index: int, **changes: Any) -> None:
        columns = list(self.table_layout.columns)
        columns[index] = columns[index]._replace(**changes)
        self.table_layout = replace(self.table_layout, columns=tuple(columns))
        self._show_units(index, columns[index])
        self._check()

    def _read(self, log: ImportLog) -> Reading[Record]:
        return read_records(self.table_layout, self._schema, replace(self._context, log=log))

    def _check(self) -> None:
        log = ImportLog(self._answers, list(self._layout_log.decisions))
        try:
            reading = self._read(log)
            self.records = reading.records
            for index, each in enumerate(reading.columns):
                self._show_units(index, each)
            questions = misspelt_columns(self.table_layout, self._schema)
            if strakes := tuple(record for record in self.records if isinstance(record, Strake)):
                questions += doubts(Section(strakes=strakes))
            lines = [f"✓ {len(self.records)} rows are ready to import."]
            lines += [f"⚠ {question}" for question in questions]
            lines += [*log.notes, *reading.notes]
        except InputError as error:
            self.records, lines = (), _refusal(error)
        self._say(lines, log)

    def _say(self, lines: list[str], log: ImportLog) -> None:
        self.questions.setVisible(bool(log.decisions))
        self.questions.show_decisions(log.decisions)
        self.verdict.setPlainText("\n".join(lines))
        for each in (self.accept_button, self.append_button):
            each.setEnabled(bool(self.records))

    def _finish(self, append: bool) -> None:
        try:
            self._take(self.records, append)
        except InputError as error:
            self.verdict.setPlainText(f"✗ {error}")
        else:
            self.accept()
