"""The commands and their flags."""

import gc
import json
import sys
from argparse import ArgumentParser, BooleanOptionalAction, Namespace, RawDescriptionHelpFormatter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import NoReturn

from engine.errors import InputError, require
from engine.loads.design import BY_TYPE
from engine.reliability.results import METHOD_NAMES
from engine.rules.registry import RULE_SETS
from engine.ship import MAIN_PARTICULARS, NOTATIONS, SHIP_TYPES
from engine.strength.collapse import AXES
from projects.commands import acceptances, conversion, ocx, panel, problems, sections, ships, waves
from projects.commands.answers import add_answer_flag
from projects.commands.output import BAD_INPUT, CommandOutput, complain, output_kept_clean, say, show
from projects.exchange.dxf.reading import UNITS
from projects.files import is_same_file
from projects.version import VERSION

COMMANDS = (
    "strength",
    "panel",
    "new",
    "example",
    "reliability",
    "calibrate",
    "assess",
    "convert",
    "report",
    "waves",
    "accept",
)
SHEET_HELP = "of a workbook of strakes (default: the one on view when it was saved)"
_INPUT_FILES = ("input", "project", "section", "envelope")
SECTION_HELP = "name or number of a project's section (default: the first)"


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.print_usage(sys.stderr)
        raise InputError(message)

    def exit(self, status: int = 0, message: str | None = None) -> NoReturn:
        say("", end="")  # the help or the version is still in the buffer
        super().exit(status, message)


def _rule_set_key(text: str) -> str:
    return next((key for key in RULE_SETS if key.casefold() == text.casefold()), text)


def _add_further_flags_of_new(new: ArgumentParser) -> None:
    for name, text in sections.FURTHER_PARTICULARS.items():
        new.add_argument(f"--{name.replace('_', '-')}", type=float, help=text)
    new.add_argument(
        "--double-side", action=BooleanOptionalAction, help="default: for tankers and container ships"
    )
    new.add_argument("--empty-holds", action="store_true", help="a bulk carrier loaded in alternate holds")
    new.add_argument(
        "--notation", choices=NOTATIONS, type=str.upper, help="a bulk carrier's (default: as BC-A)"
    )
    new.add_argument("--heated", action=BooleanOptionalAction, help="a tanker's cargo (default: as heated)")
    new.add_argument("--position", type=float, metavar="X/L", help="of the section, from aft (default: 0.5)")
    new.add_argument(
        "--extent",
        nargs=2,
        type=float,
        metavar=("FROM", "TO"),
        help="the stretch, as x/L, that the section stands for; equal values: its own place only "
        "(default: 0.3 to 0.7 for a section in that part)",
    )
    new.add_argument(
        "--rule-set",
        choices=RULE_SETS,
        type=_rule_set_key,
        default=BY_TYPE,
        help="default: by type and length",
    )
    new.add_argument(
        "--space",
        nargs=3,
        action="append",
        default=[],
        metavar=("Y", "Z", "NAME"),
        help="names the space round this point, in metres, and its unnamed mirror image; may be repeated",
    )
    ocx.add_ocx_flags(new, has_drawing_flags=False)
    loads = new.add_argument_group(
        "permissible still-water loads, as magnitudes; one value holds from 0.3 L to 0.7 L"
    )
    loads.add_argument("--still-water-hogging", type=float, metavar="MNm")
    loads.add_argument("--still-water-sagging", type=float, metavar="MNm")
    loads.add_argument("--least-hogging", type=float, metavar="MNm", help="for a ship that never sags")
    loads.add_argument("--still-water-shear", type=float, metavar="MN")
    loads.add_argument("--envelope", metavar="FILE", help="a table of them along the ship")


def build_parser() -> ArgumentParser:
    parser = _Parser(
        "midship",
        description="Hull girder strength and reliability.\n\nmidship [FILE] opens the window.",
        epilog="Exit status: 0 computed, 2 bad input, 3 no valid result, 4 no pass (assess --strict).",
        formatter_class=RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"Midship {VERSION}")
    commands = parser.add_subparsers(title="commands", required=True, metavar="COMMAND")

    def command(run: Callable[[Namespace], CommandOutput], summary: str) -> ArgumentParser:
        subparser = commands.add_parser(run.__name__, help=summary, description=summary)
        subparser.add_argument("--json", action="store_true", help="print one JSON object")
        subparser.set_defaults(run=run)
        return subparser

    strength = command(sections.strength, "section properties and ultimate moments, on net scantlings")
    strength.add_argument("file", help="a strake table or a project")
    strength.add_argument("--section", help=SECTION_HELP)
    strength.add_argument("--sheet", metavar="NAME", help=SHEET_HELP)
    add_answer_flag(strength)

    strength.add_argument(
        "--angle",
        type=float,
        metavar="DEG",
        help="of the applied moment: 0 hogging, 180 sagging, 90 and 270 horizontal",
    )
    strength.add_argument(
        "--axis", choices=AXES, default="free", help="with --angle: let the neutral axis turn, or not"
    )

    panel.add_flags(command(panel.panel, "the strength and buckling of one panel, on net scantlings"))

    new = command(sections.new, "make a project from a section and the ship's particulars")
    new.add_argument("output", metavar="OUT.h5")
    new.add_argument("--section", metavar="FILE", help="a strake table, or an OCX model with --x")
    new.add_argument("--sheet", metavar="NAME", help=SHEET_HELP)
    add_answer_flag(new)
    new.add_argument("--type", choices=SHIP_TYPES, type=str.lower, help="default: an OCX model's, or other")
    new.add_argument("--name", help="the ship's name")
    for name in MAIN_PARTICULARS:
        new.add_argument(f"--{name.replace('_', '-')}", type=float, help=None if "_" in name else "in metres")
    _add_further_flags_of_new(new)

    example = command(sections.example, "list the example projects, or save one")
    example.add_argument("name", nargs="?")
    example.add_argument("-o", "--output", metavar="OUT.h5")

    reliability = command(problems.reliability, "the reliability index of a problem")
    reliability.add_argument("problem", metavar="PROBLEM.toml")
    reliability.add_argument("--method", choices=METHOD_NAMES, type=str.lower, help="default: form")
    reliability.add_argument("--seed", type=int, help="of the random numbers (default: 0)")
    reliability.add_argument("--target-cov", type=float, help="sampling stops at this COV (default: 0.05)")
    reliability.add_argument(
        "--max-samples", type=problems.whole_number, help="or at this many (default: 1e8)"
    )
    reliability.add_argument("--max-iterations", type=int, help="of FORM and SORM")

    calibrate = command(problems.calibrate, "the mean strength and partial factors for a target index")
    calibrate.add_argument("problem", metavar="PROBLEM.toml")
    calibrate.add_argument("--target-beta", type=float, required=True)
    calibrate.add_argument("--solve-for", required=True, metavar="NAME", help="the variable; its COV is kept")

    assess = command(ships.assess, "the verdict, checks and reliability indices of a project")
    assess.add_argument("project", metavar="PROJECT.h5")
    assess.add_argument("--strict", action="store_true", help="exit with 4 unless the verdict is pass")
    assess.add_argument("--working", action="store_true", help="give every check its working, step by step")

    acceptances.add_flags(command(acceptances.accept, "accept an open item, or confirm a questioned value"))

    waves.add_flags(command(waves.waves, "the long-term wave moment, by regression or from your own tables"))

    report = command(ships.report, "a project's report as PDF, Word or Excel")
    report.add_argument("project", metavar="PROJECT.h5")
    report.add_argument("-o", "--output", required=True, metavar="OUT.pdf|.docx|.xlsx")
    report.add_argument("--short", action="store_true", help="the short form, of about four pages")

    convert = command(
        conversion.convert,
        "a section between .csv, .xlsx and .dxf, from a project or an OCX model, or to CalculiX's .inp",
    )
    convert.add_argument("input", metavar="IN")
    convert.add_argument("output", metavar="OUT")
    convert.add_argument("--section", help=SECTION_HELP)
    convert.add_argument("--sheet", metavar="NAME", help=SHEET_HELP)
    add_answer_flag(convert)
    drawing = convert.add_argument_group("for a DXF from elsewhere")
    drawing.add_argument("--layer", action="append", help="may be repeated (default: all that are shown)")
    drawing.add_argument("--unit", choices=UNITS.values(), type=str.lower, help="default: the drawing's")
    drawing.add_argument(
        "--origin", nargs=2, type=float, default=(0.0, 0.0), metavar=("X", "Y"), help="in drawing units"
    )
    drawing.add_argument("--mirror", action="store_true", help="it is a half section")
    drawing.add_argument("--thickness", metavar="MM")
    drawing.add_argument("--steel", metavar="GRADE")
    drawing.add_argument("--span", metavar="MM")
    ocx.add_ocx_flags(convert)
    conversion.add_deck_flags(convert)
    return parser


@contextmanager
def _collecting_seldom() -> Iterator[None]:
    """At Python's usual rate, looking for garbage takes a tenth of a command's time."""
    usual = gc.get_threshold()
    gc.set_threshold(200_000)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


def _refuse_overwriting_input(arguments: Namespace) -> None:
    output = getattr(arguments, "output", None)
    for name in _INPUT_FILES:
        if output and (path := getattr(arguments, name, None)):
            message = (
                f"{output} is the file that is read, and would be overwritten. Give the output another name."
            )
            require(not is_same_file(path, output), message)


def run_command(argv: Sequence[str]) -> int:
    try:
        arguments = build_parser().parse_args(argv)
        _refuse_overwriting_input(arguments)
        ocx.refuse_model_as_project(arguments)
        with output_kept_clean(), _collecting_seldom():
            outcome = arguments.run(arguments)
        status = show(outcome, arguments.json)
        return ships.NOT_A_PASS if ships.fails_strictly(arguments, outcome) else status
    except InputError as error:
        complain(str(error))
        if "--json" in argv:
            say(json.dumps({"status": "bad input", "error": str(error)}))
        return BAD_INPUT
