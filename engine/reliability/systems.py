"""The design points of a system's modes and cut sets, for one problem or a batch in step."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
import scipy

from engine.errors import Progress, part_of
from engine.reliability.modes import FailureMode, System
from engine.reliability.planes import FailureRegion
from engine.reliability.regions import nearest_points
from engine.reliability.search import FARTHEST, MAX_STEP, SMOOTH, Search
from engine.reliability.space import StandardSpace
from engine.units import Array, Numeric

FAR_OUT = 4.0  # a search that stalls within this distance says nothing of what lies beyond
WIDE_SAMPLES, WIDE_SPREAD = 2000, 3.0


class ModeSpace(StandardSpace):
    """One mode in the space of its whole system, so that the design points of all modes compare."""

    def __init__(self, whole: StandardSpace, mode: FailureMode) -> None:
        vars(self).update(vars(whole))
        self.name = mode.name
        self.function = mode.problem.checked_function()
        self.used = set(getattr(self.function, "names", whole.used))
        self.is_random = any(variable.name in self.used for variable in whole.random)

    def evaluate(self, values: Mapping[str, Numeric], shape: tuple[int, ...]) -> Array:
        return np.broadcast_to(super().evaluate(values, shape), shape)


@dataclass(frozen=True, eq=False)
class SolvedMode:
    """`beta` is infinite where the mode was never seen to fail, or never to hold, and NaN where unknown."""

    space: ModeSpace
    beta: Array
    found: Search | None = None


@dataclass(eq=False)
class Linearised:
    """One problem's regions of failure. It has an index only if no cut set is `unsolved`."""

    regions: list[FailureRegion] = field(default_factory=list)
    unsolved: list[tuple[int, ...]] = field(default_factory=list)
    left_out: list[tuple[int, ...]] = field(default_factory=list)  # no failure was found in these
    always_fails: bool = False

    @property
    def has_index(self) -> bool:
        return bool(self.regions) and not self.unsolved and not self.always_fails


class SystemSearch:
    """Solves each mode alone, then each cut set. `members` has the outcome for each problem of the batch."""

    def __init__(
        self,
        space: StandardSpace,
        system: System,
        count: int,
        max_iterations: int,
        step: float | None,
        progress: Progress,
    ) -> None:
        self._size, self._count = space.size, count
        self._max_iterations, self._step = max_iterations, step
        self.evaluations = 0
        self.members = [Linearised() for _ in range(count)]
        parts = len(system.modes) + len(system.cut_sets)
        self.modes = [
            self._solve_mode(ModeSpace(space, mode), part_of(progress, number, parts))
            for number, mode in enumerate(system.modes)
        ]
        for number, cut_set in enumerate(system.cut_sets, len(system.modes)):
            progress(number / parts)
            for member in range(count):
                self._add_cut_set(cut_set, member)

    def own_region(self, mode: int, member: int) -> FailureRegion:
        solved = self.modes[mode]
        assert solved.found
        return FailureRegion.beyond_plane(mode, solved.beta[member], solved.found.gradients[:, member])

    def _solve_mode(self, space: ModeSpace, progress: Progress) -> SolvedMode:
        if not space.is_random:
            margin = space.margins(np.zeros((self._size, self._count)))
            return SolvedMode(space, np.select([margin > 0, margin < 0], [np.inf, -np.inf], np.nan))
        found = nearest_points(space, self._count, self._max_iterations, self._step, progress)
        self.evaluations += found.evaluations
        side, radius = np.sign(found.first_margin), np.linalg.norm(found.points, axis=0)
        is_solved = found.converged & (found.beta * side > -1e-6)
        is_remote = (~found.crossed & (radius >= FAR_OUT)) | (radius >= FARTHEST)
        is_remote &= ~found.converged
        beta = np.select(
            [is_solved, is_remote & (side > 0), is_remote & (side < 0)], [found.beta, np.inf, -np.inf], np.nan
        )
        return SolvedMode(space, beta, found)

    def _add_cut_set(self, cut_set: tuple[int, ...], member: int) -> None:
        outcome = self.members[member]
        betas = {mode: self.modes[mode].beta[member] for mode in cut_set}
        if any(betas[mode] == np.inf and not self.modes[mode].space.is_random for mode in cut_set):
            return
        modes = tuple(mode for mode in cut_set if betas[mode] != -np.inf)
        if not modes:
            outcome.always_fails = True
        elif len(modes) == 1 and np.isfinite(betas[modes[0]]):
            outcome.regions.append(self.own_region(modes[0], member))
        elif np.inf in betas.values():
            self._leave_out(modes, member)
        elif len(modes) == 1:
            outcome.unsolved.append(modes)
        else:
            self._add_joint_region(modes, member)

    def _leave_out(self, modes: tuple[int, ...], member: int) -> None:
        """Unless a widely spread sample shows that these modes can fail together after all."""
        points = WIDE_SPREAD * np.random.default_rng(0).standard_normal((self._size, WIDE_SAMPLES))
        outcome = self.members[member]
        if (self._margins(modes, points, member) < 0).all(axis=0).any():
            outcome.unsolved.append(modes)
        else:
            outcome.left_out.append(modes)

    def _margins(self, modes: tuple[int, ...], points: Array, member: int) -> Array:
        self.evaluations += len(modes) * points.shape[1]
        return np.array([self.modes[mode].space.margins(points, np.array([member])) for mode in modes])

    def _add_joint_region(self, modes: tuple[int, ...], member: int) -> None:
        """Steps to the nearest point that fails every mode's tangent plane, until the planes settle."""
        usual_step, tolerance = SMOOTH
        step = self._step or usual_step
        stencil = step * np.hstack([np.zeros((self._size, 1)), np.eye(self._size), -np.eye(self._size)])
        point, last_move, damping = self._start(modes, member), np.zeros(self._size), 1.0
        for _ in range(self._max_iterations):
            margins = self._margins(modes, point[:, None] + stencil, member)
            with np.errstate(all="ignore"):
                gradients = (margins[:, 1 : self._size + 1] - margins[:, self._size + 1 :]).T / (2 * step)
                slopes = np.linalg.norm(gradients, axis=0)
                alphas = gradients / slopes
                betas = margins[:, 0] / slopes - point @ alphas
            if not np.isfinite(betas).all():
                break
            multipliers = _nearest_common_point(betas, alphas)
            if multipliers is None:
                self._leave_out(modes, member)
                return
            region = FailureRegion(modes, betas, alphas, multipliers, slopes)
            move = region.point - point
            length = float(np.linalg.norm(move))
            if length < tolerance:
                self.members[member].regions.append(region)
                return
            damping = damping / 2 if move @ last_move < 0 else min(1.0, 1.5 * damping)
            point = point + move * min(damping, MAX_STEP / length)
            last_move = move
        self.members[member].unsolved.append(modes)

    def _start(self, modes: tuple[int, ...], member: int) -> Array:
        """The design point of the mode that is least likely to fail."""
        rare = [self.own_region(mode, member) for mode in modes if self.modes[mode].beta[member] > 0]
        return max(rare, key=lambda region: region.distance).point if rare else np.zeros(self._size)


def _nearest_common_point(betas: Array, alphas: Array) -> Array | None:
    """Its multipliers, by Lawson and Hanson's least distance programming; None if there is none in reach."""
    target = np.append(np.zeros(len(alphas)), 1.0)
    solution, residual = scipy.optimize.nnls(np.vstack([alphas, betas]), target)
    # The residual is 1 / sqrt(1 + distance²).
    return solution / residual**2 if residual > 1 / FARTHEST else None
