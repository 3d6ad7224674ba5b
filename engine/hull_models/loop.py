"""The section in the loop: a Smith analysis of random scantlings at every trial (Li et al. 2025)."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations
from typing import Any

import numpy as np

from engine.errors import require
from engine.hull_models.sampled_section import Effect, Losses, SampledSection
from engine.hull_models.settings import LoopSettings
from engine.hull_models.variables import (
    LOADS_PAGE_SOURCE,
    TANKER_SOURCE,
    Formulation,
    extreme_wave,
    factor,
    table,
    transfer_error,
    transfer_kind,
    voyage_still_water,
)
from engine.loads.long_term import DESIGN_PROBABILITY, long_term, weibull_peaks
from engine.reliability.expressions import parse_expression
from engine.reliability.problem import MAX_VARIABLES, Correlation, Problem
from engine.reliability.variable import Variable
from engine.rules.girder import Girder
from engine.section import element_codes as c
from engine.section.elements import Elements
from engine.strength.curves import stiffener_slenderness
from engine.units import Array

LOOP_SOURCE = "Li et al. 2025, Table 3"
LOOP_LIMIT_STATE = "chi_u*Mu - chi_sw*Msw - psi*chi_w*chi_nl*Mw"
# In seconds, such that the design moment comes once in 25 years.
DESIGN_WAVE_PERIOD = 25 * 365.25 * 86400 * DESIGN_PROBABILITY
TABLE_3 = table(
    LOOP_SOURCE,
    {
        # name: distribution, bias, COV, group
        "chi_u": ("normal", 1.0, 0.1, "collapse model"),
        "span": ("normal", 1.0, 0.028, "scantlings"),
        "spacing": ("normal", 1.0, 0.028, "scantlings"),
        "t_p": ("lognormal", 1.0, 0.035, "scantlings"),
        "h_w": ("normal", 1.0, 0.019, "scantlings"),
        "t_w": ("gumbel", 1.0, 0.083, "scantlings"),
        "b_f": ("lognormal", 1.0, 0.016, "scantlings"),
        "t_f": ("gumbel", 1.0, 0.092, "scantlings"),
        "sigma_y": ("lognormal", 1.0, 0.085, "material"),
        "E": ("normal", 1.0, 0.076, "material"),
        "chi_sw": ("normal", 1.0, 0.05, "still water"),
        "psi": ("normal", 0.837, 0.05, "wave"),
        "chi_nl": ("normal", 0.87, 0.15, "wave"),
    },
)
SCANTLING_COLUMNS = {
    # name: the columns of the scantling table that the variable multiplies
    "span": (c.SPAN_FACTOR,),
    "spacing": (c.SPACING_FACTOR,),
    "t_p": (c.THICKNESS,),
    "h_w": (c.WEB_HEIGHT,),
    "t_w": (c.WEB_THICKNESS,),
    "b_f": (c.FLANGE_WIDTH,),
    "t_f": (c.FLANGE_THICKNESS,),
    "sigma_y": (c.PLATE_YIELD, c.PROFILE_YIELD),
    "E": (c.PLATE_MODULUS, c.PROFILE_MODULUS),
}
PROFILE_DIMENSIONS = ("h_w", "t_w", "b_f", "t_f")


class CollapseLimitState:
    """A typed limit state whose Mu is the Smith analysis of the sampled section."""

    elementwise = True  # spares the check of that, which would cost collapse analyses

    def __init__(self, text: str, section: SampledSection) -> None:
        self.text = text
        self.section = section
        self._expression = parse_expression(text)

    def _with_capacity(self, values: dict[str, Array]) -> dict[str, Array]:
        count = len(next(iter(values.values())))
        return values | {"Mu": self.section.ultimate(values, count)}

    def __call__(self, /, **values: Array) -> Array:
        return self._expression(**self._with_capacity(values))

    def sides(self, /, **values: Array) -> tuple[Any, Any] | None:
        return self._expression.sides(**self._with_capacity(values))


def _strength_errors(loop: LoopSettings) -> list[Variable]:
    """The errors of the collapse analysis, of a panel's peak and of its fall after the peak.

    One that is switched off is a constant 1.
    """
    chi_u = TABLE_3["chi_u"]
    if not loop.with_chi_u:
        chi_u = replace(chi_u, cov=0.0)
    bias, cov = loop.chi_e_moments if loop.with_chi_e else (1.0, 0.0)
    chi_e = factor(
        "chi_e", "lognormal", nominal=1.0, bias=bias, cov=cov, group="panel model", source=LOOP_SOURCE
    )
    chi_post = factor(
        "chi_post",
        "normal",
        nominal=1.0,
        bias=1.0,
        cov=loop.post_collapse_std,
        group="panel model",
        source="Li et al. 2025, section 4",
    )
    return [chi_u.variable(), chi_e, chi_post]


def _scope_warnings(girder: Girder, loop: LoopSettings, direction: str) -> list[str]:
    warnings = []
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
    return warnings


def loop_formulation(girder: Girder, loop: LoopSettings, direction: str) -> Formulation:
    waves = girder.settings.waves
    loads = girder.loads(direction)
    if loop.waves == "design":
        peaks = weibull_peaks(DESIGN_WAVE_PERIOD, 1.0, -1 / math.log(DESIGN_PROBABILITY))
        source = "Annual extreme, with the design moment at 1e-8"
        wave = extreme_wave(peaks.extreme(waves.exposure), loads.wave, source)
        transfer = "panel"
    else:
        peaks = long_term(girder.ship, waves, waves.revision)
        wave = extreme_wave(peaks.extreme(waves.exposure), loads.share, LOADS_PAGE_SOURCE)
        transfer = transfer_kind(waves)
    transfer_source = LOOP_SOURCE if transfer == "panel" else TANKER_SOURCE
    variables = [
        *_strength_errors(loop),
        *(TABLE_3[name].variable() for name in SCANTLING_COLUMNS),
        voyage_still_water(loads.still_water),
        TABLE_3["chi_sw"].variable(),
        wave,
        TABLE_3["psi"].variable(),
        transfer_error(transfer, transfer_source),
        TABLE_3["chi_nl"].variable(),
    ]
    warnings = [*peaks.warnings, *_scope_warnings(girder, loop, direction)]
    return Formulation(LOOP_LIMIT_STATE, variables, warnings)


def loop_problem(
    elements: Elements,
    loop: LoopSettings,
    direction: str,
    variables: Sequence[Variable],
    losses: Losses | None = None,
) -> Problem:
    """With a correlation between strakes, each scantling becomes one variable for each strake."""
    strakes = elements.section.strakes
    rho = loop.strake_correlation
    require(
        rho is None or len(strakes) * len(SCANTLING_COLUMNS) < MAX_VARIABLES - 50,
        "Scantlings for each strake need a section of 105 strakes or fewer.",
    )
    effects = [Effect("chi_e", (c.PEAK_FACTOR,)), Effect("chi_post", (c.POST_COLLAPSE_FACTOR,))]
    expanded = []
    correlations = []
    for variable in variables:
        columns = SCANTLING_COLUMNS.get(variable.name)
        if columns is None:
            expanded.append(variable)
        elif rho is None:
            expanded.append(variable)
            effects.append(Effect(variable.name, columns))
        else:
            names = {
                f"{variable.name}_{index + 1}": index
                for index, strake in enumerate(strakes)
                if strake.stiffeners or variable.name not in PROFILE_DIMENSIONS
            }
            expanded += [replace(variable, name=name) for name in names]
            effects += [Effect(name, columns, index) for name, index in names.items()]
            correlations += [Correlation(first, second, rho) for first, second in combinations(names, 2)]
    section = SampledSection(elements, direction, expanded, curves=loop.peak, effects=effects, losses=losses)
    limit_state = CollapseLimitState(LOOP_LIMIT_STATE, section)
    return Problem(limit_state, tuple(expanded), tuple(correlations), expensive=True)
