"""Closed-form ultimate moments (Ayyub et al., hull girder LRFD, section 3), to set beside the Smith
method.
"""

from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import NDArray

from engine.errors import require_between, require_choice
from engine.section.elements import codes as c
from engine.section.elements.discretisation import Elements
from engine.section.materials import MILD_STEEL_YIELD
from engine.section.properties import SectionProperties
from engine.strength.curves import formula_strengths, panel_strengths
from engine.units import Array

FLANGE_BAND = 0.06  # of the depth: elements this near the compressed edge make up its flange


@dataclass(frozen=True)
class KnockDown:
    """c of Eq. 8. The paper's text and tables contradict each other, so all four values are open."""

    by: str = "direction"
    hogging: float = 0.74
    sagging: float = 0.36
    mild: float = 0.80
    high_strength: float = 0.60

    def __post_init__(self) -> None:
        require_choice(self.by, ("direction", "steel"), "by")
        for name in ("hogging", "sagging", "mild", "high_strength"):
            require_between(getattr(self, name), 0.01, 2, name)

    def factor(self, direction: str, yield_stress: float) -> float:
        if self.by == "direction":
            return self.hogging if direction == "hogging" else self.sagging
        return self.mild if yield_stress <= MILD_STEEL_YIELD else self.high_strength


def compressed_flange(properties: SectionProperties, direction: str) -> tuple[float, float]:
    """Its section modulus and yield stress."""
    if direction == "hogging":
        return properties.bottom_modulus, properties.bottom_yield
    return properties.deck_modulus, properties.deck_yield


def caldwell_moment(elements: Elements, properties: SectionProperties) -> float:
    """Eqs. 2 to 7: the plastic moment of a deck, a bottom and two even sides, at the mean yield stress."""
    depth, pieces = properties.top - properties.bottom, elements.pieces
    height, is_flat = (elements.z - properties.bottom) / depth, np.zeros(len(elements), dtype=bool)
    is_flat[pieces[:, c.PIECE_ELEMENT].astype(int)] = abs(np.sin(pieces[:, c.PIECE_HEADING])) < 0.3
    deck, bottom = (elements.area[is_flat & part].sum() for part in (height > 0.8, height < 0.2))
    side = max((elements.area.sum() - deck - bottom) / 2, 1e-12)
    below_deck = min(max(depth * (bottom + 2 * side - deck) / (4 * side), 0), depth)
    modulus = (
        deck * below_deck
        + 2 * side * (depth / 2 - below_deck + below_deck**2 / depth)
        + bottom * (depth - below_deck)
    )
    return float(modulus * np.average(elements.yield_stress, weights=elements.area))


def paik_moment(height: Array, area: Array, yield_stress: Array, ultimate: Array) -> float:
    """Paik et al. (1996), by elements.

    `height` rises from 0 at the stretched flange to the compressed one.
    """
    depth = height.max()
    stretched, side = height <= FLANGE_BAND * depth, height >= depth / 2
    tension = np.average(yield_stress[stretched], weights=area[stretched])
    compression = np.average(ultimate[side], weights=area[side])

    def forces(stage: float) -> Array:
        # Up to stage 1 the collapsed zone shrinks to the flange; beyond, a yielded zone grows.
        collapsed_from = min(stage, 1) * (1 - FLANGE_BAND) * depth
        yielded_to = max(stage - 1, 0) * collapsed_from
        axis = yielded_to + (collapsed_from - yielded_to) * tension / (tension + compression)
        pushed = ultimate * np.minimum((height - axis) / (collapsed_from - axis), 1)
        pulled = np.minimum(yield_stress, tension * (axis - height) / (axis - yielded_to))
        return area * np.where(height > axis, pushed, -pulled)

    first, last = 1e-6, 2 - 1e-6
    if not forces(first).sum() > 0 > forces(last).sum():
        return float("nan")
    return float(forces(scipy.optimize.brentq(lambda stage: forces(stage).sum(), first, last)) @ height)


def closed_form_moments(
    elements: Elements, properties: SectionProperties, direction: str, knock_down: KnockDown
) -> dict[str, float]:
    """Moments by the name of the method; NaN where one does not apply."""
    modulus, flange_yield = compressed_flange(properties, direction)
    height = elements.z - elements.z.min() if direction == "sagging" else elements.z.max() - elements.z
    ultimate = panel_strengths(elements).stress * elements.yield_stress
    flange = height >= (1 - FLANGE_BAND) * height.max()
    stiffened = flange & (elements.model == c.STIFFENER)
    by_formula = formula_strengths(elements, "Paik-Thayamballi") * elements.yield_stress

    def over(part: NDArray[np.bool_], stress: Array) -> float:
        return (
            modulus * float(np.average(stress[part], weights=elements.area[part]))
            if part.any()
            else float("nan")
        )

    return {
        "First yield": properties.first_yield_moment,
        "Fully plastic, by elements": properties.plastic_moment,
        "Fully plastic, Caldwell and Kaplan": caldwell_moment(elements, properties),
        "c Fy Z, Mansour": knock_down.factor(direction, flange_yield) * flange_yield * modulus,
        "Z Fcr, Mansour and Thayamballi": over(flange, ultimate),
        "Paik and Thayamballi": over(stiffened, by_formula),
        "Paik et al. 1996": paik_moment(height, elements.area, elements.yield_stress, ultimate),
    }
