"""The drawing of the Section page. It shows the selection, and hands the pointer to the active tool."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QShowEvent

from engine.errors import InputError
from engine.section.compartments import Compartment, compartments_of
from engine.section.geometry.lines import Point
from engine.section.geometry.topology import JOIN_TOLERANCE, Plate, expand, extent, join_tolerance
from engine.section.strakes import Section, Strake
from gui.document import Document
from gui.drawing.canvas import SectionCanvas
from gui.drawing.element_layer import ElementLayer
from gui.drawing.painting import draw_halo, pen
from gui.drawing.space_layer import paint_fills
from gui.drawing.utilisation_layer import UtilisationLayer
from gui.pages.section.lettering import Lettering
from gui.theme import colours
from projects.views.checks.utilisation import UtilisationMap
from projects.views.section import elements as element_colourings
from projects.views.section.drawing import ColourBy, strake_colouring

PICK_PIXELS = 9
LABEL_PAUSE_MS = 140
MOST_STRAKES_FILLED_IN_A_DRAG = 60  # with more, finding the spaces at each move would be felt
ELEMENT_COLOURINGS = {
    "Element kind": element_colourings.by_kind,
    "Panel strength": element_colourings.by_panel_strength,
}
STRAKE_COLOURINGS = tuple(ColourBy)
BY_UTILISATION = "Utilisation"
COLOUR_BY = (*STRAKE_COLOURINGS, *ELEMENT_COLOURINGS, BY_UTILISATION)


class Tool:
    """What the left button and the keys do. Positions are in pixels."""

    hint = ""
    shows_unnamed_spaces = False

    def __init__(self, canvas: "EditorCanvas") -> None:
        self.canvas, self.document = canvas, canvas.document
        self.cancel()

    def press(self, position: QPointF, modifiers: Qt.KeyboardModifier) -> None: ...

    def move(self, position: QPointF, dragging: bool) -> None: ...

    def release(self, position: QPointF) -> None: ...

    def enter(self, text: str) -> None:
        """Take what was typed."""

    def key(self, key: int) -> bool:
        """Take a key, and say whether it was taken."""
        return False

    def cancel(self) -> None:
        """Drop whatever is half done."""

    def paint(self, painter: QPainter) -> None: ...

    def mark(self, painter: QPainter, point: Point, kind: str) -> None:
        """A square for a node, a circle for a point on a plate, a dot for the grid."""
        at = self.canvas.to_screen(point)
        painter.setPen(pen(colours().accent, 2))
        if kind == "node":
            painter.drawRect(QRectF(at.x() - 5, at.y() - 5, 10, 10))
        else:
            painter.drawEllipse(at, *(5, 5) if kind == "plate" else (1.5, 1.5))


class EditorCanvas(SectionCanvas):
    menu_wanted = Signal(QPointF)
    escaped = Signal()
    said = Signal(str)
    typed = Signal(str)
    pointed = Signal(float, float)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.tool = Tool(self)
        self.colour_by, self.labelled = COLOUR_BY[0], True
        self.grid_step = 0.1
        self.lettering = Lettering(self)
        self._previewing = False
        self._plates: list[Plate] | None = None
        self._layer: tuple[ElementLayer, element_colourings.ElementColouring] | None = None
        self._placed_for: tuple[object, object] = (None, None)
        self._pressed_at = QPointF()
        # Placing labels is slow, so it waits until the view comes to rest.
        self._label_timer = QTimer(self, singleShot=True, interval=LABEL_PAUSE_MS)
        self._label_timer.timeout.connect(self._place_labels)
        self.margin = 36
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        document.changed.connect(self.refresh)
        document.strength.changed.connect(self._show_elements)
        document.strength.changed.connect(self.update)
        document.verdict.changed.connect(self._show_utilisation)
        document.selection_changed.connect(self.update)
        document.replaced.connect(self.fit)
        document.switched.connect(self.fit)

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def refresh(self) -> None:
        self._previewing = False
        if self.isVisible():
            section = self.document.section or Section()
            system = self.document.project.units
            self._plates = None
            by_strake = self.colour_by in STRAKE_COLOURINGS
            self.show_section(
                section, system, strake_colouring(section, self.colour_by, system) if by_strake else None
            )
            self._show_elements()
            self._show_utilisation()

    def preview(self, strakes: tuple[Strake, ...]) -> None:
        """Show strakes that the document does not have yet, one for each that it has."""
        self.section, self._layer = replace(self.section, strakes=strakes), None
        self._previewing = True
        self._show_utilisation()

    def _show_utilisation(self) -> None:
        """Colours that belong to earlier inputs are taken away, not left standing."""
        watch = self.document.verdict
        self.utilisation = None
        if self.colour_by != BY_UTILISATION or not self.isVisible():
            self.colour_bar = ""
        elif self.section.strakes != self.document.strakes or watch.fresh is None:
            self.colour_bar = f"Utilisation: {watch.error or 'waiting for the checks…'}"
        elif (
            watch.fresh.sections
            and (result := watch.fresh.sections[self.document.section_index]).member_results
        ):
            self.utilisation = UtilisationLayer(self.section, UtilisationMap(result))
            self.colour_bar = f"{self.utilisation.title} of each panel and longitudinal"
        else:
            self.colour_bar = "Utilisation: no panel or longitudinal is checked; see the Checks page"
        if self._previewing:
            self.update()
        else:
            self.keep_fitted()

    def _show_elements(self) -> None:
        strength, self._layer = self.document.strength.fresh, None
        if (
            self.isVisible()
            and strength
            and self.colour_by in ELEMENT_COLOURINGS
            and strength.elements.drawn == self.section
        ):
            colouring = ELEMENT_COLOURINGS[self.colour_by](strength)
            self._layer = (ElementLayer(strength.elements), colouring)
            self.legend = (colouring.title, colouring.legend)
            self.keep_fitted()

    @property
    def plates(self) -> list[Plate]:
        if self._plates is None:
            self._plates = expand(self.document.strakes)
        return self._plates

    @property
    def spaces(self) -> list[Compartment]:
        """Those to draw."""
        strakes = self.section.strakes
        if self.tool.shows_unnamed_spaces:
            return list(compartments_of(self.section.arrangement))
        is_slow = self._previewing and len(strakes) > MOST_STRAKES_FILLED_IN_A_DRAG
        if is_slow or not any(strake.left_space or strake.right_space for strake in strakes):
            return []
        return [space for space in compartments_of(self.section.arrangement) if space.names]

    @property
    def tolerance(self) -> float:
        """How near, in metres, strakes must come to be joined."""
        return join_tolerance(extent(self.document.strakes)) if self.document.strakes else JOIN_TOLERANCE

    def keep_in_view(self, point: Point) -> None:
        if not self.rect().contains(self.to_screen(point).toPoint()):
            self.fit()

    @property
    def reach(self) -> float:
        """How near, in metres, the pointer must be to pick something."""
        return PICK_PIXELS / self.scale

    def plate_at(self, position: QPointF) -> tuple[Plate, float] | None:
        """The plate under the pointer, or under its longitudinals, and the distance along it."""
        point = self.to_world(position)

        def hits() -> Iterator[tuple[float, Plate, float]]:
            for plate in self.plates:
                along, gap = plate.line.nearest(point)
                foot, normal = plate.line.point(along), plate.line.left_normal(along)
                on_bar_side = (
                    plate.side * ((point[0] - foot[0]) * normal[0] + (point[1] - foot[1]) * normal[1]) > 0
                )
                bars = plate.strake.profile.height if plate.strake.profile and on_bar_side else 0.0
                if gap <= max(self.reach, bars):
                    yield gap, plate, along

        return next(((plate, along) for _, plate, along in sorted(hits(), key=lambda hit: hit[0])), None)

    def attempt(self, work: Callable[[], object]) -> None:
        """Do an edit; if it is refused, say why under the drawing."""
        self.said.emit("")
        try:
            work()
        except InputError as error:
            self.said.emit(str(error))
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_at = event.position()
        if event.button() == Qt.MouseButton.LeftButton:
            self.attempt(lambda: self.tool.press(event.position(), event.modifiers()))
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        if self._pan_from is None:
            self.tool.move(event.position(), bool(event.buttons() & Qt.MouseButton.LeftButton))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if event.button() == Qt.MouseButton.LeftButton:
            self.attempt(lambda: self.tool.release(event.position()))
        elif (
            event.button() == Qt.MouseButton.RightButton
            and (event.position() - self._pressed_at).manhattanLength() < 4
        ):
            self.menu_wanted.emit(event.position())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.escaped.emit()
        elif event.text() and event.text() in "0123456789@-.":
            self.typed.emit(event.text())
        elif not self.tool.key(event.key()):
            super().keyPressEvent(event)

    def paint_steel(self, painter: QPainter) -> None:
        paint_fills(painter, self.spaces)
        halo = QColor(colours().highlight)
        halo.setAlpha(130)
        for index in self.document.selection:
            if index < len(self.section.strakes):
                draw_halo(painter, self.section.strakes[index], self.scale, halo)
        if self._layer:
            self._layer[0].paint(painter, self._layer[1].colours, self.scale)
        else:
            super().paint_steel(painter)

    def paint_overlay(self, painter: QPainter) -> None:
        if not self.section.strakes:
            painter.setPen(QColor(colours().muted))
            painter.drawText(
                self.rect(),
                Qt.AlignmentFlag.AlignCenter,
                "This section is empty.\nDraw with Line, or open the Section menu for a template, "
                "a table or a DXF.",
            )
        else:
            self._paint_lettering(painter)
        selection = self.document.selection
        for strake in self.section.strakes[selection[0] :][:1] if len(selection) == 1 else ():
            for number, end in (("1", strake.start), ("2", strake.end)):
                self.lettering.paint_end(painter, end, number)
        self.tool.paint(painter)

    def _neutral_axis(self) -> float | None:
        strength = self.document.strength.result
        return strength.record.net.neutral_axis if strength else None

    @property
    def axis_is_fresh(self) -> bool:
        return self.document.strength.fresh is not None and self.section.strakes == self.document.strakes

    def _view_state(self) -> tuple[object, ...]:
        shown = self.labelled, self.tool.shows_unnamed_spaces
        return id(self.section), self.system, self.scale, self.centre, self.size(), shown

    def _content_state(self) -> tuple[object, ...]:
        """When only this changes, the old labels may stand until the new are placed."""
        return self._neutral_axis(), self.document.selection if self.lettering.is_brief else ()

    def _place_labels(self) -> None:
        labelled = self.labelled and not self.tool.shows_unnamed_spaces
        self.lettering.place(self.spaces, self.document.selection, self._neutral_axis(), labelled=labelled)
        self._placed_for = self._view_state(), self._content_state()
        self.update()

    def _paint_lettering(self, painter: QPainter) -> None:
        if self._placed_for != (self._view_state(), self._content_state()):
            self._label_timer.start()
        has_labels = self._placed_for[0] == self._view_state()
        if has_labels:
            self.lettering.paint(painter, self.document.selection)
        if (height := self._neutral_axis()) is not None:
            self.lettering.paint_axis(painter, height, is_fresh=self.axis_is_fresh, has_labels=has_labels)
