import pytest
from pytest import approx

from projects import Project, load_project, save_project
from projects.examples import worked_examples
from projects.exchange.problems.problem_file import read_analysis, write_problem

PROBLEM = """
limit_state = "R - S"
[variables.R]
distribution = "Normal"
mean = 200
cov = 0.1
[variables.S]
distribution = "normal"
mean = 100
std = 15
"""


@pytest.fixture
def problem(tmp_path):
    def write(text=PROBLEM, encoding="utf-8"):
        (tmp_path / "problem.toml").write_text(text, encoding)
        return tmp_path / "problem.toml"

    return write


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_form_by_closed_form(midship, problem, encoding):
    result = midship("reliability", problem(encoding=encoding))
    assert (result["status"], result["beta"]) == ("converged", approx(4))
    assert (result["design_point"], result["alpha"]) == (
        approx({"R": 136, "S": 136}),
        approx({"R": 0.8, "S": -0.6}),
    )


@pytest.mark.parametrize("method", ["sorm", "mc", "importance", "subset"])
def test_other_methods_by_closed_form(midship, problem, method):
    assert midship("reliability", problem(), "--method", method, "--seed", 3)["beta"] == approx(4, abs=0.04)


def test_no_result_exits_with_3_and_no_number(midship, problem):
    result = midship("reliability", problem(), "--method", "mc", "--max-samples", "1e2", status=3)
    assert result["beta"] is None is result["pf"]
    assert midship("calibrate", problem(), "--target-beta", 11, "--solve-for", "R", status=3)["mean"] is None


def test_calibrate_by_closed_form(midship, problem):
    result = midship(
        "calibrate", problem(PROBLEM.replace("200", "90")), "--target-beta", 4, "--solve-for", "R"
    )
    assert (result["mean"], result["factors"]) == (approx(200), approx({"R": 0.68, "S": 1.36}))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("R - S", "R - Q", "'Q'"),
        ("std = 15", "std = -15", "'S'"),
        ("cov", "covv", "'covv'"),
        ("= 200", '= "x"', "'R': mean"),
        ("= 200", "=", "line 5"),
        ("R - S", "R - 9**9**9", "too large"),
        ("Normal", "cauchy", "'cauchy'"),
        ("std = 15", 'std = 15\n[[correlations]]\nbetween = ["R", "W"]\nrho = 0.3', "'W'"),
    ],
)
def test_bad_input_is_named(midship, problem, old, new, words):
    assert words in midship("reliability", problem(PROBLEM.replace(old, new)), status=2)["error"]


def test_analyses_survive_toml_and_the_project_file(tmp_path):
    for analysis in worked_examples():
        write_problem(analysis, tmp_path / "problem.toml")
        assert read_analysis(tmp_path / "problem.toml").problem == analysis.problem
    save_project(Project(analyses=worked_examples()), tmp_path / "analyses.h5")
    assert load_project(tmp_path / "analyses.h5").analyses == worked_examples()
