"""Ships that once had the wrong verdict under the CSR.

Plain figures were worked out with the missing clause put in by hand, and hold to their last digit. The
corrugated bulkhead is in tests/engine/section/test_idealising.py.
"""

import math
from dataclasses import replace

import pytest
from pytest import approx

from engine import LoadingCondition, Ship, steel
from engine.rules.check import Kind
from engine.rules.checks import check_section
from engine.rules.registry import RULE_SETS
from engine.rules.verdict import judge
from engine.section.profiles import profile_mm
from engine.section.templates.ships import starting_section
from projects import Project, example_project
from tests.engine.rules.variants import (
    all_changed,
    at,
    changed,
    named,
    permissible,
    swapped,
    with_loads,
    with_ship,
    worst,
)
from tests.engine.studies.design.test_first_design import TEMPLATE_OF, designed, with_typical_loads
from tests.girders import verdict_of, with_condition, with_section
from tests.sections import bulk_carrier_project


def near(utilisation):
    return approx(utilisation, abs=0.001)


def tanker():
    """With the centre bulkhead to which the figures belong."""
    return at(changed(example_project("tanker"), "Centre bulkhead", thickness=0.017))


def bulk():
    """With the side to which the figures belong."""
    return at(changed(example_project("bulk"), "Side framed", thickness=0.018))


def test_a_topside_longitudinal_takes_the_holds_safety_factor():
    lighter = {"thickness": 0.018, "material": steel("AH32"), "profile": profile_mm("HP", 240, 11)}
    project = changed(bulk(), "Topside slope", **lighter)
    assert worst(project, "buckling", name="Longitudinal", on="Topside").utilisation == near(1.014)


def test_a_bulkheads_shear_deduction_counts_in_buckling():
    whole = named(tanker(), "Centre bulkhead")
    bands = [(2.31, 9.094, 14, 8, 3), (9.094, 15.878, 14.5, 8, 2), (15.878, 21.808, 17, 6, 1)]
    strakes = [
        replace(whole, z1=low, z2=high, thickness=t / 1000, count=count, shear_deduction=deduction / 1000)
        for low, high, t, count, deduction in bands
    ]
    project = swapped(tanker(), "Centre bulkhead", *strakes)
    assert worst(project, "buckling", on="Centre bulkhead").utilisation == near(1.007)


def test_a_full_load_without_its_moment_leaves_scenario_b_open():
    project = changed(tanker(), "Deck inner", thickness=0.019)
    project = changed(project, "Inner side upper", thickness=0.018, material=steel("AH36"))
    project = changed(project, "Centre bulkhead", thickness=0.019, material=steel("AH36"))

    def with_full_load(moment):
        full = LoadingCondition("Full load", still_water_sagging=moment, full_load=True)
        return with_loads(project, conditions=(LoadingCondition(still_water_sagging=2900), full))

    blank = verdict_of(with_full_load(None))
    assert blank.outcome == "incomplete" and "scenario B" in blank.open_items[0].text
    assert worst(with_full_load(2900), "csr", name="CSR ultimate, scenario B").utilisation == near(1.019)


@pytest.mark.parametrize(("notation", "expected"), [("", 1.011), ("BC-A", 1.011), ("BC-B", 0.890)])
def test_a_bulk_carrier_without_a_notation_takes_the_safe_double_bottom_factor(notation, expected):
    project = changed(changed(bulk(), "Side framed", thickness=0.02), "Deck", thickness=0.03)
    for number in "123":
        project = changed(project, f"Girder {number}", profile=profile_mm("HP", 220, 11))
    project = with_condition(with_ship(project, notation=notation), still_water_hogging=2800)
    assert worst(project, "csr", name="CSR ultimate, scenario A, hogging").utilisation == near(expected)


def test_the_shell_of_a_void_duct_keel_corrodes_as_in_ballast():
    project = changed(bulk(), "Bottom 1", thickness=0.0165)
    for name in ("Bottom 1", "Inner bottom 1", "Girder 1"):
        project = changed(project, name, left_space="void")
    assert worst(project, "thickness", on="Bottom 1").utilisation == near(1.037)


def test_typed_additions_below_the_rules_floor_leave_no_pass():
    thinner = all_changed(tanker(), lambda each: {"thickness": each.thickness - 0.002})
    assert worst(thinner, "buckling", on="Inner side upper").utilisation == near(1.243)

    typed = {"corrosion": 0.001, "corrosion_source": "typed", "left_space": "", "right_space": ""}
    verdict = verdict_of(all_changed(thinner, lambda _: typed))
    assert verdict.outcome == "incomplete"
    assert any(" 2 mm" in item.text and not item.acceptable for item in verdict.open_items)
    at_floor = all_changed(thinner, lambda _: typed | {"corrosion": 0.002})
    assert "corrosion" not in {item.field for item in verdict_of(at_floor, "thickness").open_items}


@pytest.mark.parametrize(("pressure", "expected"), [(None, 0.935), (-0.025, 1.048)])
def test_a_typed_pressure_bends_the_longitudinals(pressure, expected):
    project = changed(tanker(), "Deck inner", profile=profile_mm("L", 250, 11, 90, 14), pressure=pressure)
    assert worst(project, "buckling", name="Longitudinal", on="Deck inner").utilisation == near(expected)


def test_the_only_section_stands_for_the_whole_midship_part():
    project = changed(tanker(), "Centre bulkhead", thickness=0.0175, shear_deduction=0.0)
    project = with_condition(project, still_water_sagging=2500)
    amidships = worst(project, "buckling").utilisation
    assert amidships == near(1.047) and worst(at(project, 0.3), "buckling").passed
    only = with_section(project, position=0.3, extent_aft=None, extent_forward=None)
    assert worst(only, "buckling").utilisation >= amidships


def test_a_seam_in_the_bilge_changes_nothing():
    bilge = named(tanker(), "Bilge")
    y, z = bilge.line.point(bilge.radius * math.radians(18))
    project = swapped(tanker(), "Bilge", replace(bilge, y2=y, z2=z), replace(bilge, y1=y, z1=z))
    assert worst(project, "thickness", "slenderness").utilisation == near(0.967)
    for group in ("thickness", "buckling"):
        seamed, whole = (worst(each, group, on="Bilge").utilisation for each in (project, tanker()))
        assert seamed == approx(whole, rel=0.01)


def test_longitudinals_above_the_deck_corrode_as_in_air():
    project = changed(tanker(), "Deck inner", profile=profile_mm("L", 300, 10, 100, 17), side="right")
    check = worst(project, "thickness", name="Minimum thickness of longitudinals", on="Deck inner")
    assert (check.utilisation, named(project, "Deck inner").profile_corrosion) == (
        near(0.933),
        approx(0.0025),
    )


def test_the_excess_of_a_wide_flange_neither_fails_nor_counts():
    def with_flange(breadth):
        return changed(tanker(), "Bottom 2", profile=profile_mm("L", 400, 11.5, breadth, 15))

    assert worst(with_flange(150), "slenderness", on="Bottom 2").passed
    # 8/2 [3.1.1], from the middle of the web, for a net 12 mm of AH32.
    limit = 12 * 12 * math.sqrt(235 / 315) + 11.5 / 2
    wide, at_limit, narrow = (
        worst(with_flange(each), "modulus", name="Section modulus, bottom").capacity
        for each in (150, limit, 120)
    )
    assert wide == approx(at_limit) and wide > narrow


@pytest.mark.parametrize(("heated", "outcome"), [(None, "incomplete"), (True, "incomplete"), (False, "pass")])
def test_the_addition_for_unheated_cargo_holds_once_the_cargo_is_said_to_be_so(heated, outcome):
    project = changed(tanker(), "Inner bottom 1", corrosion=0.004, corrosion_source="typed")
    assert verdict_of(with_ship(project, heated=heated)).outcome == outcome


def new_tanker():
    ship = Ship("", "tanker", 183, 32.2, 19.1, 12.2, 0.8, double_side=True)
    sketch = Project(ship, (starting_section(TEMPLATE_OF["tanker"], 183, 32.2, 19.1),))
    return with_typical_loads(designed(sketch)[0])


@pytest.mark.slow
@pytest.mark.parametrize("ship", [tanker, new_tanker])
def test_a_permissible_load_is_not_below_one_that_passes(ship):
    project = ship()
    assert verdict_of(project).outcome == "pass"
    girder = project.girder(project.sections[0])
    for condition, limits in permissible(project).limits.items():
        for sense, limit in limits.items():
            passing = max(each.still_water(condition, sense).value for each in girder.along)
            assert limit.value >= passing > 0, (condition, sense)


def test_a_single_side_is_checked_where_its_framing_changes_and_each_failing_strake_is_listed():
    side, lower = named(bulk(), "Side framed"), named(bulk(), "Side lower")
    thin = replace(side, thickness=0.015)
    # The longitudinally framed strake runs on above the hopper.
    strakes = (
        replace(thin, name="Lapping", z2=6.4, framing="longitudinal", span=lower.span),
        replace(thin, name="Side C", z1=6.4, z2=10, material=steel("DH32")),
        replace(thin, name="Side D", z1=10),
    )
    project = with_condition(swapped(bulk(), "Side framed", *strakes), still_water_shear=60)
    for group in ("shear", "buckling"):
        verdict = verdict_of(project, group)
        assert {item.field for item in verdict.open_items} == {"sets"}
        assert {"Side C", "Side D"} <= {check.place.name for check in verdict.deciding if not check.passed}


def test_the_242_m_bulk_carriers_single_side():
    project = bulk_carrier_project()
    for name, z in (("Side C", 8.763), ("Side D", 15.22)):
        side = named(project, name)
        parts = replace(side, name=f"{name} a", z2=z), replace(side, name=f"{name} b", z1=z)
        project = swapped(project, name, *parts)

    def spaces(strake):
        name = strake.name
        if name in ("Side C b", "Side D a"):
            return {"left_space": "hold", "right_space": "sea"}
        outside = {"Girder": "ballast", "Deck": "air"}.get(name.split()[0], "sea")
        if name.startswith(("Hopper", "Inner", "Topside", "Hatch")):
            outside = "hold"
        left, right = (outside, "ballast") if name.startswith("Hatch") else ("ballast", outside)
        return {"left_space": left, "right_space": right}

    project = at(with_condition(all_changed(project, spaces), still_water_shear=75))
    assert {item.field for item in verdict_of(project, "buckling").open_items} == {"sets"}
    for name in ("Side C b", "Side D a"):
        assert worst(project, "shear", on=name).utilisation == near(1.081)


def with_requirements(monkeypatch, change):
    rule_set = RULE_SETS["CSR"]
    groups = tuple(
        group._replace(requirements=tuple(change(group.key, each) for each in group.requirements))
        for group in rule_set.groups
    )
    monkeypatch.setattr(type(rule_set), "groups", groups)


def test_groups_of_checks_that_return_nothing_leave_the_verdict_incomplete(monkeypatch):
    with_requirements(
        monkeypatch, lambda group, each: each if group == "modulus" else replace(each, evaluate=lambda *_: ())
    )
    project = tanker()
    checks = check_section(project.girder(project.sections[0]), project.criteria)
    verdict = judge(project.ship, project.criteria, [checks])
    assert (verdict.outcome, len(verdict.deciding)) == ("incomplete", 3)


@pytest.mark.slow
def test_a_check_limits_the_loads_that_it_reads_whatever_its_kind(monkeypatch):
    def as_thickness(group, requirement):
        def evaluate(*arguments):
            for found in requirement.evaluate(*arguments):
                if check_at := getattr(found, "check_at", None):
                    found = replace(
                        found,
                        kind=Kind.THICKNESS,
                        check_at=lambda index, of=check_at: replace(of(index), kind=Kind.THICKNESS),
                    )
                yield found

        return (
            replace(requirement, kind=Kind.THICKNESS, evaluate=evaluate)
            if group == "buckling"
            else requirement
        )

    with_requirements(monkeypatch, as_thickness)
    limit = permissible(changed(tanker(), "Centre bulkhead", shear_deduction=0.0)).limits["seagoing"][
        "sagging"
    ]
    assert (limit.value, limit.check.kind) == (approx(2156, abs=1), Kind.THICKNESS)
