"""The mid-line of a plate, straight or a circular arc, measured by distance from its first end."""

import math
from typing import TypeAlias

Point: TypeAlias = tuple[float, float]
Bounds: TypeAlias = tuple[float, float, float, float]  # least y and z, then greatest y and z


class Line:
    """From `start` to `end`; with a radius, the shorter arc, turning left if it is positive."""

    __slots__ = ("_bounds", "end", "first_heading", "length", "radius", "start", "turn")

    def __init__(self, start: Point, end: Point, radius: float = 0.0) -> None:
        chord = math.dist(start, end)
        self.start, self.end, self.radius = start, end, radius
        self.turn = 2 * math.asin(max(-1.0, min(1.0, chord / (2 * radius)))) if radius else 0.0
        self.length = self.turn * radius if radius else chord
        self.first_heading = math.atan2(end[1] - start[1], end[0] - start[0]) - self.turn / 2
        self._bounds: Bounds | None = None

    def heading(self, distance: float) -> float:
        return self.first_heading + (distance / self.radius if self.radius else 0.0)

    def point(self, distance: float) -> Point:
        if not self.radius:
            share = distance / self.length
            (y1, z1), (y2, z2) = self.start, self.end
            return y1 + share * (y2 - y1), z1 + share * (z2 - z1)
        chord = 2 * self.radius * math.sin(distance / (2 * self.radius))
        heading = self.heading(distance / 2)
        return self.start[0] + chord * math.cos(heading), self.start[1] + chord * math.sin(heading)

    def left_normal(self, distance: float) -> Point:
        heading = self.heading(distance)
        return -math.sin(heading), math.cos(heading)

    @property
    def centre(self) -> Point:
        """The centre of an arc."""
        normal = self.left_normal(0.0)
        return self.start[0] + self.radius * normal[0], self.start[1] + self.radius * normal[1]

    def centroid(self, start: float, stop: float) -> Point:
        middle = (start + stop) / 2
        y, z = self.point(middle)
        if not self.radius or stop == start:
            return y, z
        half_turn = (stop - start) / (2 * self.radius)
        inward = self.radius * (1 - math.sin(half_turn) / half_turn)
        normal = self.left_normal(middle)
        return y + inward * normal[0], z + inward * normal[1]

    def nearest(self, point: Point) -> tuple[float, float]:
        """Distance along the line of its nearest point, and the gap to it."""
        if self.radius:
            middle, centre = self.length / 2, self.centre
            radial = math.atan2(point[1] - centre[1], point[0] - centre[0])
            heading = radial + math.copysign(math.pi / 2, self.radius)
            along = middle + self.radius * math.remainder(heading - self.heading(middle), math.tau)
        else:
            (y1, z1), (y2, z2) = self.start, self.end
            along = ((point[0] - y1) * (y2 - y1) + (point[1] - z1) * (z2 - z1)) / self.length
        along = min(max(along, 0.0), self.length)
        return along, math.dist(point, self.point(along))

    def points(self, start: float = 0.0, stop: float | None = None) -> list[Point]:
        """A polyline along part of the line, fine enough to draw."""
        stop = self.length if stop is None else stop
        count = 1 + int(abs((stop - start) / self.radius) / 0.05) if self.radius else 1
        return [self.point(start + (stop - start) * i / count) for i in range(count + 1)]

    def bounds(self) -> Bounds:
        if self._bounds is None:
            self._bounds = self._find_bounds()
        return self._bounds

    def _find_bounds(self) -> Bounds:
        if not self.radius:
            (y1, z1), (y2, z2) = self.start, self.end
            return min(y1, y2), min(z1, z2), max(y1, y2), max(z1, z2)
        points = [self.start, self.end]
        low, high = sorted((self.first_heading, self.first_heading + self.turn))
        quarter = math.pi / 2
        for index in range(math.ceil(low / quarter), math.floor(high / quarter) + 1):
            points.append(self.point((index * quarter - self.first_heading) * self.radius))
        ys, zs = zip(*points, strict=True)
        return min(ys), min(zs), max(ys), max(zs)


def crossings(first: Line, second: Line) -> list[tuple[float, float]]:
    """Where two lines cross, as the distance along each."""
    found = []
    for point in unbounded_crossings(first, second):
        (along_first, gap_first), (along_second, gap_second) = first.nearest(point), second.nearest(point)
        if max(gap_first, gap_second) < 1e-7:
            found.append((along_first, along_second))
    return found


def unbounded_crossings(first: Line, second: Line) -> list[Point]:
    if first.radius and not second.radius:
        first, second = second, first
    if not first.radius:
        origin, heading = first.start, first.first_heading
    else:
        # Two circles cross on their radical axis.
        (y1, z1), (y2, z2) = first.centre, second.centre
        apart = math.hypot(y2 - y1, z2 - z1)
        if apart < 1e-9:
            return []
        share = 0.5 + (first.radius**2 - second.radius**2) / (2 * apart**2)
        origin = y1 + share * (y2 - y1), z1 + share * (z2 - z1)
        heading = math.atan2(z2 - z1, y2 - y1) + math.pi / 2
    dy, dz = math.cos(heading), math.sin(heading)
    if second.radius:
        to_y, to_z = second.centre[0] - origin[0], second.centre[1] - origin[1]
        half_chord_squared = second.radius**2 - (to_y * dz - to_z * dy) ** 2
        # A grazing contact is no crossing, and its position is all rounding error.
        if half_chord_squared <= (1e-3 * second.radius) ** 2:
            return []
        foot, half_chord = to_y * dy + to_z * dz, math.sqrt(half_chord_squared)
        distances = [foot - half_chord, foot + half_chord]
    else:
        normal = second.left_normal(0.0)
        approach = dy * normal[0] + dz * normal[1]
        if abs(approach) < 1e-6:
            return []
        offset = (second.start[0] - origin[0]) * normal[0] + (second.start[1] - origin[1]) * normal[1]
        distances = [offset / approach]
    return [(origin[0] + distance * dy, origin[1] + distance * dz) for distance in distances]
