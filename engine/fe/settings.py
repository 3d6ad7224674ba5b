"""How panels are run, and the runs that a project keeps."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from engine.errors import require
from engine.fe.panel import FePanel, Imperfections, PanelJob, PanelRun, require_fineness

MOST_RUNS = 400


@dataclass(frozen=True)
class FeSettings:
    """`fineness` is the number of elements in one spacing. `runs` are found by their inputs, oldest first."""

    imperfections: Imperfections = field(default_factory=Imperfections)
    fineness: int = 4
    runs: tuple[PanelRun, ...] = ()

    def __post_init__(self) -> None:
        require_fineness(self.fineness)
        require(len(self.runs) <= MOST_RUNS, f"A project may keep at most {MOST_RUNS} finite-element runs.")

    def job(self, panel: FePanel) -> PanelJob:
        plate, column, sideways = self.imperfections.amplitudes
        amplitudes = (plate, column, sideways) if panel.is_stiffened else (plate, 0.0, 0.0)
        return PanelJob(panel, amplitudes, self.fineness)

    def run_of(self, panel: FePanel) -> PanelRun | None:
        job = self.job(panel)
        return next((run for run in self.runs if run.job == job), None)

    def with_runs(self, runs: Iterable[PanelRun]) -> "FeSettings":
        """A new run replaces one of the same inputs. Past the limit, the oldest go."""
        new = {run.job: run for run in runs}
        kept = [run for run in self.runs if run.job not in new]
        return replace(self, runs=(*kept, *new.values())[-MOST_RUNS:])
