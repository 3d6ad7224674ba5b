"""Warm starts, on a plate that corrodes: against the nearest of many searches from scattered points."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from engine import Problem, Variable
from engine.errors import no_progress
from engine.reliability.search import search
from engine.reliability.space import StandardSpace
from engine.studies.service.yearly_indices import yearly_indices
from projects import example_project
from projects.tasks.studies import service_life_task


def plate_at(years_of_loss):
    """Young, it fails by a great load; old, by a great rate of corrosion."""
    variables = (
        Variable("R", "lognormal", 10, cov=0.05),
        Variable("S", "gumbel", 4, cov=0.1),
        Variable("rate", "lognormal", 0.002, cov=0.7),
    )
    return Problem(f"R * exp(-{years_of_loss} * rate) - S", variables)


def nearest(problem):
    space = StandardSpace(problem)
    found = search(space, 5 * np.hstack([np.eye(space.size), -np.eye(space.size)]))
    return found.beta[found.converged].min()


@pytest.mark.parametrize("renewal", [None, 23])
def test_every_year_has_the_index_of_its_nearest_failure(renewal):
    def problem_at(age):
        return plate_at(age - renewal if renewal and age >= renewal else age)

    ages = range(31)
    solved = yearly_indices(problem_at, ages, [renewal] if renewal else [], no_progress)
    results = {age: each.result for age, each in solved}
    assert [results[age].beta for age in ages] == approx([nearest(problem_at(age)) for age in ages], abs=1e-4)
    assert results[2].importance["rate"] < 0.1 and results[22].importance["rate"] > 0.5


def test_the_nearer_of_two_design_points_in_one_region_is_followed_back():
    """From the median point the search ends at 4.770. Importance sampling gives 4.646 for the new ship."""
    project = example_project("tanker")
    project = replace(project, ageing=replace(project.ageing, years=9))
    sagging = service_life_task(project, project.sections[0]).run().curves[1]
    assert 4.646 < sagging.beta[0] < 4.72 and np.ptp(sagging.beta[:6]) < 0.005
