"""FORM for every year of a life, where most years are much like their neighbours."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from engine.errors import Progress
from engine.reliability.design_point import SAME_REGION, result_of, solve_form
from engine.reliability.problem import Problem
from engine.reliability.results import Reliability
from engine.reliability.search import search
from engine.reliability.space import StandardSpace
from engine.units import Array

LONGEST_GAP = 7  # years between two full searches
WARM_ITERATIONS = 30
SAME_POINT = 0.5  # deviations


class Solved(NamedTuple):
    result: Reliability
    point: Array


def _fail_alike(young: Solved, old: Solved) -> bool:
    """Whether both years have one region of failure, and the same one."""
    is_plain = all(each.result.converged and not each.result.warnings for each in (young, old))
    return is_plain and bool(np.linalg.norm(young.point - old.point) < SAME_REGION)


def _in_full(space: StandardSpace, older: Solved | None) -> Solved:
    """Failure by extreme corrosion is plain at a great age, and is then followed back."""
    hint = older.point if older and older.result.converged else None
    result, found = solve_form(space, hint=hint)
    if hint is not None and result.beta and SAME_POINT < np.linalg.norm(hint - found.points) <= SAME_REGION:
        # A kink in the curves can give one region two design points.
        other = search(space, hint, WARM_ITERATIONS)
        if other.converged[0] and 0 < other.beta[0] < result.beta:
            return Solved(replace(result_of(space, other), warnings=result.warnings), other.points)
    return Solved(result, found.points)


def _between(space: StandardSpace, young: Solved, old: Solved, share: float) -> Solved:
    if _fail_alike(young, old):
        found = search(space, young.point + share * (old.point - young.point), WARM_ITERATIONS)
        if found.converged[0]:
            solved = Solved(result_of(space, found), found.points)
            if _fail_alike(young, solved) and _fail_alike(solved, old):
                return solved
    return _in_full(space, old)


def indices_in_turn(problems: Iterable[Problem]) -> list[float | None]:
    """Of problems that differ a little in known strength. Each search starts where the one before ended."""
    solved: list[Solved] = []
    for problem in problems:
        space = StandardSpace(problem, index_only=True)
        solved.append(_between(space, solved[-1], solved[-1], 0.0) if solved else _in_full(space, None))
    return [each.result.beta for each in solved]


def yearly_indices(
    problem_at: Callable[[int], Problem], ages: range, renewals: Iterable[int], progress: Progress
) -> Iterator[tuple[int, Solved]]:
    """Each age with its result, in no order. Some years get the full search, as do those round a renewal.

    Between them the steel only wastes. A year between two that fail alike starts from their design points.
    """
    anchors = {*ages[::-LONGEST_GAP], *ages[:1]}
    anchors |= {age for renewal in renewals for age in (renewal - 1, renewal) if age in ages}
    solved: dict[int, Solved] = {}
    older = None
    for age in sorted(anchors, reverse=True):
        progress(len(solved) / len(ages))
        # The youngest is shown elsewhere too, and the oldest's design point centres a check by sampling.
        space = StandardSpace(problem_at(age), index_only=age not in (ages[0], ages[-1]))
        older = solved[age] = _in_full(space, older)
        yield age, older
    while gaps := [(young, old) for young, old in pairwise(sorted(solved)) if old - young > 1]:
        for young, old in gaps:
            progress(len(solved) / len(ages))
            age = (young + old + 1) // 2
            share = (age - young) / (old - young)
            space = StandardSpace(problem_at(age), index_only=True)
            solved[age] = _between(space, solved[young], solved[old], share)
            yield age, solved[age]
