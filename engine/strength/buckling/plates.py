"""Buckling of plate panels (UR S11A Annex 2, 2; UR S35 Section 5, 2.2)."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from engine.errors import require_choice
from engine.strength.buckling import plate_factors as factors
from engine.strength.buckling.records import EDITIONS, PlateBuckling, PlateLoads, Plates, Reason, all_positive
from engine.units import Array, Mask

GIRDER_EDGE_FACTOR = 1.4
EDGE_RESTRAINT = {"FB": 0.1, "HP": 0.3, "L": 0.4, "T": 0.3}
SINGLE_SIDE_FACTORS = np.array([1.15, 1.25, 1.33])  # F_tran, by the number of tripping brackets
FLAT_FROM = 2500  # radius over thickness
LEAST_STRESS_RATIO = -1e6  # keeps K finite as the compression vanishes
NEWTON_STEPS = 5  # the curved panel's gamma starts within a factor of 1.6, and ends within 1e-12


def edge_factor(kind: ArrayLike, web_thickness: Array | float, thickness: Array | float) -> Array:
    """F_long of an edge held by a continuous longitudinal (Annex 2, 2.1). It is 1 at a sniped one."""
    restraint = np.select(
        [np.asarray(kind) == each for each in EDGE_RESTRAINT], list(EDGE_RESTRAINT.values())
    )
    return 1 + restraint * np.minimum(1.0, web_thickness / thickness) ** 3


def seam_share(least: Array, thickness: Array) -> Array:
    """The share of a plate's width that counts in a panel taken at its least thickness (Annex 2, 1.2)."""
    return (least / thickness) ** 1.5


def plate_buckling(plates: Plates, loads: PlateLoads, edition: str) -> PlateBuckling:
    """Utilisation of each panel under each combination (Annex 2, 2.1 and 2.2; UR S35 Section 5, 2.2)."""
    require_choice(edition, EDITIONS, "edition")
    plates = Plates(*np.broadcast_arrays(*vars(plates).values()))
    loads = PlateLoads(*np.broadcast_arrays(*vars(loads).values(), plates.width)[:-1])
    with np.errstate(all="ignore"):
        result = _flat(plates, loads, edition)
        _take_curved_where_less(result, plates)
        if edition == "S35":
            result = _with_yield_in_tension(result, plates)
        return _with_reasons(result, plates, loads)


def _flat(plates: Plates, loads: PlateLoads, edition: str) -> PlateBuckling:
    """Annex 2, 2.1. A curved panel is unrolled."""
    free_edge = np.asarray(plates.free_edge)
    transverse = plates.width > plates.span
    single_side = transverse & plates.single_side & ~free_edge & (edition == "S35")
    short = np.minimum(plates.width, plates.span)
    aspect = np.maximum(plates.width, plates.span) / short
    short_reference = factors.reference_stress(plates.modulus, plates.thickness, short)
    reference = factors.reference_stress(
        plates.modulus, plates.thickness, np.where(free_edge, plates.width, short)
    )
    shear_factor = plates.opening_factor * factors.shear_factor(aspect, free_edge, transverse, single_side)
    shear_reduction = factors.shear_reduction(np.sqrt(plates.yield_stress / (shear_factor * short_reference)))
    exponent = 2 / (short / plates.thickness * np.sqrt(plates.yield_stress / plates.modulus)) ** 0.25

    stress, psi = _stress_and_ratio(loads, single_side)
    factor = plates.edge_factor * factors.longitudinal_factor(psi)
    yield_ratio = plates.yield_stress / reference
    reduction = factors.longitudinal_reduction(np.sqrt(yield_ratio / factor), psi)
    if (framed := transverse & ~free_edge).any():
        brackets = np.clip(plates.tripping_brackets, 0, 2)
        restraint = np.where(single_side, SINGLE_SIDE_FACTORS[brackets], 1.0)[framed]
        gain = np.where(single_side & (aspect >= 2), 1.06 + 0.1 / aspect, 1.0)[framed]
        k = restraint * factors.transverse_factor(psi[..., framed], aspect[framed])
        c = factors.transverse_reduction(
            np.sqrt(yield_ratio[framed] / k), psi[..., framed], k, aspect[framed]
        )
        factor[..., framed] = k
        reduction[..., framed] = np.minimum(1.0, gain * c)
    if free_edge.any():
        # The formulas stop at a ratio of -1. More tension only helps, so that value is safe beyond.
        k = factors.free_edge_factor(
            np.maximum(psi[..., free_edge], -1.0),
            (plates.width / plates.span)[free_edge],
            peak_at_free_edge=(loads.second_edge > loads.first_edge)[..., free_edge],
        )
        factor[..., free_edge] = k
        reduction[..., free_edge] = factors.free_edge_reduction(np.sqrt(yield_ratio[free_edge] / k), edition)

    shear = np.abs(loads.shear)
    axial_share = stress / (reduction * plates.yield_stress)
    shear_share = shear * (factors.SQRT3 / (shear_reduction * plates.yield_stress))
    return PlateBuckling(
        utilisation=_flat_interaction(axial_share, shear_share, exponent),
        reason=np.zeros(stress.shape, dtype=np.int64),
        stress=stress,
        stress_ratio=psi,
        shear=shear,
        tension=np.maximum(0.0, -np.minimum(loads.first_edge, loads.second_edge)),
        reference_stress=np.full(stress.shape, reference),
        buckling_factor=factor,
        reduction=reduction,
        shear_buckling_factor=np.full(stress.shape, shear_factor),
        shear_reduction=np.full(stress.shape, shear_reduction),
        exponent=np.broadcast_to(exponent, stress.shape),
        effective_share=reduction.copy(),
        transverse=np.broadcast_to(transverse, stress.shape),
        curved=np.zeros(stress.shape, dtype=bool),
        yields=np.zeros(stress.shape, dtype=bool),
    )


def _stress_and_ratio(loads: PlateLoads, uniform: Mask) -> tuple[Array, Array]:
    """sigma and psi (S11A.4.4.2). A single side takes its mean stress (UR S35 Section 5, 2.2.5)."""
    greater = np.maximum(loads.first_edge, loads.second_edge)
    lesser = np.minimum(loads.first_edge, loads.second_edge)
    if uniform.any():
        greater[..., uniform] = lesser[..., uniform] = (greater + lesser)[..., uniform] / 2
    psi = np.where(greater > 0, np.maximum(lesser / greater, LEAST_STRESS_RATIO), 1.0)
    return np.maximum(greater, 0.0), psi


def _flat_interaction(axial: Array, shear: Array, exponent: Array) -> Array:
    """(axial^e + shear^e)^(1/e), with the greater taken out so that no power overflows."""
    greater = np.maximum(axial, shear)
    ratio = np.where(greater > 0, np.minimum(axial, shear) / greater, 0.0)
    return greater * (1 + ratio**exponent) ** (1 / exponent)


def _curved_interaction(axial: Array, shear: Array) -> Array:
    """1/gamma, where (gamma axial)^1.25 + (gamma shear)^2 = 1. The left side is convex, so Newton is safe."""
    greater = np.maximum(axial, shear)
    axial_term = (axial / greater) ** 1.25
    shear_term = (shear / greater) ** 2
    gamma = np.ones_like(greater)
    for _ in range(NEWTON_STEPS):
        root = np.sqrt(np.sqrt(gamma))
        excess = gamma * (axial_term * root + shear_term * gamma) - 1
        gamma -= excess / (1.25 * axial_term * root + 2 * shear_term * gamma)
    return np.where(greater == 0, 0.0, greater / gamma)


def _is_curved(plates: Plates) -> Mask:
    """The curved panel's formulas know no free edge and no opening, so with either it is taken as flat."""
    radius = np.abs(plates.radius)
    is_whole = np.logical_not(plates.free_edge) & (plates.opening_factor == 1)
    return np.asarray((radius > 0) & (radius <= FLAT_FROM * plates.thickness) & is_whole)


def _take_curved_where_less(result: PlateBuckling, plates: Plates) -> None:
    """Annex 2, 2.2: a curved panel is never weaker than the same panel unrolled. Writes into `result`."""
    curved = _is_curved(plates)
    if not curved.any():
        return
    arcs = Plates(*(values[curved] for values in vars(plates).values()))
    reference = factors.reference_stress(arcs.modulus, arcs.thickness, arcs.span)
    factor, shear_factor = factors.curved_factors(arcs.span, np.abs(arcs.radius), arcs.thickness)
    yield_ratio = arcs.yield_stress / reference
    reduction = factors.curved_reduction(np.sqrt(yield_ratio / factor), np.asarray(arcs.bilge))
    shear_reduction = factors.curved_shear_reduction(np.sqrt(yield_ratio / shear_factor))
    utilisation = _curved_interaction(
        result.stress[..., curved] / (reduction * arcs.yield_stress),
        factors.SQRT3 * result.shear[..., curved] / (shear_reduction * arcs.yield_stress),
    )
    less = utilisation < result.utilisation[..., curved]
    result.curved[..., curved] = less
    for flat_values, curved_values in (
        (result.utilisation, utilisation),
        (result.reference_stress, reference),
        (result.buckling_factor, factor),
        (result.reduction, reduction),
        (result.shear_buckling_factor, shear_factor),
        (result.shear_reduction, shear_reduction),
    ):
        flat_values[..., curved] = np.where(less, curved_values, flat_values[..., curved])


def _with_yield_in_tension(result: PlateBuckling, plates: Plates) -> PlateBuckling:
    """UR S35 Section 5, 2.2.1, at the edge with the greater tension."""
    equivalent = np.sqrt(result.tension**2 + 3 * result.shear**2) / plates.yield_stress
    yields = (result.tension > 0) & (equivalent > result.utilisation)
    return replace(
        result,
        utilisation=np.where(yields, equivalent, result.utilisation),
        curved=result.curved & ~yields,
        yields=yields,
    )


def _with_reasons(result: PlateBuckling, plates: Plates, loads: PlateLoads) -> PlateBuckling:
    has_scantlings = np.isfinite(plates.radius) & all_positive(
        plates.width, plates.span, plates.thickness, plates.yield_stress, plates.modulus, plates.edge_factor
    )
    reasons = {
        Reason.NO_SCANTLINGS: ~has_scantlings,
        Reason.NO_LOADS: ~np.isfinite(loads.first_edge + loads.second_edge + loads.shear),
        Reason.OUT_OF_RANGE: ~(np.isfinite(result.utilisation) & (result.reduction > 0)),
    }
    reason = np.select(list(reasons.values()), list(reasons), Reason.NONE)
    return replace(result, utilisation=np.where(reason == 0, result.utilisation, np.nan), reason=reason)
