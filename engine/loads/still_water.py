"""Still-water shear force and bending moment, by floating the ship on its Bonjean curves.

x runs forward from the aft end of the rule length. Hogging is positive.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

import numpy as np
import scipy

from engine.errors import require, require_between
from engine.units import MM, SEAWATER_DENSITY, TONNE_FORCE, Array, Metres, SquareMetres, Tonnes

CELLS = 1000


@dataclass(frozen=True)
class Weight:
    """A mass spread between two positions: evenly, or as a trapezium with the given centre."""

    name: str
    mass: Tonnes
    aft: Metres
    forward: Metres
    centre: Metres | None = None

    def __post_init__(self) -> None:
        require_between(self.mass, 0, 2e6, "mass", "t")
        require_between(self.aft, -100, 700, "aft", "m")
        require_between(self.forward, -100, 700, "forward", "m")
        require(self.forward >= self.aft, "The forward end lies aft of the aft end.", "forward")
        third = (self.forward - self.aft) / 3 - MM
        inside = self.centre is None or self.aft + third <= self.centre <= self.forward - third
        require(
            inside,
            "The centre must lie in the middle third of the weight's length; else split the weight.",
            "centre",
        )


@dataclass(frozen=True)
class BonjeanPoint:
    """The immersed area of the section at `x` when the water stands at `draught`."""

    x: Metres
    draught: Metres
    area: SquareMetres

    def __post_init__(self) -> None:
        require_between(self.x, -100, 700, "x", "m")
        require_between(self.draught, 0, 100, "draught", "m")
        require_between(self.area, 0, 2e4, "area", "m²")


@dataclass(frozen=True, eq=False)
class StillWater:
    """Draughts are at the first and last stations. Weight and buoyancy, in t/m, lie between the x."""

    displacement: Tonnes
    centre_of_gravity: Metres
    draught_aft: Metres
    draught_forward: Metres
    x: Array
    weight: Array
    buoyancy: Array
    shear: Array
    moment: Array


def bonjean_curves(points: Sequence[BonjeanPoint]) -> dict[float, Array]:
    """Each station's draughts and areas, from the keel up and from aft."""
    curves = {}
    for x, group in groupby(sorted(points, key=lambda p: (p.x, p.draught)), lambda p: p.x):
        curve = [(p.draught, p.area) for p in group]
        curve = curve if curve[0][0] == 0 else [(0.0, 0.0), *curve]
        rising = len(curve) > 1 and all(a[0] < b[0] and a[1] <= b[1] for a, b in pairwise(curve))
        place = f"In the Bonjean table at x = {x:g} m"
        require(rising, f"{place}, the areas must grow with the draught.", "bonjean")
        require(curve[0][1] == 0, f"{place}, the area at no draught must be zero.", "bonjean")
        curves[x] = np.array(curve).T
    return curves


class _Hull:
    def __init__(self, points: Sequence[BonjeanPoint]) -> None:
        curves = bonjean_curves(points)
        require(
            len(curves) >= 2, "The weight table needs a Bonjean table with two stations or more.", "bonjean"
        )
        self.stations, self.curves = np.array(list(curves)), list(curves.values())
        self.tops = np.array([curve[0, -1] for curve in self.curves])

    def areas(self, x: Array, draught: Array) -> Array:
        """Immersed areas at rising positions; nothing beyond the end stations."""
        areas, edges = np.zeros(len(x)), np.searchsorted(x, self.stations)
        for i, (start, stop) in enumerate(pairwise(edges)):
            share = (x[start:stop] - self.stations[i]) / (self.stations[i + 1] - self.stations[i])
            aft, forward = (np.interp(draught[start:stop], *curve) for curve in self.curves[i : i + 2])
            areas[start:stop] = aft + share * (forward - aft)
        return areas


def _cell_masses(weights: Sequence[Weight], x: Array) -> Array:
    behind = np.zeros(len(x))
    for weight in weights:
        length, middle = max(weight.forward - weight.aft, MM), (weight.aft + weight.forward) / 2
        share = np.clip((x - middle) / length + 0.5, 0, 1)
        lean = 0.0 if weight.centre is None else 6 * (weight.centre - middle) / length
        behind += weight.mass * share * (1 + lean * (share - 1))
    return np.diff(behind)


def weight_curve(weights: Sequence[Weight]) -> tuple[Array, Array]:
    """Positions, and the mass per length there in t/m."""
    x = np.linspace(min(w.aft for w in weights) - 1, max(w.forward for w in weights) + 1, 401)
    return (x[1:] + x[:-1]) / 2, _cell_masses(weights, x) / np.diff(x)


def balance_ship(weights: Sequence[Weight], bonjean: Sequence[BonjeanPoint]) -> StillWater:
    hull, total = _Hull(bonjean), sum(weight.mass for weight in weights)
    require(total > 0, "The weight table holds no mass.", "weights")
    first, last = hull.stations[[0, -1]]
    ends = [
        end + side * MM / 2 * (w.forward - w.aft < MM)
        for w in weights
        for end, side in ((w.aft, -1), (w.forward, 1))
    ]
    x = np.unique(
        np.concatenate(
            [np.linspace(min(first, *ends), max(last, *ends), CELLS + 1), hull.stations, ends]
        ).round(9)
    )
    middle, width, masses = (x[1:] + x[:-1]) / 2, np.diff(x), _cell_masses(weights, x)
    along, top = (middle - first) / (last - first) - 0.5, hull.tops.max()

    def displaced(draught: float, trim: float) -> Array:
        return SEAWATER_DENSITY * width * hull.areas(middle, draught + trim * along)

    def floating_draught(trim: float) -> float:
        return float(
            scipy.optimize.brentq(
                lambda d: displaced(d, trim).sum() - total, -abs(trim), top + abs(trim), xtol=1e-12
            )
        )

    def trimming_moment(trim: float) -> float:
        return float((displaced(floating_draught(trim), trim) - masses) @ middle)

    most = displaced(top, 0).sum()
    require(
        total < most,
        f"The hull cannot float the weight table: {total:,.0f} t against at most {most:,.0f} t.",
        "weights",
    )
    off_centre = "The hull cannot float the weight table: it would trim beyond the top of the Bonjean table."
    require(trimming_moment(-4 * top) < 0 < trimming_moment(4 * top), off_centre, "weights")
    trim = float(scipy.optimize.brentq(trimming_moment, -4 * top, 4 * top, xtol=1e-11))
    draught = floating_draught(trim)
    require(
        (draught + trim * ((hull.stations - first) / (last - first) - 0.5) <= hull.tops + MM).all(),
        off_centre,
        "weights",
    )

    buoyancy = displaced(draught, trim)
    shear = np.concatenate([[0.0], np.cumsum(masses - buoyancy)]) * TONNE_FORCE
    moment = np.concatenate([[0.0], np.cumsum((shear[1:] + shear[:-1]) / 2 * width)])
    centre = float(masses @ middle / total)
    return StillWater(
        total,
        centre,
        draught - trim / 2,
        draught + trim / 2,
        x,
        masses / width,
        buoyancy / width,
        shear,
        moment,
    )
