"""File, New; the pages of an empty project; and Enter in dialogs."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QDialog, QLabel

from gui.empty_pages import PURPOSES
from gui.new_project import NewProjectDialog
from gui.pages.section.dialogs import TemplateDialog
from gui.pages.section.dxf_dialog import DxfDialog
from gui.pages.section.ocx_dialog import OcxDialog
from gui.pages.strength.overrides import OwnCurveDialog
from gui.widgets.import_dialog import ImportDialog
from projects import Project
from projects.exchange.sections import write_section
from tests.ocx_files import Writer
from tests.sections import box_girder


def enter(widget):
    QTest.keyClick(widget, Qt.Key.Key_Return)


def new_from(user, source):
    user.press(Qt.Key.Key_N)
    dialog = user.dialog(NewProjectDialog)
    QTest.keyClick(dialog.sources[source], Qt.Key.Key_Space)
    return dialog


def errors_in_view(user):
    labels = user.window.findChildren(QLabel)
    return [each.text() for each in labels if each.isVisible() and "error" in str(each.property("role"))]


def write_model(path):
    writer = Writer()
    path.write_text(writer.document(writer.particulars(RuleLength=100), *writer.box(48, 60)))


@pytest.mark.parametrize(
    ("source", "name", "kind"),
    [
        ("Table", "box.csv", ImportDialog),
        ("Drawing", "box.dxf", DxfDialog),
        ("OCX model", "box.3docx", OcxDialog),
    ],
)
def test_a_project_starts_from_a_file_and_enter_confirms_each_step(user, tmp_path, source, name, kind):
    path = tmp_path / name
    if kind is OcxDialog:
        write_model(path)
    else:
        write_section(box_girder(), path)
    user.will_pick(path)
    dialog = new_from(user, source)
    user.type(dialog.form.editors["name"], "Box")
    for _ in range(3):  # a model is read, and then cut
        user.wait()
    preview = user.dialog(kind)
    enter(preview.focusWidget() or preview)
    user.wait()
    project = user.document.project
    assert project.ship.name == "Box" and len(project.sections) == 1 and user.document.strakes
    assert user.document.modified and user.document.path is None
    assert user.page_in_view() == "Ship" and errors_in_view(user) == []
    assert not any(each.isVisible() for each in user.window.findChildren(QDialog))


def test_cancelling_at_any_step_keeps_the_open_project_and_its_history(user, tmp_path):
    user.document.set_value("ship.name", "Mine", "rename")
    before = user.document.project
    user.will_answer("Discard")
    dialog = new_from(user, "Table")
    user.will_pick("")
    user.click(dialog.accept_button)
    user.will_pick(tmp_path / "absent.csv")
    user.click(dialog.accept_button)
    assert "absent.csv" in user.read_message()
    QTest.keyClick(dialog.sources["Template"], Qt.Key.Key_Space)
    particulars = {"length": "90", "breadth": "15", "depth": "8", "draught": "5", "block_coefficient": "0.7"}
    for key, text in particulars.items():
        user.type(dialog.form.editors[key], text)
    QTest.keyClick(user.dialog(TemplateDialog), Qt.Key.Key_Escape)
    assert dialog.isVisible() and dialog.form.editors["length"].text() == "90"
    QTest.keyClick(dialog, Qt.Key.Key_Escape)
    user.wait()
    assert user.document.project == before and user.document.undo_label == "rename"


def test_a_refused_or_missing_particular_holds_the_dialog(user):
    dialog = new_from(user, "Template")
    user.click(dialog.accept_button)
    assert "rule length" in dialog.hint.text() and dialog.focusWidget() is dialog.form.editors["length"]
    user.type(dialog.form.editors["depth"], "8")
    QTest.keyClick(dialog.sources["Empty section"], Qt.Key.Key_Space)
    for text, reason in (("deep", "number"), ("9", "greater than the depth")):
        user.type(dialog.form.editors["draught"], text)
        assert dialog.isVisible() and reason in dialog.form.errors["draught"].text()
    user.type(dialog.form.editors["draught"], "6")
    assert user.document.project.ship.draught == 6
    assert user.page_in_view() == "Section" and user.go_to("Section").canvas.isVisible()


def test_every_empty_page_says_its_purpose_and_leads_on(user):
    user.document.open(Project())
    empty = user.window.stack.empty_page
    for name, purpose in PURPOSES.items():
        assert not user.go_to(name).isVisible()
        assert empty.isVisible() and empty.purpose.text() == purpose.text and errors_in_view(user) == []
    for name in ("Reliability", "Calibration"):
        page = user.go_to(name)
        user.click(empty.way_in)
        assert page.isVisible() and page.tabText(page.currentIndex()) == "Own analyses"
    user.go_to("Loads")
    user.click(empty.particulars_button)
    assert user.window.show_page("Ship").form.editors["length"].hasFocus()

    page = user.go_to("Strength")
    user.click(empty.section_buttons.buttons["Template"])
    dialog = user.dialog(TemplateDialog)
    breadth = dialog.form.editors["breadth"]
    user.type(breadth, "wide")
    enter(breadth)
    user.type(breadth, "36")
    assert dialog.isVisible()
    enter(breadth)
    assert page.isVisible() and user.document.project.ship.breadth == 36
    for name in ("Ship", "Section", "Loads", "Checks", "Service life"):
        user.go_to(name)
        assert errors_in_view(user) == []


def test_enter_ends_a_cell_of_an_own_curve_and_then_confirms_it(user):
    taken = []
    dialog = OwnCurveDialog(user.window, user.document, [(0, 0), (1, 1)], taken.append)
    dialog.open()
    user.type_in_cell(dialog.table, 1, "stress", "0.8")
    assert taken == []
    enter(dialog.table.view)
    assert taken == [((0, 1), (0, 0.8))]
