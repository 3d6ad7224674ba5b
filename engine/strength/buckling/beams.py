"""Section constants of a longitudinal with its plating (UR S11A Annex 2, 4; UR S35 Section 5, 2.3)."""

from dataclasses import dataclass

import numpy as np

from engine.strength.buckling.records import Longitudinals
from engine.units import Array, Mask

POISSON = 0.3


@dataclass(frozen=True, eq=False)
class Beam:
    """The profile with its effective plating, which depends on the load case."""

    effective_width: Array  # b_eff
    web_thickness: Array  # reduced, for a flat bar
    full_area: Array  # s t + A_s
    effective_area: Array  # b_eff1 t + A_s
    inertia: Array
    euler_force: Array
    eccentricity: Array  # w_na, from the middle of the plate to the neutral axis
    top_modulus: Array
    plate_modulus: Array  # at the plate's outer face


@dataclass(frozen=True, eq=False)
class Tripping:
    """sigma_w is `warping_stress` times (the amplification of the initial twist, less 1)."""

    elastic_stress: Array  # sigma_ET
    warping_stress: Array


def _is_kind(bars: Longitudinals, kind: str) -> Mask:
    return np.array([each == kind for each in bars.kind], dtype=bool)


def shear_lag_width(bars: Longitudinals) -> Array:
    """chi_s s: the most plating that bends with a longitudinal (Annex 2, 4)."""
    ratio = bars.span / bars.spacing / np.where(bars.sniped, 1.0, 3**0.5)
    share = np.where(ratio >= 1, np.minimum(1.0, 1.12 / (1 + 1.75 / ratio**1.6)), 0.407 * ratio)
    return share * bars.spacing


def stacked_rectangles(
    plating: tuple[Array, Array], web: tuple[Array, Array], flange: tuple[Array, Array]
) -> tuple[Array, Array, Array]:
    """Area, neutral axis above the middle of the plating, and inertia. Each is a breadth and a height."""
    levels = np.zeros(()), (plating[1] + web[1]) / 2, web[1] + (plating[1] + flange[1]) / 2
    area = first_moment = inertia = np.zeros(())
    for (breadth, height), level in zip((plating, web, flange), levels, strict=True):
        area = area + breadth * height
        first_moment = first_moment + breadth * height * level
        inertia = inertia + breadth * height * (height**2 / 12 + level**2)
    return area, first_moment / area, inertia - first_moment**2 / area


def effective_beam(bars: Longitudinals, carrying_width: Array) -> Beam:
    """Annex 2, 4. `carrying_width` is b_eff1, the plating that buckling leaves to carry axial load."""
    height = bars.web_height
    flat_bar_loss = _is_kind(bars, "FB") * 2 * np.pi**2 / 3 * (height / bars.spacing) ** 2
    web_thickness = bars.web_thickness * (1 - flat_bar_loss * (1 - carrying_width / bars.spacing))
    width = np.minimum(carrying_width, shear_lag_width(bars))
    _, axis, inertia = stacked_rectangles(
        (width, bars.thickness), (web_thickness, height), (bars.flange_width, bars.flange_thickness)
    )
    web = height * web_thickness
    flange = bars.flange_width * bars.flange_thickness
    return Beam(
        effective_width=width,
        web_thickness=web_thickness,
        full_area=bars.spacing * bars.thickness + flange + web,
        effective_area=carrying_width * bars.thickness + flange + web,
        inertia=inertia,
        euler_force=(np.pi / bars.span) ** 2 * bars.modulus * inertia,
        eccentricity=axis,
        top_modulus=inertia / (bars.thickness / 2 + height + bars.flange_thickness - axis),
        plate_modulus=inertia / (axis + bars.thickness / 2),
    )


def tripping(bars: Longitudinals, edition: str) -> Tripping:
    """Twisting about the foot of the web (Annex 2, 4; UR S35 Section 5, 2.3.4)."""
    hw, tw = bars.web_height, bars.web_thickness
    bf, tf = bars.flange_width, bars.flange_thickness
    web, flange = hw * tw, bf * tf
    area = web + flange
    flat, tee = _is_kind(bars, "FB"), _is_kind(bars, "T")
    arm = hw + tf / 2
    polar = web * hw**2 / 3 + flange * arm**2
    torsion = (tw**3 * (hw - 0.63 * tw) + tf**3 * (bf - 0.63 * tf)) / 3
    if edition == "S35":
        spread = (flange * bf**2 + web * tw**2) / 3 - (flange * bf + web * tw) ** 2 / (4 * area)
        angle_warping = (flange**3 + web**3) / 36 + arm**2 * spread
    else:
        angle_warping = flange * arm**2 * bf**2 / 12 * (flange + 2.6 * web) / area
    warping = np.select([flat, tee], [web**3 / 36, bf**3 * tf * arm**2 / 12], angle_warping)
    to_free_edge = np.select([flat, tee], [tw / 2, bf / 2], bf - (hw * tw**2 + tf * bf**2) / (2 * area))

    wave = (np.pi / bars.span) ** 2
    plate_flexibility = bars.spacing / bars.thickness**3
    if edition == "S35":
        spring = 1 / (3 * plate_flexibility + np.where(flat, 0.0, 2 * hw / tw**3))
        fewer = np.maximum(1.0, np.floor((spring / warping) ** 0.25 / np.sqrt(wave)))
        more_is_weaker = (fewer * (fewer + 1) * wave) ** 2 * warping < spring
        half_waves = np.where(more_is_weaker, fewer + 1, fewer)
        wave = half_waves**2 * wave
        stiffness = wave * warping + torsion / (2 * (1 + POISSON)) + spring / wave
        initial_twist = bars.span / (10_000 * half_waves * hw)
    else:
        fixation = 1 + 1 / (wave * np.sqrt(warping * (0.75 * plate_flexibility + hw / tw**3)))
        stiffness = fixation * wave * warping + 0.385 * torsion
        initial_twist = bars.span / (1000 * hw)
    return Tripping(
        elastic_stress=bars.modulus * stiffness / polar,
        warping_stress=bars.modulus * to_free_edge * arm * initial_twist * wave,
    )
