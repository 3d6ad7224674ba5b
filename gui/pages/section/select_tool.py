"""Selecting strakes, and dragging nodes and strakes while the results follow."""

import math
import time
from collections.abc import Callable
from contextlib import suppress

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from engine.errors import InputError, require
from engine.section.editing.reshaping import move_node
from engine.section.editing.strakes import moved
from engine.section.geometry.lines import Point
from engine.section.geometry.topology import Plate
from engine.section.strakes import Strake
from gui.drawing.painting import pen
from gui.pages.section.canvas import Tool
from gui.pages.section.snapping import nearest_node, on_grid, snap, typed_point
from gui.theme import colours

DRAG_FROM_PIXELS = 4
COMMIT_SECONDS = 0.15
_ADDING = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.ShiftModifier


class SelectTool(Tool):
    hint = "Click a strake; Ctrl adds. Drag a node, a selected strake or a box. Right button: pan, or menu."

    def cancel(self) -> None:
        self._pressed: QPointF | None = None
        self._box: QRectF | None = None
        self._reshape: Callable[[Point], tuple[Strake, ...]] | None = None
        self._pending: tuple[Strake, ...] | None = None
        self._node: Point | None = None
        self._hovered: Point | None = None

    def press(self, position: QPointF, modifiers: Qt.KeyboardModifier) -> None:
        canvas, point, selection = self.canvas, self.canvas.to_world(position), self.document.selection
        self.cancel()
        self._pressed = position
        self._adding = bool(modifiers & _ADDING)
        self._gesture = object()
        self._committed_at = 0.0
        self._hit = canvas.plate_at(position)
        node = None if self._adding else nearest_node(canvas.plates, point, 0.7 * canvas.reach)
        if node:
            self._node, self._reshape, self._label = node, self._node_mover(node), "move a node"
        elif self._hit and not self._adding and self._hit[0].strake_index in selection:
            self._reshape, self._label = self._strake_mover(point, self._hit[0]), "move strakes"

    def _node_mover(self, node: Point) -> Callable[[Point], tuple[Strake, ...]]:
        canvas, strakes, tolerance = self.canvas, self.document.strakes, self.canvas.tolerance
        moving = {
            p.strake_index
            for p in canvas.plates
            if min(math.dist(p.line.start, node), math.dist(p.line.end, node)) <= tolerance
        }
        others = [plate for plate in canvas.plates if plate.strake_index not in moving]

        def reshape(point: Point) -> tuple[Strake, ...]:
            target = snap(others, point, canvas.reach, canvas.grid_step).point
            result, self._node = move_node(strakes, node, target, tolerance), target
            canvas.pointed.emit(*target)
            return result

        return reshape

    def _strake_mover(self, grip: Point, plate: Plate) -> Callable[[Point], tuple[Strake, ...]]:
        strakes = self.document.strakes

        def reshape(point: Point) -> tuple[Strake, ...]:
            across, up = on_grid((point[0] - grip[0], point[1] - grip[1]), self.canvas.grid_step)
            return self._moved(strakes, -across if plate.mirrored else across, up)

        return reshape

    def _moved(self, strakes: tuple[Strake, ...], across: float, up: float) -> tuple[Strake, ...]:
        chosen = set(self.document.selection)
        return tuple(
            moved(strake, across, up) if index in chosen else strake for index, strake in enumerate(strakes)
        )

    def move(self, position: QPointF, dragging: bool) -> None:
        canvas, point = self.canvas, self.canvas.to_world(position)
        if not dragging or self._pressed is None:
            hovered = nearest_node(canvas.plates, point, 0.7 * canvas.reach)
            canvas.pointed.emit(*(hovered or point))
            if hovered != self._hovered:
                self._hovered = hovered
                canvas.update()
        elif (
            self._pending
            or self._box is not None
            or (position - self._pressed).manhattanLength() >= DRAG_FROM_PIXELS
        ):
            canvas.hold_view()
            if self._reshape:
                self._drag(self._reshape, point)
            else:
                self._box = QRectF(self._pressed, position).normalized()
                canvas.update()

    def _drag(self, reshape: Callable[[Point], tuple[Strake, ...]], point: Point) -> None:
        with suppress(InputError):
            self._pending = reshape(point)
        if not self._pending:
            return
        # The drawing follows every move. The project follows as fast as results come, so that each is seen.
        if not self.document.strength.waiting and time.monotonic() - self._committed_at > COMMIT_SECONDS:
            self.document.set_strakes(self._pending, self._label, self._gesture)
            self._committed_at = time.monotonic()
        self.canvas.preview(self._pending)

    def release(self, position: QPointF) -> None:
        if self._pressed is None:
            return
        kept = set(self.document.selection) if self._adding else set()
        if self._pending:
            self.document.set_strakes(self._pending, self._label, self._gesture)
            self.canvas.refresh()
        elif self._box is not None:
            inside = [
                p
                for p in self.canvas.plates
                if all(self._box.contains(self.canvas.to_screen(end)) for end in (p.line.start, p.line.end))
            ]
            self.document.select(kept | {plate.strake_index for plate in inside})
        else:
            self.document.select(kept ^ ({self._hit[0].strake_index} if self._hit else set()))
        node = self._node
        self.cancel()
        self._node = node

    def enter(self, text: str) -> None:
        """Moves the node last clicked, or else the selected strakes."""
        strakes, context = self.document.strakes, self.document.context
        if self._node and nearest_node(self.canvas.plates, self._node, 1e-6):
            target = typed_point(text, context, self._node)
            self.document.set_strakes(
                move_node(strakes, self._node, target, self.canvas.tolerance), "move a node"
            )
            self._node = target
            return
        require(self.document.selection, "Click a node or select strakes first.")
        first = strakes[self.document.selection[0]].start
        target = typed_point(text, context, first)
        self.document.set_strakes(
            self._moved(strakes, target[0] - first[0], target[1] - first[1]), "move strakes"
        )

    def paint(self, painter: QPainter) -> None:
        if self._box is not None:
            painter.setPen(pen(colours().accent, 1, Qt.PenStyle.DashLine))
            painter.drawRect(self._box)
        for node in filter(None, (self._node, self._hovered)):
            if nearest_node(self.canvas.plates, node, self.canvas.tolerance):
                self.mark(painter, node, "node")
