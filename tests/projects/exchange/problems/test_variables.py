import math
import re
import tomllib
from dataclasses import replace

import pytest
from pytest import approx

from engine import InputError, Variable, form
from engine.reliability.parameters import FAMILIES
from projects import read_problem
from projects.exchange.problems.variables import read_variable, variable_lines
from projects.inputs.fields import Context
from projects.inputs.variables import VARIABLES
from tests.engine.reliability.test_distributions import EVERY, every_variable
from tests.sections import ROOT


def typed(variable, key, text):
    return VARIABLES.change(variable, {key: VARIABLES.field(key).parse(text, Context())})


@every_variable
def test_a_variable_returns_from_toml_and_from_its_cell(variable):
    assert (
        read_variable("X", tomllib.loads("\n".join(variable_lines(variable)))["variables"]["X"]) == variable
    )
    field = VARIABLES.field("parameters")
    assert field.parse(field.show(variable.parameters, Context(exact=True)), Context()) == variable.parameters


def test_the_manuals_file_and_script_are_one_problem(tmp_path, capsys):
    blocks = dict(
        re.findall(r"```(\w+)\n(.*?)```", (ROOT / "docs/distributions.md").read_text("utf-8"), re.S)
    )
    (tmp_path / "problem.toml").write_text(blocks["toml"])
    exec(blocks["python"], {})
    assert form(read_problem(tmp_path / "problem.toml")).beta == approx(
        float(capsys.readouterr().out.split()[-1])
    )


def test_lower_and_upper_are_the_ends_of_a_uniform_and_no_truncation():
    uniform = read_variable("X", {"distribution": "uniform", "lower": 1, "upper": 4})
    assert uniform == Variable("X", "uniform", 2.5, std=3 / math.sqrt(12))
    with pytest.raises(InputError, match=r"'X'.*truncate it"):
        read_variable("X", {"distribution": "normal", "mean": 1, "std": 1, "lower": 0})


@pytest.mark.parametrize(
    "entry",
    [{"scale": 1, "parameters": {"scale": 1}}, {"quantiles": [0.05, 1]}, {"parameters": 3}, {"scael": 1}],
)
def test_a_bad_entry_names_the_variable(entry):
    with pytest.raises(InputError, match="Variable 'X'"):
        read_variable("X", {"distribution": "rayleigh", **entry})


@pytest.mark.parametrize("distribution", list(FAMILIES)[:-1])
def test_another_distribution_keeps_the_mean_and_the_spread(distribution):
    for variable in EVERY.values():
        parent = replace(variable, truncate_below=None, truncate_above=None, largest_of=1)
        changed = typed(parent, "distribution", distribution)
        assert changed.distribution == distribution
        assert (changed.mean_value, changed.deviation) == approx((parent.mean_value, parent.deviation))
        constant = typed(variable, "distribution", "constant")
        assert (constant.mean_value, constant.deviation) == (variable.mean_value, 0)
        assert typed(constant, "distribution", distribution).deviation == approx(0.1 * variable.mean_value)


def test_one_cell_at_a_time_moves_between_the_descriptions():
    start = Variable("X", "weibull", 10, 0.2)
    own = typed(start, "parameters", "Shape = 1,0, scale=3")
    assert (own.mean, own.cov, own.mean_value, own.deviation) == (None, None, approx(3), approx(3))
    assert typed(own, "cov", "0.5") == Variable("X", "weibull", 3, 0.5)
    assert typed(own, "parameters", "").std == approx(3)
    assert typed(own, "parameters", "2,5% = 1; 95 % = 4").quantile(0.025) == approx(1)
    shifted = typed(start, "parameters", "location = 4")
    assert (shifted.mean, shifted.cov, shifted.quantile(1e-200)) == (10, 0.2, approx(4))
    with pytest.raises(InputError, match="not a name with a value"):
        typed(start, "parameters", "2; 3")
