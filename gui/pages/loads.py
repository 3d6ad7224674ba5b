"""The Loads page: design moments, envelopes, still water, long-term waves and whipping."""

from dataclasses import replace

from PySide6.QtWidgets import QTabWidget

from engine.loads.design import LoadingCondition
from engine.loads.envelope import ENVELOPE_FIELDS
from engine.loads.long_term import REVISIONS, SeaState, north_atlantic
from engine.loads.still_water import BonjeanPoint, Weight
from engine.loads.transfer import TransferPoint
from gui.document import Document
from gui.pages.envelopes import EnvelopesTab
from gui.widgets.basics import STRETCH, ComboBox, button, card, column, holder, inputs_beside, label, row
from gui.widgets.fold import Fold
from gui.widgets.form import Form
from gui.widgets.load_table import LoadRecordTable
from gui.widgets.questions import mark_cells
from gui.widgets.record_table import RecordTable
from gui.widgets.result_panel import ResultPanel
from gui.widgets.revealing import reveal_rows, reveal_widget
from projects.inputs.fields import Record, value_at, with_value
from projects.inputs.loads import (
    BONJEAN,
    CONDITIONS,
    MIDSHIP_ONLY,
    RULE_FIELD,
    SCATTER,
    SCATTER_PERIOD_FIELD,
    TRANSFER_FUNCTION,
    TRANSFER_SOURCE_FIELD,
    WAVE_FIELDS,
    WEIGHTS,
    WHIPPING_FACTOR_FIELDS,
    WHIPPING_FIELDS,
)
from projects.views.loads.tasks import (
    design_moments_task,
    long_term_task,
    still_water_task,
    whipping_page_task,
)

NO_WEIGHTS = (
    "Give this condition a weight table, and the ship a Bonjean table. The ship is then floated, and "
    "its still-water moment and shear force replace the condition's own."
)
WAVES_HINT = "The sea is the North Atlantic, unless you give sea states of your own below."
WHIPPING_HINT = (
    "Whipping is the hull's vibration after a slam. Type moments amidships if you have them from an analysis."
)


class LoadsPage(QTabWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self._add_design_moments()
        self.envelopes = EnvelopesTab(document)
        self.addTab(self.envelopes, "Envelopes")
        self._add_still_water()
        self._add_waves()
        self._add_whipping()

    def reveal(self, field: str, rows: tuple[int, ...], column: str = "") -> None:
        """Show and focus the input that an open item names."""
        for condition, name in ENVELOPE_FIELDS.items():
            if field == name:
                self.envelopes.show_condition(condition)
                reveal_rows(self.envelopes.table, rows, self, column)
        if field == "conditions":
            reveal_rows(self.conditions, rows or (0,), self, column or "still_water_hogging")
        elif field in ("weights", "bonjean"):
            reveal_rows(self.weights if field == "weights" else self.bonjean, rows or (0,), self)
        elif field == "rule":
            reveal_widget(self.rule_form.editors[field], self)

    def _add_design_moments(self) -> None:
        document = self.document
        self.conditions = RecordTable(
            document,
            CONDITIONS,
            lambda: document.project.loads.conditions,
            self._store_conditions,
            lambda: LoadingCondition(f"Condition {len(document.project.loads.conditions) + 1}"),
            title="Loading conditions",
        )
        mark_cells(self.conditions, lambda item: item.column if item.field == "conditions" else "")
        self.rule_form = Form.at(document, "loads", (RULE_FIELD,))
        self.conditions.toolbar.insertWidget(2, self.rule_form)
        self.moments = ResultPanel(
            document, lambda: design_moments_task(document.project, document.section), list
        )
        inputs = card("", self.conditions.follow_rows(6), label(MIDSHIP_ONLY, "muted", wrap=True))
        layout = column(inputs, self.moments, spacing=8)
        layout.setStretch(1, 1)
        self.addTab(holder(layout), "Design moments")

    def _store_conditions(self, conditions: tuple[LoadingCondition, ...], what: str) -> None:
        """A file holds no weight tables, so an imported condition keeps those of its namesake."""
        if what == "import":
            weights = {
                condition.name: condition.weights for condition in self.document.project.loads.conditions
            }
            conditions = tuple(
                replace(each, weights=each.weights or weights.get(each.name, ())) for each in conditions
            )
        self.document.set_value("loads.conditions", conditions, what)

    def _add_still_water(self) -> None:
        document = self.document
        self.condition = ComboBox(tip="Conditions are added on the Design moments tab", width=18)
        self._list_conditions()
        self.condition.setCurrentIndex(
            next((i for i, c in enumerate(document.project.loads.conditions) if c.weights), 0)
        )
        document.changed.connect(self._list_conditions)
        self.weights = LoadRecordTable.at(
            document,
            lambda: f"loads.conditions.{self._condition_index()}.weights",
            WEIGHTS,
            self._new_weight,
            title="Weights",
        )
        self.bonjean = LoadRecordTable.at(
            document,
            "loads.bonjean",
            BONJEAN,
            lambda: self._following(self.bonjean, BonjeanPoint(0, 1, 0), "draught"),
            title="Bonjean table",
        )
        self.still_water = ResultPanel(
            document,
            lambda: still_water_task(document.project, self._condition_index()),
            list,
            idle_text=NO_WEIGHTS,
        )
        for part in (self.weights, self.still_water):
            self.condition.activated.connect(part.refresh)
        inputs = (
            card("", row(label("Condition"), self.condition, STRETCH), self.weights),
            card("", self.bonjean),
        )
        self.addTab(inputs_beside(self.still_water, *inputs, width=490), "Still water")

    def _condition_index(self) -> int:
        return max(0, min(self.condition.currentIndex(), len(self.document.project.loads.conditions) - 1))

    def _list_conditions(self) -> None:
        self.condition.show_items(
            [condition.name for condition in self.document.project.loads.conditions], self._condition_index()
        )

    def _new_weight(self) -> Weight:
        return Weight(
            f"Weight {len(self.weights.model.records) + 1}",
            0.0,
            0.0,
            self.document.project.ship.length or 100.0,
        )

    def _following(self, table: RecordTable[Record], first: Record, key: str) -> Record:
        """The next row of a table: its last one, a step on."""
        records = table.model.records
        if not records:
            return first
        return with_value(records[-1], key, value_at(records[-1], key) + value_at(first, key))

    def _add_waves(self) -> None:
        document = self.document
        self.wave_form = Form.at(document, "loads.waves", WAVE_FIELDS)
        self.scatter_form = Form.at(document, "loads.waves", (SCATTER_PERIOD_FIELD,))
        self.transfer_form = Form.at(document, "loads.waves", (TRANSFER_SOURCE_FIELD,))
        self.scatter = LoadRecordTable.at(
            document,
            "loads.waves.scatter",
            SCATTER,
            lambda: self._following(self.scatter, SeaState(1, 8.5, 1), "height"),
        )
        self.transfer = LoadRecordTable.at(
            document,
            "loads.waves.transfer",
            TRANSFER_FUNCTION,
            lambda: self._following(self.transfer, TransferPoint(180, 0.1, 0), "frequency"),
        )
        self.waves = ResultPanel(document, lambda: long_term_task(document.project), list)
        start = button(
            "Start from the North Atlantic table",
            self._take_north_atlantic,
            tip="Without a table of your own, Rec. 34's is used",
        )
        seas = Fold(
            document,
            "Own sea states",
            self.scatter_form,
            self.scatter.follow_rows(8),
            start,
            opens_for_rows=True,
        )
        transfer = Fold(
            document,
            "Own transfer function",
            self.transfer_form,
            self.transfer.follow_rows(8),
            opens_for_rows=True,
        )
        inputs = (
            card("Waves over the ship's life", self.wave_form, label(WAVES_HINT, "muted", wrap=True)),
            card("", seas),
            card("", transfer),
            STRETCH,
        )
        self.addTab(inputs_beside(self.waves, *inputs, width=400), "Long-term waves")

    def _add_whipping(self) -> None:
        document = self.document
        self.whipping = ResultPanel(
            document, lambda: whipping_page_task(document.project, document.section), list
        )
        self.whipping_form = Form.at(document, "loads", WHIPPING_FIELDS)
        self.whipping_factors = Form.at(document, "loads", WHIPPING_FACTOR_FIELDS)
        inputs = (
            card(
                "Whipping and horizontal bending",
                self.whipping_form,
                label(WHIPPING_HINT, "muted", wrap=True),
            ),
            card("", Fold(document, "Combination factors", self.whipping_factors)),
            STRETCH,
        )
        self.addTab(inputs_beside(self.whipping, *inputs), "Whipping and horizontal")

    def _take_north_atlantic(self) -> None:
        waves = self.document.project.loads.waves
        seas = tuple(sea for sea in north_atlantic(waves.revision) if sea.occurrences)
        self.document.set_value(
            "loads.waves",
            replace(waves, scatter=seas, scatter_period=REVISIONS[waves.revision].period_kind),
            "take the scatter table",
        )
