"""The verdict on a ship: pass, fail or incomplete, and what it covers."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from engine.open_items import OpenItem
from engine.rules.check import Check
from engine.rules.checks import SectionChecks
from engine.rules.criteria import Criteria
from engine.rules.registry import RULE_SETS, usual_rule_set
from engine.ship import Ship

PASS, FAIL, INCOMPLETE = "pass", "fail", "incomplete"


class Missing(NamedTuple):
    """A gap, and the index of its section; None where it is the whole ship's."""

    gap: OpenItem
    section: int | None


@dataclass(frozen=True, eq=False)
class ShipVerdict:
    """`rule` names the rule set in force. `not_checked` is what it asks and Midship never checks."""

    rule: str
    sections: tuple[SectionChecks, ...]
    missing: tuple[Missing, ...]
    not_checked: tuple[str, ...]
    unconfirmed: tuple[str, ...]

    @property
    def deciding(self) -> tuple[Check, ...]:
        return tuple(check for section in self.sections for check in section.deciding)

    @property
    def governing(self) -> Check | None:
        return max(self.deciding, key=lambda check: check.utilisation, default=None)

    @property
    def outcome(self) -> str:
        """A failure stands whatever else is missing."""
        if not all(check.passed for check in self.deciding):
            return FAIL
        return PASS if self.deciding and not self.missing else INCOMPLETE


def judge(ship: Ship, criteria: Criteria, sections: Sequence[SectionChecks]) -> ShipVerdict:
    rule_set = criteria.rule_set_for(ship)
    missing = []
    for index, section in enumerate(sections):
        if section.error:
            missing.append(
                Missing(OpenItem(f"The section is not checked. {section.error}", "strakes"), index)
            )
        missing += [Missing(gap, index) for gap in section.gaps]
    if sections:
        positions = [section.position for section in sections]
        missing += [Missing(gap, None) for gap in rule_set.ship_gaps(ship, positions)]
    else:
        missing.append(Missing(OpenItem("There is no section to check.", "strakes"), None))
    missing += [Missing(gap, None) for each in RULE_SETS.values() for gap in each.scope_gaps(ship)]
    not_checked = list(rule_set.not_checked(ship, criteria))
    for section in sections:
        prefix = f"{section.section}: " if len(sections) > 1 else ""
        not_checked += [prefix + text for text in section.not_checked]
    usual = usual_rule_set(ship)
    if usual is not rule_set:
        not_checked.insert(0, f"{usual.title}, which is the usual rule set for such a ship")
    return ShipVerdict(
        rule=rule_set.title,
        sections=tuple(sections),
        missing=tuple(missing),
        not_checked=tuple(not_checked),
        unconfirmed=rule_set.unconfirmed(ship),
    )
