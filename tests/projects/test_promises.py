"""What every later release must keep. Add to these lists; never take from them."""

import re
import runpy
from dataclasses import fields

import engine
import projects
from projects.inputs.strakes import STRAKES
from projects.tasks.assessment import AssessedCheck, Assessment, MissingInput
from tests.sections import ROOT

ENGINE = """Correlation InputError Material Problem Profile SamplingOptions Section Strake Variable
analyse_reliability calibrate discretise fit_distributions form form_batch moment_curvature
section_properties steel Additions Criteria DamageRules EnvelopePoint
LoadSettings LoadingCondition Ship Acceptance"""
PROJECTS = """Project example_project load_project read_problem read_section save_project write_report
write_section assess accept withdraw_acceptance"""
COLUMNS = """name,y1 [m],z1 [m],y2 [m],z2 [m],radius [m],t [mm],steel,profile,profile steel,count,first [mm],
spacing [mm],side,span [mm],framing,corrosion [mm],mirror,group,positions [mm],sniped,openings [mm],
long plate,overrides [mm]"""


def test_public_names_and_columns_stay():
    assert set(ENGINE.split()) <= set(engine.__all__) and set(PROJECTS.split()) <= set(projects.__all__)
    assert set(re.split(r",\s*", COLUMNS)) <= {field.header("SI") for field in STRAKES.fields}


def test_the_fields_of_an_assessment_stay():
    promised = {
        Assessment: "verdict rule_set missing not_checked checks reliability warnings "
        "accepted lapsed sections",
        AssessedCheck: "section name direction condition utilisation passed demand capacity unit "
        "demand_moment capacity_moment rule clause location kind decides position",
        MissingInput: "section text field rows place key acceptable",
    }
    for record, names in promised.items():
        assert set(names.split()) <= {field.name for field in fields(record)}


def blocks_of(page, language):
    return re.findall(
        rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(encoding="utf-8"), re.DOTALL
    )


def test_the_manuals_examples_run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "script.py").write_text("\n".join(blocks_of("scripting.md", "python")), encoding="utf-8")
    runpy.run_path("script.py")
    assert capsys.readouterr().out.startswith("converged")
    (tmp_path / "problem.toml").write_text(blocks_of("files.md", "toml")[0], encoding="utf-8")
    (tmp_path / "table.csv").write_text(blocks_of("files.md", "")[0], encoding="utf-8")
    assert (
        engine.form(projects.read_problem("problem.toml")).converged
        and len(projects.read_section("table.csv").strakes) == 3
    )
