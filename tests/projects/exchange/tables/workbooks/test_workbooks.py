"""Workbooks are read as a spreadsheet shows them. Each is held against the same table without the feature."""

import datetime
import json
import random
import zipfile
from contextlib import suppress

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font
from pytest import approx

from engine import InputError, discretise, moment_curvature
from projects import read_section
from projects.commands.cli import run_command
from projects.exchange.sections import read_section_with_notes
from projects.exchange.tables import cells
from projects.exchange.tables.grids import read_grids, rows_as_text, text_grid
from projects.exchange.tables.reader import read_table
from projects.exchange.tables.workbooks import book as book_reader
from projects.inputs.fields import Field, Number, Schema
from projects.inputs.strakes import STRAKES
from projects.units import NUMBER, PERCENT
from tests.projects.exchange.tables.workbooks.books import (
    CASES,
    HEADER,
    ROWS,
    book_of,
    ods_cell,
    ods_row,
    write_ods,
)
from tests.sections import BOX_GIRDER

PLAIN = read_table([text_grid(rows_as_text([HEADER, *ROWS]))], STRAKES).records
ODS_ROWS = [ods_row(row) for row in (HEADER, *ROWS)]


def read(path, sheet=None):
    section, notes = read_section_with_notes(path, sheet)
    return section.strakes, "\n".join(notes)


@pytest.fixture
def saved(tmp_path):
    def save_and_read(book, sheet=None, name="book.xlsx"):
        book.save(tmp_path / name)
        return read(tmp_path / name, sheet)

    return save_and_read


# The moments are those of the same rows in a plain table.
@pytest.mark.parametrize(
    ("name", "sheet", "sagging", "note"),
    [
        ("unmerged_corrosion", None, 180.3, ""),
        ("merged_corrosion", None, 180.3, "N2:N4"),
        ("two_sheets", None, 212.7, "Sheet 'Rev B' was read. It was on view"),
        ("two_sheets", "rev a (OLD)", 283.2, "Sheet 'Rev A (old)' was read. Not read: 'Rev B'"),
        ("styled_last_row", None, 212.7, ""),
        ("styled_last_col", None, 212.7, ""),
    ],
)
def test_workbooks_as_people_keep_them(name, sheet, sagging, note):
    section, notes = read_section_with_notes(CASES / f"{name}.xlsx", sheet)
    assert moment_curvature(discretise(section), "sagging").ultimate == approx(sagging, abs=0.05)
    assert note in notes[0] if note else not notes


def test_a_hidden_row_counts_and_is_said():
    strakes, notes = read(CASES / "hidden_row.xlsx")
    assert len(strakes) == 4 and "Hidden or filtered rows count like the others: row 5." in notes


def test_the_commands_take_a_sheet(tmp_path, capsys):
    book, old = str(CASES / "two_sheets.xlsx"), ["--sheet", "Rev A (old)"]
    project, table = str(tmp_path / "a.h5"), str(tmp_path / "a.csv")
    assert run_command(["new", project, "--section", book, *old]) == 0
    assert run_command(["convert", book, table, *old]) == 0
    with pytest.warns(UserWarning, match="Not read: 'Rev B'"):
        assert read_section(book, old[1]).strakes == read(project)[0] == read(table)[0] != read(book)[0]
    capsys.readouterr()
    assert run_command(["strength", book, *old, "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert result["sagging"]["ultimate_MNm"] == approx(283.2, abs=0.05)
    assert any("Not read: 'Rev B'" in warning for warning in result["warnings"])
    for path, cause in ((book, "There are: 'Rev B', 'Rev A (old)'"), (table, "not a"), (project, "not a")):
        assert run_command(["strength", path, "--sheet", "Rev C"]) == 2
        assert cause in capsys.readouterr().err


def test_merged_titles_names_and_values(saved):
    wide = [[row[0], None, *row[1:]] for row in (HEADER, *ROWS)]
    book, sheet = book_of([["Scantlings (mm)"], wide[0], ["Shell"], *wide[1:], []])
    for block in ("A1:K1", "A2:B2", "A3:K3", "A4:B4", "A5:B5", "A6:B7", "C4:D4", "H4:H7", "K4:K7"):
        sheet.merge_cells(block)
    strakes, notes = saved(book, name="macros.xlsm")
    assert strakes == PLAIN and "Merged titles among the rows were passed over: row 3" in notes


def test_headings_in_two_tiers_hand_down_their_names_and_units(saved):
    upper = ["name", "End 1 [mm]", None, "End 2 [mm]", None, "Plate", None, "span", "mirror", "corrosion"]
    rows = [[row[0], *(1000 * value for value in row[1:5]), *row[5:]] for row in ROWS]
    book, sheet = book_of([upper, [None, "y", "z", "y", "z", "t", "steel"], *rows])
    for block in ("A1:A2", "B1:C1", "D1:E1", "F1:G1", "H1:H2", "I1:I2", "J1:J2"):
        sheet.merge_cells(block)
    assert saved(book)[0] == PLAIN


def test_headings_merged_down_beside_a_row_of_units(saved):
    rows = [[*row[:5], row[5] / 10, *row[6:]] for row in ROWS]
    book, sheet = book_of([HEADER, [None, "m", "m", "m", "m", "cm"], *rows])
    for letter in "AGHIJ":
        sheet.merge_cells(f"{letter}1:{letter}2")
    assert saved(book)[0] == PLAIN


def test_a_merged_heading_over_different_values_is_refused(saved):
    book, sheet = book_of([[*HEADER, None], *([*row, 1] for row in ROWS)])
    sheet.merge_cells("J1:K1")
    with pytest.raises(InputError, match="both mean 'corrosion'"):
        saved(book)


def test_a_fault_on_the_sheet_on_view_does_not_let_another_win(saved):
    book, _ = book_of()
    book.active = book.copy_worksheet(book.active)
    book.active["F1"] = "Dicke"
    with pytest.raises(InputError, match=r"no column for: t.\nSheet 'Sheet Copy' was read"):
        saved(book)


def test_a_cover_on_view_gives_way_and_hidden_things_are_said(saved):
    book, sheet = book_of()
    book.copy_worksheet(sheet).sheet_state = "hidden"
    book.create_sheet("Blank")
    book.active = book.create_sheet("Cover")
    book.active.append(["Name", "Box"])
    sheet.column_dimensions.group("I", "J", hidden=True)
    strakes, notes = saved(book)
    assert strakes == PLAIN
    assert notes.splitlines() == [
        "Sheet 'Sheet' was read. Not read: 'Cover'.",
        "Hidden sheets were not read: 'Sheet Copy'.",
        "Hidden columns count like the others: column I, J.",
    ]
    assert "The hidden sheet 'Sheet Copy' was read" in saved(book, "Sheet Copy")[1]


@pytest.mark.parametrize("on_view", [0, 1])
def test_another_sheet_past_a_limit_does_no_harm(on_view, saved, monkeypatch):
    monkeypatch.setattr(cells, "MAX_ROWS", 10)
    book, _ = book_of()
    results = book.create_sheet("Results")
    for number in range(20):
        results.append([number])
    book.active = on_view
    assert saved(book)[0] == PLAIN
    with pytest.raises(InputError, match="Sheet 'Results': The table has more than 10 rows"):
        saved(book, "Results")


def test_the_table_on_view_past_a_limit_is_refused_and_not_replaced(saved):
    book, sheet = book_of()
    book.copy_worksheet(sheet)
    sheet.cell(1, 300, "remark")
    with pytest.raises(InputError, match="Row 1 has more than 200 columns"):
        saved(book)


def test_a_large_sheet_is_read_only_when_it_is_wanted(saved, tmp_path, monkeypatch):
    monkeypatch.setattr(book_reader, "READ_UNASKED", 0)
    book, _ = book_of()
    book.active = book.create_sheet("Cover")
    book.active.append(["Read me"])
    assert saved(book)[0] == PLAIN
    assert [bool(grid.rows) for grid in read_grids(tmp_path / "book.xlsx")] == [True, False]


def test_what_is_struck_through(saved):
    book, sheet = book_of([HEADER, *ROWS, ROWS[0]])
    for cell in (*sheet[5], sheet["A2"]):
        cell.font = Font(strike=True)
    sheet["F3"] = CellRichText(TextBlock(InlineFont(strike=True), "15"), " 13")
    strakes, notes = saved(book)
    assert strakes == PLAIN
    assert [note.rpartition(": ")[2] for note in notes.splitlines()] == ["row 5.", "A2.", "F3."]


@pytest.mark.parametrize(
    ("address", "value", "cause"),
    [
        ("A3", "#REF!", "error #REF!"),
        ("J3", "#N/A", "error #N/A"),
        ("F3", "#DIV/0!", "error #DIV/0!"),
        ("A3", "=A2", "formula without a saved value"),
        ("F3", datetime.date(2024, 5, 12), "a date or a time, 2024-05-12"),
        ("G3", datetime.time(12, 5), "a date or a time, 12:05:00"),
        ("F3", "12. Mai", "a date or a time"),
    ],
)
def test_a_spoilt_cell_gets_its_true_cause(address, value, cause, saved):
    book, sheet = book_of()
    sheet[address] = value
    with pytest.raises(InputError, match=f"Row 3.*{cause}"):
        saved(book)


def test_numbers_are_read_as_their_format_shows_them(saved, tmp_path):
    book, sheet = book_of()
    sheet["F2"], sheet["F2"].number_format = 1.6, '0.0 "cm"'
    sheet["H2"], sheet["H2"].number_format = 800_000, "#,##0,"
    assert saved(book)[0] == PLAIN
    book, sheet = book_of([["cov", "loss [%]"], [0.12345, 0.25]])
    sheet["A2"].number_format = sheet["B2"].number_format = "0.0%"
    book.save(tmp_path / "shares.xlsx")
    fields = (Field("cov", "cov", Number(NUMBER), ""), Field("loss", "loss", Number(PERCENT), ""))
    reading = read_table(read_grids(tmp_path / "shares.xlsx"), Schema("table", fields, dict))
    assert reading.records == ({"cov": 0.12345, "loss": 0.25},)


def test_an_ods_is_read_by_the_same_rules(tmp_path):
    covered = '<table:covered-table-cell office:value-type="float" office:value="9"/>'
    padding = '<table:table-cell table:number-columns-repeated="16000"/>'
    bottom = ["Bottom", ods_cell(0, 'table:number-columns-repeated="2"'), *ROWS[0][3:9]]
    rows = [
        ods_row([padding], 'table:number-rows-repeated="2"'),
        ODS_ROWS[0],
        ods_row([*bottom, ods_cell(2, 'table:number-rows-spanned="3"'), padding]),
        ods_row([*ROWS[1][:9], covered], 'table:visibility="filter"'),
        ods_row([*ROWS[2][:5], '<text:span text:style-name="cut">14</text:span> 12', *ROWS[2][6:9], covered]),
        ods_row([ods_cell(cell, 'table:style-name="heir"') for cell in ROWS[0]]),
        ods_row([padding], 'table:number-rows-repeated="1048000"'),
    ]
    sheets = {"Old": ODS_ROWS[:3], "New": rows, "Secret": ODS_ROWS}
    strakes, notes = read(write_ods(tmp_path / "box.ods", sheets, on_view="New", hidden=["Secret"]))
    assert strakes == PLAIN
    for words in ("'New' was read", "not read: 'Secret'", "J4:J6", "others: row 5", "left out: row 7"):
        assert words in notes
    assert read(tmp_path / "box.ods", "Old")[0] == PLAIN[:2]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (ods_row([1], 'table:number-rows-repeated="999999999"'), "more than 20,000 rows"),
        (ods_row([ods_cell(1, 'table:number-columns-repeated="999999999"')]), "more than 200 columns"),
        (
            ods_row(["A", '<table:table-cell office:value-type="date" office:date-value="2024-01-02"/>']),
            "date",
        ),
        (ods_row(["A", "Err:502"]), "error Err:502"),
    ],
    ids=range(4),
)
def test_an_ods_is_refused_by_the_same_rules(row, cause, tmp_path):
    with pytest.raises(InputError, match=cause):
        read(write_ods(tmp_path / "box.ods", {"Strakes": [*ODS_ROWS, row]}))


def test_a_damaged_workbook_is_read_or_refused(tmp_path):
    chance = random.Random(1)
    refused = 0
    for source in (CASES / "merged_corrosion.xlsx", write_ods(tmp_path / "box.ods", {"Strakes": ODS_ROWS})):
        with zipfile.ZipFile(source) as archive:
            parts = {name: archive.read(name) for name in archive.namelist()}
        for _ in range(60):
            damaged = chance.choice([name for name in parts if "theme" not in name])
            content = bytearray(parts[damaged])
            content[chance.randrange(len(content))] = chance.choice(b'09AZ<>"-/ ')
            with zipfile.ZipFile(tmp_path / "damaged.xlsx", "w") as archive:
                for name, part in (parts | {damaged: bytes(content)}).items():
                    archive.writestr(name, part)
            refused += 1
            with suppress(InputError):
                read(tmp_path / "damaged.xlsx")
                refused -= 1
    assert 0 < refused < 120


@pytest.mark.parametrize(
    ("name", "encoding", "sign"),
    [
        ("갑판", "cp949", "×"),
        ("上甲板", "cp932", "×"),
        ("上甲板", "gbk", "×"),
        ("上甲板", "big5", "×"),
        ("Deck", "cp949", "×"),
        ("Deck", "cp1251", "х"),
    ],
)
def test_the_sign_in_the_profiles_tells_the_code_page(name, encoding, sign, tmp_path):
    text = BOX_GIRDER.read_text().replace("Deck", name)
    (tmp_path / "plain.csv").write_bytes(text.encode())
    (tmp_path / "box.csv").write_bytes(text.replace("0x", f"0{sign}").encode(encoding))
    assert read(tmp_path / "box.csv")[0] == read(tmp_path / "plain.csv")[0]


def test_a_section_that_no_ship_could_have_is_questioned(saved):
    book, _ = book_of([[*HEADER[:5], "t [cm]", *HEADER[6:]], *ROWS])
    assert "The plate thickness is 160 mm" in saved(book)[1]


def test_notes_on_reading_are_warnings_of_new_and_convert(midship, tmp_path):
    book = CASES / "hidden_row.xlsx"
    made = midship("new", tmp_path / "a.h5", "--section", book)
    converted = midship("convert", book, tmp_path / "a.csv", "--mirror")
    for result in (made, converted):
        assert "Hidden or filtered rows count" in " ".join(result["warnings"])
    assert "--mirror is not used" in converted["warnings"][-1]
