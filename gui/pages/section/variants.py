"""A copy of the section in view, to be changed and compared with it."""

from dataclasses import replace

from engine.errors import require
from gui.document import Document


def add_variant(document: Document) -> None:
    require(document.strakes, "This section is empty.")
    assert document.section
    variant = replace(document.section, name=f"Variant {len(document.project.sections)}")
    document.add_section(variant, "add a variant")
    document.message.emit("Edit the variant on the Section page, and compare it under Strength, Variants.")
