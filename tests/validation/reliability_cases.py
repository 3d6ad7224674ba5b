import json

from engine import Problem, Variable, analyse_reliability, calibrate, form
from engine.reliability.calibration import strength_factor
from engine.studies.papers.plate import PlateCase, study_plate
from engine.units import INCH
from projects.examples import worked_examples
from projects.units import STRESS
from tests.peers import openturns_form
from tests.problems import TANKER, benchmark_problem
from tests.sections import DATA
from tests.validation.comparison import Row, case

CHECK = 0.003


def plate_problem(cov, wave):
    return Problem(
        "R - S - W",
        [
            Variable("R", "lognormal", 3.0, cov),
            Variable("S", "normal", 1.0, 0.2),
            Variable("W", "gumbel", wave, 0.1),
        ],
    )


def girder_problem(still_water, whipping, strength=("normal", 3.0, 0.15)):
    loads = [
        Variable("Msw", "normal", still_water, 0.15),
        Variable("Mw", "gumbel", 1.0, 0.15),
        Variable("Md", "gumbel", whipping, 0.25),
    ]
    return Problem("R - Msw - (Mw + 0.7*Md)", [Variable("R", *strength), *loads])


def factor_rows(name, problem, target, check, published, published_tolerance):
    result = calibrate(problem, "R", target)
    ours = {"mean R": result.mean, **{f"factor of {key}": value for key, value in result.factors.items()}}
    for (what, value), checked, printed in zip(ours.items(), check, published, strict=True):
        yield Row(f"{name}, {what}", checked, value, CHECK)
        if printed:
            yield Row(f"{name}, {what} (published)", printed, value, published_tolerance)


@case("Factors of the unstiffened plate")
def plate_factors():
    """OpenTURNS' FORM on the paper's inputs; published values from Ayyub et al., LRFD methodology,
    Tables 5 and 6.
    """
    yield from factor_rows(
        "COV 0.04, W 1.5",
        plate_problem(0.04, 1.5),
        3,
        (3.4303, 0.9605, 1.3004, 1.3295),
        (3.4304, 0.9603, 1.3012, 1.3287),
        0.004,
    )
    yield from factor_rows(
        "COV 0.08, W 1.7",
        plate_problem(0.08, 1.7),
        3,
        (3.9261, 0.8678, 1.2553, 1.2657),
        (3.9271, 0.8668, 1.2571, 1.2628),
        0.004,
    )
    yield from factor_rows(
        "COV 0.06, W 1.6",
        plate_problem(0.06, 1.6),
        3,
        (3.6585, 0.9181, 1.2771, 1.3012),
        (3.66, 0, 0, 0),
        0.004,
    )
    problem = worked_examples()[0].problem
    revised = strength_factor(problem, "R", calibrate(problem, "R", 3).mean, {"S": 1.3, "W": 1.2})
    yield Row("Revised strength factor (published)", 0.91, revised, 0.005)


@case("Scatter of the plate's strength")
def plate_scatter():
    """The same paper: a bias near 1.03 and a COV of 0.04 to 0.08. Its Tables 3 and 4 rest on 100
    samples, so their digits cannot be matched.
    """
    for aspect, slenderness, inches in ((2, 50, 0.25), (3, 100, 0.375), (4, 150, 0.5), (0.6, 100, 0.375)):
        t, ksi = inches * INCH, STRESS.size("ksi")
        study = study_plate(PlateCase(aspect * slenderness * t, slenderness * t, t, 34 * ksi, 29_500 * ksi))
        yield Row(f"a/b {aspect}, b/t {slenderness}, bias", 1.03, study.bias, 0.03)
        yield Row(f"a/b {aspect}, b/t {slenderness}, COV", 0.06, study.cov, 0.02)


@case("Factors of the hull girder")
def hull_girder_factors():
    """OpenTURNS' FORM; published values from Ayyub et al., hull girder LRFD, Fig. 10, which does not
    state its k_D (0.7 here), so they are shown without a tolerance.
    """
    for loads, check, published in (
        ((0.2, 0.25), (3.6557, 0.4543, 1.0299, 1.2752, 1.0272), (0, 0.4498, 1.0298, 1.2613, 1.0329)),
        ((0.3, 0.30), (3.9673, 0.4426, 1.0422, 1.2252, 1.0379), (0, 0.4404, 1.0419, 1.2168, 1.0442)),
        ((0.4, 0.35), (4.2891, 0.4350, 1.0527, 1.1883, 1.0471), (0, 0.4331, 1.0524, 1.1784, 1.0541)),
    ):
        yield from factor_rows(
            f"Msw {loads[0]}, Md {loads[1]}", girder_problem(*loads), 4, check, published, None
        )
    problem = girder_problem(0.2, 0.25)
    mean = calibrate(problem, "R", 4).mean
    revised = strength_factor(problem, "R", mean, {"Msw": 1.3, "Mw": 1.8, "Md": 1.5})
    yield Row("Section 6.2, revised strength factor", 0.635, revised, CHECK)
    yield Row("Section 6.2, mean strength (published)", 4.1, mean, None)
    yield Row("Section 6.2, revised strength factor (published)", 0.57, revised, None)


@case("Factors of the plate with whipping")
def plate_with_whipping():
    """OpenTURNS' FORM; published values are means over an unstated grid in Ayyub and Assakkaf, LRFD of
    ships, Tables 11 and 12.
    """
    problem = girder_problem(0.3, 0.3, ("lognormal", 2.0, 0.06))
    yield from factor_rows(
        "Index 3",
        problem,
        3,
        (2.2976, 0.9402, 1.0521, 1.6215, 1.0622),
        (2.3065, 0.9357, 1.0519, 1.6161, 1.0620),
        0.01,
    )


@case("Subset simulation on public benchmarks")
def subset_benchmarks():
    """True probabilities of the TNO and classic problems listed by otbenchmark.

    The tolerance is three of our own standard errors.
    """
    for entry in json.loads((DATA / "reliability_benchmarks.json").read_text()):
        result = analyse_reliability(benchmark_problem(entry), "subset")
        assert result.cov <= 0.1
        yield Row(entry["name"], entry["pf"], result.pf, 3 * result.cov * result.pf)


@case("FORM and SORM against OpenTURNS")
def against_openturns():
    """OpenTURNS on the seven-variable tanker limit state, and on one with each of our distributions."""
    kinds = ("normal", "lognormal", "gumbel", "weibull", "uniform", "exponential", "gamma")
    mixed = Problem(
        "14 - " + " - ".join(f"x{i}" for i in range(7)),
        [Variable(f"x{i}", kind, 1.0, 0.6) for i, kind in enumerate(kinds)],
    )
    girder = girder_problem(0.2, 0.25, ("normal", 3.6557, 0.15))
    peer = openturns_form(girder, precise=True)().getPhysicalSpaceDesignPoint()
    yield Row("Hull girder, Mw at the design point", peer[2], form(girder).design_point["Mw"], 1e-4)
    for name, problem in (("Tanker", TANKER), ("Seven distributions", mixed)):
        peer = openturns_form(problem, precise=True)()
        yield Row(f"{name}, FORM index", peer.getHasoferReliabilityIndex(), form(problem).beta, 1e-4)
        yield Row(
            f"{name}, SORM index",
            peer.getGeneralisedReliabilityIndexHohenbichler(),
            analyse_reliability(problem, "sorm").beta,
            1e-3,
        )
