"""The proportions of a longitudinal's flange, as built (UR S11.5.2.2.3)."""

import numpy as np

from engine.rules.check import Check, Kind, Part, Place
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import Exempt, Findings, MemberResults, Reads, Requirement, always
from engine.rules.s11.scope import NAME
from engine.rules.working import Working
from engine.section.members import MemberType

WIDEST_FLANGE = 15  # over its thickness


def _proportions(girder: HullGirder, factors: object, load_set: None) -> Findings:
    members, section = girder.members, girder.section
    profiles = [section.strakes[row].profile for row in members.feet.strake]
    is_flanged = np.array([bool(each and each.flange_width) for each in profiles])
    flanged = [each for each in profiles if each and each.flange_width]
    outstand = np.array([each.flange_width / (2 if each.kind == "T" else 1) for each in flanged])
    thickness = np.array([each.flange_thickness for each in flanged])
    ratio = (outstand / thickness).round(9)
    bars = members.longitudinals[is_flanged]

    def check_at(index: int) -> Check:
        def work(w: Working) -> None:
            profile = flanged[index]
            w.given("b_f", "Flange breadth", profile.flange_width, "mm", str(profile))
            w.let("b_o", "Outstand", "b_f / 2" if profile.kind == "T" else "b_f", "mm")
            w.let("t_req", "Flange thickness, required", f"b_o / {WIDEST_FLANGE}", "mm")
            w.given(
                "t_f", "Flange thickness, offered", profile.flange_thickness, "mm", f"{profile}, as built"
            )
            w.utilisation("t_req / t_f")

        return Check(
            name=PROPORTIONS.title,
            direction="both",
            condition="",
            demand=float(ratio[index]),
            capacity=WIDEST_FLANGE,
            work=work,
            rule=NAME,
            clause=PROPORTIONS.clause,
            kind=Kind.SLENDERNESS,
            basis="as built; half the width of a tee",
            unit="",
            position=girder.position,
            place=Place.on(
                section, members.strake[bars[index]], members.point[bars[index]], Part.LONGITUDINAL
            ),
        )

    yield Exempt("S11.5.2.2.3: it holds for angles and tees", members.longitudinals[~is_flanged])
    yield MemberResults(PROPORTIONS.title, Kind.SLENDERNESS, members, bars, ratio / WIDEST_FLANGE, check_at)


PROPORTIONS = Requirement(
    key="flange proportions",
    title="Flange proportions",
    clause="S11.5.2.2.3",
    kind=Kind.SLENDERNESS,
    members=MemberType.LONGITUDINAL,
    reads=Reads.OWN_SCANTLINGS,
    load_sets=always(None),
    evaluate=_proportions,
)
