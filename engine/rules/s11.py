"""IACS UR S7 and S11: merchant ships other than container ships and those of the CSR."""

from collections.abc import Iterator

from engine.rules import elastic, iacs
from engine.rules.check import Check
from engine.rules.elastic import ElasticFactors
from engine.rules.girder import Girder
from engine.rules.rule_set import CheckGroup, RuleSet
from engine.ship import Ship


def range_warnings(ship: Ship) -> tuple[str, ...]:
    found = iacs.outside_ranges("UR S11", [iacs.Range("L", ship.particular("length"), 90, 500)])
    if ship.kind != "other":
        scope = "merchant ships other than CSR and container ships"
        found.append(f"UR S11 is used outside its range: it covers {scope}.")
    return tuple(found)


class S11Loads(iacs.IacsLoads):
    key = "S11"

    def wave_moment(self, ship: Ship, direction: str) -> float:
        """UR S11.2.2.1."""
        if direction == "hogging":
            return iacs.hogging_wave_moment(ship)
        return 0.11 * iacs.moment_basis(ship) * (iacs.block_coefficient(ship) + 0.7)

    def warnings(self, ship: Ship) -> tuple[str, ...]:
        return range_warnings(ship)


def modulus_checks(girder: Girder, factors: ElasticFactors) -> Iterator[Check]:
    notes = range_warnings(girder.ship)
    return elastic.modulus_checks(girder, factors, net=False, source="UR S7 and S11, gross", notes=notes)


def stress_checks(girder: Girder, factors: ElasticFactors) -> Iterator[Check]:
    return elastic.stress_checks(girder, factors, notes=range_warnings(girder.ship))


class S11(RuleSet):
    key = "S11"
    factors = ElasticFactors
    loads = S11Loads()
    groups = (
        CheckGroup("modulus", "Section modulus and inertia", modulus_checks),
        CheckGroup("stress", "Bending stress", stress_checks),
    )

    def is_meant_for(self, ship: Ship) -> bool:
        return ship.kind == "other"

    def usual_checks(self, ship: Ship) -> tuple[str, ...]:
        return "modulus", "stress", "csr"
