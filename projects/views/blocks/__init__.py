"""The kinds of content: headings, notes, lists, facts, tables, charts, formulas, workings and drawings."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from engine.rules.working import Step
from engine.section.geometry.lines import Bounds, Point
from engine.section.strakes import Section
from projects.units import NUMBER, Quantity, significant

# Okabe and Ito's colours, which readers with any common colour blindness can tell apart.
SERIES_COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#8C6BB1", "#7F7F7F")
GREY = 7


class Verdict(NamedTuple):
    passed: bool
    text: str

    def __str__(self) -> str:
        return f"{'✓' if self.passed else '✗'} {self.text}"


class Value(NamedTuple):
    """A number that brings its own unit, for a column that mixes them."""

    number: float
    quantity: Quantity
    digits: int = 4


class Figure(NamedTuple):
    """A number with its own way of being written."""

    number: float
    text: str


Cell: TypeAlias = str | float | int | Verdict | Value | Figure | None


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Note:
    """A finding is an adverse result that the report's first page repeats."""

    text: str
    level: Literal["text", "warning", "error", "finding"] = "text"


@dataclass(frozen=True)
class Bullets:
    title: str
    items: tuple[str, ...]


@dataclass(frozen=True)
class Formula:
    """Lines in the notation of `projects.views.blocks.formulas`, under a plain label."""

    label: str
    lines: tuple[str, ...]


class DerivedLine(NamedTuple):
    """`sides` are the step's symbol, formula, numbers and value, in the notation of a `Formula`."""

    step: Step
    sides: tuple[str, ...]


@dataclass(frozen=True)
class Derivation:
    """A check's working, a step to a line."""

    title: str
    remark: str
    lines: tuple[DerivedLine, ...]

    def rows(self) -> list[tuple[str, tuple[str, ...], str]]:
        """Each meaning, its mathematics and any source. A clause is named where it begins."""
        rows = []
        clause = self.lines[-1].step.clause  # the check's own, which the remark names
        for step, sides in self.lines:
            meaning = step.meaning
            if step.formula and step.clause != clause:
                clause = step.clause
                meaning += f" ({clause})" if clause else ""
            rows.append((meaning, sides, step.source or ""))
        return rows


class Column(NamedTuple):
    """`decimals`, where given, takes the place of significant `digits`."""

    label: str
    quantity: Quantity | None = None
    digits: int = 4
    decimals: int | None = None

    def header(self, system: str) -> str:
        unit = self.quantity.unit(system) if self.quantity else ""
        return f"{self.label} [{unit}]" if unit else self.label

    def value(self, cell: Cell, system: str) -> str | float | None:
        """A cell as a spreadsheet should hold it."""
        if isinstance(cell, Value):
            return cell.number / cell.quantity.scale(system)
        if isinstance(cell, Verdict):
            return cell.text
        if isinstance(cell, Figure):
            return cell.number
        if isinstance(cell, str) or cell is None:
            return cell
        return float(cell) / (self.quantity or NUMBER).scale(system) if math.isfinite(cell) else None

    def text(self, cell: Cell, system: str) -> str:
        if isinstance(cell, Value):
            return cell.quantity.text(cell.number, system, cell.digits)
        if isinstance(cell, Figure):
            return cell.text
        if isinstance(cell, str | Verdict):
            return str(cell)
        if isinstance(cell, int) and self.quantity in (None, NUMBER):
            return significant(cell, 1)
        value = self.value(cell, system)
        if not isinstance(value, float):
            return "–"
        if self.decimals is not None:
            return f"{round(value, self.decimals) + 0.0:.{self.decimals}f}"
        return significant(value, self.digits)


@dataclass(frozen=True, eq=False)
class Table:
    """A table without column labels is a list of facts: a name and a value in each row."""

    title: str
    columns: tuple[Column, ...]
    rows: Sequence[Sequence[Cell]]

    @property
    def has_header(self) -> bool:
        return any(column.label for column in self.columns)

    def without(self, label: str) -> "Table":
        kept = [index for index, column in enumerate(self.columns) if column.label != label]
        rows = [[row[index] for index in kept] for row in self.rows]
        return Table(self.title, tuple(self.columns[index] for index in kept), rows)

    def headers(self, system: str) -> list[str]:
        return [column.header(system) for column in self.columns]

    def stacked_headers(self, system: str) -> list[str]:
        """With each unit under its name, which keeps columns narrow."""
        return ["\n[".join(text.rsplit(" [", 1)) for text in self.headers(system)]

    def texts(self, system: str) -> list[list[str]]:
        return [
            [c.text(cell, system) for c, cell in zip(self.columns, row, strict=True)] for row in self.rows
        ]

    def is_numeric(self, index: int) -> bool:
        return self.columns[index].quantity is not None

    def values(self, system: str) -> list[list[str | float | None]]:
        """The header and rows for a spreadsheet: every digit, and units in cells of their own."""
        mixed = [any(isinstance(row[i], Value) for row in self.rows) for i in range(len(self.columns))]

        def spread(cells: Sequence[str | float | None], units: Sequence[str]) -> list[str | float | None]:
            return [
                x
                for cell, unit, both in zip(cells, units, mixed, strict=True)
                for x in (cell, unit)[: 1 + both]
            ]

        rows = [spread(self.headers(system), ["Unit"] * len(mixed))] if self.has_header else []
        for row in self.rows:
            values = [column.value(cell, system) for column, cell in zip(self.columns, row, strict=True)]
            rows.append(
                spread(values, [c.quantity.unit(system) if isinstance(c, Value) else "" for c in row])
            )
        return rows


def facts(title: str, rows: Sequence[tuple[str, Cell]]) -> Table:
    return Table(title, (Column(""), Column("", NUMBER)), rows)


class Axis(NamedTuple):
    label: str
    quantity: Quantity = NUMBER
    log: bool = False

    def title(self, system: str) -> str:
        return Column(self.label, self.quantity).header(system)


LineStyle: TypeAlias = Literal["line", "thin", "bold", "dashed", "points", "marked", "steps", "band"]
Coordinates: TypeAlias = Sequence[float] | np.ndarray


class Series(NamedTuple):
    """The style "marked" is a line with points, "steps" a histogram, and "band" fills from `y` to `upper`."""

    name: str
    x: Coordinates
    y: Coordinates
    style: LineStyle = "line"
    colour: int = 0
    upper: Coordinates | None = None

    @property
    def hex_colour(self) -> str:
        return SERIES_COLOURS[self.colour % len(SERIES_COLOURS)]


@dataclass(frozen=True, eq=False)
class Chart:
    """With `categories`, one horizontal bar for each: the first series' `x` gives their lengths."""

    title: str
    x: Axis
    y: Axis
    series: Sequence[Series]
    categories: tuple[str, ...] = ()
    tall: bool = False  # it needs the whole width, and more height

    def values(self, system: str) -> list[list[str | float | None]]:
        """The points as rows for a spreadsheet."""
        x_scale, y_scale = self.x.quantity.scale(system), self.y.quantity.scale(system)
        if self.categories:
            bars = zip(self.categories, self.series[0].x, strict=True)
            rows: list[list[str | float | None]] = [[name, float(x) / x_scale] for name, x in bars]
            return [[self.y.label or "Name", self.x.title(system)], *rows]
        rows = [["Series", self.x.title(system), self.y.title(system)]]
        for series in self.series:
            sides = (
                [("", series.y)]
                if series.upper is None
                else [(", lower", series.y), (", upper", series.upper)]
            )
            for side, ys in sides:
                points = zip(series.x, ys, strict=True)
                rows += [[series.name + side, float(x) / x_scale, float(y) / y_scale] for x, y in points]
        return rows


def bar_chart(title: str, axis: Axis, bars: Sequence[tuple[str, float]]) -> Chart:
    series = Series("", [length for _, length in bars], range(len(bars)))
    return Chart(title, axis, Axis(""), [series], tuple(name for name, _ in bars))


class Colouring(NamedTuple):
    """A colour for each strake's plate and profiles, and what the colours mean."""

    plates: Sequence[str]
    profiles: Sequence[str]
    legend: Sequence[tuple[str, str]]
    title: str = ""


class FlowStrip(NamedTuple):
    """A short piece of a flow diagram's band, with the place of its middle along a segment of plating."""

    corners: Sequence[Point]
    colour: str
    segment: int
    share: float


class Arrow(NamedTuple):
    """`heading` is in radians, anticlockwise from the y axis."""

    point: Point
    heading: float


@dataclass(frozen=True, eq=False)
class FlowDiagram:
    """A band along the plating, as wide as the flow and coloured by stress, and the shear centre.

    The colours run through `ramp` from 0 to `ramp_top`, in the unit that `ramp_title` names.
    """

    strips: Sequence[FlowStrip]
    arrows: Sequence[Arrow]
    centre: Point
    bounds: Bounds
    ramp: Sequence[str]
    ramp_top: float
    ramp_title: str


@dataclass(frozen=True, eq=False)
class Drawing:
    """A section to scale. `regions` are shaded, as for damage."""

    title: str
    section: Section
    colouring: Colouring | None = None
    labelled: bool = False
    regions: Sequence[Sequence[Point]] = ()
    flow: FlowDiagram | None = None


class Facet(NamedTuple):
    corners: Sequence[Point]
    colour: str


@dataclass(frozen=True, eq=False)
class Surface:
    """A body in oblique view: facets on the paper, to be painted in their order.

    The colours run through `ramp` from 0 to `ramp_top`, in the unit that `ramp_title` names.
    """

    title: str
    facets: Sequence[Facet]
    ramp: Sequence[str]
    ramp_top: float
    ramp_title: str
    caption: str


Picture: TypeAlias = Chart | Drawing | Surface
Block: TypeAlias = Heading | Note | Bullets | Formula | Derivation | Table | Picture


def adverse_notes(blocks: Iterable[Block]) -> list[Note]:
    """Each warning, error and finding among the blocks, once."""
    return list(dict.fromkeys(block for block in blocks if isinstance(block, Note) and block.level != "text"))


def warning_notes(messages: Sequence[str]) -> list[Block]:
    return [Note(message, "warning") for message in dict.fromkeys(messages)]
