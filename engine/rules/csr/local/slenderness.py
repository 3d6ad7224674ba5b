"""The CSR's limits on the slenderness of plating, girders and longitudinals (8/2)."""

from collections.abc import Callable

import numpy as np

from engine.rules.buckling.lips import WEAK_LIP, free_edges_of
from engine.rules.check import Kind, Part
from engine.rules.common import inputs
from engine.rules.csr.local.buckling import single_side
from engine.rules.csr.local.flanges import OUTSTAND
from engine.rules.csr.local.minima import Limit, NetScantlings, Written, thickness_limit, worst_limits
from engine.rules.csr.local.roles import Roles, roles_of
from engine.rules.csr.local.thickness import plate_minima
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import Exempt, Findings, Reads, Requirement, always
from engine.rules.working import Working
from engine.section.elements import codes as c
from engine.section.elements.discretisation import net_scantlings
from engine.section.elements.division import PanelKind
from engine.section.members import Members, MemberType
from engine.section.profiles import Profile, WebAndFlange
from engine.section.strakes import Role, Section, Strake
from engine.strength.buckling.beams import stacked_rectangles
from engine.units import Array, Indices

UNCONFIRMED = (
    "Slenderness limits take each steel's full yield stress, and fail a face plate, drawn as a strake, that "
    "is too wide rather than count part of it. A bilge is exempt, as in the parallel body, from 0.3 L to "
    "0.7 L or at full breadth",
)

# The coefficients C.
BOUNDARY = 100
OTHER_PLATING = 125
WEBS = {"L": 75, "T": 75, "HP": 45, "FB": 22}

GIRDERS = (Role.CENTRE_GIRDER, Role.BOTTOM_GIRDER, Role.PRIMARY_MEMBER)
NO_BOUNDARIES = (Role.NON_TIGHT_BULKHEAD, Role.PLATFORM, Role.OTHER)
ATTACHED_SHARE = 0.8  # of the spacing
FULL_BREADTH = 0.99
EXEMPTION = "8/2 [1.1.1]: a bilge in the parallel body, or a rounded gunwale; 8/2 [6]: corrugations"


def _width_limit(
    part: Part,
    width: Array,
    offered: Array,
    *,
    coefficient: Array,
    stress: Array,
    source: Callable[[int], tuple[str, str]],
    section: Section,
    rows: Indices,
) -> Limit:
    """`source` gives a member's clause and remark."""

    def written(index: int) -> Written:
        clause, remark = source(index)

        def work(w: Working) -> None:
            steel = inputs.steel(section, rows[index], of_profile=not part.is_plating)
            w.given("b", f"Unsupported width of the {part}", width[index], "mm", "As drawn")
            w.given("C", "Slenderness coefficient", coefficient[index], "", f"{clause}: {remark}")
            w.given("R_eH", "Yield stress", stress[index], "MPa", steel)
            w.let("t_min", "Minimum thickness", "b / C * sqrt(R_eH / 235)", "mm")

        return Written(work, clause, remark)

    required = width / coefficient * (stress / 235) ** 0.5
    return thickness_limit(part, required, offered, written, section=section, rows=rows)


def _is_exempt(girder: HullGirder, strake: Strake, roles: Roles, role: Role) -> bool:
    if role == Role.BILGE:
        reach = max(abs(strake.y1), abs(strake.y2))
        is_full_breadth = 2 * reach >= FULL_BREADTH * girder.ship.particular("breadth")
        return girder.extent.is_midship or is_full_breadth
    return roles.is_rounded_gunwale or role == Role.CORRUGATED_BULKHEAD


def _plating(girder: HullGirder, factors: object, load_set: None) -> Findings:
    """A panel of several strakes holds each to the whole panel's shorter side, or an outstand's width."""
    members, strakes = girder.members, girder.section.strakes
    roles = roles_of(girder.section.arrangement, girder.ship)
    role = [each for each, _ in plate_minima(girder)]
    exempt_strakes = np.array([_is_exempt(girder, *each) for each in zip(strakes, roles, role, strict=True)])
    is_exempt = exempt_strakes[members.strake[members.plating]]
    yield Exempt(EXEMPTION, members.plating[is_exempt])

    checked = members.plating[~is_exempt]
    rows, panel, panels = members.strake[checked], members.panel[checked], members.panels
    width, own_span = members.fields()
    is_side = single_side(girder)
    width = np.where(is_side, panels.width[members.panel], width)[checked].round(9)
    framed_span = np.where(is_side, panels.span[members.panel], own_span)[checked]
    is_framed = panels.kind[panel] == PanelKind.TRANSVERSE
    span = np.where(is_framed, framed_span, np.array([each.span for each in strakes])[rows])
    # Frames that stand closer than the panel is wide hold its free edge too.
    is_outstand = (free_edges_of(girder.capacity.elements).number[panel] > 0) & ~(is_framed & (span < width))
    held = np.array([OTHER_PLATING if each in NO_BOUNDARIES else BOUNDARY for each in role])
    free = np.array([WEBS["FB"] if each == Role.FLAT_BAR else OUTSTAND for each in role])

    def source(index: int) -> tuple[str, str]:
        row = rows[index]
        remark = roles[row].remark(role[row]) + (", with a free edge" if is_outstand[index] else "")
        if role[row] == Role.FLAT_BAR:
            return "8/2 [3.1.1]", remark
        return "8/2 [4.1.1]" if role[row] in GIRDERS or is_outstand[index] else "8/2 [2.1.1]", remark

    limit = _width_limit(
        Part.PLATE,
        np.where(is_outstand, width, np.minimum(width, span)),
        NetScantlings(girder.section).plate[rows],
        coefficient=np.where(is_outstand, free[rows], held[rows]),
        stress=np.array([each.material.yield_stress for each in strakes])[rows],
        source=source,
        section=girder.section,
        rows=rows,
    )
    yield worst_limits(girder, PLATING, checked, [limit])


def _proportions(profile: Profile | None) -> tuple[float, float, float, float]:
    """Its height and the web's coefficient; its flange's breadth and outstand from mid-web."""
    if profile is None:
        return 0.0, 1.0, 0.0, 0.0
    from_mid_web = max(profile.flange_width - profile.web_thickness / 2, 0.0)
    outstand = profile.flange_width / 2 if profile.kind == "T" else from_mid_web
    return profile.height, WEBS[profile.kind], profile.flange_width, outstand


def _spacing(members: Members) -> Array:
    """The mean of the panels beside each longitudinal; a bilge or a framed panel counts only if alone."""
    feet = members.feet
    widths = members.widths_beside().round(9)
    counts = members.panels.kind[feet.panels] == PanelKind.LONGITUDINAL
    of_others = np.minimum(widths, feet.span[:, None]).mean(axis=1)
    spacing = np.where(
        counts.any(axis=1), (widths * counts).sum(axis=1) / np.maximum(counts.sum(axis=1), 1), of_others
    )
    return np.where(feet.sides > 0, spacing, feet.span)


def _inertia_limit(girder: HullGirder) -> Limit:
    """Each longitudinal with its attached plating, whose yield stress counts."""
    strakes, feet = girder.section.strakes, girder.members.feet
    sizes = np.maximum(net_scantlings(strakes, 1.0), 0.0)[feet.strake].T
    plating = ATTACHED_SHARE * _spacing(girder.members), NetScantlings(girder.section).plate[feet.strake]
    web = sizes[c.WEB_THICKNESS], sizes[c.WEB_HEIGHT]
    area, _, inertia = stacked_rectangles(plating, web, (sizes[c.FLANGE_WIDTH], sizes[c.FLANGE_THICKNESS]))
    required = 1.43e-4 * feet.span**2 * area * sizes[c.PLATE_YIELD] / 235

    def written(index: int) -> Written:
        section, row = girder.section, int(feet.strake[index])

        def work(w: Working) -> None:
            columns = c.WEB_HEIGHT, c.WEB_THICKNESS, c.FLANGE_WIDTH, c.FLANGE_THICKNESS
            with w.under("3/2"):
                inputs.net_profile(w, section, row, WebAndFlange(*sizes[columns, index]))
                inputs.net_plate(w, section, row, plating[1][index])
            w.given("b_p", "Attached plating", plating[0][index], "mm", "0.8 of the spacing")
            inputs.with_plating(w, "b_p")
            w.given("l", "Span", feet.span[index], "mm", section.label(row))
            w.given(
                "R_eH",
                "Yield stress of the plate",
                sizes[c.PLATE_YIELD, index],
                "MPa",
                inputs.steel(section, row),
            )
            w.let("I_req", "Moment of inertia, required", "1.43 * l**2 * A * R_eH / (235 * 10**4)", "mm4")
            w.utilisation("I_req / I")

        return Written(work, "8/2 [3.1.3]", f"{strakes[row].profile} with 0.8 of its spacing of plating")

    required = np.where(np.isclose(required, inertia, rtol=1e-9, atol=0), inertia, required)
    return Limit(Part.LONGITUDINAL, required, inertia, written, unit="m4")


def _longitudinals(girder: HullGirder, factors: object, load_set: None) -> Findings:
    strakes, rows = girder.section.strakes, girder.members.feet.strake
    height, coefficient, breadth, outstand = np.array([_proportions(each.profile) for each in strakes])[
        rows
    ].T
    stress = np.array([each.stiffener_material.yield_stress for each in strakes])[rows]
    net = NetScantlings(girder.section)

    def source(part: str) -> Callable[[int], tuple[str, str]]:
        return lambda index: ("8/2 [3.1.1]", f"{part} of {strakes[rows[index]].profile}")

    def breadth_written(index: int) -> Written:
        profile = str(strakes[rows[index]].profile)

        def work(w: Working) -> None:
            w.given("h_w", "Web height", height[index], "mm", profile)
            w.let("b_req", "Flange breadth, required", "0.2 * h_w", "mm")
            w.given("b_f", "Flange breadth, offered", breadth[index], "mm", profile)
            w.utilisation("b_req / b_f")

        return Written(work, "8/2 [3.1.2]", f"flange breadth of {profile}")

    limits = [
        _width_limit(
            Part.WEB,
            height,
            net.web[rows],
            coefficient=coefficient,
            stress=stress,
            source=source("web"),
            section=girder.section,
            rows=rows,
        ),
        _width_limit(
            Part.FLANGE,
            outstand,
            net.flange[rows],
            coefficient=np.full(len(rows), OUTSTAND),
            stress=stress,
            source=source("flange outstand"),
            section=girder.section,
            rows=rows,
        ),
        Limit(
            Part.FLANGE,
            (0.2 * height * (breadth > 0)).round(9),
            np.maximum(breadth, 1e-9).round(9),
            breadth_written,
        ),
        _inertia_limit(girder),
    ]
    results = worst_limits(girder, LONGITUDINALS, girder.members.longitudinals, limits)
    weak = free_edges_of(girder.capacity.elements).weak_bars
    results.utilisation[weak] = np.nan
    yield Exempt(WEAK_LIP, results.indices[weak])
    yield results


PLATING = Requirement(
    key="plate slenderness",
    title="Slenderness of plating",
    clause="8/2 [2], [4]",
    kind=Kind.SLENDERNESS,
    members=MemberType.PLATING,
    reads=Reads.OWN_SCANTLINGS | Reads.CORROSION_ADDITIONS,
    load_sets=always(None),
    evaluate=_plating,
)
LONGITUDINALS = Requirement(
    key="longitudinal slenderness",
    title="Slenderness of longitudinals",
    clause="8/2 [3]",
    kind=Kind.SLENDERNESS,
    members=MemberType.LONGITUDINAL,
    reads=Reads.OWN_SCANTLINGS | Reads.CORROSION_ADDITIONS,
    load_sets=always(None),
    evaluate=_longitudinals,
)
