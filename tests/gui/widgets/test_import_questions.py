"""The window asks what a table leaves open, and imports nothing until it is answered."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from gui.widgets.import_dialog import ImportDialog
from tests.projects.exchange.tables.workbooks.books import CASES


def test_opening_a_table_in_a36_asks_which_steel(user):
    user.window.files.open_path(CASES / "steel_astm_a36.csv")
    dialog = user.dialog(ImportDialog)
    assert "Is A36 ASTM's" in dialog.verdict.toPlainText() and not dialog.accept_button.isEnabled()
    user.choose(dialog.questions.choices["Steel A36"], "ASTM A36, 250 MPa")
    user.click(dialog.accept_button)
    assert {strake.material.yield_stress for strake in user.document.strakes} == {250}


def test_a_harbour_table_is_not_taken_for_the_seagoing_one_unless_the_user_says_so(user):
    tab = user.open_tab(user.go_to("Loads"), "Envelopes")
    user.will_pick(CASES / "envelope_harbour_title.csv")
    tab.table.commands["Import…"].trigger()
    dialog = user.dialog(ImportDialog)
    assert "holds the harbour limits" in dialog.verdict.toPlainText() and not dialog.accept_button.isEnabled()
    user.choose(dialog.questions.choices["Condition"], "seagoing")
    user.click(dialog.accept_button)
    assert [point.hogging for point in user.document.project.loads.envelope] == [420, 800]


def test_pasted_gaugings_keep_their_sides(user):
    table = user.go_to("Service life").survey
    user.unfold(table)
    QGuiApplication.clipboard().setText("Strake\tThickness\tGauged P\tGauged S\nDeck\t12\t11.4\t9.8")
    user.press(Qt.Key.Key_V, on=table.view)
    dialog = user.dialog(ImportDialog)
    found = [(each.side, each.thickness) for each in dialog.records]
    dialog.reject()
    assert found == [("port", 0.0114), ("starboard", 0.0098)]
