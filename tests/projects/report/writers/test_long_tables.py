import io
from dataclasses import replace

from pypdf import PdfReader

from projects import Project
from projects.model.report_settings import ReportSettings
from projects.report.content.document import build_report
from projects.report.writers import pdf
from projects.report.writers.layout import lay_out
from projects.tasks.results import Results
from projects.units import NUMBER
from projects.views.blocks import Axis, Chart, Column, Series, Table
from projects.views.checks.tables import UTILISATION, pass_or_fail


def test_a_table_set_in_strips_has_every_row_in_order_under_a_header_on_each_page(monkeypatch):
    monkeypatch.setattr(pdf, "MOST_ROWS_AT_ONCE", 50)
    rows = [[f"#plate_{number}", number] for number in range(101)]
    table = Table("Long", (Column("Strake"), Column("Count", NUMBER)), rows)
    report = build_report(Project(report=ReportSettings(chapters=())), Results())
    content = pdf.pdf_bytes(replace(report, chapters=[("Plating", [table])]))
    pages = [page.extract_text() for page in PdfReader(io.BytesIO(content)).pages[1:]]
    assert len(pages) > 1 and all("Table A.1. Long" in page and "Strake Count" in page for page in pages)
    printed = [line.split() for page in pages for line in page.splitlines() if "plate_" in line]
    assert printed == table.texts("SI")


def test_an_abridged_table_of_checks_keeps_every_failure_and_says_what_it_leaves_out():
    def printed(failures):
        used = [0.001 * number for number in range(900)] + [1.5] * failures
        rows = [[f"Plate {number}", each, pass_or_fail(each <= 1)] for number, each in enumerate(used)]
        table = Table("Buckling", (Column("Place"), UTILISATION, Column("Result")), rows)
        return lay_out(replace(report, chapters=[("Checks", [table])])).appendices[0].blocks[0]

    report = build_report(Project(report=ReportSettings(chapters=())), Results())
    assert len(printed(0).rows) == 299 and "without 601 at 0.600 or less" in printed(0).title
    assert [row[1] for row in printed(400).rows] == [1.5] * 400


def test_a_figure_set_beforehand_keeps_its_text(monkeypatch):
    monkeypatch.setattr(pdf, "LONGEST_SVG", 10)
    chart = Chart("Curve", Axis("Curvature here"), Axis("Moment"), [Series("Sagging", [0, 1], [0, 2])])
    report = build_report(Project(report=ReportSettings(chapters=())), Results())
    content = pdf.pdf_bytes(replace(report, chapters=[("Strength", [chart])]))
    assert "Curvature here" in "".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages)
