"""Monte Carlo and importance sampling, and the rounds of seeded blocks that all sampling runs in.

Each block has its own seed and the rounds have fixed sizes, so the result does not depend on the
number of threads, and memory holds only one block a thread.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, repeat
from typing import NamedTuple, TypeVar

import numpy as np
import scipy

from engine.errors import Progress, no_progress, require_between
from engine.interim import SAMPLING, Point, show_for
from engine.parallel import side_by_side
from engine.reliability.distributions import index
from engine.reliability.first_order import solve_first_order
from engine.reliability.problem import Problem
from engine.reliability.results import CONVERGED, NEVER_BELOW_ZERO, Reliability
from engine.reliability.search import MAX_ITERATIONS, search
from engine.reliability.space import StandardSpace
from engine.units import Array, Indices

Outcome = TypeVar("Outcome")
NUMBERS_PER_BLOCK = 2**17
EXPENSIVE_BLOCK = 250
PLAIN_SHARE = 0.1
USABLE_COV = 0.5
USEFUL_BOUND = 0.5
Z_95 = 1.959964
_NEXT_METHOD = {"mc": "importance", "importance": "subset", "subset": "importance"}


@dataclass(frozen=True)
class SamplingOptions:
    """Sampling stops at `target_cov`, or at `max_samples` (by default 1e8, or 2e5 if expensive)."""

    seed: int = 0
    target_cov: float = 0.05
    max_samples: int | None = None

    def __post_init__(self) -> None:
        require_between(self.seed, 0, 2**62, "seed")
        require_between(self.target_cov, 0, 0.5, "target_cov")
        require_between(self.max_samples, 100, 1e11, "max_samples")

    def limit(self, problem: Problem) -> int:
        return self.max_samples or (200_000 if problem.expensive else 100_000_000)


DEFAULT_OPTIONS = SamplingOptions()


class Estimate(NamedTuple):
    """`cov` is that of the rarer outcome, failure or survival."""

    evaluations: int
    pf: float
    low: float
    high: float
    cov: float
    undefined: int
    zeros: int


def in_rounds(
    block: Callable[[np.random.Generator, int], Outcome], sizes: Iterable[int], seed: int, threads: int | None
) -> Iterator[list[Outcome]]:
    """Runs rounds of so many blocks, and yields each round's outcomes in order."""

    def run(number: int, _: Progress) -> Outcome:
        return block(
            np.random.Generator(np.random.SFC64(np.random.SeedSequence(seed, spawn_key=(number,)))), number
        )

    done = 0
    for size in sizes:
        blocks = [partial(run, number) for number in range(done, done + size)]
        yield side_by_side(blocks, no_progress, threads)
        done += size


def margins_or_failure(space: StandardSpace, points: Array) -> tuple[Array, Indices]:
    """The margins, and the counts of those that have no value and of those that are exactly zero.

    A point where the limit state has no value counts as failed, which errs on the safe side.
    """
    margins = space.margins(points)
    undefined = np.isnan(margins)
    counts = np.array([np.count_nonzero(undefined), np.count_nonzero(margins == 0)])
    return (np.where(undefined, -np.inf, margins) if counts[0] else margins), counts


class Meter:
    """Progress towards the target COV or the sample limit, whichever is nearer. Blocks call `tick`."""

    def __init__(self, progress: Progress) -> None:
        self._progress, self.fraction = progress, 0.0
        self.show = show_for(progress)

    def tick(self) -> None:
        self._progress(self.fraction)


def conclude(
    method: str, estimates: Iterable[Estimate], options: SamplingOptions, limit: int, meter: Meter
) -> Reliability:
    """Takes estimates until one is good enough, and says why if none is."""
    trace = []
    for estimate in estimates:
        trace.append(estimate[:4])
        meter.show(Point(SAMPLING, "", estimate.evaluations, estimate.pf))
        if estimate.cov <= options.target_cov or estimate.evaluations >= limit:
            break
        meter.fraction = max(estimate.evaluations / limit, (options.target_cov / estimate.cov) ** 2)
    count, pf, low, high, cov, undefined, zeros = estimate
    warnings = (
        [f"The limit state had no value for {undefined:,} samples; they count as failures."]
        if undefined
        else []
    )
    if zeros and pf > 0:
        warnings.append(f"The limit state was exactly zero for {zeros:,} samples; they count as safe.")
    result = Reliability(
        method,
        CONVERGED,
        interval=(low, high),
        evaluations=count,
        trace=np.array(trace),
        warnings=tuple(warnings),
    )
    if pf <= 0 and zeros:
        return replace(result, status=NEVER_BELOW_ZERO, interval=(0.0, 1.0))
    if pf <= 0:
        bound = f": the probability is below {high:.1e}" if high < USEFUL_BOUND else ""
        result = replace(result, status=f"no failure in {count:,} samples{bound}")
        # No other method reaches farther than subset simulation.
        return result if method == "subset" else result.advising(_NEXT_METHOD[method])
    if pf >= 1:
        bound = f": the probability is above {low:.7g}" if low > 1 - USEFUL_BOUND else ""
        return replace(result, status=f"all {count:,} samples failed{bound}").advising(_NEXT_METHOD[method])
    if cov > options.target_cov:
        stopped = f"stopped at the limit of {limit:,} samples with a COV of {cov:.0%}"
        if cov > USABLE_COV:
            return replace(result, status=stopped).advising(_NEXT_METHOD[method])
        if options.target_cov:
            warnings.append(f"Sampling {stopped}, short of the target of {options.target_cov:.0%}.")
    return replace(result, beta=index(pf), pf=pf, cov=cov * min(pf, 1 - pf) / pf, warnings=tuple(warnings))


def _blocks(
    space: StandardSpace, limit: int, most: int, first_round: int = 4
) -> tuple[Callable[[int], int], Iterable[int]]:
    """The size of each block, and the number of blocks in each round."""
    size = (
        EXPENSIVE_BLOCK if space.problem.expensive else min(most, max(500, NUMBERS_PER_BLOCK // space.size))
    )
    return lambda number: max(0, min(size, limit - number * size)), chain(
        (first_round, 4, 8, 16, 32), repeat(64)
    )


def monte_carlo(
    problem: Problem,
    options: SamplingOptions = DEFAULT_OPTIONS,
    *,
    threads: int | None = None,
    progress: Progress = no_progress,
) -> Reliability:
    space, limit, meter = StandardSpace(problem), options.limit(problem), Meter(progress)
    block_size, rounds = _blocks(space, limit, NUMBERS_PER_BLOCK)

    def block(random: np.random.Generator, number: int) -> tuple[int, ...]:
        meter.tick()
        if not (size := block_size(number)):
            return 0, 0, 0, 0
        margins, doubtful = margins_or_failure(space, random.standard_normal((space.size, size)))
        return size, int(np.count_nonzero(margins < 0)), *doubtful

    def estimates() -> Iterator[Estimate]:
        totals = np.zeros(4, dtype=np.int64)
        for outcomes in in_rounds(block, rounds, options.seed, threads):
            totals += np.sum(outcomes, axis=0)
            count, failed, undefined, zeros = totals.tolist()
            # Clopper and Pearson's exact interval, which is a bound when nothing failed.
            low = float(scipy.special.betaincinv(failed, count - failed + 1, 0.025)) if failed else 0.0
            high = (
                float(scipy.special.betaincinv(failed + 1, count - failed, 0.975)) if failed < count else 1.0
            )
            rare = min(failed, count - failed)
            yield Estimate(
                count,
                failed / count,
                low,
                high,
                math.sqrt(1 / rare - 1 / count) if rare else math.inf,
                undefined,
                zeros,
            )

    return conclude("mc", estimates(), options, limit, meter)


def importance_sampling(
    problem: Problem,
    options: SamplingOptions = DEFAULT_OPTIONS,
    *,
    threads: int | None = None,
    progress: Progress = no_progress,
) -> Reliability:
    """Samples round the design point of each mode, and any other that a search from many starts finds."""
    space, meter = StandardSpace(problem), Meter(progress)
    solution = solve_first_order(space, MAX_ITERATIONS, None, lambda _: meter.tick())
    first = solution.result
    if first.status == NEVER_BELOW_ZERO:
        return Reliability("importance", NEVER_BELOW_ZERO)
    centres = _centres(space, np.reshape(solution.points, (-1, space.size)).T, meter)
    if not centres.size:
        return Reliability("importance", f"no design point to sample round ({first.status})").advising(
            "subset"
        )
    # Several regions divide the samples between them, so they start with more.
    is_divided = len(solution.points) > 1 and not problem.expensive
    result = sample_round(space, centres, options, meter, threads, first_round=16 if is_divided else 4)
    if not (result.converged and solution.unsolved):
        return result
    warnings = [
        f"No design point was found for {name}, so its failures may be missed." for name in solution.unsolved
    ]
    return replace(result, warnings=(*result.warnings, *warnings)).advising("subset")


def sample_round(
    space: StandardSpace,
    centres: Array,
    options: SamplingOptions,
    meter: Meter,
    threads: int | None = None,
    first_round: int = 4,
) -> Reliability:
    """Importance sampling round design points that are known, one in each column of `centres`."""
    limit = options.limit(space.problem)
    # Where most samples fail, survival is the rare event, and it is what gets counted.
    pilot = np.random.default_rng(0).standard_normal((space.size, 101))
    counts_survival = bool(np.median(margins_or_failure(space, pilot)[0]) < 0)
    squares = (centres**2).sum(axis=0)
    nearest = float(squares.min())
    shares = np.maximum(np.exp((nearest - squares) / 2), 0.1)
    # A share of plain Monte Carlo bounds the weights, should the design points mislead.
    shares = np.append((1 - PLAIN_SHARE) * shares / shares.sum(), PLAIN_SHARE)
    centres, squares = np.column_stack([centres, np.zeros(space.size)]), np.append(squares, 0.0)
    block_size, rounds = _blocks(space, limit, 5000, first_round)

    def block(random: np.random.Generator, number: int) -> tuple[float, ...]:
        meter.tick()
        if not (size := block_size(number)):
            return 0, 0, 0, 0, 0
        points = (
            random.standard_normal((space.size, size))
            + centres[:, random.choice(len(shares), size, p=shares)]
        )
        margins, doubtful = margins_or_failure(space, points)
        rare = points[:, (margins < 0) != counts_survival]
        # Weights are kept relative to the nearest centre's, or their squares would underflow.
        weights = 1 / (shares @ np.exp(centres.T @ rare - (squares[:, None] + nearest) / 2))
        return size, weights.sum(), weights @ weights, *doubtful

    def estimates() -> Iterator[Estimate]:
        totals = np.zeros(5)
        for outcomes in in_rounds(block, rounds, options.seed, threads):
            totals += np.sum(outcomes, axis=0)
            count, total, total_of_squares, undefined, zeros = totals.tolist()
            cov = math.sqrt(max(total_of_squares / total**2 - 1 / count, 1e-18)) if total else math.inf
            rare = total / count * math.exp(-nearest / 2)
            low, high = (
                (max(0.0, rare * (1 - Z_95 * cov)), min(1.0, rare * (1 + Z_95 * cov)))
                if total
                else (0.0, 1.0)
            )
            values = (1 - rare, 1 - high, 1 - low) if counts_survival else (rare, low, high)
            yield Estimate(int(count), *values, cov, int(undefined), int(zeros))

    return conclude("importance", estimates(), options, limit, meter)


def _centres(space: StandardSpace, points: Array, meter: Meter) -> Array:
    if not space.problem.expensive and space.size <= 100:
        scattered = np.random.default_rng(0).standard_normal((space.size, 12))
        directions = np.hstack([np.eye(space.size)[:, :20], scattered / np.linalg.norm(scattered, axis=0)])
        found = search(space, 3 * np.hstack([directions, -directions]), 60, progress=lambda _: meter.tick())
        points = np.hstack([points, found.points[:, abs(found.distance) < 0.1]])
    radii, kept = np.linalg.norm(points, axis=0), np.empty((space.size, 0))
    for column in np.argsort(radii):
        is_new = (np.linalg.norm(kept - points[:, [column]], axis=0) > 0.7).all()
        if is_new and radii[column] < radii.min() + 1.5:
            kept = np.hstack([kept, points[:, [column]]])
    return kept
