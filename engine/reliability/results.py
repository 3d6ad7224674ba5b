"""What every reliability method returns."""

from collections import Counter
from dataclasses import dataclass, field, replace

import numpy as np

from engine.units import Array

CONVERGED = "converged"
NOT_CONVERGED = "not converged"
NO_FAILURE = (
    "no failure found: the limit state stays above zero, so failure is impossible or too remote to compute"
)
NO_SAFE_POINT = "no safe point found: the limit state stays below zero"
NEVER_BELOW_ZERO = (
    "no failure found: failure is below zero, and the limit state never goes below it. If a value of zero "
    "is meant as failure, take away the floor, as in R - S for max(R - S, 0)"
)
METHOD_NAMES = {
    "form": "FORM",
    "sorm": "SORM",
    "mc": "Monte Carlo",
    "importance": "Importance sampling",
    "subset": "Subset simulation",
}
_ADVICE = {
    "mc": "Try Monte Carlo, which needs no starting point.",
    "importance": "Try importance sampling, which samples where failure is likeliest.",
    "subset": "Try subset simulation, which needs no design point.",
}


@dataclass(frozen=True)
class Coordinate:
    """One variable at the design point. `alpha` is positive for a strength and negative for a load."""

    name: str
    group: str
    mean: float
    value: float
    alpha: float


@dataclass(frozen=True)
class ModeResult:
    """One failure mode of a system, taken alone. `beta` is None for a mode with no design point.

    `share` is its probability over the sum of all the modes', so the shares add up to one. Modes that
    must fail together divide the share of their joint failure. `correlations` are with each mode in turn.
    """

    name: str
    beta: float | None
    pf: float | None
    share: float
    coordinates: tuple[Coordinate, ...] = ()
    correlations: tuple[float, ...] = ()

    @property
    def design_point(self) -> dict[str, float]:
        return {coordinate.name: coordinate.value for coordinate in self.coordinates}


@dataclass(frozen=True, eq=False)
class Reliability:
    """`beta` and `pf` are None unless `status` is "converged"; otherwise the status gives the reason.

    Sampling gives `cov` and a 95 % `interval` for pf, which is a bound if no sample failed. `trace`
    has a row for each iteration of FORM (index, distance from the surface, distance from alignment)
    or each round of sampling (evaluations, pf, and its interval).

    For a system, `beta` and `pf` are the system's, `modes` has each mode's own, and the design point is
    that of the likeliest way to fail. `advice` is the method to try next, as a key of METHOD_NAMES.
    """

    method: str
    status: str
    beta: float | None = None
    pf: float | None = None
    cov: float | None = None
    interval: tuple[float, ...] = ()
    evaluations: int = 0
    coordinates: tuple[Coordinate, ...] = ()
    trace: Array = field(default_factory=lambda: np.empty((0, 3)))
    warnings: tuple[str, ...] = ()
    advice: str = ""
    modes: tuple[ModeResult, ...] = ()
    cut_sets: tuple[tuple[int, ...], ...] = ()  # failure is where all the modes of any one set fail

    def advising(self, method: str) -> "Reliability":
        """With the method to try next, which the last warning puts in words."""
        kept = tuple(warning for warning in self.warnings if warning not in _ADVICE.values())
        return replace(self, advice=method, warnings=(*kept, _ADVICE[method]))

    @property
    def converged(self) -> bool:
        return self.status == CONVERGED

    @property
    def design_point(self) -> dict[str, float]:
        return {coordinate.name: coordinate.value for coordinate in self.coordinates}

    @property
    def alpha(self) -> dict[str, float]:
        return {coordinate.name: coordinate.alpha for coordinate in self.coordinates}

    @property
    def importance(self) -> dict[str, float]:
        return {coordinate.name: coordinate.alpha**2 for coordinate in self.coordinates}

    @property
    def group_importance(self) -> dict[str, float]:
        totals: Counter[str] = Counter()
        for coordinate in self.coordinates:
            totals[coordinate.group or coordinate.name] += coordinate.alpha**2  # type: ignore[assignment]
        return dict(totals)
