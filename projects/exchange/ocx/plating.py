"""The lines in which a plane across the ship meets each plate."""

from collections.abc import Callable
from functools import cache

import numpy as np

from engine.units import MM, Array
from projects.exchange.ocx.model import Geometry, Model, Plate, look_up
from projects.exchange.ocx.polylines import (
    between,
    chained,
    crossings,
    feet,
    girths,
    has_inner_edges,
    points_at,
    project,
)
from projects.exchange.ocx.remarks import ASSUMED, UNDERSTOOD, WARNING, Remarks
from projects.exchange.ocx.surfaces import Surface, is_loop, straight_through

ON_SURFACE = 25 * MM
BLENDED_POINTS = 121
MOST_CROSSINGS = 2000


class PlateCutter:
    """Gives polylines of y, to port, and z. Plates that share a surface share its cut."""

    def __init__(self, model: Model, x: float, remarks: Remarks) -> None:
        self.model, self.x, self.remarks = model, x, remarks
        self._lines: Callable[[tuple[Surface, ...]], list[Array]] = cache(
            lambda surfaces: Surface(tuple(face for each in surfaces for face in each.faces)).cut(x)
        )

    def cut(self, plate: Plate) -> list[Array]:
        edges = crossings(plate.contour, self.x)
        if not 2 <= len(edges) <= MOST_CROSSINGS:
            return []
        surfaces = self._surfaces(plate.geometry) or self._surfaces(plate.panel.geometry)
        if plate.is_flat or (len(surfaces) == 1 and surfaces[0].is_plane):
            return self._stretches(plate, straight_through(edges), edges)
        if pieces := self._on_lines(plate, self._lines(surfaces), edges):
            return pieces
        cause = "does not pass through their edges" if surfaces else "is missing"
        self.remarks.add(
            WARNING,
            f"Curved plates whose surface {cause}. Their shape is blended from their aft and fore edges, "
            "and may stray by centimetres and open joints.",
            plate.name,
        )
        return self._stretches(plate, _blended(plate.contour, edges, self.x), edges)

    def _surfaces(self, geometry: Geometry) -> tuple[Surface, ...]:
        found = (
            each if isinstance(each, Surface) else look_up(self.model.surfaces, each) for each in geometry
        )
        return tuple(filter(None, found))

    def _on_lines(self, plate: Plate, lines: list[Array], edges: Array) -> list[Array]:
        """Nothing, unless the surface accounts for every crossing."""
        if not lines:
            return []
        gaps = np.array([project(edges, line)[1] for line in lines])
        if gaps.max(axis=1).min() <= ON_SURFACE:
            return self._stretches(plate, lines[gaps.max(axis=1).argmin()], edges)
        owners = gaps.argmin(axis=0)
        if gaps.min(axis=0).max() > ON_SURFACE or (np.bincount(owners) % 2).any():
            return []
        return [
            piece
            for owner in np.unique(owners)
            for piece in self._stretches(plate, lines[owner], edges[owners == owner])
        ]

    def _stretches(self, plate: Plate, line: Array, edges: Array) -> list[Array]:
        """The parts of a line that lie between the plate's edges."""
        if is_loop(line):
            if np.ptp(edges, axis=0).max() < MM:
                return [line]  # a whole tube, with one seam
            line = _opened(line, edges, plate.contour)
        along = project(edges, line)[0]
        order = np.argsort(along)
        if len(order) > 2 and (len(order) % 2 or has_inner_edges(plate.contour)):
            text = "Contours with inner edges. The plate is taken whole between the outermost two."
            self.remarks.add(ASSUMED, text, plate.name)
            order = order[[0, -1]]
        elif (np.diff(along[order])[1::2] > MM).any():
            self.remarks.add(UNDERSTOOD, "Plates that a scallop or cut-out parts in pieces here.", plate.name)
        pieces = []
        for first, last in order.reshape(-1, 2):
            piece = between(line, along[first], along[last])
            # The contour's own points keep the joints closed.
            piece[0], piece[-1] = edges[first], edges[last]
            pieces.append(piece)
        return pieces


def _opened(loop: Array, edges: Array, contour: Array) -> Array:
    """A closed line, opened where the plate is not: in the stretch farthest from the plate's contour."""
    girth = girths(loop)[-1]
    along = np.sort(project(edges, loop)[0])
    ends = np.append(along[1:], along[0] + girth)
    middles = ((along + ends) / 2) % girth
    gaps = feet(points_at(loop, middles), contour[:, 0, 1:], contour[:, 1, 1:])[1].min(axis=1)
    start = middles[gaps.argmax()]
    return np.vstack([between(loop, start, girth), between(loop, 0.0, start)])


def _blended(contour: Array, edges: Array, x: float) -> Array:
    """A line between the outermost crossings, shaped like the nearest edges aft and fore."""
    ends = straight_through(edges)
    steps = contour[:, 1] - contour[:, 0]
    across = contour[abs(steps[:, 0]) < 0.5 * np.linalg.norm(steps, axis=1)]
    shares = np.linspace(0, 1, BLENDED_POINTS)
    shapes, weights = [], []
    for is_fore in (False, True):
        segments = across[(across[:, :, 0].mean(axis=1) > x) == is_fore]
        if not 0 < len(segments) <= MOST_CROSSINGS:
            continue
        edge = max(chained(list(segments), 5 * MM), key=lambda chain: girths(chain)[-1])
        if (edge[-1, 1:] - edge[0, 1:]) @ (ends[1] - ends[0]) < 0:
            edge = edge[::-1]
        points = points_at(edge, shares * girths(edge)[-1])
        shapes.append(points[:, 1:])
        weights.append(1 / (abs(points[:, 0].mean() - x) + MM))
    if not shapes:
        return ends
    shape = np.average(shapes, axis=0, weights=weights)
    return shape + np.outer(1 - shares, ends[0] - shape[0]) + np.outer(shares, ends[1] - shape[-1])
