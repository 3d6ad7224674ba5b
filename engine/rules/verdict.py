"""The verdict on a ship: pass, fail or incomplete, and what it covers."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from engine.loads.ship_loads import is_midship
from engine.open_items import Acceptance, NotChecked, OpenItem, reason_for, still_open
from engine.rules.check import Check
from engine.rules.checks import SectionChecks
from engine.rules.criteria import Criteria
from engine.rules.extents import Extent, uncovered
from engine.rules.registry import RULE_SETS, usual_rule_set
from engine.ship import Ship


class Outcome(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    INCOMPLETE = "incomplete"


@dataclass(frozen=True, eq=False)
class ShipVerdict:
    """`rule` names the rule set in force. `not_checked` is what it asks and Midship never checks.

    `accepted` pairs the items that are no longer open with their reasons. `lapsed` are acceptances of
    values that have since changed.
    """

    rule: str
    sections: tuple[SectionChecks, ...]
    open_items: tuple[OpenItem, ...]
    not_checked: tuple[str, ...]
    unconfirmed: tuple[str, ...]
    accepted: tuple[tuple[OpenItem, str], ...] = ()
    lapsed: tuple[Acceptance, ...] = ()

    @property
    def deciding(self) -> tuple[Check, ...]:
        return tuple(check for section in self.sections for check in section.deciding)

    @property
    def governing(self) -> Check | None:
        return max(self.deciding, key=lambda check: check.utilisation, default=None)

    @property
    def outcome(self) -> Outcome:
        """A failure stands whatever else is open."""
        if not all(check.passed for check in self.deciding):
            return Outcome.FAIL
        is_open = self.open_items or any(section.open_cells for section in self.sections)
        return Outcome.PASS if self.deciding and not is_open else Outcome.INCOMPLETE


def judge(
    ship: Ship, criteria: Criteria, sections: Sequence[SectionChecks], accepted: Collection[Acceptance] = ()
) -> ShipVerdict:
    rule_set = criteria.rule_set_for(ship)
    items = []
    for index, section in enumerate(sections):
        if section.error:
            items.append(OpenItem(f"The section is not checked. {section.error}", "strakes", section=index))
        else:
            items += [replace(item, section=index) for item in _unanswered(ship, criteria, section)]
        items += [replace(item, section=index) for item in section.open_items]
    if not sections:
        items.append(OpenItem("There is no section to check.", "strakes"))
    items += [item for each in RULE_SETS.values() for item in each.scope_items(ship)]
    gaps = list(_gaps(sections))
    items += [each for each in gaps if isinstance(each, OpenItem)]
    not_checked = [*(each.text for each in gaps if isinstance(each, NotChecked)), *rule_set.not_checked(ship)]
    for section in sections:
        prefix = f"{section.section}: " if len(sections) > 1 else ""
        not_checked += [prefix + text for text in section.not_checked]
    usual = usual_rule_set(ship)
    if usual is not rule_set:
        not_checked.insert(0, f"{usual.title}, which is the usual rule set for such a ship")
        text = f"Such a ship comes under {usual.title}, and is checked by {rule_set.title}."
        subject = f"{rule_set.key} for {ship.kind} of {ship.length or 0:g} m"
        items.append(OpenItem(text, "rule_set", subject=subject))
    return ShipVerdict(
        rule=rule_set.title,
        sections=tuple(section.accepting(accepted) for section in sections),
        open_items=still_open(items, accepted),
        not_checked=tuple(not_checked),
        unconfirmed=rule_set.unconfirmed(ship),
        accepted=tuple((item, reason) for item in items if (reason := reason_for(item, accepted))),
        lapsed=tuple(each for each in accepted if not any(reason_for(item, [each]) for item in items)),
    )


def _gaps(sections: Sequence[SectionChecks]) -> Iterator[OpenItem | NotChecked]:
    """What no section stands for of the midship part."""
    extents = [each.extent or Extent(each.position, each.position) for each in sections]
    if extents and (gaps := " and ".join(map(str, uncovered(extents)))):
        if any(each.extent and each.extent.is_set and is_midship(each.position) for each in sections):
            yield NotChecked(f"The hull from {gaps}, for which no section stands")
        else:
            yield OpenItem(f"No section stands for the midship part from {gaps}.", "position")


def _unanswered(ship: Ship, criteria: Criteria, section: SectionChecks) -> Iterator[OpenItem]:
    """Clauses whose requirements are not all in the section's table."""
    answered = {each.requirement.key for each in section.coverage if each.decides}
    for clause in criteria.rule_set_for(ship).clauses(ship, criteria.sets_for(ship)):
        if clause.applies and not answered.issuperset(clause.requirements):
            yield OpenItem(f"{clause.demand} ({clause.number}) is not checked.", "sets")
