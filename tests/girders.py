"""The box girder as a ship, with loads that are easy to follow by hand."""

from dataclasses import replace
from functools import cache

from engine.loads.design import LoadingCondition, LoadSettings
from engine.ship import Ship
from projects import Project, example_project, load_project
from projects.tasks.checks import verdict_task
from tests.sections import DATA, box_girder

CONDITIONS = (
    LoadingCondition("Permissible", 40, 30, 70, 80),
    LoadingCondition("Laden", 0, 25, 70, 80, full_load=True),
)
LOADS = LoadSettings(conditions=CONDITIONS, whipping=20, k_d_hogging=0.5, k_d_sagging=0.7)


def girder(kind="tanker", **particulars):
    ship = Ship("Box", kind, 100.0, 8.0, 6.4, 4.0, 0.8, **particulars)
    return Project(ship, loads=LOADS).girder(box_girder())


@cache
def first_example(name):
    """An example as the first release saved it, to which several reference values belong."""
    return load_project(DATA / f"format-1-{name}.h5")


def with_condition(project, **changes):
    """With its first loading condition changed."""
    first, *others = project.loads.conditions
    return replace(project, loads=replace(project.loads, conditions=(replace(first, **changes), *others)))


def with_section(project, **changes):
    return replace(project, sections=(replace(project.sections[0], **changes),))


def verdict_of(project, *sets):
    """With `sets`, only those checks are made."""
    criteria = replace(project.criteria, sets=sets or project.criteria.sets)
    return verdict_task(replace(project, criteria=criteria)).run()


def checks_by_title(project, *sets):
    """Of several with one title, the worst."""
    checks = verdict_of(project, *sets).sections[0].checks
    worst = {check.title: check for check in sorted(checks, key=lambda check: check.utilisation)}
    return {check.title: worst[check.title] for check in checks}


def missing_fields(project, *sets):
    return {missing.field for missing in verdict_of(project, *sets).open_items}


def fine_ship():
    """A sound ship whose block coefficient lies outside its rule's range."""
    project = example_project("container")
    return replace(project, ship=replace(project.ship, block_coefficient=0.54))
