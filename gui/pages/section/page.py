"""The drawing, the strake table and the inspector, sharing one selection."""

from dataclasses import replace

from PySide6.QtWidgets import QTabWidget, QWidget

from engine.section.materials import steel
from engine.section.strakes import Strake
from gui.document import Document
from gui.pages.section.canvas import COLOUR_BY, EditorCanvas
from gui.pages.section.inspector import Inspector
from gui.pages.section.select_tool import SelectTool
from gui.widgets.basics import STRETCH, ComboBox, above, action, beside, card, column, label, row, tool_button
from gui.widgets.record_table import RecordTable
from projects.inputs.strakes import STRAKES


class SectionPage(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self.canvas, self.inspector = document, EditorCanvas(document), Inspector(document)
        self.canvas.tool = SelectTool(self.canvas)
        self.table = RecordTable(
            document,
            STRAKES,
            lambda: document.strakes,
            document.set_strakes,
            self._new_strake,
            title="Strakes",
        )
        self.colour_by = ComboBox(COLOUR_BY, "What the colours show", 11)
        toolbar = row(
            STRETCH,
            label("Colour"),
            self.colour_by,
            tool_button(action(self.canvas, "Fit", self.canvas.fit, "F")),
        )
        self.side = QTabWidget()
        self.side.addTab(self.inspector, "Strake")
        drawing = card("", toolbar, self.canvas)
        self.setLayout(column(beside((above((drawing, 440), (self.table, 170)), 900), (self.side, 290))))
        self.colour_by.textActivated.connect(self._colour)
        self.table.rows_selected.connect(lambda: document.select(self.table.selected_rows()))
        document.selection_changed.connect(self._follow_selection)
        document.changed.connect(self._follow_selection)

    def _follow_selection(self) -> None:
        self.table.select_rows(self.document.selection)

    def _colour(self, by: str) -> None:
        self.canvas.colour_by = by
        self.canvas.refresh()

    def _new_strake(self) -> Strake:
        """A metre of plating that carries on from the last strake."""
        strakes = self.document.strakes
        last = strakes[-1] if strakes else Strake("", -1, 0, 0, 0, 0.012, steel("AH32"), 3.0, mirror=True)
        plain = Strake(
            f"Strake {len(strakes) + 1}",
            last.y2,
            last.z2,
            last.y2 + 1,
            last.z2,
            last.thickness,
            last.material,
            last.span,
        )
        return replace(plain, mirror=last.mirror, corrosion=last.corrosion)
