"""Many panels side by side, one solver on each core."""

import os
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from functools import partial

from engine.errors import Cancelled, Progress, no_progress
from engine.fe.panel import PanelJob, PanelRun
from projects.solver.panel_runs import TIME_LIMIT, run_panel

TICK_SECONDS = 0.1
SECONDS_PER_PANEL = 15.0  # at four elements in a spacing, on one core


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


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

    Both callbacks are called in the caller's thread. However this ends, no solver is left running.
    """
    stopping = threading.Event()
    fractions = [0.0] * len(jobs)

    def note(index: int, fraction: float) -> None:
        if stopping.is_set():
            raise Cancelled
        fractions[index] = fraction

    pool = ThreadPoolExecutor(core_count())
    try:
        futures = [
            pool.submit(run_panel, job, solver, partial(note, index), time_limit)
            for index, job in enumerate(jobs)
        ]
        waiting = set(futures)
        while waiting:
            done, waiting = wait(waiting, TICK_SECONDS, FIRST_COMPLETED)
            for future in done:
                fractions[futures.index(future)] = 1.0
                finished(future.result())
            progress(sum(fractions) / len(jobs))
        return tuple(future.result() for future in futures)
    finally:
        stopping.set()
        pool.shutdown(cancel_futures=True)
