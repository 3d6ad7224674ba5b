"""A template made into a section that passes the project's rules."""

from engine.section.strakes import Section
from engine.studies.design.first_design import FirstDesign, first_design
from projects.inputs.scantlings import standard_profiles
from projects.model.project import Project
from projects.tasks.task import Task


def first_design_task(project: Project, section: Section) -> Task[FirstDesign]:
    return Task(
        first_design,
        (project.girder(section), project.criteria, tuple(standard_profiles())),
        "Fitting the template to the rules",
    )
