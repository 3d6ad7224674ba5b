"""The one interface through which a rule set gives its scope, loads, factors and checks."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

from engine.loads.rule import LoadRule
from engine.open_items import NotChecked, OpenItem
from engine.rules.check import Check
from engine.rules.common.exposure import CorrosionTable
from engine.rules.hull_girder import HullGirder
from engine.rules.survey import Survey
from engine.section.profiles import Profile
from engine.ship import Ship
from engine.units import Metres

Finding: TypeAlias = Check | Survey | OpenItem | NotChecked
Findings: TypeAlias = Iterator[Finding]


@dataclass(frozen=True)
class CheckGroup:
    """Checks that the user switches on and off together.

    `make` takes the rule set's factors. Beside the checks it gives a gap for each input that they lack,
    and a survey of the parts behind any checks that sum many up.
    A `slow` group takes many collapse analyses, and its utilisations go with the ultimate moment.
    """

    key: str
    title: str
    make: Callable[[HullGirder, Any], Iterable[Finding]]
    slow: bool = False


class LeastThickness(NamedTuple):
    """The least gross thickness of a strake's plate, and of the web and flange of its longitudinals."""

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
    def demands(self, ship: Ship, chosen: Collection[str] = ()) -> tuple[str, ...]:
        """Keys of the groups that decide the verdict. `chosen` picks among any that are alternatives."""

    @abstractmethod
    def gaps(self, girder: HullGirder) -> Iterable[OpenItem]:
        """Where the ship, the section or the loads lie outside the rule, whatever the checks."""

    @abstractmethod
    def not_checked(self, ship: Ship, factors: Any) -> tuple[str, ...]:
        """What the rule asks of the hull and Midship does not check."""

    def corrosion_table(self, ship: Ship) -> CorrosionTable | None:
        """The one of `corrosion_tables` for this ship. None if the rule has no additions of its own."""
        return self.corrosion_tables[0] if self.corrosion_tables else None

    def least_thicknesses(self, girder: HullGirder) -> tuple[LeastThickness, ...]:
        """For each strake, what no design may go below, whatever its loads."""
        return (LeastThickness(),) * len(girder.section.strakes)

    def covers(self, position: float) -> bool:
        """Whether the rule reaches this x/L."""
        return True

    def scope_gaps(self, ship: Ship) -> Iterable[OpenItem]:
        """What leaves it open whether the ship comes under this rule set, whichever is in force."""
        return ()

    def ship_gaps(self, ship: Ship, positions: Collection[float]) -> Iterable[OpenItem]:
        """What the sections at these x/L leave unchecked between them."""
        return ()

    def unconfirmed(self, ship: Ship) -> tuple[str, ...]:
        """Values and readings that the rule's text, as far as it was at hand, does not settle."""
        return ()

    def __repr__(self) -> str:
        return self.key


def eased_factors(
    used: object, rule: object, *, at_least: Mapping[str, str], at_most: Mapping[str, str] | None = None
) -> Iterator[OpenItem]:
    """A gap for each factor that is kinder than the rule's. The mappings go from attribute to symbol."""
    for names, sign in ((at_least, 1), (at_most or {}, -1)):
        for name, symbol in names.items():
            yield from eased(symbol, name, getattr(used, name), getattr(rule, name), safer=sign)


def eased(symbol: str, field: str, used: float, rule: float, *, safer: int = 1) -> Iterator[OpenItem]:
    """`safer` is 1 where a greater value is on the safe side, and -1 where a smaller one is."""
    if safer * (rule - used) > 1e-9:
        yield OpenItem(f"{symbol} is {used:g}, which is kinder than the rule's {rule:g}.", field)
