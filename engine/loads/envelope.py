"""Permissible still-water moments and shear forces along the ship, as a loading manual gives them."""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from engine.errors import InputError, require, require_between
from engine.keeping import kept
from engine.open_items import OpenItem
from engine.ship import Ship
from engine.units import Array, Force, Metres, Moment

# Each sense of load is held as a magnitude. Its sign is for plots: hogging is positive, and so is the
# shear force under a net downward load aft of the section.
SIGNS = {"hogging": 1, "sagging": -1}
SHEAR_SIGNS = {"shear_positive": 1, "shear_negative": -1}
SENSE_NAMES = {
    "hogging": "hogging moment",
    "sagging": "sagging moment",
    "shear_positive": "positive shear force",
    "shear_negative": "negative shear force",
}
MAX_LOAD = 1e6
MAX_ENVELOPE_ROWS = 1000
# The ways to place a row, each overruling those after it.
PLACE_LIMITS = {"position": (-0.2, 1.2), "x": (-100.0, 700.0), "frame": (-1000.0, 10_000.0)}
SAME_PLACE = 1e-6  # of the length


class Condition(StrEnum):
    """A service condition."""

    SEAGOING = "seagoing"
    HARBOUR = "harbour"
    FLOODED = "flooded"


# The field of the load settings that holds each one's envelope.
ENVELOPE_FIELDS = {
    Condition.SEAGOING: "envelope",
    Condition.HARBOUR: "harbour_envelope",
    Condition.FLOODED: "flooded_envelope",
}


def require_magnitudes(record: object, *names: str) -> None:
    for name in names:
        value = getattr(record, name)
        is_shear = "shear" in name
        message = (
            f"Give the {'force' if is_shear else 'moment'} as a magnitude: the column says its direction."
        )
        if name in ("sagging", "still_water_sagging"):
            message += " For a ship that never sags, give its least hogging moment instead."
        if name == "least_hogging":
            message = "A least hogging moment below zero is a sagging moment: give it as that."
        require((value or 0) >= 0, message, name)
        require_between(value, 0, MAX_LOAD, name, "MN" if is_shear else "MNm")


def require_sound_least_hogging(least: float | None, hogging: float | None, sagging: float | None) -> None:
    if least is None:
        return
    require(
        not sagging, "A ship with a least hogging moment never sags: give one or the other.", "least_hogging"
    )
    is_least = hogging is None or least <= hogging
    require(is_least, "The least hogging moment is above the greatest.", "least_hogging")


@dataclass(frozen=True)
class EnvelopePoint:
    """One row of an envelope. It stands at `position` (x/L), else at `x`, else at its `frame`.

    `x` runs forward from the aft end of the rule length. Loads are magnitudes. `least_hogging` takes
    the place of `sagging` where the ship always hogs.
    """

    position: float | None = None
    hogging: Moment | None = None
    sagging: Moment | None = None
    shear_positive: Force | None = None
    shear_negative: Force | None = None
    least_hogging: Moment | None = None
    x: Metres | None = None
    frame: float | None = None

    def __post_init__(self) -> None:
        is_placed = (self.position, self.x, self.frame) != (None, None, None)
        require(is_placed, "The row needs a place: x/L, x or a frame number.", "position")
        require_between(self.position, *PLACE_LIMITS["position"], "position")
        require_between(self.x, *PLACE_LIMITS["x"], "x", "m")
        require_between(self.frame, *PLACE_LIMITS["frame"], "frame")
        require_magnitudes(self, *SENSE_NAMES, "least_hogging")
        require_sound_least_hogging(self.least_hogging, self.hogging, self.sagging)

    def load(self, sense: str) -> float | None:
        """A least hogging moment counts as a negative sagging one."""
        if sense == "sagging" and self.least_hogging is not None:
            return -self.least_hogging
        value: float | None = getattr(self, sense)
        return value

    @property
    def placed_by(self) -> str:
        return next(name for name in PLACE_LIMITS if getattr(self, name) is not None)


def _out_of_order(condition: Condition, aft: int, forward: int) -> InputError:
    row = f"Row {forward + 1} of the {condition} envelope"
    message = f"{row} does not lie forward of row {aft + 1}. List them from aft."
    return InputError(message, ENVELOPE_FIELDS[condition])


def rows_out_of_order(points: tuple[EnvelopePoint, ...]) -> list[tuple[int, int]]:
    """Pairs of rows, from 0, as far as the order can be told without the ship's length."""
    found = []
    last_placed_by: dict[str, int] = {}
    for row, point in enumerate(points):
        name = point.placed_by
        aft = last_placed_by.get(name)
        if aft is not None and getattr(points[aft], name) >= getattr(point, name):
            found.append((aft, row))
        last_placed_by[name] = row
    return found


def require_order(points: tuple[EnvelopePoint, ...], condition: Condition) -> None:
    message = f"An envelope may have at most {MAX_ENVELOPE_ROWS} rows."
    require(len(points) <= MAX_ENVELOPE_ROWS, message, ENVELOPE_FIELDS[condition])
    if pairs := rows_out_of_order(points):
        raise _out_of_order(condition, *pairs[0])


class Envelope:
    """The rows of one service condition, placed along a ship and joined by straight lines."""

    def __init__(self, ship: Ship, points: tuple[EnvelopePoint, ...], condition: Condition) -> None:
        self.points = points
        self.condition = condition
        self.field = ENVELOPE_FIELDS[condition]
        self.positions = np.array([self._position(ship, row) for row in range(len(points))])
        for row in np.flatnonzero(np.diff(self.positions) <= 0).tolist():
            raise _out_of_order(condition, row, row + 1)
        aftmost, foremost = PLACE_LIMITS["position"]
        for row in np.flatnonzero((self.positions < aftmost) | (self.positions > foremost)).tolist():
            place = f"Row {row + 1} of the {condition} envelope lies at x/L = {self.positions[row]:.3g}"
            message = f"{place}, outside the ship. x runs forward from the aft end of the rule length."
            raise InputError(message, self.field)

    def _position(self, ship: Ship, row: int) -> float:
        point = self.points[row]
        if point.position is not None:
            return point.position
        if point.x is not None:
            return point.x / ship.particular("length")
        if point.frame is None or ship.frame_spacing is None:
            message = f"Row {row + 1} of the {self.condition} envelope gives only a frame number."
            raise InputError(f"{message} Give its x, or the ship's frame spacing.", "frame_spacing")
        return (ship.frame_zero + point.frame * ship.frame_spacing) / ship.particular("length")

    @kept
    def filled_rows(self, sense: str) -> list[int]:
        return np.flatnonzero(~np.isnan(self.column(sense))).tolist()

    @kept
    def column(self, sense: str) -> Array:
        """NaN in an empty cell."""
        return np.array([point.load(sense) for point in self.points], dtype=float)

    def load(self, sense: str, position: float) -> float | None:
        """None beyond the rows that have such a load."""
        is_filled = ~np.isnan(self.column(sense))
        places = self.positions[is_filled]
        if not len(places) or not places[0] - SAME_PLACE <= position <= places[-1] + SAME_PLACE:
            return None
        return float(np.interp(position, places, self.column(sense)[is_filled]))

    def open_item(self, sense: str, position: float) -> OpenItem | None:
        """Why a column that has been begun does not settle the load at this place."""
        if not self.filled_rows(sense):
            return None
        name = f"the {self.condition} envelope"
        section = f"x/L = {position:.4g}"
        aft = int(np.searchsorted(self.positions, position + SAME_PLACE, side="right")) - 1
        forward = int(np.searchsorted(self.positions, position - SAME_PLACE))
        if aft < 0:
            text = f"The place {section} lies aft of row 1, where {name} begins."
            return OpenItem(text, self.field, (0,))
        if forward == len(self.points):
            text = f"The place {section} lies forward of row {aft + 1}, where {name} ends."
            return OpenItem(text, self.field, (aft,))
        for row in (aft, forward):
            if self.points[row].load(sense) is None:
                text = f"Row {row + 1} of {name} has no {SENSE_NAMES[sense]} for the place {section}."
                return OpenItem(text, self.field, (row,))
        return None
