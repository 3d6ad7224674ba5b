import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from engine import LoadSettings, Ship
from engine.section.compartments import compartments_of
from gui.pages.section.ocx_dialog import OcxDialog, ReadingDialog
from tests.gui.driving import LEFT, PLAIN
from tests.ocx_files import BOX_AREA, Writer, material, tag

W = Writer()


def settle(user):
    """A cut may follow the reading, and another cut the first."""
    for _ in range(3):
        user.wait()


def open_model(user, path):
    user.will_pick(path)
    user.press(Qt.Key.Key_O)
    settle(user)


def test_two_sections_and_the_particulars_are_one_edit(user, tmp_path):
    path = tmp_path / "ship.3docx"
    text = W.document(W.particulars(RuleLength=100), *W.box(48, 60), steel=material(stress=2304563))
    path.write_text(text)
    before = user.document.project
    open_model(user, path)
    dialog = user.dialog(OcxDialog)
    QTest.mouseClick(dialog.start_anew, LEFT, pos=QPoint(8, dialog.start_anew.height() // 2))
    assert "2,304,563 MPa" in dialog.question.text() and not dialog.accept_button.isEnabled()
    user.type(dialog.form.editors["steel"], "AH36")
    settle(user)
    assert "Plates: 4, bars: 9" in dialog.properties.text() and len(dialog.preview.section.strakes) == 4
    assert dialog.form.editors["span"].placeholderText() == "3000, proposed"

    QTest.mouseClick(dialog.slider, LEFT, pos=QPoint(round(dialog.slider.pixel(55.5)) + 3, 16))
    QTest.keyClick(dialog.slider, Qt.Key.Key_Right)
    settle(user)
    assert dialog.form.editors["x"].text() == "58.5"
    user.click(dialog.add_button)
    user.type(dialog.form.editors["x"], "70")
    assert "from 48 to 60 m" in dialog.form.errors["x"].text()
    user.type(dialog.form.editors["x"], "50")
    user.type(dialog.form.editors["span"], "2400")
    settle(user)
    user.click(dialog.add_button)
    QTest.mouseClick(dialog.take_particulars, LEFT, pos=QPoint(8, dialog.take_particulars.height() // 2))
    user.click(dialog.accept_button)

    project = user.document.project
    taken = [
        (each.position, each.strakes[-1].span, each.strakes[0].material.name)
        for each in project.sections[-2:]
    ]
    assert taken == [(0.5, 2.4, "AH36"), (0.585, 3, "AH36")] and project.ship.length == 100
    assert user.document.section.name == "ship at 50 m"
    user.press(Qt.Key.Key_Z)
    assert user.document.project == before


def test_reading_can_be_cancelled_and_a_bad_file_is_explained(user, tmp_path):
    path = tmp_path / "ship.3docx"
    path.write_text("<ocxXML><Vessel>")
    page = user.go_to("Section")
    watches = len(user.document.runner.watches)
    user.will_pick(path)
    page.section_actions["Import an OCX model…"].trigger()
    user.click(user.dialog(ReadingDialog).cancel_button)
    assert len(user.document.runner.watches) == watches and not user.document.runner.busy
    open_model(user, path)
    assert "cut short" in user.read_message()


@pytest.mark.filterwarnings("ignore:.*QDragEnterEvent")  # older versions of Qt take only a QPoint
def test_a_dropped_model_of_one_side_is_mirrored_on_request(user, tmp_path):
    (path := tmp_path / "half.xml").write_text(W.document(*W.half_box()))
    dragged = QMimeData()
    dragged.setUrls([QUrl.fromLocalFile(path)])
    for kind, point in ((QDragEnterEvent, QPoint), (QDropEvent, QPointF)):
        event = kind(point(400, 300), Qt.DropAction.CopyAction, dragged, LEFT, PLAIN)
        QApplication.sendEvent(user.window, event)
    settle(user)
    dialog = user.dialog(OcxDialog)
    assert "only one side" in dialog.question.text()
    QTest.keyClick(dialog.start_anew, Qt.Key.Key_Space)
    assert "the open project's length, breadth" in dialog.kept_particulars.text()
    QTest.keyClick(dialog.form.editors["mirror"], Qt.Key.Key_Space)
    settle(user)
    assert not dialog.question.isVisible()
    user.click(dialog.accept_button)
    assert user.document.section.weight == pytest.approx(7.85 * BOX_AREA)


def test_a_model_takes_the_place_of_an_untouched_example(user, tmp_path):
    ship = W.particulars(RuleLength=100), tag("ShipDesignation", shipName="Yard 12", shipType="Oil tanker")
    tank = W.compartment("CO", "Cargo", [(-5, 0), (5, 0), (5, 6), (-5, 6)], aft=48, fore=60)
    (path := tmp_path / "ship.3docx").write_text(W.document(*ship, *W.box(48, 60), tag("Arrangement", tank)))
    open_model(user, path)
    user.click(user.dialog(OcxDialog).accept_button)
    project = user.document.project
    assert (
        project.ship == Ship("Yard 12", "tanker", 100, double_side=True) and project.loads == LoadSettings()
    )
    assert [each.kind for each in compartments_of(user.document.section.arrangement)] == ["cargo oil"]
    assert len(project.sections) == 1 and user.document.modified
