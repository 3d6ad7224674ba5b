"""Autosave of unsaved work, and its recovery after the program was killed."""

import secrets
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from engine.errors import InputError
from gui.document import Document
from gui.widgets.basics import Answer, ask, tell
from projects.files import write_atomically
from projects.home import home_folder
from projects.model.project import Project
from projects.store.project_file import load_project, save_project

AUTOSAVE_MS = 5000


def _lock(recovery_file: Path) -> QLockFile:
    """Held while its window lives. Qt frees it when the process that made it is gone."""
    lock = QLockFile(str(recovery_file.with_suffix(".lock")))
    lock.setStaleLockTime(0)
    return lock


def _remove(recovery_file: Path) -> None:
    for suffix in (".h5", ".origin"):
        with suppress(OSError):
            recovery_file.with_suffix(suffix).unlink()


class Recovery(QObject):
    failed = Signal(str)

    def __init__(self, window: QWidget, document: Document) -> None:
        super().__init__(window)
        self.window, self.document = window, document
        self.file = home_folder() / "recovery" / f"{secrets.token_hex(8)}.h5"
        self._lock, self._writer = _lock(self.file), ThreadPoolExecutor(1, "autosave")
        self._written: Project | None = None
        self.timer = QTimer(self, interval=AUTOSAVE_MS)
        self.timer.timeout.connect(self.autosave)
        self.timer.start()
        self.failed.connect(document.message)

    def autosave(self) -> None:
        wanted = self.document.project if self.document.modified else None
        if wanted is not self._written:
            self._written = wanted
            self._writer.submit(self._write, wanted, self.document.path)

    def _write(self, project: Project | None, origin: Path | None) -> bool:
        if project is None:
            _remove(self.file)
            return True
        try:
            self.file.parent.mkdir(parents=True, exist_ok=True)
            self._lock.isLocked() or self._lock.tryLock(0)
            write_atomically(self.file.with_suffix(".origin"), str(origin or "").encode(errors="replace"))
            save_project(project, self.file)
        except (InputError, OSError) as error:
            self._written = None
            self.failed.emit(f"Autosave failed. {error}")
            return False
        return True

    def close(self) -> None:
        self.timer.stop()
        self._writer.shutdown()
        _remove(self.file)
        self._lock.unlock()

    def offer(self) -> None:
        """Ask about each recovery file whose window is gone, the newest first."""
        with suppress(OSError):
            for file in sorted(self.file.parent.glob("*.h5"), key=lambda file: -file.stat().st_mtime):
                lock = _lock(file)
                if lock.tryLock(0):
                    recovered = self._offer(file)
                    lock.unlock()
                    if recovered:
                        return

    def _offer(self, file: Path) -> bool:
        try:
            project = load_project(file)
        except InputError as error:
            kept = file.rename(file.with_suffix(".unreadable"))
            tell(self.window, "Cannot recover", f"{error}\nThe file is kept as {kept}.")
            return False
        when = time.strftime("%Y-%m-%d at %H:%M", time.localtime(file.stat().st_mtime))
        answer = ask(
            self.window,
            "Recover unsaved work",
            f"Midship stopped with unsaved changes to {project.ship.name}, on {when}.",
            [Answer.RECOVER, Answer.DISCARD, Answer.LATER],
        )
        if answer == Answer.RECOVER:
            origin = (
                file.with_suffix(".origin").read_text("utf-8") if file.with_suffix(".origin").exists() else ""
            )
            self.document.open(project, Path(origin) if origin else None, modified=True)
            # Saving warns if the original is newer than the recovered work.
            if self.document.disk_state and self.document.disk_state[0] > file.stat().st_mtime_ns:
                self.document.disk_state = None
            self._written = project
            if not self._writer.submit(self._write, project, self.document.path).result():
                return True
        if answer != Answer.LATER:
            _remove(file)
        return answer == Answer.RECOVER
