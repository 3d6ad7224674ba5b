"""The hull girder's limit states, against closed forms and the section drawn afresh."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from engine import (
    Material,
    SamplingOptions,
    Variable,
    analyse_reliability,
    discretise,
    form,
)
from engine.hull_models.models import hull_model
from engine.hull_models.sampled_section import Effect, SampledSection
from engine.hull_models.settings import LoopSettings, ModelSettings, VariableChange
from engine.rules.criteria import Criteria
from engine.section.elements import codes as c
from engine.studies.papers.panel_uncertainty import study_panel_uncertainty
from projects import example_project
from tests.girders import girder
from tests.sections import box_girder, moments, section


def test_a_sample_equals_the_section_drawn_with_its_scantlings():
    def changed(strake):
        plate, bar = (
            Material("", 1.1 * m.yield_stress) for m in (strake.material, strake.stiffener_material)
        )
        return replace(
            strake,
            thickness=0.9 * (strake.thickness - 0.001) + 0.001,
            material=plate,
            profile_material=bar,
            span=1.2 * strake.span,
        )

    effects = [
        Effect("t", (c.THICKNESS,)),
        Effect("fy", (c.PLATE_YIELD, c.PROFILE_YIELD)),
        Effect("l", (c.SPAN_FACTOR,)),
    ]
    sampled = SampledSection(
        discretise(box_girder()),
        "sagging",
        [Variable(e.name, "constant", 1.0) for e in effects],
        effects=effects,
    )
    ours = sampled.ultimate({"t": np.array([0.9]), "fy": np.array([1.1]), "l": np.array([1.2])}, 1)
    assert ours[0] == approx(moments(section(*map(changed, box_girder().strakes)))[1], rel=1e-5)


def index(key, method="form", **settings):
    problem = hull_model(key, girder(), Criteria(), ModelSettings(**settings), "sagging").problem
    return analyse_reliability(problem, method, SamplingOptions(0, 0.1, 40_000))


def test_a_changed_variable_reaches_the_model():
    """With all else fixed, the Navy model is a normal strength against a known load."""
    fixed = tuple(VariableChange("navy", "sagging", name, "constant", 1.0) for name in ("Msw", "Mw", "Md"))
    mean = 1.1 * moments(box_girder())[1]
    assert index("navy", changes=fixed).beta == approx((mean - 30 - 80 - 14) / (0.15 * mean))


def test_nearly_full_correlation_of_strakes_equals_one_value_for_the_section():
    whole, apart = (index("loop", loop=LoopSettings(strake_correlation=rho)) for rho in (None, 0.99))
    assert apart.beta == approx(whole.beta, abs=0.005) and len(apart.coordinates) > 2 * len(whole.coordinates)
    assert index("loop", loop=LoopSettings(strake_correlation=0.0)).beta > whole.beta


@pytest.mark.parametrize("method", ["mc", "importance", "subset"])
def test_every_sampling_method_runs_on_the_smith_analysis(method):
    heavy = (VariableChange("loop", "sagging", "Mw", bias=2.2),)
    assert index("loop", method, changes=heavy).beta == approx(
        index("loop", "sorm", changes=heavy).beta, abs=0.1
    )


def test_the_study_of_chi_e_agrees_with_single_runs():
    project = replace(example_project("frigate"), models=ModelSettings(loop=LoopSettings(preset="paper")))
    inputs = project.girder(project.sections[0]), project.criteria, project.models, "sagging"
    study = study_panel_uncertainty(*inputs)
    assert study.scenarios["χe and χu"] == approx(form(hull_model("loop", *inputs).problem).beta)
    assert study.scenarios["neither"] > study.scenarios["χu only"]
    assert (np.diff(study.by_mean[1]) > 0).all() and study.by_spread[1, -1] < study.by_spread[1, 0]
