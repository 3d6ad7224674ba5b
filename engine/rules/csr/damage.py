"""The CSR's collision and grounding (5/3 [2.2]), each where it leaves least strength."""

from collections.abc import Callable
from functools import cache

import numpy as np

from engine.errors import Progress
from engine.rules.csr.factors import DamageRules
from engine.rules.girder import Girder
from engine.section.topology import extent
from engine.strength.collapse import DIRECTIONS
from engine.strength.damaged import Region, box, remaining_elements, residual_moment

RULE_DAMAGES = ("collision", "grounding")
GROUNDING_POSITIONS = 25
REFINING_POSITIONS = 7
BEYOND_THE_HULL = 1.0  # m


def _collision(girder: Girder, rules: DamageRules) -> tuple[list[float], Callable[[float], Region]]:
    """The y of each side, and the damage there."""
    ship = girder.ship
    y_min, z_min, y_max, z_max = extent(girder.section.strakes)
    depth = ship.particular("depth")
    height = depth * (rules.double_side_height if ship.double_side else rules.single_side_height)
    lowest = min(z_min + depth, z_max) - height
    penetration = rules.collision_penetration * ship.particular("breadth")

    def region(side: float) -> Region:
        outward = 1 if side == y_max else -1
        inner = side - outward * penetration
        outer = side + outward * BEYOND_THE_HULL
        return Region(box(inner, lowest, outer, z_max + BEYOND_THE_HULL), anchor=(side, z_max))

    return [y_max, y_min], region


def _grounding(girder: Girder, rules: DamageRules) -> tuple[list[float], Callable[[float], Region]]:
    """The y that the damage's middle may take, and the damage there."""
    y_min, z_min, y_max, _ = extent(girder.section.strakes)
    half_width = rules.grounding_width * girder.ship.particular("breadth") / 2
    top = z_min + rules.grounding_height_for(girder.ship)
    slack = max((y_max - y_min) / 2 - half_width, 0.0)
    places = (y_min + y_max) / 2 + np.linspace(slack, -slack, GROUNDING_POSITIONS)

    def region(middle: float) -> Region:
        corners = box(middle - half_width, z_min - BEYOND_THE_HULL, middle + half_width, top)
        return Region(corners, anchor=(middle, z_min))

    return places.tolist(), region


def worst_regions(girder: Girder, kind: str, rules: DamageRules, progress: Progress) -> dict[str, Region]:
    """For each direction, the side or the position that leaves least, with the axis level."""
    places, region_at = _collision(girder, rules) if kind == "collision" else _grounding(girder, rules)
    trials = len(places) + 2 * REFINING_POSITIONS

    @cache
    def residuals(place: float) -> dict[str, float]:
        progress(min(residuals.cache_info().currsize / trials, 1))
        elements = remaining_elements(girder.capacity.elements, region_at(place).points)
        return {d: round(np.nan_to_num(residual_moment(elements, d, "level")), 6) for d in DIRECTIONS}

    worst = {}
    for direction in DIRECTIONS:
        place = min(places, key=lambda place: residuals(place)[direction])
        if kind == "grounding":
            steps = np.linspace(1, -1, REFINING_POSITIONS + 2)[1:-1] * (places[0] - places[1])
            nearby = np.clip(place + steps, places[-1], places[0]).tolist()
            place = min([place, *nearby], key=lambda place: residuals(place)[direction])
        worst[direction] = region_at(place)
    return worst
