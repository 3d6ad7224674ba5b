"""Cutting a region out of a section. Plates end at its boundary, where they have free edges."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from engine.section.editing.strakes import part_of_strake, unmirrored
from engine.section.geometry.lines import Bounds, Line, Point, crossings
from engine.section.strakes import SHORTEST_STRAKE, Section, Strake

ON_BOUNDARY = 1e-6  # what lies this near the boundary is lost with the region


def _is_inside(point: Point, edges: Sequence[Line]) -> bool:
    crossed = 0
    for edge in edges:
        if edge.nearest(point)[1] < ON_BOUNDARY / 2:
            return True
        (y1, z1), (y2, z2) = edge.start, edge.end
        crossed += (z1 > point[1]) != (z2 > point[1]) and point[0] < y1 + (point[1] - z1) * (y2 - y1) / (
            z2 - z1
        )
    return crossed % 2 == 1


def _overlap(first: Bounds, second: Bounds) -> bool:
    return (
        first[0] <= second[2] + ON_BOUNDARY
        and second[0] <= first[2] + ON_BOUNDARY
        and first[1] <= second[3] + ON_BOUNDARY
        and second[1] <= first[3] + ON_BOUNDARY
    )


def _remains(strake: Strake, region: tuple[Point, ...]) -> list[Strake]:
    edges = [Line(start, end) for start, end in pairwise([*region, region[0]]) if start != end]
    line = strake.line
    cuts = sorted({0.0, line.length, *(along for edge in edges for along, _ in crossings(line, edge))})
    kept: list[list[float]] = []
    for start, stop in pairwise(cuts):
        if stop - start < ON_BOUNDARY or not _is_inside(line.point((start + stop) / 2), edges):
            if kept and kept[-1][1] == start:
                kept[-1][1] = stop
            else:
                kept.append([start, stop])
    if kept == [[0.0, line.length]]:
        return [strake]
    return [
        part_of_strake(
            strake, start and start + ON_BOUNDARY, stop if stop == line.length else stop - ON_BOUNDARY
        )
        for start, stop in kept
        if stop - start > 2 * SHORTEST_STRAKE
    ]


def left_outside(strakes: Sequence[Strake], region: tuple[Point, ...]) -> list[tuple[int, Strake]]:
    """What is left of unmirrored strakes, each with its index. A longitudinal goes with its foot."""
    ys, zs = zip(*region, strict=True)
    bounds = min(ys), min(zs), max(ys), max(zs)
    return [
        (index, part)
        for index, strake in enumerate(strakes)
        for part in (_remains(strake, region) if _overlap(strake.line.bounds(), bounds) else [strake])
    ]


def cut_out(section: Section, region: Sequence[Point]) -> Section:
    """What is left outside a polygon; the section itself if it is missed."""
    whole = unmirrored(section.strakes)
    left = tuple(part for _, part in left_outside(whole, tuple(region)))
    return section if left == whole else replace(section, strakes=left)
