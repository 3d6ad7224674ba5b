from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import brentq

from engine import InputError, discretise, moment_curvature, section_properties
from engine.section.elements.symmetry import folded
from engine.section.profiles import profile_mm
from engine.section.strakes import Override
from engine.strength.collapse import PEAK_SEARCH_STEPS, failure_order, ultimate_moment, ultimate_moments
from engine.strength.curves import BEAM_COLUMN, curve_tables, element_stresses, mode_curves, panel_strengths
from engine.strength.damaged import box, remaining_elements
from tests.sections import box_girder, hulls, moments, plain_box, section, with_strake


@given(hulls())
def test_no_stress_passes_yield_and_no_moment_the_plastic_one(hull):
    elements = discretise(hull)
    tables = curve_tables(elements)[:, :-1]
    assert tables.min() >= 0 and tables.max() <= 1
    assert max(moments(hull)) <= section_properties(elements).plastic_moment * (1 + 1e-9)


@given(hulls())
def test_the_peak_does_not_depend_on_the_steps(hull):
    fine = moments(hull, steps=1000)
    assert moments(hull, steps=50) == approx(fine, rel=1e-3)
    assert moments(hull, steps=200) == approx(fine, rel=1e-3)
    assert ultimate_moment(discretise(hull), "sagging") == approx(fine[1], rel=1e-3)


def test_tables_give_the_moment_of_the_exact_curves():
    """The reference solves the same curvature by Brent's method on the rule's own expressions."""
    elements = discretise(box_girder())
    curve = moment_curvature(elements, "sagging")

    def forces(axis):
        ratios = curve.ultimate_curvature * (elements.z - axis) / elements.yield_strain
        stress = [
            min(s[0] for s in mode_curves(elements, i, np.array([r])).values()) if r > 0 else max(r, -1)
            for i, r in enumerate(ratios)
        ]
        return np.array(stress) * elements.yield_stress * elements.area

    axis = brentq(lambda axis: forces(axis).sum(), 1, 4)
    assert curve.ultimate == approx(forces(axis) @ elements.z, rel=3e-4)
    assert curve.neutral_axis[curve.peak_step] == approx(axis, abs=1e-3)


@given(hulls(), st.sampled_from([0, 40, 90, 180]), st.sampled_from(["rule", "parametric"]))
def test_skipping_steps_finds_the_peak_of_the_whole_curve(hull, angle, curves):
    elements = discretise(hull)
    whole = moment_curvature(elements, angle, steps=PEAK_SEARCH_STEPS, curves=curves).ultimate
    assert ultimate_moments(elements, angle, elements.scantlings[None], curves=curves)[0] == approx(
        whole, rel=1e-6
    )


def test_a_second_and_higher_peak_is_not_skipped():
    """Own curves that fall to half after a first peak, and later rise to yield."""
    twice = (0, 0.6, 0.9, 1.6, 2.6, 5), (0, 0.6, 0.3, 0.3, 1, 0.4)
    deck = box_girder().strakes[2]
    hull = with_strake(
        box_girder(), 2, overrides=tuple(Override(at, "curve", *twice) for at in deck.stiffeners)
    )
    curve = moment_curvature(discretise(hull), "sagging", steps=1000)
    before_the_peak = np.diff(curve.moment[: curve.peak_step])
    assert before_the_peak.min() < 0
    assert ultimate_moment(discretise(hull), "sagging") == approx(curve.ultimate, rel=1e-4)


@given(hulls(), st.integers(0, 99))
def test_folded_elements_carry_the_same_moment_for_any_scantlings(hull, seed):
    elements = discretise(hull)
    factors = np.random.default_rng(seed).uniform(0.8, 1.2, (2, *elements.scantlings.shape))
    samples = elements.scantlings * factors
    assert len(folded(elements)) < len(elements)
    for direction in ("hogging", "sagging"):
        expected = ultimate_moments(elements, direction, samples, axis="level")
        assert ultimate_moments(folded(elements), direction, samples, axis="level") == approx(
            expected, rel=1e-7
        )


def test_a_turning_axis_balances_the_cross_moment_of_the_elements_themselves():
    """The kernel keeps running sums; here the forces are added up afresh."""
    elements = remaining_elements(discretise(box_girder()), box(3, 3, 9, 9))
    curve = moment_curvature(elements, "sagging")
    strength = elements.area * elements.yield_stress
    forces = (
        np.array([element_stresses(elements, ratios) for ratios in curve.strain_ratios(elements)]) * strength
    )
    assert abs(curve.axis_tilt).max() > 0.05
    assert abs(forces.sum(axis=1)).max() < 1e-9 * strength.sum()
    assert abs(forces @ elements.y).max() < 1e-7 * curve.ultimate
    assert forces @ elements.z == approx(curve.moment, abs=1e-8 * curve.ultimate)


def test_a_range_that_ends_early_has_no_peak():
    curve = moment_curvature(discretise(box_girder()), "sagging", max_curvature=1e-4)
    assert (curve.status, curve.ultimate) == ("no peak", None)


def test_forces_balance_far_past_the_peak():
    slender_deck = with_strake(box_girder(), 2, thickness=0.007, profile=profile_mm("FB", 80, 6))
    elements = discretise(with_strake(slender_deck, 0, thickness=0.04))
    curve = moment_curvature(elements, "sagging", max_curvature=0.01)
    strength = elements.area * elements.yield_stress
    net = [element_stresses(elements, ratios) @ strength for ratios in curve.strain_ratios(elements)]
    assert curve.curvature[-1] == approx(0.01)
    assert max(map(abs, net)) < 1e-6 * strength.sum()


def test_the_first_slope_is_the_bending_stiffness():
    elements = discretise(plain_box())
    curve = moment_curvature(elements, "hogging")
    assert curve.moment[1] / curve.curvature[1] == approx(
        206_000 * section_properties(elements).inertia, rel=2e-4
    )


def test_the_deck_buckles_first_in_sagging():
    elements = discretise(box_girder())
    order = failure_order(elements, moment_curvature(elements, "sagging"), panel_strengths(elements))
    deck = [
        i
        for i, element in enumerate(order.element)
        if elements.strake(element).name == "Deck" and elements.kind(element) == "stiffener"
    ]
    assert len(deck) == 9 and set(order.mode[deck]) == {BEAM_COLUMN}
    assert list(order.step) == sorted(order.step) and not order.stretched[0]


def test_an_own_plastic_curve_equals_a_forced_hard_corner():
    def all_overridden(*override):
        return section(
            *(
                replace(s, overrides=tuple(Override(at, *override) for at in s.stiffeners))
                for s in box_girder().strakes
            )
        )

    plastic = section_properties(discretise(box_girder())).plastic_moment
    assert moments(all_overridden("hard corner")) == approx([plastic] * 2, rel=1e-3)
    assert moments(all_overridden("curve", (0, 1), (0, 1))) == approx(moments(all_overridden("hard corner")))


def test_an_own_curve_keeps_its_peak():
    own = Override(4.0, "curve", (0, 0.83, 2), (0, 0.71, 0.3))
    elements = discretise(with_strake(box_girder(), 2, overrides=(own,)))
    (index,) = [i for i in range(len(elements)) if elements.kind(i) == "own curve"]
    strengths = panel_strengths(elements)
    assert (strengths.strain[index], strengths.stress[index]) == approx((0.83, 0.71))


@pytest.mark.parametrize("arguments", [("upward",), (float("nan"),), ("hogging", 0)])
def test_bad_arguments_are_refused(arguments):
    with pytest.raises(InputError):
        moment_curvature(discretise(box_girder()), *arguments)
