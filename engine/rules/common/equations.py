"""Design equations on moments: factored loads against a reduced capacity."""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from engine.loads.ship_loads import ConditionLoads
from engine.rules.check import Check, Kind, Term, moment
from engine.rules.hull_girder import HullGirder


class Side(NamedTuple):
    """One side of a design equation."""

    value: float
    formula: str
    terms: dict[str, Term]
    condition: str = ""
    position: float = 0.5  # x/L, of a load


class Basis(StrEnum):
    NET = "net"
    GROSS = "gross"


class Reference(NamedTuple):
    """Where a check stands, of which kind it is, and on which scantlings it is made."""

    rule: str
    clause: str
    kind: Kind = Kind.ULTIMATE
    basis: str = Basis.NET


def compare(
    name: str, direction: str, demand: Side, capacity: Side, clause: Reference, notes: Sequence[str] = ()
) -> Check:
    return Check(
        name=name,
        direction=direction,
        condition=demand.condition,
        demand=demand.value,
        capacity=capacity.value,
        formula=f"{demand.formula} ≤ {capacity.formula}",
        terms=demand.terms | capacity.terms,
        rule=clause.rule,
        clause=clause.clause,
        kind=clause.kind,
        basis=clause.basis,
        notes=tuple(notes),
        position=demand.position,
    )


def combined_loads(
    cases: Sequence[ConditionLoads], wave_factors: dict[str, float], gamma_s: float | None = None
) -> Side:
    """The worst condition's still-water and wave moments, the wave's times each factor by its symbol."""
    on_wave = 1.0
    for factor in wave_factors.values():
        on_wave *= factor

    def on_still_water(case: ConditionLoads) -> float:
        """A moment that relieves is never magnified."""
        factor = 1.0 if gamma_s is None else gamma_s
        return min(factor, 1.0) if case.still_water < 0 else factor

    def total(case: ConditionLoads) -> float:
        return on_still_water(case) * case.still_water + on_wave * case.wave

    case = max(cases, key=lambda each: round(total(each), 9))
    terms = {symbol: Term(factor) for symbol, factor in wave_factors.items()}
    terms |= {"M_sw": moment(case.still_water), "M_w": moment(case.wave)}
    formula = "M_sw + " + " · ".join([*wave_factors, "M_w"])
    if gamma_s is not None:
        terms["γ_S"] = Term(on_still_water(case))
        formula = f"γ_S · {formula}"
    return Side(total(case), formula, terms, case.condition, case.position)


def cases_along(girder: HullGirder, direction: str) -> list[ConditionLoads]:
    """The seagoing loads of every loading condition, all along the section's stretch."""
    return [case for each in girder.along for case in each.loads(direction).cases]


def factored_loads(cases: Sequence[ConditionLoads], gamma_s: float, gamma_w: float) -> Side:
    return combined_loads(cases, {"γ_W": gamma_w}, gamma_s)


def reduced_capacity(ultimate: float, gamma_m: float, gamma_db: float) -> Side:
    terms = {"M_U": moment(ultimate), "γ_M": Term(gamma_m), "γ_DB": Term(gamma_db)}
    return Side(ultimate / (gamma_m * gamma_db), "{M_U}/{γ_M · γ_DB}", terms)
