"""The coloured section, its list of checks and the formula, driven by mouse and keys."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from pytest import approx

from projects import example_project
from projects.views.blocks.text import as_text
from projects.views.checks.utilisation import BAND_COLOURS
from tests.gui.driving import LEFT, PLAIN, pixels_of


def thinned(strakes, share):
    return [replace(strake, thickness=share * strake.thickness) for strake in strakes]


def open_explorer(user):
    user.document.open(example_project("container"))
    return user.go_to("Checks").explorer


def test_a_row_marks_its_place_and_shows_its_one_formula(user):
    explorer = open_explorer(user)
    assert explorer.row.check is user.document.verdict.result.governing
    user.choose(explorer.kinds, "Bending stress")
    assert len({row.check.place.strake for row in explorer.rows}) == len(user.document.strakes)
    view = explorer.table.view
    QTest.mouseClick(view.viewport(), LEFT, pos=view.visualRect(view.model().index(3, 1)).center())
    check = explorer.rows[3].check
    assert explorer.canvas.ringed == (check.place.y, check.place.z)
    assert explorer.canvas.marked
    assert len(explorer.formula.blocks) == 1
    assert check.location in as_text(explorer.formula.blocks)


def test_a_longitudinal_lists_its_checks_and_stays_picked_through_an_edit(user):
    explorer = open_explorer(user)
    canvas = explorer.canvas
    member = canvas.utilisation.layout.count - 1
    canvas.zoom_to(canvas.utilisation.place(member), 8)
    user.click_at(canvas, canvas.utilisation.place(member))
    assert explorer.table.title.text().endswith(", longitudinal")
    before = explorer.row.check.utilisation
    assert before == approx(canvas.utilisation.utilisation[member])

    user.document.set_strakes(thinned(user.document.strakes, 0.9), "thin")
    assert explorer.graphicsEffect() is not None
    user.wait()
    assert explorer.graphicsEffect() is None
    assert explorer.table.title.text().endswith(", longitudinal")
    assert explorer.rows[0].check.utilisation > before

    picked = canvas.member
    user.press(Qt.Key.Key_Left, PLAIN, on=canvas)
    assert canvas.member == picked - 1
    user.press(Qt.Key.Key_Escape, PLAIN, on=canvas)
    assert len(explorer.rows) == len(user.document.verdict.result.sections[0].checks)


def test_another_section_never_shows_the_checks_of_the_last(user):
    explorer = open_explorer(user)
    section = user.document.section
    user.document.add_section(replace(section, name="Small", strakes=section.strakes[:3]), "add")
    assert explorer.rows == []
    user.wait()
    assert explorer.result.section == "Small"
    user.press(Qt.Key.Key_Z)
    user.wait()
    assert explorer.result.section == section.name


def test_the_editor_colours_by_utilisation_and_drops_stale_colours(user):
    user.document.open(example_project("container"))
    page = user.go_to("Section")
    user.choose(page.colour_by, "Utilisation")
    canvas = page.canvas
    red_of_the_bar = pixels_of(canvas, BAND_COLOURS[-1])
    assert canvas.utilisation is not None

    user.document.set_strakes(thinned(user.document.strakes, 0.4), "thin")
    assert canvas.utilisation is None
    assert "waiting" in canvas.colour_bar
    user.wait()
    assert pixels_of(canvas, BAND_COLOURS[-1]) > 2 * red_of_the_bar
    user.choose(page.colour_by, "Thickness")
    assert (canvas.utilisation, canvas.colour_bar) == (None, "")


def test_the_coverage_shows_what_a_switched_off_check_leaves_open(user):
    open_explorer(user)
    page = user.window.show_page("Checks")
    page.setCurrentWidget(page.coverage)
    assert "Plate buckling" in user.read(page.coverage) and "⚠" not in user.read(page.coverage)
    user.document.set_value("criteria.sets", ("stress",), "choose checks")
    assert "⚠" in user.read(page.coverage)
    assert page.tabText(page.currentIndex()) == "Coverage ⚠"
