"""Meshes a section's plating on its mid-lines, with its imperfections, and ties it at the junctions."""

import math
from bisect import bisect_right
from collections import defaultdict
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from engine.errors import require
from engine.fe.bay_outline import Cut, Outline, Tie, Wave, moved
from engine.fe.bay_plan import BayPlan
from engine.fe.bay_profiles import add_profile
from engine.section.elements import codes as c
from engine.section.geometry.lines import Line, Point, crossings
from engine.section.geometry.topology import DisjointSets, Plate, Run, Stretch, Topology
from engine.section.strakes import MAX_COORDINATE, ROUNDING

GREATEST_TURN = math.radians(15)  # of one brick on an arc
MOST_SQUARES = 4  # a panel that is wider than so many spans gets oblong bricks
NOTHING = 1e-6
CENTRELINE = Line((0.0, -2 * MAX_COORDINATE), (0.0, 2 * MAX_COORDINATE))

Place = tuple[int, float]  # a plate, and a distance along it


def find_joints(topology: Topology) -> dict[Place, Point]:
    """The point at which each end of a stretch is joined. Ends that nearly meet are brought together."""
    stretches = [stretch for run in topology.runs for stretch in run.stretches]
    places = sorted({(each.plate, at) for each in stretches for at in (each.start, each.stop)})
    on_plate = defaultdict(list)
    for number, (plate, _) in enumerate(places):
        on_plate[plate].append(number)

    def nearest(plate: int, at: float) -> int:
        return min(on_plate[plate], key=lambda number: abs(places[number][1] - at))

    lines = [plate.line for plate in topology.plates]
    joined = DisjointSets()
    for (first, second), contacts in topology.contacts.items():
        for at in contacts:
            on_second, _ = lines[second].nearest(lines[first].point(at))
            joined.join(nearest(first, at), nearest(second, on_second))
    # A plate that runs through a joint keeps its line.
    through_first = sorted(enumerate(places), key=lambda each: not 0 < each[1][1] < lines[each[1][0]].length)
    points: dict[int, Point] = {}
    return {
        (plate, at): points.setdefault(joined.find(number), lines[plate].point(at))
        for number, (plate, at) in through_first
    }


class _Support(NamedTuple):
    """`at` is measured along the run. `bow` is the longitudinal's imperfection."""

    at: float
    bow: Wave = Wave(0.0, 0.0, 0)
    is_free: bool = False


class _Panel(NamedTuple):
    """Plating between two supports. `size` is the width of its bricks."""

    first: _Support
    second: _Support
    size: float
    amplitude: float
    half_waves: int

    def waves(self, at: float, normal: Point) -> list[Wave]:
        share = (at - self.first.at) / (self.second.at - self.first.at)
        # At a free edge the wave has its crest.
        start = math.pi / 2 if self.first.is_free else 0.0
        stop = math.pi / 2 if self.second.is_free else math.pi
        lift = self.amplitude * math.sin(start + share * (stop - start))
        waves = [Wave(*moved((0, 0), normal, lift), self.half_waves)]
        for bow, weight in ((self.first.bow, 1 - share), (self.second.bow, share)):
            waves.append(Wave(weight * bow.y, weight * bow.z, bow.half_waves))
        return waves


class _RunPanels:
    """The panels of one run. Their waves go in and out by turns."""

    def __init__(self, plan: BayPlan, run: Run, feet: dict[int, list[float]]) -> None:
        self.plan = plan
        self.run = run
        self.origins = [0.0, *accumulate(stretch.length for stretch in run.stretches)]
        length = self.origins[-1]
        supports = [_Support(0.0, is_free=run.ends[0] == "free")]
        for support in sorted(self._longitudinals(feet)):
            if supports[-1].at + NOTHING < support.at < length - NOTHING:
                supports.append(support)
        supports.append(_Support(length, is_free=run.ends[1] == "free"))
        self.starts = [support.at for support in supports[:-1]]
        self.panels = [self._panel(*pair, (-1) ** index) for index, pair in enumerate(pairwise(supports))]

    def _longitudinals(self, feet: dict[int, list[float]]) -> list[_Support]:
        plan = self.plan
        found = []
        for stretch, origin in zip(self.run.stretches, self.origins, strict=False):
            plate = plan.elements.plates[stretch.plate]
            bays = plan.bays(plate.strake)
            bow = plate.side * plan.settings.imperfections.amplitudes[1] * plan.length / bays
            for at in feet[stretch.plate]:
                if min(stretch.start, stretch.stop) <= at <= max(stretch.start, stretch.stop):
                    size = bow if plan.is_compressed(plate.line.point(at)) else 0.0
                    wave = Wave(*moved((0, 0), plate.line.left_normal(at), size), bays)
                    found.append(_Support(origin + abs(at - stretch.start), wave))
        return found

    def _place(self, at: float) -> Place:
        index = min(bisect_right(self.origins, at), len(self.run.stretches)) - 1
        stretch = self.run.stretches[index]
        return stretch.plate, stretch.start + math.copysign(
            at - self.origins[index], stretch.stop - stretch.start
        )

    def _panel(self, first: _Support, second: _Support, sign: int) -> _Panel:
        plan = self.plan
        plates = plan.elements.plates
        width = second.at - first.at
        samples = [self._place(at) for at in np.linspace(first.at, second.at, 5).tolist()]
        strake = plates[samples[2][0]].strake
        shorter_side = min(width, plan.length / plan.bays(strake))
        coarse = max(shorter_side, width / MOST_SQUARES)
        if not any(plan.is_compressed(plates[plate].line.point(at)) for plate, at in samples):
            return _Panel(first, second, size=coarse, amplitude=0.0, half_waves=0)
        return _Panel(
            first,
            second,
            size=max(coarse / plan.settings.fineness, plan.brick_length / 2),
            amplitude=sign * plan.settings.imperfections.amplitudes[0] * shorter_side,
            half_waves=plan.half_waves(strake, width),
        )

    def panel_at(self, at: float) -> _Panel:
        return self.panels[max(bisect_right(self.starts, at) - 1, 0)]


class _Leg(NamedTuple):
    """A stretch of a run, with the joints at its lower and its higher distance along the plate."""

    stretch: Stretch
    origin: float
    panels: _RunPanels
    joints: tuple[Point, Point]

    @property
    def low(self) -> float:
        return min(self.stretch.start, self.stretch.stop)

    @property
    def high(self) -> float:
        return max(self.stretch.start, self.stretch.stop)

    def along_run(self, at: float) -> float:
        return self.origin + abs(at - self.stretch.start)


class _Mesher:
    def __init__(self, plan: BayPlan) -> None:
        self.plan = plan
        self.plates = plan.elements.plates
        self.outline = Outline(layers=len(plan.stations) - 1)
        self.feet: dict[int, list[float]] = defaultdict(list)
        self.solid: dict[int, list[list[float]]] = defaultdict(list)
        self.blocks: dict[Place, Cut] = {}
        self.at_joint: dict[Point, list[Cut]] = defaultdict(list)
        self.edges: dict[int, list[Cut]] = defaultdict(list)  # by the strake's row
        shares = plan.elements.shares
        for share in shares:
            if share.foot:
                self.feet[share.foot[0]].append(share.foot[1])
        for plate, low, high in sorted(stretch for share in shares for stretch in share.stretches):
            parts = self.solid[plate]
            if parts and low <= parts[-1][1] + NOTHING:
                parts[-1][1] = max(high, parts[-1][1])
            else:
                parts.append([low, high])

    def mesh(self) -> Outline:
        topology = self.plan.elements.topology
        joints = find_joints(topology)
        if self.plan.is_half:
            central = {
                place: (0.0, z) for place, (y, z) in joints.items() if abs(y) <= topology.tolerance / 2
            }
            joints |= central
        for run in topology.runs:
            panels = _RunPanels(self.plan, run, self.feet)
            for stretch, origin in zip(run.stretches, panels.origins, strict=False):
                low, high = sorted((stretch.start, stretch.stop))
                ends = joints[stretch.plate, low], joints[stretch.plate, high]
                # A sliver that lies within one joint has no width left.
                if ends[0] != ends[1]:
                    self._add_leg(_Leg(stretch, origin, panels, ends))
        require(self.outline.quads, "The section has no plating that is wide enough to be meshed.")
        for leader, *followers in self.at_joint.values():
            self.outline.ties += [Tie(follower, leader) for follower in followers]
        for index, feet in self.feet.items():
            plate = self.plates[index]
            for at in feet:
                if not self.plan.is_half or plate.line.point(at)[0] >= -ROUNDING:
                    base = self.blocks.get((index, at)) or self._nearest_edge(plate, at)
                    add_profile(self.outline, self.plan, plate, at, base)
        return self.outline

    def _nearest_edge(self, plate: Plate, at: float) -> Cut:
        """On its own strake, unless nothing of that is left."""
        edges = self.edges[plate.strake_index] or [cut for cuts in self.edges.values() for cut in cuts]
        place = plate.line.point(at)
        return min(edges, key=lambda cut: math.dist(cut.centre, place))

    def _add_leg(self, leg: _Leg) -> None:
        line = self.plates[leg.stretch.plate].line
        for start, stop in self.solid[leg.stretch.plate]:
            low = leg.low if start < leg.low + ROUNDING else start
            high = leg.high if stop > leg.high - ROUNDING else stop
            if high - low < ROUNDING:
                continue
            limits = [low, high]
            if self.plan.is_half:
                limits[1:1] = sorted(
                    at for at, _ in crossings(line, CENTRELINE) if low + ROUNDING < at < high - ROUNDING
                )
            for first, last in pairwise(limits):
                if not self.plan.is_half or line.point((first + last) / 2)[0] > 0:
                    self._add_strip(leg, first, last)

    def _marks(self, plate: int, low: float, high: float) -> tuple[list[float], dict[float, float]]:
        """Where bricks must end; and for each block under a web, by where it starts, the web's place."""
        half = self.plan.elements.scantlings[self.plates[plate].strake_index, c.WEB_THICKNESS] / 2
        marks = [low]
        blocks = {}
        for at in sorted(self.feet[plate]):
            if not marks[-1] + 2 * half < at < high - 2 * half:
                continue
            if self.plates[plate].line.radius:
                marks.append(at)
            else:
                marks += [at - half, at + half]
                blocks[at - half] = at
        return [*marks, high], blocks

    def _add_strip(self, leg: _Leg, low: float, high: float) -> None:
        index = leg.stretch.plate
        plate = self.plates[index]
        marks, blocks = self._marks(index, low, high)
        cuts = [self._cut(leg, low, is_edge=True)]
        for start, stop in pairwise(marks):
            size = leg.panels.panel_at(leg.along_run((start + stop) / 2)).size
            turn = (stop - start) / abs(plate.line.radius) if plate.line.radius else 0.0
            count = max(round((stop - start) / size), math.ceil(turn / GREATEST_TURN), 1)
            places = np.linspace(start, stop, 3 if start in blocks else 2 * count + 1).tolist()
            cuts += [self._cut(leg, at, is_edge=step % 2 == 1) for step, at in enumerate(places[1:])]
            if start in blocks and not self._is_bent(leg):
                self.blocks[index, blocks[start]] = cuts[-2]
        self.outline.add_strip(cuts, plate.strake_index, is_plating=True)
        self.outline.plating += [(plate.strake_index, cut) for cut in cuts]
        self.edges[plate.strake_index] += cuts[::2]
        if low == leg.low:
            self.at_joint[leg.joints[0]].append(cuts[0])
        if high == leg.high:
            self.at_joint[leg.joints[1]].append(cuts[-1])

    def _is_bent(self, leg: _Leg) -> bool:
        """Whether an end was moved to its joint, so that a block no longer has the very width of its web."""
        line = self.plates[leg.stretch.plate].line
        return max(map(math.dist, leg.joints, (line.point(leg.low), line.point(leg.high)))) > 1e-9

    def _cut(self, leg: _Leg, at: float, is_edge: bool) -> Cut:
        plate = self.plates[leg.stretch.plate]
        line = plate.line
        if self._is_bent(leg):
            line = Line(*leg.joints, line.radius)
            distance = (at - leg.low) / leg.stretch.length * line.length
        else:
            distance = at
        normal = line.left_normal(distance)
        sense = math.copysign(1, leg.stretch.stop - leg.stretch.start)
        on_run = leg.along_run(at)
        waves = leg.panels.panel_at(on_run).waves(on_run, moved((0, 0), normal, sense))
        thickness = float(self.plan.elements.scantlings[plate.strake_index, c.THICKNESS])
        return self.outline.cut(line.point(distance), normal, thickness, waves, is_edge)


def mesh_outline(plan: BayPlan) -> Outline:
    return _Mesher(plan).mesh()
