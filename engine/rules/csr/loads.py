"""The CSR's hull girder loads."""

from engine.rules import iacs
from engine.rules.csr.scope import range_warnings
from engine.ship import Ship


class CsrLoads(iacs.IacsLoads):
    key = "CSR"
    gives_still_water = True

    def wave_moment(self, ship: Ship, direction: str) -> float:
        return iacs.csr_wave_moment(ship, direction)

    def warnings(self, ship: Ship) -> tuple[str, ...]:
        return range_warnings(ship)
