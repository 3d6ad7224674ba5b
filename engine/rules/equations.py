"""Design equations on moments: factored loads against a reduced capacity."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.loads.design import LoadCase
from engine.rules.check import Check, Term, moment


class Side(NamedTuple):
    """One side of a design equation."""

    value: float
    formula: str
    terms: dict[str, Term]
    condition: str = ""


def compare(
    name: str, direction: str, demand: Side, capacity: Side, *, source: str, notes: Sequence[str] = ()
) -> Check:
    return Check(
        name=name,
        direction=direction,
        condition=demand.condition,
        demand=demand.value,
        capacity=capacity.value,
        formula=f"{demand.formula} ≤ {capacity.formula}",
        terms=demand.terms | capacity.terms,
        source=source,
        notes=tuple(notes),
    )


def factored_loads(
    cases: Sequence[LoadCase], gamma_s: float, gamma_w: float, f_beta: float | None = None
) -> Side:
    """The worst condition's factored moments."""

    def total(case: LoadCase) -> float:
        return gamma_s * case.still_water + gamma_w * (f_beta or 1) * case.wave

    case = max(cases, key=total)
    terms = {
        "γ_S": Term(gamma_s),
        "M_sw": moment(case.still_water),
        "γ_W": Term(gamma_w),
        "M_w": moment(case.wave),
    }
    if f_beta is None:
        return Side(total(case), "γ_S · M_sw + γ_W · M_w", terms, case.condition)
    terms["f_β"] = Term(f_beta)
    return Side(total(case), "γ_S · M_sw + γ_W · f_β · M_w", terms, case.condition)


def reduced_capacity(ultimate: float, gamma_m: float, gamma_db: float) -> Side:
    terms = {"M_U": moment(ultimate), "γ_M": Term(gamma_m), "γ_DB": Term(gamma_db)}
    return Side(ultimate / (gamma_m * gamma_db), "{M_U}/{γ_M · γ_DB}", terms)
