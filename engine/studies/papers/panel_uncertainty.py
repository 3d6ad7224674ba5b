"""The uncertainty chi_e of the load-shortening curves, and what it does to a section (Li et al. 2025)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import count

import numpy as np

from engine.errors import Progress, no_progress, require
from engine.hull_models.from_runs import with_chi_e_of_runs
from engine.hull_models.loop import CollapseLimitState
from engine.hull_models.models import hull_model
from engine.hull_models.settings import LoopSettings, ModelSettings
from engine.reliability.fitting import Fit, fit_distributions
from engine.reliability.form import form
from engine.reliability.methods import Histogram, histogram
from engine.reliability.space import StandardSpace
from engine.rules.criteria import Criteria
from engine.rules.hull_girder import HullGirder
from engine.section.elements import codes as c
from engine.strength.collapse import failure_order
from engine.strength.curves import NODES, curve_tables, panel_formula, panel_strengths
from engine.units import Array

COMPARED_FORMULAS = ("Zhang-Khan", "Xu", "Kim")
SCENARIOS = {
    # name: with chi_e, with chi_u
    "χe and χu": (True, True),
    "χu only": (False, True),
    "χe only": (True, False),
    "neither": (False, False),
}
MEAN_SCALES = (0.8, 0.85, 0.9, 0.95, 1.0, 1.05)
SPREAD_SCALES = (0.6, 0.8, 1.0, 1.2, 1.4, 1.6, 1.8)
SAMPLED_SECTIONS = 3000
SAMPLED_CURVES = 20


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
    preset: str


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
    logs = np.log(values)
    return PanelError(values, log_mean=float(logs.mean()), log_std=float(logs.std(ddof=1)), fits=fits)


def study_panel_uncertainty(
    girder: HullGirder,
    criteria: Criteria,
    settings: ModelSettings,
    direction: str,
    progress: Progress = no_progress,
) -> PanelStudy:
    loop = with_chi_e_of_runs(girder, settings.loop)
    done = count()
    # The study sets these two itself, so changes typed into their rows must give way.
    kept = tuple(change for change in settings.changes if change.name != "chi_e")

    def index(varied: LoopSettings) -> float | None:
        progress(next(done) / 20)
        own = tuple(change for change in kept if varied.with_chi_u or change.name != "chi_u")
        model = hull_model("loop", girder, criteria, replace(settings, loop=varied, changes=own), direction)
        return form(model.problem).beta

    scenarios = {
        name: index(replace(loop, with_chi_e=with_chi_e, with_chi_u=with_chi_u))
        for name, (with_chi_e, with_chi_u) in SCENARIOS.items()
    }
    mean, _ = loop.chi_e_moments
    own_log_mean, own_log_std = loop.chi_e_log_moments
    by_mean = []
    for scale in MEAN_SCALES:
        log_mean = own_log_mean + np.log(scale)
        if abs(log_mean) <= 1:
            by_mean.append((scale * mean, index(replace(loop, with_chi_e=True, chi_e_log_mean=log_mean))))
    by_spread = []
    for scale in SPREAD_SCALES:
        log_std = scale * own_log_std
        if log_std <= 0.6:
            by_spread.append((log_std, index(replace(loop, with_chi_e=True, chi_e_log_std=log_std))))

    problem = hull_model("loop", girder, criteria, settings, direction).problem
    assert isinstance(problem.limit_state, CollapseLimitState)
    section = problem.limit_state.section
    space = StandardSpace(problem)
    points = np.random.default_rng(settings.sampling.seed).standard_normal((space.size, SAMPLED_SECTIONS))
    values = {
        name: np.broadcast_to(value, SAMPLED_SECTIONS) for name, value in space.physical(points).items()
    }
    moments = section.ultimate(values, SAMPLED_SECTIONS)

    elements = girder.capacity.elements
    order = failure_order(elements, girder.capacity.curves[direction], panel_strengths(elements))
    element = order.first_to_buckle(elements)
    shown = slice(3 * c.NODES_PER_YIELD + 1)
    first_values = {name: value[:SAMPLED_CURVES] for name, value in values.items()}
    sampled = [
        replace(section.elements, scantlings=table)
        for table in section.scantlings(first_values, SAMPLED_CURVES)
    ]
    curves = np.array([curve_tables(each, loop.curves)[each.panel_index[element], shown] for each in sampled])
    return PanelStudy(
        scenarios=scenarios,
        by_mean=np.array(by_mean, dtype=float).T,
        by_spread=np.array(by_spread, dtype=float).T,
        element=element,
        strains=NODES[shown],
        rule_curve=curve_tables(elements)[elements.panel_index[element], shown],
        curves=curves,
        moments=histogram("Sampled", moments, 30),
        mean_moment=float(np.nanmean(moments)),
        moment_cov=float(np.nanstd(moments) / np.nanmean(moments)),
        rule_moment=girder.capacity.ultimate(direction),
        preset=loop.preset,
    )
