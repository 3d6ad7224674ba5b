"""A sheet to draw on, which becomes SVG. Lengths are in points, from its top left corner."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from html import escape
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from engine.section.geometry.lines import Bounds
from projects.report.fonts import OWN_FAMILY, font_runs

TEXT_SIZE = 7.5
LINE_SPACING = 1.2  # of the text's size
_MIDDLE_OF_LETTERS = 0.3  # above the baseline, of the text's size
_NOT_IN_XML = re.compile(r"[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


class Pen(NamedTuple):
    """`dashes` are the lengths of dashes and gaps in turn."""

    colour: str
    width: float
    dashes: tuple[float, ...] = ()
    opacity: float = 1.0


def _stroke(pen: Pen | None) -> str:
    if pen is None:
        return ""
    ends = f'stroke-dasharray="{" ".join(map(str, pen.dashes))}"' if pen.dashes else 'stroke-linecap="square"'
    return f'stroke="{pen.colour}" stroke-width="{pen.width}" stroke-opacity="{pen.opacity}" {ends}'


def _outline(points: ArrayLike) -> str:
    numbers = np.ravel(points).tolist()
    return "M" + ("%.2f " * len(numbers)) % tuple(numbers)


def _spans(text: str) -> str:
    """Left to choose a font for a foreign letter, Typst may prefer the boxes of a font of last resort."""
    return "".join(
        escape(letters)
        if family == OWN_FAMILY
        else f'<tspan font-family="&quot;{escape(family)}&quot;">{escape(letters)}</tspan>'
        for family, letters in font_runs(_NOT_IN_XML.sub(" ", text))
    )


class Canvas:
    """What is drawn later lies on top."""

    def __init__(self, width: float, height: float) -> None:
        self.width = width
        self.height = height
        self._parts: list[str] = []

    def lines(self, lines: Iterable[ArrayLike], pen: Pen) -> None:
        if path := "".join(map(_outline, lines)):
            self._parts.append(f'<path d="{path}" fill="none" {_stroke(pen)}/>')

    def polygons(
        self, polygons: Iterable[ArrayLike], fill: str, edge: Pen | None = None, opacity: float = 1.0
    ) -> None:
        """Painted as one shape, in which a polygon inside another is a hole."""
        if path := "".join(f"{_outline(corners)}Z" for corners in polygons):
            self._parts.append(f'<path d="{path}" fill="{fill}" fill-opacity="{opacity}" {_stroke(edge)}/>')

    def box(self, bounds: Bounds, fill: str, opacity: float = 1.0) -> None:
        left, top, right, bottom = bounds
        self.polygons([[(left, top), (right, top), (right, bottom), (left, bottom)]], fill, opacity=opacity)

    def circles(self, centres: ArrayLike, radius: float, fill: str, edge: Pen | None = None) -> None:
        for x, y in np.reshape(centres, (-1, 2)).tolist():
            self._parts.append(
                f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{radius}" fill="{fill}" {_stroke(edge)}/>'
            )

    def text(
        self,
        x: float,
        y: float,
        text: str,
        *,
        anchor: str = "middle",
        size: float = TEXT_SIZE,
        colour: str = "#000000",
        upright: bool = False,
        italic: bool = False,
    ) -> None:
        """`y` is the middle of its lines, and `anchor` says whether `x` is their start, middle or end."""
        style = f'text-anchor="{anchor}" font-size="{size}" fill="{colour}"'
        turns = [f"rotate(-90 {x:.2f} {y:.2f})"] if upright else []
        if italic:  # the bundled font has no such face
            turns.append(f"translate(0 {y:.2f}) skewX(-11) translate(0 {-y:.2f})")
        if turns:
            style += f' transform="{" ".join(turns)}"'
        lines = text.split("\n")
        for number, line in enumerate(lines):
            baseline = y + size * (_MIDDLE_OF_LETTERS + LINE_SPACING * (number - (len(lines) - 1) / 2))
            self._parts.append(f'<text x="{x:.2f}" y="{baseline:.2f}" {style}>{_spans(line)}</text>')

    @contextmanager
    def clipped_to(self, bounds: Bounds) -> Iterator[None]:
        left, top, right, bottom = bounds
        name = f"clip{len(self._parts)}"
        place = f'x="{left:.2f}" y="{top:.2f}" width="{right - left:.2f}" height="{bottom - top:.2f}"'
        self._parts.append(f'<clipPath id="{name}"><rect {place}/></clipPath><g clip-path="url(#{name})">')
        yield
        self._parts.append("</g>")

    def svg(self) -> str:
        width, height = f"{self.width:.2f}", f"{self.height:.2f}"
        return "\n".join(
            [
                '<?xml version="1.0" encoding="utf-8"?>',
                f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
                f'viewBox="0 0 {width} {height}" font-family="{OWN_FAMILY}, Verdana, sans-serif" '
                'fill-rule="evenodd" stroke-linejoin="round">',
                f'<rect width="{width}" height="{height}" fill="#FFFFFF"/>',
                *self._parts,
                "</svg>",
            ]
        )
