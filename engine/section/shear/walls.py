"""A section as shear flow sees it: straight walls between nodes, and longitudinals as lumps of area."""

import math
from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np

from engine.errors import InputError
from engine.keeping import kept
from engine.section.arrangement import Arrangement
from engine.section.elements import codes
from engine.section.elements.discretisation import Elements
from engine.section.elements.rows import holes_in
from engine.section.geometry.lines import Point
from engine.section.geometry.openings import large_openings
from engine.section.geometry.topology import Stretch, Topology, topology_of
from engine.section.members import members_of
from engine.section.properties import reference_modulus
from engine.section.strakes import Section
from engine.units import Array, Indices, Mask

SAME_PLACE = 1e-6  # m along a plate
CHORD_TURN = 0.04  # radians of an arc to one wall
MAX_NAMED_STRAKES = 6

Place: TypeAlias = tuple[int, float]  # a plate, and a distance along it


class LooseSection(InputError):
    """A section that has no shear flow. `rows` are the indices of its loose strakes, if that is the cause."""

    def __init__(self, message: str, rows: tuple[int, ...] = ()) -> None:
        super().__init__(message)
        self.rows = rows


@dataclass(frozen=True, eq=False)
class Lumps:
    """The longitudinals. Areas and torsion constants are transformed to the reference modulus."""

    node: Indices
    area: Array
    centroid: Array
    torsion_constant: Array


@dataclass(frozen=True, eq=False)
class Walls:
    """One entry a wall, ordered by plate and along it. `points` has the y and z of each node.

    A wall keeps its true length where an arc became a chord or a join closed a small gap. One that is not
    `in_bending`, across a small opening or in a corrugated bulkhead, only passes the flow on.
    """

    plate: Indices
    start: Array
    stop: Array
    thickness: Array
    modulus_ratio: Array
    in_bending: Mask
    start_node: Indices
    stop_node: Indices
    points: Array
    lumps: Lumps

    @property
    def length(self) -> Array:
        return self.stop - self.start

    @property
    def transformed_thickness(self) -> Array:
        return self.thickness * self.modulus_ratio

    @property
    def axial_area(self) -> Array:
        return self.transformed_thickness * self.length * self.in_bending


class _Mesh(NamedTuple):
    """The walls without their scantlings. `foot_node` is the node of each longitudinal."""

    plate: Indices
    strake: Indices
    start: Array
    stop: Array
    in_bending: Mask
    start_node: Indices
    stop_node: Indices
    points: Array
    foot_node: Indices


def walls_of(elements: Elements) -> Walls:
    """Large openings and omitted elements cut the wall, as they are cut from the section in bending."""
    feet = tuple(share.foot for share in elements.shares if share.foot)
    mesh = _mesh(elements.section.arrangement, feet, elements.omitted_plating)
    modulus = reference_modulus(elements)
    return Walls(
        plate=mesh.plate,
        start=mesh.start,
        stop=mesh.stop,
        thickness=elements.scantlings[mesh.strake, codes.THICKNESS],
        modulus_ratio=elements.scantlings[mesh.strake, codes.PLATE_MODULUS] / modulus,
        in_bending=mesh.in_bending,
        start_node=mesh.start_node,
        stop_node=mesh.stop_node,
        points=mesh.points,
        lumps=_lumps(elements, mesh.foot_node, modulus),
    )


@kept
def _mesh(arrangement: Arrangement, feet: tuple[Place, ...], omitted: tuple[Stretch, ...]) -> _Mesh:
    topology = topology_of(arrangement)
    plates = topology.plates
    joints = _joints(topology)
    holes = holes_in(plates, omitted)
    cuts = defaultdict(list)
    for index, *ends in (
        *omitted,
        *(cut for run in topology.runs for cut in large_openings(topology, run)),
    ):
        cuts[index].append(sorted(ends))
    hosts = {each.carrier: (each.host, each.at) for run in topology.runs for each in run.carried}
    feet_on = defaultdict(list)
    # A sniped longitudinal takes no flow, but it parts two panels.
    standing = members_of(arrangement).feet
    for index, at in (*feet, *zip(standing.plate.tolist(), standing.at.tolist(), strict=True)):
        plate_under, along = hosts.get(index, (index, at))
        feet_on[plate_under].append(along)

    numbers: dict[Place, int] = {}
    points: list[Point] = []
    rows = []
    for index, plate in enumerate(plates):
        line = plate.line
        edges = [min(edge, line.length) for hole in holes[index] for edge in hole]
        stations: list[float] = []
        for at in sorted({*joints[index], *feet_on[index], *edges}):
            if not stations or at - stations[-1] > SAME_PLACE:
                stations += _chord_ends(stations[-1], at, line.radius) if stations else [at]
            numbers[index, at] = len(points) + len(stations) - 1
        for node, (start, stop) in enumerate(pairwise(stations), len(points)):
            middle = (start + stop) / 2
            if not any(low < middle < high for low, high in cuts[index]):
                is_solid = not any(low < middle < high for low, high in holes[index])
                in_bending = is_solid and not plate.strake.carries_shear_only
                rows.append((index, plate.strake_index, node, start, stop, in_bending))
        points += [line.point(at) for at in stations]

    joined = [(numbers[first], numbers[second]) for first, second in _joins(topology, joints)]
    node_of = _groups(len(points), np.array(joined, dtype=np.int64).reshape(-1, 2))
    table = np.array(rows)
    plate_index, strake_index, station = table[:, :3].astype(np.int64).T
    foot_stations = np.array([numbers[hosts.get(foot[0], foot)] for foot in feet], dtype=np.int64)

    # Nodes inside a hole belong to nothing, and are dropped.
    used = np.unique(node_of[np.concatenate([station, station + 1, foot_stations])])
    sums = [np.bincount(node_of, coordinate) for coordinate in np.array(points).T]
    centres = np.column_stack(sums) / np.bincount(node_of)[:, None]
    node_of = np.searchsorted(used, node_of)

    mesh = _Mesh(
        plate=plate_index,
        strake=strake_index,
        start=table[:, 3],
        stop=table[:, 4],
        in_bending=table[:, 5] > 0,
        start_node=node_of[station],
        stop_node=node_of[station + 1],
        points=centres[used],
        foot_node=node_of[foot_stations],
    )
    foot_strakes = np.array([plates[plate].strake_index for plate, _ in feet], dtype=np.int64)
    _require_one_piece(Section(strakes=arrangement.strakes), topology, mesh, foot_strakes)
    for array in mesh:
        array.flags.writeable = False  # many sections share it
    return mesh


def _joints(topology: Topology) -> dict[int, set[float]]:
    """The ends and junctions of each plate."""
    joints: dict[int, set[float]] = defaultdict(set)
    for run in topology.runs:
        for stretch in run.stretches:
            joints[stretch.plate].update((stretch.start, stretch.stop))
    return joints


def _joins(topology: Topology, joints: dict[int, set[float]]) -> list[tuple[Place, Place]]:
    def nearest_joint(plate: int, at: float) -> Place:
        return plate, min(joints[plate], key=lambda joint: abs(joint - at))

    joins = []
    for (first, second), contacts in topology.contacts.items():
        for on_first in contacts:
            point = topology.plates[first].line.point(on_first)
            on_second, _ = topology.plates[second].line.nearest(point)
            joins.append((nearest_joint(first, on_first), nearest_joint(second, on_second)))
    return joins


def _chord_ends(start: float, stop: float, radius: float) -> list[float]:
    count = math.ceil((stop - start) / abs(radius) / CHORD_TURN) if radius else 1
    return [start + (stop - start) * step / count for step in range(1, count)] + [stop]


def _groups(count: int, pairs: Indices) -> Indices:
    """Numbers the items so that those linked by a chain of pairs have the same number."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    links = coo_array((np.ones(len(pairs)), (pairs[:, 0], pairs[:, 1])), shape=(count, count))
    return connected_components(links, directed=False)[1].astype(np.int64)


def _lumps(elements: Elements, nodes: Indices, modulus: float) -> Lumps:
    bars = elements.layout[elements.layout[:, codes.SHAPE] != codes.NO_PROFILE]
    sizes = elements.scantlings[bars[:, codes.STRAKE].astype(np.int64)]
    height, web_thickness = sizes[:, codes.WEB_HEIGHT], sizes[:, codes.WEB_THICKNESS]
    flange_thickness = sizes[:, codes.FLANGE_THICKNESS]
    web = height * web_thickness
    flange = sizes[:, codes.FLANGE_WIDTH] * flange_thickness
    above_plate = (web * height / 2 + flange * (height + flange_thickness / 2)) / (web + flange)
    lever = sizes[:, codes.THICKNESS] / 2 + above_plate
    foot = bars[:, [codes.FOOT_Y, codes.FOOT_Z]]
    normal = bars[:, [codes.NORMAL_Y, codes.NORMAL_Z]]
    ratio = sizes[:, codes.PROFILE_MODULUS] / modulus
    return Lumps(
        node=nodes,
        area=ratio * (web + flange),
        centroid=foot + lever[:, None] * normal,
        torsion_constant=ratio * (web * web_thickness**2 + flange * flange_thickness**2) / 3,
    )


def _require_one_piece(section: Section, topology: Topology, mesh: _Mesh, foot_strakes: Indices) -> None:
    piece_of = _groups(len(mesh.points), np.column_stack([mesh.start_node, mesh.stop_node]))
    pieces = int(piece_of.max()) + 1
    if pieces == 1:
        return
    main = np.bincount(piece_of[mesh.start_node], mesh.stop - mesh.start).argmax()
    loose = [
        mesh.strake[piece_of[mesh.start_node] != main],
        foot_strakes[piece_of[mesh.foot_node] != main],
    ]
    rows = tuple(np.unique(np.concatenate(loose)).tolist())
    cause = ""
    if pieces > len(topology.parts):
        cause = " Large openings and omitted elements cut the plating."
    raise LooseSection(
        f"The section is in {pieces} pieces, so it has no shear flow.{cause} "
        f"Not joined to the rest: {section.labels(rows, MAX_NAMED_STRAKES)}.",
        rows,
    )
