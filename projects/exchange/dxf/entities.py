"""What CAD shows of a drawing's model space, through its blocks, and a count of what is left out."""

import json
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from enum import StrEnum
from typing import TYPE_CHECKING, Any

import numpy as np

from engine.errors import require
from engine.section.strakes import Strake
from engine.units import Array
from projects.exchange.dxf.limits import DRAWN_ONLY, MAX_NESTING, MAX_POINTS, TOO_DEEP
from projects.exchange.dxf.shapes import Clip, Shape, shapes_of
from projects.inputs.fields import Context
from projects.inputs.strakes import STRAKES

if TYPE_CHECKING:
    from ezdxf.document import Drawing
    from ezdxf.entities import DXFGraphic, Insert

APPLICATION = "MIDSHIP"
TEXT_CODE, DIRECTION_CODE = 1000, 1013  # of extended data. CAD turns and mirrors a direction with its entity
AXES_AS_WRITTEN = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0))
DASH_CODE = 49  # of a line type: the length of a dash, or of a gap if negative
# For line types that the file names, but does not define.
_BROKEN_NAMES = re.compile(r"cent|dash|dot|hidden|phantom|divide|border|acad_iso(?!01)")


class Hidden(StrEnum):
    """Why a layer is read only if the user chooses it."""

    NOT_SHOWN = "frozen or off"
    NOT_PLOTTED = "not plotted"
    BROKEN = "dashed or dash-dot"


class ModelSpace:
    """`shapes` include those on `hidden_layers`, so that the user can still choose them."""

    def __init__(self, document: "Drawing") -> None:
        layers = {layer.dxf.name: layer for layer in document.layers}
        self.hidden_layers = {name: Hidden.NOT_PLOTTED for name, it in layers.items() if not it.dxf.plot}
        self._frozen_layers = {name for name, it in layers.items() if it.is_frozen() or not it.dxf.plot}
        self.hidden_layers |= {
            name: Hidden.NOT_SHOWN for name, it in layers.items() if it.is_off() or it.is_frozen()
        }
        self._layer_lines = {name: layer.dxf.linetype for name, layer in layers.items()}
        self._has_gaps = {
            line.dxf.name.casefold(): any(dash < 0 for dash in dashes)
            for line in document.linetypes
            if (dashes := [tag.value for tag in line.pattern_tags.tags if tag.code == DASH_CODE])
        }
        self._layer_names = {name.casefold(): name for name in layers}
        self._other_kinds = Counter[str]()
        self._references: set[str] = set()
        self._clips_in_depth: set[str] = set()
        self._invisible = self._clipped = self._points = 0
        self.shapes = self._broken_apart(list(self._walk(document.modelspace(), "0", "", False, 0)))

    def _broken_apart(self, shapes: list[Shape]) -> tuple[Shape, ...]:
        """Plating in section is drawn in full lines. Others are centre lines, or show what lies beyond.

        They count as a layer of their own.
        """
        with_full_lines = {shape.layer for shape in shapes if not shape.is_broken}
        apart = {
            layer: f"{layer} dashed" if layer in with_full_lines else layer
            for layer in {shape.layer for shape in shapes if shape.is_broken}
        }
        for layer, name in apart.items():
            self.hidden_layers[name] = self.hidden_layers.get(layer, Hidden.BROKEN)
        return tuple(replace(each, layer=apart[each.layer]) if each.is_broken else each for each in shapes)

    def _is_broken(self, entity: "DXFGraphic", layer: str, by_block: bool) -> bool:
        name = entity.dxf.get("linetype", "bylayer") if entity.dxf.is_supported("linetype") else "bylayer"
        if name.casefold() == "byblock":
            return by_block
        if name.casefold() == "bylayer":
            name = self._layer_lines.get(layer, "")
        return self._has_gaps.get(name.casefold(), bool(_BROKEN_NAMES.match(name.casefold())))

    def notes(self) -> Iterator[str]:
        if self._other_kinds:
            yield "Not read: " + ", ".join(f"{n} {kind}" for kind, n in self._other_kinds.items()) + "."
        if self._invisible:
            yield f"Left out, as in CAD: {counted(self._invisible, 'entity', 'entities')} marked invisible."
        if self._clipped:
            lines = counted(self._clipped, "line")
            yield f"Cut or left out, as in CAD: {lines} that a block's clipping hides."
        if self._clips_in_depth:
            yield (
                f"The clipping of {listed(self._clips_in_depth)} is not applied in depth or out of the "
                "block's plane. More may be read than CAD shows."
            )
        if self._references:
            yield (
                f"External references are not read: {listed(self._references)}. "
                "If they hold plating, bind them in CAD (XREF, Bind) and save again."
            )

    def _walk(
        self, entities: Iterable["DXFGraphic"], outer_layer: str, frozen_by: str, in_broken: bool, depth: int
    ) -> Iterator[Shape]:
        """In a block, layer 0 stands for the layer of the reference. A frozen reference hides all its
        block, which then counts to its layer; one that is switched off hides only what inherits its layer.
        """
        from ezdxf.entities import Insert

        require(depth <= MAX_NESTING, TOO_DEEP)
        for entity in entities:
            name = entity.dxf.get("layer", "0") if entity.dxf.is_supported("layer") else "0"
            layer = outer_layer if name == "0" else self._layer_names.setdefault(name.casefold(), name)
            if layer.upper() in DRAWN_ONLY or entity.dxftype() == "ATTDEF":
                continue
            is_broken = self._is_broken(entity, layer, in_broken)
            if entity.dxf.is_supported("invisible") and entity.dxf.invisible:
                self._invisible += 1
            elif isinstance(entity, Insert):
                frozen = frozen_by or (layer if layer in self._frozen_layers else "")
                yield from self._placed(entity, layer, frozen, is_broken, depth + 1)
            else:
                yield from self._drawn(entity, frozen_by or layer, is_broken)

    def _drawn(self, entity: "DXFGraphic", layer: str, is_broken: bool) -> Iterator[Shape]:
        shapes = shapes_of(entity)
        if shapes is None and layer not in self.hidden_layers:
            self._other_kinds[entity.dxftype().lower()] += 1
        for shape in shapes or ():
            self._count_points(shape)
            strake = _scantlings(entity)
            axes = _axes(entity) if strake else None
            yield replace(shape, layer=layer, strake=strake, axes=axes, is_broken=is_broken and not strake)

    def _placed(
        self, insert: "Insert", layer: str, frozen_by: str, is_broken: bool, depth: int
    ) -> Iterator[Shape]:
        block = insert.block()
        assert block is not None and block.block  # the audit has removed references to undefined blocks
        if (block.block.is_xref or block.block.is_xref_overlay) and not frozen_by:
            self._references.add(block.block.dxf.get("xref_path") or block.name)
        shapes = list(self._walk(block, layer, frozen_by, is_broken, depth))
        if clip := self._clip(insert):
            shapes = [part for shape in shapes for part in self._shown(shape, clip)]
        for copy in insert.multi_insert() if insert.mcount > 1 else [insert]:
            matrix = np.array(list(copy.matrix44().rows()))
            for shape in shapes:
                self._count_points(shape)
                yield shape.moved(matrix)

    def _shown(self, shape: Shape, clip: Clip) -> list[Shape]:
        parts = clip.shown(shape)
        if parts != [shape]:
            self._clipped += 1
        return parts

    def _clip(self, insert: "Insert") -> Clip | None:
        from ezdxf.math import Z_AXIS, BoundingBox2d, Vec2
        from ezdxf.xclip import XClip

        clipping = XClip(insert)
        boundary = clipping.get_spatial_filter()
        if boundary is None or not clipping.is_clipping_enabled:
            return None
        to_block = boundary.inverse_insert_matrix
        is_level = to_block.transform_direction(Z_AXIS).is_parallel(Z_AXIS)
        if not is_level or boundary.dxf.has_front_clipping_plane or boundary.dxf.has_back_clipping_plane:
            self._clips_in_depth.add(insert.dxf.name)
        if not is_level:
            return None
        corners = clipping.get_block_clipping_path().inner_polygon()
        if len(boundary.boundary_vertices) == 2 and not clipping.is_inverted_clip:
            # A rectangle is upright as it was drawn, which need not be upright in a turned block.
            rectangle = BoundingBox2d(boundary.boundary_vertices).rect_vertices()
            corners = Vec2.list(to_block.transform_vertices(rectangle))
        elif len(corners) == 2:
            corners = BoundingBox2d(corners).rect_vertices()
        return Clip(corners, clipping.is_inverted_clip)

    def _count_points(self, shape: Shape) -> None:
        self._points += len(shape.points)
        require(
            self._points <= MAX_POINTS,
            "The drawing holds too many splines to read. Save the section alone in a new drawing.",
        )


def counted(count: int, one: str, several: str = "") -> str:
    return f"1 {one}" if count == 1 else f"{count:,} {several or one + 's'}"


def listed(names: Iterable[str], most: int = 5) -> str:
    ordered = sorted(names)
    more = f" and {len(ordered) - most} more" if len(ordered) > most else ""
    return ", ".join(f"'{name[:60]}'" for name in ordered[:most]) + more


def _extended(entity: "DXFGraphic", code: int) -> list[Any]:
    return [tag.value for tag in entity.get_xdata(APPLICATION) if tag.code == code]


def _axes(entity: "DXFGraphic") -> Array:
    directions = [tuple(direction) for direction in _extended(entity, DIRECTION_CODE)]
    return np.array(directions if len(directions) == 2 else AXES_AS_WRITTEN)


def _scantlings(entity: "DXFGraphic") -> Strake | None:
    if entity.dxftype() not in ("LINE", "ARC") or not entity.has_xdata(APPLICATION):
        return None
    cells = json.loads(bytes.fromhex("".join(_extended(entity, TEXT_CODE))))
    return STRAKES.build(
        **{
            field.key: field.parse(cells.get(field.label, ""), Context(decimal_mark="."))
            for field in STRAKES.fields
        }
    )
