"""Where a section's plating and longitudinals lie, whatever their scantlings.

Most edits, and all of sizing's trials, change only scantlings. What is worked out from an `Arrangement`
alone can be kept meanwhile, and cannot go stale, since it has no scantlings to read.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache

from engine.section.elements.division import Share
from engine.section.profiles import Profile
from engine.section.strakes import Section, Strake

_ANY_PROFILE = {
    "FB": Profile("FB", 0.2, 0.01),
    "HP": Profile("HP", 0.2, 0.01),
    "L": Profile("L", 0.2, 0.01, 0.1, 0.01),
    "T": Profile("T", 0.2, 0.01, 0.1, 0.01),
}


@lru_cache(maxsize=4096)
def without_scantlings(strake: Strake) -> Strake:
    """The same for any thickness, corrosion addition and size of profile."""
    return replace(
        strake,
        thickness=1.0,
        profile=strake.profile and _ANY_PROFILE[strake.profile.kind],
        corrosion=0.0,
        corrosion_source="",
        rule_additions=None,
    )


@dataclass(frozen=True)
class Arrangement:
    """Strakes without scantlings, and the plating of each element. Equality takes in the shares too."""

    strakes: tuple[Strake, ...]
    shares: tuple[Share, ...] = field(hash=False)
    omitted: tuple[Share, ...] = field(hash=False)


def arrangement_of(section: Section, shares: Sequence[Share], omitted: Sequence[Share] = ()) -> Arrangement:
    return Arrangement(tuple(map(without_scantlings, section.strakes)), tuple(shares), tuple(omitted))
