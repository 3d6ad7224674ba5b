"""All the chosen checks of a section, and what they leave open."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from engine.errors import InputError, Progress, no_progress
from engine.open_items import NotChecked, OpenItem
from engine.rules.check import Check
from engine.rules.common import iacs
from engine.rules.criteria import Criteria
from engine.rules.hull_girder import HullGirder
from engine.rules.registry import CHECK_SETS, check_group
from engine.rules.rule_set import Finding
from engine.rules.survey import Survey
from engine.section.geometry.topology import extent
from engine.section.spaces import conflicts_of
from engine.strength.collapse import DIRECTIONS

# A slender panel that became a hard corner is the rule's own model, and so only a warning.
_FAULTY_GEOMETRY = ("half", "gap", "overlap", "loose")


@dataclass(frozen=True, eq=False)
class SectionChecks:
    section: str
    checks: tuple[Check, ...]
    warnings: tuple[str, ...]
    error: str = ""  # why a section of several could not be checked
    doubts: tuple[str, ...] = ()  # those of the warnings that point to a slip in the input
    gaps: tuple[OpenItem, ...] = ()
    position: float = 0.5
    surveys: tuple[Survey, ...] = ()
    not_checked: tuple[str, ...] = ()

    @property
    def deciding(self) -> tuple[Check, ...]:
        return tuple(check for check in self.checks if check.decides)

    @property
    def governing(self) -> Check | None:
        """The most utilised of the checks that decide, or of the others where none does."""
        return max(self.deciding or self.checks, key=lambda check: check.utilisation, default=None)


def checks_of(girder: HullGirder, criteria: Criteria) -> tuple[Check, ...]:
    """The chosen checks alone, for searches that need many."""
    rule_set = criteria.rule_set_for(girder.ship)
    chosen = criteria.sets_for(girder.ship)
    groups = [check_group(key, rule_set) for key in CHECK_SETS if key in chosen]
    return tuple(each for group in groups for each in group.make(girder, criteria) if isinstance(each, Check))


def check_section(girder: HullGirder, criteria: Criteria, progress: Progress = no_progress) -> SectionChecks:
    ship = girder.ship
    rule_set = criteria.rule_set_for(ship)
    chosen = criteria.sets_for(ship)
    demanded = rule_set.demands(ship, chosen) if rule_set.covers(girder.section.position) else ()
    slips = list(_slips(girder))
    doubts = (*girder.capacity.elements.warnings, *(gap.text for gap in slips))
    gaps = [*rule_set.gaps(girder), *slips]
    warnings = list(doubts)
    for direction in DIRECTIONS:
        gaps += girder.loads(direction).gaps
        warnings += girder.loads(direction).warnings
    checks: list[Check] = []
    surveys: list[Survey] = []
    not_checked: list[str] = []
    for number, (key, title) in enumerate(CHECK_SETS.items()):
        progress(number / len(CHECK_SETS))
        if key not in chosen:
            if key in demanded:
                gaps.append(OpenItem(f"'{title}' is switched off, and {rule_set.title} demands it.", "sets"))
            continue
        found = _findings(girder, criteria, key)
        if key not in demanded:
            found = [
                replace(each, decides=False) if isinstance(each, Check | Survey) else each for each in found
            ]
        checks += [each for each in found if isinstance(each, Check)]
        surveys += [each for each in found if isinstance(each, Survey)]
        uncovered = [each.text for each in found if isinstance(each, NotChecked)]
        lacking = [each for each in found if isinstance(each, OpenItem)]
        if key in demanded:
            gaps += lacking
            not_checked += uncovered
        else:
            warnings += [gap.text for gap in lacking] + uncovered
    warnings += [note for check in checks for note in check.notes]
    return SectionChecks(
        section=girder.section.name,
        checks=tuple(checks),
        warnings=tuple(dict.fromkeys(warnings)),
        doubts=tuple(dict.fromkeys(doubts)),
        gaps=tuple(dict.fromkeys(gaps)),
        position=girder.section.position,
        surveys=tuple(surveys),
        not_checked=tuple(dict.fromkeys(not_checked)),
    )


def _findings(girder: HullGirder, criteria: Criteria, key: str) -> list[Finding]:
    """A group that finds no result keeps the checks it has made. A missing particular stops everything."""
    group = check_group(key, criteria.rule_set_for(girder.ship))
    found: list[Finding] = []
    try:
        for each in group.make(girder, criteria):
            found.append(each)
    except InputError as error:
        if error.field:
            raise
        found.append(OpenItem(f"'{group.title}' could not be checked. {error}", "strakes"))
    return found


def _slips(girder: HullGirder) -> Iterator[OpenItem]:
    """Faulty geometry, or a section that does not fit its ship, is most likely a slip in the input."""
    for problem in girder.capacity.elements.problems:
        if problem.kind in _FAULTY_GEOMETRY:
            yield OpenItem(problem.message, "strakes", problem.strakes)
    section = girder.section
    for conflict in conflicts_of(section):
        yield OpenItem(conflict.message, "corrosion", conflict.strakes)
    y_min, z_min, y_max, z_max = extent(section.strakes)
    least = 0.85 if abs(section.position - 0.5) <= 0.2 + 1e-9 else 0.0  # towards the ends, the hull narrows
    for name, drawn, given in (
        ("breadth", y_max - y_min, girder.ship.breadth),
        ("depth", z_max - z_min, girder.ship.depth),
    ):
        if given and not least < drawn / given < 1.25:
            yield OpenItem(
                f"'{section.name}' has a {name} of {drawn:.3g} m, but the ship's is {given:.3g} m.", name
            )
    if z_min <= -iacs.DEEPEST_KEEL * (z_max - z_min):
        text = (
            f"'{section.name}' reaches {-z_min:.3g} m below the base line. Heights count up from that line."
        )
        yield OpenItem(text, "strakes")
