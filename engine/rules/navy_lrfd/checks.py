"""The LRFD formats: Eqs. 29 to 32, their rows for combined bending, and the user's own factors."""

from collections.abc import Callable, Iterator
from math import hypot

from engine.loads.ship_loads import SectionLoads
from engine.rules.check import Check, Term, moment
from engine.rules.common.equations import Clause, Side, compare, factored_loads
from engine.rules.hull_girder import HullGirder
from engine.rules.navy_lrfd.factors import LRFD_FACTORS, LrfdFactors, NavyFactors, target_range
from engine.rules.rule_set import Findings, eased, eased_factors
from engine.strength.closed_forms import KnockDown, compressed_flange
from engine.strength.collapse import DIRECTIONS, ultimate_moment
from engine.strength.interaction import load_ratio

LRFD_CAUTION = "The Navy LRFD factors are offered by their authors as a demonstration; they are no rule."
NAME = "Navy LRFD"
LRFD_EXPONENTS = (1.9, 1.0)
ASSUMED_HORIZONTAL = "The horizontal wave moment is the CSR's, not from the user's own analysis."
# The paper's four rows, by the measure of strength and by wave and whipping as one load or as two.
ROWS = (("c Fy Z", "WD"), ("c Fy Z", "W + D"), ("Mu", "WD"), ("Mu", "W + D"))
FIRST_EQUATION = 29


def _separate_loads(
    loads: SectionLoads, *, gamma_s: float, gamma_w: float, gamma_d: float, k_w: float
) -> Side:
    side = factored_loads(loads.cases, gamma_s, k_w * gamma_w)
    terms = side.terms | {
        "γ_W": Term(gamma_w),
        "k_W": Term(k_w),
        "γ_D": Term(gamma_d),
        "k_D": Term(loads.k_d),
        "M_D": moment(loads.whipping),
    }
    value = side.value + k_w * gamma_d * loads.k_d * loads.whipping
    return Side(value, "γ_S · M_sw + k_W · (γ_W · M_w + γ_D · k_D · M_D)", terms, side.condition)


def _demand(loads: SectionLoads, table: LrfdFactors, k_w: float, load_format: str) -> Side:
    if load_format == "W + D":
        return _separate_loads(
            loads, gamma_s=table.still_water, gamma_w=table.wave, gamma_d=table.whipping, k_w=k_w
        )
    gamma_wd = table.wave_and_whipping
    side = _separate_loads(loads, gamma_s=table.still_water, gamma_w=gamma_wd, gamma_d=gamma_wd, k_w=1.0)
    terms = {symbol: side.terms[symbol] for symbol in ("γ_S", "M_sw", "M_w", "k_D", "M_D")}
    terms["γ_WD"] = Term(gamma_wd)
    return Side(side.value, "γ_S · M_sw + γ_WD · (M_w + k_D · M_D)", terms, side.condition)


def elastic_strength(girder: HullGirder, factors: NavyFactors, direction: str) -> Side:
    modulus, yield_stress = compressed_flange(girder.capacity.net, direction)
    c = factors.knock_down.factor(direction, yield_stress)
    terms = {"c": Term(c), "F_y": Term(yield_stress, "MPa"), "Z": Term(modulus, "m3")}
    return Side(c * yield_stress * modulus, "c · F_y · Z", terms)


def _ultimate_strength(girder: HullGirder, factors: NavyFactors, direction: str) -> Side:
    ultimate = girder.capacity.ultimate(direction)
    return Side(ultimate, "M_U", {"M_U": moment(ultimate)})


_STRENGTHS: dict[str, Callable[[HullGirder, NavyFactors, str], Side]] = {
    "c Fy Z": elastic_strength,
    "Mu": _ultimate_strength,
}


def _times_phi(phi: float, strength: Side) -> Side:
    return Side(phi * strength.value, f"φ · {strength.formula}", strength.terms | {"φ": Term(phi)})


def _vertical_checks(girder: HullGirder, factors: NavyFactors, measure: str) -> Findings:
    yield from eased("kW", "k_w", factors.k_w, NavyFactors.k_w)
    target = factors.target_for(girder.ship)
    table = LRFD_FACTORS[target]
    notes = [LRFD_CAUTION]
    low, high = target_range(girder.ship)
    yield from eased("The target index", "lrfd_target", target, low)
    if target > high:
        notes.append(f"A target of {target:g} is above the LRFD paper's range for this type of ship.")
    if measure == "c Fy Z":
        symbols = {
            name: f"c ({name.replace('_', ' ')})" for name in ("hogging", "sagging", "mild", "high_strength")
        }
        yield from eased_factors(factors.knock_down, KnockDown(), at_least={}, at_most=symbols)
    for direction in DIRECTIONS:
        strength = _STRENGTHS[measure](girder, factors, direction)
        for load_format in ("WD", "W + D"):
            row = ROWS.index((measure, load_format))
            yield compare(
                f"LRFD {measure}, {load_format}",
                direction,
                _demand(girder.loads(direction), table, factors.k_w, load_format),
                _times_phi(table.strength[row], strength),
                Clause(NAME, f"Eq. {FIRST_EQUATION + row}", basis=f"net; target {target:g}"),
                notes=notes,
            )


def elastic_checks(girder: HullGirder, factors: NavyFactors) -> Findings:
    return _vertical_checks(girder, factors, "c Fy Z")


def ultimate_checks(girder: HullGirder, factors: NavyFactors) -> Findings:
    return _vertical_checks(girder, factors, "Mu")


def horizontal_capacity(girder: HullGirder) -> float:
    return min(ultimate_moment(girder.capacity.elements, angle) for angle in (90, 270))


def interaction_checks(girder: HullGirder, factors: NavyFactors) -> Iterator[Check]:
    """The four rows of the paper's Table 9. The horizontal moment takes the wave's load factor."""
    target = factors.target_for(girder.ship)
    table = LRFD_FACTORS[target]
    wave_factors = {"WD": table.wave_and_whipping, "W + D": table.wave}
    horizontal_ultimate = horizontal_capacity(girder)
    notes = [LRFD_CAUTION]
    if girder.settings.horizontal is None:
        notes.append(ASSUMED_HORIZONTAL)
    for direction in DIRECTIONS:
        for (measure, load_format), phi in zip(ROWS, table.interaction, strict=True):
            strength = _STRENGTHS[measure](girder, factors, direction)
            if measure == "Mu":
                sideways_strength = horizontal_ultimate
            else:
                sideways_strength = (
                    strength.value / strength.terms["Z"].value * girder.capacity.net.side_modulus
                )
            vertical = _demand(girder.loads(direction), table, factors.k_w, load_format)
            horizontal = wave_factors[load_format] * girder.horizontal_load
            vertical_ratio = vertical.value / (phi * strength.value)
            horizontal_ratio = horizontal / (phi * sideways_strength)
            utilisation = load_ratio(vertical_ratio, horizontal_ratio, LRFD_EXPONENTS)
            if not utilisation:
                continue
            resultant = hypot(vertical.value, horizontal)
            yield Check(
                name=f"LRFD interaction {measure}, {load_format}",
                direction=direction,
                condition=vertical.condition,
                demand=resultant,
                capacity=resultant / utilisation,
                formula="({M_V}/{φ · M_Vu})^{1.9} + {M_H}/{φ · M_Hu} ≤ 1",
                terms={
                    "M_V": moment(vertical.value),
                    "M_Vu": moment(strength.value),
                    "M_H": moment(horizontal),
                    "M_Hu": moment(sideways_strength),
                    "φ": Term(phi),
                },
                rule=NAME,
                clause="Table 9",
                kind="ultimate",
                basis=f"net; target {target:g}; utilisation along the load's ray",
                notes=tuple(notes),
                sides=(vertical_ratio ** LRFD_EXPONENTS[0] + horizontal_ratio, 1.0),
            )


def own_checks(girder: HullGirder, factors: NavyFactors) -> Iterator[Check]:
    own = factors.own
    for direction in DIRECTIONS:
        demand = _separate_loads(
            girder.loads(direction),
            gamma_s=own.still_water,
            gamma_w=own.wave,
            gamma_d=own.whipping,
            k_w=factors.k_w,
        )
        capacity = _times_phi(own.strength, _ultimate_strength(girder, factors, direction))
        yield compare("Own factors", direction, demand, capacity, Clause("Own factors", own.source))
