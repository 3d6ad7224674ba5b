"""The report under a user's own matplotlib settings, and in other scripts."""

import os
import re
import subprocess
import sys
from dataclasses import replace

import matplotlib
import pytest
from pypdf import PdfReader

from projects import Project, write_report
from projects.model.report_settings import ReportSettings
from projects.report import fonts
from projects.report.figures.rendering import figure_bytes, figure_svg
from projects.report.writers.typesetting import typeset
from projects.units import NUMBER
from projects.views.blocks import Axis, Chart, Note, Series, cautions
from tests.sections import ROOT

CHINESE, THAI = "主甲板", "เรือบรรทุก"


def chart(name):
    return Chart("", Axis("x", NUMBER), Axis("y", NUMBER), (Series(name, [0, 1], [0, 1]),))


def named(name):
    project = Project(report=ReportSettings(chapters=()))
    return replace(project, ship=replace(project.ship, name=name))


def needs_font_for(text):
    if fonts.font_warnings(text):
        pytest.skip("no installed font has this script")


def test_jupyters_backend_and_a_matplotlibrc_do_not_stop_the_figures(tmp_path):
    (tmp_path / "matplotlibrc").write_text("text.usetex: True\nbackend: TkAgg\n")
    script = (
        "import os; from projects.report.figures.rendering import figure_bytes\n"
        "from projects.units import NUMBER; from projects.views.blocks import Axis, Chart, Series\n"
        "axis = Axis('x', NUMBER); chart = Chart('', axis, axis, (Series('\\u4e3b', [0, 1], [0, 1]),))\n"
        "print(os.environ['MPLBACKEND'], figure_bytes(chart, 'SI', 'svg'))"
    )
    settings = {"MPLBACKEND": "not_installed_here", "MATPLOTLIBRC": str(tmp_path)}
    run = subprocess.run(
        [sys.executable, "-c", script], cwd=ROOT, env=os.environ | settings, capture_output=True, text=True
    )
    assert run.stdout.startswith("not_installed_here") and "<svg" in run.stdout, run.stderr


def test_a_users_settings_neither_change_the_figures_nor_are_changed():
    plain = figure_bytes(chart("Deck"), "SI", "svg")
    with matplotlib.rc_context({"text.usetex": True, "axes.facecolor": "black", "savefig.bbox": "tight"}):
        assert figure_bytes(chart("Deck"), "SI", "svg") == plain
        assert matplotlib.rcParams["text.usetex"]


@pytest.mark.parametrize("name", [CHINESE, THAI])
def test_a_legend_takes_its_letters_from_an_installed_font(name):
    needs_font_for(name)
    pdf = typeset("figures.typ", [figure_svg(chart(f"Deck {name}"), "SI")], format="pdf")
    used = re.findall(r"/BaseFont\s*/(\S+?)[/\s>]", pdf.decode("latin-1"))
    assert any("DejaVu" not in font for font in used) and not any("LastResort" in font for font in used)


def test_thai_is_set_in_the_pdf(tmp_path):
    needs_font_for(THAI)
    report = write_report(named(THAI), tmp_path / "ship.pdf")
    used = PdfReader(tmp_path / "ship.pdf").pages[0]["/Resources"]["/Font"].values()
    names = [font.get_object()["/BaseFont"] for font in used]
    assert any(not re.search("Libertinus|NewCM|DejaVu", name) for name in names)
    assert not any("LastResort" in name for name in names)
    assert not any("boxes" in note.text for note in cautions(report.summary))


def test_the_report_warns_of_characters_that_no_font_has(tmp_path, monkeypatch):
    monkeypatch.setattr(fonts, "system_fonts", list)
    monkeypatch.setattr(fonts, "_fonts_for", fonts._fonts_for.__wrapped__)
    report = write_report(named(f"Нева β {THAI[1]}"), tmp_path / "ship.pdf")
    for blocks in (report.summary, report.chapters[-1][1]):
        assert any(isinstance(b, Note) and ": U+0E23 thai character ro rua." in b.text for b in blocks)
