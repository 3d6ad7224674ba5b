"""A section at a glance, and what an edit has done to it."""

from collections.abc import Callable
from typing import NamedTuple

from engine.section.geometry.topology import extent
from engine.section.properties import SectionProperties
from engine.strength.collapse import DIRECTIONS
from projects.tasks.strength import Strength, StrengthRecord
from projects.units import AREA, INERTIA, LENGTH, MODULUS, MOMENT, NUMBER, WEIGHT, Quantity
from projects.views.blocks import Block, Cell, Column, Table, Value, facts

ROUNDING = 1e-9  # a relative change below this is none
# A short and a full name for each.
PROPERTIES: tuple[tuple[str, str, Callable[[SectionProperties], float], Quantity], ...] = (
    ("Area", "Area", lambda each: each.area, AREA),
    ("Neutral axis", "Neutral axis above baseline", lambda each: each.neutral_axis, LENGTH),
    ("Inertia", "Moment of inertia", lambda each: each.inertia, INERTIA),
    ("Z deck", "Deck modulus, at the highest plating", lambda each: each.deck_modulus, MODULUS),
    ("Z bottom", "Bottom modulus", lambda each: each.bottom_modulus, MODULUS),
    ("First yield", "First-yield moment", lambda each: each.first_yield_moment, MOMENT),
    ("Plastic", "Plastic moment", lambda each: each.plastic_moment, MOMENT),
)


def section_summary(strength: Strength, system: str) -> list[Block]:
    """Narrow enough to stand beside the drawing."""
    record, section = strength.record, strength.elements.drawn
    rows: list[list[Cell]] = []
    for name, _, read, quantity in PROPERTIES:
        values = [read(each) / quantity.scale(system) for each in (record.net, record.gross)]
        rows.append([Column(name, quantity).header(system), *values])
    y_min, z_min, y_max, z_max = extent(section.strakes)
    drawn: list[tuple[str, Cell]] = [
        ("Steel weight", Value(record.gross.weight, WEIGHT)),
        ("Breadth", Value(y_max - y_min, LENGTH)),
        ("Height", Value(z_max - z_min, LENGTH)),
        ("Strakes", len(section.strakes)),
        ("Elements", len(strength.elements)),
    ]
    columns = (Column("Property"), Column("Net", NUMBER), Column("Gross", NUMBER))
    return [Table("Properties", columns, rows), facts("As drawn", drawn)]


class Change(NamedTuple):
    """A value is None where its analysis found no result."""

    name: str
    before: float | None
    after: float | None
    quantity: Quantity

    def texts(self, system: str) -> tuple[str, str]:
        """The difference, and the same in per cent."""
        if not self.before or not self.after:
            return "no result", ""
        difference = self.after - self.before
        share = abs(difference) / self.before
        if share < ROUNDING:
            return "no change", ""
        sign = "+" if difference > 0 else "−"
        return sign + self.quantity.text(abs(difference), system, 3), f"{sign}{100 * share:.2f} %"


def changes(before: StrengthRecord, after: StrengthRecord) -> list[Change]:
    """Of the ultimate moments and the weight."""
    moments = [
        Change(each.capitalize(), before.curve(each).ultimate, after.curve(each).ultimate, MOMENT)
        for each in DIRECTIONS
    ]
    return [*moments, Change("Weight", before.gross.weight, after.gross.weight, WEIGHT)]
