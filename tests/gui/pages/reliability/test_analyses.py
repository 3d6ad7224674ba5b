import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest

from gui.jobs import CANCELLED


@pytest.fixture
def view(user):
    view = user.open_tab(user.go_to("Reliability"), "Own analyses")
    view.bar.examples[0].trigger()
    return view


def type_expression(view, text):
    view.expression.setFocus()
    view.expression.selectAll()
    QTest.keyClicks(view.expression, text)
    QTest.keyClick(view.expression, Qt.Key.Key_Return)


def test_the_plate_example_follows_edits_and_undo(user, view):
    """The paper's mean of 3.66 is for an index of 3."""
    assert "β     3.00" in user.read(view.result)
    user.type_in_cell(view.variables, 0, "std", "0,5")
    assert "✗ below 3" in user.read(view.result) and "std 0.5000" in view.preview.chart.title
    user.press(Qt.Key.Key_Z)
    assert "✓ meets 3" in user.read(view.result)


def test_a_fault_in_the_expression_is_underlined_until_the_variable_exists(user, view):
    type_expression(view, "R - S - Mw")
    assert view.expression.extraSelections()[0].cursor.selectedText() == "Mw"
    assert "Unknown name 'Mw'" in user.read(view.result)
    next(entry for entry in view.library if entry.text().startswith("Mw:")).trigger()
    assert "Reliability index" in user.read(view.result) and not view.expression.extraSelections()


def test_an_unconverged_run_shows_no_index(user, view):
    user.type(view.solver_form.editors["max_iterations"], "1")
    shown = user.read(view.result)
    assert "not converged" in shown and "Reliability index" not in shown


def test_check_sweep_and_fit(user, view):
    # The example is calibrated to its target by FORM, so a sample a little lower misses that.
    assert "are close, but only FORM meets" in user.read(user.open_tab(view.tabs, "Check by sampling"))
    user.open_tab(view.tabs, "Sweep")
    user.choose(view.sweep_form.editors["parameter"], "R cov")
    user.wait()
    assert (np.diff(view.sweep.view.blocks[0].series[0].y) < 0).all()
    user.open_tab(view.tabs, "Fit a sample")
    QGuiApplication.clipboard().setText(
        "\n".join(f"{x:.4f}" for x in np.random.default_rng(0).lognormal(0, 0.6, 400))
    )
    user.press(Qt.Key.Key_V, on=view.sample.view)
    user.wait()
    user.click(view.use_fit)
    assert user.document.analysis.variables[-1].distribution == "lognormal"


def test_sampling_can_be_cancelled_and_its_result_is_saved(user, view, tmp_path):
    user.choose(view.form.editors["method"], "Monte Carlo")
    user.type(view.solver_form.editors["sampling.max_samples"], "1e11")
    user.type(view.solver_form.editors["sampling.target_cov"], "0")
    user.qtbot.waitUntil(user.window.progress.cancel_button.isVisible)
    user.click(user.window.progress.cancel_button)
    assert user.read(view.result) == CANCELLED
    user.type(view.solver_form.editors["sampling.target_cov"], "0.05")
    shown = user.read(view.result)
    user.will_pick(tmp_path / "sampled.h5")
    user.press(Qt.Key.Key_S)
    user.press(Qt.Key.Key_O)
    assert view.result.watch.fresh is not None and user.read(view.result) == shown


def test_the_calibration_page_shows_the_papers_factors(user, view):
    page = user.go_to("Calibration")
    user.open_tab(page, "Own analyses")
    shown = user.read(page.factors)
    assert "3.6585" in shown and "1.27" in shown and "0.906" in shown
    assert "Ratio 1.7" in user.read(user.open_tab(page.results, "One set for a fleet"))
    assert "Recommended targets" in user.read(user.open_tab(page.results, "Choice of target"))
    user.open_tab(page, "Unstiffened plate")
    assert "✓ pass" in user.read(page.plate)
    user.type(page.plate_form.editors["thickness"], "8")
    assert "✗ fail" in user.read(page.plate)
