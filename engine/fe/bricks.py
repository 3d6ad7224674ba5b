"""Twenty-node bricks, made by drawing quadrilaterals of a cross-section out along the ship."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from engine.section.geometry.lines import Point
from engine.units import MM, Array, Indices, Mask

DENSITY = 7.85e-9  # t/mm³
SECONDS_PER_TIME = 10.0  # what one unit of a step's time stands for, where inertia counts
NUMBERS_PER_LINE = 12  # CalculiX reads at most 16 entries and 132 characters from a line


class BrickMesh:
    """Nodes are numbered from 1, as in the deck. Quadrilaterals that share a corner or an edge are joined."""

    def __init__(self, stations: Sequence[float]) -> None:
        """`stations` are the x of the bricks' ends."""
        self.stations = list(stations)
        self.bricks: dict[str, list[list[int]]] = {}
        self._numbers: dict[tuple[float, float, float], int] = {}

    def node(self, x: float, point: Point) -> int:
        key = round(x, 8), round(point[0], 8), round(point[1], 8)
        return self._numbers.setdefault(key, len(self._numbers) + 1)

    def add(self, steel: str, corners: Sequence[Point]) -> None:
        """The corners, as (y, z), run anticlockwise."""
        middles = [((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) for a, b in pairwise([*corners, corners[0]])]
        for aft, forward in pairwise(self.stations):
            rings = (
                (aft, corners),
                (forward, corners),
                (aft, middles),
                (forward, middles),
                ((aft + forward) / 2, corners),
            )
            brick = [self.node(x, point) for x, points in rings for point in points]
            self.bricks.setdefault(steel, []).append(brick)

    def add_rectangles(self, steel: str, ys: Sequence[float], zs: Sequence[float]) -> None:
        for left, right in pairwise(ys):
            for low, high in pairwise(zs):
                self.add(steel, ((left, low), (right, low), (right, high), (left, high)))

    @property
    def points(self) -> Array:
        """x, y and z of each node, in rows."""
        return np.array(list(self._numbers), dtype=float)

    def cards(self, points: Array) -> Iterator[str]:
        """Nodes at these points, in millimetres, and an element set for each steel."""
        yield "*NODE, NSET=NALL"
        for number, (x, y, z) in enumerate((points / MM).tolist(), 1):
            yield f"{number}, {x:.5f}, {y:.5f}, {z:.5f}"
        number = 0
        for steel, bricks in self.bricks.items():
            yield f"*ELEMENT, TYPE=C3D20R, ELSET={steel}"
            for brick in bricks:
                number += 1
                yield ", ".join(map(str, [number, *brick[:10]])) + ","
                yield ", ".join(map(str, brick[10:]))


def nodes_where(mask: Mask) -> Indices:
    return np.flatnonzero(mask) + 1


def node_set(name: str, nodes: Iterable[int]) -> Iterator[str]:
    numbers = [str(int(node)) for node in nodes]
    yield f"*NSET, NSET={name}"
    for start in range(0, len(numbers), NUMBERS_PER_LINE):
        yield ", ".join(numbers[start : start + NUMBERS_PER_LINE])


def steel_cards(name: str, yield_stress: float, modulus: float) -> Iterator[str]:
    """Elastic and perfectly plastic, for the element set of the same name."""
    yield f"*MATERIAL, NAME={name}"
    yield "*ELASTIC"
    yield f"{modulus:.8g}, 0.3"
    yield "*DENSITY"
    yield f"{DENSITY / SECONDS_PER_TIME**2:.6g}"
    yield "*PLASTIC"
    yield f"{yield_stress:.8g}, 0"
    yield f"*SOLID SECTION, ELSET={name}, MATERIAL={name}"


def equation(*terms: tuple[int, int, float]) -> Iterator[str]:
    """Node, direction and factor of each term, which sum to zero. The first is the dependent one."""
    yield "*EQUATION"
    yield str(len(terms))
    for node, direction, factor in terms:
        yield f"{node}, {direction}, {factor:.10g}"
