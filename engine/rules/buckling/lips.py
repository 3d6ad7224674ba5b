"""Which edges of the panels are free. A lip or a face plate holds an edge only if it is stiff enough.

No rule gives the limit for a lip. Here it must stand as a column, with half the panel, up to the plate's
yield stress, or to 1.5 times the stress at which the panel would buckle with both edges held.
"""

import math
from typing import NamedTuple

import numpy as np

from engine.keeping import kept
from engine.section.elements import codes as c
from engine.section.elements.discretisation import Elements, net_scantlings
from engine.section.geometry.topology import KNUCKLE
from engine.section.members import NONE, Members, members_of
from engine.strength.buckling.plate_factors import reference_stress
from engine.units import MM, Array, Mask

WEAK_LIP = "A lip too small to hold its edge: the edge is checked as free"
MARGIN = 1.5
SURELY_STIFF = 2.0  # times the limit, for a bare plate, which no rule's formula checks as a longitudinal
HELD_PANEL = 4.0  # K


class FreeEdges(NamedTuple):
    """`edges` is by panel and edge. `weak_bars` stand on an edge and do not hold it.

    `unheld` panels rest on a bare plate that may be too slight for that.
    """

    edges: Mask
    weak_bars: Mask
    unheld: Mask

    @property
    def number(self) -> Array:
        return np.asarray(self.edges.sum(axis=1))


@kept
def free_edges_of(elements: Elements) -> FreeEdges:
    members = members_of(elements.section.arrangement)
    panels, feet = members.panels, members.feet
    net = np.maximum(net_scantlings(elements.section.strakes, 1.0), 0.0)
    thickness, yield_stress, modulus = map(panels.least, net[panels.stretch_strake, : c.PLATE_MODULUS + 1].T)
    thickness = np.maximum(thickness, 0.01 * MM)

    def stiffness(panel: int, strips: Array, span: float, sides: int = 1) -> float:
        """Over what is needed. Each strip has its area, and both its distances from the plate."""
        width, length = panels.width[panel], panels.span[panel]
        area, near, far = strips.T
        whole = area.sum() + sides * thickness[panel] * width / 2
        inertia = area @ (near**2 + near * far + far**2) / 3 - (area @ (near + far) / 2) ** 2 / whole
        as_column = math.pi**2 * modulus[panel] * inertia / (whole * max(span, length) ** 2)
        factor = HELD_PANEL if length >= width else (length / width + width / length) ** 2
        of_panel = factor * reference_stress(modulus[panel], thickness[panel], width)
        return float(as_column / min(yield_stress[panel], MARGIN * of_panel))

    free = np.column_stack([panels.free_edges > 1, panels.free_edges > 0])
    holed = np.flatnonzero(panels.has_large_opening)
    free[holed, 1 - panels.reach[holed].argmax(axis=1)] = True
    unheld = np.zeros(len(panels), dtype=bool)
    for panel, edge, lips, sides in _lipped_edges(members, elements.topology.tolerance):
        along = np.diff(panels.edges[panel], axis=0)[0]
        across = np.array([-along[1], along[0]]) / max(float(np.hypot(*along)), MM)
        offsets = (panels.edges[lips] - panels.edges[panel, edge]) @ across
        strips = np.column_stack([(panels.width * thickness)[lips], offsets])
        share = stiffness(panel, strips, panels.span[lips].max(initial=0.0), sides)
        is_free = share < 1 and sides == 1
        free[panel, edge] |= is_free
        unheld[panel] |= share < SURELY_STIFF and not is_free

    weak = np.zeros(len(feet.at), dtype=bool)
    for bar in np.flatnonzero(feet.on_free_edge & (feet.sides > 0)).tolist():
        sizes, panel = net[feet.strake[bar]], feet.panels[bar, 0]
        height = sizes[c.WEB_HEIGHT]
        web = height * sizes[c.WEB_THICKNESS], 0.0, height
        flange = sizes[c.FLANGE_WIDTH] * sizes[c.FLANGE_THICKNESS], height, height
        weak[bar] = stiffness(panel, np.array([web, flange]), feet.span[bar]) < 1
        free[panel] |= weak[bar] & (panels.edge_longitudinal[panel] == bar)
    return FreeEdges(free, weak, unheld)


@kept
def _lipped_edges(members: Members, tolerance: float) -> list[tuple[int, int, list[int], int]]:
    """A panel, its edge, and the bare plates that hang from it there, where nothing else meets it.

    Last comes 1, or 2 where the plating runs straight on beyond them.
    """
    panels = members.panels
    is_bare_corner = panels.edge_junction & (panels.edge_longitudinal == NONE)
    # By the edge that holds it: a plate with a free edge, or with a lip, and all that hangs from it.
    hanging = {(panel, 0): [panel] for panel in np.flatnonzero(panels.free_edges == 1).tolist()}
    is_tip = np.append(members.feet.on_free_edge, False)[panels.edge_longitudinal]
    hanging |= {(panel, 1 - edge): [panel] for panel, edge in np.argwhere(is_tip).tolist()}
    roots, found = list(hanging), {}

    def runs_on(*sides: tuple[int, int]) -> bool:
        first, second = (panels.edges[panel, 1 - edge] - panels.edges[panel, edge] for panel, edge in sides)
        return bool(first @ second < -math.cos(KNUCKLE) * np.hypot(*first) * np.hypot(*second))

    for root in roots:
        is_near = np.linalg.norm(panels.edges - panels.edges[root], axis=2) <= tolerance
        meeting = [(panel, edge) for panel, edge in np.argwhere(is_near).tolist()]
        lips = [panel for each in meeting for panel in hanging.get(each, [])]
        held = [each for each in meeting if each not in hanging and each[0] not in lips]
        if not held or held[0] in found or not all(is_bare_corner[each] for each in (root, *held)):
            continue
        if len(held) == 1:
            panel, edge = held[0]
            found[panel, edge] = lips, 1
            hanging[panel, 1 - edge] = [panel, *lips]
            roots.append((panel, 1 - edge))
            held += [each for each in meeting if each in hanging and runs_on(held[0], each)]
        if len(held) == 2 and runs_on(*held):
            bars = [panel for panel in lips if panel not in hanging.get(held[1], [])]
            found |= dict.fromkeys(held, (bars, 2))
    return [(*key, *each) for key, each in found.items()]
