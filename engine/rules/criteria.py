"""The factors and limits of the checks, apart from their mechanics."""

from dataclasses import dataclass, field, fields
from typing import NamedTuple

from engine.errors import require, require_between, require_choice
from engine.ship import Ship
from engine.strength.closed_forms import KnockDown
from engine.units import Metres

CHECK_SETS = {
    "modulus": "Section modulus and inertia",
    "stress": "Bending stress",
    "csr": "CSR ultimate strength",
    "s11a": "S11A ultimate strength",
    "lrfd_elastic": "Navy LRFD on c Fy Z",
    "lrfd_ultimate": "Navy LRFD on Mu",
    "lrfd_interaction": "Navy LRFD, combined bending",
    "residual": "CSR residual strength",
    "own": "Own calibrated factors",
}
_USUAL_SETS = {
    "container": ("s11a",),
    "naval": ("lrfd_elastic", "lrfd_ultimate"),
}
REV2_WAVE_FACTORS = (1.05, 1.15)


class LrfdFactors(NamedTuple):
    """Nominal factors. `strength` follows Eqs. 29 to 32; `interaction` the four rows under them."""

    strength: tuple[float, ...]
    interaction: tuple[float, ...]
    still_water: float
    wave: float
    whipping: float
    wave_and_whipping: float


# Ayyub et al., hull girder LRFD, Tables 9 and 10, by target index.
LRFD_FACTORS = {
    4.0: LrfdFactors((0.52, 0.60, 0.66, 0.74), (0.50, 0.58, 0.63, 0.72), 1.05, 1.70, 1.10, 1.55),
    4.5: LrfdFactors((0.47, 0.56, 0.61, 0.72), (0.45, 0.54, 0.59, 0.69), 1.05, 1.90, 1.10, 1.60),
    5.0: LrfdFactors((0.42, 0.52, 0.56, 0.68), (0.39, 0.50, 0.53, 0.66), 1.05, 2.05, 1.10, 1.63),
    5.5: LrfdFactors((0.34, 0.46, 0.40, 0.66), (0.35, 0.45, 0.38, 0.63), 1.05, 2.30, 1.10, 1.66),
    6.0: LrfdFactors((0.30, 0.42, 0.37, 0.58), (0.31, 0.39, 0.36, 0.56), 1.05, 2.50, 1.10, 1.70),
}


@dataclass(frozen=True)
class OwnFactors:
    """Nominal factors on Mu, Msw, Mw and Md. They start as the paper's example for an index of 4."""

    strength: float = 0.48
    still_water: float = 1.04
    wave: float = 1.22
    whipping: float = 1.17
    source: str = "Hull girder LRFD, Eq. 34"

    def __post_init__(self) -> None:
        for name in ("strength", "still_water", "wave", "whipping"):
            require_between(getattr(self, name), 0.01 if name == "strength" else 0, 20, name)


@dataclass(frozen=True)
class DamageRules:
    """The CSR's residual strength. Extents are shares of the depth or the breadth.

    The extents and the two load factors are unconfirmed. `days` is our own choice.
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
        return self.grounding_height or min(
            ship.particular("breadth") / (20 if ship.kind == "bulk" else 15), 2.0
        )


@dataclass(frozen=True)
class Criteria:
    """Where a value is None, the ship's type decides."""

    sets: tuple[str, ...] | None = None
    permissible_stress: float = 175.0
    net_minimum: float = 0.9
    gamma_s: float = 1.0
    gamma_w_a: float = 1.2
    gamma_w_b: float = 1.3
    rev2_proposal: bool = False
    f_beta: float = 1.05
    gamma_m: float = 1.1
    gamma_db: float | None = None
    s11a_gamma_w: float = 1.2
    s11a_gamma_m: float = 1.05
    s11a_gamma_db: float = 1.15
    lrfd_target: float | None = None
    k_w: float = 1.0
    knock_down: KnockDown = field(default_factory=KnockDown)
    own: OwnFactors = field(default_factory=OwnFactors)
    damage: DamageRules = field(default_factory=DamageRules)

    def __post_init__(self) -> None:
        for name in self.sets or ():
            require_choice(name, CHECK_SETS, "check")
        require(
            self.lrfd_target in (None, *LRFD_FACTORS),
            "The LRFD factors are for 4, 4.5, 5, 5.5 and 6.",
            "lrfd_target",
        )
        for each in fields(self):
            if each.type in (float, float | None):
                require_between(
                    getattr(self, each.name),
                    0.1,
                    1000 if each.name == "permissible_stress" else 10,
                    each.name,
                )

    def sets_for(self, ship: Ship) -> tuple[str, ...]:
        return _USUAL_SETS.get(ship.kind, ("modulus", "stress", "csr")) if self.sets is None else self.sets

    def target_for(self, ship: Ship) -> float:
        """The lowest of the paper's range for the type (Table 11)."""
        return self.lrfd_target or (4.5 if ship.kind == "naval" else 4.0)

    @property
    def csr_wave_factors(self) -> tuple[float, float]:
        return REV2_WAVE_FACTORS if self.rev2_proposal else (self.gamma_w_a, self.gamma_w_b)

    def double_bottom_factor(self, ship: Ship, direction: str) -> float:
        return (
            1.0
            if direction == "sagging"
            else self.gamma_db or (1.25 if ship.kind == "bulk" and ship.empty_holds else 1.1)
        )
