"""The shapes, colours and labels of a section drawing, for the window, the report and DXF alike."""

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from enum import StrEnum
from functools import lru_cache
from itertools import chain, product
from typing import NamedTuple

import numpy as np

from engine.section.geometry.lines import Point
from engine.section.geometry.topology import Plate, extent, plates_of
from engine.section.profiles import Profile
from engine.section.strakes import Section, Strake
from engine.units import Array, Indices
from projects.inputs.fields import Context
from projects.inputs.scantlings import ProfileText
from projects.units import SIZE, Quantity, significant
from projects.views.blocks import SERIES_COLOURS, Colouring
from projects.views.section.spaces import NamePlace

# Viridis without its extremes, which vanish on a dark or a light ground.
RAMP = ("#5B4FA8", "#3B6FB0", "#2A92A0", "#2FB47C", "#86C94A", "#E2B823")
DIVERGING = ("#1F66B5", "#6FA8DC", "#A6A6A6", "#F0A060", "#D13B14")
# Light and dark by turns, so that neighbours differ with any common colour blindness, on either ground.
STEPS = (
    "#77A8DB",
    "#4535F0",
    "#2AD7C9",
    "#077F67",
    "#C2C800",
    "#964900",
    "#ECB487",
    "#8C2DAF",
    "#E48F46",
    "#B80045",
    "#A596FF",
    "#694B87",
    "#C38796",
    "#0F69D2",
    "#FF691E",
    "#B44B3C",
)
MOST_STEPS = 24  # more thicknesses than this are shown as a continuous value


class ColourBar(tuple[tuple[str, str], ...]):
    """A legend whose entries, a colour and a text each, are evenly spaced stops of a continuous scale."""


class Stiffener(NamedTuple):
    """`skeleton` is the web and the flange as pairs of points, for when the outline is too small to see."""

    number: int
    outline: list[Point]
    skeleton: list[Point]
    sniped: bool


class PlateShape(NamedTuple):
    plate: Plate
    plating: list[list[Point]]
    stiffeners: list[Stiffener]


class Label(NamedTuple):
    """A text box by its centre, with the point on the plate that it belongs to."""

    text: str
    centre: Point
    size: Point
    anchor: Point

    @property
    def leader(self) -> tuple[Point, Point]:
        """From the anchor to the edge of the box."""
        across, up = self.anchor[0] - self.centre[0], self.anchor[1] - self.centre[1]
        share = 1 / max(2 * abs(across) / self.size[0], 2 * abs(up) / self.size[1], 1)
        return self.anchor, (self.centre[0] + share * across, self.centre[1] + share * up)


def profile_outline(profile: Profile) -> list[Point]:
    """Corners across and up from the middle of the web's foot."""
    height, half = profile.height, profile.web_thickness / 2
    if profile.kind == "FB":
        return [(-half, 0), (half, 0), (half, height), (-half, height)]
    if profile.kind == "HP":
        # The bulb flares at 30 degrees to a rounded tip, in the proportions of rolled sizes.
        reach, radius = 0.14 * height, 0.04 * height
        centre = half + reach - radius, height - radius
        tip = [
            (centre[0] + radius * math.cos(a), centre[1] + radius * math.sin(a))
            for a in np.radians([-60, -20, 20, 55, 90])
        ]
        return [(-half, 0), (half, 0), (half, tip[0][1] - 0.577 * (tip[0][0] - half)), *tip, (-half, height)]
    left = -half if profile.kind == "L" else -profile.flange_width / 2
    right, top = left + profile.flange_width, height + profile.flange_thickness
    return [
        (-half, 0),
        (half, 0),
        (half, height),
        (right, height),
        (right, top),
        (left, top),
        (left, height),
        (-half, height),
    ]


@lru_cache(maxsize=4096)
def strake_shapes(strake: Strake) -> list[PlateShape]:
    edges = [0.0]
    for opening in sorted(strake.openings, key=lambda opening: opening.start):
        edges += [max(opening.start, edges[-1]), max(opening.stop, edges[-1])]
    solid = [(a, b) for a, b in zip(edges[::2], [*edges[1::2], strake.line.length], strict=True) if b > a]
    return [
        PlateShape(plate, [plate.line.points(*part) for part in solid], list(_stiffeners(plate)))
        for plate in plates_of(0, strake)
    ]


def _stiffeners(plate: Plate) -> Iterator[Stiffener]:
    strake = plate.strake
    if not strake.profile:
        return
    outline = profile_outline(strake.profile)
    across, top = [x for x, _ in outline], max(up for _, up in outline)
    points = [*outline, (0, 0), (0, top), (min(across), top), (max(across), top)]
    for number, at in enumerate(strake.stiffeners, 1):
        (y, z), normal = plate.line.point(at), plate.line.left_normal(at)
        ny, nz = plate.side * normal[0], plate.side * normal[1]
        # Flanges point down so that they drain, or outboard on a flat.
        sense = math.copysign(1, ny) if abs(ny) > 0.3 else math.copysign(1, y * nz)
        lift = strake.thickness / 2
        placed = [
            (y + (up + lift) * ny + sense * x * nz, z + (up + lift) * nz - sense * x * ny) for x, up in points
        ]
        yield Stiffener(number, placed[:-4], placed[-4:], strake.is_cut(number, at))


def ramp_colour(share: float, ramp: Sequence[str] = RAMP) -> str:
    place = min(max(share, 0.0), 1.0) * (len(ramp) - 1)
    low = min(int(place), len(ramp) - 2)
    first, second = (bytes.fromhex(colour[1:]) for colour in ramp[low : low + 2])
    return "#" + bytes(round(a + (b - a) * (place - low)) for a, b in zip(first, second, strict=True)).hex()


def scaled_colours(
    values: Sequence[float] | Array, quantity: Quantity, system: str
) -> tuple[list[str], Sequence[tuple[str, str]]]:
    """Colours along the ramp in proportion to the values, and their colour bar."""
    distinct = sorted({round(float(value), 9) for value in values})
    if len(distinct) < 2:
        legend = [(RAMP[0], quantity.text(value, system, 3)) for value in distinct]
        return [RAMP[0] for _ in values], legend
    low, span = distinct[0], distinct[-1] - distinct[0]
    bar = ColourBar(
        (colour, quantity.text(low + span * step / (len(RAMP) - 1), system, 3))
        for step, colour in enumerate(RAMP)
    )
    return [ramp_colour(round(32 * (value - low) / span) / 32) for value in values], bar


def stepped_colours(
    values: Sequence[float], quantity: Quantity, system: str
) -> tuple[list[str], Sequence[tuple[str, str]]]:
    """For values that come in steps: each has its own colour, unlike those of the next below and above."""
    distinct = sorted({round(value, 9) for value in values})
    if len(distinct) > MOST_STEPS:
        return scaled_colours(values, quantity, system)
    palette: Sequence[str] = STEPS
    if len(distinct) > len(STEPS):
        palette = [_striped(rank, len(distinct)) for rank in range(len(distinct))]
    colour = dict(zip(distinct, palette, strict=False))
    legend = [(colour[value], quantity.text(value, system, 3)) for value in distinct]
    return [colour[round(value, 9)] for value in values], legend


def _striped(rank: int, count: int) -> str:
    """Along the ramp, lightened and darkened by turns."""
    along = ramp_colour(rank / (count - 1))
    return ramp_colour(0.22, (along, "#000000")) if rank % 2 else ramp_colour(0.38, (along, "#FFFFFF"))


def category_colours(names: Sequence[str]) -> dict[str, str]:
    distinct = sorted(set(names))
    if len(distinct) <= len(SERIES_COLOURS):
        return dict(zip(distinct, SERIES_COLOURS, strict=False))
    cycle = (*SERIES_COLOURS[:7], *RAMP[::2], "#A0522D")
    return {name: ramp_colour(rank / (len(distinct) - 1), cycle) for rank, name in enumerate(distinct)}


class ColourBy(StrEnum):
    THICKNESS = "Thickness"
    STEEL = "Steel"
    PROFILE = "Profile"
    GROUP = "Group"


def strake_colouring(section: Section, by: str, system: str) -> Colouring:
    strakes, grey = section.strakes, [SERIES_COLOURS[-1]] * len(section.strakes)
    if by == ColourBy.THICKNESS:
        colours, legend = stepped_colours([strake.thickness for strake in strakes], SIZE, system)
        return Colouring(colours, grey, legend, "Plate thickness")
    if by == ColourBy.PROFILE:
        names = [
            ProfileText().show(s.profile, Context(system)) if s.profile and s.stiffeners else ""
            for s in strakes
        ]
        colour = category_colours([name for name in names if name])
        return Colouring(
            grey, [colour.get(name, grey[0]) for name in names], [(c, n) for n, c in colour.items()], by
        )
    plates = [
        strake.material.name if by == ColourBy.STEEL else strake.group or "No group" for strake in strakes
    ]
    bars = [
        s.stiffener_material.name if by == ColourBy.STEEL and s.stiffeners else n
        for s, n in zip(strakes, plates, strict=True)
    ]
    colour = category_colours(plates + bars)
    return Colouring(
        [colour[n] for n in plates], [colour[n] for n in bars], [(c, n) for n, c in colour.items()], by
    )


def thickness_text(strake: Strake, system: str) -> str:
    thickness = significant(strake.thickness / SIZE.scale(system), 3)
    return thickness.rstrip("0").rstrip(".") if "." in thickness else thickness


def scantling_text(strake: Strake, system: str) -> str:
    text = f"{thickness_text(strake, system)} {strake.material.name[:20]}"
    if strake.profile and strake.stiffeners:
        text += f"\n{len(strake.stiffeners)} × {ProfileText().show(strake.profile, Context(system))}"
    return text


def place_labels(
    section: Section,
    texts: dict[int, str],
    measure: Callable[[str], Point],
    window: tuple[float, float, float, float],
    short_texts: dict[int, str] | None = None,
    names: Sequence[NamePlace] = (),
    first: Collection[int] = (),
    farther: Sequence[float] = (1.2, 2.2, 3.4),
    slanted: bool = False,
) -> dict[int, Label]:
    """Put each strake's text near its plate, inside the window and clear of steel, labels and `names`.

    `measure` gives a text's size in metres of drawing. A label that finds no room falls back on
    its short text, or is left out. The strakes in `first` choose before the others.
    `farther` are the distances, in heights of the label, that are tried when there is no room at the plate.
    """
    y_min, z_min, y_max, z_max = window
    cell = max(y_max - y_min, z_max - z_min) / 260
    taken = np.zeros((int((y_max - y_min) / cell) + 1, int((z_max - z_min) / cell) + 1), dtype=bool)
    steel = np.concatenate([_steel_points(strake, 2 ** round(math.log2(cell))) for strake in section.strakes])
    lettered = taken.copy()  # a leader may cross steel, but one that passed behind a label would mislead

    def cells_of(points: Array) -> tuple[Indices, ...]:
        cells = np.floor((points - (y_min, z_min)) / cell).astype(int)
        return tuple(cells[((cells >= 0) & (cells < taken.shape)).all(axis=1)].T)

    taken[cells_of(steel)] = True
    # Each name keeps its first place. Where it is repeated, it gives way: see `names_clear_of`.
    for name in {name.text: name for name in reversed(names)}.values():
        corners = (np.array(name.centre) + np.outer((-0.5, 0.5), name.size) - (y_min, z_min)) / cell
        covered = tuple(map(slice, *np.maximum(corners + np.array([[0], [1]]), 0).astype(int)))
        taken[covered] = lettered[covered] = True
    bounds = extent(section.strakes)
    middle = (bounds[0] + bounds[2]) / 2, (bounds[1] + bounds[3]) / 2

    labels: dict[int, Label] = {}
    for wanted, rings in (
        ({index: texts[index] for index in first if index in texts}, (0.3, 1.2, 2.2, 3.4)),
        (texts, (0.3,)),
        (texts, farther),
        (short_texts or {}, (0.2, 1.2, 2.5, 4.0, 6.0)),
    ):
        for index, text in wanted.items():
            if index in labels:
                continue
            width, height = measure(text)
            places = _candidates(section.strakes[index], (width, height), middle, rings)
            if slanted and len(rings) > 1:
                places = chain(places, _slanted_candidates(section.strakes[index], (width, height)))
            for anchor, centre in places:
                left, low = (centre[0] - width / 2 - y_min) / cell, (centre[1] - height / 2 - z_min) / cell
                right, high = left + width / cell, low + height / cell
                if not (min(left, low) >= 0 and right < taken.shape[0] - 1 and high < taken.shape[1] - 1):
                    continue
                box = slice(int(left), int(right) + 1), slice(int(low), int(high) + 1)
                if taken[box].any() or lettered[leader := cells_of(np.linspace(anchor, centre, 40))].any():
                    continue
                taken[box] = lettered[box] = taken[leader] = True
                labels[index] = Label(text, centre, (width, height), anchor)
                break
    return labels


def names_clear_of(labels: Collection[Label], names: Sequence[NamePlace]) -> list[NamePlace]:
    """The names of spaces that no label or leader runs into."""
    if not labels:
        return list(names)
    starts, ends = np.array([label.leader for label in labels]).transpose(1, 0, 2)
    leader_points = np.linspace(starts, ends, 40).reshape(-1, 2)
    centres = np.array([label.centre for label in labels])
    halves = np.array([label.size for label in labels]) / 2

    def is_hit(name: NamePlace) -> bool:
        half = np.array(name.size) / 2
        on_leader = (abs(leader_points - name.centre) < half).all(axis=1).any()
        on_box = (abs(centres - name.centre) < half + halves).all(axis=1).any()
        return bool(on_leader or on_box)

    return [name for name in names if not is_hit(name)]


@lru_cache(maxsize=4096)
def _steel_points(strake: Strake, step: float) -> Array:
    points = []
    for shape in strake_shapes(strake):
        line = shape.plate.line
        count = min(int(line.length / step) + 1, 400)
        points += [line.point(line.length * i / count) for i in range(count + 1)]
        points += [point for stiffener in shape.stiffeners for point in stiffener.skeleton[1:]]
    return np.array(points)


def _candidates(
    strake: Strake, size: Point, middle: Point, rings: Sequence[float]
) -> Iterator[tuple[Point, Point]]:
    for ring in rings:
        for shape in strake_shapes(strake):
            line = shape.plate.line
            (y, z), (ny, nz) = line.point(line.length / 2), line.left_normal(line.length / 2)
            outward = 1 if (y - middle[0]) * ny + (z - middle[1]) * nz >= 0 else -1
            for side in (outward, -outward):
                bars = strake.profile.height if strake.profile and side == shape.plate.side else 0.0
                reach = side * (bars + ring * size[1] + (abs(ny) * size[0] + abs(nz) * size[1]) / 2)
                yield (y, z), (y + reach * ny, z + reach * nz)


def _slanted_candidates(strake: Strake, size: Point) -> Iterator[tuple[Point, Point]]:
    """Leaders in every direction, for a plate in a narrow space."""
    anchors = [shape.plate.line.point(shape.plate.line.length / 2) for shape in strake_shapes(strake)]
    for ring, (y, z), degrees in product((1.0, 1.8, 2.6, 3.6, 5.0), anchors, range(15, 360, 30)):
        across, up = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        yield (y, z), (y + across * (ring * size[1] + size[0] / 2), z + up * (ring + 0.5) * size[1])
