"""Where steel gains most, and the lightest section that meets a target."""

from engine.errors import Progress
from engine.section.strakes import Section
from engine.studies.design.sizing import Sizing, size_to_target, steel_gains
from engine.units import Array
from projects.inputs.scantlings import standard_profiles
from projects.model.project import Project
from projects.tasks.hull_models import model_inputs
from projects.tasks.task import Task


def section_gains(section: Section, torsion: str, progress: Progress) -> tuple[Section, dict[str, Array]]:
    return section, steel_gains(section, torsion, progress)


def gains_task(project: Project, section: Section) -> Task[tuple[Section, dict[str, Array]]]:
    return Task(section_gains, (section, project.torsion_in_use), "Gain from each strake")


def sizing_task(project: Project, section: Section) -> Task[Sizing] | None:
    if not project.sizing.bounds:
        return None
    catalogue = (*project.profiles, *standard_profiles())
    return Task(size_to_target, (*model_inputs(project, section), project.sizing, catalogue), "Sizing")
