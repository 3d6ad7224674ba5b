"""The particulars and the list of sections, beside the overview of the results."""

from dataclasses import replace

from PySide6.QtWidgets import QTabWidget

from engine.errors import InputError
from engine.section.strakes import Section
from engine.ship import MAIN_PARTICULARS
from gui.document import Document
from gui.pages.ship.catalogue import Catalogue
from gui.pages.ship.overview import Overview
from gui.widgets.basics import beside, card, label, scrolling, show_message
from gui.widgets.fold import Fold
from gui.widgets.form import Form
from gui.widgets.questions import mark_fields
from gui.widgets.record_table import RecordTable
from gui.widgets.revealing import reveal_rows, reveal_widget
from projects.inputs.fields import Field
from projects.inputs.ship import ASKED_OF, SECTIONS, SHIP_FIELDS, TORSION_FIELD, change_ship, is_asked

EVERYDAY = ("name", "kind", *MAIN_PARTICULARS, "double_side", *ASKED_OF, "notes")


class ShipPage(QTabWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        everyday = [field for field in SHIP_FIELDS if field.key in EVERYDAY]
        self.form = Form(document, everyday, lambda: [document.project.ship], self._enter)
        self.more = Form.at(document, "ship", [field for field in SHIP_FIELDS if field.key not in EVERYDAY])
        self.method = Form(
            document,
            (TORSION_FIELD,),
            lambda: [replace(document.project, torsion=document.project.torsion_in_use)],
            lambda field, edition: document.set_value(field.key, edition, "change torsional buckling"),
        )
        self.prescribed = label(role="muted", wrap=True)
        self.more_fold = Fold(document, "More particulars", self.more)
        self.method_fold = Fold(
            document, "Strength method", self.method, self.prescribed, changes=self._method_changes
        )
        self.sections = RecordTable.at(
            document, "sections", SECTIONS, self._new_section, title="Sections", files=False
        )
        self.sections.model.placeholder = self._default_stretch
        self.overview, self.catalogue = Overview(document), Catalogue(document)
        self.materials, self.profiles = self.catalogue.materials, self.catalogue.profiles
        particulars = card("Particulars", self.form, self.more_fold, self.method_fold)
        inputs = scrolling(particulars, card("", self.sections))
        inputs.widget().layout().setStretch(1, 1)  # type: ignore[union-attr]
        self.addTab(beside((inputs, 330), (self.overview, 820)), "Overview")
        self.addTab(self.catalogue, "Own materials and profiles")
        self.sections.rows_selected.connect(
            lambda: document.show_section(next(iter(self.sections.selected_rows()), -1))
        )
        document.replaced.connect(lambda: self.setCurrentIndex(0))
        document.changed.connect(self._mark_proportions)
        document.changed.connect(self._show_prescribed_torsion)
        document.changed.connect(self._ask_by_type)
        mark_fields(self.form)
        mark_fields(self.more)
        self._ask_by_type()
        self._mark_proportions()
        self._show_prescribed_torsion()

    def reveal(self, field: str, rows: tuple[int, ...], column: str = "") -> None:
        """Show and focus the input that an open item names."""
        if field in ("position", "extent_aft", "extent_forward"):
            reveal_rows(self.sections, rows or (self.document.section_index,), self, field)
        elif editor := (self.form.editors | self.more.editors | self.method.editors).get(field):
            reveal_widget(editor, self)

    def _enter(self, field: Field, value: object) -> None:
        ship = change_ship(self.document.project.ship, field.key, value)
        self.document.set_value("ship", ship, f"change {field.label.lower()}")

    def _ask_by_type(self) -> None:
        self.form.show_only(lambda key: is_asked(key, self.document.project.ship))

    def _default_stretch(self, row: int, field: Field) -> str:
        extent = self.document.project.extent(self.sections.model.records[row])
        end = {"extent_aft": extent.aft, "extent_forward": extent.forward}.get(field.key)
        return "" if end is None else f"{end:.4g}"

    def _method_changes(self) -> int:
        """An edition that the rule set prescribes is no change of the user's."""
        return 0 if self.document.project.rule_set.torsion else len(self.method.changed_fields())

    def _show_prescribed_torsion(self) -> None:
        rule_set = self.document.project.rule_set
        self.method.editors["torsion"].setEnabled(rule_set.torsion is None)
        text = f"The rule set in force, {rule_set.title}, prescribes this edition."
        show_message(self.prescribed, text if rule_set.torsion else "")

    def _new_section(self) -> Section:
        return Section(f"Section {len(self.document.project.sections) + 1}")

    def _mark_proportions(self) -> None:
        try:
            self.document.project.ship.check_proportions()
        except InputError as error:
            self.form.mark(error.field, str(error))
