"""Expected values follow by hand from each check's formula."""

import re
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
    section_properties,
)
from engine.hull_models.models import hull_model
from engine.hull_models.sampled_section import Effect, SampledSection
from engine.hull_models.settings import LoopSettings, ModelSettings, VariableChange
from engine.loads.design import LoadingCondition, LoadSettings
from engine.reliability.expressions import Expression
from engine.rules.checks import check_section
from engine.rules.criteria import CHECK_SETS, Criteria
from engine.rules.girder import Girder
from engine.section import element_codes as c
from engine.ship import Ship
from engine.strength.closed_forms import KnockDown, closed_form_moments, paik_moment
from engine.strength.curves import curve_tables, formula_strengths, panel_strengths
from engine.studies.panel_uncertainty import study_panel_uncertainty
from projects import example_project
from tests.sections import box_girder, moments, plain_box, plate, section

CONDITIONS = (
    LoadingCondition("Permissible", 40, 30, 70, 80),
    LoadingCondition("Laden", 0, 25, 70, 80, full_load=True),
)
LOADS = LoadSettings(conditions=CONDITIONS, whipping=20, k_d_hogging=0.5, k_d_sagging=0.7)
ALL = Criteria(tuple(CHECK_SETS))


def girder(kind="tanker", **particulars):
    return Girder(Ship("Box", kind, 100.0, 8.0, 6.4, 4.0, 0.8, **particulars), box_girder(), "S11A", LOADS)


def checks(of, criteria=ALL):
    return {(check.name, check.direction): check for check in check_section(of, criteria).checks}


def test_each_check_by_hand():
    box, (hogging, sagging) = girder(), moments(box_girder())
    net, gross, basis = box.capacity.net, box.capacity.gross, (10.75 - 2**1.5) * 100**2 * 8 * 1.5
    # The mild-steel sides reach the deck, so k is 1.
    expected = {
        ("Section modulus, deck", "both"): (0.9 * basis * 1e-6, net.deck_modulus),
        ("Moment of inertia", "both"): (0.9 * 3 * basis * 100e-8, net.inertia),
        ("Bending stress, deck", "hogging"): (110 / gross.deck_modulus, 175),
        ("CSR ultimate, scenario A", "hogging"): (40 + 1.2 * 1.05 * 70, hogging / 1.21),
        ("CSR ultimate, scenario B", "sagging"): (25 + 1.3 * 1.05 * 80, sagging / 1.1),
        ("S11A ultimate", "hogging"): (40 + 1.2 * 70, hogging / (1.05 * 1.15)),
        ("LRFD c Fy Z, WD", "hogging"): (
            1.05 * 40 + 1.55 * 80,
            0.52 * 0.74 * net.bottom_yield * net.bottom_modulus,
        ),
        ("LRFD c Fy Z, W + D", "sagging"): (
            1.05 * 30 + 1.7 * 80 + 1.1 * 14,
            0.60 * 0.36 * net.deck_yield * net.deck_modulus,
        ),
        ("LRFD Mu, WD", "sagging"): (1.05 * 30 + 1.55 * 94, 0.66 * sagging),
        ("LRFD Mu, W + D", "hogging"): (1.05 * 40 + 1.7 * 70 + 1.1 * 10, 0.74 * hogging),
        ("Own factors", "sagging"): (1.04 * 30 + 1.22 * 80 + 1.17 * 14, 0.48 * sagging),
    }
    found = checks(box)
    for key, values in expected.items():
        assert (found[key].demand, found[key].capacity) == approx(values), key


def test_each_printed_formula_works_out_to_the_checks_own_numbers():
    for check in checks(girder()).values():
        arithmetic = re.sub(
            r"[^\W\d_]+(?:_[^\W_]+)?", lambda m, check=check: f"({check.terms[m[0]].value!r})", check.formula
        )
        demand, capacity = (
            Expression(side)()
            for side in arithmetic.translate(str.maketrans("{}", "()")).replace("^", "**").split("≤")
        )
        assert demand / capacity == approx(check.sides[0] if check.sides else check.utilisation), check.name
        assert (demand <= capacity) == check.passed


def test_the_type_picks_the_checks_and_the_double_bottom_factor():
    assert {name for name, _ in checks(girder("container"), Criteria())} == {"S11A ultimate"}
    assert len({name for name, _ in checks(girder("naval"), Criteria()) if name.startswith("LRFD")}) == 4
    assert (
        checks(girder("bulk", empty_holds=True))["CSR ultimate, scenario A", "hogging"].terms["γ_DB"].value
        == 1.25
    )
    assert any("outside its range" in warning for warning in check_section(girder("naval"), ALL).warnings)


def test_closed_forms_of_a_box_that_does_not_buckle():
    elements = discretise(plain_box())
    properties = section_properties(elements)
    found = closed_form_moments(elements, properties, "sagging", KnockDown("steel"))
    assert found["Fully plastic, Caldwell and Kaplan"] == approx(properties.plastic_moment)
    assert (
        found["Z Fcr, Mansour and Thayamballi"]
        == approx(properties.first_yield_moment)
        == found["c Fy Z, Mansour"] / 0.6
    )


def test_paiks_method_on_a_web_with_a_heavy_stretched_flange():
    """A web of unit area with a flange of 0.25, all at unit stress: the collapsed zone starts at 0.75
    of the depth.
    """
    height = np.append(np.linspace(0, 1, 4001), 0)
    area, ones = np.append(np.full(4001, 1 / 4001), 0.25), np.ones(4002)
    assert paik_moment(height, area, ones, ones) == approx(0.75**2 / 6 + 0.25 * 0.875, rel=1e-3)


@pytest.mark.parametrize("chi_e", [0.2, 0.8, 1.0, 3.0])
def test_the_parametric_curve(chi_e):
    elements = discretise(box_girder())
    scantlings = elements.scantlings.copy()
    scantlings[:, c.PEAK_FACTOR] = chi_e
    scaled = replace(elements, scantlings=scantlings)
    curves, rule = (
        curve_tables(scaled, "parametric")[scaled.panel_index],
        curve_tables(elements)[elements.panel_index],
    )
    peak = np.where(
        elements.model == c.HARD_CORNER, 1, np.minimum(1, chi_e * panel_strengths(elements).stress)
    )
    assert curves[:, 32] == approx(peak) == curves[:, :-1].max(axis=1)
    assert curves[peak > 0.45, 1] == approx(1 / 32) and (np.diff(curves[:, :33]) >= -1e-12).all()
    assert curves[:, [48, 64]] == approx(np.minimum(rule[:, [48, 64]], peak[:, None]))


def test_a_panel_formula_sets_the_peak():
    elements = discretise(box_girder())
    stiffeners = elements.model == c.STIFFENER
    assert curve_tables(elements, "Lin")[elements.panel_index, 32][stiffeners] == approx(
        formula_strengths(elements, "Lin")[stiffeners]
    )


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
    project = example_project("frigate")
    inputs = project.girder(project.sections[0]), project.criteria, project.models, "sagging"
    study = study_panel_uncertainty(*inputs)
    assert study.scenarios["χe and χu"] == approx(form(hull_model("loop", *inputs).problem).beta)
    assert study.scenarios["neither"] > study.scenarios["χu only"]
    assert (np.diff(study.by_mean[1]) > 0).all() and study.by_spread[1, -1] < study.by_spread[1, 0]


def test_a_coaming_of_a_higher_grade_does_not_help_a_mild_deck():
    coaming = plate(2.4, 6.4, 2.4, 6.8, 10, "AH36", mirror=True)
    drawn = replace(girder(), section=section(*plain_box(8, 6.4, grade="A").strakes, coaming))
    deck, net = checks(drawn, Criteria(("modulus",)))["Section modulus, deck", "both"], drawn.capacity.net
    assert deck.terms["k"].value == 1 and deck.capacity == approx(net.inertia / (6.4 - net.neutral_axis))
    assert net.deck_yield == 235
