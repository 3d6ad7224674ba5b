"""A whole ship's checks and reliability indices, with the verdict, as scripts and commands get them."""

from dataclasses import asdict, dataclass, field

from engine.errors import Progress, no_progress, part_of
from engine.hull_models.loop import NEWER_DEFAULTS
from engine.loads.envelope import SENSE_NAMES, Condition
from engine.open_items import Acceptance, OpenItem
from engine.rules.check import Check
from engine.rules.coverage import Coverage, Status
from engine.rules.verdict import ShipVerdict
from engine.rules.working import Step
from engine.studies.permissible import PermissibleLoads
from engine.units import MM, Force, Moment
from projects.inputs.places import place_of
from projects.model.project import Project
from projects.tasks.checks import verdict_task
from projects.tasks.indices import HullIndex, SectionIndices, ShipIndex, indices_task
from projects.tasks.open_items import open_items_in_words
from projects.tasks.permissible import permissible_task


@dataclass(frozen=True)
class AssessedCheck:
    """`demand` and `capacity` are in `unit`; the two moments say the same in MNm.

    A check that is made for information only never `decides` the verdict.
    """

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
    rule: str
    clause: str
    location: str
    kind: str
    decides: bool
    screening: bool
    position: float = 0.5  # x/L at which it governs
    working: tuple[Step, ...] = ()


@dataclass(frozen=True)
class MissingInput:
    """`field` names the input that would complete it, `rows` its rows from 0, and `place` says where it is.

    `section` is None where the whole ship lacks it. If it is `acceptable`, `accept` takes its `key`.
    """

    section: str | None
    text: str
    field: str
    rows: tuple[int, ...]
    place: str
    key: str = ""
    acceptable: bool = False


@dataclass(frozen=True)
class AcceptedItem(MissingInput):
    """It would be missing, had class not accepted it or the user confirmed it."""

    reason: str = ""


@dataclass(frozen=True)
class AssessedSection:
    """It stands for the ship from `extent_aft` to `extent_forward`, as x/L."""

    name: str
    position: float
    extent_aft: float
    extent_forward: float
    extent_is_set: bool


@dataclass(frozen=True)
class AssessedCoverage:
    """Of the `members` for which a demanded requirement must account, how many end in each way."""

    section: str
    requirement: str
    members: int
    checked: int
    exempt: int
    open: int
    clause: str
    exempt_by: tuple[str, ...]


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


@dataclass(frozen=True)
class AssessedShipIndex:
    """Failure in hogging or in sagging at one section, by a model that suits the ship.

    The numbers are None unless `status` is "converged", which needs a result in both directions.
    """

    section: str
    name: str
    period: str
    status: str
    beta: float | None
    pf: float | None
    target_beta: float | None
    hogging_share: float | None
    sagging_share: float | None


@dataclass(frozen=True)
class AssessedLimits:
    """The greatest still-water loads that a section allows in one service condition, in MNm and MN.

    A load is None if no check limits it, or if the check in `limited_by` fails even at the least load.
    `provisional` is true while the section fails whatever its loads, or its checks lack an input.
    """

    section: str
    position: float
    condition: str
    hogging: Moment | None
    sagging: Moment | None
    shear_positive: Force | None
    shear_negative: Force | None
    limited_by: dict[str, str]
    provisional: bool


@dataclass(frozen=True, eq=False)
class Assessment:
    """`verdict` is "pass", "fail" or "incomplete", and rests on the checks that `rule_set` demands.

    `not_checked` says in words what is `missing`, and then what the rule asks and Midship never checks.
    `warnings` names each section that could not be checked, and what to look at in the others.
    `reliability` has each direction's index, and `ship_reliability` that of either direction.
    The verdict rests on what is `accepted`. A `lapsed` acceptance, whose value has changed, does not count.
    `ship_verdict`, `section_indices` and `section_limits` are the full results, for the views.
    """

    verdict: str
    checks: tuple[AssessedCheck, ...]
    reliability: tuple[AssessedIndex, ...]
    warnings: tuple[str, ...]
    rule_set: str
    missing: tuple[MissingInput, ...]
    not_checked: tuple[str, ...]
    permissible: tuple[AssessedLimits, ...]
    ship_verdict: ShipVerdict = field(repr=False)
    section_indices: tuple[SectionIndices, ...] = field(repr=False)
    section_limits: tuple[PermissibleLoads, ...] = field(repr=False)
    ship_reliability: tuple[AssessedShipIndex, ...] = ()
    coverage: tuple[AssessedCoverage, ...] = ()
    accepted: tuple[AcceptedItem, ...] = ()
    lapsed: tuple[Acceptance, ...] = ()
    sections: tuple[AssessedSection, ...] = ()


def assess(project: Project, progress: Progress = no_progress, working: bool = False) -> Assessment:
    """Check every section, and find the reliability indices of those that could be checked.

    With `working`, each check has its steps from the inputs to the utilisation.
    """
    verdict = verdict_task(project).run(part_of(progress, 0, 3))
    checked = [
        section
        for section, result in zip(project.sections, verdict.sections, strict=True)
        if not result.error
    ]
    limits_task = permissible_task(project)
    section_limits = limits_task.run(part_of(progress, 1, 3)) if limits_task else ()
    last_part = part_of(progress, 2, 3)
    section_indices = tuple(
        indices_task(project, section).run(part_of(last_part, number, len(checked)))
        for number, section in enumerate(checked)
    )
    checks = [
        _assessed_check(each.section, check, working) for each in verdict.sections for check in each.checks
    ]
    indices = [_assessed_index(each.section, index) for each in section_indices for index in each.indices]
    of_ship = [_assessed_ship_index(each.section, index) for each in section_indices for index in each.ship]
    warnings = _warnings(verdict)
    if any(each.has_older_defaults for each in section_indices):
        warnings += (NEWER_DEFAULTS,)
    return Assessment(
        verdict=verdict.outcome.value,
        checks=tuple(checks),
        reliability=tuple(indices),
        warnings=warnings,
        rule_set=verdict.rule,
        missing=tuple(_missing_input(verdict, each) for each in verdict.open_items),
        not_checked=(*open_items_in_words(verdict), *verdict.not_checked),
        permissible=tuple(
            _assessed_limits(each, condition) for each in section_limits for condition in each.limits
        ),
        ship_verdict=verdict,
        section_indices=section_indices,
        section_limits=section_limits,
        ship_reliability=tuple(of_ship),
        coverage=tuple(
            _assessed_coverage(each.section, row)
            for each in verdict.sections
            for row in each.coverage
            if row.decides
        ),
        accepted=tuple(
            AcceptedItem(**asdict(_missing_input(verdict, item)), reason=reason)
            for item, reason in verdict.accepted
        ),
        lapsed=verdict.lapsed,
        sections=tuple(
            AssessedSection(each.name, each.position, *project.extent(each)) for each in project.sections
        ),
    )


def _assessed_coverage(section: str, coverage: Coverage) -> AssessedCoverage:
    return AssessedCoverage(
        section=section,
        requirement=coverage.requirement.title,
        members=len(coverage.members),
        checked=coverage.count(Status.CHECKED),
        exempt=coverage.count(Status.EXEMPT),
        open=coverage.count(Status.OPEN),
        clause=coverage.requirement.clause,
        exempt_by=tuple(coverage.exemptions),
    )


def _assessed_limits(loads: PermissibleLoads, condition: Condition) -> AssessedLimits:
    limits = loads.limits[condition]
    values = {sense: limits[sense].value if sense in limits else None for sense in SENSE_NAMES}
    return AssessedLimits(
        section=loads.section,
        position=loads.position,
        condition=condition.value,
        limited_by={sense: limit.check.title for sense, limit in limits.items()},
        provisional=bool(loads.failing or loads.open_items),
        **values,
    )


def _warnings(verdict: ShipVerdict) -> tuple[str, ...]:
    warnings: list[str] = []
    for result in verdict.sections:
        if result.error:
            warnings.append(f"{result.section} is not checked: {result.error}")
        elif not result.checks:
            warnings.append(f"{result.section} is not checked: no check is chosen that applies here.")
        warnings.extend(result.warnings)
    return tuple(dict.fromkeys(warnings))


def _missing_input(verdict: ShipVerdict, item: OpenItem) -> MissingInput:
    return MissingInput(
        section=None if item.section is None else verdict.sections[item.section].section,
        text=item.text,
        field=item.field,
        rows=item.rows,
        place=str(place_of(item.field)),
        key=item.key,
        acceptable=item.acceptable,
    )


def _assessed_check(section: str, check: Check, working: bool) -> AssessedCheck:
    size = MM if check.unit == "mm" else 1.0  # the engine holds a thickness in metres
    return AssessedCheck(
        section=section,
        name=check.released_name or check.name,
        direction=check.direction,
        condition=check.condition,
        utilisation=check.utilisation,
        passed=bool(check.passed),
        demand=check.demand / size,
        capacity=check.capacity / size,
        unit=check.unit,
        demand_moment=check.demand_moment,
        capacity_moment=check.capacity_moment,
        rule=check.rule,
        clause=check.clause,
        location=check.location,
        kind=check.kind.value,
        decides=check.decides,
        screening=check.screening,
        working=tuple(check.working) if working else (),
        position=check.position,
    )


def _assessed_ship_index(section: str, index: ShipIndex) -> AssessedShipIndex:
    return AssessedShipIndex(
        section=section,
        name=index.name,
        period=index.period,
        status=index.result.status,
        beta=index.result.beta,
        pf=index.result.pf,
        target_beta=index.target,
        hogging_share=index.shares.get("hogging"),
        sagging_share=index.shares.get("sagging"),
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
