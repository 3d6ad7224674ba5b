from dataclasses import replace

import numpy as np

from engine import LoopSettings, ModelSettings, SamplingOptions, VariableChange, analyse_reliability, form
from engine.hull_models.either_direction import either_direction
from engine.hull_models.models import hull_model
from engine.strength.collapse import DIRECTIONS
from engine.strength.curves import panel_formula
from engine.studies.papers.panel_uncertainty import formula_ratios, panel_error
from engine.studies.papers.tanker_fleet import calibrate_tankers
from projects import example_project
from projects.examples import published_tankers
from tests.either_direction import sampled_index
from tests.girders import first_example
from tests.problems import normals
from tests.sections import DATA, SHIPS, bulk_carrier_project
from tests.validation.comparison import Row, case

# Check and published indices for Rev.1, Rev.2, and Rev.2 with the reduced capacity; then the required
# moments.
TANKERS = (
    (((3.010, 3.021), (3.527, 3.484), (3.111, 3.068)), (10_975, 10_985)),
    (((2.404, 2.415), (3.116, 3.090), (2.687, 2.661)), (2436, 2400)),
    (((2.976, 2.987), (3.422, 3.366), (3.023, 2.967)), (19_843, 20_528)),
    (((3.108, 3.119), (3.556, 3.500), (3.161, 3.105)), (20_024, 21_131)),
    (((2.861, 2.872), (3.441, 3.404), (3.018, 2.980)), (7321, 7085)),
)


@case("Five tankers")
def five_tankers():
    """OpenTURNS' FORM on the inputs of JMSE 2024, 12, 642, and that paper's Tables 7, 8 and 10."""
    fleet = calibrate_tankers(published_tankers(), 3.09)
    for number, (tanker, (indices, required)) in enumerate(zip(fleet.tankers, TANKERS, strict=True)):
        for (scheme, (_, results)), (check, published) in zip(fleet.results.items(), indices, strict=False):
            yield Row(f"{tanker.name}, {scheme}", check, results[number].beta, 0.003)
            yield Row(f"{tanker.name}, {scheme} (published)", published, results[number].beta, 0.06)
        for letter, expected, ours in zip("AB", required, tanker.required((1.2, 1.3)), strict=True):
            yield Row(f"{tanker.name}, required moment {letter} [MNm]", expected, ours, 0.6)
    yield Row(
        "Best wave factor for scenario A (the paper's choice)",
        1.05,
        fleet.results["Rev.2, best fit"][0][0],
        None,
    )


@case("Panel formulas and χe")
def panel_uncertainty():
    """Li et al. 2025, Table A1, and statistics computed from that table.

    Its baseline column holds Lin's formula; our Xu is a fit to it.
    """
    table = np.loadtxt(DATA / "panel_strength_li2025.csv", delimiter=",", skiprows=1)
    for column, name in enumerate(("Lin", "Zhang-Khan", "Xu", "Kim"), 2):
        worst = max(
            table, key=lambda row, column=column, name=name: abs(panel_formula(name, *row[:2]) - row[column])
        )
        yield Row(
            f"{name}, the worst of 63 panels",
            worst[column],
            panel_formula(name, *worst[:2]),
            5e-4 if name == "Xu" else 6e-5,
        )
    lin, paik = panel_error(formula_ratios("Lin")), panel_error(formula_ratios("Paik-Thayamballi"))
    for name, expected, ours in (
        ("Mean", 1.097, lin.ratios.mean()),
        ("COV", 0.103, lin.ratios.std(ddof=1) / lin.ratios.mean()),
        ("Log-mean", 0.087, lin.log_mean),
        ("Log-deviation", 0.101, lin.log_std),
        ("Log-mean against Paik-Thayamballi", 0.064, paik.log_mean),
        ("Its log-deviation", 0.091, paik.log_std),
    ):
        yield Row(name, expected, ours, 0.001)
    fits = {fit.distribution: fit for fit in panel_error((table[:, 3:] / table[:, [2]]).ravel()).fits}
    for name, bic in (
        ("lognormal", -285.80),
        ("normal", -277.28),
        ("weibull", -242.02),
        ("gumbel of minima", -217.69),
        ("exponential", 418.16),
    ):
        yield Row(f"BIC, {name}", bic, fits[name].bic, 0.01)
    yield Row("AIC, lognormal (published as BIC)", -292.27, fits["lognormal"].aic, 0.02)


@case("A limit of the section-in-the-loop model")
def fixed_capacity():
    """Closed form for a fixed capacity under a normal load of mean 0.5 and COV 0.2."""
    yield Row("Without χu", 5.0, form(normals("1 - M", M=(0.5, 0.1))).beta, 1e-6)
    yield Row("With χu", 0.5 / 0.02**0.5, form(normals("chi_u - M", chi_u=(1, 0.1), M=(0.5, 0.1))).beta, 1e-6)


PRESET_INDICES = {
    # example: hogging and sagging with the general preset, then with the paper's
    "tanker": ((4.62, 3.85), (4.90, 4.37)),
    "bulk": ((5.20, 4.53), (5.43, 5.03)),
    "container": ((4.41, 4.25), (4.51, 4.68)),
}


@case("The two presets of the progressive collapse model")
def presets():
    """Indices computed with the first release on its own examples, the variables being typed in.

    They take UR S11A's tripping stress and, for the general preset, a yield stress of bias 1.10 and COV 0.06
    in every steel.
    """
    one_steel = tuple(VariableChange("loop", each, "sigma_y", bias=1.10, cov=0.06) for each in DIRECTIONS)
    choices = {
        "general": ModelSettings(changes=one_steel),
        "the paper's": ModelSettings(loop=LoopSettings(preset="paper")),
    }
    for name, indices in PRESET_INDICES.items():
        project = first_example(name)
        girder = replace(project.girder(project.sections[0]), torsion="S11A")
        for (preset, settings), pair in zip(choices.items(), indices, strict=True):
            for direction, expected in zip(DIRECTIONS, pair, strict=True):
                problem = hull_model("loop", girder, project.criteria, settings, direction).problem
                yield Row(f"First {name}, {direction}, {preset}", expected, form(problem).beta, 0.006)


@case("The ship's index: hogging or sagging")
def ship_index():
    """Importance sampling of min(g hogging, g sagging), centred on both design points.

    The gap is FORM's own in each direction. `python -m tests.either_direction` samples the section in the
    loop too.
    """
    for name, key in (("tanker", "tanker"), ("frigate", "navy")):
        project = example_project(name)
        girder = project.girder(project.sections[0])
        models = [hull_model(key, girder, project.criteria, project.models, each) for each in DIRECTIONS]
        problems = [model.problem for model in models]
        ours = either_direction(*map(form, problems)).beta
        yield Row(f"Example {name}, {models[0].name}", sampled_index(*problems, 40_000), ours, 0.1)


def loop_rows(name, project):
    for direction in ("hogging", "sagging"):
        problem = hull_model(
            "loop", project.girder(project.sections[0]), project.criteria, project.models, direction
        ).problem
        ours, sampled = (
            form(problem).beta,
            analyse_reliability(problem, "importance", SamplingOptions(0, 0.1)).beta,
        )
        yield Row(
            f"{name}, {direction}: half the difference step", form(problem, step=0.05).beta, ours, 0.005
        )
        if abs(sampled - ours) <= 0.1:
            yield Row(f"{name}, {direction}: importance sampling", sampled, ours, 0.1)
        else:
            yield Row(f"{name}, {direction}: importance sampling", sampled, ours, None)
            yield Row(
                f"{name}, {direction}: the same against our SORM",
                sampled,
                analyse_reliability(problem, "sorm").beta,
                0.05,
            )


@case("FORM on the progressive collapse model")
def examples_in_the_loop():
    """Our own other methods.

    Where sampling is more than 0.1 away, SORM must close the gap, which shows that it is the surface's
    curvature.
    """
    for name in SHIPS:
        yield from loop_rows(f"Example {name}", example_project(name))


@case("The 242 m bulk carrier by the progressive collapse model")
def bulk_carrier_in_the_loop():
    """As above."""
    yield from loop_rows("Bulk carrier", bulk_carrier_project())
