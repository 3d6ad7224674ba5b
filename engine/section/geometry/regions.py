"""The regions that the plating encloses, and the outside. They follow from the geometry alone."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from engine.errors import InputError
from engine.keeping import kept
from engine.section.arrangement import Arrangement
from engine.section.geometry.hatches import hatch_lids
from engine.section.geometry.lines import Line, Point
from engine.section.geometry.topology import (
    DisjointSets,
    Stretch,
    Topology,
    connect,
    topology_of,
)
from engine.section.materials import steel
from engine.section.strakes import Strake

# Bulwarks, coaming flanges and bilge keels have the outside on both faces. More plating than this is a
# hull that does not close.
LONGEST_APPENDAGE = 4.0  # m
LONGEST_APPENDAGE_SHARE = 0.5  # of the section's height


class StrakeFace(NamedTuple):
    """One side of a strake, or the image of that side, between two distances from end 1."""

    strake: int
    side: str
    start: float
    stop: float
    mirrored: bool = False


@dataclass(frozen=True)
class Region:
    """`outline` runs anticlockwise, and `holes` go round loose plating. A hatch's lid has no face."""

    faces: tuple[StrakeFace, ...]
    outline: tuple[Point, ...]
    holes: tuple[tuple[Point, ...], ...] = ()

    @property
    def area(self) -> float:
        return sum(map(signed_area, (self.outline, *self.holes)))

    def contains(self, point: Point) -> bool:
        return _encloses(self.outline, point) and not any(_encloses(hole, point) for hole in self.holes)


@dataclass(frozen=True)
class Regions:
    """`unclosed` are the faces of plating that encloses nothing, so that neither side is surely outside."""

    regions: tuple[Region, ...] = ()
    outside: tuple[StrakeFace, ...] = ()
    unclosed: tuple[StrakeFace, ...] = ()
    lids: tuple[tuple[Point, Point], ...] = ()

    def region_at(self, point: Point) -> Region | None:
        return next((region for region in self.regions if region.contains(point)), None)


class _Edge(NamedTuple):
    """The way from one node to the next, along one stretch or along several that lie on one another."""

    nodes: tuple[int, int]
    stretches: list[Stretch]

    def reversed(self) -> "_Edge":
        return _Edge(self.nodes[::-1], [stretch.reversed() for stretch in self.stretches])


def signed_area(outline: Sequence[Point]) -> float:
    return sum(y1 * z2 - y2 * z1 for (y1, z1), (y2, z2) in pairwise([*outline, outline[0]])) / 2


def _encloses(outline: Sequence[Point], point: Point) -> bool:
    return sum(y > point[0] for y in crossings_at(outline, point[1])) % 2 == 1


def crossings_at(outline: Sequence[Point], z: float) -> Iterator[float]:
    """The y at which a closed outline passes this height."""
    for (y1, z1), (y2, z2) in pairwise([*outline, outline[0]]):
        if (z1 > z) != (z2 > z):
            yield y1 + (z - z1) * (y2 - y1) / (z2 - z1)


@kept
def regions_of(arrangement: Arrangement) -> Regions:
    """Openings do not join regions. Strakes too tangled to connect have none."""
    strakes = arrangement.strakes
    try:
        topology = topology_of(arrangement)
        bounds = topology.bounds
        lids = hatch_lids([plate.line for plate in topology.plates], topology.tolerance)
        if lids:
            covers = (Strake("", *start, *end, 0.01, steel("A"), span=1.0) for start, end in lids)
            topology = connect([*strakes, *covers])
    except InputError:
        return Regions()
    graph = _Graph(topology, len(strakes))

    cells, shores = graph.cells_and_shores()
    holes: dict[int, list[list[int]]] = defaultdict(list)
    outside: list[int] = []
    outlines = [graph.outline(cell) for cell in cells]
    for shore in shores:
        point = graph.outline(shore)[0]
        around = [
            number
            for number, cell in enumerate(cells)
            if graph.part(cell) != graph.part(shore) and _encloses(outlines[number], point)
        ]
        if around:
            holes[min(around, key=lambda number: signed_area(outlines[number]))].append(shore)
        else:
            outside += shore
    regions = [
        Region(
            faces=graph.faces([edge for ring in (cell, *holes[number]) for edge in ring]),
            outline=outlines[number],
            holes=tuple(graph.outline(hole) for hole in holes[number]),
        )
        for number, cell in enumerate(cells)
    ]
    longest = min(LONGEST_APPENDAGE, LONGEST_APPENDAGE_SHARE * (bounds[3] - bounds[1]))
    unclosed = graph.long_loose_ends(outside, longest)
    return Regions(
        regions=tuple(region for region in regions if region.faces),
        outside=graph.faces([edge for edge in outside if edge not in unclosed]),
        unclosed=graph.faces(sorted(unclosed)),
        lids=tuple(lids),
    )


class _Graph:
    """The plating as directed edges, each with its region to the left. Edge n ^ 1 is edge n reversed."""

    def __init__(self, topology: Topology, strake_count: int) -> None:
        self.plates = topology.plates
        self.tolerance = topology.tolerance
        self.strake_count = strake_count  # lids come after the strakes
        self.edges = [way for edge in self._edges(topology) for way in (edge, edge.reversed())]
        self._parts = DisjointSets()
        for edge in self.edges:
            self._parts.join(*edge.nodes)

    def _edges(self, topology: Topology) -> list[_Edge]:
        stretches = sorted(
            Stretch(each.plate, *sorted((each.start, each.stop)))
            for run in topology.runs
            for each in run.stretches
        )
        marks: dict[int, dict[float, int]] = defaultdict(dict)
        for number, stretch in enumerate(stretches):
            marks[stretch.plate].setdefault(stretch.start, 2 * number)
            marks[stretch.plate].setdefault(stretch.stop, 2 * number + 1)

        def nearest_mark(plate: int, along: float) -> int:
            return marks[plate][min(marks[plate], key=lambda at: abs(at - along))]

        nodes = DisjointSets()
        for (first, second), contacts in topology.contacts.items():
            for along in set(contacts):
                on_second = self.plates[second].line.nearest(self.plates[first].line.point(along))[0]
                nodes.join(nearest_mark(first, along), nearest_mark(second, on_second))

        between: dict[tuple[int, int], list[_Edge]] = defaultdict(list)
        for stretch in stretches:
            start, stop = (nodes.find(marks[stretch.plate][at]) for at in (stretch.start, stretch.stop))
            if start == stop:
                continue
            edge = _Edge((start, stop), [stretch])
            if start > stop:
                edge = edge.reversed()
            doubled = [other for other in between[edge.nodes] if self._coincide(other.stretches[0], stretch)]
            if doubled:
                doubled[0].stretches.extend(edge.stretches)
            else:
                between[edge.nodes].append(edge)
        return [edge for edges in between.values() for edge in edges]

    def _line(self, stretch: Stretch) -> Line:
        return self.plates[stretch.plate].line

    def _coincide(self, first: Stretch, second: Stretch) -> bool:
        middle = self._line(second).point((second.start + second.stop) / 2)
        return self._line(first).nearest(middle)[1] <= self.tolerance

    def _bearing(self, number: int) -> float:
        """Taken a little way along, which tells an arc from the plate that it leaves at a tangent."""
        stretch = self.edges[number].stretches[0]
        ahead = min(stretch.length / 2, 5 * self.tolerance)
        if stretch.start < stretch.stop:
            return self._line(stretch).heading(stretch.start + ahead) % math.tau
        return (self._line(stretch).heading(stretch.start - ahead) + math.pi) % math.tau

    def _rings(self) -> Iterator[list[int]]:
        """Walk the edges, turning as far left as possible at each node."""
        leaving = defaultdict(list)
        for number in sorted(range(len(self.edges)), key=self._bearing):
            leaving[self.edges[number].nodes[0]].append(number)
        following = {
            number ^ 1: around[place - 1]
            for around in leaving.values()
            for place, number in enumerate(around)
        }
        for first in range(len(self.edges)):
            ring = []
            number = first
            while number in following:
                ring.append(number)
                number = following.pop(number)
            if ring:
                yield ring

    def part(self, ring: list[int]) -> int:
        return self._parts.find(self.edges[ring[0]].nodes[0])

    def cells_and_shores(self) -> tuple[list[list[int]], list[list[int]]]:
        """The rings inside the plating, and the one ring round each part that hangs together."""
        cells, shores = [], {}
        for ring in sorted(self._rings(), key=lambda ring: round(signed_area(self.outline(ring)), 6)):
            if self.part(ring) in shores:
                cells.append(ring)
            else:
                shores[self.part(ring)] = ring
        return cells[::-1], list(shores.values())

    def outline(self, ring: list[int]) -> tuple[Point, ...]:
        stretches = (self.edges[number].stretches[0] for number in ring)
        return tuple(point for each in stretches for point in self._line(each).points(each.start, each.stop))

    def faces(self, edges: Sequence[int]) -> tuple[StrakeFace, ...]:
        found = []
        for stretch in (stretch for number in edges for stretch in self.edges[number].stretches):
            plate = self.plates[stretch.plate]
            if plate.strake_index < self.strake_count:
                side = "left" if (stretch.start < stretch.stop) != plate.mirrored else "right"
                start, stop = sorted((stretch.start, stretch.stop))
                found.append(StrakeFace(plate.strake_index, side, start, stop, plate.mirrored))
        return tuple(found)

    def long_loose_ends(self, edges: Sequence[int], longest: float) -> set[int]:
        """Those of the edges that are among them both ways, and hang together for more than a length."""
        both_ways = set(edges) & {number ^ 1 for number in edges}
        groups = DisjointSets()
        for number in both_ways:
            groups.join(*self.edges[number].nodes)
        group_of = {number: groups.find(self.edges[number].nodes[0]) for number in both_ways}
        lengths: dict[int, float] = defaultdict(float)
        for number, group in group_of.items():
            lengths[group] += self.edges[number].stretches[0].length / 2
        return {number for number, group in group_of.items() if lengths[group] > longest}
