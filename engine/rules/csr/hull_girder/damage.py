"""The CSR's collision and grounding (5/3 [2.2]), each where it leaves least strength."""

import math
from enum import StrEnum
from typing import NamedTuple, TypeAlias

from engine.errors import Progress
from engine.keeping import kept
from engine.rules.csr.factors import DamageRules
from engine.rules.csr.hull_girder.grounding import grounding_zones
from engine.rules.hull_girder import HullGirder
from engine.section.elements.discretisation import Elements
from engine.section.geometry.lines import Line, Point, crossings
from engine.section.strakes import ROUNDING, Section
from engine.ship import Ship
from engine.strength.collapse import DIRECTIONS
from engine.strength.damaged import DamageRegion, box, level_residual_moments
from engine.units import MM

BEYOND_THE_HULL = 1.0  # m
CRITICAL_ZONE = 1.003  # times the least residual moment found
FLATTEST_SIDE = math.radians(40)  # from upright; a flatter plate is a chamfer or the deck

# Coordinates are typed to the millimetre. The damage stops this short of its full depth, so that an
# inner bottom or inner side which it just reaches survives. Along the shell it goes this much further.
ALLOWANCE = 0.6 * MM


class RuleDamage(StrEnum):
    COLLISION = "collision"
    GROUNDING = "grounding"


class WorstDamage(NamedTuple):
    """`moment` is the residual moment with the axis level, or 0 where the analysis finds no peak."""

    region: DamageRegion
    moment: float


Worst: TypeAlias = dict[str, WorstDamage]  # by direction


def is_symmetric(section: Section) -> bool:
    """For a level axis, to which it is all one on which side a centreline bulkhead's longitudinals stand."""
    for strake in section.strakes:
        on_centreline = max(abs(strake.y1), abs(strake.y2)) <= ROUNDING and not strake.radius
        if strake.unpaired or not (strake.mirror or on_centreline):
            return False
    return True


def deck_corner(intact: Elements, ship: Ship, outward: int) -> Point:
    """Where the side, produced past a rounded gunwale, reaches the moulded depth. Starboard is 1, port -1."""
    y_min, _, y_max, z_max = intact.topology.bounds
    deck = min(ship.particular("depth"), z_max)
    lines = [plate.line for plate in intact.plates]
    steep = [line for line in lines if _is_steep(line)]
    tops = {min(line.bounds()[3], deck) for line in steep}
    for top in sorted(tops, reverse=True):
        level = Line((y_min - BEYOND_THE_HULL, top - MM), (y_max + BEYOND_THE_HULL, top - MM))
        crossed = [(outward * along, line) for line in lines for along, _ in crossings(level, line)]
        if crossed and (side := max(crossed, key=lambda each: each[0])[1]) in steep:
            (y1, z1), (y2, z2) = side.start, side.end
            return y1 + (y2 - y1) * (deck - z1) / (z2 - z1), deck
    return (y_max if outward == 1 else y_min), deck


def _is_steep(line: Line) -> bool:
    return not line.radius and abs(math.cos(line.first_heading)) < math.sin(FLATTEST_SIDE)


def collision_region(intact: Elements, ship: Ship, rules: DamageRules, outward: int) -> DamageRegion:
    """Down and inboard from the deck corner, without limit upward and outward."""
    y_min, _, y_max, z_max = intact.topology.bounds
    y, z = deck_corner(intact, ship, outward)
    share = rules.double_side_height if ship.double_side else rules.single_side_height
    lowest = z - share * ship.particular("depth") - ALLOWANCE
    inner = y - outward * (rules.collision_penetration * ship.particular("breadth") - ALLOWANCE)
    outer = y_max + BEYOND_THE_HULL if outward == 1 else y_min - BEYOND_THE_HULL
    above = z_max + BEYOND_THE_HULL
    return DamageRegion(box(inner, lowest, outer, above), anchor=(y, z), open_y=outer, open_z=above)


def grounding_region(intact: Elements, ship: Ship, rules: DamageRules, middle: float) -> DamageRegion:
    """Up from the base line, with any keel below it."""
    z_min = intact.topology.bounds[1]
    height = rules.grounding_height_for(ship) - ALLOWANCE
    # A section that the damage would pass beneath is not let off: it grounds on its own bottom.
    base = 0.0 if z_min < height else z_min
    half_width = rules.grounding_width * ship.particular("breadth") / 2 + ALLOWANCE
    below = min(z_min, base) - BEYOND_THE_HULL
    corners = box(middle - half_width, below, middle + half_width, base + height)
    return DamageRegion(corners, anchor=(middle, base), open_z=below)


def _tried(intact: Elements, region: DamageRegion) -> Worst:
    moments = level_residual_moments(intact, region.points)
    return {
        direction: WorstDamage(region, 0.0 if math.isnan(moment) else moment)
        for direction, moment in moments.items()
    }


def _worst_of(trials: list[Worst]) -> Worst:
    # Rounded, so that of two equal sides the first is named.
    return {
        direction: min((trial[direction] for trial in trials), key=lambda each: round(each.moment, 6))
        for direction in DIRECTIONS
    }


def _worst_collision(intact: Elements, ship: Ship, rules: DamageRules, progress: Progress) -> Worst:
    sides = (1,) if is_symmetric(intact.section) else (1, -1)
    return _worst_of([_tried(intact, collision_region(intact, ship, rules, outward)) for outward in sides])


def _worst_grounding(intact: Elements, ship: Ship, rules: DamageRules, progress: Progress) -> Worst:
    y_min, _, y_max, _ = intact.topology.bounds
    half_width, top = grounding_region(intact, ship, rules, 0.0).points[2]
    centre = (y_min + y_max) / 2
    slack = max((y_max - y_min) / 2 - (half_width - ALLOWANCE), 0.0)
    first = centre if is_symmetric(intact.section) else centre - slack
    zones = grounding_zones(intact, (first, centre + slack), half_width=half_width, top=top)

    def tried(middles: list[float], done: float) -> list[Worst]:
        progress(done)
        return [_tried(intact, grounding_region(intact, ship, rules, middle)) for middle in middles]

    by_zone = [_worst_of(tried(zone.likely, number / len(zones))) for number, zone in enumerate(zones)]
    least = _worst_of(by_zone)
    further = []
    for zone, worst in zip(zones, by_zone, strict=True):
        if any(
            worst[direction].moment <= CRITICAL_ZONE * least[direction].moment for direction in DIRECTIONS
        ):
            further += tried(zone.others, 1.0)
    return _worst_of([least, *further])


@kept
def _searched(intact: Elements, ship: Ship, kind: str, rules: DamageRules, *, progress: Progress) -> Worst:
    """No load changes it, so it is kept with the elements."""
    search = _worst_grounding if kind == RuleDamage.GROUNDING else _worst_collision
    return search(intact, ship, rules, progress)


def worst_damage(girder: HullGirder, kind: str, rules: DamageRules, progress: Progress) -> Worst:
    """For each direction, the side or the position that leaves least."""
    return dict(_searched(girder.capacity.elements, girder.ship, kind, rules, progress=progress))
