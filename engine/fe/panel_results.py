"""A panel's curve and collapsed shape from what the solver printed, and whether they hold a peak."""

import numpy as np

from engine.fe.panel import CONVERGED, PanelRun, Strip
from engine.fe.panel_model import LAST_STRAIN, PanelModel
from engine.fe.printed import Printed, read_printed
from engine.units import MM

FALL = 0.02  # of the peak: a load that has fallen less may yet rise again
GREATEST_STRESS = 1.05  # over yield; restraint across the panel can add a little
FINISHED, STALLED = "finished", "stalled"


def _shape(model: PanelModel, table: Printed) -> tuple[Strip, ...]:
    moves = {int(row[0]): row[1:] for row in table.rows if len(row) == 4}
    strips = []
    for line in model.outline_nodes:
        nodes = [node for row in line for node in row]
        if not moves.keys() >= set(nodes):
            return ()
        moved = np.array([moves[node] for node in nodes]) * MM
        x, y, z = (model.points[np.array(nodes) - 1] + moved).round(5).T.tolist()
        across = np.hypot(moved[:, 1], moved[:, 2]).round(5).tolist()
        strips.append(Strip(len(line[0]), tuple(x), tuple(y), tuple(z), tuple(across)))
    return tuple(strips)


def _status(stresses: list[float], ending: str) -> str:
    """A stall after the fall is the usual end of a panel that snaps, and spoils only the curve's tail."""
    if ending not in (FINISHED, STALLED):
        return ending
    if len(stresses) < 2:
        return "the solver stalled at once" if ending == STALLED else "the solver gave no results"
    if min(stresses) < 0 or max(stresses) > GREATEST_STRESS:
        return "the solver's forces are not possible for this steel"
    if stresses[-1] <= (1 - FALL) * max(stresses):
        return CONVERGED
    return f"the run {'stalled' if ending == STALLED else 'ended'} before its load had fallen"


def panel_run(model: PanelModel, printed: str, ending: str) -> PanelRun:
    """`ending` is `FINISHED`, `STALLED`, or else the reason why the solver stopped."""
    tables = read_printed(printed)
    squash = model.panel.area * model.panel.mean_yield * 1e6  # N
    strains, stresses = [0.0], [0.0]
    for table in tables:
        if table.what.startswith("total force") and table.rows and table.time > strains[-1]:
            strains.append(round(table.time, 6))
            stresses.append(round(-table.rows[0][0] / squash, 5))
    shapes = [
        each for each in tables if each.what.startswith("displacements") and each.time <= LAST_STRAIN + 1e-6
    ]
    return PanelRun(
        job=model.job,
        status=_status(stresses, ending),
        strains=tuple(strains),
        stresses=tuple(stresses),
        shape=_shape(model, shapes[-1]) if shapes else (),
    )
