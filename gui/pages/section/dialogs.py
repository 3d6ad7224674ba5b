"""A dialog that previews a new section, and the one that starts from a template."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import isclose
from typing import Any, Generic

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QWidget

from engine.errors import InputError
from engine.section.strakes import Section
from engine.section.templates.ships import TEMPLATES, starting_section
from engine.ship import MAIN_PARTICULARS
from engine.studies.design.first_design import FirstDesign
from gui.document import Document
from gui.drawing.canvas import SectionCanvas
from gui.jobs import Watch
from gui.widgets.basics import STRETCH, button, column, holder, label, row, show_message
from gui.widgets.confirming import confirm_on_enter
from gui.widgets.form import Form
from projects.inputs.fields import Choice, Field, Number, Record, with_value
from projects.tasks.studies import first_design_task
from projects.units import LENGTH
from projects.views.section.drawing import ColourBy, strake_colouring

_TEMPLATE_OF_TYPE = dict(zip(("tanker", "bulk", "container", "naval", "other"), TEMPLATES, strict=True))
DOUBLE_SIDED = ("tanker", "container")  # the types whose templates have an inner side
_SIZES = ("length", "breadth", "depth")
_PLAIN = "The scantlings are a believable start for this size, and no design."


class SectionDialog(QDialog, Generic[Record]):
    """Edits `choices` by a form, and previews what `build` makes of them."""

    def __init__(
        self, parent: QWidget, document: Document, title: str, choices: Record, fields: Sequence[Field]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(940, 560)
        self.document, self.choices, self.section = document, choices, Section()
        self.form = Form(document, fields, lambda: [self.choices], self._choose)
        self.preview = SectionCanvas()
        self.message = label(role="error", wrap=True)
        self.accept_button = button("Use this section", self._finish, "primary")
        self.inputs = column(self.form)
        side = holder(column(self.inputs, self.message, STRETCH))
        side.setFixedWidth(320)
        self.below_preview = column()
        picture = column(self.preview, self.below_preview)
        picture.setStretch(0, 1)
        self.setLayout(
            column(
                row(side, picture), row(STRETCH, button("Cancel", self.reject), self.accept_button), margin=10
            )
        )
        confirm_on_enter(self, self.accept_button)

    def build(self) -> Section:
        raise NotImplementedError

    def _choose(self, field: Field, value: object) -> None:
        self.choices = with_value(self.choices, field.key, value)
        self.refresh()

    def refresh(self) -> None:
        reason = ""
        try:
            self.section = self.build()
        except InputError as error:
            self.section, reason = Section(), str(error)
        show_message(self.message, reason)
        self.accept_button.setEnabled(not reason)
        self.show_preview()
        self.form.refresh()

    def show_preview(self) -> None:
        system = self.document.project.units
        self.preview.show_section(
            self.section, system, strake_colouring(self.section, ColourBy.THICKNESS, system)
        )

    def particulars(self) -> dict[str, Any]:
        return {}

    def _finish(self) -> None:
        try:
            self.document.add_section(self.section, "add a section", self.particulars())
        except InputError as error:
            show_message(self.message, str(error))
        else:
            self.accept()


@dataclass(frozen=True)
class _Dimensions:
    template: str
    length: float
    breadth: float
    depth: float


class TemplateDialog(SectionDialog[_Dimensions]):
    """Shows the plain template at once, and then its first design for the ship, if the ship is described."""

    def __init__(self, parent: QWidget, document: Document) -> None:
        ship = document.project.ship
        template = _TEMPLATE_OF_TYPE[ship.kind if ship.length else "tanker"]
        fields = (
            Field("template", "Form", Choice(tuple(TEMPLATES)), "The kind of midship section"),
            Field("length", "Rule length", Number(LENGTH), "L: scales the scantlings"),
            Field("breadth", "Breadth", Number(LENGTH), "B: moulded"),
            Field("depth", "Depth", Number(LENGTH), "D: moulded"),
        )
        choices = _Dimensions(template, ship.length or 232.0, ship.breadth or 42.0, ship.depth or 21.0)
        super().__init__(parent, document, "Start from a template", choices, fields)
        self.explanation = label(role="muted", wrap=True)
        self.inputs.addWidget(self.explanation)
        self.design = Watch[FirstDesign](document.runner, keep=False)
        self.design.changed.connect(self._show_design)
        self.finished.connect(self._stop_designing)
        self.refresh()

    def build(self) -> Section:
        return starting_section(
            self.choices.template, self.choices.length, self.choices.breadth, self.choices.depth
        )

    def refresh(self) -> None:
        super().refresh()
        can_design = self.section.strakes and not self._obstacle()
        self.design.follow(first_design_task(self.document.project, self.section) if can_design else None)
        self._show_design()

    def _obstacle(self) -> str:
        """Why the template cannot be strengthened for the ship."""
        ship = self.document.project.ship
        if any(getattr(ship, name) is None for name in MAIN_PARTICULARS):
            return "Enter the main particulars on the Ship page first to have it strengthened for the rules."
        if not all(
            isclose(getattr(ship, name), getattr(self.choices, name), rel_tol=0.02) for name in _SIZES
        ):
            return "It is strengthened for the rules only at the ship's own dimensions."
        return ""

    def _show_design(self) -> None:
        if design := self.design.fresh:
            self.section = design.section
            self.show_preview()
            self.explanation.setText("\n\n".join((*design.summary, *design.estimates)))
        elif self.design.waiting:
            self.explanation.setText("Strengthening the section for this ship's rules and loads…")
        else:
            self.explanation.setText(f"{_PLAIN} {self._obstacle() or self.design.error}")
        self.accept_button.setEnabled(bool(self.section.strakes) and not self.design.waiting)

    def _stop_designing(self) -> None:
        self.design.changed.disconnect(self._show_design)
        self.design.forget()
        self.document.runner.watches.remove(self.design)
        self.design.deleteLater()

    def particulars(self) -> dict[str, Any]:
        """A ship without dimensions takes these. Estimated inputs go on record in the ship's notes."""
        ship = self.document.project.ship
        if design := self.design.fresh:
            notes = [ship.notes, *(text for text in design.estimates if text not in ship.notes)]
            return {"notes": " ".join(filter(None, notes))}
        if ship.length:
            return {}
        kind = next(kind for kind, template in _TEMPLATE_OF_TYPE.items() if template == self.choices.template)
        sizes = {name: getattr(self.choices, name) for name in _SIZES}
        return sizes | {"kind": kind, "double_side": kind in DOUBLE_SIDED}
