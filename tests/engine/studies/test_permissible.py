"""The permissible loads are right if, entered as the envelope, they use the section up exactly."""

from dataclasses import replace
from functools import cache

import pytest
from pytest import approx

from engine import EnvelopePoint, LoadingCondition
from engine.loads.envelope import ENVELOPE_FIELDS, SIGNS
from engine.rules.requirement import Reads
from engine.studies.permissible import permissible_loads
from projects import example_project
from projects.views.checks.permissible import limit_value
from tests.girders import checks_by_title, first_example, verdict_of, with_condition, with_section
from tests.ordinary_ships import feeder_with_fore_hold
from tests.sections import SHIPS


def permissible(project):
    return permissible_loads(project.girder(project.sections[0]), project.criteria)


@cache
def of_example(name):
    return permissible(example_project(name))


def entered(project, limits):
    """The loading conditions keep their waves, and a full load its own moment."""
    envelopes = {}
    for condition, by_sense in limits.items():
        loads = {sense: limit.value for sense, limit in by_sense.items()}
        if loads.get("sagging", 0) < 0:
            loads["least_hogging"] = -loads.pop("sagging")
        envelopes[ENVELOPE_FIELDS[condition]] = (EnvelopePoint(0, **loads), EnvelopePoint(1, **loads))
    conditions = tuple(
        each
        if each.full_load
        else LoadingCondition(wave_hogging=each.wave_hogging, wave_sagging=each.wave_sagging)
        for each in project.loads.conditions
    )
    return replace(project, loads=replace(project.loads, conditions=conditions, **envelopes))


def governing_by_load(project):
    loaded = [
        each for each in verdict_of(project).sections[0].coverage if each.requirement.reads & Reads.LOADS
    ]
    return max(check.utilisation for each in loaded if each.decides for check in each.checks)


@pytest.mark.parametrize("name", SHIPS)
def test_with_all_permissible_loads_entered_the_governing_utilisation_is_one(name):
    verdict = verdict_of(entered(example_project(name), of_example(name).limits))
    assert verdict.outcome == "pass" and verdict.governing.utilisation == approx(1, abs=2e-4)


@pytest.mark.parametrize("name", ["tanker", "container"])
def test_a_little_more_of_any_load_fails(name):
    limits = of_example(name).limits
    for condition, by_sense in limits.items():
        for sense, limit in by_sense.items():
            more = by_sense | {sense: replace(limit, value=limit.value + 0.02 * abs(limit.value))}
            assert governing_by_load(entered(example_project(name), limits | {condition: more})) > 1, sense


def test_yield_limits_a_container_ship_by_hand():
    """UR S11A.3.3.2 turned round; the stiffness and the ultimate strength allow more."""
    project = example_project("container")
    stress = checks_by_title(project, "stress")["Bending stress, hogging"]
    limit = of_example("container").limits["seagoing"]["hogging"]
    by_yield = stress.capacity_moment - stress.working["M_w"]
    assert round(limit.value, 9) <= round(by_yield, 9)
    assert limit.check.kind == "buckling" or limit.value == approx(by_yield, rel=1e-4)


def test_a_ship_too_weak_for_the_sagging_wave_must_keep_hogging():
    project = example_project("frigate")
    (condition,) = project.loads.conditions
    rough = replace(
        project, loads=replace(project.loads, conditions=(replace(condition, wave_sagging=210.0),))
    )
    limits = permissible(rough).limits
    assert limits["seagoing"]["sagging"].value < 0
    assert verdict_of(entered(rough, limits)).governing.utilisation == approx(1, abs=2e-4)


def test_a_section_that_fails_at_the_csrs_least_moment_allows_none():
    tanker = first_example("tanker")
    thin = tuple(replace(strake, thickness=0.6 * strake.thickness) for strake in tanker.sections[0].strakes)
    found = permissible(with_section(tanker, strakes=thin))
    assert all(found.limits["seagoing"][direction].value is None for direction in SIGNS)
    assert "modulus" in {check.kind for check in found.failing}


@pytest.mark.parametrize("system", ["SI", "US"])
def test_a_shown_value_is_rounded_down(system):
    for sense, limit in of_example("container").limits["seagoing"].items():
        assert 0 <= limit.value - limit_value(limit, sense, system).number <= 1e-3 * abs(limit.value)


def test_a_wave_moment_below_the_rules_makes_the_limits_provisional():
    found = permissible(with_condition(example_project("container"), wave_sagging=3000.0))
    assert any("wave moment in use" in gap.text for gap in found.open_items)


def test_a_ship_that_would_have_to_hog_more_than_it_can_allows_no_moment():
    found = permissible(with_condition(example_project("frigate"), wave_sagging=320.0))
    assert [limit.value for limit in found.limits["seagoing"].values()] == [None, None]


def test_without_a_full_load_scenario_b_limits_a_tankers_sagging():
    tanker = example_project("tanker")
    bare = replace(tanker, loads=replace(tanker.loads, conditions=tanker.loads.conditions[:1]))
    strict = replace(bare, criteria=replace(bare.criteria, gamma_m=1.3))
    assert permissible(strict).limits["seagoing"]["sagging"].check.name == "CSR ultimate, scenario B"


def test_a_shear_force_that_buckles_the_side_at_any_moment_leaves_the_loads_that_pass():
    feeder = feeder_with_fore_hold()
    strakes = tuple(
        replace(each, thickness=0.009) if each.name in ("Side", "Inner side") else each
        for each in feeder.sections[0].strakes
    )
    thin = with_section(feeder, strakes=strakes)
    limits = permissible(thin).limits
    assert all(limit.value > 1 for limit in limits["seagoing"].values())
    assert governing_by_load(thin) > 1.4 and 1 - 2e-4 < governing_by_load(entered(thin, limits)) <= 1
