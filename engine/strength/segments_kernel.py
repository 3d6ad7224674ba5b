"""Reads a tabulated load-shortening curve as a chain of straight segments.

A place on a curve is its strain, counted in even nodes.
"""

import math

import numpy as np

from engine.compiled import Kernel, helper, inlined
from engine.section.elements import codes as c
from engine.units import Array, Indices

TAIL_PARTS = 8  # segments between two nodes of the tail, where the curve is straight in 1/sqrt(strain)
TAIL_SEGMENTS = TAIL_PARTS * c.TAIL_NODES


@helper
def _tail_segment(tables: Array, row: np.uint64, place: float) -> tuple[float, float, float, float]:
    share = 1 - math.sqrt(c.EVEN_NODES / place)
    part = int(TAIL_SEGMENTS * share) if share < 1 else TAIL_SEGMENTS - 1
    node = c.EVEN_NODES + part // TAIL_PARTS
    rise = (tables[row, node + 1] - tables[row, node]) / TAIL_PARTS
    stress = tables[row, node] + rise * (part % TAIL_PARTS)
    first_root, last_root = 1 - part / TAIL_SEGMENTS, 1 - (part + 1) / TAIL_SEGMENTS
    first, last = c.EVEN_NODES / (first_root * first_root), c.EVEN_NODES / (last_root * last_root)
    slope = rise / (last - first)
    return first, last, stress - slope * first, slope


@inlined
def segment(tables: Array, row: np.uint64, place: float) -> tuple[float, float, float, float]:
    """The first and last place of the segment there, and its stress as intercept + slope * place.

    Every element is elastic, perfectly plastic when stretched.
    """
    if place <= 0:
        yielding = tables[row, c.NODE_COUNT]
        return (-yielding, 0.0, 0.0, 1 / yielding) if place > -yielding else (-np.inf, -yielding, -1.0, 0.0)
    if not place < c.EVEN_NODES:
        return _tail_segment(tables, row, place)
    node = np.uint64(int(place))
    first = np.floor(place)
    slope = tables[row, node + np.uint64(1)] - tables[row, node]
    return first, first + 1, tables[row, node] - slope * first, slope


def stresses_at(tables: Array, rows: Indices, strains: Array) -> Array:
    """Stress over yield on these rows of the tables, at these strains over the yield strain."""
    stresses = np.empty(len(strains))
    _read(tables, rows, strains, stresses)
    return stresses


@Kernel
def _read(tables: Array, rows: Indices, strains: Array, stresses: Array) -> None:
    for i in range(len(strains)):
        place = strains[i] * tables[rows[i], c.NODE_COUNT]
        _, _, intercept, slope = segment(tables, np.uint64(rows[i]), place)
        stresses[i] = intercept + slope * place
