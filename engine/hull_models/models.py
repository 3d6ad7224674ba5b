"""The three reliability models of the hull girder, tied to a section and its loads."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

import numpy as np

from engine.errors import require, require_choice
from engine.hull_models.sampled_section import Effect, Losses, SampledSection
from engine.hull_models.settings import MODELS, PERIODS, LoopSettings, ModelSettings, suits
from engine.loads.long_term import DESIGN_PROBABILITY, Extreme, WaveSettings, long_term, weibull_peaks
from engine.reliability.expressions import parse_expression
from engine.reliability.problem import MAX_VARIABLES, Correlation, Problem, Variable
from engine.rules.criteria import Criteria
from engine.rules.girder import Girder
from engine.rules.ultimate_checks import elastic_strength
from engine.section import element_codes as c
from engine.section.elements import Elements
from engine.section.materials import MILD_STEEL_YIELD
from engine.strength.closed_forms import compressed_flange
from engine.strength.curves import stiffener_slenderness
from engine.units import Array

NAVY_SOURCE, TANKER_SOURCE, LOOP_SOURCE = (
    "Hull girder LRFD, Table",
    "JMSE 2024, 12, 642, Table 6",
    "Li et al. 2025, Table 3",
)
TANKER_LIMIT_STATE = "chi_u*chi_ys*Mu - chi_sw*Msw - chi_w*chi_nl*Mw"
LOOP_LIMIT_STATE = "chi_u*Mu - chi_sw*Msw - psi*chi_w*chi_nl*Mw"
DESIGN_WAVE_PERIOD = (
    25 * 365.25 * 86400 * DESIGN_PROBABILITY
)  # so that the design moment comes once in 25 years
_TRANSFER_ERRORS = {"closed form": (1.2, 0.2), "panel": (1.0, 0.1), "strip": (0.9, 0.15)}
# Name, distribution, COV, group and scantling columns.
_SCANTLINGS = (
    ("span", "normal", 0.028, "scantlings", (c.SPAN_FACTOR,)),
    ("spacing", "normal", 0.028, "scantlings", (c.SPACING_FACTOR,)),
    ("t_p", "lognormal", 0.035, "scantlings", (c.THICKNESS,)),
    ("h_w", "normal", 0.019, "scantlings", (c.WEB_HEIGHT,)),
    ("t_w", "gumbel", 0.083, "scantlings", (c.WEB_THICKNESS,)),
    ("b_f", "lognormal", 0.016, "scantlings", (c.FLANGE_WIDTH,)),
    ("t_f", "gumbel", 0.092, "scantlings", (c.FLANGE_THICKNESS,)),
    ("sigma_y", "lognormal", 0.085, "material", (c.PLATE_YIELD, c.PROFILE_YIELD)),
    ("E", "normal", 0.076, "material", (c.PLATE_MODULUS, c.PROFILE_MODULUS)),
)


@dataclass(frozen=True, eq=False)
class ModelCase:
    """One of the ready models, in one direction."""

    key: str
    direction: str

    @property
    def name(self) -> str:
        return MODELS[self.key]

    @property
    def period(self) -> str:
        return PERIODS[self.key]


@dataclass(frozen=True, eq=False)
class HullModel(ModelCase):
    """`variables` are what the user may change; `defaults` the same before those changes."""

    problem: Problem
    equation: str
    variables: tuple[Variable, ...]
    defaults: tuple[Variable, ...]
    target: float
    applies: bool
    warnings: tuple[str, ...]


class CollapseLimitState:
    """A typed limit state whose Mu is the Smith analysis of the sampled section."""

    elementwise = True  # spares the check of that, which would cost collapse analyses

    def __init__(self, text: str, section: SampledSection) -> None:
        self.text, self.section, self._expression = text, section, parse_expression(text)

    def _with_capacity(self, values: dict[str, Array]) -> dict[str, Array]:
        return values | {"Mu": self.section.ultimate(values, len(next(iter(values.values()))))}

    def __call__(self, /, **values: Array) -> Array:
        return self._expression(**self._with_capacity(values))

    def sides(self, /, **values: Array) -> tuple[Any, Any] | None:
        return self._expression.sides(**self._with_capacity(values))


def factor(
    name: str, distribution: str, nominal: float, bias: float, cov: float, group: str, source: str
) -> Variable:
    """A variable as a multiple of its nominal value; a load that is absent is a constant zero."""
    if not nominal or not cov or distribution == "constant":
        return Variable(name, "constant", nominal=nominal, bias=bias, group=group, source=source)
    return Variable(name, distribution, cov=cov, nominal=nominal, bias=bias, group=group, source=source)


def _extreme_wave(extreme: Extreme, share: float, source: str) -> Variable:
    return factor("Mw", "gumbel", share * extreme.mean, 1.0, extreme.std / extreme.mean, "wave", source)


def _voyage_still_water(greatest: float) -> Variable:
    return factor(
        "Msw",
        "normal",
        greatest,
        0.7,
        0.2 / 0.7,
        "still water",
        "Mean 0.7, std 0.2 of the greatest; JMSE 2024, 12, 642",
    )


def tanker_variables(
    ultimate: float,
    mild: bool,
    still_water: float,
    extreme: Extreme,
    share: float = 1.0,
    transfer: str = "closed form",
) -> list[Variable]:
    return [
        factor("Mu", "constant", ultimate, 1.0, 0.0, "strength", "Smith method, net"),
        factor("chi_u", "normal", 1.0, 1.0, 0.1, "strength", TANKER_SOURCE),
        factor(
            "chi_ys", "lognormal", 1.0, *((1.14, 0.08) if mild else (1.10, 0.06)), "strength", TANKER_SOURCE
        ),
        _voyage_still_water(still_water),
        factor("chi_sw", "normal", 1.0, 1.0, 0.1, "still water", TANKER_SOURCE),
        _extreme_wave(extreme, share, "Annual extreme, from the Loads page"),
        factor(
            "chi_w",
            "normal",
            1.0,
            *_TRANSFER_ERRORS[transfer],
            "wave",
            f"For a {transfer} transfer function; {TANKER_SOURCE}",
        ),
        factor("chi_nl", "normal", 1.0, 1.0, 0.1, "wave", TANKER_SOURCE),
    ]


def _transfer_kind(waves: WaveSettings) -> str:
    return waves.transfer_source if waves.transfer else "closed form"


def _is_mild(girder: Girder, direction: str) -> bool:
    return compressed_flange(girder.capacity.net, direction)[1] <= MILD_STEEL_YIELD


def _tanker(girder: Girder, direction: str) -> tuple[str, list[Variable], list[str]]:
    waves, loads = girder.settings.waves, girder.loads(direction)
    peaks, ultimate = long_term(girder.ship, waves, waves.revision), girder.capacity.ultimate(direction)
    extreme = peaks.extreme(waves.exposure)
    variables = tanker_variables(
        ultimate, _is_mild(girder, direction), loads.still_water, extreme, loads.share, _transfer_kind(waves)
    )
    hogging = (
        "The IACS tanker model was made for sagging; in hogging it leaves out the double bottom's "
        "local loads."
    )
    return TANKER_LIMIT_STATE, variables, [*peaks.warnings, *[hogging] * (direction == "hogging")]


def _navy(
    girder: Girder, criteria: Criteria, settings: ModelSettings, direction: str
) -> tuple[str, list[Variable], list[str]]:
    loads, table = girder.loads(direction), f"{NAVY_SOURCE} 5"
    if settings.navy_strength == "ultimate":
        strength, variables = (
            "Mu",
            [factor("Mu", "normal", girder.capacity.ultimate(direction), 1.1, 0.15, "strength", table)],
        )
    else:
        terms, steel = (
            elastic_strength(girder, criteria, direction).terms,
            (1.11, 0.07) if _is_mild(girder, direction) else (1.22, 0.09),
        )
        strength, variables = (
            "c*Fy*Z",
            [
                factor(
                    "c",
                    "normal",
                    terms["c"].value,
                    1.0,
                    0.22 if direction == "hogging" else 0.19,
                    "strength",
                    table,
                ),
                factor("Fy", "lognormal", terms["F_y"].value, *steel, "strength", table),
                factor("Z", "lognormal", terms["Z"].value, 1.04, 0.05, "strength", table),
            ],
        )
    scatter, source = (
        ((0.7, 0.15), "4") if girder.ship.kind == "naval" else ((0.5, 0.6), "4, middle of its ranges")
    )
    variables.append(
        factor("Msw", "normal", loads.still_water, *scatter, "still water", f"{NAVY_SOURCE} {source}")
    )
    if settings.navy_loads == "together":
        variables.append(
            factor("Mwd", "weibull", loads.wave + loads.k_d * loads.whipping, 0.971, 0.25, "wave", table)
        )
        return f"{strength} - Msw - Mwd", variables, []
    variables += [
        factor("Mw", "gumbel", loads.wave, 1.0, 0.15, "wave", table),
        factor("Md", "gumbel", loads.whipping, 1.11, 0.25, "whipping", table),
    ]
    return f"{strength} - Msw - {criteria.k_w:.10g}*(Mw + {loads.k_d:.4f}*Md)", variables, []


def _loop(girder: Girder, loop: LoopSettings, direction: str) -> tuple[str, list[Variable], list[str]]:
    waves, loads, warnings = girder.settings.waves, girder.loads(direction), []
    if loop.waves == "design":
        peaks = weibull_peaks(DESIGN_WAVE_PERIOD, 1.0, -1 / math.log(DESIGN_PROBABILITY))
        wave = _extreme_wave(
            peaks.extreme(waves.exposure), loads.wave, "Annual extreme, with the design moment at 1e-8"
        )
        transfer = "panel"
    else:
        peaks, transfer = long_term(girder.ship, waves, waves.revision), _transfer_kind(waves)
        wave = _extreme_wave(
            peaks.extreme(waves.exposure), loads.share, "Annual extreme, from the Loads page"
        )
    variables = [
        factor("chi_u", "normal", 1.0, 1.0, 0.1 * loop.with_chi_u, "collapse model", LOOP_SOURCE),
        factor(
            "chi_e",
            "lognormal",
            1.0,
            *(loop.chi_e_moments if loop.with_chi_e else (1.0, 0.0)),
            "panel model",
            LOOP_SOURCE,
        ),
        factor(
            "chi_post", "normal", 1.0, 1.0, loop.post_collapse_std, "panel model", "Li et al. 2025, section 4"
        ),
        *(factor(name, kind, 1.0, 1.0, cov, group, LOOP_SOURCE) for name, kind, cov, group, _ in _SCANTLINGS),
        _voyage_still_water(loads.still_water),
        factor("chi_sw", "normal", 1.0, 1.0, 0.05, "still water", LOOP_SOURCE),
        wave,
        factor("psi", "normal", 1.0, 0.837, 0.05, "wave", LOOP_SOURCE),
        factor(
            "chi_w",
            "normal",
            1.0,
            *_TRANSFER_ERRORS[transfer],
            "wave",
            LOOP_SOURCE if transfer == "panel" else TANKER_SOURCE,
        ),
        factor("chi_nl", "normal", 1.0, 0.87, 0.15, "wave", LOOP_SOURCE),
    ]
    if direction == "sagging" or girder.ship.kind != "container":
        warnings.append(
            "Section in the loop: the paper's chi_nl (0.87) and psi (0.837) are for a container "
            "ship in hogging. Review them for other cases."
        )
    if loop.peak == "Xu":
        plate, column = stiffener_slenderness(girder.capacity.elements).T
        outside = int(np.sum((plate < 1) | (plate > 2.5) | (column < 0.2) | (column > 1)))
        warnings.append(
            "Xu's coefficients are our fit to the paper's table, for β 1 to 2.5 and λ 0.2 to 1; "
            f"{outside} stiffeners lie outside that."
        )
    return LOOP_LIMIT_STATE, variables, [*peaks.warnings, *warnings]


def loop_problem(
    elements: Elements,
    loop: LoopSettings,
    direction: str,
    variables: Sequence[Variable],
    losses: Losses | None = None,
) -> Problem:
    effects = [Effect("chi_e", (c.PEAK_FACTOR,)), Effect("chi_post", (c.POST_COLLAPSE_FACTOR,))]
    columns, expanded, correlations = {row[0]: row[4] for row in _SCANTLINGS}, [], []
    strakes, rho = elements.section.strakes, loop.strake_correlation
    require(
        rho is None or len(strakes) * len(columns) < MAX_VARIABLES - 50,
        "Scantlings for each strake need a section of 105 strakes or fewer.",
    )
    for variable in variables:
        if variable.name not in columns or rho is None:
            expanded.append(variable)
            effects += [Effect(variable.name, columns[variable.name])] if variable.name in columns else []
            continue
        of_profile = c.WEB_HEIGHT <= columns[variable.name][0] <= c.FLANGE_THICKNESS
        names = {
            f"{variable.name}_{i + 1}": i
            for i, strake in enumerate(strakes)
            if strake.stiffeners or not of_profile
        }
        expanded += [replace(variable, name=name) for name in names]
        effects += [Effect(name, columns[variable.name], index) for name, index in names.items()]
        correlations += [Correlation(first, second, rho) for first, second in combinations(names, 2)]
    section = SampledSection(elements, direction, expanded, loop.peak, effects, losses)
    return Problem(
        CollapseLimitState(LOOP_LIMIT_STATE, section), tuple(expanded), tuple(correlations), expensive=True
    )


def with_changes(variable: Variable, settings: ModelSettings, key: str, direction: str) -> Variable:
    for change in settings.changes:
        if (change.model, change.direction, change.name) == (key, direction, variable.name):
            distribution, cov = (
                change.distribution or variable.distribution,
                variable.cov if change.cov is None else change.cov,
            )
            return factor(
                variable.name,
                distribution,
                variable.nominal or 0.0,
                change.bias or variable.bias,
                cov or 0.0,
                variable.group,
                "Your own",
            )
    return variable


def hull_model(
    key: str, girder: Girder, criteria: Criteria, settings: ModelSettings, direction: str
) -> HullModel:
    require_choice(key, MODELS, "model")
    if key == "navy":
        equation, defaults, warnings = _navy(girder, criteria, settings, direction)
    else:
        equation, defaults, warnings = (
            _tanker(girder, direction) if key == "tanker" else _loop(girder, settings.loop, direction)
        )
    variables = tuple(with_changes(variable, settings, key, direction) for variable in defaults)
    problem = (
        loop_problem(girder.capacity.elements, settings.loop, direction, variables)
        if key == "loop"
        else Problem(equation, variables)
    )
    target = criteria.target_for(girder.ship) if key == "navy" else settings.annual_target
    return HullModel(
        key,
        direction,
        problem,
        equation,
        variables,
        tuple(defaults),
        target,
        suits(key, girder.ship),
        tuple(warnings),
    )
