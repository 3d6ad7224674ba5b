"""The error of the panel formulas, and what it does to the hull girder."""

from engine.errors import Progress
from engine.section.strakes import Section
from engine.studies.papers.panel_uncertainty import (
    PanelError,
    PanelStudy,
    formula_ratios,
    panel_error,
    study_panel_uncertainty,
)
from projects.model.project import Project
from projects.tasks.hull_models import model_inputs
from projects.tasks.task import Task


def panel_study_task(project: Project, section: Section, direction: str) -> Task[PanelStudy]:
    return Task(
        study_panel_uncertainty, (*model_inputs(project, section), direction), "Effect of panel error"
    )


def run_panel_error(baseline: str, ratios: tuple[float, ...], progress: Progress) -> PanelError:
    return panel_error(ratios or formula_ratios(baseline))


def panel_error_task(project: Project) -> Task[PanelError]:
    return Task(run_panel_error, (project.panel_baseline, project.panel_ratios))
