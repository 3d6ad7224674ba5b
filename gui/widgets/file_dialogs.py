"""Asking for a file, starting in the folder last used."""

import os
import re
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QFileDialog, QWidget

from engine.errors import InputError
from gui.slow_disks import promptly
from gui.widgets.basics import Answer, ask, tell


def _folder() -> str:
    """A dialog that starts on a lost network share would freeze."""
    folder = str(QSettings().value("folder", ""))
    return folder if promptly(os.path.isdir, folder) else ""


def _remembered(path: Path) -> Path:
    QSettings().setValue("folder", str(path.parent))
    return path


def ask_open_path(parent: QWidget, title: str, filters: str) -> Path | None:
    name, _ = QFileDialog.getOpenFileName(parent, title, _folder(), f"{filters};;All files (*)")
    return _remembered(Path(name)) if name else None


def ask_save_path(parent: QWidget, title: str, stem: str, filters: str) -> Path | None:
    """A path that ends in one of the filters' suffixes."""
    suffixes = re.findall(r"\*(\.\w+)", filters)
    suggestion = Path(_folder(), re.sub(r'[\\/:*?"<>|]', " ", stem)[:80].strip() or "Untitled")
    name, chosen = QFileDialog.getSaveFileName(parent, title, str(suggestion), filters)
    if not name:
        return None
    path = Path(name)
    if path.suffix.lower() not in suffixes:
        path = Path(name + (re.findall(r"\*(\.\w+)", chosen) or suffixes)[0])
        # The dialog asked only about the name as typed.
        question = f"{path.name} exists. Replace it?"
        if path.exists() and ask(parent, title, question, [Answer.REPLACE, Answer.CANCEL]) == Answer.CANCEL:
            return None
    return _remembered(path)


def export(parent: QWidget, stem: str, filters: str, write: Callable[[Path], None]) -> None:
    if path := ask_save_path(parent, "Export", stem, filters):
        try:
            write(path)
        except InputError as error:
            tell(parent, "Export", str(error))
