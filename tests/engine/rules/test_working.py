"""Every step of a working is recomputed from its printed formula, and the last is the listed utilisation."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from pytest import approx

from engine import Criteria, LoadingCondition, LoadSettings, Material, Opening, Ship
from engine.loads.envelope import SHEAR_SIGNS, SIGNS
from engine.rules.buckling.longitudinal_working import longitudinal_mode, longitudinal_steps
from engine.rules.buckling.plate_working import plate_steps
from engine.rules.common import iacs
from engine.rules.csr.loads.hull_girder import CSR_LOADS
from engine.rules.registry import CHECK_SETS
from engine.rules.s11.loads import S11Loads
from engine.rules.s11a.loads import S11ALoads
from engine.rules.working import Working
from engine.section.editing.strakes import evenly_stiffened
from engine.section.profiles import profile_mm
from engine.strength.buckling import (
    OUTRIGHT_FAILURE,
    LongitudinalLoads,
    Longitudinals,
    PlateLoads,
    Plates,
    longitudinal_buckling,
    plate_buckling,
)
from projects import Project, example_project
from tests.girders import verdict_of
from tests.sections import SHIPS, plate, section

FUNCTIONS = {**vars(math), "min": min, "max": max, "abs": abs, "__builtins__": {}}
MEMBERS_OF_EACH = 12
CLAUSES = {
    "S11": {"t_p": "S11.5.2.1", "M_w": "S11.2.2.1", "sigma_min": "S11.5.4.1", "tau_a": "S11.5.4.2"},
    "S11A": {"t_p": "S11A.1.3.1", "Q_w": "S11A.2.3.3", "sigma_1": "S11A.4.4", "F_long": "Annex 2, 2.1.4"},
    "CSR": {"t_p": "3/2", "Q_w": "CSR 4/4 [3.2.1]", "sigma_1": "8/3 [2.1]", "M_wh": "CSR 4/4 [3.3.1]"},
}


@cache
def compiled(formula):
    return compile(formula, "<working>", "eval")


def assert_repeatable(check):
    values = {}
    for step in check.working:
        assert step.name.isidentifier() and step.name not in values and step.meaning
        assert bool(step.source) != bool(step.formula), step
        if step.formula:
            assert math.isclose(eval(compiled(step.formula), FUNCTIONS, values), step.value, rel_tol=1e-12), (
                step
            )
        values[step.name] = step.value
    assert step.name == "eta", (check.title, check.location, check.basis, values)
    assert step.formula or check.utilisation == approx(OUTRIGHT_FAILURE)
    assert step.value == approx(check.utilisation, rel=1e-6, abs=1e-9)


def checks_and_members(verdict, most=MEMBERS_OF_EACH):
    for result in verdict.sections:
        yield from result.checks
        for each in result.member_results:
            places = np.flatnonzero(~np.isnan(each.utilisation))
            yield from map(each.check, places[:: 1 + len(places) // most].tolist())


@pytest.mark.parametrize("name", SHIPS)
def test_every_working_of_the_examples_can_be_repeated(name):
    checks = list(checks_and_members(verdict_of(example_project(name), *CHECK_SETS)))
    assert len(checks) > 20
    for check in checks:
        assert_repeatable(check)


def odd_ship(kind, rule_set, lopsided):
    """With a bilge, a coaming with a free edge, a framed side, sniped bars, a manhole and pressure."""

    def stiffened(name, line, profile, sniped=(), **more):
        strake = plate(*line, name=name, profile=profile_mm(*profile), mirror=True, corrosion=0.002, **more)
        return replace(evenly_stiffened(strake, count=5), sniped=sniped)

    bare = {"mirror": True, "corrosion": 0.002}
    strakes = [
        stiffened("Bottom", (0, 0, 6.5, 0, 15), ("T", 300, 10, 120, 14), pressure=0.06),
        plate(6.5, 0, 8, 1.5, 14, name="Bilge", radius=1.5, **bare),
        plate(8, 1.5, 8, 4, 12, name="Side, lower", framing="transverse", span=0.7, **bare),
        plate(8, 4, 8, 8, 15, name="Side, upper", framing="transverse", span=0.7, **bare),
        stiffened("Deck", (8, 8, 4, 8, 18), ("FB", 200, 16), sniped=(2, 3)),
        stiffened("Inner deck", (4, 8, 0, 8, 14), ("HP", 180, 9)),
        plate(4, 8, 4, 8.5, 20, name="Coaming", **bare),
        stiffened(
            "Girder",
            (4, 0, 4, 8, 11),
            ("L", 150, 8, 90, 10),
            openings=(Opening(3.0, 3.6, 0.8),),
            shear_deduction=0.007,
        ),
    ]
    strakes[5] = replace(strakes[5], material=Material("Soft", 235, 190_000))
    if lopsided:
        strakes.append(plate(6, 0, 6, 8, 40, name="Bulkhead", corrosion=0.002))
    loads = LoadSettings(conditions=(LoadingCondition("Own", 150, 120, still_water_shear=15.0),))
    ship = Ship("", kind, 160, 16, 8, 5, 0.8)
    return Project(ship, (section(*strakes),), loads=loads, criteria=Criteria(rule_set=rule_set))


@pytest.mark.parametrize("lopsided", [False, True])
@pytest.mark.parametrize(("kind", "rule_set"), [("other", "S11"), ("container", "S11A"), ("bulk", "CSR")])
def test_every_member_of_an_odd_ship_can_be_repeated(kind, rule_set, lopsided):
    verdict = verdict_of(odd_ship(kind, rule_set, lopsided), "modulus", "stress", "shear", "buckling")
    names, inputs, clauses = set(), set(), set()
    for check in checks_and_members(verdict, most=40):
        assert_repeatable(check)
        names |= {step.name for step in check.working}
        inputs |= {step.name for step in check.working if step.source}
        clauses |= {(step.name, step.clause) for step in check.working}
    assert {"n_E", "r", "t_Delta", "X"} <= names
    assert ("I_yz" in names) == lopsided
    assert not inputs & {"M_w", "Q_w", "M_wh", "F_long", "r", "C_p1", "C_p2"}
    assert clauses >= set(CLAUSES[rule_set].items())


def test_a_typed_wave_moment_stays_an_input_and_the_minimum_is_worked_out():
    loads = LoadSettings(conditions=(LoadingCondition("Own", 1, 1, wave_hogging=700.0),))
    verdict = verdict_of(replace(odd_ship("bulk", "CSR", False), loads=loads), "stress")
    checks = [check for check in verdict.sections[0].checks if "Bending" in check.name]
    assert len(checks) >= 6
    for check in checks:
        assert_repeatable(check)
        steps = {step.name: step for step in check.working}
        assert (steps.get("M_sw") or steps["M_p"]).clause.startswith("CSR 4/4 [2.2")
        if "M_w" in steps:
            assert bool(steps["M_w"].source) == (check.direction == "hogging")


@pytest.mark.parametrize("rule", [S11Loads(), S11ALoads(), CSR_LOADS], ids=repr)
@pytest.mark.parametrize(("length", "block"), [(120, 0.55), (320, 0.8), (490, 0.7)])
def test_the_steps_of_the_rules_loads_give_the_loads_all_along_the_ship(rule, length, block):
    ship = Ship("", "other", length, length / 7, length / 12, length / 18, block)

    def worked(steps, sense, position):
        w = Working()
        return w.let("load", "Load", steps(w, ship, sense, position))

    for x in (each / 40 for each in range(41)):
        for each in SIGNS:
            moment = rule.wave_moment(ship, each) * rule.wave_share(each, x)
            assert worked(rule.moment_steps, each, x) == approx(moment, rel=1e-12)
            least = iacs.csr_least_still_water(ship, each, x)
            assert worked(iacs.csr_least_still_water_steps, each, x) == approx(least, rel=1e-12)
        for each in SHEAR_SIGNS:
            assert worked(rule.shear_steps, each, x) == approx(rule.wave_shear(ship, each, x), rel=1e-12)


@pytest.mark.parametrize("edition", ["S11A", "S35"])
def test_the_steps_of_random_panels_end_on_the_arrays_utilisation(edition):
    random, count = np.random.default_rng(1), 1000
    width, span = np.exp(random.uniform(-1.2, 1.8, (2, count)))
    plates = Plates(
        width=width,
        span=span,
        thickness=random.uniform(0.005, 0.04, count),
        yield_stress=np.full(count, 315.0),
        modulus=np.full(count, 206e3),
        edge_factor=random.uniform(1, 1.4, count),
        free_edge=random.random(count) < 0.15,
        radius=random.uniform(0.5, 8, count) * (random.random(count) < 0.2),
        bilge=random.random(count) < 0.5,
        single_side=random.random(count) < 0.2,
    )
    loads = PlateLoads(*random.uniform(-150, 200, (2, count)), random.uniform(0, 80, count))
    result = plate_buckling(plates, loads, edition)
    assert np.isfinite(result.utilisation).mean() > 0.99
    for index in np.flatnonzero(np.isfinite(result.utilisation)):
        w = Working()
        for name, values in {"b": width, "a": span, "t_p": plates.thickness}.items():
            w.given(name, name, values[index], "mm", "Random")
        stresses = (plates.yield_stress, plates.modulus, *vars(loads).values())
        for name, values in zip(("R_eH", "E", "sigma_1", "sigma_2", "tau_a"), stresses, strict=True):
            w.given(name, name, values[index], "MPa", "Random")
        plate_steps(w, plates, result, index, edition)
        assert math.isclose(w["eta_c"], result.utilisation[index], rel_tol=1e-6), list(w)


@pytest.mark.parametrize("edition", ["S11A", "S35"])
def test_the_steps_of_random_longitudinals_end_on_the_arrays_utilisation(edition):
    random, count = np.random.default_rng(2), 600
    kinds = random.choice(["FB", "L", "T"], count)
    sizes = {
        "h_w": random.uniform(0.08, 0.4, count),
        "t_w": random.uniform(0.008, 0.02, count),
        "b_f": random.uniform(0.05, 0.15, count) * (kinds != "FB"),
        "t_f": random.uniform(0.008, 0.02, count) * (kinds != "FB"),
        "s": random.uniform(0.5, 1.0, count),
        "t_p": random.uniform(0.006, 0.03, count),
        "l": random.uniform(0.7, 5, count),
    }
    steel = {"R_eH_P": 315.0, "R_eH_S": 355.0, "E": 206e3}
    sniped = random.random(count) < 0.3
    bars = Longitudinals(
        tuple(kinds), *sizes.values(), *(np.full(count, each) for each in steel.values()), sniped
    )
    stress, shear = random.uniform(-80, 200, count), random.uniform(0, 90, count)
    width = sizes["s"] * np.where(stress > 0, random.uniform(0.6, 1, count), 1)
    pressure = random.uniform(-0.05, 0.1, count)
    result = longitudinal_buckling(bars, LongitudinalLoads(stress, shear, width, pressure), edition)
    modes = set()
    for index in np.flatnonzero(result.reason == 0):
        w = Working()
        for name, values in (sizes | {"b_eff1": width}).items():
            if values[index]:
                w.given(name, name, values[index], "mm", "Random")
        for name, value in (steel | {"sigma_x": stress[index], "tau_a": shear[index]}).items():
            w.given(name, name, value, "MPa", "Random")
        w.given("P", "P", pressure[index], "kPa", "Random")
        modes.add(mode := longitudinal_mode(result, index))
        utilisation = result.utilisation[index]
        longitudinal_steps(w, mode, utilisation, kind=kinds[index], sniped=sniped[index], edition=edition)
        assert math.isclose(w["eta_c"], utilisation, rel_tol=1e-6), list(w)
    assert len(modes) >= 3


def test_steps_that_miss_the_listed_utilisation_say_so():
    check = verdict_of(odd_ship("other", "S11", False), "modulus").sections[0].checks[0]
    *_, last = replace(check, demand=2 * check.demand).working
    assert last.value == approx(2 * check.utilisation) and "defect" in last.source
