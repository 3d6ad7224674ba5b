"""The results at a glance. Each leads to the page that explains it."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QHideEvent, QMouseEvent, QShowEvent
from PySide6.QtWidgets import QLabel, QStackedWidget, QWidget

from engine.studies.permissible import PermissibleLoads
from gui.document import Document
from gui.drawing.canvas import SectionCanvas
from gui.empty_pages import section_invitation
from gui.jobs import Watch
from gui.pages.ship.readings import LinkedCard, ReadingList, text_colour
from gui.pages.ship.side_view import SideView
from gui.pages.ship.to_do import ToDoCard
from gui.widgets.basics import column, label, row, show_message
from gui.widgets.greying import grey_out
from projects.tasks.permissible import permissible_task
from projects.views.checks.verdict import tally
from projects.views.section.drawing import ColourBy, strake_colouring
from projects.views.ship.first_steps import first_open_items
from projects.views.ship.overview import (
    BLANK_KINDS,
    BLANK_LOADS,
    index_readings,
    kind_readings,
    permissible_caution,
    permissible_readings,
    verdict_heading,
    verdict_state,
    worst_of_kinds,
)

NO_VERDICT = "Each kind of rule check gets a bar here, once the ship has its particulars and a section."
NO_LOADS = "The maximum still-water moments and shear forces that the section allows will stand here."
NO_INDICES = "How unlikely the hull girder is to collapse, against its target, will stand here."


class _Picture(SectionCanvas):
    def __init__(self, document: Document) -> None:
        super().__init__(zooms=False)
        self.document = document
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.document.page_wanted.emit("Section", "")


def _note() -> QLabel:
    note = label(role="muted", wrap=True)
    note.setIndent(3)
    return note


def _status(watch: Watch) -> str:
    """Why a watch has no figures to show."""
    return watch.error or ("Computing…" if watch.result is None else "")


class Overview(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self.permissible = document, Watch[tuple[PermissibleLoads, ...]](document.runner)
        self.side_view, self.picture = SideView(document), _Picture(document)
        self.invitation = section_invitation(document)
        self._picture_or_invitation = QStackedWidget()
        for widget in (self.picture, self.invitation):
            self._picture_or_invitation.addWidget(widget)
        self.headline, self.tally = label(role="heading", wrap=True), _note()
        self.headline.setIndent(3)
        self.loads_note, self.indices_note = _note(), _note()
        self.bars = ReadingList(self._open_kind)
        self.loads = ReadingList(lambda _: self.loads_card.heading.click())
        self.indices = ReadingList(lambda _: self.indices_card.heading.click())
        self.to_do = ToDoCard(document)

        self.side_card = self._card("Along the ship", "Loads", "Envelopes", self.side_view)
        self.section_card = self._card("Section", "Section", "", self._picture_or_invitation)
        self.verdict_card = self._card("Verdict", "Checks", "Checks", self.headline, self.tally, self.bars)
        self.loads_card = self._card(
            "Permissible still-water loads at sea", "Checks", "Permissible loads", self.loads, self.loads_note
        )
        self.indices_card = self._card(
            "Reliability index", "Reliability", "This ship", self.indices, self.indices_note
        )
        self.verdict_card.body.setStretchFactor(self.bars, 100)
        self.verdict_card.body.addStretch(1)
        pictures = column(self.side_card, self.section_card, self.loads_card, spacing=8)
        figures = column(self.verdict_card, self.to_do, self.indices_card, spacing=8)
        both = row(pictures, figures, spacing=8)
        for layout, stretches in ((pictures, (4, 11, 4)), (figures, (11, 6, 2)), (both, (1, 1))):
            for index, stretch in enumerate(stretches):
                layout.setStretch(index, stretch)
        self._figures = figures
        self.loads_card.body.setStretchFactor(self.loads, 1)
        self.setLayout(both)

        self.side_view.opened.connect(self.section_card.heading.click)
        self.permissible.changed.connect(self._show_loads)
        for source in (document, document.strength, document.verdict, document.indices):
            source.changed.connect(self.refresh)

    def _card(self, title: str, page: str, tab: str, *items: QWidget) -> LinkedCard:
        return LinkedCard(title, page, partial(self.document.page_wanted.emit, page, tab), *items)

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def hideEvent(self, event: QHideEvent) -> None:
        if self.permissible.stale:
            self.permissible.forget()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self.isVisible():
            self._show_verdict()

    @property
    def _can_assess(self) -> bool:
        return bool(self.document.strakes) and not first_open_items(self.document.project)

    def refresh(self) -> None:
        if not self.isVisible():
            return
        self._show_section()
        self._show_verdict()
        self._show_indices()
        self._follow_loads()
        self._show_loads()

    def _show_section(self) -> None:
        section, system = self.document.section, self.document.project.units
        self._picture_or_invitation.setCurrentWidget(
            self.picture if self.document.strakes else self.invitation
        )
        self.section_card.set_title(
            f"{section.name}, at x/L = {section.position:g}" if section else "Section"
        )
        if section and (section, system) != (self.picture.section, self.picture.system):
            self.picture.show_section(section, system, strake_colouring(section, ColourBy.THICKNESS, system))

    def _show_verdict(self) -> None:
        watch = self.document.verdict
        is_begun = not first_open_items(self.document.project)
        verdict = watch.result if is_begun else None
        if verdict is None:
            self.headline.setText("No verdict yet")
            self.tally.setText(_status(watch) if is_begun else NO_VERDICT)
        else:
            self.headline.setText(verdict_heading(verdict))
            self.tally.setText(tally(verdict))
        style = f"color: {text_colour(verdict_state(verdict))}" if verdict else ""
        if style != self.headline.styleSheet():
            self.headline.setStyleSheet(style)
        self.bars.show_readings(kind_readings(verdict) if verdict else BLANK_KINDS, self.verdict_card.heading)
        self._figures.setStretchFactor(self.verdict_card, 2 + len(self.bars.lines))
        self.to_do.show_verdict(verdict)
        for widget in (self.verdict_card, self.to_do):
            grey_out(widget, watch.stale and verdict is not None)

    def _open_kind(self, number: int) -> None:
        verdict = self.document.verdict.result
        kinds = list(worst_of_kinds(verdict).items()) if verdict else []
        if number < len(kinds):
            kind, (section, _) = kinds[number]
            self.document.show_section(section)
            self.document.checks_wanted.emit(kind)
        else:
            self.verdict_card.heading.click()

    def _show_indices(self) -> None:
        watch = self.document.indices
        found = watch.result if self._can_assess else None
        self.indices.show_readings(index_readings(found) if found else [], self.indices_card.heading)
        show_message(self.indices_note, _status(watch) if self._can_assess else NO_INDICES)
        grey_out(self.indices, watch.stale)

    def _follow_loads(self) -> None:
        """The search takes seconds, so it waits until the strip has all its figures."""
        document = self.document
        if not (document.section and self._can_assess):
            self.permissible.forget()
            return
        ahead = (document.strength, document.verdict, document.indices)
        is_clear = not any(watch.waiting or watch.cancelled for watch in ahead)
        section = document.section
        if len(document.project.sections) > 1:  # alone, it would take the others' share of the ship too
            aft, forward, _ = document.project.extent(section)
            section = replace(section, extent_aft=aft, extent_forward=forward)
        alone = replace(document.project, sections=(section,))
        self.permissible.follow(permissible_task(alone), start=is_clear)

    def _show_loads(self) -> None:
        watch, system = self.permissible, self.document.project.units
        found = watch.result[0] if watch.result else None
        self.loads.show_readings(
            permissible_readings(found, system) if found else BLANK_LOADS, self.loads_card.heading
        )
        if found:
            note = permissible_caution(found)
        elif self._can_assess and (watch.error or self.document.runner.busy):
            note = _status(watch)
        else:
            note = NO_LOADS
        show_message(self.loads_note, note)
        grey_out(self.loads_card, watch.stale and found is not None)
