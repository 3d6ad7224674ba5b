"""The CSR's residual strength after collision and grounding (5/3)."""

from dataclasses import replace
from itertools import product

from engine.errors import no_progress, require
from engine.rules.check import Check, Kind
from engine.rules.common import inputs
from engine.rules.common.equations import Reference, Side, compare, loads_along
from engine.rules.csr.factors import CsrFactors, DamageRules
from engine.rules.csr.hull_girder.damage import RuleDamage, worst_damage
from engine.rules.csr.scope import NAME
from engine.rules.hull_girder import HullGirder
from engine.rules.requirement import Findings, Reads, Requirement, always
from engine.rules.rule_set import eased, eased_factors
from engine.rules.working import Working
from engine.section.members import MemberType
from engine.strength.collapse import DIRECTIONS
from engine.strength.damaged import DamageRegion

CLAUSE = Reference(NAME, "5/3 [2]", kind=Kind.RESIDUAL, basis="net, axis level")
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
    c_na = rules.c_na_grounding if kind == RuleDamage.GROUNDING else rules.c_na_collision
    demand = loads_along(girder, direction, {"gamma_W": rules.gamma_w}, rules.gamma_s)

    def steps(w: Working) -> None:
        source = "Progressive collapse analysis of the damaged net section"
        w.given("M_UD", "Ultimate moment after the damage", residual, "MNm", source)
        inputs.factors(w, {"C_NA": c_na})

    capacity = Side(residual / c_na, "M_UD / C_NA", steps)
    return compare(f"CSR residual, {name}", direction, demand, capacity, CLAUSE)


def _location(kind: str, region: DamageRegion) -> str:
    y = region.anchor[0]
    if kind == RuleDamage.COLLISION:
        return f"Damage to {'starboard' if y > 0 else 'port'}"
    return f"Damage centred at y {round(y, 2) + 0.0:.2f} m"


def _residual(girder: HullGirder, factors: CsrFactors, load_set: tuple[RuleDamage, str]) -> Findings:
    kind, direction = load_set
    rules = factors.damage
    for item in eased_factors(rules, DamageRules(), at_least=_SYMBOLS):
        yield replace(item, field=f"damage.{item.field}")
    used, rule = (each.grounding_height_for(girder.ship) for each in (rules, DamageRules()))
    yield from eased("The height of grounding, in m,", "damage.grounding_height", used, rule)
    region, residual = worst_damage(girder, kind, rules, no_progress)[direction]
    require(residual > 0, f"After the rule's {kind}, the collapse analysis found no peak.")
    check = residual_check(girder, rules, direction, residual, name=kind, kind=kind)
    yield replace(check, extent=_location(kind, region))


RESIDUAL = Requirement(
    key="residual",
    title="Residual strength",
    clause=CLAUSE.clause,
    kind=Kind.RESIDUAL,
    members=MemberType.GIRDER,
    reads=Reads.MOMENTS | Reads.DAMAGE | Reads.RULE_CURVES | Reads.CORROSION_ADDITIONS,
    load_sets=always(*product(RuleDamage, DIRECTIONS)),
    evaluate=_residual,
)
