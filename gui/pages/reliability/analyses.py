"""The user's own reliability problems: inputs on the left, results on the right."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations, count

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QTabWidget, QWidget

from engine.errors import InputError, Progress, require
from engine.reliability.distributions import DISTRIBUTIONS
from engine.reliability.fitting import Fit, fit_distributions
from engine.reliability.methods import sweep_parameters
from engine.reliability.problem import Correlation
from engine.reliability.variable import Variable
from gui.document import Document
from gui.jobs import Result, Watch
from gui.pages.reliability.definitions import DefinitionTables, LimitStateChoice
from gui.pages.reliability.expression_editor import ExpressionEditor
from gui.widgets.advice_button import AdviceButton
from gui.widgets.analysis_bar import NO_ANALYSIS, AnalysisBar
from gui.widgets.basics import (
    STRETCH,
    action,
    beside,
    button,
    card,
    column,
    holder,
    menu_button,
    row,
    scrolling,
    widen_inputs,
)
from gui.widgets.fold import Fold
from gui.widgets.form import Form
from gui.widgets.plot import Plot
from gui.widgets.record_table import RecordTable
from gui.widgets.result_panel import ResultPanel
from projects.examples import recommended_variables
from projects.inputs.analyses import (
    ANALYSIS_FIELDS,
    CORRELATIONS,
    SAMPLE,
    SOLVER_FIELDS,
    SWEEP_FIELDS,
    Observation,
)
from projects.inputs.fields import Field, outer_field, with_value
from projects.inputs.variables import VARIABLES
from projects.model.analysis import Analysis, SweepSettings
from projects.tasks.analysis import analysis_task, check_task, sweep_task
from projects.tasks.task import Task
from projects.views.blocks import Block, Chart
from projects.views.reliability.distributions import density_chart, fit_blocks
from projects.views.reliability.limit_states import TITLE
from projects.views.reliability.results import check_blocks, result_blocks, sweep_blocks


def _preview(variable: Variable, progress: Progress) -> Chart:
    return density_chart(variable)


def _fit(sample: tuple[float, ...], progress: Progress) -> tuple[tuple[Fit, ...], tuple[float, ...]]:
    return fit_distributions(sample), sample


class AnalysesView(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self.bar, self.expression = document, AnalysisBar(document), ExpressionEditor(document)
        path = document.analysis_path
        self.variables = RecordTable.at(
            document, partial(path, ".variables"), VARIABLES, self._new_variable, title="Variables"
        )
        self.library = [
            action(self, f"{each.name}: {each.source.split('. ')[0]}", partial(self._add_variable, each))
            for each in recommended_variables()
        ]
        self.variables.toolbar.insertWidget(2, menu_button("Library", self.library))
        self.correlations = RecordTable.at(
            document, partial(path, ".correlations"), CORRELATIONS, self._new_correlation
        )
        self.form = Form.at(document, path, ANALYSIS_FIELDS)
        self.preview = Plot()
        self._preview_watch = Watch[Chart](document.runner, quick=True)
        self.preview.setMinimumHeight(170)
        self.solver_form = Form.at(document, path, SOLVER_FIELDS)
        self.solver = Fold(document, "Solver settings", self.solver_form)
        self.choice = LimitStateChoice(document)
        self.definitions = DefinitionTables(document)
        folds = (
            Fold(
                document,
                "Constants, formulas and several limit states",
                self.definitions,
                opens_for_rows=True,
            ),
            Fold(document, "Correlations", self.correlations.follow_rows(6), opens_for_rows=True),
            self.solver,
        )
        self.inputs = scrolling(
            card(TITLE, self.choice, self.expression, self.expression.message, self.expression.preview),
            card("", self.variables.follow_rows(12)),
            card("", self.form),
            card("", *folds),
            self.preview,
        )
        self.inputs.widget().layout().setStretchFactor(self.preview, 1)  # type: ignore[union-attr]

        self.result = self._panel(
            analysis_task, lambda r, a: result_blocks(r, a.target_beta, a.period), idle_text=NO_ANALYSIS
        )
        self.check = self._panel(
            check_task, lambda r, a: check_blocks(r, a.target_beta, a.period), idle_text=NO_ANALYSIS
        )
        self.sweep = self._panel(
            lambda analysis: sweep_task(replace(analysis, sweep=self._sweep_of(analysis))),
            lambda r, a: sweep_blocks(r, a.target_beta),
            idle_text="Choose a mean, a scatter or a constant above, to see how the index depends on it.",
        )
        self.sweep_form = Form(
            document,
            SWEEP_FIELDS,
            lambda: [self._sweep_of(document.analysis)] if document.analysis else [],
            self._change_sweep,
            options=self._parameters,
        )
        self.tabs = QTabWidget()
        self.advice = AdviceButton(self._use_method)
        self.result.watch.changed.connect(self._offer_advice)
        self.tabs.addTab(holder(column(row(self.advice, STRETCH), self.result)), "Result")
        self.tabs.addTab(self.check, "Check by sampling")
        self.tabs.addTab(holder(column(card("", self.sweep_form), self.sweep)), "Sweep")
        self.tabs.addTab(self._fit_tab(), "Fit a sample")
        self.halves = beside((self.inputs, 600), (self.tabs, 620))
        self.setLayout(column(self.bar, self.halves))
        self.variables.width_needed.connect(self._make_room)
        self.variables.rows_selected.connect(self.refresh)
        self._preview_watch.changed.connect(
            lambda: self.preview.show_chart(self._preview_watch.result, empty_title="Density")
        )
        document.changed.connect(self.refresh)

    def _panel(
        self,
        task: Callable[[Analysis], Task[Result] | None],
        describe: Callable[[Result, Analysis], Sequence[Block]],
        idle_text: str = "",
    ) -> ResultPanel[Result]:
        document = self.document
        return ResultPanel(
            document, lambda: task(document.analysis) if document.analysis else None,
            lambda result: describe(result, document.analysis or Analysis()), idle_text=idle_text,
        )  # fmt: skip

    def _fit_tab(self) -> QWidget:
        document = self.document
        self.sample = RecordTable(
            document,
            SAMPLE,
            lambda: tuple(map(Observation, document.analysis.sample)) if document.analysis else (),
            self._store_sample,
            lambda: Observation(1.0),
        )
        self.fit = self._panel(
            lambda a: Task(_fit, (a.sample,), "Fitting distributions") if a.sample else None,
            lambda r, _: fit_blocks(*r),
            idle_text="Paste or import a column of measured values, to find which distribution fits best.",
        )
        self.use_fit = button("Add the best fit as a variable", self._use_fit)
        self.fit.watch.changed.connect(lambda: self.use_fit.setEnabled(self.fit.watch.fresh is not None))
        self.use_fit.setEnabled(False)
        self.sample.toolbar.insertWidget(0, self.use_fit)
        layout = column(card("", self.sample.follow_rows(5)), self.fit, spacing=8)
        layout.setStretch(1, 1)
        return holder(layout)

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()
        self._make_room()

    def _make_room(self) -> None:
        if self.isVisible():
            widen_inputs(self.halves, self.variables.columns.least_width)

    def refresh(self) -> None:
        analysis = self.document.analysis
        self.inputs.setEnabled(analysis is not None)
        self.choice.refresh()
        samples = bool(analysis and analysis.method not in ("form", "sorm"))
        unused = "max_iterations" if samples else "sampling"
        self.solver_form.show_only(lambda path: outer_field(path) != unused)
        self.solver.refresh()
        variables = analysis.variables if analysis else ()
        chosen = [variables[at] for at in [*self.variables.selected_rows(), 0] if at < len(variables)]
        self._preview_watch.follow(Task(_preview, (chosen[0],)) if chosen else None, start=self.isVisible())
        self.preview.show_chart(self._preview_watch.result, empty_title="Density")

    def _offer_advice(self) -> None:
        solved = self.result.watch.fresh
        self.advice.offer(solved.reliability if solved else None)

    def _use_method(self, method: str) -> None:
        if path := self.document.analysis_path(".method"):
            self.document.set_value(path, method, "change the method")

    def _parameters(self, key: str) -> list[str]:
        return sweep_parameters(self.document.analysis.problem) if self.document.analysis else []

    def _sweep_of(self, analysis: Analysis) -> SweepSettings:
        """Until a parameter is chosen, the first is shown."""
        if analysis.sweep.parameter:
            return analysis.sweep
        return replace(analysis.sweep, parameter=next(iter(sweep_parameters(analysis.problem)), ""))

    def _change_sweep(self, field: Field, value: object) -> None:
        analysis, path = self.document.analysis, self.document.analysis_path(".sweep")
        if analysis and path:
            sweep = with_value(self._sweep_of(analysis), field.key, value)
            self.document.set_value(path, sweep, "change the sweep")

    def _free_name(self, stem: str) -> str:
        taken = {variable.name for variable in self.variables.model.records}
        return next(
            name for number in count(1) if (name := stem if number == 1 else f"{stem}{number}") not in taken
        )

    def _new_variable(self) -> Variable:
        return Variable(self._free_name("X"), "normal", 1.0, 0.1)

    def _add_variable(self, variable: Variable) -> None:
        self.variables.append([replace(variable, name=self._free_name(variable.name))], "add a variable")

    def _new_correlation(self) -> Correlation:
        taken = {frozenset((each.first, each.second)) for each in self.correlations.model.records}
        for pair in combinations([variable.name for variable in self.variables.model.records], 2):
            if frozenset(pair) not in taken:
                return Correlation(*pair, 0.0)
        raise InputError("Every pair of variables has a correlation already.")

    def _store_sample(self, rows: tuple[Observation, ...], what: str) -> None:
        path = self.document.analysis_path(".sample")
        require(path, NO_ANALYSIS)
        self.document.set_value(str(path), tuple(each.value for each in rows), what)

    def _use_fit(self) -> None:
        if self.fit.watch.fresh is None:
            return
        fits, sample = self.fit.watch.fresh
        best = next(fit for fit in fits if fit.distribution in DISTRIBUTIONS)
        self._add_variable(
            Variable(
                "X", best.distribution, best.mean, std=best.std, source=f"Fitted to {len(sample)} values"
            )
        )
