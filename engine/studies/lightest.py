"""The lightest choice among discrete options that keeps all margins at or above zero.

Each round measures what one step of each choice does to the margins, solves that linear model as an
integer programme within a window of steps, and tries the answer for real. The window then narrows.
"""

from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import TypeAlias

import numpy as np
import scipy

from engine.errors import Progress
from engine.units import Array

Choice: TypeAlias = tuple[int, ...]
WINDOWS = (24, 8, 3, 1, 1, 1)
TRIALS_PER_ROUND = 10
SHORTFALL_PRICE = 1e3  # of the whole weight, for a margin of -1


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

    def rank(choice: Choice) -> tuple[float, float]:
        return max(-float(measured(choice).min()), 0.0), sum(
            float(each[i]) for each, i in zip(weights, choice, strict=True)
        )

    best = start
    for number, window in enumerate(windows):
        progress(number / len(windows))
        centre, options = (
            best,
            _options(weights, best, window, measured, partial(progress, number / len(windows))),
        )
        error, tried = np.zeros_like(measured(centre)), [centre]
        for _ in range(TRIALS_PER_ROUND):
            proposal = _solve(options, len(weights), measured(centre) + error, tried if window == 1 else [])
            if proposal is None or proposal[0] in tried:
                break
            choice, change = proposal
            tried.append(choice)
            best, error = min(best, choice, key=rank), measured(choice) - measured(centre) - change
            if window == 1:
                error = np.zeros_like(error)
                if not rank(best)[0] and rank(choice)[1] >= rank(best)[1]:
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
) -> list[tuple[int, int, float, Array]]:
    """Each option in the window: its choice, its place, its weight and its predicted change of the
    margins.
    """
    options = []
    for index, (each, at) in enumerate(zip(weights, centre, strict=True)):
        tick()
        slopes: dict[int, Array] = {}
        for side in (1, -1):
            # In a wide window one side's slope will do for both.
            if 0 <= at + side < len(each) and (window == 1 or not slopes):
                moved = (*centre[:index], at + side, *centre[index + 1 :])
                slopes[side] = (measured(moved) - measured(centre)) / (each[at + side] - each[at])
        for place in range(max(at - window, 0), min(at + window + 1, len(each))):
            slope = slopes.get(1 if place > at else -1, next(iter(slopes.values()), 0 * measured(centre)))
            options.append((index, place, float(each[place]), slope * (each[place] - each[at])))
    return options


def _solve(
    options: list[tuple[int, int, float, Array]], count: int, margins: Array, excluded: list[Choice]
) -> tuple[Choice, Array] | None:
    owners, places, weights, changes = (np.array(column) for column in zip(*options, strict=True))
    constraint = scipy.optimize.LinearConstraint
    # The last variable is the shortfall, so that the programme always has an answer.
    rows = [
        constraint(np.column_stack([owners == np.arange(count)[:, None], np.zeros(count)]), 1, 1),
        constraint(1e3 * np.column_stack([changes.T, np.ones(len(margins))]), -1e3 * margins, np.inf),
        *(
            constraint(np.append(places == np.array(choice)[owners], 0.0), 0, count - 1)
            for choice in excluded
        ),
    ]
    cost, whole = (
        np.append(weights / weights.mean() / count, SHORTFALL_PRICE),
        np.append(np.ones(len(options)), 0),
    )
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
