"""Guards the search against a design point that is not the nearest, by trying points elsewhere.

Points are columns, one for each problem of a batch. A column of NaN says that nothing was found.
"""

from dataclasses import replace

import numpy as np

from engine.errors import Progress
from engine.reliability.search import Search, search
from engine.reliability.space import StandardSpace
from engine.units import Array

RESTARTS = 3
PROBED_AXES = 30
_PROBE_ANGLES = np.radians([15.0, 45.0, 90.0, -15.0, -45.0, -90.0])[:, None]
_SCAN_RADII = np.array([2.0, 4.0, 6.0, 8.0])


def nearest_points(
    space: StandardSpace, count: int, max_iterations: int, step: float | None, progress: Progress
) -> Search:
    """The search from the median point, restarted where it stalls or where a nearer point turns up."""
    found = search(space, np.zeros((space.size, count)), max_iterations, step, progress)
    side = np.sign(found.first_margin)

    def restarted(starts: Array) -> Search:
        if np.isnan(starts).all():
            return found
        again = search(
            space, np.where(np.isnan(starts), found.points, starts), max_iterations, step, progress
        )
        return replace(
            again,
            first_margin=found.first_margin,
            crossed=found.crossed | again.crossed | (again.first_margin * side < 0),
            evaluations=found.evaluations + again.evaluations,
        )

    if not found.converged.all():
        is_level = np.isnan(found.gradients).any(axis=0) | ~found.gradients.any(axis=0)
        off_centre = 0.5 / np.sqrt(np.arange(1.0, space.size + 1))[:, None]
        found = restarted(np.where(is_level, off_centre, np.nan))
    if not found.converged.all():
        found = restarted(np.where(found.converged, np.nan, _scan(space, side)))
    for attempt in range(RESTARTS + 1):
        nearer = _nearer(space, found, side)
        if np.isnan(nearer).all() or attempt == RESTARTS:
            break
        found = restarted(nearer)
    is_nearest = np.isnan(nearer[0])
    return replace(found, converged=found.converged & is_nearest, crossed=found.crossed | ~is_nearest)


def rival_point(space: StandardSpace, found: Search) -> Array | None:
    """For one problem: a failure away from its design point, and only a little farther out."""
    radius = float(np.linalg.norm(found.points))
    if radius <= 1:
        return None
    outside = _directions(found.points / radius)[..., 0] * (radius + 0.5)
    elsewhere = outside[:, found.points[:, 0] @ outside / radius < min(radius - 0.4, 0.85 * radius), None]
    rival = _deepest(space, elsewhere, np.sign(found.first_margin))
    return None if np.isnan(rival).any() else rival


def _nearer(space: StandardSpace, found: Search, side: Array) -> Array:
    """A failure inside the sphere through each design point."""
    radius = np.linalg.norm(found.points, axis=0)
    usable = found.converged & (radius >= 0.05)
    if not usable.any():
        return np.full(found.points.shape, np.nan)
    points, radius = np.where(usable, found.points, 0.0), np.where(usable, radius, 1.0)
    inside = _directions(points / radius) * (0.99 * radius - 0.02)
    return np.where(usable, _deepest(space, inside, side), np.nan)


def _scan(space: StandardSpace, side: Array) -> Array:
    """A failure along the axes or some other directions, for a search that reached none."""
    axes = np.eye(space.size)[:, :PROBED_AXES]
    directions = np.hstack([axes, np.random.default_rng(0).standard_normal((space.size, 8))])
    directions = np.hstack([directions, -directions]) / np.tile(np.linalg.norm(directions, axis=0), 2)
    found = np.full((space.size, len(side)), np.nan)
    for radius in _SCAN_RADII:
        if np.isnan(found).any():
            trials = np.repeat(radius * directions[:, :, None], len(side), axis=2)
            found = np.where(np.isnan(found), _deepest(space, trials, side), found)
    return found


def _directions(unit: Array) -> Array:
    """Along the middle axis: each direction, its opposite, its mirror images, and turns towards each axis."""
    identity, own = np.eye(len(unit))[:, :PROBED_AXES, None], unit[:, None]
    axes = identity - own * unit[:PROBED_AXES]
    lengths = np.linalg.norm(axes, axis=0)
    axes /= np.where(lengths > 1e-6, lengths, np.inf)
    turned = unit[:, None, None] * np.cos(_PROBE_ANGLES) + axes[:, :, None] * np.sin(_PROBE_ANGLES)
    return np.hstack([own, -own, own * (1 - 2 * identity), turned.reshape(len(unit), -1, unit.shape[1])])


def _deepest(space: StandardSpace, trials: Array, side: Array) -> Array:
    """Of each problem's trial points, the one farthest beyond the surface as seen from the median point."""
    margins = np.nan_to_num(space.margins(trials) * side, nan=np.inf)
    best = trials[:, margins.argmin(axis=0), np.arange(len(side))]
    return np.where(margins.min(axis=0) < 0, best, np.nan)
