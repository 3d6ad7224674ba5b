"""A section's elements as shapes that can be coloured and picked one by one."""

from collections import defaultdict
from collections.abc import Sequence

from PySide6.QtCore import QLineF, Qt
from PySide6.QtGui import QColor, QPainter

from engine.section.elements.discretisation import Elements
from engine.section.elements.division import Share
from engine.section.geometry.lines import Point
from gui.drawing.painting import OUTLINE_FROM_PIXELS, nearest_shape, pen, polygon, polyline, skeleton
from gui.theme import colours, data_colour
from projects.views.section.drawing import Stiffener, strake_shapes


class ElementLayer:
    """Omitted elements are numbered after the others."""

    def __init__(self, elements: Elements) -> None:
        self.elements, self.shares = elements, [*elements.shares, *elements.omitted]
        shapes = [shape for strake in elements.section.strakes for shape in strake_shapes(strake)]
        self._bars: dict[tuple[int, float], Stiffener] = {
            (index, min(at, shape.plate.line.length)): bar
            for index, shape in enumerate(shapes)
            for at, bar in zip(shape.plate.strake.stiffeners, shape.stiffeners, strict=True)
        }
        self._plating = [self._plating_of(share) for share in self.shares]
        self._skeletons = [skeleton(self._bars[share.foot]) if share.foot else [] for share in self.shares]

    def _plating_of(self, share: Share) -> list[QLineF]:
        plates = self.elements.plates
        return [
            line
            for part in share.stretches
            for line in polyline(plates[part.plate].line.points(part.start, part.stop))
        ]

    def place(self, index: int) -> Point:
        """A point on the element and on no other."""
        centre = (self._skeletons[index] or self._plating[index])[0].center()
        return centre.x(), centre.y()

    def nearest(self, point: Point, reach: float) -> int | None:
        shapes = [plating + bar for plating, bar in zip(self._plating, self._skeletons, strict=True)]
        return nearest_shape(shapes, point, reach)

    def paint(
        self, painter: QPainter, element_colours: Sequence[str], scale: float, selected: int | None = None
    ) -> None:
        if selected is not None:
            painter.setPen(pen(colours().highlight, 10))
            painter.drawLines(self._plating[selected] + self._skeletons[selected])
        members = defaultdict(list)
        for index, name in enumerate(element_colours):
            members[name].append(index)
        for name, indices in members.items():
            colour, small = data_colour(name), []
            painter.setPen(pen(colour, 1))
            painter.setBrush(colour)
            for index in indices:
                if (
                    self._skeletons[index]
                    and self._skeletons[index][0].length() * scale > OUTLINE_FROM_PIXELS
                ):
                    painter.drawPolygon(polygon(self._bars[self.shares[index].foot].outline))  # type: ignore[index]
                else:
                    small += self._skeletons[index]
            painter.drawLines(small)
            painter.setPen(pen(colour, 3))
            painter.drawLines([line for index in indices for line in self._plating[index]])
        painter.setPen(pen(QColor(colours().muted), 1, Qt.PenStyle.DotLine))
        for index in range(len(element_colours), len(self.shares)):
            painter.drawLines(self._plating[index] + self._skeletons[index])
