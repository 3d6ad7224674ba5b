import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from engine import InputError, discretise, form, moment_curvature
from engine.hull_models.models import hull_model
from engine.hull_models.settings import ModelSettings
from engine.rules.criteria import Criteria
from engine.rules.csr.factors import DamageRules
from engine.section.editing.cutting import cut_out
from engine.section.elements import codes as c
from engine.strength.collapse import ultimate_moment
from engine.strength.curves import element_stresses
from engine.strength.interaction import fit_exponents, load_ratio
from engine.studies.combined import interaction_problem, study_combined_bending
from engine.studies.service.damage import Corner, Damage, study_damage
from projects import example_project
from tests.girders import girder
from tests.sections import box_girder, hulls, moments, turned

UPPER_PORT = ((-5, 3.1), (-2.9, 3.1), (-2.9, 7), (-5, 7))


def box(y1, z1, y2, z2):
    return (y1, z1), (y2, z1), (y2, z2), (y1, z2)


@settings(max_examples=25)
@given(hulls(), st.integers(1, 359), st.integers(0, 359))
def test_a_turned_section_carries_the_turned_moment_alike(hull, turn, angle):
    """Angles of the moment run clockwise, from up towards starboard."""
    assert ultimate_moment(discretise(turned(hull, turn)), angle - turn) == approx(
        ultimate_moment(discretise(hull), angle), rel=0.005
    )


def test_the_moment_points_the_way_it_is_applied():
    elements = discretise(cut_out(box_girder(), UPPER_PORT))
    curve = moment_curvature(elements, 130)
    tension = (
        -element_stresses(elements, curve.strain_ratios(elements, curve.peak_step))
        * elements.yield_stress
        * elements.area
    )
    expected = curve.ultimate * math.sin(math.radians(130)), curve.ultimate * math.cos(math.radians(130))
    assert (tension @ elements.y, tension @ elements.z) == approx(expected, rel=1e-6)


def test_damage_turns_the_axis_and_its_mirror_image_leaves_the_same():
    port, starboard = (
        discretise(cut_out(box_girder(), [(side * y, z) for y, z in UPPER_PORT])) for side in (1, -1)
    )
    first, second = (moment_curvature(elements, "sagging") for elements in (port, starboard))
    assert first.ultimate == approx(second.ultimate, rel=1e-6)
    assert first.axis_angle[0] == approx(-second.axis_angle[0]) and first.axis_angle[0] > 5
    assert first.ultimate < moment_curvature(port, "sagging", axis="level").ultimate


def test_a_cut_takes_its_plating_and_the_longitudinals_whose_feet_it_holds():
    whole, left = discretise(box_girder()), discretise(cut_out(box_girder(), box(-0.3, 6, 1.3, 7)))
    assert whole.area.sum() - left.area.sum() == approx(1.6 * 0.011 + 2 * 0.2 * 0.015, rel=1e-4)
    assert left.area[left.model == c.HARD_CORNER].sum() == approx(
        whole.area[whole.model == c.HARD_CORNER].sum()
    )


def test_no_damage_gives_the_intact_section():
    assert moments(cut_out(box_girder(), box(-1, 2, 1, 3))) == moments(box_girder())
    study = study_damage(girder(), Criteria(), ModelSettings(), Damage("side", "collision"))
    for each, intact in zip(study.directions, moments(box_girder()), strict=True):
        assert each.by_size[:, 0] == approx(intact, rel=1e-5)
        assert each.by_size[:, 10] == approx([each.level.ultimate, each.free.ultimate], rel=1e-4)


@pytest.mark.parametrize(
    ("corners", "words"), [(((-9, -1), (9, 9)), "whole section"), (((-1, 2), (1, 3)), "misses the section")]
)
def test_damage_that_takes_all_or_nothing_is_refused(corners, words):
    with pytest.raises(InputError, match=words):
        study_damage(
            girder(),
            Criteria(),
            ModelSettings(),
            Damage("drawn", "drawn", tuple(Corner(*point) for point in corners)),
        )


def test_a_scratch_leaves_the_intact_index_under_the_same_loads():
    same = Criteria(damage=DamageRules(gamma_s=1.0, days=365.25 * girder().settings.waves.exposure))
    scratch = Damage("scratch", "drawn", (Corner(3.9, 2.8), Corner(4.1, 2.81)))
    for each in study_damage(girder(), same, ModelSettings(), scratch).directions:
        intact = form(hull_model("loop", girder(), same, ModelSettings(), each.direction).problem)
        assert each.reliability.beta == approx(intact.beta, abs=0.02)


def test_the_rules_extents_and_the_residual_check_by_hand():
    sagging = study_damage(girder(), Criteria(), ModelSettings(), Damage("side", "collision")).directions[1]
    assert sagging.region.points[0] == approx((4 - 8 / 16, 0.25 * 6.4), abs=0.001)
    assert (sagging.check.demand, sagging.check.capacity) == approx(
        (1.1 * 30 + 0.67 * 80, sagging.level.ultimate / 1.1)
    )


def test_the_worst_grounding_is_as_bad_as_any_in_a_fine_scan():
    project = example_project("bulk")
    hull = project.sections[0]
    found = study_damage(
        project.girder(hull), Criteria(), ModelSettings(), Damage("keel", "grounding")
    ).directions[0]
    half, height = 0.3 * 32.2, 32.2 / 20
    scan = [
        ultimate_moment(
            discretise(cut_out(hull, box(y - half, -1, y + half, height))), "hogging", axis="level"
        )
        for y in np.linspace(0, 16.1 - half, 65)
    ]
    assert found.level.ultimate <= 1.005 * min(scan) < max(scan)


def test_exponents_are_recovered_from_their_own_curve():
    horizontal = np.linspace(0, 0.98, 15)
    assert fit_exponents((1 - horizontal**1.2) ** (1 / 2.1), horizontal) == approx((2.1, 1.2), abs=1e-5)
    assert load_ratio(0.3, 0.4, (2, 2)) == approx(0.5)


def test_without_a_horizontal_load_or_scatter_of_delta_the_index_is_the_navy_models():
    upright = replace(girder(), settings=replace(girder().settings, horizontal=0.0))
    inputs = upright, Criteria(), ModelSettings(), "sagging"
    assert form(interaction_problem(*inputs, (1.85, 1), (1, 0))).beta == approx(
        form(hull_model("navy", *inputs).problem).beta, abs=1e-5
    )


def test_the_checks_of_the_combined_study_never_speak_for_the_verdict():
    project = example_project("tanker")
    study = study_combined_bending(project.girder(project.sections[0]), project.criteria, project.models)
    assert study.checks and not any(check.decides for check in study.checks)
