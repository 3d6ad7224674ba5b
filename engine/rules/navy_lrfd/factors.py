"""The partial factors of Ayyub et al., hull girder LRFD."""

from dataclasses import dataclass, field
from typing import NamedTuple

from engine.errors import require_between
from engine.ship import Ship, ShipType
from engine.strength.closed_forms import KnockDown


class LrfdFactors(NamedTuple):
    """Nominal factors. `strength` follows Eqs. 29 to 32; `interaction` the four rows under them."""

    strength: tuple[float, ...]
    interaction: tuple[float, ...]
    still_water: float
    wave: float
    whipping: float
    wave_and_whipping: float


# Tables 9 and 10, by target index.
LRFD_FACTORS = {
    #                φ, Eqs. 29 to 32          φ, interaction            γ_S   γ_W   γ_D   γ_WD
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


@dataclass(frozen=True, kw_only=True)
class NavyFactors:
    lrfd_target: float | None = None
    k_w: float = 1.0
    knock_down: KnockDown = field(default_factory=KnockDown)
    own: OwnFactors = field(default_factory=OwnFactors)

    def target_for(self, ship: Ship) -> float:
        return self.lrfd_target or target_range(ship)[0]


def target_range(ship: Ship) -> tuple[float, float]:
    """The lifetime indices that the paper suggests for the type (Table 11)."""
    return (4.5, 6.0) if ship.kind == ShipType.NAVAL else (4.0, 5.5)
