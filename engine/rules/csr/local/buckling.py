"""Buckling of every panel and longitudinal under the CSR's hull girder loads (8/3, 8/5).

The CSR's lateral pressures are left out, so this is a screening.
"""

import numpy as np

from engine.rules.buckling import panels as panel_buckling
from engine.rules.buckling.panels import BucklingRule, buckling_findings
from engine.rules.buckling.tables import panel_tables
from engine.rules.common import open_items as iacs_gaps
from engine.rules.csr.factors import CsrFactors
from engine.rules.csr.loads.load_sets import load_cases
from engine.rules.csr.scope import NAME
from engine.rules.hull_girder import HullGirder
from engine.rules.rule_set import Findings, eased
from engine.units import Mask

RULE = BucklingRule(
    NAME, "S35", plate_clause="8/5 [2.2]", longitudinal_clause="8/5 [2.1], [2.3]", screening=True
)
SIDE_SHELL_BAND = 0.02  # of the section's breadth, from its outermost plating
NOT_CHECKED = (
    "Buckling under the CSR's lateral pressures (8/3 [1.1.3]). The buckling checks take hull girder stresses "
    "alone, and no strake's static pressure: a failure counts, but a pass is a screening, not compliance",
    "Buckling of transverse frames, web frames, bulkheads and pillars",
)
UNCONFIRMED = (
    *panel_buckling.UNCONFIRMED,
    "The buckling formulas are those of UR S35. A longitudinal takes the effective plating of uniform "
    "compression, which is the least, and a single side's frames have no tripping brackets",
    "Buckling pairs the permissible still-water loads, of either sign, with every wave case at the scantling "
    "draught and at half of it",
)


def buckling_checks(girder: HullGirder, factors: CsrFactors) -> Findings:
    yield from iacs_gaps.corrosion_gaps(girder.section)
    yield from eased("fβ", "f_beta", factors.f_beta, CsrFactors().f_beta)
    cases, gaps = load_cases(girder, factors.f_beta)
    yield from gaps
    yield from buckling_findings(girder, RULE, cases, single_side=single_side(girder))


def single_side(girder: HullGirder) -> Mask | bool:
    """Rows of the plate table that are a bulk carrier's framed side shell, with the hold behind it."""
    if girder.ship.kind != "bulk" or girder.ship.double_side:
        return False
    elements = girder.capacity.elements
    plates, _ = panel_tables(elements)
    y_min, _, y_max, _ = elements.topology.bounds
    across = plates.edges[:, :, 0]
    is_outermost = np.minimum(across - y_min, y_max - across).max(axis=1) <= SIDE_SHELL_BAND * (y_max - y_min)
    is_framed_hold = [
        strake.framing == "transverse"
        and {strake.left_space, strake.right_space} <= {"", "hold", "sea", "air"}
        for strake in girder.section.strakes
    ]
    return np.asarray(is_outermost & np.array(is_framed_hold)[[row.part.strake for row in plates.rows]])
