import os
import random
import subprocess
import sys
import threading

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QComboBox,
    QDialog,
    QLineEdit,
    QListWidget,
    QMenu,
    QSlider,
    QTabBar,
    QTableView,
    QToolButton,
    QWidget,
)

from engine.errors import require
from engine.section.geometry.topology import topology_of
from gui.document import SPARE_ARRANGEMENTS
from gui.drawing.canvas import SectionCanvas
from gui.help import PAGES as HELP_PAGES
from gui.help import HelpWindow
from gui.jobs import Watch
from gui.new_project import NewProjectDialog
from gui.window import PAGES
from projects import Project, ReportSettings, example_project, load_project, save_project
from projects.examples import example_titles
from projects.home import home_folder
from projects.tasks.task import Task
from tests.gui.driving import LEFT, PLAIN
from tests.projects.report.test_report import box_project, pdf_text
from tests.sections import ROOT, plain_box


def test_the_report_is_previewed_and_exported(user, tmp_path):
    user.document.open(box_project())
    page = user.go_to("Report")
    pages = page.pages.count()
    QTest.mouseClick(page.boxes["reliability"], LEFT, pos=QPoint(8, 8))
    user.type(page.form.editors["author"], "Drawing office")
    user.wait()
    assert 3 < page.pages.count() < pages
    user.will_pick(tmp_path / "box.pdf")
    for _ in range(2):
        user.click(page.buttons["PDF"])
        user.wait()
        assert "Drawingoffice" in pdf_text(tmp_path / "box.pdf")
        (tmp_path / "box.pdf").unlink()


def test_the_short_form_is_chosen_on_the_page_and_can_be_undone(user):
    user.document.open(box_project(report=ReportSettings(chapters=("checks",))))
    page = user.go_to("Report")
    pages = page.pages.count()
    QTest.mouseClick(page.short, LEFT, pos=QPoint(8, 8))
    user.wait()
    assert user.document.project.report.short and 0 < page.pages.count() < pages
    assert page.pages.visualItemRect(page.pages.item(0)).right() < page.pages.viewport().width()
    user.press(Qt.Key.Key_Z)
    assert not page.short.isChecked() and not user.document.project.report.short


KILLED = """
import os
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
from gui.window import MainWindow
from projects import ReportSettings, example_project

app = QApplication([])
window = MainWindow(example_project("bulk"))
window.recovery.timer.setInterval(20)
window.document.set_value("ship.name", "Unsaved", "edit")
watcher = QTimer(interval=20, timeout=lambda: window.recovery.file.exists() and os._exit(9))
watcher.start()
app.exec()
"""


def test_unsaved_work_is_recovered_after_a_kill_and_forgotten_after_a_clean_close(user):
    assert subprocess.run([sys.executable, "-c", KILLED], cwd=ROOT, timeout=300).returncode == 9
    user.will_answer("Recover")
    user.window.recovery.offer()
    assert (
        user.document.project.ship.name == "Unsaved"
        and user.document.strakes == example_project("bulk").sections[0].strakes
    )
    assert user.document.modified and list(home_folder().glob("recovery/*.h5")) == [user.window.recovery.file]
    user.window.recovery.offer()  # a living window's file is not offered
    user.will_answer("Discard")
    user.window.close()
    assert not list(home_folder().glob("recovery/*"))


def test_a_file_changed_on_disk_is_not_overwritten_unasked(user, tmp_path):
    user.will_pick(tmp_path / "ship.h5")
    user.press(Qt.Key.Key_S)
    save_project(example_project("bulk"), tmp_path / "ship.h5")
    user.qtbot.waitUntil(user.window.disk_warning.isVisible)
    user.will_answer("Cancel")
    user.press(Qt.Key.Key_S)
    assert load_project(tmp_path / "ship.h5") == example_project("bulk")
    user.click(user.window.reload)
    assert user.document.project == example_project("bulk") and not user.window.disk_warning.isVisible()


@pytest.mark.parametrize("other_window_saves", [True, False])
def test_recovered_work_overwrites_no_other_windows_unasked(user, tmp_path, other_window_saves):
    path, recovery = tmp_path / "ship.h5", user.window.recovery
    save_project(Project(), path)
    user.window.files.open_path(path)
    if other_window_saves:
        save_project(Project(angle=10.0), path)
        os.utime(path, (1, 1))  # long before the autosave
    user.document.set_value("ship.name", "Mine", "edit")
    recovery.autosave()
    recovery._writer.submit(int).result()
    for suffix in (".h5", ".origin"):  # as a killed window leaves them
        recovery.file.with_suffix(suffix).rename(recovery.file.with_name(f"killed{suffix}"))
    user.will_answer("Recover")
    recovery.offer()
    if other_window_saves:
        user.will_answer("Cancel")
    user.window.files.save()
    assert (load_project(path).ship.name == "Mine") != other_window_saves


@pytest.mark.parametrize("ending", ["written", "failed", "abandoned"])
def test_closing_asks_about_an_export_which_outlives_its_project(user, tmp_path, monkeypatch, ending):
    may_end, path = threading.Event(), tmp_path / "report.pdf"

    def write(project, path, results, progress):
        while not may_end.wait(0.01):
            progress(0.0)
        require(ending == "written", "The disk is full.")
        return path.write_text(project.ship.name)

    monkeypatch.setattr("gui.pages.report.write_report", write)
    monkeypatch.setattr("gui.pages.report.preview_pages", lambda *_: [])
    page = user.window.show_page("Report")
    user.will_pick(path)
    user.click(page.buttons["PDF"])
    user.document.open(Project())
    user.will_answer("Cancel")
    assert not user.window.close() and page.export.waiting
    user.will_answer("Close without it" if ending == "abandoned" else "Finish it, then close")
    assert user.window.close() == (ending == "abandoned")
    may_end.set()
    user.wait()
    if ending == "failed":
        assert user.read_message() == "The disk is full." and user.window.isVisible()
    else:
        user.qtbot.waitUntil(user.window.isHidden)
    assert path.exists() == (ending == "written")


@pytest.mark.parametrize("where", ["worker", "window"])
def test_an_unexpected_error_is_shown_and_logged_and_saving_still_works(user, tmp_path, monkeypatch, where):
    monkeypatch.setattr(sys, "excepthook", user.window.errors.hook)
    if where == "worker":
        Watch(user.document.runner).follow(Task(lambda progress: 1 / 0, ()))
    else:
        user.window.menus.add(user.window.menus.edit, "Fail", lambda: 1 / 0).trigger()
    user.wait()
    assert (
        "you can still save" in user.read_message()
        and "ZeroDivisionError" in (home_folder() / "errors.log").read_text()
    )
    user.will_pick(tmp_path / "ship.h5")
    user.press(Qt.Key.Key_S)
    assert load_project(tmp_path / "ship.h5") == user.document.project


def test_help_opens_every_page_of_the_manual(user):
    user.press(Qt.Key.Key_F1, PLAIN)
    manual = user.dialog(HelpWindow)
    for row, title in enumerate(HELP_PAGES):
        manual.pages.setCurrentRow(row)
        assert manual.browser.toPlainText().startswith(title)


TEXTS = [
    "",
    "0",
    "1",
    "-1",
    "2",
    "0,5",
    "0.3",
    "12",
    "800",
    "1e9",
    "1e-9",
    "3 ft",
    "x",
    "=1",
    "<b>",
    "AH36",
    "FB 100x10",
    "R",
    "S",
    "Deck",
    "1; 2",
    "S = 1",
]
KEYS = [Qt.Key(ord(letter)) for letter in "VLASOJMXF"] + [Qt.Key.Key_Delete, Qt.Key.Key_Escape]
WIDGETS = (QAbstractButton, QComboBox, QLineEdit, QTableView, QTabBar, SectionCanvas, QSlider, QListWidget)


def act_on(widget, user, rng):
    spot = QPoint(rng.randrange(max(widget.width(), 1)), rng.randrange(max(widget.height(), 1)))
    if isinstance(widget, QToolButton) and widget.menu():
        rng.choice(widget.menu().actions()).trigger()
    elif isinstance(widget, QAbstractButton):
        widget.click()
    elif isinstance(widget, QComboBox | QSlider):
        QTest.keyClick(widget, rng.choice([Qt.Key.Key_Down, Qt.Key.Key_Down, Qt.Key.Key_Up]))
    elif isinstance(widget, QLineEdit):
        user.type(widget, rng.choice(TEXTS))
    elif isinstance(widget, QTabBar):
        widget.setCurrentIndex(rng.randrange(widget.count()))
    elif isinstance(widget, SectionCanvas):
        QTest.keyClick(widget, rng.choice(KEYS))
        QTest.mousePress(widget, LEFT, pos=spot)
        QTest.mouseMove(
            widget, spot := spot + QPoint(rng.randint(-40, 40), rng.randint(-40, 40)) * rng.randrange(2)
        )
        QTest.mouseRelease(widget, LEFT, pos=spot)
    else:
        QTest.mouseClick(widget.viewport(), LEFT, pos=QPoint(spot.x(), spot.y() % 90))
        if isinstance(widget, QTableView) and widget.currentIndex().isValid():
            QTest.keyClick(widget, Qt.Key.Key_F2)
            if isinstance(editor := widget.indexWidget(widget.currentIndex()), QLineEdit):
                user.type(editor, rng.choice(TEXTS))
            elif editor:
                QTest.keyClick(editor, Qt.Key.Key_Down)
                QTest.keyClick(editor, Qt.Key.Key_Escape)


def visible_in(parent):
    """Far quicker than findChildren, which goes through every hidden page."""
    for child in parent.children():
        if isinstance(child, QWidget) and child.isVisible():
            yield child
            yield from visible_in(child)


def test_2000_random_actions_raise_nothing(user, tmp_path):
    rng, window, document, crashes = (
        random.Random(int(os.environ.get("MIDSHIP_SEED", "1"))),
        user.window,
        user.document,
        [],
    )
    document.runner.crashed.connect(crashes.append)
    user.will_pick("")
    QApplication.clipboard().clear()
    acted_on = set()
    for step in range(2000):
        roll = rng.random()
        if step % 250 == 0:
            save_project(
                document.project, tmp_path / "ship.h5", document.runner.results.for_saving(document.project)
            )
            assert load_project(tmp_path / "ship.h5") == document.project
            document.open(example_project(rng.choice(list(example_titles()))))
        elif step % 250 == 200:
            document.saved = document.project
            window.files.new()
        elif roll < 0.06:
            window.show_page(rng.choice(list(PAGES)))
        elif roll < 0.14:
            rng.choice(
                [
                    document.undo,
                    document.undo,
                    document.redo,
                    *(each.trigger for each in window.menus.units.values()),
                ]
            )()
        else:
            top = QApplication.activeModalWidget() or window.centralWidget()
            usable = [each for each in visible_in(top) if each.isEnabled() and each is not window.page_list]
            kinds = [[each for each in usable if isinstance(each, kind)] for kind in WIDGETS]
            acted_on.add(
                window.page_list.currentItem().text() if top is window.centralWidget() else type(top)
            )
            act_on(rng.choice(rng.choice([kind for kind in kinds if kind])), user, rng)
        # Now and then let results arrive, so that they are drawn for whatever the inputs have become.
        user.qtbot.wait(400 if step % 40 == 0 else 1)
        closing = (QMenu, QDialog) if rng.random() < 0.2 else QMenu
        for popup in QApplication.topLevelWidgets():
            if isinstance(popup, closing) and popup.isVisible():
                popup.close()
    assert crashes == []
    assert {*PAGES, NewProjectDialog} <= acted_on


def test_the_undo_history_holds_no_old_geometrys_results(user):
    user.document.open(Project(sections=(plain_box(),)))
    user.wait()
    arrangement = user.document.section.arrangement
    first = topology_of(arrangement)
    for breadth in range(11, 12 + SPARE_ARRANGEMENTS):
        user.document.set_strakes(plain_box(breadth).strakes, "widen")
    user.wait()
    assert topology_of(arrangement) is not first
