"""The examples and the templates' first designs pass their own rule sets, judged by the verdict itself."""

from dataclasses import replace

import pytest
from pytest import approx

from engine.section.templates.ships import starting_section
from engine.ship import Ship
from engine.studies.design.first_design import TYPICAL_TANK_LENGTH, typical_shear
from projects import Project
from projects.examples import example_project
from projects.tasks.studies import first_design_task
from tests.girders import missing_fields, verdict_of, with_condition

TEMPLATE_OF = {
    "tanker": "Double-hull tanker",
    "bulk": "Bulk carrier",
    "container": "Container ship",
    "other": "Box or barge",
}
# Type, length, breadth, depth, draught and block coefficient.
SHIPS = [
    ("tanker", 150, 25, 13.5, 9.5, 0.78),
    ("tanker", 175, 32.2, 19, 13, 0.8),
    ("tanker", 265, 48, 23.5, 17, 0.83),
    ("tanker", 330, 60, 30.5, 22.5, 0.82),
    ("bulk", 100, 17, 9, 6.8, 0.78),
    ("bulk", 150, 25, 13.5, 9.7, 0.8),
    ("bulk", 200, 32, 18, 12.5, 0.85),
    ("bulk", 290, 47, 24.8, 18.2, 0.86),
    ("container", 120, 20, 11, 7.5, 0.68),
    ("container", 200, 32.2, 18, 11.5, 0.66),
    ("container", 285, 43, 24.5, 14.5, 0.66),
    ("container", 390, 59, 33, 16, 0.7),
    ("other", 90, 16, 7, 5, 0.9),
    ("other", 120, 22, 9, 6.5, 0.9),
    ("other", 150, 28, 12, 8.5, 0.9),
]


def sketch(kind, length, breadth, depth, draught, block):
    ship = Ship("", kind, length, breadth, depth, draught, block, double_side=kind in ("tanker", "container"))
    if kind == "container":
        ship = replace(ship, waterplane_coefficient=0.85, bow_flare=1.8)
    return Project(ship, (starting_section(TEMPLATE_OF[kind], length, breadth, depth),))


def designed(project):
    design = first_design_task(project, project.sections[0]).run()
    return replace(project, sections=(design.section,)), design


def with_typical_loads(project):
    """The loads that the design assumed, typed in as the ship's own."""
    girder = project.girder(project.sections[0])
    hogging, sagging = (
        girder.ship_loads.permissible("seagoing", each, 0.5).value for each in ("hogging", "sagging")
    )
    loads = {"still_water_hogging": hogging, "still_water_sagging": sagging}
    if project.ship.kind == "tanker":
        tanks = TYPICAL_TANK_LENGTH * project.ship.length
        project = replace(project, ship=replace(project.ship, cargo_tank_length=tanks))
    return with_condition(project, still_water_shear=typical_shear(girder), full_load=True, **loads)


@pytest.mark.parametrize("name", ["tanker", "bulk", "container", "frigate"])
def test_an_example_passes_with_a_designers_margin(name):
    verdict = verdict_of(example_project(name))
    assert (verdict.outcome, verdict.open_items) == ("pass", ())
    assert 0.9 <= verdict.governing.utilisation <= 0.98


@pytest.mark.parametrize("particulars", SHIPS, ids=lambda each: f"{each[0]}-{each[1]}")
def test_a_first_design_passes_under_typical_loads(particulars):
    template = sketch(*particulars)
    project, design = designed(template)
    verdict = verdict_of(with_typical_loads(project))
    assert (verdict.outcome, verdict.open_items) == ("pass", ())
    assert "are met" in design.summary[0]
    pairs = zip(template.sections[0].strakes, design.section.strakes, strict=True)
    assert all(new.thickness >= old.thickness for old, new in pairs)
    assert design.section.weight < 1.3 * template.sections[0].weight


def test_assumed_loads_do_not_complete_the_verdict_and_a_second_design_adds_nothing():
    project, design = designed(sketch("bulk", 200, 32, 18, 12.5, 0.85))
    assert "conditions" in missing_fields(project) and "shear force" in design.summary[-1]
    assert designed(project)[0] == project


def test_the_estimated_deduction_is_near_the_one_worked_out_for_the_example():
    project, design = designed(sketch("tanker", 232, 42, 21, 14.9, 0.83))
    worked = example_project("tanker").sections[0].strakes[-1].shear_deduction
    assert project.sections[0].strakes[-1].shear_deduction == approx(worked)
    assert "estimate" in design.estimates[0]


def test_the_bottom_takes_the_seas_head():
    project, _ = designed(sketch("container", 200, 32.2, 18, 11.5, 0.66))
    assert project.sections[0].strakes[0].pressure == approx(1.025 * 9.81 * 11.5 / 1000, abs=0.0005)


def test_the_design_follows_the_ships_loads_and_says_when_it_cannot():
    barge = sketch("other", 120, 22, 9, 6.5, 0.9)
    heavy, _ = designed(
        with_condition(barge, still_water_hogging=900, still_water_sagging=900, still_water_shear=20)
    )
    assert verdict_of(heavy).outcome == "pass"
    assert heavy.sections[0].weight > designed(barge)[1].section.weight
    _, hopeless = designed(with_condition(barge, still_water_hogging=90_000))
    assert "still fails" in hopeless.summary[0]


def test_a_ship_too_short_for_the_rule_is_designed_to_its_checks_all_the_same():
    project, _ = designed(sketch("other", 60, 11, 5, 3.5, 0.9))
    verdict = verdict_of(with_typical_loads(project))
    assert verdict.governing.passed and [item.acceptable for item in verdict.open_items] == [True]
