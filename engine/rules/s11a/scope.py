"""The ships and sections that UR S11A covers (S11A.1.1, 1.2)."""

from engine.rules.common import iacs
from engine.ship import Ship

NAME = "UR S11A"
LENGTHS = (90, 500)
COVERED_PART = (0.2, 0.75)  # x/L
ULTIMATE_FROM = 150  # m
WHIPPING_FROM = 32.26  # m of breadth


def ranges(ship: Ship) -> list[iacs.Range]:
    length = ship.particular("length")
    breadth = ship.particular("breadth")
    return [
        iacs.Range("L", length, *LENGTHS, "length"),
        iacs.Range("L/B", length / breadth, 5, 9, "breadth"),
        iacs.Range("B/T", breadth / ship.particular("draught"), 2, 6, "draught"),
        iacs.Range(
            "the block coefficient", ship.particular("block_coefficient"), 0.55, 0.9, "block_coefficient"
        ),
    ]


def covers(position: float) -> bool:
    return COVERED_PART[0] - 1e-9 <= position <= COVERED_PART[1] + 1e-9
