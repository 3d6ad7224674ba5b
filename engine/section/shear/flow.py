"""Shear flow of an open or multi-cell section (UR S11A Annex 1), its shear centre and torsion constant.

The rule slits each cell and adds circulations until the cells close again. Solving for the warping of the
nodes gives the same flows and needs no cells.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.keeping import kept
from engine.section.elements.discretisation import Elements
from engine.section.shear.walls import SAME_PLACE, LooseSection, Walls, walls_of
from engine.units import Array, Indices, Inertia, Metres, SquareMetres

__all__ = ["Flow", "LooseSection", "ShearFlow", "shear_flow"]

FLAT_SECTION = 1e-10  # the ratio of principal inertias below which the plating lies in one line


@dataclass(frozen=True, eq=False)
class Flow:
    """The flow q under a unit force, in 1/m, positive from a segment's start to its stop.

    Along each segment it is the parabola `at_start + slope * x + bend * x**2`, with x from 0 to 1.
    `into_longitudinals` is what leaves the plating at each foot.
    """

    at_start: Array
    slope: Array
    bend: Array
    into_longitudinals: Array

    def at(self, segments: Indices | slice, share: Array | float) -> Array:
        return self.at_start[segments] + (self.slope[segments] + self.bend[segments] * share) * share

    @property
    def at_stop(self) -> Array:
        return self.at_start + self.slope + self.bend

    @property
    def mean(self) -> Array:
        return self.at_start + self.slope / 2 + self.bend / 3

    @property
    def mean_square(self) -> Array:
        a, b, c = self.at_start, self.slope, self.bend
        return a * a + a * b + (b * b + 2 * a * c) / 3 + b * c / 2 + c * c / 5

    @cached_property
    def peak_share(self) -> Array:
        """Where along each segment |q| is greatest: at an end, or on the neutral axis."""
        vertex = np.divide(-self.slope, 2 * self.bend, out=np.zeros_like(self.bend), where=self.bend != 0)
        shares = np.array([np.zeros_like(vertex), np.ones_like(vertex), vertex.clip(0, 1)])
        return shares[abs(self.at(slice(None), shares)).argmax(axis=0), np.arange(len(vertex))]

    @cached_property
    def greatest(self) -> Array:
        return abs(self.at(slice(None), self.peak_share))


@dataclass(frozen=True, eq=False)
class ShearFlow:
    """Flows under unit forces through the shear centre: `vertical` upward, `horizontal` to starboard.

    Where moduli differ, the shear areas and the torsion constant are transformed to the commonest one.
    """

    walls: Walls
    plate_lengths: Array
    vertical: Flow
    horizontal: Flow
    centre_y: Metres
    centre_z: Metres
    area_vertical: SquareMetres
    area_horizontal: SquareMetres
    torsion_constant: Inertia

    @property
    def plate(self) -> Indices:
        """Each segment's index into `Elements.plates`."""
        return self.walls.plate

    @property
    def start(self) -> Array:
        return self.walls.start

    @property
    def stop(self) -> Array:
        return self.walls.stop

    @property
    def thickness(self) -> Array:
        return self.walls.thickness

    @property
    def greatest_vertical(self) -> Array:
        """The greatest |q| in each segment."""
        return self.vertical.greatest

    @property
    def greatest_stress(self) -> float:
        """In MPa for each MN of vertical force."""
        return float((self.vertical.greatest / self.thickness).max())

    def vertical_at(self, plates: Indices, distances: Array) -> Array:
        """|q| at places on plates. At a node it is the greater of the two sides, and in an opening 0."""
        return self.magnitude_at(self.vertical, plates, distances)

    def horizontal_at(self, plates: Indices, distances: Array) -> Array:
        return self.magnitude_at(self.horizontal, plates, distances)

    def magnitude_at(self, flow: Flow, plates: Indices, distances: Array) -> Array:
        # The plates are laid end to end, a metre apart, so that one search finds every segment.
        origins = np.cumsum(self.plate_lengths + 1) - self.plate_lengths
        starts, stops = origins[self.plate] + self.start, origins[self.plate] + self.stop
        places = origins[plates] + np.clip(distances, 0, self.plate_lengths[plates])
        reach = 2 * SAME_PLACE
        found = np.zeros(np.shape(places))
        for side in (-reach, reach):
            segments = np.maximum(np.searchsorted(starts, places + side, side="right") - 1, 0)
            inside = (starts[segments] - reach <= places) & (places <= stops[segments] + reach)
            share = ((places - starts[segments]) / self.walls.length[segments]).clip(0, 1)
            found = np.maximum(found, np.where(inside, abs(flow.at(segments, share)), 0.0))
        return found


@kept
def shear_flow(elements: Elements) -> ShearFlow:
    """The shear flow on the elements' scantlings, net or gross. A section in pieces raises `LooseSection`."""
    walls = walls_of(elements)
    lumps, first, second = walls.lumps, walls.start_node, walls.stop_node
    thickness, length = walls.transformed_thickness, walls.length
    area, stiffness = walls.axial_area, thickness / length

    first_moment = area @ (walls.points[first] + walls.points[second]) / 2 + lumps.area @ lumps.centroid
    centroid = first_moment / (area.sum() + lumps.area.sum())
    points, lump_points = walls.points - centroid, lumps.centroid - centroid

    # The rate at which bending stress grows along the ship: a column for each force, horizontal first.
    flexibility = np.linalg.inv(_inertias(walls, points, lump_points))
    rate = points @ flexibility
    into_lumps = lumps.area[:, None] * (lump_points @ flexibility)
    load_at_start = area[:, None] * (2 * rate[first] + rate[second]) / 6
    load_at_stop = area[:, None] * (rate[first] + 2 * rate[second]) / 6
    swept = _cross(points[first], points[second])

    # The third column twists the section.
    loads = np.zeros((len(points), 3))
    np.add.at(loads, first, np.column_stack([load_at_start, -stiffness * swept]))
    np.add.at(loads, second, np.column_stack([load_at_stop, stiffness * swept]))
    np.add.at(loads[:, :2], lumps.node, into_lumps)
    warping = _warping(walls, stiffness, loads)
    slip = warping[second] - warping[first]

    at_start = stiffness[:, None] * slip[:, :2] + load_at_start
    slope = -area[:, None] * rate[first]
    bend = -area[:, None] * (rate[second] - rate[first]) / 2
    horizontal, vertical = (
        _through_slivers(elements, walls, Flow(at_start[:, i], slope[:, i], bend[:, i], into_lumps[:, i]))
        for i in range(2)
    )

    def moment(flow: Flow) -> float:
        of_links = _cross(points[lumps.node], lump_points) @ flow.into_longitudinals
        return float(swept @ flow.mean + of_links)

    of_cells = stiffness @ (swept - slip[:, 2]) ** 2
    of_open_walls = (thickness * length) @ walls.thickness**2 / 3 + lumps.torsion_constant.sum()
    return ShearFlow(
        walls=walls,
        plate_lengths=np.array([plate.line.length for plate in elements.plates]),
        vertical=vertical,
        horizontal=horizontal,
        centre_y=float(centroid[0] + moment(vertical)),
        centre_z=float(centroid[1] - moment(horizontal)),
        area_vertical=float(1 / (vertical.mean_square / stiffness).sum()),
        area_horizontal=float(1 / (horizontal.mean_square / stiffness).sum()),
        torsion_constant=float(of_cells + of_open_walls),
    )


def _cross(first: Array, second: Array) -> Array:
    return first[:, 0] * second[:, 1] - second[:, 0] * first[:, 1]


def _inertias(walls: Walls, points: Array, lump_points: Array) -> Array:
    """Second moments in y and z. They are this model's own, so that the flows sum exactly to the force."""
    area = walls.axial_area
    middle = (points[walls.start_node] + points[walls.stop_node]) / 2
    extent = points[walls.stop_node] - points[walls.start_node]
    inertias = (area * middle.T) @ middle + (area * extent.T) @ extent / 12
    inertias += (walls.lumps.area * lump_points.T) @ lump_points
    least, greatest = np.linalg.eigvalsh(inertias)
    if least <= FLAT_SECTION * greatest:
        raise LooseSection(
            "The plating lies in one line and carries no shear across it, so it has no shear flow."
        )
    return inertias


def _warping(walls: Walls, stiffness: Array, loads: Array) -> Array:
    """How far each node moves along the ship, the first being held."""
    from scipy.sparse import csc_array
    from scipy.sparse.linalg import splu

    first, second, count = walls.start_node, walls.stop_node, len(loads)
    rows = np.concatenate([first, second, first, second])
    columns = np.concatenate([first, second, second, first])
    entries = np.concatenate([stiffness, stiffness, -stiffness, -stiffness])
    matrix = csc_array((entries, (rows, columns)), shape=(count, count))
    warping = np.zeros_like(loads)
    warping[1:] = splu(matrix[1:, 1:]).solve(loads[1:])
    return warping


def _through_slivers(elements: Elements, walls: Walls, flow: Flow) -> Flow:
    """A strake narrower than the joining tolerance lies within one node, so the solve passes it by.

    It takes the greatest flow in its own direction among the walls that meet there.
    """
    within_node = walls.start_node == walls.stop_node
    if not within_node.any():
        return flow
    middles = (walls.start + walls.stop) / 2
    heading = np.array(
        [elements.plates[i].line.heading(at) for i, at in zip(walls.plate, middles, strict=True)]
    )
    at_start = flow.at_start.copy()
    for sliver in np.flatnonzero(within_node):
        node = walls.start_node[sliver]
        at_node = np.where(walls.start_node == node, flow.at_start, flow.at_stop)
        meets = ~within_node & ((walls.start_node == node) | (walls.stop_node == node))
        along = np.where(meets, at_node * np.cos(heading - heading[sliver]), 0.0)
        at_start[sliver] = along[abs(along).argmax()]
    slope, bend = np.where(within_node, 0.0, flow.slope), np.where(within_node, 0.0, flow.bend)
    return Flow(at_start, slope, bend, flow.into_longitudinals)
