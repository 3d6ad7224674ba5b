"""Everything on every page can be reached with the Tab key, and nothing traps it."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QApplication,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QSlider,
    QTabBar,
    QTabWidget,
)

from gui.window import PAGES

CONTROLS = (QAbstractButton, QAbstractItemView, QComboBox, QLineEdit, QSlider, QTabBar)


def is_part_of_another(widget):
    return isinstance(widget, QHeaderView) or isinstance(widget.parent(), CONTROLS)


def controls_on(page):
    found = [widget for kind in CONTROLS for widget in page.findChildren(kind)]
    return {each for each in found if each.isVisible() and each.isEnabled() and not is_part_of_another(each)}


def round_of_tabs(window):
    """The widgets that take the focus, from the list of pages until it is back there."""
    window.page_list.setFocus()
    reached = []
    for _ in range(400):
        QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Tab)
        if QApplication.focusWidget() is window.page_list:
            return set(reached)
        reached.append(QApplication.focusWidget())
    pytest.fail(f"The focus is trapped in {reached[-1]}.")


def each_view(widget, seen):
    """Shows every tab in turn, and the tabs within it."""
    inner = [widget] if isinstance(widget, QTabWidget) else widget.findChildren(QTabWidget)
    yield "first view"
    for tabs in inner:
        if tabs.isVisible() and tabs not in seen:
            seen.add(tabs)
            for index in range(tabs.count()):
                tabs.setCurrentIndex(index)
                yield from (f"{tabs.tabText(index)}, {view}" for view in each_view(tabs.widget(index), seen))


@pytest.mark.parametrize("name", PAGES)
def test_the_tab_key_reaches_every_control(user, name):
    page = user.window.show_page(name)
    for view in each_view(page, set()):
        user.document.runner.cancel_all()
        QApplication.processEvents()
        missed = controls_on(page) - round_of_tabs(user.window)
        assert not [(each, getattr(each, "text", str)()) for each in missed], view
