"""A section as the buckling rules see it: plate panels between supports, and longitudinals between panels."""

from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

from engine.section.elements.discretisation import Elements
from engine.section.elements.division import RunDivider
from engine.section.geometry.lines import Point
from engine.section.geometry.topology import Plate, Stretch, Topology

NARROWEST_PANEL = 1e-3  # m; what is left beside a longitudinal that stands on a corner


class Edge(NamedTuple):
    """What holds one long edge of a panel: a "corner", a "stiffener", a "sniped" one, or nothing ("free").

    `foot` is the plate and the distance along it at which that longitudinal stands. A corner is a `junction`
    where plates meet at an angle, and not where a bilge merely runs into the flat.
    """

    kind: str
    point: Point
    foot: tuple[int, float] | None = None
    junction: bool = False


@dataclass(frozen=True, eq=False)
class PlatePanel:
    """Plating from one support to the next, through any seams.

    `kind` is longitudinal, transverse (by its framing), outstand (with a free edge) or bilge (an arc
    without longitudinals). The stretches run from the first edge to the second.
    """

    kind: str
    stretches: tuple[Stretch, ...]
    edges: tuple[Edge, Edge]

    @cached_property
    def width(self) -> float:
        return sum(stretch.length for stretch in self.stretches)

    @cached_property
    def middle(self) -> tuple[int, float]:
        """The plate, and the distance along it, half-way across."""
        left = self.width / 2
        for stretch in self.stretches:
            if left <= stretch.length:
                break
            left -= stretch.length
        return stretch.plate, stretch.start + left * (1 if stretch.stop > stretch.start else -1)


@dataclass(frozen=True, eq=False)
class Longitudinal:
    """It stands `at` a distance along a plate, between the one or two `panels` with these indices."""

    plate: int
    at: float
    sniped: bool
    panels: tuple[int, ...]
    on_free_edge: bool = False


@dataclass(frozen=True, eq=False)
class PanelLayout:
    plates: list[Plate]
    panels: tuple[PlatePanel, ...]
    longitudinals: tuple[Longitudinal, ...]


@dataclass(frozen=True)
class _Arrangement:
    """A topology that equals any other with the same `key`: all that decides the layout."""

    key: tuple[object, ...]
    topology: Topology = field(compare=False)


@lru_cache(maxsize=16)
def panel_layout(elements: Elements) -> PanelLayout:
    """Geometry alone, so the same for net and gross scantlings, and kept while only those are edited."""
    key = (*elements.topology.runs, *map(_shape, elements.plates))
    return replace(_laid_out(_Arrangement(key, elements.topology)), plates=elements.plates)


def _shape(plate: Plate) -> tuple[object, ...]:
    line, strake = plate.line, plate.strake
    supports = strake.stiffeners, strake.sniped, strake.unpaired, strake.framing, strake.span
    return line.start, line.end, line.radius, plate.mirrored, strake.openings, supports


@lru_cache(maxsize=16)
def _laid_out(arrangement: _Arrangement) -> PanelLayout:
    topology = arrangement.topology
    plates = topology.plates
    panels: list[PlatePanel] = []
    longitudinals: list[Longitudinal] = []
    for run in topology.runs:
        supports, between = RunDivider(
            topology.plates, topology.bounds, run, loss_share=0.0
        ).supports_and_panels()
        numbers: list[int | None] = []
        run_ends = () if run.ends[0] == "closed" else (supports[0], supports[-1])
        for ends, panel in zip(pairwise(supports), between, strict=True):
            # A support that stands on a seam leaves a sliver of the next strake, which must not count.
            stretches = tuple(stretch for stretch in panel.stretches if stretch.length >= NARROWEST_PANEL)
            if not stretches:
                numbers.append(None)
                continue
            first, last = panel.stretches[0], panel.stretches[-1]
            points = plates[first.plate].line.point(first.start), plates[last.plate].line.point(last.stop)
            start, stop = (
                Edge(end.kind, point, end.foot)
                if end.kind in ("stiffener", "sniped")
                else Edge(end.kind, point, junction=end.kind == "corner" and end in run_ends)
                for end, point in zip(ends, points, strict=True)
            )
            kind = panel.kind
            if kind == "transverse" and all(plates[each.plate].strake.framing != kind for each in stretches):
                kind = "outstand" if "free" in (start.kind, stop.kind) else "longitudinal"
            numbers.append(len(panels))
            panels.append(PlatePanel(kind, stretches, (start, stop)))
        # In a closed run the last support is the first again, and the last panel comes before it.
        for index, support in enumerate(supports[:-1]):
            if support.kind in ("stiffener", "sniped"):
                beside = tuple(
                    number for number in (numbers[index - 1], numbers[index]) if number is not None
                )
                plate, at = support.foot
                on_free_edge = any(
                    end.kind == "free" and abs(end.at - support.at) < NARROWEST_PANEL for end in run_ends
                )
                longitudinals.append(Longitudinal(plate, at, support.kind == "sniped", beside, on_free_edge))
    return PanelLayout(plates, tuple(panels), tuple(longitudinals))
