"""The rule checks of a project's sections, and the verdict on them."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeAlias, TypeVar

from engine.errors import InputError, Progress, no_progress, part_of
from engine.loads.ship_loads import ShipLoads
from engine.open_items import Acceptance, OpenItem
from engine.rules.checks import SectionChecks, check_section
from engine.rules.criteria import Criteria
from engine.rules.extents import extent_of
from engine.rules.hull_girder import HullGirder
from engine.rules.verdict import ShipVerdict, judge
from engine.section.strakes import Section
from projects.model.project import MAX_SECTIONS, Project
from projects.tasks.task import Recent, Task

Result = TypeVar("Result")
SectionWork: TypeAlias = Callable[[HullGirder, Criteria, Progress], Result]
BY_SECTION = Recent(3 * MAX_SECTIONS)


@dataclass(frozen=True)
class VerdictInputs:
    """What the sections share is held once, so that a task of many is quick to compare."""

    loads: ShipLoads
    sections: tuple[Section, ...]
    torsion: str
    criteria: Criteria
    accepted: tuple[Acceptance, ...]

    @classmethod
    def of(cls, project: Project) -> "VerdictInputs":
        return cls(
            project.ship_loads, project.sections, project.torsion_in_use, project.criteria, project.accepted
        )

    def girder(self, section: Section) -> HullGirder:
        loads = self.loads
        extent = extent_of(section, [each.position for each in self.sections if each.strakes])
        return HullGirder(loads.ship, section, self.torsion, loads.settings, loads.rule, stands_for=extent)


def _of_copy(work: SectionWork[Result], girder: HullGirder, criteria: Criteria, progress: Progress) -> Result:
    # The girder in the task would otherwise keep its curves alive.
    return work(replace(girder), criteria, progress)


def of_section(
    work: SectionWork[Result], girder: HullGirder, criteria: Criteria, progress: Progress
) -> Result:
    """Kept by the section's own inputs, so that an edit to another leaves it standing."""
    subject = work, girder.section.name, girder.section.position
    return BY_SECTION.result(Task(_of_copy, (work, girder, criteria), subject=subject), progress)


def section_checks(girder: HullGirder, criteria: Criteria, progress: Progress = no_progress) -> SectionChecks:
    return of_section(check_section, girder, criteria, progress)


def run_verdict(inputs: VerdictInputs, progress: Progress) -> ShipVerdict:
    """One section of several may be refused alone. An input that has a field is wrong for them all."""
    results = []
    for number, section in enumerate(inputs.sections):
        part = part_of(progress, number, len(inputs.sections))
        try:
            results.append(section_checks(inputs.girder(section), inputs.criteria, part))
        except InputError as error:
            if len(inputs.sections) == 1 or error.field:
                raise
            results.append(
                SectionChecks(
                    section.name,
                    checks=(),
                    warnings=(),
                    error=str(error),
                    position=section.position,
                    extent=inputs.girder(section).extent,
                )
            )
    return judge(inputs.loads.ship, inputs.criteria, results, inputs.accepted)


def verdict_task(project: Project) -> Task[ShipVerdict]:
    """For scripts and commands: an input that stops every check raises `InputError`."""
    return Task(run_verdict, (VerdictInputs.of(project),), "Rule checks", subject=ShipVerdict)


def run_shown_verdict(inputs: VerdictInputs, progress: Progress) -> ShipVerdict:
    try:
        return run_verdict(inputs, progress)
    except InputError as error:
        refusal = OpenItem(str(error), error.field or "strakes")
        return replace(judge(inputs.loads.ship, inputs.criteria, ()), open_items=(refusal,))


def shown_verdict_task(project: Project) -> Task[ShipVerdict]:
    """For the window and the report: an input that stops every check is the one open item."""
    return Task(run_shown_verdict, (VerdictInputs.of(project),), "Rule checks", subject=ShipVerdict)
