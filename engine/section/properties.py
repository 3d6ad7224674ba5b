"""Elastic and plastic properties of a section."""

from dataclasses import dataclass

import numpy as np

from engine.errors import require
from engine.keeping import kept
from engine.section.elements import codes as c
from engine.section.elements.discretisation import Elements
from engine.units import Array, CubicMetres, Inertia, Metres, Moment, SquareMetres, Stress, TonnesPerMetre

FLANGE_BAND = 0.05  # the share of the depth whose plating counts as deck or bottom


@dataclass(frozen=True)
class SectionProperties:
    """Where moduli of elasticity differ, the axis and inertias are transformed to the commonest one.

    The deck and bottom moduli are to the highest and lowest plating. `weight` is gross.
    """

    area: SquareMetres
    neutral_axis: Metres
    centroid_y: Metres
    inertia: Inertia
    horizontal_inertia: Inertia
    product_of_inertia: Inertia
    top: Metres
    bottom: Metres
    deck_modulus: CubicMetres
    bottom_modulus: CubicMetres
    side_modulus: CubicMetres
    deck_yield: Stress
    bottom_yield: Stress
    first_yield_moment: Moment
    plastic_moment: Moment
    plastic_neutral_axis: Metres
    weight: TonnesPerMetre


def section_properties(elements: Elements) -> SectionProperties:
    length, thickness, y, z, heading, yield_stress, modulus, is_plate = _rectangles(elements).T
    area = length * thickness
    ratio = modulus / _commonest(modulus, area)
    weights, cos, sin = area * ratio, np.cos(heading), np.sin(heading)
    centre_y, centre_z = np.average(y, weights=weights), np.average(z, weights=weights)
    along, across = length**2 / 12, thickness**2 / 12
    inertia = weights @ ((z - centre_z) ** 2 + along * sin**2 + across * cos**2)
    horizontal = weights @ ((y - centre_y) ** 2 + along * cos**2 + across * sin**2)
    product = weights @ ((y - centre_y) * (z - centre_z) + (along - across) * sin * cos)

    plates = is_plate > 0
    low, high = z - length * abs(sin) / 2, z + length * abs(sin) / 2
    outlines = np.array([plate.line.bounds() for plate in elements.plates])
    # An arc's chords poke a little past the arc itself.
    top, bottom = min(high[plates].max(), outlines[:, 3].max()), max(low[plates].min(), outlines[:, 1].min())
    require(
        min(top - centre_z, centre_z - bottom) > 1e-6,
        "The section has no depth: it needs plating above and below its neutral axis.",
    )
    half_breadth = max(outlines[:, 2].max() - centre_y, centre_y - outlines[:, 0].min(), thickness.max() / 2)
    farthest = np.maximum(np.maximum(high - centre_z, centre_z - low), 1e-12)

    def flange_yield(reach: Array, farthest_reach: float) -> float:
        """The weakest steel of the flange, or of the plate that yields first on its side of the axis."""
        first = np.where(plates, reach / yield_stress, -np.inf).argmax()
        flange = plates & (reach >= farthest_reach - FLANGE_BAND * (top - bottom))
        return float(min(yield_stress[flange].min(), yield_stress[first]))

    plastic, plastic_axis = plastic_moment(elements.area * elements.yield_stress, elements.z)
    return SectionProperties(
        area=float(area.sum()),
        neutral_axis=float(centre_z),
        centroid_y=float(centre_y),
        inertia=float(inertia),
        horizontal_inertia=float(horizontal),
        product_of_inertia=float(product),
        top=float(top),
        bottom=float(bottom),
        deck_modulus=float(inertia / (top - centre_z)),
        bottom_modulus=float(inertia / (centre_z - bottom)),
        side_modulus=float(horizontal / half_breadth),
        deck_yield=flange_yield(high - centre_z, top - centre_z),
        bottom_yield=flange_yield(centre_z - low, centre_z - bottom),
        first_yield_moment=float(inertia * (yield_stress / ratio / farthest).min()),
        plastic_moment=plastic,
        plastic_neutral_axis=plastic_axis,
        weight=elements.drawn.weight,
    )


def _commonest(modulus: Array, area: Array) -> float:
    moduli, which = np.unique(modulus, return_inverse=True)
    return float(moduli[np.bincount(which, area).argmax()])


@kept
def reference_modulus(elements: Elements) -> float:
    """The modulus of elasticity to which the properties are transformed."""
    length, thickness, *_, modulus, _ = _rectangles(elements).T
    return _commonest(modulus, length * thickness)


def plastic_moment(yield_force: Array, height: Array) -> tuple[float, float]:
    """The fully plastic moment of point elements, and the height that halves their yield force."""
    order = np.argsort(height)
    axis = height[order][np.searchsorted(np.cumsum(yield_force[order]), yield_force.sum() / 2)]
    return float(yield_force @ abs(height - axis)), float(axis)


def _rectangles(elements: Elements) -> Array:
    """Plating, webs and flanges: length, thickness, centre, heading, material, and 1 for plating."""
    pieces = elements.pieces
    of_piece = elements.scantlings[pieces[:, c.PIECE_STRAKE].astype(int)]
    plating = [
        pieces[:, c.PIECE_WIDTH],
        of_piece[:, c.THICKNESS],
        pieces[:, c.PIECE_Y],
        pieces[:, c.PIECE_Z],
        pieces[:, c.PIECE_HEADING],
        of_piece[:, c.PLATE_YIELD],
        of_piece[:, c.PLATE_MODULUS],
        np.ones(len(pieces)),
    ]
    bars = elements.layout[elements.layout[:, c.SHAPE] != c.NO_PROFILE]
    of_bar = elements.scantlings[bars[:, c.STRAKE].astype(int)]
    heading = np.arctan2(bars[:, c.NORMAL_Z], bars[:, c.NORMAL_Y])

    def part(length: Array, thickness: Array, offset: Array, turn: float) -> Array:
        offset = offset + of_bar[:, c.THICKNESS] / 2
        y, z = (
            bars[:, c.FOOT_Y] + offset * bars[:, c.NORMAL_Y],
            bars[:, c.FOOT_Z] + offset * bars[:, c.NORMAL_Z],
        )
        material = of_bar[:, c.PROFILE_YIELD], of_bar[:, c.PROFILE_MODULUS]
        return np.column_stack([length, thickness, y, z, heading + turn, *material, np.zeros(len(bars))])

    height, flange = of_bar[:, c.WEB_HEIGHT], of_bar[:, c.FLANGE_THICKNESS]
    webs = part(height, of_bar[:, c.WEB_THICKNESS], height / 2, 0.0)
    flanges = part(of_bar[:, c.FLANGE_WIDTH], flange, height + flange / 2, np.pi / 2)
    return np.vstack([np.column_stack(plating), webs, flanges])
