"""Calibrated factors are right if a ship that just meets them has the target index."""

from dataclasses import replace

import pytest
from pytest import approx

from engine import form
from engine.hull_models.models import hull_model
from projects import example_project
from projects.tasks.ship_factors import ship_factors_task
from tests.girders import checks_by_title


@pytest.mark.parametrize(
    ("name", "navy_loads"), [("tanker", "separate"), ("frigate", "separate"), ("frigate", "together")]
)
def test_the_required_moment_gives_the_target_and_the_factors_give_that_moment(name, navy_loads):
    project = example_project(name)
    project = replace(project, models=replace(project.models, navy_loads=navy_loads))
    girder = project.girder(project.sections[0])
    for model in ship_factors_task(project, project.sections[0]).run():
        for found in model.directions:
            problem = hull_model(model.key, girder, project.criteria, project.models, found.direction).problem
            strength = problem.variables[0]
            scaled = strength.scaled_to(strength.mean_value * found.needed.required / found.ultimate)
            result = form(problem.with_variables(scaled))
            assert result.beta == approx(model.target, abs=0.003)
            if model.key == "navy":
                assert found.needed.strength * found.needed.required == approx(
                    result.design_point["Mu"], rel=2e-3
                )
        own = checks_by_title(
            replace(project, criteria=replace(project.criteria, own=model.for_checks)), "own"
        )
        ratios = [
            own[f"Own factors, {d.direction}"].utilisation * d.ultimate / d.needed.required
            for d in model.directions
        ]
        assert min(ratios) == approx(1, abs=0.004) and min(ratios) >= 1


def test_the_csrs_own_factors_stand_beside_them():
    project = example_project("bulk")
    hogging, _ = ship_factors_task(project, project.sections[0]).run()[0].directions
    assert hogging.rule_name == "CSR"
    # γ_M is 1.1, and γ_DB 1.25 in a BC-A's empty hold.
    expected = 1, 1.2 * 1.05, 1 / (1.1 * 1.25)
    assert (hogging.rule.still_water, hogging.rule.wave, hogging.rule.strength) == approx(expected)
