"""A report from a project to a file. The libraries that set it are loaded only here."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from engine.errors import Progress, no_progress, part_of, require
from projects.files import FilePath, write_atomically
from projects.model.project import Project
from projects.report.content.document import Report, build_report
from projects.tasks.results import Results

SUFFIXES = (".pdf", ".docx", ".xlsx")


def _setter(suffix: str) -> Callable[[Report, Progress], bytes]:
    if suffix == ".pdf":
        from projects.report.writers.pdf import pdf_bytes

        return pdf_bytes
    if suffix == ".docx":
        from projects.report.writers.word import docx_bytes

        return docx_bytes
    from projects.report.writers.workbook import xlsx_bytes

    return xlsx_bytes


def write_report(
    project: Project, path: FilePath, results: Results | None = None, progress: Progress = no_progress
) -> Report:
    """Write a project's report as .pdf, .docx or .xlsx, computing whatever is not among `results`."""
    suffix = Path(path).suffix.lower()
    require(suffix in SUFFIXES, f"Cannot write a report as '{suffix}'. Use .pdf, .docx or .xlsx.")
    require(Path(path).parent.is_dir(), f"Cannot write {Path(path).name}: its folder does not exist.")
    if suffix == ".xlsx":  # a workbook keeps every number
        project = replace(project, report=replace(project.report, short=False))
    report = build_report(project, results or Results(), part_of(progress, 0, 2))
    content = _setter(suffix)(report, part_of(progress, 1, 2))
    progress(1.0)
    write_atomically(path, content)
    return report


def preview_pages(project: Project, results: Results, progress: Progress) -> list[bytes]:
    from projects.report.writers.pdf import page_pictures

    return page_pictures(build_report(project, results, part_of(progress, 0, 2)), part_of(progress, 1, 2))
