"""Few lines and arcs that follow a sampled curve."""

import math
from collections.abc import Callable
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from engine.section.geometry.lines import Line, Point
from engine.units import MM, Array

FIT_TOLERANCE = 2 * MM
GREATEST_TURN = math.radians(120)
GREATEST_RADIUS = 5000.0
# A piece that is a true line or arc ends where it stops being one, though the tolerance would let it run on.
EXACT = 0.005  # of the tolerance
LEAST_EXACT_SHARE = 0.7  # of the length that the tolerance allows


def fit_lines(points: ArrayLike, tolerance: float = FIT_TOLERANCE) -> tuple[Line, ...]:
    """Lines and arcs, end to end, within `tolerance` of the polyline through `points` (n x 2, in metres).

    They start and end at given points. The chords between the points count as well, so corners stay corners,
    and a curve must be sampled finely enough that its chords lie well within the tolerance.
    """
    path = _without_repeats(np.asarray(points, dtype=float).reshape(-1, 2), EXACT * tolerance)
    if len(path) < 2:
        return ()
    along = np.concatenate(([0.0], np.cumsum(np.hypot(*np.diff(path, axis=0).T))))

    def piece(first: int, last: int, at_points: float = tolerance) -> Line | None:
        return _piece(path[first : last + 1], at_points, tolerance)

    def next_break(first: int) -> int:
        loose = _furthest(first, len(path) - 1, lambda last: piece(first, last) is not None)
        exact = _furthest(first, loose, lambda last: piece(first, last, EXACT * tolerance) is not None)
        is_long = along[exact] - along[first] >= LEAST_EXACT_SHARE * (along[loose] - along[first])
        return exact if is_long and loose < len(path) - 1 and piece(first, exact) else loose

    breaks = [0]
    while breaks[-1] < len(path) - 1:
        breaks.append(next_break(breaks[-1]))
    if len(breaks) > 2 and not piece(breaks[-3], breaks[-2], EXACT * tolerance):
        # What is left for the last piece may be a sliver, so the last two share their length.
        middle = int(np.searchsorted(along, (along[breaks[-3]] + along[-1]) / 2))
        if middle < breaks[-2] and piece(breaks[-3], middle) and piece(middle, breaks[-1]):
            breaks[-2] = middle
    pieces = (piece(first, last) for first, last in pairwise(breaks))
    return tuple(line for line in pieces if line)


def _without_repeats(path: Array, apart: float) -> Array:
    if len(path) < 2:
        return path
    steps = np.floor(np.cumsum(np.hypot(*np.diff(path, axis=0).T)) / apart)
    kept = path[np.concatenate(([True], np.diff(steps, prepend=0.0) > 0))]
    kept[-1] = path[-1]
    return kept


def _furthest(first: int, limit: int, fits: Callable[[int], bool]) -> int:
    """The last point that a piece from `first` reaches, by doubling and then halving the step."""
    reached, step = first + 1, 1
    while reached < limit and fits(min(reached + step, limit)):
        reached = min(reached + step, limit)
        step *= 2
    while step > 1:
        step //= 2
        if reached + step <= limit and fits(reached + step):
            reached += step
    return reached


def _piece(path: Array, at_points: float, at_chords: float) -> Line | None:
    """The line, or else the arc, between the path's ends, if it stays this near its points and chords."""
    start, end = _point(path[0]), _point(path[-1])
    half = math.dist(start, end) / 2
    if not half:
        return None
    direction = (path[-1] - path[0]) / (2 * half)
    offsets = path - (path[0] + path[-1]) / 2
    along, left = offsets @ direction, offsets @ np.array([-direction[1], direction[0]])
    if np.max(np.maximum.accumulate(along) - along) > at_points:
        return None  # the path doubles back
    if np.max(np.abs(left)) <= at_points or len(path) == 2:
        return Line(start, end)
    # A circle through both ends, centred at `centre` to the left, has along² + left² - half² = 2 centre left.
    centre = float(left @ (along**2 + left**2 - half**2) / (2 * left @ left))
    radius = math.hypot(half, centre)
    bulges_away = centre * left[np.argmax(np.abs(left))] < 0
    if not bulges_away or radius > GREATEST_RADIUS or half > radius * math.sin(GREATEST_TURN / 2) * 1.000001:
        return None
    off_points = np.hypot(along, left - centre) - radius
    off_chords = np.hypot((along[1:] + along[:-1]) / 2, (left[1:] + left[:-1]) / 2 - centre) - radius
    if np.max(np.abs(off_points)) > at_points or np.max(np.abs(off_chords)) > at_chords:
        return None
    return Line(start, end, math.copysign(radius, centre))


def _point(row: Array) -> Point:
    return float(row[0]), float(row[1])
