"""The IACS Common Structural Rules: bulk carriers and oil tankers."""

from engine.rules.csr.bending import modulus_checks, stress_checks, ultimate_checks
from engine.rules.csr.factors import CsrFactors
from engine.rules.csr.loads import CsrLoads
from engine.rules.csr.residual import residual_checks
from engine.rules.csr.scope import SHIP_TYPES
from engine.rules.rule_set import CheckGroup, RuleSet
from engine.ship import Ship


class Csr(RuleSet):
    key = "CSR"
    factors = CsrFactors
    loads = CsrLoads()
    groups = (
        CheckGroup("modulus", "Section modulus and inertia", modulus_checks),
        CheckGroup("stress", "Bending stress", stress_checks),
        CheckGroup("csr", "CSR ultimate strength", ultimate_checks),
        CheckGroup("residual", "CSR residual strength", residual_checks),
    )

    def is_meant_for(self, ship: Ship) -> bool:
        return ship.kind in SHIP_TYPES

    def usual_checks(self, ship: Ship) -> tuple[str, ...]:
        return "modulus", "stress", "csr"
