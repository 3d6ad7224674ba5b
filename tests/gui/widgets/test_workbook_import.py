"""Workbooks in the window: what is said about them, and the choice of a sheet."""

from gui.widgets.import_dialog import ImportDialog
from projects.exchange.sections import read_section_with_notes
from tests.projects.exchange.tables.workbooks.books import CASES, book_of


def preview(user, path):
    user.will_pick(path)
    user.go_to("Section").section_actions["Import a table…"].trigger()
    return user.dialog(ImportDialog)


def test_opening_a_file_shows_its_notes_until_they_are_dismissed(user):
    user.window.files.open_path(CASES / "hidden_row.xlsx")
    assert "Hidden or filtered rows count like the others: row 5" in user.read_message()
    assert len(user.document.strakes) == 4


def test_another_sheet_can_be_chosen(user):
    dialog = preview(user, CASES / "two_sheets.xlsx")
    assert dialog.sheet.currentText() == "Rev B" and "on view" in dialog.verdict.toPlainText()
    user.choose(dialog.sheet, "Rev A (old)")
    assert "Sheet 'Rev A (old)' was read" in dialog.verdict.toPlainText()
    user.click(dialog.accept_button)
    assert (
        user.document.strakes == read_section_with_notes(CASES / "two_sheets.xlsx", "Rev A (old)")[0].strakes
    )


def test_a_sheet_past_a_limit_leaves_the_choice_open_and_a_wrong_unit_is_questioned(user, tmp_path):
    book, sheet = book_of()
    book.copy_worksheet(sheet)["F1"] = "t [cm]"
    sheet.cell(4, 300, "remark")
    book.save(tmp_path / "book.xlsx")
    dialog = preview(user, tmp_path / "book.xlsx")
    assert "more than 200 columns" in dialog.verdict.toPlainText() and not dialog.accept_button.isEnabled()
    user.choose(dialog.sheet, "Sheet Copy")
    assert "⚠ The plate thickness is 160 mm" in dialog.verdict.toPlainText()
    user.click(dialog.accept_button)
    assert len(user.document.strakes) == 3


def test_opening_a_workbook_with_several_sections_asks_which(user):
    user.window.files.open_path(CASES / "two_sheets.xlsx")
    dialog = user.dialog(ImportDialog)
    user.choose(dialog.sheet, "Rev A (old)")
    user.click(dialog.accept_button)
    old, _ = read_section_with_notes(CASES / "two_sheets.xlsx", "Rev A (old)")
    assert user.document.project.sections == (old,)
