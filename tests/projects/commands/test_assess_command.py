from dataclasses import replace

import pytest
from pytest import approx

from engine import Criteria
from main import main
from projects import ReportSettings, assess, example_project, save_project
from tests.girders import with_condition
from tests.sections import BOX_GIRDER, SHIPS


@pytest.mark.parametrize("name", SHIPS)
def test_each_example_passes_its_checks_and_has_all_indices(midship, tmp_path, name):
    midship("example", name, "-o", tmp_path / "ship.h5")
    result = midship("assess", tmp_path / "ship.h5", "--strict")
    assert (result["verdict"], result["missing"]) == ("pass", [])
    assert result["checks"] and all(check["passed"] for check in result["checks"] if check["decides"])
    assert all(check[key] for check in result["checks"] for key in ("rule", "clause", "location", "kind"))
    assert all(
        check["demand_MNm"] / check["capacity_MNm"] == approx(check["utilisation"])
        for check in result["checks"]
        if check["kind"] not in ("shear stress", "buckling", "slenderness", "thickness")
    )
    assert [(entry["status"], bool(entry["period"])) for entry in result["reliability"]] == [
        ("converged", True)
    ] * 6
    ship = result["ship_reliability"][0]
    assert ship["beta"] <= min(each["beta"] for each in result["reliability"] if each["name"] == ship["name"])


def test_the_five_tankers_open_as_an_example(midship, tmp_path):
    """Indices by OpenTURNS' FORM."""
    midship("example", "tankers", "-o", tmp_path / "tankers.h5")
    indices = {
        entry["name"]: entry["beta"] for entry in midship("assess", tmp_path / "tankers.h5")["analyses"]
    }
    assert (indices["Suezmax, Rev.1"], indices["Product, Rev.2"]) == approx((3.010, 3.116), abs=0.003)


def test_missing_particulars_are_named_and_strength_still_computes(midship, tmp_path):
    midship("new", tmp_path / "box.h5", "--section", BOX_GIRDER, "--length", 90)
    assert "breadth is missing" in midship("assess", tmp_path / "box.h5", status=2)["error"]
    assert midship("strength", tmp_path / "box.h5")["sagging"]["status"] == "converged"
    assert "draught" in midship("new", tmp_path / "box.h5", "--depth", 5, "--draught", 6, status=2)["error"]


def test_a_doubled_strake_is_named_wherever_its_figures_are_given(midship, tmp_path):
    rows = BOX_GIRDER.read_text().splitlines()
    (tmp_path / "doubled.csv").write_text("\n".join([*rows, rows[-2]]))
    particulars = (
        "--length",
        110,
        "--breadth",
        8,
        "--depth",
        6.4,
        "--draught",
        4,
        "--block-coefficient",
        0.7,
    )
    midship("new", tmp_path / "box.h5", "--section", tmp_path / "doubled.csv", *particulars)
    for command in (["assess"], ["report", "-o", tmp_path / "box.xlsx"]):
        assert any("counts twice" in text for text in midship(*command, tmp_path / "box.h5")["warnings"])


@pytest.mark.parametrize(
    ("hogging", "sets", "outcome"),
    [(8000, None, "pass"), (13_000, None, "fail"), (8000, ("s11a",), "incomplete")],
)
def test_script_command_and_report_give_one_verdict(midship, capsys, tmp_path, hogging, sets, outcome):
    project = with_condition(example_project("container"), still_water_hogging=hogging)
    project = replace(project, criteria=Criteria(sets=sets), report=ReportSettings(chapters=()))
    path = tmp_path / "ship.h5"
    save_project(project, path)
    sentence = f"{outcome.capitalize()} under UR S11A."

    printed = midship("assess", path, "--strict", status=0 if outcome == "pass" else 4)
    assert printed["verdict"] == assess(project).verdict == outcome
    assert printed["rule_set"] == "UR S11A"
    assert any("Torsion" in text for text in printed["not_checked"])

    written = midship("report", path, "-o", tmp_path / "ship.xlsx")
    assert written["outcome"] == outcome
    assert written["verdict"].startswith(sentence)
    assert outcome == "pass" or not written["passed"]

    assert main(["assess", str(path)]) == 0
    text = capsys.readouterr().out
    assert sentence in text
    assert all(line in text for line in printed["not_checked"])
    if outcome == "incomplete":
        assert printed["missing"][0]["place"] == "Checks page, Checks to make"
        assert "switched off" in printed["not_checked"][0]
