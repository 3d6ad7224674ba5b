"""A section from a model, at one x."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from engine.errors import InputError, require
from engine.section.geometry.fitting import fit_lines
from engine.section.materials import Material, steel
from engine.section.plausibility import holds_half
from engine.section.strakes import MAX_STIFFENERS, MAX_STRAKES, Section, Strake
from engine.units import MM, Array
from projects.exchange.ocx.compartments import with_compartments
from projects.exchange.ocx.halves import mirrored, side_held, symmetry_warning
from projects.exchange.ocx.longitudinals import BarPlacer
from projects.exchange.ocx.model import Model, Panel, Plate, Reference, look_up
from projects.exchange.ocx.pieces import Piece
from projects.exchange.ocx.plating import PlateCutter
from projects.exchange.ocx.polylines import corners_of
from projects.exchange.ocx.remarks import ASSUMED, LEFT_OUT, UNDERSTOOD, WARNING, Remark, Remarks
from projects.exchange.ocx.spans import framings

BUTT = 1 * MM
NARROWEST = 1 * MM
NEAR = 2.5  # metres: half a long bay


@dataclass(frozen=True)
class Cut:
    """`plates` and `bars` count the model's parts that were taken. `position` is x/L, if that is known.

    `questions` says which steels are unknown. Without a replacement for them, the section is only for show.
    `is_half` says that the model holds one side of the ship here, whether or not that was mirrored.
    """

    x: float
    section: Section
    position: float | None
    plates: int
    bars: int
    remarks: tuple[Remark, ...]
    questions: tuple[str, ...]
    is_half: bool


class _Steels:
    """Gives each part its material, and `replacement` where the file's is missing or absurd."""

    def __init__(self, model: Model, replacement: Material | None, remarks: Remarks) -> None:
        self.model, self.replacement, self.remarks = model, replacement, remarks
        self.questions: dict[str, None] = {}

    def material(self, reference: Reference, part: str) -> Material:
        found = look_up(self.model.steels, reference)
        if found and found.material:
            for text in found.remarks:
                self.remarks.add(ASSUMED, text)
            return found.material
        question = found.remarks[0] if found else "Some parts have no steel in the file."
        self.questions[question] = None
        if self.replacement:
            self.remarks.add(ASSUMED, f"{question} {self.replacement.name} is used, as given.", part)
        else:
            self.remarks.add(WARNING, question, part)
        return self.replacement or steel("A")


def _clear_of_butts(model: Model, x: float) -> float:
    """On a butt, rounding would decide whether both parts are cut or neither."""
    ends = np.concatenate([model.plate_extents, model.bar_extents])
    ends = ends[ends[:, 1] - ends[:, 0] > 10 * BUTT]
    if abs(ends - x).min(initial=np.inf) >= BUTT:
        return x
    return x + 3 * BUTT if x + 5 * BUTT < model.extent[1] else x - 3 * BUTT


def _met(extents: Array, x: float) -> list[int]:
    return np.flatnonzero((extents[:, 0] <= x) & (x < extents[:, 1])).tolist()


def _upwards(polyline: Array) -> Array:
    """From its lower end, or else from port, so that the order in the file does not matter."""
    (y1, z1), (y2, z2) = polyline[0], polyline[-1]
    is_backwards = y1 > y2 if abs(z2 - z1) < MM else z1 > z2
    return polyline[::-1] if is_backwards else polyline


def _plate_pieces(plate: Plate, cutter: PlateCutter, steels: _Steels) -> Iterator[Piece]:
    remarks, x = cutter.remarks, cutter.x
    if plate.is_across:
        if np.ptp(plate.contour[:, :, 0]) > BUTT:
            remarks.add(LEFT_OUT, "Plates that lie across the ship.", plate.name)
        return
    if plate.fault:
        remarks.add(LEFT_OUT, f"A plate cannot be used, since {plate.fault}.", plate.name)
        return
    polylines = (corners_of(_upwards(polyline * (-1, 1))) for polyline in cutter.cut(plate))
    lines = [line for polyline in polylines for line in fit_lines(polyline) if line.length >= NARROWEST]
    if not lines:
        remarks.add(LEFT_OUT, "Plates that have no width here, or whose contour is not closed.", plate.name)
        return
    material = steels.material(plate.steel, plate.name)
    holes = [hole for hole in (*plate.holes, *plate.panel.holes) if hole.may_reach(x)]
    for line in lines:
        piece = Piece(plate.name, plate.panel, line, plate.thickness, material)
        for hole in holes:
            if openings := hole.openings(line, x):
                piece.openings += openings
                remarks.add(UNDERSTOOD, "Holes that the cut meets are openings.", hole.name)
                if hole.is_edge_on(line):
                    remarks.add(WARNING, "Holes that stand edge-on to a plate. Check its opening.", hole.name)
        yield piece


def _name_holes_nearby(plates: list[Plate], x: float, remarks: Remarks) -> None:
    along = [plate for plate in plates if not plate.is_across]
    owners: list[Plate | Panel] = [*along, *dict.fromkeys(plate.panel for plate in along)]
    for hole in (hole for owner in owners for hole in owner.holes):
        if 0 < hole.distance_from(x) <= NEAR:
            text = (
                f"Holes within {NEAR:g} m that the cut misses are not deducted. A cut through them is weaker."
            )
            remarks.add(ASSUMED, text, hole.name)


def _in_order(pieces: list[Piece]) -> list[Piece]:
    """Panel by panel from the keel up, whatever the order in the file."""

    def place(piece: Piece) -> tuple[float, ...]:
        (y1, z1), (y2, z2) = piece.line.start, piece.line.end
        return tuple(round(value, 3) for value in (z1, y1, z2, y2))

    pieces = sorted(pieces, key=place)
    ranks: dict[Panel, int] = {}
    for piece in pieces:
        ranks.setdefault(piece.panel, len(ranks))
    return sorted(pieces, key=lambda piece: ranks[piece.panel])


def _strakes(
    model: Model, pieces: list[Piece], x: float, span: float | None, remarks: Remarks
) -> list[Strake]:
    strakes, totals, seen = [], Counter(piece.name for piece in pieces), Counter[str]()
    for piece, framing in zip(pieces, framings(model, pieces, x, span, remarks), strict=True):
        seen[piece.name] += 1
        name = f"{piece.name} ({seen[piece.name]})" if totals[piece.name] > 1 else piece.name
        try:
            strakes.append(piece.strake(name, framing.span, framing.kind))
        except InputError as error:
            parts = name, *(each.name for each in piece.longitudinals)
            remarks.add(LEFT_OUT, f"What makes no strake. {error}", *parts)
    return strakes


def _position(model: Model, x: float, remarks: Remarks) -> float | None:
    ship = model.particulars
    position = ship.position(x)
    if position is not None:
        text = f"The position is {position:.3f} L, with L = {ship.length:g} m from x = {ship.aft_end:.6g} m."
        remarks.add(UNDERSTOOD, text)
    elif ship.length:
        text = f"The cut lies outside the {ship.length:g} m that the file gives as the ship's length."
        remarks.add(WARNING, f"{text} The section is placed amidships.")
    else:
        remarks.add(ASSUMED, "The file has no length, so the section is placed amidships.")
    return position


def cut_model(
    model: Model,
    x: float,
    span: float | None = None,
    replacement: Material | None = None,
    *,
    mirror: bool = False,
) -> Cut:
    """Gross scantlings on moulded lines. `replacement` stands in for steels that are missing or absurd.

    With `mirror`, a cut that holds half a ship is made whole.
    """
    aft, fore = model.extent
    require(aft - BUTT <= x <= fore + BUTT, f"The model runs from x = {aft:.3f} to {fore:.3f} m.", "x")
    remarks = Remarks(model.remarks)
    plane = _clear_of_butts(model, x)
    if plane != x:
        remarks.add(UNDERSTOOD, f"Parts end at this very place, so the cut is made at x = {plane:.3f} m.")
    plates, bars = _met(model.plate_extents, plane), _met(model.bar_extents, plane)
    too_many = f"The cut meets over {MAX_STRAKES:,} pieces of plating or {MAX_STIFFENERS:,} bars."
    require(len(plates) <= MAX_STRAKES and len(bars) <= MAX_STIFFENERS, too_many)

    steels, cutter = _Steels(model, replacement, remarks), PlateCutter(model, plane, remarks)
    of_plates = [list(_plate_pieces(model.plates[index], cutter, steels)) for index in plates]
    pieces = [piece for own in of_plates for piece in own]
    causes = [str(remark) for remark in remarks.gathered() if remark.kind == LEFT_OUT]
    require(pieces, " ".join([f"No plate runs along the ship at x = {x:g} m.", *causes[:3]]), "x")
    require(len(pieces) <= MAX_STRAKES, too_many)
    placer = BarPlacer(model, plane, pieces, steels.material, remarks)
    for index in bars:
        placer.place(model.bars[index])
    pieces = [part for piece in _in_order(pieces + placer.face_bars) for part in piece.split()]
    strakes = _strakes(model, pieces, plane, span, remarks)
    require(strakes, f"No plate at x = {x:g} m makes a strake. Check the model's units.", "x")

    _name_holes_nearby([model.plates[index] for index in plates], plane, remarks)
    bar_count = sum(len(strake.stiffeners) for strake in strakes) + len(placer.face_bars)
    is_half = holds_half(strakes)
    half = side_held(strakes) if is_half and mirror else 0
    if half:
        strakes = mirrored(strakes, remarks)
    elif warning := symmetry_warning(strakes):
        remarks.add(WARNING, warning)
    remarks.add(ASSUMED, "Plates lie on their moulded lines, up to half a thickness from their mid-planes.")
    remarks.add(ASSUMED, "Scantlings are gross. The corrosion additions follow from the spaces.")
    position = _position(model, x, remarks)
    section = Section(f"{model.name} at {x:g} m", tuple(strakes), 0.5 if position is None else position)
    return Cut(
        x=x,
        section=with_compartments(section, model, plane, half, remarks),
        position=position,
        plates=sum(map(bool, of_plates)),
        bars=bar_count,
        remarks=remarks.gathered(),
        questions=tuple(steels.questions),
        is_half=is_half,
    )
