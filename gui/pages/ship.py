"""The Ship page: particulars, the list of sections, and the user's own materials and profiles."""

from dataclasses import dataclass, replace

from PySide6.QtWidgets import QWidget

from engine.errors import InputError, require
from engine.section.materials import Material
from engine.section.profiles import Profile, profile_mm
from engine.section.strakes import Section, Strake
from gui.document import Document
from gui.widgets.basics import STRETCH, beside, card, column, label, scrolling, show_message
from gui.widgets.form import Form
from gui.widgets.record_table import RecordTable
from gui.widgets.revealing import reveal_rows, reveal_widget
from projects.inputs.fields import Field, Schema
from projects.inputs.scantlings import ProfileText
from projects.inputs.ship import MATERIALS, SECTIONS, SHIP_FIELDS, TORSION_FIELD


@dataclass(frozen=True)
class _ProfileRow:
    profile: Profile


_PROFILES = Schema(
    "profile list",
    (Field("profile", "Profile", ProfileText(), "Offered first wherever a profile is typed"),),
    _ProfileRow,
    500,
)


class ShipPage(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.form = Form.at(document, "ship", SHIP_FIELDS)
        self.sections = RecordTable.at(
            document, "sections", SECTIONS, self._new_section, title="Sections and variants", files=False
        )
        self.materials = RecordTable(
            document,
            MATERIALS,
            lambda: document.project.materials,
            self._store_materials,
            lambda: Material(f"Material {len(document.project.materials) + 1}", 215.0, 70_000.0, 2.66),
            title="Own materials",
        )
        self.profiles = RecordTable(
            document,
            _PROFILES,
            lambda: tuple(map(_ProfileRow, document.project.profiles)),
            lambda rows, what: document.set_value("profiles", tuple(row.profile for row in rows), what),
            lambda: _ProfileRow(profile_mm("T", 400, 12, 150, 16)),
            title="Own profiles",
        )
        self.method = Form(
            document,
            (TORSION_FIELD,),
            lambda: [replace(document.project, torsion=document.project.torsion_in_use)],
            lambda field, edition: document.set_value(field.key, edition, "change torsional buckling"),
        )
        self.prescribed = label(role="muted", wrap=True)
        method = card("Strength method", self.method, self.prescribed)
        left = scrolling(card("Particulars", self.form), method, STRETCH)
        right = scrolling(*(card("", table) for table in (self.sections, self.materials, self.profiles)))
        self.setLayout(column(beside((left, 500), (right, 660))))
        self.sections.rows_selected.connect(
            lambda: document.show_section(next(iter(self.sections.selected_rows()), -1))
        )
        document.changed.connect(self._mark_proportions)
        document.changed.connect(self._show_prescribed_torsion)
        self._mark_proportions()
        self._show_prescribed_torsion()

    def reveal(self, field: str, rows: tuple[int, ...]) -> None:
        """Show and focus the input that a gap in the verdict names."""
        if field == "position":
            reveal_rows(self.sections, rows or (self.document.section_index,), self, field)
        elif editor := (self.form.editors | self.method.editors).get(field):
            reveal_widget(editor, self)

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

    def _store_materials(self, materials: tuple[Material, ...], what: str) -> None:
        """Strakes follow an edited material; a deleted one stays on the strakes that use it."""
        project = self.document.project
        require(
            len({material.name.casefold() for material in materials}) == len(materials),
            "Two materials have one name.",
        )
        edited = dict(zip(project.materials, materials, strict=True)) if what.startswith("change") else {}
        by_name = {material.name: material for material in materials}

        def follow(material: Material) -> Material:
            return edited.get(material) or (
                by_name.get(material.name, material) if material in project.materials else material
            )

        def updated(strake: Strake) -> Strake:
            bar = strake.profile_material and follow(strake.profile_material)
            return replace(strake, material=follow(strake.material), profile_material=bar)

        sections = tuple(
            replace(section, strakes=tuple(map(updated, section.strakes))) for section in project.sections
        )
        self.document.commit(replace(project, materials=materials, sections=sections), what)
