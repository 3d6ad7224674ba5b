"""The selected strakes' scantlings, edited one or many at a time; or else the section's properties."""

from collections.abc import Callable
from typing import Any

from PySide6.QtWidgets import QWidget

from engine.errors import InputError
from engine.open_items import OpenItem
from engine.section.compartments import sides_of
from engine.section.editing.strakes import evenly_stiffened
from engine.section.strakes import Strake
from gui.document import Document
from gui.widgets.basics import STRETCH, column, label, scrolling, show_message
from gui.widgets.form import Editor, Form
from gui.widgets.questions import mark_fields
from gui.widgets.result_panel import ResultPanel
from projects.inputs.fields import COUNT, Field, Number
from projects.inputs.strakes import STRAKE_FIELDS, change_strake
from projects.units import SIZE
from projects.views.section.spaces import addition_text, sides_text
from projects.views.section.summary import section_summary

_CORROSION = "Spaces and corrosion"
_GROUPS = {
    "Plate": ("name", "thickness", "material", "span", "framing", "mirror"),
    _CORROSION: ("left_space", "right_space", "corrosion"),
    "Longitudinals": (
        "profile",
        "profile_material",
        "count",
        "first",
        "spacing",
        "side",
        "positions",
        "sniped",
    ),
    "Rule checks": ("member", "pressure", "shear_deduction"),
    "Geometry": ("y1", "z1", "y2", "z2", "radius"),
    "More": ("openings", "long_plate", "group", "overrides"),
}
_SPREAD_FIELDS = (
    Field(
        "spacing",
        "by spacing",
        Number(SIZE),
        "s: as many longitudinals as fit at this spacing, centred on the plate",
        0.0,
    ),
    Field("count", "by count", COUNT, "n: so many longitudinals, dividing the plate into equal panels", 0),
)


class Inspector(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self.heading = document, label(role="muted", wrap=True)
        by_key = {field.key: field for field in STRAKE_FIELDS}
        self.forms = {
            title: Form(document, [by_key[key] for key in keys], self._selected, self._apply)
            for title, keys in _GROUPS.items()
        }
        for form in self.forms.values():
            mark_fields(form, self._is_selected)
        self.spread = Form(document, _SPREAD_FIELDS, self._selected, self._spread)
        titled = [*self.forms.items()]
        titled.insert(3, ("Spread the longitudinals evenly", self.spread))
        for _, form in titled:
            form.set_label_width(
                max(self.fontMetrics().horizontalAdvance(field.label) for field in STRAKE_FIELDS) + 2
            )
        parts = [part for title, form in titled for part in (label(title, "title"), form)]
        self.in_force = label(role="muted", wrap=True)
        parts.insert(parts.index(self.forms[_CORROSION]) + 1, self.in_force)
        self.area = scrolling(*parts, STRETCH)
        self.properties = ResultPanel(
            document,
            lambda: document.strength.task if document.strakes else None,
            lambda strength: section_summary(strength, document.project.units),
            idle_text="The section's properties appear here once it has strakes.",
        )
        layout = column(self.heading, self.area, self.properties)
        layout.setContentsMargins(2, 6, 0, 0)
        self.setLayout(layout)
        document.selection_changed.connect(self.refresh)
        document.changed.connect(self.refresh)
        self.refresh()

    def editor(self, key: str) -> Editor:
        return next(form.editors[key] for form in self.forms.values() if key in form.editors)

    def refresh(self) -> None:
        count = len(self.document.selection)
        many = f"{count} strakes: an entry changes them all." if count else "Select a strake to edit it."
        self.heading.setText(f"Row {self.document.selection[0] + 1}" if count == 1 else many)
        self.area.setVisible(count > 0)
        self.properties.setVisible(count == 0)
        for form in (*self.forms.values(), self.spread):
            form.refresh()
        show_message(self.in_force, self._corrosion_note())

    def _corrosion_note(self) -> str:
        section = self.document.section
        project = self.document.project
        if not section or not self.document.selection:
            return ""
        if len(self.document.selection) > 1:
            lacking = sum(strake.lacks_corrosion for strake in self._selected())
            return f"No addition is in force on {lacking} of them." if lacking else ""
        (index,) = self.document.selection
        strake = section.strakes[index]
        found = sides_text(strake, sides_of(section.arrangement, project.ship.draught)[index])
        return f"{found}\n{addition_text(strake, project.units)}".strip()

    def _is_selected(self, item: OpenItem) -> bool:
        document = self.document
        return item.section == document.section_index and not set(item.rows).isdisjoint(document.selection)

    def _selected(self) -> list[Strake]:
        return [self.document.strakes[index] for index in self.document.selection]

    def _apply(self, field: Field, value: object) -> None:
        self._change(lambda strake: change_strake(strake, {field.key: value}), f"change {field.label}")

    def _spread(self, field: Field, value: Any) -> None:
        self._change(lambda strake: evenly_stiffened(strake, **{field.key: value}), "spread longitudinals")

    def _change(self, change: Callable[[Strake], Strake], what: str) -> None:
        strakes = list(self.document.strakes)
        for index in self.document.selection:
            try:
                strakes[index] = change(strakes[index])
            except InputError as error:
                raise InputError(
                    f"Row {index + 1}: {error}" if len(self.document.selection) > 1 else str(error)
                ) from None
        self.document.set_strakes(strakes, what)
