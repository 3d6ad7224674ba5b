"""Changes to strakes that keep their longitudinals, openings, overrides and spaces in step."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

from engine.errors import require, require_between
from engine.section.geometry.lines import Line, Point
from engine.section.materials import steel
from engine.section.strakes import MAX_STIFFENERS, SHORTEST_STRAKE, Opening, Override, Strake
from engine.units import MM

USUAL_SPACING = 0.8


def _tidy(value: float) -> float:
    return round(value, 9) + 0.0


def _stiffener_fields(stiffeners: Sequence[tuple[float, bool]]) -> dict[str, Any]:
    """Count, first and spacing where the positions are even; else the list itself."""
    positions = [max(_tidy(position), 0.0) for position, _ in stiffeners]
    gaps = [second - first for first, second in pairwise(positions)]
    numbers = tuple(number for number, (_, sniped) in enumerate(stiffeners, 1) if sniped)
    fields = {"count": 0, "first": 0.0, "spacing": 0.0, "positions": tuple(positions), "sniped": numbers}
    if positions and all(abs(gap - gaps[0]) < 1e-8 for gap in gaps):
        spacing = _tidy(gaps[0]) if gaps else 0.0
        fields |= {"count": len(positions), "first": positions[0], "spacing": spacing, "positions": ()}
    return fields


def _flagged(strake: Strake) -> list[tuple[float, bool]]:
    return [(at, number in strake.sniped) for number, at in enumerate(strake.stiffeners, 1)]


def _remapped(strake: Strake, line: Line, place: Callable[[float], float], **changes: Any) -> Strake:
    """The strake on a new line. `place` maps old distances to new; what falls off is dropped."""
    length = line.length

    def kept(at: float) -> bool:
        return -1e-9 <= at <= length + 1e-9

    def clamp(at: float) -> float:
        return _tidy(min(max(at, 0.0), length))

    placed = ((place(min(at, strake.line.length)), flag) for at, flag in _flagged(strake))
    stiffeners = sorted(item for item in placed if kept(item[0]))
    ends = (sorted((clamp(place(hole.start)), clamp(place(hole.stop)))) for hole in strake.openings)
    holes = [
        Opening(start, stop, hole.length) for (start, stop), hole in zip(ends, strake.openings, strict=True)
    ]
    return replace(
        strake,
        y1=_tidy(line.start[0]), z1=_tidy(line.start[1]), y2=_tidy(line.end[0]), z2=_tidy(line.end[1]),
        radius=line.radius,
        openings=tuple(hole for hole in holes if hole.breadth > 0),
        overrides=tuple(replace(o, at=clamp(place(o.at))) for o in strake.overrides if kept(place(o.at))),
        **_stiffener_fields(stiffeners),
        **changes,
    )  # fmt: skip


def evenly_stiffened(strake: Strake, *, count: int | None = None, spacing: float = USUAL_SPACING) -> Strake:
    """So many longitudinals dividing the plate evenly, or as many as fit at a spacing, centred."""
    length = strake.line.length
    if count is None:
        require_between(spacing, 10 * MM, 100, "spacing", "mm", MM)
        count = max(0, math.ceil(length / spacing - 1e-6) - 1)
    else:
        require_between(count, 0, MAX_STIFFENERS, "count")
        spacing = length / (count + 1)
    first = (length - (count - 1) * spacing) / 2
    first, spacing = (_tidy(first), _tidy(spacing)) if count else (0.0, 0.0)
    return replace(strake, count=count, first=first, spacing=spacing, positions=(), sniped=())


def plain_plate(name: str, line: Line, like: Strake | None) -> Strake:
    """An unstiffened plate with another's scantlings, or with usual ones."""
    like = like or Strake("", 0.0, 0.0, 1.0, 0.0, 0.015, steel("AH32"), 3.0, mirror=True)
    mirror = like.mirror and min(line.start[0], line.end[0]) >= 0
    plate = Strake(name, *line.start, *line.end, like.thickness, like.material, like.span, line.radius)
    # The rule's addition belongs to the other plate's spaces.
    corrosion = like.corrosion if like.corrosion_source == "typed" else 0.0
    return replace(plate, framing=like.framing, corrosion=corrosion, mirror=mirror)


def with_stiffener(strake: Strake, at: float) -> Strake:
    more = sorted([*_flagged(strake), (at, False)])
    return replace(strake, **_stiffener_fields(more))


def without_stiffener(strake: Strake, number: int) -> Strake:
    kept = [item for index, item in enumerate(_flagged(strake), 1) if index != number]
    return replace(strake, **_stiffener_fields(kept))


def with_snipe_toggled(strake: Strake, number: int) -> Strake:
    return replace(strake, sniped=tuple(sorted(set(strake.sniped) ^ {number})))


def _other_side(strake: Strake) -> str:
    return "right" if strake.side == "left" else "left"


def _sides_swapped(strake: Strake) -> dict[str, Any]:
    return {"side": _other_side(strake), "left_space": strake.right_space, "right_space": strake.left_space}


def flipped(strake: Strake) -> Strake:
    return replace(strake, side=_other_side(strake))


def reversed_strake(strake: Strake) -> Strake:
    """The same structure, described from its other end."""
    line = Line(strake.end, strake.start, -strake.radius + 0.0)
    return _remapped(strake, line, lambda at: line.length - at, **_sides_swapped(strake))


def reflected(strake: Strake) -> Strake:
    """The mirror image about the centreline, as a strake of its own."""
    for number in reversed(strake.unpaired):
        strake = without_stiffener(strake, number)
    y1, y2, radius = -strake.y1 + 0.0, -strake.y2 + 0.0, -strake.radius + 0.0
    return replace(strake, y1=y1, y2=y2, radius=radius, mirror=False, **_sides_swapped(strake))


def unmirrored(strakes: Sequence[Strake]) -> tuple[Strake, ...]:
    """The same structure with every mirror image written out."""
    images = [reflected(strake) for strake in strakes if strake.has_image]
    return (*(replace(strake, mirror=False) for strake in strakes), *images)


def moved(strake: Strake, across: float, up: float) -> Strake:
    y1, y2, z1, z2 = strake.y1 + across, strake.y2 + across, strake.z1 + up, strake.z2 + up
    return replace(strake, y1=_tidy(y1), z1=_tidy(z1), y2=_tidy(y2), z2=_tidy(z2))


def part_of_strake(strake: Strake, start: float, stop: float) -> Strake:
    """The part between two distances. A longitudinal at a cut goes with the part that starts there."""
    line = Line(strake.line.point(start), strake.line.point(stop), strake.radius)
    is_last = stop >= strake.line.length

    def place(at: float) -> float:
        return at - start if is_last or at < stop - 1e-9 else at - start + 1

    return _remapped(strake, line, place)


def split(strake: Strake, at: float) -> tuple[Strake, Strake]:
    inside = 2 * SHORTEST_STRAKE < at < strake.line.length - 2 * SHORTEST_STRAKE
    require(inside, "A strake cannot be split at its very end.")
    second = part_of_strake(strake, at, strake.line.length)
    return part_of_strake(strake, 0.0, at), replace(second, name=f"{strake.name} b")


def with_ends(
    strake: Strake, start: Point, end: Point, *, stretch: bool = True, radius: float | None = None
) -> Strake:
    """New ends. Longitudinals stretch with the plate, or else keep their distance from the end that stays."""
    chord = math.dist(start, end)
    require(chord >= SHORTEST_STRAKE, "The two ends of the strake would be the same point.")
    if radius is None:
        radius = _tidy(strake.radius * chord / math.dist(strake.start, strake.end))
    line, old = Line(start, end, radius), strake.line.length
    if stretch:
        return _remapped(strake, line, lambda at: at * line.length / old)
    shift = 0.0 if start == strake.start else line.length - old
    return _remapped(strake, line, lambda at: at + shift)


def joined(first: Strake, second: Strake, tolerance: float) -> Strake:
    """One strake from two that continue each other and have the same scantlings."""
    if min(math.dist(first.end, end) for end in (second.start, second.end)) > tolerance:
        first = reversed_strake(first)
    if math.dist(first.end, second.start) > tolerance:
        second = reversed_strake(second)
    require(math.dist(first.end, second.start) <= tolerance, "The strakes do not share an end.")
    in_line = math.isclose(first.radius, second.radius, rel_tol=1e-6)
    in_line &= math.dist(first.start, second.end) >= SHORTEST_STRAKE
    line = Line(first.start, second.end, first.radius) if in_line else first.line
    require(
        in_line and line.nearest(first.end)[1] <= tolerance / 4, "The strakes do not lie on one line or arc."
    )
    same = ["thickness", "material", "span", "framing", "mirror", "long_plate", "left_space", "right_space"]
    if "typed" in (first.corrosion_source, second.corrosion_source):
        same += ["corrosion", "corrosion_source"]
    same += ["profile", "stiffener_material", "side"] if first.stiffeners and second.stiffeners else []
    differing = [name.replace("_", " ") for name in same if getattr(first, name) != getattr(second, name)]
    require(not differing, f"The strakes differ in {' and '.join(differing)}; joining would lose that.")
    shift = line.length - second.line.length
    tail = _remapped(second, line, lambda at: at + shift)
    stiffeners = sorted(_flagged(first) + _flagged(tail))
    return replace(
        tail,
        name=first.name,
        group=first.group,
        openings=first.openings + tail.openings,
        overrides=first.overrides + tail.overrides,
        **{
            name: getattr(first if first.stiffeners else tail, name)
            for name in ("profile", "profile_material", "side")
        },
        **_stiffener_fields(stiffeners),
    )


def with_override(strake: Strake, replaced: Callable[[float], bool], override: Override | None) -> Strake:
    """Drop the overrides at the distances that `replaced` picks, and add the new one."""
    kept = tuple(old for old in strake.overrides if not replaced(old.at))
    return replace(strake, overrides=(*kept, override) if override else kept)
