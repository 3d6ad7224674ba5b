"""What can be typed. Expected values are worked by hand, or are Python's own arithmetic."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from engine import InputError, Problem, Variable, form
from engine.reliability.expressions import Expression
from engine.reliability.modes import system_of
from engine.reliability.syntax import parse
from engine.reliability.terms import evaluate, term_text

R_AND_S = (Variable("R", mean=10, std=3), Variable("S", mean=0, std=4))


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("-x^2 + 2^3^2", 503),
        ("x² + x⁻¹ + √(x + 1)", 9 + 1 / 3 + 2),
        ("ln(x) + MAX(x, 4) + Sqrt(4)", math.log(3) + 6),
        ("g = x - 1", 2),
        ("g(x, y) = x - 1", 2),
        ("IF(x > 0, 1, ln(-x))", 1),
        ("1 if x < 0 else 2 if 2 < x ≤ 3 and not x == 4 else 3", 2),
        ("12/x/2*π", 2 * math.pi),
    ],
)
def test_it_is_read_as_meant(text, value):
    with np.errstate(all="ignore"):
        assert Expression(text)(x=3.0) == approx(value)


def test_a_condition_without_a_value_chooses_neither_branch():
    with np.errstate(all="ignore"):
        assert np.isnan(Expression("if(sqrt(x) > 1, 1, 2)")(x=-1.0))


@pytest.mark.parametrize("name", ["µ", "ϕ", "M₁", "lambda", "ln", "PI", "強度", "बल", "f′"])
def test_a_name_is_kept_as_typed(name):
    result = form(Problem(f"{name} - S", [Variable(name, mean=10, std=3), R_AND_S[1]]))
    assert result.beta == approx(2) and name in result.design_point


def test_names_that_look_alike_are_one_unless_both_exist():
    assert Expression("M1 - μ", variables=["M₁", "µ"])(**{"M₁": 5, "µ": 2}) == 3
    assert Expression("M1 - M₁", variables=["M₁", "M1"])(**{"M₁": 5, "M1": 2}) == -3


def test_a_sum_of_3100_terms():
    assert form(Problem("R" + " - S/3100" * 3100, R_AND_S)).beta == approx(2)


def test_formulas_come_in_any_order_and_limit_states_can_be_taken_alone():
    formulas = {"load": "half + half", "half": "k*S", "k": 0.5}
    limit_states = {"Deck yield": "R - load", "other": "R + 5 - load"}
    for chosen, beta in (("Deck yield", 2), ("other", 3), ("other + 5", 4)):
        problem = Problem(chosen, R_AND_S, formulas=formulas, limit_states=limit_states)
        assert form(problem).beta == approx(beta)
    series = Problem("", R_AND_S, formulas=formulas, limit_states=limit_states)
    assert series.checked_function()(R=1.0, S=3.0) == -2


def test_formulas_that_double_are_worked_out_once_each():
    formulas = {"f0": "S"} | {f"f{n + 1}": f"(f{n} + f{n})/2" for n in range(400)}
    assert form(Problem("R - f400", R_AND_S, formulas=formulas)).beta == approx(2)


@pytest.mark.parametrize(
    ("text", "formulas", "message"),
    [
        ("R - a", {"a": "b", "b": "c + S", "c": "2*a"}, "circle: a → b → c → a"),
        ("R - a", {"a": "a + 1"}, "'a' refers to itself"),
        ("R - a", {"a": "s"}, "'s' in the formula 'a'.*Did you mean 'S'"),
        ("R - a", {"a": "1/k", "k": 0}, "formula 'a' is too large, or does not exist"),
        ("R - S", {"S": 1}, "'S' names both a variable and a formula"),
        ("R - S", {"2k": 1}, "Formula '2k': a name"),
        ("R = S", {}, "'R' before the = is already a variable"),
        ("R < S", {}, "strength less load"),
        ("R - 2S", {}, r"Write \* for a product"),
        ("R - 1,5*S", {}, "decimals with a point"),
        ("R - |S|", {}, r"abs\(x\)"),
        ("R - (S", {}, "never closed"),
        ("if(R, 1, S)", {}, "as in R > 0"),
        ("R if S > 0", {}, "has no 'else'"),
        ("R - e^S", {}, r"exp\(x\)"),
        ("0 < (" * 40 + "R" + ") < 1" * 40, {}, "between two comparisons"),
    ],
)
def test_a_refusal_gives_the_reason_and_the_remedy(text, formulas, message):
    with pytest.raises(InputError, match=message):
        Problem(text, R_AND_S, formulas=formulas).checked_function()


def test_the_deepest_nesting_that_is_allowed_does_not_overflow_the_stack():
    text = "S"
    for _ in range(49):
        text = f"0 - 1/abs({text})^1"
    problem = Problem(text, R_AND_S)
    assert problem.checked_function()(S=4.0) == -0.25
    system = system_of(problem)
    assert system is None or system.always_fails


FORMS = ("{} + {}", "{} - {}", "{}*{}", "{}/{}", "({})", "-{}", "abs({})**2", "({} if {} < x else {})")


@settings(max_examples=100, deadline=None, derandomize=True)
@given(
    st.recursive(
        st.sampled_from(["x", "y"]),
        lambda parts: st.builds(str.format, st.sampled_from(FORMS), parts, parts, parts),
        max_leaves=15,
    )
)
def test_precedence_is_pythons_and_survives_printing(text):
    values = {"x": np.float64(1.7), "y": np.float64(-0.6)}
    with np.errstate(all="ignore"):
        expected = eval(text, {}, values)  # built from FORMS alone
        term = parse(text).term
        if math.isfinite(expected):
            assert evaluate(term, values) == approx(expected)
            assert evaluate(parse(term_text(term)).term, values) == approx(expected)
