"""The progressive collapse model: a Smith analysis of random scantlings at every trial (Li et al. 2025)."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations

import numpy as np

from engine.errors import require
from engine.hull_models.from_runs import RUNS_SOURCE, runs_warnings, with_chi_e_of_runs
from engine.hull_models.presets import HIGHER_YIELD, LOOP_SOURCE, MILD_YIELD, PAPER, PRESETS, yield_by_steel
from engine.hull_models.sampled_section import Effect, Losses, SampledSection
from engine.hull_models.settings import FE_CURVES, LoopSettings
from engine.hull_models.variables import (
    LOADS_PAGE_SOURCE,
    OWN_SOURCE,
    TANKER_SOURCE,
    Formulation,
    extreme_wave,
    factor,
    has_mild_flange,
    transfer_error,
    transfer_kind,
    voyage_still_water,
)
from engine.loads.long_term import DESIGN_PROBABILITY, long_term, weibull_peaks
from engine.reliability.expressions import parse_expression
from engine.reliability.problem import MAX_VARIABLES, Correlation, Problem
from engine.reliability.variable import Variable
from engine.rules.hull_girder import HullGirder
from engine.section.elements import codes as c
from engine.section.elements.discretisation import Elements
from engine.strength.curves import stiffener_slenderness
from engine.units import Array, Numeric

LOOP_LIMIT_STATE = "chi_u*Mu - chi_sw*Msw - psi*chi_w*chi_nl*Mw"
# In seconds, such that the design moment comes once in 25 years.
DESIGN_WAVE_PERIOD = 25 * 365.25 * 86400 * DESIGN_PROBABILITY
NEWER_DEFAULTS = (
    "The progressive collapse model uses the table of Li et al. 2025, as projects of the first release do. "
    "Newer defaults exist, which suit any ship and usually give a lower index. The Reliability page "
    "offers them."
)
NOTABLE_BIAS = 1.02  # of chi_e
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

    def __call__(self, /, **values: Array) -> Numeric:
        return self._expression(**self._with_capacity(values))

    def sides(self, /, **values: Array) -> tuple[Numeric, Numeric] | None:
        return self._expression.sides(**self._with_capacity(values))


def _strength_errors(girder: HullGirder, loop: LoopSettings) -> list[Variable]:
    """The errors of the collapse analysis, of a panel's peak and of its fall after the peak.

    One that is switched off is a constant 1.
    """
    preset = PRESETS[loop.preset]
    chi_u = preset.rows["chi_u"]
    if not loop.with_chi_u:
        chi_u = replace(chi_u, cov=0.0)
    bias, cov = with_chi_e_of_runs(girder, loop).chi_e_moments if loop.with_chi_e else (1.0, 0.0)
    source = preset.chi_e_source if loop.chi_e_log_moments == preset.chi_e else OWN_SOURCE
    if loop.chi_e_from_runs:
        source = RUNS_SOURCE
    chi_e = factor("chi_e", "lognormal", nominal=1.0, bias=bias, cov=cov, group="panel model", source=source)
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


def _scope_warnings(girder: HullGirder, loop: LoopSettings, direction: str) -> list[str]:
    warnings = runs_warnings(girder, loop)
    chi_e_mean, _ = loop.chi_e_moments
    is_raised = loop.with_chi_e and not loop.chi_e_from_runs and chi_e_mean > NOTABLE_BIAS
    if is_raised and loop.peak == FE_CURVES:
        warnings.append(
            f"Progressive collapse model: χe has a mean of {chi_e_mean:.2f}, which lifts the "
            "finite-element curves and raises the index."
        )
    if loop.preset == PAPER:
        warnings.append(NEWER_DEFAULTS)
        if direction == "sagging" or girder.ship.kind != "container":
            warnings.append(
                "Progressive collapse model: the paper's χnl (0.87) and ψ (0.837) are for a container "
                "ship in hogging. Review them for other cases."
            )
    elif is_raised and loop.peak == "parametric":
        warnings.append(
            f"Progressive collapse model: χe has a mean of {chi_e_mean:.2f}, which raises the index. That "
            "holds only if it was measured against the rule's curves, and not against another formula."
        )
    if loop.peak == "Xu":
        plate, column = stiffener_slenderness(girder.capacity.elements).T
        outside = int(np.sum((plate < 1) | (plate > 2.5) | (column < 0.2) | (column > 1)))
        warnings.append(
            "Xu's coefficients are our fit to the paper's table, for β 1 to 2.5 and λ 0.2 to 1; "
            f"{outside} stiffeners lie outside that."
        )
    return warnings


def loop_formulation(girder: HullGirder, loop: LoopSettings, direction: str) -> Formulation:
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
    rows = PRESETS[loop.preset].rows_for(has_mild_flange(girder, direction))
    variables = [
        *_strength_errors(girder, loop),
        *(rows[name].variable() for name in SCANTLING_COLUMNS),
        voyage_still_water(loads.still_water),
        rows["chi_sw"].variable(),
        wave,
        rows["psi"].variable(),
        transfer_error(transfer, transfer_source),
        rows["chi_nl"].variable(),
    ]
    warnings = [*peaks.warnings, *_scope_warnings(girder, loop, direction)]
    return Formulation(LOOP_LIMIT_STATE, variables, warnings)


def _effect(variable: Variable) -> Effect:
    """The general preset's yield stress is that of one steel, and the other follows with its own bias and
    COV. One that the user has changed holds for every steel.
    """
    effect = Effect(variable.name, SCANTLING_COLUMNS[variable.name])
    for steel in (MILD_YIELD, HIGHER_YIELD):
        if variable == steel.variable():
            return effect._replace(by_nominal=partial(yield_by_steel, steel))
    return effect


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
        if variable.name not in SCANTLING_COLUMNS:
            expanded.append(variable)
        elif rho is None:
            expanded.append(variable)
            effects.append(_effect(variable))
        else:
            names = {
                f"{variable.name}_{index + 1}": index
                for index, strake in enumerate(strakes)
                if strake.stiffeners or variable.name not in PROFILE_DIMENSIONS
            }
            expanded += [replace(variable, name=name) for name in names]
            effects += [_effect(variable)._replace(name=name, strake=index) for name, index in names.items()]
            correlations += [Correlation(first, second, rho) for first, second in combinations(names, 2)]
    section = SampledSection(
        elements, direction, expanded, curves=loop.curves, effects=effects, losses=losses
    )
    limit_state = CollapseLimitState(LOOP_LIMIT_STATE, section)
    return Problem(limit_state, tuple(expanded), tuple(correlations), expensive=True)
