"""New, open, save and the list of recent files."""

from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QApplication, QWidget

from engine.errors import InputError
from engine.rules.additions import with_additions
from engine.rules.criteria import Criteria
from engine.section.strakes import Section, Strake
from engine.ship import Ship
from gui.document import Document
from gui.new_project import NewProjectDialog
from gui.pages.section.ocx_dialog import import_ocx
from gui.section_sources import import_drawing, import_table
from gui.widgets.basics import Answer, ask, tell
from gui.widgets.file_dialogs import ask_open_path, ask_save_path
from gui.widgets.import_dialog import ImportDialog, show_import_notes
from projects.examples import TANKERS_EXAMPLE, example_project
from projects.exchange.ocx.xml_stream import is_ocx
from projects.exchange.problems.problem_file import read_analysis
from projects.exchange.sections import is_drawing, read_section_with_notes
from projects.exchange.tables.grids import WORKBOOK_SUFFIXES, Grid, read_grids
from projects.exchange.tables.reader import fitting_sheets
from projects.files import ReadOnlyError, disk_state
from projects.inputs.fields import Context
from projects.inputs.strakes import STRAKES
from projects.model.project import Project
from projects.store.project_file import is_project_file, load_with_results, save_project

RECENT_FILES = 8
PROJECT_FILES = "Midship projects (*.h5)"
OPENABLE_FILES = (
    "Projects, sections and OCX models "
    "(*.h5 *.hdf5 *.csv *.xlsx *.xlsm *.ods *.txt *.tsv *.dxf *.toml *.3docx *.ocx *.xml)"
)


def recent_files() -> list[str]:
    stored = QSettings().value("recent") or []
    return [stored] if isinstance(stored, str) else list(stored)  # type: ignore[call-overload]


class FileActions:
    def __init__(self, window: QWidget, document: Document) -> None:
        self.window, self.document = window, document

    def _finish_typing(self) -> None:
        """Take in an entry that is still being typed."""
        if (focused := QApplication.focusWidget()) is not None:
            focused.clearFocus()
            self.window.setFocus()

    def may_discard(self) -> bool:
        self._finish_typing()
        if not self.document.modified:
            return True
        question = f"Save the changes to {self.document.project.ship.name or 'this project'}?"
        answer = ask(self.window, "Unsaved changes", question, [Answer.SAVE, Answer.DISCARD, Answer.CANCEL])
        return self.save() if answer == Answer.SAVE else answer == Answer.DISCARD

    def new(self) -> None:
        if self.may_discard():
            NewProjectDialog(self.window, self.document).open()

    def open_example(self, name: str) -> None:
        if self.may_discard():
            self.document.open(example_project(name))
            if name == TANKERS_EXAMPLE:
                self.document.message.emit(
                    "The five tankers are under Calibration, Tanker fleet; each is also an "
                    "analysis under Reliability."
                )

    def open(self) -> None:
        if path := ask_open_path(self.window, "Open", OPENABLE_FILES):
            self.open_path(path)

    def open_path(self, path: Path) -> None:
        try:
            if is_project_file(path):
                # Asked first: the answer may save over the very file that is being opened.
                if self.may_discard():
                    state = disk_state(path)  # first, so that a save during the reading counts as a change
                    project, results = load_with_results(path)
                    self.document.open(project, path.absolute(), results, state=state)
                    self._remember(path)
            elif is_ocx(path):
                import_ocx(self.window, self.document, path)
            elif path.suffix.lower() == ".toml":
                self.document.add_analysis(read_analysis(path))
                self.document.message.emit("The problem is under Reliability, Own analyses.")
            else:
                self._open_section(path)
        except InputError as error:
            tell(self.window, "Cannot open the file", str(error))

    def _open_section(self, path: Path) -> None:
        """A clean file opens as a new project. Any other goes through a preview, into the present one."""
        if path.suffix.lower() in WORKBOOK_SUFFIXES:
            grids = read_grids(path)
            if len(fitting_sheets(grids, STRAKES)) > 1:
                self._choose_sheet(path, grids)
                return
        try:
            section, notes = read_section_with_notes(path)
        except InputError:
            self._preview(path)
            return
        if self._open_as_project(section, path):
            show_import_notes(self.window, path, notes)

    def _open_as_project(self, section: Section, path: Path) -> bool:
        if not self.may_discard():
            return False
        self.document.open(Project(sections=(section,), units=self.document.project.units))
        self._remember(path)
        return True

    def _choose_sheet(self, path: Path, grids: list[Grid]) -> None:
        def take(strakes: tuple[Strake, ...], append: bool) -> None:
            self._open_as_project(with_additions(Section(path.stem, strakes), Ship(), Criteria()), path)

        dialog = ImportDialog(self.window, grids, STRAKES, Context(), take)
        dialog.setWindowTitle(f"Open {path.name}: which sheet?")
        dialog.accept_button.setText("Open this sheet")
        dialog.sheet.setFocus()
        dialog.open()

    def _preview(self, path: Path) -> None:
        preview = import_drawing if is_drawing(path) else import_table
        preview(self.window, self.document, path)

    def save(self) -> bool:
        if self.document.path and self.document.changed_on_disk:
            question = (
                f"{self.document.path.name} has changed on disk since you opened it. Saving would lose "
                "those changes."
            )
            answers = [Answer.SAVE_AS, Answer.OVERWRITE, Answer.CANCEL]
            answer = ask(self.window, "The file has changed", question, answers)
            if answer != Answer.OVERWRITE:
                return answer != Answer.CANCEL and self.save_as()
        return self._save_to(self.document.path) if self.document.path else self.save_as()

    def save_as(self) -> bool:
        stem = self.document.path.stem if self.document.path else self.document.project.ship.name
        path = ask_save_path(self.window, "Save as", stem, PROJECT_FILES)
        return path is not None and self._save_to(path)

    def _save_to(self, path: Path) -> bool:
        self._finish_typing()
        document = self.document
        try:
            save_project(document.project, path, document.runner.results.for_saving(document.project))
        except ReadOnlyError as error:
            answer = ask(self.window, "Not saved", str(error), [Answer.SAVE_AS, Answer.CANCEL])
            return answer == Answer.SAVE_AS and self.save_as()
        except InputError as error:
            tell(
                self.window, "Not saved", f"{error}\nYour work is still open. Try Save as, to another place."
            )
            return False
        document.mark_saved(path.absolute())
        document.message.emit(f"Saved {path.name}")
        self._remember(path)
        return True

    def _remember(self, path: Path) -> None:
        QSettings().setValue(
            "recent", list(dict.fromkeys([str(path.absolute()), *recent_files()]))[:RECENT_FILES]
        )
