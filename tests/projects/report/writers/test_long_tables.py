import io
from dataclasses import replace

import docx
import openpyxl
from pypdf import PdfReader

from projects import Project
from projects.model.report_settings import ReportSettings
from projects.report.content.document import build_report
from projects.report.writers import pdf, word, workbook
from projects.report.writers.layout import lay_out
from projects.tasks.results import Results
from projects.units import NUMBER
from projects.views.blocks import Column, Table
from projects.views.checks.tables import UTILISATION, pass_or_fail


def report_of(table):
    report = build_report(Project(report=ReportSettings(chapters=())), Results())
    return replace(report, chapters=[("Plating", [table])])


def test_paper_has_the_first_rows_of_a_long_table_and_excel_has_them_all():
    rows = [[f"#plate_{number}", number] for number in range(350)]
    table = Table("Long", (Column("Strake"), Column("Count", NUMBER)), rows)
    report = report_of(table)
    omission = "Table A.1: 50 rows are not printed. The Excel report has every row."

    pages = [page.extract_text() for page in PdfReader(io.BytesIO(pdf.pdf_bytes(report))).pages]
    listing = [page for page in pages if "plate_" in page]
    assert all("Table A.1. Long (300 of 350 rows)" in page and "Strake Count" in page for page in listing)
    printed = [line.split() for page in listing for line in page.splitlines() if "plate_" in line]
    assert printed == table.texts("SI")[:300] and omission in pages[-1]

    document = docx.Document(io.BytesIO(word.docx_bytes(report)))
    assert len(document.tables[-1].rows) == 1 + 300 and document.paragraphs[-1].text == omission

    sheet = openpyxl.load_workbook(io.BytesIO(workbook.xlsx_bytes(report))).worksheets[-1]
    assert [list(row) for row in sheet.values][2:] == rows


def printed_checks(used, passed):
    rows = [[each, pass_or_fail(met)] for each, met in zip(used, passed, strict=True)]
    layout = lay_out(report_of(Table("Buckling", (UTILISATION, Column("Result")), rows)))
    table, _ = layout.appendices[0].blocks
    return [row[0] for row in table.rows], layout.chapters[0].blocks[-1].text


def test_failures_are_printed_first_and_then_the_highest():
    used = [0.001 * number for number in range(900)]
    printed, pointer = printed_checks([*used, None], [True] * 900 + [False])
    assert printed == [*used[601:], None]
    assert "601 rows are not printed; their highest utilisation is 0.600. The Excel report" in pointer


def test_failures_that_find_no_room_are_counted():
    used = [0.5] * 100 + [1.2] * 50 + [1.5] * 300
    printed, pointer = printed_checks(used, [each <= 1 for each in used])
    assert printed == [1.5] * 300
    assert "(450 rows, 350 of them marked ✗). 150 rows are not printed, 50 of them marked ✗" in pointer
