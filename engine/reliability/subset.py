"""Subset simulation (Au and Beck), with the adaptive conditional sampling of Papaioannou et al.

The usual error formula for one run ignores the dependence between levels and comes out too small.
So the estimate is the mean of independent runs, and its error comes from their scatter.
"""

import math
from collections.abc import Iterator
from itertools import chain, repeat
from typing import NamedTuple

import numpy as np
import scipy

from engine.errors import Progress, no_progress
from engine.reliability.problem import Problem
from engine.reliability.results import Reliability
from engine.reliability.sampling import (
    DEFAULT_OPTIONS,
    Estimate,
    Meter,
    SamplingOptions,
    conclude,
    in_rounds,
    margins_or_failure,
)
from engine.reliability.space import StandardSpace

CHAIN_LENGTH = 10  # so each level is a tenth as likely as the one before
MAX_LEVELS = 40
BEST_ACCEPTANCE = 0.44


class _Run(NamedTuple):
    pf: float
    bound: float  # the probability of the last level reached
    evaluations: int
    undefined: int
    zeros: int


def _run(
    space: StandardSpace, random: np.random.Generator, chains: int, meter: Meter, max_levels: int
) -> _Run:
    points = random.standard_normal((space.size, chains * CHAIN_LENGTH))
    margins, doubtful = margins_or_failure(space, points)
    level, evaluations, spread = 1.0, len(margins), 0.6
    for _ in range(max_levels):
        threshold = np.partition(margins, chains - 1)[chains - 1]
        if threshold < 0:
            break
        inside = margins <= threshold
        if inside.mean() > 0.5:
            # A plateau of the limit state: go on with what lies below it, if anything does.
            threshold = np.nextafter(threshold, -np.inf)
            inside = margins <= threshold
            if threshold < 0 or not inside.any():
                break
        level *= float(inside.mean())
        seeds = np.resize(random.permutation(np.flatnonzero(inside)), chains)
        states, values = [points[:, seeds]], [margins[seeds]]
        for step in range(1, CHAIN_LENGTH):
            meter.tick()
            proposed = math.sqrt(1 - spread**2) * states[-1] + spread * random.standard_normal(
                states[-1].shape
            )
            proposed_margins, counts = margins_or_failure(space, proposed)
            accepted = proposed_margins <= threshold
            states.append(np.where(accepted, proposed, states[-1]))
            values.append(np.where(accepted, proposed_margins, values[-1]))
            spread = min(1.0, spread * math.exp((accepted.mean() - BEST_ACCEPTANCE) / math.sqrt(step)))
            evaluations += chains
            doubtful += counts
        points, margins = np.hstack(states), np.concatenate(values)
    return _Run(level * float((margins < 0).mean()), level, evaluations, *doubtful.tolist())


def subset_simulation(
    problem: Problem,
    options: SamplingOptions = DEFAULT_OPTIONS,
    *,
    threads: int | None = None,
    progress: Progress = no_progress,
) -> Reliability:
    space, meter = StandardSpace(problem), Meter(progress)
    limit = options.max_samples or options.limit(problem) * (2 if problem.expensive else 1)
    chains = 100 if problem.expensive else max(200, min(2000, 10_000 // space.size))
    first_round, max_levels = (12, MAX_LEVELS // 2) if problem.expensive else (30, MAX_LEVELS)
    # A tight limit buys smaller runs, since fewer runs would leave no honest error.
    chains = max(20, min(chains, limit // (first_round * CHAIN_LENGTH * 5)))

    def estimates() -> Iterator[Estimate]:
        runs: list[_Run] = []
        rounds = chain([first_round], repeat(first_round // 3))
        for outcomes in in_rounds(
            lambda random, _: _run(space, random, chains, meter, max_levels), rounds, options.seed, threads
        ):
            runs += outcomes
            each, bounds, *counts = np.array(runs).T
            evaluations, undefined, zeros = (int(count.sum()) for count in counts)
            pf = float(each.mean())
            if pf in (0, 1):
                gap = 3.7 * bounds.max() / (len(runs) * chains * (1 if bounds.max() < 1 else CHAIN_LENGTH))
                yield Estimate(evaluations, pf, pf and 1 - gap, pf or gap, math.inf, undefined, zeros)
                return
            error = float(each.std(ddof=1)) / math.sqrt(len(runs))
            margin = float(scipy.special.stdtrit(len(runs) - 1, 0.975)) * error
            yield Estimate(
                evaluations,
                pf,
                max(pf - margin, 0.0),
                min(pf + margin, 1.0),
                error / min(pf, 1 - pf),
                undefined,
                zeros,
            )

    return conclude("subset", estimates(), options, limit, meter)
