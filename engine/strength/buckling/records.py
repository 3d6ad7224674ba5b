"""What the buckling formulas take and give.

Lengths are net metres and stresses MPa, compression positive. Scantlings have one entry a member. Loads
broadcast against them, so a leading axis holds load cases, and every array of a result has the loads' shape.
"""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from engine.units import Array, Indices, Mask

EDITIONS = ("S11A", "S35")
OUTRIGHT_FAILURE = 99.0  # the utilisation of a member that fails whatever the hull girder's stress


class Reason(IntEnum):
    """Why a utilisation is NaN (not covered) or `OUTRIGHT_FAILURE`."""

    NONE = 0
    NO_SCANTLINGS = 1
    NO_LOADS = 2
    OUT_OF_RANGE = 3
    TOO_LITTLE_INERTIA = 4
    SLENDER_FLAT_BAR = 5
    TRIPS = 6
    YIELDS_UNLOADED = 7

    @property
    def fails(self) -> bool:
        """An outright failure, rather than a member that is not covered."""
        return self >= Reason.TOO_LITTLE_INERTIA

    @property
    def text(self) -> str:
        return _REASON_TEXTS[self]


_REASON_TEXTS = {
    Reason.NONE: "",
    Reason.NO_SCANTLINGS: "a net dimension is missing or not above zero",
    Reason.NO_LOADS: "a stress, the pressure or the effective width of the plating is not known",
    Reason.OUT_OF_RANGE: "the proportions lie outside the range of the formulas",
    Reason.TOO_LITTLE_INERTIA: "the inertia with its effective plating is below the least allowed, s t³/12",
    Reason.SLENDER_FLAT_BAR: "the flat bar is so deep for its spacing that no effective web is left",
    Reason.TRIPS: "the torsional buckling stress is no more than 0.4 times the yield stress",
    Reason.YIELDS_UNLOADED: "pressure and warping alone bring it to yield",
}


def all_positive(*values: Array | float) -> Mask:
    """Where every one of these is a finite number above zero."""
    stacked = np.array(np.broadcast_arrays(*values))
    return np.asarray((np.isfinite(stacked) & (stacked > 0)).all(axis=0))


@dataclass(frozen=True, eq=False)
class Plates:
    """Plate panels. One that is wider than its span counts as transversely framed."""

    width: Array  # across the ship, along the plating
    span: Array  # along the ship
    thickness: Array
    yield_stress: Array
    modulus: Array
    edge_factor: Array | float = 1.0  # F_long, the mean over both long edges: see `edge_factor`
    free_edge: Mask | bool = False  # the second edge of `PlateLoads` is free
    radius: Array | float = 0.0  # 0 if flat
    bilge: Mask | bool = False  # a single curved field between flat panels
    single_side: Mask | bool = False  # a bulk carrier's single side; S35 only, and only if transverse
    tripping_brackets: Indices | int = 0  # on the frames of a single side
    opening_factor: Array | float = 1.0  # r, on K_tau (case 17)


@dataclass(frozen=True, eq=False)
class PlateLoads:
    """One combination: the stress along the ship at each edge, and the shear stress at the middle."""

    first_edge: Array
    second_edge: Array
    shear: Array


@dataclass(frozen=True, eq=False)
class PlateBuckling:
    """utilisation^e = (stress/(reduction R))^e + (sqrt(3) shear/(shear_reduction R))^e for a flat panel.

    Where `curved`, gamma = 1/utilisation solves (gamma stress/(reduction R))^1.25 +
    3 (gamma shear/(shear_reduction R))^2 = 1, and the factors are the curved panel's. Where `yields` (S35),
    the utilisation is sqrt(tension^2 + 3 shear^2)/R.
    """

    utilisation: Array
    reason: Indices  # a `Reason`
    stress: Array  # sigma, the greater compression; 0 in tension
    stress_ratio: Array  # psi
    shear: Array  # |tau|
    tension: Array  # the greater tension, as a magnitude
    reference_stress: Array  # sigma_E
    buckling_factor: Array  # K
    reduction: Array  # C
    shear_buckling_factor: Array  # K_tau
    shear_reduction: Array  # C_tau
    exponent: Array  # e
    effective_share: Array  # C of the flat panel: the share of its width that works with a longitudinal
    transverse: Mask
    curved: Mask
    yields: Mask


@dataclass(frozen=True, eq=False)
class Longitudinals:
    """Longitudinals with their plating. Spacing and thickness are the means of the two panels beside each."""

    kind: tuple[str, ...]  # of the profile: FB, HP, L or T. A bulb has its equivalent angle's dimensions
    web_height: Array
    web_thickness: Array
    flange_width: Array
    flange_thickness: Array
    spacing: Array
    thickness: Array
    span: Array
    plate_yield: Array
    profile_yield: Array
    modulus: Array
    sniped: Mask | bool = False
    safety_factor: Array | float = 1.0  # the CSR's S, on the stresses of both induced failures


@dataclass(frozen=True, eq=False)
class LongitudinalLoads:
    """One combination, at the foot of the web."""

    stress: Array
    shear: Array
    effective_width: Array  # b_eff1 = (C1 b1 + C2 b2)/2, by the panels' `effective_share`; unused in tension
    pressure: Array | float = 0.0  # static, in MPa, positive on the plate's bare side


@dataclass(frozen=True, eq=False)
class InducedFailure:
    """gamma axial_stress + (M0 + M1)/Z + sigma_w = yield_stress, with each term at that gamma.

    The `yield_stress` is over the safety factor.

    Where `at_overall`, the whole panel buckles first and gives gamma. Where not `checked`, the left side is
    not compressive at gamma = 1, the rule asks nothing, and the utilisation is 0. In both cases, and with a
    `reason`, the terms are those at gamma = 0.
    """

    utilisation: Array
    reason: Indices  # a `Reason`
    gamma: Array
    yield_stress: Array
    section_modulus: Array  # Z, m3
    deflection_moment: Array  # M0, MNm
    pressure_moment: Array  # M1, MNm
    warping_stress: Array  # sigma_w
    at_overall: Mask
    checked: Mask


@dataclass(frozen=True, eq=False)
class LongitudinalBuckling:
    """`utilisation` is the greatest of the three modes, and `reason` belongs to it."""

    utilisation: Array
    reason: Indices
    overall: Array  # the utilisation of the whole stiffened panel, 1/gamma
    overall_reason: Indices
    stiffener_induced: InducedFailure
    plate_induced: InducedFailure
    axial_stress: Array  # sigma_a, at gamma = 1
    effective_width: Array  # b_eff
    inertia: Array  # I, with that plating
    euler_force: Array  # F_E, MN
    torsional_stress: Array  # sigma_ET
    elastic_support: Array  # S11A's c_f, which the lateral load P_z reaches at the overall gamma; MPa
    overall_axial_gamma: Array  # under the axial stress alone
    overall_shear_gamma: Array  # under the shear stress alone
