"""The menu bar."""

from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QMessageBox

from gui.document import Document
from gui.file_actions import FileActions, recent_files
from gui.help import HelpWindow
from gui.theme import THEMES, apply_theme
from gui.widgets.basics import action
from projects.examples import example_titles
from projects.units import UNIT_SYSTEMS
from projects.version import VERSION

Key = QKeySequence.StandardKey


class Menus:
    def __init__(self, window: QMainWindow, document: Document, files: FileActions) -> None:
        self.window, self.document, self.files = window, document, files
        bar = window.menuBar()
        self.file, self.edit, self.view = (bar.addMenu(title) for title in ("&File", "&Edit", "&View"))
        self.add(self.file, "&New", files.new, Key.New)
        self.add(self.file, "&Open…", files.open, Key.Open)
        self.recent = self.file.addMenu("Open &recent")
        self.recent.aboutToShow.connect(self._list_recent)
        examples = self.file.addMenu("Open an &example")
        for name, title in example_titles().items():
            self.add(examples, title, partial(files.open_example, name))
        self.file.addSeparator()
        self.add(self.file, "&Save", files.save, Key.Save)
        self.add(self.file, "Save &as…", files.save_as, "Ctrl+Shift+S")
        self.file.addSeparator()
        self.add(self.file, "&Quit", window.close, "Ctrl+Q")

        self.undo = self.add(self.edit, "&Undo", document.undo, Key.Undo)
        self.redo = self.add(self.edit, "&Redo", document.redo, "Ctrl+Y")
        self.redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        self.themes = self._choices("&Theme", THEMES, self.set_theme)
        self.themes.get(str(QSettings().value("theme")), self.themes[THEMES[0]]).setChecked(True)
        self.units = self._choices(
            "&Units", UNIT_SYSTEMS, lambda name: document.set_value("units", name, "change units")
        )
        self.view.addSeparator()
        manual = bar.addMenu("&Help")
        self.add(manual, "&User guide", lambda: HelpWindow(window, "User guide").show(), "F1")
        self.add(manual, "&Tutorial", lambda: HelpWindow(window, "Tutorial").show())
        self.add(
            manual,
            "&About",
            lambda: QMessageBox.about(
                window, "Midship", f"Midship {VERSION}\nHull girder strength and reliability"
            ),
        )
        document.changed.connect(self._refresh)
        self._refresh()

    def add(
        self,
        menu: QMenu,
        text: str,
        slot: Callable[[], object],
        shortcut: str | QKeySequence.StandardKey = "",
    ) -> QAction:
        made = action(self.window, text, slot, shortcut)
        menu.addAction(made)
        return made

    def _choices(self, title: str, names: Iterable[str], choose: Callable[[str], None]) -> dict[str, QAction]:
        menu, group = self.view.addMenu(title), QActionGroup(self.window)
        actions = {name: self.add(menu, name, partial(choose, name)) for name in names}
        for each in actions.values():
            each.setCheckable(True)
            group.addAction(each)
        return actions

    def set_theme(self, name: str) -> None:
        QSettings().setValue("theme", name)
        apply_theme(name)
        self.document.changed.emit()

    def _list_recent(self) -> None:
        self.recent.clear()
        for name in recent_files():
            self.recent.addAction(name.replace("&", "&&"), partial(self.files.open_path, Path(name)))
        if self.recent.isEmpty():
            self.recent.addAction("No recent files").setEnabled(False)

    def _refresh(self) -> None:
        for each, verb, what in (
            (self.undo, "&Undo", self.document.undo_label),
            (self.redo, "&Redo", self.document.redo_label),
        ):
            each.setText(f"{verb} {what}".strip())
            each.setEnabled(bool(what))
        self.units[self.document.project.units].setChecked(True)
