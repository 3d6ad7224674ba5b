"""The ships that UR S11 covers."""

from engine.rules.common import iacs
from engine.ship import Ship

NAME = "UR S11"
LENGTHS = (90, 500)


def ranges(ship: Ship) -> list[iacs.Range]:
    """S11.1."""
    return [iacs.Range("L", ship.particular("length"), *LENGTHS, "length"), *iacs.usual_proportions(ship)]
