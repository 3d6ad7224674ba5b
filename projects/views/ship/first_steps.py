"""What a project needs before anything can be checked."""

from engine.open_items import OpenItem
from engine.ship import MAIN_PARTICULARS, Ship
from projects.inputs.ship import SHIP_FIELDS
from projects.model.project import Project

NO_SECTION = OpenItem("Start from a template, import a section or draw one.", "strakes")


def missing_particulars(ship: Ship) -> list[OpenItem]:
    return [
        OpenItem(f"Enter the {field.label.lower()}.", field.key)
        for field in SHIP_FIELDS
        if field.key in MAIN_PARTICULARS and getattr(ship, field.key) is None
    ]


def has_section(project: Project) -> bool:
    return any(section.strakes for section in project.sections)


def first_open_items(project: Project) -> list[OpenItem]:
    items = missing_particulars(project.ship)
    if not has_section(project):
        items.append(NO_SECTION)
    return items
