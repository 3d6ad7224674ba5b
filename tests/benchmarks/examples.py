"""Measuring on each of the bundled ships, and reporting the worst."""

from engine.strength.damaged import box, remaining_elements
from projects import example_project
from tests.benchmarks.timing import against, duration
from tests.sections import SHIPS


def on_each(measure):
    """What `measure` gives for the project of each example, by name."""
    return {name: measure(example_project(name)) for name in SHIPS}


def elements_of(project):
    return project.girder(project.sections[0]).capacity.elements


def damaged_tanker():
    """The example tanker after the CSR's collision damage, which makes its neutral axis turn."""
    project = example_project("tanker")
    ship = project.ship
    lost = box(ship.breadth / 2 - ship.breadth / 16, 0.4 * ship.depth, ship.breadth, 2 * ship.depth)
    return remaining_elements(elements_of(project), lost)


def worst(figures, show, badness=float):
    name = max(figures, key=lambda name: badness(figures[name]))
    return f"{name}: {show(figures[name])}"


def slowest(times):
    return worst(times, duration)


def least_lead(pairs, peer):
    """`pairs` holds our time and the peer's."""
    return worst(pairs, show=lambda pair: against(*pair, peer), badness=lambda pair: pair[0] / pair[1])
