"""What the faces of each strake are exposed to, in the terms that tables of corrosion additions use."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from engine.errors import InputError
from engine.section.arrangement import Arrangement
from engine.section.compartments import OUTSIDE, Sides, sides_of
from engine.section.geometry.lines import Line
from engine.section.geometry.topology import topology_of
from engine.section.strakes import Space
from engine.units import MM

LEVEL = math.cos(math.radians(30))  # a face that looks up more than this is a deck or a tank's bottom
SLOPING = 0.1
TANK_TOP_ZONE = 3.0  # m
UPPER_HOLD = 2 / 3  # of the depth, where there is no topside tank


class ExposedFace(NamedTuple):
    """One side of the plating at one point. `upward` is 1 on top of a level plate and -1 under it."""

    space: Space
    behind: Space
    z: float
    upward: float = 0.0
    near_tank_top: bool = False  # within 3 m of a weather deck over this space
    in_upper_hold: bool = False
    has_free_edge: bool = False

    @property
    def is_weather_deck(self) -> bool:
        return self.space == Space.AIR and self.behind not in OUTSIDE and self.upward > LEVEL


class Exposure(NamedTuple):
    """A strake's left and right faces wherever they may differ, and the face at each longitudinal's foot."""

    plating: list[tuple[ExposedFace, ExposedFace]]
    feet: list[ExposedFace]


class CorrosionTable(ABC):
    """A rule's total corrosion additions t_c, in mm."""

    name: str
    depends_on_draught = False
    minimum: float  # of plating, whatever its spaces
    minimum_outside: float  # of plating that faces the sea or the air

    @abstractmethod
    def plate(self, left: ExposedFace, right: ExposedFace) -> float: ...

    @abstractmethod
    def longitudinal(self, foot: ExposedFace) -> float: ...


def exposures(arrangement: Arrangement, draught: float | None, depth: float | None) -> list[Exposure | None]:
    """One for each strake; None where a side is unknown. Without a draught, the sea reaches the deck."""
    sides = sides_of(arrangement, draught)
    known = {row: each for row, each in enumerate(sides) if each.are_known}
    zones = _Zones(arrangement, known, draught, depth)
    return [zones.exposure(row) if row in known else None for row in range(len(sides))]


class _Zones:
    """The heights at which the exposure within a space changes."""

    def __init__(
        self, arrangement: Arrangement, sides: dict[int, Sides], draught: float | None, depth: float | None
    ) -> None:
        self.strakes = arrangement.strakes
        self.sides = sides
        self.draught = math.inf if draught is None else draught
        self.free_edged = _rows_with_free_edge(arrangement)
        depth = depth or max(max(strake.z1, strake.z2) for strake in arrangement.strakes)
        # The lowest weather deck over a kind of space stands for all, which is on the safe side.
        self.tank_top_zones: dict[Space, float] = {}
        topside_feet = []
        for face in self._faces_at_ends():
            if face.behind in OUTSIDE and face.space not in OUTSIDE and face.upward < -LEVEL:
                lowest = self.tank_top_zones.get(face.space, math.inf)
                self.tank_top_zones[face.space] = min(lowest, face.z - TANK_TOP_ZONE)
            is_tank_above = face.space == Space.HOLD and face.behind not in (*OUTSIDE, Space.HOLD)
            if is_tank_above and face.upward < -SLOPING and face.z > depth / 2:
                topside_feet.append(face.z)
        self.upper_hold = min(topside_feet, default=UPPER_HOLD * depth)

    def exposure(self, row: int) -> Exposure:
        strake = self.strakes[row]
        heights = [self.draught, self.upper_hold, *self.tank_top_zones.values()]
        plating = [pair for at in _stations(strake.line, heights) for pair in self._zoned_faces(row, at)]
        side = 0 if strake.side == "left" else 1
        feet = [pair[side] for at in strake.stiffeners for pair in self._zoned_faces(row, at)]
        return Exposure(plating, feet)

    def _faces_at_ends(self) -> Iterator[ExposedFace]:
        for row in self.sides:
            for at in (0.0, self.strakes[row].line.length):
                for pair in self._faces(row, at):
                    yield from pair

    def _faces(self, row: int, at: float) -> Iterator[tuple[ExposedFace, ExposedFace]]:
        """A strake that passes several spaces is taken to face each of them all along."""
        line = self.strakes[row].line
        z = line.point(at)[1]
        upward = line.left_normal(at)[1]
        for left, right in product(self.sides[row].left, self.sides[row].right):
            yield (
                ExposedFace(self._wet_or_dry(left, z, upward), right, z, upward),
                ExposedFace(self._wet_or_dry(right, z, -upward), left, z, -upward),
            )

    def _wet_or_dry(self, space: Space, z: float, upward: float) -> Space:
        is_deck = math.isinf(self.draught) and upward > LEVEL
        return Space.AIR if space == Space.SEA and (z > self.draught or is_deck) else space

    def _zoned_faces(self, row: int, at: float) -> Iterator[tuple[ExposedFace, ExposedFace]]:
        for left, right in self._faces(row, at):
            yield self._zoned(row, left), self._zoned(row, right)

    def _zoned(self, row: int, face: ExposedFace) -> ExposedFace:
        return face._replace(
            near_tank_top=face.z >= self.tank_top_zones.get(face.space, math.inf),
            in_upper_hold=face.z > self.upper_hold - MM / 10,
            has_free_edge=row in self.free_edged,
        )


def _rows_with_free_edge(arrangement: Arrangement) -> set[int]:
    try:
        topology = topology_of(arrangement)
    except InputError:
        return set()
    return {topology.plates[plate].strake_index for plate, _ in topology.free_ends}


def _stations(line: Line, heights: Sequence[float]) -> list[float]:
    """Distances just inside both ends of each piece into which these heights cut a plate."""
    points = line.points()
    step = line.length / (len(points) - 1)
    stations = []
    for index, ((_, low), (_, high)) in enumerate(pairwise(points)):
        shares = [(z - low) / (high - low) for z in heights if min(low, high) < z < max(low, high)]
        for start, stop in pairwise([0.0, *sorted(shares), 1.0]):
            inset = min(MM / step, (stop - start) / 2)
            stations += [(index + start + inset) * step, (index + stop - inset) * step]
    return stations
