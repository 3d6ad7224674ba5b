"""Buckling of longitudinals (UR S11A Annex 2, 3 and 4; UR S35 Section 5, 2.1 and 2.3)."""

import numpy as np

from engine.errors import require_choice
from engine.section.profiles import PROFILE_KINDS
from engine.strength.buckling.beams import effective_beam, tripping
from engine.strength.buckling.columns import PLATE_SIDE, STIFFENER_SIDE, S11AColumn, S35Column
from engine.strength.buckling.records import (
    EDITIONS,
    OUTRIGHT_FAILURE,
    InducedFailure,
    LongitudinalBuckling,
    LongitudinalLoads,
    Longitudinals,
    Reason,
    all_positive,
)
from engine.units import Array, Indices, Mask


def longitudinal_buckling(
    bars: Longitudinals, loads: LongitudinalLoads, edition: str
) -> LongitudinalBuckling:
    """Overall, stiffener-induced and plate-induced failure of each longitudinal under each combination.

    The pressure stays as given while gamma multiplies the stresses.
    """
    require_choice(edition, EDITIONS, "edition")
    for kind in set(bars.kind):
        require_choice(kind, PROFILE_KINDS, "profile")
    with np.errstate(all="ignore"):
        carrying_width = np.where(
            loads.stress > 0, np.minimum(loads.effective_width, bars.spacing), bars.spacing
        )
        loads = LongitudinalLoads(
            *np.broadcast_arrays(loads.stress, np.abs(loads.shear), carrying_width, loads.pressure)
        )
        beam = effective_beam(bars, loads.effective_width)
        form = S35Column if edition == "S35" else S11AColumn
        return _all_modes(form(bars, loads, beam, tripping(bars, edition)))


def _all_modes(column: S11AColumn | S35Column) -> LongitudinalBuckling:
    shape = column.loads.stress.shape
    overall_reason = _reason_for_every_mode(column)
    overall = _flagged(column.overall, overall_reason)
    stiffener = _induced_failure(column, STIFFENER_SIDE, overall_reason)
    plate = _induced_failure(column, PLATE_SIDE, overall_reason)
    reason = np.where(stiffener.reason != 0, stiffener.reason, plate.reason)
    support = column.elastic_support if isinstance(column, S11AColumn) else np.full(shape, np.nan)
    return LongitudinalBuckling(
        utilisation=_flagged(
            np.maximum(overall, np.maximum(stiffener.utilisation, plate.utilisation)), reason
        ),
        reason=reason,
        overall=overall,
        overall_reason=overall_reason,
        stiffener_induced=stiffener,
        plate_induced=plate,
        axial_stress=column.axial_stress,
        effective_width=column.beam.effective_width,
        inertia=column.beam.inertia,
        euler_force=column.beam.euler_force,
        torsional_stress=np.broadcast_to(column.tripping.elastic_stress, shape),
        elastic_support=support,
        overall_axial_gamma=1 / np.abs(column.axial_overall),
        overall_shear_gamma=1 / column.shear_overall,
    )


def _reason_for_every_mode(column: S11AColumn | S35Column) -> Indices:
    bars, loads = column.bars, column.loads
    has_plating = all_positive(bars.spacing, bars.thickness, bars.span, bars.plate_yield, bars.modulus)
    has_web = all_positive(bars.web_height, bars.web_thickness, bars.profile_yield)
    is_flat = np.array([kind == "FB" for kind in bars.kind], dtype=bool)
    has_flange = all_positive(bars.flange_width, bars.flange_thickness)
    has_loads = np.isfinite(loads.stress + loads.shear + loads.pressure) & (loads.effective_width > 0)
    reasons = {
        Reason.NO_SCANTLINGS: ~(has_plating & has_web & (is_flat | has_flange)),
        Reason.NO_LOADS: ~has_loads,
        Reason.SLENDER_FLAT_BAR: column.beam.web_thickness <= 0,
        Reason.TOO_LITTLE_INERTIA: column.beam.inertia < bars.spacing * bars.thickness**3 / 12,
        Reason.OUT_OF_RANGE: ~(np.isfinite(column.overall) & all_positive(column.tripping.elastic_stress)),
    }
    return np.select(list(reasons.values()), list(reasons), Reason.NONE)


def _induced_failure(column: S11AColumn | S35Column, side: int, shared_reason: Indices) -> InducedFailure:
    """Annex 2, 4; UR S35 Section 5, 2.3.4."""
    yield_stress = column.yield_stress(side) / column.bars.safety_factor
    modulus = column.section_modulus(side)
    pressure_moment = column.pressure_moment(side)
    margin = yield_stress - pressure_moment / modulus - column.warping_stress(side, 0.0)
    root = np.abs(column.root(side, margin))  # a zero may come out as -0.0

    # Once the whole panel has buckled, the left side at gamma = 1 has no meaning.
    bending = (column.deflection_moment(side, 1.0) + pressure_moment) / modulus
    checked = (column.axial_stress + bending + column.warping_stress(side, 1.0) > 0) | (column.overall >= 1)

    trips: Mask | bool = False
    if isinstance(column, S11AColumn) and side == STIFFENER_SIDE:
        trips = column.tripping.elastic_stress <= 0.4 * yield_stress
    reason = np.select(
        [shared_reason != 0, trips, margin <= 0, ~np.isfinite(root)],
        [shared_reason, Reason.TRIPS, Reason.YIELDS_UNLOADED, Reason.OUT_OF_RANGE],
        Reason.NONE,
    )
    solved = checked & (reason == 0)
    at_overall = solved & (root <= column.overall)
    gamma = np.where(solved, 1 / root, np.nan)
    # Without a root of its own, a mode shows the terms that it has before any hull girder stress.
    shown_gamma = np.where(solved & ~at_overall, gamma, 0.0)
    return InducedFailure(
        utilisation=_flagged(np.where(checked, root, 0.0), reason),
        reason=reason,
        gamma=gamma,
        yield_stress=np.broadcast_to(yield_stress, root.shape),
        section_modulus=modulus,
        deflection_moment=column.deflection_moment(side, shown_gamma),
        pressure_moment=pressure_moment,
        warping_stress=np.broadcast_to(column.warping_stress(side, shown_gamma), root.shape),
        at_overall=at_overall,
        checked=checked | (reason != 0),
    )


def _flagged(utilisation: Array, reason: Indices) -> Array:
    if not reason.any():
        return utilisation
    flags = np.array([OUTRIGHT_FAILURE if each.fails else np.nan for each in Reason])
    return np.where(reason == 0, utilisation, flags[reason])
