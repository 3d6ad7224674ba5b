"""The user's own materials and profiles."""

from dataclasses import dataclass, replace

from PySide6.QtWidgets import QWidget

from engine.errors import require
from engine.section.materials import Material
from engine.section.profiles import Profile, profile_mm
from engine.section.strakes import Strake
from gui.document import Document
from gui.widgets.basics import beside, card, column, label
from gui.widgets.record_table import RecordTable
from projects.inputs.fields import Field, Schema
from projects.inputs.scantlings import ProfileText
from projects.inputs.ship import MATERIALS

MATERIALS_HINT = (
    "The usual hull steels are built in. Add any other here, and type its name as a strake's steel."
)
PROFILES_HINT = "Any profile can be typed on a strake. Those listed here are offered first."


@dataclass(frozen=True)
class _ProfileRow:
    profile: Profile


_PROFILES = Schema(
    "profile list",
    (Field("profile", "Profile", ProfileText(), "Offered first wherever a profile is typed"),),
    _ProfileRow,
    500,
)


class Catalogue(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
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
        materials = card("", label(MATERIALS_HINT, "muted", wrap=True), self.materials)
        profiles = card("", label(PROFILES_HINT, "muted", wrap=True), self.profiles)
        self.setLayout(column(beside((materials, 660), (profiles, 500))))

    def _store_materials(self, materials: tuple[Material, ...], what: str) -> None:
        """Strakes follow an edited material; a deleted one stays on the strakes that use it."""
        project = self.document.project
        require(
            len({material.name.casefold() for material in materials}) == len(materials),
            "Two materials have one name.",
        )
        by_name = {material.name: material for material in materials}
        old_names = {material.name for material in project.materials}
        for old, new in zip(project.materials, materials, strict=False):
            if new.name not in old_names and replace(old, name=new.name) == new:
                by_name.setdefault(old.name, new)  # it was renamed

        def follow(material: Material) -> Material:
            return by_name.get(material.name, material) if material in project.materials else material

        def updated(strake: Strake) -> Strake:
            bar = strake.profile_material and follow(strake.profile_material)
            return replace(strake, material=follow(strake.material), profile_material=bar)

        sections = tuple(
            replace(section, strakes=tuple(map(updated, section.strakes))) for section in project.sections
        )
        self.document.commit(replace(project, materials=materials, sections=sections), what)
