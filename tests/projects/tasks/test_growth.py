"""What is kept between calculations neither runs out too soon nor grows without end."""

from dataclasses import replace
from functools import partial

import pytest

from engine.loads import ship_loads
from projects import example_project
from projects.inputs.fields import with_value
from projects.tasks.hull_models import model_task
from projects.tasks.indices import indices_task
from projects.tasks.results import Results
from projects.tasks.shear import shear_task
from projects.tasks.studies import combined_task, service_life_task
from projects.tasks.task import KEPT_OF_A_SUBJECT, Task
from tests.benchmarks.growth import with_conditions


def test_each_of_many_conditions_is_floated_once_for_each_bonjean_table(monkeypatch):
    loads, floated = with_conditions(40).loads, []
    monkeypatch.setattr(ship_loads, "balance_ship", lambda *given: floated.append(given) or len(floated))
    for bonjean in (loads.bonjean, tuple(map(replace, loads.bonjean)), loads.bonjean):
        assert [ship_loads.floating(each, bonjean) for each in loads.conditions] == list(range(1, 41))
    assert ship_loads.floating(loads.conditions[0], loads.bonjean[1:]) == 41


def test_bulky_results_give_way_to_their_own_kind_alone():
    results, sampling = Results(), Task(str, ("hours of sampling",))
    results.put(sampling, "kept")
    edits = [Task(str, (edit,), subject="verdict") for edit in range(1000)]
    for task in edits:
        results.put(task, "verdict")
    assert [task for task in edits if results.get(task)] == edits[-KEPT_OF_A_SUBJECT:]
    assert results.get(sampling) == "kept"


def kept_of_ten_edits(task_of, project):
    results, tasks = Results(), []
    for edit in range(10):
        project = with_value(project, "sections.0.strakes.0.thickness", 0.02 + edit / 1000)
        tasks.append(task_of(project, project.sections[0]))
        results.put(tasks[-1], "result")
    return sum(results.get(task) is not None for task in tasks)


@pytest.mark.parametrize("task_of", [indices_task, shear_task, combined_task, service_life_task])
def test_a_sections_studies_are_kept_for_its_latest_edits_only(task_of):
    assert kept_of_ten_edits(task_of, example_project("tanker")) == KEPT_OF_A_SUBJECT


@pytest.mark.parametrize(("method", "kept"), [("form", KEPT_OF_A_SUBJECT), ("mc", 10)])
def test_sampled_results_outlast_edits(method, kept):
    project = with_value(example_project("tanker"), "models.method", method)
    assert kept_of_ten_edits(partial(model_task, key="loop", direction="sagging"), project) == kept
