"""Systems of failure modes. Expected values are closed forms unless a test says otherwise."""

import numpy as np
import pytest
from pytest import approx
from scipy.special import ndtr, ndtri

from engine import (
    Correlation,
    Problem,
    SamplingOptions,
    Variable,
    analyse_reliability,
    calibrate,
    form,
    form_batch,
)
from engine.reliability.methods import sweep
from engine.reliability.results import METHOD_NAMES, NEVER_BELOW_ZERO
from projects.commands.problems import reliability_data
from projects.exchange.problems.problem_file import read_problem
from projects.tasks.analysis import AnalysisResult
from projects.views.blocks import Table
from projects.views.reliability.results import result_blocks
from tests.problems import TANKER, normals, standard
from tests.sections import DATA
from tests.validation.system_cases import as_function, independent_system, shared_system

TWO_UNITS = read_problem(DATA / "series_two_units.toml")
FEW_SAMPLES = SamplingOptions(max_samples=50_000)
TYPED_OR_FUNCTION = pytest.mark.parametrize(
    "prepare", [lambda problem: problem, as_function], ids=["typed", "function"]
)


def two_units_index(mean):
    """With this mean of W0, at its COV."""
    moment = (1400 - mean) / np.sqrt(3 * 130**2 + (0.26 * mean) ** 2)
    return ndtri(ndtr(moment) * ndtr(4.4))


def test_each_mode_has_its_index_share_and_design_point():
    result = form(TWO_UNITS)
    moment, deflection = result.modes
    assert (moment.beta, deflection.beta) == approx((900 / 260, 4.4))
    assert deflection.share == approx(ndtr(-4.4) / (ndtr(-4.4) + ndtr(-900 / 260)))
    assert deflection.design_point["d"] == approx(0.05)
    assert result.design_point == approx(moment.design_point) and not result.warnings


def test_the_modes_are_shown_and_exported():
    result = form(TWO_UNITS)
    tables = {
        b.title: b for b in result_blocks(AnalysisResult(result, ()), 3.7, "unstated") if isinstance(b, Table)
    }
    shares = [mode["share"] for mode in reliability_data(result)["modes"]]
    assert [row[-1] for row in tables["Failure modes"].rows] == shares == approx([0.98, 0.02], abs=0.001)


def test_modes_are_correlated_through_their_variables():
    variables = standard("x1 + x2").variables
    result = form(Problem("min(3 - x1, 3 - x2)", variables, [Correlation("x1", "x2", 0.6)]))
    assert result.modes[0].correlations == approx((1, 0.6))


@TYPED_OR_FUNCTION
def test_calibration_batches_and_sweeps_use_the_index_of_the_system(prepare):
    problem, means = prepare(TWO_UNITS), np.array([200.0, 500.0])
    assert two_units_index(calibrate(problem, "W0", 3.7).mean) == approx(3.7, abs=1e-4)
    assert form_batch(problem, {"W0": means}).beta == approx(two_units_index(means), abs=1e-4)
    assert sweep(problem, "d mean", [0.035]) == approx([ndtri(ndtr(900 / 260) * ndtr(3))], abs=1e-4)


def test_a_target_above_another_mode_is_out_of_reach():
    assert "out of reach" in calibrate(TWO_UNITS, "d", 3.7).status


def test_a_constant_that_varies_in_a_batch_does_not_settle_a_kink():
    problem = Problem("if(c > 2, 4, 3) - x1", [*standard("x1", 1).variables, Variable("c", "constant", 1)])
    assert form_batch(problem, {"c": [1.0, 3.0]}).beta == approx([3, 4])


@pytest.mark.parametrize(
    ("limit_state", "pf"),
    [
        ("max(2 - x1, 2 - x2)", ndtr(-2) ** 2),
        ("max(-1 - x1, -0.5 - x2)", ndtr(1) * ndtr(0.5)),
        ("min(-5 - x1, 0.5 - x2)", 1 - ndtr(-5) * ndtr(0.5)),
        ("if(x2 > 1, 2.5 - x1, 3.5 - x1)", ndtr(-1) * ndtr(-2.5) + ndtr(1) * ndtr(-3.5)),
        ("7 - abs(x1)", 2 * ndtr(-7)),
    ],
)
def test_linear_systems_are_exact(limit_state, pf):
    assert form(standard(limit_state)).beta == approx(-ndtri(pf), abs=1e-5)


@pytest.mark.parametrize("kink", ["min", "max"])
def test_sorm_corrects_curved_modes(kink):
    # The modes are independent, and each one's probability is a quadrature over its curved direction.
    u = np.linspace(-8, 8, 1601)
    each = np.average(ndtr(-2.5 - 0.1 * u**2), weights=np.exp(-(u**2) / 2))
    exact = -ndtri(each**2 if kink == "max" else 1 - (1 - each) ** 2)
    problem = standard(f"{kink}(2.5 - x1 + 0.1*x2**2, 2.5 - x3 + 0.1*x4**2)", 4)
    assert abs(form(problem).beta - exact) > 0.08
    assert analyse_reliability(problem, "sorm").beta == approx(exact, abs=0.02)


def test_shared_variables_agree_with_monte_carlo():
    problem = shared_system(1)
    low, high = analyse_reliability(problem, "mc", SamplingOptions(0, 0.01)).interval
    assert low <= form(problem).pf <= high


@pytest.mark.parametrize("seed", [19, 48, 62, 75])
def test_the_regions_of_a_function_are_found_and_warned_of(seed):
    problem, exact = independent_system(seed)
    result = form(as_function(problem))
    assert result.beta == approx(exact, abs=0.03) and "separate regions" in result.warnings[0]


def test_a_smooth_function_keeps_its_index_and_gets_no_warning():
    result = form(as_function(TANKER))
    assert result.beta == approx(form(TANKER).beta) and not result.warnings


def test_a_small_sample_that_disagrees_is_named():
    result = form(standard(lambda x1, x2: 3 - x1 + 2 * x2**2))
    assert result.beta == approx(3) and "small sample" in result.warnings[0] and result.advice == "importance"


def test_a_mode_in_which_no_failure_is_found_is_named():
    variables = [*standard("x1", 1).variables, Variable("U", "uniform", 5, 0.1)]
    result = form(Problem("min(3 - x1, U - 1)", variables))
    assert result.beta == approx(3) and "'U - 1'" in result.warnings[0]


def test_a_mode_without_a_design_point_leaves_the_system_without_an_index():
    result = form(standard("min(3 - x1, 30 - exp(x2))"), max_iterations=2)
    assert result.beta is None and "exp(x2)" in result.warnings[0] and result.advice == "subset"


def test_the_advice_of_a_run_that_does_not_converge_works():
    problem = as_function(read_problem(DATA / "capped_load.toml"))
    result = form(problem)
    assert not result.converged and METHOD_NAMES[result.advice].lower() in result.warnings[-1]
    assert analyse_reliability(problem, result.advice).beta == approx(3.575, abs=0.03)


@TYPED_OR_FUNCTION
@pytest.mark.parametrize("method", METHOD_NAMES)
def test_every_method_gives_one_account_of_a_floor_at_zero(method, prepare):
    problem = prepare(normals("max(R - S, 0)", R=(9, 1), S=(5, 1)))
    result = analyse_reliability(problem, method, FEW_SAMPLES)
    assert (result.status, result.beta) == (NEVER_BELOW_ZERO, None)
