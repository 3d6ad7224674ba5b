"""Which openings are large, however the strakes part them."""

import math
from collections.abc import Iterator

from engine.section.geometry.topology import Run, Stretch, Topology
from engine.section.strakes import ROUNDING, WIDEST_SMALL_OPENING


def large_openings(topology: Topology, run: Run) -> Iterator[Stretch]:
    """All but the small ones with plating beside them. Those that meet, as at the centreline, are one."""
    found = []
    origin = 0.0
    for stretch in run.stretches:
        low, high = sorted((stretch.start, stretch.stop))
        for opening in topology.plates[stretch.plate].strake.openings:
            part = Stretch(stretch.plate, max(opening.start, low), min(opening.stop, high))
            if part.start < part.stop:
                first = origin + min(abs(part.start - stretch.start), abs(part.stop - stretch.start))
                found.append((first, part, opening.is_small))
        origin += stretch.length

    groups: list[list[tuple[float, Stretch, bool]]] = []
    reached = -math.inf
    for first, part, is_small in sorted(found):
        if first > reached + topology.tolerance:
            groups.append([])
        groups[-1].append((first, part, is_small))
        reached = max(reached, first + part.length)
    for group in groups:
        breadth = max(first + part.length for first, part, _ in group) - group[0][0]
        widest = min(WIDEST_SMALL_OPENING + ROUNDING, origin - topology.tolerance)
        if breadth > widest or not all(is_small for _, _, is_small in group):
            yield from (part for _, part, _ in group)
