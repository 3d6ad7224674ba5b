"""One panel's finite-element run beside the rule's curve."""

import numpy as np

from engine.fe.panel import PanelJob, PanelRun
from engine.strength.curves import NODES
from projects.units import NUMBER, SIZE, STRESS
from projects.views.blocks import Axis, Block, Cell, Chart, Note, Series, Table, Value, facts

METHOD = (
    "CalculiX, with quadratic bricks, perfectly plastic steel and no residual stress or pressure. Peaks are "
    "converged to about 1 %, and the fall after them to about 15 %."
)


def failure_note(run: PanelRun) -> Note:
    where = f" Its files are in {run.files}" if run.files else ""
    return Note(f"No peak by finite elements: {run.status}.{where}", "warning")


def _imperfections(job: PanelJob) -> list[tuple[str, Cell]]:
    panel = job.panel
    plate, column, sideways = job.amplitudes
    rows: list[tuple[str, Cell]] = [
        ("Imperfection of the plate", Value(plate * min(panel.width, panel.span), SIZE, 3))
    ]
    if panel.is_stiffened:
        rows.append(("Bow of the longitudinal", Value(column * panel.span, SIZE, 3)))
        rows.append(("Its lean", Value(sideways * panel.span, SIZE, 3)))
    return rows


def run_facts(run: PanelRun, torsion: str) -> Table:
    panel = run.job.panel
    rows: list[tuple[str, Cell]] = []
    if run.peak:
        rows += [
            ("Peak over the mean yield stress", Value(run.peak, NUMBER, 3)),
            ("Mean stress", Value(run.peak * panel.mean_yield, STRESS)),
            ("Shortening there, in yield strains", Value(run.peak_strain or 0.0, NUMBER, 3)),
            ("Finite elements over the rule", Value(run.peak / panel.rule_peak(torsion), NUMBER, 3)),
        ]
    rows += [*_imperfections(run.job), ("Elements in one spacing", run.job.fineness)]
    return facts("By finite elements", rows)


def run_chart(run: PanelRun, torsion: str) -> Chart:
    shown = np.flatnonzero(max([2.0, *run.strains]) >= NODES)
    series = [Series("Rule", NODES[shown], run.job.panel.rule_curve(torsion)[shown], "dashed")]
    name = "Finite elements" if run.peak else "Finite elements, without a peak"
    if len(run.strains) > 1:
        series.append(Series(name, np.array(run.strains), np.array(run.stresses), "bold", 1))
    return Chart(
        "Load-shortening curve", Axis("Shortening over yield strain"), Axis("Stress over yield"), series
    )


def run_blocks(run: PanelRun, torsion: str) -> list[Block]:
    outcome = run_chart(run, torsion) if run.peak else failure_note(run)
    return [run_facts(run, torsion), outcome, Note(METHOD)]
