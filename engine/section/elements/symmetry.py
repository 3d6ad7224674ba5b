"""Fewer elements for the same vertical bending, where the neutral axis stays level."""

from dataclasses import replace

import numpy as np

from engine.keeping import kept
from engine.section.elements import codes as c
from engine.section.elements.discretisation import Elements

DIGITS = 10


@kept
def folded(elements: Elements) -> Elements:
    """One row for elements that are alike at one height, whatever the scantlings of their strakes.

    Only its arrays hold, and only for hogging or sagging about a level axis.
    """
    # With every scantling scaled by its own odd factor, no two elements agree by chance.
    factors = np.random.default_rng(0).uniform(1, 2, elements.scantlings.shape)
    odd = replace(elements, scantlings=elements.scantlings * factors)
    likeness = np.column_stack([odd.panel_index, odd.area, odd.z, odd.yield_stress, odd.yield_strain * 1e3])
    _, first, copies = np.unique(likeness.round(DIGITS), axis=0, return_index=True, return_counts=True)
    order = np.argsort(first)
    kept = first[order]
    layout = elements.layout[kept]
    layout[:, c.COPIES] *= copies[order]
    pieces = elements.pieces[np.isin(elements.pieces[:, c.PIECE_ELEMENT], kept)]
    pieces[:, c.PIECE_ELEMENT] = np.searchsorted(kept, pieces[:, c.PIECE_ELEMENT])
    return replace(elements, layout=layout, pieces=pieces)
