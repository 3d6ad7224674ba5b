"""Plates that Midship wrote and CAD then mirrored: their longitudinals and spaces change hands."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from engine.section.editing.strakes import reflected
from engine.section.geometry.lines import Line, Point
from engine.section.strakes import Strake
from engine.units import MM, Array
from projects.exchange.dxf.entities import AXES_AS_WRITTEN, counted, listed

_UNMOVED = np.array(AXES_AS_WRITTEN)[:, :2]


def _lies_on(line: Line, strake: Strake) -> bool:
    """A DXF arc always runs anticlockwise, so only a line keeps the order of its ends."""

    def has_ends(start: Point, end: Point) -> bool:
        return max(math.dist(start, strake.start), math.dist(end, strake.end)) < MM

    return has_ends(line.start, line.end) or (bool(line.radius) and has_ends(line.end, line.start))


def as_placed(strake: Strake, line: Line, axes: Array) -> Strake:
    """Where CAD left the axes alone, only a plate that lies on its own mirror image is known to be one."""
    image = reflected(replace(strake, mirror=False))
    is_on_image = _lies_on(line, image) and not _lies_on(line, strake)
    if np.linalg.det(axes) < 0 or (np.allclose(axes, _UNMOVED) and is_on_image):
        return replace(image, mirror=strake.mirror)
    return strake


def has_doubtful_side(placed: Strake, line: Line, axes: Array) -> bool:
    """Whether a plate has turned round or crossed the centreline, with nothing to say how."""
    if not np.allclose(axes, _UNMOVED) or not (placed.stiffeners or placed.left_space or placed.right_space):
        return False
    course = np.subtract(line.end, line.start) @ np.subtract(placed.end, placed.start)
    is_turned = course * (-1 if line.radius * placed.radius < 0 else 1) < 0
    return bool(is_turned or (line.start[0] + line.end[0]) * (placed.y1 + placed.y2) < 0)


def side_notes(doubtful: Sequence[str]) -> Iterator[str]:
    if doubtful:
        yield (
            f"{counted(len(doubtful), 'plate')} may have been turned or mirrored in CAD: {listed(doubtful)}. "
            "Check the side of their longitudinals and spaces."
        )


def without_drawn_images(strakes: Sequence[Strake]) -> tuple[Strake, ...]:
    """A strake with `mirror` stands for its image already, so one that was drawn in CAD is not added."""

    def place(strake: Strake, sign: int) -> tuple[object, ...]:
        ends = sorted((round(sign * y, 3), round(z, 3)) for y, z in (strake.start, strake.end))
        return strake.name, *ends

    kept, images = [], set()
    for strake in strakes:
        if strake.mirror and place(strake, 1) in images:
            continue
        kept.append(strake)
        if strake.mirror:
            images.add(place(strake, -1))
    return tuple(kept)
