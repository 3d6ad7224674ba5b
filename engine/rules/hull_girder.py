"""A section in its ship under its loads: what every check and reliability model starts from."""

from dataclasses import dataclass
from functools import cached_property

from engine.fe.settings import FeSettings
from engine.keeping import kept
from engine.loads.design import LoadSettings
from engine.loads.envelope import SIGNS
from engine.loads.rule import LoadRule
from engine.loads.ship_loads import SectionLoads, ShipLoads
from engine.rules.extents import Extent
from engine.section.members import Members, members_of
from engine.section.strakes import Section
from engine.ship import Ship
from engine.strength.capacity import Capacity, capacity_of


@dataclass(frozen=True)
class HullGirder:
    ship: Ship
    section: Section
    torsion: str
    settings: LoadSettings
    rule: LoadRule
    finite_elements: FeSettings | None = None  # for the reliability model alone; no check reads it
    stands_for: Extent | None = None

    @cached_property
    def capacity(self) -> Capacity:
        return capacity_of(self.section, self.torsion)

    @cached_property
    def ship_loads(self) -> ShipLoads:
        return self.loads_under(self.rule)

    @property
    def extent(self) -> Extent:
        return self.stands_for or Extent(self.section.position, self.section.position)

    @property
    def members(self) -> Members:
        return members_of(self.section.arrangement)

    @kept
    def loads_under(self, rule: LoadRule) -> ShipLoads:
        return ShipLoads(self.ship, self.settings, rule)

    @cached_property
    def _seagoing(self) -> dict[str, SectionLoads]:
        return {direction: self.ship_loads.at(self.section.position, direction) for direction in SIGNS}

    def loads(self, direction: str) -> SectionLoads:
        return self._seagoing[direction]

    @property
    def horizontal_load(self) -> float:
        return self.ship_loads.horizontal_moment(self.section.position)
