"""Turns a section's fibres into the points that the collapse kernel bends, unstrained and elastic."""

import math

import numpy as np

from engine.compiled import inlined
from engine.section.elements import codes as e
from engine.section.elements.grouping_kernel import clear, first_equal
from engine.strength import collapse_codes as c
from engine.units import Array, Indices

KEY_COLUMNS = 3  # elements are alike if they agree in u, yield strain and curve


@inlined
def _centroid(fibres: Array) -> tuple[float, float]:
    stiffness = moment_y = moment_z = 0.0
    for i in range(len(fibres)):
        own = fibres[i, e.AREA] * fibres[i, e.MODULUS]
        stiffness += own
        moment_y += own * fibres[i, e.Y]
        moment_z += own * fibres[i, e.Z]
    return moment_y / stiffness, moment_z / stiffness


@inlined
def _make_elastic(points: Array, count: int, tables: Array, sums: Array) -> None:
    """Put each point on the line of Hooke's law, as a segment that it has left as soon as it is strained."""
    for index in range(c.K_VV + 1):
        sums[index] = 0.0
    squash = depth = 0.0
    for i in range(count):
        u, v = points[c.U, i], points[c.V, i]
        stiffness = points[c.STRENGTH, i] * points[c.PER_YIELD_STRAIN, i]
        nodes_per_yield = tables[int(points[c.TABLE, i]), e.NODE_COUNT]
        points[c.NODES_PER_STRAIN, i] = nodes_per_yield * points[c.PER_YIELD_STRAIN, i]
        points[c.STRAIN_PER_NODE, i] = 1 / points[c.NODES_PER_STRAIN, i]
        points[c.FIRST, i], points[c.LAST, i] = np.inf, -np.inf
        points[c.INTERCEPT, i], points[c.STIFFNESS, i] = 0.0, stiffness
        sums[c.K] += stiffness
        sums[c.K_U] += stiffness * u
        sums[c.K_V] += stiffness * v
        sums[c.K_UU] += stiffness * u * u
        sums[c.K_UV] += stiffness * u * v
        sums[c.K_VV] += stiffness * v * v
        squash += points[c.STRENGTH, i]
        depth = max(depth, 2 * abs(u))
    sums[c.POINT_COUNT], sums[c.SQUASH], sums[c.DEPTH] = count, squash, depth
    sums[c.LEAST_STIFFNESS] = 1e-12 * sums[c.K]


@inlined
def orient(
    fibres: Array,
    panel_index: Indices,
    tables: Array,
    angle: float,
    free: bool,
    points: Array,
    sums: Array,
    keys: Array,
    slots: Indices,
) -> None:
    """Fill `points` and `sums`, about the elastic centroid. Like elements merge unless the axis must turn."""
    sin, cos = math.sin(angle), math.cos(angle)
    centre_y, centre_z = _centroid(fibres)
    clear(slots)
    turns = False
    for merging in (True, False):
        count = 0
        for i in range(len(fibres)):
            y, z = fibres[i, e.Y] - centre_y, fibres[i, e.Z] - centre_z
            u, v = -(y * sin + z * cos), y * cos - z * sin
            per_yield_strain = fibres[i, e.MODULUS] / fibres[i, e.YIELD]
            keys[count, 0], keys[count, 1], keys[count, 2] = u, per_yield_strain, panel_index[i]
            point = first_equal(keys, count, slots) if merging else count
            if point == count:
                points[c.U, point], points[c.PER_YIELD_STRAIN, point] = u, per_yield_strain
                points[c.TABLE, point] = panel_index[i]
                points[c.STRENGTH, point] = points[c.V, point] = 0.0
                count += 1
            strength = fibres[i, e.AREA] * fibres[i, e.YIELD]
            points[c.STRENGTH, point] += strength
            points[c.V, point] += strength * v
        for point in range(count):
            points[c.V, point] /= points[c.STRENGTH, point]
            # If each group of like elements balances sideways, a level axis is already in equilibrium.
            turns |= free and abs(points[c.V, point]) > 1e-8
        if not turns:
            break
    sums[c.TURNS], sums[c.CENTRE_Y], sums[c.CENTRE_Z] = turns, centre_y, centre_z
    _make_elastic(points, count, tables, sums)
