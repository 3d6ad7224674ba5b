"""The Checks page: which checks to make, their factors, and the results for every section."""

from functools import partial

from PySide6.QtWidgets import QCheckBox, QTabWidget

from engine.rules.criteria import Criteria
from engine.rules.registry import CHECK_SETS
from gui.document import Document
from gui.pages.sizing import SizingView
from gui.widgets.basics import STRETCH, button, card, inputs_beside
from gui.widgets.form import Form
from gui.widgets.result_panel import ResultPanel
from projects.inputs import assessment as inputs
from projects.inputs.studies import DAMAGE_RULE_FIELDS
from projects.tasks.checks import checks_task
from projects.views.checks import check_blocks

# The title, place and fields of each form, and the checks that use it.
_FORMS = (
    ("Elastic checks", "criteria", inputs.ELASTIC_FIELDS, {"modulus", "stress"}),
    ("CSR", "criteria", inputs.CSR_FIELDS, {"csr"}),
    ("UR S11A", "criteria", inputs.S11A_FIELDS, {"s11a"}),
    ("Navy LRFD", "criteria", inputs.LRFD_FIELDS, {"lrfd_elastic", "lrfd_ultimate", "lrfd_interaction"}),
    (
        "Knock-down factor",
        "criteria.knock_down",
        inputs.KNOCK_DOWN_FIELDS,
        {"lrfd_elastic", "lrfd_interaction"},
    ),
    ("Residual strength", "criteria.damage", DAMAGE_RULE_FIELDS, {"residual"}),
    ("Own factors", "criteria.own", inputs.OWN_FACTOR_FIELDS, {"own"}),
)


class ChecksPage(QTabWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.boxes = {name: QCheckBox(title) for name, title in CHECK_SETS.items()}
        self.forms = {title: Form.at(document, path, fields) for title, path, fields, _ in _FORMS}
        self._cards = [(card(title, self.forms[title]), users) for title, _, _, users in _FORMS]
        self.results = ResultPanel(
            document, lambda: checks_task(document.project, *document.project.sections),
            lambda results: check_blocks(results, document.project.units),
        )  # fmt: skip
        self.reset = button(
            "Back to the defaults",
            lambda: document.set_value("criteria", Criteria(), "reset the checks"),
            tip="The checks and factors for this type of ship",
        )
        choice = card("Checks to make", *self.boxes.values(), self.reset)
        self.sizing = SizingView(document)
        self.addTab(
            inputs_beside(self.results, choice, *(each for each, _ in self._cards), STRETCH, width=310),
            "Checks",
        )
        self.addTab(self.sizing, "Sizing")
        for name, box in self.boxes.items():
            box.clicked.connect(partial(self._choose, name))
        document.changed.connect(self.refresh)
        self.refresh()

    def _chosen(self) -> set[str]:
        return set(self.document.project.criteria.sets_for(self.document.project.ship))

    def _choose(self, name: str, *_: bool) -> None:
        chosen = self._chosen() ^ {name}
        self.document.set_value(
            "criteria.sets", tuple(each for each in CHECK_SETS if each in chosen), "choose checks"
        )

    def refresh(self) -> None:
        chosen = self._chosen()
        for name, box in self.boxes.items():
            box.setChecked(name in chosen)
        for each, users in self._cards:
            each.setVisible(bool(users & chosen))
