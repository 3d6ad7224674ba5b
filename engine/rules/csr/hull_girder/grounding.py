"""Which positions of a grounding are worth a collapse analysis.

The residual moment jumps where an edge of the damage passes a longitudinal, a girder or the bilge, and
changes little in between, so the worst position lies beside a jump. Girders and the bilge change how
the plating beside them buckles, which no estimate foresees: they part the breadth into zones, and each
zone is analysed. Within a zone, the steel lost tells which position is worst.
"""

from typing import NamedTuple

import numpy as np

from engine.section.elements import codes
from engine.section.elements.discretisation import Elements
from engine.section.geometry.lines import Line, crossings
from engine.section.geometry.topology import Plate, extent, join_tolerance
from engine.units import MM, Array

BESIDE = 1e-5  # m, to either side of a jump
FLAT_SLOPE = 0.2
WIDE_BARE_ZONE = 1.0  # m; beyond this, both ends of a zone without longitudinals are tried
WIDE_ZONE = 2.0  # m; beyond this, the estimate drifts too far to be trusted alone
OVERHANG_LOSS = 0.6  # of its yield force, for compressed plating whose longitudinal is lost
PAIRS_AT_ONCE = 1_000_000  # of a position and a piece of plating; bounds the largest section's memory


class Zone(NamedTuple):
    """Values of y for the damage's middle. The `others` are worth trying if the zone proves critical."""

    likely: list[float]
    others: list[float]


def grounding_zones(
    intact: Elements, span: tuple[float, float], *, half_width: float, top: float
) -> list[Zone]:
    """The zones within `span` for a damage that reaches up to `top`, starboard first."""
    has_foot = (intact.layout[:, codes.SHAPE] != codes.NO_PROFILE) & (intact.layout[:, codes.FOOT_Z] <= top)
    borders = np.unique(_middles_at(_zone_borders(intact, top), half_width).round(6))
    jumps = np.concatenate([borders, _middles_at(intact.layout[has_foot, codes.FOOT_Y], half_width)])
    middles = np.unique(np.clip([*span, *(jumps - BESIDE), *(jumps + BESIDE)], *span))
    zones = borders.searchsorted(middles)
    blocks = np.array_split(middles, 1 + len(middles) * len(intact.pieces) // PAIRS_AT_ONCE)
    estimates = np.hstack([_lost_moments(intact, block, half_width=half_width, top=top) for block in blocks])
    return [
        _zone(middles[zones == zone], [lost[zones == zone] for lost in estimates])
        for zone in np.unique(zones)[::-1]
    ]


def _zone(middles: Array, estimates: list[Array]) -> Zone:
    likely = {float(middles[lost.argmax()]) for lost in estimates}
    first, last = float(middles[0]), float(middles[-1])
    has_longitudinals = np.any((middles > first + MM) & (middles < last - MM))
    if last - first > WIDE_BARE_ZONE and not has_longitudinals:
        likely.update((first, last))
    others = set()
    if last - first > WIDE_ZONE:
        for lost in estimates:
            beside = np.pad(lost, 1, constant_values=-np.inf)
            others.update(middles[(lost >= beside[:-2]) & (lost >= beside[2:])].tolist())
    return Zone(sorted(likely, reverse=True), sorted(others - likely, reverse=True))


def _middles_at(edges: Array, half_width: float) -> Array:
    return np.concatenate([edges - half_width, edges + half_width])


def _is_plain_bottom(plate: Plate) -> bool:
    """Flat and longitudinally stiffened, so that its seams change nothing but the steel."""
    strake = plate.strake
    flat = not strake.radius and abs(strake.z2 - strake.z1) <= FLAT_SLOPE * abs(strake.y2 - strake.y1)
    return flat and bool(strake.stiffeners) and strake.framing == "longitudinal"


def _zone_borders(intact: Elements, top: float) -> Array:
    """The y of girders, knuckles and the bilge's ends, and where they rise out of the damage."""
    bounds = extent(intact.section.strakes)
    ceiling = Line((bounds[0], top), (bounds[2], top))
    found = []
    for plate in intact.plates:
        line = plate.line
        if line.bounds()[1] > top or _is_plain_bottom(plate):
            continue
        found += [ceiling.point(along)[0] for along, _ in crossings(ceiling, line)]
        for (y, z), (other_y, _) in ((line.start, line.end), (line.end, line.start)):
            if z <= top and line.radius:
                # An arc has a free edge as soon as the plating left beside it is too short to count.
                found.append(y + np.sign(y - other_y) * (join_tolerance(bounds) - 2 * BESIDE))
            elif z <= top:
                found.append(y)
    return np.array(found)


def _lost_moments(intact: Elements, middles: Array, *, half_width: float, top: float) -> list[Array]:
    """Estimates of the yield moment that each position takes: one for sagging, and two for hogging.

    A cut bilge buckles, and a wide remnant may carry less than a narrow one. So the second estimate
    for hogging counts the bilge for nothing.
    """
    layout, pieces = intact.layout, intact.pieces
    axis = np.average(intact.z, weights=intact.area)
    left, right = middles[:, None] - half_width, middles[:, None] + half_width

    element = pieces[:, codes.PIECE_ELEMENT].astype(np.int64)
    strake = pieces[:, codes.PIECE_STRAKE].astype(np.int64)
    scantlings = intact.scantlings[strake]
    is_curved = np.array([each.radius != 0 for each in intact.section.strakes])[strake]
    width, y, z = pieces[:, [codes.PIECE_WIDTH, codes.PIECE_Y, codes.PIECE_Z]].T
    plate_force = width * scantlings[:, codes.THICKNESS] * scantlings[:, codes.PLATE_YIELD]
    across = np.maximum(width * abs(np.cos(pieces[:, codes.PIECE_HEADING])), BESIDE)
    up = np.maximum(width * abs(np.sin(pieces[:, codes.PIECE_HEADING])), BESIDE)
    share_below = np.clip((top - z) / up + 0.5, 0, 1)
    share_across = np.clip((right - y) / across + 0.5, 0, 1) - np.clip((left - y) / across + 0.5, 0, 1)
    share_lost = share_below * share_across

    foot_y, foot_z = layout[:, codes.FOOT_Y], layout[:, codes.FOOT_Z]
    has_foot = (layout[:, codes.SHAPE] != codes.NO_PROFILE) & (foot_z <= top)
    foot_lost = has_foot & (left <= foot_y) & (foot_y <= right)
    profile_force = intact.area * intact.yield_stress - np.bincount(element, plate_force, len(layout))

    plate_moment = plate_force * abs(axis - z)
    sagging = share_lost @ plate_moment + foot_lost @ (profile_force * abs(axis - foot_z))
    overhanging = (foot_lost[:, element] * (1 - share_lost)) @ plate_moment
    hogging = sagging + OVERHANG_LOSS * overhanging
    return [sagging, hogging, hogging - share_lost @ (plate_moment * is_curved)]
