"""The ship at a glance: one line for each kind of check, permissible load and index."""

from typing import NamedTuple

from engine.loads.envelope import Condition
from engine.rules.check import Check, Kind
from engine.rules.verdict import Outcome, ShipVerdict
from engine.studies.permissible import PermissibleLoads
from projects.tasks.indices import SectionIndices, ShipIndex
from projects.views.blocks import Value
from projects.views.checks.permissible import SENSE_LABELS, limit_value, limiting_check
from projects.views.checks.verdict import MARKS, headline, screenings

SCREENING = "screening"
PLAIN = "plain"


class Reading(NamedTuple):
    """`state` is an outcome, `SCREENING` or `PLAIN`. With a `utilisation`, a bar stands for the remark."""

    name: str
    figure: str
    state: str = PLAIN
    remark: str = ""
    utilisation: float | None = None


# What stands in the places of the figures until there are any.
BLANK_KINDS = tuple(
    Reading(kind, "–", utilisation=0.0) for kind in ("Bending stress", "Shear stress", "Buckling")
)
BLANK_LOADS = tuple(Reading(sense, "–") for sense in SENSE_LABELS.values())


def verdict_state(verdict: ShipVerdict) -> str:
    return SCREENING if verdict.outcome == Outcome.PASS and screenings(verdict) else verdict.outcome


def verdict_heading(verdict: ShipVerdict) -> str:
    if verdict_state(verdict) == SCREENING:
        return f"⚠ {headline(verdict)}, with a screening"
    return f"{MARKS[verdict.outcome]} {headline(verdict)}"


def worst_of_kinds(verdict: ShipVerdict) -> dict[Kind, tuple[int, Check]]:
    """The governing check of each kind and the index of its section, the greatest utilisation first."""
    placed = [(index, check) for index, each in enumerate(verdict.sections) for check in each.deciding]
    worst: dict[Kind, tuple[int, Check]] = {}
    for index, check in sorted(placed, key=lambda pair: -pair[1].utilisation):
        worst.setdefault(check.kind, (index, check))
    return worst


def kind_readings(verdict: ShipVerdict) -> list[Reading]:
    """While anything is open no kind earns a tick, since that may be one of its checks."""
    readings = []
    for kind, (index, check) in worst_of_kinds(verdict).items():
        state: str
        if not check.passed:
            state, mark = Outcome.FAIL, MARKS[Outcome.FAIL]
        elif any(each.screening for each in verdict.deciding if each.kind == kind):
            state, mark = SCREENING, "screening"
        elif verdict.open_items:
            state, mark = Outcome.INCOMPLETE, "so far"
        else:
            state, mark = Outcome.PASS, MARKS[Outcome.PASS]
        remark = f"{check.title}. {verdict.sections[index].section}: {check.location}"
        figure = f"{check.utilisation:.3f} {mark}"
        readings.append(Reading(kind.capitalize(), figure, state, remark, check.utilisation))
    return readings


def permissible_readings(loads: PermissibleLoads, system: str) -> list[Reading]:
    """At sea. None for a section that fails whatever its loads."""
    if loads.failing:
        return []
    readings = []
    for sense, limit in loads.limits.get(Condition.SEAGOING, {}).items():
        value = limit_value(limit, sense, system)
        if isinstance(value, Value):
            figure = value.quantity.text(value.number, system, value.digits)
            state = SCREENING if limit.check.screening else PLAIN
        else:
            figure, state = "none", Outcome.FAIL
        if state == SCREENING:
            figure += " ⚠"
        readings.append(Reading(SENSE_LABELS[sense], figure, state, limiting_check(limit, system)))
    return readings


def permissible_caution(loads: PermissibleLoads) -> str:
    if loads.error:
        return loads.error
    if loads.failing:
        return "No load is permissible yet: the section fails whatever its loads."
    cautions = []
    if loads.open_items:
        cautions.append("Provisional while the verdict has items missing.")
    if any(limit.check.screening for limit in loads.limits.get(Condition.SEAGOING, {}).values()):
        cautions.append("⚠ Set by a screening, without all of the rule's loads.")
    return " ".join(cautions)


def _index_reading(index: ShipIndex) -> Reading:
    if index.result.beta is None:
        return Reading(index.title, "no result", Outcome.INCOMPLETE, index.result.status)
    state = Outcome.PASS if index.meets_target else Outcome.FAIL
    remark = index.period if index.target is None else f"{index.period}, target {index.target:.2f}"
    figure = f"{index.result.beta:.2f} {MARKS[state]}"
    if index.result.warnings:
        figure += " ⚠"
        remark = " ".join([f"{remark}.", *index.result.warnings])
    return Reading(index.title, figure, state, remark)


def index_readings(indices: SectionIndices) -> list[Reading]:
    return [_index_reading(index) for index in indices.ship]
