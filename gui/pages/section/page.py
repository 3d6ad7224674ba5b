"""The drawing with its tools, the strake table and the inspector, sharing one selection."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QResizeEvent
from PySide6.QtWidgets import QApplication, QHBoxLayout, QLineEdit, QSizePolicy, QWidget

from engine.errors import require
from engine.section.editing.strakes import plain_plate
from engine.section.geometry.lines import Line
from engine.section.strakes import Section, Strake
from gui.document import Document
from gui.drawing.icons import ICON_SIZE, themed_icon
from gui.pages.section.canvas import COLOUR_BY, EditorCanvas, Tool
from gui.pages.section.commands import StrakeCommands
from gui.pages.section.dialogs import TemplateDialog
from gui.pages.section.draw_tools import ArcTool, LineTool, OpeningTool, PointTool, SplitTool
from gui.pages.section.dxf_dialog import DxfDialog
from gui.pages.section.inspector import Inspector
from gui.pages.section.last_change import LastChange
from gui.pages.section.ocx_dialog import import_ocx
from gui.pages.section.problem_list import ProblemList
from gui.pages.section.select_tool import SelectTool
from gui.pages.section.snapping import TYPING_HELP
from gui.pages.section.space_tool import SpaceTool
from gui.pages.section.variants import add_variant
from gui.section_sources import DXF_FILES, OCX_FILES
from gui.theme import Colours, colours
from gui.widgets.basics import (
    STRETCH,
    Answer,
    ComboBox,
    above,
    action,
    ask,
    beside,
    card,
    column,
    holder,
    label,
    menu_button,
    restyle,
    row,
    tabs,
    tell,
    tool_button,
    tooltip,
)
from gui.widgets.file_dialogs import ask_open_path, export
from gui.widgets.questions import mark_cells
from gui.widgets.record_table import EXPORT_FILES, RecordTable
from projects.exchange.bay_deck import is_deck, write_bay
from projects.exchange.sections import write_section
from projects.inputs.strakes import STRAKES
from projects.units import LENGTH

TOOLS: dict[str, tuple[type[Tool], str]] = {
    "Select": (SelectTool, "V"),
    "Line": (LineTool, "L"),
    "Arc": (ArcTool, "A"),
    "Split": (SplitTool, "S"),
    "Opening": (OpeningTool, "O"),
    "Spaces": (SpaceTool, "P"),
}
NAMED_TOOLS_FROM = 1450  # pixels of page; in less, the tools show only their icons
GRID_STEPS = (0.0, 0.01, 0.05, 0.1, 0.5, 1.0)
DECK_FILES = "CalculiX model of one frame bay (*.inp)"


class SectionPage(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self.canvas, self.inspector = document, EditorCanvas(document), Inspector(document)
        self.commands, self.problems = StrakeCommands(self.canvas), ProblemList(self.canvas)
        self.table = RecordTable(
            document,
            STRAKES,
            lambda: document.strakes,
            document.set_strakes,
            self._new_strake,
            title="Strakes",
        )
        mark_cells(self.table, lambda item: item.field if item.section == document.section_index else "")
        self.side = tabs({"Strake": self.inspector, "Problems": self.problems})
        drawing = card("", self._toolbar(), self.canvas, self._entry_bar())
        drawing.layout().setSpacing(2)  # type: ignore[union-attr]
        self.last_change = LastChange(document)
        self._icon_colours: Colours | None = None
        work = above((drawing, 395), (self.table, 225))
        work.setStretchFactor(0, 3)
        work.setStretchFactor(1, 2)
        side = column(self.side, self.last_change)
        side.setStretch(0, 1)
        self.setLayout(column(beside((work, 900), (holder(side), 310))))

        self.table.rows_selected.connect(lambda: document.select(self.table.selected_rows()))
        self.problems.counted.connect(
            lambda count: self.side.setTabText(1, f"Problems ⚠ {count}" if count else "Problems")
        )
        self.problems.naming_wanted.connect(self._name_space)
        self.problems.sides_wanted.connect(partial(self.reveal, "left_space"))
        self.canvas.escaped.connect(self._escape)
        document.selection_changed.connect(self._follow_selection)
        document.changed.connect(self._follow_selection)
        document.changed.connect(self._show_icons)
        document.replaced.connect(self.tools["Select"].trigger)
        self.tools["Select"].trigger()
        self.problems.refresh()
        self._follow_selection()
        self._show_icons()

    def resizeEvent(self, event: QResizeEvent) -> None:
        styles = Qt.ToolButtonStyle
        has_room = self.width() >= NAMED_TOOLS_FROM
        for each in self.buttons.values():
            each.setToolButtonStyle(
                styles.ToolButtonTextBesideIcon if has_room else styles.ToolButtonIconOnly
            )

    def _show_icons(self) -> None:
        if colours() is not self._icon_colours:
            self._icon_colours = colours()
            for name, each in self.buttons.items():
                each.setIconSize(QSize(ICON_SIZE, ICON_SIZE))
                each.defaultAction().setIcon(themed_icon(name.lower()))

    def reveal(self, field: str, rows: tuple[int, ...], column: str = "") -> None:
        """Select these strakes and bring a field of theirs, or for "strakes" the table, into view."""
        self.document.select(rows)
        self.side.setCurrentWidget(self.inspector)
        self.canvas.fit()
        self.tools["Spaces" if field == "corrosion" else "Select"].trigger()
        if not any(field in form.editors for form in self.inspector.forms.values()):
            self.table.view.setFocus()
            return
        if not self.document.selection:
            self.canvas.setFocus()
            return
        editor = self.inspector.editor(field)
        self.inspector.area.ensureWidgetVisible(editor)
        if field != "corrosion":
            editor.setFocus()

    def _name_space(self, y: float, z: float) -> None:
        self.tools["Spaces"].trigger()
        tool = self.canvas.tool
        assert isinstance(tool, SpaceTool)
        tool.go_to((y, z))
        self.canvas.attempt(tool.offer)

    def _toolbar(self) -> QHBoxLayout:
        canvas, group = self.canvas, QActionGroup(self)
        self.tools = {
            name: action(canvas, name, partial(self._use, tool), key, f"{name}: {tool.hint}")
            for name, (tool, key) in TOOLS.items()
        }
        self.labels = action(
            canvas, "Labels", self._restyle, "T", "Labels: show the scantlings; zoom in to see more"
        )
        fit = action(canvas, "Fit", canvas.fit, "F", "Fit the section in the view")
        self.buttons = {each.text(): tool_button(each) for each in (*self.tools.values(), self.labels, fit)}
        for each in (*self.tools.values(), self.labels):
            each.setCheckable(True)
        for each in self.tools.values():
            group.addAction(each)
        self.labels.setChecked(True)
        self.colour_by = ComboBox(COLOUR_BY, "What the colours show", 10)
        self.colour_by.activated.connect(self._restyle)
        self.section_actions = self._section_actions()
        return row(
            menu_button("Section", self.section_actions.values()),
            *(self.buttons[name] for name in TOOLS),
            menu_button("Edit", self.commands.actions.values()),
            STRETCH,
            label("Colour", "muted"),
            self.colour_by,
            self.buttons["Labels"],
            self.buttons["Fit"],
            spacing=4,
        )

    def _section_actions(self) -> dict[str, QAction]:
        document = self.document
        entries = {
            "Start from a template…": lambda: TemplateDialog(self, document).open(),
            "Import a table…": self.table.import_file,
            "Import a DXF…": self._import_dxf,
            "Import an OCX model…": self._import_ocx,
            "Duplicate as a variant": lambda: add_variant(document),
            "Add an empty section": lambda: document.add_section(
                Section(f"Section {len(document.project.sections) + 1}"), "add a section"
            ),
            "Export as DXF, CSV, Excel or CalculiX…": self._export,
        }
        return {
            text: action(self, text, partial(self.canvas.attempt, work)) for text, work in entries.items()
        }

    def _entry_bar(self) -> QHBoxLayout:
        self.entry = QLineEdit(placeholderText="y; z")
        self.position = label(role="muted")
        self.hint = label(role="muted", wrap=True)
        self.entry.setFixedWidth(110)
        self.entry.setToolTip(tooltip(f"Type a point and press Enter: {TYPING_HELP}"))
        self.position.setFixedWidth(self.fontMetrics().horizontalAdvance("-000.000; -00.000"))
        self.hint.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        # Two lines always, so that a longer hint never moves the drawing.
        self.hint.setFixedHeight(2 * self.fontMetrics().lineSpacing() + 2)
        self.grid = ComboBox(tip="Clicks snap to nodes, then to plates, then to this grid", width=9)
        self.entry.returnPressed.connect(lambda: self.canvas.attempt(self._enter))
        self.grid.activated.connect(self._show_grid)
        self.canvas.typed.connect(self._start_typing)
        self.canvas.said.connect(self._say)
        self.canvas.pointed.connect(self._show_position)
        bar = row(self.entry, self.position, self.hint, self.grid)
        bar.setStretch(2, 1)
        return bar

    def _use(self, tool: type[Tool]) -> None:
        self.canvas.tool = tool(self.canvas)
        self.canvas.setToolTip("")
        self.canvas.setFocus()
        self.canvas.update()
        self._say("")

    def _escape(self) -> None:
        """Drops a half-drawn run first, then the tool, then the selection."""
        tool = self.canvas.tool
        if isinstance(tool, SelectTool):
            self.document.select([])
        if not (isinstance(tool, PointTool) and tool.points):
            self.tools["Select"].trigger()
        tool.cancel()
        self.canvas.update()

    def _say(self, refusal: str) -> None:
        self.hint.setText(refusal.replace("\n", " ") or self.canvas.tool.hint)
        self.hint.setToolTip(tooltip(self.hint.text()))
        restyle(self.hint, "role", "error" if refusal else "muted")

    def _start_typing(self, text: str) -> None:
        self.entry.setFocus()
        self.entry.setText(text)

    def _enter(self) -> None:
        self.canvas.tool.enter(self.entry.text())
        self.entry.clear()
        self.canvas.setFocus()

    def _show_position(self, y: float, z: float) -> None:
        unit = LENGTH.scale(self.document.project.units)
        self.position.setText(f"{y / unit:.3f}; {z / unit:.3f}")

    def _show_grid(self) -> None:
        system = self.document.project.units
        index = self.grid.currentIndex() if self.grid.count() else GRID_STEPS.index(0.1)
        self.grid.show_items(
            [f"Grid {step:g} {LENGTH.unit(system)}" if step else "No grid" for step in GRID_STEPS], index
        )
        self.canvas.grid_step = GRID_STEPS[index] * LENGTH.scale(system)

    def _follow_selection(self) -> None:
        self.table.select_rows(self.document.selection)
        self.side.setTabText(0, "Strake" if self.document.selection else "Section")
        self._show_grid()

    def _restyle(self) -> None:
        self.canvas.colour_by, self.canvas.labelled = self.colour_by.currentText(), self.labels.isChecked()
        self.canvas.refresh()

    def _new_strake(self) -> Strake:
        """A metre of plating that carries on from the last strake."""
        last = self.document.strakes[-1] if self.document.strakes else None
        y, z = last.end if last else (0.0, 0.0)
        return plain_plate(f"Strake {len(self.document.strakes) + 1}", Line((y, z), (y + 1, z)), last)

    def _drawn_section(self) -> Section:
        require(self.document.strakes, "This section is empty.")
        assert self.document.section
        return self.document.section

    def _import_dxf(self) -> None:
        if path := ask_open_path(self, "Import a DXF", DXF_FILES):
            DxfDialog(self, self.document, path).open()

    def _import_ocx(self) -> None:
        if path := ask_open_path(self, "Import an OCX model", OCX_FILES):
            import_ocx(self, self.document, path)

    def _export(self) -> None:
        section = self._drawn_section()
        export(
            self, section.name, f"{DXF_FILES};;{EXPORT_FILES};;{DECK_FILES}", partial(self._write, section)
        )

    def _write(self, section: Section, path: Path) -> None:
        if not is_deck(path):
            write_section(section, path)
            return
        question = (
            "Which way is the bay to be bent? Only its compressed side gets a fine mesh and imperfections."
        )
        answer = ask(self, "Export", question, ["Sagging", "Hogging", Answer.CANCEL])
        if answer == Answer.CANCEL:
            return
        project = self.document.project
        QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        try:
            bay = write_bay(
                section,
                path,
                project.finite_elements,
                direction=answer.lower(),
                torsion=project.torsion_in_use,
            )
        finally:
            QApplication.restoreOverrideCursor()
        written = f"Wrote {bay.summary}, to {path.name}."
        self.document.message.emit(written)
        if bay.warnings:
            tell(self, "Export", "\n\n".join([written, *bay.warnings]))
