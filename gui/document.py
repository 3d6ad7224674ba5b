"""The open project: its undo history, its file, and what is selected in it."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Signal

from engine.fe.panel import PanelRun
from engine.keeping import forget
from engine.open_items import OpenItem
from engine.rules.verdict import ShipVerdict
from engine.section.arrangement import Arrangement
from engine.section.materials import Material
from engine.section.strakes import Section, Strake
from gui.jobs import JobRunner, Result, Watch
from projects.files import DiskState, disk_state
from projects.inputs.fields import Context, with_value
from projects.model.analysis import Analysis
from projects.model.project import Project
from projects.tasks.checks import shown_verdict_task
from projects.tasks.indices import SectionIndices, indices_task
from projects.tasks.results import Results
from projects.tasks.strength import Strength, strength_task
from projects.tasks.task import Task

UNDO_DEPTH = 1000
SPARE_ARRANGEMENTS = 4


class _Step(NamedTuple):
    project: Project
    label: str
    section_index: int
    analysis_index: int


class Document(QObject):
    changed = Signal()
    selection_changed = Signal()
    replaced = Signal()
    switched = Signal()
    message = Signal(str)
    input_wanted = Signal(object)  # an `OpenItem`, whose field the window should show
    page_wanted = Signal(str, str)  # a page, and the title of its tab or ""
    checks_wanted = Signal(object)  # a `Kind` of check
    drawing_wanted = Signal()  # the Section page's drawing, even if it is empty

    def __init__(self, project: Project, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.runner = JobRunner(self)
        self.strength = Watch[Strength](self.runner, quick=True)
        self.verdict = Watch[ShipVerdict](self.runner, quick=True)
        self.indices = Watch[SectionIndices](self.runner)
        self.project, self.section_index = project, 0
        self.analysis_index = 0
        self.saved: Project | None = project
        self.path: Path | None = None
        self.disk_state: DiskState = None
        self.selection: tuple[int, ...] = ()
        self._undo: list[_Step] = []
        self._redo: list[_Step] = []
        self._gesture: object = None
        self._arrangements: list[Arrangement] = []  # those with results, the latest last
        self._announce()

    @property
    def section(self) -> Section | None:
        return self.project.sections[self.section_index] if self.project.sections else None

    @property
    def strakes(self) -> tuple[Strake, ...]:
        return self.section.strakes if self.section else ()

    @property
    def analysis(self) -> Analysis | None:
        return self.project.analyses[self.analysis_index] if self.project.analyses else None

    def section_task(self, task: Callable[..., Task[Result] | None], *more: object) -> Task[Result] | None:
        """A task for the project and the section in view, if there is one."""
        return task(self.project, self.section, *more) if self.section else None

    def analysis_path(self, rest: str = "") -> str | None:
        return f"analyses.{self.analysis_index}{rest}" if self.analysis else None

    @property
    def modified(self) -> bool:
        return self.project != self.saved

    @property
    def context(self) -> Context:
        in_use = (
            material for strake in self.strakes for material in (strake.material, strake.stiffener_material)
        )
        materials: dict[Material, None] = dict.fromkeys([*self.project.materials, *in_use])
        return Context(self.project.units, materials=tuple(materials))

    @property
    def gesture(self) -> object:
        """The drag that made the last edit, if one did."""
        return self._gesture

    @property
    def undo_label(self) -> str:
        return self._undo[-1].label if self._undo else ""

    @property
    def redo_label(self) -> str:
        return self._redo[-1].label if self._redo else ""

    def open(
        self,
        project: Project,
        path: Path | None = None,
        results: dict[str, object] | None = None,
        *,
        modified: bool = False,
        state: DiskState = None,
    ) -> None:
        """`state` is the file's when the project was read from it. Without one, saving over it asks first."""
        for watch in self.runner.watches:
            if not watch.exports:
                watch.forget()
        self.runner.results = Results(results)
        self.disk_state = state
        self.project, self.saved, self.path = project, None if modified else project, path
        self.section_index, self.analysis_index, self.selection = 0, 0, ()
        self._undo.clear()
        self._redo.clear()
        self._gesture = None
        self.replaced.emit()
        self._announce()

    @property
    def changed_on_disk(self) -> bool:
        """Whether something else has written the project's file since it was opened or saved."""
        return disk_state(self.path) not in (None, self.disk_state)

    def mark_saved(self, path: Path) -> None:
        self.path, self.saved, self.disk_state = path, self.project, disk_state(path)
        self.changed.emit()

    def commit(self, project: Project, label: str, gesture: object = None) -> None:
        """Make an edit. Edits of one `gesture`, such as a drag, undo as one."""
        if project == self.project:
            return
        if gesture is None or gesture is not self._gesture or not self._undo:
            self._undo.append(_Step(self.project, label, self.section_index, self.analysis_index))
            del self._undo[:-UNDO_DEPTH]
        self._redo.clear()
        self._leave_for(project)
        self._gesture = gesture
        self._announce()

    def add_run(self, run: PanelRun) -> None:
        """A run changes the project but is no edit: undo and redo keep it."""
        self.project = replace(self.project, finite_elements=self.project.finite_elements.with_runs([run]))
        self._announce()

    def set_value(self, path: str, value: object, label: str) -> None:
        self.commit(with_value(self.project, path, value), label)

    def set_strakes(self, strakes: Iterable[Strake], label: str, gesture: object = None) -> None:
        sections = self.project.sections or (Section(),)
        changed = with_value(sections, f"{self.section_index}.strakes", tuple(strakes))
        self.commit(replace(self.project, sections=changed), label, gesture)

    def add_section(self, section: Section, label: str, particulars: dict[str, Any] | None = None) -> None:
        """A drawn section takes the place of an empty one in view."""
        sections, index = list(self.project.sections), len(self.project.sections)
        if section.strakes and self.section and not self.strakes:
            index, section = self.section_index, replace(self.section, strakes=section.strakes)
        elif section.name in [each.name for each in sections]:
            section = replace(section, name=f"{section.name} {index + 1}")
        sections[index : index + 1] = [section]
        self.commit(
            replace(
                self.project, sections=tuple(sections), ship=replace(self.project.ship, **(particulars or {}))
            ),
            label,
        )
        self.show_section(index)
        self.switched.emit()

    def add_analysis(self, analysis: Analysis) -> None:
        self.set_value("analyses", (*self.project.analyses, analysis), "add an analysis")
        self.show_analysis(len(self.project.analyses) - 1)

    def show_analysis(self, index: int) -> None:
        self.analysis_index = index
        self._announce()

    def undo(self) -> None:
        self._travel(self._undo, self._redo)

    def redo(self) -> None:
        self._travel(self._redo, self._undo)

    def show_section(self, index: int) -> None:
        if index != self.section_index and 0 <= index < len(self.project.sections):
            self.section_index, self.selection = index, ()
            for watch in self.runner.watches:
                if watch.keep and watch is not self.verdict:
                    watch.forget()
            self._announce()

    def lead_to(self, item: OpenItem) -> None:
        """Show the input that would complete an open item of the verdict."""
        if item.section is not None:
            self.show_section(item.section)
        self.input_wanted.emit(item)

    def select(self, strakes: Iterable[int]) -> None:
        selection = tuple(sorted({index for index in strakes if 0 <= index < len(self.strakes)}))
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit()

    def _travel(self, source: list[_Step], target: list[_Step]) -> None:
        if source:
            step = source.pop()
            target.append(step._replace(project=self.project))
            self._leave_for(
                with_value(step.project, "finite_elements.runs", self.project.finite_elements.runs)
            )
            self.section_index = step.section_index
            self.analysis_index = step.analysis_index
            self._gesture = None
            self._announce()

    def _leave_for(self, project: Project) -> None:
        """The history keeps inputs only, and not what was worked out from their arrangements and loads."""
        in_use = {section.arrangement for section in project.sections}
        for arrangement in {section.arrangement for section in self.project.sections} - in_use:
            forget(arrangement)
        if project.loads is not self.project.loads or project.ship is not self.project.ship:
            forget(self.project.loads)
        self.project = project

    def _free_old_arrangements(self) -> None:
        """The undo history holds on to every section, and with it to all that was worked out from it."""
        present = [section.arrangement for section in self.project.sections]
        past = [each for each in self._arrangements if each not in present]
        for each in past[:-SPARE_ARRANGEMENTS]:
            forget(each)
        self._arrangements = past[-SPARE_ARRANGEMENTS:] + present

    def _announce(self) -> None:
        self._free_old_arrangements()
        self.section_index = max(0, min(self.section_index, len(self.project.sections) - 1))
        self.analysis_index = max(0, min(self.analysis_index, len(self.project.analyses) - 1))
        self.selection = tuple(index for index in self.selection if index < len(self.strakes))
        self.strength.follow(self.section_task(strength_task))
        # During a drag the checks wait for a pause, so that they do not hold up the drawing.
        self.verdict.quick = self._gesture is None
        self.verdict.follow(shown_verdict_task(self.project))
        self.indices.follow(self.section_task(indices_task))
        self.changed.emit()
