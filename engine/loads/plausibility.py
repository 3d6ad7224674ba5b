"""Warnings about load tables that no ship or sea could have, which are mostly tables that were misread.

The bounds are wide on purpose: they catch a wrong unit or axis, not an unusual design.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from engine.loads.still_water import BonjeanPoint, Weight, bonjean_curves
from engine.loads.transfer import TransferPoint
from engine.ship import Ship
from engine.units import GRAVITY, SEAWATER_DENSITY, TONNE_FORCE, Array

if TYPE_CHECKING:
    from engine.loads.long_term import SeaState

BREAKING_STEEPNESS = 1 / 7
PEAK_COEFFICIENTS = (0.002, 0.15)  # of ρ g B L²; Jensen's closed form gives about 0.02
PEAK_WAVELENGTHS = (0.25, 4.0)  # of L
RULE_RATIOS = (0.4, 2.0)


def moment_scale(ship: Ship) -> float:
    """ρ g B L², in MNm for each metre of wave amplitude."""
    return SEAWATER_DENSITY * TONNE_FORCE * ship.particular("breadth") * ship.particular("length") ** 2


def is_too_steep(heights: Array, periods: Array) -> NDArray[np.bool_]:
    return heights > BREAKING_STEEPNESS * GRAVITY * periods**2 / math.tau


def peaks_plausibly(frequency: float, ship: Ship) -> bool:
    """The midship moment is greatest in waves about as long as the ship."""
    shortest, longest = (ship.length, ship.length) if ship.length else (60.0, 300.0)
    wavelength = math.tau * GRAVITY / max(frequency, 1e-6) ** 2
    return PEAK_WAVELENGTHS[0] * shortest <= wavelength <= PEAK_WAVELENGTHS[1] * longest


def scatter_warnings(seas: Sequence[SeaState]) -> list[str]:
    if not any(sea.occurrences for sea in seas):
        return []
    heights, periods, shares = np.array([(sea.height, sea.period, sea.occurrences) for sea in seas]).T
    shares = shares / shares.sum()
    found = []
    if (steep := shares[is_too_steep(heights, periods)].sum()) > 0.01:
        found.append(
            f"{steep:.0%} of the sea states are steeper than breaking waves. Are Hs and the period swapped, "
            "or is Hs in another unit?"
        )
    if (mean := shares @ heights) > 7 and len(seas) > 1:
        found.append(
            f"The mean Hs is {mean:.1f} m, twice the North Atlantic's or more. Is it in another unit?"
        )
    return found


def transfer_size_warnings(points: Sequence[TransferPoint], ship: Ship) -> list[str]:
    if not any(point.amplitude for point in points):
        return []
    peak = max(points, key=lambda point: point.amplitude)
    found = []
    if 0 < max(abs(point.heading) for point in points) < math.tau + 0.01:
        found.append("All headings of the transfer function lie within 6.3°. Are they in radians?")
    if not peaks_plausibly(peak.frequency, ship):
        found.append(
            f"The transfer function peaks at {peak.frequency:.3g} rad/s, in waves far from the ship's "
            "length. Is it listed by period, or in Hz?"
        )
    if ship.length and ship.breadth and ship.breadth < ship.length:
        coefficient = peak.amplitude / moment_scale(ship)
        if not PEAK_COEFFICIENTS[0] <= coefficient <= PEAK_COEFFICIENTS[1]:
            found.append(
                f"The transfer function peaks at {peak.amplitude:.4g} MNm/m, which is {coefficient:.2g} "
                "ρ g B L²; about 0.02 is usual. Is it in another unit, or for another ship?"
            )
    return found


def wave_ratio_warnings(moment: float, rule_moment: float) -> list[str]:
    """`moment` is the linear one at a probability of 1e-8."""
    ratio = moment / rule_moment
    if RULE_RATIOS[0] <= ratio <= RULE_RATIOS[1]:
        return []
    return [
        f"The wave moment at 1e-8 is {ratio:.2g} times the rule's. Check the units and axes of your own "
        "scatter table and transfer function."
    ]


def bonjean_warnings(points: Sequence[BonjeanPoint], ship: Ship) -> list[str]:
    if not points:
        return []
    curves = bonjean_curves(points)
    stations = np.array(list(curves))
    found = []
    if ship.breadth:
        breadth = ship.breadth
        worst = max(points, key=lambda point: point.area - 1.05 * breadth * point.draught)
        if worst.area > 1.05 * breadth * worst.draught:
            found.append(
                f"The Bonjean area at x = {worst.x:g} m and a draught of {worst.draught:g} m is "
                f"{worst.area:g} m², more than B × T = {breadth * worst.draught:.4g} m². Check its units."
            )
    if ship.length and max(abs(stations[0]), abs(stations[-1] - ship.length)) > 0.15 * ship.length:
        found.append(
            f"The Bonjean stations run from x = {stations[0]:g} to {stations[-1]:g} m, but the rule "
            f"length runs from 0 to {ship.length:g} m."
        )
    displacement = _displacement(ship)
    if displacement and ship.draught and ship.draught <= max(point.draught for point in points):
        areas = [np.interp(ship.draught, *curve) for curve in curves.values()]
        ratio = SEAWATER_DENSITY * np.trapezoid(areas, stations) / displacement
        if not 0.8 <= ratio <= 1.2:
            found.append(
                f"At the ship's draught the Bonjean table displaces {ratio:.2g} times L B T Cb. "
                "Check its units, and that the areas are of the whole section."
            )
    return found


def weight_warnings(weights: Sequence[Weight], ship: Ship) -> list[str]:
    total = sum(weight.mass for weight in weights)
    if not total:
        return []
    found = []
    displacement = _displacement(ship)
    if displacement and not 0.15 <= total / displacement <= 1.15:
        found.append(
            f"The weights add up to {total:,.0f} t, but the ship displaces {displacement:,.0f} t at its "
            "draught. Check their unit, and that none is missing or counted twice."
        )
    aft, forward = min(weight.aft for weight in weights), max(weight.forward for weight in weights)
    if ship.length and max(abs(aft), abs(forward - ship.length)) > 0.2 * ship.length:
        found.append(
            f"The weights run from x = {aft:g} to {forward:g} m, but the rule length runs from 0 to "
            f"{ship.length:g} m."
        )
    return found


def _displacement(ship: Ship) -> float | None:
    if ship.length and ship.breadth and ship.draught and ship.block_coefficient:
        return SEAWATER_DENSITY * ship.length * ship.breadth * ship.draught * ship.block_coefficient
    return None
