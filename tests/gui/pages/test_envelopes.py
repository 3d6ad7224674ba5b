import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from gui.widgets.import_dialog import ImportDialog
from tests.projects.exchange.tables.test_envelope_tables import MANUAL


@pytest.fixture
def tab(user):
    return user.open_tab(user.go_to("Loads"), "Envelopes")


def paste(user, table, text):
    QGuiApplication.clipboard().setText(text.replace(",", "\t"))
    user.press(Qt.Key.Key_V, on=table.view)


def test_a_manuals_table_is_pasted_and_its_gap_named(user, tab):
    before = user.document.project
    paste(user, tab.table, MANUAL.replace("-700000", "700000"))
    dialog = user.dialog(ImportDialog)
    assert "Row 4, column 'sagging'" in dialog.verdict.toPlainText() and not dialog.accept_button.isEnabled()
    dialog.reject()
    assert user.document.project == before
    paste(user, tab.table, MANUAL)
    user.click(user.dialog(ImportDialog).accept_button)
    assert user.document.project.loads.envelope[2].sagging == 1900
    assert "forward of row 3" in user.read(tab.plots)


def test_a_positive_min_column_waits_for_the_users_word(user, tab):
    paste(user, tab.table, "x/L,BM max,BM min\n0.3,900,100\n0.7,900,100")
    dialog = user.dialog(ImportDialog)
    assert not dialog.accept_button.isEnabled()
    user.choose(dialog.preview.cellWidget(0, 2), "least hog")
    user.click(dialog.accept_button)
    assert user.document.project.loads.envelope[0].least_hogging == 100


def test_a_harbour_envelope_is_typed_and_reaches_the_design_loads(user, tab):
    user.choose(tab.choice, "Harbour")
    for row, place in enumerate(("0.3", "0.7")):
        user.press(Qt.Key.Key_Insert, Qt.KeyboardModifier.NoModifier, on=tab.table.view)
        user.type_in_cell(tab.table, row, "position", place)
    user.click_cell(tab.table, 0, "hogging")
    paste(user, tab.table, "3000,-2500\n4000,-2700")
    assert "magnitudes" in tab.table.note.text()
    user.type_in_cell(tab.table, 1, "position", "0.2")
    assert "Row 2 of the harbour envelope" in tab.table.message.text()
    page = user.go_to("Loads")
    user.open_tab(page, "Design moments")
    user.wait()
    harbour = page.moments.view.blocks[0].rows[1]
    assert harbour[:5] == ["Harbour", pytest.approx(3500), "envelope", pytest.approx(2600), "envelope"]


def test_gaps_lead_to_their_inputs(user):
    page = user.go_to("Loads")
    page.reveal("envelope", (2,))
    assert page.envelopes.table.view.hasFocus() and page.envelopes.table.selected_rows() == [2]
    page.reveal("harbour_envelope", ())
    assert page.envelopes.choice.currentText() == "Harbour" and not page.envelopes.table.model.records
    page.reveal("rule", ())
    assert page.rule_form.editors["rule"].hasFocus()
    page.reveal("conditions", ())
    assert page.conditions.view.hasFocus()
    page = user.go_to("Ship")
    page.reveal("bow_flare", ())
    assert page.more.editors["bow_flare"].hasFocus()
    page.reveal("position", ())
    assert page.sections.view.hasFocus() and page.sections.view.currentIndex().column() == 1


def test_a_prescribed_torsion_edition_is_shown_and_the_users_own_kept(user):
    page = user.go_to("Ship")
    user.click(page.method_fold.heading)
    choice = page.method.editors["torsion"]
    assert "S35" in choice.currentText() and not choice.isEnabled() and "CSR" in page.prescribed.text()
    user.choose(page.form.editors["kind"], "Other")
    assert "S11A" in choice.currentText() and choice.isEnabled() and not page.prescribed.isVisible()
