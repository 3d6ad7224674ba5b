"""The Envelopes tab of the Loads page: a loading manual's limits along the ship."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QWidget

from engine.loads.envelope import ENVELOPE_FIELDS, Condition, EnvelopePoint
from gui.document import Document
from gui.widgets.basics import STRETCH, ComboBox, beside, card, column, label, row, show_message
from gui.widgets.form import Form
from gui.widgets.import_dialog import ImportDialog
from gui.widgets.record_table import RecordTable
from gui.widgets.result_panel import ResultPanel
from projects.exchange.tables.envelope_layouts import has_header, with_own_headings
from projects.exchange.tables.envelopes import paste_into_envelope, read_envelope_layout, sheet_for
from projects.exchange.tables.grids import Grid
from projects.exchange.tables.reader import Reading, TableLayout
from projects.inputs.decisions import ImportLog
from projects.inputs.envelopes import ENVELOPE, place_after
from projects.inputs.fields import Schema
from projects.inputs.ship import FRAME_FIELDS
from projects.views.loads.tasks import envelope_conditions, envelope_task

HINT = (
    "Permissible still-water loads from the loading manual, listed from aft, as magnitudes. Place each row "
    "by frame, x or x/L. A manual's table can be pasted whole, with its headings and units."
)


class EnvelopeImportDialog(ImportDialog[EnvelopePoint]):
    def __init__(
        self,
        table: RecordTable,
        grids: list[Grid],
        condition: str,
        take: Callable[[tuple[EnvelopePoint, ...], bool], None],
    ) -> None:
        self._condition = condition
        super().__init__(
            table, grids, ENVELOPE, table.model.context, take, can_append=bool(table.model.records)
        )
        self.setWindowTitle(f"Import the {condition} envelope")

    def _first_sheet(self, grids: list[Grid], schema: Schema[EnvelopePoint]) -> Grid:
        return sheet_for(grids, self._condition)

    def _find_layout(self, grid: Grid, log: ImportLog) -> TableLayout:
        return super()._find_layout(with_own_headings(grid.whole(), self._condition, log), log)

    def _read(self, log: ImportLog) -> Reading[EnvelopePoint]:
        return read_envelope_layout(self.table_layout, log)


class EnvelopeTable(RecordTable[EnvelopePoint]):
    """Keeps new rows in order, and reads a loading manual's headings and signs."""

    def __init__(self, document: Document, condition: Callable[[], Condition]) -> None:
        self._condition = condition
        self.note = label(role="muted", wrap=True)
        super().__init__(
            document,
            ENVELOPE,
            lambda: getattr(document.project.loads, ENVELOPE_FIELDS[condition()]),
            lambda points, what: document.set_value(f"loads.{ENVELOPE_FIELDS[condition()]}", points, what),
            lambda: EnvelopePoint(0.0),
        )

    def say(self, text: str) -> None:
        super().say(text)
        show_message(self.note, "")

    def add(self) -> None:
        if self.model.records:
            self._guarded(lambda: self._insert(copy_loads=False))
        else:
            super().add()

    def duplicate(self) -> None:
        if self.selected_rows():
            self._guarded(lambda: self._insert(copy_loads=True))

    def _insert(self, *, copy_loads: bool) -> None:
        """After the selected row, or the last."""
        points = self.model.records
        aft = max(self.selected_rows(), default=len(points) - 1)
        place = place_after(points, aft)
        new = replace(points[aft], **place) if copy_loads else EnvelopePoint(**place)
        self._store((*points[: aft + 1], new, *points[aft + 1 :]), "add a row")
        self.select_rows([aft + 1])

    def _paste(self) -> None:
        whole = self._clipboard("")
        if has_header(whole):
            self.import_grids([whole])
            return
        selected = self.view.selectionModel().selectedIndexes()
        pasted = paste_into_envelope(
            self.model.records,
            self._clipboard("\t"),
            rows=self.selected_rows() or [len(self.model.records)],
            column=min((index.column() for index in selected), default=0),
            context=self.model.context,
        )
        self._store(pasted.records, "paste")
        show_message(self.note, "\n".join(pasted.notes))

    def import_grids(self, grids: list[Grid]) -> None:
        EnvelopeImportDialog(self, grids, self._condition(), self._import).open()


class EnvelopesTab(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.condition = Condition.SEAGOING
        self.choice = ComboBox(tip="The service conditions of the rule set in force", width=10)
        document.changed.connect(self._list_conditions)
        self.table = EnvelopeTable(document, lambda: self.condition)
        self.table.toolbar.insertLayout(0, row(label("Envelope", "title"), self.choice, STRETCH))
        self.frames = Form.at(document, "ship", FRAME_FIELDS)
        self.plots = ResultPanel(document, lambda: envelope_task(document.project, self.condition), list)
        inputs = card("", self.table, self.table.note, self.frames, label(HINT, "muted", wrap=True))
        self.setLayout(column(beside((inputs, 590), (self.plots, 900))))
        self.table.note.hide()
        self.choice.textActivated.connect(lambda text: self.show_condition(Condition(text.lower())))
        self._list_conditions()

    def show_condition(self, condition: Condition) -> None:
        self.condition = condition
        self.table.view.clearSelection()
        self._list_conditions()
        self.table.refresh()
        self.plots.refresh()

    def _list_conditions(self) -> None:
        project = self.document.project
        conditions = envelope_conditions(project)
        if self.condition not in conditions:
            self.condition = conditions[0]
        self.choice.show_items([each.capitalize() for each in conditions], conditions.index(self.condition))
        points = getattr(project.loads, ENVELOPE_FIELDS[self.condition])
        self.frames.setVisible(any(point.placed_by == "frame" for point in points))
