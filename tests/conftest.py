import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from gui.display import qt_problem

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
settings.register_profile(
    "quick",
    max_examples=40,
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("quick")

QT_PROBLEM = qt_problem()
pytest_plugins = [] if QT_PROBLEM else ["pytestqt.plugin"]
collect_ignore = ["gui"] if QT_PROBLEM else []

# All their tests are marked slow. Elsewhere, a test of more than about two seconds carries the mark itself.
SLOW_PLACES = (
    "gui",
    "engine/studies",
    "projects/commands",
    "projects/exchange/dxf",
    "projects/exchange/ocx",
    "projects/report",
    "projects/solver",
    "projects/store/test_never_losing_work.py",
)


def pytest_itemcollected(item):
    if any(item.path.is_relative_to(Path(__file__).parent / place) for place in SLOW_PLACES):
        item.add_marker(pytest.mark.slow)


def pytest_collection_modifyitems(items):
    """The window's tests are the longest, so they start first and the rest fill in beside them."""
    items.sort(key=lambda item: not item.path.is_relative_to(Path(__file__).parent / "gui"))


def pytest_terminal_summary(terminalreporter):
    if QT_PROBLEM:
        terminalreporter.write_line(f"The window's tests were left out. {QT_PROBLEM}", yellow=True)
