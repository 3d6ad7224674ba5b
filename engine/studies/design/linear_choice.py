"""The lightest choice near another, where margins change in proportion to weight: an integer programme."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
import scipy

from engine.units import Array

Choice: TypeAlias = tuple[int, ...]
SHORTFALL_PRICE = 1e3  # of the whole weight, for a margin of -1
GAP = 1e-3  # how far from the least weight an answer may be, for each step of the window
WIDEST_GAP = 1e-2
SCALE = 1e3  # lifts the margins clear of the solver's tolerance


class LinearModel:
    """`upward` and `downward` have each margin's slope (a row) against each choice's weight (a column)."""

    def __init__(
        self, weights: Sequence[Array], centre: Choice, window: int, upward: Array, downward: Array
    ) -> None:
        self.centre = centre
        self.window = window
        options = [
            (index, place, each[place], each[place] - each[at])
            for index, (each, at) in enumerate(zip(weights, centre, strict=True))
            for place in range(max(at - window, 0), min(at + window + 1, len(each)))
        ]
        self.owners, self.places, self.weights, gains = map(np.array, zip(*options, strict=True))
        self.is_own = self.owners == np.arange(len(centre))[:, None]
        # What each option adds to its choice's weight, and then what it takes from it.
        self.moves = np.vstack([self.is_own * np.maximum(gains, 0), self.is_own * np.maximum(-gains, 0)])
        self.slopes = np.hstack([upward, -downward])
        losses = np.maximum(-self.slopes, 0) * self.moves.max(axis=1)
        self.greatest_loss = losses.sum(axis=1)

    def _taken(self, choice: Choice) -> Array:
        return np.asarray(self.places == np.array(choice)[self.owners], dtype=float)

    def change(self, choice: Choice) -> Array:
        return self.slopes @ (self.moves @ self._taken(choice))

    def lightest(self, margins: Array, excluded: Sequence[Choice]) -> Choice | None:
        """The variables are the options, then the moves, which keep the programme sparse, and then the
        shortfall of each margin at risk, so that there is always an answer."""
        at_risk = margins < self.greatest_loss
        count = len(self.centre)
        sizes = (len(self.places), len(self.moves), int(at_risk.sum()))
        unit = self.weights.mean() / SCALE

        def rows(*blocks: Array | None) -> Array:
            height = next(len(block) for block in blocks if block is not None)
            return np.hstack(
                [
                    np.zeros((height, size)) if block is None else block
                    for block, size in zip(blocks, sizes, strict=True)
                ]
            )

        constraint = scipy.optimize.LinearConstraint
        constraints = [
            constraint(rows(self.is_own, None, None), lb=1, ub=1),
            constraint(rows(self.moves / unit, -np.eye(sizes[1]), None), lb=0, ub=0),
        ]
        if at_risk.any():
            changes = rows(None, self.slopes[at_risk] * unit, np.eye(sizes[2]))
            constraints.append(constraint(SCALE * changes, lb=-SCALE * margins[at_risk], ub=np.inf))
        for choice in excluded:
            constraints.append(constraint(rows(self._taken(choice)[None], None, None), lb=0, ub=count - 1))
        prices = self.weights / self.weights.mean() / count
        whole = rows(np.ones((1, sizes[0])), None, None)[0]
        found = scipy.optimize.milp(
            rows(prices[None], None, np.full((1, sizes[2]), SHORTFALL_PRICE))[0],
            constraints=constraints,
            integrality=whole,
            bounds=scipy.optimize.Bounds(0, np.where(whole, 1, np.inf)),
            # With its presolve, the solver may print to standard output.
            options={"mip_rel_gap": min(GAP * self.window, WIDEST_GAP), "node_limit": 50, "presolve": False},
        )
        if found.x is None:
            return None
        return tuple(self.places[found.x[: sizes[0]] > 0.5].tolist())
