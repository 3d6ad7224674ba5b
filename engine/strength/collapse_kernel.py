"""The Smith method: step the curvature, balance the section, sum the moments.

The section is turned so that `u` points to the compressed side and `v` across. An element's
shortening is curvature * (u + tilt * v - offset): offset and tilt place the neutral axis.
"""

import math

import numpy as np

from engine.compiled import compiled, inlined
from engine.section import element_codes as c
from engine.section.assembly_kernel import assemble, group_equal_rows
from engine.strength.curves_kernel import look_up, tabulate
from engine.units import Array, Indices

U, V, STRENGTH, PER_STRAIN, TABLE = range(5)
CURVATURE, MOMENT, OFFSET, TILT, RESIDUAL = range(5)

TOLERANCE = 1e-11  # of the squash load
ACCEPTED_RESIDUAL = 1e-7
MAX_ITERATIONS = 100
USUAL_RANGE = 3.0  # first-yield curvatures
EXTRA_STEPS, EXTRA_GROWTH = 150, 1.02  # on to about 58 first-yield curvatures if no peak has come
SCAN_POINTS, GOLDEN_STEPS = 8, 16
GOLDEN = (math.sqrt(5) - 1) / 2


@compiled
def orient(fibres: Array, panel_index: Indices, angle: float, free: bool) -> tuple[Array, bool, float, float]:
    """Elements about their elastic centroid, like ones merged; whether the axis must turn; the centroid."""
    count, sin, cos = len(fibres), math.sin(angle), math.cos(angle)
    stiffness = centre_y = centre_z = 0.0
    for i in range(count):
        own = fibres[i, c.AREA] * fibres[i, c.MODULUS]
        stiffness += own
        centre_y += own * fibres[i, c.Y]
        centre_z += own * fibres[i, c.Z]
    centre_y, centre_z = centre_y / stiffness, centre_z / stiffness
    points, keys = np.empty((count, 5)), np.empty((count, 3))
    for i in range(count):
        y, z = fibres[i, c.Y] - centre_y, fibres[i, c.Z] - centre_z
        points[i, U], points[i, V] = -(y * sin + z * cos), y * cos - z * sin
        points[i, STRENGTH] = fibres[i, c.AREA] * fibres[i, c.YIELD]
        points[i, PER_STRAIN], points[i, TABLE] = fibres[i, c.MODULUS] / fibres[i, c.YIELD], panel_index[i]
        keys[i, 0], keys[i, 1], keys[i, 2] = points[i, U], points[i, PER_STRAIN], points[i, TABLE]

    first, group = group_equal_rows(keys)
    merged = np.zeros((len(first), 5))
    for i in range(count):
        g = group[i]
        merged[g, U], merged[g, PER_STRAIN], merged[g, TABLE] = keys[i, 0], keys[i, 1], keys[i, 2]
        merged[g, STRENGTH] += points[i, STRENGTH]
        merged[g, V] += points[i, STRENGTH] * points[i, V]
    # If each group of like elements balances sideways, a level axis is already in equilibrium.
    lopsided = False
    for g in range(len(first)):
        merged[g, V] /= merged[g, STRENGTH]
        lopsided |= abs(merged[g, V]) > 1e-8
    if free and lopsided:
        return points, True, centre_y, centre_z
    return merged, False, centre_y, centre_z


@inlined
def _next_guess(value: float, error: float, slope: float, low: float, high: float, cap: float) -> float:
    """A capped Newton step towards the nearest stable root, or bisection once that is bracketed."""
    step = -error / slope if slope > 0 else -math.copysign(cap, error)
    guess = value + max(-cap, min(cap, step))
    return guess if low < guess < high else (low + high) / 2


@inlined
def _balance_force(
    points: Array, tables: Array, curvature: float, offset: float, tilt: float, squash: float, depth: float
) -> tuple[float, float, float]:
    """Shift the axis until the forces cancel. Returns the moment, the offset and the residual."""
    low, high, cap = -np.inf, np.inf, 0.01 * depth
    force = moment = 0.0
    for _ in range(MAX_ITERATIONS):
        force = moment = stiffness = 0.0
        for i in range(len(points)):
            lever = points[i, U] + tilt * points[i, V] - offset
            stress, tangent = look_up(
                tables, np.uint64(points[i, TABLE]), curvature * lever * points[i, PER_STRAIN]
            )
            force += stress * points[i, STRENGTH]
            moment += stress * points[i, STRENGTH] * points[i, U]
            stiffness += tangent * points[i, STRENGTH] * points[i, PER_STRAIN]
        if abs(force) <= TOLERANCE * squash:
            break
        if force > 0:
            low = offset
        else:
            high = offset
        offset = _next_guess(offset, -force, stiffness * curvature, low, high, cap)
        cap *= 1.3
    return moment, offset, force / squash


@compiled
def _balance(
    points: Array,
    tables: Array,
    curvature: float,
    offset: float,
    tilt: float,
    free: bool,
    squash: float,
    depth: float,
) -> tuple[float, float, float, float]:
    """Balance the force and, if the axis is free, the cross moment: moment, offset, tilt, residual."""
    low, high, cap = -np.inf, np.inf, 0.02
    moment = residual = 0.0
    for _ in range(2 * MAX_ITERATIONS):
        moment, offset, residual = _balance_force(points, tables, curvature, offset, tilt, squash, depth)
        if not free:
            break
        cross = k = kv = kvv = 0.0
        for i in range(len(points)):
            v = points[i, V]
            strain = curvature * (points[i, U] + tilt * v - offset) * points[i, PER_STRAIN]
            stress, tangent = look_up(tables, np.uint64(points[i, TABLE]), strain)
            stiffness = tangent * points[i, STRENGTH] * points[i, PER_STRAIN]
            cross += stress * points[i, STRENGTH] * v
            k, kv, kvv = k + stiffness, kv + stiffness * v, kvv + stiffness * v * v
        if abs(cross) <= 100 * TOLERANCE * squash * depth:
            break
        residual = max(abs(residual), abs(cross) / (squash * depth))
        if high - low < 1e-10:
            # The bracket closed on a jump between branches: carry on from the branch we landed on.
            low, high, cap = -np.inf, np.inf, 0.02
        if cross < 0:
            low = tilt
        else:
            high = tilt
        pivot = max(-depth, min(depth, kv / k)) if k > 0 else 0.0
        guess = _next_guess(tilt, cross, curvature * (kvv - kv * pivot), low, high, cap)
        offset, tilt, cap = offset + pivot * (guess - tilt), guess, min(1.3 * cap, 0.5 + abs(tilt))
    return moment, offset, tilt, residual


@inlined
def _solve_into(
    row: Array,
    start: Array,
    curvature: float,
    points: Array,
    tables: Array,
    free: bool,
    squash: float,
    depth: float,
) -> None:
    moment, offset, tilt, residual = _balance(
        points, tables, curvature, start[OFFSET], start[TILT], free, squash, depth
    )
    row[CURVATURE], row[MOMENT], row[OFFSET], row[TILT], row[RESIDUAL] = (
        curvature,
        moment,
        offset,
        tilt,
        residual,
    )


@inlined
def _keep_if_higher(best: Array, row: Array) -> None:
    if row[MOMENT] > best[MOMENT] and abs(row[RESIDUAL]) <= ACCEPTED_RESIDUAL:
        for column in range(5):
            best[column] = row[column]


@compiled
def _refine(
    before: Array,
    stop: float,
    best: Array,
    points: Array,
    tables: Array,
    free: bool,
    squash: float,
    depth: float,
) -> None:
    """Search between two curvatures for a moment above `best`: a scan, then golden sections."""
    scan, top = np.empty((SCAN_POINTS + 1, 5)), 1
    for column in range(5):
        scan[0, column] = before[column]
    step = (stop - before[CURVATURE]) / SCAN_POINTS
    for i in range(1, SCAN_POINTS + 1):
        _solve_into(scan[i], scan[i - 1], before[CURVATURE] + i * step, points, tables, free, squash, depth)
        _keep_if_higher(best, scan[i])
        if scan[i, MOMENT] > scan[top, MOMENT]:
            top = i
    start, row = scan[top], np.empty(5)
    low, middle, high = start[CURVATURE] - step, start[CURVATURE], start[CURVATURE] + step
    for _ in range(GOLDEN_STEPS):
        upper = high - middle > 1.001 * (middle - low)
        trial = high - GOLDEN * (high - middle) if upper else low + GOLDEN * (middle - low)
        _solve_into(row, start, trial, points, tables, free, squash, depth)
        _keep_if_higher(best, row)
        if row[MOMENT] > start[MOMENT]:
            low, high = (middle, high) if upper else (low, middle)
            middle, start, row = trial, row, start
        else:
            low, high = (low, trial) if upper else (trial, high)


@compiled
def trace(points: Array, tables: Array, free: bool, steps: int, limit: float) -> tuple[Array, Array, int]:
    """The curve, its refined peak and how it ended. A `limit` of 0 chooses the range of curvature."""
    squash = uu = uv = vv = depth = reach = 0.0
    for i in range(len(points)):
        u, v, stiffness = points[i, U], points[i, V], points[i, STRENGTH] * points[i, PER_STRAIN]
        squash += points[i, STRENGTH]
        uu, uv, vv = uu + stiffness * u * u, uv + stiffness * u * v, vv + stiffness * v * v
        depth = max(depth, 2 * abs(u))
    curve, best = np.zeros((steps + EXTRA_STEPS + 1, 5)), np.zeros(5)
    tilt = -uv / vv if free else 0.0
    if not (depth > 1e-7 and uu + tilt * uv > 1e-9 * uu):
        return curve[:1], best, c.NO_DEPTH
    for i in range(len(points)):
        reach = max(reach, abs(points[i, U] + tilt * points[i, V]) * points[i, PER_STRAIN])
    step = (limit if limit > 0 else USUAL_RANGE / reach) / steps
    curve[0, TILT] = tilt

    last, top, balanced, guess = 0, 0, True, np.zeros(5)
    for i in range(1, len(curve)):
        if i > steps and (limit > 0 or top < i - 1):
            break
        earlier = max(i - 2, 0)
        drift, turn = curve[i - 1, OFFSET] - curve[earlier, OFFSET], curve[i - 1, TILT] - curve[earlier, TILT]
        smooth = abs(drift) < 0.02 * depth and abs(turn) < 0.05
        guess[OFFSET], guess[TILT] = curve[i - 1, OFFSET] + smooth * drift, curve[i - 1, TILT] + smooth * turn
        curvature = i * step if i <= steps else curve[i - 1, CURVATURE] * EXTRA_GROWTH
        _solve_into(curve[i], guess, curvature, points, tables, free, squash, depth)
        if not abs(curve[i, RESIDUAL]) <= ACCEPTED_RESIDUAL:
            balanced = False
            break
        last = i
        if curve[i, MOMENT] > curve[top, MOMENT] * (1 + 1e-9):
            top = i
    curve = curve[: last + 1]
    _keep_if_higher(best, curve[top])
    if top == last:
        if not balanced:
            return curve, best, c.NO_EQUILIBRIUM
        level = limit == 0 and curve[last, MOMENT] < 1.001 * curve[last - 10, MOMENT]
        return curve, best, c.PLATEAU if level else c.NO_PEAK
    for i in range(1, last):
        moment = curve[i, MOMENT]
        is_summit = moment > curve[i - 1, MOMENT] * (1 + 1e-9) and moment * (1 + 1e-9) >= curve[i + 1, MOMENT]
        if is_summit and moment > 0.95 * curve[top, MOMENT]:
            _refine(curve[i - 1], curve[i + 1, CURVATURE], best, points, tables, free, squash, depth)
    return curve, best, c.PEAK


@compiled
def ultimate_moments(
    layout: Array, pieces: Array, samples: Array, own_tables: Array, nodes: Array,
    use_s35: bool, source: int, angle: float, free: bool, steps: int,
) -> Array:  # fmt: skip
    """One whole analysis for each table of scantlings in `samples`; NaN where it gives no peak."""
    moments = np.empty(len(samples))
    for i in range(len(samples)):
        fibres, panels, panel_index = assemble(layout, pieces, samples[i])
        points, turns, _, _ = orient(fibres, panel_index, angle, free)
        _, best, ending = trace(
            points, tabulate(panels, own_tables, nodes, use_s35, source), turns, steps, 0.0
        )
        moments[i] = best[MOMENT] if ending == c.PEAK or ending == c.PLATEAU else np.nan
    return moments
