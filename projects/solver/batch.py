"""Many panels side by side, one solver on each core."""

import threading
from collections.abc import Callable, Sequence
from functools import partial

from engine.errors import Progress, no_progress
from engine.fe.panel import PanelJob, PanelRun
from engine.parallel import core_count, side_by_side
from projects.solver.panel_runs import TIME_LIMIT, run_panel

SECONDS_PER_PANEL = 15.0  # at four elements in a spacing, on one core


def estimated_seconds(jobs: Sequence[PanelJob], earlier: Sequence[PanelRun] = ()) -> float:
    """From the times of earlier runs, where there are any."""
    timed = [run.seconds / run.job.effort for run in earlier if run.peak is not None]
    each = sum(timed) / len(timed) if timed else SECONDS_PER_PANEL
    efforts = [job.effort for job in jobs]
    return each * max([sum(efforts) / core_count(), *efforts])


def run_panels(
    jobs: Sequence[PanelJob],
    solver: str,
    progress: Progress = no_progress,
    finished: Callable[[PanelRun], None] = lambda run: None,
    time_limit: float = TIME_LIMIT,
) -> tuple[PanelRun, ...]:
    """The jobs start in their order. `finished` gets each run as it ends, so a cancel loses none of those.

    Each callback is called from worker threads, one at a time. However this ends, no solver is left running.
    """
    handing_over = threading.Lock()

    def solve(job: PanelJob, report: Progress) -> PanelRun:
        run = run_panel(job, solver, report, time_limit)
        with handing_over:
            finished(run)
        return run

    return tuple(side_by_side([partial(solve, job) for job in jobs], progress))
