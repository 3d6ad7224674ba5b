"""What every reliability method returns."""

from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from engine.units import Array

CONVERGED = "converged"
METHOD_NAMES = {
    "form": "FORM",
    "sorm": "SORM",
    "mc": "Monte Carlo",
    "importance": "Importance sampling",
    "subset": "Subset simulation",
}


@dataclass(frozen=True)
class Coordinate:
    """One variable at the design point. `alpha` is positive for a strength and negative for a load."""

    name: str
    group: str
    mean: float
    value: float
    alpha: float


@dataclass(frozen=True, eq=False)
class Reliability:
    """`beta` and `pf` are None unless `status` is "converged"; otherwise the status gives the reason.

    Sampling gives `cov` and a 95 % `interval` for pf, which is a bound if no sample failed. `trace`
    has a row for each iteration of FORM (index, distance from the surface, distance from alignment)
    or each round of sampling (evaluations, pf, and its interval).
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
