"""The Finite elements tab, with a stand-in for the solver."""

import os
from dataclasses import replace
from pathlib import Path

import pytest
from PySide6.QtCore import QSettings, Qt
from PySide6.QtTest import QTest

from engine.fe.panel import Imperfections
from projects import Project
from projects.views.blocks.text import as_text
from tests.gui.driving import LEFT
from tests.sections import box_girder
from tests.stand_in_solver import RISING, calls, needs_scripts, stand_in

pytestmark = needs_scripts
PATIENCE = 60_000


@pytest.fixture
def tab(user):
    """The box girder has few panels."""
    user.document.open(Project(sections=(box_girder(),)))
    return user.open_tab(user.go_to("Strength"), "Finite elements")


def install(tab, folder, **behaviour):
    stand_in(folder, **behaviour)
    tab.runner.look_for_solver()


def statuses(tab):
    return [cells[-1] for cells in tab.table.model.texts]


def runs(user):
    return user.document.project.finite_elements.runs


def click_row(tab, line):
    view = tab.table.view
    QTest.mouseClick(view.viewport(), LEFT, pos=view.visualRect(tab.table.model.index(line, 1)).center())


def test_from_no_solver_to_a_saved_second_opinion(user, tab, tmp_path):
    count = len(statuses(tab))
    assert "calculix-ccx" in tab.solver_card.advice.text()
    assert not tab.run_button.isEnabled() and not tab.run_card.run_button.isEnabled()

    (tmp_path / "own").mkdir()
    (tmp_path / "notes.txt").touch()
    user.will_pick(tmp_path / "notes.txt")
    user.click(tab.solver_card.choose_button)
    assert "no program" in tab.solver_card.refusal.text()
    solver = stand_in(tmp_path / "own", curve=RISING)
    user.will_pick(solver)
    user.click(tab.solver_card.choose_button)
    assert QSettings().value("solver") == solver
    assert not user.document.modified and not tab.solver_card.advice.isVisible()
    assert "About" in tab.run_card.status.text()
    assert calls(tmp_path / "own") == []

    click_row(tab, 1)
    user.click(tab.run_button)
    user.wait()
    user.wait()
    assert statuses(tab)[:2] == ["not run", "✗ failed"]
    for text in (tab.about.text(), as_text(tab.girder.blocks)):
        assert "ended before its load had fallen" in text and runs(user)[0].files in text

    stand_in(tmp_path / "own")
    assert tab.run_card.run_button.text().startswith(f"Run {count - 1} panel")
    for button in (tab.run_card.run_button, tab.run_card.again_button):
        user.click(button)
        user.wait()
        user.wait()
    assert statuses(tab) == ["done"] * count
    assert "peaks at 0.700" in tab.about.text()
    assert [series.name for series in tab.plot.chart.series] == ["Rule", "Finite elements"]
    assert "the rule checks keep the rule's curves" in as_text(tab.girder.blocks)
    assert user.document.modified and user.document.undo_label == ""

    user.will_pick(tmp_path / "ship.h5")
    user.press(Qt.Key.Key_S)
    saved = runs(user)
    Path(solver).unlink()
    tab.runner.look_for_solver()
    user.window.files.open_path(tmp_path / "ship.h5")
    user.wait()
    assert runs(user) == saved
    assert statuses(tab) == ["done"] * count and tab.solver_card.advice.isVisible()


def test_runs_outlive_edits_undo_and_redo(user, tab, tmp_path):
    install(tab, tmp_path)
    editors = tab.settings_card.form.editors
    user.click(tab.run_button)
    user.type(editors["imperfections.plate"], "1/100")
    QTest.keyClicks(editors["imperfections.column"], "1/5")
    user.wait()
    assert editors["imperfections.column"].text() == "1/5"
    QTest.keyClick(editors["imperfections.column"], Qt.Key.Key_Return)
    assert tab.settings_card.form.errors["imperfections.column"].isVisible()
    user.type(editors["imperfections.column"], "")
    assert user.document.project.finite_elements.imperfections == Imperfections(plate=0.01)
    assert len(runs(user)) == 1 and set(statuses(tab)) == {"not run"}

    user.press(Qt.Key.Key_Z)
    user.wait()
    assert statuses(tab)[0] == "done"
    assert user.document.undo_label == "" and user.document.modified
    user.click(tab.run_card.run_button)
    user.wait()
    user.document.redo()
    assert user.document.project.finite_elements.imperfections.plate == 0.01
    assert len(runs(user)) == len(statuses(tab))


def test_the_selection_is_shared_with_the_collapse_tab(user, tab):
    layer = tab.canvas.layer
    corner = next(i for i in range(len(layer.elements)) if layer.elements.kind(i) == "hard corner")
    tab.canvas.zoom_to(layer.place(corner), 1.0)
    user.click_at(tab.canvas, layer.place(corner))
    assert "hard corner" in tab.about.text()
    assert tab.plot.chart is None and not tab.table.view.selectionModel().hasSelection()
    click_row(tab, 1)
    collapse = user.open_tab(user.go_to("Strength"), "Collapse")
    assert collapse.canvas.selected in tab.opinion.panels[1].elements


@pytest.mark.parametrize("ending", ["cancel", "open", "close"])
def test_stopping_ends_the_solvers_and_removes_their_folders(user, tab, tmp_path, ending):
    install(tab, tmp_path, seconds=60)
    user.click(tab.run_card.run_button)
    user.qtbot.waitUntil(lambda: bool(calls(tmp_path)), timeout=PATIENCE)
    assert "left" in tab.run_card.status.text()
    if ending == "cancel":
        user.document.commit(replace(user.document.project, torsion="S35"), "change the edition")
        user.qtbot.waitUntil(lambda: user.document.strength.fresh is not None, timeout=PATIENCE)
        assert tab.runner.is_running
        user.click(tab.run_card.cancel_button)
    elif ending == "open":
        user.window.files.open_example("tanker")
    else:
        user.window.close()

    def is_clean():
        return not any(Path(scratch).exists() for _, scratch, _ in calls(tmp_path))

    if ending != "close":
        user.qtbot.waitUntil(is_clean, timeout=PATIENCE)
    assert is_clean() and not tab.runner.is_running and runs(user) == ()
    for process, _, _ in calls(tmp_path):
        with pytest.raises(ProcessLookupError):
            os.kill(int(process), 0)
