from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from engine.errors import InputError
from engine.fe.panel import CONVERGED, FePanel, Imperfections, PanelJob, PanelRun
from engine.fe.panel_model import PanelModel
from engine.fe.panel_results import FINISHED, panel_run
from engine.fe.section_study import second_opinion, section_panels, whole_curve
from engine.fe.settings import FeSettings
from engine.strength.capacity import capacity_of
from projects import example_project
from tests.sections import box_girder
from tests.stand_in_solver import scaled_run

TEE = FePanel("tee", 0.8, 4.0, 0.015, 315.0, 206_000.0, 0.35, 0.011, 0.15, 0.015, 355.0)


def with_all_runs(capacity, scale=1.0):
    panels = section_panels(capacity, FeSettings())
    return FeSettings().with_runs(scaled_run(panel.job, scale) for panel in panels)


@pytest.fixture(scope="module")
def tanker():
    return capacity_of(example_project("tanker").sections[0], "S11A")


def test_runs_that_follow_the_rule_give_the_rules_moments(tanker):
    opinion = second_opinion(tanker, with_all_runs(tanker))
    assert not opinion.missing and not opinion.failed
    for direction, curve in opinion.fe_curves.items():
        assert curve.ultimate == approx(tanker.ultimate(direction), rel=1e-3)


def test_weaker_panels_lower_the_moment_by_less_than_their_own_loss(tanker):
    """The stretched side and the hard corners lose nothing."""
    curve = second_opinion(tanker, with_all_runs(tanker, 0.8)).fe_curves["sagging"]
    assert 0.8 < curve.ultimate / tanker.ultimate("sagging") < 0.93


def test_every_element_that_buckles_is_in_one_panel_and_the_deck_comes_first(tanker):
    panels = section_panels(tanker, FeSettings())
    members = sorted(index for panel in panels for index in panel.elements)
    elements = tanker.elements
    assert members == [index for index in range(len(elements)) if elements.kind(index) != "hard corner"]
    assert elements.z[list(panels[0].elements)].min() > 0.9 * elements.z.max()


def test_an_edit_leaves_only_its_own_panels_to_run(tanker):
    settings = with_all_runs(tanker)
    section = tanker.elements.section
    row = int(tanker.elements.strake_index[section_panels(tanker, settings)[0].elements[0]])
    strakes = list(section.strakes)
    strakes[row] = replace(strakes[row], thickness=strakes[row].thickness + 0.001)
    edited = capacity_of(replace(section, strakes=tuple(strakes)), "S11A")
    opinion = second_opinion(edited, settings)
    assert 0 < len(opinion.missing) < len(opinion.panels) / 4
    other_level = replace(settings, imperfections=Imperfections("severe"))
    assert not second_opinion(edited, other_level).fe_curves


def test_a_failed_panel_keeps_the_rules_curve():
    box = capacity_of(box_girder(), "S11A")
    settings = with_all_runs(box)
    first = section_panels(box, settings)[0]
    stalled = PanelRun(first.job, "stalled", (0.0, 0.1), (0.0, 0.1))
    opinion = second_opinion(box, settings.with_runs([stalled]))
    assert [panel.job for panel in opinion.failed] == [first.job]
    for direction, curve in opinion.fe_curves.items():
        assert curve.ultimate == approx(box.ultimate(direction), rel=2e-3)


def test_a_curve_that_stalled_as_it_snapped_goes_on_falling():
    run = PanelRun(PanelJob(TEE), CONVERGED, (0.0, 0.8, 0.81), (0.0, 0.75, 0.7))
    curve = whole_curve(run)
    assert np.interp(1.5, curve.strains, curve.stresses) == approx(0.7 * (0.81 / 1.5) ** 0.5 / 2)
    assert (np.diff(curve.stresses[1:]) <= 0).all()


def test_a_stored_run_cannot_claim_a_peak_that_it_lacks():
    with pytest.raises(InputError, match="has no peak"):
        PanelRun(PanelJob(TEE), CONVERGED, (0.0, 0.4, 0.8), (0.0, 0.4, 0.7))


@given(st.sampled_from(["tee", "angle", "flat bar", "plate"]), st.floats(0.4, 3), st.floats(0.5, 5))
def test_the_mesh_has_the_panels_area(shape, width, span):
    panel = replace(TEE, shape=shape, width=round(width, 2), span=round(span, 2))
    if shape in ("flat bar", "plate"):
        panel = replace(panel, flange_width=0.0, flange_thickness=0.0)
    if shape == "plate":
        panel = replace(panel, web_height=0.0, web_thickness=0.0)
    model = PanelModel(PanelJob(panel))
    points = model.mesh.points
    bricks = np.array([brick for bricks in model.mesh.bricks.values() for brick in bricks]) - 1
    volume = np.ptp(points[bricks], axis=1).prod(axis=1).sum()
    assert volume / model.length == approx(panel.area, rel=1e-5)


COARSE = PanelModel(PanelJob(TEE))
FORCE = " total force (fx,fy,fz) for set PUSHED and time "
WORDS = [
    FORCE,
    " displacements (vx,vy,vz) for set OUTLINE and time ",
    "\n",
    " 0.1E+01",
    " -1.5-100",
    " NaN",
    "x",
]


@given(st.lists(st.sampled_from(WORDS), max_size=30))
def test_garbled_output_gives_no_peak_and_no_crash(words):
    assert panel_run(COARSE, "".join(words), FINISHED).peak is None
