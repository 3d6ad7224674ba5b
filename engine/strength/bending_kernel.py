"""The Smith method: step the curvature, balance the section, and find the peak of the moment."""

import math
from typing import TypeAlias

import numpy as np

from engine.compiled import Kernel, inlined
from engine.section.elements import codes as e
from engine.section.elements.grouping_kernel import slots_for
from engine.strength import collapse_codes as c
from engine.strength.balance_kernel import Step, balance
from engine.strength.points_kernel import KEY_COLUMNS, orient
from engine.units import Array, Indices

ACCEPTED_RESIDUAL = 1e-7
USUAL_RANGE = 3.0  # first-yield curvatures
EXTRA_STEPS, EXTRA_GROWTH = 150, 1.02  # on to about 58 first-yield curvatures if no peak has come
SCAN_POINTS, GOLDEN_STEPS = 8, 16
# A search for the peak alone leaps to this share of the first-yield curvature, if it is still nearly elastic.
LEAP, NEARLY_ELASTIC = 0.75, 0.9
FALL_PER_STRIDE, MOST_STRIDES = 0.01, 8
GOLDEN = (math.sqrt(5) - 1) / 2

# The moment's angle, whether the axis is free, the greatest curvature or 0, and whether only the peak counts.
Bending: TypeAlias = tuple[float, bool, float, bool]
Room: TypeAlias = tuple[Array, Array, Array, Array, Indices]


def room_for(count: int, steps: int) -> Room:
    """For so many elements: the curve, the sums, the points, and what finds like ones."""
    curve = np.empty((steps + EXTRA_STEPS + 1, c.CURVE_COLUMNS))
    points = np.empty((c.POINT_ROWS, count))
    return curve, np.empty(c.SUM_COUNT), points, np.empty((count, KEY_COLUMNS)), slots_for(count)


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
def _onward(points: Array, tables: Array, sums: Array, earlier: Step, latest: Step, curvature: float) -> Step:
    """The equilibrium at a curvature, sought where the axis was heading unless it has just jumped."""
    offset, tilt = latest[c.OFFSET], latest[c.TILT]
    drift, turn = offset - earlier[c.OFFSET], tilt - earlier[c.TILT]
    stride = latest[c.CURVATURE] - earlier[c.CURVATURE]
    # Over a long step, more drift is still smooth.
    smooth_drift = max(0.02, 0.6 * stride / max(latest[c.CURVATURE], 1e-300)) * sums[c.DEPTH]
    if stride != 0 and abs(drift) < smooth_drift and abs(turn) < 0.05:
        share = (curvature - latest[c.CURVATURE]) / stride
        offset += share * drift
        tilt += share * turn
    return balance(points, tables, sums, curvature, offset, tilt)


@inlined
def _refined(points: Array, tables: Array, sums: Array, before: Step, stop: float, best: Step) -> Step:
    """Search between two curvatures for a moment above `best`: a scan, then golden sections."""
    stride = (stop - before[c.CURVATURE]) / SCAN_POINTS
    earlier = step = top = before
    for i in range(1, SCAN_POINTS + 1):
        earlier, step = step, _onward(points, tables, sums, earlier, step, before[c.CURVATURE] + i * stride)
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
def _strides_after(curve: Array, last: int, top: int) -> int:
    """In a search for the peak alone: the farther the moment has fallen, the longer the next step."""
    moment = curve[last, c.MOMENT]
    if top == last or moment >= curve[last - 1, c.MOMENT]:
        return 1
    return min(1 + int((1 - moment / curve[top, c.MOMENT]) / FALL_PER_STRIDE), MOST_STRIDES)


@inlined
def _trace(
    points: Array, tables: Array, sums: Array, limit: float, peak_only: bool, curve: Array
) -> tuple[int, int, bool]:
    """Fill the curve. Returns its last row, its highest row, and whether every step found equilibrium."""
    steps = len(curve) - EXTRA_STEPS - 1
    tilt = -sums[c.K_UV] / sums[c.K_VV] if sums[c.TURNS] else 0.0
    elastic_slope = sums[c.K_UU] + tilt * sums[c.K_UV]
    reach = 0.0
    for i in range(int(sums[c.POINT_COUNT])):
        reach = max(reach, abs(points[c.U, i] + tilt * points[c.V, i]) * points[c.PER_YIELD_STRAIN, i])
    stride = (limit if limit > 0 else USUAL_RANGE / reach) / steps
    _store(curve, 0, (0.0, 0.0, 0.0, tilt, 0.0))

    last = top = done = 0
    strides = int(LEAP * steps / USUAL_RANGE) if peak_only else 1
    while done < steps or (limit == 0 and top == last and done < steps + EXTRA_STEPS):
        curvature = curve[last, c.CURVATURE] * EXTRA_GROWTH
        if done < steps:
            strides = min(strides, steps - done)
            curvature = (done + strides) * stride
        step = _onward(
            points, tables, sums, _step_at(curve, max(last - 1, 0)), _step_at(curve, last), curvature
        )
        if done == 0 and strides > 1:
            if not step[c.MOMENT] > NEARLY_ELASTIC * elastic_slope * curvature:
                strides = 1
                continue
            # No peak was leapt over, so a search for one need not start from the origin.
            curve[0, c.CURVATURE] = curvature - stride
        if not abs(step[c.RESIDUAL]) <= ACCEPTED_RESIDUAL:
            return last, top, False
        done += strides
        last += 1
        _store(curve, last, step)
        if step[c.MOMENT] > curve[top, c.MOMENT] * (1 + 1e-9):
            top = last
        strides = _strides_after(curve, last, top) if peak_only else 1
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


@Kernel
def bend(
    fibres: Array, panel_index: Indices, tables: Array, bending: Bending, room: Room
) -> tuple[int, int, Step]:
    """Returns how the analysis ended, the last row of its curve, and its highest point."""
    angle, free, limit, peak_only = bending
    curve, sums, points, keys, slots = room
    orient(fibres, panel_index, tables, angle, free, points, sums, keys, slots)
    if not _has_depth(sums):
        return e.NO_DEPTH, 0, (0.0, 0.0, 0.0, 0.0, 0.0)
    last, top, is_balanced = _trace(points, tables, sums, limit, peak_only, curve)
    best = _step_at(curve, top)
    if top == last:
        if not is_balanced:
            return e.NO_EQUILIBRIUM, last, best
        is_level = limit == 0 and curve[last, c.MOMENT] < 1.001 * curve[last - 10, c.MOMENT]
        return e.PLATEAU if is_level else e.NO_PEAK, last, best
    for row in range(1, last):
        if _is_summit(curve, row) and curve[row, c.MOMENT] > 0.95 * curve[top, c.MOMENT]:
            stop = curve[row + 1, c.CURVATURE]
            best = _refined(points, tables, sums, _step_at(curve, row - 1), stop, best)
    return e.PEAK, last, best
