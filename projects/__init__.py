"""The user's document, and its way in and out of files."""

from projects.examples import example_project
from projects.exchange.problems import read_problem
from projects.exchange.sections import read_section, write_section
from projects.model.analysis import Analysis, CalibrationSettings, FleetCase, NamedValue, SweepSettings
from projects.model.project import Project
from projects.model.report_settings import ReportSettings
from projects.report.writing import write_report
from projects.store.project_file import load_project, save_project
from projects.tasks.assessment import assess

__all__ = [
    "Analysis",
    "CalibrationSettings",
    "FleetCase",
    "NamedValue",
    "Project",
    "ReportSettings",
    "SweepSettings",
    "assess",
    "example_project",
    "load_project",
    "read_problem",
    "read_section",
    "save_project",
    "write_report",
    "write_section",
]
