"""The second opinion, from the runs that the project keeps. It never starts the solver."""

from engine.errors import Progress
from engine.fe.section_study import SecondOpinion, second_opinion
from engine.fe.settings import FeSettings
from engine.section.strakes import Section
from engine.strength.capacity import capacity_of
from projects.model.project import Project
from projects.tasks.task import Task


def run_second_opinion(
    section: Section, torsion: str, settings: FeSettings, progress: Progress
) -> SecondOpinion:
    return second_opinion(capacity_of(section, torsion), settings)


def second_opinion_task(project: Project, section: Section) -> Task[SecondOpinion]:
    return Task(
        run_second_opinion,
        (section, project.torsion_in_use, project.finite_elements),
        "Strength with finite-element curves",
    )
