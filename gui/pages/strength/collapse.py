"""Moment against curvature, with a cursor that shows the section and any element at that curvature."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QSlider, QWidget

from engine.rules.checks import SectionChecks
from engine.section.elements.rows import override_of
from engine.strength.curves import mode_curves
from gui.document import Document
from gui.pages.strength.collapse_canvas import CollapseCanvas
from gui.pages.strength.overrides import TREATMENTS, OwnCurveDialog, overridden
from gui.theme import colours
from gui.widgets.basics import (
    SAGGING_FIRST,
    STRETCH,
    ComboBox,
    above,
    beside,
    button,
    card,
    column,
    holder,
    label,
    restyle,
    row,
    show_message,
)
from gui.widgets.greying import grey_out
from gui.widgets.plot import Plot
from gui.widgets.result_table import ResultTable
from projects.tasks.strength import Strength
from projects.units import CURVATURE, MOMENT
from projects.views.blocks import Note
from projects.views.section import elements as colourings
from projects.views.strength.collapse import (
    failure_groups,
    failure_table,
    load_shortening_chart,
    moment_curvature_chart,
)
from projects.views.strength.ultimate_checks import ultimate_notes

GREYING_MS = 80
_OWN_CURVE_STRAINS = np.array([0, 0.5, 0.75, 1, 1.5, 2, 3, 5])


class CollapseView(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.curvature: float | None = None  # the cursor; None keeps it at the peak
        self.picked: tuple[float, float] | None = None  # kept as a place, since an edit renumbers elements
        self.curves, self.element_plot, self.canvas = Plot(), Plot(), CollapseCanvas()
        self.order = ResultTable(fit_rows=False, elided=("Strake",))
        self.problem = label(role="note-error", wrap=True)
        self.direction = ComboBox(map(str.capitalize, SAGGING_FIRST), "The curve that the cursor follows")
        self.colour_by = ComboBox(
            ["Stress", "Failure mode", "Element kind", "Panel strength"], "What the colours show", 12
        )
        self.treatment = ComboBox(
            TREATMENTS.values(), "Override the rule for this element, and for its mirror image", 11
        )
        self.slider, self.readout = QSlider(Qt.Orientation.Horizontal), label(role="muted")
        self.checks_note = label(wrap=True)
        self.curves.layout().addWidget(self.checks_note)  # type: ignore[union-attr]
        self.slider.setToolTip("Curvature")
        self.cursor_line = pg.InfiniteLine(movable=True)
        self.curves.item.addItem(self.cursor_line, ignoreBounds=True)

        cursor_row = row(
            self.direction,
            self.slider,
            button("Peak", self._to_peak, tip="Put the cursor at the ultimate moment"),
        )
        left = above((holder(column(self.curves, cursor_row)), 400), (self.order, 190))
        left.setStretchFactor(1, 1)
        self._body = beside(
            (left, 600),
            (
                above(
                    (card("", row(self.readout, STRETCH, self.colour_by), self.canvas), 330),
                    (
                        holder(
                            column(
                                self.element_plot,
                                row(STRETCH, label("Treat this element as"), self.treatment),
                            )
                        ),
                        280,
                    ),
                ),
                560,
            ),
        )
        layout = column(self.problem, self._body)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        # Painting the page grey takes longer than most analyses, so it waits to see if it is needed.
        self._greying = QTimer(self, singleShot=True, interval=GREYING_MS)
        self._greying.timeout.connect(self._grey_if_stale)
        self.direction.activated.connect(self.refresh)
        self.colour_by.activated.connect(self._show_cursor)
        self.treatment.activated.connect(self._treat)
        self.slider.valueChanged.connect(self._move_to_step)
        self.cursor_line.sigDragged.connect(lambda line: self._move_to(line.value()))
        self.curves.view.scene().sigMouseClicked.connect(self._curves_clicked)
        self.canvas.element_clicked.connect(self._pick)
        self.order.view.clicked.connect(lambda index: self._go_to_failure(index.row()))
        document.strength.changed.connect(self.refresh)
        document.verdict.changed.connect(self._show_curves)
        document.changed.connect(self.refresh)
        document.replaced.connect(self._reset)

    @property
    def strength(self) -> Strength | None:
        return self.document.strength.result

    @property
    def _direction(self) -> str:
        return SAGGING_FIRST[self.direction.currentIndex()]

    @property
    def step(self) -> int:
        assert self.strength
        curve = self.strength.record.curve(self._direction)
        return (
            curve.peak_step if self.curvature is None else int(abs(curve.curvature - self.curvature).argmin())
        )

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def _reset(self) -> None:
        self.curvature = self.picked = None
        self.canvas.fit()

    def refresh(self) -> None:
        if not self.isVisible():
            return
        watch, system, strength = self.document.strength, self.document.project.units, self.strength
        show_message(
            self.problem,
            watch.error or ("" if watch.task else "There is no section yet. Start one on the Section page."),
        )
        if not watch.stale:
            self._grey_if_stale()
        elif not self._greying.isActive():
            self._greying.start()
        self.treatment.setEnabled(watch.fresh is not None)
        if watch.stale and strength:
            return
        self._show_curves()
        self.order.show_table(failure_table(strength, self._direction) if strength else None, system)
        self.cursor_line.setVisible(strength is not None)
        self.cursor_line.setPen(pg.mkPen(colours().muted, width=1, style=Qt.PenStyle.DotLine))
        self.cursor_line.setHoverPen(pg.mkPen(colours().highlight, width=3))
        self._show_cursor()

    def _grey_if_stale(self) -> None:
        self._greying.stop()
        grey_out(self._body, self.document.strength.stale)

    def _show_curves(self) -> None:
        """A demand is drawn only beside the curves that it was checked against."""
        document, system = self.document, self.document.project.units
        strength = document.strength.fresh
        if not self.isVisible() or (self.strength and not strength):
            return
        checks, reason = self._checks()
        chart = moment_curvature_chart(strength.record, checks) if strength else None
        self.curves.show_chart(chart, system, "Moment and curvature")
        notes = ultimate_notes(checks, system) if checks else [Note(f"No demand is drawn: {reason}")]
        lines = [note.text if note.level == "text" else f"✗ {note.text}" for note in notes]
        fails = any(note.level != "text" for note in notes)
        restyle(self.checks_note, "role", "error" if fails else "muted")
        show_message(self.checks_note, "\n".join(lines) if strength else "")

    def _checks(self) -> tuple[SectionChecks | None, str]:
        """Those of the section in view, or why there are none."""
        watch, index = self.document.verdict, self.document.section_index
        verdict = watch.fresh
        if verdict is None:
            return None, watch.error or "waiting for the checks…"
        if index < len(verdict.sections):
            return verdict.sections[index], ""
        return None, verdict.open_items[0].text if verdict.open_items else "this section is not checked."

    def _show_cursor(self) -> None:
        strength, system, direction = self.strength, self.document.project.units, self._direction
        if not strength:
            self.canvas.show_nothing()
            self.element_plot.show_chart(None, system, "Load-shortening curves")
            self.readout.clear()
            return
        curve, step = strength.record.curve(direction), self.step
        self.slider.blockSignals(True)
        self.slider.setRange(0, len(curve.moment) - 1)
        self.slider.setValue(step)
        self.slider.blockSignals(False)
        self.cursor_line.setValue(curve.curvature[step] / CURVATURE.scale(system))
        self.readout.setText(
            f"{MOMENT.text(curve.moment[step], system)} at {CURVATURE.text(curve.curvature[step], system)}"
        )
        colouring = (
            lambda: colourings.by_stress(strength, direction, step),
            lambda: colourings.by_failure_mode(strength, direction, step),
            lambda: colourings.by_kind(strength),
            lambda: colourings.by_panel_strength(strength),
        )[self.colour_by.currentIndex()]()
        self.canvas.show_state(strength, direction, step, colouring, system)
        self._show_element(strength, step)

    def _show_element(self, strength: Strength, step: int) -> None:
        elements, layer, system = strength.elements, self.canvas.layer, self.document.project.units
        assert layer
        index = layer.nearest(self.picked, np.inf) if self.picked else None
        self.canvas.selected = index = (
            strength.failures[self._direction].first_to_buckle(elements) if index is None else index
        )
        override = override_of(layer.shares[index], elements.plates)
        self.treatment.setCurrentText(TREATMENTS[override.kind if override else ""])
        if index >= len(elements):
            self.element_plot.show_chart(None, system, "This element is left out and carries no load")
            return
        present = float(strength.record.curve(self._direction).strain_ratios(elements, step)[index])
        self.element_plot.show_chart(load_shortening_chart(elements, index, system, present), system)

    def _move_to(self, shown_curvature: float) -> None:
        self.curvature = shown_curvature * CURVATURE.scale(self.document.project.units)
        self._show_cursor()

    def _move_to_step(self, step: int) -> None:
        if self.strength:
            curvatures = self.strength.record.curve(self._direction).curvature
            self.curvature = float(curvatures[min(step, len(curvatures) - 1)])
            self._show_cursor()

    def _to_peak(self) -> None:
        self.curvature = None
        self._show_cursor()

    def _curves_clicked(self, event: object) -> None:
        self._move_to(self.curves.item.getViewBox().mapSceneToView(event.scenePos()).x())  # type: ignore[attr-defined]

    def _pick(self, index: int) -> None:
        assert self.canvas.layer
        self.picked = self.canvas.layer.place(index)
        self._show_cursor()

    def _go_to_failure(self, line: int) -> None:
        if strength := self.document.strength.fresh:
            order = strength.failures[self._direction]
            first = failure_groups(strength, self._direction)[line][0]
            self._move_to_step(int(order.step[first]))
            self._pick(int(order.element[first]))

    def _treat(self, choice: int) -> None:
        layer, index, kind = self.canvas.layer, self.canvas.selected, list(TREATMENTS)[choice]
        if not layer or index is None or not self.document.strength.fresh:
            return
        elements, share = layer.elements, layer.shares[index]
        self.picked = layer.place(index)

        def apply(curve: tuple[tuple[float, ...], ...] = ()) -> None:
            self.document.set_strakes(overridden(elements, share, kind, curve), "override an element")

        if kind != "curve":
            apply()
            return
        strains, stresses = _OWN_CURVE_STRAINS, np.minimum(_OWN_CURVE_STRAINS, 1)
        if (present := override_of(share, elements.plates)) and present.strains:
            strains, stresses = np.array(present.strains), np.array(present.stresses)
        elif index < len(elements):
            stresses = np.min(list(mode_curves(elements, index, strains).values()), axis=0).round(3)
        dialog = OwnCurveDialog(
            self, self.document, list(zip(strains.tolist(), stresses.tolist(), strict=True)), apply
        )
        dialog.rejected.connect(self._show_cursor)
        dialog.open()
