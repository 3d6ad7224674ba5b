"""A whole ship's checks and reliability indices, with the verdict, as scripts and commands get them."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from engine.errors import Progress, no_progress, part_of
from engine.rules.check import Check
from engine.rules.checks import SectionChecks
from engine.units import Moment
from projects.model.project import Project
from projects.tasks.checks import checks_task
from projects.tasks.indices import HullIndex, SectionIndices, indices_task


@dataclass(frozen=True)
class AssessedCheck:
    """`demand` and `capacity` are in `unit`; the two moments say the same in MNm."""

    section: str
    name: str
    direction: str
    condition: str
    utilisation: float
    passed: bool
    demand: float
    capacity: float
    unit: str
    demand_moment: Moment | None
    capacity_moment: Moment | None


@dataclass(frozen=True)
class AssessedIndex:
    """By FORM. `beta` and `pf` are None unless `status` is "converged".

    `applies` is false for a model that does not suit the ship and is given only for comparison.
    """

    section: str
    name: str
    direction: str
    period: str
    applies: bool
    status: str
    beta: float | None
    pf: float | None
    target_beta: float | None


@dataclass(frozen=True, eq=False)
class Assessment:
    """`verdict` is "pass", "fail" or "incomplete", and rests on the checks alone.

    `warnings` names each section that could not be checked, and what to doubt in the others.
    The last two fields hold the full results, from which the views are made.
    """

    verdict: str
    checks: tuple[AssessedCheck, ...]
    reliability: tuple[AssessedIndex, ...]
    warnings: tuple[str, ...]
    section_checks: tuple[SectionChecks, ...] = field(repr=False)
    section_indices: tuple[SectionIndices, ...] = field(repr=False)


def assess(project: Project, progress: Progress = no_progress) -> Assessment:
    """Check every section, and find the reliability indices of those that could be checked."""
    section_checks: tuple[SectionChecks, ...] = ()
    if project.sections:
        section_checks = checks_task(project, *project.sections).run()
    checked = [
        section for section, result in zip(project.sections, section_checks, strict=True) if not result.error
    ]
    section_indices = tuple(
        indices_task(project, section).run(part_of(progress, number, len(checked)))
        for number, section in enumerate(checked)
    )
    checks = [_assessed_check(each.section, check) for each in section_checks for check in each.checks]
    indices = [_assessed_index(each.section, index) for each in section_indices for index in each.indices]
    return Assessment(
        verdict=_verdict(section_checks),
        checks=tuple(checks),
        reliability=tuple(indices),
        warnings=_warnings(section_checks),
        section_checks=section_checks,
        section_indices=section_indices,
    )


def _verdict(results: Sequence[SectionChecks]) -> str:
    """One failed check fails the ship, whatever else is missing. A pass needs checks of every section."""
    if any(not check.passed for result in results for check in result.checks):
        return "fail"
    if not results or any(result.error or not result.checks for result in results):
        return "incomplete"
    return "pass"


def _warnings(results: Sequence[SectionChecks]) -> tuple[str, ...]:
    warnings: list[str] = []
    for result in results:
        if result.error:
            warnings.append(f"{result.section} is not checked: {result.error}")
        elif not result.checks:
            warnings.append(f"{result.section} is not checked: no check is chosen that applies here.")
        warnings.extend(result.warnings)
    return tuple(dict.fromkeys(warnings))


def _assessed_check(section: str, check: Check) -> AssessedCheck:
    return AssessedCheck(
        section=section,
        name=check.name,
        direction=check.direction,
        condition=check.condition,
        utilisation=check.utilisation,
        passed=bool(check.passed),
        demand=check.demand,
        capacity=check.capacity,
        unit=check.unit,
        demand_moment=check.demand_moment,
        capacity_moment=check.capacity_moment,
    )


def _assessed_index(section: str, index: HullIndex) -> AssessedIndex:
    return AssessedIndex(
        section=section,
        name=index.name,
        direction=index.direction,
        period=index.period,
        applies=index.applies,
        status=index.result.status,
        beta=index.result.beta,
        pf=index.result.pf,
        target_beta=index.model.target if index.model else None,
    )
