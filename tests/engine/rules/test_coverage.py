"""A pass is proved: whatever drops out of the table, the verdict is not a pass."""

from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from engine import LoadingCondition, LoadSettings, Ship
from engine.rules.check import Check
from engine.rules.checks import check_section
from engine.rules.coverage import Status
from engine.rules.registry import RULE_SETS
from engine.rules.requirement import MemberResults
from engine.rules.verdict import judge
from engine.section.editing.strakes import evenly_stiffened
from engine.section.profiles import profile_mm
from projects import Project, assess, example_project
from tests.sections import plate, section


def barge():
    bar = {"profile": profile_mm("T", 300, 12, 120, 16), "mirror": True, "left_space": "dry"}
    lines = {"Bottom": (0, 0, 8, 0, 20), "Side": (8, 0, 8, 8, 18), "Deck": (8, 8, 0, 8, 30)}
    strakes = (evenly_stiffened(plate(*line, name=name, **bar), count=9) for name, line in lines.items())
    loads = LoadSettings(conditions=(LoadingCondition("Own", 10.0, 10.0, still_water_shear=5.0),))
    return Project(Ship("", "other", 100, 16, 8, 5, 0.8), (section(*strakes),), loads=loads)


@cache
def ship(key):
    names = {"CSR": "tanker", "S11A": "container", "LRFD": "frigate"}
    return example_project(names[key]) if key in names else barge()


def verdict(project):
    checked = check_section(project.girder(project.sections[0]), project.criteria)
    return judge(project.ship, project.criteria, [checked])


def demanded(key):
    rule_set = RULE_SETS[key]
    groups = [group for group in rule_set.groups if group.key in rule_set.demands(ship(key).ship)]
    return [each for group in groups for each in group.requirements]


def without_one_member(finding):
    if not isinstance(finding, MemberResults):
        return finding
    rank = None if finding.rank is None else finding.rank[:-1]
    listed_under = None if finding.listed_under is None else finding.listed_under[:-1]
    return replace(
        finding,
        indices=finding.indices[:-1],
        utilisation=finding.utilisation[:-1],
        rank=rank,
        listed_under=listed_under,
    )


def emptied(requirement):
    return [replace(requirement, evaluate=lambda *_: ())]


def dropped(requirement):
    return []


def short_of_a_member(requirement):
    def evaluate(*arguments):
        return [
            without_one_member(each)
            for each in requirement.evaluate(*arguments)
            if not isinstance(each, Check)
        ]

    return [replace(requirement, evaluate=evaluate)]


def silent_in_its_last_load_set(requirement):
    def evaluate(girder, factors, load_set):
        is_last = load_set == requirement.load_sets(girder.ship, factors)[-1]
        return () if is_last else requirement.evaluate(girder, factors, load_set)

    return [replace(requirement, evaluate=evaluate)]


def without_load_sets(requirement):
    return [replace(requirement, load_sets=lambda *_: ())]


@pytest.mark.parametrize("key", RULE_SETS)
@pytest.mark.parametrize(
    "spoil", [emptied, dropped, short_of_a_member, silent_in_its_last_load_set, without_load_sets]
)
def test_a_spoilt_requirement_never_leaves_a_pass(key, spoil, monkeypatch):
    rule_set = RULE_SETS[key]
    assert verdict(ship(key)).outcome == "pass"
    for requirement in demanded(key):
        groups = tuple(
            group._replace(
                requirements=tuple(
                    kept
                    for each in group.requirements
                    for kept in (spoil(each) if each is requirement else [each])
                )
            )
            for group in rule_set.groups
        )
        with monkeypatch.context() as patch:
            patch.setattr(type(rule_set), "groups", groups)
            found = verdict(ship(key))
        assert found.outcome == "incomplete" and found.open_items, requirement.key


# From the rules' tables of contents, and the LRFD paper's section 5.2.
CLAUSES = {
    "S11": (
        {"S7.1", "S11.3.1.1", "S11.3.1.2", "S11.4.1", "S11.5.2.2.3", "S11.5.5"},
        {"S7.2", "S11.1", "S11.2.1", "S11.4.2"},
    ),
    "S11A": (
        {"S11A.3.2", "S11A.3.3.2", "S11A.3.3.3", "S11A.4", "S11A.5"},
        {"S11A.1.1.3", "S11A.4", "S11A.6.2"},
    ),
    "CSR": (
        {"5/1 [2.2]", "5/1 [2.3]", "5/1 [3]", "5/2", "5/3", "6/3", "8/2", "8/3"},
        {"3/1 [2.3]", "5/1 [1.2]", "5/1 [2.4]", "6/3", "6/4 to 6/6, 7, 9", "10/4"}
        | {"8/2 [4] to [6]", "8/3 [1.1.3]", "8/3, 8/4"},
    ),
    "LRFD": ({"Eqs. 31 and 32"}, {""}),
}


@pytest.mark.parametrize("key", RULE_SETS)
def test_each_clause_is_checked_or_named_as_outside_and_each_requirement_has_its_clause(key):
    checked, outside = CLAUSES[key]
    clauses = [each for each in RULE_SETS[key].clauses(ship(key).ship) if each.applies]
    assert {each.number for each in clauses if each.requirements} == checked
    assert {each.number for each in clauses if not each.requirements} == outside
    assert sorted(key for each in clauses for key in each.requirements) == sorted(
        each.key for each in demanded(key)
    )
    assert {each.demand for each in clauses if not each.requirements} <= set(verdict(ship(key)).not_checked)


# Two directions or signs, two flanges, and for the CSR's tanker two conditions or two kinds of damage.
LOAD_SETS = {
    "S11": {"modulus": 2, "bending stress": 2, "shear stress": 2},
    "S11A": {"stiffness": 2, "bending stress": 2, "shear stress": 2, "ultimate": 2},
    "CSR": {"modulus": 2, "bending stress": 4, "shear stress": 4, "ultimate": 4, "residual": 4},
    "LRFD": {"lrfd ultimate": 4},
}


@pytest.mark.parametrize("key", RULE_SETS)
def test_no_load_set_has_dropped_out(key):
    project = ship(key)
    counts = {each.key: len(set(each.load_sets(project.ship, project.criteria))) for each in demanded(key)}
    assert {name: count for name, count in counts.items() if count != 1} == LOAD_SETS[key]


@pytest.mark.parametrize("key", ["S11", "S11A", "CSR"])
def test_a_sniped_longitudinal_and_the_panels_beside_it_are_checked(key):
    (drawn,) = ship(key).sections
    row = next(row for row, strake in enumerate(drawn.strakes) if len(strake.stiffeners) > 3)
    strakes = (*drawn.strakes[:row], replace(drawn.strakes[row], sniped=(2,)), *drawn.strakes[row + 1 :])
    assert (
        verdict(replace(ship(key), sections=(replace(drawn, strakes=strakes),))).sections[0].open_cells == 0
    )


@pytest.mark.parametrize("key", RULE_SETS)
def test_what_is_written_out_for_a_member_is_what_its_array_holds(key):
    for results in verdict(ship(key)).sections[0].member_results:
        for place in np.flatnonzero(~np.isnan(results.utilisation))[::7]:
            assert results.check(place).utilisation == pytest.approx(results.utilisation[place], rel=1e-12)


def test_the_coverage_counts_both_sides_and_names_its_exemptions():
    """The barge has 9 longitudinals on each of six plates, and so 58 panels: two span the centreline."""
    project = ship("S11")
    rows = {each.requirement: each for each in assess(project).coverage}
    counts = {name: (each.members, each.checked, each.exempt, each.open) for name, each in rows.items()}
    assert counts["Plate buckling"] == counts["Shear stress"] == (58, 58, 0, 0)
    assert counts["Longitudinal buckling"] == (54, 54, 0, 0)
    assert counts["Bending stress"] == (112, 112, 0, 0)
    assert counts["Section modulus"] == (1, 1, 0, 0)

    aft = verdict(replace(project, sections=(replace(project.sections[0], position=0.2),))).sections[0]
    modulus = aft.coverage[0]
    assert (modulus.count(Status.EXEMPT), modulus.exemptions[0][:4]) == (1, "S7.2")


def test_a_group_that_is_switched_off_leaves_all_its_members_open():
    project = ship("S11")
    rows = assess(
        replace(project, criteria=replace(project.criteria, sets=("modulus", "stress", "shear")))
    ).coverage
    assert [each.open for each in rows] == [0, 0, 0, 0, 58, 54, 54]


def test_the_manuals_requirement_is_the_real_one():
    root = Path(__file__).parents[3]
    example = (
        (root / "docs/architecture.md").read_text(encoding="utf-8").split("```python\n")[1].split("```")[0]
    )
    source = (root / "engine/rules/s11/bending.py").read_text(encoding="utf-8")
    assert all(part in source for part in example.split("\n\n\n")) and "Requirement(" in example
