"""The CSR's residual strength after collision and grounding (5/3)."""

from dataclasses import replace

from engine.errors import no_progress, require
from engine.rules.check import Check, Term, moment
from engine.rules.common import open_items as iacs_gaps
from engine.rules.common.equations import Clause, Side, compare, factored_loads
from engine.rules.csr.factors import CsrFactors, DamageRules
from engine.rules.csr.hull_girder.damage import RULE_DAMAGES, worst_damage
from engine.rules.csr.scope import NAME
from engine.rules.hull_girder import HullGirder
from engine.rules.rule_set import Findings, eased, eased_factors
from engine.strength.damaged import DamageRegion

CLAUSE = Clause(NAME, "5/3 [2]", kind="residual", basis="net, axis level")
_SYMBOLS = {
    "single_side_height": "The height of collision in a single side",
    "double_side_height": "The height of collision in a double side",
    "collision_penetration": "The depth of collision",
    "grounding_width": "The width of grounding",
    "gamma_s": "γS after damage",
    "gamma_w": "γW after damage",
    "c_na_collision": "CNA of collision",
    "c_na_grounding": "CNA of grounding",
}


def residual_check(
    girder: HullGirder, rules: DamageRules, direction: str, residual: float, *, name: str, kind: str
) -> Check:
    """A drawn damage takes the collision's factor, the larger of the two."""
    c_na = rules.c_na_grounding if kind == "grounding" else rules.c_na_collision
    demand = factored_loads(girder.loads(direction).cases, rules.gamma_s, rules.gamma_w)
    capacity = Side(residual / c_na, "{M_UD}/{C_NA}", {"M_UD": moment(residual), "C_NA": Term(c_na)})
    return compare(f"CSR residual, {name}", direction, demand, capacity, CLAUSE)


def _location(kind: str, region: DamageRegion) -> str:
    y = region.anchor[0]
    if kind == "collision":
        return f"Damage to {'starboard' if y > 0 else 'port'}"
    return f"Damage centred at y {round(y, 2) + 0.0:.2f} m"


def residual_checks(girder: HullGirder, factors: CsrFactors) -> Findings:
    rules = factors.damage
    yield from iacs_gaps.corrosion_gaps(girder.section)
    for gap in eased_factors(rules, DamageRules(), at_least=_SYMBOLS):
        yield replace(gap, field=f"damage.{gap.field}")
    used, rule = (each.grounding_height_for(girder.ship) for each in (rules, DamageRules()))
    yield from eased("The height of grounding, in m,", "damage.grounding_height", used, rule)
    for kind in RULE_DAMAGES:
        for direction, (region, residual) in worst_damage(girder, kind, rules, no_progress).items():
            require(residual > 0, f"After the rule's {kind}, the collapse analysis found no peak.")
            check = residual_check(girder, rules, direction, residual, name=kind, kind=kind)
            yield replace(check, location=_location(kind, region))
