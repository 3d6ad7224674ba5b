"""The governing buckling formula of one panel or longitudinal, with its numbers."""

from typing import NamedTuple

import numpy as np

from engine.rules.check import Term, moment
from engine.strength.buckling import LongitudinalBuckling, Longitudinals, PlateBuckling, Plates


class Written(NamedTuple):
    """`mode` names the way of failing. An interaction formula has its two `sides`."""

    mode: str
    formula: str
    terms: dict[str, Term]
    sides: tuple[float, float] | None = None


def bare(mode: str, utilisation: float, allowable: float) -> Written:
    return Written(mode, "η ≤ η_all", {"η": Term(utilisation), "η_all": Term(allowable)})


def plate_formula(plates: Plates, result: PlateBuckling, index: int, allowable: float) -> Written:
    yield_stress = float(plates.yield_stress[index])
    shear = float(result.shear[index])
    terms = {"τ": Term(shear, "MPa"), "R_eH": Term(yield_stress, "MPa"), "η_all": Term(allowable)}
    if result.yields[index]:
        terms["σ"] = Term(float(result.tension[index]), "MPa")
        return Written("yield in tension", "{(σ^2 + 3 · τ^2)^{0.5}}/{R_eH} ≤ η_all", terms)

    stress = float(result.stress[index])
    reduction = float(result.reduction[index])
    shear_reduction = float(result.shear_reduction[index])
    terms |= {"σ": Term(stress, "MPa"), "C": Term(reduction), "C_τ": Term(shear_reduction)}
    axial_share = stress / (allowable * reduction * yield_stress)
    shear_share = 3**0.5 * shear / (allowable * shear_reduction * yield_stress)
    axial = "({σ}/{η_all · C · R_eH})"
    in_shear = "({3^{0.5} · τ}/{η_all · C_τ · R_eH})"
    factors = f"K {result.buckling_factor[index]:.4g}, σE {result.reference_stress[index]:.4g} MPa"
    if result.curved[index]:
        sides = axial_share**1.25 + shear_share**2, 1.0
        return Written(f"curved panel, {factors}", f"{axial}^{{1.25}} + {in_shear}^2 ≤ 1", terms, sides)
    exponent = float(result.exponent[index])
    psi = round(float(result.stress_ratio[index]), 2) + 0.0
    return Written(
        mode=f"{_flat_kind(plates, result, index)}, ψ {psi:g}, {factors}",
        formula=f"{axial}^{{e}} + {in_shear}^{{e}} ≤ 1",
        terms=terms | {"e": Term(exponent)},
        sides=(axial_share**exponent + shear_share**exponent, 1.0),
    )


def _flat_kind(plates: Plates, result: PlateBuckling, index: int) -> str:
    if np.take(plates.free_edge, index):
        return "panel with a free edge"
    if not result.transverse[index]:
        return "longitudinal panel"
    if np.ndim(plates.single_side) and np.take(plates.single_side, index):
        return "single side"
    return "transverse panel"


def longitudinal_formula(
    bars: Longitudinals, result: LongitudinalBuckling, index: int, allowable: float
) -> Written:
    """The left side is 1/γ_c, since the stress in it has reached yield at γ_c."""
    utilisation = float(result.utilisation[index])
    if utilisation == 0:
        return bare("no compression or shear", utilisation, allowable)
    terms = {"γ_c": Term(1 / utilisation), "η_all": Term(allowable)}
    modes = {"stiffener-induced": result.stiffener_induced, "plate-induced": result.plate_induced}
    name, mode = max(modes.items(), key=lambda each: each[1].utilisation[index])
    if mode.at_overall[index] or mode.utilisation[index] < utilisation:
        return Written(
            "the whole stiffened panel buckles at γc times the stresses", "{1}/{γ_c} ≤ η_all", terms
        )
    terms |= {
        "σ_a": Term(float(result.axial_stress[index]), "MPa"),
        "M_0": moment(float(mode.deflection_moment[index])),
        "M_1": moment(float(mode.pressure_moment[index])),
        "Z": Term(float(mode.section_modulus[index]), "m3"),
        "σ_w": Term(float(mode.warping_stress[index]), "MPa"),
        "R_eH": Term(float(mode.yield_stress[index]), "MPa"),
    }
    formula = "{γ_c · σ_a + {M_0 + M_1}/{Z} + σ_w}/{γ_c · R_eH} ≤ η_all"
    if (safety := float(np.broadcast_to(bars.safety_factor, bars.span.shape)[index])) != 1:
        terms |= {"S": Term(safety), "R_eH": Term(safety * terms["R_eH"].value, "MPa")}
        formula = f"S · {formula}"
    return Written(f"{name} failure, reached at γc times the stresses", formula, terms)
