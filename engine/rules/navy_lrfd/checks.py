"""The LRFD formats: Eqs. 29 to 32, their rows for combined bending, and the user's own factors."""

from collections.abc import Iterable
from dataclasses import replace
from enum import StrEnum
from itertools import product
from math import hypot
from typing import NamedTuple

from engine.keeping import kept
from engine.loads.ship_loads import SectionLoads
from engine.rules.check import Check, Kind
from engine.rules.common import inputs
from engine.rules.common.equations import Reference, Side, combined_loads, compare
from engine.rules.hull_girder import HullGirder
from engine.rules.navy_lrfd.factors import LRFD_FACTORS, LrfdFactors, NavyFactors, target_range
from engine.rules.requirement import Findings, Reads, Requirement, always
from engine.rules.rule_set import eased, eased_factors
from engine.rules.working import Working
from engine.section.elements.discretisation import Elements
from engine.section.members import MemberType
from engine.strength.closed_forms import KnockDown, compressed_flange
from engine.strength.collapse import DIRECTIONS, ultimate_moment
from engine.strength.interaction import load_ratio

LRFD_CAUTION = "The Navy LRFD factors are offered by their authors as a demonstration; they are no rule."
NAME = "Navy LRFD"
LRFD_EXPONENTS = (1.9, 1.0)
ASSUMED_HORIZONTAL = "The horizontal wave moment is the CSR's, not from the user's own analysis."
FIRST_EQUATION = 29


class Measure(StrEnum):
    """Of strength."""

    ELASTIC = "c Fy Z"
    ULTIMATE = "Mu"


class LoadFormat(StrEnum):
    """Wave and whipping as one load, or as two."""

    COMBINED = "WD"
    SEPARATE = "W + D"


class Row(NamedTuple):
    """One of the paper's four, in one direction."""

    direction: str
    measure: Measure
    load_format: LoadFormat

    @property
    def number(self) -> int:
        return list(product(Measure, LoadFormat)).index((self.measure, self.load_format))


ROWS = [Row(*each) for each in product(DIRECTIONS, Measure, LoadFormat)]


def _with_whipping(
    loads: SectionLoads, side: Side, on_whipping: float, formula: str, factors: dict[str, float]
) -> Side:
    def steps(w: Working) -> None:
        side.inputs(w)
        w.given("M_D", "Whipping moment", loads.whipping, "MNm", "Loads: whipping, at this place")
        inputs.factors(w, {"k_D": loads.k_d, **factors})

    value = side.value + on_whipping * loads.k_d * loads.whipping
    return side._replace(value=value, formula=formula, inputs=steps)


def _separate_loads(
    loads: SectionLoads, *, gamma_s: float, gamma_w: float, gamma_d: float, k_w: float
) -> Side:
    side = combined_loads(loads.cases, {"k_W": k_w, "gamma_W": gamma_w}, gamma_s)
    formula = "gamma_S * M_sw + k_W * (gamma_W * M_w + gamma_D * k_D * M_D)"
    return _with_whipping(loads, side, k_w * gamma_d, formula, {"gamma_D": gamma_d})


def _demand(loads: SectionLoads, table: LrfdFactors, k_w: float, load_format: LoadFormat) -> Side:
    if load_format == LoadFormat.SEPARATE:
        return _separate_loads(
            loads, gamma_s=table.still_water, gamma_w=table.wave, gamma_d=table.whipping, k_w=k_w
        )
    gamma_wd = table.wave_and_whipping
    side = combined_loads(loads.cases, {"gamma_WD": gamma_wd}, table.still_water)
    return _with_whipping(loads, side, gamma_wd, "gamma_S * M_sw + gamma_WD * (M_w + k_D * M_D)", {})


def _elastic_strength(girder: HullGirder, factors: NavyFactors, direction: str) -> Side:
    modulus, yield_stress = compressed_flange(girder.capacity.net, direction)
    c = factors.knock_down.factor(direction, yield_stress)

    def steps(w: Working) -> None:
        w.given("c", "Buckling knock-down factor", c, "", "The check's factors")
        w.given("F_y", "Yield stress of the compressed flange", yield_stress, "MPa", "Its steel")
        w.given("Z", "Section modulus of that flange", modulus, "m3", "Section properties, net")

    return Side(c * yield_stress * modulus, "c * F_y * Z", steps)


def _ultimate_strength(girder: HullGirder, factors: NavyFactors, direction: str) -> Side:
    ultimate = girder.capacity.ultimate(direction)
    return Side(ultimate, "M_U", lambda w: inputs.ultimate_moment(w, ultimate))


_STRENGTHS = {Measure.ELASTIC: _elastic_strength, Measure.ULTIMATE: _ultimate_strength}


def _greatest(demands: Iterable[Side]) -> Side:
    return max(demands, key=lambda each: round(each.value, 9))


def _times_phi(phi: float, strength: Side) -> Side:
    def steps(w: Working) -> None:
        strength.inputs(w)
        inputs.factors(w, {"phi": phi})

    return Side(phi * strength.value, f"phi * {strength.formula}", steps)


def _vertical(girder: HullGirder, factors: NavyFactors, row: Row) -> Findings:
    yield from eased("kW", "k_w", factors.k_w, NavyFactors.k_w)
    target = factors.target_for(girder.ship)
    table = LRFD_FACTORS[target]
    notes = [LRFD_CAUTION]
    low, high = target_range(girder.ship)
    yield from eased("The target index", "lrfd_target", target, low)
    if target > high:
        notes.append(f"A target of {target:g} is above the LRFD paper's range for this type of ship.")
    if row.measure == Measure.ELASTIC:
        symbols = {
            name: f"c ({name.replace('_', ' ')})" for name in ("hogging", "sagging", "mild", "high_strength")
        }
        yield from eased_factors(factors.knock_down, KnockDown(), at_least={}, at_most=symbols)
    yield compare(
        f"LRFD {row.measure}, {row.load_format}",
        row.direction,
        _greatest(
            _demand(each.loads(row.direction), table, factors.k_w, row.load_format) for each in girder.along
        ),
        _times_phi(table.strength[row.number], _STRENGTHS[row.measure](girder, factors, row.direction)),
        Reference(NAME, f"Eq. {FIRST_EQUATION + row.number}", basis=f"net; target {target:g}"),
        notes=notes,
    )


@kept
def horizontal_capacity(elements: Elements) -> float:
    return min(ultimate_moment(elements, angle) for angle in (90, 270))


def interaction_check(girder: HullGirder, factors: NavyFactors, row: Row) -> Check:
    """The paper's Table 9. The horizontal moment takes the wave's load factor."""
    target = factors.target_for(girder.ship)
    table = LRFD_FACTORS[target]
    phi = table.interaction[row.number]
    notes = [LRFD_CAUTION]
    if girder.settings.horizontal is None:
        notes.append(ASSUMED_HORIZONTAL)
    strength = _STRENGTHS[row.measure](girder, factors, row.direction)
    if row.measure == Measure.ULTIMATE:
        sideways_strength = horizontal_capacity(girder.capacity.elements)
    else:
        modulus, _ = compressed_flange(girder.capacity.net, row.direction)
        sideways_strength = strength.value / modulus * girder.capacity.net.side_modulus
    vertical = _demand(girder.loads(row.direction), table, factors.k_w, row.load_format)
    wave_factor = table.wave if row.load_format == LoadFormat.SEPARATE else table.wave_and_whipping
    horizontal = wave_factor * girder.horizontal_load
    vertical_ratio = vertical.value / (phi * strength.value)
    horizontal_ratio = horizontal / (phi * sideways_strength)
    utilisation = load_ratio(vertical_ratio, horizontal_ratio, LRFD_EXPONENTS)
    resultant = hypot(vertical.value, horizontal) if utilisation else 0.0

    def work(w: Working) -> None:
        vertical.write(w, "M_V", "Vertical design moment", "MNm")
        source = "The CSR's formula" if girder.settings.horizontal is None else "User input"
        w.given("M_wh", "Horizontal wave moment", girder.horizontal_load, "MNm", f"{source}, at this place")
        on_wave = "gamma_W" if row.load_format == LoadFormat.SEPARATE else "gamma_WD"
        w.let("M_H", "Horizontal design moment", f"{on_wave} * M_wh", "MNm")
        strength.write(w, "M_Vu", "Vertical strength", "MNm")
        if row.measure == Measure.ULTIMATE:
            w.given("M_Hu", "Horizontal strength", sideways_strength, "MNm", "Progressive collapse analysis")
        else:
            w.given(
                "Z_H",
                "Section modulus at the side",
                girder.capacity.net.side_modulus,
                "m3",
                "Section properties, net",
            )
            w.let("M_Hu", "Horizontal strength", "c * F_y * Z_H", "MNm")
        inputs.factors(w, {"phi": phi})
        if not utilisation:
            w.utilisation("0")
            return
        source = "Iteration, until the interaction formula gives 1"
        w.given("gamma_c", "Load multiplier at failure", 1 / utilisation, "", source)
        formula = f"(gamma_c * M_V / (phi * M_Vu))**{LRFD_EXPONENTS[0]} + gamma_c * M_H / (phi * M_Hu)"
        w.let("F_c", "Interaction formula at failure", formula)
        w.utilisation("F_c / gamma_c")

    return Check(
        name=f"LRFD interaction {row.measure}, {row.load_format}",
        direction=row.direction,
        condition=vertical.condition,
        demand=resultant,
        capacity=resultant / utilisation if utilisation else phi * strength.value,
        work=work,
        rule=NAME,
        clause="Table 9",
        kind=Kind.ULTIMATE,
        basis=f"net; target {target:g}; utilisation along the load's ray",
        notes=tuple(notes),
        position=girder.position,
    )


def _interaction(girder: HullGirder, factors: NavyFactors, row: Row) -> Findings:
    checks = (interaction_check(each, factors, row) for each in girder.along)
    yield max(checks, key=lambda check: round(check.utilisation, 9))


def _own(girder: HullGirder, factors: NavyFactors, direction: str) -> Findings:
    own = factors.own
    demand = _greatest(
        _separate_loads(
            each.loads(direction),
            gamma_s=own.still_water,
            gamma_w=own.wave,
            gamma_d=own.whipping,
            k_w=factors.k_w,
        )
        for each in girder.along
    )
    capacity = _times_phi(own.strength, _ultimate_strength(girder, factors, direction))
    yield compare("Own factors", direction, demand, capacity, Reference("Own factors", own.source))


ELASTIC = Requirement(
    key="lrfd elastic",
    title="Navy LRFD on c Fy Z",
    clause="Eqs. 29 and 30",
    kind=Kind.ULTIMATE,
    members=MemberType.GIRDER,
    reads=Reads.MOMENTS,
    load_sets=always(*(row for row in ROWS if row.measure == Measure.ELASTIC)),
    evaluate=_vertical,
)
ULTIMATE = replace(
    ELASTIC,
    key="lrfd ultimate",
    title="Navy LRFD on Mu",
    clause="Eqs. 31 and 32",
    load_sets=always(*(row for row in ROWS if row.measure == Measure.ULTIMATE)),
)
INTERACTION = replace(
    ELASTIC,
    key="lrfd interaction",
    title="Navy LRFD, combined bending",
    clause="Table 9",
    load_sets=always(*ROWS),
    evaluate=_interaction,
)
OWN = Requirement(
    key="own",
    title="Own calibrated factors",
    clause="Eq. 34",
    kind=Kind.ULTIMATE,
    members=MemberType.GIRDER,
    reads=Reads.MOMENTS,
    load_sets=always(*DIRECTIONS),
    evaluate=_own,
)
