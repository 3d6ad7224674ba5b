"""The CSR's minimum net thicknesses of plating, girders and longitudinals (6/3)."""

from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from engine.keeping import kept
from engine.loads.ship_loads import is_midship
from engine.open_items import NotChecked
from engine.rules.check import Kind, Part
from engine.rules.csr.local.minima import (
    Limit,
    NetScantlings,
    Written,
    net_steps,
    rounded,
    thickness_limit,
    worst_limits,
)
from engine.rules.csr.local.roles import Roles, has_cargo_space, roles_of
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import Findings, Reads, Requirement, always
from engine.rules.rule_set import MinimumThickness
from engine.rules.working import Working
from engine.section.arrangement import Arrangement
from engine.section.members import MemberType
from engine.section.strakes import Role, Section, Space
from engine.ship import Ship, ShipType
from engine.units import MM, Metres

UNCONFIRMED = (
    "For minimum thicknesses the keel is 0.8 + L/200 m wide, at most 2.3 m, and a section lies in the cargo "
    "region if it names a hold or a cargo tank, or lies from 0.3 L to 0.7 L",
)
OUTSIDE_CARGO_REGION = (
    "Minimum thicknesses of girders, decks and platforms outside the cargo region (6/3): they are held to "
    "the cargo region's, and a machinery space may ask more"
)
LONGEST = 300.0  # m; L2 is the rule length, up to this
OF_PLATING, OF_LONGITUDINALS, OF_PRIMARY_MEMBERS = "6/3 [1]", "6/3 [2]", "6/3 [3]"


class HullPart(StrEnum):
    CARGO_REGION = "cargo region"
    FORWARD = "fore part"
    AFT = "machinery space or aft part"


class Minimum(NamedTuple):
    """In mm: constant + factor · L2, or factor · √L2 where there is no constant."""

    constant: float
    factor: float
    clause: str = OF_PLATING

    def required(self, length: float) -> Metres:
        """Before it is rounded."""
        if not self.constant:
            return self.factor * MM * min(length, LONGEST) ** 0.5
        return self.constant * MM + self.factor * MM * min(length, LONGEST)

    def written(self, length: float, remark: str) -> Written:
        def work(w: Working) -> None:
            w.given("L_2", "Rule length, up to 300 m", min(length, LONGEST), "m", "Ship's particulars")
            formula = (
                f"{self.constant} + {self.factor} * L_2" if self.constant else f"{self.factor} * sqrt(L_2)"
            )
            w.let("t_min", f"Minimum thickness: {remark}", formula, "mm")

        return Written(work, self.clause, remark)


SHELL = (Role.BOTTOM, Role.BILGE, Role.SIDE)
SHELL_MINIMA = {
    HullPart.CARGO_REGION: Minimum(5.5, 0.03),
    HullPart.FORWARD: Minimum(6.5, 0.03),
    HullPart.AFT: Minimum(7.0, 0.03),
}
MACHINERY_INNER_BOTTOM = Minimum(6.6, 0.024)
PRIMARY_IN_CARGO_OIL = Minimum(5.5, 0.015, OF_PRIMARY_MEMBERS)
ON_TIGHT_PLATING = Minimum(3.5, 0.015, OF_LONGITUDINALS)
ON_OTHER_PLATING = Minimum(3.0, 0.015, OF_LONGITUDINALS)
MINIMA = {
    Role.KEEL: Minimum(7.5, 0.03),
    Role.INNER_BOTTOM: Minimum(5.5, 0.03),
    Role.DECK: Minimum(4.5, 0.02),
    Role.TANK_BOUNDARY: Minimum(4.5, 0.02),
    Role.CORRUGATED_BULKHEAD: Minimum(4.5, 0.02),
    Role.NON_TIGHT_BULKHEAD: Minimum(4.5, 0.01),
    Role.OTHER: Minimum(4.5, 0.01),
    Role.PLATFORM: Minimum(6.5, 0.0),
    Role.CENTRE_GIRDER: Minimum(5.5, 0.025, OF_PRIMARY_MEMBERS),
    Role.BOTTOM_GIRDER: Minimum(5.5, 0.02, OF_PRIMARY_MEMBERS),
    Role.PRIMARY_MEMBER: Minimum(0.0, 0.6, OF_PRIMARY_MEMBERS),
    Role.FLAT_BAR: ON_TIGHT_PLATING,
}
HOLD_SIDES = (Role.INNER_SIDE, Role.HOPPER, Role.TOPSIDE_SLOPE)
BULK_HOLD_SIDE = Minimum(0.0, 0.7)


def region_of(section: Section) -> HullPart:
    if is_midship(section.position) or has_cargo_space(section):
        return HullPart.CARGO_REGION
    return HullPart.FORWARD if section.position > 0.5 else HullPart.AFT


def _minima(name: Role, roles: Roles, ship_type: str, region: HullPart) -> Iterator[Minimum]:
    """More than one where the section does not tell which holds."""
    may_be_in_oil = Space.CARGO_OIL in roles.spaces or (
        ship_type == ShipType.TANKER and Space.UNNAMED in roles.spaces
    )
    if name in SHELL:
        yield SHELL_MINIMA[region]
    elif name in HOLD_SIDES:
        yield BULK_HOLD_SIDE if ship_type == ShipType.BULK else MINIMA[Role.TANK_BOUNDARY]
    elif name != Role.PRIMARY_MEMBER or roles.spaces != {Space.CARGO_OIL}:
        yield MINIMA[name]
    if name == Role.INNER_BOTTOM and region == HullPart.AFT:
        yield MACHINERY_INNER_BOTTOM
    if name == Role.PRIMARY_MEMBER and may_be_in_oil:
        yield PRIMARY_IN_CARGO_OIL


def _roles(girder: HullGirder) -> tuple[Roles, ...]:
    return roles_of(girder.section.arrangement, girder.ship)


def plate_minima(girder: HullGirder) -> list[tuple[Role, Minimum]]:
    """Of all that each strake may be, the role that asks most, and its minimum."""
    return _plate_minima(girder.section.arrangement, girder.ship, region_of(girder.section))


@kept
def _plate_minima(arrangement: Arrangement, ship: Ship, region: HullPart) -> list[tuple[Role, Minimum]]:
    length = ship.particular("length")
    found = []
    for roles in roles_of(arrangement, ship):
        choices = [(name, each) for name in roles.names for each in _minima(name, roles, ship.kind, region)]
        found.append(max(choices, key=lambda choice: float(rounded(choice[1].required(length)))))
    return found


def _profile_minimum(roles: Roles) -> Minimum:
    return ON_TIGHT_PLATING if roles.is_tight else ON_OTHER_PLATING


def minimum_thicknesses(girder: HullGirder) -> tuple[MinimumThickness, ...]:
    length = girder.ship.particular("length")
    found = []
    for strake, roles, (_, minimum) in zip(
        girder.section.strakes, _roles(girder), plate_minima(girder), strict=True
    ):
        plate = rounded(minimum.required(length)) + strake.corrosion
        profile = rounded(_profile_minimum(roles).required(length)) + strake.profile_corrosion
        found.append(MinimumThickness(round(float(plate), 9), round(float(profile), 9)))
    return tuple(found)


def _plating(girder: HullGirder, factors: object, load_set: None) -> Findings:
    length = girder.ship.particular("length")
    region = region_of(girder.section)
    if region != HullPart.CARGO_REGION:
        yield NotChecked(OUTSIDE_CARGO_REGION)
    plating = girder.members.plating
    rows = girder.members.strake[plating]
    minima = plate_minima(girder)

    def written(index: int) -> Written:
        role, minimum = minima[rows[index]]
        return minimum.written(length, f"{_roles(girder)[rows[index]].remark(role)}, {region}")

    required = np.array([minimum.required(length) for _, minimum in minima])[rows]
    limit = thickness_limit(
        Part.PLATE,
        required,
        NetScantlings(girder.section).plate[rows],
        written,
        section=girder.section,
        rows=rows,
    )
    yield worst_limits(girder, PLATING, plating, [limit], released_name="Least thickness of plating")


def _longitudinals(girder: HullGirder, factors: object, load_set: None) -> Findings:
    length = girder.ship.particular("length")
    rows = girder.members.feet.strake
    roles = _roles(girder)
    net = NetScantlings(girder.section)
    web, plate = net.web[rows], net.plate[rows]

    def written(index: int) -> Written:
        is_tight = roles[rows[index]].is_tight
        remark = "on a watertight boundary" if is_tight else "on plating that is not watertight"
        return _profile_minimum(roles[rows[index]]).written(length, remark)

    def against_plating(index: int) -> Written:
        def work(w: Working) -> None:
            net_steps(w, "t_w", Part.WEB, girder.section, rows[index], web[index])
            net_steps(w, "t_p", Part.PLATE, girder.section, rows[index], plate[index])
            w.utilisation("t_w / (2 * t_p)")

        return Written(work, OF_LONGITUDINALS, "the web against its plating")

    required = np.array([_profile_minimum(each).required(length) for each in roles])[rows]
    has_flange = np.array(
        [bool(each.profile and each.profile.flange_width) for each in girder.section.strakes]
    )
    limits = [
        thickness_limit(Part.WEB, required, web, written, section=girder.section, rows=rows),
        thickness_limit(
            Part.FLANGE,
            required * has_flange[rows],
            net.flange[rows],
            written,
            section=girder.section,
            rows=rows,
        ),
        Limit(Part.WEB, web, 2 * plate, against_plating),
    ]
    bars = girder.members.longitudinals
    yield worst_limits(girder, LONGITUDINALS, bars, limits, released_name="Least thickness of longitudinals")


PLATING = Requirement(
    key="plate thickness",
    title="Minimum thickness of plating",
    clause="6/3 [1], [3]",
    kind=Kind.THICKNESS,
    members=MemberType.PLATING,
    reads=Reads.OWN_SCANTLINGS | Reads.CORROSION_ADDITIONS,
    load_sets=always(None),
    evaluate=_plating,
)
LONGITUDINALS = Requirement(
    key="longitudinal thickness",
    title="Minimum thickness of longitudinals",
    clause=OF_LONGITUDINALS,
    kind=Kind.THICKNESS,
    members=MemberType.LONGITUDINAL,
    reads=Reads.OWN_SCANTLINGS | Reads.CORROSION_ADDITIONS,
    load_sets=always(None),
    evaluate=_longitudinals,
)
