"""The chapter on finite elements, from made-up runs."""

from dataclasses import replace

import docx
import numpy as np
import openpyxl
import pytest
from pytest import approx

from engine.fe.panel import PanelRun, Strip
from projects import Project
from projects.inputs.fields import Context, with_value
from projects.inputs.finite_elements import Ratio
from projects.report.content.chapters import Chapters
from projects.report.content.closing import inputs_fingerprint
from projects.report.content.document import build_report
from projects.report.writers.pdf import pdf_bytes
from projects.report.writers.word import docx_bytes
from projects.report.writers.workbook import xlsx_bytes
from projects.tasks.finite_elements import second_opinion_task
from projects.tasks.results import Results
from projects.views.blocks import Note, Surface, Table
from projects.views.blocks.text import as_text
from projects.views.strength.fe_shape import collapsed_shape
from tests.sections import box_girder
from tests.stand_in_solver import scaled_run

TITLE = "A second opinion by finite elements"


@pytest.fixture(scope="module")
def project():
    return with_value(Project(sections=(box_girder(),)), "report.chapters", ("strength",))


@pytest.fixture(scope="module")
def jobs(project):
    return [panel.job for panel in second_opinion_task(project, project.sections[0]).run().panels]


def bowed(run, amplitude):
    x, y = np.meshgrid(np.linspace(0, 4, 9), np.linspace(-0.4, 0.4, 3), indexing="ij")
    z = amplitude * np.cos(np.pi * x / 4)
    return replace(run, shape=(Strip(3, *(tuple(each.ravel().tolist()) for each in (x, y, z, abs(z)))),))


def with_runs(project, runs):
    return with_value(project, "finite_elements.runs", tuple(runs))


def chapter(project):
    return list(Chapters(project, Results(), lambda fraction: None).finite_elements())


def test_there_is_no_chapter_without_runs_of_the_present_inputs(project, jobs):
    assert chapter(project) == []
    assert chapter(with_runs(project, [scaled_run(replace(jobs[0], fineness=8))])) == []


@pytest.mark.parametrize(("scale", "is_finding"), [(1.0, False), (0.985, False), (0.9, True)])
def test_only_a_moment_well_below_the_rules_is_a_finding(project, jobs, scale, is_finding):
    blocks = chapter(with_runs(project, [scaled_run(job, scale) for job in jobs]))
    moments = next(block for block in blocks if isinstance(block, Table) and "Ultimate" in block.title)
    assert all(scale - 0.005 < row[-1] < 1.005 for row in moments.rows)
    assert any(isinstance(block, Note) and block.level == "finding" for block in blocks) == is_finding


def test_every_format_marks_a_failed_panel_and_names_no_folder(project, jobs, tmp_path):
    failed = PanelRun(jobs[-1], "the solver crashed", files="private folder")
    runs = [bowed(scaled_run(job, 0.8), 0.03) for job in jobs[:-1]]
    report = build_report(with_runs(project, [*runs, failed]), Results())
    blocks = dict(report.chapters)[TITLE]
    assert any(isinstance(block, Surface) for block in blocks)
    assert "Finite elements give a lower strength" in as_text(report.summary)
    assert f"only {len(runs)} of {len(jobs)} panels" in as_text(report.summary)
    assert "Damage or age" not in as_text(report.summary)

    # The other chapters have their own tests, and are slow to set.
    report = replace(report, chapters=[(TITLE, blocks)])
    assert pdf_bytes(report).startswith(b"%PDF")
    (tmp_path / "report.docx").write_bytes(docx_bytes(report))
    (tmp_path / "report.xlsx").write_bytes(xlsx_bytes(report))
    word = docx.Document(tmp_path / "report.docx").element.xml
    sheets = str([list(sheet.values) for sheet in openpyxl.load_workbook(tmp_path / "report.xlsx")])
    for text in (as_text(blocks), word, sheets):
        assert "the solver crashed" in text and "1 failed" in text and "FE peak" in text
        assert "private folder" not in text


def test_the_shape_states_its_magnification_and_true_movement(jobs):
    run = scaled_run(jobs[0])
    spacing = run.job.panel.width
    assert collapsed_shape(bowed(run, spacing / 4), "SI").caption == "True scale"
    small = collapsed_shape(bowed(run, spacing / 50), "US")
    assert small.caption == "Deflections magnified 10 times"
    assert small.ramp_top == approx(spacing / 50 / 0.0254)
    assert collapsed_shape(replace(run, shape=(Strip(3, (0.0,), (), (), ()),)), "SI") is None


def test_the_fingerprint_ignores_the_order_and_times_of_runs(project, jobs):
    runs = [scaled_run(job) for job in jobs]
    again = [replace(run, seconds=99.0) for run in reversed(runs)]
    assert inputs_fingerprint(with_runs(project, runs)) == inputs_fingerprint(with_runs(project, again))
    assert inputs_fingerprint(with_runs(project, runs)) != inputs_fingerprint(project)


@pytest.mark.parametrize(("text", "value"), [("1/200", 0.005), ("0.003", 0.003), ("0", 0.0)])
def test_a_ratio_reads_as_it_is_shown(text, value):
    assert Ratio().parse(text, Context()) == value
    assert Ratio().show(value, Context()) == text
