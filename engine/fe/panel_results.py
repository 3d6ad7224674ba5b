"""A panel's curve and collapsed shape from what the solver printed, and whether they hold a peak."""

import numpy as np

from engine.fe.dat_file import Printed, read_printed
from engine.fe.panel import CONVERGED, GREATEST_STRESS, PanelRun, Strip, has_fallen
from engine.fe.panel_model import LAST_STRAIN, PanelModel
from engine.units import MM

FINISHED, STALLED = "finished", "stalled"
STALLED_RISING = "the run stalled before its load had fallen"
SNAPPED = 0.8  # of the peak: below this, a run with inertia only swings about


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
    if not all(0 <= stress <= GREATEST_STRESS for stress in stresses):
        return "the solver's forces are not possible for this steel"
    if has_fallen(stresses):
        return CONVERGED
    return STALLED_RISING if ending == STALLED else "the run ended before its load had fallen"


def _curve(model: PanelModel, tables: list[Printed]) -> tuple[list[float], list[float]]:
    strains, stresses = [0.0], [0.0]
    for table in tables:
        if table.what.startswith("total force") and table.rows and round(table.time, 6) > strains[-1]:
            strains.append(round(table.time, 6))
            stresses.append(round(-table.rows[0][0] / model.panel.squash_load, 5))
            if model.with_inertia and stresses[-1] < SNAPPED * max(stresses):
                break
    return strains, stresses


def has_snapped(model: PanelModel, printed: str) -> bool:
    """The last table may be half written, so it is left out."""
    _, stresses = _curve(model, read_printed(printed)[:-1])
    return stresses[-1] < SNAPPED * max(stresses)


def panel_run(model: PanelModel, printed: str, ending: str) -> PanelRun:
    """`ending` is `FINISHED`, `STALLED`, or else the reason why the solver stopped."""
    tables = read_printed(printed)
    strains, stresses = _curve(model, tables)
    shown_until = min(LAST_STRAIN, strains[-1]) + 1e-6
    shapes = [each for each in tables if each.what.startswith("displacements") and each.time <= shown_until]
    shape = next(filter(None, (_shape(model, table) for table in reversed(shapes))), ())
    return PanelRun(
        job=model.job,
        status=_status(stresses, ending),
        strains=tuple(strains),
        stresses=tuple(stresses),
        shape=shape,
    )
