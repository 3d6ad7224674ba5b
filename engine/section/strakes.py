"""What the user draws: strakes, each a plate with its longitudinals, gathered in a section."""

import math
from collections.abc import Collection
from dataclasses import InitVar, dataclass, fields, replace
from enum import StrEnum
from functools import cached_property
from itertools import pairwise
from operator import attrgetter
from typing import Any

from engine.errors import require, require_between, require_choice
from engine.section.arrangement import Arrangement
from engine.section.geometry.lines import Line, Point
from engine.section.materials import Material, steel
from engine.section.profiles import Profile
from engine.units import MM, Metres, Stress

MAX_STRAKES = 2000
MAX_STIFFENERS = 20_000
MAX_COORDINATE = 500.0
MAX_CURVE_POINTS = 200
SHORTEST_STRAKE = 0.1 * MM
LONGEST_SMALL_OPENING = 2.5
WIDEST_SMALL_OPENING = 1.2
SIDES = ("left", "right")
FRAMINGS = ("longitudinal", "transverse")
CORROSION_SOURCES = ("", "typed", "rule")
OVERRIDE_KINDS = ("hard corner", "omit", "curve")

# Typed positions and radii are rounded, so they may pass the exact limit by this much.
ROUNDING = 0.5 * MM


class Space(StrEnum):
    """What lies on one side of the plating."""

    UNNAMED = ""
    SEA = "sea"
    AIR = "air"
    BALLAST = "ballast"
    CARGO_OIL = "cargo oil"
    HOLD = "hold"
    FUEL = "fuel"
    FRESH_WATER = "fresh water"
    VOID = "void"
    DRY = "dry"
    ACCOMMODATION = "accommodation"


class Role(StrEnum):
    """What a strake is in the rules' tables."""

    KEEL = "keel"
    BOTTOM = "bottom"
    BILGE = "bilge"
    SIDE = "side"
    DECK = "deck"
    INNER_BOTTOM = "inner bottom"
    INNER_SIDE = "inner side"
    HOPPER = "hopper"
    TOPSIDE_SLOPE = "topside slope"
    TANK_BOUNDARY = "tank boundary"
    CORRUGATED_BULKHEAD = "corrugated bulkhead"
    NON_TIGHT_BULKHEAD = "non-tight bulkhead"
    PLATFORM = "platform"
    CENTRE_GIRDER = "centre girder"
    BOTTOM_GIRDER = "bottom girder"
    PRIMARY_MEMBER = "primary member"
    FLAT_BAR = "flat bar"
    OTHER = "other"


SPACES = tuple(space.value for space in Space if space)
ROLES = tuple(role.value for role in Role)


@dataclass(frozen=True)
class Override:
    """The user's ruling on the element found `at` a distance along the strake.

    A curve gives shortening over yield strain against stress over yield stress, from the origin.
    """

    at: Metres
    kind: str
    strains: tuple[float, ...] = ()
    stresses: tuple[float, ...] = ()

    def __post_init__(self) -> None:
        require_choice(self.kind, OVERRIDE_KINDS, "override")
        require(len(self.strains) == len(self.stresses), "Each strain of a curve needs one stress.")
        if self.kind != "curve":
            return
        require(2 <= len(self.strains) <= MAX_CURVE_POINTS, f"A curve has 2 to {MAX_CURVE_POINTS} points.")
        require(self.strains[0] == 0 == self.stresses[0], "A curve starts at zero strain and zero stress.")
        require(all(a < b for a, b in pairwise(self.strains)), "The strains of a curve must increase.")
        require_between(self.strains[-1], 0.01, 1000, "last_strain")
        require(all(0 <= stress <= 1 for stress in self.stresses), "Stress over yield must lie from 0 to 1.")


@dataclass(frozen=True)
class Opening:
    """A hole in the plating, between two distances along the strake. Its `length` runs along the ship."""

    start: Metres
    stop: Metres
    length: Metres | None = None

    def __post_init__(self) -> None:
        require_between(self.length, MM, 200, "openings", "mm", MM)

    @property
    def breadth(self) -> float:
        return self.stop - self.start

    @property
    def length_taken(self) -> float:
        """Where none is given, more than a manhole's or a drain hole's."""
        return self.length or min(3 * self.breadth, LONGEST_SMALL_OPENING)

    @property
    def is_small(self) -> bool:
        """As UR S5 has it."""
        return self.breadth <= WIDEST_SMALL_OPENING + ROUNDING and self.length_taken <= LONGEST_SMALL_OPENING


@dataclass(frozen=True)
class Additions:
    """The corrosion additions t_c that the table named `rule` gives a strake's plate and longitudinals.

    `draught` is that at which they hold, if the table depends on one.
    """

    rule: str
    plate: Metres = 0.0
    profile: Metres = 0.0
    draught: Metres | None = None

    def __post_init__(self) -> None:
        require_between(self.plate, 0, 0.1, "corrosion", "mm", MM)
        require_between(self.profile, 0, 0.1, "corrosion", "mm", MM)
        require_between(self.draught, 0.05, 50, "draught", "m")


@dataclass(frozen=True)
class Strake:
    """Longitudinals stand at `positions`, or else at `first + i * spacing`, measured from end 1.

    `corrosion` is the plate's addition in force, and `profile_corrosion` that of the longitudinals. A project
    fills in `rule_additions` from the spaces, and they are in force unless `corrosion_source` is "typed".

    `pressure` is static and lateral, positive on the side without longitudinals. `shear_deduction` is the
    thickness that a bulkhead loses in the shear check. `member` overrules what the geometry says it is.
    """

    name: str
    y1: Metres
    z1: Metres
    y2: Metres
    z2: Metres
    thickness: Metres
    material: Material
    span: Metres
    radius: Metres = 0.0
    profile: Profile | None = None
    profile_material: Material | None = None
    count: int = 0
    first: Metres = 0.0
    spacing: Metres = 0.0
    positions: tuple[Metres, ...] = ()
    side: str = "left"
    framing: str = "longitudinal"
    corrosion: Metres = 0.0
    mirror: bool = False
    sniped: tuple[int, ...] = ()
    openings: tuple[Opening, ...] = ()
    overrides: tuple[Override, ...] = ()
    long_plate: bool = False
    group: str = ""
    left_space: str = ""
    right_space: str = ""
    corrosion_source: str = ""
    rule_additions: Additions | None = None
    pressure: Stress | None = None
    shear_deduction: Metres | None = None
    member: str = ""

    def __post_init__(self) -> None:
        self._settle_corrosion_source()
        self._check_plate()
        self._check_stiffeners()
        reach = self.line.length + ROUNDING
        for opening in self.openings:
            inside = 0 <= opening.start < opening.stop <= reach
            require(inside, "An opening must run forward and lie within its plate.", "openings")
        for override in self.overrides:
            require(0 <= override.at <= reach, "An override lies beyond its plate.", "overrides")

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        # Every task that holds the section hashes it, so a few numbers stand for the whole.
        profile = (self.profile.height, self.profile.web_thickness) if self.profile else ()
        return hash((self.y1, self.z1, self.y2, self.z2, self.thickness, self.span, profile))

    @cached_property
    def placing(self) -> tuple[object, ...]:
        """All that is no scantling."""
        return _PLACING(self)

    def without_scantlings(self) -> "Strake":
        return replace(self, **_ANY_SCANTLINGS)

    def _settle_corrosion_source(self) -> None:
        """Any addition but the rule's own is typed."""
        require_choice(self.corrosion_source, CORROSION_SOURCES, "corrosion_source")
        rule = self.rule_additions
        is_rules = self.corrosion_source == "rule" and rule and self.corrosion == rule.plate
        if not is_rules and (self.corrosion or self.corrosion_source):
            object.__setattr__(self, "corrosion_source", "typed")

    def _check_plate(self) -> None:
        for name in ("y1", "z1", "y2", "z2"):
            require_between(getattr(self, name), -MAX_COORDINATE, MAX_COORDINATE, name, "m")
        chord = math.dist(self.start, self.end)
        require(chord >= SHORTEST_STRAKE, "The two ends of the strake are the same point.", "y2")
        require_between(self.radius, -1e4, 1e4, "radius", "m")
        reaches = not self.radius or abs(self.radius) >= chord / 2 - ROUNDING
        require(reaches, f"The radius must be at least half the chord, {chord / 2:.4g} m.", "radius")
        require(not self.thickness <= 0, "The thickness must be greater than zero.", "thickness")
        require_between(self.thickness, 0.1 * MM, 1.0, "thickness", "mm", MM)
        require_between(self.span, 10 * MM, 200, "span", "mm", MM)
        require_choice(self.framing, FRAMINGS, "framing")
        require_between(self.pressure, -2, 2, "pressure", "kPa", 1e-3)
        require_between(self.shear_deduction, 0, 0.1, "shear_deduction", "mm", MM)
        if self.member:
            require_choice(self.member, ROLES, "member")
        for name in ("left_space", "right_space"):
            if getattr(self, name):
                require_choice(getattr(self, name), SPACES, name)
        require_between(self.corrosion, 0, 0.1, "corrosion", "mm", MM)
        left = self.thinnest_net(0.5) > 1e-9
        require(left, "The corrosion addition leaves no net thickness.", "corrosion")

    def _check_stiffeners(self) -> None:
        require_choice(self.side, SIDES, "side")
        require_between(self.count, 0, MAX_STIFFENERS, "count")
        require_between(self.first, 0, 4 * MAX_COORDINATE, "first", "mm", MM)
        require_between(self.spacing, 0, 4 * MAX_COORDINATE, "spacing", "mm", MM)
        require(self.profile or not self.stiffeners, "Longitudinals need a profile.", "profile")
        where = "positions" if self.positions else "count"
        apart = all(b - a >= MM for a, b in pairwise(self.stiffeners))
        if self.positions:
            require(apart, "The positions must increase.", where)
        require(apart, "Several longitudinals need a spacing of 1 mm or more.", "spacing")
        length = self.line.length
        for number, position in enumerate(self.stiffeners, 1):
            if not 0 <= position <= length + ROUNDING:
                message = f"Stiffener {number} at {position / MM:.0f} mm lies beyond its plate"
                require(False, f"{message}, which is {length / MM:.0f} mm wide.", where)
        known = all(1 <= number <= len(self.stiffeners) for number in self.sniped)
        require(known, "A sniped stiffener's number is not on this strake.", "sniped")

    @property
    def start(self) -> Point:
        return self.y1, self.z1

    @property
    def end(self) -> Point:
        return self.y2, self.z2

    @cached_property
    def line(self) -> Line:
        return Line(self.start, self.end, self.radius)

    @cached_property
    def image_line(self) -> Line:
        return Line((-self.y1, self.z1), (-self.y2, self.z2), -self.radius)

    @cached_property
    def stiffeners(self) -> tuple[float, ...]:
        return self.positions or tuple(self.first + i * self.spacing for i in range(self.count))

    @property
    def carries_shear_only(self) -> bool:
        """A vertically corrugated bulkhead folds along the ship, so takes no bending (CSR 5/1 [1.2.7])."""
        is_corrugated = self.member == Role.CORRUGATED_BULKHEAD
        return is_corrugated and self.framing == "transverse" and not self.stiffeners

    @property
    def stiffener_material(self) -> Material:
        return self.profile_material or self.material

    @property
    def thinnest(self) -> float:
        return min(self.thickness, self.profile.thinnest) if self.profile else self.thickness

    def thinnest_net(self, share: float) -> float:
        """The least thickness of plate and profile, once this share of their additions is taken off."""
        plate = self.thickness - share * self.corrosion
        return min(plate, self.profile.thinnest - share * self.profile_corrosion) if self.profile else plate

    @property
    def profile_corrosion(self) -> float:
        if self.corrosion_source == "rule" and self.rule_additions:
            return self.rule_additions.profile
        return self.corrosion

    @property
    def lacks_corrosion(self) -> bool:
        """A typed 0 overrides the rule's addition. Where the rule gives none, 0 means that none is given."""
        overrides_rule = self.corrosion_source == "typed" and self.rule_additions
        return not self.corrosion and not overrides_rule

    @property
    def is_below_rule(self) -> bool:
        """Whether a typed addition is less than the rule's, for the plate or its longitudinals."""
        rule = self.rule_additions
        if rule is None or self.corrosion_source != "typed":
            return False
        return self.corrosion < max(rule.plate, rule.profile) - 0.01 * MM

    def with_rule_additions(self, additions: Additions | None) -> "Strake":
        """They come into force unless an addition is typed."""
        if self.corrosion_source == "typed":
            return replace(self, rule_additions=additions)
        if additions is None:
            return replace(self, corrosion=0.0, corrosion_source="", rule_additions=None)
        return replace(self, corrosion=additions.plate, corrosion_source="rule", rule_additions=additions)

    @property
    def has_image(self) -> bool:
        """Whether mirroring adds a plate: a strake on the centreline counts once."""
        on_centreline = max(abs(self.y1), abs(self.y2)) <= ROUNDING and not self.radius
        return self.mirror and not on_centreline

    @cached_property
    def unpaired(self) -> tuple[int, ...]:
        """Numbers of the longitudinals that stand on the centreline, and so count once when mirrored."""
        ends = {1: self.stiffeners[0], len(self.stiffeners): self.stiffeners[-1]} if self.stiffeners else {}
        on_centreline = (number for number, at in ends.items() if abs(self.line.point(at)[0]) <= ROUNDING)
        return tuple(on_centreline) if self.has_image else ()

    def is_cut(self, number: int, position: float) -> bool:
        """Whether a longitudinal is sniped or stands in an opening, and so carries no force."""
        return number in self.sniped or any(each.start < position < each.stop for each in self.openings)

    @property
    def weight(self) -> float:
        """Gross tonnes per metre of ship, with the mirror image."""
        plate = self.line.length * self.thickness * self.material.density
        profile = self.profile.rectangles().area * self.stiffener_material.density if self.profile else 0.0
        return (plate + len(self.stiffeners) * profile) * (2 if self.has_image else 1) - len(
            self.unpaired
        ) * profile


@dataclass(frozen=True)
class Carrier(Strake):
    """Stands in for the row of a bar that is drawn as lines. It is no plating, and is never saved.

    It is a short piece of the line of the row `host`. Of a bar's rows, only `web` has the longitudinal.
    """

    host: int = 0
    web: int = 0

    @property
    def has_image(self) -> bool:
        return self.mirror

    @cached_property
    def unpaired(self) -> tuple[int, ...]:
        return ()


_ANY_SCANTLINGS: dict[str, Any] = {
    "thickness": 1.0,
    "material": steel("A"),
    "profile": Profile("FB", 0.2, 0.01),
    "profile_material": None,
    "corrosion": 0.0,
    "corrosion_source": "",
    "rule_additions": None,
    "pressure": None,
    "shear_deduction": None,
}
_PLACING = attrgetter(*(each.name for each in fields(Strake) if each.name not in _ANY_SCANTLINGS))


@dataclass(frozen=True)
class Section:
    """`position` is x/L from the aft end. The section stands for the ship from `extent_aft` to
    `extent_forward`, or if these are equal for its own place only. Without them it takes its share.

    `replace` hands `_arrangement` on, so a section with other scantlings shares it. It is not saved.
    """

    name: str = "Midship section"
    strakes: tuple[Strake, ...] = ()
    position: float = 0.5
    extent_aft: float | None = None
    extent_forward: float | None = None
    _arrangement: InitVar[Arrangement | None] = None

    def __post_init__(self, handed_on: Arrangement | None) -> None:
        for name in ("position", "extent_aft", "extent_forward"):
            require_between(getattr(self, name), 0, 1, name)
        if self.extent_aft is not None and self.extent_forward is not None:
            is_in_order = self.extent_aft <= self.extent_forward
            require(is_in_order, "The stretch must run from aft to forward.", "extent_forward")
        require(len(self.strakes) <= MAX_STRAKES, f"A section may have at most {MAX_STRAKES:,} strakes.")
        stiffeners = sum(len(strake.stiffeners) for strake in self.strakes)
        require(stiffeners <= MAX_STIFFENERS, f"A section may have at most {MAX_STIFFENERS:,} stiffeners.")
        fits = handed_on and handed_on.fits(self.strakes)
        vars(self)["_arrangement"] = handed_on if fits else Arrangement(self.strakes)

    @property
    def arrangement(self) -> Arrangement:
        return vars(self)["_arrangement"]

    @property
    def weight(self) -> float:
        """Gross tonnes per metre of ship."""
        return sum(strake.weight for strake in self.strakes)

    def label(self, index: int) -> str:
        return self.arrangement.label(index)

    def labels(self, rows: Collection[int], most: int = 3) -> str:
        names = ", ".join(self.label(row) for row in sorted(rows)[:most])
        return names if len(rows) <= most else f"{names} and {len(rows) - most} more"
