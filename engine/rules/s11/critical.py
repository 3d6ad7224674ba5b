"""The elastic and critical buckling stresses of UR S11.5. Arrays of members, in m and MPa."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.strength.buckling.beams import stacked_rectangles
from engine.units import MM, Array

# c of a transversely framed plate, by the frames' profile. Unknown frames count as flat bars.
FRAME_FACTORS = {"T": 1.21, "L": 1.21, "HP": 1.10, "FB": 1.05}
STEEP = math.radians(25)  # from the horizontal
# The standard deductions of S11.5.2.1: share of the thickness, then its least and greatest value in mm.
DEDUCTIONS = ((0.05, 0.5, 1.0), (0.10, 2.0, 3.0), (0.15, 2.0, 4.0))


def standard_deduction(thickness: float, wet_sides: int, is_steep: bool) -> float:
    """A wet side faces ballast or liquid cargo."""
    row = 0 if wet_sides == 0 else wet_sides - 1 if is_steep else wet_sides
    share, least, greatest = DEDUCTIONS[row]
    return min(max(share * thickness, least * MM), greatest * MM)


def critical_stress(elastic: Array, yield_stress: Array) -> Array:
    """S11.5.3. In shear, `yield_stress` is the yield stress over the root of 3."""
    return np.where(elastic <= yield_stress / 2, elastic, yield_stress * (1 - yield_stress / (4 * elastic)))


class PlateField(NamedTuple):
    """`width` runs across the ship and `span` along it."""

    width: Array
    span: Array
    thickness: Array
    modulus: Array
    frame_factor: Array | float = FRAME_FACTORS["FB"]

    @property
    def aspect(self) -> Array:
        return np.minimum(self.width, self.span) / np.maximum(self.width, self.span)

    @property
    def reference_stress(self) -> Array:
        return 0.9 * self.modulus * (self.thickness / np.minimum(self.width, self.span)) ** 2

    def in_compression(self, psi: Array | float) -> Array:
        """S11.5.2.1.1. `psi` is the least over the greatest compression, from 0 to 1."""
        framed = self.frame_factor * (1 + self.aspect**2) ** 2 * 2.1
        return np.where(self.width <= self.span, 8.4, framed) / (psi + 1.1) * self.reference_stress

    def in_shear(self) -> Array:
        """S11.5.2.1.2."""
        return (5.34 + 4 * self.aspect**2) * self.reference_stress


class Bar(NamedTuple):
    """A longitudinal with its plating. A bulb has its equivalent angle's dimensions."""

    kind: NDArray[np.str_]
    profile: Sequence[Array]  # web height and thickness, flange width and thickness
    spacing: Array
    thickness: Array
    span: Array
    modulus: Array

    def as_column(self) -> Array:
        """S11.5.2.2.1, with the whole width of the plating."""
        h_w, t_w, b_f, t_f = self.profile
        area, _, inertia = stacked_rectangles((self.spacing, self.thickness), (t_w, h_w), (b_f, t_f))
        return 10 * self.modulus * inertia / (area * self.span**2)

    def in_web(self) -> Array:
        """S11.5.2.2.3."""
        h_w, t_w, _, _ = self.profile
        return 3.8 * self.modulus * (t_w / h_w) ** 2

    def _warping_constant(self) -> Array:
        h_w, t_w, b_f, t_f = self.profile
        bracket = t_f * (b_f**2 + 2 * b_f * h_w + 4 * h_w**2) + 3 * t_w * b_f * h_w
        of_angle = b_f**3 * h_w**2 * bracket / (12 * (b_f + h_w) ** 2)
        of_flat_bar = (h_w * t_w) ** 3 / 36
        of_tee = t_f * b_f**3 * h_w**2 / 12
        return np.select([self.kind == "FB", self.kind == "T"], [of_flat_bar, of_tee], of_angle)

    def in_torsion(self, stress: Array, plate_elastic: Array) -> Array:
        """S11.5.2.2.2. The plating restrains the web less as its own buckling stress comes near."""
        h_w, t_w, b_f, t_f = self.profile
        polar = h_w**3 * t_w / 3 + h_w**2 * b_f * t_f
        venant = (h_w * t_w**3 + t_f**3 * (b_f - 0.63 * t_f)) / 3
        warping = self._warping_constant()
        k_p = np.maximum(1 - stress / plate_elastic, np.where(b_f > 0, 0.1, 0.0))
        flexibility = 3 * self.spacing + 3.99 * k_p * h_w * (self.thickness / t_w) ** 3
        spring = k_p * self.modulus * self.thickness**3 / flexibility
        k = spring * self.span**4 / (math.pi**4 * self.modulus * warping)
        fewer = np.maximum(np.floor(k**0.25), 1)
        waves = np.minimum(*(m**2 + k / m**2 for m in (fewer, fewer + 1)))
        return self.modulus * (math.pi**2 * warping * waves / self.span**2 + 0.385 * venant) / polar
