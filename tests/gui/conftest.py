import gc

import pytest
from PySide6.QtCore import QEvent, QSettings

from gui.app import prepare
from gui.theme import apply_theme
from gui.window import MainWindow
from projects import example_project
from tests.gui.driving import User


@pytest.fixture(scope="session")
def application(qapp):
    prepare(qapp)
    gc.enable()
    return qapp


@pytest.fixture
def user(application, qtbot, tmp_path, monkeypatch):
    """A user at a fresh window, with settings of their own."""
    monkeypatch.setenv("MIDSHIP_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("MIDSHIP_CCX", str(tmp_path / "ccx"))  # so that no click starts the real solver
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(tmp_path / "settings"))
    gc.disable()
    apply_theme("Light")
    window = MainWindow(example_project())
    window.resize(1366, 740)
    with qtbot.waitActive(window):
        window.show()
    yield User(window, qtbot, monkeypatch)
    window.document.saved = window.document.project
    window.close()
    window.deleteLater()
    application.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.enable()
