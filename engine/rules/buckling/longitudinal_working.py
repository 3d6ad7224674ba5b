"""The working of a longitudinal's buckling (UR S11A Annex 2, 3 and 4; UR S35 Section 5, 2.1 and 2.3).

It starts from the steps of the net profile, s, l, t_p, E, R_eH_P and R_eH_S; sigma_x and tau_a at its foot,
b_eff1, the pressure P and any safety factor S. It ends on eta_c.
"""

import math
from enum import StrEnum

from engine.rules.common import inputs
from engine.rules.working import Working
from engine.strength.buckling import LongitudinalBuckling


class LongitudinalMode(StrEnum):
    UNLOADED = "no compression or shear"
    OVERALL = "overall buckling of the stiffened panel"
    STIFFENER = "stiffener-induced failure"
    PLATE = "plate-induced failure"


def longitudinal_mode(result: LongitudinalBuckling, index: int) -> LongitudinalMode:
    if result.utilisation[index] == 0:
        return LongitudinalMode.UNLOADED
    failures = {
        LongitudinalMode.STIFFENER: result.stiffener_induced,
        LongitudinalMode.PLATE: result.plate_induced,
    }
    mode, failure = max(failures.items(), key=lambda each: each[1].utilisation[index])
    if failure.at_overall[index] or failure.utilisation[index] < result.utilisation[index]:
        return LongitudinalMode.OVERALL
    return mode


def longitudinal_steps(
    w: Working, mode: LongitudinalMode, utilisation: float, *, kind: str, sniped: bool, edition: str
) -> None:
    """`utilisation` is 1/γc, as the formulas found it."""
    if mode == LongitudinalMode.UNLOADED:
        w.let("eta_c", "Buckling utilisation, with nothing to drive it", "0")
        return
    _section_constants(w, kind, sniped)
    if edition == "S35":
        _overall_s35(w)
        if mode == LongitudinalMode.OVERALL:
            w.let("eta_c", "Buckling utilisation", "eta_GEB")
            return
    source = "Iteration, until the stresses add up to the yield stress"
    if mode == LongitudinalMode.OVERALL:
        source = "Iteration, until the lateral load reaches the elastic support"
    w.given("gamma_c", "Stress multiplier at failure", 1 / utilisation, "", source)
    if edition != "S35":
        _lateral_load_s11a(w)
    if mode == LongitudinalMode.OVERALL:
        w.let("eta_c", "Buckling utilisation", "P_z / (gamma_c * c_f)")
    else:
        _induced(w, mode, kind, sniped, edition)


def _section_constants(w: Working, kind: str, sniped: bool) -> None:
    ratio = w.let("r", "Effective span over spacing", "l / s" if sniped else "l / (sqrt(3) * s)")
    w.let(
        "chi_s", "Shear lag coefficient", "min(1, 1.12 / (1 + 1.75 / r**1.6))" if ratio >= 1 else "0.407 * r"
    )
    w.let("b_eff", "Effective width in bending", "min(b_eff1, chi_s * s)", "mm")
    if kind == "FB":
        reduced = "t_w * (1 - 2 * pi**2 / 3 * (h_w / s)**2 * (1 - b_eff1 / s))"
        w.let("t_w_red", "Effective thickness of a flat bar", reduced, "mm")
    w.let("A_s", "Area of the profile", "h_w * t_w_red" if kind == "FB" else "h_w * t_w + b_f * t_f", "mm2")
    inputs.with_plating(w, "b_eff", "t_w_red" if kind == "FB" else "t_w")
    w.let("F_E", "Euler force", "(pi / l)**2 * E * I", "N")
    w.let("F_x", "Axial force; tension counts as none", "max(sigma_x, 0) * (s * t_p + A_s)", "N")


def _overall_s35(w: Working) -> None:
    w.let("D_p", "Bending stiffness of the plate", "E * t_p**3 / 10.92", "Nmm")
    w.let("D_11", "Bending stiffness of the stiffened panel", "max(E * I / s, D_p)", "Nmm")
    w.let("L_B2", "Width of the stiffened panel", "6 * s", "mm")
    w.let(
        "N_E",
        "Its buckling load in compression",
        "pi**2 * (D_11 / l**2 + D_p * (2 / L_B2**2 + l**2 / L_B2**4))",
        "N/mm",
    )
    w.let("r_D", "Ratio of its stiffnesses", "sqrt(D_p / D_11)")
    w.let(
        "N_tau",
        "Its buckling load in shear",
        "4 * D_11 * sqrt(r_D) / l**2 * (8.125 + 5.64 * r_D - 0.6 * r_D**2)",
        "N/mm",
    )
    w.let("eta_x", "Compression over its buckling load", "F_x / (s * N_E)")
    w.let("eta_tau", "Shear over its buckling load", "tau_a * t_p / N_tau")
    w.let("eta_GEB", "Overall buckling, 1/γGEB", "eta_x / 2 + sqrt(eta_x**2 / 4 + eta_tau**2)")


def _lateral_load_s11a(w: Working) -> None:
    is_long = w["l"] >= 2 * w["s"]
    w.let("c_xa", "Coefficient", "(l / (2 * s) + 2 * s / l)**2" if is_long else "(1 + (l / (2 * s))**2)**2")
    w.let("c_p", "Coefficient", "1 / (1 + 0.91 / c_xa * (12 * I / (s * t_p**3) - 1))")
    w.let("c_f", "Elastic support", "F_E * (pi / l)**2 * (1 + c_p)", "MPa")
    waves = "1.47 / l**2 + 0.49 / s**2" if is_long else "1.96 / l**2 + 0.37 / s**2"
    w.let("tau_0", "Shear that the plate carries alone", f"t_p * sqrt(R_eH_P * E * ({waves}))", "MPa")
    w.let("tau_1", "Shear beyond that, at failure", "max(0, gamma_c * tau_a - tau_0)", "MPa")
    w.let(
        "P_z",
        "Nominal lateral load at failure",
        "gamma_c * F_x * (pi / l)**2 + sqrt(2) * t_p / s * tau_1",
        "MPa",
    )


def _induced(w: Working, mode: LongitudinalMode, kind: str, sniped: bool, edition: str) -> None:
    """Pressure on the plate's bare side compresses the plate at mid-span, and stretches the flange."""
    at_plate = mode == LongitudinalMode.PLATE
    sign, plus = ("", "+") if at_plate else ("-", "-")
    w.let("sigma_a", "Effective axial stress", "sigma_x * (s * t_p + A_s) / (b_eff1 * t_p + A_s)", "MPa")
    if at_plate:
        w.let("Z", "Section modulus at the plate", "I / (w_na + t_p / 2)", "mm3")
    else:
        height = "h_w" if kind == "FB" else "h_w + t_f"
        w.let("Z", "Section modulus at the top of the profile", f"I / (t_p / 2 + {height} - w_na)", "mm3")
    if edition == "S35":
        moment = _deflection_moment_s35(w)
        if sniped:
            w.let(
                "M_2",
                "Moment of the sniped ends",
                f"{sign}1.2 * gamma_c * sigma_x * (s * t_p + A_s) * w_na",
                "Nmm",
            )
            moment += " + M_2"
    else:
        w.let("w_0", "Assumed imperfection", f"{sign}w_na" if sniped else "l / 1000", "mm")
        w.let(
            "w_1",
            "Deflection under the pressure",
            f"{'5 * ' if sniped else ''}P * s * l**4 / (384 * 1000 * E * I)",
            "mm",
        )
        w.let(
            "M_0",
            "Moment of the deflection, at failure",
            f"F_E * P_z * (w_0 {plus} w_1) / (c_f - P_z)",
            "Nmm",
        )
        moment = "M_0"
    w.let("M_1", "Moment of the pressure", f"{sign}P * s * l**2 / ({8 if sniped else 24} * 1000)", "Nmm")
    w.let("sigma_b", "Bending stress at failure", f"({moment} + M_1) / Z", "MPa")
    stresses = "gamma_c * sigma_a + sigma_b"
    if not at_plate:
        _torsion_constants(w, kind, edition)
        (_warping_s35 if edition == "S35" else _warping_s11a)(w, kind)
        stresses += " + sigma_w"
    if "S" in w:
        stresses = f"S * ({stresses})"
    w.let("sigma_c", "Sum of the stresses at failure", stresses, "MPa")
    w.let("eta_c", "Buckling utilisation", f"sigma_c / (gamma_c * {'R_eH_P' if at_plate else 'R_eH_S'})")


def _deflection_moment_s35(w: Working) -> str:
    slenderness = "sqrt(min(R_eH_P, R_eH_S) * eta_GEB / sqrt(sigma_x**2 + 3 * tau_a**2))"
    if not w["eta_GEB"]:
        slenderness = "0"
    is_stocky = w.let("lambda_G", "Slenderness of the stiffened panel", slenderness) <= 1.56
    w.let("C_sl", "Reduction of the imperfection", "1 - lambda_G**4 / 12" if is_stocky else "3 / lambda_G**4")
    w.let("w_0", "Assumed imperfection", "l / 1000", "mm")
    moment = "F_E * C_sl * w_0 * gamma_c * eta_GEB / (1 - gamma_c * eta_GEB)"
    w.let("M_0", "Moment of the deflection, at failure", moment, "Nmm")
    return "M_0"


def _torsion_constants(w: Working, kind: str, edition: str) -> None:
    """About the foot of the web."""
    polar, torsion = "h_w**3 * t_w / 3", "t_w**3 * (h_w - 0.63 * t_w) / 3"
    if kind == "FB":
        w.let("e_f", "Height of the free edge", "h_w", "mm")
        warping, to_edge = "(h_w * t_w)**3 / 36", "t_w / 2"
    else:
        w.let("e_f", "Middle of the flange above the plate", "h_w + t_f / 2", "mm")
        w.let("A_f", "Area of the flange", "b_f * t_f", "mm2")
        polar += " + A_f * e_f**2"
        torsion += " + t_f**3 * (b_f - 0.63 * t_f) / 3"
        warping, to_edge = "b_f**3 * t_f * e_f**2 / 12", "b_f / 2"
    if kind in ("L", "HP"):
        w.let("A_w", "Area of the web", "h_w * t_w", "mm2")
        to_edge = "b_f - (A_w * t_w + A_f * b_f) / (2 * A_s)"
        warping = "A_f * e_f**2 * b_f**2 / 12 * (A_f + 2.6 * A_w) / A_s"
        if edition == "S35":
            spread = "(A_f * b_f**2 + A_w * t_w**2) / 3 - (A_f * b_f + A_w * t_w)**2 / (4 * A_s)"
            w.let("I_s", "Sideways inertia of the profile", spread, "mm4")
            warping = "(A_f**3 + A_w**3) / 36 + e_f**2 * I_s"
    w.let("I_P", "Polar moment of inertia", polar, "mm4")
    w.let("I_T", "St Venant's moment of inertia", torsion, "mm4")
    w.let("I_omega", "Sectorial moment of inertia", warping, "mm6")
    w.let("y_w", "Centroid of the profile to its free edge", to_edge, "mm")


def _warping_s11a(w: Working, kind: str) -> None:
    w.let(
        "epsilon",
        "Degree of fixation",
        "1 + (l / pi)**2 / sqrt(I_omega * (0.75 * s / t_p**3 + h_w / t_w**3))",
    )
    w.let(
        "sigma_ET",
        "Torsional buckling stress",
        "E / I_P * (epsilon * (pi / l)**2 * I_omega + 0.385 * I_T)",
        "MPa",
    )
    w.let("Phi_0", "Initial twist", "l / (1000 * h_w)")
    stress = "E * y_w * e_f * Phi_0 * (pi / l)**2 * (1 / (1 - 0.4 * R_eH_S / sigma_ET) - 1)"
    w.let("sigma_w", "Warping stress", stress, "MPa")


def _warping_s35(w: Working, kind: str) -> None:
    web = "" if kind == "FB" else " + 2 * h_w / t_w**3"
    spring = w.let("epsilon", "Degree of fixation", f"1 / (3 * s / t_p**3{web})", "mm2")
    wave = math.pi / w["l"]
    fewer = max(1, math.floor((spring / w["I_omega"]) ** 0.25 / wave))
    more_is_weaker = (fewer * (fewer + 1) * wave**2) ** 2 * w["I_omega"] < spring
    w.given(
        "m",
        "Half waves in the span",
        fewer + more_is_weaker,
        "",
        "Those of the least torsional buckling stress",
    )
    w.let("k_m", "Wave number", "m * pi / l", "1/mm")
    w.let(
        "sigma_ET",
        "Torsional buckling stress",
        "E / I_P * (k_m**2 * I_omega + I_T / 2.6 + epsilon / k_m**2)",
        "MPa",
    )
    w.let("Phi_0", "Initial twist", "l / (10000 * m * h_w)")
    stress = "E * y_w * e_f * Phi_0 * k_m**2 * (1 / (1 - gamma_c * max(sigma_a, 0) / sigma_ET) - 1)"
    w.let("sigma_w", "Warping stress at failure", stress, "MPa")
