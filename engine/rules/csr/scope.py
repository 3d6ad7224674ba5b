"""The ships that the CSR covers. In its clauses, 5/1 stands for Part 1, Chapter 5, Section 1."""

from collections.abc import Iterator

from engine.open_items import OpenItem
from engine.rules.common import iacs
from engine.ship import Ship, ShipType

NAME = "CSR"
SHORTEST = {"tanker": 150, "bulk": 90}  # m of freeboard length (1/1 [1])
ULTIMATE_FROM = 150  # m of freeboard length; also for residual strength and flooding


def freeboard_length(ship: Ship) -> float:
    """L_LL. The rule length stands in for it, and a ship without either counts as a long one."""
    return ship.freeboard_length or ship.length or ULTIMATE_FROM


def is_long_enough(ship: Ship) -> bool:
    return freeboard_length(ship) >= SHORTEST.get(ship.kind, min(SHORTEST.values()))


def is_flooded_checked(ship: Ship) -> bool:
    return ship.kind == ShipType.BULK and freeboard_length(ship) >= ULTIMATE_FROM


def ranges(ship: Ship) -> list[iacs.Range]:
    """1/1 [1] and 1/2 [3.2.1]."""
    shortest = SHORTEST.get(ship.kind, min(SHORTEST.values()))
    return [
        iacs.Range("the freeboard length", freeboard_length(ship), shortest, None, "length"),
        iacs.Range("L", ship.particular("length"), None, 350, "length"),
        *iacs.usual_proportions(ship),
    ]


def type_items(ship: Ship) -> Iterator[OpenItem]:
    if ship.kind == ShipType.TANKER and not ship.double_side:
        yield OpenItem(
            "The CSR covers tankers with a double hull, and this one is not marked as such.", "double_side"
        )


def length_items(ship: Ship) -> Iterator[OpenItem]:
    """The freeboard length can be a few per cent more than the rule length, and so pass a threshold."""
    if ship.kind in SHORTEST and ship.length and ship.freeboard_length is None:
        for threshold in {SHORTEST[ship.kind], ULTIMATE_FROM}:
            if 0.95 * threshold <= ship.length < threshold:
                text = f"The CSR demands more from a freeboard length of {threshold} m, and none is given."
                yield OpenItem(text, "freeboard_length")
