"""Combined bending, damage, service life, design, and the studies of the papers."""

from engine.errors import Progress
from engine.section.strakes import Section
from engine.strength.capacity import capacity_of
from engine.strength.collapse import MomentCurvature, moment_curvature
from engine.studies.combined import CombinedBending, study_combined_bending
from engine.studies.design.first_design import FirstDesign, first_design
from engine.studies.design.sizing import Sizing, size_to_target, steel_gains
from engine.studies.papers.panel_uncertainty import (
    PanelError,
    PanelStudy,
    formula_ratios,
    panel_error,
    study_panel_uncertainty,
)
from engine.studies.papers.tanker_fleet import FleetCalibration, calibrate_tankers
from engine.studies.service.damage import Damage, DamageStudy, study_damage
from engine.studies.service.service_life import ServiceLife, service_life
from engine.units import Array
from projects.inputs.scantlings import standard_profiles
from projects.model.project import Project
from projects.tasks.hull_models import model_inputs
from projects.tasks.task import Task


def combined_task(project: Project, section: Section) -> Task[CombinedBending]:
    return Task(study_combined_bending, model_inputs(project, section), "Combined bending").about(section)


def inclined_curve(section: Section, torsion: str, angle: float, progress: Progress) -> MomentCurvature:
    return moment_curvature(capacity_of(section, torsion).elements, angle)


def inclined_task(project: Project, section: Section) -> Task[MomentCurvature]:
    return Task(inclined_curve, (section, project.torsion_in_use, project.angle))


def damage_task(project: Project, section: Section, damage: Damage) -> Task[DamageStudy]:
    return Task(study_damage, (*model_inputs(project, section), damage), "Damage").about(section, damage)


def service_life_task(project: Project, section: Section) -> Task[ServiceLife] | None:
    ageing = project.ageing
    if not ageing.groups and not ageing.survey:
        return None
    return Task(service_life, (*model_inputs(project, section), ageing), "Service life").about(section)


def first_design_task(project: Project, section: Section) -> Task[FirstDesign]:
    """A template made into a section that passes the project's rules."""
    return Task(
        first_design,
        (project.girder(section), project.criteria, tuple(standard_profiles())),
        "Fitting the template to the rules",
    )


def section_gains(section: Section, torsion: str, progress: Progress) -> tuple[Section, dict[str, Array]]:
    return section, steel_gains(section, torsion, progress)


def gains_task(project: Project, section: Section) -> Task[tuple[Section, dict[str, Array]]]:
    return Task(section_gains, (section, project.torsion_in_use), "Gain from each strake").about(section)


def sizing_task(project: Project, section: Section) -> Task[Sizing] | None:
    if not project.sizing.bounds:
        return None
    catalogue = (*project.profiles, *standard_profiles())
    return Task(size_to_target, (*model_inputs(project, section), project.sizing, catalogue), "Sizing")


def panel_study_task(project: Project, section: Section, direction: str) -> Task[PanelStudy]:
    return Task(
        study_panel_uncertainty, (*model_inputs(project, section), direction), "Effect of panel error"
    )


def run_panel_error(baseline: str, ratios: tuple[float, ...], progress: Progress) -> PanelError:
    return panel_error(ratios or formula_ratios(baseline))


def panel_error_task(project: Project) -> Task[PanelError]:
    return Task(run_panel_error, (project.panel_baseline, project.panel_ratios))


def tankers_task(project: Project) -> Task[FleetCalibration] | None:
    if not project.tankers:
        return None
    return Task(
        calibrate_tankers, (project.tankers, project.models.annual_target), "Calibration of the tanker fleet"
    )
