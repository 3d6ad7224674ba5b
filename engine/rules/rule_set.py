"""The one interface through which a rule set gives its scope, loads, factors and checks."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from engine.loads.rule import LoadRule
from engine.open_items import NotChecked, OpenItem
from engine.rules.common.exposure import CorrosionTable
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import AnyRequirement
from engine.section.profiles import Profile
from engine.section.strakes import Section
from engine.ship import Ship
from engine.units import Metres


class CheckGroup(NamedTuple):
    """Requirements that the user switches on and off together."""

    key: str
    title: str
    requirements: tuple[AnyRequirement, ...]


class Clause(NamedTuple):
    """A demand of the rule, and the keys of the requirements that answer it.

    One that has none lies outside Midship, and its `demand` is listed beside the verdict.
    """

    number: str
    demand: str
    requirements: tuple[str, ...] = ()
    applies: bool = True


class MinimumThickness(NamedTuple):
    """The minimum gross thickness of a strake's plate, and of the web and flange of its longitudinals."""

    plate: Metres = 0.0
    profile: Metres = 0.0

    def admits_plate(self, thickness: Metres) -> bool:
        return round(thickness, 9) >= self.plate

    def admits(self, profile: Profile | None) -> bool:
        return profile is None or round(profile.thinnest, 9) >= self.profile


class RuleSet(ABC):
    key: str
    title: str
    factors: type  # a dataclass whose defaults are the rule's values
    groups: tuple[CheckGroup, ...]
    loads: LoadRule
    torsion: str | None = None  # the edition of the tripping stress, if the rule prescribes one
    for_information: tuple[str, ...] = ()  # groups that are made by default, although not demanded
    corrosion_tables: tuple[CorrosionTable, ...] = ()

    @abstractmethod
    def is_meant_for(self, ship: Ship) -> bool:
        """Whether the ship's type and length choose this rule set."""

    @abstractmethod
    def clauses(self, ship: Ship, chosen: Collection[str] = ()) -> Sequence[Clause]:
        """All that the rule asks. The `chosen` groups pick among any clauses that are alternatives."""

    @abstractmethod
    def open_items(self, girder: HullGirder) -> Iterable[OpenItem | NotChecked]:
        """Where the ship, the section or the loads lie outside the rule, whatever the checks."""

    def demands(self, ship: Ship, chosen: Collection[str] = ()) -> tuple[str, ...]:
        """Keys of the groups that decide the verdict."""
        keys = {key for each in self.clauses(ship, chosen) if each.applies for key in each.requirements}
        return tuple(
            group.key for group in self.groups if any(each.key in keys for each in group.requirements)
        )

    def not_checked(self, ship: Ship) -> list[str]:
        return [each.demand for each in self.clauses(ship) if each.applies and not each.requirements]

    def corrosion_table(self, ship: Ship) -> CorrosionTable | None:
        """The one of `corrosion_tables` for this ship. None if the rule has no additions of its own."""
        return self.corrosion_tables[0] if self.corrosion_tables else None

    def minimum_thicknesses(self, girder: HullGirder) -> tuple[MinimumThickness, ...]:
        """For each strake, what no design may go below, whatever its loads."""
        return (MinimumThickness(),) * len(girder.section.strakes)

    def as_counted(self, section: Section) -> Section:
        """Without any steel that the rule leaves out of its checks."""
        return section

    def scope_items(self, ship: Ship) -> Iterable[OpenItem]:
        """What leaves it open whether the ship comes under this rule set, whichever is in force."""
        return ()

    def unconfirmed(self, ship: Ship) -> tuple[str, ...]:
        """Values and readings that the rule's text, as far as it was at hand, does not settle."""
        return ()

    def __repr__(self) -> str:
        return self.key


def eased_factors(
    used: object, rule: object, *, at_least: Mapping[str, str], at_most: Mapping[str, str] | None = None
) -> Iterator[OpenItem]:
    """An open item for each factor below the rule's demand. The mappings go from attribute to symbol."""
    for names, sign in ((at_least, 1), (at_most or {}, -1)):
        for name, symbol in names.items():
            yield from eased(symbol, name, getattr(used, name), getattr(rule, name), safer=sign)


def eased(symbol: str, field: str, used: float, rule: float, *, safer: int = 1) -> Iterator[OpenItem]:
    """`safer` is 1 where a greater value is on the safe side, and -1 where a smaller one is."""
    if safer * (rule - used) > 1e-9:
        yield OpenItem(f"{symbol} is {used:g}, which is less conservative than the rule's {rule:g}.", field)
