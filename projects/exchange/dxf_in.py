"""Lines and arcs from a DXF drawing, with their scantlings if Midship wrote it."""

import io
import json
import logging
import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, NamedTuple

from engine.errors import InputError, require
from engine.section.editing import with_ends
from engine.section.geometry import Point
from engine.section.strakes import MAX_STRAKES, SHORTEST_STRAKE, Strake
from projects.files import MEGABYTE, FilePath, read_bytes
from projects.inputs.fields import Context
from projects.inputs.strakes import STRAKES
from projects.units import LENGTH

APPLICATION = "MIDSHIP"
MAX_FILE_SIZE = 20 * MEGABYTE
MAX_ENTITIES = 50_000
MAX_NESTING = 20
UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
# What Midship draws for the eye alone.
DRAWN_ONLY = ("MIDSHIP-MIRROR", "MIDSHIP-PROFILES", "MIDSHIP-LABELS", "MIDSHIP-AXES")


class Curve(NamedTuple):
    """A line or an arc of at most half a turn, in drawing units."""

    layer: str
    start: Point
    end: Point
    radius: float = 0.0
    strake: Strake | None = None


@dataclass(frozen=True)
class DxfDrawing:
    """`unit` is empty where the file does not state one."""

    curves: tuple[Curve, ...]
    unit: str
    hidden_layers: frozenset[str]
    notes: tuple[str, ...]

    @property
    def layers(self) -> Counter[str]:
        return Counter(curve.layer for curve in self.curves)

    @property
    def usual_layers(self) -> tuple[str, ...]:
        return tuple(layer for layer in self.layers if layer not in self.hidden_layers) or tuple(self.layers)

    def bounds(self, layers: Iterable[str]) -> tuple[float, float, float, float]:
        chosen = set(layers)
        points = [
            point for curve in self.curves if curve.layer in chosen for point in (curve.start, curve.end)
        ] or [(0.0, 0.0)]
        across, up = zip(*points, strict=True)
        return min(across), min(up), max(across), max(up)

    def strakes(
        self, layers: Iterable[str], unit: str, origin: Point, scantlings: Strake
    ) -> tuple[Strake, ...]:
        """Curves that bring no scantlings take those of the given strake. `origin` is in drawing units."""
        size, chosen = LENGTH.size(unit), {layer.casefold() for layer in layers}
        curves = [
            c
            for c in self.curves
            if c.layer.casefold() in chosen and math.dist(c.start, c.end) * size >= SHORTEST_STRAKE
        ]
        require(curves, "The chosen layers hold no lines or arcs.")
        require(
            len(curves) <= MAX_STRAKES,
            f"The chosen layers hold {len(curves):,} lines; the limit is {MAX_STRAKES:,}.",
        )
        strakes = []
        for number, curve in enumerate(curves, 1):
            start, end = (
                (round((x - origin[0]) * size, 9) + 0.0, round((y - origin[1]) * size, 9) + 0.0)
                for x, y in curve[1:3]
            )
            try:
                strake = curve.strake or replace(scantlings, name=f"{curve.layer} {number}")
                strakes.append(_placed(strake, start, end, round(curve.radius * size, 9)))
            except InputError as error:
                raise InputError(
                    f"Line {number} on layer '{curve.layer[:40]}': {error} Check the unit and the origin."
                ) from None
        return tuple(strakes)


def _placed(strake: Strake, start: Point, end: Point, radius: float) -> Strake:
    if radius * strake.radius < 0:
        start, end, radius = end, start, -radius  # a DXF arc always runs anticlockwise
    if max(math.dist(start, strake.start), math.dist(end, strake.end), abs(radius - strake.radius)) < 1e-7:
        return strake
    return with_ends(strake, start, end, radius=radius)


def read_drawing(path: FilePath) -> DxfDrawing:
    from ezdxf import recover
    from ezdxf.document import Drawing
    from ezdxf.lldxf.tagger import binary_tags_loader

    content, skipped = read_bytes(path, MAX_FILE_SIZE), Counter[str]()
    require(not content.startswith(b"AC10"), "This is a DWG file. Save it as DXF.")
    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    try:
        is_binary = content.startswith(b"AutoCAD Binary DXF")
        require(
            is_binary or content.rstrip(b"\x1a\0 \t\r\n").endswith(b"EOF"),
            "This is not a DXF file, or it is cut short.",
        )
        document = (
            Drawing.load(binary_tags_loader(content)) if is_binary else recover.read(io.BytesIO(content))[0]
        )
        _expanded_count(document.modelspace(), {}, 0)
        curves = tuple(_curves(document.modelspace(), "0", skipped))
        hidden = frozenset(layer.dxf.name for layer in document.layers if layer.is_off() or layer.is_frozen())
        unit = UNITS.get(document.header.get("$INSUNITS", 0), "")
    except InputError:
        raise
    except Exception as error:  # ezdxf lets many kinds of error through from a damaged file
        raise InputError(f"The DXF file is damaged ({type(error).__name__}).") from None
    require(curves, "The drawing holds no lines, arcs or polylines.")
    require(
        all(math.isfinite(sum((*c.start, *c.end, c.radius))) for c in curves),
        "The drawing holds a coordinate that is no number.",
    )
    notes = (
        ["Not read: " + ", ".join(f"{count} {kind}" for kind, count in skipped.items()) + "."]
        if skipped
        else []
    )
    return DxfDrawing(curves, unit, hidden, tuple(notes))


def _expanded_count(entities: Iterable[Any], known: dict[str, int], depth: int) -> int:
    """Counted before blocks are expanded, since a few lines of DXF can nest into millions."""
    require(depth <= MAX_NESTING, f"Blocks are nested more than {MAX_NESTING} deep, or contain themselves.")
    total = 0
    for entity in entities:
        if entity.dxftype() == "INSERT":
            if entity.dxf.name not in known:
                known[entity.dxf.name] = _expanded_count(entity.block() or (), known, depth + 1)
            total += max(1, entity.dxf.row_count * entity.dxf.column_count) * (1 + known[entity.dxf.name])
        elif entity.dxf.get("layer", "0") not in DRAWN_ONLY:
            total += len(entity) if entity.dxftype() in ("LWPOLYLINE", "POLYLINE") else 1
        require(
            total <= MAX_ENTITIES, f"The drawing expands to more than the limit of {MAX_ENTITIES:,} entities."
        )
    return total


def _curves(entities: Iterable[Any], outer_layer: str, skipped: Counter[str]) -> Iterator[Curve]:
    for entity in entities:
        kind, layer = entity.dxftype(), entity.dxf.get("layer", "0")
        layer = outer_layer if layer == "0" else layer
        if layer in DRAWN_ONLY:
            continue
        if kind == "INSERT":
            for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
                yield from _curves(copy.virtual_entities(), layer, skipped)
        elif kind == "LWPOLYLINE" or (
            kind == "POLYLINE" and (entity.is_2d_polyline or entity.is_3d_polyline)
        ):
            yield from _curves(entity.virtual_entities(), layer, skipped)
        elif kind == "LINE":
            yield Curve(layer, _flat(entity.dxf.start), _flat(entity.dxf.end), 0.0, _scantlings(entity))
        elif kind in ("ARC", "CIRCLE"):
            yield from _arcs(entity, layer)
        else:
            skipped[kind.lower()] += 1


def _flat(point: Any) -> Point:
    return float(point[0]), float(point[1])


def _arcs(entity: Any, layer: str) -> Iterator[Curve]:
    first, last = (
        (entity.dxf.start_angle, entity.dxf.end_angle) if entity.dxftype() == "ARC" else (0.0, 360.0)
    )
    sweep = (last - first) % 360 or 360
    count = 1 if sweep <= 180 + 1e-6 else 4
    # A mirrored arc keeps its angles and turns its plane over instead.
    radius = math.copysign(entity.dxf.radius, entity.dxf.extrusion[2])
    points = map(_flat, entity.vertices([first + sweep * i / count for i in range(count + 1)]))
    for start, end in pairwise(points):
        yield Curve(layer, start, end, radius, _scantlings(entity) if count == 1 else None)


def _scantlings(entity: Any) -> Strake | None:
    if not entity.has_xdata(APPLICATION):
        return None
    cells = json.loads(bytes.fromhex("".join(tag.value for tag in entity.get_xdata(APPLICATION))))
    return STRAKES.build(
        **{
            field.key: field.parse(cells.get(field.label, ""), Context(decimal_mark="."))
            for field in STRAKES.fields
        }
    )
