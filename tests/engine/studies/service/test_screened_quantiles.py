"""Against NumPy's quantiles of every sample."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from engine.hull_models.sampled_section import SampledSection
from engine.studies.service.ageing import Wastage
from engine.studies.service.screened_quantiles import screened_quantiles
from projects import example_project
from tests.sections import SHIPS

SHARES = (0.05, 0.5, 0.95)
COUNT = 400


def screened(losses, moments):
    """The quantiles, and how many samples were analysed for them."""
    analysed = []

    def analyse(rows):
        analysed.extend(rows)
        return moments[rows]

    return screened_quantiles(losses, SHARES, analyse), len(analysed)


@pytest.mark.parametrize("ship", SHIPS)
@pytest.mark.parametrize("direction", ["hogging", "sagging"])
def test_the_examples_bands_are_those_of_all_samples(ship, direction):
    project = example_project(ship)
    girder = project.girder(project.sections[0])
    wastage = Wastage(girder.section, project.ageing)
    random = np.random.default_rng(1)
    values = {each.name: each.marginal()(random.standard_normal(COUNT)) for each in wastage.variables}
    analysed = 0
    ages = (0, 6, 7, 9, 15, 25)
    for age in ages:
        losses = wastage.losses(age, values, COUNT)
        section = SampledSection(
            girder.capacity.gross_elements,
            direction,
            wastage.variables,
            losses=lambda values, count, age=age: wastage.losses(age, values, count),
        )
        moments = section.ultimate(values, COUNT)
        quantiles, count = screened(losses, moments)
        assert quantiles == approx(np.quantile(moments, SHARES), rel=1e-9)
        analysed += count
    assert analysed < 0.5 * COUNT * len(ages)


@given(st.integers(0, 10**6), st.integers(1, 12), st.floats(0, 0.98), st.floats(0, 1))
def test_a_kink_or_many_groups_only_cost_more_analyses(seed, groups, uncorroded, kink):
    random = np.random.default_rng(seed)
    losses = random.lognormal(0, 0.5, (COUNT, groups)) * (random.random((COUNT, groups)) > uncorroded)
    moments = 100 - losses @ random.uniform(0.1, 1, groups) - kink * np.maximum(losses[:, 0] - 1, 0)
    assert screened(losses, moments)[0] == approx(np.quantile(moments, SHARES), rel=1e-4)


def test_a_sample_without_a_peak_leaves_no_band():
    losses = np.random.default_rng(0).lognormal(0, 0.5, (COUNT, 2))
    moments = 100 - losses.sum(axis=1)
    moments[moments.argmin()] = np.nan
    assert np.isnan(screened(losses, moments)[0]).all()
