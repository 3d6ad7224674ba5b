"""Naming a region: the strakes round it take the name, and are split where they must be."""

import math
from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import replace
from itertools import pairwise
from string import ascii_lowercase
from typing import NamedTuple

from engine.errors import require, require_choice
from engine.section.compartments import OUTSIDE, compartments_of, typed_space
from engine.section.editing.strakes import part_of_strake, reflected
from engine.section.geometry.regions import Region, StrakeFace, regions_of
from engine.section.geometry.topology import extent, join_tolerance
from engine.section.strakes import SIDES, SPACES, Section, Space, Strake

_FOUND_OUTSIDE = "outside"  # differs from every space, and is left untyped


class _Claim(NamedTuple):
    """The name that a face is to have. `region` numbers the space that it bounds, if it bounds one."""

    face: StrakeFace
    name: str
    region: int | None = None


def with_twin(section: Section, region: Region) -> list[Region]:
    """The region and its mirror image: if mirrored strakes make it, or else while it has no name."""
    tolerance = join_tolerance(extent(section.strakes))
    images = {(face.strake, face.side, not face.mirrored) for face in region.faces}

    def reach(of: Region, sense: int) -> list[float]:
        ys, zs = zip(*((sense * y, z) for y, z in of.outline), strict=True)
        return [min(ys), max(ys), min(zs), max(zs)]

    twins = [
        other
        for other, names in compartments_of(section.arrangement)
        if other != region
        and (not names or any((face.strake, face.side, face.mirrored) in images for face in other.faces))
        and math.dist(reach(other, -1), reach(region, 1)) <= tolerance
        and math.isclose(other.area, region.area, rel_tol=1e-3)
    ]
    return [region, *twins]


def split_at_spaces(
    section: Section, names: Mapping[Region, Space] | None = None, keep_whole: Collection[int] = ()
) -> Section:
    """Each side of each strake then faces one region, so a name typed on any one side names all of it.

    `names` are typed on the faces of their regions. The rows in `keep_whole` stay as they are.
    """
    layout = regions_of(section.arrangement)
    claims = defaultdict(list)
    for number, region in enumerate(layout.regions):
        for face in region.faces:
            name = (names or {}).get(region) or typed_space(section.strakes[face.strake], face.side)
            claims[face.strake].append(_Claim(face, name, number))
    for face in (*layout.outside, *layout.unclosed):
        claims[face.strake].append(_Claim(face, typed_space(section.strakes[face.strake], face.side)))
    tolerance = join_tolerance(extent(section.strakes))
    strakes: list[Strake] = []
    for index, strake in enumerate(section.strakes):
        if index in keep_whole:
            strakes.append(strake)
        else:
            strakes += _named_strake(strake, claims[index], tolerance, by_region=True)
    return replace(section, strakes=tuple(strakes))


def with_space(section: Section, region: Region, name: str) -> Section:
    """The section with a region and its mirror image named; "" takes the name away.

    Other regions keep theirs. A strake is split where one side would face two different spaces, and
    parted from its image where the two would differ.
    """
    if name:
        require_choice(name, SPACES, "space")
    require(region in regions_of(section.arrangement).regions, "That space is no longer in the section.")
    named = with_twin(section, region)
    claims = _claims(section, named, name)
    anchored = {
        (claim.region, claim.name)
        for on_side in claims.values()
        if len({claim.name for claim in on_side}) == 1
        for claim in on_side
    }
    touched = {(face.strake, face.side) for each in named for face in each.faces}
    tolerance = join_tolerance(extent(section.strakes))
    strakes: list[Strake] = []
    for index, strake in enumerate(section.strakes):
        sides = [side for side in SIDES if (index, side) in touched]
        wanted = [claim for side in sides for claim in _without_needless_split(claims[index, side], anchored)]
        strakes += _named_strake(strake, wanted, tolerance) if wanted else [strake]
    return replace(section, strakes=tuple(strakes))


def _claims(section: Section, named: list[Region], name: str) -> dict[tuple[int, str], list[_Claim]]:
    layout = regions_of(section.arrangement)
    claims = defaultdict(list)
    for number, space in enumerate(compartments_of(section.arrangement)):
        is_named = space.region in named
        for face in space.region.faces:
            kept = typed_space(section.strakes[face.strake], face.side) or space.kind
            claims[face.strake, face.side].append(_Claim(face, name if is_named else kept, number))
    for face in (*layout.outside, *layout.unclosed):
        typed = typed_space(section.strakes[face.strake], face.side)
        claims[face.strake, face.side].append(_Claim(face, typed if typed in OUTSIDE else _FOUND_OUTSIDE))
    return claims


def _without_needless_split(on_side: list[_Claim], anchored: set[tuple[int | None, str]]) -> list[_Claim]:
    """A side that also faces an unnamed region stays whole and untyped, if other faces carry the name.

    That region may yet get the same name.
    """
    names = {claim.name for claim in on_side} - {_FOUND_OUTSIDE}
    is_carried = all(
        (claim.region, claim.name) in anchored for claim in on_side if claim.name not in ("", _FOUND_OUTSIDE)
    )
    if "" in names and len(names) <= 2 and is_carried:
        return [claim._replace(name="") for claim in on_side]
    return on_side


def _named_strake(
    strake: Strake, claims: list[_Claim], tolerance: float, by_region: bool = False
) -> list[Strake]:
    own = [claim for claim in claims if not claim.face.mirrored]
    image = [claim for claim in claims if claim.face.mirrored]
    differs = any(
        mine.face.side == other.face.side
        and mine.name != other.name
        and min(mine.face.stop, other.face.stop) - max(mine.face.start, other.face.start) > tolerance
        for mine in own
        for other in image
    )
    parts = _named_parts(strake, own, by_region)
    if not differs:
        return parts
    images = [reflected(part) for part in _named_parts(strake, image, by_region)]
    return [*(replace(part, mirror=False) for part in parts), *images]


def _named_parts(strake: Strake, claims: list[_Claim], by_region: bool) -> list[Strake]:
    by_side = {
        side: sorted((c for c in claims if c.face.side == side), key=lambda c: c.face) for side in SIDES
    }
    cuts = {
        after.face.start
        for on_side in by_side.values()
        for before, after in pairwise(on_side)
        if before.name != after.name or (by_region and before.region != after.region)
    }
    parts = []
    for number, (start, stop) in enumerate(pairwise([0.0, *sorted(cuts), strake.line.length])):
        part = part_of_strake(strake, start, stop) if cuts else strake
        if number:
            suffix = ascii_lowercase[number] if number < len(ascii_lowercase) else number + 1
            part = replace(part, name=f"{strake.name} {suffix}")
        left, right = (_name_from(start, by_side[side], typed_space(strake, side)) for side in SIDES)
        parts.append(replace(part, left_space=left, right_space=right))
    return parts


def _name_from(start: float, on_side: list[_Claim], otherwise: str) -> str:
    name = next((claim.name for claim in on_side if claim.face.stop > start), otherwise)
    return "" if name == _FOUND_OUTSIDE else name
