"""The uncertainty chi_e of the load-shortening curves, and what it does to a section (Li et al. 2025)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.errors import Progress, no_progress, require
from engine.hull_models.loop import CollapseLimitState
from engine.hull_models.models import hull_model
from engine.hull_models.settings import ModelSettings
from engine.reliability.fitting import Fit, fit_distributions
from engine.reliability.form import form
from engine.reliability.methods import Histogram, histogram
from engine.reliability.space import StandardSpace
from engine.rules.criteria import Criteria
from engine.rules.girder import Girder
from engine.section import element_codes as c
from engine.strength.collapse import failure_order
from engine.strength.curves import NODES, curve_tables, panel_formula, panel_strengths
from engine.units import Array

COMPARED_FORMULAS = ("Zhang-Khan", "Xu", "Kim")
SCENARIOS = {
    "χe and χu": (True, True),
    "χu only": (False, True),
    "χe only": (True, False),
    "neither": (False, False),
}
MEAN_SCALES, SPREAD_SCALES = (0.8, 0.85, 0.9, 0.95, 1.0, 1.05), (0.6, 0.8, 1.0, 1.2, 1.4, 1.6, 1.8)
SAMPLED_SECTIONS, SAMPLED_CURVES = 3000, 20


@dataclass(frozen=True, eq=False)
class PanelError:
    ratios: Array
    log_mean: float
    log_std: float
    fits: tuple[Fit, ...]


@dataclass(frozen=True, eq=False)
class PanelStudy:
    """`by_mean` and `by_spread` have two rows: chi_e's mean or log-deviation, and the index."""

    scenarios: dict[str, float | None]
    by_mean: Array
    by_spread: Array
    element: int
    strains: Array
    rule_curve: Array
    curves: Array
    moments: Histogram
    mean_moment: float
    moment_cov: float
    rule_moment: float


def formula_ratios(baseline: str) -> Array:
    """Three formulas over a baseline one, on the paper's grid of 63 panels."""
    grid = [(plate, column) for column in np.linspace(0.2, 1, 9) for plate in np.linspace(1, 2.5, 7)]
    return np.array(
        [
            panel_formula(name, *at) / panel_formula(baseline, *at)
            for name in COMPARED_FORMULAS
            if name != baseline
            for at in grid
        ]
    )


def panel_error(ratios: Sequence[float] | Array) -> PanelError:
    """Statistics of true over predicted panel strength."""
    values = np.asarray(ratios, dtype=float)
    require((values > 0).all(), "Each ratio of true to predicted strength must be greater than zero.")
    fits = fit_distributions(values)
    return PanelError(values, float(np.log(values).mean()), float(np.log(values).std(ddof=1)), fits)


def study_panel_uncertainty(
    girder: Girder,
    criteria: Criteria,
    settings: ModelSettings,
    direction: str,
    progress: Progress = no_progress,
) -> PanelStudy:
    loop, done = settings.loop, iter(range(100))
    # The study sets these two itself, so changes typed into their rows must give way.
    kept = tuple(change for change in settings.changes if change.name != "chi_e")

    def index(with_chi_e: bool = True, with_chi_u: bool = loop.with_chi_u, **changes: float) -> float | None:
        progress(next(done) / 20)
        varied = replace(loop, with_chi_e=with_chi_e, with_chi_u=with_chi_u, **changes)  # type: ignore[arg-type]
        own = tuple(change for change in kept if with_chi_u or change.name != "chi_u")
        return form(
            hull_model(
                "loop", girder, criteria, replace(settings, loop=varied, changes=own), direction
            ).problem
        ).beta

    scenarios = {name: index(*flags) for name, flags in SCENARIOS.items()}
    mean, spreads = (
        loop.chi_e_moments[0],
        [spread for scale in SPREAD_SCALES if (spread := scale * loop.chi_e_log_std) <= 0.6],
    )
    shifts = [
        (scale, shifted) for scale in MEAN_SCALES if abs(shifted := loop.chi_e_log_mean + np.log(scale)) <= 1
    ]
    by_mean = np.array(
        [(scale * mean, index(chi_e_log_mean=shifted)) for scale, shifted in shifts], dtype=float
    ).T
    by_spread = np.array([(spread, index(chi_e_log_std=spread)) for spread in spreads], dtype=float).T

    problem = hull_model("loop", girder, criteria, settings, direction).problem
    assert isinstance(problem.limit_state, CollapseLimitState)
    section, space, elements = problem.limit_state.section, StandardSpace(problem), girder.capacity.elements
    points = np.random.default_rng(settings.sampling.seed).standard_normal((space.size, SAMPLED_SECTIONS))
    values = {
        name: np.broadcast_to(value, SAMPLED_SECTIONS) for name, value in space.physical(points).items()
    }
    moments = section.ultimate(values, SAMPLED_SECTIONS)

    element = failure_order(
        elements, girder.capacity.curves[direction], panel_strengths(elements)
    ).first_to_buckle(elements)
    shown = slice(3 * c.NODES_PER_YIELD + 1)
    tables = section.scantlings(
        {name: value[:SAMPLED_CURVES] for name, value in values.items()}, SAMPLED_CURVES
    )
    sampled = [replace(elements, scantlings=table) for table in tables]
    curves = np.array([curve_tables(each, loop.peak)[each.panel_index[element], shown] for each in sampled])
    return PanelStudy(
        scenarios,
        by_mean,
        by_spread,
        element,
        NODES[shown],
        curve_tables(elements)[elements.panel_index[element], shown],
        curves,
        histogram("Sampled", moments, 30),
        float(np.nanmean(moments)),
        float(np.nanstd(moments) / np.nanmean(moments)),
        girder.capacity.ultimate(direction),
    )
