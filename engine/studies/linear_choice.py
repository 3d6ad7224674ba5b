"""The lightest choice near another, where margins change in proportion to weight: an integer programme."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
import scipy

from engine.units import Array

Choice: TypeAlias = tuple[int, ...]
SHORTFALL_PRICE = 1e3  # of the whole weight, for a margin of -1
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
        self.changes = np.where(gains > 0, upward[:, self.owners], downward[:, self.owners]) * gains
        firsts = np.flatnonzero(np.diff(self.owners, prepend=-1))
        self.greatest_loss = -np.minimum.reduceat(self.changes, firsts, axis=1).sum(axis=1)

    def _taken(self, choice: Choice) -> Array:
        return np.asarray(self.places == np.array(choice)[self.owners], dtype=float)

    def change(self, choice: Choice) -> Array:
        return self.changes @ self._taken(choice)

    def lightest(self, margins: Array, excluded: Sequence[Choice]) -> Choice | None:
        """Each margin at risk has a variable for its shortfall, so that there is always an answer."""
        at_risk = margins < self.greatest_loss
        count = len(self.centre)
        risks = int(at_risk.sum())
        constraint = scipy.optimize.LinearConstraint
        one_place_each = np.hstack([self.owners == np.arange(count)[:, None], np.zeros((count, risks))])
        rows = [constraint(one_place_each, lb=1, ub=1)]
        if risks:
            changes = np.hstack([self.changes[at_risk], np.eye(risks)])
            rows.append(constraint(SCALE * changes, lb=-SCALE * margins[at_risk], ub=np.inf))
        for choice in excluded:
            rows.append(constraint(np.append(self._taken(choice), np.zeros(risks)), lb=0, ub=count - 1))
        cost = np.append(self.weights / self.weights.mean() / count, np.full(risks, SHORTFALL_PRICE))
        whole = np.append(np.ones(len(self.places)), np.zeros(risks))
        found = scipy.optimize.milp(
            cost,
            constraints=rows,
            integrality=whole,
            bounds=scipy.optimize.Bounds(0, np.where(whole, 1, np.inf)),
            # With its presolve, the solver may print to standard output.
            options={"mip_rel_gap": 3e-4, "node_limit": 200, "presolve": False},
        )
        if found.x is None:
            return None
        return tuple(self.places[found.x[: len(self.places)] > 0.5].tolist())
