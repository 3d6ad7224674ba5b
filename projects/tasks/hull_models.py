"""One hull girder model in one direction, solved by the method that the user chose."""

from dataclasses import replace

from engine.errors import Progress
from engine.hull_models.models import hull_model
from engine.hull_models.settings import ModelSettings
from engine.reliability.methods import FormCheck, check_form
from engine.reliability.search import MAX_ITERATIONS
from engine.rules.criteria import Criteria
from engine.rules.hull_girder import HullGirder
from engine.section.strakes import Section
from projects.model.project import Project
from projects.tasks.analysis import AnalysisResult, solve_analysis
from projects.tasks.task import Task


def model_inputs(project: Project, section: Section) -> tuple[HullGirder, Criteria, ModelSettings]:
    """The first arguments of every calculation that builds a hull girder model."""
    girder = project.girder(section)
    if project.models.loop.uses_runs:
        girder = replace(girder, finite_elements=project.finite_elements)
    return girder, project.criteria, project.models


def run_model(
    girder: HullGirder,
    criteria: Criteria,
    settings: ModelSettings,
    key: str,
    direction: str,
    progress: Progress,
) -> AnalysisResult:
    problem = hull_model(key, girder, criteria, settings, direction).problem
    return solve_analysis(problem, settings.method, settings.sampling, MAX_ITERATIONS, progress)


def model_task(project: Project, section: Section, key: str, direction: str) -> Task[AnalysisResult]:
    inputs = *model_inputs(project, section), key, direction
    task = Task(run_model, inputs, "Reliability of the hull girder")
    # Sampling may have taken hours, so later edits do not displace it.
    return task.about(section, key, direction) if project.models.method == "form" else task


def run_model_check(
    girder: HullGirder,
    criteria: Criteria,
    settings: ModelSettings,
    key: str,
    direction: str,
    progress: Progress,
) -> FormCheck:
    problem = hull_model(key, girder, criteria, settings, direction).problem
    return check_form(problem, settings.sampling, progress)


def model_check_task(project: Project, section: Section, key: str, direction: str) -> Task[FormCheck]:
    return Task(
        run_model_check, (*model_inputs(project, section), key, direction), "Check of FORM by sampling"
    )
