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
from engine.section.strakes import Carrier, Strake
from engine.units import MM, Array

JOIN_TOLERANCE = 20 * MM
FULL_SCALE_SIZE = 5.0
KNUCKLE = math.radians(30) + 1e-9
NEAR_MISS = 10  # tolerances within which a free end is taken for a gap
SAME_MARK = 1 * MM
MAX_SLIVERS = 20  # of one node that are compared at a time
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

    def holds(self, foot: "Carried") -> bool:
        return self.plate == foot.host and min(self.start, self.stop) <= foot.at <= max(self.start, self.stop)


class Support(StrEnum):
    """What holds plating along a line. A run that is `CLOSED` ends on its own start."""

    CORNER = "corner"
    FREE = "free"
    CLOSED = "closed"
    STIFFENER = "stiffener"
    SNIPED = "sniped"


class Carried(NamedTuple):
    """The longitudinal of the plate `carrier` stands `at` a distance along the plate `host`."""

    carrier: int
    host: int
    at: float


class Run(NamedTuple):
    """Plating that continues through seams. `nodes` number its two ends, unless it lies within one."""

    stretches: tuple[Stretch, ...]
    ends: tuple[Support, Support]
    nodes: tuple[int, ...] = ()
    carried: tuple[Carried, ...] = ()

    def reversed(self) -> "Run":
        stretches = tuple(each.reversed() for each in self.stretches[::-1])
        return Run(stretches, self.ends[::-1], self.nodes[::-1], self.carried)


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
    carriers = {index for index, plate in enumerate(plates) if isinstance(plate.strake, Carrier)}
    near = _neighbours(np.array(boxes), NEAR_MISS * tolerance)
    neighbours = [pair for pair in near if carriers.isdisjoint(pair)]

    # Every plate end and every contact is a numbered mark on a plate; joined marks make a node.
    marks = [[(0.0, 2 * i), (line.length, 2 * i + 1)] for i, line in enumerate(lines)]
    nodes, parts, mark = DisjointSets(), DisjointSets(), 2 * len(lines)
    contacts = defaultdict(list)
    seams = set()
    for first, second in neighbours:
        for on_first, on_second in _meetings(lines[first], lines[second], tolerance):
            marks[first].append((on_first, mark))
            marks[second].append((on_second, mark))
            turn = lines[first].heading(on_first) - lines[second].heading(on_second)
            if abs(math.remainder(turn, math.pi)) <= KNUCKLE:
                seams.add(mark)
            mark += 1
            contacts[first, second].append(on_first)
            parts.join(first, second)
    cuts = [_merge_marks(sorted(on_plate), tolerance, nodes, seams) for on_plate in marks]

    stretches, ends = [], []
    for plate, on_plate in enumerate(cuts):
        for (start, first), (stop, second) in pairwise(() if plate in carriers else on_plate):
            stretches.append(Stretch(plate, start, stop))
            ends.append((nodes.find(first), nodes.find(second)))
    runs, free_ends = _trace_runs(lines, stretches, ends)
    if carriers:
        runs = _with_carried(runs, _feet(plates, near, carriers, tolerance))
    members = defaultdict(list)
    for plate in range(len(lines)):
        if plate not in carriers:
            members[parts.find(plate)].append(plate)
    return Topology(
        plates, bounds, tolerance, runs, neighbours, dict(contacts), free_ends, list(members.values())
    )


def _feet(
    plates: list[Plate], near: list[tuple[int, int]], carriers: set[int], tolerance: float
) -> list[Carried]:
    """Where each carrier's longitudinal stands. It has no foot if damage took the plating under it."""
    found: dict[int, list[tuple[float, Carried]]] = defaultdict(list)
    for carrier, host in (way for pair in near for way in (pair, pair[::-1])):
        bar, line = plates[carrier], plates[host].line
        if carrier in carriers and host not in carriers and bar.strake.stiffeners:
            at, gap = line.nearest(bar.line.point(bar.strake.stiffeners[0]))
            turn = math.remainder(line.heading(at) - bar.line.first_heading, math.pi)
            if gap <= tolerance and abs(turn) < KNUCKLE:
                found[carrier].append((gap, Carried(carrier, host, at)))
    return [min(each)[1] for each in found.values()]


def _with_carried(runs: list[Run], feet: list[Carried]) -> list[Run]:
    on_plate = defaultdict(list)
    for number, run in enumerate(runs):
        for stretch in run.stretches:
            on_plate[stretch.plate].append((number, stretch))
    carried = defaultdict(list)
    for foot in feet:
        number = next(number for number, stretch in on_plate[foot.host] if stretch.holds(foot))
        carried[number].append(foot)
    return [run._replace(carried=tuple(carried[number])) for number, run in enumerate(runs)]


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
    marks: list[tuple[float, int]], tolerance: float, nodes: DisjointSets, seams: set[int]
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
    if len(clusters) > 1:
        # A junction just short of a seam keeps its place too, and leaves a sliver.
        after_start, before_stop = clusters[0][-1], clusters[-1][0]
        if after_start[0] - marks[0][0] > SAME_MARK and any(mark in seams for _, mark in clusters[0]):
            inner.insert(0, after_start)
        if marks[-1][0] - before_stop[0] > SAME_MARK and any(mark in seams for _, mark in clusters[-1]):
            inner.append(before_stop)
    return [marks[0], *inner, marks[-1]]


def _trace_runs(
    lines: list[Line], stretches: list[Stretch], ends: list[tuple[int, int]]
) -> tuple[list[Run], list[tuple[int, float]]]:
    runs, visited = [], set()
    legs: dict[int, list[tuple[int, int]]] = defaultdict(list)
    slivers = defaultdict(list)
    for index, (first, second) in enumerate(ends):
        if first == second:
            # A sliver inside one node: it carries load but does not decide what the node is.
            slivers[first].append(stretches[index])
        else:
            legs[first].append((index, 0))
            legs[second].append((index, 1))

    def leaving(leg: tuple[int, int]) -> Stretch:
        return stretches[leg[0]].reversed() if leg[1] else stretches[leg[0]]

    def heading(leg: tuple[int, int]) -> float:
        return heading_of(leaving(leg), lines[stretches[leg[0]].plate])

    # Each leg's stretches from its node outwards: any slivers, then its own.
    outward = {leg: [leaving(leg)] for at_node in legs.values() for leg in at_node}
    for node, within in slivers.items():
        meeting = [outward[leg] for leg in legs.get(node, ())]
        # At an arc's free edge, as damage leaves it, a sliver of flat would seem to hold the arc.
        is_free_arc = len(meeting) == 1 and lines[meeting[0][0].plate].radius
        apart = within if is_free_arc else _lengthen(lines, meeting, within)
        runs += [Run((sliver,), (Support.CORNER, Support.CORNER)) for sliver in apart]

    def kind(at_node: list[tuple[int, int]]) -> Support:
        if len(at_node) != 2:
            return Support.FREE if len(at_node) == 1 else Support.CORNER
        knuckle = abs(math.remainder(heading(at_node[0]) - heading(at_node[1]) - math.pi, math.tau))
        return Support.CORNER if knuckle > KNUCKLE else Support.CLOSED

    kinds = {node: kind(at_node) for node, at_node in legs.items()}

    def walk(leg: tuple[int, int]) -> Iterator[tuple[list[Stretch], int]]:
        while leg[0] not in visited:
            visited.add(leg[0])
            node = ends[leg[0]][1 - leg[1]]
            beyond = outward[leg[0], 1 - leg[1]][-2::-1]
            yield outward[leg] + [sliver.reversed() for sliver in beyond], node
            if kinds[node] == Support.CLOSED:
                leg = next(other for other in legs[node] if other[0] != leg[0])

    for node in sorted(legs, key=lambda node: kinds[node] == Support.CLOSED):
        for leg in legs[node]:
            if steps := list(walk(leg)):
                last = steps[-1][1]
                walked = tuple(stretch for step, _ in steps for stretch in step)
                runs.append(Run(walked, (kinds[node], kinds[last]), (node, last)))
    free = [outward[legs[node][0]][0] for node in legs if kinds[node] == Support.FREE]
    return runs, [(stretch.plate, stretch.start) for stretch in free]


def heading_of(stretch: Stretch, line: Line) -> float:
    """At its start, the way that it is walked."""
    return line.heading(stretch.start) + math.pi * (stretch.stop < stretch.start)


def _lengthen(lines: list[Line], legs: list[list[Stretch]], slivers: list[Stretch]) -> list[Stretch]:
    """Puts each sliver before the leg that it continues towards their node. Returns those left over."""

    def start(stretch: Stretch) -> Point:
        return lines[stretch.plate].point(stretch.start)

    def turn(first: Stretch, second: Stretch) -> float:
        return heading_of(first, lines[first.plate]) - heading_of(second, lines[second.plate])

    def misfit(sliver: Stretch, leg: list[Stretch]) -> float:
        across = [
            start(other[0])
            for other in legs
            if abs(math.remainder(turn(sliver, other[0]), math.pi)) > KNUCKLE
        ]
        from_junction = min((math.dist(start(sliver), point) for point in across), default=0.0)
        return 2 * math.dist(start(sliver.reversed()), start(leg[0])) + from_junction

    left = list(slivers)
    while options := [
        (misfit(way, leg), sliver, way, leg)
        for sliver in left[:MAX_SLIVERS]
        for way in (sliver, sliver.reversed())
        for leg in legs
        if abs(math.remainder(turn(way, leg[0]), math.tau)) <= KNUCKLE
    ]:
        _, sliver, way, leg = min(options)
        leg.insert(0, way)
        left.remove(sliver)
    return left


def mirror_point(point: Point, mirrored: bool) -> Point:
    return (-point[0], point[1]) if mirrored else point
