"""The wave loads of UR S11 (S11.2.2)."""

from engine.rules.common import iacs
from engine.rules.s11.scope import NAME, ranges
from engine.rules.working import Working
from engine.ship import Ship, ShipType


class S11Loads(iacs.IacsLoads):
    key = "S11"
    title = NAME
    moment_clause = "S11.2.2.1"
    shear_clause = "S11.2.2.2"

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

    def moment_steps(self, w: Working, ship: Ship, direction: str, position: float) -> str:
        iacs.basis_steps(w, ship, self.moment_clause)
        iacs.wave_share_steps(w, position)
        if direction == "hogging":
            return f"f_m * {iacs.HOGGING_FORMULA}"
        return "f_m * 0.11 * C_w * L**2 * B * (C_b + 0.7) / 1000"

    def shear_steps(self, w: Working, ship: Ship, sense: str, position: float) -> str:
        iacs.basis_steps(w, ship, self.moment_clause)
        hog_over_sag = "190 * C_b / (110 * (C_b + 0.7))"
        if sense == "shear_positive":
            iacs.shear_share_steps(w, position, aft=f"0.92 * {hog_over_sag}", forward="1")
        else:
            iacs.shear_share_steps(w, position, aft="0.92", forward=hog_over_sag)
        return "0.3 * f_q * C_w * L * B * (C_b + 0.7) / 1000"

    def corrects_shear(self, ship: Ship) -> bool:
        """The society's own, for alternate loading."""
        return ship.kind == ShipType.BULK

    def warnings(self, ship: Ship) -> tuple[str, ...]:
        found = iacs.outside_ranges(NAME, ranges(ship))
        if ship.kind in ("container", "naval"):
            found.append(f"{NAME} is used outside its range: it covers merchant ships but container ships.")
        return tuple(found)
