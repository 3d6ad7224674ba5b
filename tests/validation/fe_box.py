"""The box girder's exported bay in CalculiX, in sagging: python -m tests.validation.fe_box

A long run, outside CI: about five minutes for the bay, and one for its panels. It writes the bay's curve to
fe_box.csv, and the Smith method's moment with the panels' finite-element curves to fe_box_smith.csv.
With --bay or --panels it makes only that part.
"""

import csv
import sys
from pathlib import Path

from engine import discretise
from engine.fe.bay import BayModel
from engine.fe.panel import has_fallen
from engine.fe.section_study import second_opinion, section_panels
from engine.fe.settings import FeSettings
from engine.strength.capacity import capacity_of
from projects.solver.batch import run_panels
from projects.solver.calculix import require_solver, scratch
from tests.sections import box_girder

CURVE = Path(__file__).with_suffix(".csv")
SMITH = CURVE.with_name("fe_box_smith.csv")
TIME_LIMIT = 3600.0


def write(path, rows):
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)


def read(path):
    with path.open(newline="", encoding="utf-8") as file:
        return [{name: float(text) for name, text in row.items()} for row in csv.DictReader(file)]


def run_bay():
    model = BayModel(discretise(box_girder()), FeSettings(), "sagging")
    with scratch() as place:
        ending = place.run(
            require_solver(), model.deck(), TIME_LIMIT, lambda: has_fallen(model.curve(place.read(".dat"))[1])
        )
        curvatures, moments = model.curve(place.read(".dat"))
        if not has_fallen(moments):
            sys.exit(f"No peak ({ending}). The files are in {place.keep()}.")
    rows = [
        (f"{curvature:.6g}", f"{moment:.2f}") for curvature, moment in zip(curvatures, moments, strict=True)
    ]
    write(CURVE, [("curvature_per_m", "moment_MNm"), *rows])
    print(f"The bay of {model.brick_count} bricks collapses at {max(moments):.1f} MNm.")


def run_its_panels():
    capacity = capacity_of(box_girder(), "S11A")
    jobs = [panel.job for panel in section_panels(capacity, FeSettings())]
    opinion = second_opinion(capacity, FeSettings().with_runs(run_panels(jobs, require_solver())))
    if opinion.failed:
        sys.exit(f"No peak for {', '.join(str(panel.job.panel) for panel in opinion.failed)}.")
    moment = opinion.fe_curves["sagging"].ultimate
    write(SMITH, [("panels", "moment_MNm"), (len(jobs), f"{moment:.2f}")])
    print(f"With the curves of {len(jobs)} panels, the Smith method gives {moment:.1f} MNm.")


if __name__ == "__main__":
    if "--panels" not in sys.argv:
        run_bay()
    if "--bay" not in sys.argv:
        run_its_panels()
