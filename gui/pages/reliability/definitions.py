"""An analysis's constants, formulas and named limit states, and the choice of what is analysed."""

from dataclasses import replace
from functools import partial
from itertools import count

from PySide6.QtWidgets import QWidget

from engine.reliability.expressions import Definition
from gui.document import Document
from gui.widgets.basics import ComboBox, column, label, row
from gui.widgets.record_table import RecordTable
from projects.inputs.analyses import FORMULAS, LIMIT_STATES
from projects.model.analysis import Analysis

MOST_ROWS_IN_VIEW = 5


class DefinitionTables(QWidget):
    """An empty table shows only its title and buttons."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.formulas = RecordTable.at(
            document,
            partial(document.analysis_path, ".formulas"),
            FORMULAS,
            lambda: Definition(self._free_name("k"), "1"),
            title="Constants and formulas",
        )
        self.limit_states = RecordTable(
            document,
            LIMIT_STATES,
            lambda: self._analysis.limit_states,
            self._store_limit_states,
            self._new_limit_state,
            title="Named limit states",
        )
        self.setLayout(column(self.formulas, self.limit_states))
        document.changed.connect(self.refresh)
        self.refresh()

    @property
    def _analysis(self) -> Analysis:
        return self._document.analysis or Analysis()

    def refresh(self) -> None:
        for table in (self.formulas, self.limit_states):
            rows = len(table.model.records)
            table.limit_height(min(rows, MOST_ROWS_IN_VIEW))
            table.view.setVisible(rows > 0)

    def _free_name(self, stem: str) -> str:
        analysis = self._analysis
        taken = {each.name for each in analysis.variables}
        taken |= {each.name for each in analysis.problem.definitions}
        return next(name for number in count(1) if (name := f"{stem}{number}") not in taken)

    def _new_limit_state(self) -> Definition:
        """The first is what has been typed so far; a further one starts as a copy of the last."""
        named = self._analysis.limit_states
        return Definition(self._free_name("g"), named[-1].text if named else self._analysis.limit_state)

    def _store_limit_states(self, limit_states: tuple[Definition, ...], what: str) -> None:
        if path := self._document.analysis_path(""):
            before = self._analysis
            after = replace(
                before, limit_states=limit_states, limit_state=_choice_after(before, limit_states)
            )
            self._document.set_value(path, after, what)


def _choice_after(before: Analysis, limit_states: tuple[Definition, ...]) -> str:
    """What is analysed once the named limit states have changed. No typed text is lost."""
    chosen = before.limit_state
    old_names = [each.name for each in before.limit_states]
    if not old_names:
        return "" if chosen in [each.text for each in limit_states] else chosen
    if not limit_states and (not chosen or chosen in old_names):
        return before.limit_states[old_names.index(chosen) if chosen else 0].text
    if chosen in old_names and chosen not in [each.name for each in limit_states]:
        is_renamed = len(limit_states) == len(old_names)
        return limit_states[old_names.index(chosen)].name if is_renamed else ""
    return chosen


class LimitStateChoice(QWidget):
    """In view only where there are named limit states."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._texts: list[str] = []
        self.box = ComboBox(tip="A series system fails when any of its limit states does")
        self.box.activated.connect(self._choose)
        layout = row(label("Analyse"), self.box)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.hide()

    def refresh(self) -> None:
        analysis = self._document.analysis or Analysis()
        options = {"": "All named limit states, in series"}
        options |= {each.name: f"{each.name} alone" for each in analysis.limit_states}
        options.setdefault(analysis.limit_state, "What is typed below")
        self._texts = list(options)
        self.box.show_items(list(options.values()), self._texts.index(analysis.limit_state))
        self.setVisible(bool(analysis.limit_states))

    def _choose(self, index: int) -> None:
        if path := self._document.analysis_path(".limit_state"):
            self._document.set_value(path, self._texts[index], "choose the limit state")
