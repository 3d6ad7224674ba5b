"""`midship waves`. The moments are those of the same tables typed by frequency, degrees and Tz."""

from dataclasses import replace
from pathlib import Path

import pytest
from pytest import approx

from engine import Ship
from main import main
from projects import Project, example_project, save_project
from projects.exchange.tables.grids import workbook_bytes
from projects.views.blocks import adverse_notes
from projects.views.loads.tasks import design_moments_task, still_water_task

CASES = Path(__file__).parents[2] / "data" / "cases"


@pytest.fixture
def project(tmp_path):
    save_project(Project(Ship("Case", "other", 120, 20, 10, 7, 0.75)), tmp_path / "ship.h5")
    return tmp_path / "ship.h5"


@pytest.mark.parametrize(
    ("flag", "name", "moment", "understood"),
    [
        ("--transfer", "transfer_by_period.csv", 633.6, "period in s"),
        ("--transfer", "transfer_headings_in_radians.csv", 631.9, "Headings in: radians"),
        ("--scatter", "scatter_peak_period.csv", 263.6, "Peak, Tp"),
    ],
)
def test_the_headings_of_a_file_are_read(midship, project, flag, name, moment, understood):
    result = midship("waves", project, flag, CASES / name)
    assert result["rev1"]["moment_at_1e8_MNm"] == approx(moment, abs=0.05)
    assert understood in " ".join(result["understood"])
    assert (result["method"], result["warnings"]) == ("direct", [])


def test_without_a_file_the_project_s_method_is_taken(midship, project):
    result = midship("waves", project)
    assert result["method"] == "regression" and result["understood"] == []
    assert 0 < result["rev2"]["moment_at_1e8_MNm"] < result["rev1"]["moment_at_1e8_MNm"]


def test_an_open_question_is_refused_with_its_remedy(midship, project, tmp_path):
    (tmp_path / "seas.csv").write_text((CASES / "scatter_peak_period.csv").read_text().replace("Tp", "T"))
    assert "write 'Hs/Tz'" in midship("waves", project, "--scatter", tmp_path / "seas.csv", status=2)["error"]


def test_a_moment_far_from_the_rule_s_is_questioned(project, tmp_path, capsys):
    (tmp_path / "rao.csv").write_text(
        (CASES / "transfer_by_period.csv").read_text().replace("Period", "omega")
    )
    assert main(["waves", str(project), "--transfer", str(tmp_path / "rao.csv")]) == 0
    printed = capsys.readouterr().out
    assert "Listed by: frequency in rad/s" in printed and "times the rule's" in printed


def test_doubts_about_weights_stay_with_the_results():
    tanker = example_project("tanker")
    assert not adverse_notes(still_water_task(tanker, 1).run())
    narrow = replace(tanker, ship=replace(tanker.ship, breadth=30))
    for task in (still_water_task(narrow, 1), design_moments_task(narrow, None)):
        texts = " ".join(note.text for note in adverse_notes(task.run()))
        assert "more than B × T" in texts and "The weights add up" in texts


def test_a_sheet_can_be_named(midship, project, tmp_path):
    seas = [row.split(",") for row in (CASES / "scatter_peak_period.csv").read_text().split()]
    (book := tmp_path / "seas.xlsx").write_bytes(
        workbook_bytes([("Calm", [["Hs/Tz", 7, 9], [1, 5, 5]]), ("Rough", seas)])
    )
    for flag in ("--sheet", "--scatter-sheet"):
        result = midship("waves", project, "--scatter", book, flag, "rough")
        assert result["rev1"]["moment_at_1e8_MNm"] == approx(263.6, abs=0.05)
    assert "--sheet needs" in midship("waves", project, "--sheet", "Rough", status=2)["error"]
