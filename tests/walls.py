"""Sections for the shear tests, and the flow at a point."""

import numpy as np

from engine import discretise
from engine.section.shear.flow import shear_flow
from tests.sections import plain_box, plate, section


def solved(hull, net=True):
    return shear_flow(discretise(hull, net=net))


def box(*more):
    """8 m by 4 m, of 10 mm walls: bottom, starboard side, deck and port side, anticlockwise."""
    return section(*plain_box(t=10).strakes, *more)


def wall_at(y):
    return plate(y, 0, y, 4, t=10)


def open_box():
    bottom, starboard, _, port = box().strakes
    return section(bottom, starboard, port)


def flow_at(elements, point, force="vertical"):
    """|q| in the plate nearest to a point."""
    nearest = [each.line.nearest(point) for each in elements.plates]
    index = min(range(len(nearest)), key=lambda index: nearest[index][1])
    flow = shear_flow(elements)
    at = flow.vertical_at if force == "vertical" else flow.horizontal_at
    return float(at(np.array([index]), np.array([nearest[index][0]]))[0])
