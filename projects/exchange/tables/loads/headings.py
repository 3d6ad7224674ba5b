"""The wave headings of a transfer function, turned into degrees with head seas at 180."""

import math
import re
from dataclasses import replace

import numpy as np

from engine.errors import InputError, require
from engine.units import Array
from projects.exchange.tables.loads.cells import NUMBER, Variable, is_blank
from projects.exchange.tables.loads.labels import Points, Role, quoted
from projects.exchange.tables.wording import named_in, plain, says
from projects.inputs.decisions import BY_NUMBERS, STATED, USUAL, Finding, ImportLog, only
from projects.units import Quantity

DEGREES, RADIANS = "degrees", "radians"
HEAD_AT_180, HEAD_AT_0 = "180°", "0°"
_NAME = r"heading|direction|\bdir\b|angle|\bbeta\b|β|\bmu\b|μ|\bchi\b|χ|\btheta\b|θ|incidence"
HEADING = Role("heading", "the heading", (_NAME,), required=False, unless="phase")
_UNITS = {DEGREES: r"°|\bdeg", RADIANS: r"\brad(ians?)?\b(?! ?(/|per))"}
_ANGLES = Quantity("°", "°", {"°": 1.0, "rad": math.degrees(1), "radians": math.degrees(1)})
_ANGLE = r"(?<![\d.])(0|180)(?:\.0+)?(?![\d.]*\d) ?(?:°|deg\w*)?"
_SEA = r"\b(head|bow|ahead|following|stern|astern)\b(?![ -]quarter)(?: (?:seas?|waves?))?"
_LINK = r"(?:[ =:(]|\b(?:is|are|at|for|means|from|the|waves?|seas?|heading)\b)*"
_CONVENTION = re.compile(rf"{_ANGLE}{_LINK}{_SEA}|{_SEA}{_LINK}{_ANGLE}")
_TITLED = re.compile(rf"\b(?:{_NAME})[ =:]*(?:[\[(](\w+|°)[\])][ =:]*)?([+-]?{NUMBER}) ?(°|deg|rad)?")
_NO_HEADING = r"\b(fr|frame|stn?|station|sec|section|x|speed|u|v|fn|draft|draught)\b\W*((m|kn)\W*)?$"
HEADINGS_READ = f"{_CONVENTION.pattern}|{_TITLED.pattern}"


def _to_steps(degrees: Array) -> Array:
    """Radians written to two decimals miss a round angle by up to 0.3°."""
    steps = np.round(degrees / 2.5) * 2.5
    return np.where(abs(degrees - steps) <= 0.3, steps, degrees)


def evident_unit(values: Array) -> str | None:
    """The unit in which these are headings as people choose them, if there is one."""
    widest = abs(values).max()
    if widest > math.tau + 0.01:
        return DEGREES if widest <= 360 else None
    if widest == 0:
        return DEGREES
    return RADIANS if widest > 1.5 and (_to_steps(np.degrees(values)) % 2.5 == 0).all() else None


def are_headings(points: Points) -> bool:
    try:
        values, _ = points.variables["heading"].numbers(_ANGLES)
    except InputError:
        return False
    if evident_unit(values) == DEGREES:
        return bool((values % 1.25 == 0).all() and (values % 90 == 0).any())
    return evident_unit(values) == RADIANS


def _filled_down(variable: Variable) -> Variable:
    cells, last = [], variable.cells[0]
    for cell in variable.cells:
        last = last if is_blank(cell) else cell
        cells.append(last)
    return replace(variable, cells=cells)


def _from_titles(titles: Variable) -> Variable | None:
    """Headings written over their blocks of rows, as in `Heading 150 deg`."""
    cells = []
    for row, title in zip(titles.rows, titles.cells, strict=True):
        text = plain(str(title))
        found = _TITLED.findall(_CONVENTION.sub("", text)) or _TITLED.findall(text)
        require(len(set(found)) < 2, f"The lines above row {row} name several headings.")
        cells.append(f"{found[0][1]} {found[0][2] or found[0][0]}".strip() if found else "")
    return replace(titles, label="heading", cells=cells) if any(cells) else None


def _head_seas(text: str) -> list[str]:
    found = []
    for angle, sea, sea_first, angle_last in _CONVENTION.findall(plain(text)):
        is_ahead = (sea or sea_first) in ("head", "bow", "ahead")
        found.append(HEAD_AT_0 if is_ahead == ((angle or angle_last) == "0") else HEAD_AT_180)
    return found


def read_headings(points: Points, log: ImportLog) -> Array:
    variable = points.variables.get("heading")
    if variable is None or all(map(is_blank, variable.cells)):
        variable = _from_titles(points.variables["title"])
    if variable is None:
        log.notes.append("The file names no heading, so its one curve is taken for head seas.")
        return np.full(len(points.variables["frequency"].cells), 180.0)
    if says(_NO_HEADING, variable.label):
        question = (
            f"The columns{quoted(variable.label)} may be places, speeds or draughts. Are they headings?"
        )
        remedy = "If not, keep the one that is wanted, and head it 'amplitude'."
        log.decide("The columns are", ("headings",), None, question, remedy)
    values, label = _filled_down(variable).numbers(_ANGLES)
    evident = evident_unit(values)
    found = only(named_in(label, _UNITS), STATED) or (Finding(evident, BY_NUMBERS) if evident else None)
    unit = log.decide(
        "Headings in",
        _UNITS,
        found,
        f"Are the headings{quoted(variable.label)} in degrees or radians?",
        "Head them 'heading [deg]' or 'heading [rad]'.",
    )
    degrees = _to_steps(np.degrees(values)) if unit == RADIANS else values
    text = f"{label}\n{points.titles}"
    stated = _head_seas(text)
    is_spoken_of = any(
        says(_SEA, line) and says(rf"{_ANGLE}(?! ?(k[nt]|m/s))", line) for line in text.splitlines()
    )
    head = log.decide(
        "Head seas at",
        (HEAD_AT_180, HEAD_AT_0),
        only(stated, STATED) if stated or is_spoken_of else Finding(HEAD_AT_180, USUAL),
        "Which heading is head seas?",
        "Say it once above the table, as in '180 = head seas'.",
    )
    return 180 - degrees if head == HEAD_AT_0 else degrees
