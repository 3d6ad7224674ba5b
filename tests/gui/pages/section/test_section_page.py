"""The Section page's properties, icons, lettering and last change, and the demand on the collapse curves."""

from dataclasses import replace

from PySide6.QtCore import QSize, Qt
from pytest import approx

from gui.drawing.icons import ICON_SIZE
from gui.theme import DARK
from projects import Project
from projects.views.section.drawing import DIVERGING, ColourBar
from projects.views.strength.ultimate_checks import governing_ultimate
from tests.gui.driving import PLAIN, pixels_of
from tests.sections import plain_box

STEEL_DENSITY = 7.85  # t/m³


def open_box(user):
    user.document.open(Project(sections=(plain_box(breadth=10.0, depth=5.0, t=20),)))
    return user.go_to("Section")


def change(page, name):
    assert page.last_change.isVisible()
    return tuple(figure.text() for figure in page.last_change.figures[name])


def thicken(document, row, thickness):
    strakes = list(document.strakes)
    strakes[row] = replace(strakes[row], thickness=thickness)
    document.set_strakes(strakes, "change t")


def test_properties_stand_in_for_the_inspector_until_a_strake_is_selected(user):
    page = open_box(user)
    shown = user.read(page.inspector.properties)
    assert "0.6000" in shown and "2.500" in shown  # 30 m of 20 mm plate, about half the height
    assert not page.inspector.editor("thickness").isVisible()
    level = round(page.canvas.to_screen((0, 2.5)).y())
    image = page.canvas.grab().toImage()
    assert sum(image.pixelColor(x, y).value() < 170 for x in range(250, 350) for y in (level - 1, level)) > 40

    user.click_at(page.canvas, (2, 5))
    assert page.inspector.editor("thickness").isVisible() and not page.inspector.properties.isVisible()
    user.press(Qt.Key.Key_Escape, PLAIN, on=page.canvas)
    assert page.inspector.properties.isVisible()


def test_the_last_change_follows_edit_undo_and_redo_and_is_never_stale(user):
    page = open_box(user)
    assert not page.last_change.isVisible()
    first = user.document.strength.fresh.record.sagging.ultimate
    user.click_at(page.canvas, (2, 5))
    user.type(page.inspector.editor("thickness"), "26")
    user.wait()
    gain = user.document.strength.fresh.record.sagging.ultimate / first - 1
    assert change(page, "Weight") == (f"+{10 * 0.006 * STEEL_DENSITY:.3f} t/m", "+10.00 %")
    assert change(page, "Sagging")[1] == f"+{100 * gain:.2f} %"
    user.press(Qt.Key.Key_Z)
    assert change(page, "Weight") == ("−0.471 t/m", "−9.09 %")
    user.press(Qt.Key.Key_Y)
    assert change(page, "Weight")[1] == "+10.00 %"

    # The second edit comes before the first has a result, and is still compared with the first.
    thicken(user.document, 2, 0.030)
    assert change(page, "Weight") == ("…", "") and not page.canvas.axis_is_fresh
    thicken(user.document, 2, 0.031)
    user.wait()
    assert change(page, "Weight")[0] == "+0.0785 t/m"

    strength = user.go_to("Strength")
    user.open_tab(strength, "Variants")
    user.click(strength.duplicate)
    user.go_to("Section")
    assert user.document.section.name == "Variant 1"
    assert not page.last_change.isVisible()
    thicken(user.document, 2, 0.020)
    assert page.last_change.isVisible()
    assert not open_box(user).last_change.isVisible()


def test_a_drag_is_one_change(user, monkeypatch):
    monkeypatch.setattr("gui.pages.section.select_tool.COMMIT_SECONDS", 0)
    page = open_box(user)
    before = user.document.section.weight
    user.drag(page.canvas, (5, 5), (3, 3))
    user.wait()
    assert change(page, "Weight")[1] == f"−{100 * (1 - user.document.section.weight / before):.2f} %"


def test_a_small_window_has_icons_brief_labels_and_a_usable_table(user):
    user.window.resize(1280, 720)
    page = user.go_to("Section")
    view, lettering = page.table.view, page.canvas.lettering
    assert view.viewport().height() >= 6 * view.rowHeight(0)
    user.click_cell(page.table, 0, "name")
    user.qtbot.waitUntil(lambda: 0 in lettering.labels and "×" in lettering.labels[0].text)
    assert not any("×" in label.text for row, label in lettering.labels.items() if row)

    user.click(page.buttons["Arc"])
    assert page.tools["Arc"].isChecked()
    user.window.menus.themes["Dark"].trigger()
    for name, button in page.buttons.items():
        assert button.toolTip().startswith(name)
        assert button.toolTip().endswith(f"({button.defaultAction().shortcut().toString()})")
        assert QSize(2 * ICON_SIZE, 2 * ICON_SIZE) in button.icon().availableSizes()
    assert pixels_of(page.buttons["Select"], DARK.text) > 5


def test_the_curves_carry_the_present_demand_or_say_why_not(user):
    view = user.go_to("Strength").collapse
    document = user.document

    def lines():
        return {each.name: each.y[0] for each in view.curves.chart.series if "factored" in each.name}

    check = governing_ultimate(document.verdict.fresh.sections[0], "sagging")
    assert lines()["Sagging, factored demand"] == check.demand
    assert check.name in view.checks_note.text() and "✗" not in view.checks_note.text()
    assert isinstance(view.canvas.legend[1], ColourBar) and pixels_of(view.canvas, DIVERGING[0]) > 50

    document.set_value("criteria.gamma_m", 1.5, "change a factor")
    assert not lines() and "waiting" in view.checks_note.text()
    user.wait()
    peak = document.strength.fresh.record.sagging.ultimate
    assert lines()["Sagging, factored capacity"] == approx(peak / 1.5)
    assert lines()["Sagging, factored capacity"] < lines()["Sagging, factored demand"] < peak
    assert "✗ Sagging" in view.checks_note.text()

    document.set_value("criteria.sets", (), "choose checks")
    user.wait()
    assert not lines() and "no check of ultimate strength" in view.checks_note.text()
    open_box(user)
    user.go_to("Strength")
    assert not lines() and view.checks_note.text().startswith("No demand is drawn: ")
