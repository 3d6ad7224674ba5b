"""Questions about a section that no ship could have, each with its likely cause.

The limits are wide: they catch a wrong unit or axis, and pass a laboratory model as well as the largest hull.
"""

import tomllib
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import pairwise
from statistics import median
from typing import NamedTuple

import numpy as np

import resources
from engine.open_items import OpenItem, digest
from engine.section.geometry.lines import Bounds
from engine.section.geometry.topology import extent
from engine.section.materials import Material, at_thickness
from engine.section.profiles import Profile
from engine.section.strakes import Section, Strake
from engine.units import FOOT, INCH, MM

GREATEST_BREADTH = 100.5
GREATEST_DEPTH = 70.0
SMALLEST_MODEL = 0.15
SMALLEST_SHIP = 4.0  # a smaller section may be a model, with scantlings to its scale
USUAL_SIZES = (SMALLEST_SHIP, 75.0)
LEAST_SIZE_IN_THICKNESSES = 60
FLATTEST = 0.02  # the smaller of breadth and depth over the greater
GREATEST_DEPTH_IN_BREADTHS = 2.5
OVERHANG = 0.25  # how far a half's keel and deck plates may pass the centreline, as a share of its breadth
OTHER_BULB_HEIGHTS = (50, 55, 70, 90, 230, 250, 270)  # mm, of the Russian, Japanese and Chinese series
BULB_MARGIN = 2.0  # mm beyond the catalogue's thicknesses, which covers those series
THICKEST_WEB = 1.25  # of an angle, over its flange; tees are built with any web
WIDEST_FLANGE = {"L": 1.1, "T": 2.2}  # over the whole height; a tee cut from a column reaches 2.1
STEEL_DENSITIES = (7.0, 8.5)
STEEL_MODULI = (150_000.0, 230_000.0)
STRONGEST_STEEL = 1300.0
STIFFEST_FOR_WEIGHT = 130_000.0  # modulus over density; steel, aluminium and titanium have 26,000

THICKEST_PLATE = (45 * MM, 1.6 * MM)  # and so much more for each metre of the section's breadth
_UNIT_SIZES = {"mm": MM, "cm": 10 * MM, "m": 1.0, "in": INCH, "ft": FOOT}


class _Range(NamedTuple):
    """What ships have of one scantling, which is typed in `field`. `sizes` gives a strake's values of it."""

    name: str
    field: str
    sizes: Callable[[Strake], list[float]]
    least: float
    greatest: float


def _spacings(strake: Strake) -> list[float]:
    gaps = [b - a for a, b in pairwise(strake.stiffeners)]
    return [max(gaps)] if gaps else []


def _profile_heights(strake: Strake) -> list[float]:
    return [strake.profile.height] if strake.profile and strake.stiffeners else []


def _web_thicknesses(strake: Strake) -> list[float]:
    return [strake.profile.web_thickness] if strake.profile and strake.stiffeners else []


_RANGES = (
    _Range(
        "plate thickness", "thickness", lambda strake: [strake.thickness], least=2.5 * MM, greatest=130 * MM
    ),
    _Range("span", "span", lambda strake: [strake.span], least=0.35, greatest=60.0),
    _Range(
        "span of longitudinals", "span", lambda s: [s.span] if s.stiffeners else [], least=0.5, greatest=15.0
    ),
    _Range("spacing of longitudinals", "spacing", _spacings, least=0.15, greatest=6.0),
    _Range("profile height", "profile", _profile_heights, least=38 * MM, greatest=2.5),
    _Range("profile web thickness", "profile", _web_thicknesses, least=2.5 * MM, greatest=110 * MM),
    _Range("corrosion addition", "corrosion", lambda strake: [strake.corrosion], least=0.0, greatest=12 * MM),
)


def doubts(section: Section, unit: str = "") -> tuple[str, ...]:
    """Given the `unit` in which the coordinates were read, a doubt of the size names a likelier one."""
    if not section.strakes:
        return ()
    bounds = extent(section.strakes)
    breadth, depth = bounds[2] - bounds[0], bounds[3] - bounds[1]
    thickness = median(strake.thickness for strake in section.strakes)
    size = size_doubt(breadth, depth, unit, thickness)
    is_ship = not size and max(breadth, depth) >= SMALLEST_SHIP
    found = [size, _shape_doubt(bounds), *(each.text for each in _scantling_doubts(section, is_ship))]
    found += [each.text for each in _product_doubts(section)]
    return tuple(doubt for doubt in found if doubt)


def scantling_questions(section: Section) -> Iterator[OpenItem]:
    """Values that no ship has, for the user to mend or confirm."""
    y_min, z_min, y_max, z_max = extent(section.strakes)
    yield from _scantling_doubts(section, is_ship=max(y_max - y_min, z_max - z_min) >= SMALLEST_SHIP)
    yield from _product_doubts(section)


def question(text: str, field: str, rows: Iterable[int], values: object) -> OpenItem:
    """Its confirmation lapses when the `values` change."""
    return OpenItem(text, field, tuple(rows), subject=f"{field}:{digest(values)}", is_question=True)


def holds_half(strakes: Sequence[Strake]) -> bool:
    """Whether they lie to one side of the centreline, with no mirror image."""
    y_min, _, y_max, _ = extent(strakes)
    far, near = max(y_max, -y_min), min(y_max, -y_min)
    return far > SMALLEST_MODEL and near < OVERHANG * far


def size_doubt(breadth: float, depth: float, unit: str = "", thickness: float = 0.0) -> str:
    """Empty if a ship or a model could have this size."""
    size = max(breadth, depth)
    if breadth > GREATEST_BREADTH or depth > GREATEST_DEPTH:
        verdict, example = "beyond any ship's size", "feet read as metres, or millimetres as inches"
    elif size < SMALLEST_MODEL:
        verdict, example = "too small even for a model", "metres read as millimetres"
    elif size < min(SMALLEST_SHIP, LEAST_SIZE_IN_THICKNESSES * thickness):
        verdict = f"tiny beside its plates of {thickness / MM:.3g} mm"
        example = "inches or centimetres read as millimetres"
    else:
        return ""
    advice = _likelier_units(breadth, depth, unit) or f"A wrong unit does this, such as {example}."
    return f"The section is {_metres(breadth)} wide and {_metres(depth)} deep, {verdict}. {advice}"


def _metres(length: float) -> str:
    return f"{length:,.0f} m" if length >= 100 else f"{length:.3g} m"


def _likelier_units(breadth: float, depth: float, unit: str) -> str:
    if unit not in _UNIT_SIZES:
        return ""
    options = []
    for other, size in _UNIT_SIZES.items():
        scale = size / _UNIT_SIZES[unit]
        if other != unit and USUAL_SIZES[0] <= scale * max(breadth, depth) <= USUAL_SIZES[1]:
            options.append(f"in {other} it would be {_metres(scale * breadth)} by {_metres(scale * depth)}")
    return f"Is its unit really '{unit}'? Read {', and '.join(options)}." if options else ""


def _shape_doubt(bounds: Bounds) -> str:
    y_min, z_min, y_max, z_max = bounds
    breadth, depth = y_max - y_min, z_max - z_min
    measures = f"{_metres(breadth)} wide and {_metres(depth)} deep"
    if min(breadth, depth) < FLATTEST * max(breadth, depth):
        return (
            f"The section is almost flat: {measures}. It may have been drawn in another plane, "
            "or y and z may be in different units."
        )
    is_centred_on_baseline = abs(z_min + z_max) < 0.02 * depth
    if is_centred_on_baseline and abs(y_min) < 0.02 * breadth and depth > breadth:
        return (
            "The section lies to one side of the centreline, and as far below the baseline as above it. "
            "Are y and z swapped? y runs across the ship, and z up."
        )
    if depth > GREATEST_DEPTH_IN_BREADTHS * breadth:
        return (
            f"The section is {measures}, which is too narrow for a hull. "
            "Are y and z swapped or in different units, or is it a half that is not mirrored?"
        )
    if y_min > 0.05 * breadth or y_max < -0.05 * breadth:
        return (
            f"The whole section lies {_metres(min(abs(y_min), abs(y_max)))} or more to one side of the "
            "centreline. Is the origin right? y counts from the centreline."
        )
    if z_min > depth:
        return (
            f"The section's lowest point is {_metres(z_min)} above the baseline. "
            "Is the origin right? z counts from the baseline."
        )
    return ""


def _scantling_doubts(section: Section, is_ship: bool) -> Iterator[OpenItem]:
    """Only at a ship's size is a scantling doubted for being small."""
    span_is_doubted = False
    y_min, _, y_max, _ = extent(section.strakes)
    thickest = THICKEST_PLATE[0] + THICKEST_PLATE[1] * (y_max - y_min)
    for scantling in _RANGES:
        greatest = scantling.greatest
        if is_ship and scantling.field == "thickness":
            greatest = min(greatest, thickest)
        is_span = scantling.name.startswith("span")
        if is_span and span_is_doubted:
            continue
        sizes = [(row, size) for row, s in enumerate(section.strakes) for size in scantling.sizes(s)]
        small = [(row, size) for row, size in sizes if is_ship and size < scantling.least]
        large = [(row, size) for row, size in sizes if size > greatest]
        for found, verdict, cause in (
            (small, "less", "inches, centimetres or metres read as millimetres"),
            (large, "more", "millimetres read as inches or centimetres, or a lost decimal mark"),
        ):
            if not found:
                continue
            span_is_doubted = span_is_doubted or is_span
            row, size = found[0]
            others = f", and like it in {len(found) - 1} more" if len(found) > 1 else ""
            text = (
                f"The {scantling.name} is {size / MM:,.6g} mm in {section.label(row)}{others}: "
                f"{verdict} than ships have. The likely cause is {cause}."
            )
            yield question(
                text, scantling.field, (row for row, _ in found), (section.position, scantling.name, found)
            )


@cache
def rolled_bulbs() -> dict[int, list[float]]:
    """Thicknesses by height, in mm."""
    catalogue = tomllib.loads(resources.read_text("tables/profiles.toml"))["HP"]
    return {int(height): thicknesses for height, thicknesses in catalogue.items()}


def _bulb_doubt(bulb: Profile) -> str:
    rolled, height = rolled_bulbs(), bulb.height / MM
    if all(abs(height - each) > 1 for each in (*rolled, *OTHER_BULB_HEIGHTS)):
        nearest = sorted(sorted(rolled, key=lambda each: abs(each - height))[:2])
        return f"no mill rolls a bulb flat of that height. The nearest are {nearest[0]} and {nearest[1]} mm."
    thinnest = np.interp(height, list(rolled), [min(each) for each in rolled.values()])
    thickest = np.interp(height, list(rolled), [max(each) for each in rolled.values()])
    if thinnest - BULB_MARGIN - 1e-6 <= bulb.web_thickness / MM <= thickest + BULB_MARGIN + 1e-6:
        return ""
    return f"bulb flats of that height are rolled about {thinnest:.3g} to {thickest:.3g} mm thick."


def profile_doubt(profile: Profile) -> str:
    """Why nobody makes this profile; empty if somebody may."""
    if profile.kind == "HP":
        return _bulb_doubt(profile)
    if profile.kind == "FB":
        return ""
    if profile.flange_width > WIDEST_FLANGE[profile.kind] * (profile.height + profile.flange_thickness):
        return "its flange is longer than its web. Are the two swapped?"
    if profile.kind == "L" and profile.web_thickness > THICKEST_WEB * profile.flange_thickness:
        return "its web is much thicker than its flange. Are the two thicknesses swapped?"
    return ""


def material_doubt(material: Material, thickness: float) -> str:
    """Why nobody makes this material in this thickness; empty if somebody may."""
    is_steel = STEEL_DENSITIES[0] <= material.density <= STEEL_DENSITIES[1]
    if is_steel and not STEEL_MODULI[0] <= material.modulus <= STEEL_MODULI[1]:
        return f"it has steel's density, but a modulus of {material.modulus:,.0f} MPa. Steel's is 206,000."
    if material.modulus > STIFFEST_FOR_WEIGHT * material.density:
        return f"no metal has a modulus of {material.modulus:,.0f} MPa at {material.density:g} t/m³."
    if material.yield_stress > STRONGEST_STEEL:
        return f"no structural plate has a yield stress of {material.yield_stress:g} MPa."
    delivered = at_thickness(material, thickness).yield_stress
    if delivered < material.yield_stress:
        return (
            f"at {thickness / MM:g} mm its yield stress is {delivered:g} MPa, not {material.yield_stress:g}. "
            "Enter the grade again to take that value."
        )
    return ""


def _product_doubts(section: Section) -> Iterator[OpenItem]:
    """One question for each profile and material that nobody makes, with its first row."""
    rows: dict[tuple[str, str, str], dict[int, None]] = {}
    for row, strake in enumerate(section.strakes):
        found = [
            ("material", f"steel {strake.material.name}", material_doubt(strake.material, strake.thickness))
        ]
        if (profile := strake.profile) and strake.stiffeners:
            material = strake.stiffener_material
            found.append(("profile", f"profile {profile}", profile_doubt(profile)))
            found.append(("material", f"steel {material.name}", material_doubt(material, profile.thickest)))
        for field, product, doubt in found:
            if doubt:
                rows.setdefault((field, product, doubt), {})[row] = None
    for (field, product, doubt), (first, *others) in rows.items():
        more = f" and {len(others)} more" if others else ""
        text = f"Check the {product} in {section.label(first)}{more}: {doubt}"
        yield question(text, field, (first, *others), (product, doubt))
