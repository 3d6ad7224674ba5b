"""One panel as a CalculiX model: half a bay and half a spacing to each side of a frame and a longitudinal.

One layer of quadratic bricks stands for the plating. Shells are no quicker here: the linear ones lock, and
the quadratic ones can fail after a cut-back. x runs from mid-span, y from the longitudinal, and z from
the middle of the plate towards the profile. The deck is in N, mm and MPa.
"""

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from engine.errors import require
from engine.fe.bricks import BrickMesh, equation, node_set, nodes_where, steel_cards
from engine.fe.panel import PanelJob
from engine.section.geometry.lines import Point
from engine.units import MM, Array, Mask

LAST_STRAIN = 2.0  # of the yield strain
STOCKY_LAST_STRAIN = 4.0  # a stocky panel's load falls late
STOCKY = 0.9  # the rule's peak from which a panel counts as stocky
INCREMENT = 0.035  # of the yield strain, round the peak
MOST_ELEMENTS = 40  # along or across; a longer plate is cut short, since it buckles in the same waves
NEAR = 1e-7


def _evenly(start: float, stop: float, count: int) -> list[float]:
    return np.linspace(start, stop, count + 1).tolist()


class PanelModel:
    """A static step stalls where the panel snaps. `with_inertia` carries it through, in more increments."""

    def __init__(self, job: PanelJob, with_inertia: bool = False) -> None:
        self.job = job
        self.with_inertia = with_inertia
        self.panel = panel = job.panel
        require(
            min(panel.width, panel.span) >= 4 * max(panel.thickness, panel.web_thickness),
            "The panel is too narrow for its thickness to be meshed.",
        )
        self.length = panel.span if panel.is_stiffened else min(panel.span, 5 * panel.width)
        self.size = min(panel.width, panel.span) / job.fineness
        self.mesh = BrickMesh(_evenly(0, self.length, 2 * self._count(self.length / 2, least=job.fineness)))
        self.outline: list[list[Point]] = []  # lines of the cross-section, for the picture
        self._add_plate()
        if panel.is_stiffened:
            self._add_profile()

    def _count(self, distance: float, least: int) -> int:
        return min(max(round(distance / self.size), least), MOST_ELEMENTS // 2)

    def _add_plate(self) -> None:
        panel = self.panel
        side = _evenly(panel.web_thickness / 2, panel.width / 2, self._count(panel.width / 2, least=1))
        ys = sorted({*side, *(-y + 0.0 for y in side)})
        self.mesh.add_rectangles("PLATE", ys, (-panel.thickness / 2, panel.thickness / 2))
        with_middles = np.interp(np.arange(2 * len(ys) - 1) / 2, np.arange(len(ys)), ys)
        self.outline.append([(y, panel.thickness / 2) for y in with_middles.tolist()])

    def _add_profile(self) -> None:
        panel = self.panel
        half = panel.web_thickness / 2
        top = panel.thickness / 2 + panel.web_height
        levels = _evenly(panel.thickness / 2, top, max(self.job.fineness // 2, 1))
        self.mesh.add_rectangles("PROFILE", (-half, half), levels)
        self.outline.append([(half, z) for z in _evenly(levels[0], top, 2 * (len(levels) - 1))])
        if not panel.flange_width:
            return
        if panel.flange_width <= 1.05 * panel.web_thickness:
            ys = [-half, half]
        elif panel.shape == "tee":
            ys = [-panel.flange_width / 2, -half, half, panel.flange_width / 2]
        else:
            ys = [-half, half, panel.flange_width - half]
        self.mesh.add_rectangles("PROFILE", ys, (top, top + panel.flange_thickness))
        self.outline.append([(y, top + panel.flange_thickness) for y in ys])

    @property
    def half_waves(self) -> int:
        """Of the plating along the span: odd, as the model's symmetry needs, and the easiest to buckle."""
        aspect = self.length / self.panel.width
        fewer = max(2 * math.floor((aspect - 1) / 2) + 1, 1)
        return min((fewer, fewer + 2), key=lambda waves: waves / aspect + aspect / waves)

    @cached_property
    def points(self) -> Array:
        """The nodes with their imperfections."""
        panel = self.panel
        plate, column, sideways = self.job.amplitudes
        x, y, z = self.mesh.points.T
        bow = np.cos(np.pi * x / self.length)
        in_plate = z <= panel.thickness / 2 + NEAR
        waves = np.cos(self.half_waves * np.pi * x / self.length) * np.sin(np.pi * y / panel.width)
        lift = np.where(in_plate, plate * min(panel.width, panel.span) * waves, 0.0)
        lean = np.zeros(len(x))
        if panel.is_stiffened:
            lift += column * self.length * bow
            height = np.maximum(z - panel.thickness / 2, 0) / panel.web_height
            lean = sideways * self.length * height * bow
        return np.column_stack([x, y + lean, z + lift])

    @property
    def outline_nodes(self) -> list[list[list[int]]]:
        """For each line of the outline, its nodes at each station."""
        return [
            [[self.mesh.node(x, point) for point in line] for x in self.mesh.stations]
            for line in self.outline
        ]

    @property
    def yield_shortening(self) -> float:
        return self.panel.mean_yield / self.panel.modulus * self.length

    def _supports(self) -> Iterator[str]:
        """One long face is held and the other stays plane. The frame holds plating and web in place."""
        panel = self.panel
        x, y, z = self.mesh.points.T

        def at(values: Array, place: float) -> Mask:
            return abs(values - place) < NEAR

        on_frame = at(x, self.length / 2)
        supported = on_frame if panel.is_stiffened else on_frame | at(y, 0)
        yield from node_set("HELD", nodes_where(at(x, 0)))
        yield from node_set("PUSHED", nodes_where(at(x, self.length)))
        yield from node_set(
            "SIDE", nodes_where(at(y, -panel.width / 2) & (abs(z) <= panel.thickness / 2 + NEAR))
        )
        yield from node_set("SUPPORTED", nodes_where(supported & at(z, 0)))
        yield from node_set(
            "OUTLINE", sorted({node for line in self.outline_nodes for row in line for node in row})
        )
        leader, *followers = nodes_where(
            at(y, panel.width / 2) & (abs(z) <= panel.thickness / 2 + NEAR)
        ).tolist()
        for node in followers:
            yield from equation((node, 2, 1), (leader, 2, -1))
        if panel.is_stiffened:
            foot = self.mesh.node(self.length / 2, (0.0, panel.thickness / 2))
            for node in nodes_where(on_frame & at(y, 0) & (z > panel.thickness / 2 + NEAR)).tolist():
                yield from equation((node, 2, 1), (foot, 2, -1))
        yield from ("*BOUNDARY", "HELD, 1, 1", "SIDE, 2, 2", "SUPPORTED, 3, 3")

    @cached_property
    def stages(self) -> list[tuple[float, float]]:
        """Each step's last strain and greatest increment. The first step stops short of the peak."""
        peak = self.panel.rule_peak()
        first = min(0.6, 0.75 * peak)
        stages = [(first, first / 3), (LAST_STRAIN, INCREMENT)]
        if peak > STOCKY or not self.panel.is_stiffened:
            stages.append((STOCKY_LAST_STRAIN, 4 * INCREMENT))
        return stages

    def _steps(self) -> Iterator[str]:
        """Time is the shortening in yield strains."""
        yield from ("*AMPLITUDE, NAME=RAMP, TIME=TOTAL TIME", "0, 0, 10, 10")
        start = 0.0
        for stop, increment in self.stages:
            least = (1e-6 if self.with_inertia else 1e-4) * (stop - start)
            yield "*STEP, NLGEOM, INC=400"
            yield "*DYNAMIC, ALPHA=-0.3" if self.with_inertia else "*STATIC"
            yield f"{increment:.6g}, {stop - start:.6g}, {least:.6g}, {increment:.6g}"
            yield "*BOUNDARY, AMPLITUDE=RAMP"
            yield f"PUSHED, 1, 1, {-self.yield_shortening / MM:.8g}"
            yield from ("*NODE PRINT, NSET=PUSHED, TOTALS=ONLY", "RF", "*NODE PRINT, NSET=OUTLINE", "U")
            yield "*END STEP"
            start = stop

    def deck(self) -> str:
        panel = self.panel
        heading = f"Midship panel {panel}; squash load {panel.squash_load:.7g} N"
        lines = ["*HEADING", heading, *self.mesh.cards(self.points)]
        lines += steel_cards("PLATE", panel.plate_yield, panel.modulus)
        if panel.is_stiffened:
            lines += steel_cards("PROFILE", panel.profile_yield, panel.modulus)
        return "\n".join([*lines, *self._supports(), *self._steps(), ""])
