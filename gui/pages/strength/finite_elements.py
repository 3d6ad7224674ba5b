"""The Finite elements tab: the section's panels one by one, and the hull girder with their curves."""

import numpy as np
from PySide6.QtCore import QSignalBlocker
from PySide6.QtGui import QPainter, QShowEvent
from PySide6.QtWidgets import QTableView, QWidget

from engine.fe.panel import PanelRun
from engine.fe.section_study import SecondOpinion, SectionPanel
from engine.section.elements.discretisation import Elements
from gui.document import Document
from gui.jobs import Watch
from gui.pages.strength.collapse import CollapseView
from gui.pages.strength.collapse_canvas import CollapseCanvas
from gui.pages.strength.fe_controls import RunCard, SettingsCard, SolverCard
from gui.pages.strength.fe_runner import PanelRunner
from gui.pages.strength.shear import NO_SECTION
from gui.theme import colours
from gui.widgets.basics import (
    STRETCH,
    above,
    beside,
    button,
    card,
    column,
    holder,
    inputs_beside,
    label,
    restyle,
    row,
    show_message,
    tabs,
    tooltip,
)
from gui.widgets.block_view import BlockView
from gui.widgets.greying import grey_out
from gui.widgets.plot import Plot
from gui.widgets.result_table import ResultTable
from gui.widgets.surface_view import SurfaceView
from projects.tasks.finite_elements import second_opinion_task
from projects.tasks.strength import Strength
from projects.views.blocks import Note
from projects.views.strength import fe_section as views
from projects.views.strength.fe_panel import METHOD, failure_note, run_chart
from projects.views.strength.fe_shape import collapsed_shape

CURVE_TITLE = "Load-shortening curve"
SHAPE_TITLE = "Collapsed shape"


class _PanelCanvas(CollapseCanvas):
    def paint_overlay(self, painter: QPainter) -> None:
        """No neutral axis: no curvature is on view."""


class FiniteElementsView(QWidget):
    """It shares the selected element with the Collapse tab."""

    def __init__(self, document: Document, collapse: CollapseView) -> None:
        super().__init__()
        self.document = document
        self._collapse = collapse
        self.watch = Watch[SecondOpinion](document.runner, quick=True, keep=False)
        self.runner = PanelRunner(document, self)
        self.opinion: SecondOpinion | None = None
        self.panel: SectionPanel | None = None
        self._drawn: tuple[object, ...] = ()

        self.run_card = RunCard(self.runner)
        self.settings_card = SettingsCard(document)
        self.solver_card = SolverCard(self.runner)
        self.problem = label(role="note-error", wrap=True)
        self.table = ResultTable(fit_rows=False, elided=("Place",))
        self.table.view.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.table.title.setToolTip(tooltip(views.TABLE_KEY))
        self.canvas = _PanelCanvas()
        self.plot = Plot()
        self.shape = SurfaceView()
        self.about = label(wrap=True)
        self.about.setIndent(6)
        self.run_button = button("Run this panel", self._run_selected)
        self.girder = BlockView()
        self._lay_out()

        self.canvas.element_clicked.connect(self._pick)
        self.table.view.selectionModel().currentRowChanged.connect(lambda index: self._pick_row(index.row()))
        self.watch.changed.connect(self._draw)
        self.runner.changed.connect(self._draw)
        document.strength.changed.connect(self._draw)
        document.changed.connect(self.refresh)
        document.replaced.connect(self.canvas.fit)

    def _lay_out(self) -> None:
        heading = row(self.run_button, self.about)
        heading.setStretch(1, 1)
        pictures = beside((card("", self.canvas), 300), (self.plot, 320), (self.shape, 320))
        selected = holder(column(heading, pictures))
        panels = above((self.table, 240), (selected, 320))
        self.results = tabs({"Panels": panels, "Hull girder": self.girder})
        right = column(self.solver_card.advice, self.problem, self.results)
        right.setStretch(2, 1)
        cards = self.run_card, self.settings_card, self.solver_card
        self.setLayout(column(inputs_beside(holder(right), *cards, STRETCH, width=260)))

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.refresh()
        if self.watch.cancelled:
            self.watch.start()
        self.runner.look_for_solver()

    def refresh(self) -> None:
        self.watch.follow(self.document.section_task(second_opinion_task), start=self.isVisible())
        self._draw()

    @property
    def _is_fresh(self) -> bool:
        """The strength is followed first, so for a moment the opinion may not know that it is stale."""
        is_current = self.watch.task == self.document.section_task(second_opinion_task)
        return is_current and self.watch.fresh is not None and self.document.strength.fresh is not None

    def _draw(self) -> None:
        if not self.isVisible():
            return
        error = self.watch.error or self.document.strength.error
        show_message(self.problem, error or ("" if self.watch.task else NO_SECTION))
        is_fresh = self._is_fresh
        grey_out(self.results, not is_fresh)
        if is_fresh and self.watch.result and self.document.strength.result:
            self._show_opinion(self.watch.result, self.document.strength.result)
        elif error or not self.watch.task:
            self._show_nothing()
        self.run_card.show_opinion(self.opinion, is_fresh=is_fresh)
        self._show_selected()

    def _show_nothing(self) -> None:
        self.opinion = None
        self._drawn = ()
        self.canvas.show_nothing()
        self.table.show_table(None)
        self.girder.show_blocks([], self.document.project.units)

    def _show_opinion(self, opinion: SecondOpinion, strength: Strength) -> None:
        elements = strength.elements
        system = self.document.project.units
        drawn = opinion, system, colours()
        if drawn == self._drawn:
            return
        self._drawn = drawn
        self.opinion = opinion
        self.canvas.show_state(strength, "sagging", 0, views.by_status(opinion, elements), system)
        scroll_bar = self.table.view.verticalScrollBar()
        place = scroll_bar.value()
        self.table.show_table(views.panel_table(opinion, elements, system), system)
        scroll_bar.setValue(place)
        blocks = views.opinion_blocks(opinion, elements, with_files=True)
        self.girder.show_blocks([*blocks, Note(f"{views.MODEL} The solver is {METHOD}")], system)

    def _show_selected(self) -> None:
        layer = self.canvas.layer
        panels = self.opinion.panels if self.opinion else ()
        index = panels[0].elements[0] if panels else None
        if layer and self._collapse.picked:
            index = layer.nearest(self._collapse.picked, np.inf)
        self.canvas.selected = index
        self.canvas.update()
        line = next((line for line, panel in enumerate(panels) if index in panel.elements), None)
        is_another = line is None or self.panel is None or panels[line].elements != self.panel.elements
        self.panel = None if line is None else panels[line]
        self._mark_row(line, scroll=is_another)

        run = self.panel.run if self.panel else None
        has_failed = run is not None and run.peak is None
        self.run_button.setText("Run it again" if has_failed else "Run this panel")
        is_wanted = self.panel is not None and self.panel.ratio is None
        self.run_button.setEnabled(is_wanted and self.runner.can_start and self._is_fresh)
        restyle(self.about, "role", "note-warning" if has_failed else "")
        if layer and line is not None:
            self._show_panel(line + 1, panels[line], layer.elements)
            return
        self.about.setText(views.why_no_panel(layer.elements, index) if layer and index is not None else "")
        self.plot.show_chart(None, empty_title=CURVE_TITLE)
        self.shape.show_surface(None, SHAPE_TITLE)

    def _mark_row(self, line: int | None, *, scroll: bool) -> None:
        view = self.table.view
        view.setAutoScroll(False)
        with QSignalBlocker(view.selectionModel()):
            if line is None:
                view.selectionModel().clear()
            else:
                view.setCurrentIndex(self.table.model.index(line, 0))
        view.setAutoScroll(True)
        if scroll and line is not None:
            view.scrollTo(view.currentIndex())
        view.viewport().update()

    def _show_panel(self, number: int, panel: SectionPanel, elements: Elements) -> None:
        system = self.document.project.units
        run = panel.run or PanelRun(panel.job, "not run")
        if self.runner.is_running and panel.job in set(self.runner.jobs) - self.runner.ended:
            outcome = "Waiting for the solver…"
        elif panel.run is None:
            outcome = f"Not run yet; it takes about {views.duration(self.runner.estimate([panel.job]))}."
        elif run.peak is None:
            outcome = failure_note(run).text
        else:
            outcome = f"It peaks at {run.peak:.3f} of yield, against {panel.rule_peak:.3f} by the rule."
        self.about.setText(f"Panel {number}: {views.place_of(panel, elements)}. {outcome}")
        self.plot.show_chart(run_chart(run, elements.torsion), system)
        reason = "No shape was kept." if run.peak else "It shows once a run has found the peak."
        self.shape.show_surface(collapsed_shape(run, system), SHAPE_TITLE, reason)

    def _pick(self, index: int) -> None:
        if self.canvas.layer:
            self._collapse.picked = self.canvas.layer.place(index)
            self._show_selected()

    def _pick_row(self, line: int) -> None:
        if self.opinion and 0 <= line < len(self.opinion.panels):
            self._pick(self.opinion.panels[line].elements[0])

    def _run_selected(self) -> None:
        if self.panel:
            self.runner.start([self.panel.job])
