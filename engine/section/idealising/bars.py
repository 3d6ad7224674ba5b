"""Finds the longitudinals that are drawn as lines: a web, and perhaps a flange."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from engine.section.arrangement import Arrangement
from engine.section.geometry.lines import Point
from engine.section.geometry.regions import regions_of
from engine.section.geometry.topology import Plate, Run, Stretch, Support, Topology, heading_of, topology_of
from engine.section.strakes import Role, Strake

HIGHEST_BAR = 1.05  # m, from the plating's mid-line
HIGHEST_BAR_SHARE = 0.2  # of the section's size
WIDEST_FLANGE = 0.6  # m
LOWEST_COAMING = 0.6  # m, by the Load Line Convention; a bulwark is higher still
OUT_OF_SQUARE = math.radians(15)
OUT_OF_LINE = math.radians(2)


class Bar(NamedTuple):
    """Its `web` and `flange` are rows. It stands `at` a distance along the `host`, and `side` 1 is its left.

    `height` is from mid-line to mid-line, and `outstands` are those of the flange from the web's mid-line.
    """

    web: tuple[int, ...]
    flange: tuple[int, ...]
    host: Plate
    at: float
    side: int
    height: float
    outstands: tuple[float, ...]

    @property
    def rows(self) -> tuple[int, ...]:
        return (*self.web, *self.flange)


def bars_in(arrangement: Arrangement) -> list[Bar]:
    """One for each bar and its mirror image."""
    topology = topology_of(arrangement)
    if not topology.free_ends:
        return []
    found = [
        (bar, stretches)
        for bar, stretches in _Finder(topology).bars()
        if not _is_appendage(arrangement, bar, topology.plates[stretches[0].plate])
    ]
    # A strake cannot be a bar in one part, or on one side of the ship, and plating in another.
    plating = Counter(
        topology.plates[each.plate].strake_index for run in topology.runs for each in run.stretches
    )
    plating.subtract(topology.plates[each.plate].strake_index for _, parts in found for each in parts)
    owners = defaultdict(set)
    for bar, _ in found:
        for row in bar.rows:
            owners[row].add(bar.rows)
    return [
        bar
        for bar, stretches in found
        if not topology.plates[stretches[0].plate].mirrored
        and all(plating[row] == 0 and len(owners[row]) == 1 for row in bar.rows)
    ]


def _is_appendage(arrangement: Arrangement, bar: Bar, web: Plate) -> bool:
    """A keel, bulwark or coaming. Outside the hull, only low bars that do not hang down are not."""
    if web.strake.member == Role.FLAT_BAR:
        return False
    hangs_down = bar.side * bar.host.line.left_normal(bar.at)[1] < -math.sin(OUT_OF_SQUARE)
    if not hangs_down and bar.height < LOWEST_COAMING:
        return False
    return any(face.strake == web.strake_index for face in regions_of(arrangement).outside)


def _is_bare(strake: Strake) -> bool:
    has_more = strake.radius or strake.stiffeners or strake.openings or strake.overrides
    return not has_more and strake.member in ("", Role.FLAT_BAR) and strake.framing == "longitudinal"


def _length(run: Run) -> float:
    return sum(stretch.length for stretch in run.stretches)


class _Finder:
    def __init__(self, topology: Topology) -> None:
        self.plates = topology.plates
        y_min, z_min, y_max, z_max = topology.bounds
        self.highest = min(HIGHEST_BAR, HIGHEST_BAR_SHARE * max(y_max - y_min, z_max - z_min))
        self.leaving: dict[int, list[Run]] = defaultdict(list)
        for run in topology.runs:
            for way in (run, run.reversed()) if run.nodes else ():
                self.leaving[way.nodes[0]].append(way)

    def bars(self) -> Iterator[tuple[Bar, list[Stretch]]]:
        for runs in self.leaving.values():
            for web in runs if len(runs) >= 3 else ():
                if not self._is_flat_bar(web, self.highest):
                    continue
                flange, hosts = self._flange(web), self._hosts(web, runs)
                if flange is not None and hosts:
                    stretches = [each for run in (web, *flange) for each in run.stretches]
                    yield self._bar(web, flange, hosts), stretches

    def _heading(self, stretch: Stretch) -> float:
        return heading_of(stretch, self.plates[stretch.plate].line)

    def _turn(self, first: Stretch, second: Stretch) -> float:
        return math.remainder(self._heading(second) - self._heading(first), math.tau)

    def _is_square(self, web: Run, other: Run) -> bool:
        return abs(abs(self._turn(web.stretches[0], other.stretches[0])) - math.pi / 2) <= OUT_OF_SQUARE

    def _is_flat_bar(self, run: Run, widest: float) -> bool:
        return _length(run) <= widest and all(
            _is_bare(self.plates[each.plate].strake) and abs(self._turn(run.stretches[0], each)) < OUT_OF_LINE
            for each in run.stretches
        )

    def _flange(self, web: Run) -> list[Run] | None:
        """Its outstands: none for a flat bar, and None if the web ends in anything but a flange."""
        outstands = [run for run in self.leaving[web.nodes[1]] if run != web.reversed()]
        is_flange = len(outstands) <= 2 and all(
            run.ends[1] == Support.FREE
            and self._is_flat_bar(run, WIDEST_FLANGE)
            and self._is_square(web, run)
            for run in outstands
        )
        return outstands if is_flange and sum(map(_length, outstands)) <= WIDEST_FLANGE else None

    def _hosts(self, web: Run, at_foot: list[Run]) -> list[Run]:
        """The plating to either side of the foot, if there is any on both."""
        hosts = [run for run in at_foot if self._is_square(web, run)]
        if sorted(self._turn(web.stretches[0], run.stretches[0]) > 0 for run in hosts) != [False, True]:
            return []
        is_flange = (
            all(run.ends[1] == Support.FREE for run in hosts) and sum(map(_length, hosts)) <= WIDEST_FLANGE
        )
        folds = any(self.plates[run.stretches[0].plate].strake.carries_shear_only for run in hosts)
        return [] if is_flange or folds else hosts

    def _point(self, stretch: Stretch, at: float) -> Point:
        return self.plates[stretch.plate].line.point(at)

    def _rows(self, runs: list[Run]) -> tuple[int, ...]:
        return tuple(sorted({self.plates[each.plate].strake_index for run in runs for each in run.stretches}))

    def _bar(self, web: Run, flange: list[Run], hosts: list[Run]) -> Bar:
        first, last = web.stretches[0], web.stretches[-1]
        foot, tip = self._point(first, first.start), self._point(last, last.stop)
        beside = [self.plates[run.stretches[0].plate] for run in hosts]
        host = min(beside, key=lambda plate: (round(plate.line.nearest(foot)[1], 6), plate.mirrored))
        at, _ = host.line.nearest(foot)
        (y, z), (normal_y, normal_z) = host.line.point(at), host.line.left_normal(at)
        return Bar(
            web=self._rows([web]),
            flange=self._rows(flange),
            host=host,
            at=at,
            side=1 if (tip[0] - y) * normal_y + (tip[1] - z) * normal_z > 0 else -1,
            height=math.dist((y, z), tip),
            outstands=tuple(map(_length, flange)),
        )
