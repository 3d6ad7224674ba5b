"""Vertical and horizontal bending together."""

from dataclasses import dataclass

import numpy as np
import scipy

from engine.errors import Progress, no_progress, require
from engine.section.elements.discretisation import Elements
from engine.strength.collapse import ultimate_moments
from engine.units import Array


@dataclass(frozen=True, eq=False)
class Interaction:
    """The ultimate moment in each direction, from hogging (0°) round; NaN where there was no peak."""

    angles: Array
    ultimate: Array

    @property
    def vertical(self) -> Array:
        """Hogging is positive."""
        return self.ultimate * np.cos(np.radians(self.angles))

    @property
    def horizontal(self) -> Array:
        return self.ultimate * np.sin(np.radians(self.angles))

    def at(self, angle: float) -> float:
        return float(self.ultimate[abs(self.angles - angle).argmin()])

    def ratios(self, direction: str) -> tuple[Array, Array]:
        """The points of the hogging or sagging half, over the pure vertical and horizontal capacities."""
        sign, pure = (1, self.at(0)) if direction == "hogging" else (-1, self.at(180))
        half = (sign * self.vertical > 1e-6 * pure) & np.isfinite(self.ultimate)
        sideways = np.where(self.horizontal > 0, self.at(90), self.at(270))
        return abs(self.vertical[half]) / pure, abs(self.horizontal / sideways)[half]


def interaction_diagram(
    elements: Elements, directions: int = 72, progress: Progress = no_progress
) -> Interaction:
    require(
        directions >= 8 and directions % 4 == 0,
        "The number of directions must be a multiple of four, from 8 on.",
    )
    angles, moments = np.linspace(0, 360, directions, endpoint=False), []
    for angle in angles:
        progress(angle / 360)
        moments.append(ultimate_moments(elements, angle, elements.scantlings[None])[0])
    diagram = Interaction(angles, np.array(moments))
    require(
        all(np.isfinite(diagram.at(angle)) for angle in (0, 90, 180, 270)),
        "The collapse analysis found no peak in pure bending.",
    )
    return diagram


def load_ratio(vertical: float, horizontal: float, exponents: tuple[float, float]) -> float:
    """How far along its ray a point is towards the curve v^a1 + h^a2 = 1."""
    reach = max(vertical, horizontal)
    if not reach:
        return 0.0

    def excess(ratio: float) -> float:
        return (vertical / ratio) ** exponents[0] + (horizontal / ratio) ** exponents[1] - 1

    return float(scipy.optimize.brentq(excess, 0.99 * reach, 20 * reach, xtol=1e-13))


def fit_exponents(vertical: Array, horizontal: Array) -> tuple[float, float]:
    """The exponents that fit best along the rays."""

    def gaps(exponents: Array) -> Array:
        return np.array(
            [
                load_ratio(v, h, (exponents[0], exponents[1])) - 1
                for v, h in zip(vertical, horizontal, strict=True)
            ]
        )

    fitted = scipy.optimize.least_squares(gaps, (1.5, 1.5), bounds=(0.5, 8), diff_step=1e-5)
    return float(fitted.x[0]), float(fitted.x[1])
