"""Saying what a space holds: click it, or step to it with the arrow keys, and choose from a menu."""

from functools import partial

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QMenu

from engine.errors import require
from engine.section.compartments import Compartment, compartments_of
from engine.section.editing.naming import with_space, with_twin
from engine.section.geometry.lines import Point
from engine.section.strakes import SPACES, Section
from gui.document import Document
from gui.drawing.painting import pen
from gui.drawing.space_layer import region_path
from gui.pages.section.canvas import EditorCanvas, Tool
from gui.pages.section.snapping import typed_point
from gui.theme import colours, data_colour
from projects.views.section.spaces import SPACE_COLOURS, point_in, space_text

_STEPS = {Qt.Key.Key_Right: 1, Qt.Key.Key_Up: 1, Qt.Key.Key_Left: -1, Qt.Key.Key_Down: -1}
_OPENING_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space, Qt.Key.Key_Menu)
_OUTSIDE_LAST = (*SPACES[2:], *SPACES[:2])


def space_at(document: Document, point: Point) -> Compartment | None:
    spaces = compartments_of((document.section or Section()).arrangement)
    return next((space for space in spaces if space.region.contains(point)), None)


def add_space_choices(menu: QMenu, canvas: EditorCanvas, space: Compartment) -> None:
    for name in (*_OUTSIDE_LAST, ""):
        if name in (SPACES[0], ""):
            menu.addSeparator()
        choice = menu.addAction(name.capitalize() or "No name")
        choice.triggered.connect(partial(_choose, canvas, space, name))
        if name:
            choice.setIcon(_swatch(name))
        else:
            choice.setEnabled(bool(space.names))
        if name and name == space.kind:
            menu.setDefaultAction(choice)


def _swatch(name: str) -> QIcon:
    picture = QPixmap(16, 16)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        painter.fillRect(6, 3, 10, 10, data_colour(SPACE_COLOURS[name]))
    return QIcon(picture)


def _choose(canvas: EditorCanvas, space: Compartment, name: str, _checked: bool = False) -> None:
    canvas.attempt(lambda: _name_space(canvas.document, space, name))


def _name_space(document: Document, space: Compartment, name: str) -> None:
    before = document.section or Section()
    strakes = with_space(before, space.region, name).strakes
    document.set_strakes(strakes, f"name a space {name}" if name else "take a space's name away")
    if added := len(strakes) - len(before.strakes):
        document.select([])
        rows = "1 row" if added == 1 else f"{added} rows"
        document.message.emit(f"Strakes that faced two spaces were split, which added {rows}.")


class SpaceTool(Tool):
    hint = "Click a space and choose what it holds, or use the arrow keys and Enter."
    shows_unnamed_spaces = True

    def cancel(self) -> None:
        self._point: Point | None = None  # a point stays in its space through edits and undo

    @property
    def current(self) -> Compartment | None:
        return space_at(self.document, self._point) if self._point else None

    def go_to(self, point: Point) -> None:
        before = self.current
        self._point = point
        self.canvas.pointed.emit(*point)
        if (space := self.current) != before:
            # A small space has no room for its name.
            self.canvas.setToolTip(space_text(space) if space and space.names else "")
            self.canvas.update()

    def move(self, position: QPointF, dragging: bool) -> None:
        self.go_to(self.canvas.to_world(position))

    def release(self, position: QPointF) -> None:
        self.go_to(self.canvas.to_world(position))
        self.offer()

    def enter(self, text: str) -> None:
        self.go_to(typed_point(text, self.document.context, None))
        self.offer()

    def key(self, key: int) -> bool:
        if key in _STEPS:
            self._step(_STEPS[Qt.Key(key)])
        elif key in _OPENING_KEYS:
            if not self.current:
                self._step(1)
            self.canvas.attempt(self.offer)
        else:
            return False
        return True

    def _step(self, step: int) -> None:
        """Through the spaces from the keel up, and from port to starboard."""
        spaces = sorted(
            compartments_of((self.document.section or Section()).arrangement),
            key=lambda space: [round(value, 3) for value in point_in(space.region)[::-1]],
        )
        if not spaces:
            return
        current = self.current
        place = spaces.index(current) + step if current else min(step, 0)
        point = point_in(spaces[place % len(spaces)].region)
        self.go_to(point)
        self.canvas.keep_in_view(point)

    def offer(self) -> None:
        space = self.current
        require(space, "No plating closes round this point. Sea and air outside are found by themselves.")
        assert space and self._point
        self.canvas.keep_in_view(self._point)
        menu = QMenu(self.canvas)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        add_space_choices(menu, self.canvas, space)
        menu.popup(self.canvas.mapToGlobal(self.canvas.to_screen(self._point).toPoint()))
        menu.setActiveAction(menu.defaultAction() or menu.actions()[0])

    def paint(self, painter: QPainter) -> None:
        if (space := self.current) and self.document.section:
            for region in with_twin(self.document.section, space.region):
                style = Qt.PenStyle.SolidLine if region == space.region else Qt.PenStyle.DashLine
                outline = self.canvas.transform().map(region_path(region))
                painter.strokePath(outline, pen(colours().highlight, 3, style))
