"""A panel's collapsed shape as shaded facets, seen from above and to one side."""

import math

import numpy as np

from engine.fe.panel import PanelRun, Strip
from engine.units import Array
from projects.units import SIZE
from projects.views.blocks import Facet, Surface
from projects.views.section.drawing import RAMP, ramp_colour

TURN = math.radians(50)
TILT = math.radians(28)
LIGHT = np.array([-0.55, -0.25, 0.8])
DARKEST = 0.45  # the brightness of a facet that lies edge-on to the light
MAGNIFICATIONS = (1, 2, 3, 5, 10, 20, 50)
CLEAR_DEFLECTION = 0.25  # of the panel's shorter side
_TO_PAPER = np.array(
    [
        [math.cos(TURN), -math.sin(TURN), 0.0],
        [math.sin(TURN) * math.sin(TILT), math.cos(TURN) * math.sin(TILT), math.cos(TILT)],
    ]
)


def _grid(strip: Strip) -> Array:
    """By station and by point across: x, y, z and the movement."""
    return np.column_stack([strip.x, strip.y, strip.z, strip.moved]).reshape(-1, strip.across, 4)


def _is_whole(strip: Strip) -> bool:
    count = len(strip.x)
    if strip.across < 2 or count < 2 * strip.across or count % strip.across:
        return False
    return len(strip.y) == len(strip.z) == len(strip.moved) == count and bool(np.isfinite(_grid(strip)).all())


def _offsets(grid: Array) -> Array:
    """In y and z, from the middle station, which the frame holds in place."""
    return grid[:, :, 1:3] - grid[len(grid) // 2, :, 1:3]


def _quadrilaterals(grid: Array) -> Array:
    corners = [grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]]
    return np.stack(corners, axis=2).reshape(-1, 4, 4)


def _facet(corners: Array, greatest_movement: float) -> Facet:
    points = corners[:, :3]
    normal = np.cross(points[2] - points[0], points[3] - points[1])
    lit = abs(normal @ LIGHT) / max(float(np.linalg.norm(normal)), 1e-12)
    brightness = DARKEST + (1 - DARKEST) * min(lit / LIGHT[2], 1.0)
    colour = bytes.fromhex(ramp_colour(corners[:, 3].mean() / greatest_movement)[1:])
    shaded = bytes(round(channel * brightness) for channel in colour)
    return Facet([(across, up) for across, up in (points @ _TO_PAPER.T).tolist()], f"#{shaded.hex()}")


def collapsed_shape(run: PanelRun, system: str) -> Surface | None:
    """None if the run has no peak, or kept no shape."""
    if run.peak is None or not run.shape or not all(map(_is_whole, run.shape)):
        return None
    panel = run.job.panel
    grids = [_grid(strip) for strip in run.shape]
    deflection = max(float(abs(_offsets(grid)).max()) for grid in grids)
    room = CLEAR_DEFLECTION * min(panel.width, panel.span)
    magnification = max((each for each in MAGNIFICATIONS if each * deflection <= room), default=1)
    greatest_movement = max(1e-6, *(max(strip.moved) for strip in run.shape))

    quadrilaterals = []
    distances = []
    for grid in grids:
        ys_at_rest = grid[len(grid) // 2, :, 1]
        distances += np.tile((ys_at_rest[:-1] + ys_at_rest[1:]) / 2, len(grid) - 1).tolist()
        grid[:, :, 1:3] += (magnification - 1) * _offsets(grid)
        quadrilaterals += list(_quadrilaterals(grid))
    # The farthest first, so that the nearer cover them.
    order = np.lexsort(([-each[0, 0] for each in quadrilaterals], -np.array(distances)))
    return Surface(
        title="Collapsed shape",
        facets=[_facet(quadrilaterals[index], greatest_movement) for index in order],
        ramp=RAMP,
        ramp_top=greatest_movement / SIZE.scale(system),
        ramp_title=f"Movement [{SIZE.unit(system)}]",
        caption="True scale" if magnification == 1 else f"Deflections magnified {magnification} times",
    )
