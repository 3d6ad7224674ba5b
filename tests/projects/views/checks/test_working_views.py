"""A working as it is shown: its numbers work out, and the commands and reports have the same steps."""

import json
import math
from dataclasses import replace
from functools import cache

import pytest
from pytest import approx

from engine.rules.checks import SectionChecks
from projects import example_project, save_project
from projects.commands.cli import run_command
from projects.views.blocks.formulas import formula_text, parse_formula
from projects.views.checks.working import FAILURES_OF_A_KIND, derivation, working_blocks
from tests.engine.rules.test_working import odd_ship
from tests.girders import verdict_of


@cache
def checks_of(name):
    return verdict_of(example_project(name)).sections[0].checks


def worked_out(side):
    """Python's own arithmetic on what the terminal and the window show."""
    signs = {"×": "*", "−": "-", "^": "**", "√": "sqrt", "π": "pi"}
    python = formula_text(side).removeprefix("= ").translate(str.maketrans(signs))
    python = python.replace("|", "abs(", 1).replace("|", ")", 1)
    return eval(python, vars(math).copy())


@pytest.mark.parametrize("name", ["bulk", "container"])
def test_the_numbers_shown_work_out_to_each_value(name):
    worst = {
        (check.name, check.basis): check
        for check in sorted(checks_of(name), key=lambda each: each.utilisation)
    }
    for check in worst.values():
        lines = derivation(check, "SI").lines
        assert lines[-1].sides[-1] == f"= {check.utilisation:.3f}"
        for step, sides in lines:
            assert all(parse_formula(side).parts for side in sides)
            if len(sides) == 4:
                assert worked_out(sides[2]) == approx(step.value, rel=5e-3, abs=5e-3), (step, sides)


def test_a_report_works_out_the_governing_check_and_a_few_more_failures():
    check = next(each for each in checks_of("container") if each.kind == "bending stress")

    def titles(divisor):
        many = (replace(check, name=f"Check {n}", demand=check.capacity * n / divisor) for n in range(40))
        _, *blocks = working_blocks([SectionChecks("Many", tuple(many), ())], "SI")
        return [block.title.split(",")[0] for block in blocks]

    assert titles(50) == ["Check 39"]
    assert titles(10) == [f"Check {n}" for n in range(39 - FAILURES_OF_A_KIND, 40)]


@pytest.mark.slow
def test_assess_gives_the_working_only_when_asked(tmp_path, capsys):
    path = str(tmp_path / "ship.h5")
    save_project(odd_ship("other", "S11", lopsided=False), path)

    def printed(*flags):
        run_command(["assess", path, *flags])
        return capsys.readouterr().out

    assert all("working" not in check for check in json.loads(printed("--json"))["checks"])
    checks = json.loads(printed("--json", "--working"))["checks"]
    for check in checks:
        assert check["working"][-1]["value"] == approx(check["utilisation"], rel=1e-6)
        assert all(("source" in step) != ("formula" in step) for step in check["working"])
    assert printed("--working").count("\n  Utilisation") == len(checks)
