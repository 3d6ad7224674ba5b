"""Spaces as fills with their names, and in words, for the window and the report alike."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from engine.section.compartments import Compartment, Sides, compartments_of, typed_space
from engine.section.editing.naming import with_twin
from engine.section.geometry.lines import Point
from engine.section.geometry.regions import Region, crossings_at
from engine.section.strakes import SIDES, Section, Strake
from projects.units import SIZE

# They are drawn faint, and the name always stands with the colour.
SPACE_COLOURS = {
    "sea": "#1F66B5",
    "air": "#B8C4CE",
    "ballast": "#3D9BE0",
    "cargo oil": "#D98A1F",
    "hold": "#C9B458",
    "fuel": "#C2569B",
    "fresh water": "#17B8B0",
    "void": "#7F7F7F",
    "dry": "#6FB04A",
    "accommodation": "#8C6BB1",
}
CONFLICT_COLOUR = "#D13B14"
FILL_OPACITY = 0.17
_HEIGHTS = 13  # at which a region is searched for room


class NamePlace(NamedTuple):
    """Where a space's name stands. `size` is that of its box, turned if the text is `upright`."""

    text: str
    centre: Point
    size: Point
    upright: bool


def space_colour(space: Compartment) -> str:
    return SPACE_COLOURS.get(space.kind, CONFLICT_COLOUR)


def space_text(space: Compartment) -> str:
    return " or ".join(space.names) + ("?" if len(space.names) != 1 else "")


@lru_cache(maxsize=1024)
def _rooms(region: Region) -> list[tuple[Point, Point]]:
    """Boxes that fit in a region, each as centre and size, the largest first."""
    rings = (region.outline, *region.holes)
    low = min(z for _, z in region.outline)
    step = (max(z for _, z in region.outline) - low) / _HEIGHTS
    spans = []
    for level in range(_HEIGHTS):
        ys = sorted(y for ring in rings for y in crossings_at(ring, low + (level + 0.5) * step))
        spans.append(list(zip(ys[::2], ys[1::2], strict=True)))

    def boxes_from(first: int, left: float, right: float) -> Iterator[tuple[Point, Point]]:
        for last in range(first, _HEIGHTS):
            shared = [(max(left, start), min(right, stop)) for start, stop in spans[last]]
            left, right = max(shared, key=lambda span: span[1] - span[0], default=(0.0, 0.0))
            if right <= left:
                return
            centre = (left + right) / 2, low + (first + last + 1) / 2 * step
            yield centre, (right - left, (last - first + 1) * step)

    boxes = [box for first in range(_HEIGHTS) for span in spans[first] for box in boxes_from(first, *span)]
    return sorted(boxes, key=lambda box: -box[1][0] * box[1][1])


def point_in(region: Region) -> Point:
    """The middle of the region's roomiest part."""
    rooms = _rooms(region)
    return rooms[0][0] if rooms else region.outline[0]


def unnamed_places(section: Section) -> list[str]:
    """A point in each space that is still to be named, in metres. A port twin is named with its image."""
    regions = [each.region for each in compartments_of(section.arrangement) if not each.names]
    places: list[str] = []
    listed: set[Region] = set()
    for region in sorted(regions, key=lambda region: -point_in(region)[0]):
        if region not in listed:
            listed.update(with_twin(section, region))
            y, z = point_in(region)
            places.append(f"({round(y, 2) + 0.0:g}, {round(z, 2):g})")
    return places


def place_names(spaces: Sequence[Compartment], measure: Callable[[str], Point]) -> list[NamePlace]:
    """Each name inside its space: level if it fits, else upright, else left out."""
    places = []
    for space in spaces:
        text = space_text(space)
        width, height = measure(text)
        fitting = (
            NamePlace(text, centre, size, upright)
            for size, upright in (((width, height), False), ((height, width), True))
            for centre, room in _rooms(space.region)
            if room[0] >= size[0] + height / 2 and room[1] >= size[1]
        )
        if place := next(fitting, None):
            places.append(place)
    return places


def sides_text(strake: Strake, sides: Sides) -> str:
    """What was found on each side that is not typed."""
    lines = []
    for side, names in zip(SIDES, sides, strict=True):
        if not typed_space(strake, side):
            found = " and ".join(
                name or "a space with no name" for name in sorted(names, key=lambda n: not n)
            )
            lines.append(f"To the {side}: {found}.")
    return "\n".join(lines)


def addition_text(strake: Strake, system: str) -> str:
    """The corrosion addition in force, and where it comes from."""
    rule = strake.rule_additions
    if strake.lacks_corrosion:
        return "No addition in force: name the spaces on both sides, or type one."

    def amounts(plate: float, profile: float) -> str:
        text = SIZE.text(plate, system, 2)
        if strake.stiffeners and profile != plate:
            text += f", longitudinals {SIZE.text(profile, system, 2)}"
        return text

    in_force = f"In force: {amounts(strake.corrosion, strake.profile_corrosion)}"
    if rule is None:
        return f"{in_force}, as typed."
    if strake.corrosion_source == "rule":
        return f"{in_force} ({rule.rule})."
    return f"{in_force}, as typed. {rule.rule} gives {amounts(rule.plate, rule.profile)}."
