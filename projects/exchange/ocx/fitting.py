"""Lines and arcs along a polyline."""

import math
from bisect import bisect_left

import numpy as np

from engine.section.geometry import Line
from engine.units import MM, Array
from projects.exchange.ocx.polylines import feet, girths

TOLERANCE = 2 * MM
EXACT = 0.3 * MM
LARGEST_RADIUS = 9000.0  # the strake table takes none over 10 km
WIDEST_TURN = math.radians(150)  # a strake is the shorter arc, and a half circle's is ill defined
SHORTEST = 1 * MM


def rounded(point: Array | tuple[float, float]) -> tuple[float, float]:
    return round(float(point[0]), 5) + 0.0, round(float(point[1]), 5) + 0.0


def _radius(points: Array, tolerance: float) -> float | None:
    """Zero if a line follows the points, else the radius of an arc that does, else None."""
    if feet(points, points[:1], points[-1:])[1].max() <= tolerance:
        return 0.0
    along = girths(points)
    middle = points[1 + abs(along[1:-1] - along[-1] / 2).argmin()] - points[0]
    end = points[-1] - points[0]
    bend = 2 * (middle[0] * end[1] - middle[1] * end[0])
    if abs(bend) < 1e-12:
        return None
    normal = (middle @ middle) * end - (end @ end) * middle
    centre = np.array([normal[1], -normal[0]]) / bend
    radius = math.hypot(*centre)
    if radius > LARGEST_RADIUS or along[-1] > WIDEST_TURN * radius:
        return None
    checked = np.vstack([points, (points[1:] + points[:-1]) / 2]) - points[0]
    if abs(np.linalg.norm(checked - centre, axis=1) - radius).max() > tolerance:
        return None
    return math.copysign(radius, bend)


def _reach(points: Array, tolerance: float) -> int:
    """The last point that one line or arc from the first can reach."""
    if _radius(points, tolerance) is not None:
        return len(points) - 1
    candidates = range(2, len(points))
    return 1 + bisect_left(candidates, True, key=lambda last: _radius(points[: last + 1], tolerance) is None)


def fit(polyline: Array) -> list[Line]:
    """Within `TOLERANCE`. A true line or arc ends where it truly does, if that costs little of its length."""
    lines = []
    while len(polyline) > 1:
        last = _reach(polyline, TOLERANCE)
        exact, along = _reach(polyline[: last + 1], EXACT), girths(polyline[: last + 1])
        if along[exact] > 0.8 * along[last] and along[last] - along[exact] > 20 * MM:
            last = exact
        start, end = rounded(polyline[0]), rounded(polyline[last])
        if math.dist(start, end) >= SHORTEST:
            lines.append(Line(start, end, round(_radius(polyline[: last + 1], TOLERANCE) or 0.0, 5)))
        polyline = polyline[last:]
    return lines
