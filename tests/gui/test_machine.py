"""The window on a small screen, a lost share, with decimal commas and without a console."""

import ctypes
import os
import sys
import threading
import tomllib
from dataclasses import replace
from pkgutil import resolve_name
from types import SimpleNamespace

import pytest
from PySide6.QtCore import QLocale, QRect, QSettings, Qt
from PySide6.QtGui import QScreen
from PySide6.QtWidgets import QApplication, QFileDialog

import gui.app
from engine import InputError
from gui import slow_disks
from gui.clipboard import copy_rows, pasted_grid
from gui.screen import FRAME
from gui.widgets.record_table import RecordTable
from gui.widgets.result_table import ResultTable
from gui.window import PAGES
from projects import Project, example_project, load_project, save_project
from projects.exchange.tables.pasting import paste_cells
from projects.exchange.tables.reader import read_table, table_rows
from projects.home import home_folder
from projects.inputs.fields import Context
from projects.inputs.strakes import STRAKES
from projects.units import NUMBER
from projects.views.blocks import Column, Table
from tests.sections import ROOT, box_girder

FREE = QRect(0, 0, 1280, 672)  # 1920 x 1080 at 150 %, less the task bar of Windows 11


@pytest.mark.parametrize("restored", [False, True])
def test_the_window_opens_within_a_small_screen(user, monkeypatch, restored):
    if restored:
        user.window.setGeometry(300, 200, 1900, 1000)
        QSettings().setValue("geometry", user.window.saveGeometry())
    monkeypatch.setattr(QScreen, "availableGeometry", lambda _: FREE)
    monkeypatch.setattr(gui.app, "example_project", Project)
    window = gui.app.open_window(None)
    place = window.frameGeometry()
    window.close()
    window.deleteLater()
    assert FREE.contains(place)


def test_no_page_needs_more_than_a_small_screen(user):
    room = FREE.marginsRemoved(FRAME).size()
    for page in PAGES:
        user.window.show_page(page)
        needed = user.window.minimumSizeHint()
        assert needed.boundedTo(room) == needed, page


def test_a_read_only_project_is_offered_save_as(user, tmp_path):
    save_project(Project(), tmp_path / "ship.h5")
    (tmp_path / "ship.h5").chmod(0o444)
    user.window.files.open_path(tmp_path / "ship.h5")
    user.document.set_value("ship.name", "Changed", "edit")
    user.will_answer("Save as…")
    user.will_pick(tmp_path / "mine.h5")
    user.press(Qt.Key.Key_S)
    assert load_project(tmp_path / "ship.h5") == Project() and not user.document.modified
    assert load_project(tmp_path / "mine.h5").ship.name == "Changed"


def test_the_windows_thread_never_waits_for_a_lost_share(user, tmp_path, monkeypatch):
    share, restored, asked_by, stat = tmp_path / "share", threading.Event(), [], os.stat
    share.mkdir()
    user.document.open(Project())
    user.will_pick(share / "ship.h5")
    user.press(Qt.Key.Key_S)

    def stat_on_lost_share(path, **options):
        if str(path).startswith(str(share)):
            asked_by.append(threading.current_thread())
            if asked_by[-1] is not threading.main_thread():
                restored.wait(60)
        return stat(path, **options)

    monkeypatch.setattr(os, "stat", stat_on_lost_share)
    monkeypatch.setattr(slow_disks, "PATIENCE", 0.01)
    try:
        user.window.disk_watch.timer.setInterval(1)
        user.qtbot.waitUntil(lambda: bool(asked_by))
        user.document.set_value("ship.name", "Still working", "edit")
        user.window.menus.recent.aboutToShow.emit()
        user.qtbot.wait(30)
        assert len(asked_by) == 1

        started_in = []
        monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *given: (started_in.append(given[2]), ""))
        user.press(Qt.Key.Key_O)
        user.document.open(Project(), share / "ship.h5", modified=True)  # as a recovery does
        assert started_in == [""] and threading.main_thread() not in asked_by
    finally:
        user.window.disk_watch.timer.stop()
        restored.set()


@pytest.fixture
def german(application):
    usual = QLocale()
    QLocale.setDefault(QLocale("de_DE"))
    yield
    QLocale.setDefault(usual)


def test_copied_numbers_have_the_systems_decimal_comma(german, qtbot):
    table = ResultTable()
    qtbot.addWidget(table)
    table.show_table(Table("", (Column("Place"), Column("Value", NUMBER)), [("Fr. 1.5", -1.234)]))
    table.copy()
    assert QApplication.clipboard().text() == "Place\tValue\nFr. 1.5\t-1,234\n"


def test_cells_with_decimal_commas_paste_back_right(user, german):
    table = user.go_to("Section").findChild(RecordTable)
    user.type_in_cell(table, 0, "thickness", "12.125")
    user.click_cell(table, 0, "thickness")
    user.press(Qt.Key.Key_C, on=table.view)
    assert QApplication.clipboard().text() == "12,125\n"
    user.click_cell(table, 1, "thickness")
    user.press(Qt.Key.Key_V, on=table.view)
    assert user.document.strakes[1].thickness == user.document.strakes[0].thickness


@pytest.mark.parametrize("system", ["SI", "US"])
def test_whole_tables_come_back_as_with_points(german, system):
    places = STRAKES.field("positions")
    listed = STRAKES.change(
        replace(box_girder().strakes[0], name="1.234"),
        {"count": 0, places.key: places.parse("400.125; 812.375", Context())},
    )
    strakes = (listed, *example_project().sections[0].strakes)
    copy_rows(table_rows(strakes, STRAKES, system, ","))
    with_commas = read_table([pasted_grid()], STRAKES).records
    QLocale.setDefault(QLocale.c())
    copy_rows(table_rows(strakes, STRAKES, system))
    assert with_commas == read_table([pasted_grid()], STRAKES).records
    assert with_commas[0].name == "1.234"


def test_a_point_that_may_group_thousands_is_not_guessed(german):
    def pasted_span(text):
        QApplication.clipboard().setText(text)
        column = STRAKES.fields.index(STRAKES.field("span"))
        pasted = paste_cells(box_girder().strakes, STRAKES, pasted_grid("\t"), [0], column, Context(), None)
        return STRAKES.field("span").show(STRAKES.field("span").get(pasted[0]), Context())

    assert pasted_span("2.400\n2.400,5") == "2400" and pasted_span("2400.5") == "2400.5"
    with pytest.raises(InputError, match="could mean 2400"):
        pasted_span("2.400")


@pytest.mark.parametrize("failure", [None, "in the window", "in the installation"])
def test_the_launcher_needs_no_console_and_shows_why_it_failed(application, tmp_path, monkeypatch, failure):
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    launch, boxes = resolve_name(settings["project"]["gui-scripts"]["midship-window"]), []

    def run(path):
        sys.stderr.write("A library's remark")
        if failure:
            raise OSError(f"No good: {path}")
        return 0

    user32 = SimpleNamespace(MessageBoxW=lambda _, text, *rest: boxes.append(text))
    monkeypatch.setenv("MIDSHIP_HOME", str(tmp_path))
    with monkeypatch.context() as patch:
        patch.setattr(gui.app, "run", run)
        patch.setattr(ctypes, "windll", SimpleNamespace(user32=user32), raising=False)
        for name, value in (("platform", "win32"), ("stdout", None), ("stderr", None)):
            patch.setattr(sys, name, value)
        if failure == "in the installation":
            patch.setitem(sys.modules, "gui.app", None)
            patch.setitem(sys.modules, "projects.home", None)
        status = launch(["ship.h5"])
    assert status == len(boxes) == (1 if failure else 0)
    if failure == "in the window":
        assert "No good: ship.h5" in boxes[0] and "No good" in (home_folder() / "errors.log").read_text()
    elif failure:
        assert "ModuleNotFoundError" in boxes[0]
