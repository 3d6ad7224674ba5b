"""The Calibration page's first tab: the factors that this ship's own models need."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QWidget

from engine.hull_models.settings import MODELS
from engine.rules.navy_lrfd.factors import OwnFactors
from gui.document import Document
from gui.widgets.basics import STRETCH, button, card, column, label, row
from gui.widgets.form import Form
from gui.widgets.result_panel import ResultPanel
from projects.inputs.assessment import LRFD_TARGET, MODEL_FIELDS
from projects.tasks.ship_factors import ship_factors_task
from projects.views.reliability.ship_factors import ship_factor_blocks

IDLE = "Draw a section, and the partial factors that its target index needs appear here beside the rule's."
USE_TEXT = "Adds a check with one set of factors that meets the target in both directions."


def use_own_factors(document: Document, own: OwnFactors) -> None:
    project = document.project
    sets = tuple(dict.fromkeys([*project.criteria.sets_for(project.ship), "own"]))
    document.set_value("criteria", replace(project.criteria, own=own, sets=sets), "use calibrated factors")
    document.message.emit("The Checks page now has these factors as 'Own factors'.")


class ShipCalibrationView(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.results = ResultPanel(
            document, lambda: document.section_task(ship_factors_task), ship_factor_blocks, idle_text=IDLE
        )
        self.annual = Form.at(document, "models", [f for f in MODEL_FIELDS if f.key == "annual_target"])
        self.lifetime = Form.at(document, "criteria", [replace(LRFD_TARGET, label="Lifetime target index")])
        self.use_buttons = {
            key: button(name, partial(self._use, key), tip=USE_TEXT) for key, name in MODELS.items()
        }
        self.annual.setMaximumWidth(220)
        self.use_label = label("Use in the checks the factors of")
        inputs = row(self.annual, self.lifetime, STRETCH, self.use_label, *self.use_buttons.values())
        layout = column(card("", inputs), self.results, spacing=8)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.results.watch.changed.connect(self._offer)
        self._offer()

    def _offer(self) -> None:
        watch = self.results.watch
        models = {model.key: model for model in watch.result or ()}
        self.lifetime.setVisible(any(model.period == "lifetime" for model in models.values()))
        self.use_label.setVisible(bool(models))
        for key, each in self.use_buttons.items():
            each.setVisible(key in models)
            each.setEnabled(key in models and not watch.stale and models[key].for_checks is not None)

    def _use(self, key: str) -> None:
        for model in self.results.watch.fresh or ():
            if model.key == key and model.for_checks:
                use_own_factors(self.document, model.for_checks)
