"""A model's compartments, and the names that they give to the spaces of a cut."""

from collections import defaultdict
from xml.etree.ElementTree import Element

import numpy as np

from engine.section.editing.naming import split_at_spaces
from engine.section.geometry.regions import Region, crossings_at, regions_of
from engine.section.strakes import Section, Space
from engine.ship import ShipType
from engine.units import Array, Mask
from projects.exchange.ocx.catalogue import name_of
from projects.exchange.ocx.model import Compartment, Model, Plate
from projects.exchange.ocx.plating import PlateCutter
from projects.exchange.ocx.polylines import encloses
from projects.exchange.ocx.remarks import UNDERSTOOD, WARNING, Remarks
from projects.exchange.ocx.units import Units

# A compartment's faces may lie a little off the plating.
FILLED, TOUCHED = 0.9, 0.1  # shares of a space's area
TOUCHED_AREA = 0.5  # m²; a tank that a gap in the plating joins to a large hold still counts
ABREAST = 2.0  # m between neighbouring tanks, whose bulkhead may be corrugated
_SAMPLES = (np.arange(31) + 0.49) / 31  # off the middle, where a face may lie
_DRY_CARGO = "dry cargo"
_OILS = {"crude oil", "product oil"}
_PURPOSES = {
    "ballast": Space.BALLAST,
    "freshwater": Space.FRESH_WATER,
    "fuel": Space.FUEL,
    "lube": Space.FUEL,
    "void": Space.VOID,
    "machinery": Space.DRY,
    "passageway": Space.DRY,
    "access": Space.DRY,
}
_CARGO_SPACES = {ShipType.TANKER: Space.CARGO_OIL, ShipType.BULK: Space.HOLD, ShipType.CONTAINER: Space.HOLD}


def read_compartment(element: Element, faces: list[Plate], units: Units) -> Compartment:
    cargoes = {each.get("liquidCargoType", "unspecified").lower() for each in element.iter("LiquidCargo")}
    if any(each.tag in ("BulkCargo", "UnitCargo") for each in element):
        cargoes.add(_DRY_CARGO)
    purpose = element.get("compartmentPurpose", "").lower()
    volume = units.optional(element, "CompartmentProperties/Volume", "volume")
    return Compartment(name_of(element), purpose, frozenset(cargoes), volume, faces)


def _space_of(compartment: Compartment, model: Model) -> Space:
    """Unnamed where the file leaves a doubt, as with chemicals or with both oil and ore."""
    if compartment.purpose != "cargo":
        return _PURPOSES.get(compartment.purpose, Space.UNNAMED)
    cargoes = compartment.cargoes - {"water ballast", "salt water", "unspecified"}
    if not cargoes:
        usual = _CARGO_SPACES.get(model.particulars.values.get("kind", ShipType.OTHER), Space.UNNAMED)
        is_liquid = "unspecified" in compartment.cargoes
        return Space.UNNAMED if is_liquid and usual is Space.HOLD else usual
    if cargoes <= _OILS:
        return Space.CARGO_OIL
    return Space.HOLD if cargoes == {_DRY_CARGO} else Space.UNNAMED


def _outlines(model: Model, x: float) -> list[tuple[Compartment, Array]]:
    """The compartments that the cut meets, each with its edge as segments, with y to starboard."""
    cutter = PlateCutter(model, x, Remarks())  # its remarks are about plating
    found = []
    for compartment in model.compartments:
        lines = [line * (-1, 1) for face in compartment.faces for line in cutter.cut(face)]
        if lines:
            segments = [np.stack([line[:-1], line[1:]], axis=1) for line in lines]
            found.append((compartment, np.concatenate(segments)))
    return found


def _samples(region: Region) -> tuple[Array, Array]:
    """Points spread over a region, and the share of its area that each stands for."""
    heights = [z for _, z in region.outline]
    points, widths = [], []
    for z in min(heights) + _SAMPLES * np.ptp(heights):
        ys = sorted(y for ring in (region.outline, *region.holes) for y in crossings_at(ring, z))
        for left, right in zip(ys[::2], ys[1::2], strict=True):
            points += [(y, z) for y in left + _SAMPLES * (right - left)]
            widths += [right - left] * len(_SAMPLES)
    return np.reshape(points, (-1, 2)), np.array(widths) / (sum(widths) or 1.0)


def _inside(outline: Array, points: Array) -> Mask:
    """Looking all four ways, so that an outline with a face missing claims nothing beyond itself."""
    ways = (np.eye(2), -np.eye(2), np.eye(2)[::-1], -np.eye(2)[::-1])
    inside = ((points > outline.min(axis=(0, 1))) & (points < outline.max(axis=(0, 1)))).all(axis=1)
    for way in ways:
        inside[inside] = encloses(outline @ way, points[inside] @ way)
    return inside


def with_compartments(section: Section, model: Model, x: float, half: int, remarks: Remarks) -> Section:
    """Split at its spaces. A space is named if compartments of one kind fill it, and no other lies in it.

    `half` is the sign of y on the side that the model holds, if the section is mirrored, and else 0.
    """
    outlines = _outlines(model, x)
    names: dict[Region, Space] = {}
    used = set()
    for region in regions_of(section.arrangement).regions if outlines else ():
        points, shares = _samples(region)
        if half:
            points[:, 0] = half * abs(points[:, 0])
        filled: dict[Space, float] = defaultdict(float)
        met = []
        for compartment, outline in outlines:
            if (share := shares[_inside(outline, points)].sum()) > 0:
                filled[_space_of(compartment, model)] += share
                met.append(compartment)
        kinds = [kind for kind, share in filled.items() if share > min(TOUCHED, TOUCHED_AREA / region.area)]
        if len(kinds) == 1 and kinds[0] and filled[kinds[0]] >= FILLED:
            own = [each.name for each in met if _space_of(each, model) == kinds[0]]
            names[region] = kinds[0]
            used.update(own)
            remarks.add(UNDERSTOOD, f"Compartments taken as {kinds[0]}.", *own)
    for compartment, _ in outlines:
        if not _space_of(compartment, model):
            remarks.add(WARNING, "Compartments whose content the file leaves open.", compartment.name)
        elif compartment.name not in used:
            text = "Compartments that name no space, since they or the plating round them do not close."
            remarks.add(WARNING, text, compartment.name)
    return split_at_spaces(section, names)


def cargo_tanks(model: Model, x: float) -> dict[str, float]:
    """The fields of a `Ship` that follow from the cargo oil tanks at x."""
    tanks = []
    for compartment in model.compartments:
        if compartment.faces and _space_of(compartment, model) is Space.CARGO_OIL:
            points = np.concatenate([face.contour for face in compartment.faces]).reshape(-1, 3)
            (aft, right, _), (fore, left, _) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
            if aft <= x < fore:
                tanks.append((right, left, round(fore - aft, 3), compartment.volume or 0.0))
    # With any other arrangement, or only one side's tanks, the verdict asks the user.
    if len(tanks) not in (2, 3):
        return {}
    rights, lefts, lengths, volumes = np.array(sorted(tanks)).T
    is_symmetric = abs(rights + lefts[::-1]).max() < ABREAST
    if not is_symmetric or abs(rights[1:] - lefts[:-1]).max() >= ABREAST:
        return {}
    length = {"cargo_tank_length": float(lengths.max())}
    if len(tanks) == 2:  # a length alone stands for two tanks abreast
        return length
    return length | {"three_tanks_volume": round(float(volumes.sum()), 1)} if volumes.all() else {}
