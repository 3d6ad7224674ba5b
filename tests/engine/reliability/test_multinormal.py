"""Against one-dimensional quadrature, which is exact for modes that share one common variable."""

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from scipy.special import log_ndtr, ndtr
from scipy.stats import multivariate_normal

from engine.reliability.multinormal import parallel_probability, series_probability, system_probability

COMMON = np.linspace(-14, 14, 28_001)
DENSITY = np.exp(-(COMMON**2) / 2) / np.sqrt(2 * np.pi) * (COMMON[1] - COMMON[0])


def equicorrelated(count, rho):
    return np.full((count, count), rho) + (1 - rho) * np.eye(count)


def conditional_indices(betas, rho):
    return (np.array(betas)[:, None] - np.sqrt(rho) * COMMON) / np.sqrt(1 - rho)


@pytest.mark.parametrize("count", [2, 3, 8])
@pytest.mark.parametrize("rho", [0.0, 0.5, 0.95])
@pytest.mark.parametrize("lowest", [-1.0, 3.0, 7.0])
def test_a_series_keeps_its_digits_in_the_tail(count, rho, lowest):
    betas, matrix = lowest + 0.05 * np.arange(count), equicorrelated(count, rho)
    given = conditional_indices(betas, rho)
    series = -np.expm1(log_ndtr(given).sum(axis=0)) @ DENSITY
    assert series_probability(betas, matrix) == pytest.approx(series, rel=3e-3, abs=0)


@pytest.mark.parametrize(
    ("count", "rho", "lowest"), [(2, 0.2, 5.0), (2, 0.95, 7.0), (3, 0.5, 5.5), (8, 0.5, 4.5), (8, 0.95, 6.5)]
)
def test_a_parallel_set_keeps_its_digits_near_1e_12(count, rho, lowest):
    betas = lowest + 0.05 * np.arange(count)
    parallel = ndtr(-conditional_indices(betas, rho)).prod(axis=0) @ DENSITY
    assert parallel_probability(betas, equicorrelated(count, rho)) == pytest.approx(parallel, rel=0.03, abs=0)


def test_two_out_of_three():
    betas = [3.0, 3.2, 2.8]
    a, b, c = ndtr(-conditional_indices(betas, 0.6))
    found = system_probability(betas, equicorrelated(3, 0.6), [(0, 1), (0, 2), (1, 2)])
    assert found == pytest.approx((a * b + a * c + b * c - 2 * a * b * c) @ DENSITY, rel=1e-3)


def test_singular_correlation_and_modes_that_cannot_fail():
    assert series_probability([7, 7, 7.2], np.ones((3, 3))) == pytest.approx(ndtr(-7), rel=1e-3, abs=0)
    assert series_probability([3, 3], [[1, -1], [-1, 1]]) == pytest.approx(2 * ndtr(-3))
    assert parallel_probability([3, 3], [[1, -1], [-1, 1]]) == 0
    assert series_probability([3, np.inf], equicorrelated(2, 0.5)) == pytest.approx(ndtr(-3))
    assert parallel_probability([3, -np.inf], equicorrelated(2, 0.5)) == pytest.approx(ndtr(-3))


def test_the_same_answer_every_time():
    arguments = [3.0, 3.1, 3.2, 3.3], equicorrelated(4, 0.7)
    assert series_probability(*arguments) == series_probability(*arguments)


@given(st.floats(-3, 9), st.floats(-3, 9), st.floats(-0.95, 1))
@example(4.29, 4.25, 0.989)
@example(3.0, 3.0, 1 - 1e-9)
@example(3.0, 3.001, 1.0)
@example(30.0, 30.1, 0.9)
def test_two_modes_by_sheppards_integral_agree_with_scipy(first, second, rho):
    matrix = [[1, rho], [rho, 1]]
    both = multivariate_normal(cov=matrix, allow_singular=True).cdf([np.inf] * 2, lower_limit=[first, second])
    expected = ndtr(-first) + ndtr(-second) - both
    assert series_probability([first, second], matrix) == pytest.approx(expected, rel=2e-6, abs=0)
