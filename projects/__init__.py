"""The user's document, and its way in and out of files."""

from typing import TYPE_CHECKING, Any

from engine.late_imports import late_import

if TYPE_CHECKING:
    from projects.examples import example_project
    from projects.exchange.problems.problem_file import read_problem
    from projects.exchange.sections import read_section, write_section
    from projects.model.analysis import Analysis, CalibrationSettings, FleetCase, NamedValue, SweepSettings
    from projects.model.project import Project
    from projects.model.report_settings import ReportSettings
    from projects.report.writing import write_report
    from projects.store.project_file import load_project, save_project
    from projects.tasks.acceptances import accept, withdraw_acceptance
    from projects.tasks.assessment import assess

__all__ = [
    "Analysis",
    "CalibrationSettings",
    "FleetCase",
    "NamedValue",
    "Project",
    "ReportSettings",
    "SweepSettings",
    "accept",
    "assess",
    "example_project",
    "load_project",
    "read_problem",
    "read_section",
    "save_project",
    "withdraw_acceptance",
    "write_report",
    "write_section",
]

# Imported on first use, so that the window does not wait for the report.
_LATE_IMPORTS = {
    "example_project": "projects.examples",
    "read_problem": "projects.exchange.problems.problem_file",
    "read_section": "projects.exchange.sections",
    "write_section": "projects.exchange.sections",
    "Analysis": "projects.model.analysis",
    "CalibrationSettings": "projects.model.analysis",
    "FleetCase": "projects.model.analysis",
    "NamedValue": "projects.model.analysis",
    "SweepSettings": "projects.model.analysis",
    "Project": "projects.model.project",
    "ReportSettings": "projects.model.report_settings",
    "write_report": "projects.report.writing",
    "load_project": "projects.store.project_file",
    "save_project": "projects.store.project_file",
    "accept": "projects.tasks.acceptances",
    "withdraw_acceptance": "projects.tasks.acceptances",
    "assess": "projects.tasks.assessment",
}


def __getattr__(name: str) -> Any:
    return late_import(__name__, _LATE_IMPORTS, name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
