"""A place for the result of one task. It follows the project by itself while it is in view."""

from collections.abc import Callable, Sequence
from typing import Generic

from PySide6.QtCore import QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from gui.document import Document
from gui.jobs import Result, Watch
from gui.theme import colours
from gui.widgets.basics import button, column, label, restyle, row, show_message
from gui.widgets.block_view import BlockView
from gui.widgets.greying import grey_out
from projects.tasks.task import Task
from projects.views.blocks import Block
from projects.views.studies.interim import interim_charts

INTERIM_MS = 400


class ResultPanel(QWidget, Generic[Result]):
    """`describe` turns the result into content. With `start_text`, the work waits for that button."""

    def __init__(
        self,
        document: Document,
        task: Callable[[], Task[Result] | None],
        describe: Callable[[Result], Sequence[Block]],
        *,
        start_text: str = "",
        idle_text: str = "",
    ) -> None:
        super().__init__()
        self.document, self._task, self._describe = document, task, describe
        self._start_text, self._idle_text = start_text, idle_text
        self.watch, self.view, self.status = Watch[Result](document.runner), BlockView(), label(wrap=True)
        self.start_button = button(start_text or "Run again", self.watch.start, "primary")
        header = row(self.start_button, self.status)
        header.setStretch(1, 1)
        self.setLayout(column(header, self.view))
        self._drawn: tuple[object, ...] = ()
        self._points_drawn = 0
        self._interim = QTimer(self, interval=INTERIM_MS)
        self._interim.timeout.connect(self._draw_points)
        self.watch.changed.connect(self._draw)
        document.changed.connect(self.refresh)
        self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.refresh()

    def refresh(self) -> None:
        self.watch.follow(self._task(), start=self.isVisible() and not self._start_text)
        self._draw()

    def _draw_points(self) -> None:
        """What the study has found so far takes the place of the stale result."""
        points = self.document.runner.points_of(self.watch)
        if self.isVisible() and points and len(points) != self._points_drawn:
            self._points_drawn = len(points)
            self._drawn = ()
            grey_out(self.view, False)
            show_message(self.status, "Computing. These figures are not final.")
            self.view.show_blocks(interim_charts(points), self.document.project.units)

    def _draw(self) -> None:
        if not self.isVisible():
            return
        if self._points_drawn:
            if self.document.runner.points_of(self.watch):
                return
            self._points_drawn = 0
            self.view.show_blocks([], self.document.project.units)
        if not self.watch.waiting:
            self._interim.stop()
        elif not self._interim.isActive():
            self._interim.start()
        watch, system = self.watch, self.document.project.units
        is_idle = watch.stale and not watch.waiting
        self.start_button.setVisible(
            is_idle and (watch.cancelled or bool(self._start_text and not watch.error))
        )
        failed = bool(watch.failure)
        restyle(self.status, "role", "note-error" if failed else "muted")
        if watch.waiting:
            show_message(self.status, "Computing…" if watch.result is None or not self.view.blocks else "")
        else:
            show_message(
                self.status,
                f"✗  {watch.error}" if failed else watch.error or self._idle_text * (watch.fresh is None),
            )
        grey_out(self.view, watch.stale and watch.result is not None)
        # Content may also draw on inputs that the task does not need, such as a target.
        drawn = (watch.result, self.document.project, self.document.section, colours())
        changed = len(drawn) != len(self._drawn) or any(
            a is not b for a, b in zip(drawn, self._drawn, strict=True)
        )
        if changed and (watch.result is None or not watch.stale):
            self._drawn = drawn
            self.view.show_blocks([] if watch.result is None else self._describe(watch.result), system)
