"""How the verdict and the checks are put into words, formulas and a chart."""

from dataclasses import fields, replace

import pytest

from engine import Criteria, InputError
from engine.rules.coverage import cover
from engine.rules.registry import RULE_SETS
from projects import assess, example_project
from projects.inputs.factors import FACTOR_FORMS
from projects.tasks.checks import shown_verdict_task, verdict_task
from projects.tasks.open_items import open_items_in_words
from projects.views.blocks import Table
from projects.views.checks.tables import FOR_INFORMATION, check_blocks, utilisation_chart
from tests.girders import first_example, verdict_of, with_condition
from tests.sections import with_strake


def along_the_ship(project, *positions):
    section = project.sections[0]
    return replace(project, sections=tuple(replace(section, name=f"At {x}", position=x) for x in positions))


def test_an_edit_to_one_section_leaves_the_others_checks_standing():
    project = along_the_ship(example_project("container"), 0.4, 0.5)
    first, second = project.sections
    before = verdict_of(project)
    after = verdict_of(replace(project, sections=(first, with_strake(second, 0, thickness=0.03))))
    assert after.sections[0] is before.sections[0]
    assert after.sections[1].governing.utilisation != before.sections[1].governing.utilisation
    heavier = verdict_of(with_condition(project, still_water_hogging=15_000))
    assert heavier.sections[0].governing.utilisation > before.sections[0].governing.utilisation


def test_a_missing_particular_refuses_a_script_and_is_an_item_in_the_window():
    project = example_project("container")
    project = replace(project, ship=replace(project.ship, breadth=None))
    with pytest.raises(InputError):
        verdict_task(project).run()
    verdict = shown_verdict_task(project).run()
    assert verdict.outcome == "incomplete"
    assert list(open_items_in_words(verdict)) == ["The ship's breadth is missing. (Ship page, Breadth)"]


def test_a_gap_of_many_sections_is_said_once_and_listed_for_each():
    project = along_the_ship(example_project("container"), 0.4, 0.5)
    sets = tuple(key for key in project.criteria.sets_for(project.ship) if key != "stress")
    result = assess(replace(project, criteria=Criteria(sets=sets)))
    assert [(each.section, each.field) for each in result.missing] == [
        ("At 0.4", "sets"),
        ("At 0.5", "sets"),
    ]
    assert result.not_checked[0].startswith("All sections: 'Bending stress' is switched off")
    assert result.not_checked[1:] == result.ship_verdict.not_checked


def test_a_check_for_information_stands_apart_and_does_not_fail_the_ship():
    project = example_project("container")
    sets = (*project.criteria.sets_for(project.ship), "lrfd_elastic")
    result = assess(replace(project, criteria=Criteria(sets=sets)))
    assert result.verdict == "pass"
    assert not all(check.passed for check in result.checks)
    blocks = check_blocks(result.ship_verdict.sections)
    _, *deciding, informing = (block for block in blocks if isinstance(block, Table))
    assert informing.title.startswith(FOR_INFORMATION)
    assert {row[0][:4] for row in informing.rows} == {"LRFD"}
    listed = [row for table in deciding if "left open" not in table.title for row in table.rows]
    assert len(listed) == sum(check.decides for check in result.checks)


def test_the_chart_has_the_greatest_utilisation_of_each_kind_from_aft():
    verdict = verdict_of(along_the_ship(example_project("container"), 0.7, 0.3, 0.5))
    series = {each.name: each for each in utilisation_chart(verdict.sections).series}
    assert {"Bending stress", "Inertia", "Ultimate", "Limit"} <= set(series)
    assert series["Ultimate"].x == [0.3, 0.5, 0.7]
    forward = [check.utilisation for check in verdict.sections[0].checks if check.kind == "ultimate"]
    assert series["Ultimate"].y[-1] == max(forward)
    assert utilisation_chart(verdict.sections[:1] * 2) is None


@pytest.mark.parametrize("rule_set", RULE_SETS.values(), ids=list(RULE_SETS))
def test_the_forms_show_exactly_the_factors_that_a_group_reads(rule_set):
    names = {each.name for each in fields(Criteria)} - {"sets", "rule_set"}
    read = set()

    class Watched(Criteria):
        def __getattribute__(self, name):
            read.add(name)
            return super().__getattribute__(name)

    project = first_example("tanker")
    for group in rule_set.groups:
        criteria = Watched(sets=(group.key,), rule_set=rule_set.key)
        girder = replace(project, criteria=criteria).girder(project.sections[0])
        read.clear()
        for requirement in group.requirements:
            cover(requirement, girder, criteria)
        used = read & names
        paths = [
            f"{form.path}.{key}" for form in FACTOR_FORMS for key in form.keys_in_use(project.ship, criteria)
        ]
        shown = {path.split(".")[1] for path in paths}
        assert shown == used, group.key
