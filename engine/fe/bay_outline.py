"""The cross-section of a bay in eight-point quadrilaterals, which are drawn out into bricks."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from engine.fe.bay_plan import require_size
from engine.section.geometry.lines import Point
from engine.section.geometry.topology import DisjointSets


class Wave(NamedTuple):
    """An imperfection: this movement in the section's plane, times cos(half_waves π x / length)."""

    y: float
    z: float
    half_waves: int


class Cut(NamedTuple):
    """A line through the thickness of a plate or a web: the numbers of its points, from right to left.

    Halfway across a quadrilateral, a cut has no point in its middle.
    """

    right: int
    middle: int | None
    left: int
    centre: Point
    normal: Point
    thickness: float

    @property
    def tangent(self) -> Point:
        return self.normal[1], -self.normal[0]


class Quad(NamedTuple):
    """Four corners anticlockwise, then the middles of the four sides. `strake` is a row of the section."""

    points: tuple[int, ...]
    strake: int
    is_plating: bool


class Tie(NamedTuple):
    """The follower moves and turns with the leader."""

    follower: Cut
    leader: Cut


def moved(point: Point, direction: Point, distance: float) -> Point:
    return point[0] + distance * direction[0], point[1] + distance * direction[1]


@dataclass
class Outline:
    """Points are numbered from 0, and those that coincide are one. `layers` counts the bricks along x."""

    layers: int
    points: list[Point] = field(default_factory=list)
    waves: list[Sequence[Wave]] = field(default_factory=list)
    quads: list[Quad] = field(default_factory=list)
    ties: list[Tie] = field(default_factory=list)
    plating: list[tuple[int, Cut]] = field(default_factory=list)  # each cut, after its strake's row
    webs: list[tuple[int, list[Cut]]] = field(default_factory=list)  # the same, from the foot up
    _numbers: dict[Point, int] = field(default_factory=dict)

    def point(self, place: Point, waves: Sequence[Wave]) -> int:
        number = self._numbers.setdefault((round(place[0], 7), round(place[1], 7)), len(self.points))
        if number == len(self.points):
            self.points.append(place)
            self.waves.append(waves)
        return number

    def cut(
        self, centre: Point, normal: Point, thickness: float, waves: Sequence[Wave], is_edge: bool
    ) -> Cut:
        return Cut(
            right=self.point(moved(centre, normal, -thickness / 2), waves),
            middle=self.point(centre, waves) if is_edge else None,
            left=self.point(moved(centre, normal, thickness / 2), waves),
            centre=centre,
            normal=normal,
            thickness=thickness,
        )

    def add_strip(self, cuts: Sequence[Cut], strake: int, is_plating: bool) -> None:
        """The cuts follow their tangent. Every second one lies halfway across a quadrilateral."""
        for first, halfway, last in zip(cuts[::2], cuts[1::2], cuts[2::2], strict=False):
            assert first.middle is not None
            assert last.middle is not None
            corners = first.right, last.right, last.left, first.left
            middles = halfway.right, last.middle, halfway.left, first.middle
            self.quads.append(Quad(corners + middles, strake, is_plating))
        require_size(len(self.quads) * self.layers)

    def parts(self) -> list[list[Cut]]:
        """The plating's cuts, grouped by what hangs together through shared points and ties."""
        joined = DisjointSets()
        for quad in self.quads:
            for point in quad.points[1:]:
                joined.join(point, quad.points[0])
        for tie in self.ties:
            joined.join(tie.follower.left, tie.leader.left)
        parts: dict[int, list[Cut]] = {}
        for _, cut in self.plating:
            parts.setdefault(joined.find(cut.left), []).append(cut)
        return list(parts.values())
