"""What the CSR's least thicknesses and slenderness limits share: a demand on one part, and its survey."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from engine.rules.check import Check, Place, Term
from engine.rules.csr.scope import NAME
from engine.rules.hull_girder import HullGirder
from engine.rules.rule_set import Findings
from engine.rules.survey import Part, Survey
from engine.units import MM, Metres

NOTHING_LEFT = 0.01 * MM  # stands for a net thickness of zero or less, so that its check fails


class Limit(NamedTuple):
    """One demand on the plate, web or flange that `part` names. `remark` says what was taken."""

    part: str
    demand: float
    capacity: float
    formula: str
    terms: dict[str, Term]
    clause: str
    remark: str
    unit: str = "mm"

    @property
    def utilisation(self) -> float:
        return self.demand / self.capacity


def net(gross: Metres, addition: Metres) -> Metres:
    """The whole addition is taken off (3/2 [1.3]). Rounding lets 17.5 - 3 equal 14.5."""
    return max(round(gross - addition, 9), NOTHING_LEFT)


def rounded(required: Metres) -> Metres:
    """To the nearest half millimetre, and a tie upward (3/2 [1.3])."""
    return math.floor(2 * required / MM + 0.5 + 1e-9) / 2000


def thickness_limit(
    part: str,
    required: Metres,
    offered: Metres,
    *,
    formula: str,
    terms: dict[str, Term],
    clause: str,
    remark: str,
) -> Limit:
    """`formula` gives the required net thickness before it is rounded."""
    demand = rounded(required)
    terms = terms | {"t_net": Term(offered, "mm")}
    if not math.isclose(demand, required):
        formula += " + Δ"
        terms["Δ"] = Term(demand - required, "mm")
        remark += "; Δ rounds to 0.5 mm"
    return Limit(part, demand, offered, f"{formula} ≤ t_net", terms, clause, remark)


def worst(limits: Iterable[Limit]) -> Limit:
    return max(limits, key=lambda limit: limit.utilisation)


def surveyed(girder: HullGirder, name: str, kind: str, found: Sequence[tuple[Part, Limit]]) -> Findings:
    """The worst check of each strake, and the survey of all parts, each a foot or one stretch."""
    if not found:
        return
    plates = girder.capacity.elements.plates

    def is_drawn(entry: tuple[Part, Limit]) -> bool:
        part = entry[0]
        return not plates[part.foot[0] if part.foot else part.stretches[0].plate].mirrored

    found = sorted(found, key=is_drawn)  # of equals the last is named, which is then no mirror image

    def check_at(index: int) -> Check:
        part, limit = found[index]
        if part.foot:
            plate, at = part.foot
        else:
            (stretch,) = part.stretches
            plate, at = stretch.plate, (stretch.start + stretch.stop) / 2
        place = Place(part.strake, *plates[plate].line.point(at), limit.part)
        return Check(
            name=name,
            direction="both",
            condition="",
            demand=limit.demand,
            capacity=limit.capacity,
            formula=limit.formula,
            terms=limit.terms,
            rule=NAME,
            clause=limit.clause,
            kind=kind,
            basis=f"net of the whole addition; {limit.remark}",
            unit=limit.unit,
            place=place,
            location=place.describe(girder.section),
        )

    survey = Survey(
        name=name,
        kind=kind,
        plates=plates,
        parts=[part for part, _ in found],
        utilisation=np.array([limit.utilisation for _, limit in found]),
        check_at=check_at,
    )
    yield from survey.by_strake()
    yield survey
