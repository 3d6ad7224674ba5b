"""Acceptances, stretches, notation and heating, by command and in the report."""

from dataclasses import replace

import pytest

from engine import InputError, Opening
from projects import accept, example_project, load_project, save_project, write_section
from projects.inputs.fields import Context
from projects.inputs.strakes import STRAKES
from projects.report.content.document import build_report
from projects.store.project_file import load_with_results
from projects.tasks.checks import verdict_task
from projects.tasks.results import Results
from projects.tasks.strength import strength_task
from projects.views.blocks.text import as_text
from projects.views.checks.verdict import verdict_blocks
from tests.girders import fine_ship

LETTER = "Letter <b>7</b> of 3 May"


def only_key(project):
    (item,) = verdict_task(project).run().open_items
    return item.key


def test_an_acceptance_is_saved_with_the_results_lapses_and_is_withdrawn(midship, tmp_path):
    path, project = tmp_path / "ship.h5", fine_ship()
    task = strength_task(project, project.sections[0])
    save_project(project, path, {task.fingerprint: task.run().record})
    key = only_key(project)
    assert f"Key: {key}" in as_text(verdict_blocks(verdict_task(project).run()))
    assert key in midship("accept", path, "other", "--reason", LETTER, status=2)["error"]
    assert "reason" in midship("accept", path, key, "--reason", " ", status=2)["error"]

    midship("accept", path, key, "--reason", LETTER)
    accepted, stored = load_with_results(path)
    assert list(stored) == [task.fingerprint]
    result = midship("assess", path, "--strict")
    (item,) = result["accepted"]
    assert (item["key"], item["reason"], item["field"]) == (key, LETTER, "block_coefficient")
    assert (result["missing"], result["lapsed"]) == ([], [])
    assert (result["sections"][0]["extent_aft"], result["sections"][0]["extent_forward"]) == (0.3, 0.7)
    assert all(0.3 <= check["position"] <= 0.7 for check in result["checks"])
    assert "already" in midship("accept", path, key, "--reason", "Another", status=2)["error"]

    changed = verdict_task(replace(accepted, ship=replace(project.ship, block_coefficient=0.53))).run()
    assert changed.outcome == "incomplete"
    assert f"Lapsed: “{LETTER}”" in as_text(verdict_blocks(changed))
    midship("accept", path, key, "--withdraw")
    assert load_project(path) == project
    assert "has none" in midship("accept", path, key, "--withdraw", status=2)["error"]


def test_a_missing_input_cannot_be_accepted():
    project = replace(example_project("container"), sections=())
    item = next(each for each in verdict_task(project).run().open_items if not each.acceptable)
    with pytest.raises(InputError, match="cannot be accepted"):
        accept(project, item.key, LETTER)


def test_the_first_page_gives_what_the_verdict_rests_on():
    project = fine_ship()
    project = replace(project, report=replace(project.report, chapters=("particulars",), short=True))
    report = build_report(accept(project, only_key(project), LETTER), Results())
    assert "rests on 1 acceptance" in report.verdict.text
    assert f"Accepted: “{LETTER}”" in as_text(report.summary)
    assert "for 0.3 to 0.7" in dict(report.scope)["Sections"].replace("\xa0", " ")


def test_new_takes_a_stretch_a_notation_and_heating(midship, tmp_path):
    write_section(example_project("bulk").sections[0], tmp_path / "strakes.csv")
    new = ("new", tmp_path / "ship.h5", "--section", tmp_path / "strakes.csv")
    midship(*new, "--type", "bulk", "--notation", "bc-c", "--extent", 0.4, 0.6)
    project = load_project(tmp_path / "ship.h5")
    assert (project.ship.notation, project.extent(project.sections[0])) == ("BC-C", (0.4, 0.6, True))
    warnings = midship(*new, "--type", "tanker", "--no-heated", "--notation", "BC-A", "--extent", 0, 0)[
        "warnings"
    ]
    project = load_project(tmp_path / "ship.h5")
    assert (project.ship.heated, project.extent(project.sections[0])) == (False, (0.5, 0.5, True))
    assert any("--notation is not used" in text for text in warnings)
    for flags, words in (
        (("--extent", 0.6, 0.4), "from aft to forward"),
        (("--extent", 0.6, 0.7), "must hold the section's position"),
        (("--extent", "nan", 0.7), "--extent"),
        (("--empty-holds", "--notation", "BC-B"), "makes the ship a BC-A"),
    ):
        assert words in midship(*new, *flags, status=2)["error"]


def test_an_openings_length_is_written_only_if_it_is_given():
    field = STRAKES.field("openings")
    openings = field.parse("1000-1500 x 750 3000-3500", Context())
    assert openings == (Opening(1.0, 1.5, 0.75), Opening(3.0, 3.5))
    assert field.show(openings, Context(exact=True)) == "1000-1500x750; 3000-3500"
    for text in ("1000-1500x", "1000-1500x0", "1000x750"):
        with pytest.raises(InputError, match="opening"):
            field.parse(text, Context())
