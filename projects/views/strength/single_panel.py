"""One panel: its scantlings, the peak of its load-shortening curve, and its buckling check."""

from engine.strength.buckling import InducedFailure, LongitudinalBuckling, PlateBuckling
from engine.strength.buckling.single import PanelBuckling, PanelMode, PanelStresses, SinglePanel
from engine.units import Array
from projects.units import NUMBER, PRESSURE, SIZE, STRESS, significant
from projects.views.blocks import (
    Block,
    Cell,
    Column,
    Formula,
    Note,
    Table,
    Value,
    Verdict,
    facts,
    warning_notes,
)

MODE_NAMES = {
    "plate": "Plate",
    "overall": "Overall stiffened panel",
    "stiffener_induced": "Longitudinal, stiffener-induced",
    "plate_induced": "Longitudinal, plate-induced",
}
SCOPE = (
    "The stresses are checked as given. For a ship, UR S11A asks for two combinations: the bending stress "
    "with 0.7 times the shear stress, and the other way round."
)
UNCONFIRMED = (
    "Unconfirmed, since UR S11A does not say: Z of the plate is at its outer face, and a mode is checked "
    "if its stress is compressive under the loads as given."
)


def panel_warnings(panel: SinglePanel, stresses: PanelStresses | None) -> list[str]:
    warnings = []
    if panel.framing == "longitudinal" and panel.spacing > panel.span:
        warnings.append("The spacing is greater than the span, so the plate counts as transversely framed.")
    elif not panel.profile and panel.width <= panel.length:
        warnings.append("Without a profile, the peak is that of a long plate whose edges are held straight.")
    if stresses is None:
        return warnings
    if stresses.stress < 0:
        warnings.append("The stress is a tension, which buckles nothing. Compression is positive.")
    if panel.profile and stresses.pressure is None:
        warnings.append("No lateral pressure is given, so the longitudinal is checked without any.")
    if stresses.pressure and not panel.profile:
        warnings.append("The pressure is not used: it enters only the check of a longitudinal.")
    return warnings


def panel_blocks(panel: SinglePanel, peak: float, buckling: PanelBuckling | None) -> list[Block]:
    peaks: list[tuple[str, Cell]] = [
        ("Over the mean yield stress", peak),
        ("Mean stress", Value(peak * panel.mean_yield, STRESS)),
    ]
    blocks: list[Block] = [
        _scantlings(panel),
        facts("Peak of the load-shortening curve (UR S11A Annex 3)", peaks),
    ]
    if buckling is None:
        blocks.append(Note("Buckling is not checked without a stress."))
    else:
        blocks += [_loads(buckling.stresses), _utilisations(buckling)]
        if not buckling.modes["plate"].reason:
            blocks.append(_plate_formula(buckling.plate, panel.material.yield_stress))
        if buckling.longitudinal:
            blocks += [*_longitudinal_formulas(buckling.longitudinal), Note(UNCONFIRMED)]
        blocks.append(Note(SCOPE))
    return [*blocks, *warning_notes(panel_warnings(panel, buckling.stresses if buckling else None))]


def _scantlings(panel: SinglePanel) -> Table:
    transverse = panel.framing == "transverse"
    rows: list[tuple[str, Cell]] = [
        ("Frame spacing" if transverse else "Spacing", Value(panel.spacing, SIZE, 3)),
        ("Long side" if transverse else "Span", Value(panel.span, SIZE, 3)),
        ("Thickness", Value(panel.thickness, SIZE)),
        ("Yield stress of the plate", Value(panel.material.yield_stress, STRESS, 3)),
    ]
    if panel.profile:
        profile_yield = (panel.profile_material or panel.material).yield_stress
        rows.append(("Profile", str(panel.profile)))
        rows.append(("Yield stress of the profile", Value(profile_yield, STRESS, 3)))
    return facts(f"Panel with {panel.framing} framing, net scantlings", rows)


def _loads(stresses: PanelStresses) -> Table:
    return facts(
        "Loads",
        [
            ("Stress, compression positive", Value(stresses.stress, STRESS)),
            ("Edge stress ratio ψ", Value(stresses.psi, NUMBER, 3)),
            ("Shear stress", Value(stresses.shear, STRESS)),
            ("Pressure", "not given" if stresses.pressure is None else Value(stresses.pressure, PRESSURE)),
        ],
    )


def _utilisations(buckling: PanelBuckling) -> Table:
    rows = [
        (MODE_NAMES[name], None if mode.reason else mode.utilisation, _result(mode))
        for name, mode in buckling.modes.items()
    ]
    columns = (Column("Mode"), Column("Utilisation", NUMBER, decimals=3), Column("Result"))
    return Table("Buckling (UR S11A Annex 2)", columns, rows)


def _result(mode: PanelMode) -> Cell:
    if mode.reason.fails:
        return Verdict(False, f"Fails: {mode.reason.text}")
    if mode.reason:
        return f"Not covered: {mode.reason.text}"
    return Verdict(True, "Passes") if mode.utilisation <= 1 else Verdict(False, "Fails")


def _plate_formula(plate: PlateBuckling, yield_stress: float) -> Formula:
    def shown(value: Array) -> str:
        return significant(value.item())

    return Formula(
        "Plate (Annex 2, 2.1), stresses in MPa",
        (
            "η^e = ({σ}/{C R_eH})^e + ({√3 τ}/{C_τ R_eH})^e",
            f"σ = {shown(plate.stress)}, τ = {shown(plate.shear)}, R_eH = {yield_stress:g}, "
            f"e = {shown(plate.exponent)}",
            f"σ_E = {shown(plate.reference_stress)}, K = {shown(plate.buckling_factor)}, "
            f"C = {shown(plate.reduction)}, K_τ = {shown(plate.shear_buckling_factor)}, "
            f"C_τ = {shown(plate.shear_reduction)}",
        ),
    )


def _longitudinal_formulas(bar: LongitudinalBuckling) -> list[Block]:
    modes = {"stiffener_induced": bar.stiffener_induced, "plate_induced": bar.plate_induced}
    return [
        _induced_formula(MODE_NAMES[name], failure, bar.axial_stress.item())
        for name, failure in modes.items()
        if not failure.reason.item()
    ]


def _induced_formula(name: str, failure: InducedFailure, axial_stress: float) -> Block:
    if not failure.checked.item() or failure.utilisation.item() == 0:
        return Note(f"{name}: the stresses do not drive this mode.")
    if failure.at_overall.item():
        return Note(f"{name}: the whole panel buckles first, and gives this utilisation.")
    modulus = failure.section_modulus.item()
    gamma, axial, deflection, pressure, warping = map(
        significant,
        (
            failure.gamma.item(),
            axial_stress,
            failure.deflection_moment.item() / modulus,
            failure.pressure_moment.item() / modulus,
            failure.warping_stress.item(),
        ),
    )
    numbers = f"{gamma} × {axial} + {deflection} + {pressure} + {warping} = {failure.yield_stress.item():g}"
    return Formula(
        f"{name} (Annex 2, 4), stresses in MPa",
        ("γ σ_a + {M_0}/{Z} + {M_1}/{Z} + σ_w = R_eH, η = {1}/{γ}", numbers.replace("+ -", "- ")),
    )
