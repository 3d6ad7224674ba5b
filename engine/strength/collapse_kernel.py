"""The Smith method: step the curvature, balance the section, and find the peak of the moment."""

import math
from typing import NamedTuple

import numpy as np

from engine.compiled import compiled, inlined
from engine.section import element_codes as e
from engine.section.grouping_kernel import empty_slots
from engine.strength import collapse_codes as c
from engine.strength.balance_kernel import Step, balance
from engine.strength.points_kernel import KEY_COLUMNS, orient
from engine.units import Array, Indices

ACCEPTED_RESIDUAL = 1e-7
USUAL_RANGE = 3.0  # first-yield curvatures
EXTRA_STEPS, EXTRA_GROWTH = 150, 1.02  # on to about 58 first-yield curvatures if no peak has come
SCAN_POINTS, GOLDEN_STEPS = 8, 16
GOLDEN = (math.sqrt(5) - 1) / 2


class Collapses(NamedTuple):
    """The peak and the ending of each sample. The curve and the elastic centroid are the last sample's."""

    peaks: Array
    endings: Indices
    curve: Array
    centroid: tuple[float, float]


def collapse(
    fibres: Array, panel_index: Indices, tables: Array, angle: float, free: bool, steps: int, limit: float
) -> Collapses:
    """Bend each of a stack of sampled sections. A `limit` of 0 chooses the range of curvature."""
    samples, count = panel_index.shape
    peaks = np.zeros((samples, c.CURVE_COLUMNS))
    endings = np.empty(samples, np.int64)
    curve = np.zeros((steps + EXTRA_STEPS + 1, c.CURVE_COLUMNS))
    sums = np.empty(c.SUM_COUNT)
    scratch = np.empty((c.POINT_ROWS, count)), np.empty((count, KEY_COLUMNS)), empty_slots(count), sums
    last = _collapse(fibres, panel_index, tables, angle, free, limit, peaks, endings, curve, scratch)
    return Collapses(peaks, endings, curve[: last + 1], (float(sums[c.CENTRE_Y]), float(sums[c.CENTRE_Z])))


@inlined
def _step_at(curve: Array, row: int) -> Step:
    step = curve[row]
    return step[c.CURVATURE], step[c.MOMENT], step[c.OFFSET], step[c.TILT], step[c.RESIDUAL]


@inlined
def _store(curve: Array, row: int, step: Step) -> None:
    for column in range(c.CURVE_COLUMNS):
        curve[row, column] = step[column]


@inlined
def _higher(best: Step, step: Step) -> Step:
    return step if step[c.MOMENT] > best[c.MOMENT] and abs(step[c.RESIDUAL]) <= ACCEPTED_RESIDUAL else best


@inlined
def _refined(points: Array, tables: Array, sums: Array, before: Step, stop: float, best: Step) -> Step:
    """Search between two curvatures for a moment above `best`: a scan, then golden sections."""
    stride = (stop - before[c.CURVATURE]) / SCAN_POINTS
    step = top = before
    for i in range(1, SCAN_POINTS + 1):
        step = balance(points, tables, sums, before[c.CURVATURE] + i * stride, step[c.OFFSET], step[c.TILT])
        best = _higher(best, step)
        if i == 1 or step[c.MOMENT] > top[c.MOMENT]:
            top = step
    low, high = top[c.CURVATURE] - stride, top[c.CURVATURE] + stride
    for _ in range(GOLDEN_STEPS):
        middle = top[c.CURVATURE]
        upper = high - middle > 1.001 * (middle - low)
        trial = high - GOLDEN * (high - middle) if upper else low + GOLDEN * (middle - low)
        step = balance(points, tables, sums, trial, top[c.OFFSET], top[c.TILT])
        best = _higher(best, step)
        if step[c.MOMENT] > top[c.MOMENT]:
            low, high = (middle, high) if upper else (low, middle)
            top = step
        else:
            low, high = (low, trial) if upper else (trial, high)
    return best


@inlined
def _trace(points: Array, tables: Array, sums: Array, limit: float, curve: Array) -> tuple[int, int, bool]:
    """Fill the curve. Returns its last row, its highest row, and whether every step found equilibrium."""
    steps = len(curve) - EXTRA_STEPS - 1
    tilt = -sums[c.K_UV] / sums[c.K_VV] if sums[c.TURNS] else 0.0
    reach = 0.0
    for i in range(int(sums[c.POINT_COUNT])):
        reach = max(reach, abs(points[c.U, i] + tilt * points[c.V, i]) * points[c.PER_YIELD_STRAIN, i])
    stride = (limit if limit > 0 else USUAL_RANGE / reach) / steps
    curve[0, c.TILT] = tilt

    last = top = 0
    for i in range(1, len(curve)):
        if i > steps and (limit > 0 or top < last):
            break
        offset, tilt = curve[last, c.OFFSET], curve[last, c.TILT]
        earlier = max(last - 1, 0)
        drift, turn = offset - curve[earlier, c.OFFSET], tilt - curve[earlier, c.TILT]
        if abs(drift) < 0.02 * sums[c.DEPTH] and abs(turn) < 0.05:
            offset += drift
            tilt += turn
        curvature = i * stride if i <= steps else curve[last, c.CURVATURE] * EXTRA_GROWTH
        step = balance(points, tables, sums, curvature, offset, tilt)
        if not abs(step[c.RESIDUAL]) <= ACCEPTED_RESIDUAL:
            return last, top, False
        _store(curve, i, step)
        last = i
        if step[c.MOMENT] > curve[top, c.MOMENT] * (1 + 1e-9):
            top = i
    return last, top, True


@inlined
def _has_depth(sums: Array) -> bool:
    """From the elastic sums. A single straight plate has none once the axis may turn to lie along it."""
    lost = sums[c.K_UV] * sums[c.K_UV] / sums[c.K_VV] if sums[c.TURNS] else 0.0
    return sums[c.DEPTH] > 1e-7 and sums[c.K_UU] - lost > 1e-9 * sums[c.K_UU]


@inlined
def _is_summit(curve: Array, row: int) -> bool:
    moment = curve[row, c.MOMENT]
    return moment > curve[row - 1, c.MOMENT] * (1 + 1e-9) and moment * (1 + 1e-9) >= curve[row + 1, c.MOMENT]


@compiled
def _collapse(
    fibres: Array,
    panel_index: Indices,
    tables: Array,
    angle: float,
    free: bool,
    limit: float,
    peaks: Array,
    endings: Indices,
    curve: Array,
    scratch: tuple[Array, Array, Indices, Array],
) -> int:
    points, keys, slots, sums = scratch
    last = 0
    for sample in range(len(fibres)):
        orient(fibres[sample], panel_index[sample], tables, angle, free, points, sums, keys, slots)
        if not _has_depth(sums):
            last, endings[sample] = 0, e.NO_DEPTH
            continue
        last, top, is_balanced = _trace(points, tables, sums, limit, curve)
        best = _step_at(curve, top)
        if top < last:
            endings[sample] = e.PEAK
            for row in range(1, last):
                if _is_summit(curve, row) and curve[row, c.MOMENT] > 0.95 * curve[top, c.MOMENT]:
                    stop = curve[row + 1, c.CURVATURE]
                    best = _refined(points, tables, sums, _step_at(curve, row - 1), stop, best)
        elif not is_balanced:
            endings[sample] = e.NO_EQUILIBRIUM
        elif limit == 0 and curve[last, c.MOMENT] < 1.001 * curve[last - 10, c.MOMENT]:
            endings[sample] = e.PLATEAU
        else:
            endings[sample] = e.NO_PEAK
        _store(peaks, sample, best)
    return last
