"""Starts the application."""

import builtins
import gc
import signal
import sys
from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings, QTimer
from PySide6.QtGui import QIcon, QPixmap
from PySide6.QtWidgets import QApplication

import resources
from gui.jobs import work_held_back
from gui.screen import fit_to_screen
from gui.theme import THEMES, apply_theme
from gui.window import MainWindow
from projects.examples import example_project
from projects.memory import release_freed_memory, share_one_heap

COLLECT_MS = 500
SWITCH_INTERVAL = 0.0005


def prepare(app: QApplication) -> None:
    """What the window needs of the process."""
    # PySide reads the source of every module that is imported, in search of an option that we do not use.
    builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)
    app.setOrganizationName("Midship")
    app.setApplicationName("Midship")
    icon = QPixmap()
    icon.loadFromData(QByteArray(resources.read_text("icons/midship.svg").encode()))
    app.setWindowIcon(QIcon(icon))
    apply_theme(str(QSettings().value("theme", THEMES[0])))
    # Each call into Qt may hand the interpreter to a worker; the usual 5 ms would stall painting.
    sys.setswitchinterval(SWITCH_INTERVAL)
    share_one_heap()
    # Left to itself, the collector can run in a worker and destroy Qt objects there.
    gc.disable()
    timer = QTimer(app, interval=COLLECT_MS)
    timer.timeout.connect(_collect_garbage)
    timer.start()


def _collect_garbage() -> None:
    counts, thresholds = gc.get_count(), gc.get_threshold()
    if counts[0] > thresholds[0]:
        generation = 2 if counts[2] > thresholds[2] else 1 if counts[1] > thresholds[1] else 0
        gc.collect(generation)
        if generation:
            release_freed_memory()


def open_window(path: str | None) -> MainWindow:
    with work_held_back():
        window = MainWindow(example_project())
        if isinstance(geometry := QSettings().value("geometry"), QByteArray):
            window.restoreGeometry(geometry)
        fit_to_screen(window)
        window.show()
    if path:
        window.files.open_path(Path(path))
    QTimer.singleShot(0, window, window.recovery.offer)
    return window


def run(path: str | None) -> int:
    app = QApplication(sys.argv[:1])
    prepare(app)
    window = open_window(path)
    gc.freeze()  # what is loaded by now stays, and need not be searched for garbage
    sys.excepthook = window.errors.hook
    signal.signal(signal.SIGINT, lambda *_: window.close())
    status = app.exec()
    window.document.runner.shut_down()
    return status
