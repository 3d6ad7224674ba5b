"""Naming spaces in the drawing."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu

from engine.section.compartments import compartments_of
from gui.pages.section.space_tool import SpaceTool, space_at
from tests.gui.driving import LEFT, PLAIN
from tests.sections import plain_box, plate, with_strake

BULKHEAD = plate(1, 0, 1, 4)


def open_box(user, *strakes):
    page = user.go_to("Section")
    user.document.set_strakes(strakes or [*plain_box().strakes, BULKHEAD], "draw")
    user.wait()
    return page


def pick(user, text):
    menu = user.dialog(QMenu)
    choice = next(each for each in menu.actions() if each.text() == text)
    QTest.mouseClick(menu, LEFT, pos=menu.actionGeometry(choice).center())
    user.wait()


def names(user):
    return [space.kind for space in compartments_of(user.document.section)]


def colour_at(canvas, point):
    return QColor(canvas.grab().toImage().pixel(canvas.to_screen(point).toPoint()))


def test_clicking_names_a_space_fills_it_and_can_be_undone(user):
    page = open_box(user)
    user.press(Qt.Key.Key_P, PLAIN, on=page.canvas)
    user.click_at(page.canvas, (-2, 2))
    pick(user, "Ballast")
    user.click_at(page.canvas, (3, 2))
    pick(user, "Cargo oil")
    assert names(user) == ["ballast", "cargo oil"]
    assert not any(strake.lacks_corrosion for strake in user.document.strakes)
    ballast, oil = (colour_at(page.canvas, point) for point in [(-2.3, 1.3), (2.3, 1.3)])
    assert ballast.blue() > ballast.red() + 15 and oil.red() > oil.blue() + 15
    user.qtbot.waitUntil(
        lambda: [each.text for each in page.canvas.lettering.space_names] == ["ballast", "cargo oil"]
    )

    user.document.select([len(user.document.strakes) - 1])
    assert page.inspector.editor("right_space").currentText() == "cargo oil"
    assert "In force" in page.inspector.in_force.text()
    user.press(Qt.Key.Key_Z)
    assert names(user) == ["ballast", ""]
    assert len(user.document.strakes) == 5
    user.click_at(page.canvas, (4.3, 2))
    assert "No plating closes" in page.hint.text()


def test_the_keyboard_reaches_every_space(user):
    page = open_box(user)
    user.press(Qt.Key.Key_P, PLAIN, on=page.canvas)
    for key in (Qt.Key.Key_Right, Qt.Key.Key_Right, Qt.Key.Key_Return):
        QTest.keyClick(page.canvas, key)
    menu = user.dialog(QMenu)
    QTest.keyClick(menu, Qt.Key.Key_Down)
    QTest.keyClick(menu, Qt.Key.Key_Return)
    assert space_at(user.document, (3, 2)).kind == "cargo oil"


def test_two_names_in_one_space_are_a_problem_that_the_menu_mends(user):
    muddled = with_strake(with_strake(plain_box(), 0, left_space="fuel"), 2, left_space="void")
    page = open_box(user, *muddled.strakes)
    problems = user.open_tab(page.side, page.side.tabText(1))
    problems.list.setCurrentRow([each.kind for each in problems.problems].index("names"))
    user.click(problems.fix_button)
    pick(user, "Fuel")
    assert names(user) == ["fuel"]
    assert "names" not in [each.kind for each in problems.problems]


def test_a_missing_input_is_revealed(user):
    page = open_box(user)
    page.reveal("corrosion", (1, 2))
    assert user.document.selection == (1, 2)
    assert isinstance(page.canvas.tool, SpaceTool)
    assert not page.inspector.editor("corrosion").visibleRegion().isEmpty()
    page.reveal("material", (3,))
    assert QApplication.focusWidget() is page.inspector.editor("material")
    page.reveal("strakes", ())
    assert QApplication.focusWidget() is page.table.view
