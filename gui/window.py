"""The frame: the list of pages, the result strip, and the progress of background work."""

from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSettings, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QLineEdit, QListWidget, QMainWindow, QWidget

from engine.open_items import OpenItem
from engine.rules.check import Kind
from gui.disk_watch import DiskWatch
from gui.document import Document
from gui.errors import ErrorReporter
from gui.file_actions import FileActions
from gui.jobs import Watch
from gui.menus import Menus
from gui.page_stack import PageStack
from gui.progress_bar import ProgressBar
from gui.recovery import Recovery
from gui.strip import Strip
from gui.widgets.basics import Answer, ask, button, column, holder, label, row
from projects.inputs.places import place_of
from projects.model.project import Project

# A page's class is imported when the page is first shown, which keeps the start quick.
PAGES = {
    "Ship": "gui.pages.ship:ShipPage",
    "Section": "gui.pages.section.page:SectionPage",
    "Strength": "gui.pages.strength.page:StrengthPage",
    "Loads": "gui.pages.loads:LoadsPage",
    "Checks": "gui.pages.checks:ChecksPage",
    "Reliability": "gui.pages.reliability.page:ReliabilityPage",
    "Calibration": "gui.pages.calibration:CalibrationPage",
    "Service life": "gui.pages.service_life:ServiceLifePage",
    "Report": "gui.pages.report:ReportPage",
}
FIRST_PAGE = "Section"
MESSAGE_MS = 15_000


class MainWindow(QMainWindow):
    def __init__(self, project: Project) -> None:
        super().__init__()
        self.document = Document(project, self)
        self._awaited: Watch[object] | None = None
        self.files = FileActions(self, self.document)
        self.recovery, self.errors = Recovery(self, self.document), ErrorReporter(self)
        self.document.runner.crashed.connect(self.errors.raised)
        self.menus = Menus(self, self.document, self.files)
        self.strip = Strip(self.document)
        self.page_list = QListWidget()
        self.stack = PageStack(self.document, PAGES)
        self.page_list.setObjectName("pages")
        self.page_list.addItems(list(PAGES))
        self.page_list.setFixedWidth(124)
        self.page_list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.page_list.currentTextChanged.connect(self.show_page)
        for number, name in enumerate(PAGES, 1):
            self.menus.add(self.menus.view, name, partial(self.show_page, name), f"Ctrl+{number}")
        layout = row(self.page_list, column(self.strip, self._disk_warning(), self.stack), spacing=2)
        layout.setContentsMargins(2, 2, 8, 0)
        self.setCentralWidget(holder(layout))
        self._add_progress()
        self.setAcceptDrops(True)
        self.resize(1360, 720)
        self.document.changed.connect(self._show_title)
        self.document.message.connect(lambda text: self.statusBar().showMessage(text, MESSAGE_MS))
        self.document.input_wanted.connect(self._show_input)
        self.document.page_wanted.connect(self._show_tab)
        self.document.checks_wanted.connect(self._show_checks)
        self.document.drawing_wanted.connect(self._show_drawing)
        self.strip.tiles["checks"].clicked.connect(lambda: self.show_page("Checks").setCurrentIndex(0))
        self._show_title()
        self.show_page(FIRST_PAGE)

    def show_page(self, name: str) -> Any:
        page = self.stack.show_page(name)
        self.page_list.setCurrentRow(list(PAGES).index(name))
        return page

    def _show_tab(self, name: str, tab: str) -> None:
        self.show_page(name)
        self.stack.open_tab(tab)

    def _show_checks(self, kind: Kind) -> None:
        page = self.show_page("Checks")
        page.setCurrentIndex(0)
        page.explorer.show_kind(kind)

    def _show_drawing(self) -> None:
        page = self.show_page("Section")
        self.stack.uncover()
        page.canvas.setFocus()

    def _show_input(self, item: OpenItem) -> None:
        self.show_page(place_of(item.field).page).reveal(item.field, item.rows, item.column)
        if isinstance(editor := self.focusWidget(), QLineEdit):
            editor.selectAll()
        self.document.message.emit(item.text)

    def _disk_warning(self) -> QWidget:
        text = label("⚠  Something else has changed this project's file on disk.", "note-warning")
        self.reload = button("Open that version", lambda: self.files.open_path(self.document.path or Path()))
        layout = row(text, self.reload, button("Save mine as…", self.files.save_as))
        layout.setStretch(0, 1)
        self.disk_warning, self.disk_watch = holder(layout), DiskWatch(self.document, self)
        self.disk_warning.hide()
        self.disk_watch.differs.connect(self.disk_warning.setVisible)
        return self.disk_warning

    def _add_progress(self) -> None:
        self.progress = ProgressBar(self.document.runner)
        self.statusBar().addPermanentWidget(self.progress)
        self.statusBar().setFixedHeight(self.progress.sizeHint().height() + 2)
        self.progress.hide()

    def _show_title(self) -> None:
        document = self.document
        names = [document.project.ship.name, document.path.name if document.path else "", "Midship"]
        self.setWindowTitle(
            ("• " if document.modified else "") + " – ".join(filter(None, names)).replace("[*]", "[*][*]")
        )

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        path = next(Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile())
        QTimer.singleShot(0, self, lambda: self.files.open_path(path))

    def _may_abandon_export(self) -> bool:
        export = next((each for each in self.document.runner.watches if each.exports and each.waiting), None)
        if export is None:
            return True
        answers = [Answer.WAIT, Answer.ABANDON, Answer.CANCEL]
        answer = ask(self, "Export in progress", "The report is still being written.", answers)
        self._awaited = export if answer == Answer.WAIT else None
        if answer == Answer.WAIT:
            export.changed.connect(self._close_after_export, Qt.ConnectionType.UniqueConnection)
            self._close_after_export()  # it may have ended while the question was open
        return answer == Answer.ABANDON

    def _close_after_export(self) -> None:
        """After a failure the window stays, so that the export can be tried again."""
        export = self._awaited
        if export is not None and not export.waiting:
            self._awaited = None
            if not export.error:
                QTimer.singleShot(0, self, self.close)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self._may_abandon_export() or not self.files.may_discard():
            event.ignore()
            return
        QSettings().setValue("geometry", self.saveGeometry())
        self.hide()
        self.recovery.close()
        self.document.runner.shut_down()
