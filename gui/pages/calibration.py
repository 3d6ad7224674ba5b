"""The Calibration page: safety factors for an analysis, and for the unstiffened plate."""

from functools import partial

from PySide6.QtWidgets import QTabWidget

from engine.assessment.plate import study_plate
from gui.document import Document
from gui.widgets.analysis_bar import AnalysisBar
from gui.widgets.basics import STRETCH, beside, card, column, holder, scrolling
from gui.widgets.form import Form
from gui.widgets.record_table import RecordTable
from gui.widgets.result_panel import ResultPanel
from projects.analysis import FleetCase
from projects.calibration import calibration_task, study_factors, study_fleet, study_target
from projects.inputs.analyses import COST_FIELDS, FLEET, GRID_FIELDS, PLATE_FIELDS, SOLVE_FIELDS
from projects.tasks import Task
from projects.views.calibration import factor_blocks, fleet_blocks, plate_blocks, target_blocks

IDLE = "Choose an analysis, such as one of the papers' examples, and the variable to solve for."


class CalibrationPage(QTabWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self.bar = document, AnalysisBar(document)
        settings = partial(document.analysis_path, ".calibration")
        self.form = Form.at(document, document.analysis_path, SOLVE_FIELDS, options=self._names)
        self.grid_form = Form.at(document, settings, GRID_FIELDS, options=self._names)
        self.cases = RecordTable.at(
            document,
            partial(document.analysis_path, ".calibration.fleet"),
            FLEET,
            self._new_case,
            title="Fleet",
        )
        inputs = scrolling(
            card("", self.form),
            card("Grid of load ratios", self.grid_form),
            card("", self.cases.limit_height(4)),
            card("Costs", Form.at(document, settings, COST_FIELDS)),
            STRETCH,
        )
        self.factors = ResultPanel(
            document,
            lambda: calibration_task(study_factors, document.analysis),
            factor_blocks,
            idle_text=IDLE,
        )
        self.fleet = ResultPanel(
            document, lambda: calibration_task(study_fleet, document.analysis), fleet_blocks, idle_text=IDLE
        )
        self.target = ResultPanel(
            document, lambda: calibration_task(study_target, document.analysis), target_blocks, idle_text=IDLE
        )
        self.results = QTabWidget()
        for panel, title in (
            (self.factors, "Factors"),
            (self.fleet, "One set for a fleet"),
            (self.target, "Choice of target"),
        ):
            self.results.addTab(panel, title)
        self.addTab(holder(column(self.bar, beside((inputs, 360), (self.results, 860)))), "Own analyses")

        self.plate_form = Form.at(document, "plate", PLATE_FIELDS)
        self.plate = ResultPanel(document, lambda: Task(study_plate, (document.project.plate,)), plate_blocks)
        self.addTab(
            beside((scrolling(card("", self.plate_form), STRETCH), 360), (self.plate, 860)),
            "Unstiffened plate",
        )

    def _names(self, key: str) -> list[str]:
        return (
            ["", *(variable.name for variable in self.document.analysis.variables)]
            if self.document.analysis
            else []
        )

    def _new_case(self) -> FleetCase:
        return FleetCase(f"Case {len(self.cases.model.records) + 1}")
