"""One check made at many parts of a section, such as the buckling of every panel."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from engine.rules.check import Check
from engine.section.geometry.topology import Plate, Stretch
from engine.units import Array


class Part(NamedTuple):
    """Some plating; or a longitudinal, with its `foot` on a plate at a distance along it.

    Plates are numbered as in `Elements.plates`. `strake` is the row under which the part is summed up.
    """

    strake: int
    stretches: tuple[Stretch, ...] = ()
    foot: tuple[int, float] | None = None


@dataclass(frozen=True, eq=False)
class Survey:
    """`utilisation` has each part's worst, or NaN where the rule's formulas do not cover the part.

    `check_at` writes one covered part's check out in full, which is too slow to do for all.
    """

    name: str
    kind: str
    plates: Sequence[Plate]
    parts: Sequence[Part]
    utilisation: Array
    check_at: Callable[[int], Check]
    decides: bool = True

    def check(self, index: int) -> Check:
        return replace(self.check_at(index), decides=self.decides)

    def by_strake(self) -> Iterator[Check]:
        """The worst check of each strake that has a covered part, in the order of the strakes."""
        worst: dict[int, int] = {}
        rising = np.argsort(self.utilisation, kind="stable")
        for index in rising[~np.isnan(self.utilisation[rising])].tolist():
            worst[self.parts[index].strake] = index
        return (self.check_at(worst[strake]) for strake in sorted(worst))
