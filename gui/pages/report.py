"""The Report page: its title and chapters, a preview, and export."""

from functools import partial
from pathlib import Path

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QWidget

from engine.errors import InputError
from gui.document import Document
from gui.jobs import Watch
from gui.widgets.basics import (
    STRETCH,
    button,
    card,
    column,
    holder,
    inputs_beside,
    label,
    row,
    show_message,
    tell,
)
from gui.widgets.file_dialogs import ask_open_path, ask_save_path
from gui.widgets.form import Form
from gui.widgets.greying import grey_out
from gui.widgets.page_preview import PagePreview
from projects.files import read_bytes
from projects.inputs.field_table import fields_of
from projects.model.report_settings import CHAPTERS
from projects.report.logo import MAX_LOGO_SIZE, encode_logo
from projects.report.writing import preview_pages, write_report
from projects.tasks.task import Task

FORMATS = {"PDF": "PDF (*.pdf)", "Word": "Word (*.docx)", "Excel": "Excel (*.xlsx)"}


class ReportPage(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self.form = document, Form.at(document, "report", fields_of("report"))
        self.preview = Watch[list[bytes]](document.runner, keep=False)
        self.export = Watch[object](document.runner, keep=False, exports=True)
        self._shown: list[bytes] | None = None
        self._exported = Path()
        self.boxes = {key: QCheckBox(title) for key, title in CHAPTERS.items()}
        self.short = QCheckBox("Short form, of about four pages")
        self.short.setToolTip(
            "The verdict, what is missing or not checked, the governing checks and every "
            "adverse finding. Excel always has every number."
        )
        self.choose_logo = button("Choose a logo…", self._choose_logo)
        self.remove_logo = button(
            "Remove it", lambda: document.set_value("report.logo", "", "remove the logo")
        )
        self.buttons = {
            name: button(f"{name}…", partial(self._export, filters), "primary" if name == "PDF" else "")
            for name, filters in FORMATS.items()
        }
        self.status = label(role="muted", wrap=True)
        self.written = label(role="muted", wrap=True)
        self.pages = PagePreview()
        self.retry = button("Make the preview", self.preview.start)
        always = label(
            "The verdict and the assumptions are always printed. A chapter with nothing to say is left out.",
            "muted",
            wrap=True,
        )
        inputs = (
            card("Export", self.short, row(*self.buttons.values()), self.written),
            card("First page", self.form, row(self.choose_logo, self.remove_logo)),
            card("Chapters", *self.boxes.values(), always),
        )
        header = row(self.retry, self.status)
        header.setStretch(1, 1)
        self.setLayout(column(inputs_beside(holder(column(header, self.pages)), *inputs, STRETCH, width=355)))
        self.written.hide()
        for key, box in self.boxes.items():
            box.clicked.connect(partial(self._choose, key))
        self.short.clicked.connect(self._choose_form)
        self.preview.changed.connect(self._show_preview)
        self.export.changed.connect(self._show_export)
        document.changed.connect(self.refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def refresh(self) -> None:
        project = self.document.project
        for key, box in self.boxes.items():
            box.setChecked(key in project.report.chapters)
        self.short.setChecked(project.report.short)
        self.remove_logo.setEnabled(bool(project.report.logo))
        self.preview.follow(
            Task(preview_pages, (project, self.document.runner.results), "Preview of the report"),
            start=self.isVisible(),
        )

    def _choose(self, key: str, *_: bool) -> None:
        chosen = set(self.document.project.report.chapters) ^ {key}
        self.document.set_value(
            "report.chapters", tuple(each for each in CHAPTERS if each in chosen), "choose chapters"
        )

    def _choose_form(self, *_: bool) -> None:
        self.document.set_value("report.short", self.short.isChecked(), "choose the report's form")

    def _choose_logo(self) -> None:
        if path := ask_open_path(self, "Choose a logo", "Pictures (*.png *.jpg *.jpeg)"):
            try:
                self.document.set_value(
                    "report.logo", encode_logo(read_bytes(path, MAX_LOGO_SIZE)), "choose a logo"
                )
            except InputError as error:
                tell(self, "Cannot use the logo", str(error))

    def _show_preview(self) -> None:
        watch, pages = self.preview, self.preview.result
        show_message(
            self.status,
            watch.error
            or ("Computing and setting the report…" if watch.waiting else f"{len(pages or ())} pages"),
        )
        self.retry.setVisible(watch.cancelled)
        grey_out(self.pages, watch.stale)
        if pages is not self._shown:
            self._shown = pages
            self.pages.show_pages(pages or ())

    def _export(self, filters: str) -> None:
        project = self.document.project
        if path := ask_save_path(self, "Export the report", project.ship.name, filters):
            self._exported = path
            self.export.forget()
            self.export.follow(
                Task(write_report, (project, path, self.document.runner.results), "Writing the report")
            )

    def _show_export(self) -> None:
        watch, path = self.export, self._exported
        for each in self.buttons.values():
            each.setEnabled(not watch.waiting)
        text = f"Writing {path.name}…" if watch.waiting else watch.error or f"Wrote {path}"
        show_message(self.written, text if watch.task else "")
        if watch.failure:
            tell(self, "The report was not written", watch.error)
