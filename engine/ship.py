"""A ship's main particulars."""

from dataclasses import dataclass
from enum import StrEnum

from engine.errors import InputError, require, require_between, require_choice
from engine.units import CubicMetres, Metres


class ShipType(StrEnum):
    TANKER = "tanker"
    BULK = "bulk"
    CONTAINER = "container"
    NAVAL = "naval"
    OTHER = "other"


class Notation(StrEnum):
    """Of a bulk carrier (CSR 1/1 [3.2])."""

    BC_A = "BC-A"
    BC_B = "BC-B"
    BC_C = "BC-C"


NOTATIONS = tuple(each.value for each in Notation)
SHIP_TYPES = tuple(each.value for each in ShipType)
MAIN_PARTICULARS = ("length", "breadth", "depth", "draught", "block_coefficient")


@dataclass(frozen=True)
class Ship:
    """Particulars may be missing until a calculation needs them. `length` is the rule length.

    Frame 0 lies `frame_zero` forward of the aft end of the rule length. A tanker has two cargo tanks
    abreast, unless `three_tanks_volume` gives that of a centre tank and both its wing tanks.
    A `notation` that is not given counts as BC-A, and the cargo as `heated`: both are on the safe side.
    """

    name: str = "New ship"
    kind: str = "other"
    length: Metres | None = None
    breadth: Metres | None = None
    depth: Metres | None = None
    draught: Metres | None = None
    block_coefficient: float | None = None
    waterplane_coefficient: float | None = None
    bow_flare: float | None = None
    double_side: bool = False
    empty_holds: bool = False
    notes: str = ""
    freeboard_length: Metres | None = None
    frame_spacing: Metres | None = None
    frame_zero: Metres = 0.0
    cargo_tank_length: Metres | None = None
    three_tanks_volume: CubicMetres | None = None
    notation: str = ""
    heated: bool | None = None

    def __post_init__(self) -> None:
        require_choice(self.kind, SHIP_TYPES, "ship_type")
        if self.notation:
            require_choice(self.notation, NOTATIONS, "notation")
        require_between(self.length, 1, 600, "length", "m")
        require_between(self.breadth, 0.1, 200, "breadth", "m")
        require_between(self.depth, 0.1, 100, "depth", "m")
        require_between(self.draught, 0.05, 50, "draught", "m")
        require_between(self.block_coefficient, 0.2, 1, "block_coefficient")
        require_between(self.waterplane_coefficient, 0.3, 1, "waterplane_coefficient")
        require_between(self.bow_flare, 0, 20, "bow_flare")
        require_between(self.freeboard_length, 1, 600, "freeboard_length", "m")
        require_between(self.frame_spacing, 0.05, 20, "frame_spacing", "m")
        require_between(self.frame_zero, -100, 600, "frame_zero", "m")
        require_between(self.cargo_tank_length, 1, 200, "cargo_tank_length", "m")
        require_between(self.three_tanks_volume, 1, 1e6, "three_tanks_volume", "m³")

    def particular(self, name: str) -> float:
        """A main particular that a calculation needs."""
        value = getattr(self, name)
        if value is None:
            raise InputError(f"The ship's {name.replace('_', ' ')} is missing.", name)
        self.check_proportions()
        return float(value)

    def check_proportions(self) -> None:
        # Not checked on entry, so that particulars can be changed one at a time.
        if self.draught and self.depth:
            require(self.draught <= self.depth, "The draught is greater than the depth.", "draught")
        if self.breadth and self.length:
            require(self.breadth < self.length, "The breadth is not less than the length.", "breadth")
