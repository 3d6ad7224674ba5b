"""The one list of a section's members, on which every rule set works.

First comes the plating: each strake's part of each panel. Then come the longitudinals, and last the hull
girder as one. Both sides of a mirrored section are listed. Nothing here depends on a scantling.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Flag, auto
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np

from engine.errors import require
from engine.keeping import kept
from engine.section.arrangement import Arrangement
from engine.section.elements.division import PanelKind, RunDivider
from engine.section.geometry.lines import Point
from engine.section.geometry.openings import large_openings
from engine.section.geometry.topology import KNUCKLE, Plate, Stretch, Support, Topology, topology_of
from engine.section.strakes import Carrier, Opening, Strake
from engine.units import Array, Indices, Mask

NARROWEST_PANEL = 1e-3  # m; what is left beside a longitudinal that stands on a corner
JUST_INSIDE = 1e-4  # m
GREATEST_OPENING = 0.7  # of a panel's length and of its breadth (UR S11A Annex 2, Table 2, case 17)
LEAST_SOLID_SHARE = 0.01  # of a web that is all opening
NONE = -1  # in place of an index
OnPlates: TypeAlias = set[tuple[int, Opening]]


class MemberType(Flag):
    PLATING = auto()
    LONGITUDINAL = auto()
    GIRDER = auto()


class Edge(NamedTuple):
    """What holds a panel's long edge. It is no `junction` where a bilge merely runs into the flat.

    `inside` is a plate and a distance along it, just within the panel.
    """

    support: Support
    point: Point
    junction: bool
    longitudinal: int
    inside: tuple[int, float]


class Panel(NamedTuple):
    """Plating from one support to the next, through any seams. A `run` lies between junctions."""

    kind: PanelKind
    stretches: tuple[Stretch, ...]
    edges: tuple[Edge, Edge]
    run: int


class Longitudinal(NamedTuple):
    """It stands `at` a distance along a plate, between the one or two `panels` with these indices."""

    plate: int
    at: float
    sniped: bool
    panels: tuple[int, ...]
    on_free_edge: bool


class Panels:
    """Arrays with an entry for each panel, and others with one for each of their stretches, panel by panel.

    `edges` has y and z of both edges, a free one second. `bends` has points across those that are not plane.
    """

    def __init__(self, plates: Sequence[Plate], panels: Sequence[Panel], large: Sequence[Stretch]) -> None:
        self.large_openings = {
            (each.plate, opening)
            for each in large
            for _, _, opening in _within(plates[each.plate].strake, each)
        }
        stretches = [stretch for panel in panels for stretch in panel.stretches]
        counts = [len(panel.stretches) for panel in panels]
        self._first = np.cumsum(counts, dtype=np.int64) - counts
        self.stretch_panel = np.repeat(np.arange(len(panels)), counts)
        self.stretch_plate = np.array([each.plate for each in stretches], dtype=np.int64)
        self.stretch_strake = np.array([plate.strake_index for plate in plates])[self.stretch_plate]
        self.stretch_ends = np.array([each[1:] for each in stretches]).reshape(-1, 2)
        self.stretch_length = abs(self.stretch_ends[:, 1] - self.stretch_ends[:, 0])
        self.stretch_heading = np.array([plates[each.plate].line.heading(each.middle) for each in stretches])

        self.kind = np.array([panel.kind for panel in panels])
        self.width = self.total(self.stretch_length)
        edges = [sorted(panel.edges, key=lambda edge: edge.support == Support.FREE) for panel in panels]
        self.edges = np.array([[edge.point for edge in pair] for pair in edges])
        self.free_edges = np.array([sum(edge.support == Support.FREE for edge in pair) for pair in edges])
        self.edge_longitudinal = np.array([[edge.longitudinal for edge in pair] for pair in edges])
        self.edge_junction = np.array([[edge.junction for edge in pair] for pair in edges])
        self.edge_inside = np.array([[edge.inside for edge in pair] for pair in edges])
        middles = np.array([_middle(panel.stretches) for panel in panels])
        self.middle = middles[:, 0].astype(np.int64), middles[:, 1]  # plates, and distances along them
        self.stretch_points = np.array(
            [[plates[each.plate].line.point(at) for at in each[1:]] for each in stretches]
        )

        spans = np.array([plate.strake.span for plate in plates])[self.stretch_plate]
        framed = np.array([plate.strake.framing == "transverse" for plate in plates])[self.stretch_plate]
        is_transverse = self.kind == PanelKind.TRANSVERSE
        self.span = np.where(is_transverse, self.greatest(spans * framed), self.greatest(spans))
        self.longest_span = self.greatest(spans)
        self.unframed_width = self.total(self.stretch_length * ~framed) * is_transverse

        small, length = np.array([_small_openings(plates, each, self.large_openings) for each in stretches]).T
        self.opening_breadth = self.total(small)
        self.opening_share = self.greatest(length)  # of the span
        # From each edge to the other, or to the first large opening.
        self.reach = np.array([_reach(plates, panel, self.large_openings) for panel in panels])
        is_turned = [pair[0] != panel.edges[0] for pair, panel in zip(edges, panels, strict=True)]
        self.reach[is_turned] = self.reach[is_turned, ::-1]
        self.has_large_opening = np.isfinite(self.reach[:, 0])
        self.reach = np.clip(self.reach, NARROWEST_PANEL, self.width[:, None])
        self.web_width, self.solid_share = self._webs(panels, self.opening_breadth)

        # The radius is 0 if any of the panel is flat or turns the other way, since flat is weaker.
        radii = np.array([plate.line.radius for plate in plates])[self.stretch_plate]
        radii = radii * np.sign(self.stretch_ends[:, 1] - self.stretch_ends[:, 0])
        self.radius = self.greatest(abs(radii)) * (self.least(radii) * self.greatest(radii) > 0)
        self.bends = {
            index: np.array(
                [p for each in panel.stretches for p in plates[each.plate].line.points(*each[1:])]
            )
            for index, panel in enumerate(panels)
            if len(panel.stretches) > 1 or self.radius[index]
        }

    def _webs(self, panels: Sequence[Panel], openings: Array) -> tuple[Array, Array]:
        """The width of the flat in which each panel lies, and the share of that beside its small openings.

        A flat ends at a junction, or where the plating turns away, as at a bilge.
        """
        width, solid = self.width.copy(), np.ones(len(panels))
        run = np.array([panel.run for panel in panels])
        along = np.array([np.subtract(panel.edges[1].point, panel.edges[0].point) for panel in panels])
        along /= np.maximum(np.hypot(*along.T), NARROWEST_PANEL)[:, None]
        for holed in np.flatnonzero(openings).tolist():
            is_in_flat = (run == run[holed]) & (along @ along[holed] > math.cos(KNUCKLE))
            is_in_flat[holed] = True
            width[holed] = self.width[is_in_flat].sum()
            share = max(1 - openings[is_in_flat].sum() / width[holed], LEAST_SOLID_SHARE)
            solid[is_in_flat] = np.minimum(solid[is_in_flat], share)
        return width, solid

    def __len__(self) -> int:
        return len(self.width)

    def total(self, by_stretch: Array) -> Array:
        return np.add.reduceat(by_stretch, self._first)

    def least(self, by_stretch: Array) -> Array:
        return np.minimum.reduceat(by_stretch, self._first)

    def greatest(self, by_stretch: Array) -> Array:
        return np.maximum.reduceat(by_stretch, self._first)

    def _any(self, by_stretch: Mask | Sequence[bool]) -> Mask:
        return np.logical_or.reduceat(by_stretch, self._first)

    def strake_of_least(self, by_stretch: Array) -> Indices:
        """In each panel, the first strake that has the least of these values."""
        return self.stretch_strake[np.lexsort((by_stretch, self.stretch_panel))[self._first]]


class Feet:
    """Arrays with an entry for each longitudinal.

    On a corner it has its one panel on both sides. With no plating beside it at all, `panels` are `NONE`.
    """

    def __init__(self, plates: Sequence[Plate], bars: Sequence[Longitudinal]) -> None:
        self.plate = np.array([bar.plate for bar in bars], dtype=np.int64)
        self.at = np.array([bar.at for bar in bars])
        self.strake = np.array([plate.strake_index for plate in plates])[self.plate]
        self.point = np.array([plates[bar.plate].line.point(bar.at) for bar in bars]).reshape(-1, 2)
        self.heading = np.array([plates[bar.plate].line.heading(bar.at) for bar in bars])
        side = np.array([plate.side for plate in plates])[self.plate, None]
        self.normal = side * np.column_stack([-np.sin(self.heading), np.cos(self.heading)])
        self.span = np.array([plate.strake.span for plate in plates])[self.plate]
        self.sniped = np.array([bar.sniped for bar in bars], dtype=bool)
        self.in_opening = np.array(
            [
                any(each.start < bar.at < each.stop for each in plates[bar.plate].strake.openings)
                for bar in bars
            ],
            dtype=bool,
        )
        self.on_free_edge = np.array([bar.on_free_edge for bar in bars], dtype=bool)
        beside = [bar.panels or (NONE,) for bar in bars]
        self.panels = np.array([(each[0], each[-1]) for each in beside], dtype=np.int64).reshape(-1, 2)
        self.sides = np.array([len(bar.panels) for bar in bars], dtype=np.int64)


@dataclass(frozen=True, eq=False)
class Members:
    """`strake`, `plate` and `point` place each member but the girder. `plates` have no scantlings.

    `stretches` and `panel` are those of the plating, whose members come first.
    """

    plates: list[Plate]
    panels: Panels
    feet: Feet
    stretches: tuple[tuple[Stretch, ...], ...]
    panel: Indices
    strake: Indices
    plate: Indices
    point: Array

    @property
    def plating(self) -> Indices:
        return np.arange(len(self.panel))

    @property
    def longitudinals(self) -> Indices:
        return np.arange(len(self.panel), len(self.strake))

    @property
    def girder(self) -> int:
        return len(self.strake)

    def __len__(self) -> int:
        return self.girder + 1

    def of_type(self, types: MemberType) -> Indices:
        counts = len(self.panel), len(self.feet.at), 1
        return np.flatnonzero(np.repeat([each in types for each in MemberType], counts))

    @property
    def mirrored(self) -> Mask:
        return np.array([plate.mirrored for plate in self.plates])[self.plate]

    @kept
    def fields(self) -> tuple[Array, Array]:
        """The width and span with which each member of the plating buckles.

        Where frames stop inside a panel, their ends hold the rest poorly, so it counts as twice as wide.
        Of a panel with a large opening, the wider part beside that stands for all.
        """
        panels, of_member = self.panels, self.panel
        framed = np.array([plate.strake.framing == "transverse" for plate in self.plates])
        is_bare = (panels.unframed_width > panels.span)[of_member] & ~framed[self.plate[self.plating]]
        width = panels.reach.max(axis=1)
        bare_width = np.minimum(width, 2 * panels.unframed_width)
        return (
            np.where(is_bare, bare_width[of_member], width[of_member]),
            np.where(is_bare, panels.longest_span[of_member], panels.span[of_member]),
        )

    @kept
    def widths_beside(self) -> Array:
        """Of the plating on both sides of each longitudinal."""
        bars = np.arange(len(self.feet.at))[:, None]
        edge = (self.panels.edge_longitudinal[self.feet.panels, 1] == bars).astype(np.int64)
        return self.panels.reach[self.feet.panels, edge]

    @kept
    def stretch_members(self) -> Indices:
        """The member to which each of the panels' stretches belongs."""
        keys = zip(self.panel.tolist(), self.strake.tolist(), strict=False)
        member = {key: index for index, key in enumerate(keys)}
        wanted = zip(self.panels.stretch_panel.tolist(), self.panels.stretch_strake.tolist(), strict=True)
        return np.array([member[key] for key in wanted])

    def least_by_panel(self, by_member: Array) -> Array:
        return self.panels.least(by_member[self.stretch_members()])

    def is_longitudinal(self, member: int) -> bool:
        return len(self.panel) <= member < self.girder

    def rows(self, members: Indices) -> tuple[int, ...]:
        """The strakes to which these belong."""
        return tuple(np.unique(self.strake[members[members != self.girder]]).tolist())

    @kept
    def _along_plates(self) -> tuple[Array, Array, Indices]:
        """With the plates laid end to end: where each starts, and where each member's stretches do."""
        origins = np.cumsum([0.0, *(plate.line.length + 1 for plate in self.plates)])
        starts = sorted(
            (origins[each.plate] + min(each.start, each.stop), member)
            for member, stretches in enumerate(self.stretches)
            for each in stretches
        )
        return origins, np.array([at for at, _ in starts]), np.array([member for _, member in starts])

    def plating_at(self, plates: Indices, distances: Array) -> Indices:
        """The members at these places. A sliver between two goes with the first."""
        origins, starts, members = self._along_plates()
        found = starts.searchsorted(
            origins[plates] + distances + NARROWEST_PANEL * (distances < NARROWEST_PANEL)
        )
        return members[np.maximum(found - 1, 0)]

    @kept
    def unlisted(self) -> tuple[int, ...]:
        """Strakes whose members do not add up to the steel that is drawn. There should be none."""
        count = len(self.plates)
        widths = np.bincount(self.panels.stretch_plate, self.panels.stretch_length, count)
        pieces = np.bincount(self.panels.stretch_plate, minlength=count)
        bars = np.bincount(self.feet.plate, minlength=count)
        rows = set()
        for index, plate in enumerate(self.plates):
            drawn = len(plate.strake.stiffeners) - plate.mirrored * len(plate.strake.unpaired)
            slivers = (pieces[index] + 2) * NARROWEST_PANEL
            width = 0.0 if isinstance(plate.strake, Carrier) else plate.line.length
            if bars[index] != drawn or abs(widths[index] - width) > slivers:
                rows.add(plate.strake_index)
        return tuple(sorted(rows))


@kept
def members_of(arrangement: Arrangement) -> Members:
    topology = topology_of(arrangement)
    plates = topology.plates
    panels, bars = _panels_and_longitudinals(topology)
    require(panels, "The section has no plating as wide as a millimetre.")
    feet = Feet(plates, bars)
    plating: dict[tuple[int, int], list[Stretch]] = {}
    for index, panel in enumerate(panels):
        for stretch in panel.stretches:
            plating.setdefault((index, plates[stretch.plate].strake_index), []).append(stretch)
    widest = [max(stretches, key=lambda stretch: stretch.length) for stretches in plating.values()]
    return Members(
        plates=plates,
        panels=Panels(
            plates, panels, [each for run in topology.runs for each in large_openings(topology, run)]
        ),
        feet=feet,
        stretches=tuple(map(tuple, plating.values())),
        panel=np.array([panel for panel, _ in plating]),
        strake=np.concatenate([[strake for _, strake in plating], feet.strake]),
        plate=np.concatenate([[each.plate for each in widest], feet.plate]),
        point=np.vstack([[plates[each.plate].line.point(each.middle) for each in widest], feet.point]),
    )


def _middle(stretches: Sequence[Stretch]) -> tuple[int, float]:
    left = sum(stretch.length for stretch in stretches) / 2
    for stretch in stretches:
        if left <= stretch.length:
            break
        left -= stretch.length
    return stretch.plate, stretch.start + left * (1 if stretch.stop > stretch.start else -1)


def _within(strake: Strake, stretch: Stretch) -> list[tuple[float, float, Opening]]:
    """Each opening in a stretch, after the distances along that at which it starts and stops."""
    sense = math.copysign(1, stretch.stop - stretch.start)
    found = []
    for each in strake.openings:
        near, far = sorted(sense * (at - stretch.start) for at in (each.start, each.stop))
        found.append((max(near, 0.0), min(far, stretch.length), each))
    return [each for each in found if each[1] - each[0] > 1e-6]


def _small_openings(plates: Sequence[Plate], stretch: Stretch, large: OnPlates) -> tuple[float, float]:
    """Their breadth, and the greatest length as a share of the span."""
    strake = plates[stretch.plate].strake
    small = [
        (far - near, each)
        for near, far, each in _within(strake, stretch)
        if (stretch.plate, each) not in large
    ]
    lengths = (_share_of_span(each, strake.span) for _, each in small)
    return sum(breadth for breadth, _ in small), max(lengths, default=0.0)


def _reach(plates: Sequence[Plate], panel: Panel, large: OnPlates) -> tuple[float, float]:
    """From each end to the nearest large opening; infinite if there is none."""
    walked, edges = 0.0, []
    for stretch in panel.stretches:
        for near, far, opening in _within(plates[stretch.plate].strake, stretch):
            if (stretch.plate, opening) in large:
                edges += [walked + near, walked + far]
        walked += stretch.length
    return (min(edges), walked - max(edges)) if edges else (math.inf, math.inf)


def _share_of_span(opening: Opening, span: float) -> float:
    """One of unknown length is no longer than the rules' formula allows."""
    return opening.length / span if opening.length else min(opening.length_taken / span, GREATEST_OPENING)


def _panels_and_longitudinals(topology: Topology) -> tuple[list[Panel], list[Longitudinal]]:
    plates = topology.plates
    panels: list[Panel] = []
    bars: list[Longitudinal] = []
    for number, run in enumerate(topology.runs):
        supports, between = RunDivider(plates, topology.bounds, run, thickness={}).supports_and_panels()
        run_ends = () if run.ends[0] == Support.CLOSED else (supports[0], supports[-1])
        # In a closed run the last support is the first again, and the last panel comes before it.
        standing = [
            i for i, each in enumerate(supports[:-1]) if each.kind in (Support.STIFFENER, Support.SNIPED)
        ]
        bar_at = {index: number for number, index in enumerate(standing, len(bars))}
        numbers: list[int] = []
        for indices, panel in zip(pairwise(range(len(supports))), between, strict=True):
            # A support that stands on a seam leaves a sliver of the next strake, which must not count.
            stretches = tuple(stretch for stretch in panel.stretches if stretch.length >= NARROWEST_PANEL)
            numbers.append(len(panels) if stretches else NONE)
            if not stretches:
                continue
            first, last = panel.stretches[0], panel.stretches[-1]
            points = plates[first.plate].line.point(first.start), plates[last.plate].line.point(last.stop)
            inward = stretches[0], stretches[-1].reversed()
            start, stop = (
                Edge(
                    support=supports[index].kind,
                    point=point,
                    junction=supports[index].kind == Support.CORNER and supports[index] in run_ends,
                    longitudinal=bar_at.get(index if run_ends else index % len(between), NONE),
                    inside=(each.plate, each.start + math.copysign(JUST_INSIDE, each.stop - each.start)),
                )
                for index, point, each in zip(indices, points, inward, strict=True)
            )
            kind = panel.kind
            has_frames = any(plates[each.plate].strake.framing == "transverse" for each in stretches)
            if kind == PanelKind.TRANSVERSE and not has_frames:
                is_free = Support.FREE in (start.support, stop.support)
                kind = PanelKind.OUTSTAND if is_free else PanelKind.LONGITUDINAL
            panels.append(Panel(kind, stretches, (start, stop), number))
        for index in standing:
            support = supports[index]
            bars.append(
                Longitudinal(
                    *support.foot,
                    sniped=support.kind == Support.SNIPED,
                    panels=tuple(number for number in (numbers[index - 1], numbers[index]) if number != NONE),
                    on_free_edge=any(
                        end.kind == Support.FREE and abs(end.at - support.at) < NARROWEST_PANEL
                        for end in run_ends
                    ),
                )
            )
    return panels, bars
