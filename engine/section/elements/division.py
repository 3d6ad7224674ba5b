"""Shares each run of plating among stiffeners, hard corners and plate elements (UR S11A Annex 3)."""

import math
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from enum import StrEnum
from itertools import accumulate, pairwise
from typing import NamedTuple

from engine.section.elements.codes import FRAMED_PLATE, HARD_CORNER, LONG_PLATE, STIFFENER
from engine.section.geometry.lines import Bounds
from engine.section.geometry.topology import JOIN_TOLERANCE, KNUCKLE, Plate, Run, Stretch, Support
from engine.section.strakes import Strake
from engine.units import MM

CORNER_REACH = 20  # plate thicknesses, beside a transversely framed panel
STRIPS_ACROSS_SECTION = 40
SLENDER_PANEL = 2.5  # plate slenderness above which a hard corner is a doubtful model
SLENDER_STIFFENED_PANEL = 4.0  # the same on a strake with longitudinals
SLENDER_BILGE = 250  # radius over thickness, likewise

# A plate with a free edge buckles like a supported one this much wider (coefficients 4 and 0.425).
OUTSTAND_WIDENING = math.sqrt(4 / 0.425)
_NOTHING = 1e-9


class Share(NamedTuple):
    """The plating of one element. `foot` is the plate and distance at which its profile stands."""

    model: int
    stretches: list[Stretch]
    width: float = 0.0
    span: float = 0.0
    foot: tuple[int, float] | None = None


class PanelKind(StrEnum):
    """By its framing, unless it has a free edge or is an arc without longitudinals."""

    LONGITUDINAL = "longitudinal"
    TRANSVERSE = "transverse"
    OUTSTAND = "outstand"
    BILGE = "bilge"


class CornerPanel(NamedTuple):
    """Plating that counts as a hard corner, however slender. `size` is its width, or a bilge's radius."""

    strake: int
    size: float
    is_bilge: bool

    def is_slender(self, strake: Strake, thickness: float) -> bool:
        if self.is_bilge:
            return self.size / thickness > SLENDER_BILGE
        # Ordinary spacing beside a corner is what the rule was written for.
        limit = SLENDER_STIFFENED_PANEL if strake.stiffeners else SLENDER_PANEL
        steel = strake.material
        return self.size / thickness * math.sqrt(steel.yield_stress / steel.modulus) > limit


class _Support(NamedTuple):
    at: float
    kind: Support
    foot: tuple[int, float] = (0, 0.0)


class _Panel(NamedTuple):
    """Plating between two supports."""

    start: float
    stop: float
    kind: PanelKind
    stretches: list[Stretch]

    @property
    def width(self) -> float:
        return self.stop - self.start


def depends_on_thickness(run: Run, plates: Sequence[Plate]) -> bool:
    """Whether a hard corner may reach 20 plate thicknesses into a panel, rather than half-way."""
    strakes = [plates[stretch.plate].strake for stretch in run.stretches]
    return Support.FREE in run.ends or any(
        each.framing == "transverse" or each.long_plate for each in strakes
    )


class RunDivider:
    """`thickness` is by strake, and is needed only where the run `depends_on_thickness`."""

    def __init__(
        self, plates: Sequence[Plate], bounds: Bounds, run: Run, thickness: Mapping[int, float]
    ) -> None:
        self.plates = plates
        self.bounds = bounds
        self.run = run
        self.thickness = thickness
        self.corner_panels: list[CornerPanel] = []
        # A closed run is laid out twice, so that a panel may pass its starting point.
        self.closed = run.ends[0] == Support.CLOSED
        self.stretches = run.stretches * (2 if self.closed else 1)
        self.starts = [0.0, *accumulate(stretch.length for stretch in self.stretches)]
        self.length = self.starts[len(run.stretches)]

    def supports_and_panels(self) -> tuple[list[_Support], list[_Panel]]:
        stiffeners = self._stiffeners()
        bilges = self._bilges(stiffeners)
        supports = self._supports(stiffeners, bilges)
        return supports, [self._panel(first, second, bilges) for first, second in pairwise(supports)]

    def shares(self) -> list[Share]:
        supports, panels = self.supports_and_panels()
        before: list[_Panel | None] = [panels[-1] if self.closed else None, *panels]
        after: list[_Panel | None] = [*panels, panels[0] if self.closed else None]

        shares: list[Share] = []
        attached: list[list[Stretch]] = [[] for _ in supports]
        for index, panel in enumerate(panels):
            if panel.width <= _NOTHING:
                continue
            start = panel.start + self._reach(supports[index], panel, before[index], 1)
            stop = panel.stop - self._reach(supports[index + 1], panel, after[index + 1], -1)
            for end, low, high in ((index, panel.start, start), (index + 1, stop, panel.stop)):
                if supports[end].kind == Support.CORNER:
                    shares += self._strips(HARD_CORNER, low, high)
                    self._note_corner_panel(panel)
                else:
                    attached[end % len(panels) if self.closed else end] += self._between(low, high)
            shares += self._plate_elements(panel, start, stop)
        for support, stretches in zip(supports[: -1 if self.closed else None], attached, strict=False):
            if support.kind not in (Support.STIFFENER, Support.SNIPED):
                continue
            width = sum(stretch.length for stretch in stretches)
            span = self.plates[support.foot[0]].strake.span
            if support.kind == Support.STIFFENER:
                shares.append(Share(STIFFENER, stretches, width, span, support.foot))
            elif stretches:
                shares.append(Share(LONG_PLATE, stretches, width, span))
        return shares

    def _strake(self, stretch: Stretch) -> Strake:
        return self.plates[stretch.plate].strake

    def _has_frames(self, stretch: Stretch, panel_width: float) -> bool:
        """Between longitudinals that stand closer than its frames, a strake is longitudinally framed."""
        strake = self._strake(stretch)
        if strake.framing != "transverse":
            return False
        is_stiffened = strake.stiffeners or any(each.host == stretch.plate for each in self.run.carried)
        return not (is_stiffened and panel_width <= strake.span)

    def _between(self, low: float, high: float) -> list[Stretch]:
        found = []
        for index in range(max(bisect_right(self.starts, low) - 1, 0), len(self.stretches)):
            stretch, origin = self.stretches[index], self.starts[index]
            if origin >= high:
                break
            first, last = max(low - origin, 0.0), min(high - origin, stretch.length)
            if last - first > _NOTHING:
                sense = math.copysign(1, stretch.stop - stretch.start)
                found.append(
                    Stretch(stretch.plate, stretch.start + sense * first, stretch.start + sense * last)
                )
        return found

    def _stiffeners(self) -> list[_Support]:
        found = []
        for stretch, origin in zip(self.run.stretches, self.starts, strict=False):
            plate = self.plates[stretch.plate]
            strake, (low, high) = plate.strake, sorted((stretch.start, stretch.stop))
            for number, position in enumerate(strake.stiffeners, 1):
                position = min(position, plate.line.length)
                if plate.mirrored and number in strake.unpaired:
                    continue
                if low <= position < high or position == high == plate.line.length:
                    cut = strake.is_cut(number, position)
                    at = origin + abs(position - stretch.start)
                    found.append(
                        _Support(at, Support.SNIPED if cut else Support.STIFFENER, (stretch.plate, position))
                    )
        for foot in self.run.carried:
            at = next(
                origin + abs(foot.at - each.start)
                for each, origin in zip(self.run.stretches, self.starts, strict=False)
                if each.holds(foot)
            )
            found.append(
                _Support(
                    at, Support.STIFFENER, (foot.carrier, self.plates[foot.carrier].strake.stiffeners[0])
                )
            )
        return sorted(found)

    def _bilges(self, stiffeners: list[_Support]) -> list[tuple[float, float]]:
        """Arcs that turn more than a knuckle, with no longitudinal on them and no free edge."""
        arcs: list[list[float]] = []
        for stretch, (low, high) in zip(self.run.stretches, pairwise(self.starts), strict=False):
            radius = self.plates[stretch.plate].line.radius * math.copysign(1, stretch.stop - stretch.start)
            if arcs and arcs[-1][1] == low and math.isclose(arcs[-1][2], radius, rel_tol=1e-3):
                arcs[-1][1] = high
            elif radius:
                arcs.append([low, high, radius])
        free = [at for at, end in zip((0.0, self.length), self.run.ends, strict=True) if end == Support.FREE]
        return [
            (low, high)
            for low, high, radius in arcs
            if (high - low) / abs(radius) > KNUCKLE
            and not any(low + _NOTHING < support.at < high - _NOTHING for support in stiffeners)
            and not any(low <= at <= high for at in free)
        ]

    def _supports(self, stiffeners: list[_Support], bilges: list[tuple[float, float]]) -> list[_Support]:
        # A stiffener right at a bilge's end stands on the flat side of it.
        corners = [_Support(low + 2 * _NOTHING, Support.CORNER) for low, _ in bilges]
        corners += [_Support(high - 2 * _NOTHING, Support.CORNER) for _, high in bilges]
        inner = sorted(stiffeners + corners)
        if not self.closed:
            return [_Support(0.0, self.run.ends[0]), *inner, _Support(self.length, self.run.ends[1])]
        inner = inner or [_Support(0.0, Support.CORNER)]
        return [*inner, inner[0]._replace(at=inner[0].at + self.length)]

    def _panel(self, first: _Support, second: _Support, bilges: list[tuple[float, float]]) -> _Panel:
        stretches = self._between(first.at, second.at)
        if any(low <= first.at and second.at <= high for low, high in bilges):
            kind = PanelKind.BILGE
        elif any(self._has_frames(stretch, second.at - first.at) for stretch in stretches):
            kind = PanelKind.TRANSVERSE
        else:
            kind = PanelKind.OUTSTAND if Support.FREE in (first.kind, second.kind) else PanelKind.LONGITUDINAL
        return _Panel(first.at, second.at, kind, stretches)

    def _buckles_alone(self, panel: _Panel) -> bool:
        return any(self._strake(stretch).long_plate for stretch in panel.stretches)

    def _reach(self, support: _Support, panel: _Panel, other_side: _Panel | None, sense: int) -> float:
        """How far into a panel the element at one of its supports reaches."""
        half = panel.width / 2
        if support.kind == Support.FREE or not panel.stretches:
            return 0.0
        if panel.kind in (PanelKind.LONGITUDINAL, PanelKind.BILGE) and not self._buckles_alone(panel):
            return half
        inward = panel.stretches[::sense]
        short = CORNER_REACH * self.thickness[self.plates[inward[0].plate].strake_index]
        is_corner = support.kind == Support.CORNER
        if not is_corner and other_side and other_side.kind == PanelKind.LONGITUDINAL:
            short = other_side.width / 2
        if panel.kind == PanelKind.OUTSTAND and not is_corner:
            return min(short, panel.width)
        if panel.kind == PanelKind.TRANSVERSE:
            # Where the framing changes inside a panel, the longitudinally framed part goes by its own rule.
            framed = next(
                i for i, stretch in enumerate(inward) if self._strake(stretch).framing == "transverse"
            )
            short = max(short, sum(stretch.length for stretch in inward[:framed]))
        return min(short, half)

    def _plate_elements(self, panel: _Panel, start: float, stop: float) -> list[Share]:
        if stop - start <= _NOTHING or not panel.stretches:
            return []
        width = panel.width * (OUTSTAND_WIDENING if panel.kind == PanelKind.OUTSTAND else 1)
        strakes = [self._strake(stretch) for stretch in panel.stretches]
        if panel.kind == PanelKind.TRANSVERSE:
            frames = max(strake.span for strake in strakes if strake.framing == "transverse")
            if frames < width:
                return self._strips(FRAMED_PLATE, start, stop, width, frames)
        return self._strips(LONG_PLATE, start, stop, width, max(strake.span for strake in strakes))

    def _strips(
        self, model: int, low: float, high: float, width: float = 0.0, span: float = 0.0
    ) -> list[Share]:
        """Cut plating into strips, since strain varies over it."""
        stretches = self._between(low, high)
        if not stretches:
            return []
        y_min, z_min, y_max, z_max = self.bounds
        ends = [self.plates[s.plate].line.point(at) for s in stretches for at in (s.start, s.stop)]
        across = abs(ends[-1][0] - ends[0][0]) / max(y_max - y_min, _NOTHING)
        up = abs(ends[-1][1] - ends[0][1]) / max(z_max - z_min, _NOTHING)
        around = (high - low) / max(y_max - y_min, z_max - z_min)
        count = max(1, math.ceil(STRIPS_ACROSS_SECTION * max(across, up, around) - 1e-6))
        if count == 1:
            return [Share(model, stretches, width, span)]
        edges = [low + (high - low) * i / count for i in range(count + 1)]
        return [Share(model, self._between(a, b), width, span) for a, b in pairwise(edges)]

    def _note_corner_panel(self, panel: _Panel) -> None:
        if panel.kind in (PanelKind.LONGITUDINAL, PanelKind.BILGE) and not self._buckles_alone(panel):
            is_bilge = panel.kind == PanelKind.BILGE
            for stretch in panel.stretches:
                plate = self.plates[stretch.plate]
                size = abs(plate.line.radius) if is_bilge else panel.width
                if plate.line.length > JOIN_TOLERANCE + MM:  # a sliver says nothing of its panel
                    self.corner_panels.append(CornerPanel(plate.strake_index, size, is_bilge))
