"""Buckling of every panel and longitudinal under the CSR's hull girder loads (8/3, 8/5).

The CSR's lateral pressures are left out, so this is a screening.
"""

import numpy as np

from engine.rules.buckling import panels as panel_buckling
from engine.rules.buckling.panels import BucklingRule, BucklingStudy
from engine.rules.check import Kind
from engine.rules.csr.factors import CsrFactors
from engine.rules.csr.loads.load_sets import load_cases
from engine.rules.csr.scope import NAME
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import Findings, Reads, Requirement, always
from engine.rules.rule_set import eased
from engine.section.members import MemberType
from engine.section.strakes import Space
from engine.ship import ShipType
from engine.units import Mask

RULE = BucklingRule(
    NAME, "S35", plate_clause="8/5 [2.2]", longitudinal_clause="8/5 [2.1], [2.3]", screening=True
)
SIDE_SHELL_BAND = 0.02  # of the section's breadth, from its outermost plating
UNCONFIRMED = (
    *panel_buckling.UNCONFIRMED,
    "The buckling formulas are those of UR S35. A longitudinal takes the effective plating of uniform "
    "compression, which is the least, and a single side's frames have no tripping brackets",
    "Buckling pairs the permissible still-water loads, of either sign, with every wave case at the scantling "
    "draught and at half of it",
)


def _plates(girder: HullGirder, factors: CsrFactors, load_set: None) -> Findings:
    yield from eased("fβ", "f_beta", factors.f_beta, CsrFactors.f_beta)
    cases, lacking = load_cases(girder, factors.f_beta)
    yield from lacking
    yield from BucklingStudy(girder, RULE, cases, single_side=single_side(girder)).plate_findings()


def _longitudinals(girder: HullGirder, factors: CsrFactors, load_set: None) -> Findings:
    cases, _ = load_cases(girder, factors.f_beta)
    return BucklingStudy(girder, RULE, cases, single_side=single_side(girder)).longitudinal_findings()


def single_side(girder: HullGirder) -> Mask | bool:
    """Members of the plating that are a bulk carrier's framed side shell, with the hold behind it."""
    if girder.ship.kind != ShipType.BULK or girder.ship.double_side:
        return False
    elements = girder.capacity.elements
    members = girder.members
    y_min, _, y_max, _ = elements.topology.bounds
    across = members.panels.edges[members.panel, :, 0]
    is_outermost = np.minimum(across - y_min, y_max - across).max(axis=1) <= SIDE_SHELL_BAND * (y_max - y_min)
    is_framed_hold = [
        strake.framing == "transverse"
        and {strake.left_space, strake.right_space} <= {Space.UNNAMED, Space.HOLD, Space.SEA, Space.AIR}
        for strake in girder.section.strakes
    ]
    return np.asarray(is_outermost & np.array(is_framed_hold)[members.strake[members.plating]])


PLATES = Requirement(
    key="plate buckling",
    title="Plate buckling",
    clause=RULE.plate_clause,
    kind=Kind.BUCKLING,
    members=MemberType.PLATING,
    reads=Reads.LOADS | Reads.OWN_SCANTLINGS | Reads.CORROSION_ADDITIONS,
    load_sets=always(None),
    evaluate=_plates,
)
LONGITUDINALS = Requirement(
    key="longitudinal buckling",
    title="Longitudinal buckling",
    clause=RULE.longitudinal_clause,
    kind=Kind.BUCKLING,
    members=MemberType.LONGITUDINAL,
    reads=Reads.LOADS | Reads.OWN_SCANTLINGS | Reads.CORROSION_ADDITIONS,
    load_sets=always(None),
    evaluate=_longitudinals,
)
