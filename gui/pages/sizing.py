"""Sizing: where steel does most good, and the lightest change that meets the goal."""

from collections.abc import Iterable

from PySide6.QtWidgets import QWidget

from engine.errors import require
from engine.section.strakes import Strake
from engine.studies.design.sizing import LOCAL_RULES
from engine.studies.design.sizing_options import SizingBounds
from gui.document import Document
from gui.widgets.basics import STRETCH, button, card, column, holder, inputs_beside, label, row, tabs
from gui.widgets.form import Form
from gui.widgets.record_table import RecordTable
from gui.widgets.result_panel import ResultPanel
from projects.inputs.studies import SIZING_BOUNDS, SIZING_FIELDS
from projects.tasks.studies import gains_task, sizing_task
from projects.views.studies.life import gain_blocks, sizing_blocks


class SizingView(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self.form = document, Form.at(document, "sizing", SIZING_FIELDS)
        self.table = RecordTable.at(
            document, "sizing.bounds", SIZING_BOUNDS, self._next_strake, title="May change"
        )
        self.add_all = button("Add all strakes", lambda: self._add(document.strakes))
        self.add_selected = button(
            "Add the selected",
            lambda: self._add(document.strakes[i] for i in document.selection),
            tip="Those selected on the Section page",
        )
        self.gains = ResultPanel(
            document,
            lambda: document.section_task(gains_task),
            lambda found: gain_blocks(found[0], found[1], document.project.units),
        )
        self.result = ResultPanel(
            document,
            lambda: document.section_task(sizing_task),
            sizing_blocks,
            start_text="Find the lightest change",
            idle_text="Choose the strakes that may change. You will see each change before it is applied.",
        )
        self.apply = button("Apply these changes", self._apply, "primary")
        self.tabs = tabs(
            {
                "Gain per tonne": self.gains,
                "Size to target": holder(column(self.result, row(STRETCH, self.apply))),
            }
        )
        inputs = (
            card("", self.form, label(LOCAL_RULES, "muted", wrap=True)),
            card("", self.table, row(self.add_all, self.add_selected)),
        )
        self.setLayout(column(inputs_beside(self.tabs, *inputs, width=480)))
        self.result.watch.changed.connect(self._offer)
        self._offer()

    def _offer(self) -> None:
        sizing = self.result.watch.fresh
        self.apply.setVisible(sizing is not None and sizing.sized != sizing.drawn)

    def _unlisted(self, strakes: Iterable[Strake]) -> list[SizingBounds]:
        listed = {bounds.strake for bounds in self.document.project.sizing.bounds}
        return [
            SizingBounds(name)
            for name in dict.fromkeys(strake.name for strake in strakes)
            if name not in listed
        ]

    def _next_strake(self) -> SizingBounds:
        unlisted = self._unlisted(self.document.strakes)
        require(unlisted, "Every strake is listed already.")
        return unlisted[0]

    def _add(self, strakes: Iterable[Strake]) -> None:
        self.table.append(self._unlisted(strakes), "choose strakes to size")
        self.tabs.setCurrentIndex(1)

    def _apply(self) -> None:
        if sizing := self.result.watch.fresh:
            self.document.set_strakes(sizing.sized.strakes, "size to target")
