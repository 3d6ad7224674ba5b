"""Adds steel to whatever fails, a step at a time, as a designer does with a first sketch.

It is quick and needs no bounds, but does not seek the lightest section as sizing does.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from engine.errors import Progress, no_progress
from engine.rules.additions import with_additions
from engine.rules.check import Check, Part
from engine.rules.coverage import cover
from engine.rules.criteria import Criteria
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import AnyRequirement, Reads
from engine.section.profiles import Profile
from engine.section.strakes import Section, Strake
from engine.units import MM, Metres

AIM = 0.98  # the utilisation left to a check that the loads move
MOST_ROUNDS = 30
THICKEST_PLATE = 100 * MM
HIGHEST_WEB = 800 * MM
PLATE_STEP = 0.5 * MM
HEIGHT_STEP = 10 * MM
GREATEST_GROWTH = 1.15  # in one round, so that the neighbours' relief is seen before more is added
FLANGE_DEPTH = 0.15  # the share of the section's height that counts as its deck, or as its bottom


def strengthened(
    girder: HullGirder, criteria: Criteria, catalogue: Sequence[Profile], progress: Progress = no_progress
) -> Section:
    """Nothing gets thinner. It stops at the greatest scantlings or after `MOST_ROUNDS`, passing or not."""
    sets = criteria.sets_to_meet(girder.ship)
    quick = [key for key in sets if not criteria.is_slow(key, girder.ship)]
    slow = [key for key in sets if key not in quick]
    for number in range(MOST_ROUNDS):
        progress(number / MOST_ROUNDS)
        girder = replace(girder, section=with_additions(girder.section, girder.ship, criteria))
        failures = _failures(girder, criteria, quick) or _failures(girder, criteria, slow)
        strakes = _mended(girder, failures, catalogue)
        if strakes == girder.section.strakes:
            break
        girder = replace(girder, section=replace(girder.section, strakes=strakes))
    return with_additions(girder.section, girder.ship, criteria)


class _Failure(NamedTuple):
    check: Check
    requirement: AnyRequirement

    @property
    def excess(self) -> float:
        return self.check.utilisation / (1.0 if self.requirement.is_minimum else AIM)

    @property
    def growth(self) -> float:
        return min(self.excess, GREATEST_GROWTH)


def _failures(girder: HullGirder, criteria: Criteria, sets: Sequence[str]) -> list[_Failure]:
    found = []
    for requirement in criteria.requirements(girder.ship, sets):
        coverage = cover(requirement, girder, criteria)
        checks = list(coverage.checks)
        if requirement.is_local:
            checks = [
                each.check(at) for each in coverage.member_results for at in each.worst_of_strakes().values()
            ]
        found += [_Failure(check, requirement) for check in checks]
    return [each for each in found if each.excess > 1]


def _mended(
    girder: HullGirder, failures: Sequence[_Failure], catalogue: Sequence[Profile]
) -> tuple[Strake, ...]:
    """The girder as a whole comes first, since that lowers the bending stress in every panel."""
    drawn = girder.section.strakes
    strakes = list(drawn)
    for failure in failures:
        if not failure.requirement.is_local:
            for row in _flange_rows(girder, failure.check):
                strakes[row] = _thicker(strakes[row], drawn[row].thickness * failure.growth)
    is_girder_growing = tuple(strakes) != drawn
    for failure in sorted(failures, key=lambda each: each.excess):
        place, requirement = failure.check.place, failure.requirement
        if not (place and requirement.is_local) or (is_girder_growing and Reads.MOMENTS in requirement.reads):
            continue
        row = place.strake
        profile = drawn[row].profile
        growth = math.sqrt(failure.growth)
        if place.part.is_plating or not profile:
            strakes[row] = _thicker(strakes[row], drawn[row].thickness * growth)
        else:
            strakes[row] = replace(strakes[row], profile=_stronger(profile, place.part, growth, catalogue))
    return tuple(strakes)


def _rounded_up(size: Metres, step: Metres) -> Metres:
    return round(math.ceil(size / step - 1e-9) * step, 9)


def _thicker(strake: Strake, thickness: Metres) -> Strake:
    wanted = min(_rounded_up(thickness, PLATE_STEP), THICKEST_PLATE)
    return replace(strake, thickness=max(strake.thickness, wanted))


def _flange_rows(girder: HullGirder, check: Check) -> Iterator[int]:
    """The strakes of the deck or the bottom, whichever the check finds weak; or of both."""
    strakes = girder.section.strakes
    base = min(min(strake.z1, strake.z2) for strake in strakes)
    height = max(max(strake.z1, strake.z2) for strake in strakes) - base
    if check.place:
        in_deck = check.place.z > base + height / 2
        in_bottom = not in_deck
    else:
        in_deck = True
        in_bottom = check.direction != "sagging"
    for row, strake in enumerate(strakes):
        level = ((strake.z1 + strake.z2) / 2 - base) / height
        if (in_deck and level >= 1 - FLANGE_DEPTH) or (in_bottom and level <= FLANGE_DEPTH):
            yield row


def _stronger(profile: Profile, part: Part, growth: float, catalogue: Sequence[Profile]) -> Profile:
    """A web or flange that fails gets thicker, and a longitudinal that fails as a whole gets higher."""
    if profile.kind in ("FB", "HP"):
        return _next_rolled(profile, catalogue, higher=part == Part.LONGITUDINAL)
    web = _rounded_up(profile.web_thickness * growth, PLATE_STEP)
    flange = _rounded_up(profile.flange_thickness * growth, PLATE_STEP)
    if part == Part.WEB:
        return replace(profile, web_thickness=web)
    least_width = _rounded_up(0.3 * profile.height, HEIGHT_STEP)
    if part == Part.FLANGE:
        return replace(profile, flange_width=max(profile.flange_width, least_width), flange_thickness=flange)
    if profile.height >= HIGHEST_WEB:
        return profile
    return Profile(
        profile.kind,
        height=_rounded_up(profile.height * growth, HEIGHT_STEP),
        web_thickness=web,
        flange_width=_rounded_up(profile.flange_width * growth, HEIGHT_STEP),
        flange_thickness=flange,
    )


def _next_rolled(profile: Profile, catalogue: Sequence[Profile], *, higher: bool) -> Profile:
    """The lightest size that is higher, or else thicker. Beyond the catalogue, a welded tee."""
    least_height = profile.height + (MM if higher else -1e-9)
    least_web = profile.web_thickness + (-1e-9 if higher else 0.1 * MM)
    sizes = [
        size
        for size in catalogue
        if size.kind == profile.kind and size.height >= least_height and size.web_thickness >= least_web
    ]
    if sizes:
        return min(sizes, key=lambda size: size.rectangles().area)
    width = _rounded_up(0.3 * profile.height, HEIGHT_STEP)
    return Profile("T", profile.height, profile.web_thickness, width, profile.web_thickness)
