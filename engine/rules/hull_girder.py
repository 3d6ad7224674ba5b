"""A section in its ship under its loads: what every check and reliability model starts from."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

from engine.fe.settings import FeSettings
from engine.loads.design import LoadSettings
from engine.loads.envelope import Condition
from engine.loads.places import worst_places
from engine.loads.rule import LoadRule
from engine.loads.ship_loads import SectionLoads, ShipLoads, StillWaterLoad, ship_loads_of
from engine.open_items import OpenItem
from engine.rules.extents import Extent
from engine.section.idealising.section import idealised
from engine.section.members import Members, members_of
from engine.section.strakes import Section
from engine.ship import Ship
from engine.strength.capacity import Capacity, capacity_of


@dataclass(frozen=True)
class HullGirder:
    """Its loads are those at its `position`: the section's own, unless it was moved to another `place`.

    With `on_safe_side`, an input that is not given takes its safe value even where a check then fails.
    """

    ship: Ship
    section: Section
    torsion: str
    settings: LoadSettings
    rule: LoadRule
    finite_elements: FeSettings | None = None  # for the reliability model alone; no check reads it
    stands_for: Extent | None = None
    place: float | None = None
    on_safe_side: bool = False

    @cached_property
    def capacity(self) -> Capacity:
        return capacity_of(self.section, self.torsion)

    @property
    def members(self) -> Members:
        return members_of(idealised(self.section).arrangement)

    def as_calculated(self) -> "HullGirder":
        """With the idealised section, on which every requirement works."""
        return self if idealised(self.section) is self.section else self._idealised

    @cached_property
    def _idealised(self) -> "HullGirder":
        girder = replace(self, section=idealised(self.section))
        vars(girder)["capacity"] = self.capacity  # it is the same, and knows what was drawn
        return girder

    @property
    def position(self) -> float:
        return self.section.position if self.place is None else self.place

    @property
    def extent(self) -> Extent:
        return self.stands_for or Extent(self.position, self.position)

    @property
    def places(self) -> tuple[float, ...]:
        """Where in its stretch a check can be worst, and first its own place."""
        return worst_places(self.ship_loads, self.position, self.extent.aft, self.extent.forward)

    @cached_property
    def along(self) -> tuple["HullGirder", ...]:
        """This girder at each of its `places`."""
        moved = tuple(replace(self, place=place, stands_for=None) for place in self.places)
        for each in moved:
            vars(each).update(capacity=self.capacity)
        return moved

    def worst(self, severity: Callable[["HullGirder"], float]) -> "HullGirder":
        """At the place where this is greatest; of equals, the nearest to its own."""
        return max(self.along, key=lambda each: round(severity(each), 9))

    def loads_under(self, rule: LoadRule) -> ShipLoads:
        return ship_loads_of(self.settings, self.ship, rule)

    @cached_property
    def ship_loads(self) -> ShipLoads:
        return self.loads_under(self.rule)

    def loads(self, direction: str) -> SectionLoads:
        return self.ship_loads.at(self.position, direction)

    def still_water(self, condition: Condition, sense: str, rule: LoadRule | None = None) -> StillWaterLoad:
        return (self.loads_under(rule) if rule else self.ship_loads).permissible(
            condition, sense, self.position
        )

    def lacking(self, condition: Condition, sense: str, rule: LoadRule | None = None) -> tuple[OpenItem, ...]:
        """What that load lacks, at the first place of the stretch where it lacks anything."""
        return self.loads_under(rule or self.rule).lacking(condition, sense, self.places)

    @property
    def horizontal_load(self) -> float:
        return self.ship_loads.horizontal_moment(self.position)
