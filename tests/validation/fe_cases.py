import math

import numpy as np

from engine.strength.curves import NODES
from tests.validation.comparison import Row, case
from tests.validation.fe_grid import ratios, read_table
from tests.validation.fe_references import JOBS, recorded_peaks


@case("Panels by finite elements")
def panels_by_finite_elements():
    """Peaks over the mean yield stress, against separately written CalculiX models: bricks for the stiffened
    panels, and S8R shells for the plate. The plating is 800 x 4000 x 15 mm, of 315 MPa. Ours are recorded by
    `python -m tests.validation.fe_references`.
    """
    peaks = recorded_peaks()
    for (name, job), reference in zip(JOBS.items(), (0.803, 0.758, 0.741, 0.748, 0.713), strict=True):
        yield Row(name, reference, peaks[name], "2 %" if job.panel.is_stiffened else "3 %")


@case("The rule's panel strength against finite elements")
def the_rule_against_finite_elements():
    """A grid of 36 tees, angles and flat bars, of plate slenderness β 1 to 3.5 and column slenderness λ 0.2
    to 1.2, with average imperfections. Ratios are finite elements over the rule, so below 1 the rule is
    the higher. The runs without a peak stalled, on thin plating with λ of 1 or more.
    This compares two calculations, and is no test against experiment.
    `python -m tests.validation.fe_grid` runs the panels, and writes the table `fe_grid.csv` beside it.

    ![Peaks by finite elements against the rule's](fe-grid.png)
    """
    found = ratios()
    every = np.array([ratio for _, ratio in found])
    yield Row("Panels that gave a peak", 36, len(found), 6)
    yield Row("Peak: bias", 1, round(every.mean(), 3), None)
    yield Row("Peak: COV", 0, round(every.std(ddof=1) / every.mean(), 3), None)
    yield Row("Peak: lowest ratio", 1, round(every.min(), 3), None)
    yield Row("Peak: highest ratio", 1, round(every.max(), 3), None)
    for name, low, high in (("0.2 to 0.6", 0.1, 0.7), ("0.8 to 1.2", 0.7, 1.3)):
        part = [ratio for panel, ratio in found if low < panel.column_slenderness < high]
        yield Row(f"Peak: bias for λ {name}", 1, round(np.mean(part), 3), None)
    later = [
        float(row["fe_at_1.5"]) / np.interp(1.5, NODES, panel.rule_curve())
        for panel, row in read_table()
        if row["fe_at_1.5"]
    ]
    name = f"Stress at 1.5 yield strains: bias of the {len(later)} runs that got there"
    yield Row(name, 1, round(np.mean(later), 3), None)


def perry_robertson(panel):
    """The mean stress, over yield, at which the outer fibre yields in a column bowed by span / 1000."""
    slenderness = panel.column_slenderness
    gyration = panel.span / (math.pi * slenderness) * math.sqrt(panel.mean_yield / panel.modulus)
    to_web = (panel.thickness + panel.web_height) / 2
    to_flange = panel.thickness / 2 + panel.web_height + panel.flange_thickness / 2
    web, flange = panel.web_height * panel.web_thickness, panel.flange_width * panel.flange_thickness
    outer = to_flange + panel.flange_thickness / 2 - (web * to_web + flange * to_flange) / panel.area
    half_sum = (1 + panel.span / 1000 * outer / gyration**2 + slenderness**2) / 2
    return 1 / (half_sum + math.sqrt(half_sum**2 - slenderness**2))


@case("Slender columns on thick plating")
def slender_columns():
    """Here finite elements fall furthest below the rule, whose Johnson-Ostenfeld curve has no initial bow.
    The plating (β = 1) does not buckle, so the Perry-Robertson formula can judge between them. It gives first
    yield, which a flat bar outlasts a little.
    """
    for panel, row in read_table():
        if panel.plate_slenderness < 1.1 and panel.column_slenderness > 0.7:
            name = f"{panel.shape.capitalize()}, λ = {panel.column_slenderness:.1f}"
            yield Row(f"{name}: finite elements", perry_robertson(panel), float(row["fe_peak"]), "5 %")
            yield Row(f"{name}: the rule", perry_robertson(panel), panel.rule_peak(), None)
