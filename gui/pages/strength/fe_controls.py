"""The cards that start and stop a section's runs, set their inputs, and find the solver."""

from collections.abc import Sequence

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar, QWidget

from engine.fe.panel import PanelJob
from engine.fe.section_study import SecondOpinion
from engine.parallel import core_count
from gui.document import Document
from gui.jobs import CANCELLED
from gui.pages.strength.fe_runner import PanelRunner, chosen_solver
from gui.widgets.basics import STRETCH, button, card, column, label, row, show_message, tooltip
from gui.widgets.file_dialogs import ask_open_path
from gui.widgets.form import Form
from projects.inputs.finite_elements import FE_FIELDS
from projects.solver.calculix import HOW_TO_GET, find_solver
from projects.views.strength.fe_section import amplitude_texts, count_of_panels, coverage, duration

PROGRESS_MS = 250
NO_SOLVER = "Running a panel needs CalculiX's ccx, a free program. Stored results show without it."


class RunCard(QWidget):
    def __init__(self, runner: PanelRunner) -> None:
        super().__init__()
        self.runner = runner
        self.opinion: SecondOpinion | None = None
        self.run_button = button(
            "", lambda: runner.start(self._missing), "primary", "Those not yet run with the present inputs"
        )
        self.again_button = button("", lambda: runner.start(self._failed))
        self.cancel_button = button("Cancel", runner.cancel, tip="Finished runs are kept")
        self.progress = QProgressBar(textVisible=False)
        self.status = label(role="muted", wrap=True)
        self.coverage = label(wrap=True)
        self.problem = label(role="note-error", wrap=True)
        buttons = self.run_button, self.again_button, self.cancel_button
        self.setLayout(
            column(card("The section", *buttons, self.progress, self.status, self.problem, self.coverage))
        )
        self._timer = QTimer(self, interval=PROGRESS_MS)
        self._timer.timeout.connect(self._show_progress)

    @property
    def _missing(self) -> list[PanelJob]:
        return [panel.job for panel in self.opinion.missing] if self.opinion else []

    @property
    def _failed(self) -> list[PanelJob]:
        return [panel.job for panel in self.opinion.failed] if self.opinion else []

    def show_opinion(self, opinion: SecondOpinion | None, *, is_fresh: bool) -> None:
        self.opinion = opinion
        runner = self.runner
        missing = self._missing
        self.run_button.setText(f"Run {count_of_panels(len(missing))}" if missing else "Nothing left to run")
        self.run_button.setEnabled(is_fresh and runner.can_start and bool(missing))
        self.run_button.setVisible(not runner.is_running)
        self.again_button.setText(f"Run {len(self._failed)} failed again")
        self.again_button.setEnabled(is_fresh and runner.can_start)
        self.again_button.setVisible(bool(self._failed) and not runner.is_running)
        self.cancel_button.setVisible(runner.is_running)
        self.progress.setVisible(runner.is_running)
        show_message(self.coverage, coverage(opinion) if opinion and opinion.panels else "")
        show_message(self.problem, runner.watch.failure)
        if runner.is_running:
            self._timer.start()
            self._show_progress()
        else:
            self._timer.stop()
            self._show_estimate(missing)

    def _show_estimate(self, jobs: Sequence[PanelJob]) -> None:
        sentences = [CANCELLED] if self.runner.watch.cancelled else []
        if jobs and self.runner.solver:
            cores = min(core_count(), len(jobs))
            on_cores = f" on {cores} cores" if cores > 1 else ""
            sentences.append(f"About {duration(self.runner.estimate(jobs))}{on_cores}.")
        show_message(self.status, " ".join(sentences))

    def _show_progress(self) -> None:
        runner = self.runner
        if runner.is_running:
            self.progress.setValue(round(100 * runner.fraction))
            done = f"{len(runner.ended)} of {len(runner.jobs)} finished."
            show_message(self.status, f"{done} About {duration(runner.seconds_left)} left.")


class SettingsCard(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.form = Form.at(document, "finite_elements", FE_FIELDS)
        self.in_use = label(role="muted", wrap=True)
        self.setLayout(column(card("Model", self.form, self.in_use)))
        document.changed.connect(self._show_amplitudes)
        self._show_amplitudes()

    def _show_amplitudes(self) -> None:
        plate, bow, lean = amplitude_texts(self.document.project.finite_elements)
        self.in_use.setText(f"In use: plate {plate},\nbow {bow}, lean {lean}.")


class SolverCard(QWidget):
    def __init__(self, runner: PanelRunner) -> None:
        super().__init__()
        self.runner = runner
        self.text = label(role="muted", wrap=True)
        self.refusal = label(role="error", wrap=True)
        self.choose_button = button("Choose…", self._choose, tip="Kept for you, not in the project")
        self.path_button = button(
            "Use the PATH", lambda: runner.choose_solver(""), tip="Forget the chosen program"
        )
        buttons = row(self.choose_button, self.path_button, STRETCH)
        self.setLayout(column(card("Solver", self.text, self.refusal, buttons)))
        # It is long, so its owner places it where there is room.
        self.advice = label(role="note-warning", wrap=True)
        runner.changed.connect(self._show_solver)

    def _show_solver(self) -> None:
        solver = self.runner.solver
        chosen = chosen_solver()
        self.text.setText(
            solver or (f"The chosen program cannot be run: {chosen}" if chosen else "Not found.")
        )
        self.text.setToolTip(tooltip(self.text.text()))
        self.path_button.setVisible(bool(chosen))
        self.refusal.hide()
        show_message(self.advice, "" if solver else " ".join([NO_SOLVER, *HOW_TO_GET]))

    def _choose(self) -> None:
        if path := ask_open_path(self, "Choose CalculiX's ccx", "CalculiX (ccx*)"):
            if find_solver(str(path)):
                self.runner.choose_solver(str(path))
            else:
                show_message(self.refusal, f"{path.name} is no program that can be run.")
