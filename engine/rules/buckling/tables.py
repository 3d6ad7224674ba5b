"""A section's panels and longitudinals as the formulas of UR S11A Annex 2 and UR S35 take them.

Capacities are on scantlings less the whole corrosion addition; stresses on those less half of it.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from engine.rules.survey import Part
from engine.section.elements import codes as c
from engine.section.elements.discretisation import Elements, net_scantlings
from engine.section.geometry.lines import Point
from engine.section.geometry.topology import Plate, Stretch
from engine.section.panels import Edge, PanelLayout, PlatePanel, panel_layout
from engine.section.properties import reference_modulus
from engine.strength.buckling import GIRDER_EDGE_FACTOR, Longitudinals, Plates, edge_factor, seam_width
from engine.units import MM, Array, Indices, Mask

WIDEST_BILGE = math.radians(120)  # an arc that turns further is a cylinder, and no field between flat panels
NO_THICKNESS = 0.01 * MM  # what stands for a plate or a profile that corrosion has used up
OPENING = "the plating has an opening"
TWO_FREE_EDGES = "both edges of the plate are free"
FRAMING_CHANGES = "the framing changes inside a panel (let it change at a longitudinal or a junction)"


class PlateRow(NamedTuple):
    """One strake's part of a panel. `uncovered` says why the formulas do not reach it."""

    panel: int
    part: Part
    width: float
    span: float
    thickness: float
    stressed_thickness: float
    yield_stress: float
    modulus: float
    stiffness: float
    edge_factor: float
    radius: float
    uncovered: str


@dataclass(frozen=True, eq=False)
class PlateTable:
    """A panel has a row for each strake in it.

    `edges` holds y and z of both edges, a free one second. `bends` has points across each row that is not
    straight. `stiffness` is the modulus of elasticity over that of the section's properties.
    """

    rows: tuple[PlateRow, ...]
    members: Plates
    edges: Array
    bends: dict[int, Array]
    stiffness: Array
    wasted: Mask


@dataclass(frozen=True, eq=False)
class LongitudinalTable:
    """`beside` holds the plate rows on both sides of each longitudinal, and `widths` their panels' widths."""

    parts: tuple[Part, ...]
    members: Longitudinals
    feet: Array
    beside: Indices
    widths: Array
    stiffness: Array
    wasted: Mask
    uncovered: tuple[str, ...]


class _Sizes(NamedTuple):
    """Rows of `net_scantlings` by plate: `net` for capacity, `stressed` for stress."""

    net: list[list[float]]
    stressed: list[list[float]]
    reference_modulus: float


@lru_cache(maxsize=16)
def panel_tables(elements: Elements) -> tuple[PlateTable, LongitudinalTable]:
    layout = panel_layout(elements)
    strakes = [plate.strake_index for plate in layout.plates]
    net = net_scantlings(elements.section.strakes, 1.0)
    for column in (c.THICKNESS, c.WEB_THICKNESS):
        net[:, column] = np.maximum(net[:, column], NO_THICKNESS)
    sizes = _Sizes(net[strakes].tolist(), elements.scantlings[strakes].tolist(), reference_modulus(elements))
    plates = _plate_table(layout, sizes)
    return plates, _longitudinal_table(layout, sizes, plates)


class _Shapes(NamedTuple):
    """What no scantling changes, by panel. Each of their stretches has a panel, a plate and a length."""

    edges: Array
    free_edge: Mask
    width: Array
    stretch_panel: Indices
    stretch_plate: Indices
    stretch_length: Array


@lru_cache(maxsize=16)
def _shapes(panels: tuple[PlatePanel, ...]) -> _Shapes:
    edges = [panel.edges[::-1] if panel.edges[0].kind == "free" else panel.edges for panel in panels]
    stretches = [stretch for panel in panels for stretch in panel.stretches]
    return _Shapes(
        edges=np.array([(*first.point, *second.point) for first, second in edges]).reshape(-1, 2, 2),
        free_edge=np.array([second.kind == "free" for _, second in edges]),
        width=np.array([panel.width for panel in panels]),
        stretch_panel=np.repeat(np.arange(len(panels)), [len(panel.stretches) for panel in panels]),
        stretch_plate=np.array([stretch.plate for stretch in stretches], dtype=np.int64),
        stretch_length=np.array([stretch.length for stretch in stretches]),
    )


def _plate_table(layout: PanelLayout, sizes: _Sizes) -> PlateTable:
    rows = list(_all_rows(layout, sizes))
    panels = [layout.panels[row.panel] for row in rows]
    shapes = _shapes(layout.panels)
    of_row = [row.panel for row in rows]
    thickness = np.array([row.thickness for row in rows])
    members = Plates(
        width=np.array([row.width for row in rows]),
        span=np.array([row.span for row in rows]),
        thickness=thickness,
        yield_stress=np.array([row.yield_stress for row in rows]),
        modulus=np.array([row.modulus for row in rows]),
        edge_factor=np.array([row.edge_factor for row in rows]),
        free_edge=shapes.free_edge[of_row],
        radius=np.array([row.radius for row in rows]),
        bilge=np.array(
            [
                panel.kind == "bilge" and row.width <= WIDEST_BILGE * row.radius
                for panel, row in zip(panels, rows, strict=True)
            ]
        ),
    )
    return PlateTable(
        rows=tuple(rows),
        members=members,
        edges=shapes.edges[of_row],
        bends={
            index: np.array(_points_across(layout.plates, panel))
            for index, panel in enumerate(panels)
            if len(panel.stretches) > 1 or rows[index].radius
        },
        stiffness=np.array([row.stiffness for row in rows]),
        wasted=thickness <= NO_THICKNESS,
    )


def _all_rows(layout: PanelLayout, sizes: _Sizes) -> Iterator[PlateRow]:
    """Most panels lie between two longitudinals of one plate, and differ only in their width."""
    alike: dict[int, PlateRow] = {}
    for index, panel in enumerate(layout.panels):
        stretch = panel.stretches[0]
        is_plain = (
            len(panel.stretches) == 1
            and panel.kind == "longitudinal"
            and _is_held_by(panel.edges[0], stretch.plate)
            and _is_held_by(panel.edges[1], stretch.plate)
            and not layout.plates[stretch.plate].strake.openings
        )
        if not is_plain:
            yield from _plate_rows(layout, index, sizes)
        elif row := alike.get(stretch.plate):
            yield row._replace(panel=index, part=Part(row.part.strake, panel.stretches), width=stretch.length)
        else:
            alike[stretch.plate] = _plate_rows(layout, index, sizes)[0]
            yield alike[stretch.plate]


def _is_held_by(edge: Edge, plate: int) -> bool:
    return edge.kind == "stiffener" and edge.foot is not None and edge.foot[0] == plate


def _plate_rows(layout: PanelLayout, index: int, sizes: _Sizes) -> list[PlateRow]:
    """Across a seam a transverse panel is taken whole with each thickness, any other with the least."""
    panel = layout.panels[index]
    plates = layout.plates
    net = [sizes.net[stretch.plate] for stretch in panel.stretches]
    lengths = [stretch.length for stretch in panel.stretches]
    thicknesses = [each[c.THICKNESS] for each in net]
    moduli = [each[c.PLATE_MODULUS] for each in net]
    width = sum(lengths)
    span, unframed = _span(plates, panel)
    radius = _radius(plates, panel)
    free_edges = [edge.kind for edge in panel.edges].count("free")
    is_transverse = width > span and not free_edges and not radius
    least = min(thicknesses)
    thickest = max(thicknesses)
    if least < thickest and not (is_transverse or free_edges or radius):
        # By the rule's width alone, a narrow thin strake would make a panel stronger than its thick plate.
        width = max(seam_width(lengths, thicknesses), width * least / thickest)

    uncovered = ""
    if any(_has_opening(plates[stretch.plate], stretch) for stretch in panel.stretches):
        uncovered = OPENING
    elif free_edges == 2:
        uncovered = TWO_FREE_EDGES
    elif unframed > span:
        uncovered = FRAMING_CHANGES

    by_strake: dict[int, list[Stretch]] = {}
    for stretch in panel.stretches:
        by_strake.setdefault(plates[stretch.plate].strake_index, []).append(stretch)
    thinnest_plate = panel.stretches[thicknesses.index(least)].plate
    rows = []
    for strake, stretches in by_strake.items():
        plate = stretches[0].plate if is_transverse else thinnest_plate
        rows.append(
            PlateRow(
                panel=index,
                part=Part(strake, tuple(stretches)),
                width=width,
                span=span,
                thickness=sizes.net[plate][c.THICKNESS],
                stressed_thickness=sizes.stressed[plate][c.THICKNESS],
                yield_stress=min([each[c.PLATE_YIELD] for each in net]),
                modulus=min(moduli),
                stiffness=max(moduli) / sizes.reference_modulus,
                edge_factor=_restraint(plates, panel.edges, sizes, thickest),
                radius=radius,
                uncovered=uncovered,
            )
        )
    return rows


def _span(plates: Sequence[Plate], panel: PlatePanel) -> tuple[float, float]:
    """The panel's length along the ship; and, if it has frames, the width that they do not reach."""
    strakes = [plates[stretch.plate].strake for stretch in panel.stretches]
    if panel.kind != "transverse":
        return max([strake.span for strake in strakes]), 0.0
    unframed = sum(
        stretch.length
        for stretch, strake in zip(panel.stretches, strakes, strict=True)
        if strake.framing != "transverse"
    )
    return max(strake.span for strake in strakes if strake.framing == "transverse"), unframed


def _radius(plates: Sequence[Plate], panel: PlatePanel) -> float:
    """The greatest; 0 if any of the panel is flat or turns the other way, since flat is weaker."""
    radii = [
        plates[stretch.plate].line.radius * (1 if stretch.stop > stretch.start else -1)
        for stretch in panel.stretches
    ]
    return max(map(abs, radii)) if min(radii) * max(radii) > 0 else 0.0


def _has_opening(plate: Plate, stretch: Stretch) -> bool:
    for opening in plate.strake.openings:
        low, high = sorted((stretch.start, stretch.stop))
        if min(opening.stop, high) - max(opening.start, low) > 1e-6:
            return True
    return False


def _restraint(plates: Sequence[Plate], edges: tuple[Edge, Edge], sizes: _Sizes, thickness: float) -> float:
    """F_long, the mean over both edges. It is 1 for a panel with no longitudinal at either."""
    if not (edges[0].foot or edges[1].foot):
        return 1.0
    total = 0.0
    for edge in edges:
        if edge.kind == "stiffener" and edge.foot:
            profile = plates[edge.foot[0]].strake.profile
            assert profile
            total += edge_factor(profile.kind, sizes.net[edge.foot[0]][c.WEB_THICKNESS], thickness)
        else:
            total += GIRDER_EDGE_FACTOR if edge.junction else 1.0
    return total / 2


def _points_across(plates: Sequence[Plate], panel: PlatePanel) -> list[Point]:
    return [
        point
        for stretch in panel.stretches
        for point in plates[stretch.plate].line.points(stretch.start, stretch.stop)
    ]


def _longitudinal_table(layout: PanelLayout, sizes: _Sizes, plates: PlateTable) -> LongitudinalTable:
    bars = [bar for bar in layout.longitudinals if bar.panels]
    thinnest_row: dict[int, int] = {}
    for index in np.argsort(-plates.members.thickness, kind="stable").tolist():
        thinnest_row[plates.rows[index].panel] = index
    shapes = _shapes(layout.panels)
    by_plate = np.array(sizes.net)
    panel_widths = shapes.width
    stretch_areas = shapes.stretch_length * by_plate[shapes.stretch_plate, c.THICKNESS]
    panel_areas = np.bincount(shapes.stretch_panel, stretch_areas)
    # On a corner a longitudinal has its one panel on both sides; on a free edge, nothing on the second.
    panels = np.array([(bar.panels[0], bar.panels[-1]) for bar in bars], dtype=np.int64).reshape(-1, 2)
    beside = np.array([thinnest_row[index] for index in range(len(layout.panels))])[panels]
    widths = panel_widths[panels]
    widths[[bar.on_free_edge for bar in bars], 1] = 0.0

    on = [layout.plates[bar.plate] for bar in bars]
    profiles = [plate.strake.profile for plate in on]
    net = by_plate[[bar.plate for bar in bars]]
    flanged = net[:, c.FLANGE_WIDTH] != 0
    members = Longitudinals(
        kind=tuple(profile.kind for profile in profiles if profile),
        web_height=net[:, c.WEB_HEIGHT],
        web_thickness=net[:, c.WEB_THICKNESS],
        flange_width=net[:, c.FLANGE_WIDTH],
        flange_thickness=net[:, c.FLANGE_THICKNESS],
        spacing=widths.mean(axis=1),
        thickness=(panel_areas / panel_widths)[panels].mean(axis=1),
        span=np.array([plate.strake.span for plate in on]),
        plate_yield=plates.members.yield_stress[beside].min(axis=1),
        profile_yield=net[:, c.PROFILE_YIELD],
        modulus=np.minimum(net[:, c.PROFILE_MODULUS], plates.members.modulus[beside].min(axis=1)),
        sniped=np.array([bar.sniped for bar in bars], dtype=bool),
    )
    wasted = (members.web_thickness <= NO_THICKNESS) | (flanged & (members.flange_thickness <= NO_THICKNESS))
    pairs = list(zip(bars, on, strict=True))
    return LongitudinalTable(
        parts=tuple(Part(plate.strake_index, foot=(bar.plate, bar.at)) for bar, plate in pairs),
        members=members,
        feet=np.array([plate.line.point(bar.at) for bar, plate in pairs]).reshape(-1, 2),
        beside=beside,
        widths=widths,
        stiffness=np.maximum(
            net[:, c.PROFILE_MODULUS] / sizes.reference_modulus, plates.stiffness[beside].max(axis=1)
        ),
        wasted=wasted | plates.wasted[beside].any(axis=1),
        uncovered=tuple(plates.rows[a].uncovered or plates.rows[b].uncovered for a, b in beside.tolist()),
    )
