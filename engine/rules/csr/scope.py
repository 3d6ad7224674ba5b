"""The ships that the CSR covers. In its clauses, 5/1 stands for Part 1, Chapter 5, Section 1."""

from engine.rules import iacs
from engine.ship import Ship

NAME = "CSR"
SHORTEST = {"tanker": 150, "bulk": 90}  # m of freeboard length (1/1 [1])
LONGEST = 500
ULTIMATE_FROM = 150  # m of freeboard length; also for residual strength and flooding


def freeboard_length(ship: Ship) -> float:
    """L_LL. The rule length stands in for it, and a ship without either counts as a long one."""
    return ship.freeboard_length or ship.length or ULTIMATE_FROM


def is_long_enough(ship: Ship) -> bool:
    return freeboard_length(ship) >= SHORTEST.get(ship.kind, min(SHORTEST.values()))


def is_flooded_checked(ship: Ship) -> bool:
    return ship.kind == "bulk" and freeboard_length(ship) >= ULTIMATE_FROM


def ranges(ship: Ship) -> list[iacs.Range]:
    """1/1 [1] and 1/2 [3.2.1]."""
    shortest = SHORTEST.get(ship.kind, min(SHORTEST.values()))
    return [
        iacs.Range("the freeboard length", freeboard_length(ship), shortest, None, "length"),
        iacs.Range("L", ship.particular("length"), None, 350, "length"),
        *iacs.usual_proportions(ship),
    ]
