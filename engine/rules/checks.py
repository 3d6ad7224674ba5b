"""All the chosen checks of a section, and what they leave open."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from engine.errors import Progress, no_progress
from engine.keeping import kept
from engine.loads.envelope import Condition
from engine.open_items import Acceptance, NotChecked, OpenItem, digest, still_open
from engine.rules.check import Check
from engine.rules.coverage import Coverage, Status, left_open
from engine.rules.criteria import Criteria
from engine.rules.doors import cover_with_doors
from engine.rules.extents import Extent
from engine.rules.hull_girder import HullGirder
from engine.rules.questions import questions
from engine.rules.registry import CHECK_SETS, check_group
from engine.rules.requirement import MemberResults
from engine.rules.rule_set import RuleSet
from engine.section.compartments import conflicts_of
from engine.section.problems import geometry_faults
from engine.strength.collapse import DIRECTIONS


@dataclass(frozen=True, eq=False)
class SectionChecks:
    section: str
    checks: tuple[Check, ...]
    warnings: tuple[str, ...]
    error: str = ""  # why a section of several could not be checked
    input_warnings: tuple[str, ...] = ()  # those of the warnings that point to a fault in the input
    open_items: tuple[OpenItem, ...] = ()
    position: float = 0.5
    coverage: tuple[Coverage, ...] = ()
    not_checked: tuple[str, ...] = ()
    extent: Extent | None = None

    @property
    def member_results(self) -> list[MemberResults]:
        return [results for each in self.coverage for results in each.member_results]

    @property
    def open_cells(self) -> int:
        return sum(each.count(Status.OPEN) for each in self.coverage if each.decides)

    @property
    def deciding(self) -> tuple[Check, ...]:
        return tuple(check for check in self.checks if check.decides)

    @property
    def governing(self) -> Check | None:
        """The most utilised of the checks that decide, or of the others where none does."""
        return max(self.deciding or self.checks, key=lambda check: check.utilisation, default=None)

    def accepting(self, accepted: Collection[Acceptance]) -> "SectionChecks":
        remaining = still_open(self.open_items, accepted)
        if remaining == self.open_items:
            return self
        settled = {item.text for item in self.open_items if item not in remaining}
        return replace(
            self,
            open_items=remaining,
            warnings=tuple(each for each in self.warnings if each not in settled),
            input_warnings=tuple(each for each in self.input_warnings if each not in settled),
            coverage=tuple(each.accepting(accepted) for each in self.coverage),
        )


@kept
def _as_counted(girder: HullGirder, rule_set: RuleSet) -> HullGirder:
    section = rule_set.as_counted(girder.section)
    return girder if section is girder.section else replace(girder, section=section)


def coverage_of(girder: HullGirder, criteria: Criteria, groups: Collection[str]) -> list[Coverage]:
    """These groups alone, for searches that need many. An analysis without a result raises its error."""
    girder = _as_counted(girder.as_calculated(), criteria.rule_set_for(girder.ship))
    found = [cover_with_doors(each, girder, criteria) for each in criteria.requirements(girder.ship, groups)]
    for each in found:
        if each.error:
            raise each.error
    return found


def checks_of(girder: HullGirder, criteria: Criteria, groups: Collection[str]) -> tuple[Check, ...]:
    return tuple(check for each in coverage_of(girder, criteria, groups) for check in each.checks)


def check_section(girder: HullGirder, criteria: Criteria, progress: Progress = no_progress) -> SectionChecks:
    girder = girder.as_calculated()
    rule_set = criteria.rule_set_for(girder.ship)
    faults = [*_input_faults(girder), *questions(girder)]
    input_warnings = (*girder.capacity.elements.warnings, *(item.text for item in faults))
    of_rule = [*rule_set.open_items(girder), *_corrugations(girder)]
    items = [*(each for each in of_rule if isinstance(each, OpenItem)), *faults]
    not_checked = [each.text for each in of_rule if isinstance(each, NotChecked)]
    warnings = list(input_warnings)
    for direction in DIRECTIONS:
        items += girder.lacking(Condition.SEAGOING, direction)
        warnings += [
            text for each in girder.along for text in girder.ship_loads.warnings(direction, each.position)
        ]
    counted = _as_counted(girder, rule_set)
    pairs = enumerate(zip(girder.section.strakes, counted.section.strakes, strict=True))
    if rows := [row for row, (drawn, taken) in pairs if drawn is not taken]:
        text = f"The flanges on {girder.section.labels(rows)} are too wide for their thickness."
        warnings.append(f"{text} The checks count them only up to the limit ({rule_set.title} 8/2 [3.1.1]).")
    coverage = list(_table(counted, criteria, progress))
    for each in coverage:
        if each.decides:
            items += each.open_items
            not_checked += each.not_checked
        else:
            warnings += [item.text for item in each.open_items] + each.not_checked
    checks = tuple(check for each in coverage for check in each.checks)
    warnings += [note for check in checks for note in check.notes]
    return SectionChecks(
        section=girder.section.name,
        checks=checks,
        warnings=tuple(dict.fromkeys(warnings)),
        input_warnings=tuple(dict.fromkeys(input_warnings)),
        open_items=tuple(dict.fromkeys(items)),
        position=girder.section.position,
        extent=girder.extent,
        coverage=tuple(coverage),
        not_checked=tuple(dict.fromkeys(not_checked)),
    )


def _table(girder: HullGirder, criteria: Criteria, progress: Progress) -> Iterator[Coverage]:
    """A row for each requirement that is demanded or chosen."""
    ship = girder.ship
    rule_set = criteria.rule_set_for(ship)
    chosen = criteria.sets_for(ship)
    demanded = rule_set.demands(ship, chosen)
    for number, (key, title) in enumerate(CHECK_SETS.items()):
        progress(number / len(CHECK_SETS))
        for requirement in check_group(key, rule_set).requirements:
            if key in chosen:
                yield cover_with_doors(requirement, girder, criteria, decides=key in demanded)
            elif key in demanded:
                text = f"'{title}' is switched off, and {rule_set.title} demands it."
                yield left_open(requirement, girder, OpenItem(text, "sets"))


def _input_faults(girder: HullGirder) -> Iterator[OpenItem]:
    """Faulty geometry, which no acceptance mends."""
    section = girder.section
    for problem in geometry_faults(section.arrangement):
        yield OpenItem(problem.message, "strakes", problem.strakes)
    for conflict in conflicts_of(section):
        yield OpenItem(conflict.message, "corrosion", conflict.strakes)
    if rows := girder.members.unlisted():
        text = f"The panels and longitudinals of {section.labels(rows)} do not add up to what is drawn."
        yield OpenItem(text, "strakes", rows)


def _corrugations(girder: HullGirder) -> Iterator[OpenItem | NotChecked]:
    section = girder.section
    if rows := [row for row, strake in enumerate(section.strakes) if strake.carries_shear_only]:
        yield NotChecked(f"Buckling of the corrugations of {section.labels(rows)} in shear (CSR 8/3 [3.4])")
        yield OpenItem(
            f"The corrugations of {section.labels(rows)} carry shear as flat plates. Is the thickness "
            "given the equivalent one, which is less than the plate's (CSR 5/1 [3.4.6])?",
            "thickness",
            tuple(rows),
            subject=f"corrugations:{digest((section.position, [section.strakes[row] for row in rows]))}",
            is_question=True,
        )
