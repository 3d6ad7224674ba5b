"""The lightest choice among discrete options that keeps all margins at or above zero.

Each round measures what one step of each choice does to the margins, solves that linear model as an
integer programme within a window of steps, and tries the answer for real. The window then narrows.
"""

from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import NamedTuple, TypeAlias

import numpy as np
import scipy

from engine.errors import Progress
from engine.units import Array

Choice: TypeAlias = tuple[int, ...]
WINDOWS = (24, 8, 3, 1, 1, 1)
TRIALS_PER_ROUND = 10
SHORTFALL_PRICE = 1e3  # of the whole weight, for a margin of -1


class _Option(NamedTuple):
    """One place that one of the choices may take, and the change of the margins predicted for it."""

    owner: int
    place: int
    weight: float
    change: Array


class _Rank(NamedTuple):
    """The lesser shortfall wins, then the lesser weight."""

    shortfall: float
    weight: float


def lightest_choice(
    weights: Sequence[Array],
    start: Choice,
    margins: Callable[[Choice], Array],
    progress: Progress,
    windows: Sequence[int] = WINDOWS,
) -> Choice:
    """`weights` has each choice's options in rising order.

    If nothing suffices, the nearest miss is returned.
    """
    measured = cache(margins)

    def rank(choice: Choice) -> _Rank:
        shortfall = max(-float(measured(choice).min()), 0.0)
        weight = sum(float(each[place]) for each, place in zip(weights, choice, strict=True))
        return _Rank(shortfall, weight)

    best = start
    for number, window in enumerate(windows):
        tick = partial(progress, number / len(windows))
        tick()
        centre = best
        options = _options(weights, centre, window, measured, tick)
        error = np.zeros_like(measured(centre))
        tried = [centre]
        for _ in range(TRIALS_PER_ROUND):
            excluded = tried if window == 1 else []
            proposal = _solve(options, len(weights), measured(centre) + error, excluded)
            if proposal is None:
                break
            choice, change = proposal
            if choice in tried:
                break
            tried.append(choice)
            best = min(best, choice, key=rank)
            if window != 1:
                error = measured(choice) - measured(centre) - change
            elif not rank(best).shortfall and rank(choice).weight >= rank(best).weight:
                break
        if window == 1 and best == centre:
            break
    return best


def _options(
    weights: Sequence[Array],
    centre: Choice,
    window: int,
    measured: Callable[[Choice], Array],
    tick: Callable[[], None],
) -> list[_Option]:
    """Every option within the window about the centre."""
    options = []
    for index, (each, at) in enumerate(zip(weights, centre, strict=True)):
        tick()
        slopes: dict[int, Array] = {}
        for side in (1, -1):
            # In a wide window one side's slope will do for both.
            if 0 <= at + side < len(each) and (window == 1 or not slopes):
                moved = (*centre[:index], at + side, *centre[index + 1 :])
                slopes[side] = (measured(moved) - measured(centre)) / (each[at + side] - each[at])
        any_slope = next(iter(slopes.values()), 0 * measured(centre))
        for place in range(max(at - window, 0), min(at + window + 1, len(each))):
            side = 1 if place > at else -1
            change = slopes.get(side, any_slope) * (each[place] - each[at])
            options.append(_Option(index, place, float(each[place]), change))
    return options


def _solve(
    options: list[_Option], count: int, margins: Array, excluded: list[Choice]
) -> tuple[Choice, Array] | None:
    """The lightest choice by the linear model, and its predicted change of the margins."""
    owners, places, weights, changes = (np.array(column) for column in zip(*options, strict=True))
    constraint = scipy.optimize.LinearConstraint
    # The last variable is the shortfall, so that the programme always has an answer.
    one_place_each = np.column_stack([owners == np.arange(count)[:, None], np.zeros(count)])
    margin_changes = np.column_stack([changes.T, np.ones(len(margins))])
    rows = [
        constraint(one_place_each, lb=1, ub=1),
        constraint(1e3 * margin_changes, lb=-1e3 * margins, ub=np.inf),
    ]
    for choice in excluded:
        same_places = np.append(places == np.array(choice)[owners], 0.0)
        rows.append(constraint(same_places, lb=0, ub=count - 1))
    cost = np.append(weights / weights.mean() / count, SHORTFALL_PRICE)
    whole = np.append(np.ones(len(options)), 0)
    bounds = scipy.optimize.Bounds(0, np.where(whole, 1, np.inf))
    found = scipy.optimize.milp(
        cost,
        constraints=rows,
        integrality=whole,
        bounds=bounds,
        options={"mip_rel_gap": 3e-4, "node_limit": 200},
    )
    if found.x is None:
        return None
    taken = found.x[:-1] > 0.5
    return tuple(places[taken].tolist()), changes[taken].sum(axis=0)
