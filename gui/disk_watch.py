"""Notices when something else writes the open project's file, and never waits for the disk."""

from concurrent.futures import Future
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from gui.document import Document
from gui.slow_disks import asked_aside
from projects.files import DiskState, disk_state

CHECK_MS = 1000


class DiskWatch(QObject):
    differs = Signal(bool)

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._known: tuple[Path | None, DiskState] = (None, None)
        self._answer: Future[DiskState] | None = None
        self.timer = QTimer(self, interval=CHECK_MS)
        self.timer.timeout.connect(self._check)
        self.timer.start()
        document.changed.connect(self._follow_document)

    def _follow_document(self) -> None:
        """An answer asked for before a save or an opening says nothing about the file as it is now."""
        known = (self._document.path, self._document.disk_state)
        if known != self._known:
            self._known, self._answer = known, None
            self.differs.emit(False)

    def _check(self) -> None:
        self._follow_document()
        path, expected = self._known
        if self._answer is not None:
            if not self._answer.done():
                return
            self.differs.emit(self._answer.result() not in (None, expected))
        self._answer = asked_aside(disk_state, path) if path else None
