"""Holes in plating, and the openings that they make in a cut."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from xml.etree.ElementTree import Element

import numpy as np

from engine.errors import InputError, require
from engine.section.geometry.lines import Line
from engine.units import MM, Array
from projects.exchange.ocx.curves import ellipse, read_curves
from projects.exchange.ocx.polylines import WELD, as_contour, best_plane, chained, encloses
from projects.exchange.ocx.surfaces import SEAM
from projects.exchange.ocx.units import Units, child, direction, number

CHORD = 50 * MM  # of an arc, where it is searched for openings


@dataclass(frozen=True, eq=False)
class Hole:
    """`outline` lies in the first two of `axes`, and is punched along the third."""

    name: str
    origin: Array
    axes: Array
    outline: Array

    @cached_property
    def size(self) -> float:
        """How far the outline reaches from the origin."""
        return float(np.linalg.norm(self.outline, axis=2).max())

    @cached_property
    def extent(self) -> tuple[float, float]:
        """Its least and greatest x."""
        along = self.origin[0] + self.outline @ self.axes[:2, 0]
        return float(along.min()), float(along.max())

    def distance_from(self, x: float) -> float:
        """Zero if the plane at x meets it."""
        return max(self.extent[0] - x, x - self.extent[1], 0.0)

    def may_reach(self, x: float) -> bool:
        return abs(x - self.origin[0]) <= 2 * self.size

    def is_edge_on(self, line: Line) -> bool:
        """Whether it is punched along the plate, and not through it."""
        dy, dz = np.subtract(line.end, line.start)
        return bool(abs(self.axes[2] @ (0.0, -dy, dz)) > 0.9 * line.length)

    def openings(self, line: Line, x: float) -> list[tuple[float, float]]:
        """The stretches of a plate's cut that lie in the hole."""
        along = np.linspace(0, line.length, 2 + int(min(line.length / CHORD, 500)) if line.radius else 2)
        # The cut has y to starboard.
        points = np.array([(x, -y, z) for y, z in map(line.point, along)])
        local = (points - self.origin) @ self.axes.T
        marks = np.unique([0.0, line.length, *_meetings(local[:, :2], along, self.outline)])
        middles = np.column_stack([np.interp((marks[1:] + marks[:-1]) / 2, along, each) for each in local.T])
        # A hole does not go on through the far side of a curved panel.
        inside = encloses(self.outline, middles[:, :2]) & (abs(middles[:, 2]) <= 2 * self.size)
        return [(float(a), float(b)) for (a, b), is_in in zip(pairwise(marks), inside, strict=True) if is_in]


def _meetings(path: Array, along: Array, outline: Array) -> Array:
    """The distances along a path at which it crosses an outline."""

    def cross(first: Array, second: Array) -> Array:
        return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]

    steps, edges = np.diff(path, axis=0)[:, None], outline[:, 1] - outline[:, 0]
    offsets, sines = outline[:, 0] - path[:-1, None], cross(steps, edges)
    sines[abs(sines) < 1e-14] = np.nan
    on_path, on_edge = cross(offsets, edges) / sines, cross(offsets, steps) / sines
    meets = (abs(on_path - 0.5) <= 0.5 + 1e-9) & (abs(on_edge - 0.5) <= 0.5 + 1e-3)
    return np.clip((along[:-1, None] + on_path * np.diff(along)[:, None])[meets], 0, along[-1])


def _rounded_rectangle(width: float, height: float, radius: float) -> Array:
    radius = min(max(radius, 0.0), width / 2, height / 2)
    centre = np.array([width / 2 - radius, height / 2 - radius])
    corner = ellipse(centre, np.array([radius, 0.0]), np.array([0.0, radius]), math.pi / 2)
    return _four_times(corner)


def _four_times(quarter: Array) -> Array:
    half = np.vstack([quarter, quarter[::-1] * (-1, 1)])
    return as_contour([np.vstack([half, -half, half[0]])])


def read_loops(element: Element, units: Units) -> tuple[list[Array], bool]:
    """Each closed by a straight line, since an open edge has no inside; and whether one needed that."""
    loops = []
    for chain in chained(read_curves(element, units), SEAM):
        # A chain runs on into a loop that starts where the last one closed.
        at_start = np.linalg.norm(chain - chain[0], axis=1) < WELD
        loops += np.split(chain, 1 + np.flatnonzero(at_start[:-1] & at_start[1:]))
    was_open = any(math.dist(loop[0], loop[-1]) > SEAM for loop in loops)
    return [np.vstack([loop, loop[0]]) for loop in loops], was_open


def read_shape(element: Element, units: Units) -> Array:
    """The outline of a catalogue's Hole2D, in the axes of its placement. Only a contour has a third."""
    for shape in element:
        if shape.tag == "Contour":
            return as_contour(read_loops(shape, units)[0])
        if shape.tag == "ParametricCircle":
            diameter = units.length(shape, "Diameter")
            return _rounded_rectangle(diameter, diameter, diameter)
        if shape.find("Width") is None:
            continue
        width, height = units.length(shape, "Width"), units.length(shape, "Height")
        if shape.tag == "SuperElliptical":
            # The schema has (x/Height)^e + (y/Width)^e = 1, where other shapes have their width along x.
            exponent = number(shape.get("exponent", "2"), "exponent")
            require(0.1 < exponent < 1000, f"its exponent is {exponent:g}")
            angles = np.linspace(0, math.pi / 2, 49)
            quarter = np.column_stack([np.cos(angles), np.sin(angles)]) ** (2 / exponent)
            return _four_times(quarter * (height, width))
        if shape.tag == "RectangularMickeyMouseEars":
            return _rounded_rectangle(width, height, 0.0)
        if shape.tag in ("RectangularHole", "SymmetricalHole"):
            # Without a fillet radius, the ends are half circles.
            radius = units.optional(shape, "FilletRadius", "length")
            return _rounded_rectangle(width, height, math.inf if radius is None else radius)
    raise InputError("its shape is of an unknown kind")


def read_placement(element: Element, units: Units) -> tuple[Array, Array]:
    """The origin and axes of a Hole2DContour."""
    transformation = child(element, "Transformation")
    primary, secondary = (direction(child(transformation, tag)) for tag in ("PrimaryAxis", "SecondaryAxis"))
    secondary = secondary - (secondary @ primary) * primary
    require(np.linalg.norm(secondary) > 1e-3, "its two axes are parallel")
    secondary /= np.linalg.norm(secondary)
    origin = np.array(units.point(child(transformation, "Origin")))
    return origin, np.array([primary, secondary, np.cross(primary, secondary)])


def hole_within(name: str, contour: Array) -> Hole:
    """From its edge in the ship's coordinates."""
    centre, axes, _ = best_plane(contour)
    return Hole(name, centre, axes, (contour - centre) @ axes[:2].T)


def placed_hole(name: str, origin: Array, axes: Array, outline: Array) -> Hole:
    """Some programs give a contour where it lies in the ship, with a placement that moves nothing."""
    if outline.shape[2] == 2:
        return Hole(name, origin, axes, outline)
    return hole_within(name, origin + outline @ axes)
