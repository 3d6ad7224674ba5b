"""The span and framing of each piece, from what lies across the ship fore and aft of the cut."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.units import MM, Array
from projects.exchange.ocx.model import Model, Panel, Supports, supports_of
from projects.exchange.ocx.pieces import Piece
from projects.exchange.ocx.polylines import encloses, feet
from projects.exchange.ocx.remarks import ASSUMED, UNDERSTOOD, WARNING, Remarks

TOUCHING = 150 * MM  # a longitudinal passes its web frame through a slot
ONE_FRAME = 100 * MM  # what lies closer together along the ship is one frame
SPANS = (10 * MM, 200.0)


class Framing(NamedTuple):
    """`between_bars` is true where the span is the spacing of frames that are bars, and no web frames."""

    span: float
    kind: str
    between_bars: bool = False


def _next_support(supports: Supports, points: Array, x: float, way: int, *, solid: bool) -> Array:
    """For each point of y and z, how far it is that way to the first support that touches it."""
    distances, ahead = np.full(len(points), np.inf), way * (supports.x - x)
    order = np.argsort(ahead)
    order = order[ahead[order] >= 0] if way < 0 else order[ahead[order] > 0]
    # Most points are settled by the first few supports.
    for batch in np.split(order, range(64, len(order), 64)):
        waiting = np.flatnonzero(np.isinf(distances))
        if not len(waiting):
            break
        low, high = supports.boxes[batch, :1] - TOUCHING, supports.boxes[batch, 1:] + TOUCHING
        near = np.asarray(((low <= points[waiting]) & (points[waiting] <= high)).all(axis=2))
        for row in np.flatnonzero(near.any(axis=1)):
            rows = waiting[near[row] & np.isinf(distances[waiting])]
            if len(rows):
                outline = supports.outlines[batch[row]]
                touches = feet(points[rows], outline[:, 0], outline[:, 1])[1].min(axis=1) <= TOUCHING
                if solid:
                    touches |= encloses(outline, points[rows])
                distances[rows[touches]] = ahead[batch[row]]
    return distances


def _aft_and_fore(supports: Supports, points: Array, x: float, *, solid: bool) -> Array:
    return np.array([_next_support(supports, points, x, way, solid=solid) for way in (-1, 1)])


def _bays(supports: Supports, points: Array, x: float, reach: Array, *, solid: bool) -> Array:
    """The length of the bay at each point. Past the last support it is taken to be like the one before."""
    bays = reach.sum(axis=0)
    for way, distances in zip((-1, 1), reach, strict=True):
        one_sided = np.isinf(reach).any(axis=0) & np.isfinite(distances)
        for distance in np.unique(distances[one_sided]):
            rows = one_sided & (distances == distance)
            beyond = _next_support(supports, points[rows], x + way * (distance + ONE_FRAME), way, solid=solid)
            bays[rows] = np.maximum(beyond + ONE_FRAME, distance)
    return bays


def _points(piece: Piece, distances: Sequence[float]) -> Array:
    """With y to port, as in the model."""
    return np.array([piece.line.point(at) for at in distances]) * (-1, 1)


def _probes(piece: Piece) -> Array:
    return _points(piece, [each.at for each in piece.longitudinals] or [piece.line.length / 2])


def _frame_spacings(pieces: Sequence[Piece], reach: Array, x: float) -> Array:
    """At the middle of each piece of one panel; infinite where no frame stands between the web frames."""
    frames = supports_of(pieces[0].panel.frames)
    points = np.vstack([_points(piece, [piece.line.length / 2]) for piece in pieces])
    own = _aft_and_fore(frames, points, x, solid=False)
    nearest = np.minimum(own, reach)
    spacings = _bays(frames, points, x, nearest, solid=False)
    return np.where((own < reach - ONE_FRAME).any(axis=0), spacings, np.inf)


def _found(model: Model, pieces: Sequence[Piece], x: float, remarks: Remarks) -> list[Framing]:
    """The span is infinite where the model does not show it."""
    probes = [_probes(piece) for piece in pieces]
    firsts = np.cumsum([0, *map(len, probes[:-1])])
    points = np.vstack(probes)
    reach = _aft_and_fore(model.supports, points, x, solid=True)
    spans = np.maximum.reduceat(_bays(model.supports, points, x, reach, solid=True), firsts)
    framings = [Framing(float(span), "longitudinal") for span in spans]
    rows_of: dict[Panel, list[int]] = defaultdict(list)
    for row, piece in enumerate(pieces):
        if not piece.is_face_bar:
            rows_of[piece.panel].append(row)
    for rows in rows_of.values():
        own = [pieces[row] for row in rows]
        girth = sum(piece.line.length for piece in own)
        is_bare = not any(piece.longitudinals for piece in own)
        for row, spacing in zip(rows, _frame_spacings(own, reach[:, firsts[rows]], x), strict=True):
            piece, between_bars = pieces[row], bool(np.isfinite(spacing))
            # Floors frame a bare girder as frames do, and any bare plate that is wider than their spacing.
            if is_bare or (
                not piece.longitudinals and not piece.line.radius and piece.line.length > spans[row]
            ):
                spacing = min(spacing, spans[row])
            if spacing >= girth:
                continue
            if piece.longitudinals:
                text = "Plates with both longitudinals and frames are taken as longitudinally framed."
                remarks.add(WARNING, text, piece.name)
            else:
                framings[row] = Framing(float(spacing), "transverse", between_bars)
                remarks.add(UNDERSTOOD, "Transversely framed plates.", piece.name)
    return framings


def framings(
    model: Model, pieces: Sequence[Piece], x: float, span: float | None, remarks: Remarks
) -> list[Framing]:
    """A given `span` is between web frames. Frames keep their spacing, unless all is framed so."""
    found = _found(model, pieces, x, remarks)
    known = [each.span for each in found if each.kind == "longitudinal" and np.isfinite(each.span)]
    all_framed = all(each.between_bars for each in found)
    settled = []
    for piece, (length, kind, between_bars) in zip(pieces, found, strict=True):
        panel_length = piece.panel.fore - piece.panel.aft
        if np.isfinite(length) and 0 < panel_length < 0.9 * length:
            text = "Plating shorter than its bay is kept, but may carry no hull girder load."
            remarks.add(WARNING, text, piece.name)
        if span is not None and (all_framed or not between_bars):
            length = span
            remarks.add(UNDERSTOOD, f"The span is {span / MM:g} mm, as given.")
        elif np.isfinite(length):
            between = "frames" if between_bars else "web frames or floors"
            remarks.add(
                ASSUMED, f"A span of {length / MM:.0f} mm, between the nearest {between}.", piece.name
            )
        else:
            length = max(known, default=panel_length or model.extent[1] - model.extent[0])
            source = "the longest found elsewhere" if known else "their panel's length"
            text = (
                f"No web frames were found at these plates. Confirm a span of {length / MM:.0f} mm, {source}."
            )
            remarks.add(WARNING, text, piece.name)
        settled.append(Framing(min(max(round(length, 4), SPANS[0]), SPANS[1]), kind))
    return settled
