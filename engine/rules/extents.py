"""The stretch of the ship for which each section stands."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from engine.loads.envelope import SAME_PLACE
from engine.loads.ship_loads import MIDSHIP_PART, is_midship
from engine.section.strakes import Section


class Extent(NamedTuple):
    """As x/L. `is_set` says that the user gave an end of it."""

    aft: float
    forward: float
    is_set: bool = False

    @property
    def reaches_midship(self) -> bool:
        return self.aft <= MIDSHIP_PART[1] + 1e-9 and self.forward >= MIDSHIP_PART[0] - 1e-9

    @property
    def is_midship(self) -> bool:
        return is_midship(self.aft) and is_midship(self.forward)

    def __str__(self) -> str:
        return (
            f"{self.aft:.4g} L" if self.aft == self.forward else f"{self.aft:.4g} L to {self.forward:.4g} L"
        )


def extent_of(section: Section, positions: Collection[float]) -> Extent:
    """Unless it is set, the sections at these `positions` share the midship part, each up to half-way."""
    place = section.position
    aft = forward = place
    is_set = (section.extent_aft, section.extent_forward) != (None, None)
    if is_set and section.extent_aft == section.extent_forward:
        return Extent(place, place, is_set)
    if is_midship(place):
        sharing = [each for each in positions if is_midship(each)]
        aft = max(
            ((each + place) / 2 for each in sharing if each < place - SAME_PLACE), default=MIDSHIP_PART[0]
        )
        forward = min(
            ((each + place) / 2 for each in sharing if each > place + SAME_PLACE), default=MIDSHIP_PART[1]
        )
    if section.extent_aft is not None:
        aft = section.extent_aft
    if section.extent_forward is not None:
        forward = section.extent_forward
    return Extent(round(min(aft, place), 9), round(max(forward, place), 9), is_set)


def uncovered(extents: Iterable[Extent]) -> list[Extent]:
    """What these leave of the midship part."""
    reached, end = MIDSHIP_PART
    found = []
    for each in sorted(extents):
        if min(each.aft, end) > reached + SAME_PLACE:
            found.append(Extent(reached, min(each.aft, end)))
        reached = max(reached, each.forward)
    return [*found, Extent(reached, end)] if reached < end - SAME_PLACE else found
