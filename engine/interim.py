"""Points that a long study has found so far, for a caller that draws them while it waits."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from engine.errors import Progress

# What a point belongs to.
SAMPLING, SWEEP, MOMENT_BY_AGE, INDEX_BY_AGE, SIZING = "sampling", "sweep", "moment", "index", "sizing"


class Point(NamedTuple):
    trend: str
    series: str
    x: float
    y: float


Show: TypeAlias = Callable[[Point], None]


@dataclass(frozen=True)
class Watched:
    """A progress callback that also takes points. A part of it does not, so inner studies stay silent."""

    progress: Progress
    show: Show

    def __call__(self, fraction: float) -> None:
        self.progress(fraction)


def show_for(progress: Progress) -> Show:
    return progress.show if isinstance(progress, Watched) else lambda point: None
