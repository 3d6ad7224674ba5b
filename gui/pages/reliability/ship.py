"""The three ready models of the hull girder, tied to the section in view."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from engine.errors import InputError, require
from engine.hull_models.models import HullModel, with_changes
from engine.hull_models.presets import GENERAL, PAPER
from engine.hull_models.settings import MODELS, PERIODS, VariableChange
from engine.reliability.variable import Variable
from gui.document import Document
from gui.widgets.advice_button import AdviceButton
from gui.widgets.basics import (
    SAGGING_FIRST,
    STRETCH,
    ComboBox,
    action,
    button,
    card,
    column,
    holder,
    inputs_beside,
    label,
    row,
    tabs,
    tool_button,
)
from gui.widgets.fold import Fold
from gui.widgets.form import Form
from gui.widgets.record_table import RecordTable
from gui.widgets.result_panel import ResultPanel
from projects.inputs.analyses import SAMPLE, Observation
from projects.inputs.assessment import (
    BASELINE_FIELD,
    MODEL_FIELDS,
    MODEL_VARIABLES,
    PRESET_FIELD,
    RESEARCH_FIELDS,
)
from projects.inputs.fields import Context, Field, Kind, outer_field
from projects.tasks.analysis import AnalysisResult
from projects.tasks.hull_models import model_check_task, model_task
from projects.tasks.indices import HullIndex
from projects.tasks.studies import panel_error_task, panel_study_task
from projects.units import MOMENT
from projects.views.blocks import Block, warning_notes
from projects.views.blocks.formulas import formula_html
from projects.views.blocks.symbols import label as variable_label
from projects.views.reliability.hull import (
    UNITS,
    equation_of,
    indices_blocks,
    panel_error_blocks,
    panel_study_blocks,
)
from projects.views.reliability.index_charts import index_charts
from projects.views.reliability.results import check_blocks, result_blocks

NO_SECTION = "There is no section yet. Start one on the Section page."
OLDER_DEFAULTS = "The progressive collapse model uses the table of Li et al. 2025. Newer defaults exist."


class _VariableName(Kind):
    """Shown by symbol and meaning, and copied as typed."""

    def show(self, value: str, context: Context) -> str:
        return value if context.exact else variable_label(value)


_NAME, *_PROPERTIES = MODEL_VARIABLES.fields
_VARIABLES = replace(MODEL_VARIABLES, fields=(replace(_NAME, kind=_VariableName()), *_PROPERTIES))


class ShipReliabilityView(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.model = ComboBox(MODELS.values(), "The model to set up and show in detail")
        self.direction = ComboBox(map(str.capitalize, SAGGING_FIRST))
        self.equation = label(wrap=True)
        self.equation.setTextFormat(Qt.TextFormat.RichText)
        self.equation.setStyleSheet("font-size: 15px;")
        everyday = [field for field in MODEL_FIELDS if field not in RESEARCH_FIELDS]
        self.form = Form(document, everyday, lambda: [document.project.models], self._apply)
        self.research_form = Form.at(document, "models", RESEARCH_FIELDS)
        self.research = Fold(document, "Research settings", self.research_form)
        self.take_defaults = button(
            "Take the newer defaults",
            lambda: self._set_preset(GENERAL),
            tip="They suit any ship and direction. What you have typed yourself stays",
        )
        self.offer = card("", label(OLDER_DEFAULTS, "note-warning", wrap=True), self.take_defaults)
        self.variables = RecordTable(
            document, _VARIABLES, self._variables, self._store_variables, title="Variables", files=False
        )
        self.reset = action(
            self,
            "Reset",
            lambda: self._set_changes([], "reset the variables"),
            tip="Back to the sources' values",
        )
        self.variables.toolbar.addWidget(tool_button(self.reset))
        self.variables.view.setMinimumHeight(210)
        self.variables.view.verticalHeader().hide()
        self.source = label(role="muted", wrap=True)
        self.variables.rows_selected.connect(self._show_source)

        self.summary = ResultPanel(
            document,
            lambda: document.indices.task,
            lambda found: [*indices_blocks(found), *index_charts(found)],
            idle_text=NO_SECTION,
        )
        self.detail = ResultPanel(
            document,
            lambda: document.section_task(model_task, *self._case),
            self._describe,
            idle_text=NO_SECTION,
        )
        self.check = ResultPanel(
            document,
            lambda: document.section_task(model_check_task, *self._case),
            lambda check: check_blocks(check, *self._target),
        )
        self.study = ResultPanel(
            document, lambda: document.section_task(panel_study_task, self._case[1]), panel_study_blocks
        )
        self.advice = AdviceButton(self._use_method)
        self.summary_advice = AdviceButton(self._solve_advised_case)
        self.detail.watch.changed.connect(self._offer_advice)
        self.detail_tab = holder(column(row(self.advice, STRETCH), self.detail, spacing=0))
        self.tabs = tabs(
            {
                "All models": holder(column(row(self.summary_advice, STRETCH), self.summary, spacing=0)),
                "This model": self.detail_tab,
                "Check by sampling": self.check,
                "Effect of panel error": self.study,
                "Derive panel error": self._derivation(),
            }
        )
        setup = card("", row(self.model, self.direction), self.equation, self.form, self.research)
        inputs = (self.offer, setup, card("", self.variables, self.source))
        self.setLayout(column(inputs_beside(self.tabs, *inputs, width=570)))
        for choice in (self.model, self.direction):
            choice.activated.connect(self._choose)
        document.changed.connect(self.refresh)
        document.indices.changed.connect(self.refresh)
        self.refresh()

    def _derivation(self) -> QWidget:
        document = self.document
        self.ratios = RecordTable(
            document,
            SAMPLE,
            lambda: tuple(map(Observation, document.project.panel_ratios)),
            lambda rows, what: document.set_value("panel_ratios", tuple(row.value for row in rows), what),
            lambda: Observation(1.0),
        )
        self.derived = ResultPanel(document, lambda: panel_error_task(document.project), panel_error_blocks)
        self.use_derived = button("Use this panel error χe", self._use_derived)
        self.derived.watch.changed.connect(
            lambda: self.use_derived.setEnabled(self.derived.watch.fresh is not None)
        )
        self.use_derived.setEnabled(False)
        own = Fold(
            document,
            "Own ratios of true to predicted panel strength",
            self.ratios.follow_rows(5),
            opens_for_rows=True,
        )
        inputs = card("", row(Form.at(document, "", (BASELINE_FIELD,)), self.use_derived), own)
        layout = column(inputs, self.derived, spacing=8)
        layout.setStretch(1, 1)
        return holder(layout)

    @property
    def _case(self) -> tuple[str, str]:
        return list(MODELS)[self.model.currentIndex()], SAGGING_FIRST[self.direction.currentIndex()]

    @property
    def _target(self) -> tuple[float, str]:
        project, key = self.document.project, self._case[0]
        return project.criteria.target_for(
            project.ship
        ) if key == "navy" else project.models.annual_target, PERIODS[key]

    @property
    def _hull_model(self) -> HullModel | None:
        indices = self.document.indices.result
        return indices.find(*self._case).model if indices else None

    def _apply(self, field: Field, value: object) -> None:
        if field is PRESET_FIELD:
            self._set_preset(str(value))
        else:
            self.document.set_value(f"models.{field.key}", value, f"change {field.label.lower()}")

    def _set_preset(self, preset: str) -> None:
        loop = self.document.project.models.loop
        self.document.set_value("models.loop", loop.with_preset(preset), "change the preset")

    @property
    def _advised_case(self) -> HullIndex | None:
        """The first of the ship's indices for which FORM advises another method."""
        found = self.document.indices.fresh
        if found is None:
            return None
        return next((index for index in found.indices if index.applies and index.result.advice), None)

    def _offer_advice(self) -> None:
        solved = self.detail.watch.fresh
        self.advice.offer(solved.reliability if solved else None)
        case = self._advised_case
        self.summary_advice.offer(case.result if case else None)

    def _use_method(self, method: str) -> None:
        self.document.set_value("models.method", method, "change the method")

    def _solve_advised_case(self, method: str) -> None:
        """The table of all models stays with FORM, so the case is shown on its own."""
        if case := self._advised_case:
            self.model.setCurrentIndex(list(MODELS).index(case.key))
            self.direction.setCurrentIndex(SAGGING_FIRST.index(case.direction))
            self._use_method(method)
            self._choose()
            self.tabs.setCurrentWidget(self.detail_tab)

    def _choose(self) -> None:
        for panel in (self.detail, self.check, self.study):
            panel.watch.forget()
            panel.refresh()
        self.refresh()

    def refresh(self) -> None:
        key, model = self._case[0], self._hull_model
        samples = self.document.project.models.method not in ("form", "sorm")
        shown = {"sampling": samples, "loop": key == "loop", "annual_target": key != "navy"}
        shown |= dict.fromkeys(("navy_loads", "navy_strength"), key == "navy")
        for form in (self.form, self.research_form):
            form.show_only(lambda path: shown.get(outer_field(path), True))
        self.research.setVisible(key != "tanker")
        self.research.refresh()
        self.equation.setText(formula_html(equation_of(model)) if model else "")
        self.offer.setVisible(self.document.project.models.loop.preset == PAPER)
        self.variables.refresh()
        self._show_source()
        self._offer_advice()

    def _show_source(self) -> None:
        """In full, since its column is narrow."""
        text = "Select a variable to read its source in full."
        if rows := self.variables.selected_rows():
            variable = self.variables.model.records[rows[0]]
            text = f"{variable_label(variable.name)}: {variable.source}"
        self.source.setText(text)

    def _describe(self, solved: AnalysisResult) -> list[Block]:
        model = self._hull_model
        return [
            *result_blocks(solved, *self._target, UNITS, MOMENT),
            *warning_notes(model.warnings if model else ()),
        ]

    def _variables(self) -> tuple[Variable, ...]:
        """The last model's defaults with the present changes, so that an entry shows at once."""
        model = self._hull_model
        return (
            tuple(with_changes(v, self.document.project.models, *self._case) for v in model.defaults)
            if model
            else ()
        )

    def _store_variables(self, variables: tuple[Variable, ...], what: str) -> None:
        model = self._hull_model
        assert model
        changes = []
        for variable, default in zip(variables, model.defaults, strict=True):
            require(variable.std is None, f"'{variable.name}' is zero here, so it cannot scatter.")
            own = {
                key: getattr(variable, key)
                for key in ("distribution", "bias", "cov")
                if getattr(variable, key) != getattr(default, key)
            }
            changes += [VariableChange(*self._case, variable.name, **own)] if own else []
        self._set_changes(changes, what)

    def _set_changes(self, changes: list[VariableChange], what: str) -> None:
        others = (c for c in self.document.project.models.changes if (c.model, c.direction) != self._case)
        self.document.set_value("models.changes", (*others, *changes), what)

    def _use_derived(self) -> None:
        error, models = self.derived.watch.fresh, self.document.project.models
        if error is None:
            return
        try:
            loop = replace(
                models.loop,
                chi_e_log_mean=round(error.log_mean, 4),
                chi_e_log_std=round(error.log_std, 4),
                chi_e_from_runs=False,
            )
        except InputError as refusal:
            self.ratios.say(str(refusal))
            return
        changes = tuple(change for change in models.changes if change.name != "chi_e")
        self.document.set_value("models", replace(models, loop=loop, changes=changes), "use the derived χe")
