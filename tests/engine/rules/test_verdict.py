"""Which checks each rule set demands, and what keeps a verdict from being a pass."""

from dataclasses import replace

import pytest

from engine import Criteria, DamageRules, EnvelopePoint, Override, Ship, steel
from engine.rules.registry import usual_rule_set
from engine.section.templates.ships import starting_section
from projects import Project, example_project, load_project
from tests.girders import (
    checks_by_title,
    first_example,
    missing_fields,
    verdict_of,
    with_condition,
    with_section,
)
from tests.sections import DATA, SHIPS, with_strake


def with_ship(project, **changes):
    return replace(project, ship=replace(project.ship, **changes))


def with_criteria(project, **changes):
    return replace(project, criteria=replace(project.criteria, **changes))


def with_loads(project, **changes):
    return replace(project, loads=replace(project.loads, **changes))


@pytest.mark.parametrize(
    ("kind", "length", "rule", "demanded", "spared"),
    [
        ("tanker", 150, "CSR", {"modulus", "stress", "csr", "residual"}, set()),
        ("tanker", 149, "S11", {"modulus", "stress"}, {"csr", "residual"}),
        ("bulk", 90, "CSR", {"modulus", "stress"}, {"csr", "residual"}),
        ("bulk", 89, "S11", {"modulus", "stress"}, {"csr", "residual"}),
        ("container", 150, "S11A", {"stiffness", "stress", "s11a"}, {"modulus"}),
        ("container", 120, "S11A", {"stiffness", "stress"}, {"s11a"}),
        ("other", 200, "S11", {"modulus", "stress"}, {"csr"}),
        ("naval", 112, "LRFD", {"lrfd_ultimate"}, {"lrfd_elastic"}),
    ],
)
def test_type_and_length_choose_the_rule_set_and_its_checks(kind, length, rule, demanded, spared):
    ship = Ship("", kind, length)
    rule_set = usual_rule_set(ship)
    assert rule_set.key == rule
    assert demanded <= set(rule_set.demands(ship)) <= set(Criteria().sets_for(ship))
    assert not spared & set(rule_set.demands(ship))


def test_the_freeboard_length_brings_a_tanker_under_the_csr():
    assert usual_rule_set(Ship("", "tanker", 148, freeboard_length=151)).key == "CSR"


@pytest.mark.parametrize("name", SHIPS)
def test_each_example_passes_and_names_rule_clause_and_place(name):
    verdict = verdict_of(example_project(name))
    assert (verdict.outcome, verdict.open_items) == ("pass", ())
    assert verdict.not_checked
    assert all(check.rule and check.clause and check.location and check.kind for check in verdict.deciding)


def test_a_bulk_carrier_is_checked_at_sea_in_harbour_flooded_and_damaged():
    project = example_project("bulk")
    names = {check.name for check in verdict_of(project).deciding}
    assert {"Bending stress, harbour", "Bending stress, flooded", "CSR ultimate, harbour"} <= names
    assert {"CSR ultimate, flooded", "CSR residual, collision", "CSR residual, grounding"} <= names
    assert (project.torsion, project.girder(project.sections[0]).torsion) == ("S11A", "S35")


def test_a_check_for_information_does_not_decide():
    project = with_criteria(example_project("container"), own=replace(Criteria().own, strength=0.1))
    verdict = verdict_of(project, *project.criteria.sets_for(project.ship), "own")
    assert verdict.outcome == "pass" and not all(check.passed for check in verdict.sections[0].checks)
    assert verdict.sections[0].governing.passed


def test_a_general_ship_is_decided_by_s7_and_s11():
    checks = checks_by_title(with_ship(example_project("bulk"), kind="other"))
    assert {check.rule for check in checks.values() if check.decides} == {"UR S11"}
    assert not checks["CSR ultimate, scenario A, hogging"].decides


def test_another_rule_set_can_be_chosen_and_the_usual_one_is_named():
    verdict = verdict_of(with_criteria(example_project("bulk"), rule_set="S11"))
    assert verdict.rule == "UR S7 and S11" and verdict.not_checked[0].startswith("CSR")


def test_a_failure_stands_whatever_is_missing():
    heavy = with_condition(example_project("container"), still_water_hogging=20_000.0)
    assert verdict_of(heavy, "stress").outcome == "fail"


def without_corrosion(project):
    bare = {"corrosion": 0.0, "left_space": "", "right_space": ""}
    strakes = [replace(each, **bare) for each in first_example("container").sections[0].strakes]
    return with_section(project, strakes=tuple(strakes))


def shifted_down(project):
    strakes = [replace(each, z1=each.z1 - 12, z2=each.z2 - 12) for each in project.sections[0].strakes]
    return with_section(project, strakes=tuple(strakes))


def with_first_strake(project, **changes):
    return replace(project, sections=(with_strake(project.sections[0], 0, **changes),))


def drawn_twice(project):
    strakes = project.sections[0].strakes
    return with_section(project, strakes=(*strakes, strakes[0]))


SHORT_ENVELOPE = (EnvelopePoint(0.1, 10, 10), EnvelopePoint(0.2, 10, 10))
SPOILERS = {
    "switched off": ("container", lambda p: with_criteria(p, sets=("s11a",)), "sets"),
    "nothing chosen": ("container", lambda p: with_criteria(p, sets=()), "sets"),
    "no additions": ("container", without_corrosion, "corrosion"),
    "no envelope": (
        "container",
        lambda p: with_section(with_loads(p, envelope=()), position=0.2),
        "envelope",
    ),
    "short envelope": ("container", lambda p: with_loads(p, envelope=SHORT_ENVELOPE), "envelope"),
    "no still water": (
        "container",
        lambda p: with_condition(with_loads(p, envelope=()), still_water_hogging=None),
        "conditions",
    ),
    "low wave": ("container", lambda p: with_condition(p, wave_hogging=100.0), "conditions"),
    "kind factor": ("container", lambda p: with_criteria(p, s11a_gamma_w=1.0), "s11a_gamma_w"),
    "no flare": ("container", lambda p: with_ship(p, bow_flare=None), "bow_flare"),
    "beyond the rule": ("container", lambda p: with_section(p, position=0.85), "position"),
    "other tripping": ("container", lambda p: replace(p, torsion="S35"), "torsion"),
    "own ruling": (
        "container",
        lambda p: with_first_strake(p, overrides=(Override(0.85, "hard corner"),)),
        "strakes",
    ),
    "thin addition": ("container", lambda p: with_first_strake(p, corrosion=0.0005), "corrosion"),
    "other wave shear": (
        "container",
        lambda p: with_section(with_loads(p, rule="S11"), position=0.7),
        "rule",
    ),
    "not its type": ("container", lambda p: with_criteria(p, rule_set="CSR"), "rule_set"),
    "single hull": ("tanker", lambda p: with_ship(p, double_side=False), "double_side"),
    "no tank length": ("tanker", lambda p: with_ship(p, cargo_tank_length=None), "cargo_tank_length"),
    "floors alone aft": (
        "bulk",
        lambda p: with_section(with_loads(p, envelope=()), position=0.2),
        "envelope",
    ),
    "near 150 m": ("bulk", lambda p: with_ship(p, length=149.0), "freeboard_length"),
    "drawn twice": ("container", drawn_twice, "strakes"),
    "wrong origin": ("container", shifted_down, "strakes"),
    "misfit": ("container", lambda p: with_ship(p, breadth=40.0), "breadth"),
    "no section": ("container", lambda p: replace(p, sections=()), "strakes"),
    "none amidships": ("bulk", lambda p: with_section(p, position=0.25), "position"),
    "short harbour envelope": (
        "bulk",
        lambda p: with_loads(p, harbour_envelope=SHORT_ENVELOPE),
        "harbour_envelope",
    ),
    "steel without k": ("bulk", lambda p: with_first_strake(p, material=steel("EH47")), "material"),
    "proposed factors": ("bulk", lambda p: with_criteria(p, rev2_proposal=True), "rev2_proposal"),
    "small damage": (
        "bulk",
        lambda p: with_criteria(p, damage=DamageRules(grounding_width=0.2)),
        "damage.grounding_width",
    ),
    "other loads": ("bulk", lambda p: with_loads(p, rule="S11"), "rule"),
    "society's stress": (
        "bulk",
        lambda p: with_section(with_criteria(p, rule_set="S11"), position=0.2),
        "end_stress",
    ),
    "low target": ("frigate", lambda p: with_criteria(p, lrfd_target=4.0), "lrfd_target"),
    "no wave": ("frigate", lambda p: with_condition(p, wave_sagging=None), "conditions"),
}


@pytest.mark.parametrize("case", SPOILERS)
def test_what_is_missing_keeps_a_pass_away_and_names_its_field(case):
    name, spoil, field = SPOILERS[case]
    verdict = verdict_of(spoil(example_project(name)))
    assert verdict.outcome != "pass"
    assert field in {missing.field for missing in verdict.open_items}


@pytest.mark.parametrize("kind", ["other", "bulk"])
def test_a_ship_outside_the_rules_proportions_is_not_passed(kind):
    barge = Project(Ship("", kind, 100, 25, 6, 4, 0.5), (starting_section("Box or barge", 100, 25, 6),))
    texts = " ".join(missing.text for missing in verdict_of(barge).open_items)
    assert all(words in texts for words in ("L/B is 4,", "B/D is 4.167", "block coefficient is 0.5"))


def test_a_ship_under_90_m_is_checked_and_told_that_the_rule_does_not_apply():
    barge = Project(Ship("", "other", 80, 14, 6, 4, 0.8), (starting_section("Box or barge", 80, 14, 6),))
    verdict = verdict_of(barge)
    assert verdict.outcome == "incomplete" and verdict.deciding
    assert any(item.acceptable and "does not apply" in item.text for item in verdict.open_items)


def test_scenario_b_takes_the_permissible_moment_or_asks_for_a_full_load():
    tanker = example_project("tanker")
    without = with_loads(tanker, conditions=tanker.loads.conditions[:1])
    checks = checks_by_title(without, "csr")
    a, b = (checks[f"CSR ultimate, scenario {name}, sagging"] for name in "AB")
    assert b.working["M_sw"] == a.working["M_sw"]
    at_limit = with_condition(without, still_water_sagging=a.working["M_sw"] + a.capacity - a.demand - 1)
    assert "CSR ultimate, scenario B, sagging" not in checks_by_title(at_limit, "csr")
    assert "conditions" in missing_fields(at_limit, "csr")


def test_whipping_of_a_broad_container_ship_is_checked_or_named():
    project = example_project("container")
    assert "S11A.6.3" in verdict_of(project).not_checked[-1]
    verdict = verdict_of(with_criteria(project, s11a_whipping=3.0))
    assert verdict.governing.name == "S11A ultimate with whipping" and verdict.outcome == "fail"
    assert "S11A.6.3" not in " ".join(verdict.not_checked)
    panamax = replace(project, ship=replace(project.ship, breadth=32.2))
    assert "S11A.6.3" not in " ".join(verdict_of(panamax).not_checked)


def test_a_released_project_keeps_its_choice_and_hears_what_that_leaves_out():
    project = load_project(DATA / "format-1.h5")
    verdict = verdict_of(project)
    assert project.criteria.sets == ("csr", "own") and verdict.outcome != "pass"
    assert any("'Bending stress' is switched off" in missing.text for missing in verdict.open_items)
