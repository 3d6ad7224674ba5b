"""Two lognormals have a closed form for everything."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import optimize, stats

from engine import InputError, Problem, Variable, calibrate, form
from engine.reliability.calibration import calibrate_batch, optimise_factors
from engine.reliability.targets import implied_indices, least_cost
from engine.strength.plates import plate_strength
from tests.validation.reliability_cases import girder_problem


def lognormals(start=1.0):
    return Problem(
        "R - S", [Variable("R", "lognormal", start, std=0.1 * start), Variable("S", "lognormal", 50.0, 0.2)]
    )


def required_mean(beta):
    return 50 * math.sqrt(1.01 / 1.04) * math.exp(beta * math.sqrt(math.log(1.01 * 1.04)))


@given(st.floats(-1, 8), st.floats(-4, 8))
def test_the_required_mean_from_any_start(target, exponent):
    assert calibrate(lognormals(10**exponent), "R", target).mean == approx(required_mean(target), rel=1e-6)


def test_a_load_can_be_solved_for():
    assert calibrate(lognormals(required_mean(3) / 2), "S", 3).mean == approx(25, rel=1e-6)


def test_a_normal_strength_cannot_pass_one_over_its_cov():
    assert "out of reach" in calibrate(girder_problem(0.2, 0.25), "R", 7).status
    means = calibrate_batch(girder_problem(0.2, 0.25), "R", np.array([4.0, 7.0, 6.5])).mean
    assert list(np.isfinite(means)) == [True, False, True]


def test_an_unknown_variable_is_named():
    with pytest.raises(InputError, match="'Q'"):
        calibrate(lognormals(), "Q", 3)


@pytest.mark.parametrize("fixed", [{}, {"Msw": 1.05, "Mw": 1.7, "Md": 1.1}])
def test_a_fleet_designed_to_one_set_of_factors_reaches_the_reported_indices(fixed):
    ratios = [0.1, 0.3, 0.6]
    fleet = optimise_factors(girder_problem(0.2, 0.25), "R", 4, {"Msw": ratios}, [1, 2, 1], fixed)
    f = fleet.factors
    assert fixed.items() <= f.items()
    for ratio, beta in zip(ratios, fleet.beta, strict=True):
        mean = (f["Msw"] * ratio + f["Mw"] + 0.7 * 0.25 * f["Md"]) / f["R"]
        assert form(girder_problem(ratio, 0.25, ("normal", mean, 0.15))).beta == approx(beta, abs=1e-6)
    assert np.average(fleet.beta, weights=[1, 2, 1]) == approx(4, abs=0.01)
    assert np.ptp(fleet.beta) < (0.3 if fixed else 0.02)


def test_the_least_cost_index():
    expected = optimize.minimize_scalar(
        lambda b: 0.01 * required_mean(b) + 500 * stats.norm.sf(b), bounds=(1, 7)
    ).x
    assert least_cost(lognormals(), "R", 1, 0.01, 500).best == approx(expected, abs=0.005)


def test_the_implied_index():
    mean_probability = (stats.norm.sf(2) + 3 * stats.norm.sf(4)) / 4
    assert implied_indices(np.array([2.0, 4.0]), [1, 3]) == approx((3.5, stats.norm.isf(mean_probability)))


@pytest.mark.parametrize(("aspect", "slenderness", "ratio"), [
    (3, 0.8, 1), (3, 2, 2.25 / 2 - 1.25 / 4), (3, 4, math.pi / math.sqrt(3 * 0.91) / 4),
    (0.5, 2, 0.5 * 0.8125 + 0.04 * 1.25**2), (0.5, 0.3, 1),
])  # fmt: skip
def test_the_plate_formula_by_hand(aspect, slenderness, ratio):
    assert plate_strength(aspect, 1.0, 1 / (30 * slenderness), 200.0, 180_000.0) == approx(200 * ratio)
