"""The checks of single strakes as sizing sees them, and what a sized section's verdict leaves open."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from engine.errors import InputError
from engine.rules.checks import SectionChecks, check_section
from engine.rules.criteria import Criteria
from engine.rules.hull_girder import HullGirder
from engine.rules.survey import Survey

MINIMA = ("thickness", "slenderness")  # kinds of check that no load moves, and that need no margin
LOCAL_KINDS = (*MINIMA, "buckling", "shear stress")
PLATING, LONGITUDINALS = "plating", "longitudinals"
MOST_NAMED = 4


class Local(NamedTuple):
    """A kind of check on a strake's plating or longitudinals. It stays the same whichever mode governs."""

    kind: str
    strake: int | None
    part: str = ""

    @property
    def name(self) -> str:
        return f"{self.kind.capitalize()} of {self.part}" if self.part else self.kind.capitalize()


def only(girder: HullGirder, criteria: Criteria, sets: Collection[str]) -> SectionChecks:
    return check_section(girder, replace(criteria, sets=tuple(sets)))


def local_utilisations(found: SectionChecks) -> dict[Local, float]:
    """The worst of each strake, from the surveys, and from any check that no survey accounts for."""
    worst: dict[tuple[str, int | None, str], float] = {}
    for survey in found.surveys:
        for part, utilisation in zip(survey.parts, survey.utilisation.tolist(), strict=True):
            key = (survey.kind, part.strake, LONGITUDINALS if part.foot else PLATING)
            if utilisation > worst.get(key, -1.0):  # never so for a part that is not covered
                worst[key] = utilisation
    for check in found.checks:
        strake = check.place.strake if check.place else None
        known = max(worst.get((check.kind, strake, part), -1.0) for part in (PLATING, LONGITUDINALS, ""))
        if check.utilisation > known + 1e-9:
            worst[check.kind, strake, ""] = check.utilisation
    return {Local(*key): utilisation for key, utilisation in worst.items()}


def _uncovered(survey: Survey) -> list[int]:
    return [survey.parts[index].strake for index in np.flatnonzero(np.isnan(survey.utilisation)).tolist()]


def open_points(found: SectionChecks) -> int:
    """How much could not be checked."""
    gaps = sum(max(len(gap.rows), 1) for gap in found.gaps)
    return gaps + sum(len(_uncovered(survey)) for survey in found.surveys)


def _some(names: list[str]) -> str:
    names = list(dict.fromkeys(names))
    more = f" and {len(names) - MOST_NAMED} more" if len(names) > MOST_NAMED else ""
    return "; ".join(names[:MOST_NAMED]) + more


def reservations(girder: HullGirder, criteria: Criteria) -> Iterator[str]:
    """What stands between this section and a pass, whatever the goal was."""
    strakes = girder.section.strakes
    rule_set = criteria.rule_set_for(girder.ship)
    try:
        least = rule_set.least_thicknesses(girder)
        found = check_section(girder, criteria)
    except InputError as error:
        yield f"The sized section has no verdict. {error}"
        return
    thin = [
        strake.name
        for strake, floor in zip(strakes, least, strict=True)
        if not floor.admits_plate(strake.thickness)
        or (strake.stiffeners and not floor.admits(strake.profile))
    ]
    if thin:
        yield f"Below the rule's least thickness as drawn, and not allowed to change: {_some(thin)}."
    failing = sorted((c for c in found.deciding if not c.passed), key=lambda check: -check.utilisation)
    if failing:
        names = [
            f"{check.title} ({strakes[check.place.strake].name})" if check.place else check.title
            for check in failing
        ]
        yield f"The sized section fails checks that were not in the goal: {_some(names)}."
    if uncovered := [strakes[row].name for survey in found.surveys for row in _uncovered(survey)]:
        yield f"The rule's formulas do not cover all of these, so that is not sized: {_some(uncovered)}."
    if found.gaps:
        yield "The sized section's verdict is incomplete. " + " ".join(gap.text for gap in found.gaps)
    if any(check.screening for check in found.deciding):
        yield "Some checks are a screening, which leaves out loads that the rule asks for."
