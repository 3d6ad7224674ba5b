from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from engine import InputError, form
from engine.hull_models.models import hull_model
from engine.hull_models.settings import ModelSettings
from engine.rules.checks import check_section
from engine.rules.criteria import Criteria
from engine.section.profiles import profile_mm
from engine.studies.design.sizing import size_to_target, steel_gains
from engine.studies.design.sizing_options import SizingBounds, SizingSettings, sizing_options
from engine.studies.service.ageing import ALL_OTHERS, AgeingSettings, CorrosionGroup, Gauging
from engine.studies.service.service_life import cumulative_probability, service_life
from projects import example_project
from projects.inputs.scantlings import standard_profiles
from tests.girders import girder
from tests.sections import box_girder, moments, section, with_strake

CSR = Criteria(("csr", "stress"))


def life(*groups, models=None, **settings):
    return service_life(
        girder(), Criteria(), models or ModelSettings(), AgeingSettings(groups=groups, **settings)
    )


def thinned(loss_mm, only=None):
    """The net section of a corrosion addition twice the loss is the corroded one."""
    return section(
        *(replace(s, corrosion=2 * loss_mm / 1000 * (only in (None, s.name))) for s in box_girder().strakes)
    )


def test_no_corrosion_gives_the_intact_result():
    for curves, intact in zip(
        life(CorrosionGroup(ALL_OTHERS), years=2, start="net").curves, moments(box_girder()), strict=True
    ):
        assert curves.ultimate == approx(intact, rel=1e-5)
        assert curves.beta == approx(
            form(hull_model("loop", girder(), Criteria(), ModelSettings(), curves.direction).problem).beta
        )


def test_a_fixed_rate_equals_the_section_drawn_thinner_and_crosses_the_target():
    sagging = life(CorrosionGroup(ALL_OTHERS, 2, 0, 0.5e-3), years=8).curves[1]
    assert sagging.ultimate[[0, 2, 8]] == approx([moments(thinned(mm))[1] for mm in (0, 0, 3)], rel=1e-5)
    assert sagging.crossing((sagging.beta[4] + sagging.beta[5]) / 2) == 5


def test_the_band_of_a_random_rate_is_that_of_its_quantiles():
    sagging = life(CorrosionGroup("Deck", 0, 0, 0.4e-3, 0.3), years=5).curves[1]
    rate = stats.lognorm(np.sqrt(np.log(1.09)), scale=0.4 / np.sqrt(1.09))
    ours = [sagging.ultimate_high[5], sagging.ultimate[5], sagging.ultimate_low[5]]
    assert ours == approx([moments(thinned(5 * rate.ppf(p), "Deck"))[1] for p in (0.05, 0.5, 0.95)], rel=1e-3)
    known = [
        life(CorrosionGroup("Deck", 0, 0, rate.ppf(p) / 1000), years=5).curves[1].beta[5]
        for p in (0.05, 0.95)
    ]
    assert [sagging.beta_high[5], sagging.beta_low[5]] == approx(known, abs=0.01)


def test_renewal_restores_a_group_and_a_survey_fixes_the_loss():
    _, _, renewed, left = life(CorrosionGroup("Deck", 0, 0, 0.5e-3, 0, 4), years=5).curves
    assert (
        renewed.ultimate[4:] == approx(renewed.ultimate[:2])
        and left.ultimate[5] < left.ultimate[3] == renewed.ultimate[3]
    )
    gauged = life(
        CorrosionGroup("Deck", 9, 0, 0.5e-3),
        years=4,
        survey_age=2,
        survey=(Gauging("deck", 0.0105), Gauging("Deck", 0.0095)),
    )
    assert gauged.curves[1].ultimate[[1, 2, 4]] == approx(
        [moments(thinned(mm, "Deck"))[1] for mm in (1, 2, 3)], rel=1e-5
    )


def test_every_year_has_an_index_where_thin_plating_all_but_corrodes_away():
    frigate = example_project("frigate")
    found = service_life(
        frigate.girder(frigate.sections[0]), frigate.criteria, frigate.models, frigate.ageing
    )
    assert all(np.isfinite(curves.beta).all() for curves in found.curves)


def test_corrosion_through_a_plate_and_an_unknown_strake_are_named():
    with pytest.raises(InputError, match=r"By year 12, row 3 \(Deck\)"):
        life(CorrosionGroup("Deck", 0, 0, 1.01e-3))
    with pytest.raises(InputError, match="'keel'"):
        life(survey=(Gauging("Keel", 0.01),))


def test_the_cumulative_probability_against_scipys_multivariate_normal():
    beta, covariance = np.array([2.5, 2.2, 2.0]), 0.7 + 0.3 * np.eye(3)
    expected = 1 - stats.multivariate_normal(cov=covariance, seed=0).cdf(beta)
    assert cumulative_probability(beta, np.full(3, 0.7))[-1] == approx(expected, rel=2e-3)


def test_the_gain_per_tonne_is_that_of_drawing_the_plate_thicker():
    thicker = with_strake(box_girder(), 2, thickness=0.0125)
    gain = (moments(thicker)[1] - moments(box_girder())[1]) / (8 * 0.0005 * 7.85)
    gains = steel_gains(box_girder(), "S11A")["sagging"]
    assert gains[2] == approx(gain, rel=1e-3) and gains.argmax() == 2


@pytest.mark.parametrize("limit", [0.5, 0.56, 0.75])
def test_sizing_finds_the_lightest_of_all_designs(limit):
    bounds = (
        SizingBounds("Deck", 0.010, 0.022, True, None, profile_mm("FB", 250, 20)),
        SizingBounds("Bottom", 0.012, 0.018), SizingBounds("Port side", None, 0.017),
    )  # fmt: skip
    settings, box = SizingSettings("checks", limit, 0.002, bounds), girder()

    def worst(design):
        return max(check.utilisation for check in check_section(replace(box, section=design), CSR).checks)

    options, passing = sizing_options(box.section, settings, standard_profiles()), []
    for values in product(*(each.values for each in options)):
        design = box.section
        for each, value in zip(options, values, strict=True):
            design = with_strake(design, each.strake, **{each.attribute: value})
        if worst(design) <= limit:
            passing.append(design.weight)
    sized = size_to_target(box, CSR, ModelSettings(), settings, standard_profiles()).sized
    assert worst(sized) <= limit
    assert sized.weight <= 1.01 * min(passing)


def test_sizing_to_an_index_passes_afresh_and_one_step_less_does_not():
    models, settings = (
        ModelSettings(annual_target=5.6),
        SizingSettings("index", bounds=(SizingBounds("Deck"),)),
    )
    sized = size_to_target(girder("other"), CSR, models, settings).sized
    thinner = with_strake(sized, 2, thickness=sized.strakes[2].thickness - 0.0005)
    betas = [
        form(hull_model("loop", replace(girder("other"), section=s), CSR, models, "sagging").problem).beta
        for s in (sized, thinner)
    ]
    assert betas[0] >= 5.6 > betas[1]


def test_nothing_is_thinned_without_a_lower_bound_and_a_far_target_is_refused():
    bounds = tuple(SizingBounds(strake.name, profiles=True) for strake in box_girder().strakes)
    assert (
        size_to_target(
            girder(), CSR, ModelSettings(), SizingSettings(bounds=bounds), standard_profiles()
        ).sized
        == box_girder()
    )
    with pytest.raises(InputError, match="out of reach"):
        size_to_target(girder(), CSR, ModelSettings(), SizingSettings(utilisation=0.1, bounds=bounds))
