"""What the CSR's minimum thicknesses and slenderness limits share: demands on one part of many members."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from engine.rules.check import Check, Part, Place
from engine.rules.common import inputs
from engine.rules.csr.scope import NAME
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import AnyRequirement, MemberResults
from engine.rules.working import Work, Working
from engine.section.strakes import Section
from engine.units import MM, Array, Indices

NOTHING_LEFT = 0.01 * MM  # stands for a net thickness of zero or less, so that its check fails


class Written(NamedTuple):
    """`remark` says what was taken."""

    work: Work
    clause: str
    remark: str


class Limit(NamedTuple):
    """By member. `required` is 0 where the member has no such part."""

    part: Part
    required: Array
    offered: Array
    written: Callable[[int], Written]
    unit: str = "mm"


class NetScantlings:
    """By strake, less the whole addition (3/2 [1.3]). Rounding lets 17.5 - 3 equal 14.5."""

    def __init__(self, section: Section) -> None:
        rows = []
        for strake in section.strakes:
            web, flange = (
                (strake.profile.web_thickness, strake.profile.flange_thickness) if strake.profile else (0, 0)
            )
            addition = strake.profile_corrosion
            rows.append((strake.thickness - strake.corrosion, web - addition, flange - addition))
        self.plate, self.web, self.flange = np.maximum(np.round(rows, 9), NOTHING_LEFT).T


def rounded(required: Array | float) -> Array:
    """To the nearest half millimetre, and a tie upward (3/2 [1.3])."""
    return np.floor(2 * np.asarray(required) / MM + 0.5 + 1e-9) / 2000


def thickness_limit(
    part: Part,
    required: Array,
    offered: Array,
    written: Callable[[int], Written],
    *,
    section: Section,
    rows: Indices,
) -> Limit:
    """`required` is before rounding, and so is the step t_min that is `written`. `rows` are the strakes."""

    def with_rounding(index: int) -> Written:
        unrounded = written(index)

        def work(w: Working) -> None:
            unrounded.work(w)
            w.let(
                "t_req",
                "Net thickness, required, to the nearest 0.5 mm",
                "floor(2 * t_min + 0.5 + 1e-9) / 2",
                "mm",
            )
            net_steps(w, "t", part, section, int(rows[index]), offered[index])
            w.utilisation("t_req / t")

        return unrounded._replace(work=work)

    return Limit(part, rounded(required), offered, with_rounding)


def net_steps(w: Working, name: str, part: Part, section: Section, row: int, net: float) -> None:
    strake = section.strakes[row]
    gross, source = strake.thickness, section.label(row)
    if strake.profile and not part.is_plating:
        gross = strake.profile.web_thickness if part == Part.WEB else strake.profile.flange_thickness
        source = str(strake.profile)
    with w.under("3/2"):
        inputs.net_thickness(
            w, name, part, gross, net, source=source, deduction=inputs.addition(section, row)
        )


def worst_limits(
    girder: HullGirder,
    requirement: AnyRequirement,
    indices: Indices,
    limits: Sequence[Limit],
    released_name: str = "",
) -> MemberResults:
    members = girder.members
    utilisation = np.array([limit.required / limit.offered for limit in limits])

    def check_at(index: int) -> Check:
        limit = limits[int(utilisation[:, index].argmax())]
        written = limit.written(index)
        member = indices[index]
        return Check(
            name=requirement.title,
            direction="both",
            condition="",
            demand=float(limit.required[index]),
            capacity=float(limit.offered[index]),
            work=written.work,
            rule=NAME,
            clause=written.clause,
            kind=requirement.kind,
            basis=f"net of the whole addition; {written.remark}",
            unit=limit.unit,
            position=girder.position,
            place=Place.on(girder.section, members.strake[member], members.point[member], limit.part),
            released_name=released_name,
        )

    return MemberResults(
        requirement.title, requirement.kind, members, indices, utilisation.max(axis=0), check_at
    )
