"""Design equations on moments: factored loads against a reduced capacity."""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from engine.loads.ship_loads import ConditionLoads
from engine.rules.check import Check, Kind
from engine.rules.common import inputs
from engine.rules.common.load_working import Bending, moments
from engine.rules.hull_girder import HullGirder
from engine.rules.working import Work, Working


class Side(NamedTuple):
    """One side of a design equation. `inputs` writes the steps that its `formula` names."""

    value: float
    formula: str
    inputs: Work
    condition: str = ""
    position: float = 0.5  # x/L, of a load

    def write(self, w: Working, name: str, meaning: str, unit: str) -> None:
        self.inputs(w)
        w.let(name, meaning, self.formula, unit)


class Basis(StrEnum):
    NET = "net"
    GROSS = "gross"


class Reference(NamedTuple):
    """Where a check stands, of which kind it is, and on which scantlings it is made."""

    rule: str
    clause: str
    kind: Kind = Kind.ULTIMATE
    basis: str = Basis.NET
    net_clause: str = ""  # of the net thickness, where the working has one


def compare(
    name: str, direction: str, demand: Side, capacity: Side, clause: Reference, notes: Sequence[str] = ()
) -> Check:
    def work(w: Working) -> None:
        demand.write(w, "M", "Design moment", "MNm")
        capacity.write(w, "M_R", "Design capacity", "MNm")
        w.utilisation("M / M_R")

    return Check(
        name=name,
        direction=direction,
        condition=demand.condition,
        demand=demand.value,
        capacity=capacity.value,
        work=work,
        rule=clause.rule,
        clause=clause.clause,
        kind=clause.kind,
        basis=clause.basis,
        notes=tuple(notes),
        position=demand.position,
    )


def combined_loads(
    cases: Sequence[ConditionLoads],
    wave_factors: dict[str, float],
    gamma_s: float | None = None,
    origin: Bending | None = None,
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
    factors = wave_factors if gamma_s is None else {"gamma_S": on_still_water(case), **wave_factors}

    def steps(w: Working) -> None:
        moments(w, case, origin)
        inputs.factors(w, factors)

    formula = "M_sw + " + " * ".join([*wave_factors, "M_w"])
    if gamma_s is not None:
        formula = f"gamma_S * {formula}"
    return Side(total(case), formula, steps, case.condition, case.position)


def cases_along(girder: HullGirder, direction: str) -> list[ConditionLoads]:
    """The seagoing loads of every loading condition, all along the section's stretch."""
    return [case for each in girder.along for case in each.loads(direction).cases]


def loads_here(girder: HullGirder, direction: str) -> Side:
    """Seagoing and without factors, at the girder's position."""
    return combined_loads(girder.loads(direction).cases, {}, origin=Bending(girder.ship_loads, direction))


def loads_along(
    girder: HullGirder, direction: str, wave_factors: dict[str, float], gamma_s: float | None = None
) -> Side:
    """Seagoing, at the worst place of the section's stretch."""
    origin = Bending(girder.ship_loads, direction)
    return combined_loads(cases_along(girder, direction), wave_factors, gamma_s, origin)


def reduced_capacity(ultimate: float, gamma_m: float, gamma_db: float) -> Side:
    def steps(w: Working) -> None:
        inputs.ultimate_moment(w, ultimate)
        inputs.factors(w, {"gamma_M": gamma_m, "gamma_DB": gamma_db})

    return Side(ultimate / (gamma_m * gamma_db), "M_U / (gamma_M * gamma_DB)", steps)
