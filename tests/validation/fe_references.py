"""Runs the reference panels in CalculiX, for fe_references.csv: python -m tests.validation.fe_references"""

import csv
from pathlib import Path

from engine.fe.panel import FePanel, PanelJob
from projects.solver.batch import run_panels
from projects.solver.calculix import require_solver

TABLE = Path(__file__).with_suffix(".csv")
PLATING = {"width": 0.8, "span": 4.0, "thickness": 0.015, "plate_yield": 315.0, "modulus": 206_000.0}
PLATE = FePanel("plate", **PLATING)


def stiffened(shape, web, flange, profile_yield):
    sizes = dict(
        zip(("web_height", "web_thickness", "flange_width", "flange_thickness"), (*web, *flange), strict=True)
    )
    return PanelJob(FePanel(shape, **PLATING, **sizes, profile_yield=profile_yield))


def plate(amplitude):
    return PanelJob(PLATE, (amplitude / PLATE.width, 0.0, 0.0))


JOBS = {
    "T 350x11+150x15, of 355 MPa": stiffened("tee", (0.35, 0.011), (0.15, 0.015), 355.0),
    "L 250x10+90x15": stiffened("angle", (0.25, 0.01), (0.09, 0.015), 315.0),
    "FB 250x18": stiffened("flat bar", (0.25, 0.018), (0.0, 0.0), 315.0),
    "Plate alone, imperfection s/200": plate(PLATE.width / 200),
    "Plate alone, imperfection 0.1 β² t": plate(0.1 * PLATE.plate_slenderness**2 * PLATE.thickness),
}


def recorded_peaks():
    with TABLE.open(newline="", encoding="utf-8") as file:
        return {row["panel"]: float(row["peak"]) for row in csv.DictReader(file)}


if __name__ == "__main__":
    runs = run_panels(list(JOBS.values()), require_solver())
    with TABLE.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["panel", "peak"])
        writer.writerows(zip(JOBS, (run.peak for run in runs), strict=True))
