"""What is left of a section, and of its ultimate moment, when a region is lost."""

from dataclasses import dataclass

from engine.errors import require
from engine.section.cutting import cut_out
from engine.section.elements import Elements, discretise
from engine.section.geometry import Point
from engine.strength.collapse import ultimate_moments


@dataclass(frozen=True)
class Region:
    """A polygon that grows and shrinks about its anchor."""

    points: tuple[Point, ...]
    anchor: Point

    def scaled(self, size: float) -> tuple[Point, ...]:
        y0, z0 = self.anchor
        return tuple((y0 + size * (y - y0), z0 + size * (z - z0)) for y, z in self.points)


def box(y1: float, z1: float, y2: float, z2: float) -> tuple[Point, ...]:
    return (y1, z1), (y2, z1), (y2, z2), (y1, z2)


def remaining_elements(intact: Elements, lost: tuple[Point, ...]) -> Elements:
    """The intact elements themselves, if the polygon misses the section."""
    left = cut_out(intact.section, lost)
    require(left.strakes, "The damage removes the whole section.")
    return intact if left is intact.section else discretise(left, torsion=intact.torsion)


def residual_moment(elements: Elements, direction: str, axis: str) -> float:
    """NaN where there is no peak."""
    return float(ultimate_moments(elements, direction, elements.scantlings[None], axis=axis)[0])
