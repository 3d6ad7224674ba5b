"""Places the neutral axis at one curvature, so that the forces and the cross moment cancel.

The section is turned so that `u` points to the compressed side and `v` across. An element's
shortening is curvature * (u + tilt * v - offset): offset and tilt place the neutral axis.

A tabulated curve is a chain of straight segments, on each of which an element's force is
intercept + stiffness * shortening. The section's force and moments therefore follow from nine sums,
and those change only for the few elements that move on to another segment.
"""

import math
from typing import TypeAlias

import numpy as np

from engine.compiled import helper, inlined
from engine.strength import collapse_codes as c
from engine.strength.segments_kernel import segment
from engine.units import Array

TOLERANCE = 1e-11  # of the squash load
MAX_ITERATIONS = 100
JOINT_ATTEMPTS = 4

Step: TypeAlias = tuple[float, float, float, float, float]  # its parts are named in collapse_codes


@inlined
def _lowest_bit(bits: int) -> int:
    """The place of the lowest bit that is set. Alone it is a power of two, so a float's exponent gives it."""
    exponent = (np.float64(bits & -bits).view(np.int64) >> 52) & 0x7FF
    return int(exponent) - 1023


@inlined
def _move(points: Array, tables: Array, sums: Array, per_u: float, per_v: float, shift: float) -> None:
    """Bring every element to the shortening per_u * u + per_v * v - shift, and the sums up to date."""
    force, force_u, force_v = sums[c.FORCE], sums[c.FORCE_U], sums[c.FORCE_V]
    k, k_u, k_v = sums[c.K], sums[c.K_U], sums[c.K_V]
    k_uu, k_uv, k_vv = sums[c.K_UU], sums[c.K_UV], sums[c.K_VV]
    count = int(sums[c.POINT_COUNT])
    for start in range(0, count, c.BLOCK):
        # One bit for each element that has left its segment. This loop runs on vector instructions.
        moved = 0
        for bit in range(min(c.BLOCK, count - start)):
            i = np.uint64(start + bit)
            shortening = per_u * points[c.U, i] + per_v * points[c.V, i] - shift
            moved |= int((shortening < points[c.FIRST, i]) | (shortening > points[c.LAST, i])) << bit
        while moved:
            i = np.uint64(start + _lowest_bit(moved))
            moved &= moved - 1
            u, v = points[c.U, i], points[c.V, i]
            place = (per_u * u + per_v * v - shift) * points[c.NODES_PER_STRAIN, i]
            first, last, stress, slope = segment(tables, np.uint64(np.int64(points[c.TABLE, i])), place)
            intercept = stress * points[c.STRENGTH, i]
            stiffness = slope * points[c.STRENGTH, i] * points[c.NODES_PER_STRAIN, i]
            added, stiffer = intercept - points[c.INTERCEPT, i], stiffness - points[c.STIFFNESS, i]
            points[c.INTERCEPT, i], points[c.STIFFNESS, i] = intercept, stiffness
            strain_per_node = points[c.STRAIN_PER_NODE, i]
            points[c.FIRST, i], points[c.LAST, i] = first * strain_per_node, last * strain_per_node
            force, force_u, force_v = force + added, force_u + added * u, force_v + added * v
            k, k_u, k_v = k + stiffer, k_u + stiffer * u, k_v + stiffer * v
            k_uu, k_uv, k_vv = k_uu + stiffer * u * u, k_uv + stiffer * u * v, k_vv + stiffer * v * v
    sums[c.FORCE], sums[c.FORCE_U], sums[c.FORCE_V] = force, force_u, force_v
    sums[c.K], sums[c.K_U], sums[c.K_V] = k, k_u, k_v
    sums[c.K_UU], sums[c.K_UV], sums[c.K_VV] = k_uu, k_uv, k_vv


@inlined
def _next_guess(value: float, error: float, slope: float, low: float, high: float, cap: float) -> float:
    """A capped Newton step towards the nearest stable root, or bisection once that is bracketed."""
    step = -error / slope if slope > 0 else -math.copysign(cap, error)
    guess = value + max(-cap, min(cap, step))
    return guess if low < guess < high else (low + high) / 2


@helper
def balance(points: Array, tables: Array, sums: Array, curvature: float, offset: float, tilt: float) -> Step:
    """The equilibrium at this curvature, sought from this offset and tilt.

    The axis shifts until the forces cancel, and, where it is free, turns until the cross moment does.
    """
    squash, depth = sums[c.SQUASH], sums[c.DEPTH]
    least_tilt, most_tilt, turn_cap = -np.inf, np.inf, 0.02
    moment = residual = 0.0
    for attempt in range(2 * MAX_ITERATIONS):
        is_estimate = False
        least, most, cap = -np.inf, np.inf, 0.01 * depth
        for _ in range(MAX_ITERATIONS):
            _move(points, tables, sums, curvature, curvature * tilt, curvature * offset)
            force = sums[c.FORCE] + curvature * (sums[c.K_U] + tilt * sums[c.K_V] - offset * sums[c.K])
            residual = force / squash
            if abs(residual) <= TOLERANCE:
                break
            if force > 0:
                least = offset
            else:
                most = offset
            stiffness = sums[c.K] * curvature
            offset = _next_guess(offset, -force, stiffness, least, most, cap)
            cap *= 1.3
            # At first the axis shifts and turns together, which is Newton's method on both.
            is_estimate = attempt < JOINT_ATTEMPTS and sums[c.TURNS] > 0 and abs(force) < cap * stiffness / 2
            if is_estimate:
                break
        moment = sums[c.FORCE_U] + curvature * (sums[c.K_UU] + tilt * sums[c.K_UV] - offset * sums[c.K_U])
        cross = sums[c.FORCE_V] + curvature * (sums[c.K_UV] + tilt * sums[c.K_VV] - offset * sums[c.K_V])
        if not sums[c.TURNS] or abs(cross) <= 100 * TOLERANCE * squash * depth:
            if is_estimate:
                continue
            break
        residual = max(abs(residual), abs(cross) / (squash * depth))
        if most_tilt - least_tilt < 1e-10:
            # The bracket closed on a jump between branches: carry on from the branch we landed on.
            least_tilt, most_tilt, turn_cap = -np.inf, np.inf, 0.02
        if cross < 0 and not is_estimate:
            least_tilt = tilt
        elif not is_estimate:
            most_tilt = tilt
        # Turning about this point leaves the force as it is.
        pivot = (
            max(-depth, min(depth, sums[c.K_V] / sums[c.K])) if sums[c.K] > sums[c.LEAST_STIFFNESS] else 0.0
        )
        slope = curvature * (sums[c.K_VV] - sums[c.K_V] * pivot)
        guess = _next_guess(tilt, cross, slope, least_tilt, most_tilt, turn_cap)
        turn_cap = min(1.3 * turn_cap, 0.5 + abs(tilt))
        offset += pivot * (guess - tilt)
        tilt = guess
    return curvature, moment, offset, tilt, residual
