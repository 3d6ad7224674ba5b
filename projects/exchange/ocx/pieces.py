"""A cut in the making: pieces of plating with their bars and openings, with y to starboard."""

from dataclasses import dataclass, field
from itertools import groupby, pairwise
from typing import Any, NamedTuple

from engine.section.geometry.lines import Line, Point
from engine.section.materials import Material
from engine.section.profiles import Profile
from engine.section.strakes import Opening, Strake
from engine.units import MM, Array
from projects.exchange.ocx.model import Panel

EVEN = 0.2 * MM
NARROWEST_OPENING = 1 * MM


def rounded(point: Point | Array) -> Point:
    return round(float(point[0]), 5) + 0.0, round(float(point[1]), 5) + 0.0


class Longitudinal(NamedTuple):
    at: float
    side: str
    profile: Profile
    material: Material
    is_sniped: bool
    name: str


@dataclass(eq=False)
class Piece:
    """One line or arc of one plate, or a face bar."""

    name: str
    panel: Panel
    line: Line
    thickness: float
    material: Material
    longitudinals: list[Longitudinal] = field(default_factory=list)
    openings: list[tuple[float, float]] = field(default_factory=list)
    is_face_bar: bool = False

    def split(self) -> list["Piece"]:
        """Parted midway between longitudinals that differ, since a strake has one profile, steel and side."""
        ordered = sorted(self.longitudinals, key=lambda each: (each.at, each.side))
        runs = [
            list(run) for _, run in groupby(ordered, lambda each: (each.profile, each.material, each.side))
        ]
        seams = [(before[-1].at + after[0].at) / 2 for before, after in pairwise(runs)]
        stretches = pairwise([0.0, *seams, self.line.length])
        return [
            self._part(start, stop, run) for (start, stop), run in zip(stretches, runs or [[]], strict=True)
        ]

    def _part(self, start: float, stop: float, run: list[Longitudinal]) -> "Piece":
        line = Line(
            rounded(self.line.point(start)), rounded(self.line.point(stop)), round(self.line.radius, 5)
        )
        return Piece(
            self.name,
            self.panel,
            line,
            self.thickness,
            self.material,
            [each._replace(at=round(min(max(each.at - start, 0.0), line.length), 5)) for each in run],
            [(max(low, start) - start, min(high, stop) - start) for low, high in self.openings],
            self.is_face_bar,
        )

    def _merged_openings(self) -> tuple[Opening, ...]:
        merged: list[Opening] = []
        for start, stop in sorted(each for each in self.openings if each[1] > each[0]):
            if merged and start <= merged[-1].stop + NARROWEST_OPENING:
                earlier = merged.pop()
                start, stop = earlier.start, max(stop, earlier.stop)
            merged.append(Opening(round(start, 4), round(stop, 4)))
        return tuple(each for each in merged if each.stop - each.start >= NARROWEST_OPENING)

    def _stiffening(self) -> dict[str, Any]:
        if not self.longitudinals:
            return {}
        first, places = self.longitudinals[0], [each.at for each in self.longitudinals]
        fields = {
            "profile": first.profile,
            "profile_material": None if first.material == self.material else first.material,
            "side": first.side,
            "sniped": tuple(number for number, each in enumerate(self.longitudinals, 1) if each.is_sniped),
        }
        spacing = round((places[-1] - places[0]) / max(len(places) - 1, 1), 6)
        if all(abs(at - places[0] - index * spacing) <= EVEN for index, at in enumerate(places)):
            return fields | {"count": len(places), "first": places[0], "spacing": spacing}
        return fields | {"positions": tuple(places)}

    def strake(self, name: str, span: float, framing: str) -> Strake:
        """Of a piece that `split` gave."""
        return Strake(
            name,
            *self.line.start,
            *self.line.end,
            thickness=self.thickness,
            material=self.material,
            span=span,
            radius=self.line.radius,
            framing=framing,
            openings=self._merged_openings(),
            **self._stiffening(),
        )
