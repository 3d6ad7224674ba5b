"""The bars that a cut meets: longitudinals on their plates, and face bars as pieces of their own."""

import math
from collections import defaultdict
from collections.abc import Callable

import numpy as np

from engine.section.geometry.lines import Line, Point
from engine.section.materials import Material
from engine.section.profiles import Profile
from engine.units import MM, Array
from projects.exchange.ocx.model import Bar, Model, Panel, Reference, look_up
from projects.exchange.ocx.pieces import Longitudinal, Piece, rounded
from projects.exchange.ocx.polylines import crossing, crossings
from projects.exchange.ocx.remarks import ASSUMED, LEFT_OUT, UNDERSTOOD, WARNING, Remarks

REACH = 100 * MM  # of a trace line from its plate
SAME_PLACE = 2 * MM
ALONG_THE_SHIP = math.cos(math.radians(45))
UPRIGHT = math.cos(math.radians(15))
IN_THE_PLATE = math.cos(math.radians(80))
MASS_TOLERANCE = 0.2
SNIPED_REACH = 5.0  # metres: a long bay. Farther from its ends, a sniped bar has taken up its load


def _web_direction(bar: Bar, x: float, point: Point) -> Array | None:
    """In the cut, from the inclination stated nearest to it."""
    if not len(bar.webs):
        return None
    nearest = np.linalg.norm(bar.webs[:, :3] - (x, -point[0], point[1]), axis=1).argmin()
    web = bar.webs[nearest, 4:] * (-1, 1)
    size = math.hypot(*web)
    return web / size if size > 0.1 else None


class BarPlacer:
    """Adds longitudinals to `pieces`, and gathers `face_bars`."""

    def __init__(
        self,
        model: Model,
        x: float,
        pieces: list[Piece],
        material: Callable[[Reference, str], Material],
        remarks: Remarks,
    ) -> None:
        self.model, self.x, self.pieces, self.material, self.remarks = model, x, pieces, material, remarks
        self.face_bars: list[Piece] = []
        self._centre = np.mean([(piece.line.start, piece.line.end) for piece in pieces], axis=(0, 1))
        self._of_panel: dict[Panel, list[Piece]] = defaultdict(list)
        for piece in pieces:
            self._of_panel[piece.panel].append(piece)

    def place(self, bar: Bar) -> None:
        segments = crossing(bar.trace, self.x)
        if not len(segments):
            return
        step = segments[0, 1] - segments[0, 0]
        points = crossings(segments, self.x)
        # A ring round a hole crosses twice.
        if np.ptp(points, axis=0).max() > SAME_PLACE or abs(step[0]) < ALONG_THE_SHIP * math.hypot(*step):
            self.remarks.add(LEFT_OUT, "Bars that do not run along the ship here.", bar.name)
            return
        shape = look_up(self.model.shapes, bar.shape)
        if shape is None or shape.profile is None:
            text = shape.remark if shape else "Bars whose section is not in the file."
            self.remarks.add(LEFT_OUT, text, bar.name)
            return
        if shape.remark:
            self.remarks.add(ASSUMED, shape.remark, bar.name)
        if any(hole.distance_from(self.x) == 0 for hole in bar.holes):
            text = "Bars with a hole at this place count whole, which overrates them."
            self.remarks.add(WARNING, text, bar.name)
        self._attach(bar, shape.profile, (-float(points[0, 0]), float(points[0, 1])))

    def _nearest(self, bar: Bar, point: Point) -> Piece | None:
        for pieces in (self._of_panel[bar.panel], self.pieces):
            piece = min(pieces, key=lambda piece: piece.line.nearest(point)[1], default=None)
            if piece and piece.line.nearest(point)[1] <= REACH:
                if piece.panel is not bar.panel:
                    self.remarks.add(ASSUMED, "Bars put on the nearest plate of another panel.", bar.name)
                return piece
        return None

    def _attach(self, bar: Bar, profile: Profile, point: Point) -> None:
        piece = self._nearest(bar, point)
        if piece is None:
            text = f"Bars that stand on no plate: none lies within {REACH / MM:.0f} mm of their trace."
            self.remarks.add(LEFT_OUT, text, bar.name)
            return
        material = self.material(bar.steel, bar.name)
        stated = bar.mass / (profile.rectangles().area * material.density)
        if stated and abs(stated - 1) > MASS_TOLERANCE:
            text = f"Bars whose stated weight is over {MASS_TOLERANCE:.0%} from that of {profile}."
            self.remarks.add(WARNING, text, bar.name)
        at = piece.line.nearest(point)[0]
        normal, web = np.array(piece.line.left_normal(at)), _web_direction(bar, self.x, point)
        if web is None:
            self.remarks.add(ASSUMED, "Bars without a web direction point into the section.", bar.name)
            web = normal if normal @ (self._centre - point) >= 0 else -normal
        is_astride = bar.offset is not None and -0.9 < bar.offset / profile.height < -0.1
        if profile.kind == "FB" and (bar.on_edge or is_astride or abs(web @ normal) < IN_THE_PLATE):
            self._add_face_bar(bar, profile, material, point, web)
            return
        side = "left" if web @ normal > 0 else "right"
        if any(abs(each.at - at) < SAME_PLACE and each.side == side for each in piece.longitudinals):
            self.remarks.add(LEFT_OUT, "Bars that lie in the very place of another.", bar.name)
            return
        if abs(web @ normal) < UPRIGHT:
            self.remarks.add(ASSUMED, "Webs that lean by over 15° are set square to their plate.", bar.name)
        is_sniped = self._is_sniped_here(bar)
        if is_sniped:
            text = f"Sniped longitudinals carry no force within {SNIPED_REACH:g} m of their ends."
            self.remarks.add(ASSUMED, text, bar.name)
        piece.longitudinals.append(Longitudinal(at, side, profile, material, is_sniped, bar.name))

    def _is_sniped_here(self, bar: Bar) -> bool:
        along = bar.trace[:, :, 0]
        return bar.is_sniped and bool(min(self.x - along.min(), along.max() - self.x) < SNIPED_REACH)

    def _add_face_bar(self, bar: Bar, profile: Profile, material: Material, point: Point, web: Array) -> None:
        if self._is_sniped_here(bar):
            self.remarks.add(LEFT_OUT, "Face bars near a sniped end, where they carry no force.", bar.name)
            return
        offset = bar.offset or 0.0
        if bar.offset is None and bar.on_edge:
            self.remarks.add(ASSUMED, "Face bars without an offset are centred on their edge.", bar.name)
            offset = -profile.height / 2
        start, end = sorted(rounded(point + web * reach) for reach in (offset, offset + profile.height))
        self.face_bars.append(
            Piece(bar.name, bar.panel, Line(start, end), profile.web_thickness, material, is_face_bar=True)
        )
        self.remarks.add(UNDERSTOOD, "Face bars are strakes of their own.", bar.name)
