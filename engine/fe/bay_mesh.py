"""A bay's nodes and bricks, and the conditions at its ends, frames and junctions."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from engine.fe.bay_equations import Equations, Term
from engine.fe.bay_outline import Cut, Tie
from engine.fe.bay_plan import BayPlan
from engine.fe.bay_plating import mesh_outline
from engine.section.geometry.lines import Point
from engine.units import Array, Indices

POISSON = 0.3
X, Y, Z = 1, 2, 3
ON_CENTRELINE = 1e-6


class BayMesh:
    """Nodes lie in rings along x: at the bricks' ends in the even rings, and between them in the odd.

    Spare nodes move the forward end as a plane, each by its x: `axial` along the ship, `turn` about the level
    axis, and `swing` about the upright one. The last two move as a point 1 m from the axis would.
    `bend` is the node whose movement is prescribed; a spring joins it to `turn`.
    """

    def __init__(self, plan: BayPlan) -> None:
        self.plan = plan
        self.outline = mesh_outline(plan)
        self.quads = np.array([quad.points for quad in self.outline.quads])
        ends = np.array(plan.stations, dtype=float) * plan.length
        self.ring_x = np.interp(np.arange(2 * len(ends) - 1) / 2, np.arange(len(ends)), ends)
        exists = np.zeros((len(self.ring_x), len(self.outline.points)), dtype=bool)
        exists[::2] = True
        exists[1::2, self.quads[:, :4].ravel()] = True
        # By ring and point of the outline; 0 where there is no node.
        self.numbers: Indices = np.where(exists, np.cumsum(exists).reshape(exists.shape), 0)
        self.node_count = int(exists.sum())
        self.axial = self.node_count + 1
        self.turn = self.node_count + 2
        self.swing = self.node_count + 3
        self.bend = self.node_count + 4
        self.centroid = (0.0 if plan.is_half else plan.properties.centroid_y, plan.properties.neutral_axis)
        self._rings = {station: 2 * index for index, station in enumerate(plan.stations)}

    @cached_property
    def points(self) -> Array:
        """x, y and z of each node, with its imperfection, in the order of their numbers."""
        places = np.zeros((*self.numbers.shape, 3))
        places[..., 0] = self.ring_x[:, None]
        places[..., 1:] = self.outline.points
        shapes: dict[int, Array] = {}
        for point, waves in enumerate(self.outline.waves):
            for wave in waves:
                if wave.half_waves not in shapes:
                    shapes[wave.half_waves] = np.zeros((len(self.outline.points), 2))
                shapes[wave.half_waves][point] += wave.y, wave.z
        for half_waves, shape in shapes.items():
            places[..., 1:] += (
                np.cos(half_waves * np.pi * self.ring_x / self.plan.length)[:, None, None] * shape
            )
        return places[self.numbers > 0]

    @cached_property
    def bricks(self) -> Indices:
        """By quadrilateral and layer, the twenty nodes in CalculiX's order."""
        corners, middles = self.quads[:, :4], self.quads[:, 4:]
        aft, between, forward = self.numbers[:-1:2], self.numbers[1::2], self.numbers[2::2]
        rings = (
            aft[:, corners],
            forward[:, corners],
            aft[:, middles],
            forward[:, middles],
            between[:, corners],
        )
        return np.concatenate(rings, axis=2).swapaxes(0, 1)

    @cached_property
    def centreline_nodes(self) -> list[int]:
        """Of a half model."""
        points = {point for point, (y, _) in enumerate(self.outline.points) if abs(y) < ON_CENTRELINE}
        for _, cut in self.outline.plating:
            if abs(cut.centre[0]) < ON_CENTRELINE:
                points |= {cut.right, cut.left}
        nodes = self.numbers[:, sorted(points)]
        return list(nodes[nodes > 0].tolist())

    def frame_rings(self, strake: int) -> list[int]:
        return [self._rings[frame] for frame in self.plan.frames(self.plan.elements.section.strakes[strake])]

    @cached_property
    def equations(self) -> Equations:
        equations = Equations((self.axial, self.turn, self.swing))
        for conditions in (self._ends(), self._symmetry(), self._ties(), self._frames()):
            for terms in conditions:
                equations.add(terms)
        return equations

    def _from_spares(self, axial: float, upward: float, sideways: float) -> list[Term]:
        """Terms that subtract a movement, given per unit of the end's shift and of its two turns."""
        terms = [(self.axial, X, -axial), (self.turn, X, -upward * self.plan.stretched_side)]
        return terms if self.plan.is_half else [*terms, (self.swing, X, -sideways)]

    def _ends(self) -> Iterator[list[Term]]:
        for node in self.numbers[0].tolist():
            yield [(node, X, 1.0)]
        for node in self.numbers[-1].tolist():
            y, z = (self.points[node - 1, 1:] - self.centroid).tolist()
            yield [(node, X, 1.0), *self._from_spares(axial=1.0, upward=z, sideways=y)]

    def _symmetry(self) -> Iterator[list[Term]]:
        if self.plan.is_half:
            for node in self.centreline_nodes:
                yield [(node, Y, 1.0)]

    def _ties(self) -> Iterator[list[Term]]:
        for ring in self.numbers.tolist():
            for tie in self.outline.ties:
                yield from _tie_conditions(tie, ring)

    def _frames(self) -> Iterator[list[Term]]:
        """Plating is held square to itself, and webs upright. One point of each part is held both ways."""
        strakes = range(len(self.plan.elements.section.strakes))
        rings = [self.frame_rings(strake) for strake in strakes]
        for strake, cut in self.outline.plating:
            for ring in rings[strake]:
                yield self._on_frame(cut, ring, cut.normal)
        strake_of = {cut: strake for strake, cut in self.outline.plating}
        for part in self.outline.parts():
            cut = min(part, key=lambda cut: abs(cut.centre[1] - self.centroid[1]))
            yield self._on_frame(cut, rings[strake_of[cut]][0], cut.tangent)
        for strake, (foot, *above) in self.outline.webs:
            for ring in rings[strake]:
                for cut in above:
                    yield self._movement(cut, ring, cut.normal, 1) + self._movement(
                        foot, ring, cut.normal, -1
                    )

    def _movement(self, cut: Cut, ring: int, direction: Point, factor: float) -> list[Term]:
        """Of the middle of a cut."""
        points = [cut.right, cut.left] if cut.middle is None else [cut.middle]
        return [
            (int(self.numbers[ring, point]), axis, factor * share / len(points))
            for point in points
            for axis, share in zip((Y, Z), direction, strict=True)
        ]

    def _on_frame(self, cut: Cut, ring: int, direction: Point) -> list[Term]:
        """The frame moves as a section of an elastic beam does (Saint-Venant's pure bending).

        A frame that stood quite still would stop the plating's Poisson strain, and stiffen the girder.
        """
        length = self.plan.length
        y = cut.centre[0] - self.centroid[0]
        z = cut.centre[1] - self.centroid[1]
        sag = (float(self.ring_x[ring]) ** 2 - length**2 / 4) / 2

        def part(along_y: float, along_z: float) -> float:
            return -(along_y * direction[0] + along_z * direction[1]) / length

        return self._movement(cut, ring, direction, 1) + self._from_spares(
            axial=part(POISSON * y, POISSON * z),
            upward=part(POISSON * y * z, sag + POISSON * (z**2 - y**2) / 2),
            sideways=part(sag + POISSON * (y**2 - z**2) / 2, POISSON * y * z),
        )


def _tie_conditions(tie: Tie, ring: list[int]) -> Iterator[list[Term]]:
    """The two cuts move together and turn together about x, as the edges of shells would.

    Each stays free to change its thickness and to tilt along the ship; to hold that would lock the plating.
    """
    follower, leader = tie
    offset = sum((follower.centre[axis] - leader.centre[axis]) * leader.normal[axis] for axis in (0, 1))
    to_left = offset / leader.thickness
    for axis in (X, Y, Z):
        beside = [(ring[leader.left], axis, -to_left), (ring[leader.right], axis, to_left)]
        mean = [(ring[point], axis, 0.5) for point in (follower.right, follower.left)]
        yield mean + beside + [(ring[point], axis, -0.5) for point in (leader.right, leader.left)]
        assert follower.middle is not None
        assert leader.middle is not None
        if ring[follower.middle] and ring[leader.middle]:
            yield [(ring[follower.middle], axis, 1.0), *beside, (ring[leader.middle], axis, -1.0)]
    yield [
        (ring[point], axis, sign * side * share * follower.thickness / cut.thickness)
        for cut, sign in ((follower, 1), (leader, -1))
        for point, side in ((cut.left, 1), (cut.right, -1))
        for axis, share in zip((Y, Z), cut.tangent, strict=True)
    ]
