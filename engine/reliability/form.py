"""The first- and second-order reliability methods."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from engine.errors import Progress, no_progress, part_of, require
from engine.reliability.curvature import corrected
from engine.reliability.design_point import solve_form
from engine.reliability.distributions import probability
from engine.reliability.first_order import (
    checked_by_sample,
    is_typed_with_kinks,
    may_hide_regions,
    solve_first_order,
    with_shares,
)
from engine.reliability.modes import System, system_of
from engine.reliability.planes import likeliest, union_index
from engine.reliability.problem import Problem
from engine.reliability.regions import nearest_points
from engine.reliability.results import Reliability
from engine.reliability.search import MAX_ITERATIONS
from engine.reliability.space import StandardSpace
from engine.reliability.systems import SystemSearch
from engine.reliability.variable import Variable
from engine.units import Array

__all__ = ["FormBatch", "form", "form_batch", "solve_form", "sorm"]

TOO_CURVED = "the surface is too curved or too rough for SORM; use sampling"
NEGLIGIBLE_SHARE = 1e-6
SAME_INDEX = 1e-4


@dataclass(frozen=True, eq=False)
class FormBatch:
    """One entry for each problem of the batch; NaN where FORM did not converge."""

    beta: Array
    design_points: dict[str, Array]


def form(
    problem: Problem,
    *,
    max_iterations: int = MAX_ITERATIONS,
    step: float | None = None,
    progress: Progress = no_progress,
) -> Reliability:
    """The index, design point and sensitivities. `step` is that of the central differences, in deviations.

    A limit state with min, max, abs or if in it is solved as a system of failure modes.
    """
    space = StandardSpace(problem)
    solution = solve_first_order(space, max_iterations, step, progress)
    return checked_by_sample(space, solution.result, solution.points)


def form_batch(problem: Problem, means: Mapping[str, Array], progress: Progress = no_progress) -> FormBatch:
    """FORM for many problems at once, which differ in the means of some variables. COVs are kept."""
    lengths = {len(values) if np.ndim(values) == 1 else 0 for values in means.values()}
    require(len(lengths) == 1 and 0 not in lengths, "A batch needs lists of means of one length.")
    space, count = StandardSpace(problem, means), lengths.pop()
    system = _system_of_batch(space, means)
    if system is not None:
        beta, points = _system_batch(space, system, count, progress)
    else:
        found = nearest_points(space, count, MAX_ITERATIONS, None, progress)
        is_valid = found.converged & (found.beta * np.sign(found.first_margin) > -1e-6)
        beta, points = np.where(is_valid, found.beta, np.nan), found.points
        if may_hide_regions(space) and not _is_confirmed(problem, means, beta):
            beta, points = _one_by_one(space, means, count, progress)
    valid = np.where(np.isnan(beta), np.nan, 1.0)
    with np.errstate(all="ignore"):
        return FormBatch(beta, {name: x * valid for name, x in space.physical(points).items()})


def _system_of_batch(space: StandardSpace, means: Mapping[str, Array]) -> System | None:
    """A constant that differs within the batch must not settle a kink, so it stands in as a variable."""
    if not is_typed_with_kinks(space):
        return None
    stand_ins = [
        Variable(variable.name, "normal", variable.mean_value, std=abs(variable.mean_value) / 100)
        for variable in map(space.problem.variable, means)
        if not variable.deviation and (np.asarray(means[variable.name]) != variable.mean_value).any()
    ]
    return system_of(space.problem.with_variables(*stand_ins))


def _system_batch(
    space: StandardSpace, system: System, count: int, progress: Progress
) -> tuple[Array, Array]:
    beta, points = np.full(count, np.nan), np.zeros((space.size, count))
    search = SystemSearch(space, system, count, MAX_ITERATIONS, None, part_of(progress, 0, 2))
    for member, outcome in enumerate(search.members):
        progress((1 + member / count) / 2)
        if outcome.has_index:
            beta[member] = union_index(outcome.regions)
            points[:, member] = likeliest(outcome.regions).point
    return beta, points


def _member(problem: Problem, means: Mapping[str, Array], member: int) -> Problem:
    return problem.with_variables(
        *(problem.variable(name).scaled_to(float(values[member])) for name, values in means.items())
    )


def _is_confirmed(problem: Problem, means: Mapping[str, Array], beta: Array) -> bool:
    """Whether a full search finds nothing more, for the extremes of the index and of each mean."""
    extremes = {int(pick(values)) for values in (beta, *means.values()) for pick in (np.argmin, np.argmax)}
    for member in sorted(extremes):
        alone = form(_member(problem, means, member)).beta
        if np.isnan(beta[member]) or alone is None or abs(alone - beta[member]) > SAME_INDEX:
            return False
    return True


def _one_by_one(
    space: StandardSpace, means: Mapping[str, Array], count: int, progress: Progress
) -> tuple[Array, Array]:
    beta, points = np.full(count, np.nan), np.zeros((space.size, count))
    for member in range(count):
        alone = StandardSpace(_member(space.problem, means, member))
        solution = solve_first_order(alone, MAX_ITERATIONS, None, part_of(progress, member, count))
        if solution.result.converged:
            beta[member] = solution.result.beta
            points[:, member] = likeliest(solution.regions).point
    return beta, points


def sorm(
    problem: Problem, *, max_iterations: int = MAX_ITERATIONS, progress: Progress = no_progress
) -> Reliability:
    """FORM corrected for the curvatures at each design point, by Hohenbichler and Rackwitz's formula."""
    space = StandardSpace(problem)
    solution = solve_first_order(space, max_iterations, None, progress)
    first = replace(solution.result, method="sorm")
    if first.pf is None:
        return first
    regions, modes, evaluations = [], list(first.modes), first.evaluations
    for region in solution.regions:
        if region.pf < NEGLIGIBLE_SHARE * first.pf:
            regions.append(region)
            continue
        moved, spent = corrected(region, solution.spaces, progress)
        if moved is None:
            return Reliability("sorm", TOO_CURVED).advising("importance")
        regions.append(moved)
        evaluations += spent
        if modes and len(moved.modes) == 1:
            modes[moved.modes[0]] = replace(modes[moved.modes[0]], beta=moved.distance, pf=moved.pf)
    beta = union_index(regions)
    second = replace(first, beta=beta, pf=probability(beta), evaluations=evaluations, modes=tuple(modes))
    return checked_by_sample(space, with_shares(second, regions), solution.points)
