"""What is kept of an OCX model: compact outlines of its parts, in metres, with y to port."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, TypeAlias, TypeVar

import numpy as np

from engine.units import Array
from projects.exchange.ocx.catalogue import BarShape, Steel
from projects.exchange.ocx.holes import Hole
from projects.exchange.ocx.particulars import Particulars
from projects.exchange.ocx.remarks import Remark
from projects.exchange.ocx.surfaces import Surface

ACROSS = 0.7  # the x of the unit normal beyond which a plate lies across the ship
NARROWEST_SUPPORT = 0.75  # metres; anything smaller is a lug or a bracket
Entry = TypeVar("Entry")


class Reference(NamedTuple):
    """A `localRef`, and the `GUIDRef` to try if that leads nowhere."""

    local: str = ""
    guid: str = ""


Geometry: TypeAlias = list[Surface | Reference]


@dataclass(eq=False, slots=True)
class Panel:
    name: str
    geometry: Geometry = field(default_factory=list)
    holes: list[Hole] = field(default_factory=list)
    frames: list[Array] = field(default_factory=list)  # the traces of its bars that lie across the ship
    aft: float = 0.0
    fore: float = 0.0


@dataclass(eq=False, slots=True)
class Plate:
    """`fault` says why it has no thickness."""

    name: str
    panel: Panel
    contour: Array
    is_flat: bool
    is_across: bool
    thickness: float
    fault: str
    steel: Reference
    geometry: Geometry
    holes: list[Hole]


@dataclass(eq=False, slots=True)
class Bar:
    """Each row of `webs` is a place and the web's direction there. `mass` is the stated tonnes a metre."""

    name: str
    panel: Panel
    trace: Array
    shape: Reference
    steel: Reference
    webs: Array
    offset: float | None
    on_edge: bool
    is_sniped: bool
    mass: float
    holes: list[Hole]


class Compartment(NamedTuple):
    """`purpose` and `cargoes` are the file's words, in lower case."""

    name: str
    purpose: str
    cargoes: frozenset[str]
    volume: float | None
    faces: list[Plate]


class Supports(NamedTuple):
    """Plates across the ship: the x of each, its outline in y and z, and the box round that."""

    x: Array
    outlines: list[Array]
    boxes: Array


def supports_of(contours: list[Array]) -> Supports:
    outlines = [contour[:, :, 1:] for contour in contours]
    return Supports(
        np.array([(contour[:, :, 0].min() + contour[:, :, 0].max()) / 2 for contour in contours]),
        outlines,
        np.array([(each.min(axis=(0, 1)), each.max(axis=(0, 1))) for each in outlines]).reshape(-1, 2, 2),
    )


def _extents(contours: list[Array]) -> Array:
    return np.array([(each[:, :, 0].min(), each[:, :, 0].max()) for each in contours]).reshape(-1, 2)


@dataclass(eq=False)
class Model:
    """The catalogues are keyed by both id and GUID. `grid` holds the x of the frame table's planes."""

    name: str
    schema: str = ""
    program: str = ""
    panels: list[Panel] = field(default_factory=list)
    plates: list[Plate] = field(default_factory=list)
    bars: list[Bar] = field(default_factory=list)
    webs: list[Array] = field(default_factory=list)  # the contours of plates that support longitudinals
    compartments: list[Compartment] = field(default_factory=list)
    steels: dict[str, Steel] = field(default_factory=dict)
    shapes: dict[str, BarShape] = field(default_factory=dict)
    surfaces: dict[str, Surface] = field(default_factory=dict)
    grid: list[float] = field(default_factory=list)
    particulars: Particulars = field(default_factory=Particulars)
    remarks: tuple[Remark, ...] = ()

    @cached_property
    def plate_extents(self) -> Array:
        return _extents([plate.contour for plate in self.plates])

    @cached_property
    def bar_extents(self) -> Array:
        return _extents([bar.trace for bar in self.bars])

    @cached_property
    def supports(self) -> Supports:
        return supports_of(self.webs)

    @cached_property
    def extent(self) -> tuple[float, float]:
        """The least and greatest x of the plating that runs along the ship."""
        along = self.plate_extents[[not plate.is_across for plate in self.plates]]
        return float(along.min()), float(along.max())


def look_up(catalogue: dict[str, Entry], reference: Reference) -> Entry | None:
    return catalogue.get(reference.local, catalogue.get(reference.guid))
