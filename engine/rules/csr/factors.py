"""The CSR's factors and extents of damage."""

from dataclasses import dataclass, field

from engine.errors import require_between
from engine.rules.common.elastic import ElasticFactors
from engine.rules.common.iacs import StillWaterFactor
from engine.ship import Notation, Ship, ShipType
from engine.units import Metres

EMPTY_HOLD_FACTOR = 1.25  # γ_DB of a BC-A (5/2 [2.1.1])
REV2_WAVE_FACTORS = (1.05, 1.15)  # proposed in JMSE 2024, 12, 642 for scenarios A and B


@dataclass(frozen=True)
class DamageRules:
    """The CSR's residual strength. Extents are shares of the depth or the breadth.

    `days` is our own choice, for the damaged ship's index.
    """

    single_side_height: float = 0.75
    double_side_height: float = 0.60
    collision_penetration: float = 1 / 16
    grounding_width: float = 0.60
    grounding_height: Metres | None = None
    gamma_s: float = 1.1
    gamma_w: float = 0.67
    c_na_collision: float = 1.1
    c_na_grounding: float = 1.0
    days: float = 90.0

    def __post_init__(self) -> None:
        for name in ("single_side_height", "double_side_height", "collision_penetration", "grounding_width"):
            require_between(getattr(self, name), 0.001, 1, name)
        for name in ("gamma_s", "gamma_w", "c_na_collision", "c_na_grounding"):
            require_between(getattr(self, name), 0.1, 10, name)
        require_between(self.grounding_height, 0.01, 50, "grounding_height", "m")
        require_between(self.days, 1, 365, "days")

    def grounding_height_for(self, ship: Ship) -> float:
        if self.grounding_height:
            return self.grounding_height
        divisor = 20 if ship.kind == ShipType.BULK else 15
        return min(ship.particular("breadth") / divisor, 2.0)


@dataclass(frozen=True, kw_only=True)
class CsrFactors(ElasticFactors, StillWaterFactor):
    """Where `gamma_db` is None, the ship's type decides."""

    gamma_w_a: float = 1.2
    gamma_w_b: float = 1.3
    rev2_proposal: bool = False
    f_beta: float = 1.05
    gamma_m: float = 1.1
    gamma_db: float | None = None
    damage: DamageRules = field(default_factory=DamageRules)

    @property
    def csr_wave_factors(self) -> tuple[float, float]:
        """γ_W of scenarios A and B."""
        return REV2_WAVE_FACTORS if self.rev2_proposal else (self.gamma_w_a, self.gamma_w_b)

    def double_bottom_factor(self, ship: Ship, direction: str) -> float:
        if direction == "sagging":
            return 1.0
        if self.gamma_db:
            return self.gamma_db
        has_empty_holds = ship.empty_holds or ship.notation not in (Notation.BC_B, Notation.BC_C)
        return EMPTY_HOLD_FACTOR if ship.kind == ShipType.BULK and has_empty_holds else 1.1
