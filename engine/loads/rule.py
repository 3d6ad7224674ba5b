"""What the loads ask of a rule set."""

from abc import ABC, abstractmethod

from engine.loads.envelope import Condition
from engine.ship import Ship
from engine.units import Array


class LoadRule(ABC):
    """Moments are magnitudes amidships; shares spread them along x/L."""

    key: str
    title: str

    @abstractmethod
    def wave_moment(self, ship: Ship, direction: str) -> float: ...

    @abstractmethod
    def wave_share(self, direction: str, position: float | Array) -> Array: ...

    @abstractmethod
    def wave_shear(self, ship: Ship, sense: str, position: float) -> float:
        """The wave shear force of one sign at x/L, as a magnitude."""

    @abstractmethod
    def stand_in(self, ship: Ship, direction: str, position: float) -> float:
        """A still-water moment to work with until the user gives one."""

    def floor(self, ship: Ship, sense: str, position: float) -> float | None:
        """The least seagoing still-water load that the rule accepts, if it sets one."""
        return None

    def corrects_shear(self, ship: Ship) -> bool:
        """Whether a loading condition's shear force takes a correction, which may lessen it."""
        return False

    def service_conditions(self, ship: Ship) -> tuple[Condition, ...]:
        return (Condition.SEAGOING,)

    def floor_in(
        self, condition: Condition, ship: Ship, sense: str, position: float, seagoing: float
    ) -> float:
        """The least load in harbour or flooded, given the permissible seagoing one."""
        return seagoing

    @abstractmethod
    def horizontal_moment(self, ship: Ship) -> float: ...

    @abstractmethod
    def horizontal_share(self, position: float) -> float: ...

    @abstractmethod
    def warnings(self, ship: Ship) -> tuple[str, ...]:
        """Where the ship lies outside the formulas' range, or a particular was assumed."""

    def __repr__(self) -> str:
        # It goes into the fingerprint of a task, which must be the same in every run.
        return self.key
