"""All the chosen checks of a section."""

from collections.abc import Iterator
from dataclasses import dataclass

from engine.rules.check import Check
from engine.rules.criteria import Criteria
from engine.rules.girder import Girder
from engine.rules.registry import CHECK_SETS, check_group, usual_rule_set
from engine.section.topology import extent
from engine.strength.collapse import DIRECTIONS


@dataclass(frozen=True, eq=False)
class SectionChecks:
    section: str
    checks: tuple[Check, ...]
    warnings: tuple[str, ...]
    error: str = ""  # why a section of several could not be checked
    doubts: tuple[str, ...] = ()  # those of the warnings that point to a slip in the input

    @property
    def governing(self) -> Check | None:
        return max(self.checks, key=lambda check: check.utilisation, default=None)


def checks_of(girder: Girder, criteria: Criteria) -> tuple[Check, ...]:
    chosen = criteria.sets_for(girder.ship)
    rule_set = usual_rule_set(girder.ship)
    groups = [check_group(key, rule_set) for key in CHECK_SETS if key in chosen]
    return tuple(check for group in groups for check in group.make(girder, criteria))


def check_section(girder: Girder, criteria: Criteria) -> SectionChecks:
    checks = checks_of(girder, criteria)
    doubts = (*girder.capacity.elements.warnings, *_mismatches(girder))
    warnings = [
        *doubts,
        *(w for direction in DIRECTIONS for w in girder.loads(direction).warnings),
    ]
    warnings += [note for check in checks for note in check.notes]
    return SectionChecks(girder.section.name, checks, tuple(dict.fromkeys(warnings)), doubts=doubts)


def _mismatches(girder: Girder) -> Iterator[str]:
    """A section that does not fit its ship is most likely a slip in one or the other."""
    y_min, z_min, y_max, z_max = extent(girder.section.strakes)
    for name, drawn, given in (
        ("breadth", y_max - y_min, girder.ship.breadth),
        ("depth", z_max - z_min, girder.ship.depth),
    ):
        if given and abs(girder.section.position - 0.5) <= 0.2 and not 0.85 < drawn / given < 1.25:
            yield f"'{girder.section.name}' has a {name} of {drawn:.3g} m, but the ship's is {given:.3g} m."
