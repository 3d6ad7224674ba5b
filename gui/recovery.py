"""Autosave of unsaved work, and its recovery after the program was killed."""

import json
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
from projects.files import DiskState, write_atomically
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


def _origin(recovery_file: Path) -> tuple[Path | None, DiskState]:
    """The file that the lost window had, in the state in which it last opened or saved it."""
    with suppress(OSError, ValueError, TypeError):
        path, state = json.loads(recovery_file.with_suffix(".origin").read_bytes())
        return Path(path) if path else None, tuple(state) if state else None
    return None, None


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
            self._writer.submit(self._write, wanted, self.document.path, self.document.disk_state)

    def _write(self, project: Project | None, origin: Path | None, state: DiskState) -> bool:
        if project is None:
            _remove(self.file)
            return True
        try:
            self.file.parent.mkdir(parents=True, exist_ok=True)
            self._lock.isLocked() or self._lock.tryLock(0)
            write_atomically(
                self.file.with_suffix(".origin"), json.dumps([str(origin or ""), state]).encode()
            )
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
            origin, state = _origin(file)
            self.document.open(project, origin, modified=True, state=state)
            self._written = project
            if not self._writer.submit(self._write, project, origin, state).result():
                return True
        if answer != Answer.LATER:
            _remove(file)
        return answer == Answer.RECOVER
