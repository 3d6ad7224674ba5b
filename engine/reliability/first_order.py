"""The first-order solution of any problem: one design point, a system's modes, or the regions found."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.errors import Progress
from engine.reliability.design_point import NEAR_SURFACE, SEVERAL_REGIONS, coordinates_at, solve_form
from engine.reliability.distributions import probability
from engine.reliability.exploration import CHECK_SAMPLES, MAX_STEPS, Exploration, disagreeing_index
from engine.reliability.expressions import Expression
from engine.reliability.modes import System, system_of
from engine.reliability.planes import FailureRegion, likeliest, union_index
from engine.reliability.regions import rival_point
from engine.reliability.results import (
    CONVERGED,
    METHOD_NAMES,
    NEVER_BELOW_ZERO,
    NO_FAILURE,
    NO_SAFE_POINT,
    NOT_CONVERGED,
    ModeResult,
    Reliability,
)
from engine.reliability.space import StandardSpace
from engine.reliability.systems import SystemSearch
from engine.units import Array

COMBINED_REGIONS = (
    "Failure is likely in {count} separate regions, and the index is that of all those found. "
    "There may be others, so check it by sampling."
)
SAMPLE_DISAGREES = (
    "A small sample gives an index near {sampled:.2f}, where {method} gives {beta:.2f}. Rely on sampling."
)
_JUST_BEYOND = np.array([0.02, 0.3])


@dataclass(frozen=True, eq=False)
class Solution:
    """`spaces` are those of the modes that the regions name. `points` are worth sampling round."""

    result: Reliability
    spaces: Sequence[StandardSpace]
    regions: Sequence[FailureRegion] = ()
    points: Sequence[Array] = ()
    unsolved: Sequence[str] = ()  # the cut sets that have no design point


def is_typed_with_kinks(space: StandardSpace) -> bool:
    return isinstance(space.function, Expression) and space.function.has_kinks


def may_hide_regions(space: StandardSpace) -> bool:
    """A Python function may, and so may a typed limit state with kinks. A costly one is not explored."""
    is_smooth = isinstance(space.function, Expression) and not space.function.has_kinks
    return not is_smooth and not space.problem.expensive


def solve_first_order(
    space: StandardSpace, max_iterations: int, step: float | None, progress: Progress
) -> Solution:
    if is_typed_with_kinks(space) and (system := system_of(space.problem)) is not None:
        return _solve_system(space, system, max_iterations, step, progress)
    result, found = solve_form(space, max_iterations, step, progress)
    regions = (
        [] if result.beta is None else [FailureRegion.beyond_plane(0, result.beta, found.gradients[:, 0])]
    )
    points = [found.points[:, 0]] if abs(found.distance[0]) < NEAR_SURFACE else []
    single = Solution(result, [space], regions, points)
    if may_hide_regions(space) and space.margins(np.zeros((space.size, 1)))[0] >= 0:
        return _explored(space, single, max_iterations, progress)
    return single


def _converged(space: StandardSpace, regions: Sequence[FailureRegion], evaluations: int) -> Reliability:
    beta, first = union_index(regions), likeliest(regions)
    coordinates = coordinates_at(space, first.point, first.normal)
    return Reliability(
        "form", CONVERGED, beta, probability(beta), evaluations=evaluations, coordinates=coordinates
    )


def _explored(space: StandardSpace, single: Solution, max_iterations: int, progress: Progress) -> Solution:
    known = [region for region in single.regions if not _rests_at_zero(space, region.point)]
    found = Exploration(space, known, max_iterations, progress)
    evaluations = single.result.evaluations + found.evaluations
    result = replace(single.result, evaluations=evaluations)
    if not found.points:
        if any(_rests_at_zero(space, point) for point in single.points):
            return Solution(Reliability("form", NEVER_BELOW_ZERO, evaluations=evaluations), [space])
        return replace(single, result=result)
    nearest = min(found.points, key=lambda point: float(point @ point))
    if not found.regions or any(nearest is corner for corner in found.corners):
        result = Reliability("form", NOT_CONVERGED, evaluations=evaluations).advising("importance")
        return Solution(result, [space], points=found.points)
    if found.regions != known:
        result = _converged(space, found.regions, evaluations)
    if len(found.regions) > 1:
        result = _warned(result, COMBINED_REGIONS.format(count=len(found.regions)))
    if found.corners:
        result = _warned(result, SEVERAL_REGIONS)
    return Solution(result, [space], found.regions, found.points)


def _rests_at_zero(space: StandardSpace, point: Array) -> bool:
    """Whether the limit state only comes down to zero at this point, and stays there beyond it."""
    radius = np.linalg.norm(point)
    return bool(radius > 0 and (space.margins(np.outer(point, 1 + _JUST_BEYOND / radius)) == 0).all())


def _warned(result: Reliability, warning: str) -> Reliability:
    warnings = tuple(dict.fromkeys((*result.warnings, warning)))
    return replace(result, warnings=warnings, advice="importance")


def checked_by_sample(space: StandardSpace, result: Reliability, points: Sequence[Array]) -> Reliability:
    """With a warning if a small sample disagrees. A smooth typed limit state is spared the time."""
    if result.beta is None or not may_hide_regions(space):
        return result
    sampled = disagreeing_index(space, points, result.beta)
    result = replace(result, evaluations=result.evaluations + CHECK_SAMPLES)
    if sampled is not None:
        warning = SAMPLE_DISAGREES.format(
            sampled=sampled, method=METHOD_NAMES[result.method], beta=result.beta
        )
        result = _warned(result, warning)
    return result


def _solve_system(
    space: StandardSpace, system: System, max_iterations: int, step: float | None, progress: Progress
) -> Solution:
    if system.never_fails:
        return Solution(Reliability("form", NEVER_BELOW_ZERO), [])
    search = SystemSearch(space, system, 1, max_iterations, step, progress)
    outcome, spaces = search.members[0], [mode.space for mode in search.modes]
    points = [region.point for region in outcome.regions]

    def named(cut_set: Sequence[int]) -> str:
        return " together with ".join(f"'{system.modes[mode].name}'" for mode in cut_set)

    if not outcome.has_index:
        status = NO_SAFE_POINT if outcome.always_fails else NOT_CONVERGED if outcome.unsolved else NO_FAILURE
        unsolved = [named(cut_set) for cut_set in outcome.unsolved]
        warnings = tuple(f"No design point was found for {name}." for name in unsolved)
        if unsolved and may_hide_regions(space):
            points += Exploration(space, outcome.regions, MAX_STEPS, progress).points
        result = Reliability("form", status, evaluations=search.evaluations, warnings=warnings)
        return Solution(result.advising("subset"), spaces, points=points, unsolved=unsolved)
    own = [
        search.own_region(number, 0) if np.isfinite(mode.beta[0]) else None
        for number, mode in enumerate(search.modes)
    ]
    result = replace(
        _converged(space, outcome.regions, search.evaluations),
        warnings=tuple(
            f"No failure was found in {named(each)}, so it is left out." for each in outcome.left_out
        ),
        modes=_mode_results(search, own),
        cut_sets=system.cut_sets,
    )
    for number, mode in enumerate(search.modes):
        if system.modes[number].has_kinks:
            reason = "has a kink that cannot be taken apart, and may fail in more ways than one"
        elif mode.found and own[number] and rival_point(mode.space, mode.found) is not None:
            reason = "is also likely to fail away from its design point"
        else:
            continue
        result = _warned(
            result, f"{named([number])} {reason}, so this index may be too high. Check it by sampling."
        )
    return Solution(with_shares(result, outcome.regions), spaces, outcome.regions, points)


def _mode_results(search: SystemSearch, own: Sequence[FailureRegion | None]) -> tuple[ModeResult, ...]:
    results = []
    for mode, region in zip(search.modes, own, strict=True):
        if region is None:
            pf = None if np.isnan(mode.beta[0]) else probability(mode.beta[0])
            results.append(ModeResult(mode.space.name, beta=None, pf=pf, share=0.0))
            continue
        correlations = [
            float(np.clip(region.normal @ other.normal, -1, 1)) if other else 0.0 for other in own
        ]
        results.append(
            ModeResult(
                mode.space.name,
                beta=region.distance,
                pf=region.pf,
                share=0.0,
                coordinates=coordinates_at(mode.space, region.point, region.normal),
                correlations=tuple(correlations),
            )
        )
    return tuple(results)


def with_shares(result: Reliability, regions: Sequence[FailureRegion]) -> Reliability:
    if not result.modes:
        return result
    shares = np.zeros(len(result.modes))
    for region in regions:
        shares[list(region.modes)] += max(region.pf, np.finfo(float).tiny) * region.weights
    shares /= shares.sum()
    modes = [replace(mode, share=float(share)) for mode, share in zip(result.modes, shares, strict=True)]
    return replace(result, modes=tuple(modes))
