"""Combined bending, damage, service life and sizing of a project's sections, as tasks."""

from engine.errors import Progress
from engine.rules.girder import capacity_of
from engine.section.strakes import Section
from engine.strength.collapse import MomentCurvature, moment_curvature
from engine.studies.combined import CombinedBending, study_combined_bending
from engine.studies.damage import Damage, DamageStudy, study_damage
from engine.studies.service_life import ServiceLife, service_life
from engine.studies.sizing import Sizing, size_to_target, steel_gains
from engine.units import Array
from projects.inputs.scantlings import standard_profiles
from projects.model.project import Project
from projects.tasks.assessment import model_inputs
from projects.tasks.task import Task


def combined_task(project: Project, section: Section) -> Task[CombinedBending]:
    return Task(study_combined_bending, model_inputs(project, section))


def inclined_curve(section: Section, torsion: str, angle: float, progress: Progress) -> MomentCurvature:
    return moment_curvature(capacity_of(section, torsion).elements, angle)


def inclined_task(project: Project, section: Section) -> Task[MomentCurvature]:
    return Task(inclined_curve, (section, project.torsion, project.angle))


def damage_task(project: Project, section: Section, damage: Damage) -> Task[DamageStudy]:
    return Task(study_damage, (*model_inputs(project, section), damage))


def service_life_task(project: Project, section: Section) -> Task[ServiceLife] | None:
    ageing = project.ageing
    return (
        Task(service_life, (*model_inputs(project, section), ageing))
        if ageing.groups or ageing.survey
        else None
    )


def section_gains(section: Section, torsion: str, progress: Progress) -> tuple[Section, dict[str, Array]]:
    return section, steel_gains(section, torsion, progress)


def gains_task(project: Project, section: Section) -> Task[tuple[Section, dict[str, Array]]]:
    return Task(section_gains, (section, project.torsion))


def sizing_task(project: Project, section: Section) -> Task[Sizing] | None:
    catalogue = (*project.profiles, *standard_profiles())
    return (
        Task(size_to_target, (*model_inputs(project, section), project.sizing, catalogue))
        if project.sizing.bounds
        else None
    )
