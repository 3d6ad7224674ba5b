"""The elements of each run of plating, as rows of the arrays that the kernels read."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from engine.errors import require
from engine.keeping import kept
from engine.section.arrangement import Arrangement
from engine.section.elements import codes
from engine.section.elements.division import CornerPanel, RunDivider, Share, depends_on_thickness
from engine.section.geometry.lines import Bounds
from engine.section.geometry.topology import Plate, Run, Stretch, topology_of
from engine.section.strakes import Override, Strake
from engine.units import Array

_SHAPES = {"FB": codes.FLAT, "HP": codes.ANGLE, "L": codes.ANGLE, "T": codes.TEE}


class Rows(NamedTuple):
    """They hold no scantlings, so every profile is a flat bar. Elements and own curves count from 0."""

    layout: Array
    pieces: Array
    own_curves: tuple[Override, ...]
    shares: list[Share]
    omitted: list[Share]
    corner_panels: list[CornerPanel]


class PlatedRun:
    """A run with its plates, in a section of these bounds."""

    def __init__(self, run: Run, plates: list[Plate], bounds: Bounds) -> None:
        self.run = run
        self.plates = plates
        self.bounds = bounds
        strakes = {plates[stretch.plate].strake_index for stretch in run.stretches}
        self._deciding = sorted(strakes) if depends_on_thickness(run, plates) else []

    def divided(self, thickness: Sequence[float]) -> Rows:
        """`thickness` is by strake."""
        return self._rows(tuple((row, thickness[row]) for row in self._deciding))

    @kept
    def _rows(self, thickness: tuple[tuple[int, float], ...]) -> Rows:
        plates = self.plates
        divider = RunDivider(plates, self.bounds, self.run, dict(thickness))
        on_run = [stretch.plate for stretch in self.run.stretches]
        holes = dict(zip(on_run, holes_in([plates[index] for index in on_run]), strict=True))
        for index in on_run:
            if plates[index].strake.carries_shear_only:
                holes[index] = [(0.0, plates[index].line.length)]
        shares: list[Share] = []
        omitted, layout, pieces = [], [], []
        own_curves: dict[Override, int] = {}
        for share in divider.shares():
            solid = [
                part for stretch in share.stretches for part in solid_parts(stretch, holes[stretch.plate])
            ]
            override = override_of(share, plates)
            if override and override.kind == "omit":
                omitted.append(share)
            elif solid or share.foot:
                table = (
                    own_curves.setdefault(override, len(own_curves)) if override and override.strains else 0
                )
                pieces += [_piece_row(len(shares), plates[part.plate], part) for part in solid]
                layout.append(_layout_row(share, plates, override, table))
                shares.append(share._replace(stretches=solid))
        return Rows(
            layout=np.array(layout, dtype=float).reshape(-1, codes.COPIES + 1),
            pieces=np.array(pieces, dtype=float).reshape(-1, codes.PIECE_HEADING + 1),
            own_curves=tuple(own_curves),
            shares=shares,
            omitted=omitted,
            corner_panels=divider.corner_panels,
        )


@kept
def runs_of(arrangement: Arrangement) -> tuple[PlatedRun, ...]:
    topology = topology_of(arrangement)
    return tuple(PlatedRun(run, topology.plates, topology.bounds) for run in topology.runs)


def stacked(runs: Sequence[Rows]) -> tuple[Array, Array, tuple[Override, ...]]:
    """The layout, pieces and own curves of all runs."""
    layout = np.concatenate([run.layout for run in runs])
    pieces = np.concatenate([run.pieces for run in runs])
    require(len(pieces), "No plating is left in the section to carry load.")
    counts = [len(run.layout) for run in runs]
    first_element = np.cumsum(counts) - counts
    pieces[:, codes.PIECE_ELEMENT] += np.repeat(first_element, [len(run.pieces) for run in runs])
    own_curves = tuple(dict.fromkeys(curve for run in runs for curve in run.own_curves))
    for element in np.flatnonzero(layout[:, codes.MODEL] == codes.OWN_CURVE):
        run = runs[first_element.searchsorted(element, side="right") - 1]
        curve = run.own_curves[int(layout[element, codes.OWN_TABLE])]
        layout[element, codes.OWN_TABLE] = own_curves.index(curve)
    return layout, pieces, own_curves


def with_shapes(layout: Array, strakes: Sequence[Strake]) -> Array:
    """Writes the shape of each strake's profile into the layout."""
    shapes = np.array([_SHAPES[each.profile.kind] if each.profile else codes.NO_PROFILE for each in strakes])
    has_profile = layout[:, codes.SHAPE] != codes.NO_PROFILE
    layout[has_profile, codes.SHAPE] = shapes[layout[has_profile, codes.STRAKE].astype(np.int64)]
    return layout


def anchor(share: Share) -> tuple[int, float]:
    """The plate and distance along it that stand for an element."""
    if share.foot:
        return share.foot
    widest = max(share.stretches, key=lambda stretch: stretch.length)
    return widest.plate, (widest.start + widest.stop) / 2


def covers(share: Share, plate: int, at: float) -> bool:
    """Whether an override at this place belongs to the element."""
    if share.foot and share.foot[0] == plate and abs(share.foot[1] - at) < 1e-9:
        return True
    return any(
        s.plate == plate and min(s.start, s.stop) <= at < max(s.start, s.stop) for s in share.stretches
    )


def override_of(share: Share, plates: list[Plate]) -> Override | None:
    for plate in [stretch.plate for stretch in share.stretches] + ([share.foot[0]] if share.foot else []):
        for override in reversed(plates[plate].strake.overrides):
            if covers(share, plate, override.at):
                return override
    return None


def holes_in(plates: Sequence[Plate], omitted: Iterable[Stretch] = ()) -> list[list[tuple[float, float]]]:
    """For each plate, the distances between which it has an opening or is omitted."""
    holes = [[(each.start, each.stop) for each in plate.strake.openings] for plate in plates]
    for plate, start, stop in omitted:
        holes[plate].append((max(min(start, stop), 0.0), max(start, stop)))
    return holes


def solid_parts(stretch: Stretch, holes: Iterable[tuple[float, float]]) -> Iterator[Stretch]:
    low, high = sorted((stretch.start, stretch.stop))
    for start, stop in sorted(holes):
        if min(start, high) - low > 1e-9:
            yield Stretch(stretch.plate, low, min(start, high))
        low = max(low, stop)
    if high - low > 1e-9:
        yield Stretch(stretch.plate, low, high)


def _piece_row(element: int, plate: Plate, part: Stretch) -> tuple[float, ...]:
    heading = plate.line.heading((part.start + part.stop) / 2)
    return element, plate.strake_index, part.length, *plate.line.centroid(part.start, part.stop), heading


def _layout_row(
    share: Share, plates: list[Plate], override: Override | None, table: int
) -> tuple[float, ...]:
    index, at = anchor(share)
    plate, model = plates[index], share.model
    if override:
        model = codes.OWN_CURVE if override.kind == "curve" else codes.HARD_CORNER
    if not share.foot:
        return model, codes.NO_PROFILE, plate.strake_index, table, share.width, share.span, 0, 0, 0, 0, 0, 1
    normal_y, normal_z = plate.line.left_normal(at)
    placement = *plate.line.point(at), plate.side * normal_y, plate.side * normal_z
    return model, codes.FLAT, plate.strake_index, table, share.width, share.span, *placement, 0, 1
