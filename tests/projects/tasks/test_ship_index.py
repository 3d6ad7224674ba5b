"""The ship's index as scripts and views get it."""

from dataclasses import replace

from pytest import approx

from engine import ModelSettings, VariableChange
from engine.hull_models.loop import NEWER_DEFAULTS
from projects import Project, assess
from projects.tasks.indices import indices_task
from projects.views.blocks.text import as_text
from projects.views.reliability.hull import indices_blocks
from tests.girders import LOADS, first_example, girder

BOX = Project(girder().ship, (girder().section,), loads=LOADS)


def test_assess_gives_the_ships_index_apart_from_the_directions():
    result = assess(replace(BOX, models=first_example("tanker").models))
    assert {index.direction for index in result.reliability} == {"hogging", "sagging"}
    assert [index.name for index in result.ship_reliability] == ["Section in the loop", "IACS tanker"]
    for ship in result.ship_reliability:
        pf = {index.direction: index.pf for index in result.reliability if index.name == ship.name}
        assert max(pf.values()) <= ship.pf <= sum(pf.values()) * (1 + 1e-9)
        assert ship.sagging_share == approx(pf["sagging"] / sum(pf.values()))
    assert NEWER_DEFAULTS in result.warnings


def test_a_refused_direction_leaves_the_ship_without_an_index():
    refused = ModelSettings(changes=(VariableChange("tanker", "hogging", "chi_u", cov=-1.0),))
    found = indices_task(replace(BOX, models=refused), BOX.sections[0]).run()
    lowest = found.lowest_of_ship("annual")
    assert (lowest.key, lowest.result.beta, lowest.shares, lowest.meets_target) == ("tanker", None, {}, False)
    assert as_text(indices_blocks(found, revisions=False)).count("no result") == 2
