"""Strakes from a parent ship's table of scantlings, scaled to another length."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from engine.section.geometry.lines import Line, Point
from engine.section.materials import steel
from engine.section.plausibility import rolled_bulbs
from engine.section.profiles import Profile, profile_mm
from engine.section.strakes import Strake


class ParentScantling(NamedTuple):
    """A row of a parent's table: thickness in mm, and the spaces to the left and right of start to end."""

    group: str
    thickness: float
    grade: str
    profile: str
    left_space: str
    right_space: str


def members(table: str) -> dict[str, ParentScantling]:
    """By name, from text with a row of headings and bars between its columns."""
    found = {}
    for row in table.strip().splitlines()[1:]:
        name, group, thickness, grade, profile, left, right = (cell.strip() for cell in row.split("|"))
        found[name] = ParentScantling(group, float(thickness), grade, profile, left, right)
    return found


class ParentScaling:
    """Builds mirrored strakes. `spacing` and `span` are the parent's."""

    def __init__(
        self, parent: Mapping[str, ParentScantling], *, length_ratio: float, spacing: float, span: float
    ) -> None:
        self.parent = parent
        self.thickness_scale = 0.25 + 0.75 * length_ratio
        self.height_scale = 0.2 + 0.8 * length_ratio
        self.spacing = spacing * min(1.1, 0.55 + 0.45 * length_ratio)
        self.span = round(span * (0.4 + 0.6 * length_ratio), 1)
        self.strakes: list[Strake] = []

    def add(
        self,
        name: str,
        start: Point,
        end: Point,
        *,
        radius: float = 0.0,
        frames: float = 0.0,
        centre_longitudinal: bool = False,
    ) -> None:
        """Longitudinals stand to the left of start to end. `frames` makes the framing transverse.

        Strakes that differ only by a final number share a row of the parent's table. With
        `centre_longitudinal`, an end on the centreline gets a longitudinal too.
        """
        member = self.parent[name.rstrip(" 0123456789")]
        y1, z1, y2, z2 = (round(coordinate, 3) for coordinate in (*start, *end))
        width = Line((y1, z1), (y2, z2), radius).length
        count = max(0, round(width / self.spacing) - 1) if member.profile else 0
        spacing = round(width / (count + 1), 3) if count else 0.0
        first = spacing
        if centre_longitudinal and member.profile and 0 in (y1, y2):
            count += 1
            spacing = math.floor(1e5 * width / count) / 1e5  # the last must not pass the plate's end
            first = 0.0 if y1 == 0 else spacing
        strake = Strake(
            name=name,
            y1=y1,
            z1=z1,
            y2=y2,
            z2=z2,
            radius=radius,
            thickness=self._thickness(member.thickness) / 1000,
            material=steel(member.grade),
            profile=self._profile(member.profile) if count else None,
            count=count,
            first=first,
            spacing=spacing,
            span=frames or self.span,
            framing="transverse" if frames else "longitudinal",
            mirror=True,
            group=member.group,
            left_space=member.left_space,
            right_space=member.right_space,
        )
        self.strakes.append(strake)

    def double_bottom(self, girders: list[float], *, flat: float, height: float, centre_girder: bool) -> None:
        """Outer and inner bottom, split at the girders so that longitudinals keep clear of them."""
        inboard = 0.0
        is_open = not centre_girder  # the middle panel would be twice as wide as the others
        for number, outboard in enumerate(girders, 1):
            self.add(f"Bottom {number}", (inboard, 0), (outboard, 0), centre_longitudinal=is_open)
            self.add(
                f"Inner bottom {number}", (outboard, height), (inboard, height), centre_longitudinal=is_open
            )
            self.add(f"Girder {number}", (outboard, 0), (outboard, height))
            inboard = outboard
        self.add(f"Bottom {len(girders) + 1}", (inboard, 0), (flat, 0))

    def bilge(self, half: float, radius: float) -> None:
        self.add("Bilge", (half - radius, 0), (half, radius), radius=radius)

    def _thickness(self, millimetres: float) -> float:
        return max(5.0, round(2 * millimetres * self.thickness_scale) / 2)

    def _profile(self, text: str) -> Profile:
        kind, parts = text.split()
        sizes: list[float] = []
        for part in parts.split("+"):
            width, thickness = map(float, part.split("x"))
            sizes += [max(60, 10 * round(width * self.height_scale / 10)), self._thickness(thickness)]
        return _rolled_bulb(*sizes) if kind == "HP" else profile_mm(kind, *sizes)


def _rolled_bulb(height: float, thickness: float) -> Profile:
    """The nearest size that mills roll; above them all, a built-up angle of the same strength."""
    rolled = rolled_bulbs()
    if height > 1.1 * max(rolled):
        angle = profile_mm("HP", height, thickness).rectangles()
        return profile_mm("L", *(round(size * 1000) for size in angle))
    nearest = min(rolled, key=lambda each: (abs(each - height), -each))
    return profile_mm("HP", nearest, min(rolled[nearest], key=lambda each: (abs(each - thickness), -each)))
