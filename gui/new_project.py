"""File, New: the ship's type and particulars, and where its first section comes from."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QRadioButton, QWidget

from engine.errors import InputError
from engine.section.strakes import Section
from engine.ship import MAIN_PARTICULARS
from gui.document import Document
from gui.pages.section.dialogs import DOUBLE_SIDED
from gui.section_sources import SOURCES, TEMPLATE
from gui.widgets.basics import STRETCH, button, card, column, label, row
from gui.widgets.form import Form
from projects.inputs.fields import Field
from projects.inputs.ship import ASKED_OF, SHIP_FIELDS, change_ship, is_asked
from projects.model.project import Project
from projects.views.ship.first_steps import missing_particulars

EMPTY = "Empty section"
ASKED = ("name", "kind", *MAIN_PARTICULARS, "double_side", *ASKED_OF)


class _Draft(Document):
    """The project to be. The previews fill it, and nothing is computed for it until it is opened."""

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(Project(sections=(Section(),), units=document.project.units), parent)
        self.runner = document.runner

    def _announce(self) -> None:
        self.changed.emit()


class NewProjectDialog(QDialog):
    """The open project stays as it is until the last step is confirmed."""

    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        self.setWindowTitle("New project")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.document, self.draft = document, _Draft(document, self)
        fields = [field for field in SHIP_FIELDS if field.key in ASKED]
        self.form = Form(self.draft, fields, lambda: [self.draft.project.ship], self._enter)
        self.draft.changed.connect(self._ask_by_type)
        self._ask_by_type()
        self.sources: dict[str, QRadioButton] = {}
        choices = column(spacing=2)
        meanings = {source.name: source.meaning for source in SOURCES} | {EMPTY: "Draw it yourself"}
        for name, meaning in meanings.items():
            self.sources[name] = QRadioButton(name)
            self.sources[name].setAccessibleDescription(meaning)
            explanation = label(meaning, "muted")
            explanation.setContentsMargins(22, 0, 0, 6)
            choices.addLayout(column(self.sources[name], explanation, spacing=0))
        self.hint = label(role="muted", wrap=True)
        self.accept_button = button("Continue", self._continue, "primary")
        ship = card("The ship", self.form, STRETCH)
        ship.setMinimumWidth(350)
        buttons = row(self.hint, button("Cancel", self.reject), self.accept_button)
        buttons.setStretch(0, 1)
        cards = row(ship, card("Its first section", choices, STRETCH), spacing=10)
        self.setLayout(column(cards, buttons, margin=12, spacing=10))
        self.accept_button.setDefault(True)
        self.sources[TEMPLATE.name].toggled.connect(self._explain)
        self.sources[TEMPLATE.name].setChecked(True)
        # Queued, so that the preview has closed before its project is opened.
        self.draft.switched.connect(self._open_project, Qt.ConnectionType.QueuedConnection)
        self.form.editors["name"].setFocus()
        self.form.entry("name").selectAll()

    def _enter(self, field: Field, value: object) -> None:
        ship = change_ship(self.draft.project.ship, field.key, value)
        if field.key == "kind":
            ship = replace(ship, double_side=value in DOUBLE_SIDED)
        self.draft.set_value("ship", ship, "describe the ship")

    def _ask_by_type(self) -> None:
        self.form.show_only(lambda key: is_asked(key, self.draft.project.ship))

    def _explain(self, is_template: bool) -> None:
        later = "Particulars that are not at hand can be entered later."
        self.hint.setText("A template is sized from all five particulars." if is_template else later)

    def _unsettled_field(self) -> str:
        """The first entry that is refused, or that a template needs and lacks."""
        self.accept_button.setFocus()  # takes in what is still being typed
        ship = self.draft.project.ship
        for key, editor in self.form.editors.items():
            if editor.property("invalid"):
                return key
        try:
            ship.check_proportions()
        except InputError as error:
            self.form.mark(error.field, str(error))
            return error.field
        if self.sources[TEMPLATE.name].isChecked() and (items := missing_particulars(ship)):
            self.hint.setText(f"{items[0].text} A template is sized from all five particulars.")
            return items[0].field
        return ""

    def _continue(self) -> None:
        if key := self._unsettled_field():
            self.form.editors[key].setFocus()
        elif self.sources[EMPTY].isChecked():
            self._open_project()
        else:
            next(each for each in SOURCES if self.sources[each.name].isChecked()).start(self, self.draft)

    def _open_project(self) -> None:
        self.accept()
        self.document.open(self.draft.project, modified=self.draft.modified)
        if self.document.strakes:
            self.document.page_wanted.emit("Ship", "")
        else:
            self.document.drawing_wanted.emit()
