"""A scatter table: how often each pair of significant wave height and period occurs."""

from dataclasses import replace

import numpy as np

from engine.errors import InputError, require
from engine.loads.long_term import MAX_SEA_STATES, REVISIONS, SeaState, north_atlantic
from engine.loads.plausibility import is_too_steep
from engine.units import Array
from projects.exchange.tables.loads.cells import (
    Bin,
    Variable,
    as_bin,
    built,
    is_blank,
    middles,
    number_with_unit,
)
from projects.exchange.tables.loads.labels import Points, Role, quoted, unit_size
from projects.exchange.tables.wording import named_in, says
from projects.inputs.decisions import STATED, Finding, ImportLog, only
from projects.inputs.loads import PERIOD_NAMES
from projects.units import LENGTH, SECONDS, Quantity

_PERIODS = {
    "Tz": r"\bt ?z\b|\bt ?m? ?0,?2\b|\bt ?2\b|zero[ -]?(up|down)?[ -]?cross",
    "T0m1": r"\bt ?0,?m1\b|\bt ?m? ?-1,? ?0\b|\bt ?m? ?0,? ?-1\b|\bt ?mm10\b|\bt ?e\b|energy",
    "Tp": r"\bt ?p(eak)?\b|peak|modal",
    "T1": r"\bt ?m? ?0,?1\b|\bt ?1\b",
}
HEIGHT = Role("height", "Hs", (r"\bh ?s(ig)?\b|\bh ?m ?0\b|\bh ?1/3|\bswh\b", r"height|\bh\b"))
PERIOD = Role("period", "the period", ("|".join(_PERIODS.values()), r"period|\bt ?[m0s]?\b"))
OCCURRENCES = Role(
    "occurrences",
    "the occurrences",
    (r"occur|count|probab|\bprob\b|frequency|\bfreq\b|per ?(cent|mille)|%|‰|hours|number|share|\b[np]\b",),
    unless=r"cumul|exceed",
)
ROLES = (HEIGHT, PERIOD, OCCURRENCES)
_OTHER_HEIGHTS = r"\bh ?(max|rms|mean|1/10)\b|(maximum|individual|rms|mean) wave ?height"
_VISUAL_HEIGHT = r"\bh ?v(is)?\b|visual"
_NAME = r"\b([ht]\w{0,3}|height|period)\W+([ms]\W+)?"
_UPPER = rf"\b(max|upper)\b|≤|<=|{_NAME}to\W*[ms]?\W*$"
_LOWER = rf"\b(min|lower)\b|≥|>=|{_NAME}from\W*[ms]?\W*$"
_IN_A_PHRASE = (
    r"\b(max|upper|min|lower)\W+(of )?(?!h|t|wave|sig|period|limit|edge|bound|bin|class)\w{3}|\d ?[ms]\b"
)
_MIDDLES = "middles"
_SHARES = {"": 1.0, "%": 0.01, "‰": 0.001}
_WHOLES = {r"%|per ?cent": 100.0, r"‰|per ?mille|per thousand": 1000.0}


def _bins(variable: Variable) -> list[Bin]:
    """Under a heading such as `Hs max`, a plain number is an edge of its bin."""
    bins = variable.parsed(as_bin)
    if variable.label.startswith(_MIDDLES):
        return bins
    if says(_UPPER, variable.label) and not variable.label.startswith("lower"):
        return [each._replace(low=None) if each.low == each.high else each for each in bins]
    if says(_LOWER, variable.label):
        return [each._replace(high=None) if each.low == each.high else each for each in bins]
    return bins


def _with_titled_edges(points: Points, log: ImportLog) -> Points:
    """A title that speaks of the bins' edges seldom says of which axis."""
    variables = dict(points.variables)
    is_titled = says(r"(upper|lower) (\w+ )?(limit|edge|bound)", points.titles)
    for role in (HEIGHT, PERIOD):
        variable = variables[role.key]
        # The line over a matrix joins its labels, and may be a title such as `Max observed 12 m`.
        has_edge = says(f"{_UPPER}|{_LOWER}", variable.label)
        is_doubtful = says(_IN_A_PHRASE, variable.label) if has_edge else is_titled
        if is_doubtful and all(each.low == each.high for each in variable.parsed(as_bin)):
            meant = log.decide(
                f"Numbers for {role.title}",
                (_MIDDLES, "upper edges", "lower edges"),
                None,
                f"A title speaks of the bins' edges. What do the numbers for {role.title} give?",
                "Write each bin as in 5-7.",
            )
            variables[role.key] = replace(variable, label=f"{meant} {variable.label}")
    return replace(points, variables=variables)


def _middles(variable: Variable, units: Quantity) -> tuple[Array, str]:
    bins = _bins(variable)
    return middles(bins), variable.label_with([each.unit for each in bins], units)


def _occurrences(variable: Variable) -> Array:
    def parse(cell: str | float, mark: str) -> float:
        value, unit = (0.0, "") if is_blank(cell) else number_with_unit(cell, mark)
        require(unit in _SHARES, f"'{str(cell)[:30]}' is not a number.")
        return value * _SHARES[unit]

    return np.array(variable.parsed(parse))


def is_possible(points: Points) -> bool:
    """Whether nearly all its seas are less steep than breaking waves."""
    try:
        heights, label = _middles(points.variables["height"], LENGTH)
        periods, _ = _middles(points.variables["period"], SECONDS)
        shares = abs(_occurrences(points.variables["occurrences"]))
        heights = heights * unit_size(ImportLog(), HEIGHT, label, points.titles, LENGTH)
    except InputError:
        return False
    return bool(shares[is_too_steep(heights, periods)].sum() <= 0.01 * shares.sum())


def _recommended_period(seas: tuple[SeaState, ...]) -> Finding | None:
    occurring = {sea for sea in seas if sea.occurrences}
    for revision, rule in REVISIONS.items():
        if occurring == {sea for sea in north_atlantic(revision) if sea.occurrences}:
            return Finding(rule.period_kind, f"it is the table of Rec. 34 {revision}")
    return None


def _period_kind(points: Points, seas: tuple[SeaState, ...], own_kind: str, log: ImportLog) -> str:
    label = points.variables["period"].label
    named = named_in(label, _PERIODS) or named_in(points.titles, _PERIODS)
    found = only(named, STATED) or _recommended_period(seas)
    labels = [points.variables[role.key].label for role in ROLES]
    if not found and labels[1:] == ["period [s]", "occurrences"] and labels[0] in ("Hs [m]", "Hs [ft]"):
        # Version 0.1 exported these headings, and kept the kind of period in the project.
        found = Finding(own_kind, "as the project is set")
        if "Period" not in log.answers:
            log.warnings.append(
                f"The file does not name its period. It is taken as {own_kind}, as the project is set."
            )
    name = log.decide(
        "Period",
        PERIOD_NAMES.values(),
        found and Finding(PERIOD_NAMES[found.option], found.ground),
        f"Which period does the table hold{quoted(label)}?",
        "Head it Tz, Tp, T0m1 or T1; in a matrix, write 'Hs/Tz' or the like in the corner cell.",
    )
    return next(kind for kind, text in PERIOD_NAMES.items() if text == name)


def _note_bins(points: Points, log: ImportLog) -> None:
    bins = [each for key in ("height", "period") for each in _bins(points.variables[key])]
    if any(each.low != each.high for each in bins):
        log.notes.append("Each bin is taken at its middle.")
    if any(each.low is None or each.high is None for each in bins):
        log.notes.append("An open-ended bin is taken to be as wide as its neighbour.")


def _check_height(text: str, log: ImportLog) -> None:
    if says(f"{HEIGHT.names[0]}|significant", text):
        return
    require(not says(_OTHER_HEIGHTS, text), "This is not the significant wave height. Give the table by Hs.")
    if says(_VISUAL_HEIGHT, text):
        log.warnings.append("The wave heights are visual estimates. They are taken as Hs, uncorrected.")


def read_scatter(points: Points, own_kind: str, log: ImportLog) -> tuple[tuple[SeaState, ...], str]:
    """The sea states, and the kind of their period."""
    points = _with_titled_edges(points, log)
    counted = points.variables["occurrences"]
    require(
        not says(r"cumulat|exceedance", f"{counted.label} {points.titles}"),
        "This table is cumulative. Give the occurrences in each bin.",
    )
    heights, height_label = _middles(points.variables["height"], LENGTH)
    _check_height(f"{height_label}\n{points.titles}", log)
    periods, period_label = _middles(points.variables["period"], SECONDS)
    require(not says(r"hz|rad ?/ ?s", period_label), f"The period{quoted(period_label)} must be in seconds.")
    heights = heights * unit_size(log, HEIGHT, height_label, points.titles, LENGTH)
    occurrences = _occurrences(counted)
    kept = (occurrences != 0) | (len(occurrences) <= MAX_SEA_STATES)
    rows = np.array(counted.rows)[kept].tolist()
    seas = built(SeaState, rows, *(each[kept].tolist() for each in (heights, periods, occurrences)))
    total = occurrences.sum()
    require(total > 0, "The scatter table holds no sea state that occurs.")
    kind = _period_kind(points, seas, own_kind, log)
    _note_bins(points, log)
    if len(set(zip(heights, periods, strict=True))) < len(heights):
        log.warnings.append("Some sea states are listed more than once, and add up. Are some rows totals?")
    log.notes.append(
        f"{np.count_nonzero(occurrences):,} sea states occur, "
        f"in Hs {heights.min():g} to {heights.max():g} m "
        f"and {kind} {periods.min():g} to {periods.max():g} s. "
        f"Their sum, {total:.6g}, stands for all the time at sea."
    )
    for pattern, whole in _WHOLES.items():
        if (
            says(pattern, f"{counted.label} {points.titles}")
            and min(abs(total / whole - 1), abs(total - 1)) > 0.03
        ):
            log.warnings.append(
                f"The shares add up to {total:.4g}, not {whole:g}. Is part of the table missing?"
            )
    return seas, kind
