"""Edits of a whole section: moving a node with all that hangs on it, and mending its problems."""

import math
from collections.abc import Sequence
from dataclasses import replace

from engine.errors import require
from engine.section.editing.strakes import joined, part_of_strake, with_ends
from engine.section.geometry.lines import Line, Point, unbounded_crossings
from engine.section.geometry.topology import mirror_point
from engine.section.problems import SectionProblem
from engine.section.strakes import Strake

FOLLOWING_LEVELS = 3
FIX_NAMES = {
    "gap": "Close the gap",
    "overlap": "Remove the doubled part",
    "loose": "Delete the loose plating",
    "half": "Mirror all strakes",
    "slender": "Use the long-plate curve",
}


def _views(strake: Strake) -> tuple[bool, ...]:
    return (False, True) if strake.has_image else (False,)


def move_node(strakes: Sequence[Strake], node: Point, target: Point, tolerance: float) -> tuple[Strake, ...]:
    """Move every end at `node`. Strakes that end along a moved one stay on it."""
    if abs(node[0]) <= tolerance and any(
        s.has_image and min(math.dist(s.start, node), math.dist(s.end, node)) <= tolerance for s in strakes
    ):
        target = node[0], target[1]  # off the centreline, the two halves would part
    ends: dict[tuple[int, int], Point] = {}
    for index, strake in enumerate(strakes):
        for which, end in enumerate((strake.start, strake.end)):
            for mirrored in _views(strake):
                if math.dist(mirror_point(end, mirrored), node) <= tolerance:
                    ends.setdefault((index, which), mirror_point(target, mirrored))
    result, fresh = list(strakes), dict(ends)
    for _ in range(FOLLOWING_LEVELS):
        changed = {index for index, _ in fresh}
        for index in changed:
            old = strakes[index]
            result[index] = with_ends(old, ends.get((index, 0), old.start), ends.get((index, 1), old.end))
        fresh = {
            key: point
            for index in changed
            for key, point in _followers(strakes, index, result[index], tolerance)
            if key not in ends
        }
        ends |= fresh
    return tuple(result)


def _followers(
    strakes: Sequence[Strake], index: int, moved: Strake, tolerance: float
) -> list[tuple[tuple[int, int], Point]]:
    old, found = strakes[index].line, []
    for number, other in enumerate(strakes):
        for which, end in enumerate((other.start, other.end)):
            along, gap = old.nearest(end)
            if gap <= tolerance < min(along, old.length - along):
                found.append(((number, which), _landing(other.line, moved.line, along / old.length)))
    return found


def _landing(follower: Line, line: Line, share: float) -> Point:
    """Where a follower meets the moved line without turning, so that a girder stays upright."""
    in_proportion = line.point(share * line.length)
    meetings = (
        [point for point in unbounded_crossings(follower, line) if line.nearest(point)[1] < 1e-7]
        if not follower.radius
        else []
    )
    return min(meetings, key=lambda point: math.dist(point, in_proportion), default=in_proportion)


def join_all(strakes: Sequence[Strake], tolerance: float) -> Strake:
    require(len(strakes) > 1, "Select two strakes or more that continue one another.")
    whole, rest = strakes[0], list(strakes[1:])
    while rest:
        nearest = min(
            rest,
            key=lambda s: min(math.dist(a, b) for a in (whole.start, whole.end) for b in (s.start, s.end)),
        )
        rest.remove(nearest)
        whole = joined(whole, nearest, tolerance)
    return whole


def fixed(strakes: Sequence[Strake], problem: SectionProblem, tolerance: float) -> tuple[Strake, ...]:
    """The strakes after the fix that `FIX_NAMES` offers."""
    index = problem.strakes[0]
    strake, parts = strakes[index], []
    if problem.kind == "half":
        return tuple(replace(each, mirror=True) for each in strakes)
    if problem.kind == "loose":
        return tuple(each for number, each in enumerate(strakes) if number not in problem.strakes)
    if problem.kind == "slender":
        parts = [replace(strake, long_plate=True)]
    elif problem.kind == "gap":
        end, y, z = problem.detail
        parts = [
            with_ends(strake, *(((y, z), strake.end) if end == 1 else (strake.start, (y, z))), stretch=False)
        ]
    elif problem.strakes[1] == index:
        # It crosses the centreline: the longer side and its image are all that is meant.
        crossing = strake.line.nearest((0.0, problem.z))[0]
        parts = [
            part_of_strake(
                strake,
                *max(
                    (0.0, crossing + 2e-9), (crossing, strake.line.length), key=lambda part: part[1] - part[0]
                ),
            )
        ]
    else:
        kept = (0.0, problem.detail[0]), (problem.detail[1], strake.line.length)
        parts = [part_of_strake(strake, start, stop) for start, stop in kept if stop - start > tolerance]
    return (*strakes[:index], *parts, *strakes[index + 1 :])
