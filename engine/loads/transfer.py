"""Transfer functions of the midship wave moment, in MNm for each metre of wave amplitude.

A heading of 180 degrees is head seas. Results have a row for each heading.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from engine.errors import require, require_between
from engine.ship import Ship
from engine.units import GRAVITY, SEAWATER_DENSITY, TONNE_FORCE, Array, Degrees


@dataclass(frozen=True)
class TransferPoint:
    """`frequency` is the wave's, in rad/s."""

    heading: Degrees
    frequency: float
    amplitude: float

    def __post_init__(self) -> None:
        require_between(self.heading, -180, 360, "heading", "°")
        require_between(self.frequency, 0, 50, "frequency", "rad/s")
        require_between(self.amplitude, 0, 1e5, "amplitude", "MNm/m")


def jensen_transfer(ship: Ship, speed: float, frequencies: Array, headings: Array) -> Array:
    """The closed form of Jensen, Mansour and Olsen (2004)."""
    length, breadth, draught, block = map(
        ship.particular, ("length", "breadth", "draught", "block_coefficient")
    )
    number, cosine = frequencies**2 / GRAVITY, abs(np.cos(np.radians(headings)))[:, None]
    x = np.maximum(number * cosine * length, 1e-2)
    fineness = 2.5 * (1 - max(0.6, block))
    form = (1 - fineness) ** 2 + 0.6 * fineness * (2 - fineness)
    speed_factor = 1 + 3 * speed**2 / (GRAVITY * length)
    along = (1 - np.cos(x / 2) - x / 4 * np.sin(x / 2)) / x**2
    depth_effect = np.exp(-number * cosine * draught) * (1 - number * draught)
    return abs(
        SEAWATER_DENSITY
        * TONNE_FORCE
        * breadth
        * length**2
        * depth_effect
        * along
        * speed_factor
        * form
        * np.cbrt(cosine)
    )


def _folded(heading: float | Array) -> Array:
    """Port and starboard seas are alike."""
    return np.abs((np.asarray(heading) + 180) % 360 - 180)


def _curves(points: Sequence[TransferPoint]) -> list[tuple[float, Array]]:
    ordered = sorted(points, key=lambda point: (point.heading, point.frequency))
    curves = []
    for heading, group in groupby(ordered, lambda point: point.heading):
        curve = np.array([(point.frequency, point.amplitude) for point in group]).T
        usable = curve.shape[1] >= 3 and (np.diff(curve[0]) > 0).all()
        require(
            usable,
            f"The transfer function at {heading:g}° needs three frequencies or more, each once.",
            "transfer",
        )
        curves.append((float(_folded(heading)), curve))
    return curves


def tabulated_transfer(points: Sequence[TransferPoint], frequencies: Array, headings: Array) -> Array:
    """Linear between the table's points, and zero beyond its frequencies."""
    by_heading: dict[float, Array] = {}
    for heading, curve in _curves(points):
        by_heading[heading] = np.maximum(
            np.interp(frequencies, curve[0], curve[1], left=0, right=0), by_heading.get(heading, 0.0)
        )
    known = sorted(by_heading)
    return np.array(
        [np.interp(_folded(headings), known, column) for column in np.array([by_heading[h] for h in known]).T]
    ).T


def transfer_warnings(points: Sequence[TransferPoint]) -> list[str]:
    curves, found = _curves(points), []
    headings, peak = [heading for heading, _ in curves], max(point.amplitude for point in points)
    if min(headings) > 0 or max(headings) < 180:
        found.append(
            "The transfer function does not span 0° to 180°; its nearest heading stands in for the rest."
        )
    if any(curve[1, [0, -1]].max() > 0.2 * peak for _, curve in curves):
        found.append(
            "The transfer function is still large where its frequencies end; beyond them it is taken as zero."
        )
    return found
