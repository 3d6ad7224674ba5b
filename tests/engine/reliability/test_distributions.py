import math
from dataclasses import replace

import numpy as np
import pytest
import scipy
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from engine import InputError, Problem, Variable, calibrate, form, form_batch
from engine.reliability.methods import parameter_value, with_parameter
from engine.reliability.nataf import normal_correlation
from engine.reliability.parameters import FAMILIES, held_parameters
from tests.validation.distribution_cases import TAILS, VARIABLES, scipy_twins, tail_values

NORMALS = np.linspace(-6, 6, 25)
WAVE = Variable("X", "weibull", parameters={"shape": 0.9, "scale": 2}, largest_of=1e8)
EVERY = VARIABLES | {
    "Largest Weibull": WAVE,
    "Quantiles": Variable("X", "gamma", parameters={"5%": 3, "95%": 9, "location": 1}),
    "Normal": Variable("X", "normal", parameters={"mu": 5, "sigma": 1}),
    "Uniform": Variable("X", "uniform", parameters={"lower": 2, "upper": 5}),
    "Nominal": Variable("X", "lognormal", nominal=5, bias=1.1, cov=0.1, parameters={"location": 2}),
}
every_variable = pytest.mark.parametrize("variable", EVERY.values(), ids=EVERY)


def test_quantiles_and_moments_agree_with_scipy():
    for name, twin in scipy_twins().items():
        variable = VARIABLES[name]
        low, high = tail_values(variable)
        assert [*low, *high] == approx([*twin.ppf(TAILS), *twin.isf(TAILS)], rel=1e-9), name
        assert (variable.mean_value, variable.deviation) == approx((twin.mean(), twin.std()), rel=1e-9), name


def test_tail_probabilities_agree_with_openturns():
    ot = pytest.importorskip("openturns")
    twins = {
        "Shifted lognormal": ot.LogNormal(1, 0.4, 2),
        "Shifted Weibull": ot.WeibullMin(3, 1.7, 2),
        "Shifted gamma": ot.Gamma(2.5, 4, 1),
        "Shifted exponential": ot.Exponential(4, 1),
        "Gumbel": ot.Gumbel(2, 10),
        "Gumbel of minima": ot.Gumbel(2, -10) * -1.0,
        "GEV, heavy tail": ot.GeneralizedExtremeValue(10, 2, 0.2),
        "GEV, bounded": ot.GeneralizedExtremeValue(10, 2, -0.3),
        "Rayleigh": ot.Rayleigh(2),
        "Beta": ot.Beta(2, 5, 1, 4),
        "Truncated normal": ot.TruncatedNormal(10, 2, 9, 15),
        "Truncated Weibull": ot.TruncatedDistribution(ot.WeibullMin(3, 1.7), 6.0),
    }
    for name, variable in VARIABLES.items():
        low, high = tail_values(variable)
        assert [twins[name].computeCDF(x) for x in low] == approx(TAILS, rel=1e-5, abs=0), name
        assert [twins[name].computeComplementaryCDF(x) for x in high] == approx(TAILS, rel=1e-5, abs=0), name


@every_variable
def test_moments_and_quantiles_describe_the_same_variable(variable):
    values = variable.marginal()(NORMALS)
    assert variable.by_moments().marginal()(NORMALS) == approx(values, rel=1e-7)
    parent = replace(variable, truncate_below=None, truncate_above=None, largest_of=1)
    held = held_parameters(variable.distribution, variable.parameters)
    quantiles = [(probability, parent.quantile(probability)) for probability in (0.05, 0.999)]
    twin = Variable("X", variable.distribution, parameters=[*held, *quantiles])
    assert twin.marginal()(NORMALS) == approx(parent.marginal()(NORMALS), rel=1e-7)


@pytest.mark.parametrize("name", ["Gumbel of minima", "Rayleigh"])
def test_the_closed_forms_agree_with_scipy(name):
    variable = VARIABLES[name].by_moments()
    assert variable.is_plain
    twin = scipy_twins()[name]
    assert np.hstack(tail_values(variable)) == approx([*twin.ppf(TAILS), *twin.isf(TAILS)], rel=1e-9)


def test_a_rayleigh_with_a_mean_or_one_quantile_starts_at_zero():
    median = 2 * math.sqrt(2 * math.log(2))
    assert Variable("X", "rayleigh", 2 * math.sqrt(math.pi / 2)).quantile(0.5) == approx(median)
    assert Variable("X", "rayleigh", parameters={0.5: median}).mean_value == approx(
        2 * math.sqrt(math.pi / 2)
    )


@pytest.mark.parametrize("shape", [0, 1e-9, -1e-6, 0.009, -0.011])
def test_a_gev_near_the_gumbel_keeps_its_moments(shape):
    """Against Gauss-Hermite quadrature."""
    nodes, weights = np.polynomial.hermite_e.hermegauss(80)
    values = Variable("X", "gev", 10, 0.2, parameters={"shape": shape}).marginal()(nodes)
    moments = np.average(values, weights=weights), np.average((values - 10) ** 2, weights=weights)
    assert moments == approx((10, 4), rel=1e-9)


@settings(max_examples=60)
@given(st.sampled_from(list(scipy_twins())[:10]), st.floats(0.01, 0.6), st.floats(0.7, 0.99), st.floats(0, 8))
def test_a_derived_variable_rises_and_returns_its_probability(name, below, above, power):
    twin = scipy_twins()[name]
    limits = {"truncate_below": float(twin.ppf(below)), "truncate_above": float(twin.ppf(above))}
    variable = replace(VARIABLES[name], **limits, largest_of=10**power)
    values = variable.marginal()(NORMALS)
    assert (np.diff(values) >= -1e-14 * abs(values[1:])).all()
    assert variable.truncate_below <= values[0] < variable.mean_value < values[-1] <= variable.truncate_above
    returned = ((twin.cdf(values) - below) / (above - below)) ** variable.largest_of
    assert returned == approx(scipy.special.ndtr(NORMALS), abs=1e-5)


@every_variable
def test_scaling_multiplies_every_value_as_a_batch_does(variable):
    scaled = variable.scaled_to(3 * variable.mean_value)
    assert scaled.marginal()(NORMALS) == approx(3 * variable.marginal()(NORMALS), rel=1e-9)
    problem = Problem("X - S", [variable, Variable("S", "normal", variable.mean_value, 0.5)])
    batch = form_batch(problem, {"X": np.array([scaled.mean_value])})
    assert batch.beta[0] == approx(form(problem.with_variables(scaled)).beta, abs=1e-5)


@every_variable
def test_a_new_mean_or_spread_is_the_variables_own(variable):
    mean, deviation = variable.mean_value, variable.deviation
    moved = variable.with_mean(1.01 * mean)
    kept = deviation if variable.std else 1.01 * deviation
    assert (moved.mean_value, moved.deviation) == approx((1.01 * mean, kept))
    wider = variable.with_spread(cov=1.02 * deviation / mean)
    assert (wider.mean_value, wider.deviation) == approx((mean, 1.02 * deviation))
    assert (wider.truncate_below, wider.largest_of) == (variable.truncate_below, variable.largest_of)


def test_a_mean_beyond_the_truncation_is_refused():
    with pytest.raises(InputError, match=r"'X'.*no parent"):
        VARIABLES["Truncated normal"].with_mean(16)


def test_calibration_scales_a_truncated_strength():
    """Against the closed form: R is below 10 with the probability of index 3."""
    strength = Variable("R", "normal", 20, std=2, truncate_below=12)
    twin = scipy.stats.truncnorm(-4, np.inf, 20, 2)
    result = calibrate(Problem("R - 10", [strength]), "R", 3)
    assert result.mean == approx(twin.mean() * 10 / twin.ppf(scipy.special.ndtr(-3)), rel=1e-6)


@pytest.mark.parametrize("rho", [-0.5, 0.8])
def test_nataf_agrees_with_closed_forms_and_with_quadrature(rho):
    shifted = VARIABLES["Shifted lognormal"]
    assert normal_correlation(shifted, shifted, rho) == approx(math.log1p(rho * math.expm1(0.16)) / 0.16)
    assert normal_correlation(EVERY["Uniform"], EVERY["Uniform"], rho) == approx(
        2 * math.sin(math.pi * rho / 6)
    )
    nodes, weights = np.polynomial.hermite_e.hermegauss(60)
    weights /= weights.sum()
    for name in ("Truncated normal", "GEV, heavy tail", "Beta"):
        other = VARIABLES[name]
        normal = normal_correlation(WAVE, other, rho)
        given_wave = other.marginal()(normal * nodes[:, None] + math.sqrt(1 - normal**2) * nodes) @ weights
        covariance = weights @ ((WAVE.marginal()(nodes) - WAVE.mean_value) * given_wave)
        assert covariance / (WAVE.deviation * other.deviation) == approx(rho, abs=1e-6)
    with pytest.raises(InputError, match="can reach only"):
        normal_correlation(WAVE, VARIABLES["GEV, heavy tail"], -0.95)


@pytest.mark.parametrize(
    ("distribution", "values", "message"),
    [
        ("normal", {"mean": 1, "std": 1, "truncate_below": 3, "truncate_above": 3}, "truncation is empty"),
        ("lognormal", {"mean": 1, "std": 1, "truncate_above": -1}, "truncation is empty"),
        ("normal", {"mean": 1, "std": 1, "truncate_below": 1000}, "truncation is empty"),
        ("normal", {"mean": 1, "std": 0, "truncate_below": 0}, "greater than zero"),
        ("normal", {"mean": 1, "std": 1, "largest_of": 0.5}, "from 1 to"),
        ("normal", {"nominal": 1, "std": 1, "largest_of": 5}, "not a nominal"),
        ("constant", {"mean": 1, "largest_of": 5}, "a constant has no"),
        ("weibull", {"mean": 1, "parameters": {"shape": 2, "scale": 1}}, "given twice"),
        ("weibull", {"parameters": {"shape": 2, "5%": 1}}, "given twice"),
        ("weibull", {"parameters": [("shape", 2), ("Shape", 3)]}, "'shape' is given twice"),
        ("gamma", {"parameters": {"shape": 2, "scale": 1, "rate": 1}}, "given twice"),
        ("normal", {"parameters": {"5%": 1, "5.0%": 2}}, "given twice"),
        ("weibull", {"parameters": {"shape": 2, "rate": 1}}, "no parameter 'rate'"),
        ("weibull", {"parameters": {"shape": 2}}, "'scale' is missing"),
        ("weibull", {"parameters": {"shape": -2, "scale": 1}}, "greater than zero"),
        ("weibull", {"parameters": "shape = 2"}, "names with numbers"),
        ("normal", {"parameters": {"5%": 2, "95%": 1}}, "out of order"),
        ("normal", {"parameters": {5: 1, 95: 2}}, "between 0% and 100%"),
        ("normal", {"parameters": {"5%": 2}}, "two quantiles"),
        ("lognormal", {"parameters": {"mu_log": 1000, "sigma_log": 1}}, "too large"),
        ("beta", {"mean": 2, "cov": 0.1}, "between lower"),
        ("gev", {"mean": 2, "cov": 0.1}, "'shape' is missing"),
        ("gev", {"parameters": {"shape": 1, "location": 0, "scale": 1}}, "no mean"),
        ("gev", {"parameters": {"shape": 0.6, "location": 0, "scale": 1}}, "no standard deviation"),
    ],
)
def test_bad_input_names_the_variable(distribution, values, message):
    with pytest.raises(InputError, match=f"Variable 'Mw': .*{message}"):
        Variable("Mw", distribution, **values)


@settings(max_examples=200)
@given(st.data())
def test_any_numbers_give_a_usable_variable_or_a_message(data):
    distribution = data.draw(st.sampled_from(list(FAMILIES)[:-1]))
    family = FAMILIES[distribution]
    numbers = st.floats(0.01, 10) | st.floats(0, 1e6) | st.floats()
    names = data.draw(st.sampled_from([family.free[:2], ("1%", "90%"), ("mean", "std")]))
    values = {name: data.draw(numbers) for name in names + family.held[: data.draw(st.integers(0, 2))]}
    try:
        variable = Variable(
            "X",
            distribution,
            mean=values.pop("mean", None),
            std=values.pop("std", None),
            parameters=values,
            truncate_above=data.draw(st.none() | numbers),
            largest_of=data.draw(st.sampled_from([1, 1e8])),
        )
    except InputError as error:
        assert str(error).startswith("Variable 'X': ")
    else:
        assert np.isfinite([variable.mean_value, variable.deviation]).all()
        assert variable.is_plain or np.isfinite(variable.marginal()(NORMALS)).all()


@pytest.mark.parametrize("parameter", ["X mean", "X cov", "X std"])
def test_a_sweep_sets_the_variables_own_moments(parameter):
    for variable in (WAVE, VARIABLES["Truncated normal"]):
        problem = Problem("X", [variable])
        value = 1.02 * parameter_value(problem, parameter)
        assert parameter_value(with_parameter(problem, parameter, value), parameter) == approx(value)
