"""Chooses, adds and removes the project's named analyses."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QWidget

from engine.errors import InputError
from gui.document import Document
from gui.widgets.basics import STRETCH, ComboBox, action, label, menu_button, row, tell, tool_button
from gui.widgets.file_dialogs import ask_open_path, export
from projects.examples import worked_examples
from projects.exchange.problems.problem_file import read_analysis, write_problem
from projects.model.analysis import Analysis

PROBLEM_FILES = "Reliability problems (*.toml)"
NO_ANALYSIS = "There is no analysis yet. Choose New, or one of the papers' examples."


class AnalysisBar(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self.choices = document, ComboBox(width=26)
        self.choices.setPlaceholderText("None yet")
        self.new = action(
            self,
            "New",
            lambda: document.add_analysis(Analysis(f"Analysis {len(document.project.analyses) + 1}")),
        )
        self.examples = [
            action(self, each.name, partial(document.add_analysis, each)) for each in worked_examples()
        ]
        self.duplicate = action(self, "Duplicate", self._duplicate)
        self.delete = action(self, "Delete", self._delete)
        self.write = action(self, "Export TOML…", self._export)
        self.setLayout(
            row(
                label("Analysis"),
                self.choices,
                tool_button(self.new),
                menu_button("Papers' examples", self.examples),
                tool_button(self.duplicate),
                tool_button(self.delete),
                menu_button("File", [action(self, "Import TOML…", self._import), self.write]),
                STRETCH,
            )
        )
        self.choices.activated.connect(document.show_analysis)
        document.changed.connect(self.refresh)
        self.refresh()

    def refresh(self) -> None:
        self.choices.show_items(
            [analysis.name for analysis in self.document.project.analyses], self.document.analysis_index
        )
        for each in (self.duplicate, self.delete, self.write):
            each.setEnabled(self.document.analysis is not None)

    def _duplicate(self) -> None:
        if analysis := self.document.analysis:
            self.document.add_analysis(replace(analysis, name=f"{analysis.name} copy"))

    def _delete(self) -> None:
        analyses, index = self.document.project.analyses, self.document.analysis_index
        self.document.set_value("analyses", analyses[:index] + analyses[index + 1 :], "delete an analysis")

    def _import(self) -> None:
        if path := ask_open_path(self, "Import a problem", PROBLEM_FILES):
            try:
                self.document.add_analysis(read_analysis(path))
            except InputError as error:
                tell(self, "Cannot import the problem", str(error))

    def _export(self) -> None:
        if analysis := self.document.analysis:
            export(self, analysis.name, PROBLEM_FILES, partial(write_problem, analysis))
