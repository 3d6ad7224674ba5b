"""Damage cases: the rule's, or drawn on the section; and what strength each leaves."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPolygonF
from PySide6.QtWidgets import QSizePolicy, QWidget

from engine.errors import InputError
from engine.section.geometry.lines import Point
from engine.section.strakes import Section
from engine.studies.service.damage import Corner, Damage, DamageStudy, drawn_region
from gui.document import Document
from gui.drawing.canvas import SectionCanvas
from gui.drawing.painting import pen
from gui.theme import colours
from gui.widgets.basics import STRETCH, action, card, column, inputs_beside, label, row, tool_button
from gui.widgets.fold import Fold
from gui.widgets.form import Form
from gui.widgets.record_table import RecordTable
from gui.widgets.result_panel import ResultPanel
from projects.inputs.studies import DAMAGE_RULE_FIELDS, DAMAGES
from projects.tasks.studies import damage_task
from projects.tasks.task import Task
from projects.views.strength.combined import damage_blocks

HINTS = {
    "box": "Drag a box over the section.",
    "polygon": "Click each corner, and the first again to close. Esc cancels.",
}
CLOSING_PIXELS = 10


class DamageCanvas(SectionCanvas):
    drawn = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.shape = ""
        self.points: list[Point] = []
        self._pointer: Point = (0.0, 0.0)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)

    def start(self, shape: str) -> None:
        self.shape, self.points = shape, []
        self.setCursor(Qt.CursorShape.CrossCursor if shape else Qt.CursorShape.ArrowCursor)
        self.setFocus()
        self.update()

    def _point(self, event: QMouseEvent) -> Point:
        digits = 2 if self.scale < 200 else 4
        y, z = self.to_world(event.position())
        return round(y, digits), round(z, digits)

    def _finish(self, points: list[Point]) -> None:
        self.start("")
        self.drawn.emit(points)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if not self.shape or event.button() != Qt.MouseButton.LeftButton:
            super().mousePressEvent(event)
        elif (
            len(self.points) > 2
            and (self.to_screen(self.points[0]) - event.position()).manhattanLength() < CLOSING_PIXELS
        ):
            self._finish(self.points)
        else:
            self._pointer = self._point(event)
            self.points.append(self._pointer)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        self._pointer = self._point(event)
        if self.points:
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if self.shape == "box" and self.points and self._point(event) != self.points[0]:
            self._finish([self.points[0], self._point(event)])

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.shape == "polygon" and len(self.points) > 2:
            self._finish(self.points)
        elif not self.shape:
            self.fit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._finish([])

    def paint_overlay(self, painter: QPainter) -> None:
        outline = QPolygonF([self.to_screen(point) for point in (*self.points, self._pointer)])
        painter.setPen(pen(colours().bad, 1.5, Qt.PenStyle.DashLine))
        if self.points:
            painter.drawRect(outline.boundingRect()) if self.shape == "box" else painter.drawPolygon(outline)


class DamageView(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self.canvas, self.hint = document, DamageCanvas(), label(role="muted", wrap=True)
        self.table = RecordTable.at(
            document, "damages", DAMAGES, lambda: Damage("collision", "collision"), title="Cases"
        )
        self.adders = {
            kind: action(self, kind.capitalize(), partial(self._add, Damage(kind, kind)))
            for kind in ("collision", "grounding")
        }
        self.adders |= {
            shape: action(self, f"Draw a {shape}", partial(self._draw, shape)) for shape in ("box", "polygon")
        }
        self.result = ResultPanel(
            document, self._task, lambda study: damage_blocks(study, document.project.units),
            idle_text="Add the rule's collision or grounding, or draw a damage on the section.",
        )  # fmt: skip
        self.canvas.setMinimumHeight(270)
        drawing = card(
            "",
            row(label("Add", "muted"), *map(tool_button, self.adders.values()), STRETCH, spacing=2),
            self.canvas,
            self.hint,
        )
        factors = Form.at(document, "criteria.damage", DAMAGE_RULE_FIELDS)
        rules = card("", Fold(document, "The rule's extents and factors", factors))
        cases = card("", self.table.limit_height(3))
        cases.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        body = inputs_beside(self.result, drawing, cases, rules, width=450)
        body.setStretchFactor(0, 1)
        self.setLayout(column(body))
        self.canvas.drawn.connect(self._drawn)
        self.table.rows_selected.connect(self.result.refresh)
        for signal in (self.table.rows_selected, document.changed, self.result.watch.changed):
            signal.connect(self.refresh)
        self.refresh()

    @property
    def damage(self) -> Damage | None:
        damages = self.document.project.damages
        return next((damages[row] for row in [*self.table.selected_rows(), 0] if row < len(damages)), None)

    def _task(self) -> Task[DamageStudy] | None:
        return self.document.section_task(damage_task, self.damage) if self.damage else None

    def refresh(self) -> None:
        damage, study = self.damage, self.result.watch.fresh
        regions = (
            [drawn_region(damage)]
            if damage and damage.kind == "drawn"
            else [study.directions[0].region]
            if study
            else []
        )
        self.canvas.regions = [region.points for region in regions]
        self.canvas.show_section(self.document.section or Section(), self.document.project.units)

    def _add(self, damage: Damage) -> None:
        self.table.append([damage], "add a damage")

    def _draw(self, shape: str) -> None:
        self.canvas.start(shape)
        self.hint.setText(HINTS[shape])

    def _drawn(self, points: list[Point]) -> None:
        self.hint.clear()
        try:
            if points:
                self._add(
                    Damage(
                        f"damage {len(self.document.project.damages) + 1}",
                        "drawn",
                        tuple(Corner(*point) for point in points),
                    )
                )
        except InputError as error:
            self.hint.setText(str(error))
