"""The limit state of a longitudinal as a beam-column, in the form of each edition.

The unknown is the utilisation, 1/gamma, which is simply 0 where no stress drives a mode.
`side` is -1 for failure induced by the stiffener, at its top, and +1 for failure induced by the plate.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.strength.buckling.beams import Beam, Tripping
from engine.strength.buckling.records import LongitudinalLoads, Longitudinals
from engine.units import Array

STIFFENER_SIDE, PLATE_SIDE = -1, 1
TOLERANCE = 1e-10
MAX_NEWTON_STEPS = 60  # five or six are usual


@dataclass(frozen=True, eq=False)
class BeamColumn:
    """What both editions share. Each gives `overall`, `deflection_moment`, `warping_stress` and `root`."""

    bars: Longitudinals
    loads: LongitudinalLoads
    beam: Beam
    tripping: Tripping

    @cached_property
    def axial_stress(self) -> Array:
        """sigma_a (Annex 2, 4)."""
        return self.loads.stress * self.beam.full_area / self.beam.effective_area

    @cached_property
    def axial_force(self) -> Array:
        """Tension counts as none."""
        return np.maximum(self.loads.stress, 0.0) * self.beam.full_area

    def pressure_moment(self, side: int) -> Array:
        """M1 (Annex 2, 4)."""
        bars = self.bars
        return self.loads.pressure * (side * bars.spacing * bars.span**2 / np.where(bars.sniped, 8, 24))

    def section_modulus(self, side: int) -> Array:
        return self.beam.plate_modulus if side == PLATE_SIDE else self.beam.top_modulus

    def yield_stress(self, side: int) -> Array:
        return self.bars.plate_yield if side == PLATE_SIDE else self.bars.profile_yield


class S11AColumn(BeamColumn):
    """UR S11A Annex 2, 3 and 4. P_z/c_f is two straight lines in gamma, so each root is a quadratic's."""

    @cached_property
    def elastic_support(self) -> Array:
        """c_f (3)."""
        bars = self.bars
        ratio = bars.span / (2 * bars.spacing)
        cx = np.where(ratio >= 1, ratio + 1 / ratio, 1 + ratio**2) ** 2
        cp = 1 / (1 + 0.91 * (12 * self.beam.inertia / (bars.spacing * bars.thickness**3) - 1) / cx)
        return self.beam.euler_force * (np.pi / bars.span) ** 2 * (1 + cp)

    @cached_property
    def shear_threshold(self) -> Array:
        """The shear stress that the plating carries without loading the longitudinal (3)."""
        bars = self.bars
        long = bars.span >= 2 * bars.spacing
        waves = np.where(long, 1.47, 1.96) / bars.span**2 + np.where(long, 0.49, 0.37) / bars.spacing**2
        return bars.thickness * np.sqrt(bars.plate_yield * bars.modulus * waves)

    @cached_property
    def axial_overall(self) -> Array:
        """P_z/c_f from the axial stress, at gamma = 1."""
        return self.axial_force * (np.pi / self.bars.span) ** 2 / self.elastic_support

    @cached_property
    def _per_shear(self) -> Array:
        """P_z/c_f for each MPa of shear above the threshold."""
        return 2**0.5 * self.bars.thickness / self.bars.spacing / self.elastic_support

    @cached_property
    def shear_overall(self) -> Array:
        return self.loads.shear / (1 / self._per_shear + self.shear_threshold)

    @cached_property
    def overall(self) -> Array:
        """P_z = c_f (3)."""
        with_shear = self.shear_overall + self.axial_overall / (1 + self._per_shear * self.shear_threshold)
        return np.maximum(self.axial_overall, with_shear)

    def _deflection(self, side: int) -> Array:
        """w (4)."""
        bars = self.bars
        flexibility = np.where(bars.sniped, 5, 1) * bars.spacing * bars.span**4 / (384 * bars.modulus)
        initial = np.where(bars.sniped, side * self.beam.eccentricity, bars.span / 1000)
        return initial + side * flexibility * self.loads.pressure / self.beam.inertia

    def deflection_moment(self, side: int, gamma: Array | float) -> Array:
        """M0 (4)."""
        excess_shear = np.maximum(0.0, gamma * self.loads.shear - self.shear_threshold)
        share = gamma * self.axial_overall + self._per_shear * excess_shear
        return self.beam.euler_force * self._deflection(side) * share / (1 - share)

    def warping_stress(self, side: int, gamma: Array | float) -> Array:
        """sigma_w (4), the same at any gamma."""
        if side == PLATE_SIDE:
            return np.zeros_like(self.bars.span)
        amplification = 1 / (1 - 0.4 * self.bars.profile_yield / self.tripping.elastic_stress)
        return self.tripping.warping_stress * (amplification - 1)

    def root(self, side: int, margin: Array) -> Array:
        """The greatest utilisation, from the overall one up, at which the stresses use up `margin`."""
        axial = self.axial_stress
        bending = self.beam.euler_force * self._deflection(side) / self.section_modulus(side)
        knee = self.loads.shear / self.shear_threshold
        found = self.overall

        # Below the shear threshold, P_z/c_f = slope gamma.
        slope = self.axial_overall
        root = _greater_root(axial, margin, bending, slope)
        found = np.where(root >= knee * (1 - TOLERANCE), np.fmax(found, root), found)

        # Above it, P_z/c_f = slope gamma - offset.
        slope = slope + self._per_shear * self.loads.shear
        offset = self._per_shear * self.shear_threshold
        square = margin * (1 + offset) + bending * offset
        linear = axial * (1 + offset) + (margin + bending) * slope
        constant = axial * slope
        half_sum = (linear + np.copysign(np.sqrt(linear**2 - 4 * square * constant), linear)) / 2
        for root in (half_sum / square, constant / half_sum):
            found = np.where(root <= knee * (1 + TOLERANCE), np.fmax(found, root), found)
        return found


class S35Column(BeamColumn):
    """UR S35 Section 5, 2.1 and 2.3.4. The left side is convex in gamma, so it has one root."""

    @cached_property
    def _plate_rigidity(self) -> Array:
        return self.bars.modulus * self.bars.thickness**3 / 10.92

    @cached_property
    def _panel_rigidity(self) -> Array:
        return np.maximum(self.bars.modulus / self.bars.spacing * self.beam.inertia, self._plate_rigidity)

    @cached_property
    def axial_overall(self) -> Array:
        """Of a panel six spacings wide, under the axial stress alone (2.1)."""
        span = self.bars.span
        width = 6 * self.bars.spacing
        rigidity = self._panel_rigidity / span**2 + self._plate_rigidity * (2 / width**2 + span**2 / width**4)
        return self.axial_force / (np.pi**2 * self.bars.spacing * rigidity)

    @cached_property
    def shear_overall(self) -> Array:
        """Under the shear stress alone (2.1)."""
        root = np.sqrt(self._plate_rigidity / self._panel_rigidity)
        shear_flow = 4 * self._panel_rigidity * np.sqrt(root) * (8.125 + 5.64 * root - 0.6 * root**2)
        return self.loads.shear * (self.bars.span**2 * self.bars.thickness) / shear_flow

    @cached_property
    def overall(self) -> Array:
        """1/gamma_GEB (2.1)."""
        return self.axial_overall / 2 + np.sqrt(self.axial_overall**2 / 4 + self.shear_overall**2)

    @cached_property
    def _imperfection_moment(self) -> Array:
        """F_E C_sl w_0 (2.3.4)."""
        equivalent = np.sqrt(self.loads.stress**2 + 3 * self.loads.shear**2)
        least_yield = np.minimum(self.bars.plate_yield, self.bars.profile_yield)
        slenderness_4 = np.where(equivalent > 0, least_yield * self.overall / equivalent, 0.0) ** 2
        reduction = np.where(slenderness_4 <= 1.56**4, 1 - slenderness_4 / 12, 3 / slenderness_4)
        return self.beam.euler_force * reduction * (self.bars.span / 1000)

    @cached_property
    def _tripping_share(self) -> Array:
        return np.maximum(self.axial_stress, 0.0) / self.tripping.elastic_stress

    def _sniped_moment(self, side: int) -> Array:
        force = self.loads.stress * self.beam.full_area
        return np.where(self.bars.sniped, 1.2 * side, 0.0) * self.beam.eccentricity * force

    def deflection_moment(self, side: int, gamma: Array | float) -> Array:
        """M0, with the moment of a sniped end (2.3.4)."""
        share = gamma * self.overall
        return self._imperfection_moment * share / (1 - share) + gamma * self._sniped_moment(side)

    def warping_stress(self, side: int, gamma: Array | float) -> Array:
        """sigma_w (2.3.4). It has no bound from the torsional buckling stress on."""
        if side == PLATE_SIDE:
            return np.zeros_like(self.bars.span)
        share = gamma * self._tripping_share
        return np.where(share < 1, self.tripping.warping_stress * share / (1 - share), np.inf)

    def root(self, side: int, margin: Array) -> Array:
        """The utilisation at which the stresses use up `margin`."""
        linear = self.axial_stress + self._sniped_moment(side) / self.section_modulus(side)
        bending = self._imperfection_moment / self.section_modulus(side)
        without_warping = _greater_root(linear, margin, bending, self.overall)
        if side == PLATE_SIDE:
            return without_warping

        # Leaving out either amplified term gives too small a utilisation, from which Newton cannot overshoot.
        warping = self.tripping.warping_stress
        twist = self._tripping_share
        start = np.maximum(without_warping, _greater_root(linear, margin, warping, twist))
        moving = (twist > 0) & (margin > 0)
        gamma = (1 - TOLERANCE) / start
        for _ in range(MAX_NEWTON_STEPS):
            bent = 1 / (1 - gamma * self.overall)
            twisted = 1 / (1 - gamma * twist)
            excess = gamma * linear + bending * (bent - 1) + warping * (twisted - 1) - margin
            gamma = gamma - excess / (
                linear + bending * self.overall * bent**2 + warping * twist * twisted**2
            )
            if not np.any(moving & (excess > TOLERANCE * margin)):
                break
        return np.where(moving, np.fmax(start, 1 / gamma), start)


def _greater_root(linear: Array, margin: Array, amplified: Array, pole: Array) -> Array:
    """The greater eta in linear/eta + amplified pole/(eta - pole) = margin; NaN if there is none."""
    half_sum = (linear + (margin + amplified) * pole) / 2
    return (half_sum + np.sqrt(half_sum**2 - margin * linear * pole)) / margin
