"""One requirement against all its members. Each starts as open, and only a finding can close it."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property

import numpy as np

from engine.errors import InputError
from engine.open_items import Acceptance, NotChecked, OpenItem, reason_for
from engine.rules.check import Check
from engine.rules.common.open_items import corrosion_items, curve_items
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import AnyRequirement, Exempt, Finding, LeftOpen, MemberResults, Reads
from engine.section.members import Members
from engine.units import Indices, Mask


class Status(IntEnum):
    """Over several load sets, a member has the greatest of these."""

    EXEMPT = 0
    CHECKED = 1
    OPEN = 2


@dataclass(frozen=True, eq=False)
class Coverage:
    """`status` has a `Status` for each of `members`. `error` is that of an analysis that gave no result."""

    requirement: AnyRequirement
    members: Indices
    status: Indices
    findings: tuple[Finding, ...]
    decides: bool
    error: InputError | None = None

    def count(self, status: Status) -> int:
        return int((self.status == status).sum())

    @property
    def open_members(self) -> Indices:
        return self.members[self.status == Status.OPEN]

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        checks: list[Check] = []
        for each in self.findings:
            if isinstance(each, Check | MemberResults):
                checks += [each] if isinstance(each, Check) else each.listed()
        return tuple(checks)

    @property
    def member_results(self) -> list[MemberResults]:
        return [each for each in self.findings if isinstance(each, MemberResults)]

    @property
    def exemptions(self) -> list[str]:
        """The clauses that exempt any of its members."""
        exempt = self.members[self.status == Status.EXEMPT]
        clauses = (
            each.clause
            for each in self.findings
            if isinstance(each, Exempt)
            and np.isin(exempt, exempt if each.members is None else each.members).any()
        )
        return list(dict.fromkeys(clauses))

    @property
    def open_items(self) -> list[OpenItem]:
        items = (each.item if isinstance(each, LeftOpen) else each for each in self.findings)
        return [each for each in items if isinstance(each, OpenItem)]

    def why_open(self, members: Collection[int]) -> list[str]:
        left = (each for each in self.findings if isinstance(each, LeftOpen))
        return [each.item.text for each in left if each.members is None or set(members) & set(each.members)]

    @property
    def not_checked(self) -> list[str]:
        return [each.text for each in self.findings if isinstance(each, NotChecked)]

    def accepting(self, accepted: Collection[Acceptance]) -> "Coverage":
        """Members are exempt once every reason for leaving them open is accepted."""
        left = [each for each in self.findings if isinstance(each, LeftOpen)]
        lifted = [each for each in left if reason_for(each.item, accepted)]
        if not lifted:
            return self

        def any_of(findings: list[LeftOpen]) -> Mask:
            named = [self.members if each.members is None else each.members for each in findings]
            return np.isin(self.members, np.concatenate([[], *named]))

        standing = [each for each in left if not reason_for(each.item, accepted)]
        is_lifted = (self.status == Status.OPEN) & any_of(lifted) & ~any_of(standing)
        exempt = [Exempt(f"Accepted: {reason_for(each.item, accepted)}", each.members) for each in lifted]
        others = [each for each in self.findings if not isinstance(each, LeftOpen)]
        status = np.where(is_lifted, Status.EXEMPT, self.status)
        return replace(self, status=status, findings=(*others, *standing, *exempt))


def left_open(requirement: AnyRequirement, girder: HullGirder, item: OpenItem) -> Coverage:
    wanted = girder.members.of_type(requirement.members)
    return Coverage(requirement, wanted, np.full(len(wanted), Status.OPEN), (LeftOpen(item),), decides=True)


def cover(
    requirement: AnyRequirement, girder: HullGirder, factors: object, *, decides: bool = True
) -> Coverage:
    """An analysis without a result leaves its load set open. A missing particular stops everything."""
    girder = girder.as_calculated()
    members = girder.members
    wanted = members.of_type(requirement.members)
    findings: list[Finding] = []
    if Reads.CORROSION_ADDITIONS in requirement.reads:
        findings += corrosion_items(girder.section)
    if Reads.RULE_CURVES in requirement.reads:
        findings += curve_items(girder.section)
    load_sets = requirement.load_sets(girder.ship, factors) if len(wanted) else ()
    table = np.full((max(len(load_sets), 1), len(members)), Status.OPEN)
    error = None
    for row, load_set in enumerate(load_sets):
        try:
            for finding in requirement.evaluate(girder, factors, load_set):
                _enter(finding, table[row], members)
                if not decides and isinstance(finding, Check | MemberResults):
                    finding = replace(finding, decides=False)
                findings.append(finding)
        except InputError as refusal:
            if refusal.field:
                raise
            error = refusal
            table[row] = Status.OPEN
            text = f"'{requirement.title}' could not be checked. {refusal}"
            findings.append(LeftOpen(OpenItem(text, "strakes")))
    status = table.max(axis=0)[wanted]
    findings += _unexplained(requirement, girder, wanted[status == Status.OPEN], findings)
    return Coverage(requirement, wanted, status, tuple(findings), decides, error)


def _enter(finding: Finding, row: Indices, members: Members) -> None:
    if isinstance(finding, Check):
        row[members.girder] = Status.CHECKED
    elif isinstance(finding, MemberResults):
        row[finding.indices[~np.isnan(finding.utilisation)]] = Status.CHECKED
    elif isinstance(finding, Exempt) and finding.clause:
        row[slice(None) if finding.members is None else finding.members] = Status.EXEMPT


def _unexplained(
    requirement: AnyRequirement, girder: HullGirder, still_open: Indices, findings: list[Finding]
) -> list[LeftOpen]:
    """What dropped out without a word."""
    for each in findings:
        if isinstance(each, LeftOpen):
            still_open = still_open[:0] if each.members is None else np.setdiff1d(still_open, each.members)
    if not len(still_open):
        return []
    rows = girder.members.rows(still_open)
    where = girder.section.labels(rows) or "the hull girder"
    return [
        LeftOpen(OpenItem(f"'{requirement.title}' is not checked for {where}.", "strakes", rows), still_open)
    ]
