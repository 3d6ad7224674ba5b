"""The elastic and critical buckling stresses of UR S11.5. Lengths in m, stresses in MPa."""

import math
from typing import NamedTuple

from engine.section.profiles import WebAndFlange
from engine.units import MM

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


def critical_stress(elastic: float, yield_stress: float) -> float:
    """S11.5.3. In shear, `yield_stress` is the yield stress over the root of 3."""
    return elastic if elastic <= yield_stress / 2 else yield_stress * (1 - yield_stress / (4 * elastic))


class PlateField(NamedTuple):
    """`width` runs across the ship and `span` along it."""

    width: float
    span: float
    thickness: float
    modulus: float
    frame_factor: float = FRAME_FACTORS["FB"]

    @property
    def aspect(self) -> float:
        return min(self.width, self.span) / max(self.width, self.span)

    @property
    def reference_stress(self) -> float:
        return 0.9 * self.modulus * (self.thickness / min(self.width, self.span)) ** 2

    def in_compression(self, psi: float) -> float:
        """S11.5.2.1.1. `psi` is the least over the greatest compression, from 0 to 1."""
        if self.width <= self.span:
            return 8.4 / (psi + 1.1) * self.reference_stress
        return self.frame_factor * (1 + self.aspect**2) ** 2 * 2.1 / (psi + 1.1) * self.reference_stress

    def in_shear(self) -> float:
        """S11.5.2.1.2."""
        return (5.34 + 4 * self.aspect**2) * self.reference_stress


class Bar(NamedTuple):
    """A longitudinal with its plating. A bulb has its equivalent angle's dimensions."""

    kind: str
    profile: WebAndFlange
    spacing: float
    thickness: float
    span: float
    modulus: float

    def as_column(self) -> float:
        """S11.5.2.2.1, with the whole width of the plating."""
        web_height, web_thickness, flange_width, flange_thickness = self.profile
        # Width, depth and height of the middle of each rectangle.
        rectangles = (
            (self.spacing, self.thickness, -self.thickness / 2),
            (web_thickness, web_height, web_height / 2),
            (flange_width, flange_thickness, web_height + flange_thickness / 2),
        )
        area = sum(width * depth for width, depth, _ in rectangles)
        axis = sum(width * depth * height for width, depth, height in rectangles) / area
        inertia = sum(
            width * depth * (depth**2 / 12 + (height - axis) ** 2) for width, depth, height in rectangles
        )
        return 10 * self.modulus * inertia / (area * self.span**2)

    def in_web(self) -> float:
        """S11.5.2.2.3."""
        return 3.8 * self.modulus * (self.profile.web_thickness / self.profile.web_height) ** 2

    def _warping_constant(self) -> float:
        h_w, t_w, b_f, t_f = self.profile
        if self.kind == "FB":
            return (h_w * t_w) ** 3 / 36
        if self.kind == "T":
            return t_f * b_f**3 * h_w**2 / 12
        bracket = t_f * (b_f**2 + 2 * b_f * h_w + 4 * h_w**2) + 3 * t_w * b_f * h_w
        return b_f**3 * h_w**2 * bracket / (12 * (b_f + h_w) ** 2)

    def in_torsion(self, stress: float, plate_elastic: float) -> float:
        """S11.5.2.2.2. The plating restrains the web less as its own buckling stress comes near."""
        h_w, t_w, b_f, t_f = self.profile
        polar = h_w**3 * t_w / 3 + h_w**2 * b_f * t_f
        venant = h_w * t_w**3 / 3
        if b_f:
            venant += b_f * t_f**3 * (1 - 0.63 * t_f / b_f) / 3
        warping = self._warping_constant()
        k_p = max(1 - stress / plate_elastic, 0.1 if b_f else 0.0)
        flexibility = 3 * self.spacing + 3.99 * k_p * h_w * (self.thickness / t_w) ** 3
        spring = k_p * self.modulus * self.thickness**3 / flexibility
        k = spring * self.span**4 / (math.pi**4 * self.modulus * warping)
        fewer = max(math.floor(k**0.25), 1)
        waves = min(m**2 + k / m**2 for m in (fewer, fewer + 1))
        return self.modulus * (math.pi**2 * warping * waves / self.span**2 + 0.385 * venant) / polar
