"""The CSR's least net thicknesses of plating, girders and longitudinals (6/3)."""

from collections.abc import Iterator
from typing import NamedTuple

from engine.loads.ship_loads import is_midship
from engine.open_items import NotChecked
from engine.rules.check import Term
from engine.rules.common import open_items as iacs_gaps
from engine.rules.csr.factors import CsrFactors
from engine.rules.csr.local.minima import Limit, net, rounded, surveyed, thickness_limit, worst
from engine.rules.csr.members import Member, has_cargo_space, members_of
from engine.rules.hull_girder import HullGirder
from engine.rules.rule_set import Findings, LeastThickness
from engine.rules.survey import Part
from engine.section.geometry.topology import Stretch
from engine.section.panels import panel_layout
from engine.section.strakes import Section, Strake
from engine.units import MM, Metres

NOT_CHECKED = (
    "Least thickness of transverse members, and a web's 40 % of the plating that pressure demands (6/3)",
)
UNCONFIRMED = (
    "For least thicknesses the keel is 0.8 + L/200 m wide, at most 2.3 m, and a section lies in the cargo "
    "region if it names a hold or a cargo tank, or lies from 0.3 L to 0.7 L",
)
OUTSIDE_CARGO_REGION = (
    "Least thicknesses of girders, decks and platforms outside the cargo region (6/3): they are held to "
    "the cargo region's, and a machinery space may ask more"
)
LONGEST = 300.0  # m; L2 is the rule length, up to this
PLATING, LONGITUDINALS, PRIMARY_MEMBERS = "6/3 [1]", "6/3 [2]", "6/3 [3]"
CARGO_REGION, FORWARD, AFT = "cargo region", "fore part", "machinery space or aft part"


class Minimum(NamedTuple):
    """In mm: constant + factor · L2, or factor · √L2 where there is no constant."""

    constant: float
    factor: float
    clause: str = PLATING

    def required(self, length: float) -> Metres:
        """Before it is rounded."""
        if not self.constant:
            return self.factor * MM * min(length, LONGEST) ** 0.5
        return self.constant * MM + self.factor * MM * min(length, LONGEST)

    def limit(self, part: str, length: float, offered: Metres, remark: str) -> Limit:
        terms = {"c": Term(self.factor * MM, "mm"), "L_2": Term(min(length, LONGEST))}
        formula = "c · L_2^{0.5}"
        if self.constant:
            terms["t_0"] = Term(self.constant * MM, "mm")
            formula = "t_0 + c · L_2"
        return thickness_limit(
            part,
            self.required(length),
            offered,
            formula=formula,
            terms=terms,
            clause=self.clause,
            remark=remark,
        )


SHELL = ("bottom", "bilge", "side")
SHELL_MINIMA = {CARGO_REGION: Minimum(5.5, 0.03), FORWARD: Minimum(6.5, 0.03), AFT: Minimum(7.0, 0.03)}
MACHINERY_INNER_BOTTOM = Minimum(6.6, 0.024)
PRIMARY_IN_CARGO_OIL = Minimum(5.5, 0.015, PRIMARY_MEMBERS)
ON_TIGHT_PLATING = Minimum(3.5, 0.015, LONGITUDINALS)
ON_OTHER_PLATING = Minimum(3.0, 0.015, LONGITUDINALS)
MINIMA = {
    "keel": Minimum(7.5, 0.03),
    "inner bottom": Minimum(5.5, 0.03),
    "deck": Minimum(4.5, 0.02),
    "tank boundary": Minimum(4.5, 0.02),
    "corrugated bulkhead": Minimum(4.5, 0.02),
    "non-tight bulkhead": Minimum(4.5, 0.01),
    "other": Minimum(4.5, 0.01),
    "platform": Minimum(6.5, 0.0),
    "centre girder": Minimum(5.5, 0.025, PRIMARY_MEMBERS),
    "bottom girder": Minimum(5.5, 0.02, PRIMARY_MEMBERS),
    "primary member": Minimum(0.0, 0.6, PRIMARY_MEMBERS),
    "flat bar": ON_TIGHT_PLATING,
}
HOLD_SIDES = ("inner side", "hopper", "topside slope")
BULK_HOLD_SIDE = Minimum(0.0, 0.7)


def region_of(section: Section) -> str:
    if is_midship(section.position) or has_cargo_space(section):
        return CARGO_REGION
    return FORWARD if section.position > 0.5 else AFT


def _minima(name: str, member: Member, ship_type: str, region: str) -> Iterator[Minimum]:
    """More than one where the section does not tell which holds."""
    may_be_in_oil = "cargo oil" in member.spaces or (ship_type == "tanker" and "" in member.spaces)
    if name in SHELL:
        yield SHELL_MINIMA[region]
    elif name in HOLD_SIDES:
        yield BULK_HOLD_SIDE if ship_type == "bulk" else MINIMA["tank boundary"]
    elif name != "primary member" or member.spaces != {"cargo oil"}:
        yield MINIMA[name]
    if name == "inner bottom" and region == AFT:
        yield MACHINERY_INNER_BOTTOM
    if name == "primary member" and may_be_in_oil:
        yield PRIMARY_IN_CARGO_OIL


def plate_minimum(girder: HullGirder, member: Member, region: str) -> tuple[str, Minimum]:
    """Of all that the strake may be, the member that asks most, and its minimum."""
    length = girder.ship.particular("length")
    choices = [
        (name, minimum)
        for name in member.names
        for minimum in _minima(name, member, girder.ship.kind, region)
    ]
    return max(choices, key=lambda choice: rounded(choice[1].required(length)))


def _profile_minimum(member: Member) -> Minimum:
    return ON_TIGHT_PLATING if member.is_tight else ON_OTHER_PLATING


def least_thicknesses(girder: HullGirder) -> tuple[LeastThickness, ...]:
    length = girder.ship.particular("length")
    region = region_of(girder.section)
    found = []
    for strake, member in zip(girder.section.strakes, members_of(girder.section, girder.ship), strict=True):
        plate = rounded(plate_minimum(girder, member, region)[1].required(length)) + strake.corrosion
        profile = rounded(_profile_minimum(member).required(length)) + strake.profile_corrosion
        found.append(LeastThickness(round(plate, 9), round(profile, 9)))
    return tuple(found)


def _profile_limits(strake: Strake, member: Member, length: float) -> Iterator[Limit]:
    profile = strake.profile
    assert profile
    minimum = _profile_minimum(member)
    remark = "on a watertight boundary" if member.is_tight else "on plating that is not watertight"
    web = net(profile.web_thickness, strake.profile_corrosion)
    yield minimum.limit("web", length, web, remark)
    if profile.flange_thickness:
        yield minimum.limit("flange", length, net(profile.flange_thickness, strake.profile_corrosion), remark)
    plate = net(strake.thickness, strake.corrosion)
    yield Limit(
        part="web",
        demand=web,
        capacity=2 * plate,
        formula="t_w ≤ 2 · t_p",
        terms={"t_w": Term(web, "mm"), "t_p": Term(plate, "mm")},
        clause=LONGITUDINALS,
        remark="the web against its plating",
    )


def thickness_checks(girder: HullGirder, factors: CsrFactors) -> Findings:
    section = girder.section
    length = girder.ship.particular("length")
    region = region_of(section)
    yield from iacs_gaps.corrosion_gaps(section)
    if region != CARGO_REGION:
        yield NotChecked(OUTSIDE_CARGO_REGION)
    plate_limits = []
    profile_limits = {}
    for row, member in enumerate(members_of(section, girder.ship)):
        strake = section.strakes[row]
        name, minimum = plate_minimum(girder, member, region)
        offered = net(strake.thickness, strake.corrosion)
        plate_limits.append(minimum.limit("plate", length, offered, f"{member.remark(name)}, {region}"))
        if strake.stiffeners:
            profile_limits[row] = worst(_profile_limits(strake, member, length))

    layout = panel_layout(girder.capacity.elements)
    plating = [
        (
            Part(plate.strake_index, (Stretch(index, 0.0, plate.line.length),)),
            plate_limits[plate.strake_index],
        )
        for index, plate in enumerate(layout.plates)
    ]
    longitudinals = []
    for each in layout.longitudinals:
        row = layout.plates[each.plate].strake_index
        longitudinals.append((Part(row, foot=(each.plate, each.at)), profile_limits[row]))
    yield from surveyed(girder, "Least thickness of plating", "thickness", plating)
    yield from surveyed(girder, "Least thickness of longitudinals", "thickness", longitudinals)
