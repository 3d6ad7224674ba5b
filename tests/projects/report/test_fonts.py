"""The report in other scripts."""

import re
from dataclasses import replace

import pytest
from fontTools.ttLib import TTFont
from pypdf import PdfReader

from projects import Project, write_report
from projects.model.report_settings import ReportSettings
from projects.report import fonts
from projects.report.figures.rendering import figure_svg
from projects.report.writers.typesetting import typeset_pdf
from projects.units import NUMBER
from projects.views.blocks import Axis, Chart, Note, Series, adverse_notes

CHINESE, THAI = "主甲板", "เรือบรรทุก"


def chart(name):
    return Chart("", Axis("x", NUMBER), Axis("y", NUMBER), (Series(name, [0, 1], [0, 1]),))


def named(name):
    project = Project(report=ReportSettings(chapters=()))
    return replace(project, ship=replace(project.ship, name=name))


def needs_font_for(text):
    if fonts.font_warnings(text):
        pytest.skip("no installed font has this script")


@pytest.mark.parametrize("name", [CHINESE, THAI])
def test_a_legend_takes_its_letters_from_an_installed_font(name):
    needs_font_for(name)
    pdf = typeset_pdf("figures.typ", [figure_svg(chart(f"Deck {name}"), "SI")])
    used = re.findall(r"/BaseFont\s*/(\S+?)[/\s>]", pdf.decode("latin-1"))
    assert any("DejaVu" not in font for font in used) and not any("LastResort" in font for font in used)


def test_thai_is_set_in_the_pdf(tmp_path):
    needs_font_for(THAI)
    report = write_report(named(THAI), tmp_path / "ship.pdf")
    used = PdfReader(tmp_path / "ship.pdf").pages[0]["/Resources"]["/Font"].values()
    names = [font.get_object()["/BaseFont"] for font in used]
    assert any(not re.search("Libertinus|NewCM|DejaVu", name) for name in names)
    assert not any("LastResort" in name for name in names)
    assert not any("boxes" in note.text for note in adverse_notes(report.summary))


def test_the_report_warns_of_characters_that_no_font_has(tmp_path, monkeypatch):
    monkeypatch.setattr(fonts, "system_fonts", dict)
    monkeypatch.setattr(fonts, "_fonts_for", fonts._fonts_for.__wrapped__)
    report = write_report(named(f"Нева β {THAI[1]}"), tmp_path / "ship.pdf")
    for blocks in (report.summary, report.chapters[-1][1]):
        assert any(isinstance(b, Note) and ": U+0E23 thai character ro rua." in b.text for b in blocks)


def test_the_system_font_that_has_the_letters_is_chosen_and_a_damaged_one_is_passed_over(
    tmp_path, monkeypatch
):
    with TTFont(fonts.OWN_FOLDER / "DejaVuSans.ttf") as font:
        for table in font["cmap"].tables:
            if table.isUnicode():
                table.cmap.update(dict.fromkeys(map(ord, THAI), "A"))
        font.save(tmp_path / "thai.ttf")
    (tmp_path / "bad.ttf").write_bytes(b"no font")
    installed = {"Bad": (tmp_path / "bad.ttf", 0), "Siamese": (tmp_path / "thai.ttf", 0)}
    monkeypatch.setattr(fonts, "system_fonts", lambda: installed)
    monkeypatch.setattr(fonts, "_fonts_for", fonts._fonts_for.__wrapped__)
    assert fonts.font_runs(f"Deck {THAI}") == [(fonts.OWN_FAMILY, "Deck "), ("Siamese", THAI)]
    assert fonts.font_warnings(THAI) == []
