"""Finds a bilge or gunwale that is drawn as chords of one circle."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from engine.section.geometry.lines import Line, Point
from engine.section.geometry.topology import KNUCKLE, Stretch, Topology, heading_of
from engine.units import MM

FEWEST_CHORDS = 3
LEAST_TURN = math.radians(0.5)  # from one chord to the next
GREATEST_TURN = math.radians(36)
OFF_TANGENT = math.radians(6)  # allows for camber and rise of floor
OFF_CIRCLE = 2 * MM
GREATEST_RADIUS_SHARE = 1 / 3  # of the section's size; camber in straight pieces stays so


def arcs_in(topology: Topology) -> list[dict[int, float]]:
    """For each arc, the radius of each of its rows."""
    chords = _Chords(topology)
    arcs = []
    for chain in chords.chains():
        first = 0
        while first + FEWEST_CHORDS <= len(chain):
            longest_first = range(len(chain), first + FEWEST_CHORDS - 1, -1)
            arc = next(filter(None, (chords.arc(chain[first:last]) for last in longest_first)), {})
            if arc:
                arcs.append(arc)
            first += len(arc) or 1
    return arcs


class _Chords:
    def __init__(self, topology: Topology) -> None:
        self.topology = topology
        self.lines = [plate.line for plate in topology.plates]
        self.meeting: dict[int, list[int]] = {}
        for first, second in topology.contacts:
            self.meeting.setdefault(first, []).append(second)
            self.meeting.setdefault(second, []).append(first)

    def _heading(self, chord: Stretch) -> float:
        return heading_of(chord, self.lines[chord.plate])

    def _turn(self, first: Stretch, second: Stretch) -> float:
        return math.remainder(self._heading(second) - self._heading(first), math.tau)

    def _ways(self, index: int) -> tuple[Stretch, ...]:
        plate = self.topology.plates[index]
        whole = Stretch(index, 0.0, plate.line.length)
        return () if plate.mirrored or plate.line.radius else (whole, whole.reversed())

    def _next(self, chord: Stretch) -> Stretch | None:
        """The strake that goes on from its end, turning a little to the left."""
        end = self.lines[chord.plate].point(chord.stop)
        onward = [
            way
            for other in self.meeting.get(chord.plate, ())
            for way in self._ways(other)
            if LEAST_TURN < self._turn(chord, way) <= GREATEST_TURN
            and math.dist(end, self.lines[other].point(way.start)) <= OFF_CIRCLE
        ]
        return min(onward, key=lambda way: self._turn(chord, way), default=None)

    def chains(self) -> Iterator[list[Stretch]]:
        following = {way: self._next(way) for index in range(len(self.lines)) for way in self._ways(index)}
        for first in sorted(following.keys() - following.values()):
            chain = [first]
            while (chord := following.pop(chain[-1], None)) is not None:
                chain.append(chord)
            yield chain

    def arc(self, chords: Sequence[Stretch]) -> dict[int, float]:
        """Empty unless they lie on one circle that runs smoothly into the plating at both ends."""
        points = [self.lines[each.plate].point(each.start) for each in chords]
        points.append(self.lines[chords[-1].plate].point(chords[-1].stop))
        radius = _radius_through(points[0], points[len(points) // 2], points[-1])
        y_min, z_min, y_max, z_max = self.topology.bounds
        if not 0 < radius <= GREATEST_RADIUS_SHARE * max(y_max - y_min, z_max - z_min):
            return {}
        whole = Line(points[0], points[-1], radius)
        is_round = whole.turn > KNUCKLE and all(whole.nearest(point)[1] <= OFF_CIRCLE for point in points)
        if not (
            is_round
            and self._is_tangent(chords[0], whole, 0.0)
            and self._is_tangent(chords[-1], whole, whole.length)
        ):
            return {}
        arcs = [Line(start, end, radius) for start, end in pairwise(points)]
        if not all(map(self._keeps_its_joins, chords, arcs)):
            return {}
        plates = self.topology.plates
        return {
            plates[each.plate].strake_index: math.copysign(radius, each.stop - each.start) for each in chords
        }

    def _is_tangent(self, chord: Stretch, arc: Line, at: float) -> bool:
        for other in self.meeting[chord.plate]:
            along, gap = self.lines[other].nearest(arc.point(at))
            turn = math.remainder(self.lines[other].heading(along) - arc.heading(at), math.pi)
            if gap <= self.topology.tolerance and abs(turn) <= OFF_TANGENT:
                return True
        return False

    def _keeps_its_joins(self, chord: Stretch, arc: Line) -> bool:
        """A plate that ends in the middle of a chord might not reach the arc."""
        tolerance = self.topology.tolerance
        ends = [
            end
            for other in self.meeting[chord.plate]
            for end in (self.lines[other].start, self.lines[other].end)
        ]
        return all(
            arc.nearest(end)[1] <= tolerance
            for end in ends
            if self.lines[chord.plate].nearest(end)[1] <= tolerance
        )


def _radius_through(first: Point, second: Point, third: Point) -> float:
    """Positive if the way through them turns left, and 0 if they lie in line."""
    (y1, z1), (y2, z2), (y3, z3) = first, second, third
    twice_area = (y2 - y1) * (z3 - z1) - (z2 - z1) * (y3 - y1)
    sides = math.dist(first, second) * math.dist(second, third) * math.dist(first, third)
    return sides / (2 * twice_area) if twice_area else 0.0
