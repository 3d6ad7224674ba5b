"""The ships that the CSR covers."""

from engine.rules import iacs
from engine.ship import Ship

SHIP_TYPES = ("tanker", "bulk")


def range_warnings(ship: Ship) -> tuple[str, ...]:
    shortest = 150 if ship.kind == "tanker" else 90
    found = iacs.outside_ranges("The CSR", [iacs.Range("L", ship.particular("length"), shortest, 500)])
    if ship.kind not in SHIP_TYPES:
        found.append("The CSR is used outside its range: it covers tankers and bulk carriers.")
    return tuple(found)
