"""The lightest choice among discrete options that keeps all margins at or above zero.

Each round measures what one step of each choice does to the margins, solves that linear model as an
integer programme within a window of steps, and tries the answer for real. The window then narrows.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import NamedTuple, TypeAlias

import numpy as np

from engine.errors import Progress
from engine.studies.design.linear_choice import Choice, LinearModel
from engine.units import Array

WINDOWS = (24, 8, 3, 1, 1, 1, 1, 1, 1)  # the narrowest rounds stop when one gains nothing
TRIALS_PER_ROUND = 10
CAUTIOUS_FROM = 3  # trials of a round, after which a margin that fell short stays distrusted
FEW_CHOICES = 6  # so few that each is stepped alone in every round
STALE = 0.02  # the share of the weight that may move before overall slopes are measured again
SIDES = (1, -1)


class Key(NamedTuple):
    """What a margin is of. A local one belongs to a `part`, whose own choices move it most."""

    name: str
    part: int | None = None


Margins: TypeAlias = dict[Key, float]
Measure: TypeAlias = Callable[[Choice], Margins]
Slopes: TypeAlias = dict[tuple[int, int], Margins]  # by choice and side, for a unit of weight


class _Rank(NamedTuple):
    """The lesser shortfall wins, then the lesser weight."""

    shortfall: float
    weight: float


def _stepped(centre: Choice, indices: Sequence[int], side: int) -> Choice:
    return tuple(place + side if index in indices else place for index, place in enumerate(centre))


def _either_side(slopes: Slopes, index: int, side: int) -> Margins:
    return slopes.get((index, side)) or slopes.get((index, -side), {})


class Search:
    """`weights` has each choice's options in rising order, and `parts` the part that each choice changes.

    The `local` margins are many and dear. What other parts do to them is measured once; after that, all
    parts take a step together. Any margin may be there in one trial and not in the next.
    """

    def __init__(self, weights: Sequence[Array], parts: Sequence[int], local: Measure) -> None:
        self.weights = weights
        self.parts = parts
        self.local = cache(local)
        self.first_slopes: dict[int, Margins] = {}
        self.overall_slopes: Slopes = {}
        self.measured_at = np.zeros(len(weights))
        batches = defaultdict(list)
        seen: Counter[int] = Counter()
        for index, part in enumerate(parts):
            batches[seen[part]].append(index)
            seen[part] += 1
        self.batches = list(batches.values())  # none has two choices of one part

    def lightest(
        self,
        start: Choice,
        overall: Measure,
        progress: Progress,
        windows: Sequence[int] = WINDOWS,
        after_round: Callable[[Choice], None] = lambda best: None,
    ) -> Choice:
        """If nothing suffices, the nearest miss is returned."""
        overall = cache(overall)

        def margins(choice: Choice) -> Margins:
            return overall(choice) | self.local(choice)

        if not self.first_slopes:
            # Both kinds of margin are measured on one trial in turn, so that it is analysed only once.
            for index, side in self._steps(start, windows[0]):
                progress(0.0)
                margins(_stepped(start, [index], side))
        best = start
        for number, window in enumerate(windows):
            tick = partial(progress, number / len(windows))
            tick()
            centre = best
            keys = list(margins(centre))
            slopes = self._local_slopes(centre, window, tick)
            of_overall = self._overall_slopes(overall, centre, window, tick)
            for index, side in slopes:
                slopes[index, side] = slopes[index, side] | _either_side(of_overall, index, side)
            model = LinearModel(self.weights, centre, window, *self._slope_tables(slopes, keys))
            best = self._best_of_round(model, keys, margins, tick)
            after_round(best)
            if window == 1 and best == centre:
                break
        return best

    def _best_of_round(
        self, model: LinearModel, keys: list[Key], margins: Measure, tick: Callable[[], None]
    ) -> Choice:
        def rank(choice: Choice) -> _Rank:
            shortfall = sum(max(-margin, 0.0) for margin in margins(choice).values())
            weight = sum(float(each[place]) for each, place in zip(self.weights, choice, strict=True))
            return _Rank(shortfall, weight)

        best = model.centre
        is_narrow = model.window == 1
        at_centre = np.array([margins(best)[key] for key in keys])
        error = np.zeros(len(keys))
        tried = [best]
        for trial in range(TRIALS_PER_ROUND):
            tick()
            choice = model.lightest(at_centre + error, excluded=tried if is_narrow else [])
            if choice is None or choice in tried:
                break
            tried.append(choice)
            best = min(best, choice, key=rank)
            if is_narrow and not rank(best).shortfall and rank(choice).weight >= rank(best).weight:
                break
            predicted = at_centre + model.change(choice)
            found = margins(choice)
            measured = np.array([found.get(key, guess) for key, guess in zip(keys, predicted, strict=True)])
            if is_narrow or trial >= CAUTIOUS_FROM:
                error = np.where(measured < 0, np.minimum(error, measured - predicted), error)
            else:
                error = measured - predicted
        return best

    def _steps(self, centre: Choice, window: int) -> list[tuple[int, int]]:
        """Each choice with the sides to which it is tried. In a wide window one side will do for both."""
        steps = []
        for index, (each, at) in enumerate(zip(self.weights, centre, strict=True)):
            sides = [side for side in SIDES if 0 <= at + side < len(each)]
            steps += [(index, side) for side in (sides if window == 1 else sides[:1])]
        return steps

    def _gain(self, centre: Choice, index: int, side: int) -> float:
        return float(self.weights[index][centre[index] + side] - self.weights[index][centre[index]])

    def _slope(self, measure: Measure, centre: Choice, index: int, side: int) -> Margins:
        moved = measure(_stepped(centre, [index], side))
        gain = self._gain(centre, index, side)
        return {key: (moved.get(key, margin) - margin) / gain for key, margin in measure(centre).items()}

    def _overall_slopes(
        self, overall: Measure, centre: Choice, window: int, tick: Callable[[], None]
    ) -> Slopes:
        """They change slowly, so with many choices they are kept until much weight has moved."""
        weights = np.array([each[at] for each, at in zip(self.weights, centre, strict=True)])
        is_few = len(self.weights) <= FEW_CHOICES
        if is_few or abs(weights - self.measured_at).sum() > STALE * weights.sum():
            self.measured_at = weights
            self.overall_slopes = {}
            for step in self._steps(centre, window if is_few else WINDOWS[0]):
                tick()
                self.overall_slopes[step] = self._slope(overall, centre, *step)
        return self.overall_slopes

    def _local_slopes(self, centre: Choice, window: int, tick: Callable[[], None]) -> Slopes:
        steps = self._steps(centre, window)
        slopes: Slopes = {}
        if not self.first_slopes or len(self.weights) <= FEW_CHOICES:
            for index, side in steps:
                tick()
                slopes[index, side] = self._slope(self.local, centre, index, side)
                self.first_slopes[index] = slopes[index, side]
            return slopes
        for batch in self.batches:
            for side in SIDES:
                tick()
                if indices := [index for index in batch if (index, side) in steps]:
                    slopes |= self._slopes_together(centre, indices, side)
        return slopes

    def _slopes_together(self, centre: Choice, indices: list[int], side: int) -> Slopes:
        """What the first slopes do not explain of a margin's change is put down to its own part."""
        moved = self.local(_stepped(centre, indices, side))
        gains = {index: self._gain(centre, index, side) for index in indices}
        slopes = {(index, side): dict(self.first_slopes[index]) for index in indices}
        owners: dict[int | None, int] = {self.parts[index]: index for index in indices}
        for key, margin in self.local(centre).items():
            if key.part in owners and key in moved:
                owner = owners[key.part]
                by_others = sum(
                    self.first_slopes[index].get(key, 0.0) * gain
                    for index, gain in gains.items()
                    if index != owner
                )
                slopes[owner, side][key] = (moved[key] - margin - by_others) / gains[owner]
        return slopes

    def _slope_tables(self, slopes: Slopes, keys: list[Key]) -> tuple[Array, Array]:
        """Upward and downward, with a row for each margin and a column for each choice."""
        tables = []
        for side in SIDES:
            columns = [_either_side(slopes, index, side) for index in range(len(self.weights))]
            tables.append(np.array([[column.get(key, 0.0) for column in columns] for key in keys]))
        return tables[0], tables[1]
