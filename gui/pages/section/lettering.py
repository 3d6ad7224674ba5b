"""What is written on the editor's drawing: scantlings, the names of spaces and the neutral axis."""

from collections.abc import Collection, Sequence
from functools import partial

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QRegion

from engine.section.compartments import Compartment
from engine.section.geometry.lines import Point
from engine.section.geometry.topology import extent
from gui.drawing.canvas import RULER, SectionCanvas
from gui.drawing.painting import pen
from gui.drawing.space_layer import name_font, paint_names
from gui.theme import colours
from projects.units import LENGTH
from projects.views.section.drawing import Label, names_clear_of, place_labels, scantling_text, thickness_text
from projects.views.section.spaces import NamePlace, place_names

MOST_LABELS = 200
CROWDED = 0.2  # whole labels that would cover more than this share of the section give way to thicknesses


class Lettering:
    def __init__(self, canvas: SectionCanvas) -> None:
        self.canvas = canvas
        self.labels: dict[int, Label] = {}
        self.space_names: list[NamePlace] = []
        self.is_brief = False

    def _font(self) -> QFont:
        font = QFont(self.canvas.font())
        font.setPointSizeF(max(font.pointSizeF() - 1.5, 7))
        return font

    def _measure(self, font: QFont, text: str) -> Point:
        size = QFontMetricsF(font).size(0, text)
        return (size.width() + 4) / self.canvas.scale, size.height() / self.canvas.scale

    def _box(self, placed: Label | NamePlace) -> QRectF:
        box = QRectF(0, 0, placed.size[0] * self.canvas.scale, placed.size[1] * self.canvas.scale)
        box.moveCenter(self.canvas.to_screen(placed.centre))
        return box

    def _axis_caption(self, height: float) -> NamePlace:
        """At the right edge, astride the line."""
        canvas = self.canvas
        text = f"Neutral axis\n{LENGTH.text(height, canvas.system)}, net"
        size = self._measure(self._font(), text)
        right = canvas.to_world(QPointF(canvas.width() - 4, 0))[0]
        return NamePlace(text, (right - size[0] / 2, height), size, upright=False)

    def _texts(self, selection: Collection[int]) -> dict[int, str]:
        """For the strakes nearest the middle of the view."""
        canvas, strakes = self.canvas, self.canvas.section.strakes
        y, z = canvas.centre
        near = sorted(
            range(len(strakes)), key=lambda i: min(strakes[i].line.nearest((s * y, z))[1] for s in (1, -1))
        )
        shown = sorted(near[:MOST_LABELS])
        texts = {index: scantling_text(strakes[index], canvas.system) for index in shown}
        sizes = map(partial(self._measure, self._font()), texts.values())
        y_min, z_min, y_max, z_max = extent(strakes)
        covered = sum(width * height for width, height in sizes)
        self.is_brief = len(strakes) > 3 and covered > CROWDED * (y_max - y_min) * (z_max - z_min)
        if self.is_brief:
            texts |= {i: thickness_text(strakes[i], canvas.system) for i in shown if i not in selection}
        return texts

    def place(
        self, spaces: Sequence[Compartment], selection: Collection[int], axis: float | None, *, labelled: bool
    ) -> None:
        canvas, font = self.canvas, self._font()
        self.space_names = place_names(spaces, partial(self._measure, name_font(font)))
        self.labels, self.is_brief = {}, False
        if not labelled or not canvas.section.strakes:
            return
        texts = self._texts(selection)
        shortened = [index for index in texts if index in selection or not self.is_brief]
        self.labels = place_labels(
            canvas.section,
            texts,
            partial(self._measure, font),
            canvas.window_in_metres,
            short_texts={i: thickness_text(canvas.section.strakes[i], canvas.system) for i in shortened},
            names=self.space_names if axis is None else [*self.space_names, self._axis_caption(axis)],
            first=selection if self.is_brief else (),
            # A bare number far from its plate would be read as another's.
            farther=(0.8,) if self.is_brief else (1.2, 2.2, 3.4),
        )
        self.space_names = names_clear_of(self.labels.values(), self.space_names)

    def paint(self, painter: QPainter, selection: Collection[int]) -> None:
        canvas = self.canvas
        paint_names(painter, self.space_names, canvas.transform(), self._font())
        painter.save()
        painter.setFont(self._font())
        painter.setPen(pen(colours().outline, 1))
        for each in self.labels.values():
            painter.drawLine(QLineF(canvas.to_screen(each.leader[0]), canvas.to_screen(each.leader[1])))
        for index, each in self.labels.items():
            stands_out = self.is_brief or index in selection
            painter.setPen(QColor(colours().text if stands_out else colours().muted))
            painter.drawText(self._box(each), Qt.AlignmentFlag.AlignCenter, each.text)
        painter.restore()

    def paint_end(self, painter: QPainter, end: Point, number: str) -> None:
        """The number stands in its ring, out of the labels' way."""
        ring = QRectF(-6, -6, 12, 12).translated(self.canvas.to_screen(end))
        painter.save()
        painter.setFont(self._font())
        painter.setPen(pen(colours().text, 1))
        painter.setBrush(QColor(colours().panel))
        painter.drawEllipse(ring)
        painter.drawText(ring, Qt.AlignmentFlag.AlignCenter, number)
        painter.restore()

    def paint_axis(self, painter: QPainter, height: float, *, is_fresh: bool, has_labels: bool) -> None:
        """The line breaks for the lettering. That of an earlier section is faint, and has no figure."""
        canvas = self.canvas
        level = canvas.to_screen((0.0, height)).y()
        if not 0 <= level <= canvas.height():
            return
        painter.save()
        painter.setPen(pen(colours().text if is_fresh else colours().outline, 1, Qt.PenStyle.DashLine))
        written: list[Label | NamePlace] = [*self.labels.values(), *self.space_names] if has_labels else []
        if is_fresh:
            caption = self._axis_caption(height)
            written.append(caption)
            painter.setFont(self._font())
            painter.fillRect(self._box(caption), QColor(colours().panel))
            painter.drawText(self._box(caption), Qt.AlignmentFlag.AlignCenter, caption.text)
        clear = QRegion(canvas.rect())
        for each in written:
            clear = clear.subtracted(QRegion(self._box(each).toAlignedRect()))
        painter.setClipRegion(clear)
        painter.drawLine(QLineF(RULER, level, canvas.width(), level))
        painter.restore()
