import io
import re
import zipfile
from dataclasses import replace

import docx
import openpyxl
import pytest
from PIL import Image
from pypdf import PdfReader
from pytest import approx

from engine import InputError, Variable
from engine.ship import Ship
from engine.studies.design.sizing_options import SizingBounds, SizingSettings
from engine.studies.service.ageing import AgeingSettings
from engine.studies.service.damage import Corner, Damage
from projects import Project, example_project, save_project, write_report
from projects.examples import example_titles, worked_examples
from projects.model.analysis import Analysis
from projects.model.report_settings import CHAPTERS, ReportSettings
from projects.report.content.chapters import CONTENTS, SECOND_OPINION
from projects.report.content.introductions import OPENINGS
from projects.report.logo import encode_logo
from projects.tasks.results import Results
from projects.units import significant
from tests.sections import box_girder, with_strake

NAMES = ['"Q" #panic() $x$ *b* <i>&amp;', "Корпус «Нева» _1_ @ref", "Bordé d'étrave \\ // [a] --"]


def squeezed(text):
    return re.sub(r"\s", "", text)


def pdf_text(path):
    return squeezed("".join(page.extract_text() for page in PdfReader(path).pages))


def docx_text(path):
    return squeezed("".join(docx.Document(path).element.xpath("//w:t/text()")))


def box_project(**changes):
    return replace(Project(Ship("Box", "other", 100.0, 8.0, 6.4, 4.0, 0.8), (box_girder(),)), **changes)


@pytest.mark.parametrize("name", example_titles())
def test_every_format_gives_the_numbers_of_assess(midship, tmp_path, name):
    project = example_project(name)
    project, results = replace(project, ageing=replace(project.ageing, years=2)), Results()
    save_project(project, tmp_path / "ship.h5")
    assessed = midship("assess", tmp_path / "ship.h5")
    for suffix in ("pdf", "docx", "xlsx"):
        write_report(project, tmp_path / f"report.{suffix}", results)
    indices = [entry["beta"] for entry in assessed["reliability"] + assessed["analyses"]]
    for text in (pdf_text(tmp_path / "report.pdf"), docx_text(tmp_path / "report.docx")):
        for check in assessed["checks"]:
            unit = check["unit"].translate(str.maketrans("34", "³⁴"))
            figures = f"{significant(check['demand'])}{unit}{significant(check['capacity'])}{unit}"
            figures += f"{check['utilisation']:.3f}"
            # A table leaves out a direction that says nothing, and gives y and z columns of their own.
            directions = {check["direction"], check["direction"].replace("both", "")}
            name = check["name"].replace("Least", "Minimum")  # scripts keep the released name
            assert any(squeezed(name + each + figures) in text for each in directions)
            in_columns = re.sub(r" at y (\S+) m, z (\S+) m$", r"\1\2", check["location"])
            assert squeezed(in_columns) in text or squeezed(check["location"]) in text
        assert squeezed(f"{assessed['verdict'].capitalize()} under {assessed['rule_set']}") in text
        assert all(squeezed(line) in text for line in assessed["not_checked"])
        assert indices and all(f"{beta:.3f}" in text for beta in indices)
    book = openpyxl.load_workbook(tmp_path / "report.xlsx", read_only=True)
    numbers = {
        round(cell, 9) for sheet in book for row in sheet.values for cell in row if isinstance(cell, float)
    }
    assert {round(x, 9) for x in indices + [check["utilisation"] for check in assessed["checks"]]} <= numbers


def test_the_command_makes_a_pdf_with_text_vectors_and_its_own_fonts(midship, tmp_path):
    save_project(box_project(), tmp_path / "box.h5")
    assert "checks pass" in midship("report", tmp_path / "box.h5", "-o", tmp_path / "box.pdf")["verdict"]
    pages = PdfReader(tmp_path / "box.pdf").pages
    assert (
        "202.8" in pages[0].extract_text()
        and "β" in pages[0].extract_text()
        and f"2 / {len(pages)}" in pages[1].extract_text()
    )
    assert not any(page.images for page in pages)
    fonts = {
        font.get_object()["/BaseFont"] for page in pages for font in page["/Resources"]["/Font"].values()
    }
    assert all(re.search("Libertinus|NewCM|DejaVuSans", font) for font in fonts)
    assert ".txt" in midship("report", tmp_path / "box.h5", "-o", tmp_path / "box.txt", status=2)["error"]


def test_names_come_out_as_typed_with_the_logo_and_only_the_chosen_chapters(tmp_path):
    picture = io.BytesIO()
    Image.new("RGB", (2000, 500), "navy").save(picture, "JPEG")
    settings = ReportSettings(
        NAMES[0], NAMES[1], "=A1", ("section", "strength"), encode_logo(picture.getvalue())
    )
    named = with_strake(with_strake(box_girder(), 2, name=NAMES[2]), 0, name="=1+1")
    project = box_project(report=settings, sections=(named,), units="US")
    for suffix, read in (("pdf", pdf_text), ("docx", docx_text)):
        write_report(project, tmp_path / f"box.{suffix}")
        text = read(tmp_path / f"box.{suffix}")
        assert (
            all(squeezed(name) in text for name in NAMES)
            and "LT·ft" in text
            and "Combinedbending" not in text
        )
    assert len(PdfReader(tmp_path / "box.pdf").pages[0].images) == 1
    write_report(project, tmp_path / "box.xlsx")
    assert not any(
        cell.data_type == "f"
        for sheet in openpyxl.load_workbook(tmp_path / "box.xlsx")
        for row in sheet
        for cell in row
    )
    with pytest.raises(InputError, match="logo"):
        encode_logo(b"not a picture")


def test_word_gets_real_equations_and_repeated_table_heads(tmp_path):
    write_report(box_project(report=ReportSettings(chapters=("checks",))), tmp_path / "box.docx")
    with zipfile.ZipFile(tmp_path / "box.docx") as archive:
        body = archive.read("word/document.xml").decode()
    assert "<m:f>" in body and "<w:tblHeader" in body and "TOC " in body


def test_a_failed_result_is_marked_and_never_a_pass(tmp_path):
    stalled = replace(worked_examples()[0], max_iterations=1, calibration=Analysis().calibration)
    project = box_project(
        analyses=(stalled,), damages=(Damage("miss", "drawn", (Corner(0, 2), Corner(1, 3))),)
    )
    report = write_report(replace(project, ship=Ship("Box")), tmp_path / "box.pdf")
    text = pdf_text(tmp_path / "box.pdf")
    assert not report.verdict.passed and report.outcome == "incomplete"
    assert (
        all(words in text for words in ("notconverged", "lengthismissing", "missesthesection"))
        and "3.00" not in text.split("Status")[1][:80]
    )


def test_a_stored_result_of_other_inputs_is_not_used(midship, tmp_path):
    before = Analysis(variables=(Variable("R", "normal", 200, std=20), Variable("S", "normal", 100, std=15)))
    after, results = replace(before, limit_state="R - S - 25"), Results()
    write_report(Project(analyses=(before,)), tmp_path / "old.xlsx", results)
    stored = results.for_saving(Project(analyses=(before,)))
    save_project(Project(analyses=(after,)), tmp_path / "edited.h5", stored)
    midship("report", tmp_path / "edited.h5", "-o", tmp_path / "new.xlsx")
    assert stored and openpyxl.load_workbook(tmp_path / "new.xlsx").worksheets[1]["D3"].value == approx(3)


def test_sizing_is_printed_as_a_proposal(tmp_path):
    project = example_project("bulk")
    project = replace(
        project,
        damages=(),
        ageing=AgeingSettings(),
        sizing=SizingSettings(utilisation=0.74, bounds=(SizingBounds("Deck"),)),
    )
    assert "Sizing" in dict(write_report(project, tmp_path / "bulk.pdf").chapters)
    assert "Aproposalonly" in pdf_text(tmp_path / "bulk.pdf")


def test_a_damage_that_fails_its_check_is_said_under_the_verdict(tmp_path):
    project = replace(
        example_project("bulk"), ageing=AgeingSettings(), report=ReportSettings(chapters=("damage",))
    )
    whole_deck = Damage("whole deck", "drawn", (Corner(-30, 14), Corner(30, 30)))
    report = write_report(replace(project, damages=(whole_deck,)), tmp_path / "report.xlsx")
    assert report.outcome == "pass"
    assert not report.verdict.passed
    assert "falls short" in report.summary[0].text


def test_only_what_the_rules_text_leaves_open_is_unconfirmed(tmp_path):
    project = replace(example_project("bulk"), report=ReportSettings(chapters=()))
    report = write_report(project, tmp_path / "report.pdf")
    unconfirmed = pdf_text(tmp_path / "report.pdf").split("Unconfirmedvalues")[-1]
    for words in (*report.ship_verdict.unconfirmed, "Jensen", "0.32"):
        assert squeezed(words) in unconfirmed
    assert "Collision" not in unconfirmed


def test_every_chapter_that_can_be_chosen_has_contents_and_an_opening():
    assert [key for key in CONTENTS if key != SECOND_OPINION] == list(CHAPTERS)
    assert OPENINGS.keys() == CONTENTS.keys()
