"""Every point of a section at which the bending stress can be greatest, each with its own steel."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from engine.rules.check import Place
from engine.rules.survey import Part
from engine.section.arrangement import Arrangement
from engine.section.elements import codes as c
from engine.section.elements.discretisation import Elements
from engine.section.geometry.lines import Line
from engine.section.geometry.topology import expand
from engine.section.properties import SectionProperties, reference_modulus
from engine.units import Array, Indices, Mask

# Rule formulas take the neutral axis as level. Past this error they no longer hold for the section.
LOPSIDED = 0.01


@dataclass(frozen=True, eq=False)
class StressPoints:
    """`part` is each point's index in `parts`.

    `stiffness` is its modulus of elasticity over that of the section's properties.
    """

    y: Array
    z: Array
    strake: Indices
    part: Indices
    parts: tuple[Part, ...]
    on_profile: Mask
    yield_stress: Array
    stiffness: Array

    def place(self, index: int) -> Place:
        part = "longitudinal" if self.on_profile[index] else "plate"
        return Place(int(self.strake[index]), float(self.y[index]), float(self.z[index]), part)


def _extremes(line: Line, start: float, stop: float) -> list[float]:
    """Distances along a plate at which a linear stress can peak: the ends, and where an arc runs level."""
    if not line.radius:
        return [start, stop]
    level = [(turns * np.pi - line.first_heading) * line.radius for turns in range(-2, 3)]
    return [*np.linspace(start, stop, 5).tolist(), *(at for at in level if start < at < stop)]


@lru_cache(maxsize=16)
def _plating_points(arrangement: Arrangement) -> tuple[Array, tuple[Part, ...]]:
    """A row for each point of the plating; and all parts, the longitudinals last."""
    plates = expand(arrangement.strakes)
    rows = []
    parts: list[Part] = []
    for share in arrangement.shares:
        for stretch in share.stretches:
            plate = plates[stretch.plate]
            steel = plate.strake.material
            for at in _extremes(plate.line, stretch.start, stretch.stop):
                y, z = plate.line.point(at)
                rows.append((y, z, plate.strake_index, len(parts), False, steel.yield_stress, steel.modulus))
            parts.append(Part(plate.strake_index, (stretch,)))
    for share in arrangement.shares:
        if share.foot:
            parts.append(Part(plates[share.foot[0]].strake_index, foot=share.foot))
    return np.array(rows, dtype=float), tuple(parts)


@lru_cache(maxsize=32)
def stress_points(elements: Elements) -> StressPoints:
    """The ends of each element's plating, at mid-thickness; the foot and the top of each longitudinal."""
    plating, parts = _plating_points(elements.arrangement)
    layout = elements.layout[elements.layout[:, c.SHAPE] != c.NO_PROFILE].T
    strakes = layout[c.STRAKE].astype(np.int64)
    sizes = elements.scantlings[strakes].T
    top = sizes[c.THICKNESS] / 2 + sizes[c.WEB_HEIGHT] + sizes[c.FLANGE_THICKNESS]
    half_flange = sizes[c.FLANGE_WIDTH] / 2
    numbers = np.arange(len(parts) - len(strakes), len(parts))
    steels = sizes[c.PROFILE_YIELD], sizes[c.PROFILE_MODULUS]
    tables = [plating]
    for out, across in ((0.0, 0.0), (top, -half_flange), (top, half_flange)):
        ys = layout[c.FOOT_Y] + out * layout[c.NORMAL_Y] - across * layout[c.NORMAL_Z]
        zs = layout[c.FOOT_Z] + out * layout[c.NORMAL_Z] + across * layout[c.NORMAL_Y]
        tables.append(np.column_stack([ys, zs, strakes, numbers, np.ones(len(strakes)), *steels]))
    ys, zs, strakes, owners, on_profile, yields, moduli = np.vstack(tables).T
    return StressPoints(
        y=ys,
        z=zs,
        strake=strakes.astype(np.int64),
        part=owners.astype(np.int64),
        parts=parts,
        on_profile=on_profile > 0,
        yield_stress=yields,
        stiffness=moduli / reference_modulus(elements),
    )


def lopsided_levers(points: StressPoints, properties: SectionProperties) -> Array | None:
    """Stress over M/I at each point when the neutral axis tilts; None if it all but stays level."""
    tilt = properties.product_of_inertia / properties.horizontal_inertia
    height = points.z - properties.neutral_axis
    levers = height - tilt * (points.y - properties.centroid_y)
    levers /= 1 - tilt * properties.product_of_inertia / properties.inertia
    return abs(levers) if abs(levers - height).max() > LOPSIDED * abs(height).max() else None
