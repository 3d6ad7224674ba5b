"""Ultimate strength by partial factors: the CSR, UR S11A, the Navy LRFD formats, and the user's own."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from engine.loads import rules
from engine.loads.design import LoadCase, SectionLoads
from engine.rules.check import Check, Term, moment
from engine.rules.criteria import LRFD_FACTORS, Criteria, LrfdFactors
from engine.rules.girder import Girder
from engine.strength.closed_forms import compressed_flange
from engine.strength.collapse import DIRECTIONS

LRFD_CAUTION = "The Navy LRFD factors are offered by their authors as a demonstration; they are no rule."
LRFD_SOURCE = "Ayyub et al., hull girder LRFD"


class Side(NamedTuple):
    """One side of a design equation."""

    value: float
    formula: str
    terms: dict[str, Term]
    condition: str = ""


def compare(
    name: str, direction: str, demand: Side, capacity: Side, source: str, notes: tuple[str, ...]
) -> Check:
    formula, terms = f"{demand.formula} ≤ {capacity.formula}", demand.terms | capacity.terms
    return Check(
        name, direction, demand.condition, demand.value, capacity.value, formula, terms, source, notes=notes
    )


def factored_loads(
    cases: Sequence[LoadCase], still_water: float, wave: float, heading: float | None = None
) -> Side:
    """The worst condition's factored moments."""

    def total(case: LoadCase) -> float:
        return still_water * case.still_water + wave * (heading or 1) * case.wave

    case = max(cases, key=total)
    terms = {
        "γ_S": Term(still_water),
        "M_sw": moment(case.still_water),
        "γ_W": Term(wave),
        "M_w": moment(case.wave),
    }
    formula = "γ_S · M_sw + γ_W · f_β · M_w" if heading else "γ_S · M_sw + γ_W · M_w"
    return Side(total(case), formula, terms | ({"f_β": Term(heading)} if heading else {}), case.condition)


def _reduced_capacity(ultimate: float, material: float, double_bottom: float) -> Side:
    terms = {"M_U": moment(ultimate), "γ_M": Term(material), "γ_DB": Term(double_bottom)}
    return Side(ultimate / (material * double_bottom), "{M_U}/{γ_M · γ_DB}", terms)


def csr_checks(girder: Girder, criteria: Criteria) -> Iterator[Check]:
    ship, (factor_a, factor_b) = girder.ship, criteria.csr_wave_factors
    notes = rules.range_warnings(ship, "CSR")
    if criteria.rev2_proposal:
        notes += (
            "The wave factors 1.05 and 1.15 are a paper's proposal for Rec. 34 Rev.2; they are no rule.",
        )
    for direction in DIRECTIONS:
        cases = girder.loads(direction).cases
        capacity = _reduced_capacity(
            girder.capacity.ultimate(direction),
            criteria.gamma_m,
            criteria.double_bottom_factor(ship, direction),
        )
        full_load = [case for case in cases if case.full_load]
        has_b = direction == "sagging" and ship.kind == "tanker"
        missing = ("CSR scenario B is not checked: no loading condition is marked as full load.",) * (
            has_b and not full_load
        )
        demand = factored_loads(cases, criteria.gamma_s, factor_a, criteria.f_beta)
        yield compare("CSR ultimate, scenario A", direction, demand, capacity, "CSR, net", notes + missing)
        if has_b and full_load:
            demand = factored_loads(full_load, criteria.gamma_s, factor_b, criteria.f_beta)
            yield compare("CSR ultimate, scenario B", direction, demand, capacity, "CSR, net", notes)


def s11a_checks(girder: Girder, criteria: Criteria) -> Iterator[Check]:
    for direction in DIRECTIONS:
        double_bottom = criteria.s11a_gamma_db if direction == "hogging" else 1.0
        capacity = _reduced_capacity(
            girder.capacity.ultimate(direction), criteria.s11a_gamma_m, double_bottom
        )
        demand = factored_loads(girder.loads(direction).cases, criteria.gamma_s, criteria.s11a_gamma_w)
        yield compare(
            "S11A ultimate",
            direction,
            demand,
            capacity,
            "UR S11A, net",
            rules.range_warnings(girder.ship, "S11A"),
        )


def _separate_loads(
    loads: SectionLoads, still_water: float, wave: float, whipping: float, k_w: float
) -> Side:
    side = factored_loads(loads.cases, still_water, k_w * wave)
    terms = side.terms | {
        "γ_W": Term(wave),
        "k_W": Term(k_w),
        "γ_D": Term(whipping),
        "k_D": Term(loads.k_d),
        "M_D": moment(loads.whipping),
    }
    value = side.value + k_w * whipping * loads.k_d * loads.whipping
    return Side(value, "γ_S · M_sw + k_W · (γ_W · M_w + γ_D · k_D · M_D)", terms, side.condition)


def lrfd_demands(loads: SectionLoads, factors: LrfdFactors, k_w: float) -> tuple[Side, Side]:
    """With wave and whipping as one load, M_WD = M_w + k_D M_D, and as two."""
    both = factors.wave_and_whipping
    side = _separate_loads(loads, factors.still_water, both, both, 1.0)
    terms = {key: side.terms[key] for key in ("γ_S", "M_sw", "M_w", "k_D", "M_D")} | {"γ_WD": Term(both)}
    together = Side(side.value, "γ_S · M_sw + γ_WD · (M_w + k_D · M_D)", terms, side.condition)
    return together, _separate_loads(loads, factors.still_water, factors.wave, factors.whipping, k_w)


def elastic_strength(girder: Girder, criteria: Criteria, direction: str) -> Side:
    modulus, yield_stress = compressed_flange(girder.capacity.net, direction)
    c = criteria.knock_down.factor(direction, yield_stress)
    return Side(
        c * yield_stress * modulus,
        "c · F_y · Z",
        {"c": Term(c), "F_y": Term(yield_stress, "MPa"), "Z": Term(modulus, "m3")},
    )


def _ultimate_strength(girder: Girder, direction: str) -> Side:
    ultimate = girder.capacity.ultimate(direction)
    return Side(ultimate, "M_U", {"M_U": moment(ultimate)})


def _times_phi(phi: float, strength: Side) -> Side:
    return Side(phi * strength.value, f"φ · {strength.formula}", strength.terms | {"φ": Term(phi)})


def lrfd_checks(girder: Girder, criteria: Criteria, *, elastic: bool) -> Iterator[Check]:
    target = criteria.target_for(girder.ship)
    factors, (low, high) = LRFD_FACTORS[target], (4.5, 6.0) if girder.ship.kind == "naval" else (4.0, 5.5)
    outside = (
        f"A target of {target:g} is outside the LRFD paper's range for this type of ship, {low:g} "
        f"to {high:g}.",
    )
    notes = (LRFD_CAUTION,) + outside * (not low <= target <= high)
    for direction in DIRECTIONS:
        strength = (
            elastic_strength(girder, criteria, direction)
            if elastic
            else _ultimate_strength(girder, direction)
        )
        for row, demand in enumerate(
            lrfd_demands(girder.loads(direction), factors, criteria.k_w), 0 if elastic else 2
        ):
            name = f"LRFD {'c Fy Z' if elastic else 'Mu'}, {'W + D' if row % 2 else 'WD'}"
            source = f"{LRFD_SOURCE}, Eq. {29 + row}, target {target:g}"
            yield compare(name, direction, demand, _times_phi(factors.strength[row], strength), source, notes)


def own_checks(girder: Girder, criteria: Criteria) -> Iterator[Check]:
    own = criteria.own
    for direction in DIRECTIONS:
        demand = _separate_loads(
            girder.loads(direction), own.still_water, own.wave, own.whipping, criteria.k_w
        )
        yield compare(
            "Own factors",
            direction,
            demand,
            _times_phi(own.strength, _ultimate_strength(girder, direction)),
            own.source,
            (),
        )
