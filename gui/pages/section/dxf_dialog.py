"""A section from a DXF drawing: choose its layers, unit and origin, and see what was understood."""

from dataclasses import dataclass, replace
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QWidget

from engine.errors import InputError
from engine.section.editing.strakes import plain_plate
from engine.section.geometry.lines import Line
from engine.section.strakes import Section, Strake
from gui.document import Document
from gui.pages.section.dialogs import SectionDialog
from gui.theme import colours
from gui.widgets.basics import button, column, label, row, show_message
from projects.exchange.dxf.reading import UNITS, DrawnStrakes, DxfDrawing, read_drawing
from projects.inputs.fields import Choice, Field, Number
from projects.inputs.strakes import STRAKES

_MOST_LAYERS = 500
_NOTHING = DrawnStrakes((), "", (), ())
_NO_UNIT = "The file states no unit: check it against the section's size."


@dataclass(frozen=True)
class _Placement:
    unit: str
    x: float
    y: float
    strake: Strake


def _likely_unit(drawing: DxfDrawing) -> str:
    try:
        left, _, right, _ = drawing.bounds(drawing.usual_layers)
    except InputError:
        return "mm"
    return "mm" if right - left > 300 else "m"


class DxfDialog(SectionDialog[_Placement]):
    def __init__(self, parent: QWidget, document: Document, path: Path) -> None:
        drawing = read_drawing(path)
        fields = [
            Field(
                "unit", "Drawing unit", Choice(tuple(UNITS.values())), "The size of one unit of the drawing"
            ),
            Field("x", "Centreline at", Number(), "Across the drawing, in its units"),
            Field("y", "Baseline at", Number(), "Up the drawing, in its units"),
        ]
        if drawing.lacks_scantlings:
            fields += [
                replace(field, key=f"strake.{field.key}")
                for field in STRAKES.fields
                if field.key in ("thickness", "material", "span", "mirror")
            ]
        like = replace(plain_plate("", Line((0, 0), (1, 0)), None), mirror=False)
        placement = _Placement(drawing.unit or _likely_unit(drawing), 0.0, 0.0, like)
        super().__init__(parent, document, f"Import {path.name}", placement, fields)
        self.drawing, self._name, self._drawn = drawing, path.stem, _NOTHING
        self.layers = self._layer_list()
        self.whole = self._origin_button("Whole section", is_half=False)
        self.half = self._origin_button("Half section", is_half=True)
        self.inputs.addLayout(row(label("Origin for a"), self.whole, self.half))
        self.inputs.addLayout(column(label("Layers", "title"), self.layers))
        self.understood = label(role="muted", wrap=True)
        self.notes = label(wrap=True)
        self.warnings = label(role="note-warning", wrap=True)
        for widget in (self.warnings, self.notes, self.understood):
            self.below_preview.addWidget(widget)
        self.layers.itemChanged.connect(self.refresh)
        self.refresh()

    def _layer_list(self) -> QListWidget:
        layers = QListWidget()
        # Fusion's empty box cannot be seen on a dark ground.
        layers.setStyleSheet(f"::indicator:unchecked {{ border: 1px solid {colours().muted}; margin: 1px; }}")
        for name, count in list(self.drawing.layers.items())[:_MOST_LAYERS]:
            hidden = self.drawing.hidden_layers.get(name)
            item = QListWidgetItem(f"{name}  ({count}, {hidden})" if hidden else f"{name}  ({count})", layers)
            item.setData(Qt.ItemDataRole.UserRole, name)
            item.setCheckState(Qt.CheckState.Unchecked if hidden else Qt.CheckState.Checked)
        return layers

    def _chosen_layers(self) -> list[str]:
        items = (self.layers.item(index) for index in range(self.layers.count()))
        return [
            item.data(Qt.ItemDataRole.UserRole)
            for item in items
            if item.checkState() == Qt.CheckState.Checked
        ]

    def _origin_button(self, text: str, is_half: bool) -> QWidget:
        def place() -> None:
            try:
                left, bottom, right, _ = self.drawing.bounds(self._chosen_layers())
            except InputError:
                return  # the dialog already shows why these layers give no section
            strake = replace(self.choices.strake, mirror=is_half)
            self.choices = replace(
                self.choices, x=left if is_half else (left + right) / 2, y=bottom, strake=strake
            )
            self.refresh()

        return button(
            text, place, tip=f"Puts the origin at the bottom {'left, and mirrors' if is_half else 'centre'}"
        )

    def build(self) -> Section:
        choices = self.choices
        self._drawn = self.drawing.read(
            self._chosen_layers(), choices.unit, (choices.x, choices.y), choices.strake
        )
        return Section(self._name, self._drawn.strakes)

    def refresh(self) -> None:
        self._drawn = _NOTHING._replace(notes=self.drawing.notes)
        super().refresh()
        warnings = self._drawn.warnings if self.drawing.unit else (_NO_UNIT, *self._drawn.warnings)
        show_message(self.warnings, "\n".join(warnings))
        show_message(self.understood, self._drawn.understood)
        show_message(self.notes, " ".join(self._drawn.notes))
