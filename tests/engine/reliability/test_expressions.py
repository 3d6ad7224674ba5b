import math
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from engine import InputError, form
from engine.reliability.expressions import Expression, ExpressionError
from tests.problems import standard


def test_arithmetic_follows_the_usual_precedence():
    expression = Expression(" -a**2 + max(a, b, 3)/2 − sqrt(abs(b))*cos(pi) + log(exp(2**-1))\n")
    assert expression(a=np.array([2.0, 5.0]), b=-4.0) == approx([-4 + 1.5 + 2 + 0.5, -25 + 2.5 + 2 + 0.5])


def test_a_long_sum_is_no_trouble():
    assert Expression("+".join(["x"] * 900))(x=1.0) == 900


@pytest.mark.parametrize(
    "text",
    [
        "__import__('os')",
        "x1.real",
        "x1[0]",
        "lambda: 1",
        "x1 if x2 else 1",
        "x1 < 2",
        "x1 // 2",
        "x1 +",
        "",
        "1j",
        "open(x1)",
        "sqrt(x1, x2)",
        "min(x1)",
        "max(*x1)",
        "x1, x2",
        "True",
        "x1 - 9**9**9",
        "x1 + 1/0",
        "x1 + 1e999",
        "x1 # note",
        "x1+" * 90_000 + "1",
        "(" * 200 + "x1" + ")" * 200,
        "-" * 9000 + "x1",
        "x1**" * 2400 + "x1",
        "x1 + " + "9" * 5000,
    ],
    ids=lambda text: text[:20],
)
def test_what_is_not_modest_arithmetic_is_refused(text):
    with pytest.raises(InputError, match="limit state"):
        form(standard(text))


def test_an_unknown_name_is_located():
    with pytest.raises(ExpressionError, match="Unknown name 'σy'") as caught:
        form(standard("  x1 − σy*x2"))
    assert caught.value.span == (7, 9)


@settings(max_examples=300)
@given(
    st.lists(st.sampled_from([*"x()+-*/,. 19", "**", "sqrt", "max", "é", "not ", "1e9"]), max_size=12).map(
        "".join
    )
)
def test_any_text_is_refused_or_gives_a_number(text):
    with suppress(ExpressionError), np.errstate(all="ignore"):
        expression = Expression(text)
        value = float(expression(**dict.fromkeys(expression.names, 2.0)))
        assert expression.names or math.isfinite(value)
