"""The workings of UR S11.5, from a member's scantlings to its elastic buckling stress."""

import math

from engine.rules.common import inputs
from engine.rules.s11.scantlings import Scantlings
from engine.rules.working import Work, Working
from engine.section.profiles import WebAndFlange

DEDUCTION = "Standard deduction, S11.5.2.1"
ELASTIC = "Elastic buckling stress"


def panel_scantlings(w: Working, scantlings: Scantlings, member: int) -> None:
    """The steps a, b, t_p, R_eH and E."""
    section, fields, row = scantlings.section, scantlings.fields, int(scantlings.strake[member])
    w.given("a", "Length of the panel along the ship", fields.span[member], "mm", "Spacing of its supports")
    is_whole = fields.width[member] == scantlings.members.panels.width[scantlings.members.panel[member]]
    w.given(
        "b",
        "Width of the panel",
        fields.width[member],
        "mm",
        "As drawn" if is_whole else "Where the frames stop, or beside a large opening",
    )
    with w.under("S11.5.2.1"):
        inputs.net_plate(w, section, row, fields.thickness[member], DEDUCTION)
    steel = inputs.steel(section, row)
    if scantlings.yield_stress[member] != section.strakes[row].material.yield_stress:
        steel = "The weakest steel of the panel"
    w.given("R_eH", "Yield stress", scantlings.yield_stress[member], "MPa", steel)
    w.given("E", "Modulus of elasticity", fields.modulus[member], "MPa", steel)


def plate_in_compression(w: Working, frame_factor: float) -> None:
    w.clause = "S11.5.4.1"
    w.let("sigma_a", "Design compression", "max(sigma_1, sigma_2, sigma_min)", "MPa")
    w.clause = "S11.5.2.1.1"
    if max(w["sigma_1"], w["sigma_2"]) > 0:
        w.let("psi", "Edge stress ratio", "max(0, min(sigma_1, sigma_2) / max(sigma_1, sigma_2))")
    else:
        w.given("psi", "Edge stress ratio", 1, "", "No compression")
    if w["b"] <= w["a"]:
        w.let("m", "Buckling factor, longitudinally framed", "8.4 / (psi + 1.1)")
    else:
        w.given("c", "Restraint by the frames", frame_factor, "", "S11.5.2.1.1, by their profile")
        w.let("m", "Buckling factor, transversely framed", "c * (1 + (a / b)**2)**2 * 2.1 / (psi + 1.1)")
    w.let("sigma_E", ELASTIC, "0.9 * m * E * (t_p / min(a, b))**2", "MPa")


def plate_in_shear(w: Working, opening: Work | None) -> None:
    w.clause = "S11.5.2.1.2"
    short, long = ("b", "a") if w["b"] <= w["a"] else ("a", "b")
    factor = f"5.34 + 4 * ({short} / {long})**2"
    if opening:
        opening(w)
        factor = f"r * ({factor})"
    w.let("k_t", "Buckling factor in shear", factor)
    w.let("tau_E", ELASTIC, f"0.9 * k_t * E * (t_p / {short})**2", "MPa")
    w.clause = "S11.5.3"
    w.let("tau_F", "Yield stress in shear", "R_eH / sqrt(3)", "MPa")


def bar_scantlings(w: Working, scantlings: Scantlings, bar: int) -> None:
    section, bars, row = scantlings.section, scantlings.bars(), int(scantlings.members.feet.strake[bar])
    with w.under("S11.5.2.1"):
        inputs.net_profile(w, section, row, WebAndFlange(*(each[bar] for each in bars.profile)), DEDUCTION)
    source = "Mean of both sides, less the standard deduction"
    w.given("t_p", "Net thickness of the plate", bars.thickness[bar], "mm", source)
    w.given("s", "Spacing", bars.spacing[bar], "mm", "Mean of both sides")
    w.given("l", "Span", bars.span[bar], "mm", section.label(row))
    w.given(
        "E", "Modulus of elasticity", bars.modulus[bar], "MPa", inputs.steel(section, row, of_profile=True)
    )


def as_column(w: Working) -> None:
    w.clause = "S11.5.2.2.1"
    inputs.with_plating(w, "s")
    w.let("sigma_E", ELASTIC, "10 * E * I / (A * l**2)", "MPa")


def in_web(w: Working) -> None:
    w.clause = "S11.5.2.2.3"
    w.let("sigma_E", ELASTIC, "3.8 * E * (t_w / h_w)**2", "MPa")


def in_torsion(w: Working, kind: str, plate_elastic: float) -> None:
    w.clause = "S11.5.2.2.2"
    polar, venant = "h_w**3 * t_w / 3", "h_w * t_w**3 / 3"
    warping = "(h_w * t_w)**3 / 36" if kind == "FB" else "t_f * b_f**3 * h_w**2 / 12"
    if kind != "FB":
        polar += " + h_w**2 * b_f * t_f"
        venant += " + t_f**3 * (b_f - 0.63 * t_f) / 3"
    if kind in ("L", "HP"):
        bracket = "t_f * (b_f**2 + 2 * b_f * h_w + 4 * h_w**2) + 3 * t_w * b_f * h_w"
        warping = f"b_f**3 * h_w**2 / (12 * (b_f + h_w)**2) * ({bracket})"
    w.let("I_P", "Polar moment of inertia", polar, "mm4")
    w.let("I_T", "St Venant's moment of inertia", venant, "mm4")
    w.let("I_W", "Sectorial moment of inertia", warping, "mm6")
    w.given(
        "sigma_EP", f"{ELASTIC} of the plating", plate_elastic, "MPa", "S11.5.2.1.1, the weaker side, ψ = 1"
    )
    w.let(
        "k_p", "Restraint left in the plating", f"max(1 - sigma_a / sigma_EP, {0 if kind == 'FB' else 0.1})"
    )
    w.let("C", "Spring stiffness", "k_p * E * t_p**3 / (3 * s + 3.99 * k_p * h_w * (t_p / t_w)**3)", "N")
    spring = w.let("K", "Its ratio to the warping stiffness", "C * l**4 / (pi**4 * E * I_W)")
    fewer = max(math.floor(spring**0.25), 1)
    waves = min(fewer, fewer + 1, key=lambda m: m**2 + spring / m**2)
    w.given("m", "Half waves in the span", waves, "", "Those of the least buckling stress")
    w.let(
        "sigma_E",
        ELASTIC,
        "pi**2 * E * I_W / (I_P * l**2) * (m**2 + K / m**2) + 0.385 * E * I_T / I_P",
        "MPa",
    )


def against_critical(w: Working, margin: float) -> None:
    stress, yield_stress = ("tau", "tau_F") if "tau_E" in w else ("sigma", "R_eH")
    w.clause = "S11.5.3"
    critical = elastic = f"{stress}_E"
    if w[elastic] > w[yield_stress] / 2:
        critical = f"{yield_stress} * (1 - {yield_stress} / (4 * {elastic}))"
    w.let(f"{stress}_c", "Critical buckling stress, offered", critical, "MPa")
    w.clause = "S11.5.5"
    w.given("beta", "Safety factor", margin, "", w.clause)
    w.let(f"{stress}_req", "Critical buckling stress, required", f"beta * {stress}_a", "MPa")
    w.utilisation(f"{stress}_req / {stress}_c")
