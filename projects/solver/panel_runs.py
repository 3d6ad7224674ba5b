"""One panel from its model to its curve."""

import time
from dataclasses import replace

from engine.errors import InputError, Progress, no_progress
from engine.fe.panel import CONVERGED, PanelJob, PanelRun
from engine.fe.panel_model import PanelModel
from engine.fe.panel_results import STALLED_RISING, has_snapped, panel_run
from projects.solver.calculix import scratch

TIME_LIMIT = 600.0  # s, at four elements in a spacing; the solver can hang after it diverges


def _attempt(model: PanelModel, solver: str, progress: Progress, time_limit: float) -> PanelRun:
    last_strain = model.stages[-1][0]
    checked = 0.0

    def is_enough() -> bool:
        nonlocal checked
        reached = place.time_reached
        progress(min(reached / last_strain, 1))
        if not model.with_inertia or reached == checked:
            return False
        checked = reached
        return has_snapped(model, place.read(".dat"))

    with scratch() as place:
        ending = place.run(solver, model.deck(), time_limit, is_enough)
        run = panel_run(model, place.read(".dat"), ending)
        is_last = model.with_inertia or run.status != STALLED_RISING
        return replace(run, files=place.keep()) if is_last and run.status != CONVERGED else run


def run_panel(
    job: PanelJob, solver: str, progress: Progress = no_progress, time_limit: float = TIME_LIMIT
) -> PanelRun:
    """A run that stalls before its load falls is made again with inertia.

    A run without a peak says why, and its files are kept.
    """
    try:
        model = PanelModel(job)
    except InputError as error:
        return PanelRun(job, str(error))
    started = time.monotonic()
    limit = time_limit * job.effort
    run = _attempt(model, solver, progress, limit)
    if run.status == STALLED_RISING:
        run = _attempt(PanelModel(job, with_inertia=True), solver, progress, limit)
    return replace(run, seconds=round(time.monotonic() - started, 1))
