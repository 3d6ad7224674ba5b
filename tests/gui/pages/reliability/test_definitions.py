"""Formulas, named limit states and the advised method, in the window."""

from dataclasses import replace

from PySide6.QtCore import Qt

from engine import Variable, analyse_reliability
from projects import Analysis
from tests.gui.pages.reliability.test_analyses import type_expression


def open_analysis(user, **settings):
    view = user.open_tab(user.go_to("Reliability"), "Own analyses")
    variables = (Variable("R", mean=10, std=3), Variable("S", mean=0, std=4))
    user.document.add_analysis(Analysis(variables=variables, **settings))
    return view


def test_a_constant_and_two_limit_states_are_typed_and_analysed(user):
    """R - S has a mean of 10 and a deviation of 5."""
    view = open_analysis(user)
    formulas, limit_states = view.definitions.formulas, view.definitions.limit_states
    formulas.commands["Add"].trigger()
    user.type_in_cell(formulas, 0, "text", "5")
    type_expression(view, "R + k1 - S")
    assert "<i>k</i><sub>1</sub> = 5" in view.expression.preview.text()
    assert "3.00" in user.read(view.result)

    limit_states.commands["Add"].trigger()
    limit_states.commands["Add"].trigger()
    user.type_in_cell(limit_states, 1, "text", "R - S")
    assert view.choice.box.currentText().startswith("All")
    user.choose(view.choice.box, "g2")
    user.type_in_cell(limit_states, 1, "name", "Deck yield")
    assert view.choice.box.currentText() == "Deck yield alone" and "2.00" in user.read(view.result)

    user.type_in_cell(formulas, 0, "text", "g1")
    assert "circle" in view.expression.message.text() and not view.expression.preview.isVisible()
    user.press(Qt.Key.Key_Z)
    assert not view.expression.message.isVisible()


def test_the_advised_method_is_one_click_away(user, monkeypatch):
    def advising(*arguments, **options):
        result = analyse_reliability(*arguments, **options)
        return replace(result, advice="" if result.converged else "mc")

    monkeypatch.setattr("projects.tasks.analysis.analyse_reliability", advising)
    view = open_analysis(user, limit_state="R - S - 0.1*S^2", max_iterations=1)
    user.wait()
    assert view.advice.text() == "Switch to Monte Carlo"
    user.click(view.advice)
    assert user.document.analysis.method == "mc"
    assert "Reliability index" in user.read(view.result) and not view.advice.isVisible()
