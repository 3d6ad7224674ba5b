"""The plane in which a section was drawn, and its shapes as lines and arcs in that plane."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from engine.errors import InputError
from engine.section.geometry.lines import Bounds, Line
from engine.units import Array
from projects.exchange.dxf.shapes import Shape

FLAT = 1e-3  # how far lines may stray from a plane, as a share of the drawing's size
_COARSE_ANGLE = math.radians(45)
_X, _Y, _Z = np.eye(3)


class Plane(NamedTuple):
    """`words` tell the user which way the section was taken, and `warning` what to check."""

    across: Array
    up: Array
    words: str
    warning: str = ""

    def project(self, points: Array) -> Array:
        return np.column_stack((points @ self.across, points @ self.up))


PLAN = Plane(_X, _Y, "x across and y up")


def plane_of(shapes: Sequence[Shape]) -> Plane:
    outlines = [shape.samples(_COARSE_ANGLE) for shape in shapes]
    points = np.vstack(outlines)
    extents = np.ptp(points, axis=0)
    stray = FLAT * extents.max()
    if extents[2] <= stray:
        return PLAN
    if extents[0] <= stray:
        return Plane(_Y, _Z, "y across and z up")
    if extents[1] <= stray:
        return Plane(_X, _Z, "x across and z up")
    if all(np.ptp(outline[:, 2]) <= stray for outline in outlines):
        return PLAN._replace(
            warning=f"The lines lie at elevations up to {extents[2]:,.6g} drawing units apart, and are "
            "read as seen from above. Check that they are one section, and not several behind each other."
        )
    centred = points - points.mean(axis=0)
    normal = np.linalg.eigh(centred.T @ centred).eigenvectors[:, 0]
    if np.ptp(centred @ normal) <= stray:
        return _oblique_plane(normal)
    x, y, z = extents
    raise InputError(
        f"The lines do not lie in one plane: they reach {x:,.6g} in x, {y:,.6g} in y and {z:,.6g} in z. "
        "Choose the layers of one section, or flatten or cut the model in CAD."
    )


def _oblique_plane(normal: Array) -> Plane:
    """Up is towards z in a steep plane, and towards y in one that is nearer to the plan."""
    is_steep = abs(normal[2]) < math.sqrt(0.5)
    towards = _Z if is_steep else _Y
    up = towards - (towards @ normal) * normal
    up /= np.linalg.norm(up)
    across = np.cross(up, normal)
    across *= np.sign(across[np.argmax(np.abs(across))])
    return Plane(
        across,
        up,
        f"in an oblique plane with {'z' if is_steep else 'y'} up",
        "The lines lie in an oblique plane, and are read at their true lengths in it. "
        "Check that the section stands upright, and where its origin is.",
    )


def bounds_in(plane: Plane, shapes: Sequence[Shape]) -> Bounds:
    points = plane.project(np.vstack([_extremes(plane, shape) for shape in shapes])).round(9) + 0.0
    (left, bottom), (right, top) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
    return left, bottom, right, top


def _extremes(plane: Plane, shape: Shape) -> Array:
    """Points of the shape, among them those that reach furthest across and up."""
    if shape.angles is None:
        return shape.points
    first, last = shape.angles
    first_radius, second_radius = plane.project(shape.points[1:] - shape.points[0])
    turning = np.arctan2(second_radius, first_radius)
    angles = first + (np.concatenate((turning, turning + math.pi)) - first) % math.tau
    return shape.at(np.concatenate(([first, last], angles[angles < last])))


def exact_lines(shape: Shape) -> list[Line] | None:
    """A flat shape that is a line or a circular arc, in pieces of at most half a turn."""
    if shape.angles is None:
        return _joined(shape.points, 0.0) if len(shape.points) == 2 else None
    (y1, z1), (y2, z2) = (shape.points[1:] - shape.points[0]).tolist()
    radius = math.hypot(y1, z1)
    turns_left = y1 * z2 > z1 * y2
    square_to_first = (-z1, y1) if turns_left else (z1, -y1)
    if math.dist((y2, z2), square_to_first) > 1e-6 * radius:
        return None
    first, last = shape.angles
    count = 1 if last - first <= math.pi + 1e-8 else 4
    return _joined(shape.at(np.linspace(first, last, count + 1)), radius if turns_left else -radius)


def _joined(points: Array, radius: float) -> list[Line]:
    return [Line((y1, z1), (y2, z2), radius) for (y1, z1), (y2, z2) in pairwise(points.tolist())]
