"""The runs here are the rule's curves scaled by a known factor, so the right answers are known."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from engine import InputError, LoopSettings, form
from engine.fe.panel import PanelRun
from engine.fe.section_study import second_opinion, section_panels
from engine.fe.settings import FeSettings
from engine.hull_models.models import hull_model
from engine.hull_models.settings import FE_CURVES
from engine.section.elements import codes as c
from engine.strength.curves import curve_tables
from projects import example_project
from projects.tasks.checks import verdict_task
from projects.tasks.hull_models import model_inputs
from tests.stand_in_solver import scaled_run

FRIGATE = example_project("frigate")
SECTION = FRIGATE.sections[0]


def with_runs(scale=0.9, **loop):
    panels = section_panels(FRIGATE.girder(SECTION).capacity, FeSettings())
    runs = FeSettings().with_runs(scaled_run(panel.job, scale) for panel in panels)
    return replace(FRIGATE, finite_elements=runs, models=replace(FRIGATE.models, loop=LoopSettings(**loop)))


def loop_model(project):
    return hull_model("loop", *model_inputs(project, project.sections[0]), "sagging")


def test_chi_e_takes_the_runs_bias_and_keeps_the_wider_scatter():
    chi_e = loop_model(with_runs(chi_e_from_runs=True)).problem.variable("chi_e")
    assert (chi_e.mean_value, chi_e.cov) == approx((0.9, 0.1))
    typed = loop_model(with_runs(chi_e_from_runs=True, chi_e_log_std=0.03)).problem.variable("chi_e")
    assert (typed.mean_value, typed.cov) == approx((0.9, 0.03), rel=1e-3)


def test_the_bias_is_not_counted_twice():
    model = loop_model(with_runs(chi_e_from_runs=True, peak=FE_CURVES))
    assert model.problem.variable("chi_e").mean_value == approx(1)


def test_base_curves_give_the_second_opinions_moment_and_still_scatter():
    project = with_runs(peak=FE_CURVES)
    section = loop_model(project).problem.limit_state.section
    drawn = {effect.name: np.ones(3) for effect in section.effects}
    section.effects = [effect for effect in section.effects if effect.name in ("chi_e", "t_p")]
    drawn["chi_e"][1] = drawn["t_p"][2] = 0.9
    nominal, weaker, thinner = section.ultimate(drawn, 3)
    opinion = second_opinion(project.girder(SECTION).capacity, project.finite_elements)
    assert nominal == approx(opinion.fe_curves["sagging"].ultimate, rel=2e-3)
    lower = with_runs(0.81)
    expected = second_opinion(lower.girder(SECTION).capacity, lower.finite_elements).fe_curves["sagging"]
    assert weaker == approx(expected.ultimate, rel=3e-3)
    assert thinner < 0.95 * nominal


def test_the_post_collapse_factor_leaves_a_base_curves_peak_alone():
    elements = loop_model(with_runs(peak=FE_CURVES)).problem.limit_state.section.elements
    scantlings = elements.scantlings.copy()
    scantlings[:, c.POST_COLLAPSE_FACTOR] = 0.8
    row = elements.panel_index[np.flatnonzero(elements.model == c.STIFFENER)[0]]
    before = curve_tables(elements)[row, :-1]
    after = curve_tables(replace(elements, scantlings=scantlings))[row, :-1]
    assert after.max() == before.max()
    assert (after[1:] / before[1:]).min() == approx(0.8, abs=0.01)


def test_weaker_curves_lower_the_index_and_no_check():
    weak = with_runs(0.8, peak=FE_CURVES)
    assert form(loop_model(weak).problem).beta < form(loop_model(FRIGATE).problem).beta - 0.3
    assert verdict_task(weak) == verdict_task(FRIGATE)


@pytest.mark.parametrize("loop", [{"peak": FE_CURVES}, {"chi_e_from_runs": True}])
def test_panels_that_were_not_run_are_refused_and_failed_ones_are_named(loop):
    project = with_runs(**loop)
    first, *others = project.finite_elements.runs
    with pytest.raises(InputError, match=r"1 of the section's \d+ panels have not been run"):
        loop_model(replace(project, finite_elements=FeSettings(runs=tuple(others))))
    failed = FeSettings(runs=(PanelRun(first.job, "stalled"), *others))
    warnings = loop_model(replace(project, finite_elements=failed)).warnings
    assert any("have no finite-element peak" in warning for warning in warnings)
