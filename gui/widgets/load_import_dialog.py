"""Shows how a load table was understood, in words and as a plot, and asks what the file leaves open."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QTableWidget, QTableWidgetItem, QWidget

from engine.errors import InputError
from gui.widgets.basics import (
    STRETCH,
    beside,
    button,
    card,
    column,
    holder,
    label,
    restyle,
    row,
    scrolling,
)
from gui.widgets.block_view import BlockView
from gui.widgets.decision_form import DecisionForm
from projects.exchange.tables.grids import Grid
from projects.exchange.tables.loads.reading import SHEET, LoadTable, read_load_table
from projects.exchange.tables.wording import text_of
from projects.inputs.decisions import ImportLog, Undecided
from projects.inputs.fields import Record, Schema
from projects.inputs.loads import BONJEAN, SCATTER, TRANSFER_FUNCTION
from projects.model.project import Project
from projects.views.blocks import Block, Note, warning_notes
from projects.views.loads.curves import wave_moment_warnings
from projects.views.loads.table_charts import bonjean_chart, scatter_charts, transfer_chart, weight_chart

PREVIEW_ROWS = 50
FAULTS_SHOWN = 12


class LoadImportDialog(QDialog):
    """Gives the table to `take`, with whether to append it, once no question is open."""

    def __init__(
        self,
        parent: QWidget,
        grids: list[Grid],
        schema: Schema[Record],
        project: Project,
        take: Callable[[LoadTable, bool], None],
        *,
        can_append: bool,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Import a {schema.name}")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(1180, 640)
        self._grids, self._schema, self._project, self._take = grids, schema, project, take
        self._answers: dict[str, str] = {}
        self.table: LoadTable | None = None
        self._questions = DecisionForm(self._answer)
        self.choices = self._questions.choices
        self.preview = QTableWidget()
        self.preview.setTabKeyNavigation(False)
        self.preview.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.preview.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.preview.setFixedHeight(170)
        self.verdict, self.findings = label(wrap=True), BlockView()
        self.accept_button = button(
            "Replace the table" if can_append else "Import", lambda: self._finish(append=False), "primary"
        )
        self.append_button = button("Add to the table", lambda: self._finish(append=True))
        asked = scrolling(card("The file", self.preview), card("Read as", self._questions), STRETCH)
        self.setLayout(
            column(
                beside((asked, 430), (holder(column(self.verdict, self.findings)), 730)),
                row(STRETCH, button("Cancel", self.reject), self.append_button, self.accept_button),
                margin=10,
            )
        )
        self.append_button.setVisible(can_append)
        self.accept_button.setDefault(True)
        self._read()

    def _read(self) -> None:
        project, log = self._project, ImportLog(self._answers)
        self.table = None
        blocks: list[Block] = []
        try:
            self.table = read_load_table(
                self._grids, self._schema, project.ship, project.loads.waves.scatter_period, log
            )
        except Undecided as error:
            self._say(f"?  {error.question} Choose at the left.", "note-warning")
        except InputError as error:
            faults = str(error).splitlines()
            more = [f"… and {len(faults) - FAULTS_SHOWN} more."] if len(faults) > FAULTS_SHOWN else []
            lines = ["✗  Nothing is imported until these are mended:", *faults[:FAULTS_SHOWN], *more]
            self._say("\n".join(lines), "note-error")
        else:
            self._say(f"✓  {len(self.table.records):,} rows are ready to import.", "title")
            notes = self.table.understood[len(log.decisions) :]
            blocks = [*self._warnings(self.table), Note("\n".join(notes)), *self._charts(self.table)]
        self._questions.show_decisions(log.decisions)
        self._show_file(log.taken(SHEET))
        self.findings.show_blocks(blocks, project.units)
        for each in (self.accept_button, self.append_button):
            each.setEnabled(self.table is not None)

    def _say(self, text: str, role: str) -> None:
        self.verdict.setText(text)
        restyle(self.verdict, "role", role)

    def _warnings(self, table: LoadTable) -> list[Block]:
        waves = self._project.loads.waves
        if self._schema is SCATTER:
            waves = replace(waves, scatter=table.records, scatter_period=table.period_kind)
        elif self._schema is TRANSFER_FUNCTION:
            waves = replace(waves, transfer=table.records)
        else:
            return warning_notes(table.warnings)
        far_from_rule = wave_moment_warnings(self._project.ship, waves, self._project.ship_loads.rule)
        return warning_notes([*table.warnings, *far_from_rule])

    def _charts(self, table: LoadTable) -> list[Block]:
        if self._schema is SCATTER:
            return list(scatter_charts(table.records, table.period_kind))
        if self._schema is TRANSFER_FUNCTION:
            chart = transfer_chart(table.records)
        elif self._schema is BONJEAN:
            chart = bonjean_chart(table.records, self._project.units)
        else:
            chart = weight_chart(table.records)
        return [replace(chart, tall=True)]

    def _answer(self, subject: str, option: str) -> None:
        if subject == SHEET:
            self._answers.clear()
        self._answers[subject] = option
        self._read()

    def _show_file(self, sheet: str | None) -> None:
        filled = [grid for grid in self._grids if grid.rows or grid.unread]
        shown = next((grid for grid in filled if sheet in (None, grid.name)), Grid(()))
        rows = (shown.unread.head if shown.unread else shown.rows)[:PREVIEW_ROWS]
        self.preview.clear()
        self.preview.setRowCount(len(rows))
        self.preview.setColumnCount(max((len(cells) for _, cells in rows), default=0))
        self.preview.setVerticalHeaderLabels([str(number) for number, _ in rows])
        for position, (_, cells) in enumerate(rows):
            for index, cell in enumerate(cells):
                self.preview.setItem(position, index, QTableWidgetItem(text_of(cell)[:40]))
        self.preview.resizeColumnsToContents()

    def _finish(self, *, append: bool) -> None:
        assert self.table
        try:
            self._take(self.table, append)
        except InputError as error:
            self._say(f"✗  {error}", "note-error")
        else:
            self.accept()
