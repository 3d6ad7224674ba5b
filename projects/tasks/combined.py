"""Vertical and horizontal bending together."""

from engine.errors import Progress
from engine.section.strakes import Section
from engine.strength.capacity import capacity_of
from engine.strength.collapse import MomentCurvature, moment_curvature
from engine.studies.combined import CombinedBending, study_combined_bending
from projects.model.project import Project
from projects.tasks.hull_models import model_inputs
from projects.tasks.task import Task


def combined_task(project: Project, section: Section) -> Task[CombinedBending]:
    return Task(study_combined_bending, model_inputs(project, section), "Combined bending")


def inclined_curve(section: Section, torsion: str, angle: float, progress: Progress) -> MomentCurvature:
    return moment_curvature(capacity_of(section, torsion).elements, angle)


def inclined_task(project: Project, section: Section) -> Task[MomentCurvature]:
    return Task(inclined_curve, (section, project.torsion_in_use, project.angle))
