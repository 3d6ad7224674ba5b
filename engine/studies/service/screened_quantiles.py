"""Quantiles of many samples' ultimate moments, from the collapse of few of them.

A quantile is the moment of one or two samples; of the others, only their side of it matters. A quadratic
fit to the losses of thickness tells that. Every sample that it leaves in doubt is analysed.
"""

from collections.abc import Callable, Sequence
from itertools import combinations_with_replacement

import numpy as np
from numpy.typing import NDArray

from engine.units import Array, Indices

PILOTS_PER_TERM = 2  # at random, and as many again among the most unusual samples
ERROR_BAND = 3.0  # times the fit's worst error among the samples analysed
MIN_ERROR_BAND = 1e-5  # of the moment


def _quadratic_terms(losses: Array) -> Array:
    """In the losses' principal components, since most strakes corrode in step with others."""
    columns = np.array(list({column.tobytes(): column for column in losses.T}.values())).T
    components, sizes, _ = np.linalg.svd(columns - columns.mean(axis=0), full_matrices=False)
    linear = [np.ones(len(losses)), *components.T[sizes > 1e-9 * sizes[0]]]
    return np.column_stack([first * second for first, second in combinations_with_replacement(linear, 2)])


def _distinct(losses: Array) -> tuple[Indices, Indices]:
    """The first sample of each kind, in their own order, and each sample's place among those."""
    places: dict[bytes, int] = {}
    which = np.array([places.setdefault(row.tobytes(), len(places)) for row in losses])
    return np.unique(which, return_index=True)[1], which


def _pilots(terms: Array) -> NDArray[np.bool_]:
    """With the samples of most leverage among them, the fit hardly reaches beyond what it has seen."""
    count = PILOTS_PER_TERM * terms.shape[1]
    leverage = (np.linalg.qr(terms)[0] ** 2).sum(axis=1)
    chosen = np.arange(len(terms)) < count
    chosen[np.argsort(-leverage)[:count]] = True
    return chosen


def screened_moments(losses: Array, ranks: Sequence[int], analyse: Callable[[Indices], Array]) -> Array:
    """A moment for each row of `losses`, which must come in random order.

    Those at these ranks are analysed, but many others are estimates. `analyse` takes the numbers of rows.
    """
    rows, which = _distinct(losses)
    terms = _quadratic_terms(losses[rows])
    moments = np.zeros(len(rows))
    known = np.zeros(len(rows), dtype=bool)
    wanted = _pilots(terms)
    while wanted.any():
        moments[wanted] = analyse(rows[wanted])
        known |= wanted
        if known.all() or np.isnan(moments).any():
            wanted = ~known
            continue
        fitted = terms @ np.linalg.lstsq(terms[known], moments[known], rcond=None)[0]
        band = max(ERROR_BAND * np.abs(fitted - moments)[known].max(), MIN_ERROR_BAND * moments.max())
        moments[~known] = fitted[~known]
        at_ranks = np.sort(moments[which])[ranks]
        wanted = ~known & (np.abs(moments[:, None] - at_ranks) <= band).any(axis=1)
    return moments[which]


def screened_quantiles(losses: Array, shares: Sequence[float], analyse: Callable[[Indices], Array]) -> Array:
    places = np.array(shares) * (len(losses) - 1)
    ranks = [int(rank) for rank in (*np.floor(places), *np.ceil(places))]
    return np.asarray(np.quantile(screened_moments(losses, ranks, analyse), shares))
