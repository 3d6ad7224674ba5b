"""The expected systems follow from logic; the property test compares with the expression itself."""

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from engine import InputError, Problem, Variable
from engine.reliability.modes import has_kinks, system_of
from engine.reliability.space import StandardSpace

VARIABLES = (
    *(Variable(name, "normal", 0.5, std=1.0) for name in ("R", "S", "x", "y")),
    Variable("P", "lognormal", 1.0, cov=0.5),
    Variable("chi", "normal", 1.0, cov=0.1),
    Variable("c", "constant", 2.0),
)


def cut_sets(text, **definitions):
    system = system_of(Problem(text, VARIABLES, **definitions))
    return [[system.modes[index].name for index in cut_set] for cut_set in system.cut_sets]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("min(R - S, x)", [["R - S"], ["x"]]),
        ("R - min(S, 7)", [["R - S", "R - 7"]]),
        ("max(x, y) - S", [["x - S", "y - S"]]),
        ("R - abs(S)", [["R - S"], ["R + S"]]),
        ("R - abs(P)", [["R - P"]]),
        ("chi*min(x, y)/P - S", [["chi*x/P - S"], ["chi*y/P - S"]]),
        ("1 - exp(-c*min(x, y))", [["1 - exp(-c*x)"], ["1 - exp(-c*y)"]]),
        ("min(x, max(x, y), R + S, S + R, 3)", [["x"], ["R + S"]]),
        ("if(x > 1, R, S)", [["1 < x", "R"], ["x < 1", "S"]]),
        ("if(c == 2, R, S)", [["R"]]),
    ],
)
def test_kinks_are_lifted_out(text, expected):
    assert cut_sets(text) == expected


def test_modes_take_the_names_of_limit_states():
    limit_states = {"Deck yield": "R - M", "buckling": "min(x, y) - M"}
    assert cut_sets("", formulas={"M": "c*S"}, limit_states=limit_states) == [
        ["Deck yield"],
        ["buckling: x"],
        ["buckling: y"],
    ]


def test_a_constant_mode_can_decide_the_system():
    assert system_of(Problem("max(R - S, 0)", VARIABLES)).never_fails
    assert system_of(Problem("min(R - S, -1)", VARIABLES)).always_fails


@pytest.mark.parametrize(
    "limit_state",
    [
        "R - S",
        lambda R, S: R - S,
        "x*min(R, S)",
        "max(x, 0)^2 - S",
        f"min({', '.join(f'x + {n}*y' for n in range(65))})",
        " + ".join(f"abs(x - {n})" for n in range(300)) + " - R",
    ],
    ids=lambda value: str(value)[:16],
)
def test_what_cannot_be_taken_apart_gives_no_system(limit_state):
    assert system_of(Problem(limit_state, VARIABLES)) is None


def test_a_kink_that_remains_is_told():
    system = system_of(Problem("min(x*abs(y) - 1, R)", VARIABLES))
    assert [mode.has_kinks for mode in system.modes] == [True, False]
    assert not has_kinks(Problem("R - S", VARIABLES, formulas={"unused": "abs(x)"}))


def test_formulas_that_double_at_each_level_stay_small():
    formulas = {"f0": "min(x, y)"} | {f"f{n + 1}": f"f{n} + f{n}" for n in range(300)}
    assert cut_sets("f300 - S", formulas=formulas) == [["f300 - S: x"], ["f300 - S: y"]]


FORMS = (
    *("min({}, {})", "max({}, {})", "({} - {})", "({} + {})", "({} * {})", "abs({})", "-{}", "({}/P)"),
    *("tanh({})", "({})^2", "({})^3", "2^tanh({})", "sqrt(abs({}))", "1/(1 + abs({}))", "ln(max({}, 0.5))"),
    *("if({} > 0, {}, {})", "if(x <= {} or not y < 1, {}, {})", "max({}, 0)"),
)


def formulas_of(*leaves):
    return st.recursive(
        st.sampled_from(leaves),
        lambda parts: st.builds(str.format, st.sampled_from(FORMS), parts, parts, parts),
        max_leaves=12,
    )


@settings(max_examples=80, deadline=None, derandomize=True)
@given(formulas_of("R", "S", "P", "f", "c", "0.3"), formulas_of("y", "chi", "-1.1"))
@example("if(R <= min(R, S), x, f)", "y")
@example("if(max(S, 0) > 0, R, f)", "y")
@example("if(max(S, 0) <= 0, R, f)", "y")
@example("sqrt(max(S, 0)) - f*f", "min(y, 1)")
def test_the_system_fails_where_the_expression_does(text, formula):
    assert_same_failures(Problem(f"{text} - 0.123", VARIABLES, formulas={"f": formula}))


def assert_same_failures(problem):
    try:
        system = system_of(problem)
    except InputError:
        return
    if system is None:
        return
    space = StandardSpace(Problem("R + S + x + y + P + chi + c", VARIABLES))
    values = space.physical(np.random.default_rng(0).standard_normal((space.size, 400)))
    with np.errstate(all="ignore"):
        expected = problem.checked_function()(**values) < 0
        below = [mode.problem.checked_function()(**values) < 0 for mode in system.modes]
    failed = np.zeros(400, dtype=bool)
    for cut_set in system.cut_sets:
        failed |= np.all([below[index] for index in cut_set], axis=0)
    assert (failed == expected).all()
