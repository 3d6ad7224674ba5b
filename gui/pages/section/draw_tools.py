"""Drawing lines and arcs, splitting a strake, and cutting an opening."""

import math
from dataclasses import replace

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter, QPolygonF

from engine.errors import require
from engine.section.editing.strakes import plain_plate, split
from engine.section.geometry.lines import Line, Point
from engine.section.geometry.topology import Plate
from engine.section.strakes import Opening
from gui.drawing.painting import pen
from gui.pages.section.canvas import Tool
from gui.pages.section.snapping import Snap, snap, typed_point
from gui.theme import colours
from projects.units import LENGTH


class PointTool(Tool):
    """Takes points from clicks or from typing."""

    def cancel(self) -> None:
        self.points: list[Point] = []
        self.pointer: Snap | None = None

    def take(self, point: Point) -> None:
        raise NotImplementedError

    def move(self, position: QPointF, dragging: bool) -> None:
        canvas = self.canvas
        self.pointer = snap(canvas.plates, canvas.to_world(position), canvas.reach, canvas.grid_step)
        canvas.pointed.emit(*self.pointer.point)
        canvas.update()

    def press(self, position: QPointF, modifiers: Qt.KeyboardModifier) -> None:
        self.canvas.hold_view()
        self.move(position, False)
        assert self.pointer
        self.take(self.pointer.point)

    def enter(self, text: str) -> None:
        point = typed_point(text, self.document.context, self.points[-1] if self.points else None)
        self.take(point)
        self.canvas.keep_in_view(point)

    def outline(self) -> list[Point]:
        return [*self.points, self.pointer.point] if self.pointer else self.points

    def paint(self, painter: QPainter) -> None:
        painter.setPen(pen(colours().accent, 1.5, Qt.PenStyle.DashLine))
        painter.drawPolyline(QPolygonF([self.canvas.to_screen(point) for point in self.outline()]))
        for point, kind in [
            *((point, "node") for point in self.points),
            *([self.pointer] if self.pointer else []),
        ]:
            self.mark(painter, point, kind)


class LineTool(PointTool):
    hint = "Click or type each corner in turn. Esc ends the run."

    def take(self, point: Point) -> None:
        if self.points and point != self.points[-1]:
            self.add(self.points[-1], point, 0.0)
        self.points = [point]

    def add(self, start: Point, end: Point, radius: float) -> None:
        strakes, selection = self.document.strakes, self.document.selection
        like = strakes[selection[-1] if selection else -1] if strakes else None
        self.document.set_strakes(
            [*strakes, plain_plate(f"Strake {len(strakes) + 1}", Line(start, end, radius), like)],
            "draw a strake",
        )
        self.document.select([len(strakes)])


class ArcTool(LineTool):
    hint = "Click both ends, then a point on the arc; or type its radius, positive to turn left."

    def take(self, point: Point) -> None:
        if len(self.points) == 2:
            self._finish(self._radius_through(point))
        elif point not in self.points:
            self.points.append(point)

    def enter(self, text: str) -> None:
        if len(self.points) == 2:
            self._finish(self.document.context.parse(text, LENGTH))
        else:
            super().enter(text)

    def _finish(self, radius: float) -> None:
        self.add(self.points[0], self.points[1], radius)
        self.points = self.points[1:]

    def _radius_through(self, point: Point) -> float:
        """From the point's height over the chord. It snaps to the quarter circle of a bilge."""
        chord = Line(self.points[0], self.points[1])
        normal, half = chord.left_normal(0), chord.length / 2
        bulge = -(point[0] - chord.start[0]) * normal[0] - (point[1] - chord.start[1]) * normal[1]
        rise = min(abs(bulge), half)
        if abs(rise - half * (math.sqrt(2) - 1)) < min(self.canvas.reach, half / 5):
            return round(math.copysign(half * math.sqrt(2), bulge), 9)
        return round(math.copysign((half**2 + rise**2) / (2 * rise), bulge), 4) if rise > half / 200 else 0.0

    def outline(self) -> list[Point]:
        if len(self.points) == 2 and self.pointer:
            return Line(self.points[0], self.points[1], self._radius_through(self.pointer.point)).points()
        return super().outline()


class PlateTool(PointTool):
    """Takes points that lie on a plate."""

    def plate_through(self, *points: Point) -> tuple[Plate, list[float]]:
        plates = [
            p
            for p in self.canvas.plates
            if all(p.line.nearest(point)[1] <= self.canvas.tolerance for point in points)
        ]
        require(
            plates, "Pick a point on a plate." if len(points) == 1 else "Both ends must lie on one strake."
        )
        # At a T-junction, the plate that runs through is the one meant.
        plate = max(
            plates, key=lambda p: min(math.dist(points[-1], end) for end in (p.line.start, p.line.end))
        )
        return plate, [round(plate.line.nearest(point)[0], 9) for point in points]


class SplitTool(PlateTool):
    hint = "Click or type the point at which to split a strake."

    def take(self, point: Point) -> None:
        plate, (at,) = self.plate_through(point)
        strakes, index = self.document.strakes, plate.strake_index
        self.document.set_strakes(
            [*strakes[:index], *split(plate.strake, at), *strakes[index + 1 :]], "split a strake"
        )
        self.document.select([index + 1])


class OpeningTool(PlateTool):
    hint = "Click or type the two edges of an opening in one strake."

    def take(self, point: Point) -> None:
        plate, along = self.plate_through(*self.points, point)
        if len(along) == 1:
            self.points = [point]
            return
        self.points = []
        opened = replace(plate.strake, openings=(*plate.strake.openings, Opening(min(along), max(along))))
        self.document.set_value(
            f"sections.{self.document.section_index}.strakes.{plate.strake_index}", opened, "cut an opening"
        )
