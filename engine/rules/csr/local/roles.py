"""The role of each strake in the CSR's tables, from its place and the spaces beside it."""

from collections.abc import Iterator
from typing import NamedTuple

from engine.keeping import kept
from engine.rules.common.exposure import LEVEL, SLOPING
from engine.section.arrangement import Arrangement
from engine.section.compartments import OUTSIDE, sides_of
from engine.section.geometry.regions import Regions, regions_of
from engine.section.geometry.topology import extent
from engine.section.strakes import SIDES, Carrier, Role, Section, Space, Strake
from engine.ship import Ship, ShipType

CARGO = frozenset({Space.HOLD, Space.CARGO_OIL})
NOT_TIGHT = (Role.PRIMARY_MEMBER, Role.FLAT_BAR, Role.NON_TIGHT_BULKHEAD, Role.PLATFORM, Role.OTHER)
WIDEST_KEEL = 2.3  # m
WIDEST_DUCT_KEEL = 4.0  # m
NEAR = 0.05  # m
INNER_BOTTOM_STEP = 0.5  # m; level plating no higher than this above the inner bottom belongs to it


class Roles(NamedTuple):
    """What a strake may be; of several `names`, the one that asks most is to be taken."""

    names: tuple[Role, ...]
    is_typed: bool
    is_tight: bool
    spaces: frozenset[Space]
    is_rounded_gunwale: bool

    def remark(self, name: Role) -> str:
        return f"given as {name}" if self.is_typed else f"taken as {name}"


class _Plating(NamedTuple):
    """Where a strake lies. `upward` is how far its left face looks up, at its ends and its middle."""

    inboard: float
    low: float
    high: float
    upward: tuple[float, ...]
    radius: float
    left: frozenset[Space]
    right: frozenset[Space]
    parts_regions: bool
    is_unclosed: bool

    @property
    def is_level(self) -> bool:
        return all(abs(each) > LEVEL for each in self.upward)

    @property
    def is_upright(self) -> bool:
        return all(abs(each) < SLOPING for each in self.upward)

    @property
    def spaces(self) -> frozenset[Space]:
        return self.left | self.right

    @property
    def above(self) -> frozenset[Space]:
        return self.left if self.upward[1] > 0 else self.right

    @property
    def is_within_one_space(self) -> bool:
        return len(self.spaces) == 1 and Space.UNNAMED not in self.spaces

    @property
    def is_appendage(self) -> bool:
        """A bulwark or a bilge keel, with the same outside on both faces."""
        return self.left == self.right and self.spaces <= set(OUTSIDE) and not self.parts_regions

    @property
    def is_outer(self) -> bool:
        """Plating that encloses nothing may be the shell, unless its sides are named."""
        return bool(self.spaces & set(OUTSIDE)) or (self.is_unclosed and Space.UNNAMED in self.spaces)


def keel_width(length: float) -> float:
    return min(0.8 + length / 200, WIDEST_KEEL)


def has_cargo_space(section: Section) -> bool:
    return any(CARGO & {strake.left_space, strake.right_space} for strake in section.strakes)


@kept
def roles_of(arrangement: Arrangement, ship: Ship) -> tuple[Roles, ...]:
    hull = _Hull(arrangement, ship)
    roles = []
    for strake, plating in zip(arrangement.strakes, hull.plating, strict=True):
        names = (Role(strake.member),) if strake.member else tuple(hull.names(plating))
        roles.append(
            Roles(
                names=names,
                is_typed=bool(strake.member),
                is_tight=any(name not in NOT_TIGHT for name in names),
                spaces=plating.spaces,
                is_rounded_gunwale=hull.is_gunwale(plating),
            )
        )
    rows = (each.host if isinstance(each, Carrier) else row for row, each in enumerate(arrangement.strakes))
    return tuple(roles[row] for row in rows)


def _rows_between_regions(layout: Regions) -> set[int]:
    """The strakes of which some region meets only one face. A girder within a space shows it both."""
    rows = set()
    for region in layout.regions:
        faces = {(face.strake, face.mirrored, face.side) for face in region.faces}
        rows |= {
            row for row, mirrored, _ in faces if any((row, mirrored, side) not in faces for side in SIDES)
        }
    return rows


def _plating_of(arrangement: Arrangement, ship: Ship) -> Iterator[_Plating]:
    layout = regions_of(arrangement)
    between_regions = _rows_between_regions(layout)
    unclosed = {face.strake for face in layout.unclosed}
    sides = sides_of(arrangement, ship.draught)
    for row, strake in enumerate(arrangement.strakes):
        y_min, low, y_max, high = strake.line.bounds()
        yield _Plating(
            inboard=max(y_min, -y_max, 0.0),
            low=low,
            high=high,
            upward=_upward(strake),
            radius=abs(strake.radius),
            left=frozenset(sides[row].left),
            right=frozenset(sides[row].right),
            parts_regions=row in between_regions,
            is_unclosed=row in unclosed,
        )


def _upward(strake: Strake) -> tuple[float, ...]:
    line = strake.line
    return tuple(line.left_normal(share * line.length)[1] for share in (0.0, 0.5, 1.0))


class _Hull:
    def __init__(self, arrangement: Arrangement, ship: Ship) -> None:
        self.ship = ship
        self.plating = list(_plating_of(arrangement, ship))
        y_min, lowest, y_max, top = extent(arrangement.strakes)
        self.breadth = y_max - y_min
        self.base = min((each.low for each in self.plating if not each.is_appendage), default=lowest)
        self.deck = min(ship.depth or top, top)
        self.half_depth = (self.base + self.deck) / 2
        inner = [each for each in self.plating if not each.is_outer]
        self.inner_bottom = min(
            (
                each.low
                for each in inner
                if each.is_level
                and each.parts_regions
                and each.inboard < self.breadth / 4
                and each.low < self.half_depth
            ),
            default=self.base,
        )
        self.innermost_girder = min((each.inboard for each in inner if self._is_girder(each)), default=0.0)

    def is_rounded(self, plating: _Plating) -> bool:
        """A bilge or a gunwale, and not a camber or a curved side."""
        return plating.is_outer and 0 < plating.radius < self.breadth / 4

    def is_gunwale(self, plating: _Plating) -> bool:
        is_at_side = plating.inboard + plating.radius > 0.9 * self.breadth / 2
        return self.is_rounded(plating) and is_at_side and plating.low > self.half_depth

    def names(self, plating: _Plating) -> Iterator[Role]:
        if plating.is_appendage:
            yield Role.OTHER
        elif plating.is_outer:
            yield self._outer_name(plating)
        else:
            yield from self._inner_names(plating)

    def _outer_name(self, plating: _Plating) -> Role:
        is_keel = plating.inboard < keel_width(self.ship.particular("length")) / 2 - NEAR
        if is_keel and plating.low < self.half_depth:
            return Role.KEEL
        if plating.high < self.half_depth and self.is_rounded(plating):
            return Role.BILGE
        if plating.high < self.half_depth and plating.is_level:
            return Role.BOTTOM
        is_deck = (
            plating.is_level
            and plating.above & {Space.AIR, Space.UNNAMED}
            and Space.SEA not in plating.spaces
        )
        is_trunk = plating.low > self.deck - NEAR and plating.inboard < self.breadth / 2 - NEAR
        return Role.DECK if (is_deck and plating.low > self.half_depth) or is_trunk else Role.SIDE

    def _is_girder(self, plating: _Plating) -> bool:
        return not plating.is_level and plating.low < max(self.inner_bottom - NEAR, self.base + NEAR)

    def _inner_names(self, plating: _Plating) -> Iterator[Role]:
        """The likeliest first."""
        if self._is_girder(plating):
            is_central = plating.inboard < min(self.innermost_girder + NEAR, WIDEST_DUCT_KEEL / 2)
            yield Role.CENTRE_GIRDER if is_central else Role.BOTTOM_GIRDER
            if plating.high < self.inner_bottom + NEAR:
                return
        if not plating.parts_regions and len(plating.spaces) == 1 and not plating.is_unclosed:
            yield Role.PRIMARY_MEMBER
            return
        bounds_cargo = bool(plating.spaces & {*CARGO, Space.UNNAMED}) and not plating.is_within_one_space
        if plating.is_level and plating.low < self.half_depth:
            carries_cargo = bounds_cargo and plating.above & CARGO
            if carries_cargo or plating.low < self.inner_bottom + INNER_BOTTOM_STEP:
                yield Role.INNER_BOTTOM
        if self.ship.kind == ShipType.BULK and bounds_cargo:
            if plating.is_upright:
                yield Role.INNER_SIDE
            else:
                yield Role.HOPPER if plating.low + plating.high < 2 * self.half_depth else Role.TOPSIDE_SLOPE
        yield Role.TANK_BOUNDARY
        if plating.is_within_one_space or Space.UNNAMED in plating.spaces:
            yield Role.PRIMARY_MEMBER
