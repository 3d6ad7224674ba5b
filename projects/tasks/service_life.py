"""Strength and reliability as a section corrodes."""

from engine.section.strakes import Section
from engine.studies.service.service_life import ServiceLife, service_life
from projects.model.project import Project
from projects.tasks.hull_models import model_inputs
from projects.tasks.task import Task


def service_life_task(project: Project, section: Section) -> Task[ServiceLife] | None:
    ageing = project.ageing
    if not ageing.groups and not ageing.survey:
        return None
    return Task(service_life, (*model_inputs(project, section), ageing), "Service life")
