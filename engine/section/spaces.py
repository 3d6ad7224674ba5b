"""What lies on each side of the plating: the names that strakes give to regions, and the outside."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from engine.errors import InputError
from engine.section.geometry.regions import Region, Regions, StrakeFace, regions_of
from engine.section.strakes import SIDES, Section, Strake

OUTSIDE = ("sea", "air")
DECK_SLOPE = math.cos(math.radians(30))  # a face that looks up more than this is a deck
MOST_ROWS_NAMED = 3


class Space(NamedTuple):
    """A region, with every name typed on its faces. More than one is a conflict."""

    region: Region
    names: tuple[str, ...]

    @property
    def name(self) -> str:
        return self.names[0] if len(self.names) == 1 else ""


class Sides(NamedTuple):
    """All the spaces that each side of a strake faces, in alphabetical order. "" is one without a name."""

    left: tuple[str, ...]
    right: tuple[str, ...]

    @property
    def are_known(self) -> bool:
        return all(self.left) and all(self.right)


class Conflict(NamedTuple):
    """`region` is None for a name typed on a side that faces the outside."""

    message: str
    strakes: tuple[int, ...]
    region: Region | None


def typed_space(strake: Strake, side: str) -> str:
    return strake.left_space if side == "left" else strake.right_space


def _layout_or_nothing(strakes: Sequence[Strake]) -> Regions:
    try:
        return regions_of(strakes)
    except InputError:
        return Regions()


def spaces_of(section: Section) -> tuple[Space, ...]:
    """The enclosed spaces, largest first."""
    spaces = []
    for region in _layout_or_nothing(section.strakes).regions:
        names = {typed_space(section.strakes[face.strake], face.side) for face in region.faces}
        spaces.append(Space(region, tuple(sorted(names - {""}))))
    return tuple(spaces)


def sides_of(section: Section, draught: float | None = None) -> tuple[Sides, ...]:
    """For each strake, the spaces to its left and right, those of its mirror image included.

    What is typed on a side holds for all of it. An untyped side has the names of every region that it
    faces. Outside it has sea below the draught and air above, so both if it crosses the waterline; without
    a draught, a deck has air and the rest has both. Plating that encloses nothing has no known outside.
    """
    return _sides(section.strakes, draught)


@lru_cache(maxsize=64)
def _sides(strakes: tuple[Strake, ...], draught: float | None) -> tuple[Sides, ...]:
    layout = _layout_or_nothing(strakes)
    found: dict[tuple[int, str], set[str]] = defaultdict(set)
    for space in spaces_of(Section(strakes=strakes)):
        for face in space.region.faces:
            found[face.strake, face.side].update(space.names or [""])
    for face in layout.outside:
        found[face.strake, face.side].update(_outside(strakes[face.strake], face, draught))
    for face in layout.unclosed:
        found[face.strake, face.side].add("")

    def names(index: int, side: str) -> tuple[str, ...]:
        if typed := typed_space(strakes[index], side):
            return (typed,)
        return tuple(sorted(found[index, side])) or ("",)

    return tuple(Sides(names(index, "left"), names(index, "right")) for index in range(len(strakes)))


def _outside(strake: Strake, face: StrakeFace, draught: float | None) -> Iterator[str]:
    if draught is None:
        sense = 1 if face.side == "left" else -1
        is_deck = all(sense * strake.line.left_normal(at)[1] > DECK_SLOPE for at in (face.start, face.stop))
        yield from ("air",) if is_deck else OUTSIDE
        return
    heights = [z for _, z in strake.line.points(face.start, face.stop)]
    if min(heights) <= draught:
        yield "sea"
    if max(heights) > draught:
        yield "air"


def conflicts_of(section: Section) -> tuple[Conflict, ...]:
    """Regions with more than one name, and inner spaces typed on a side that faces only the outside."""
    found = [_two_names(section, space) for space in spaces_of(section) if len(space.names) > 1]
    layout = _layout_or_nothing(section.strakes)
    inner = {(face.strake, face.side) for region in layout.regions for face in region.faces}
    outer = {(face.strake, face.side) for face in layout.outside} - inner
    for index, strake in enumerate(section.strakes):
        for side in SIDES:
            name = typed_space(strake, side)
            if (index, side) in outer and name not in ("", *OUTSIDE):
                message = (
                    f"The {side} side of {section.label(index)} is named {name}, but faces the outside. "
                    "Left and right may be swapped, or the plating round that space has a gap."
                )
                found.append(Conflict(message, (index,), None))
    # A region and its mirror image have the same conflict.
    return tuple({conflict.message: conflict for conflict in found}.values())


def _two_names(section: Section, space: Space) -> Conflict:
    rows: dict[str, set[int]] = defaultdict(set)
    for face in space.region.faces:
        rows[typed_space(section.strakes[face.strake], face.side)].add(face.strake)
    claims = []
    for name in space.names:
        labels = [section.label(index) for index in sorted(rows[name])]
        more = f" and {len(labels) - MOST_ROWS_NAMED} more" if len(labels) > MOST_ROWS_NAMED else ""
        claims.append(f"{name} in {', '.join(labels[:MOST_ROWS_NAMED])}{more}")
    strakes = sorted({index for name in space.names for index in rows[name]})
    return Conflict(f"One space has several names: {'; '.join(claims)}.", tuple(strakes), space.region)
