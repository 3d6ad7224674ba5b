"""What is kept between calculations neither runs out too soon nor grows without end."""

from dataclasses import replace

from engine.loads import ship_loads
from projects.tasks.results import Results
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
