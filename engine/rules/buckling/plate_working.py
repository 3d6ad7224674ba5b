"""The working of a plate panel's buckling, from its stresses on (UR S11A Annex 2, 2; UR S35 Section 5, 2.2).

It starts from the steps t_p, R_eH, E, sigma_1 and sigma_2 at the edges, and tau_a. It ends on eta_c.
"""

from typing import Any, NamedTuple, TypeVar

import numpy as np

from engine.rules.working import Work, Working
from engine.strength.buckling import PlateBuckling, Plates
from engine.strength.buckling.plates import LEAST_STRESS_RATIO, SINGLE_SIDE_FACTORS

Record = TypeVar("Record", Plates, PlateBuckling)
FACTOR = "Buckling factor"
REDUCTION = "Reduction factor"


class Factors(NamedTuple):
    """They write the steps r and F_long. Without them, each is an input."""

    opening: Work | None = None
    restraint: Work | None = None


INPUTS = Factors()


def plate_mode(plates: Plates, result: PlateBuckling, index: int) -> str:
    if result.yields[index]:
        return "yield in tension"
    if result.curved[index]:
        return "curved panel"
    if np.take(plates.free_edge, index):
        return "panel with a free edge"
    if not result.transverse[index]:
        return "longitudinal panel"
    if np.ndim(plates.single_side) and np.take(plates.single_side, index):
        return "single side"
    return "transverse panel"


def _one(record: Record, index: int) -> Record:
    columns: dict[str, Any] = {
        name: each[index] if np.ndim(each) else each for name, each in vars(record).items()
    }
    return type(record)(**columns)


def plate_steps(
    w: Working, plates: Plates, results: PlateBuckling, index: int, edition: str, factors: Factors = INPUTS
) -> None:
    plate, result = _one(plates, index), _one(results, index)
    if result.yields:
        w.let("sigma_t", "The greater tension", "-min(sigma_1, sigma_2)", "MPa")
        w.let("eta_c", "Utilisation by yield in tension", "sqrt(sigma_t**2 + 3 * tau_a**2) / R_eH")
        return
    is_single_side = _is_single_side(plate, result, edition)
    _compression(w, is_single_side)
    if result.curved:
        _curved(w, plate, result)
        return
    _flat_in_compression(w, plate, result, edition, factors)
    _flat_in_shear(w, plate, result, is_single_side, factors)


def effective_share_steps(
    w: Working, plates: Plates, results: PlateBuckling, index: int, edition: str, factors: Factors
) -> None:
    """C of the panel, taken as flat: the share of its width that works with a longitudinal."""
    plate, result = _one(plates, index), _one(results, index)
    if "psi" not in w:
        _compression(w, _is_single_side(plate, result, edition))
    _flat_in_compression(w, plate, result, edition, factors)


def _is_single_side(plate: Plates, result: PlateBuckling, edition: str) -> bool:
    return bool(plate.single_side and result.transverse and not plate.free_edge and edition == "S35")


def _compression(w: Working, is_single_side: bool) -> None:
    if is_single_side:
        w.let("sigma_x", "Mean compression of a single side", "max((sigma_1 + sigma_2) / 2, 0)", "MPa")
    else:
        w.let("sigma_x", "The greater compression", "max(sigma_1, sigma_2, 0)", "MPa")


def _stress_ratio(w: Working, result: PlateBuckling, is_single_side: bool) -> None:
    if is_single_side or not w["sigma_x"]:
        w.given("psi", "Edge stress ratio", 1, "", "A single side" if is_single_side else "No compression")
    elif result.stress_ratio <= LEAST_STRESS_RATIO:
        w.given("psi", "Edge stress ratio", LEAST_STRESS_RATIO, "", "Its limit, as the compression vanishes")
    else:
        w.let("psi", "Edge stress ratio", "min(sigma_1, sigma_2) / sigma_x")


def _reference_stress(w: Working, name: str, length: str) -> None:
    w.let(name, "Reference stress", f"pi**2 * E / 10.92 * (t_p / {length})**2", "MPa")


def _slenderness(w: Working) -> float:
    return w.let("lambda_x", "Reference degree of slenderness", "sqrt(R_eH / (K * sigma_E))")


def _flat_in_compression(
    w: Working, plate: Plates, result: PlateBuckling, edition: str, factors: Factors
) -> None:
    is_single_side = _is_single_side(plate, result, edition)
    if "psi" not in w:
        _stress_ratio(w, result, is_single_side)
    long, short = ("b", "a") if result.transverse else ("a", "b")
    w.let("alpha", "Aspect ratio", f"{long} / {short}")
    _reference_stress(w, "sigma_E", "b" if plate.free_edge else short)
    if plate.free_edge:
        _free_edge(w, edition)
    elif result.transverse:
        _transverse(w, plate, is_single_side)
    else:
        _longitudinal(w, plate, factors)


def _flat_in_shear(
    w: Working, plate: Plates, result: PlateBuckling, is_single_side: bool, factors: Factors
) -> None:
    short = "a" if result.transverse else "b"
    reference = "sigma_E"
    if plate.free_edge and result.transverse:
        reference = "sigma_E_tau"
        _reference_stress(w, reference, short)
        shear = "8"
    elif plate.free_edge:
        shear = "sqrt(3) * (0.6 + 4 / alpha**2)"
    elif is_single_side:
        shear = "sqrt(3) * (5.34 + max(4 / alpha**2, 7.15 / alpha**2.5))"
    else:
        shear = "sqrt(3) * (5.34 + 4 / alpha**2)"
    if plate.opening_factor != 1:
        if factors.opening:
            factors.opening(w)
        else:
            w.given("r", "Reduction for the opening", plate.opening_factor, "", "Case 17")
        shear = f"r * {shear}"
    w.let("K_tau", f"{FACTOR} in shear", shear)
    w.let("lambda_tau", "Slenderness in shear", f"sqrt(R_eH / (K_tau * {reference}))")
    w.let("C_tau", f"{REDUCTION} in shear", "min(1, 0.84 / lambda_tau)")
    w.let("beta_p", "Plate slenderness", f"{short} / t_p * sqrt(R_eH / E)")
    w.let("e_0", "Exponent of the interaction", "2 / beta_p**0.25")
    _shares(w)
    w.let("eta_c", "Buckling utilisation, 1/γc", "(eta_x**e_0 + eta_tau**e_0)**(1 / e_0)")


def _shares(w: Working) -> None:
    w.let("eta_x", "Compression over its ultimate stress", "sigma_x / (C * R_eH)")
    w.let("eta_tau", "Shear over its ultimate stress", "sqrt(3) * tau_a / (C_tau * R_eH)")


def _is_stocky(w: Working) -> bool:
    slenderness = _slenderness(w)
    w.let("c", "Coefficient of the reduction", "min(1.25, 1.25 - 0.12 * psi)")
    return slenderness <= w.let("lambda_c", "Limit slenderness", "c / 2 * (1 + sqrt(1 - 0.88 / c))")


def _plate_reduction(w: Working, name: str, meaning: str) -> None:
    if _is_stocky(w):
        w.let(name, f"{meaning}, up to the limit slenderness", "1")
    else:
        w.let(name, meaning, "c * (1 / lambda_x - 0.22 / lambda_x**2)")


def _longitudinal(w: Working, plate: Plates, factors: Factors) -> None:
    if factors.restraint:
        factors.restraint(w)
    else:
        w.given(
            "F_long", "Edge restraint", plate.edge_factor, "", "Mean of both long edges, by what holds them"
        )
    if w["psi"] >= 0:
        factor = "8.4 / (psi + 1.1)"
    elif w["psi"] > -1:
        factor = "(7.63 - 6.26 * psi + 10 * psi**2)"
    else:
        factor = "5.975 * (1 - psi)**2"
    w.let("K", f"{FACTOR}, case 1", f"F_long * {factor}")
    _plate_reduction(w, "C", REDUCTION)


def _free_edge(w: Working, edition: str) -> None:
    uniform = "(0.425 + (b / a)**2)"
    psi = "psi"
    if w[psi] < -1:
        psi = "psi_f"
        w.let(psi, "Edge stress ratio at which the formulas stop", "max(psi, -1)")
    if w["psi"] < 1 and w["sigma_2"] > w["sigma_1"]:
        factor = f"{uniform} * (3 - {psi}) / 2"
    elif w["psi"] >= 0:
        factor = f"4 * {uniform} / (3 * psi + 1)"
    else:
        factor = f"4 * {uniform} * (1 + {psi}) - 5 * {psi} * (1 - 3.42 * {psi})"
    w.let("K", f"{FACTOR}, with edge 2 free", factor)
    _slenderness(w)
    w.let(
        "C", REDUCTION, "min(1, 0.75 / lambda_x)" if edition == "S35" else "min(1, 1 / (lambda_x**2 + 0.51))"
    )


def _transverse(w: Working, plate: Plates, is_single_side: bool) -> None:
    factor = _compressed_factor(w) if w["psi"] >= 0 else _partly_stretched_factor(w)
    if is_single_side:
        restraint = SINGLE_SIDE_FACTORS[min(int(plate.tripping_brackets), 2)]
        w.given("F_tran", "Restraint by the frames", restraint, "", "A single side, by its tripping brackets")
        factor = f"F_tran * {factor}"
    w.let("K", f"{FACTOR}, case 2", factor)
    _plate_reduction(w, "C_p", f"{REDUCTION} as a plate")
    w.let("R", "Coefficient", "lambda_x * (1 - lambda_x / c)" if w["lambda_x"] < w["lambda_c"] else "0.22")
    w.let("lambda_p", "Plastic slenderness", "sqrt(min(max(lambda_x**2 - 0.5, 1), 3))")
    w.let("F", "Share of column behaviour", "max(0, (1 - (K / 0.91 - 1) / lambda_p**2) * (1 - 1 / alpha))")
    w.let("T", "Coefficient", "lambda_x + 14 / (15 * lambda_x) + 1 / 3")
    w.let("H", "Coefficient", "max(R, lambda_x - 2 * lambda_x / (c * (T + sqrt(T**2 - 4))))")
    reduction = "C_p - c * F**2 * (H - R) / lambda_x**2"
    if is_single_side and w["alpha"] >= 2:
        reduction = f"(1.06 + 0.1 / alpha) * ({reduction})"
    w.let("C", REDUCTION, f"min(1, {reduction})")


def _compressed_factor(w: Working) -> str:
    long_panel = "min(0.6 * (1 - 6 * psi / alpha) * (alpha + 14 / alpha), 14.5 - 0.35 / alpha**2)"
    w.let("f_1", "Coefficient", "(1 - psi) * (alpha - 1)" if w["alpha"] <= 6 else long_panel)
    return "2 * (1 + 1 / alpha**2)**2 / (1 + psi + (1 - psi) * (2.4 / alpha**2 + 6.9 * f_1) / 100)"


def _partly_stretched_factor(w: Working) -> str:
    beta = w.let("beta", "Coefficient", "(1 - psi) / alpha")
    if beta > 4 / 3:
        w.let("f_5", "Coefficient", "9 / 16 * (1 + max(-1, psi))**2")
        return "5.972 * beta**2 / (1 - f_5 * (f_5 / 1.81 + (1 + 3 * psi) / 5.24))"
    w.let("omega", "Coefficient", "min(3, alpha)")
    w.let("f_4", "Coefficient", "(1.5 - min(1.5, alpha))**2")
    f2 = f3 = "0"
    if beta < 1 / 6:
        f1 = "min(0.6 * (1 / beta + 14 * beta), 14.5 - 0.35 * beta**2)"
    elif beta <= 1 / 3:
        f1 = "1 / beta - 1"
    elif beta <= 2 / 3:
        f1 = "1 / beta - (2 - omega * beta)**4 - 9 * (omega * beta - 1) * (2 / 3 - beta)"
    elif beta <= 1 and w["alpha"] > 1.5:
        f1 = "2 * (1 / beta - 16 * (1 - omega / 3)**4) * (1 / beta - 1)"
        f2 = "3 * beta - 2"
    elif beta <= 1:
        f1 = "2 * (1.5 / (1 - psi) - 1) * (1 / beta - 1)"
        f2 = "psi * (1 - 16 * f_4**2) / (1 - alpha)"
    else:
        f1 = "0"
        f2 = "1 + 2.31 * (beta - 1) - 48 * (4 / 3 - beta) * f_4**2"
        f3 = "3 * f_4 * (beta - 1) * (f_4 / 1.81 - (alpha - 1) / 1.31)"
    for number, formula in enumerate((f1, f2, f3), 1):
        w.let(f"f_{number}", "Coefficient", formula)
    return "200 * (1 + beta**2)**2 / ((1 - f_3) * (100 + 2.4 * beta**2 + 6.9 * f_1 + 23 * f_2))"


def _curved(w: Working, plate: Plates, result: PlateBuckling) -> None:
    w.given("R", "Radius of the panel", np.abs(plate.radius), "mm", "As drawn")
    _reference_stress(w, "sigma_E", "a")
    w.let("X", "Curvature parameter", "a**2 / (R * t_p)")
    length = w.let("Y", "Length parameter", "a / R * sqrt(t_p / R)")
    w.let(
        "K",
        f"{FACTOR} of a curved panel",
        "1 + 2 * X / 3" if length <= 0.5 else "X * max(0.267 * (3 - Y), 0.4)",
    )
    slenderness = _slenderness(w)
    if plate.bilge:
        reduction = "min(1, 0.65 / lambda_x**2)"
    elif slenderness <= 1:
        reduction = "1" if slenderness <= 0.25 else "1.233 - 0.933 * lambda_x"
    else:
        reduction = "0.3 / lambda_x**3" if slenderness <= 1.5 else "0.2 / lambda_x**2"
    w.let("C", f"{REDUCTION} of a bilge" if plate.bilge else REDUCTION, reduction)
    shear = "sqrt(3 * (28.3 + 0.67 * X**1.5))" if length <= 8.7 else "0.28 * sqrt(3) * X * sqrt(t_p / R)"
    w.let("K_tau", f"{FACTOR} in shear", shear)
    slenderness = w.let("lambda_tau", "Slenderness in shear", "sqrt(R_eH / (K_tau * sigma_E))")
    if slenderness <= 1.2:
        reduction = "1" if slenderness <= 0.4 else "1.274 - 0.686 * lambda_tau"
    else:
        reduction = "0.65 / lambda_tau**2"
    w.let("C_tau", f"{REDUCTION} in shear", reduction)
    _shares(w)
    source = "Iteration, until the interaction formula gives 1"
    w.given("gamma_c", "Stress multiplier at failure", 1 / result.utilisation, "", source)
    w.let("F_c", "Interaction formula at failure", "(gamma_c * eta_x)**1.25 + (gamma_c * eta_tau)**2")
    w.let("eta_c", "Buckling utilisation", "F_c / gamma_c")
