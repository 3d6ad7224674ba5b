"""The Shear tab: the flow drawn on the section, beside its properties and the stress in each strake."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from engine.section.shear.flow import ShearFlow
from engine.section.strakes import Section
from gui.document import Document
from gui.jobs import Watch
from gui.pages.strength.shear_canvas import ShearCanvas
from gui.widgets.basics import STRETCH, ComboBox, beside, card, column, holder, label, row, show_message
from gui.widgets.greying import grey_out
from gui.widgets.result_table import ResultTable
from projects.tasks.shear import NoShear, Shear, shear_task
from projects.views.blocks import Drawing
from projects.views.section import shear as views

NO_SECTION = "There is no section yet. Start one on the Section page."
HINT = "Point at the band to read the flow."


class ShearView(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.watch = Watch[Shear | NoShear](document.runner)
        self.canvas = ShearCanvas()
        self.properties = ResultTable()
        self.stresses = ResultTable(fit_rows=False)
        self.problem = label(role="note-error", wrap=True)
        self.readout = label(wrap=True)
        self.hint = label(HINT, "muted", wrap=True)
        self.force = ComboBox(views.FORCES.values(), f"The direction of the force. {views.METHOD}", 21)
        self.scantlings = ComboBox(["Net", "Gross"], "Net scantlings lose half the corrosion addition", 5)
        self._drawn: tuple[object, ...] = ()

        choices = row(self.force, self.scantlings, self.hint, STRETCH)
        choices.setStretchFactor(self.hint, 100)
        tables = column(self.properties, self.stresses)
        tables.setStretch(1, 1)
        self._tables = holder(tables)
        self._body = beside((card("", choices, self.canvas, self.readout), 740), (self._tables, 460))
        layout = column(self.problem, self._body)
        layout.setStretch(1, 1)
        self.setLayout(layout)

        self.force.activated.connect(self._draw)
        self.scantlings.activated.connect(self._draw)
        self.canvas.strip_pointed.connect(self._read_strip)
        self.stresses.view.clicked.connect(lambda index: self._read_peak(index.row()))
        self.watch.changed.connect(self._draw)
        document.changed.connect(self.refresh)
        document.replaced.connect(self.canvas.fit)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.refresh()

    def refresh(self) -> None:
        has_plating = bool(self.document.strakes)
        task = self.document.section_task(shear_task) if has_plating else None
        self.watch.follow(task, start=self.isVisible())
        self._draw()

    @property
    def _force(self) -> str:
        return list(views.FORCES)[self.force.currentIndex()]

    def _solved(self, shear: Shear) -> ShearFlow:
        return shear.net if self.scantlings.currentIndex() == 0 else shear.gross

    def _draw(self) -> None:
        if not self.isVisible():
            return
        watch, system = self.watch, self.document.project.units
        result = watch.result
        if isinstance(watch.fresh, NoShear):
            show_message(self.problem, f"✗  {watch.fresh.reason} The bending results stand.")
        else:
            show_message(self.problem, watch.error or ("" if watch.task else NO_SECTION))
        grey_out(self._body, watch.stale)
        drawn = result, self._force, self.scantlings.currentText(), system
        if drawn == self._drawn:
            return
        self._drawn = drawn
        for widget in (self._tables, self.force, self.scantlings, self.hint, self.readout):
            widget.setVisible(isinstance(result, Shear))
        if not isinstance(result, Shear):
            self.canvas.show_drawing(
                views.loose_drawing(result) if result else Drawing("", Section()), system
            )
            return
        solved = self._solved(result)
        diagram = views.flow_diagram(result, solved, self._force, system)
        self.canvas.show_drawing(Drawing("", result.section, flow=diagram), system)
        self.properties.show_table(views.shear_properties(result), system)
        self.stresses.show_table(views.strake_stresses(result, solved, self._force), system)
        self._read_peak(0)

    def _read_peak(self, line: int) -> None:
        if isinstance(shear := self.watch.result, Shear):
            solved = self._solved(shear)
            segment = views.strake_peaks(shear, solved, self._force)[line]
            self._read(shear, views.peak_place(solved, self._force, segment))

    def _read_strip(self, index: int) -> None:
        if isinstance(shear := self.watch.result, Shear) and self.canvas.diagram:
            strip = self.canvas.diagram.strips[index]
            self._read(shear, (strip.segment, strip.share))

    def _read(self, shear: Shear, place: tuple[int, float]) -> None:
        solved = self._solved(shear)
        self.canvas.mark(views.point_at(shear, solved, *place))
        self.readout.setText(views.readout(shear, solved, self._force, place, self.document.project.units))
