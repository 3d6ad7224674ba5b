"""The rule checks of a project's sections."""

from engine.errors import InputError, Progress, require
from engine.rules.checks import SectionChecks, check_section
from engine.rules.criteria import Criteria
from engine.rules.girder import Girder
from engine.rules.verdict import ShipVerdict, judge
from engine.section.strakes import Section
from engine.ship import Ship
from projects.model.project import Project
from projects.tasks.task import Task


def run_checks(
    girders: tuple[Girder, ...], criteria: Criteria, progress: Progress
) -> tuple[SectionChecks, ...]:
    """One section of several may be refused alone. An input that has a field is wrong for them all."""
    require(girders, "There is no section to check. Start one on the Section page.")
    results = []
    for number, girder in enumerate(girders):
        progress(number / len(girders))
        try:
            results.append(check_section(girder, criteria))
        except InputError as error:
            if len(girders) == 1 or error.field:
                raise
            results.append(
                SectionChecks(
                    girder.section.name,
                    checks=(),
                    warnings=(),
                    error=str(error),
                    position=girder.section.position,
                )
            )
    return tuple(results)


def checks_task(project: Project, *sections: Section) -> Task[tuple[SectionChecks, ...]]:
    girders = tuple(project.girder(section) for section in sections)
    return Task(run_checks, (girders, project.criteria))


def run_verdict(
    ship: Ship, girders: tuple[Girder, ...], criteria: Criteria, progress: Progress
) -> ShipVerdict:
    return judge(ship, criteria, run_checks(girders, criteria, progress) if girders else ())


def verdict_task(project: Project) -> Task[ShipVerdict]:
    return Task(run_verdict, (project.ship, tuple(map(project.girder, project.sections)), project.criteria))
