"""The ship's index, against closed forms and sampling."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.stats import norm

from engine import Correlation, Problem, Variable, form
from engine.hull_models.either_direction import direction_correlation, either_direction, hogging_share
from engine.reliability.results import Reliability
from tests.either_direction import sampled_index
from tests.problems import normals


def margin(strength, still_water_std=0.3):
    return normals("R - Msw - Mw", R=(strength, 0.5), Msw=(1, still_water_std), Mw=(2, 0.2))


def test_shared_variables_count_for_the_correlation_and_still_water_against_it():
    """Closed form for normal variables."""
    rho = direction_correlation(form(margin(5)), form(margin(6)))
    assert rho == approx((0.5**2 - 0.3**2 + 0.2**2) / (0.5**2 + 0.3**2 + 0.2**2), abs=1e-6)


def test_correlated_variables_enter_the_correlation():
    """Two strakes, each of which decides one direction: the margins are correlated as they are."""
    variables = [Variable(name, "normal", 3.0, std=1.0) for name in ("t_1", "t_2")]
    pairs = [Correlation("t_1", "t_2", 0.6)]
    results = [form(Problem(name, variables, pairs)) for name in ("t_1", "t_2")]
    assert direction_correlation(*results, pairs) == approx(0.6, abs=1e-6)


@pytest.mark.parametrize("still_water_std", [0.02, 0.3, 1.0])
def test_equally_likely_directions_agree_with_sampling(still_water_std):
    hogging, sagging = margin(5.5, still_water_std), margin(5.55, still_water_std)
    ours = either_direction(form(hogging), form(sagging)).beta
    assert ours == approx(sampled_index(hogging, sagging, 200_000), abs=0.005)


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.floats(1, 12), st.floats(1, 12), st.floats(0.01, 2))
def test_the_ship_lies_between_the_weaker_direction_and_the_sum(first, second, still_water_std):
    hogging, sagging = (form(margin(strength, still_water_std)) for strength in (first, second))
    ship = either_direction(hogging, sagging)
    assert max(hogging.pf, sagging.pf) * 0.999 <= ship.pf <= (hogging.pf + sagging.pf) * 1.001
    assert np.isfinite(ship.beta) and ship.beta <= min(hogging.beta, sagging.beta)


def test_no_result_in_one_direction_is_none_for_the_ship():
    solved, failed = form(margin(5)), Reliability("form", "not converged")
    for direction, pair in (("hogging", (failed, solved)), ("sagging", (solved, failed))):
        ship = either_direction(*pair)
        assert (ship.beta, ship.pf, ship.status) == (None, None, f"no result in {direction}: not converged")


def test_shares_follow_the_probabilities_however_small():
    assert hogging_share(3, 4) == approx(norm.sf(3) / (norm.sf(3) + norm.sf(4)))
    assert hogging_share(45, 45) == 0.5
