"""The rule's panel strength against CalculiX over a grid: python -m tests.validation.fe_grid

It writes the table fe_grid.csv, in about ten minutes on two cores, and from it the verification page's
plot. With --plot it only draws.
"""

import csv
import io
import sys
from dataclasses import asdict, fields, replace
from itertools import product
from pathlib import Path

import numpy as np
from PIL import Image
from scipy.optimize import brentq

from engine.fe.panel import FePanel, PanelJob
from projects.report.figures.rendering import figure_bytes
from projects.solver.batch import run_panels
from projects.solver.calculix import require_solver
from projects.views.blocks import Axis, Chart, Series
from tests.sections import ROOT

TABLE = Path(__file__).with_suffix(".csv")
PLOT = ROOT / "docs" / "fe-grid.png"
PLATE_SLENDERNESS = (1.0, 1.5, 2.0, 2.5, 3.0, 3.5)
COLUMN_SLENDERNESS = (0.2, 0.4, 0.6, 0.8, 1.0, 1.2)
SPACING, YIELD, MODULUS = 0.8, 315.0, 206_000.0
PROPORTIONS = {
    # shape: web thickness, flange width and flange thickness, over the web's height
    "tee": (1 / 28, 0.4, 1 / 20),
    "angle": (1 / 24, 0.35, 1 / 16),
    "flat bar": (1 / 12, 0.0, 0.0),
}


def grid_panel(plate_slenderness, column_slenderness, shape):
    """The profile grows in fixed proportions until the column has its slenderness."""
    thickness = round(SPACING / plate_slenderness * (YIELD / MODULUS) ** 0.5, 5)
    span = 2.4 if column_slenderness < 0.7 else 4.0
    plate = FePanel(shape, SPACING, span, thickness, YIELD, MODULUS, profile_yield=YIELD)

    def with_height(height):
        web, width, flange = (round(share * height, 5) for share in PROPORTIONS[shape])
        return replace(
            plate, web_height=round(height, 4), web_thickness=web, flange_width=width, flange_thickness=flange
        )

    return with_height(brentq(lambda h: with_height(h).column_slenderness - column_slenderness, 0.03, 1.5))


def grid():
    """The shapes take turns, so that each meets every slenderness."""
    shapes = list(PROPORTIONS)
    pairs = product(enumerate(PLATE_SLENDERNESS), enumerate(COLUMN_SLENDERNESS))
    return [grid_panel(plate, column, shapes[(i + j) % 3]) for (i, plate), (j, column) in pairs]


def write_table():
    jobs = [PanelJob(panel) for panel in grid()]
    runs = run_panels(jobs, require_solver(), finished=lambda run: print(run.job.panel, run.status, run.peak))
    rows = [
        asdict(run.job.panel)
        | {
            "status": run.status,
            "fe_peak": run.peak,
            "fe_peak_strain": run.peak_strain,
            "fe_at_1.5": round(np.interp(1.5, run.strains, run.stresses), 4)
            if run.peak and run.strains[-1] >= 1.5
            else None,
        }
        for run in runs
    ]
    with TABLE.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, rows[0], lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


def read_table():
    """Each panel with its row."""
    with TABLE.open(newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    sizes = [field.name for field in fields(FePanel)][1:]
    return [(FePanel(row["shape"], **{name: float(row[name]) for name in sizes}), row) for row in rows]


def ratios():
    """Each panel that gave a peak, with that peak over the rule's as it is computed today."""
    return [
        (panel, float(row["fe_peak"]) / panel.rule_peak()) for panel, row in read_table() if row["fe_peak"]
    ]


def draw():
    against, by_column = [], []
    found = ratios()
    for colour, slenderness in enumerate(PLATE_SLENDERNESS):
        alike = [
            (panel, ratio) for panel, ratio in found if abs(panel.plate_slenderness - slenderness) < 0.01
        ]
        rule = np.array([panel.rule_peak() for panel, _ in alike])
        ratio = np.array([ratio for _, ratio in alike])
        columns = [panel.column_slenderness for panel, _ in alike]
        against.append(Series(f"β = {slenderness:g}", rule, rule * ratio, "points", colour))
        by_column.append(Series(f"β = {slenderness:g}", columns, ratio, "marked", colour))
    against.append(Series("Equal", [0.4, 1], [0.4, 1], "dashed", len(against)))
    charts = (
        Chart("", Axis("The rule's peak, over yield"), Axis("Finite elements' peak, over yield"), against),
        Chart("", Axis("Column slenderness λ"), Axis("Finite elements over the rule"), by_column),
    )
    pictures = [Image.open(io.BytesIO(figure_bytes(chart, "SI", "png", 3.4))) for chart in charts]
    both = Image.new("RGB", (2 * pictures[0].width, max(each.height for each in pictures)), "white")
    for number, picture in enumerate(pictures):
        both.paste(picture, (number * picture.width, 0))
    both.resize((900, 900 * both.height // both.width)).save(PLOT)


if __name__ == "__main__":
    if "--plot" not in sys.argv:
        write_table()
    draw()
