"""Formulas and named limit states in the problem file, the project file and as mathematics."""

from dataclasses import replace

import pytest

from engine import InputError
from engine.reliability.expressions import Definition
from projects import Analysis, Project, load_project, save_project
from projects.exchange.problems.problem_file import read_analysis, write_problem
from projects.views.blocks import Bullets
from projects.views.blocks.formulas import formula_html, formula_text
from projects.views.reliability.limit_states import limit_state_block, limit_state_formula, limit_state_lines

ANALYSIS = Analysis(
    limit_state="",
    formulas=(Definition("γ", "1.2"), Definition("M₁", "γ*S")),
    limit_states=(Definition('Deck "A"_{<b>', "R - M₁"), Definition("g2", "R^2 - M₁")),
)


def test_definitions_survive_both_files(tmp_path):
    write_problem(ANALYSIS, tmp_path / "problem.toml")
    assert read_analysis(tmp_path / "problem.toml") == ANALYSIS
    save_project(Project(analyses=(ANALYSIS,)), tmp_path / "ship.h5")
    assert load_project(tmp_path / "ship.h5").analyses == (ANALYSIS,)


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("[constants]\nk = true", "In constants, 'k' must be a finite number"),
        ("[constants]\nγ = 1", "needs quotes"),
        ("[formulas]\na = 'b'\nb = 'a'", "circle: a → b → a"),
        ("other = 3", "In limit_states, 'other' must be text"),
    ],
)
def test_a_fault_in_the_file_is_named(lines, message, tmp_path):
    path = tmp_path / "problem.toml"
    text = f"[limit_states]\ng = 'R'\n{lines}\n[variables.R]\ndistribution = 'normal'\nmean = 1\nstd = 1"
    path.write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=message):
        read_analysis(path)


@pytest.mark.parametrize(
    ("typed", "notation"),
    [
        ("g = chi_u*Mu - (Msw + 2*x1)", "χ_{u} M_{u} − (M_{sw} + 2 x_{1})"),
        ("σy*Z", "σ_{y} Z"),
        ("a/b*c/(d + 1)", "{a c}/{b (d + 1)}"),
        ("(a/b)^2 - sqrt(pi*2)", "{({a}/{b})}^{2} − √(π · 2)"),
        ("(-a)^2 - -b*c", "{(−a)}^{2} − (−b c)"),
        ("Mw - M_w*load", '"Mw" − "M_w" · "load"'),
        ("1.5e-3*abs(M₁)", "1.5×10^{−3} |M_{1}|"),
    ],
)
def test_typed_arithmetic_is_set_as_mathematics(typed, notation):
    assert limit_state_formula(typed) == notation


def test_an_exponent_keeps_its_extent_in_plain_text():
    assert formula_text(limit_state_formula("a^(b + c)", {"a": "α"})) == "α^(b + c)"


def test_a_limit_states_name_stays_text():
    lines = limit_state_lines(ANALYSIS.problem)
    assert len(lines) == 5 and "Deck ″A″_{&lt;b&gt;" in formula_html(lines[0])


def test_a_long_sum_is_broken_and_a_faulty_one_is_shown_as_typed():
    assert len(limit_state_block(Analysis(limit_state="R" + " - S" * 50).problem).lines) == 3
    block = limit_state_block(replace(ANALYSIS, limit_state="R -").problem)
    assert isinstance(block, Bullets) and "g = R -" in block.items
