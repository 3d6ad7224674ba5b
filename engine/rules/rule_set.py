"""The one interface through which a rule set gives its scope, loads, factors and checks."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from engine.loads.design import LoadRule
from engine.rules.check import Check
from engine.rules.girder import Girder
from engine.ship import Ship


@dataclass(frozen=True)
class CheckGroup:
    """Checks that the user switches on and off together. `make` takes the rule set's own factors."""

    key: str
    title: str
    make: Callable[[Girder, Any], Iterable[Check]]


class RuleSet(ABC):
    key: str
    factors: type  # a dataclass whose defaults are the rule's values
    groups: tuple[CheckGroup, ...]
    loads: LoadRule

    @abstractmethod
    def is_meant_for(self, ship: Ship) -> bool:
        """Whether this is the usual rule set for such a ship."""

    @abstractmethod
    def usual_checks(self, ship: Ship) -> tuple[str, ...]:
        """Keys of the groups that are checked unless the user chooses others."""
