"""How the plates of a section join: nodes, and runs of plating from corner to corner."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from engine.errors import require
from engine.keeping import kept
from engine.section.arrangement import Arrangement
from engine.section.geometry.lines import Bounds, Line, Point, crossings
from engine.section.strakes import Strake
from engine.units import MM, Array

JOIN_TOLERANCE = 20 * MM
FULL_SCALE_SIZE = 5.0
KNUCKLE = math.radians(30) + 1e-9
NEAR_MISS = 10  # tolerances within which a free end is taken for a gap
MAX_NEIGHBOUR_PAIRS = 200_000


class Plate(NamedTuple):
    """A strake or its mirror image. `side` is 1 where the stiffeners stand to the left, else -1."""

    strake_index: int
    strake: Strake
    line: Line
    side: int
    mirrored: bool


class Stretch(NamedTuple):
    """Part of a plate, walked from `start` to `stop`, which may be backwards."""

    plate: int
    start: float
    stop: float

    @property
    def length(self) -> float:
        return abs(self.stop - self.start)

    @property
    def middle(self) -> float:
        return (self.start + self.stop) / 2

    def reversed(self) -> "Stretch":
        return Stretch(self.plate, self.stop, self.start)


class Support(StrEnum):
    """What holds plating along a line. A run that is `CLOSED` ends on its own start."""

    CORNER = "corner"
    FREE = "free"
    CLOSED = "closed"
    STIFFENER = "stiffener"
    SNIPED = "sniped"


class Run(NamedTuple):
    """Plating that continues through seams."""

    stretches: tuple[Stretch, ...]
    ends: tuple[Support, Support]


@dataclass(frozen=True)
class Topology:
    plates: list[Plate]
    bounds: Bounds
    tolerance: float
    runs: list[Run]
    neighbours: list[tuple[int, int]]
    contacts: dict[tuple[int, int], list[float]]  # two plates: where on the first they meet
    free_ends: list[tuple[int, float]]
    parts: list[list[int]]  # plates that hang together


class DisjointSets:
    """Disjoint sets of integers."""

    def __init__(self) -> None:
        self._parent: dict[int, int] = {}

    def find(self, item: int) -> int:
        while (parent := self._parent.get(item, item)) != item:
            self._parent[item] = self._parent.get(parent, parent)
            item = parent
        return item

    def join(self, first: int, second: int) -> None:
        self._parent[self.find(first)] = self.find(second)


def plates_of(index: int, strake: Strake) -> list[Plate]:
    side = 1 if strake.side == "left" else -1
    plates = [Plate(index, strake, strake.line, side, False)]
    if strake.has_image:
        plates.append(Plate(index, strake, strake.image_line, -side, True))
    return plates


def expand(strakes: Sequence[Strake]) -> list[Plate]:
    return [plate for index, strake in enumerate(strakes) for plate in plates_of(index, strake)]


def extent(strakes: Sequence[Strake]) -> Bounds:
    """Least y and z, then greatest y and z, of the plating."""
    require(strakes, "The section has no strakes.")
    return _enclosing([plate.line.bounds() for plate in expand(strakes)])


def _enclosing(boxes: list[Bounds]) -> Bounds:
    y_min, z_min, y_max, z_max = zip(*boxes, strict=True)
    return min(y_min), min(z_min), max(y_max), max(z_max)


def join_tolerance(bounds: Bounds) -> float:
    size = max(bounds[2] - bounds[0], bounds[3] - bounds[1])
    return JOIN_TOLERANCE * min(1.0, size / FULL_SCALE_SIZE) * (1 + 1e-9)


@kept
def topology_of(arrangement: Arrangement) -> Topology:
    return connect(arrangement.strakes)


def connect(strakes: Sequence[Strake]) -> Topology:
    require(strakes, "The section has no strakes.")
    plates = expand(strakes)
    lines = [plate.line for plate in plates]
    boxes = [line.bounds() for line in lines]
    bounds = _enclosing(boxes)
    tolerance = join_tolerance(bounds)
    neighbours = _neighbours(np.array(boxes), NEAR_MISS * tolerance)

    # Every plate end and every contact is a numbered mark on a plate; joined marks make a node.
    marks = [[(0.0, 2 * i), (line.length, 2 * i + 1)] for i, line in enumerate(lines)]
    nodes, parts, mark = DisjointSets(), DisjointSets(), 2 * len(lines)
    contacts = defaultdict(list)
    for first, second in neighbours:
        for on_first, on_second in _meetings(lines[first], lines[second], tolerance):
            marks[first].append((on_first, mark))
            marks[second].append((on_second, mark))
            mark += 1
            contacts[first, second].append(on_first)
            parts.join(first, second)
    cuts = [_merge_marks(sorted(on_plate), tolerance, nodes) for on_plate in marks]

    stretches, ends = [], []
    for plate, on_plate in enumerate(cuts):
        for (start, first), (stop, second) in pairwise(on_plate):
            stretches.append(Stretch(plate, start, stop))
            ends.append((nodes.find(first), nodes.find(second)))
    runs, free_ends = _trace_runs(lines, stretches, ends)
    members = defaultdict(list)
    for plate in range(len(lines)):
        members[parts.find(plate)].append(plate)
    return Topology(
        plates, bounds, tolerance, runs, neighbours, dict(contacts), free_ends, list(members.values())
    )


def _neighbours(boxes: Array, margin: float) -> list[tuple[int, int]]:
    """Pairs of plates whose boxes come within the margin."""
    near = np.ones((len(boxes), len(boxes)), dtype=bool)
    for axis in (0, 1):
        reaches = boxes[:, None, axis] <= boxes[None, :, axis + 2] + margin
        near &= reaches & reaches.T
    first, second = np.nonzero(np.triu(near, 1))
    require(len(first) <= MAX_NEIGHBOUR_PAIRS, "Too many strakes lie over one another to form a section.")
    return list(zip(first.tolist(), second.tolist(), strict=True))


def _meetings(first: Line, second: Line, tolerance: float) -> list[tuple[float, float]]:
    """Where two lines meet, along each."""
    found = []
    for line, other, order in ((first, second, 1), (second, first, -1)):
        for along, point in ((0.0, line.start), (line.length, line.end)):
            on_other, gap = other.nearest(point)
            if gap <= tolerance:
                found.append((along, on_other) if order == 1 else (on_other, along))
    return found if found and not (first.radius or second.radius) else found + crossings(first, second)


def _merge_marks(
    marks: list[tuple[float, int]], tolerance: float, nodes: DisjointSets
) -> list[tuple[float, int]]:
    """One cut for each cluster of marks. An end keeps its place, so no plating is lost."""
    clusters = [[marks[0]]]
    for previous, current in pairwise(marks):
        if current[0] - previous[0] <= tolerance:
            nodes.join(previous[1], current[1])
            clusters[-1].append(current)
        else:
            clusters.append([current])
    inner = [((cluster[0][0] + cluster[-1][0]) / 2, cluster[0][1]) for cluster in clusters[1:-1]]
    return [marks[0], *inner, marks[-1]]


def _trace_runs(
    lines: list[Line], stretches: list[Stretch], ends: list[tuple[int, int]]
) -> tuple[list[Run], list[tuple[int, float]]]:
    runs, visited = [], set()
    legs: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for index, (first, second) in enumerate(ends):
        if first == second:
            # A sliver inside one node: it carries load but does not decide what the node is.
            runs.append(Run((stretches[index],), (Support.CORNER, Support.CORNER)))
            visited.add(index)
        else:
            legs[first].append((index, 0))
            legs[second].append((index, 1))

    def leaving(leg: tuple[int, int]) -> Stretch:
        return stretches[leg[0]].reversed() if leg[1] else stretches[leg[0]]

    def heading(leg: tuple[int, int]) -> float:
        stretch = leaving(leg)
        return lines[stretch.plate].heading(stretch.start) + math.pi * leg[1]

    def kind(at_node: list[tuple[int, int]]) -> Support:
        if len(at_node) != 2:
            return Support.FREE if len(at_node) == 1 else Support.CORNER
        knuckle = abs(math.remainder(heading(at_node[0]) - heading(at_node[1]) - math.pi, math.tau))
        return Support.CORNER if knuckle > KNUCKLE else Support.CLOSED

    kinds = {node: kind(at_node) for node, at_node in legs.items()}

    def walk(leg: tuple[int, int]) -> Iterator[tuple[Stretch, int]]:
        while leg[0] not in visited:
            visited.add(leg[0])
            node = ends[leg[0]][1 - leg[1]]
            yield leaving(leg), node
            if kinds[node] == Support.CLOSED:
                leg = next(other for other in legs[node] if other[0] != leg[0])

    for node in sorted(legs, key=lambda node: kinds[node] == Support.CLOSED):
        for leg in legs[node]:
            if steps := list(walk(leg)):
                runs.append(Run(tuple(step[0] for step in steps), (kinds[node], kinds[steps[-1][1]])))
    free = [leaving(legs[node][0]) for node in legs if kinds[node] == Support.FREE]
    return runs, [(stretch.plate, stretch.start) for stretch in free]


def mirror_point(point: Point, mirrored: bool) -> Point:
    return (-point[0], point[1]) if mirrored else point
