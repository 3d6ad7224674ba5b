"""The main job: open a section, change it, watch it collapse, save it and open it again."""

import threading
from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from pytest import approx

from gui.file_actions import recent_files
from gui.pages.strength.overrides import OwnCurveDialog
from gui.theme import data_colour
from projects import example_project, load_project
from projects.store.project_file import load_with_results
from projects.tasks import strength
from projects.views.blocks import SERIES_COLOURS
from tests.gui.driving import pixels_of
from tests.sections import BOX_GIRDER, box_girder, moments, with_strake


@pytest.fixture
def box(user):
    user.will_pick(BOX_GIRDER)
    user.press(Qt.Key.Key_O)
    user.wait()
    return user


def sagging(user):
    user.wait()
    return user.document.strength.fresh.record.sagging.ultimate


def test_from_a_table_to_curves_to_a_file_and_back(box, tmp_path):
    page = box.go_to("Section")
    assert box.window.strip.tiles["sagging"].figure.text() == "202.8 MNm"
    box.click_at(page.canvas, (0.4, 6.4))
    assert page.table.selected_rows() == [2]
    box.type(page.inspector.editor("thickness"), "18")
    expected = moments(with_strake(box_girder(), 2, thickness=0.018))[1]
    assert sagging(box) == approx(expected)

    view = box.go_to("Strength").collapse
    assert max(view.curves.chart.series[2].y) == approx(expected)
    box.click_at(view.canvas, (-1.6, 0.2))
    assert view.element_plot.chart.title.startswith("Bottom: stiffener at y -1.60")
    assert {"Beam-column", "Torsional", "Web", "Governing"} <= {
        series.name.split(":")[0] for series in view.element_plot.chart.series
    }

    box.will_pick(tmp_path / "box")
    box.press(Qt.Key.Key_S)
    box.start_empty_project()
    assert box.document.strakes == ()
    box.window.files.open_path(Path(recent_files()[0]))
    assert sagging(box) == approx(expected)
    assert any(getattr(r, "sagging", None) for r in load_with_results(tmp_path / "box.h5")[1].values())


@pytest.mark.parametrize("theme", ["Light", "Dark"])
def test_the_curves_are_really_drawn(box, theme):
    view = box.go_to("Strength").collapse
    box.window.menus.themes[theme].trigger()
    box.wait()
    for colour in SERIES_COLOURS[:2]:
        assert pixels_of(view.curves.view, data_colour(colour)) > 200


def test_the_cursor_moves_the_axis_and_the_colours(box):
    view = box.go_to("Strength").collapse
    at_peak = view.canvas.axis[0][1], view.canvas.element_colouring.colours
    QTest.keyClick(view.slider, Qt.Key.Key_Home)
    assert view.canvas.axis[0][1] == approx(2.845, abs=1e-3) != at_peak[0]
    assert len(set(view.canvas.element_colouring.colours)) == 1 < len(set(at_peak[1]))


def test_an_element_can_be_overridden_and_restored(box):
    view, intact = box.go_to("Strength").collapse, sagging(box)
    box.click_at(view.canvas, (0.8, 6.3))
    box.choose(view.treatment, "Hard corner")
    assert sagging(box) > intact
    box.choose(view.treatment, "Left out")
    assert sagging(box) < intact
    box.choose(view.treatment, "Own curve")
    box.click(box.dialog(OwnCurveDialog).accept_button)
    assert sagging(box) > intact and len(box.document.strakes[2].overrides) == 1
    for _ in range(3):
        box.press(Qt.Key.Key_Z)
    assert sagging(box) == intact


def test_a_bad_entry_is_marked_in_place_and_changes_nothing(box):
    page, before = box.go_to("Section"), box.document.project
    box.type_in_cell(page.table, 2, "thickness", "-3")
    assert "Row 3, t: The thickness must be greater than zero" in page.table.message.text()
    box.type(page.inspector.editor("count"), "40")
    assert "beyond its plate" in page.inspector.forms["Longitudinals"].errors["count"].text()
    assert page.inspector.editor("count").text() == "40" and box.document.project == before


def test_add_duplicate_delete_undo_and_redo(box):
    table, start = box.go_to("Section").table, box.document.project
    box.click_cell(table, 2, "name")
    box.press(Qt.Key.Key_D, on=table.view)
    box.wait()
    assert "overlaps" in box.window.strip.tiles["sagging"].toolTip()
    box.press(Qt.Key.Key_Delete, Qt.KeyboardModifier.NoModifier, on=table.view)
    table.commands["Add"].trigger()
    end = box.document.project
    assert [strake.name for strake in box.document.strakes[3:]] == ["Port side", "Strake 5"]
    for key, expected in ((Qt.Key.Key_Z, start), (Qt.Key.Key_Y, end)):
        for _ in range(3):
            box.press(key)
        assert box.document.project == expected


def test_sections_are_added_placed_and_switched(user):
    page = user.go_to("Ship")
    user.click_cell(page.sections, 0, "name")
    page.sections.commands["Duplicate"].trigger()
    user.type_in_cell(page.sections, 1, "position", "0,3")
    assert user.document.section.position == 0.3
    user.choose(user.window.strip.sections, "Midship section")
    assert user.document.section_index == 0


def test_unsaved_changes_are_asked_about(user, tmp_path):
    user.type(user.go_to("Ship").form.editors["name"], "<b>Renamed</b>")
    user.will_answer("Cancel")
    assert not user.window.close()
    user.will_pick(tmp_path / "kept.h5")
    user.will_answer("Save")
    user.start_empty_project()
    assert load_project(tmp_path / "kept.h5").ship.name == "<b>Renamed</b>" != user.document.project.ship.name


def test_a_bad_file_is_reported_and_the_project_stays(user, tmp_path):
    (tmp_path / "bad.h5").write_text("nonsense")
    user.will_pick(tmp_path / "bad.h5")
    user.press(Qt.Key.Key_O)
    assert "not a Midship project" in user.read_message()
    assert user.document.project == example_project()


@pytest.mark.parametrize(
    ("suffix", "start"), [("png", b"\x89PNG"), ("svg", b"<?xml"), ("csv", b"\xef\xbb\xbfSeries")]
)
def test_a_plot_exports(box, tmp_path, suffix, start):
    box.go_to("Strength").collapse.curves.write(tmp_path / f"plot.{suffix}")
    assert (tmp_path / f"plot.{suffix}").read_bytes().startswith(start)


def test_old_curves_are_greyed_while_a_slow_analysis_runs(box, monkeypatch):
    view = box.go_to("Strength").collapse
    release = threading.Event()
    analyse = strength.capacity_of
    monkeypatch.setattr(strength, "capacity_of", lambda *inputs: release.wait(30) and analyse(*inputs))
    box.document.set_value("sections.0.strakes.2.thickness", 0.0173, "edit")
    assert not view.treatment.isEnabled()
    box.qtbot.waitUntil(lambda: view._body.graphicsEffect() is not None)
    release.set()
    box.wait()
    assert view._body.graphicsEffect() is None and view.treatment.isEnabled()
