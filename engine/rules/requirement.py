"""What a rule demands of some members under some loads, and what evaluating that gives."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Flag, auto
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVar

import numpy as np

from engine.open_items import NotChecked, OpenItem
from engine.rules.check import Check, Kind
from engine.rules.hull_girder import HullGirder
from engine.section.members import Members, MemberType
from engine.ship import Ship
from engine.units import Array, Indices

Factors = TypeVar("Factors")
LoadSet = TypeVar("LoadSet")


class Reads(Flag):
    """What a requirement's utilisation depends on, beside the section as a whole."""

    MOMENTS = auto()
    SHEAR_FORCES = auto()
    OWN_SCANTLINGS = auto()  # so steel on the member itself is the cure
    CORROSION_ADDITIONS = auto()  # the rule's, on every strake
    RULE_CURVES = auto()  # of load shortening
    DAMAGE = auto()  # many collapse analyses, so it is slow; it goes with the ultimate moment
    FULL_LOAD = auto()  # the moment of that condition, rather than the permissible one
    LOADS = MOMENTS | SHEAR_FORCES


@dataclass(frozen=True, eq=False)
class MemberResults:
    """One check at many members: a utilisation for each of `indices`, or NaN where it is not made.

    `check_at` writes out the check at one place of these arrays, which is too slow to do for all.
    The worst of each strake is listed, or only of each failing strake and of all. `rank` says which
    that is, where the utilisation cannot. `listed_under` gives a member to another strake than its own.
    """

    name: str
    kind: Kind
    members: Members
    indices: Indices
    utilisation: Array
    check_at: Callable[[int], Check]
    lists_each_strake: bool = True
    rank: Array | None = None
    listed_under: Indices | None = None
    decides: bool = True

    @property
    def strakes(self) -> Indices:
        return self.members.strake[self.indices] if self.listed_under is None else self.listed_under

    def check(self, place: int) -> Check:
        check = self.check_at(place)
        return check if self.decides else replace(check, decides=False)

    def _rising(self) -> Indices:
        """The places that have a utilisation. Of twins, the one that was drawn comes after its image."""
        rank = self.utilisation if self.rank is None else self.rank
        rising = np.lexsort((~self.members.mirrored[self.indices], rank.round(12)))
        return rising[~np.isnan(self.utilisation[rising])]

    def worst_of_strakes(self) -> dict[int, int]:
        rising = self._rising()
        return dict(sorted(dict(zip(self.strakes[rising].tolist(), rising.tolist(), strict=True)).items()))

    def listed(self) -> list[Check]:
        places = list(self.worst_of_strakes().values())
        if not self.lists_each_strake:
            failing = [place for place in places if self.utilisation[place] > 1]
            places = list(dict.fromkeys([*self._rising()[-1:].tolist(), *failing]))
        return [self.check(place) for place in places]


class Exempt(NamedTuple):
    """`clause` says why the rule asks nothing of these members; without any, of all."""

    clause: str
    members: Indices | None = None


class LeftOpen(NamedTuple):
    """`item` says why these members are not checked; without any, why none is."""

    item: OpenItem
    members: Indices | None = None


# A bare check is one of the hull girder as a whole.
Finding: TypeAlias = Check | MemberResults | Exempt | LeftOpen | OpenItem | NotChecked
Findings: TypeAlias = Iterator[Finding]


def always(*load_sets: LoadSet) -> Callable[[Ship, object], Sequence[LoadSet]]:
    return lambda ship, factors: load_sets


@dataclass(frozen=True)
class Requirement(Generic[Factors, LoadSet]):
    """The verdict calls `evaluate` with each of the `load_sets`, and expects an answer for all `members`.

    One that takes no load, or all its load cases as one array, has the one load set None.
    """

    key: str
    title: str
    clause: str
    kind: Kind
    members: MemberType
    reads: Reads
    load_sets: Callable[[Ship, Factors], Sequence[LoadSet]]
    evaluate: Callable[[HullGirder, Factors, LoadSet], Iterable[Finding]]

    @property
    def is_local(self) -> bool:
        return Reads.OWN_SCANTLINGS in self.reads

    @property
    def is_minimum(self) -> bool:
        """A member's own proportions, which no load changes and which need no margin."""
        return self.is_local and not self.reads & Reads.LOADS


AnyRequirement: TypeAlias = Requirement[Any, Any]
