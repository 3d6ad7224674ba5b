"""One panel from its model to its curve."""

import time
from dataclasses import replace

from engine.errors import InputError, Progress, no_progress
from engine.fe.panel import CONVERGED, PanelJob, PanelRun
from engine.fe.panel_model import PanelModel
from engine.fe.panel_results import panel_run
from projects.solver.calculix import scratch

TIME_LIMIT = 600.0  # s; the solver can hang after it diverges


def run_panel(
    job: PanelJob, solver: str, progress: Progress = no_progress, time_limit: float = TIME_LIMIT
) -> PanelRun:
    """A run without a peak says why, and its files are kept."""
    try:
        model = PanelModel(job)
    except InputError as error:
        return PanelRun(job, str(error))
    last_strain = model.stages[-1][0]
    started = time.monotonic()
    with scratch() as place:
        ending = place.run(
            solver, model.deck(), time_limit, lambda: progress(min(place.time_reached / last_strain, 1))
        )
        run = panel_run(model, place.read(".dat"), ending)
        files = "" if run.status == CONVERGED else place.keep()
    return replace(run, seconds=round(time.monotonic() - started, 1), files=files)
