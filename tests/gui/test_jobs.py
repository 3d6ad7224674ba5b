import subprocess
import sys
import threading
import time

from PySide6.QtCore import QEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from engine.interim import SWEEP, Point, show_for
from gui.jobs import CANCELLED, JobRunner, Watch
from gui.progress_bar import FIRST_START, ProgressBar
from gui.widgets.plot import Plot
from gui.widgets.result_panel import ResultPanel
from projects.tasks.task import Task
from projects.views.blocks import Note
from tests.sections import ROOT


def churn(progress):
    """Makes cyclic garbage until cancelled."""
    while True:
        cycle = [[] for _ in range(200)]
        cycle.append(cycle)
        progress(0.5)
        time.sleep(0.001)


def test_a_change_from_the_background_leaves_half_an_entry_alone(user):
    entry = user.open_tab(user.go_to("Strength"), "Combined bending").form.editors["angle"]
    entry.setFocus()
    entry.selectAll()
    QTest.keyClicks(entry, "12")
    user.document.set_value("finite_elements.fineness", 6, "change the mesh")
    QTest.keyClicks(entry, "5\r")
    assert user.document.project.angle == 125


def test_a_long_study_names_itself_and_draws_what_it_has_found(user):
    release = threading.Event()

    def study(number, progress):
        show_for(progress)(Point(SWEEP, "", number, 3.5))
        release.wait(30)
        return "done"

    inputs = [1.0]
    panel = ResultPanel(user.document, lambda: Task(study, tuple(inputs), "Sweep"), lambda text: [Note(text)])
    user.wait()
    user.qtbot.addWidget(panel)
    panel.show()

    def drawn():
        return [list(block.series[0].x) for block in panel.view.blocks]

    user.qtbot.waitUntil(lambda: drawn() == [[1.0]], timeout=20_000)
    assert "not final" in panel.status.text()
    assert user.window.progress.isVisible() and user.window.progress.title.text() == "Sweep"
    inputs[0] = 2.0
    panel.refresh()
    assert drawn() == []
    user.qtbot.waitUntil(lambda: drawn() == [[2.0]], timeout=20_000)
    release.set()
    assert user.read(panel).strip() == "done"


def test_a_first_start_says_why_it_waits_until_the_first_result(application, qtbot, monkeypatch):
    monkeypatch.setattr("gui.progress_bar.has_kernels", lambda: False)
    runner, compiled = JobRunner(), threading.Event()
    bar = ProgressBar(runner)
    qtbot.addWidget(bar)
    try:
        Watch(runner, quick=True).follow(Task(lambda _: compiled.wait(30), (), "Ultimate strength"))
        Watch(runner).follow(Task(churn, (), "Study"))
        qtbot.waitUntil(lambda: bar.isVisible() and bar.title.text() == FIRST_START, timeout=20_000)
        compiled.set()
        qtbot.waitUntil(lambda: bar.title.text() == "Study", timeout=20_000)
    finally:
        runner.shut_down()


def test_a_late_result_never_lands_on_newer_inputs(user):
    started, release, seen = threading.Event(), threading.Event(), []

    def deaf_to_cancel(value, progress):
        started.set()
        release.wait(30)
        return value

    watch = Watch(user.document.runner, quick=True)
    watch.changed.connect(lambda: seen.append(watch.result))
    watch.follow(Task(deaf_to_cancel, ("old",)))
    user.qtbot.waitUntil(started.is_set, timeout=240_000)
    watch.follow(Task(deaf_to_cancel, ("new",)))
    release.set()
    user.wait()
    assert watch.fresh == "new" and "old" not in seen


def test_a_stale_figure_is_greyed(user):
    user.wait()
    figure = user.window.strip.tiles["hogging"].figure
    user.document.set_value("sections.0.strakes.0.thickness", 0.03, "edit")
    assert not figure.isEnabled()
    user.wait()
    assert figure.isEnabled()


def test_views_open_and_close_during_a_long_job_which_can_be_cancelled(user):
    watch = Watch(user.document.runner)
    watch.follow(Task(churn, ()))
    user.qtbot.waitUntil(user.window.progress.cancel_button.isVisible)
    for _ in range(100):
        plot = Plot()
        plot.show()
        QApplication.processEvents()
        plot.close()
        plot.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    user.click(user.window.progress.cancel_button)
    assert (watch.error, watch.result) == (CANCELLED, None)


CHILD = """
import sys, time
from PySide6.QtCore import QSettings, QTimer
from PySide6.QtWidgets import QApplication
from gui.app import open_window, prepare
from gui.jobs import Watch
from projects import example_project
from projects.tasks.task import Task
from tests.gui.test_jobs import churn

QSettings.setDefaultFormat(QSettings.Format.IniFormat)
QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, sys.argv[1])
app = QApplication([])
prepare(app)
window = open_window(None)
watch = Watch(window.document.runner, quick=True)
for turn in range(50):
    watch.follow(Task(churn, ()))
    app.processEvents()
    time.sleep(0.005)
    window.document.runner.cancel_all()
    window.document.open(example_project(("bulk", "frigate")[turn % 2]))
    assert watch.result is None
watch.follow(Task(churn, ()))
QTimer.singleShot(50, window.close)
sys.exit(app.exec())
"""


def test_starting_cancelling_and_closing_mid_run_exits_cleanly(tmp_path, monkeypatch):
    monkeypatch.setenv("MIDSHIP_HOME", str(tmp_path))
    child = subprocess.run(
        [sys.executable, "-c", CHILD, str(tmp_path)], cwd=ROOT, capture_output=True, text=True, timeout=300
    )
    assert child.returncode == 0 and "Traceback" not in child.stderr, child.stderr
