"""The tabs of the Strength page."""

from PySide6.QtWidgets import QTabWidget

from engine.errors import InputError
from gui.document import Document
from gui.pages.section.variants import add_variant
from gui.pages.strength.collapse import CollapseView
from gui.pages.strength.combined import CombinedView
from gui.pages.strength.damage import DamageView
from gui.pages.strength.finite_elements import FiniteElementsView
from gui.pages.strength.shear import ShearView
from gui.widgets.basics import STRETCH, button, card, inputs_beside, row
from gui.widgets.form import Form
from gui.widgets.result_panel import ResultPanel
from projects.inputs.assessment import KNOCK_DOWN_FIELDS
from projects.tasks.closed_forms import closed_forms_task
from projects.tasks.variants import variants_task
from projects.views.checks.tables import closed_form_table
from projects.views.section.variants import variant_blocks
from projects.views.strength.collapse import closed_form_charts, neutral_axis_chart, strength_summary

NO_VARIANTS = "A variant is a copy of the section that you change. All are compared here, side by side."


class StrengthPage(QTabWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.collapse = CollapseView(document)
        self.properties = ResultPanel(
            document,
            lambda: document.strength.task,
            lambda s: [*strength_summary(s), neutral_axis_chart(s.record)],
        )
        self.addTab(self.collapse, "Collapse")
        self.addTab(self.properties, "Properties")
        self.shear = ShearView(document)
        self.addTab(self.shear, "Shear")
        self.combined, self.damage = CombinedView(document), DamageView(document)
        self.addTab(self.combined, "Combined bending")
        self.addTab(self.damage, "Damage")
        self.variants = ResultPanel(
            document, lambda: variants_task(document.project), variant_blocks, idle_text=NO_VARIANTS
        )
        self.duplicate = button("Duplicate this section as a variant", self._duplicate)
        self.variants.layout().insertLayout(0, row(self.duplicate, STRETCH))  # type: ignore[union-attr]
        self.addTab(self.variants, "Variants")
        self.closed_forms = ResultPanel(
            document,
            lambda: document.section_task(closed_forms_task),
            lambda moments: [*closed_form_charts(moments), closed_form_table(moments)],
        )
        knock_down = card("Mansour's formula", Form.at(document, "criteria.knock_down", KNOCK_DOWN_FIELDS))
        self.addTab(inputs_beside(self.closed_forms, knock_down, STRETCH, width=300), "Closed forms")
        self.finite_elements = FiniteElementsView(document, self.collapse)
        self.addTab(self.finite_elements, "Finite elements")

    def _duplicate(self) -> None:
        try:
            add_variant(self.document)
        except InputError as error:
            self.document.message.emit(str(error))
