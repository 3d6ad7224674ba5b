"""A section from a DXF drawing, with its scantlings if Midship wrote it."""

import io
import logging
import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from engine.errors import InputError, require
from engine.section.editing.naming import split_at_spaces
from engine.section.editing.strakes import part_of_strake, with_ends
from engine.section.geometry.fitting import FIT_TOLERANCE, fit_lines
from engine.section.geometry.lines import Bounds, Line, Point
from engine.section.geometry.topology import connect, extent
from engine.section.plausibility import doubts, holds_half, size_doubt
from engine.section.problems import geometry_faults
from engine.section.strakes import MAX_COORDINATE, MAX_STRAKES, SHORTEST_STRAKE, Section, Strake
from engine.units import MM
from projects.exchange.dxf.entities import Hidden, ModelSpace, counted, listed
from projects.exchange.dxf.limits import is_binary, require_within_limits, with_texts_joined
from projects.exchange.dxf.mirrors import as_placed, has_doubtful_side, side_notes, without_drawn_images
from projects.exchange.dxf.plane import Plane, bounds_in, exact_lines, plane_of
from projects.exchange.dxf.shapes import SAMPLING, Shape
from projects.files import MEGABYTE, FilePath, read_bytes
from projects.units import LENGTH

if TYPE_CHECKING:
    from ezdxf.document import Drawing

MAX_FILE_SIZE = 20 * MEGABYTE
UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
_UNIT_NAMES = {"in": "inches", "ft": "feet", "mm": "millimetres", "cm": "centimetres", "m": "metres"}
_AXIS_LAYERS = re.compile(r"(cent(er|re)|water|base)[ _-]?line|(?<![a-z])(ax[ie]s|[bcw]l)$")
_FAULTS = {
    "overlap": "Lines that lie on one another count twice",
    "loose": "Lines that are not joined to the rest, as a frame or a detail would be, count as plating",
}
SMALLEST_FULL_SIZE = 4.0  # m; the tolerance of fitting shrinks with a smaller section


class DrawnStrakes(NamedTuple):
    """`understood` says how it was read, `notes` what was left out or assumed, `warnings` what is odd."""

    strakes: tuple[Strake, ...]
    understood: str
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class DxfDrawing:
    """`unit` is empty where the file does not state one."""

    shapes: tuple[Shape, ...]
    unit: str
    hidden_layers: Mapping[str, Hidden]
    notes: tuple[str, ...]

    @cached_property
    def layers(self) -> Counter[str]:
        return Counter(shape.layer for shape in self.shapes)

    @property
    def usual_layers(self) -> tuple[str, ...]:
        """Those that CAD shows and plots in full lines."""
        return tuple(layer for layer in self.layers if layer not in self.hidden_layers)

    @property
    def lacks_scantlings(self) -> bool:
        """Whether some line may need them from the user."""
        if not all(shape.strake for shape in self.shapes):
            return True
        try:
            self.read(self.layers, self.unit or "mm", (0.0, 0.0), None)
        except InputError:
            return True
        return False

    @property
    def _reasons(self) -> str:
        return ", or ".join(sorted({why for name, why in self.hidden_layers.items() if name in self.layers}))

    def on_layers(self, layers: Iterable[str]) -> list[Shape]:
        chosen = {layer.casefold() for layer in layers}
        shapes = [shape for shape in self.shapes if shape.layer.casefold() in chosen]
        require(
            shapes or self.usual_layers,
            f"All lines lie on layers that are {self._reasons}: {listed(self.layers)}. Choose those to read.",
        )
        require(shapes, "The chosen layers hold no lines or arcs.")
        return shapes

    def bounds(self, layers: Iterable[str]) -> Bounds:
        """In drawing units, across and up."""
        shapes = self.on_layers(layers)
        return bounds_in(plane_of(shapes), shapes)

    def read(
        self, layers: Iterable[str], unit: str, origin: Point, scantlings: Strake | None
    ) -> DrawnStrakes:
        """Lines that bring no scantlings take those of the given strake. `origin` is in drawing units."""
        shapes, size = self.on_layers(layers), LENGTH.size(unit)
        plane = plane_of(shapes)
        left, bottom, right, top = bounds_in(plane, shapes)
        breadth, depth = (right - left) * size, (top - bottom) * size
        reach = max(breadth, depth)
        require(SHORTEST_STRAKE <= reach <= 2 * MAX_COORDINATE, size_doubt(breadth, depth, unit))
        # Nor can it be finer than the curves were sampled.
        tolerance = max(FIT_TOLERANCE * min(1.0, reach / SMALLEST_FULL_SIZE), 2 * SAMPLING * reach)
        flat = (_flattened(shape, plane, origin, size) for shape in shapes)
        pieces = _pieces(flat, tolerance)
        advice = size_doubt(breadth, depth, unit) or "Check the unit and the origin."
        strakes = tuple(_strake(piece, number, scantlings, advice) for number, piece in enumerate(pieces, 1))
        strakes = without_drawn_images(strakes)
        chosen = {shape.layer for shape in shapes}
        warnings = tuple(_fault_warnings(strakes))
        if not all(piece.strake for piece in pieces):
            warnings += tuple(_axis_warnings(strakes, chosen))
        own = {piece.strake.name for piece in pieces if piece.strake}
        as_written = {row for row, strake in enumerate(strakes) if strake.name in own}
        if len(as_written) < len(strakes):
            strakes = split_at_spaces(Section(strakes=strakes), keep_whole=as_written).strakes
        turned = [piece.strake.name for piece in pieces if piece.strake and piece.has_doubtful_side]
        edits = *side_notes(turned), *_stretch_notes(pieces)
        understood = _understood(strakes, chosen, unit, plane)
        if fitted := sum(piece.is_fitted for piece in pieces):
            understood += (
                f" Splines and other curves became {counted(fitted, 'strake')}, "
                f"within {tolerance / MM:.2g} mm."
            )
        if unchosen := set(self.usual_layers) - chosen:
            understood += f" Not chosen: {listed(unchosen)}."
        return DrawnStrakes(
            strakes=strakes,
            understood=understood,
            notes=tuple(filter(None, (plane.warning, *self.notes, *self._hidden_notes(chosen), *edits))),
            warnings=(doubts(Section(strakes=strakes), unit) or _half_warnings(strakes)) + warnings,
        )

    def _hidden_notes(self, chosen: set[str]) -> Iterator[str]:
        for why in Hidden:
            hidden = {layer for layer in self.layers if self.hidden_layers.get(layer) is why} - chosen
            lines = counted(sum(self.layers[layer] for layer in hidden), "line")
            if hidden and why is Hidden.BROKEN:
                yield f"Left out: {lines} in dashes or dots. If that is plating, choose {listed(hidden)} too."
            elif hidden:
                yield f"Left out, as in CAD: {lines} on layers that are {why} ({listed(hidden)})."


def _axis_warnings(strakes: tuple[Strake, ...], layers: set[str]) -> Iterator[str]:
    """A centre line or waterline that is drawn in full gives itself away by its layer or its free ends."""
    if named := [layer for layer in layers if _AXIS_LAYERS.search(layer.casefold())]:
        yield f"The lines on {listed(named)} count as plating. If they are axes, leave that layer out."
    drawn = connect([replace(strake, mirror=False) for strake in strakes])
    left, bottom, right, top = drawn.bounds
    axes = []
    for row, free_ends in Counter(row for row, _ in drawn.free_ends).items():
        strake = strakes[row]
        is_tall = abs(strake.z2 - strake.z1) > (top - bottom) / 2
        is_wide = abs(strake.y2 - strake.y1) > (right - left) / 2
        is_central = max(abs(strake.y1), abs(strake.y2)) <= drawn.tolerance
        if (is_tall and is_central) or (free_ends == 2 and (is_tall or is_wide)):
            axes.append(strake.name)
    if axes:
        yield (
            f"A long line that ends in the open counts as plating: {listed(axes)}. "
            "If it is a centre line, base line or waterline, delete it."
        )


def _fault_warnings(strakes: tuple[Strake, ...]) -> Iterator[str]:
    faults = geometry_faults(Section(strakes=strakes).arrangement)
    for kind, text in _FAULTS.items():
        if names := {strakes[row].name for fault in faults if fault.kind == kind for row in fault.strakes}:
            yield f"{text}: {listed(names)}."


def _half_warnings(strakes: tuple[Strake, ...]) -> tuple[str, ...]:
    if not holds_half(strakes):
        return ()
    return ("The section lies to one side of the centreline. Mirror it if it is a half, or move the origin.",)


class _Piece(NamedTuple):
    line: Line
    layer: str
    strake: Strake | None
    is_fitted: bool
    has_doubtful_side: bool


def _flattened(shape: Shape, plane: Plane, origin: Point, size: float) -> Shape:
    axes = None if shape.axes is None else plane.project(shape.axes)
    return replace(shape, points=(plane.project(shape.points) - origin) * size, axes=axes)


def _pieces(shapes: Iterable[Shape], tolerance: float) -> list[_Piece]:
    pieces = []
    for shape in shapes:
        exact = exact_lines(shape)
        lines = exact or fit_lines(shape.samples(), tolerance)
        strake, is_doubtful = None, False
        if shape.strake and shape.axes is not None and len(lines) == 1:
            strake = as_placed(shape.strake, lines[0], shape.axes)
            is_doubtful = has_doubtful_side(strake, lines[0], shape.axes)
            strake = _trimmed(strake, lines[0])
        for line in lines:
            if math.dist(line.start, line.end) >= SHORTEST_STRAKE:
                pieces.append(
                    _Piece(line, shape.layer, strake, is_fitted=not exact, has_doubtful_side=is_doubtful)
                )
        require(
            len(pieces) <= MAX_STRAKES,
            f"The chosen layers hold more lines than the limit of {MAX_STRAKES:,}. Choose fewer.",
        )
    require(pieces, "The chosen layers hold no lines or arcs. Check the unit.")
    return pieces


def _trimmed(strake: Strake, line: Line) -> Strake:
    """CAD gives each part of a broken or trimmed plate the data of the whole."""
    ends = (line.end, line.start) if line.radius * strake.radius < 0 else (line.start, line.end)
    (start, first_gap), (stop, second_gap) = map(strake.line.nearest, ends)
    is_part = max(first_gap, second_gap) < MM and SHORTEST_STRAKE < stop - start < strake.line.length - MM
    return part_of_strake(strake, start, stop) if is_part else strake


def _stretch_notes(pieces: list[_Piece]) -> Iterator[str]:
    names = {
        strake.name
        for line, _, strake, *_ in pieces
        if strake and (strake.stiffeners or strake.openings) and abs(line.length - strake.line.length) > MM
    }
    if names:
        yield (
            f"Plates whose width was changed in CAD: {listed(names)}. "
            "Their longitudinals and openings have moved in proportion: check their number and spacing."
        )


def _strake(piece: _Piece, number: int, scantlings: Strake | None, advice: str) -> Strake:
    start, end = ((round(y, 9) + 0.0, round(z, 9) + 0.0) for y, z in (piece.line.start, piece.line.end))
    radius = round(piece.line.radius, 9)
    if piece.strake:
        strake = piece.strake
    elif scantlings:
        strake = replace(scantlings, name=f"{piece.layer} {number}")
    else:
        raise InputError(
            "Some of its lines have no scantlings. Import it in the window, or use midship convert."
        )
    if radius * strake.radius < 0:
        start, end, radius = end, start, -radius  # a DXF arc always runs anticlockwise
    if max(math.dist(start, strake.start), math.dist(end, strake.end), abs(radius - strake.radius)) < 1e-7:
        return strake
    try:
        return with_ends(strake, start, end, radius=radius)
    except InputError as error:
        raise InputError(f"Line {number} on layer '{piece.layer[:40]}': {error} {advice}") from None


def _understood(strakes: tuple[Strake, ...], layers: set[str], unit: str, plane: Plane) -> str:
    y_min, z_min, y_max, z_max = extent(strakes)
    return (
        f"Read {counted(len(strakes), 'strake')} from {'layer' if len(layers) == 1 else 'layers'} "
        f"{listed(layers)}, in {_UNIT_NAMES[unit]}, {plane.words}. "
        f"The section is {y_max - y_min:.4g} m wide and {z_max - z_min:.4g} m deep."
    )


def read_drawing(path: FilePath) -> DxfDrawing:
    content = read_bytes(path, MAX_FILE_SIZE)
    require(not content.startswith(b"AC10"), "This is a DWG file. Save it as DXF.")
    require(
        is_binary(content) or content.rstrip(b"\x1a\0 \t\r\n").endswith(b"EOF"),
        "This is not a DXF file, or it is cut short.",
    )
    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    try:
        content = with_texts_joined(content)
        require_within_limits(content)
        document, damaged = _load(content)
        with np.errstate(all="ignore"):  # a coordinate that is no number is refused below
            model = ModelSpace(document)
        unit = UNITS.get(document.header.get("$INSUNITS", 0), "")
    except InputError:
        raise
    except Exception as error:  # ezdxf lets many kinds of error through from a damaged file
        raise InputError(f"The DXF file is damaged ({type(error).__name__}).") from None
    notes = list(model.notes())
    if damaged:
        notes.append(f"Not read: {counted(damaged, 'entity', 'entities')} with damage or a missing block.")
    require(model.shapes, " ".join(("The drawing's model space holds no lines, arcs or curves.", *notes)))
    numbers = np.concatenate([shape.points for shape in model.shapes])
    angles = [shape.angles for shape in model.shapes if shape.angles]
    require(
        (np.abs(numbers) < 1e15).all() and np.isfinite(angles).all(),
        "The drawing holds a coordinate that is no number.",
    )
    return DxfDrawing(model.shapes, unit, model.hidden_layers, tuple(notes))


def _load(content: bytes) -> tuple["Drawing", int]:
    """The document, and how many drawn entities ezdxf dropped in repairing it."""
    from ezdxf import recover
    from ezdxf.audit import AuditError
    from ezdxf.document import Drawing
    from ezdxf.lldxf.tagger import binary_tags_loader

    if is_binary(content):
        document = Drawing.load(binary_tags_loader(content))
        auditor = document.audit()
    else:
        document, auditor = recover.read(io.BytesIO(content))
    for fix in auditor.fixes:  # the name of an undefined line type still tells a centre line
        if fix.code == AuditError.UNDEFINED_LINETYPE and fix.entity is not None and fix.data:
            fix.entity.dxf.linetype = fix.data
    fatal = ("UNDEFINED_BLOCK", "INVALID_SPLINE", "INVALID_MAJOR_AXIS", "REMOVED_INVALID_GRAPHIC_ENTITY")
    codes = {code for code in AuditError if code.name.startswith(fatal)}
    return document, sum(fix.code in codes for fix in auditor.fixes)
