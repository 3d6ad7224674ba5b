"""The damaged hull girder: the rule's collision and grounding, or a region that the user draws."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache

import numpy as np

from engine.errors import InputError, Progress, no_progress, part_of, require, require_between, require_choice
from engine.hull_models.models import hull_model
from engine.hull_models.settings import ModelSettings
from engine.reliability.form import form
from engine.reliability.results import Reliability
from engine.rules.check import Check, Term, moment
from engine.rules.criteria import Criteria, DamageRules
from engine.rules.girder import Girder
from engine.rules.ultimate_checks import Side, compare, factored_loads
from engine.section.cutting import cut_out
from engine.section.elements import Elements, discretise
from engine.section.geometry import Point
from engine.section.strakes import MAX_COORDINATE, Section
from engine.section.topology import extent
from engine.strength.collapse import DIRECTIONS, MomentCurvature, moment_curvature, ultimate_moments
from engine.units import Array, Metres

KINDS = ("collision", "grounding", "drawn")
MAX_CORNERS = 200
SIZES = np.linspace(0, 1.5, 16)
GROUNDING_POSITIONS, REFINING_POSITIONS = 25, 7
UNCONFIRMED = (
    "The rule's damage extents, and the factors 1.1 and 0.67 on the loads, are unconfirmed: check them "
    "against the CSR."
)
_BEYOND = 1.0  # a rule's damage reaches this far outside the hull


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


@dataclass(frozen=True)
class Region:
    """A polygon that grows and shrinks about its anchor."""

    points: tuple[Point, ...]
    anchor: Point

    def scaled(self, size: float) -> tuple[Point, ...]:
        y0, z0 = self.anchor
        return tuple((y0 + size * (y - y0), z0 + size * (z - z0)) for y, z in self.points)


@dataclass(frozen=True, eq=False)
class DamagedDirection:
    """`by_size` has the level and the free residual moment, in two rows, at each of `SIZES`."""

    direction: str
    region: Region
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


def _box(y1: float, z1: float, y2: float, z2: float) -> tuple[Point, ...]:
    return (y1, z1), (y2, z1), (y2, z2), (y1, z2)


def drawn_region(damage: Damage) -> Region:
    points = tuple((corner.y, corner.z) for corner in damage.corners)
    points = _box(*points[0], *points[1]) if len(points) == 2 else points
    y, z = np.mean(points, axis=0).tolist()
    return Region(points, (y, z))


def _remaining(girder: Girder, points: tuple[Point, ...]) -> Elements:
    left = cut_out(girder.section, points)
    require(left.strakes, "The damage removes the whole section.")
    return girder.capacity.elements if left is girder.section else discretise(left, torsion=girder.torsion)


def _moment(elements: Elements, direction: str, axis: str) -> float:
    return float(ultimate_moments(elements, direction, elements.scantlings[None], axis=axis)[0])


def _worst_regions(girder: Girder, kind: str, rules: DamageRules, progress: Progress) -> dict[str, Region]:
    """For each direction, the side or the position that leaves least, with the axis level."""
    ship, (y_min, z_min, y_max, z_max) = girder.ship, extent(girder.section.strakes)
    breadth = ship.particular("breadth")
    make: Callable[[float], Region]
    if kind == "collision":
        depth = ship.particular("depth")
        deck, inward = min(z_min + depth, z_max), rules.collision_penetration * breadth
        lowest = deck - depth * (rules.double_side_height if ship.double_side else rules.single_side_height)
        places = np.array([y_max, y_min])

        def make(side: float) -> Region:
            sign = 1 if side == y_max else -1
            return Region(
                _box(side - sign * inward, lowest, side + sign * _BEYOND, z_max + _BEYOND), (side, z_max)
            )
    else:
        half, height = rules.grounding_width * breadth / 2, rules.grounding_height_for(ship)
        slack = max((y_max - y_min) / 2 - half, 0.0)
        places = (y_min + y_max) / 2 + np.linspace(slack, -slack, GROUNDING_POSITIONS)

        def make(middle: float) -> Region:
            return Region(
                _box(middle - half, z_min - _BEYOND, middle + half, z_min + height), (middle, z_min)
            )

    @cache
    def residuals(place: float) -> dict[str, float]:
        progress(min(residuals.cache_info().currsize / (len(places) + 2 * REFINING_POSITIONS), 1))
        elements = _remaining(girder, make(place).points)
        return {
            direction: round(np.nan_to_num(_moment(elements, direction, "level")), 6)
            for direction in DIRECTIONS
        }

    worst = {}
    for direction in DIRECTIONS:
        place = min(places.tolist(), key=lambda place: residuals(place)[direction])
        if kind == "grounding":
            nearby = np.clip(
                place + np.linspace(1, -1, REFINING_POSITIONS + 2)[1:-1] * (places[0] - places[1]),
                places[-1],
                places[0],
            )
            place = min([place, *nearby.tolist()], key=lambda place: residuals(place)[direction])
        worst[direction] = make(place)
    return worst


def _residual_check(
    girder: Girder, rules: DamageRules, damage: Damage, direction: str, level: float
) -> Check:
    """A drawn damage takes the collision's factor, the larger of the two."""
    c_na = rules.c_na_grounding if damage.kind == "grounding" else rules.c_na_collision
    demand = factored_loads(girder.loads(direction).cases, rules.gamma_s, rules.gamma_w)
    capacity = Side(level / c_na, "{M_UD}/{C_NA}", {"M_UD": moment(level), "C_NA": Term(c_na)})
    return compare(
        f"CSR residual, {damage.name}", direction, demand, capacity, "CSR, net, axis level", (UNCONFIRMED,)
    )


def residual_checks(girder: Girder, criteria: Criteria) -> Iterator[Check]:
    for kind in KINDS[:2]:
        for direction, region in _worst_regions(girder, kind, criteria.damage, no_progress).items():
            level = _moment(_remaining(girder, region.points), direction, "level")
            require(level > 0, f"After the rule's {kind}, the collapse analysis found no peak.")
            yield _residual_check(girder, criteria.damage, Damage(kind, kind), direction, level)


def _damaged_index(
    girder: Girder, left: Section, criteria: Criteria, settings: ModelSettings, direction: str
) -> Reliability:
    """The section-in-the-loop model, given the damage, over the days that the ship must survive."""
    rules, waves = criteria.damage, replace(girder.settings.waves, exposure=criteria.damage.days / 365.25)
    damaged = replace(girder, section=left, settings=replace(girder.settings, waves=waves))
    whole = replace(settings, loop=replace(settings.loop, strake_correlation=None))
    problem = hull_model("loop", damaged, criteria, whole, direction).problem
    still_water = problem.variable("Msw")
    return form(problem.with_variables(replace(still_water, bias=still_water.bias * rules.gamma_s)))


def study_damage(
    girder: Girder,
    criteria: Criteria,
    settings: ModelSettings,
    damage: Damage,
    progress: Progress = no_progress,
) -> DamageStudy:
    if damage.kind == "drawn":
        regions = dict.fromkeys(DIRECTIONS, drawn_region(damage))
    else:
        regions = _worst_regions(girder, damage.kind, criteria.damage, part_of(progress, 0, 3))
    remaining, results, warnings = lru_cache(lambda points: _remaining(girder, points)), [], [UNCONFIRMED]

    def at_size(region: Region, size: float, direction: str) -> list[float]:
        try:
            elements = remaining(region.scaled(size)) if size else girder.capacity.elements
        except InputError:
            return [np.nan, np.nan]
        return [_moment(elements, direction, axis) for axis in ("level", "free")]

    for number, (direction, region) in enumerate(regions.items(), 1):
        elements, part = remaining(region.points), part_of(progress, number, 3)
        require(elements is not girder.capacity.elements, f"The damage '{damage.name}' misses the section.")
        level, free = (moment_curvature(elements, direction, axis=axis) for axis in ("level", "free"))
        if any(problem.kind == "loose" for problem in elements.problems):
            warnings.append(
                "The damage parts the section. The parts are still taken to bend as one, which "
                "needs intact structure fore and aft."
            )
        by_size = []
        for size in SIZES.tolist():
            part(size / 2)
            by_size.append(at_size(region, size, direction))
        check, index = None, None
        try:
            check = (
                _residual_check(girder, criteria.damage, damage, direction, level.ultimate)
                if level.ultimate
                else None
            )
            index = _damaged_index(girder, elements.section, criteria, settings, direction)
        except InputError as error:
            warnings.append(f"The check or the index is left out. {error}")
        intact = girder.capacity.curves[direction]
        results.append(
            DamagedDirection(
                direction, region, elements.section, intact, level, free, np.array(by_size).T, check, index
            )
        )
    return DamageStudy(damage, criteria.damage.days, tuple(results), tuple(warnings))
