"""Sections from a yard's OCX model: read it in the background, then choose where to cut."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Generic

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QCheckBox, QDialog, QListWidget, QProgressBar, QWidget

from engine.errors import InputError, Progress, require, require_between
from engine.section.compartments import compartments_of
from engine.section.materials import Material
from engine.section.strakes import Section
from engine.ship import MAIN_PARTICULARS
from engine.units import MM
from gui.document import Document
from gui.drawing.canvas import SectionCanvas
from gui.drawing.space_layer import paint_fills
from gui.jobs import Result, Watch
from gui.pages.section.dialogs import DOUBLE_SIDED
from gui.pages.section.ocx_remarks import RemarkList
from gui.pages.section.ocx_slider import ShipSlider
from gui.widgets.basics import STRETCH, above, button, card, column, label, row, scrolling, show_message, tell
from gui.widgets.confirming import confirm_on_enter
from gui.widgets.form import Form
from projects.exchange.ocx.cutting import Cut
from projects.exchange.ocx.model import Model
from projects.exchange.ocx.places import Places, places_in
from projects.exchange.ocx.reading import read_model
from projects.exchange.ocx.review import Review, review_cut, ship_particulars
from projects.exchange.ocx.spans import SPANS
from projects.inputs.fields import Field, Flag, Number
from projects.inputs.scantlings import MaterialText
from projects.model.project import Project
from projects.tasks.task import Task
from projects.units import LENGTH, SIZE
from projects.views.section.drawing import ColourBy, strake_colouring

PROGRESS_MS = 100
_FIELDS = (
    Field("x", "Cut at x", Number(LENGTH), "Along the ship, in the model's own coordinates"),
    Field(
        "span",
        "Span",
        Number(SIZE),
        "Between web frames. Left empty, each strake takes the distance found in the model",
        None,
    ),
    Field(
        "steel",
        "Steel to use",
        MaterialText(),
        "A grade or a yield stress, where the file's is of no use",
        None,
    ),
    Field("mirror", "Mirror", Flag(), "The model holds one side of the ship, and the other is alike", False),
)


def import_ocx(parent: QWidget, document: Document, path: Path) -> None:
    """Returns at once. The sections that the user takes join the document's project as one edit."""
    ReadingDialog(parent, document, path).open()


def _read(path: Path, progress: Progress) -> tuple[Model, Places]:
    model = read_model(path, progress)
    return model, places_in(model)


class _WatchingDialog(QDialog, Generic[Result]):
    """Its background work ends when it closes."""

    def __init__(self, parent: QWidget, document: Document, title: str, *, quick: bool) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.document, self.watch = document, Watch[Result](document.runner, quick=quick, keep=False)
        # Queued, so that the watch is not removed while the runner goes through its watches.
        self.watch.changed.connect(self.follow_work, Qt.ConnectionType.QueuedConnection)
        self.finished.connect(self._stop)

    def follow_work(self) -> None:
        raise NotImplementedError

    def _stop(self) -> None:
        self.watch.changed.disconnect(self.follow_work)
        self.watch.forget()
        self.document.runner.watches.remove(self.watch)
        self.watch.deleteLater()


class ReadingDialog(_WatchingDialog[tuple[Model, Places]]):
    def __init__(self, parent: QWidget, document: Document, path: Path) -> None:
        super().__init__(parent, document, "Import an OCX model", quick=False)
        self._owner, self.bar = parent, QProgressBar(textVisible=False)
        self.cancel_button = button("Cancel", self.reject)
        self.bar.setMinimumWidth(360)
        self.setLayout(
            column(
                label(f"Reading {path.name}…"),
                self.bar,
                row(STRETCH, self.cancel_button),
                margin=14,
                spacing=10,
            )
        )
        timer = QTimer(self, interval=PROGRESS_MS)
        timer.timeout.connect(self._show_progress)
        self.finished.connect(timer.stop)
        timer.start()
        self.watch.follow(Task(_read, (path,), "Reading the OCX model"))

    def _show_progress(self) -> None:
        self.bar.setValue(round(100 * self.document.runner.fraction_of(self.watch)))

    def follow_work(self) -> None:
        if self.watch.waiting or not self.isVisible():
            return
        read, error = self.watch.fresh, self.watch.failure
        self.accept()
        if read:
            OcxDialog(self._owner, self.document, *read).open()
        elif error:
            tell(self._owner, "Cannot open the model", error)


@dataclass(frozen=True)
class _Choices:
    x: float
    span: float | None = None
    steel: Material | None = None
    mirror: bool = False


class _Preview(SectionCanvas):
    def paint_steel(self, painter: QPainter) -> None:
        paint_fills(painter, compartments_of(self.section.arrangement))
        super().paint_steel(painter)


class OcxDialog(_WatchingDialog[Review]):
    def __init__(self, parent: QWidget, document: Document, model: Model, places: Places) -> None:
        title = ", ".join(filter(None, (f"Import {model.name}", model.program, f"OCX {model.schema}")))
        super().__init__(parent, document, title, quick=True)
        self.model, self.choices, self.system = model, _Choices(places.first), document.project.units
        self.listed: list[Cut] = []
        self.slider = ShipSlider(model.extent, places, self.system)
        self.preview, self.remarks = _Preview(), RemarkList()
        self.accept_button = button("Import this section", self._finish, "primary")
        self.message = label(role="error", wrap=True)
        views = above(
            (card("", self.preview, self.slider), 430),
            (card("What was left out or assumed", self.remarks), 210),
        )
        buttons = row(self.message, button("Cancel", self.reject), self.accept_button)
        buttons.setStretch(0, 1)
        self.setLayout(column(row(self._side(), views), buttons, margin=10))
        self.resize(1120, 640)
        confirm_on_enter(self, self.accept_button)
        self.slider.chosen.connect(lambda x: self._choose(_FIELDS[0], x))
        self._choose(_FIELDS[0], places.first)
        self.slider.setFocus()

    def _side(self) -> QWidget:
        self.form = Form(self.document, _FIELDS, lambda: [self.choices], self._choose)
        self.form.show_only(lambda key: key not in ("steel", "mirror"))
        self.question, self.properties = label(role="note-warning", wrap=True), label(wrap=True)
        self.question.hide()
        self.list = QListWidget()
        self.list.setAccessibleName("Sections to import")
        self.list.setFixedHeight(72)
        self.list.currentRowChanged.connect(self._show_buttons)
        self.add_button = button("Add this cut", self._add, tip="To import several sections at once")
        self.remove_button = button("Remove", self._remove)
        particulars = self.model.particulars.described(self.system)
        self.take_particulars = QCheckBox("Take the ship's particulars too")
        self.take_particulars.setEnabled(bool(particulars))
        self.take_particulars.setChecked(bool(particulars) and not self.document.project.ship.length)
        self.kept_particulars = label(role="note-warning", wrap=True)
        self.take_particulars.toggled.connect(self._show_kept_particulars)
        document = self.document
        is_example = bool(document.project.ship.length) and not document.path and not document.undo_label
        is_example &= not document.modified
        self.start_anew = QCheckBox("Start a new project, in place of the example")
        self.start_anew.toggled.connect(self._follow_start_anew)
        self.start_anew.setChecked(is_example)
        if not is_example:
            self.start_anew.hide()
        side = scrolling(
            card("", self.form, self.question, self.properties),
            card("Several sections", self.list, row(self.add_button, self.remove_button)),
            card(
                "",
                self.start_anew,
                self.take_particulars,
                self.kept_particulars,
                label("\n".join(particulars) or "The file has none.", "muted", wrap=True),
            ),
            STRETCH,
        )
        side.setFixedWidth(330)
        self._show_kept_particulars()
        return side

    def _follow_start_anew(self, is_new: bool) -> None:
        self.take_particulars.setChecked(is_new and self.take_particulars.isEnabled())
        self._show_kept_particulars()

    def _show_kept_particulars(self) -> None:
        """The open project may be another ship's, such as the example."""
        ship = self.document.project.ship
        taken = self.model.particulars.values if self.take_particulars.isChecked() else {}
        kept = [key.replace("_", " ") for key in MAIN_PARTICULARS if getattr(ship, key) and key not in taken]
        text = (
            f"The sections are checked with the open project's {', '.join([*kept, 'loads'])}. "
            "If that is another ship, start a new project first."
        )
        show_message(self.kept_particulars, text if ship.length and not self.start_anew.isChecked() else "")

    def _choose(self, field: Field, value: Any) -> None:
        if field.key == "span":
            require_between(value, *SPANS, "span", "mm", MM)
        if field.key == "x":
            aft, fore = (self.document.context.show(end, LENGTH) for end in self.model.extent)
            is_inside = self.model.extent[0] - MM <= value <= self.model.extent[1] + MM
            require(is_inside, f"The model runs from {aft} to {fore} {LENGTH.unit(self.system)}.")
            self.slider.show_place(value)
        self.choices = replace(self.choices, **{field.key: value})
        self.form.refresh()
        # A cut under way is left to finish, so that the drawing keeps up with a drag.
        if not self.watch.waiting:
            self.watch.follow(self._task())
        self._show_buttons()

    def _task(self) -> Task[Review]:
        return Task(
            review_cut,
            (self.model, self.choices.x, self.choices.span, self.choices.steel, self.choices.mirror),
        )

    def follow_work(self) -> None:
        if self.watch.waiting or self.watch.task is None:
            return
        self._show(self.watch.fresh)
        self.watch.follow(self._task())
        self._show_buttons()

    def _show(self, review: Review | None) -> None:
        section = review.cut.section if review else Section()
        self.preview.show_section(
            section, self.system, strake_colouring(section, ColourBy.THICKNESS, self.system)
        )
        self.remarks.show_remarks(review.remarks if review else self.model.remarks)
        self.message.setText(self.watch.error)
        self.properties.setText("\n".join(review.described(self.system)) if review else "")
        if review is None:
            return
        questions = review.cut.questions
        is_asked = {"steel": bool(questions or self.choices.steel), "mirror": review.cut.is_half}
        self.form.show_only(lambda key: is_asked.get(key, True))
        asked = [*questions, "Which steel is it?"] if questions and not self.choices.steel else []
        if review.cut.is_half and not self.choices.mirror:
            asked.append("This is only one side of a ship. Tick Mirror if the other is alike.")
        show_message(self.question, " ".join(asked))
        spans = [strake.span for strake in section.strakes]
        ends = dict.fromkeys(self.document.context.show(span, SIZE) for span in (min(spans), max(spans)))
        self.form.entry("span").setPlaceholderText(f"{' to '.join(ends)}, proposed")

    def _ready_cut(self) -> Cut | None:
        """The cut in view, if it is that of the present choices and no question is open."""
        review = self.watch.fresh if self.watch.task == self._task() else None
        return review.cut if review and (self.choices.steel or not review.cut.questions) else None

    def _show_buttons(self) -> None:
        count, is_ready = len(self.listed), self._ready_cut() is not None
        self.add_button.setEnabled(is_ready)
        self.remove_button.setEnabled(self.list.currentRow() >= 0)
        self.accept_button.setEnabled(is_ready or bool(count))
        listed = f"Import the {count} listed sections" if count > 1 else "Import the listed section"
        self.accept_button.setText(listed if count else "Import this section")

    def _add(self) -> None:
        if cut := self._ready_cut():
            self._show_list([*(each for each in self.listed if each.x != cut.x), cut])

    def _remove(self) -> None:
        self._show_list([cut for index, cut in enumerate(self.listed) if index != self.list.currentRow()])

    def _show_list(self, cuts: list[Cut]) -> None:
        self.listed = sorted(cuts, key=lambda cut: cut.x)
        self.list.clear()
        for cut in self.listed:
            place = f"x = {self.document.context.show(cut.x, LENGTH)} {LENGTH.unit(self.system)}"
            position = "" if cut.position is None else f", {cut.position:.3f} L"
            self.list.addItem(f"{place}{position}, {len(cut.section.strakes)} strakes")
        self.slider.taken = [cut.x for cut in self.listed]
        self.slider.update()
        self._show_buttons()

    def _finish(self) -> None:
        cuts = self.listed or list(filter(None, [self._ready_cut()]))
        particulars = ship_particulars(self.model, cuts) if self.take_particulars.isChecked() else {}
        if self.start_anew.isChecked():
            self.document.open(Project(units=self.system))
        try:
            _add_sections(self.document, [cut.section for cut in cuts], particulars)
        except InputError as error:
            self.message.setText(str(error))
        else:
            self.accept()


def _add_sections(document: Document, new: Sequence[Section], particulars: dict[str, Any]) -> None:
    """They take the place of an empty section in view."""
    project = document.project
    sections = [each for each in project.sections if each.strakes or each is not document.section]
    first = len(sections)
    for section in new:
        is_taken = any(each.name == section.name for each in sections)
        sections.append(
            replace(section, name=f"{section.name} ({len(sections) + 1})") if is_taken else section
        )
    ship = replace(project.ship, **particulars)
    if ship.kind != project.ship.kind:  # as when a type is chosen for a new project
        ship = replace(ship, double_side=ship.kind in DOUBLE_SIDED)
    document.commit(replace(project, sections=tuple(sections), ship=ship), "import from an OCX model")
    document.select([])
    document.show_section(first)
    document.switched.emit()
