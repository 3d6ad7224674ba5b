"""The still-water loads that each of a project's sections allows."""

from dataclasses import replace

from engine.errors import InputError, Progress, part_of
from engine.open_items import still_open
from engine.studies.permissible import PermissibleLoads, permissible_loads
from projects.model.project import Project
from projects.tasks.checks import VerdictInputs, of_section
from projects.tasks.task import Task


def run_permissible(inputs: VerdictInputs, progress: Progress) -> tuple[PermissibleLoads, ...]:
    found = []
    for number, section in enumerate(inputs.sections):
        progress(number / len(inputs.sections))
        part = part_of(progress, number, len(inputs.sections))
        try:
            loads = of_section(permissible_loads, inputs.girder(section), inputs.criteria, part)
            found.append(replace(loads, open_items=still_open(loads.open_items, inputs.accepted)))
        except InputError as error:
            if error.field:
                raise
            found.append(PermissibleLoads(section.name, section.position, limits={}, error=str(error)))
    return tuple(found)


def permissible_task(project: Project) -> Task[tuple[PermissibleLoads, ...]] | None:
    if not project.sections:
        return None
    return Task(run_permissible, (VerdictInputs.of(project),), "Permissible loads", subject=PermissibleLoads)
