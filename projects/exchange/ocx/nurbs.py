"""NURBS curves and surfaces, evaluated in homogeneous coordinates."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple
from xml.etree.ElementTree import Element

import numpy as np

from engine.errors import require
from engine.units import MM, Array, Mask
from projects.exchange.ocx.units import Units, child, number, numbers

SAG = 0.2 * MM  # of a chord below its curve
HIGHEST_DEGREE = 25
MOST_CHORDS_IN_A_SPAN = 200
MOST_EXTRA_CHORDS = 2000
LEAST_CHORDS_ON_A_PATCH = 32  # straight edges do not show that a patch twists


class Basis(NamedTuple):
    knots: Array
    degree: int

    @property
    def size(self) -> int:
        return len(self.knots) - self.degree - 1

    def evaluate(self, net: Array, parameters: Array) -> Array:
        """Along the first axis of the net."""
        from scipy.interpolate import BSpline

        return BSpline.construct_fast(self.knots, np.ascontiguousarray(net), self.degree)(parameters)

    def parameters(self, net: Array, least: int = 1) -> Array:
        """So close together that chords follow every row of the net within `SAG`."""
        breaks = np.unique(self.knots[self.degree : self.size + 1])
        spans = len(breaks) - 1
        counts = np.full(spans, -(-least // spans))
        if self.degree > 1:
            quarters = np.interp(np.arange(4 * spans + 1) / 4, np.arange(spans + 1), breaks)
            points = cartesian(self.evaluate(net, quarters))
            chord, offset = points[2::2] - points[:-2:2], points[1::2] - points[:-2:2]
            along = (chord * offset).sum(axis=-1) / np.maximum((chord**2).sum(axis=-1), 1e-30)
            sags = np.linalg.norm(offset - along[..., None] * chord, axis=-1).reshape(spans, -1).max(axis=1)
            needed = np.minimum(2.2 * np.sqrt(np.nan_to_num(sags) / SAG), MOST_CHORDS_IN_A_SPAN)
            needed *= min(1.0, MOST_EXTRA_CHORDS / max(needed.sum(), 1.0))
            counts = np.maximum(counts, np.ceil(needed).astype(int))
        return np.interp(np.arange(counts.sum() + 1), np.concatenate([[0], np.cumsum(counts)]), breaks)


def polyline_basis(size: int) -> Basis:
    return Basis(np.concatenate([[0.0], np.arange(size), [size - 1]]), 1)


def cartesian(points: Array) -> Array:
    return points[..., :3] / np.maximum(points[..., 3:], 1e-12)


def read_basis(element: Element, properties: str, knot_vector: str) -> Basis:
    stated, vector = child(element, properties), child(element, knot_vector)
    degree = int(number(stated.get("degree"), "degree"))
    texts = [vector.get("value") or vector.text or "", *(each.get("value", "") for each in vector)]
    knots = np.array(numbers(" ".join(texts), "knot"))
    if len(knots) and stated.get("numCtrlPts") == str(len(knots) - degree + 1):
        # Rhino's convention leaves out the first and the last knot.
        knots = np.concatenate([knots[:1], knots, knots[-1:]])
    basis = Basis(knots, degree)
    require(
        1 <= degree <= HIGHEST_DEGREE and basis.size > degree and (np.diff(knots) >= 0).all(),
        "its NURBS knots do not suit the degree, or do not increase",
    )
    last_span = knots[basis.size] - knots[basis.size - 1]
    require(last_span > 1e-12, "its NURBS knots end in an empty span")
    return basis


def read_net(element: Element, units: Units, size: int) -> Array:
    """Control points times their weights, and the weights."""
    points = element.findall("ControlPtList/ControlPoint")
    require(len(points) == size, f"its NURBS has {len(points)} control points where the knots need {size}")
    net = np.array([[*units.point(point), 1.0] for point in points])
    weights = np.array([number(point.get("weight", "1"), "weight") for point in points])
    require(weights.min() > 1e-9 * weights.max() > 0, "its NURBS has a weight that is not positive")
    return net * (weights / weights.max())[:, None]


def nurbs_curve(element: Element, units: Units) -> Array:
    basis = read_basis(element, "NURBSproperties", "KnotVector")
    net = read_net(element, units, basis.size)
    points = cartesian(net if basis.degree == 1 else basis.evaluate(net, basis.parameters(net)))
    require(np.isfinite(points).all(), "its NURBS cannot be evaluated")
    return points


@dataclass(frozen=True, eq=False)
class Patch:
    """`net` is indexed by u, then v."""

    u: Basis
    v: Basis
    net: Array

    @cached_property
    def _x(self) -> Array:
        return cartesian(self.net)[:, :, 0]

    @cached_property
    def _grid(self) -> tuple[Array, Array]:
        return (
            self.u.parameters(self.net, LEAST_CHORDS_ON_A_PATCH),
            self.v.parameters(self.net.swapaxes(0, 1), LEAST_CHORDS_ON_A_PATCH),
        )

    def cut(self, x: float) -> list[Array]:
        """Polylines of y and z."""
        beyond = self._x > x
        if beyond.all() or not beyond.any():
            return []
        u, v = _in_reach(self.u, self._grid[0], beyond), _in_reach(self.v, self._grid[1], beyond.T)
        rows = self.u.evaluate(self.net, u)
        return _level_lines(np.nan_to_num(cartesian(self.v.evaluate(rows.swapaxes(0, 1), v))), x)


def _in_reach(basis: Basis, parameters: Array, beyond: Mask) -> Array:
    """A span can meet the plane only if its control points lie on both sides."""
    windows = np.lib.stride_tricks.sliding_window_view(beyond, basis.degree + 1, axis=0)
    spans = np.flatnonzero(windows.any(axis=(1, 2)) & ~windows.all(axis=(1, 2))) + basis.degree
    return parameters[(parameters >= basis.knots[spans[0]]) & (parameters <= basis.knots[spans[-1] + 1])]


def _level_lines(grid: Array, x: float) -> list[Array]:
    """Marching squares. An edge of the grid is known by the numbers of its two points."""
    points, width = grid.reshape(-1, 3), grid.shape[1]
    beyond = grid[:, :, 0] > x
    corners = beyond[:-1, :-1].astype(np.int8) + beyond[1:, :-1] + beyond[:-1, 1:] + beyond[1:, 1:]
    is_beyond = beyond.ravel()
    neighbours = defaultdict(list)
    for row, column in np.argwhere(corners % 4).tolist():
        a = row * width + column
        b, c, d = a + 1, a + width + 1, a + width
        edges = [
            edge for edge in ((a, b), (b, c), (d, c), (a, d)) if is_beyond[edge[0]] != is_beyond[edge[1]]
        ]
        for first, second in zip(edges[::2], edges[1::2], strict=True):
            neighbours[first].append(second)
            neighbours[second].append(first)
    lines = []
    for edge in sorted(neighbours, key=lambda edge: len(neighbours[edge])):
        walk = [edge]
        while neighbours[walk[-1]]:
            following = neighbours[walk[-1]].pop()
            neighbours[following].remove(walk[-1])
            walk.append(following)
        if len(walk) > 1:
            start, end = points[np.array(walk).T]
            lines.append((start + (end - start) * (x - start[:, :1]) / (end - start)[:, :1])[:, 1:])
    return lines
