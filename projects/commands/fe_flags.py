"""The flags of a finite-element model, for the commands that make one."""

from argparse import Namespace, _ActionsContainer
from dataclasses import replace

from engine.errors import InputError, require
from engine.fe.panel import FINENESSES, LEVELS, Imperfections
from engine.fe.settings import FeSettings


def add_fe_flags(parser: _ActionsContainer) -> None:
    parser.add_argument(
        "--imperfections",
        nargs="+",
        metavar="LEVEL",
        help="slight, average (default) or severe; or three numbers: the plate's over the spacing, "
        "and the longitudinal's bow and lean over the span",
    )
    parser.add_argument("--fineness", type=int, choices=FINENESSES, help="elements in a spacing (default: 4)")


def refuse_fe_flags(arguments: Namespace, needed: str) -> None:
    for name in ("imperfections", "fineness"):
        require(getattr(arguments, name) is None, f"--{name} needs {needed}.")


def _imperfections(words: list[str]) -> Imperfections:
    if len(words) == 1 and words[0].lower() in LEVELS:
        return Imperfections(words[0].lower())
    try:
        plate, column, sideways = map(float, words)
    except ValueError:
        raise InputError(f"--imperfections takes one of {', '.join(LEVELS)}, or three numbers.") from None
    try:
        return Imperfections(plate=plate, column=column, sideways=sideways)
    except InputError as error:
        raise InputError(f"--imperfections: {error}") from None


def fe_settings(arguments: Namespace, settings: FeSettings) -> FeSettings:
    """These settings, changed by the flags that were given."""
    if arguments.imperfections:
        settings = replace(settings, imperfections=_imperfections(arguments.imperfections))
    return replace(settings, fineness=arguments.fineness or settings.fineness)
