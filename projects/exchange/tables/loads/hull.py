"""Bonjean tables and weight tables, which both place their rows along the ship."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from engine.errors import InputError, require
from engine.loads.still_water import BonjeanPoint, Weight, bonjean_curves
from engine.ship import Ship
from engine.units import TONNE_FORCE, Array
from projects.exchange.tables.loads.cells import Variable, built, is_blank, number_with_unit
from projects.exchange.tables.loads.labels import Points, Role, unit_size
from projects.exchange.tables.titles import question_title
from projects.exchange.tables.wording import (
    COUNTED_AFT,
    FROM_A_FRAME,
    FROM_AFT_END,
    FROM_FORWARD_END,
    FROM_MIDSHIPS,
    NUMBERED_PLACES,
    named_in,
    own_units,
    says,
    text_of,
)
from projects.inputs.decisions import BY_NUMBERS, STATED, USUAL, Finding, ImportLog, only
from projects.inputs.fields import TEXT, Context
from projects.units import AREA, LENGTH, MASS, WEIGHT, Quantity

X = Role("x", "x", (r"\bx\b|position|distance", r"station|\bstn?\b|frame|\bfr\b|ordinate"))
DRAUGHT = Role("draught", "the draught", (r"draught|draft|water ?line|\bwl\b|\b[tzd]\b|height",))
SECTION_AREA = Role("area", "the area", (r"area|\ba\b",))
BONJEAN_ROLES = (X, DRAUGHT, SECTION_AREA)

_QUANTITY = (
    r"quantit|\bqn?ty\b|\bcount\b|\bpcs\b|pieces|\b(no|nos|nr|number)\W+off?\b|^\W*(n|number|units|sets|amount)\W*$"
    r"|\bnos\b|\b[tf]eu\b|factor|multipl|\banz(ahl)?\b|\bstk\b|数量|수량|кол(-во|ичество)"
)
_NUMBER = r"^\W*(no|nr)\W*$"  # of pieces, or of the row
WEIGHT_ROLES = (
    Role(
        "centre",
        "the centre",
        (r"\bl\.?c\.?g\b|cent(re|er)|\bx ?c?g\b|\bcog\b",),
        False,
        r"vertical|transverse",
    ),
    Role(
        "aft",
        "the aft end",
        (r"\baft\b|\bx ?(1|a|min|aft|start)\b|\bstart|\bbegin", r"^\W*(x )?from\b"),
        True,
        r"^\W*(x )?(to|fwd|fore|forward|end)\b",
    ),
    Role("forward", "the forward end", (r"\b(fwd|fore|forward)\b|\bx ?(2|f|max|fwd|end)\b", r"\b(to|end)\b")),
    Role(
        "mass",
        "the mass",
        (r"^\W*(mass|weight|w|wt)\W*(in )?(t|kg|lt|kn|tonnes)?\W*$", r"mass|weight|tonnes"),
        True,
        r"name|item|group|moment|\bmax|capacity|specific",
    ),
    Role("quantity", "the quantity", (_QUANTITY, _NUMBER), False),
    Role("choice", "a choice of rows", (r"condition|load ?case|\binclude\b|active|margin",), False),
    Role("name", "the name", (r"name|description", r"item|compartment|tank"), False),
)
_CENTRE, _AFT, _FORWARD, _MASS, *_ = WEIGHT_ROLES
_MASSES = Quantity("t", "LT", MASS.sizes | {"kN": 1e-3 / TONNE_FORCE} | WEIGHT.sizes)

AS_LENGTH, FRAMES, OVER_LENGTH = "a length", "frame numbers", "x/L"
_STATIONS = {"stations 0 to 10": 10, "stations 0 to 20": 20}
AFT_END, MIDSHIPS = "the aft end, forward", "amidships, forward"
MIDSHIPS_AFT, FORWARD_END = "amidships, aft", "the forward end, aft"
_ORIGINS = {AFT_END: FROM_AFT_END, MIDSHIPS: FROM_MIDSHIPS, FORWARD_END: FROM_FORWARD_END}
_OF_ONE_PIECE = r"\bunit (mass|weight)|\beach\b|(per |/ ?)(item|piece|unit|pc)\b"
_SEVERAL = (
    rf"{_OF_ONE_PIECE}|\bea\b|\b(per|one) side|\d ?(off|pcs|nos|sets|units)\b|\bqty"
    r"|\b\d+ ?[x×*](?![a-z])|(?<![a-z])[x×*] ?\d|@|s \(\d+\)"
)
ONE_PIECE, ALL_PIECES = "one piece", "all pieces"
_PIECES = Quantity("pcs", "pcs", dict.fromkeys(("pcs", "pc", "ea", "off", "x"), 1.0))


def _measure(labels: str, titles: str, values: Array, log: ImportLog) -> str:
    """Whether positions are lengths, or numbers of frames or stations."""
    if says(r"\bx ?/ ?l(pp)?\b", labels):
        found: Finding | None = Finding(OVER_LENGTH, STATED)
    elif own_units(labels, LENGTH):
        return AS_LENGTH
    elif not says(X.names[1], labels):
        # `Frame` may stand in a title, or over both `From` and `To`.
        if not says(NUMBERED_PLACES, titles):
            return AS_LENGTH
        found = None
    elif says(r"frame|\bfr\b", labels):
        found = Finding(FRAMES, STATED)
    else:
        ends = (name for name, last in _STATIONS.items() if values.min() <= 0 and values.max() == last)
        found = only(ends, BY_NUMBERS)
    return log.decide(
        "Positions are",
        (AS_LENGTH, *_STATIONS, FRAMES, OVER_LENGTH),
        found,
        "Are the positions lengths, or the numbers of stations or frames?",
        "Give them as lengths, headed 'x [m]'.",
    )


def _from_aft_end(subject: str, text: str, columns: list[Array], ship: Ship, log: ImportLog) -> list[Array]:
    """`columns` are lengths from the origin that `text` names. Of several, the first two are the ends."""
    lengths = np.concatenate(columns[:2])
    lengths = lengths[~np.isnan(lengths)]
    if not lengths.size:
        return columns
    named = named_in(text, _ORIGINS)
    if named == [MIDSHIPS] and says(rf"{COUNTED_AFT}|\baft of\b", text):
        named = [MIDSHIPS_AFT]
    found = only(named, STATED)
    if not named and lengths.min() > -0.2 * (ship.length or np.ptp(lengths)):
        found = Finding(AFT_END, USUAL)
    if found and found.option in (AFT_END, MIDSHIPS) and len(columns) > 1 and (columns[0] > columns[1]).all():
        found = None  # aft ends beyond the forward ones show that x is counted aft
    origin = log.decide(
        subject,
        (AFT_END, MIDSHIPS, MIDSHIPS_AFT, FORWARD_END),
        found,
        f"Positions run from {lengths.min():g} to {lengths.max():g} m. From where are they measured?",
        "Say it above the table, as in 'x from midships' or 'x from AP'.",
    )
    if origin == AFT_END:
        return columns
    start = ship.particular("length") * (1.0 if origin == FORWARD_END else 0.5)
    if origin == FORWARD_END:
        require(lengths.mean() > 0, "Positions from the forward end must be counted positive aft.")
    return [start + each if origin == MIDSHIPS else start - each for each in columns]


def _measured(variable: Variable, role: Role, points: Points, quantity: Quantity, log: ImportLog) -> Array:
    """An empty cell of an optional column is NaN. A unit in a cell outranks the column's."""

    def parse(cell: str | float, mark: str) -> tuple[float, float]:
        if is_blank(cell) and not role.required:
            return np.nan, np.nan
        value, unit = number_with_unit(cell, mark)
        return value, quantity.size(unit) if unit else np.nan

    values, sizes = np.array(variable.parsed(parse)).T
    if not np.isnan(sizes[~np.isnan(values)]).any():
        return values * sizes
    # Beside a column in feet, one without a unit is not taken for metres.
    labels = [each.label for each in points.variables.values()]
    is_metric = not any(
        "ft" in unit for each in labels for kind in (LENGTH, AREA) for unit in own_units(each, kind)
    )
    titles = points.titles
    for label in labels:
        titles = titles.replace(label, "")  # the corner cell is among the titles
    is_numbered = says(r"water ?line|\bwl\b", variable.label)  # waterline 3 need not lie at 3 m
    size = unit_size(log, role, variable.label, titles, quantity, usual=is_metric and not is_numbered)
    return values * np.where(np.isnan(sizes), size, sizes)


def _positions(points: Points, roles: Sequence[Role], ship: Ship, log: ImportLog) -> list[Array]:
    """Metres forward of the aft end of the rule length."""
    variables = [points.variables[role.key] for role in roles]
    first = np.array([value for value, _ in variables[0].parsed(number_with_unit)])
    measure = _measure(variables[0].label, points.titles, first, log)
    for title in points.titles.splitlines():
        if says(FROM_A_FRAME, title):
            question_title(title, "x is not read from a frame", "shift the places", log)
    positions: dict[Role, Array] = {}
    # The columns that share an origin. Stations start at an end, and frames at frame 0.
    groups: dict[str, list[Role]] = {"x runs from": [], "The centre runs from": []}
    for role, variable in zip(roles, variables, strict=True):
        own = measure
        if role is not roles[0] and own_units(variable.label, LENGTH):
            own = AS_LENGTH
        elif role is not roles[0] and says(r"\b(frames?|fr)\b", variable.label):
            own = FRAMES
        if role is _CENTRE and own != AS_LENGTH and not says(rf"{X.names[1]}|/ ?l", variable.label):
            question = f"Is '{variable.label[:40]}' a length, or given as the ends are?"
            own = log.decide("Centres are", (AS_LENGTH, own), None, question, "Head it 'LCG [m]'.")
        if own == AS_LENGTH:
            positions[role] = _measured(variable, role, points, LENGTH, log)
        else:
            cells = [np.nan if is_blank(cell) and not role.required else cell for cell in variable.cells]
            counts = replace(variable, cells=cells).numbers()[0]
            if own == FRAMES:
                positions[role] = ship.frame_zero + counts * ship.particular("frame_spacing")
                continue
            positions[role] = counts * ship.particular("length") / _STATIONS.get(own, 1)
        if own not in _STATIONS or says(FROM_FORWARD_END, f"{variable.label}\n{points.titles}"):
            is_apart = role is _CENTRE and named_in(variable.label, _ORIGINS)
            groups["The centre runs from" if is_apart else "x runs from"].append(role)
    for subject, group in groups.items():
        if group:
            text = "\n".join([*(points.variables[role.key].label for role in group), points.titles])
            shifted = _from_aft_end(subject, text, [positions[role] for role in group], ship, log)
            positions |= zip(group, shifted, strict=True)
    return list(positions.values())


def areas_grow(points: Points) -> bool:
    """Whether each station's areas grow with the draught, as a Bonjean curve's must."""
    try:
        x, draughts, areas = (
            np.array([value for value, _ in points.variables[role.key].parsed(number_with_unit)])
            for role in BONJEAN_ROLES
        )
    except InputError:
        return False
    order = np.lexsort((draughts, x))
    falls = (np.diff(areas[order]) < 0) & (np.diff(x[order]) == 0)
    return not falls.any() and not areas[draughts <= 0].any()


def read_bonjean(points: Points, ship: Ship, log: ImportLog) -> tuple[BonjeanPoint, ...]:
    (x,) = _positions(points, [X], ship, log)
    draughts = _measured(points.variables["draught"], DRAUGHT, points, LENGTH, log)
    listed = points.variables["area"]
    areas = _measured(listed, SECTION_AREA, points, AREA, log)
    text = f"{listed.label}\n{points.titles}"
    if says(r"\bhalf|one side", text):
        found = (
            Finding("half the section", STATED)
            if says(r"half[ -](section\w* )?area|one side", text)
            else None
        )
        share = log.decide(
            "Areas are of",
            ("the whole section", "half the section"),
            found,
            "Are the areas those of the whole section, or of half?",
            "Head them 'area' or 'half area'.",
        )
        areas = areas * (2 if share == "half the section" else 1)
    records = built(BonjeanPoint, listed.rows, x.tolist(), draughts.tolist(), areas.tolist())
    stations = bonjean_curves(records)
    log.notes.append(
        f"{len(stations):,} stations from x = {x.min():g} to {x.max():g} m, "
        f"with draughts up to {draughts.max():g} m and areas up to {areas.max():g} m²."
    )
    return records


def _sums_up(weight: Weight, neighbours: Iterable[Weight]) -> bool:
    """Whether it has the mass and the very extent of two or more rows next to it."""
    mass, aft, forward = 0.0, math.inf, -math.inf
    for count, each in enumerate(neighbours):
        mass, aft, forward = mass + each.mass, min(aft, each.aft), max(forward, each.forward)
        if mass > 0.9999 * weight.mass:
            is_alike = (aft, forward) == (weight.aft, weight.forward)
            return count > 0 and is_alike and mass < 1.0001 * weight.mass
    return False


def _without_totals(weights: Sequence[Weight], rows: Sequence[int], log: ImportLog) -> tuple[Weight, ...]:
    """A row is left out only if it is both named a total and the sum of the rows just above it."""
    kept: list[Weight] = []
    for index, (row, weight) in enumerate(zip(rows, weights, strict=True)):
        is_doubtful = False
        is_named = says(
            r"\b((sub-?)?totals?|sum|all|displacement|deadweight|light ?(ship|weight))\b", weight.name
        )
        if is_named or row == rows[-1]:
            sums = np.cumsum([each.mass for each in reversed(kept)])[1:]
            is_sum = np.isclose(sums, weight.mass, rtol=1e-4)
            if is_named and is_sum.any() and says(r"total|\bsum\b|displacement", weight.name):
                log.notes.append(f"Row {row} is a total, and is left out.")
                continue
            is_doubtful = bool(is_sum.any() if is_named else len(is_sum) > 1 and is_sum[-1])
            is_doubtful = is_doubtful or (bool(kept) and says(r"total|\bsum\b", weight.name))
        if is_doubtful or _sums_up(weight, reversed(kept)) or _sums_up(weight, weights[index + 1 :]):
            log.warnings.append(f"Row {row}, '{weight.name[:40]}', is counted. Is it a total of other rows?")
        kept.append(weight)
    return tuple(kept)


def _pieces(points: Points, log: ImportLog) -> Array | float:
    """How many times each row's mass counts."""
    label = points.variables["mass"].label
    is_of_one = says(_OF_ONE_PIECE, label) and log.taken(f"Unit of {_MASS.title}") not in WEIGHT.sizes
    if "quantity" not in points.variables:
        if is_of_one:
            log.warnings.append("The masses are of one piece, and each row counts once. Give the totals.")
        return 1.0
    listed = points.variables["quantity"]
    if all(is_blank(cell) or text_of(cell) == "1" for cell in listed.cells):
        return 1.0
    numbers = [int(text_of(cell)) for cell in listed.cells if text_of(cell).isdecimal()]
    if says(_NUMBER, listed.label) and all(a < b for a, b in pairwise(numbers)):
        log.notes.append(f"Column '{listed.label}' numbers the rows.")
        return 1.0
    stated = [ONE_PIECE] if is_of_one else []
    if says(r"total|\bsum\b", label):
        stated.append(ALL_PIECES)
    meant = log.decide(
        "Each mass is of",
        (ONE_PIECE, ALL_PIECES),
        only(stated, STATED),
        f"Column '{listed.label[:40]}' gives quantities. Is each mass that of one piece, or of all?",
        "Head the masses 'unit mass' or 'total mass'.",
    )
    if meant == ALL_PIECES:
        return 1.0
    return replace(listed, cells=[1.0 if is_blank(cell) else cell for cell in listed.cells]).numbers(_PIECES)[
        0
    ]


def read_weights(points: Points, ship: Ship, log: ImportLog) -> tuple[Weight, ...]:
    for title in points.titles.splitlines():
        if says(r"\b(one|per|each) side\b|half[ -](ship|model|hull)", title):
            question_title(title, "masses are read as those of the whole ship", "double them", log)
    roles = [role for role in (_AFT, _FORWARD, _CENTRE) if role.key in points.variables]
    aft, forward, *centre = _positions(points, roles, ship, log)
    if (aft >= forward).all():
        aft, forward = forward, aft  # x was counted aft
    listed = points.variables["mass"]
    require(
        not any(says(r"\d ?[a-z]+ ?/", text_of(cell)) for cell in listed.cells),
        "Put the unit of a weight per length in its heading.",
    )
    masses = _measured(listed, _MASS, points, _MASSES, log)
    if log.taken(f"Unit of {_MASS.title}") in WEIGHT.sizes:
        masses = masses * (forward - aft)
    else:
        is_per_length = says(r"\bper (m|met(re|er)|ft|foot|unit length)\b", listed.label)
        require(not is_per_length, f"Head the weight per length '{listed.label[:40]}' with [t/m] or [LT/ft].")
    masses = masses * _pieces(points, log)
    cells = points.variables["name"].cells if "name" in points.variables else [""] * len(masses)
    names = [TEXT.parse(text_of(cell), Context()) or f"Weight {count}" for count, cell in enumerate(cells, 1)]
    given = centre[0] if centre else np.full(len(names), np.nan)
    centres = [None if np.isnan(each) else each for each in given.tolist()]
    rows = built(Weight, listed.rows, names, masses.tolist(), aft.tolist(), forward.tolist(), centres)
    records = _without_totals(rows, listed.rows, log)
    several = [name for name in names if says(_SEVERAL, name)]
    if several and log.taken("Each mass is of") is None and not says("total", listed.label):
        quotes = ", ".join(f"'{name[:40]}'" for name in several[:5]) + (" and others" if several[5:] else "")
        log.warnings.append(f"{quotes}: each mass counts once. Is it that of all the pieces?")
    for each in records:
        if each.mass > 0 and says(r"^less\b|\b(removed|removal|deduct\w*|deleted)\b", each.name):
            log.warnings.append(f"'{each.name[:40]}' is added to the other weights. Should it be taken off?")
            break
    choice = points.variables.get("choice")
    if choice and (len(set(choice.cells)) > 1 or says("margin", choice.label)):
        log.warnings.append(f"Column '{choice.label[:40]}' is not applied: every mass counts as it stands.")
    places = Counter((each.name, each.aft, each.forward) for each in records)
    if len(repeated := [name for (name, _, _), count in places.items() if count > 1]) > 1:
        log.warnings.append(
            f"'{repeated[0][:40]}' and others are listed more than once, and count each time. "
            "Does the table hold several loading conditions?"
        )
    log.notes.append(
        f"{len(records):,} weights, {sum(each.mass for each in records):,.9g} t in all, "
        f"from x = {aft.min():g} to {forward.max():g} m."
    )
    return records
