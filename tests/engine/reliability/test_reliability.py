"""Expected values are closed forms unless a test says otherwise."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

from engine import (
    Correlation,
    InputError,
    Problem,
    SamplingOptions,
    Variable,
    analyse_reliability,
    calibrate,
    fit_distributions,
    form,
    form_batch,
)
from engine.errors import Cancelled
from engine.reliability.distributions import DISTRIBUTIONS, marginal
from engine.reliability.form import solve_form
from engine.reliability.methods import check_form, densities, sweep
from engine.reliability.nataf import normal_correlation
from engine.reliability.results import METHOD_NAMES
from engine.reliability.space import StandardSpace
from tests.problems import TANKER, normals, standard

SAMPLERS = ("mc", "importance", "subset")


@given(st.sampled_from(DISTRIBUTIONS[:-1]), st.floats(0.01, 1e6), st.floats(0.01, 1.5))
def test_each_distribution_has_its_mean_and_deviation(kind, mean, cov):
    nodes, weights = np.polynomial.hermite_e.hermegauss(120)
    values = marginal(kind, mean, cov * mean)(nodes)
    assert np.average(values, weights=weights) == approx(mean, rel=1e-6)
    assert np.average((values - mean) ** 2, weights=weights) == approx((cov * mean) ** 2, rel=1e-5)


def test_one_iteration_is_not_converged_and_sorm_is_not_built_on_it():
    for method in ("form", "sorm"):
        result = analyse_reliability(TANKER, method, max_iterations=1)
        assert (result.status, result.beta, result.pf, result.design_point) == (
            "not converged",
            None,
            None,
            {},
        )


@pytest.mark.parametrize("method", METHOD_NAMES)
def test_impossible_failure_gives_no_index(method):
    problem = Problem(
        "R - S",
        [Variable(name, "uniform", mean, std=100 / 12**0.5) for name, mean in (("R", 550), ("S", 150))],
    )
    result = analyse_reliability(problem, method, SamplingOptions(max_samples=100_000))
    assert result.beta is None and "no failure" in result.status


def test_unused_variables_do_not_move_the_answer():
    unused = {f"u{i}": (10.0 ** (3 * i - 6), 10.0 ** (3 * i - 7)) for i in range(6)}
    result = form(normals("R - S", **unused, R=(200, 20), S=(100, 15)))
    assert result.beta == approx(4)
    assert result.alpha == approx({"R": 0.8, "S": -0.6} | dict.fromkeys(unused, 0))


@given(st.floats(-9, 12))
def test_units_do_not_matter(exponent):
    def scaled(unit):
        return Problem(
            "R - S", [Variable("R", "lognormal", 9000 * unit, 0.1), Variable("S", "gumbel", 4000 * unit, 0.2)]
        )

    assert form(scaled(10**exponent)).beta == approx(form(scaled(1)).beta, abs=1e-6)


@pytest.mark.parametrize("limit", [1500, 4000])
def test_a_gumbel_far_into_its_tail(limit):
    scale = 100 * 6**0.5 / math.pi
    expected = stats.norm.isf(stats.gumbel_r.sf(limit, 1000 - np.euler_gamma * scale, scale))
    assert form(Problem(f"{limit} - X", [Variable("X", "gumbel", 1000, std=100)])).beta == approx(
        expected, abs=1e-6
    )


@pytest.mark.parametrize("limit_state", ["sqrt(X) - 1", lambda X: math.sqrt(X) - 1, lambda X: np.sqrt(X) - 1])
def test_a_step_out_of_the_domain_is_taken_back(limit_state):
    assert form(normals(limit_state, X=(9, 4))).beta == approx(2, abs=1e-5)


def test_samples_without_a_value_count_as_failures_and_are_named():
    result = analyse_reliability(normals("sqrt(X) - 1", X=(9, 4)), "mc")
    assert result.beta == approx(2, abs=0.02) and "no value" in result.warnings[0]


@pytest.mark.parametrize("method", METHOD_NAMES)
def test_the_median_point_may_fail(method):
    result = analyse_reliability(normals("R - S", R=(2, 1), S=(4, 1)), method)
    assert result.pf == approx(0.92135, abs=max(1e-5, 3 * (result.cov or 0) * result.pf)) and result.beta < 0


def test_no_failed_sample_gives_a_bound():
    result = analyse_reliability(standard("8 - x1"), "mc", SamplingOptions(max_samples=100_000))
    assert result.pf is None and result.interval == approx((0, 1 - 0.025**1e-5))


def test_stopping_short_of_the_target_is_said():
    result = analyse_reliability(standard("3 - x1"), "mc", SamplingOptions(max_samples=20_000))
    assert result.evaluations == 20_000 and "limit of 20,000" in result.warnings[0]


def test_nataf_by_closed_form_and_by_sampling():
    a, b = Variable("a", "lognormal", 1, 0.3), Variable("b", "lognormal", 5, 0.3)
    assert normal_correlation(a, b, 0.995) == approx(0.99521, abs=5e-6)
    rho = normal_correlation(Variable("a", "gumbel", 1, 0.3), Variable("b", "weibull", 1, 0.8), 0.6)
    u = np.random.default_rng(1).multivariate_normal([0, 0], [[1, rho], [rho, 1]], 400_000).T
    assert np.corrcoef(marginal("gumbel", 1, 0.3)(u[0]), marginal("weibull", 1, 0.8)(u[1]))[0, 1] == approx(
        0.6, abs=0.004
    )


def test_correlated_normals_in_either_order():
    variables = normals("", R=(10, 1), S=(5, 2), other=(0, 1)).variables
    for order in (variables, variables[::-1]):
        result = form(Problem("R - S", order, [Correlation("R", "S", 0.5), Correlation("S", "other", 0.3)]))
        assert result.beta == approx(5 / 3**0.5)
        assert result.alpha == approx({"R": 5**-0.5, "S": -2 * 5**-0.5, "other": 0})


def test_infeasible_correlations_are_refused():
    wide = [Variable(name, "lognormal", 1, 1) for name in "ab"]
    with pytest.raises(InputError, match=r"'a' and 'b' is infeasible.*-0\.500"):
        form(Problem("9 - a - b", wide, [Correlation("a", "b", -0.8)]))
    pairs = [Correlation("x1", "x2", 0.9), Correlation("x1", "x3", 0.9), Correlation("x2", "x3", -0.9)]
    with pytest.raises(InputError, match="not positive definite"):
        form(Problem("9 - x1 - x2 - x3", standard("", 3).variables, pairs))


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"mean": 1, "std": -1}, "cannot be negative"),
        ({"distribution": "lognormal", "mean": 0, "std": 1}, "greater than zero"),
        ({"mean": -2000, "cov": 0.1}, "magnitude"),
        ({"mean": 1}, "give a COV"),
        ({"mean": math.nan, "std": 1}, "finite"),
        ({"distribution": "cauchy", "mean": 1, "std": 1}, "unknown distribution"),
    ],
)
def test_a_bad_variable_is_named(arguments, words):
    with pytest.raises(InputError, match=f"'Msw'.*{words}"):
        Variable("Msw", **arguments)


def test_form_leaves_a_saddle_for_the_true_design_point():
    result = form(standard("3 - x1 - 0.5*x2**2"))
    assert result.beta == approx(5**0.5, abs=1e-5) and result.warnings


def test_form_finds_the_nearer_of_two_failure_regions():
    # Two planes, 3 and 2.95 from the origin; the gradient there leads to the farther one.
    result, _ = solve_form(StandardSpace(standard("min(3 - x1, 20*(2.95 - x2))")))
    assert result.beta == approx(2.95, abs=1e-5) and result.warnings


def test_a_hint_leads_form_to_a_region_that_its_probes_miss():
    # The ball of radius 0.2 about (-2, 1) lies √5 - 0.2 from the origin.
    space = StandardSpace(standard("min(3 - x1, 9*(sqrt((x1 + 2)**2 + (x2 - 1)**2) - 0.2))"))
    assert solve_form(space)[0].beta == approx(3)
    assert solve_form(space, hint=np.array([[-1.9], [0.9]]))[0].beta == approx(5**0.5 - 0.2, abs=1e-4)


def test_a_batch_counts_both_regions():
    problem = Problem(
        "min(R - x1, 20*(1.5 - x2))", [*standard("x1 + x2").variables, Variable("R", "constant", 3)]
    )
    expected = stats.norm.ppf(stats.norm.cdf([1, 3, 5]) * stats.norm.cdf(1.5))
    assert form_batch(problem, {"R": [1.0, 3.0, 5.0]}).beta == approx(expected, abs=1e-5)


def test_a_load_that_is_level_at_its_median_is_still_found():
    # The design point minimises u² + R(u)², with R lognormal; found here on a grid.
    strength, u = Variable("R", "lognormal", 3, cov=0.1), np.linspace(-5, 0, 50_001)
    problem = Problem("R - abs(S)", [strength, Variable("S", "normal", 0, std=1)])
    expected = np.hypot(u, marginal("lognormal", 3, 0.3)(u)).min()
    assert solve_form(StandardSpace(problem))[0].beta == approx(expected, abs=1e-5)
    either_sign = stats.norm.isf(2 * stats.norm.sf(expected))
    assert form(problem).beta == approx(either_sign, abs=1e-5)
    assert calibrate(problem, "R", either_sign).mean == approx(3, rel=1e-4)


def test_sorm_gives_no_index_at_a_kink():
    assert analyse_reliability(standard(lambda x1, x2: np.maximum(2 - x1, 2 - x2)), "sorm").beta is None


@pytest.mark.slow
@pytest.mark.parametrize(("method", "tolerance"), [("form", 1e-5), ("mc", 0.1)])
def test_a_numpy_reduction_in_a_function_does_not_mix_samples(method, tolerance):
    problem = Problem(lambda x1, x2: 2 - np.max([x1, x2 - 9]), standard("x1 + x2").variables)
    assert analyse_reliability(problem, method).beta == approx(2, abs=tolerance)


def test_the_check_by_sampling_notices_a_second_failure_region():
    assert check_form(standard("3 - x1 - x2/5")).agrees
    assert check_form(standard("9 - (x1 + 0.001)**2")).agrees is False


@pytest.mark.slow
@pytest.mark.parametrize(
    ("problem", "pf"),
    [
        (standard("min(5 - x1, 5 + x1, 5 - x2)"), 3 * stats.norm.sf(5)),
        (standard("8 - x1"), stats.norm.sf(8)),
        (standard("40 - x1**2 - x2**2 - x3**2", 3), stats.chi2.sf(40, 3)),
        (standard("max(3 - x1, 3 - x2)"), stats.norm.sf(3) ** 2),
    ],
)
def test_subset_simulation_on_several_regions_and_tiny_probabilities(problem, pf):
    result = analyse_reliability(problem, "subset")
    assert result.cov <= 0.1 and result.pf == approx(pf, rel=3 * result.cov, abs=0)


@pytest.mark.slow
@pytest.mark.parametrize("method", SAMPLERS)
def test_intervals_cover_the_truth_as_often_as_they_claim(method):
    problem, pf = standard("min(2.8 - x1, 3 + x2)"), 1 - stats.norm.cdf(2.8) * stats.norm.cdf(3)
    intervals = [
        analyse_reliability(problem, method, SamplingOptions(seed, 0.1, 60_000)).interval
        for seed in range(100)
    ]
    # With true 95 % coverage, 87 or fewer of 100 has a chance of 0.0015.
    assert sum(low <= pf <= high for low, high in intervals) >= 88


@pytest.mark.parametrize("method", SAMPLERS)
def test_sampling_is_seeded_and_the_same_on_any_number_of_threads(method):
    first, second, other = (
        analyse_reliability(TANKER, method, SamplingOptions(seed), threads=n).pf
        for seed, n in ((1, 1), (1, 5), (2, 1))
    )
    assert first == second != other


@pytest.mark.parametrize("method", METHOD_NAMES)
def test_every_method_can_be_cancelled(method):
    def cancel(_):
        raise Cancelled

    with pytest.raises(Cancelled):
        analyse_reliability(TANKER, method, progress=cancel)


def test_a_batch_equals_single_runs_and_a_sweep_its_closed_form():
    means = np.linspace(2000, 12_000, 7)
    singles = [form(TANKER.with_variables(TANKER.variable("Mw").scaled_to(mean))).beta for mean in means]
    assert form_batch(TANKER, {"Mw": means}).beta == approx(singles, abs=1e-6)
    swept = sweep(normals("R - S", R=(10, 1), S=(5, 1)), "S std", [-1, 1, 2])
    assert swept == approx([math.nan, 5 / 2**0.5, 5**0.5], nan_ok=True)


def test_densities_part_strength_from_load():
    strength, load = densities(normals("R - S - 1", R=(10, 1), S=(4, 1)))
    assert [np.average(side.values, weights=side.density) for side in (strength, load)] == approx(
        [10, 5], abs=0.02
    )


@pytest.mark.parametrize("kind", ["normal", "lognormal", "gumbel", "weibull", "uniform"])
def test_a_fit_recovers_the_distribution_of_a_sample(kind):
    best = fit_distributions(marginal(kind, 5e6, 2e6)(np.random.default_rng(0).standard_normal(5000)))[0]
    assert (best.distribution, best.mean, best.std) == (kind, approx(5e6, rel=0.02), approx(2e6, rel=0.05))


def test_a_function_that_changes_its_arguments_gives_the_same_index():
    """The closed form for two normal variables and a constant."""

    def margin(R, S, K):
        K -= 1
        R -= S
        return R - K

    variables = (
        Variable("R", "normal", 9, std=1),
        Variable("S", "normal", 4, std=1),
        Variable("K", "constant", 2),
    )
    assert form(Problem(margin, variables)).beta == approx(4 / 2**0.5)
