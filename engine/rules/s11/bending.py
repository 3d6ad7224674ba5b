"""The checks of UR S7 and S11 in bending, on the gross section."""

from engine.loads.ship_loads import is_midship
from engine.open_items import OpenItem
from engine.rules.common import elastic
from engine.rules.common.elastic import Beam, ElasticFactors
from engine.rules.common.equations import combined_loads
from engine.rules.hull_girder import HullGirder
from engine.rules.rule_set import Findings, eased
from engine.rules.s11.scope import NAME
from engine.strength.collapse import DIRECTIONS


def gross_beam(girder: HullGirder, factors: ElasticFactors) -> Beam:
    return Beam(girder, rule=NAME, net=False, k=factors.material_factor, equivalent_deck=True)


def modulus_checks(girder: HullGirder, factors: ElasticFactors) -> Findings:
    if is_midship(girder.section.position):
        yield from elastic.minimum_checks(
            gross_beam(girder, factors),
            share=1.0,
            permissible=factors.permissible_stress,
            modulus_clause="S11.3.1.1 with S7.1",
            inertia_clause="S11.3.1.2",
        )


def stress_checks(girder: HullGirder, factors: ElasticFactors) -> Findings:
    position = girder.section.position
    amidships = factors.permissible_stress
    yield from eased(
        "The permissible stress", "permissible_stress", amidships, ElasticFactors.permissible_stress, safer=-1
    )
    if factors.end_stress is None and not is_midship(position):
        text = f"Outside 0.4 L amidships, {NAME} leaves the permissible stress to the class society."
        yield OpenItem(text, "end_stress")
    ends = min(factors.end_stress or amidships, amidships)
    permissible = elastic.over_k(elastic.along_the_ship(position, ends=ends, amidships=amidships))
    beam = gross_beam(girder, factors)
    for direction in DIRECTIONS:
        load = combined_loads(girder.loads(direction).cases, {})
        yield from elastic.stress_findings(
            beam, "Bending stress", direction, load, permissible, clause="S11.3.1.1"
        )
