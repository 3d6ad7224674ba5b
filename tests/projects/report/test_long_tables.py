import io
from dataclasses import replace

from pypdf import PdfReader

from projects import Project
from projects.model.report_settings import ReportSettings
from projects.report import pdf
from projects.report.content import build_report
from projects.tasks.results import Results
from projects.units import NUMBER
from projects.views.blocks import Column, Table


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
