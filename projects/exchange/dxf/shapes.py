"""The course of a DXF entity in space, and what a block's scale or clipping makes of it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from engine.section.strakes import Strake
from engine.units import Array

if TYPE_CHECKING:
    from ezdxf.entities import Circle, DXFGraphic, Polyline, Spline
    from ezdxf.math import Vec2, Vec3

SAMPLING = 1e-5  # a chord between samples leaves its curve by at most this share of the curve's size
_ANGLE_STEP = math.sqrt(8 * SAMPLING)
_MOST_SPLINE_SAMPLES = 20_000


@dataclass(frozen=True, eq=False)
class Shape:
    """A line or a sampled curve through `points` (n x 3), in drawing units.

    With `angles`, it is the part between them of an ellipse or circle, and `points` are its centre and
    the ends of two conjugate radii. Any scaling or mirroring of those three points carries the curve along.
    `axes` are where the y and z of its `strake` now point, which tells whether it has been mirrored.
    """

    points: Array
    angles: tuple[float, float] | None = None
    layer: str = ""
    strake: Strake | None = None
    axes: Array | None = None
    is_broken: bool = False  # drawn in dashes or dots

    def at(self, angles: Array) -> Array:
        centre, first, second = self.points
        return centre + np.outer(np.cos(angles), first - centre) + np.outer(np.sin(angles), second - centre)

    def samples(self, angle_step: float = _ANGLE_STEP) -> Array:
        if self.angles is None:
            return self.points
        first, last = self.angles
        return self.at(np.linspace(first, last, 2 + math.ceil((last - first) / angle_step)))

    def moved(self, matrix: Array) -> "Shape":
        """`matrix` is 4 x 4 and acts on rows, as in ezdxf."""
        axes = None if self.axes is None else self.axes @ matrix[:3, :3]
        return replace(self, points=self.points @ matrix[:3, :3] + matrix[3, :3], axes=axes)


def shapes_of(entity: "DXFGraphic") -> list[Shape] | None:
    """None for a kind of entity that is no line or curve."""
    from ezdxf.entities import Circle, Ellipse, LWPolyline, Polyline, Spline

    kind = entity.dxftype()
    if kind == "LINE":
        return [Shape(np.array((entity.dxf.start.xyz, entity.dxf.end.xyz)))]
    if kind == "ARC" and entity.dxf.start_angle == entity.dxf.end_angle:  # a whole turn is 0 to 360
        return None
    if isinstance(entity, Circle):  # an arc is one too
        return [_arc(entity)]
    if isinstance(entity, Ellipse):
        ellipse = entity.construction_tool()
        span = ellipse.param_span or math.tau
        return [_conic(ellipse.center, ellipse.major_axis, ellipse.minor_axis, ellipse.start_param, span)]
    if isinstance(entity, Spline) and kind == "SPLINE":  # and not a helix
        return [_spline(entity)]
    if isinstance(entity, Polyline) and (entity.is_2d_polyline or entity.is_3d_polyline):
        if entity.dxf.flags & entity.SPLINE_FIT_VERTICES_ADDED:
            return _spline_fit_polyline(entity)
    elif not isinstance(entity, LWPolyline):
        return None
    return [shape for part in entity.virtual_entities() for shape in shapes_of(part) or ()]


def _conic(centre: "Vec3", first_radius: "Vec3", second_radius: "Vec3", start: float, span: float) -> Shape:
    points = (centre, centre + first_radius, centre + second_radius)
    return Shape(np.array([point.xyz for point in points]), (start, start + span))


def _arc(entity: "Circle") -> Shape:
    first, last = 0.0, 360.0
    if entity.dxftype() == "ARC":
        first, last = entity.dxf.start_angle, entity.dxf.end_angle
    axes, radius = entity.ocs(), abs(entity.dxf.radius)
    span = math.radians((last - first) % 360 or 360)
    return _conic(
        axes.to_wcs(entity.dxf.center), axes.ux * radius, axes.uy * radius, math.radians(first), span
    )


def _spline(entity: "Spline") -> Shape:
    # ezdxf's own flattening runs over all knots, and so past the ends of a periodic spline.
    spline = entity.construction_tool()
    knots = np.unique(spline.knots()[spline.degree : spline.count + 1])
    size = np.ptp([point.xyz for point in spline.control_points], axis=0).max()
    spans, steps = len(knots) - 1, 4
    while True:
        parameters = np.interp(np.linspace(0, spans, spans * steps + 1), range(spans + 1), knots)
        points = np.array([point.xyz for point in spline.points(parameters)])
        # The second difference is eight times the distance between a chord and its curve.
        bends = np.linalg.norm(np.diff(points, 2, axis=0), axis=1)
        bends[steps - 1 :: steps] = 0  # at a knot the curve may have a corner
        if not bends.max() > 8 * SAMPLING * size or len(points) > _MOST_SPLINE_SAMPLES:
            return Shape(points)
        steps *= min(16, math.ceil(math.sqrt(bends.max() / (8 * SAMPLING * size))))


def _spline_fit_polyline(entity: "Polyline") -> list[Shape] | None:
    """CAD shows the fitted vertices, and not the frame that controls them."""
    from ezdxf.lldxf.const import VTX_SPLINE_FRAME_CONTROL_POINT

    points = [
        point.xyz
        for vertex, point in zip(entity.vertices, entity.points_in_wcs(), strict=True)
        if not vertex.dxf.flags & VTX_SPLINE_FRAME_CONTROL_POINT
    ]
    if len(points) < 2:
        return None
    if entity.is_closed:
        points.append(points[0])
    return [Shape(np.array(points))]


class Clip:
    """The boundary that XCLIP gave a block reference, in the block's own coordinates."""

    def __init__(self, corners: Sequence["Vec2"], is_inverted: bool) -> None:
        self.corners, self.is_inverted = list(corners), is_inverted
        outline = np.array([(corner.x, corner.y) for corner in corners])
        self.edge_starts, self.edges = outline, np.roll(outline, -1, axis=0) - outline
        self.tolerance = 1e-9 * float(np.ptp(outline, axis=0).max())

    def shown(self, shape: Shape) -> list[Shape]:
        """The shape itself if all of it shows. What lies on the boundary shows."""
        runs: list[list[Array]] = []
        is_whole, is_running = True, False
        for start, end in self._pieces(shape.samples()):
            shows = self._shows((start + end) / 2)
            if shows and is_running:
                runs[-1].append(end)
            elif shows:
                runs.append([start, end])
            is_whole, is_running = is_whole and shows, shows
        if is_whole:
            return [shape]
        if shape.angles is None and len(shape.points) == 2:
            runs = [[run[0], run[-1]] for run in runs]
        return [replace(shape, points=np.array(run), angles=None, strake=None) for run in runs]

    def _shows(self, point: Array) -> bool:
        from ezdxf.math import Vec2, is_point_in_polygon_2d

        side = is_point_in_polygon_2d(Vec2(point[0], point[1]), self.corners, abs_tol=self.tolerance)
        return side <= 0 if self.is_inverted else side >= 0

    def _pieces(self, points: Array) -> Iterator[tuple[Array, Array]]:
        """The polyline's segments, cut where they cross the boundary."""
        edge_x, edge_y = self.edges.T
        for start, end in pairwise(points):
            step_x, step_y = end[:2] - start[:2]
            to_x, to_y = (self.edge_starts - start[:2]).T
            with np.errstate(all="ignore"):  # parallel edges never cross
                skew = step_x * edge_y - step_y * edge_x
                along = (to_x * edge_y - to_y * edge_x) / skew
                along_edge = (to_x * step_y - to_y * step_x) / skew
            crosses = (np.abs(along - 0.5) < 0.5 - 1e-9) & (np.abs(along_edge - 0.5) <= 0.5 + 1e-9)
            cuts = [start + share * (end - start) for share in sorted(set(along[crosses].round(12)))]
            yield from pairwise((start, *cuts, end))
