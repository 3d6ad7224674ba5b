"""Properties of the buckling formulas. The reference panels are in tests/validation/buckling_cases.py."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from engine.errors import InputError
from engine.strength.buckling import (
    EDITIONS,
    OUTRIGHT_FAILURE,
    LongitudinalLoads,
    Longitudinals,
    PlateLoads,
    Plates,
    Reason,
    longitudinal_buckling,
    plate_buckling,
    plate_factors,
    seam_share,
)
from engine.strength.buckling.beams import effective_beam, tripping
from engine.strength.buckling.columns import S11AColumn, S35Column
from tests.validation.buckling_cases import stiffened

COUNT = 300
both_editions = pytest.mark.parametrize("edition", EDITIONS)
quick = settings(max_examples=10, deadline=None, derandomize=True, database=None)
generators = st.integers(0, 2**32).map(np.random.default_rng)


def spread(rng, low, high, shape=COUNT):
    return np.exp(rng.uniform(math.log(low), math.log(high), shape))


def random_plates(rng):
    return Plates(
        width=spread(rng, 0.05, 20),
        span=spread(rng, 0.3, 8),
        thickness=spread(rng, 0.003, 0.08),
        yield_stress=rng.uniform(235, 460, COUNT),
        modulus=np.full(COUNT, 206_000.0),
        edge_factor=rng.uniform(1, 1.4, COUNT),
        free_edge=rng.random(COUNT) < 0.2,
        radius=np.where(rng.random(COUNT) < 0.3, spread(rng, 0.3, 50), 0),
        bilge=rng.random(COUNT) < 0.5,
        single_side=rng.random(COUNT) < 0.3,
        tripping_brackets=rng.integers(0, 3, COUNT),
    )


def random_plate_loads(rng):
    return PlateLoads(
        *(rng.uniform(-300, 300, (4, COUNT)) * (rng.random((4, COUNT)) > 0.1) for _ in range(3))
    )


def random_bars(rng, sniped_share=0.3):
    kind = rng.choice(["FB", "HP", "L", "T"], COUNT)
    return Longitudinals(
        kind=tuple(kind),
        web_height=spread(rng, 0.04, 0.9),
        web_thickness=spread(rng, 0.004, 0.03),
        flange_width=np.where(kind == "FB", 0, spread(rng, 0.03, 0.25)),
        flange_thickness=np.where(kind == "FB", 0, spread(rng, 0.006, 0.03)),
        spacing=rng.uniform(0.3, 1.2, COUNT),
        thickness=spread(rng, 0.004, 0.06),
        span=spread(rng, 0.6, 7),
        plate_yield=rng.uniform(235, 460, COUNT),
        profile_yield=rng.uniform(235, 460, COUNT),
        modulus=np.full(COUNT, 206_000.0),
        sniped=rng.random(COUNT) < sniped_share,
    )


def random_bar_loads(rng, bars):
    stress, shear, pressure = rng.uniform(-1, 1, (3, COUNT)) * (rng.random((3, COUNT)) > 0.15)
    return LongitudinalLoads(
        300 * stress, 200 * shear, bars.spacing * rng.uniform(0.4, 1, COUNT), 0.2 * pressure
    )


def one_plate(first, second=None, shear=0.0, edition="S11A", **changes):
    scantlings = {"width": 0.8, "span": 4.0, "thickness": 0.01, "yield_stress": 315.0, "modulus": 206_000.0}
    plates = Plates(**{name: np.array([value]) for name, value in (scantlings | changes).items()})
    loads = np.array([[first], [first if second is None else second], [shear]], dtype=float)
    return plate_buckling(plates, PlateLoads(*loads), edition)


def one_bar(profile, stress=100.0, pressure=0.0, width=0.7, edition="S11A", **changes):
    bars = stiffened(profile, 0.015, 315, 315).longitudinals()
    bars = replace(bars, **{name: np.array([value]) for name, value in changes.items()})
    loads = LongitudinalLoads(*np.array([[stress], [0.0], [width], [pressure]]))
    return longitudinal_buckling(bars, loads, edition)


@both_editions
@quick
@given(rng=generators)
def test_a_plate_is_finite_or_flagged_and_scales_with_its_stresses(edition, rng):
    plates, loads = random_plates(rng), random_plate_loads(rng)
    result = plate_buckling(plates, loads, edition)
    assert np.array_equal(np.isnan(result.utilisation), result.reason != 0)
    assert set(result.reason.flat) == {Reason.NONE}
    assert ((result.reduction > 0) & (result.reduction <= 1 + 1e-12)).all()
    tripled = plate_buckling(plates, PlateLoads(*(3 * each for each in vars(loads).values())), edition)
    np.testing.assert_allclose(tripled.utilisation, 3 * result.utilisation, rtol=1e-9)


@both_editions
@quick
@given(rng=generators)
def test_a_plates_utilisation_meets_its_equation_and_does_not_fall_as_a_stress_rises(edition, rng):
    plates, loads = random_plates(rng), random_plate_loads(rng)
    result = plate_buckling(plates, loads, edition)
    solved = (result.utilisation > 0) & ~result.yields
    capacity = np.where(solved, result.utilisation, 1) * plates.yield_stress
    axial = result.stress / (result.reduction * capacity)
    shear = 3**0.5 * result.shear / (result.shear_reduction * capacity)
    total = np.where(result.curved, axial**1.25 + shear**2, axial**result.exponent + shear**result.exponent)
    np.testing.assert_allclose(total[solved], 1, rtol=1e-9)
    for more in (
        replace(loads, shear=1.2 * loads.shear),
        replace(loads, first_edge=1.2 * loads.first_edge, second_edge=1.2 * loads.second_edge),
    ):
        assert not (plate_buckling(plates, more, edition).utilisation < result.utilisation - 1e-9).any()


def test_the_transverse_factor_joins_up_between_its_branches():
    """They are fits to one surface of eigenvalues, so a slip in any of them would show as a step."""
    psi, aspect = np.meshgrid(np.linspace(-8, 1, 9001), [1, 1.1, 1.3, 1.5, 1.6, 2, 3, 5, 6, 8, 20])
    with np.errstate(all="ignore"):
        factor = plate_factors.transverse_factor(psi, aspect)
    assert factor[:, -1] == approx((1 + 1 / aspect[:, -1] ** 2) ** 2)
    assert np.abs(np.diff(np.log(factor))).max() < 0.03


def test_a_free_edge_follows_the_outstand_formulas():
    """By hand: sigma_E = 186,185 (10/300)^2 = 206.87 MPa, and K = 0.425 + (0.3/4)^2."""
    outstand = {"width": 0.3, "free_edge": True}
    k, squared = 0.430625, 315 / (0.430625 * 206.87)
    assert one_plate(50, **outstand).utilisation.item() == approx(50 * (squared + 0.51) / 315, rel=1e-4)
    by_s35 = one_plate(50, edition="S35", **outstand)
    assert by_s35.utilisation.item() == approx(50 * squared**0.5 / (0.75 * 315), rel=1e-4)
    assert one_plate(50, 0, **outstand).buckling_factor.item() == approx(4 * k)
    assert one_plate(0, 50, **outstand).buckling_factor.item() == approx(1.5 * k)
    assert one_plate(50, -50, **outstand).buckling_factor.item() == approx(22.1)
    assert one_plate(0, **outstand).shear_buckling_factor.item() == approx(3**0.5 * (0.6 + 4 * 0.075**2))
    assert one_plate(0, width=5.0, free_edge=True).shear_buckling_factor.item() == 8


def test_a_single_side_takes_its_mean_stress_and_its_gains_by_s35_only():
    side = {"width": 6.4, "span": 0.8, "thickness": 0.015}
    result = one_plate(100, -20, edition="S35", single_side=True, tripping_brackets=1, **side)
    assert (result.stress.item(), result.stress_ratio.item()) == (40, 1)
    assert result.buckling_factor.item() == approx(1.25 * (1 + 1 / 64) ** 2)
    plain = plate_factors.transverse_reduction(
        np.sqrt(315 / (result.buckling_factor * result.reference_stress)), 1.0, result.buckling_factor, 8.0
    )
    assert result.reduction == approx((1.06 + 0.1 / 8) * plain)
    assert (
        one_plate(100, -20, single_side=True, **side).utilisation == one_plate(100, -20, **side).utilisation
    )


def test_only_s35_limits_a_plate_in_tension():
    assert one_plate(-200).utilisation.item() == 0
    assert one_plate(-200, -100, 20, "S35").utilisation.item() == approx(math.sqrt(200**2 + 3 * 20**2) / 315)


def test_a_slight_curvature_counts_as_flat_and_only_a_bilge_gets_the_higher_factor():
    assert one_plate(100, radius=26.0, bilge=True).utilisation == one_plate(100).utilisation
    arc = {"width": 4.0, "radius": 2.5}
    squared = 315 / ((1 + 2 * 640 / 3) * 186_185 * 0.0025**2)
    assert one_plate(100, bilge=True, **arc).reduction.item() == approx(min(1, 0.65 / squared), rel=1e-4)
    assert one_plate(100, **arc).reduction.item() == approx(1.233 - 0.933 * squared**0.5, rel=1e-4)


def test_a_free_edge_gains_nothing_from_a_curve_or_from_tension_beyond_the_formulas():
    at_limit = one_plate(100, second=-100, free_edge=True).utilisation
    assert one_plate(100, second=-300, free_edge=True).utilisation == approx(at_limit)
    assert one_plate(100, second=-100, free_edge=True, radius=2.0).utilisation == approx(at_limit)


def test_a_seam_shrinks_the_thicker_part():
    assert seam_share(0.004, np.array([0.016, 0.004])) == approx([1 / 8, 1])


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"thickness": -0.001}, Reason.NO_SCANTLINGS),
        ({"shear": math.nan}, Reason.NO_LOADS),
    ],
)
def test_a_plate_outside_the_formulas_has_no_utilisation(changes, reason):
    result = one_plate(100, **changes)
    assert math.isnan(result.utilisation.item())
    assert result.reason.item() == reason
    assert reason.text


@both_editions
@quick
@given(rng=generators)
def test_a_longitudinal_is_finite_or_fails_with_a_reason(edition, rng):
    bars = random_bars(rng)
    result = longitudinal_buckling(bars, random_bar_loads(rng, bars), edition)
    for mode in (result, result.stiffener_induced, result.plate_induced):
        assert (np.isfinite(mode.utilisation) & (mode.utilisation >= 0)).all()
        assert (mode.utilisation[mode.reason != 0] == OUTRIGHT_FAILURE).all()
    for mode in (result.stiffener_induced, result.plate_induced):
        solved = (mode.reason == 0) & mode.checked & ~mode.at_overall
        bending = (mode.deflection_moment + mode.pressure_moment) / mode.section_modulus
        left = mode.gamma[solved] * result.axial_stress[solved] + (bending + mode.warping_stress)[solved]
        np.testing.assert_allclose(left, mode.yield_stress[solved], rtol=1e-6)


@both_editions
@quick
@given(rng=generators)
def test_without_pressure_a_longitudinal_scales_and_does_not_gain_from_more_stress(edition, rng):
    bars = random_bars(rng, sniped_share=0)
    loads = random_bar_loads(rng, bars)
    loads = replace(loads, stress=np.abs(loads.stress) + 1, pressure=0.0)
    result = longitudinal_buckling(bars, loads, edition)
    sound = result.reason == 0
    tripled = longitudinal_buckling(
        bars, replace(loads, stress=3 * loads.stress, shear=3 * loads.shear), edition
    )
    np.testing.assert_allclose(tripled.utilisation[sound], 3 * result.utilisation[sound], rtol=1e-8)
    for more in (replace(loads, stress=1.2 * loads.stress), replace(loads, shear=1.2 * loads.shear)):
        ratio = longitudinal_buckling(bars, more, edition).utilisation / result.utilisation
        assert ratio.min() > 1 - 1e-9


@pytest.mark.parametrize(("edition", "form"), [("S11A", S11AColumn), ("S35", S35Column)])
@settings(quick, max_examples=5)
@given(rng=generators)
def test_a_scan_finds_no_smaller_root(edition, form, rng):
    bars = random_bars(rng)
    loads = random_bar_loads(rng, bars)
    result = longitudinal_buckling(bars, loads, edition)
    width = np.where(loads.stress > 0, loads.effective_width, bars.spacing)
    with np.errstate(all="ignore"):
        loads = replace(loads, shear=np.abs(loads.shear))
        column = form(bars, loads, effective_beam(bars, width), tripping(bars, edition))
        for side, mode in ((-1, result.stiffener_induced), (1, result.plate_induced)):
            gamma = np.linspace(0, 1 - 1e-6, 500)[:, None] * np.minimum(mode.gamma, 1e3)
            bending = (column.deflection_moment(side, gamma) + mode.pressure_moment) / mode.section_modulus
            left = gamma * result.axial_stress + bending + column.warping_stress(side, gamma)
            solved = (mode.reason == 0) & mode.checked
            assert solved.sum() > COUNT / 4
            assert (left < mode.yield_stress)[:, solved].all()
            assert (mode.utilisation >= result.overall)[solved].all()


@both_editions
def test_load_cases_on_a_leading_axis_give_what_each_gives_alone(edition):
    rng = np.random.default_rng(1)
    bars = random_bars(rng)
    cases = [random_bar_loads(rng, bars) for _ in range(3)]
    stacked = LongitudinalLoads(*np.stack([list(vars(each).values()) for each in cases], axis=1))
    alone = [longitudinal_buckling(bars, each, edition).utilisation for each in cases]
    np.testing.assert_allclose(longitudinal_buckling(bars, stacked, edition).utilisation, alone, rtol=1e-9)


@both_editions
def test_no_members_give_empty_results(edition):
    none = np.zeros(0)
    loads = np.zeros((3, 2, 0))
    assert plate_buckling(Plates(*[none] * 5), PlateLoads(*loads), edition).utilisation.shape == (2, 0)
    bars = Longitudinals((), *[none] * 10)
    assert longitudinal_buckling(bars, LongitudinalLoads(*loads), edition).utilisation.shape == (2, 0)


@pytest.mark.parametrize(
    ("profile", "by_s11a", "by_s35"),
    [("T 350x11+150x15", 721.66, 816.30), ("L 250x10+90x15", 987.55, 1140.50), ("FB 250x18", 631.28, 654.76)],
)
def test_the_torsional_stress_matches_a_separate_implementation(profile, by_s11a, by_s35):
    assert one_bar(profile).torsional_stress.item() == approx(by_s11a, rel=1e-4)
    assert one_bar(profile, edition="S35").torsional_stress.item() == approx(by_s35, rel=1e-4)


@both_editions
def test_sniped_ends_triple_the_pressures_moment_and_weaken_the_plate_side(edition):
    """A simply supported beam carries p s l^2/8."""
    continuous = one_bar("FB 250x18", pressure=0.02, edition=edition).plate_induced
    sniped = one_bar("FB 250x18", pressure=0.02, edition=edition, sniped=True).plate_induced
    assert sniped.pressure_moment.item() == approx(0.02 * 0.8 * 4**2 / 8)
    assert sniped.pressure_moment == approx(3 * continuous.pressure_moment)
    assert sniped.utilisation > continuous.utilisation


@pytest.mark.parametrize(
    ("profile", "changes", "reason"),
    [
        ("FB 10x5", {}, Reason.TOO_LITTLE_INERTIA),
        ("FB 700x30", {"width": 0.5}, Reason.SLENDER_FLAT_BAR),
        ("FB 300x6", {}, Reason.TRIPS),
        ("HP 120x7", {"pressure": -0.2}, Reason.YIELDS_UNLOADED),
    ],
)
def test_outright_failures_give_their_reason(profile, changes, reason):
    result = one_bar(profile, **changes)
    assert (result.utilisation.item(), result.reason.item()) == (OUTRIGHT_FAILURE, reason)


@pytest.mark.parametrize("changes", [{"width": math.nan}, {"stress": math.nan}, {"web_thickness": 0.0}])
def test_a_longitudinal_with_something_unknown_has_no_utilisation(changes):
    result = one_bar("FB 250x18", **changes)
    assert math.isnan(result.utilisation.item())
    assert Reason(result.reason.item()).text


def test_an_unknown_edition_is_refused():
    with pytest.raises(InputError, match="Unknown edition 'S11'"):
        one_plate(100, edition="S11")
