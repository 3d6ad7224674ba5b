"""Where a click lands: on a node, else on a plate, else on the grid. And typed coordinates."""

import math
import re
from collections.abc import Iterable
from typing import NamedTuple

from engine.errors import InputError, require
from engine.section.geometry.lines import Point
from engine.section.geometry.topology import Plate
from projects.inputs.fields import Context
from projects.units import ANGLE, LENGTH

TYPING_HELP = "y; z   or   @dy; dz   or   length < angle"


class Snap(NamedTuple):
    point: Point
    kind: str  # node, plate or grid


def nearest_node(plates: Iterable[Plate], point: Point, reach: float) -> Point | None:
    ends = (end for plate in plates for end in (plate.line.start, plate.line.end))
    node = min(ends, key=lambda end: math.dist(end, point), default=None)
    return node if node and math.dist(node, point) <= reach else None


def on_grid(point: Point, step: float) -> Point:
    step = step or 1e-3
    return round(round(point[0] / step) * step, 9) + 0.0, round(round(point[1] / step) * step, 9) + 0.0


def snap(plates: list[Plate], point: Point, reach: float, step: float) -> Snap:
    if node := nearest_node(plates, point, reach):
        return Snap(node, "node")
    line = min((plate.line for plate in plates), key=lambda line: line.nearest(point)[1], default=None)
    gridded = on_grid(point, step)
    if line and line.nearest(point)[1] <= reach:
        y, z = line.point(line.nearest(gridded)[0])
        return Snap((round(y, 9), round(z, 9)), "plate")
    return Snap((0.0, gridded[1]) if abs(point[0]) < reach / 2 else gridded, "grid")


def typed_point(text: str, context: Context, last: Point | None) -> Point:
    body = text.strip().removeprefix("@")
    # With a decimal comma, the two values need a semicolon or a space between them.
    for separator in ("<", ";", r",\s+", r"\s+(?=[-+.\d])", ","):
        if len(parts := re.split(separator, body.strip())) == 2:
            break
    else:
        raise InputError(f"Type a point as {TYPING_HELP}")
    first = context.parse(parts[0], LENGTH)
    if separator == "<":
        angle = math.radians(context.parse(parts[1], ANGLE))
        offset = first * math.cos(angle), first * math.sin(angle)
    else:
        offset = first, context.parse(parts[1], LENGTH)
    is_relative = separator == "<" or text.strip().startswith("@")
    require(last or not is_relative, "A relative point needs one before it.")
    origin = last if last and is_relative else (0.0, 0.0)
    return round(origin[0] + offset[0], 9) + 0.0, round(origin[1] + offset[1], 9) + 0.0
