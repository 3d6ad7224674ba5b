"""The running head, first page, openings, numbering, appendices and short form, in PDF and Word."""

import io
import re
from dataclasses import replace

import docx
import openpyxl
import pytest
from pypdf import PdfReader

from engine import InputError
from engine.ship import Ship
from engine.studies.service.ageing import AgeingSettings
from engine.studies.service.damage import Corner, Damage
from projects import Project, ReportSettings, example_project, load_project, save_project, write_report
from projects.report.content.chapters import scantling_drawing
from projects.report.content.document import build_report
from projects.report.content.short_form import NOTICE, OVER_THE_LIMIT
from projects.report.figures.rendering import sheet_svg
from projects.report.writers.layout import lay_out
from projects.report.writers.pdf import pdf_bytes
from projects.report.writers.word import docx_bytes
from projects.tasks.open_items import merged_open_items
from projects.tasks.results import Results
from projects.views.blocks import Column, Note, Picture, Table, Verdict, adverse_notes
from projects.views.checks.tables import UTILISATION
from projects.views.checks.verdict import verdict_sentence
from projects.views.section.drawing import scantling_text
from tests.projects.report.test_report import box_project, docx_text, pdf_text, squeezed

SETTINGS = ReportSettings(
    author="Design",
    revision="B",
    chapters=("section", "strength", "checks"),
    document_number="H-#12",
    checked_by="Structures",
    approved_by="Chief *engineer*",
)


@pytest.fixture(scope="module")
def report():
    return build_report(box_project(report=SETTINGS), Results())


@pytest.fixture(scope="module")
def pages(report):
    return PdfReader(io.BytesIO(pdf_bytes(report))).pages


@pytest.fixture(scope="module")
def word(report):
    return docx.Document(io.BytesIO(docx_bytes(report)))


def test_every_page_names_the_ship_the_document_and_the_revision(pages, word):
    heads = [page.extract_text() for page in pages] + [
        part.header.paragraphs[0].text for part in word.sections
    ]
    assert all("BoxDocumentH-#12·RevisionB" in squeezed(head) for head in heads)


def test_the_first_page_has_signatures_scope_and_picture(pages, word):
    in_word = "".join(cell.text for table in word.tables[:2] for cell in table.rows[0].cells)
    for text in (pages[0].extract_text(), in_word):
        wanted = ("PreparedDesign", "CheckedStructures", "ApprovedChief*engineer*", "L100.0m", "Figure1.")
        assert all(words in squeezed(text) for words in wanted)
        assert re.search("Leftout.*damage", squeezed(text))


def test_the_scantling_drawing_has_a_page_of_its_own_on_its_side(pages, word):
    (sheet,) = [page for page in pages if page.mediabox.width > page.mediabox.height]
    assert "Figure A.1." in sheet.extract_text() and "Table" not in sheet.extract_text()
    assert [part.page_width > part.page_height for part in word.sections][:2] == [False, True]


@pytest.mark.parametrize("name", ["tanker", "bulk", "container", "frigate"])
def test_the_drawing_gives_every_strake_of_an_example_its_whole_label(name):
    section = example_project(name).sections[0]
    svg = sheet_svg(scantling_drawing(section, "SI"), "SI")
    for row, strake in enumerate(section.strakes, 1):
        assert f">({row}) {scantling_text(strake, 'SI').splitlines()[0]}<" in svg
    assert min(map(float, re.findall(r'font-size="([\d.]+)"', svg))) >= 7


def test_thicknesses_too_many_to_name_get_a_colour_bar():
    section = example_project("container").sections[0]
    strakes = tuple(replace(each, thickness=0.01 + row / 1000) for row, each in enumerate(section.strakes))
    svg = sheet_svg(scantling_drawing(replace(section, strakes=strakes), "SI"), "SI")
    assert all(f">{text}<" in svg for text in ("Plate thickness", "10.0 mm", f"{9 + len(strakes)}.0 mm"))


def test_figures_and_tables_count_up_from_one(report):
    layout = lay_out(report)
    blocks = [layout.picture, *layout.summary, *(block for part in layout.chapters for block in part.blocks)]
    for kind, name in ((Table, "Table"), (Picture, "Figure")):
        numbers = [block.title.split(".")[0] for block in blocks if isinstance(block, kind)]
        assert len(numbers) > 2 and numbers == [f"{name} {n + 1}" for n in range(len(numbers))]


def test_a_long_table_moves_whole_to_an_appendix_and_leaves_its_worst_rows(report):
    rows = [[number / 18, Verdict(number <= 18, "result")] for number in range(21)]
    table = Table("Buckling", (UTILISATION, Column("Result")), rows)
    layout = lay_out(replace(report, chapters=[("Checks", [table])]))
    worst, pointer = layout.chapters[0].blocks
    assert worst.rows == rows[:-6:-1]
    assert pointer == Note("Buckling: see Table A.1 (21 rows, 2 of them marked ✗).")
    (moved,) = layout.appendices[0].blocks
    assert moved.title == "Table A.1. Buckling" and moved.rows == rows


def test_each_chapter_opens_with_its_result(report):
    openings = {title: blocks[0].text for title, blocks in report.chapters}
    assert "202.8\u00a0MNm" in openings["Ultimate strength"]  # as on the first page
    assert "That fails" not in openings["Ultimate strength"]
    assert verdict_sentence(report.ship_verdict) in openings["Checks"]
    assert f"{report.ship_verdict.governing.utilisation:.3f}" in openings["Checks"]


def test_an_opening_owns_up_to_what_is_missing():
    project = box_project(ship=Ship("Box"), damages=(Damage("miss", "drawn", (Corner(0, 2), Corner(1, 3))),))
    openings = {title: blocks[0].text for title, blocks in build_report(project, Results()).chapters}
    assert "Incomplete" in openings["Checks"] and "length is not known" in openings["Particulars"]
    assert "Not every index has a valid result" in openings["Reliability"]
    for title in ("Loads", "Damage"):
        assert "Not every result could be computed" in openings[title]


def test_the_short_form_keeps_everything_adverse(tmp_path):
    project, results = example_project("bulk"), Results()
    thin = tuple(replace(each, thickness=0.7 * each.thickness) for each in project.sections[0].strakes)
    project = replace(
        project,
        sections=(replace(project.sections[0], strakes=thin),),
        ageing=AgeingSettings(),
        damages=(Damage("whole deck", "drawn", (Corner(-30, 14), Corner(30, 30))),),
        report=ReportSettings(chapters=("strength", "damage"), short=True),
    )
    for suffix, read in (("pdf", pdf_text), ("docx", docx_text)):
        report = write_report(project, tmp_path / f"short.{suffix}", results)
        verdict = report.ship_verdict
        notes = adverse_notes(block for _, blocks in report.chapters for block in blocks)
        assert report.outcome == "fail" and any(note.level == "finding" for note in notes)
        wanted = [
            NOTICE,
            verdict_sentence(verdict),
            "The damaged hull fails",
            "That fails",
            *verdict.not_checked,
        ]
        wanted += [*map(str, merged_open_items(verdict)), *(note.text for note in notes)]
        wanted += [f"{check.utilisation:.3f}" for check in verdict.deciding if not check.passed]
        text = read(tmp_path / f"short.{suffix}")
        assert [words for words in wanted if squeezed(words) not in text] == []
    opening, *tables = report.short_chapters[0][1]
    assert "a failure" in opening.text and "screening" in tables[-1].text
    assert len(tables[1].rows) == sum(not check.passed for check in verdict.sections[0].checks)
    assert tables[1].title == OVER_THE_LIMIT


def test_the_command_writes_the_short_form_with_the_same_json(midship, tmp_path):
    path = tmp_path / "box.h5"
    save_project(box_project(report=SETTINGS), path)
    short = midship("report", path, "-o", tmp_path / "box.pdf", "--short")
    pages = PdfReader(tmp_path / "box.pdf").pages
    assert len(pages) <= 4 and all("Short form" in page.extract_text() for page in pages)
    full = midship("report", path, "-o", tmp_path / "box.xlsx")
    assert {**short, "path": ""} == {**full, "path": ""}
    midship("report", path, "-o", tmp_path / "short.xlsx", "--short")
    books = [openpyxl.load_workbook(tmp_path / name) for name in ("box.xlsx", "short.xlsx")]
    assert [list(sheet.values) for sheet in books[0]] == [list(sheet.values) for sheet in books[1]]


def test_the_settings_are_saved_and_held_to_their_length(tmp_path):
    project = Project(report=replace(SETTINGS, short=True))
    save_project(project, tmp_path / "ship.h5")
    assert load_project(tmp_path / "ship.h5") == project
    with pytest.raises(InputError, match="document number"):
        ReportSettings(document_number="x" * 201)
