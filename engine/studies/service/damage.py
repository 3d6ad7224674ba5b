"""The damaged hull girder: the rule's collision and grounding, or a region that the user draws."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from engine.errors import InputError, Progress, no_progress, part_of, require, require_between, require_choice
from engine.hull_models.models import hull_model
from engine.hull_models.settings import ModelSettings
from engine.reliability.form import form
from engine.reliability.results import Reliability
from engine.rules.check import Check
from engine.rules.criteria import Criteria
from engine.rules.csr.hull_girder.damage import RuleDamage, worst_damage
from engine.rules.csr.hull_girder.residual import residual_check
from engine.rules.hull_girder import HullGirder
from engine.section.elements.discretisation import Elements
from engine.section.strakes import MAX_COORDINATE, Section
from engine.strength.collapse import DIRECTIONS, MomentCurvature, moment_curvature
from engine.strength.damaged import DamageRegion, box, remaining_elements, residual_moment
from engine.units import Array, Metres

KINDS = (*(each.value for each in RuleDamage), "drawn")
MAX_CORNERS = 200
SIZES = np.linspace(0, 1.5, 16)


@dataclass(frozen=True)
class Corner:
    y: Metres
    z: Metres

    def __post_init__(self) -> None:
        for name in ("y", "z"):
            require_between(getattr(self, name), -10 * MAX_COORDINATE, 10 * MAX_COORDINATE, name, "m")


@dataclass(frozen=True)
class Damage:
    """A drawn damage is a polygon, or a box by two opposite corners."""

    name: str
    kind: str = "drawn"
    corners: tuple[Corner, ...] = ()

    def __post_init__(self) -> None:
        require_choice(self.kind, KINDS, "kind")
        usable = self.kind != "drawn" or 2 <= len(self.corners) <= MAX_CORNERS
        require(usable, f"A drawn damage needs 2 to {MAX_CORNERS} corners.", "corners")


@dataclass(frozen=True, eq=False)
class DamagedDirection:
    """`by_size` has the level and the free residual moment, in two rows, at each of `SIZES`."""

    direction: str
    region: DamageRegion
    section: Section
    intact: MomentCurvature
    level: MomentCurvature
    free: MomentCurvature
    by_size: Array
    check: Check | None
    reliability: Reliability | None


@dataclass(frozen=True, eq=False)
class DamageStudy:
    damage: Damage
    days: float
    directions: tuple[DamagedDirection, ...]
    warnings: tuple[str, ...]


def drawn_region(damage: Damage) -> DamageRegion:
    points = tuple((corner.y, corner.z) for corner in damage.corners)
    points = box(*points[0], *points[1]) if len(points) == 2 else points
    y, z = np.mean(points, axis=0).tolist()
    return DamageRegion(points, (y, z))


def _damaged_index(
    girder: HullGirder, left: Section, criteria: Criteria, settings: ModelSettings, direction: str
) -> Reliability:
    """The section-in-the-loop model, given the damage, over the days that the ship must survive."""
    rules = criteria.damage
    waves = replace(girder.settings.waves, exposure=rules.days / 365.25)
    damaged = replace(girder, section=left, settings=replace(girder.settings, waves=waves))
    whole = replace(settings, loop=replace(settings.loop, strake_correlation=None))
    problem = hull_model("loop", damaged, criteria, whole, direction).problem
    still_water = problem.variable("Msw")
    return form(problem.with_variables(replace(still_water, bias=still_water.bias * rules.gamma_s)))


def _by_size(
    intact: Elements, region: DamageRegion, directions: Sequence[str], progress: Progress
) -> dict[str, Array]:
    moments = {direction: np.full((2, len(SIZES)), np.nan) for direction in directions}
    for column, size in enumerate(SIZES.tolist()):
        progress(size / 2)
        with suppress(InputError):  # nothing is left at this size
            elements = remaining_elements(intact, region.scaled(size)) if size else intact
            for direction, table in moments.items():
                table[:, column] = [residual_moment(elements, direction, axis) for axis in ("level", "free")]
    return moments


def study_damage(
    girder: HullGirder,
    criteria: Criteria,
    settings: ModelSettings,
    damage: Damage,
    progress: Progress = no_progress,
) -> DamageStudy:
    if damage.kind == "drawn":
        regions = dict.fromkeys(DIRECTIONS, drawn_region(damage))
    else:
        worst = worst_damage(girder, damage.kind, criteria.damage, part_of(progress, 0, 3))
        regions = {direction: each.region for direction, each in worst.items()}
    intact = girder.capacity.elements
    results = []
    warnings = []
    # Both directions mostly share a region, and so its elements at every size.
    left = {region: remaining_elements(intact, region.points) for region in set(regions.values())}
    by_size: dict[str, Array] = {}
    for number, (direction, region) in enumerate(regions.items(), 1):
        elements = left[region]
        require(elements is not intact, f"The damage '{damage.name}' misses the section.")
        if any(problem.kind == "loose" for problem in elements.problems):
            warnings.append(
                "The damage parts the section. The parts are still taken to bend as one, which "
                "needs intact structure fore and aft."
            )
        level = moment_curvature(elements, direction, axis="level")
        if direction not in by_size:
            sharing = [each for each in regions if regions[each] == region]
            by_size |= _by_size(intact, region, sharing, part_of(progress, number, 3))
        check = None
        index = None
        try:
            if level.ultimate:
                check = residual_check(
                    girder, criteria.damage, direction, level.ultimate, name=damage.name, kind=damage.kind
                )
            index = _damaged_index(girder, elements.section, criteria, settings, direction)
        except InputError as error:
            warnings.append(f"The check or the index is left out. {error}")
        results.append(
            DamagedDirection(
                direction=direction,
                region=region,
                section=elements.section,
                intact=girder.capacity.curves[direction],
                level=level,
                free=moment_curvature(elements, direction, axis="free"),
                by_size=by_size[direction],
                check=check,
                reliability=index,
            )
        )
    return DamageStudy(damage, criteria.damage.days, tuple(results), tuple(warnings))
