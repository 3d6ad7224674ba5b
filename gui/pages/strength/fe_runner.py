"""Runs panels in the background, and puts each run into the project as it ends."""

import time
from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QObject, QSettings, Qt, Signal

from engine.errors import Progress
from engine.fe.panel import PanelJob, PanelRun
from gui.document import Document
from gui.jobs import Watch
from gui.slow_disks import promptly
from projects.solver.batch import estimated_seconds, run_panels
from projects.solver.calculix import find_solver, require_solver
from projects.tasks.task import Task

# The program belongs to the user's settings, so that opening a project can never choose one.
SOLVER_SETTING = "solver"
TELLING_FRACTION = 0.15  # of a batch, from which its own pace gives the time left


def chosen_solver() -> str:
    return str(QSettings().value(SOLVER_SETTING, ""))


def _run(
    jobs: tuple[PanelJob, ...], chosen: str, finished: Callable[[PanelRun], None], progress: Progress
) -> tuple[PanelRun, ...]:
    return run_panels(jobs, require_solver(chosen), progress, finished)


class PanelRunner(QObject):
    changed = Signal()
    _run_ended = Signal(int, object)

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self.document = document
        self.watch = Watch[tuple[PanelRun, ...]](document.runner, keep=False, external=True)
        self.solver = promptly(find_solver, chosen_solver())
        self.jobs: tuple[PanelJob, ...] = ()
        self.ended: set[PanelJob] = set()
        self._started = 0.0
        self._project_number = 0
        self._run_ended.connect(self._keep, Qt.ConnectionType.QueuedConnection)
        self.watch.changed.connect(self.changed)
        document.replaced.connect(self._leave_project)

    @property
    def is_running(self) -> bool:
        return self.watch.waiting

    @property
    def can_start(self) -> bool:
        return self.solver is not None and not self.is_running

    @property
    def fraction(self) -> float:
        return self.document.runner.fraction_of(self.watch)

    @property
    def seconds_left(self) -> float:
        fraction = self.fraction
        if fraction >= TELLING_FRACTION:
            return (time.monotonic() - self._started) * (1 - fraction) / fraction
        return self.estimate(self.jobs) * (1 - fraction)

    def estimate(self, jobs: Sequence[PanelJob]) -> float:
        return estimated_seconds(jobs, self.document.project.finite_elements.runs)

    def look_for_solver(self) -> None:
        self.solver = promptly(find_solver, chosen_solver())
        self.changed.emit()

    def choose_solver(self, path: str) -> None:
        """An empty path leaves it to the PATH."""
        QSettings().setValue(SOLVER_SETTING, path)
        self.look_for_solver()

    def start(self, jobs: Sequence[PanelJob]) -> None:
        if not jobs or not self.can_start:
            return
        self.jobs = tuple(jobs)
        self.ended = set()
        self._started = time.monotonic()
        finished = partial(self._run_ended.emit, self._project_number)
        self.watch.follow(Task(_run, (self.jobs, chosen_solver(), finished), "Finite elements"))

    def cancel(self) -> None:
        self.watch.cancel()
        self.document.runner.reconcile()

    def _leave_project(self) -> None:
        """The document has cancelled the batch. A run that is already on its way must not arrive."""
        self._project_number += 1

    def _keep(self, project_number: int, run: PanelRun) -> None:
        if project_number == self._project_number:
            self.ended.add(run.job)
            self.document.add_run(run)
