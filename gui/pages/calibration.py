"""The Calibration page: safety factors for this ship, for an analysis, and for the unstiffened plate."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QTabWidget

from engine.errors import InputError
from engine.studies.papers.plate import study_plate
from engine.studies.papers.tanker_fleet import Tanker
from gui.document import Document
from gui.pages.ship_calibration import ShipCalibrationView, use_own_factors
from gui.widgets.analysis_bar import AnalysisBar
from gui.widgets.basics import (
    STRETCH,
    beside,
    button,
    card,
    column,
    holder,
    inputs_beside,
    scrolling,
    tabs,
    tell,
)
from gui.widgets.fold import Fold
from gui.widgets.form import Form
from gui.widgets.record_table import RecordTable
from gui.widgets.result_panel import ResultPanel
from projects.examples import published_tankers
from projects.inputs.analyses import (
    COST_FIELDS,
    FLEET,
    GRID_FIELDS,
    PLATE_DESIGN_FIELDS,
    PLATE_SCATTER_FIELDS,
    SOLVE_FIELDS,
)
from projects.inputs.assessment import TANKERS
from projects.model.analysis import FleetCase
from projects.tasks.calibration import (
    as_own_factors,
    calibration_task,
    study_factors,
    study_fleet,
    study_target,
)
from projects.tasks.studies import tankers_task
from projects.tasks.task import Task
from projects.views.reliability.calibration import (
    factor_blocks,
    fleet_blocks,
    plate_blocks,
    plate_chart,
    target_blocks,
)
from projects.views.reliability.hull import tanker_blocks

IDLE = "Choose an analysis, such as one of the papers' examples, and its strength variable."
NO_TANKERS = "Add tankers to find the wave factor γW that brings them nearest the annual target."
USE_TIP = (
    "Checks the sections with these nominal factors. Variables count by their group: strength, still "
    "water, wave or whipping."
)


class CalibrationPage(QTabWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.ship = ShipCalibrationView(document)
        self.addTab(self.ship, "This ship")
        self.bar = AnalysisBar(document)
        settings = partial(document.analysis_path, ".calibration")
        self.form = Form.at(document, document.analysis_path, SOLVE_FIELDS, options=self._names)
        self.grid_form = Form.at(document, settings, GRID_FIELDS, options=self._names)
        self.cases = RecordTable.at(
            document,
            partial(document.analysis_path, ".calibration.fleet"),
            FLEET,
            self._new_case,
        )
        self.fleet_fold = Fold(document, "Cases of a fleet", self.cases.follow_rows(8), opens_for_rows=True)
        self.cost_fold = Fold(
            document, "Costs, for the choice of target", Form.at(document, settings, COST_FIELDS)
        )
        inputs = scrolling(
            card("What to calibrate", self.form),
            card("Repeat over load ratios", self.grid_form),
            card("", self.fleet_fold),
            card("", self.cost_fold),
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
        self.results = tabs(
            {"Factors": self.factors, "One set for a fleet": self.fleet, "Choice of target": self.target}
        )
        self.use_factors = button("Use in the checks", self._use_factors, tip=USE_TIP)
        self.results.setCornerWidget(self.use_factors)
        self.own = holder(column(self.bar, beside((inputs, 360), (self.results, 860))))
        self.addTab(self.own, "Own analyses")
        if document.analysis and not document.section:
            self.setCurrentWidget(self.own)
        for signal in (self.results.currentChanged, self.factors.watch.changed, self.fleet.watch.changed):
            signal.connect(lambda: self.use_factors.setEnabled(bool(self._shown_factors())))
        self.use_factors.setEnabled(False)
        self.results.currentChanged.connect(self._unfold_inputs)
        self._add_plate()
        self._add_tankers()

    def _unfold_inputs(self) -> None:
        """Those that only the results in view read."""
        shown = self.results.currentWidget()
        if shown is self.fleet:
            self.fleet_fold.set_open()
        elif shown is self.target:
            self.cost_fold.set_open()

    def _add_plate(self) -> None:
        document = self.document
        self.plate_form = Form.at(document, "plate", PLATE_DESIGN_FIELDS)
        scatter = Fold(document, "Scatter of the inputs", Form.at(document, "plate", PLATE_SCATTER_FIELDS))
        self.plate = ResultPanel(
            document,
            lambda: Task(study_plate, (document.project.plate,), "Calibration of the plate"),
            lambda study: [*plate_blocks(study), plate_chart(study)],
        )
        inputs = (card("A plate in compression", self.plate_form), card("", scatter), STRETCH)
        self.addTab(inputs_beside(self.plate, *inputs), "Unstiffened plate")

    def _add_tankers(self) -> None:
        document = self.document
        self.tanker_table = RecordTable.at(
            document, "tankers", TANKERS, self._new_tanker, title="Tankers and their sagging moments"
        )
        self.load_tankers = button(
            "Fill with five published tankers",
            lambda: document.set_value("tankers", published_tankers(), "take the five tankers"),
        )
        self.tankers = ResultPanel(
            document, lambda: tankers_task(document.project), tanker_blocks, idle_text=NO_TANKERS
        )
        self.tanker_table.toolbar.insertWidget(2, self.load_tankers)
        layout = column(card("", self.tanker_table.follow_rows(6)), self.tankers, spacing=8)
        layout.setStretch(1, 1)
        self.addTab(holder(layout), "Tanker fleet")

    def _shown_factors(self) -> dict[str, float]:
        shown = self.results.currentWidget()
        if shown is self.factors and (study := self.factors.watch.fresh):
            return study.nominal_factors
        return (
            self.fleet.watch.fresh.optimum.factors if shown is self.fleet and self.fleet.watch.fresh else {}
        )

    def _use_factors(self) -> None:
        analysis = self.document.analysis
        assert analysis
        try:
            own = as_own_factors(analysis, self._shown_factors())
        except InputError as error:
            tell(self, "Use in the checks", str(error))
            return
        use_own_factors(self.document, own)

    def _new_tanker(self) -> Tanker:
        return replace((self.document.project.tankers or published_tankers())[-1], name="New tanker")

    def _names(self, key: str) -> list[str]:
        return (
            ["", *(variable.name for variable in self.document.analysis.variables)]
            if self.document.analysis
            else []
        )

    def _new_case(self) -> FleetCase:
        return FleetCase(f"Case {len(self.cases.model.records) + 1}")
