"""Lids over open hatches, so that a hold is a space of its own and not part of the outside."""

import math
from collections.abc import Sequence
from itertools import groupby, pairwise

import numpy as np

from engine.section.geometry.lines import Line, Point
from engine.units import Array

# A well shallower than both of these is open deck between bulwarks or coamings.
DEEPEST_WELL = 2.5  # m
DEEPEST_WELL_SHARE = 0.25  # of the section's height
ARC_CHORDS = 8


def hatch_lids(lines: Sequence[Line], tolerance: float) -> list[tuple[Point, Point]]:
    """A lid from rim to rim over each deep well that would hold rain."""
    ys, tops, between = _skyline(lines)
    height = tops.max() - min(line.bounds()[1] for line in lines)
    shallow = min(DEEPEST_WELL, DEEPEST_WELL_SHARE * height)
    to_port = np.maximum.accumulate(tops)[:-1]
    to_starboard = np.maximum.accumulate(tops[::-1])[::-1][1:]
    least_rim = np.minimum(to_port, to_starboard) - shallow

    def is_rim(station: int) -> bool:
        return bool(tops[station] >= least_rim[min(station, len(least_rim) - 1)])

    lids = []
    for is_deep, group in groupby(range(len(between)), lambda gap: between[gap] < least_rim[gap]):
        gaps = list(group)
        if not is_deep or np.isinf(between[gaps]).all():
            continue
        # A centre bulkhead that reaches the rim parts two holds.
        rims = [gaps[0], *filter(is_rim, gaps[1:]), gaps[-1] + 1]
        for port, starboard in pairwise(rims):
            while port > 0 and between[port - 1] > tops[port]:
                port -= 1
            while starboard < len(between) and between[starboard] > tops[starboard]:
                starboard += 1
            lid = (float(ys[port]), float(tops[port])), (float(ys[starboard]), float(tops[starboard]))
            if ys[starboard] - ys[port] > tolerance:
                lids.append(lid)
    return lids


def _skyline(lines: Sequence[Line]) -> tuple[Array, Array, Array]:
    """The y of every corner, the highest plating there, and the highest half-way to the next corner."""
    chords = []
    for line in lines:
        count = ARC_CHORDS if line.radius else 1
        points = [line.point(line.length * step / count) for step in range(count + 1)]
        chords += [sorted(pair) for pair in pairwise((round(y, 6), round(z, 6)) for y, z in points)]
    corners = sorted({y for chord in chords for y, _ in chord})
    station = {y: 2 * number for number, y in enumerate(corners)}
    ys = np.interp(np.arange(2 * len(corners) - 1) / 2, np.arange(len(corners)), corners)
    tops = np.full(len(ys), -math.inf)
    for (y1, z1), (y2, z2) in chords:
        covered = slice(station[y1], station[y2] + 1)
        heights = z2 if y1 == y2 else z1 + (ys[covered] - y1) * ((z2 - z1) / (y2 - y1))
        tops[covered] = np.maximum(tops[covered], heights)
    tops = tops.round(7)
    return ys[::2], tops[::2], tops[1::2]
