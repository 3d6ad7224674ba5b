"""What every later release must keep. Add to these lists; never take from them."""

import re
import runpy

import pytest
from pytest import approx

import engine
import projects
from projects.inputs.strakes import STRAKES
from projects.store.project_file import FORMAT_VERSION
from tests.sections import DATA, ROOT, moments

ENGINE = """Correlation InputError Material Problem Profile SamplingOptions Section Strake Variable
analyse_reliability calibrate discretise fit_distributions form form_batch moment_curvature
section_properties steel"""
PROJECTS = """Project example_project load_project read_problem read_section save_project write_report
write_section"""
COLUMNS = """name,y1 [m],z1 [m],y2 [m],z2 [m],radius [m],t [mm],steel,profile,profile steel,count,first [mm],
spacing [mm],side,span [mm],framing,corrosion [mm],mirror,group,positions [mm],sniped,openings [mm],
long plate,overrides [mm]"""


def test_public_names_and_columns_stay():
    assert set(ENGINE.split()) <= set(engine.__all__) and set(PROJECTS.split()) <= set(projects.__all__)
    assert set(re.split(r",\s*", COLUMNS)) <= {field.header("SI") for field in STRAKES.fields}


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_a_project_of_every_format_opens_whole(version):
    project = projects.load_project(DATA / f"format-{version}.h5")
    assert (project.ship.name, project.ship.length, project.units, project.torsion) == (
        "Формат 1",
        100,
        "US",
        "S35",
    )
    box, special = project.sections
    assert moments(box) == approx([313.3, 202.7], rel=0.015)  # a separate implementation of the Smith method
    deck = special.strakes[2]
    assert (deck.sniped, deck.openings[0].stop, deck.overrides[0].stresses, deck.material.modulus) == (
        (2,),
        1.4,
        (0, 0.7),
        70_000,
    )
    assert (
        project.loads.conditions[1].weights[0].mass,
        len(project.loads.bonjean),
        len(project.loads.waves.scatter),
    ) == (1500, 4, 1)
    assert (project.criteria.sets, project.criteria.gamma_db, project.models.changes[0].cov) == (
        ("csr", "own"),
        1.2,
        0.2,
    )
    assert (
        project.analyses[0].correlations[0].rho,
        project.analyses[0].calibration.fleet[0].means[0].value,
    ) == (0.3, 1.5)
    assert (
        project.damages[0].corners[1].z,
        project.ageing.groups[0].renewed_at,
        project.ageing.survey[0].thickness,
    ) == (7, 12, 0.011)
    assert (str(project.sizing.bounds[0].heaviest), len(project.tankers), project.report.author) == (
        "FB 250x20",
        5,
        "Drawing office",
    )
    assert project.report.logo and project.materials and project.profiles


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
