"""Plates and profiles as Qt shapes, kept between frames."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from engine.section.geometry.lines import Point
from engine.section.strakes import Strake
from gui.theme import colours
from projects.views.section.drawing import Stiffener, strake_shapes

LEAST_PLATE_PIXELS = 3.0
OUTLINE_FROM_PIXELS = 18  # a profile lower than this on screen is drawn as lines


class _Shapes(NamedTuple):
    plating: list[QLineF]
    skeletons: list[QLineF]
    sniped: list[QLineF]
    stiffeners: list[Stiffener]
    bounds: QRectF


def pen(colour: QColor | str, pixels: float, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
    made = QPen(QColor(colour), pixels, style, Qt.PenCapStyle.FlatCap)
    made.setCosmetic(True)
    return made


def draw_caption(painter: QPainter, at: QPointF, text: str) -> None:
    """Text on a patch of the ground, so that it can be read over steel."""
    ground = QColor(colours().panel)
    ground.setAlpha(215)
    box = QRectF(painter.fontMetrics().boundingRect(text)).translated(at)
    painter.fillRect(box.adjusted(-2, 0, 3, 0), ground)
    painter.drawText(at, text)


def polygon(points: Sequence[Point]) -> QPolygonF:
    return QPolygonF([QPointF(*point) for point in points])


def polyline(points: Sequence[Point]) -> list[QLineF]:
    return [QLineF(*start, *end) for start, end in pairwise(points)]


def skeleton(stiffener: Stiffener) -> list[QLineF]:
    return polyline(stiffener.skeleton[:2]) + polyline(stiffener.skeleton[2:])


def nearest_shape(shapes: Sequence[Sequence[QLineF]], point: Point, reach: float) -> int | None:
    """The index of the shape that has a line nearest to the point, if that is within reach."""
    rows = [
        (i, line.x1(), line.y1(), line.dx(), line.dy()) for i, lines in enumerate(shapes) for line in lines
    ]
    if not rows:
        return None
    table = np.array(rows)
    start = table[:, 1:3] - point
    along = table[:, 3:5]
    share = np.clip(-(start * along).sum(axis=1) / np.maximum((along**2).sum(axis=1), 1e-30), 0, 1)
    gaps = np.hypot(*(start + share[:, None] * along).T)
    return int(table[gaps.argmin(), 0]) if gaps.min() <= reach else None


@lru_cache(maxsize=4096)
def _shapes(strake: Strake) -> _Shapes:
    shapes = strake_shapes(strake)
    stiffeners = [stiffener for shape in shapes for stiffener in shape.stiffeners]
    reach = strake.thickness + (1.5 * strake.profile.height if strake.profile else 0.0)
    bounds = polygon([point for shape in shapes for point in shape.plate.line.points()]).boundingRect()
    return _Shapes(
        [line for shape in shapes for part in shape.plating for line in polyline(part)],
        [line for stiffener in stiffeners if not stiffener.sniped for line in skeleton(stiffener)],
        [line for stiffener in stiffeners if stiffener.sniped for line in skeleton(stiffener)],
        [stiffener for stiffener in stiffeners if not stiffener.sniped],
        bounds.adjusted(-reach, -reach, reach, reach),
    )


def draw_strake(
    painter: QPainter, strake: Strake, scale: float, view: QRectF, plate: QColor, profile: QColor
) -> None:
    shapes = _shapes(strake)
    if not view.intersects(shapes.bounds):
        return
    painter.setPen(pen(profile, 1))
    if strake.profile and strake.profile.height * scale > OUTLINE_FROM_PIXELS:
        painter.setBrush(profile)
        reach = 1.5 * strake.profile.height
        near = view.adjusted(-reach, -reach, reach, reach)
        for stiffener in shapes.stiffeners:
            if near.contains(*stiffener.skeleton[0]):
                painter.drawPolygon(polygon(stiffener.outline))
    else:
        painter.drawLines(shapes.skeletons)
    if shapes.sniped:
        painter.setPen(pen(profile, 1, Qt.PenStyle.DotLine))
        painter.drawLines(shapes.sniped)
    painter.setPen(pen(plate, max(LEAST_PLATE_PIXELS, strake.thickness * scale)))
    painter.drawLines(shapes.plating)


def draw_halo(painter: QPainter, strake: Strake, scale: float, colour: QColor) -> None:
    painter.setPen(pen(colour, 9 + strake.thickness * scale))
    painter.drawLines(_shapes(strake).plating)
