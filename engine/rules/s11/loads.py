"""The wave loads of UR S11 (S11.2.2)."""

from engine.rules.common import iacs
from engine.rules.s11.scope import NAME, ranges
from engine.ship import Ship, ShipType


class S11Loads(iacs.IacsLoads):
    key = "S11"
    title = NAME

    def wave_moment(self, ship: Ship, direction: str) -> float:
        """S11.2.2.1."""
        if direction == "hogging":
            return iacs.hogging_wave_moment(ship)
        return 0.11 * iacs.moment_basis(ship) * (iacs.block_coefficient(ship) + 0.7)

    def wave_shear(self, ship: Ship, sense: str, position: float) -> float:
        """S11.2.2.2."""
        block = iacs.block_coefficient(ship)
        hog_over_sag = 190 * block / (110 * (block + 0.7))
        if sense == "shear_positive":
            share = iacs.shear_share(position, aft=0.92 * hog_over_sag, forward=1.0)
        else:
            share = iacs.shear_share(position, aft=0.92, forward=hog_over_sag)
        return 0.3 * share * iacs.moment_basis(ship) / ship.particular("length") * (block + 0.7)

    def corrects_shear(self, ship: Ship) -> bool:
        """The society's own, for alternate loading."""
        return ship.kind == ShipType.BULK

    def warnings(self, ship: Ship) -> tuple[str, ...]:
        found = iacs.outside_ranges(NAME, ranges(ship))
        if ship.kind in ("container", "naval"):
            found.append(f"{NAME} is used outside its range: it covers merchant ships but container ships.")
        return tuple(found)
