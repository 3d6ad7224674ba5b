"""The pontoon of docs/scripting.md, and small changes to any project."""

from dataclasses import replace

from engine import LoadingCondition, LoadSettings, Ship
from engine.section.profiles import profile_mm
from engine.studies.permissible import permissible_loads
from projects import Project
from tests.girders import verdict_of, with_section
from tests.sections import plate, section

PERMISSIBLE = LoadingCondition(still_water_hogging=650, still_water_sagging=550, still_water_shear=15)


def plating(name, *ends_and_thickness, count, **changes):
    usual = {"profile": profile_mm("HP", 300, 12), "first": 0.8, "spacing": 0.8, "span": 3.2}
    usual |= {"left_space": "void", "mirror": True}
    return plate(*ends_and_thickness, name=name, count=count, **(usual | changes))


def box(deck=13, *more, **of_deck):
    strakes = (
        plating("Bottom", 0, 0, 12, 0, 18, count=15, first=0.0),
        plating("Side", 12, 0, 12, 13.6, 15, count=16),
        replace(plating("Deck", 12, 13.6, 0, 13.6, deck, count=15), **of_deck),
    )
    ship = Ship("Box", "other", 150, 24, 13.6, 9, 0.8)
    return Project(ship, (section(*strakes, *more),), loads=LoadSettings(conditions=(PERMISSIBLE,)))


def at(project, position=0.5):
    """Its section stands for that place alone."""
    return with_section(project, position=position, extent_aft=position, extent_forward=position)


def with_ship(project, **changes):
    return replace(project, ship=replace(project.ship, **changes))


def with_loads(project, **changes):
    return replace(project, loads=replace(project.loads, **changes))


def named(project, name):
    return next(each for each in project.sections[0].strakes if each.name == name)


def swapped(project, name, *strakes):
    """With these strakes in the place of the named one."""
    drawn = project.sections[0].strakes
    return with_section(
        project, strakes=tuple(new for each in drawn for new in (strakes if each.name == name else [each]))
    )


def changed(project, name, **changes):
    return swapped(project, name, replace(named(project, name), **changes))


def all_changed(project, changes):
    """`changes` gives those of a strake."""
    strakes = project.sections[0].strakes
    return with_section(project, strakes=tuple(replace(each, **changes(each)) for each in strakes))


def worst(project, *sets, name="", on=""):
    """The most utilised of these groups' checks, or of those whose title and strake begin so."""
    checks = [
        check
        for check in verdict_of(project, *sets).deciding
        if check.title.startswith(name) and check.location.startswith(on)
    ]
    return max(checks, key=lambda check: check.utilisation)


def permissible(project):
    return permissible_loads(project.girder(project.sections[0]), project.criteria)
