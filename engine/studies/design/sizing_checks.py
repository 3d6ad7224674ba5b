"""The checks of single strakes as sizing sees them, and what a sized section's verdict leaves open."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from engine.errors import InputError
from engine.rules.check import Kind
from engine.rules.checks import check_section
from engine.rules.coverage import Coverage, Status
from engine.rules.criteria import Criteria
from engine.rules.hull_girder import HullGirder
from engine.section.members import MemberType

MOST_NAMED = 4


class Local(NamedTuple):
    """A kind of check on a strake's plating or longitudinals. It stays the same whichever mode governs."""

    kind: Kind
    strake: int
    on_longitudinals: bool
    is_minimum: bool

    @property
    def name(self) -> str:
        return f"{self.kind.capitalize()} of {'longitudinals' if self.on_longitudinals else 'plating'}"


def local_utilisations(coverage: Sequence[Coverage]) -> dict[Local, float]:
    """The worst of each strake."""
    worst: dict[Local, float] = {}
    for each in coverage:
        requirement = each.requirement
        on_longitudinals = requirement.members == MemberType.LONGITUDINAL
        for results in each.member_results:
            for strake, place in results.worst_of_strakes().items():
                local = Local(requirement.kind, strake, on_longitudinals, requirement.is_minimum)
                worst[local] = max(float(results.utilisation[place]), worst.get(local, -1.0))
    return worst


def open_points(coverage: Sequence[Coverage]) -> int:
    """How much could not be checked."""
    items = {item for each in coverage for item in each.open_items}
    return sum(max(len(item.rows), 1) for item in items) + sum(each.count(Status.OPEN) for each in coverage)


def _some(names: list[str]) -> str:
    names = list(dict.fromkeys(names))
    more = f" and {len(names) - MOST_NAMED} more" if len(names) > MOST_NAMED else ""
    return "; ".join(names[:MOST_NAMED]) + more


def sizing_warnings(girder: HullGirder, criteria: Criteria) -> Iterator[str]:
    """What stands between this section and a pass, whatever the goal was."""
    strakes = girder.section.strakes
    rule_set = criteria.rule_set_for(girder.ship)
    try:
        minima = rule_set.minimum_thicknesses(girder)
        found = check_section(girder, criteria)
    except InputError as error:
        yield f"The sized section has no verdict. {error}"
        return
    thin = [
        strake.name
        for strake, minimum in zip(strakes, minima, strict=True)
        if not minimum.admits_plate(strake.thickness)
        or (strake.stiffeners and not minimum.admits(strake.profile))
    ]
    if thin:
        yield f"Below the rule's minimum thickness as drawn, and not allowed to change: {_some(thin)}."
    failing = sorted((c for c in found.deciding if not c.passed), key=lambda check: -check.utilisation)
    if failing:
        names = [f"{check.title} ({check.place.name})" if check.place else check.title for check in failing]
        yield f"The sized section fails checks that were not in the goal: {_some(names)}."
    made = [each for each in found.coverage if each.member_results]
    if rows := [row for each in made for row in girder.members.rows(each.open_members)]:
        names = [strakes[row].name for row in rows]
        yield f"The rule's formulas do not cover all of these, so that is not sized: {_some(names)}."
    if found.open_items:
        yield "The sized section's verdict is incomplete. " + " ".join(item.text for item in found.open_items)
    if any(check.screening for check in found.deciding):
        yield "Some checks are a screening, which leaves out loads that the rule asks for."
