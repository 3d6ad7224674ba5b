"""Buckling of every panel and longitudinal under the CSR's hull girder loads (8/3, 8/5).

The CSR's lateral pressures are left out, and only a typed one acts, so this is a screening.
"""

import numpy as np

from engine.rules.buckling import panels as panel_buckling
from engine.rules.buckling.panels import BucklingRule, BucklingStudy
from engine.rules.check import Kind
from engine.rules.common.exposure import LEVEL
from engine.rules.csr.factors import CsrFactors
from engine.rules.csr.loads.load_sets import load_cases
from engine.rules.csr.local.roles import roles_of
from engine.rules.csr.scope import NAME
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import Findings, Reads, Requirement, always
from engine.rules.rule_set import eased
from engine.section.elements.division import PanelKind
from engine.section.members import MemberType
from engine.section.strakes import Role, Space
from engine.ship import ShipType
from engine.units import Array, Mask

RULE = BucklingRule(
    NAME, "S35", plate_clause="8/5 [2.2]", longitudinal_clause="8/5 [2.1], [2.3]", screening=True
)
HOLD_SAFETY_FACTOR = 1.15
ROUND_THE_HOLD = {Role.TOPSIDE_SLOPE, Role.HOPPER, Role.INNER_BOTTOM, Role.INNER_SIDE}
MOST_UNFRAMED = 1 / 3  # of a single side, in the strakes that reach into it from its tanks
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
    study = BucklingStudy(
        girder, RULE, cases, single_side=single_side(girder), safety_factor=_safety_factors(girder)
    )
    return study.longitudinal_findings()


def _safety_factors(girder: HullGirder) -> Array | float:
    """S of 8/5, by longitudinal. It is greater round a bulk carrier's hold and on its coamings."""
    ship, feet = girder.ship, girder.members.feet
    if ship.kind != ShipType.BULK:
        return 1.0
    raised = ROUND_THE_HOLD if ship.double_side else {*ROUND_THE_HOLD, Role.SIDE}
    roles = roles_of(girder.section.arrangement, ship)
    is_round_hold = np.array([not raised.isdisjoint(each.names) for each in roles])[feet.strake]
    is_deck = np.array([Role.DECK in each.names for each in roles])[feet.strake]
    is_deck &= abs(np.cos(feet.heading)) > LEVEL
    is_on_coaming = (feet.point[:, 1] > ship.particular("depth")) & ~is_deck
    return np.where(is_round_hold | is_on_coaming, HOLD_SAFETY_FACTOR, 1.0)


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
    is_framed = members.panels.kind == PanelKind.TRANSVERSE
    is_framed &= members.panels.unframed_width <= np.maximum(
        MOST_UNFRAMED * members.panels.width, members.panels.span
    )
    is_framed &= members.panels.greatest(np.array(is_framed_hold)[members.panels.stretch_strake]) > 0
    return np.asarray(is_outermost & is_framed[members.panel])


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
