"""The still-water loads that each of a project's sections allows."""

from dataclasses import replace
from functools import lru_cache

from engine.errors import InputError, Progress, part_of
from engine.rules.criteria import Criteria
from engine.rules.hull_girder import HullGirder
from engine.studies.permissible import PermissibleLoads, permissible_loads
from projects.model.project import MAX_SECTIONS, Project
from projects.tasks.checks import VerdictInputs
from projects.tasks.task import Task


@lru_cache(maxsize=MAX_SECTIONS)
def _kept(girder: HullGirder, criteria: Criteria) -> list[PermissibleLoads]:
    """A place for one section's loads, outside their search so that it can be cancelled."""
    return []


def _of_section(girder: HullGirder, criteria: Criteria, progress: Progress) -> PermissibleLoads:
    kept = _kept(girder, criteria)
    if not kept:
        kept.append(permissible_loads(replace(girder), criteria, progress))
    return kept[0]


def run_permissible(inputs: VerdictInputs, progress: Progress) -> tuple[PermissibleLoads, ...]:
    found = []
    for number, section in enumerate(inputs.sections):
        progress(number / len(inputs.sections))
        part = part_of(progress, number, len(inputs.sections))
        try:
            found.append(_of_section(inputs.girder(section), inputs.criteria, part))
        except InputError as error:
            if error.field:
                raise
            found.append(PermissibleLoads(section.name, section.position, limits={}, error=str(error)))
    return tuple(found)


def permissible_task(project: Project) -> Task[tuple[PermissibleLoads, ...]] | None:
    return (
        Task(run_permissible, (VerdictInputs.of(project),), "Permissible loads") if project.sections else None
    )
