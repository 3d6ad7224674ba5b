"""The ways to come by a section, as a new project and an empty page offer them."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from engine.errors import InputError
from engine.section.strakes import Section, Strake
from gui.document import Document
from gui.pages.section.dialogs import TemplateDialog
from gui.pages.section.dxf_dialog import DxfDialog
from gui.pages.section.ocx_dialog import import_ocx
from gui.widgets.basics import tell
from gui.widgets.file_dialogs import ask_open_path
from gui.widgets.import_dialog import ImportDialog
from gui.widgets.record_table import TABLE_FILES
from projects.exchange.tables.grids import read_grids
from projects.inputs.strakes import STRAKES

DXF_FILES = "DXF drawing (*.dxf)"
OCX_FILES = "OCX model (*.3docx *.ocx *.xml)"


def import_table(parent: QWidget, document: Document, path: Path) -> None:
    def take(strakes: tuple[Strake, ...], append: bool) -> None:
        document.add_section(Section(path.stem, strakes), "import a section")

    ImportDialog(parent, read_grids(path), STRAKES, document.context, take).open()


def import_drawing(parent: QWidget, document: Document, path: Path) -> None:
    DxfDialog(parent, document, path).open()


def _from_template(parent: QWidget, document: Document) -> None:
    TemplateDialog(parent, document).open()


def _from_file(
    filters: str, read: Callable[[QWidget, Document, Path], None]
) -> Callable[[QWidget, Document], None]:
    def start(parent: QWidget, document: Document) -> None:
        if path := ask_open_path(parent, "Import a section", filters):
            try:
                read(parent, document, path)
            except InputError as error:
                tell(parent, "Cannot open the file", str(error))

    return start


class Source(NamedTuple):
    """`start` opens a preview, which adds the section to the document if the user accepts it."""

    name: str
    meaning: str
    start: Callable[[QWidget, Document], None]


TEMPLATE = Source("Template", "A usual section for the type, strengthened to meet the rules", _from_template)
SOURCES = (
    TEMPLATE,
    Source("Table", "Strakes from a CSV file or a workbook", _from_file(TABLE_FILES, import_table)),
    Source("Drawing", "A DXF drawing of the section", _from_file(DXF_FILES, import_drawing)),
    Source("OCX model", "Cuts through a 3D model, with its particulars", _from_file(OCX_FILES, import_ocx)),
)
