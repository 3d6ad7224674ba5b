"""The command on one plate panel with its longitudinal."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from typing import TypeVar

from engine.errors import InputError, require
from engine.fe.panel import FePanel
from engine.fe.settings import FeSettings
from engine.section.materials import Material, at_thickness
from engine.section.strakes import FRAMINGS
from engine.strength.buckling.single import PanelBuckling, PanelStresses, SinglePanel, panel_buckling
from projects.commands.fe_flags import add_fe_flags, fe_settings, refuse_fe_flags
from projects.commands.output import CommandOutput, JsonObject, terminal_progress
from projects.inputs.fields import Context
from projects.inputs.numbers import parse_quantity
from projects.inputs.profile_names import parse_profile
from projects.inputs.scantlings import MaterialText
from projects.solver.calculix import require_solver
from projects.solver.panel_runs import run_panel
from projects.units import NUMBER, PRESSURE, SIZE, STRESS, Quantity
from projects.views.strength.fe_panel import run_blocks
from projects.views.strength.single_panel import panel_blocks, panel_warnings

Parsed = TypeVar("Parsed")


def add_flags(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--spacing", required=True, metavar="MM", help="of the longitudinals; if transverse, of the frames"
    )
    parser.add_argument("--thickness", required=True, metavar="MM", help="of the plate, net")
    parser.add_argument(
        "--span", required=True, metavar="MM", help="between web frames; if transverse, the long side"
    )
    parser.add_argument(
        "--steel", required=True, metavar="GRADE", help="A, AH32 ... or a yield stress in MPa"
    )
    parser.add_argument("--profile", help="net, such as 'T 350x11+150x15' (default: none)")
    parser.add_argument("--profile-steel", metavar="GRADE", help="default: the plate's")
    parser.add_argument(
        "--framing", choices=FRAMINGS, type=str.lower, default="longitudinal", help="default: longitudinal"
    )
    loads = parser.add_argument_group("for the buckling check of UR S11A, as one combination")
    loads.add_argument("--stress", metavar="MPa", help="along the ship, compression positive")
    loads.add_argument("--psi", metavar="RATIO", help="the other edge's stress over that one (default: 1)")
    loads.add_argument("--shear", metavar="MPa", help="default: 0")
    loads.add_argument("--pressure", metavar="kPa", help="static, positive on the side without longitudinals")
    second = parser.add_argument_group("for a second opinion by nonlinear finite elements")
    second.add_argument("--fe", action="store_true", help="run CalculiX's ccx, from MIDSHIP_CCX or the PATH")
    add_fe_flags(second)


def _read(arguments: Namespace, name: str, parse: Callable[[str], Parsed]) -> Parsed:
    try:
        return parse(getattr(arguments, name))
    except InputError as error:
        raise InputError(f"--{name.replace('_', '-')}: {error}", name) from None


def _number(arguments: Namespace, name: str, quantity: Quantity) -> float:
    return _read(arguments, name, lambda text: parse_quantity(text, quantity, quantity.si))


def _steel(arguments: Namespace, name: str, thickness: float) -> Material:
    require(getattr(arguments, name).strip(), f"--{name.replace('_', '-')} needs a grade or a yield stress.")
    return at_thickness(_read(arguments, name, lambda text: MaterialText().parse(text, Context())), thickness)


def _scantlings(arguments: Namespace) -> SinglePanel:
    thickness = _number(arguments, "thickness", SIZE)
    material = _steel(arguments, "steel", thickness)
    profile = _read(arguments, "profile", parse_profile) if arguments.profile else None
    thickest = profile.thickest if profile else 0.0
    profile_material = None
    if arguments.profile_steel:
        profile_material = _steel(arguments, "profile_steel", thickest)
    elif thickest > thickness and at_thickness(material, thickest) != material:
        profile_material = at_thickness(material, thickest)
    return SinglePanel(
        spacing=_number(arguments, "spacing", SIZE),
        thickness=thickness,
        span=_number(arguments, "span", SIZE),
        material=material,
        profile=profile,
        profile_material=profile_material,
        framing=arguments.framing,
    )


def _stresses(arguments: Namespace) -> PanelStresses | None:
    quantities = {"stress": STRESS, "psi": NUMBER, "shear": STRESS, "pressure": PRESSURE}
    given = {
        name: _number(arguments, name, quantity)
        for name, quantity in quantities.items()
        if getattr(arguments, name) is not None
    }
    if not given:
        return None
    require("stress" in given, f"--{next(iter(given))} needs --stress, which may be 0.")
    return PanelStresses(**given)


def _utilisations(buckling: PanelBuckling | None) -> JsonObject:
    data = dict.fromkeys(("plate", "overall", "stiffener_induced", "plate_induced", "utilisation", "passed"))
    if buckling:
        data |= {name: mode.utilisation for name, mode in buckling.modes.items()}
        data |= {"utilisation": buckling.utilisation, "passed": buckling.passed}
    return data


def panel(arguments: Namespace) -> CommandOutput:
    scantlings = _scantlings(arguments)
    stresses = _stresses(arguments)
    peak = FePanel.of_single(scantlings).rule_peak()
    buckling = panel_buckling(scantlings, stresses) if stresses else None
    modes = buckling.modes if buckling else {}
    data = {
        "rule_peak": peak,
        "rule_peak_MPa": peak * scantlings.mean_yield,
        **_utilisations(buckling),
        "reasons": {name: mode.reason.text for name, mode in modes.items() if mode.reason},
        "warnings": panel_warnings(scantlings, stresses),
    }
    valid = buckling is None or buckling.passed is not None
    blocks = panel_blocks(scantlings, peak, buckling)
    if not arguments.fe:
        refuse_fe_flags(arguments, "--fe")
        return CommandOutput(data, blocks, valid)
    job = fe_settings(arguments, FeSettings()).job(FePanel.of_single(scantlings))
    run = run_panel(job, require_solver(), terminal_progress())
    data |= {
        "fe_status": run.status,
        "fe_peak": run.peak,
        "fe_peak_strain": run.peak_strain,
        "fe_strains": run.strains,
        "fe_stresses": run.stresses,
        "fe_files": run.files or None,
    }
    return CommandOutput(data, [*blocks, *run_blocks(run, "S11A")], valid and run.peak is not None)
