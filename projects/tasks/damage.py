"""The strength and reliability that a damaged section has left."""

from engine.section.strakes import Section
from engine.studies.service.damage import Damage, DamageStudy, study_damage
from projects.model.project import Project
from projects.tasks.hull_models import model_inputs
from projects.tasks.task import Task


def damage_task(project: Project, section: Section, damage: Damage) -> Task[DamageStudy]:
    return Task(study_damage, (*model_inputs(project, section), damage), "Damage")
