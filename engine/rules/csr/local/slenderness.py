"""The CSR's limits on the slenderness of plating, girders and longitudinals (8/2)."""

import math
from collections.abc import Iterator
from functools import cache

from engine.loads.ship_loads import is_midship
from engine.rules.check import Term
from engine.rules.common import open_items as iacs_gaps
from engine.rules.csr.factors import CsrFactors
from engine.rules.csr.local.minima import Limit, net, surveyed, thickness_limit, worst
from engine.rules.csr.local.thickness import plate_minimum, region_of
from engine.rules.csr.members import Member, members_of
from engine.rules.hull_girder import HullGirder
from engine.rules.rule_set import Findings
from engine.rules.survey import Part
from engine.section.panels import NARROWEST_PANEL, PanelLayout, panel_layout
from engine.section.strakes import Strake
from engine.units import Metres

NOT_CHECKED = (
    "Slenderness of transverse members, brackets and corrugations, and the stiffness of girders (8/2)",
)
UNCONFIRMED = (
    "Slenderness limits take each steel's full yield stress, and fail a flange that is too wide rather than "
    "count part of it. A bilge is exempt, as in the parallel body, from 0.3 L to 0.7 L or at full breadth",
)

# The coefficients C.
BOUNDARY = 100
OTHER_PLATING = 125
WEBS = {"L": 75, "T": 75, "HP": 45, "FB": 22}
OUTSTAND = 12

GIRDERS = ("centre girder", "bottom girder", "primary member")
NO_BOUNDARIES = ("non-tight bulkhead", "platform", "other")
ATTACHED_SHARE = 0.8  # of the spacing
FULL_BREADTH = 0.99


def _width_limit(
    part: str, width: Metres, offered: Metres, *, coefficient: int, stress: float, clause: str, remark: str
) -> Limit:
    symbol = "h_w" if part == "web" else "b"
    return thickness_limit(
        part,
        width / coefficient * (stress / 235) ** 0.5,
        offered,
        formula=f"{{{symbol}}}/{{C}} · ({{R_eH}}/{{235}})^{{0.5}}",
        terms={symbol: Term(width, "mm"), "C": Term(coefficient), "R_eH": Term(stress, "MPa")},
        clause=clause,
        remark=remark,
    )


def plate_limit(strake: Strake, name: str, remark: str, width: Metres, *, is_outstand: bool) -> Limit:
    """`width` is the panel's shorter side, or an outstand's from its root."""
    coefficient = OTHER_PLATING if name in NO_BOUNDARIES else BOUNDARY
    if is_outstand:
        coefficient = WEBS["FB"] if name == "flat bar" else OUTSTAND
        remark += ", with a free edge"
    clause = "8/2 [4.1.1]" if name in GIRDERS or is_outstand else "8/2 [2.1.1]"
    return _width_limit(
        "plate",
        width,
        net(strake.thickness, strake.corrosion),
        coefficient=coefficient,
        stress=strake.material.yield_stress,
        clause="8/2 [3.1.1]" if name == "flat bar" else clause,
        remark=remark,
    )


def profile_limits(strake: Strake) -> Iterator[Limit]:
    profile = strake.profile
    assert profile
    stress = strake.stiffener_material.yield_stress
    yield _width_limit(
        "web",
        profile.height,
        net(profile.web_thickness, strake.profile_corrosion),
        coefficient=WEBS[profile.kind],
        stress=stress,
        clause="8/2 [3.1.1]",
        remark=f"web of {profile}",
    )
    if not profile.flange_width:
        return
    from_mid_web = profile.flange_width - profile.web_thickness / 2
    yield _width_limit(
        "flange",
        profile.flange_width / 2 if profile.kind == "T" else from_mid_web,
        net(profile.flange_thickness, strake.profile_corrosion),
        coefficient=OUTSTAND,
        stress=stress,
        clause="8/2 [3.1.1]",
        remark=f"flange outstand of {profile}",
    )
    yield Limit(
        part="flange",
        demand=round(0.2 * profile.height, 9),
        capacity=round(profile.flange_width, 9),
        formula="0.2 · h_w ≤ b_f",
        terms={"h_w": Term(profile.height, "mm"), "b_f": Term(profile.flange_width, "mm")},
        clause="8/2 [3.1.2]",
        remark=f"flange breadth of {profile}",
    )


def inertia_limit(strake: Strake, spacing: Metres) -> Limit:
    """A longitudinal with its attached plating, whose yield stress counts."""
    assert strake.profile
    profile = strake.profile.rectangles(strake.profile_corrosion)
    plate = net(strake.thickness, strake.corrosion)
    # Each is a breadth, a height and the level of its middle above the plate's face.
    flange = max(profile.flange_thickness, 0.0)
    rectangles = (
        (ATTACHED_SHARE * spacing, plate, -plate / 2),
        (max(profile.web_thickness, 0.0), profile.web_height, profile.web_height / 2),
        (max(profile.flange_width, 0.0), flange, profile.web_height + flange / 2),
    )
    area = sum(breadth * height for breadth, height, _ in rectangles)
    axis = sum(breadth * height * level for breadth, height, level in rectangles) / area
    inertia = sum(
        breadth * height * (height**2 / 12 + (level - axis) ** 2) for breadth, height, level in rectangles
    )
    stress = strake.material.yield_stress
    demand = 1.43e-4 * strake.span**2 * area * stress / 235
    return Limit(
        part="longitudinal",
        demand=inertia if math.isclose(demand, inertia) else demand,
        capacity=inertia,
        formula="1.43 · 10^{-4} · l^2 · A · {R_eH}/{235} ≤ I",
        terms={
            "l": Term(strake.span, "m"),
            "A": Term(area),
            "R_eH": Term(stress, "MPa"),
            "I": Term(inertia, "m4"),
        },
        clause="8/2 [3.1.3]",
        remark=f"{strake.profile} with 0.8 of its spacing of plating; A in m²",
        unit="m4",
    )


def _is_parallel_body(girder: HullGirder, strake: Strake) -> bool:
    reach = max(abs(strake.y1), abs(strake.y2))
    return is_midship(girder.section.position) or 2 * reach >= FULL_BREADTH * girder.ship.particular(
        "breadth"
    )


def _is_exempt(girder: HullGirder, strake: Strake, member: Member, name: str) -> bool:
    if name == "bilge":
        return _is_parallel_body(girder, strake)
    return member.is_rounded_gunwale or name == "corrugated bulkhead"


def _plating(girder: HullGirder, layout: PanelLayout, widths: list[Metres]) -> Iterator[tuple[Part, Limit]]:
    """A panel of several strakes holds each to the whole panel's width."""
    strakes = girder.section.strakes
    members = members_of(girder.section, girder.ship)
    region = region_of(girder.section)
    names = [plate_minimum(girder, member, region)[0] for member in members]
    rows = [plate.strake_index for plate in layout.plates]

    @cache
    def limit(row: int, width: Metres, frames: Metres | None, has_free_edge: bool) -> Limit | None:
        strake = strakes[row]
        if _is_exempt(girder, strake, members[row], names[row]):
            return None
        # Frames that stand closer than the panel is wide hold its free edge too.
        is_outstand = has_free_edge and not (frames and frames < width)
        shorter = width if is_outstand else min(width, frames or strake.span)
        remark = members[row].remark(names[row])
        return plate_limit(strake, names[row], remark, shorter, is_outstand=is_outstand)

    for panel, width in zip(layout.panels, widths, strict=True):
        has_free_edge = "free" in (panel.edges[0].kind, panel.edges[1].kind)
        frames = None
        if panel.kind == "transverse":
            on_panel = [strakes[rows[stretch.plate]] for stretch in panel.stretches]
            frames = max(strake.span for strake in on_panel if strake.framing == "transverse")
        for stretch in panel.stretches:
            row = rows[stretch.plate]
            if stretch.length > NARROWEST_PANEL and (found := limit(row, width, frames, has_free_edge)):
                yield Part(row, (stretch,)), found


def _longitudinals(
    girder: HullGirder, layout: PanelLayout, widths: list[Metres]
) -> Iterator[tuple[Part, Limit]]:
    """The spacing is the mean of the panels beside one; a bilge or a framed panel counts only if alone."""
    strakes = girder.section.strakes
    of_profile = {row: worst(profile_limits(each)) for row, each in enumerate(strakes) if each.stiffeners}

    @cache
    def limit(row: int, spacing: Metres) -> Limit:
        return worst([of_profile[row], inertia_limit(strakes[row], spacing)])

    for each in layout.longitudinals:
        row = layout.plates[each.plate].strake_index
        beside = [widths[index] for index in each.panels if layout.panels[index].kind == "longitudinal"]
        if not beside:
            span = strakes[row].span
            beside = [min(widths[index], span) for index in each.panels] or [span]
        yield Part(row, foot=(each.plate, each.at)), limit(row, sum(beside) / len(beside))


def slenderness_checks(girder: HullGirder, factors: CsrFactors) -> Findings:
    yield from iacs_gaps.corrosion_gaps(girder.section)
    layout = panel_layout(girder.capacity.elements)
    widths = [round(panel.width, 9) for panel in layout.panels]  # so that equal panels are worked out once
    plating = list(_plating(girder, layout, widths))
    longitudinals = list(_longitudinals(girder, layout, widths))
    yield from surveyed(girder, "Slenderness of plating", "slenderness", plating)
    yield from surveyed(girder, "Slenderness of longitudinals", "slenderness", longitudinals)
