"""What lies on each side of the plating: the names that strakes give to regions, and the outside."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from engine.keeping import kept
from engine.section.arrangement import Arrangement
from engine.section.geometry.regions import Region, StrakeFace, regions_of
from engine.section.strakes import SIDES, Carrier, Section, Space, Strake

OUTSIDE = frozenset({Space.SEA, Space.AIR})
DECK_SLOPE = math.cos(math.radians(30))  # a face that looks up more than this is a deck


class Compartment(NamedTuple):
    """A region, with every space typed on its faces. More than one is a conflict."""

    region: Region
    names: tuple[Space, ...]

    @property
    def kind(self) -> Space:
        return self.names[0] if len(self.names) == 1 else Space.UNNAMED


class Sides(NamedTuple):
    """All the spaces that each side of a strake faces, in alphabetical order."""

    left: tuple[Space, ...]
    right: tuple[Space, ...]

    @property
    def are_known(self) -> bool:
        return Space.UNNAMED not in (*self.left, *self.right)


class Conflict(NamedTuple):
    """`region` is None for a name typed on a side that faces the outside."""

    message: str
    strakes: tuple[int, ...]
    region: Region | None


def typed_space(strake: Strake, side: str) -> Space:
    return Space(strake.left_space if side == "left" else strake.right_space)


@kept
def compartments_of(arrangement: Arrangement) -> tuple[Compartment, ...]:
    """Largest first."""
    compartments = []
    for region in regions_of(arrangement).regions:
        names = {typed_space(arrangement.strakes[face.strake], face.side) for face in region.faces}
        compartments.append(Compartment(region, tuple(sorted(names - {Space.UNNAMED}))))
    return tuple(compartments)


@kept
def sides_of(arrangement: Arrangement, draught: float | None = None) -> tuple[Sides, ...]:
    """For each strake, the spaces to its left and right, those of its mirror image included.

    What is typed on a side holds for all of it. An untyped side has the names of every region that it
    faces. Outside it has sea below the draught and air above, so both if it crosses the waterline; without
    a draught, a deck has air and the rest has both. Plating that encloses nothing has no known outside.
    """
    strakes = arrangement.strakes
    layout = regions_of(arrangement)
    found: dict[tuple[int, str], set[Space]] = defaultdict(set)
    for compartment in compartments_of(arrangement):
        for face in compartment.region.faces:
            found[face.strake, face.side].update(compartment.names or [Space.UNNAMED])
    for face in layout.outside:
        found[face.strake, face.side].update(_outside(strakes[face.strake], face, draught))
    for face in layout.unclosed:
        found[face.strake, face.side].add(Space.UNNAMED)

    def names(index: int, side: str) -> tuple[Space, ...]:
        if isinstance(strake := strakes[index], Carrier):
            index = strake.host
        if typed := typed_space(strakes[index], side):
            return (typed,)
        return tuple(sorted(found[index, side])) or (Space.UNNAMED,)

    return tuple(Sides(names(index, "left"), names(index, "right")) for index in range(len(strakes)))


def _outside(strake: Strake, face: StrakeFace, draught: float | None) -> Iterator[Space]:
    if draught is None:
        sense = 1 if face.side == "left" else -1
        is_deck = all(sense * strake.line.left_normal(at)[1] > DECK_SLOPE for at in (face.start, face.stop))
        yield from (Space.AIR,) if is_deck else OUTSIDE
        return
    heights = [z for _, z in strake.line.points(face.start, face.stop)]
    if min(heights) <= draught:
        yield Space.SEA
    if max(heights) > draught:
        yield Space.AIR


def conflicts_of(section: Section) -> tuple[Conflict, ...]:
    """Regions with more than one name, and inner spaces typed on a side that faces only the outside."""
    compartments = compartments_of(section.arrangement)
    found = [_two_names(section, each) for each in compartments if len(each.names) > 1]
    layout = regions_of(section.arrangement)
    inner = {(face.strake, face.side) for region in layout.regions for face in region.faces}
    outer = {(face.strake, face.side) for face in layout.outside} - inner
    for index, strake in enumerate(section.strakes):
        for side in SIDES:
            name = typed_space(strake, side)
            if (index, side) in outer and name and name not in OUTSIDE:
                message = (
                    f"The {side} side of {section.label(index)} is named {name}, but faces the outside. "
                    "Left and right may be swapped, or the plating round that space has a gap."
                )
                found.append(Conflict(message, (index,), None))
    # A region and its mirror image have the same conflict.
    return tuple({conflict.message: conflict for conflict in found}.values())


def _two_names(section: Section, space: Compartment) -> Conflict:
    rows: dict[Space, set[int]] = defaultdict(set)
    for face in space.region.faces:
        rows[typed_space(section.strakes[face.strake], face.side)].add(face.strake)
    claims = [f"{name} in {section.labels(rows[name])}" for name in space.names]
    strakes = sorted({index for name in space.names for index in rows[name]})
    remedy = "Where one side of a strake borders two spaces, split the strake between them."
    return Conflict(
        f"One space has several names: {'; '.join(claims)}. {remedy}", tuple(strakes), space.region
    )
