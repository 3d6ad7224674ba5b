"""The report's first page, and its last chapter."""

from collections.abc import Iterable
from dataclasses import replace

from engine.errors import InputError
from engine.rules.csr.factors import DamageRules
from projects.inputs.studies import DAMAGE_RULE_FIELDS
from projects.model.project import Project
from projects.model.report_settings import ReportSettings
from projects.report.chapters import Chapters
from projects.report.texts import report_texts
from projects.tasks.analysis import analysis_task
from projects.tasks.checks import checks_task
from projects.tasks.indices import indices_task
from projects.tasks.strength import strength_task
from projects.tasks.task import fingerprint
from projects.units import MOMENT, WEIGHT
from projects.version import VERSION
from projects.views.blocks import Block, Cell, Column, Heading, Note, Table, Verdict, cautions, facts
from projects.views.checks import UTILISATION, pass_or_fail
from projects.views.hull_reliability import INDEX_COLUMNS, index_row
from projects.views.inputs import input_facts
from projects.views.reliability import analyses_table

_COUNTED = {
    "checks": "checks pass",
    "indices": "reliability indices meet their target",
    "analyses": "own analyses meet their target",
}


def verdict(chapters: Chapters) -> tuple[Verdict, list[Block]]:
    """One sentence, and the tables behind it. Whatever has no valid result keeps it from being a pass."""
    project = chapters.project
    capacities: list[list[Cell]] = []
    governing: list[list[Cell]] = []
    indices: list[list[Cell]] = []
    passed: dict[str, list[bool]] = {counted: [] for counted in _COUNTED}
    missing, doubts = [], 0
    for section in project.sections:
        strength = chapters.outcome(strength_task(project, section))
        if isinstance(strength, InputError):
            missing.append(f"{section.name}: {strength}")
            continue
        record, doubts = strength.record, doubts + len(strength.elements.warnings)
        capacities.append(
            [
                section.name,
                *(curve.ultimate or curve.status for curve in (record.hogging, record.sagging)),
                record.gross.weight,
            ]
        )
        checks, found = (
            chapters.outcome(checks_task(project, section)),
            chapters.outcome(indices_task(project, section)),
        )
        missing += [f"{section.name}: {each}" for each in (checks, found) if isinstance(each, InputError)]
        if not isinstance(checks, InputError) and (worst := checks[0].governing):
            governing.append([section.name, worst.title, worst.utilisation, pass_or_fail(worst.passed)])
            doubts += len(checks[0].doubts)
            passed["checks"] += [check.passed for check in checks[0].checks]
        for index in (
            () if isinstance(found, InputError) else (index for index in found.indices if index.applies)
        ):
            indices.append([section.name, *index_row(index)])
            if index.model and index.result.beta is not None:
                passed["indices"].append(index.result.beta >= index.model.target)
            else:
                missing.append(f"{section.name}, {index.name}, {index.direction}: {index.result.status}")
    analyses = [(analysis, chapters.outcome(analysis_task(analysis))) for analysis in project.analyses]
    for analysis, outcome in analyses:
        if isinstance(outcome, InputError) or outcome.reliability.beta is None:
            missing.append(
                f"{analysis.name}: "
                f"{outcome if isinstance(outcome, InputError) else outcome.reliability.status}"
            )
        else:
            passed["analyses"].append(outcome.reliability.beta >= analysis.target_beta)

    skip = int(len(project.sections) == 1)
    tables = (
        Table(
            "Ultimate moments (net)",
            (
                Column("Section"),
                Column("Hogging", MOMENT),
                Column("Sagging", MOMENT),
                Column("Weight", WEIGHT),
            ),
            capacities,
        ),
        Table(
            "Governing check",
            (Column("Section"), Column("Check"), UTILISATION, Column("Result"))[skip:],
            [row[skip:] for row in governing],
        ),
        Table(
            "Reliability against the targets, by FORM",
            (Column("Section"), *INDEX_COLUMNS)[skip:],
            [row[skip:] for row in indices],
        ),
        analyses_table(analyses),
    )
    blocks: list[Block] = [table for table in tables if table.rows]
    blocks += [Note(f"No valid result. {reason}", "error") for reason in dict.fromkeys(missing)]
    blocks += [
        Note(
            "The section's geometry has warnings that bear on these figures. See the last chapter.", "warning"
        )
    ] * bool(doubts)
    return _sentence(passed, bool(missing)), blocks


def _sentence(passed: dict[str, list[bool]], incomplete: bool) -> Verdict:
    parts = [] if passed["checks"] else ["No check was made."]
    parts += [f"{sum(each)} of {len(each)} {_COUNTED[counted]}." for counted, each in passed.items() if each]
    parts += ["The assessment is incomplete."] * incomplete
    outcomes = [outcome for each in passed.values() for outcome in each]
    return Verdict(bool(outcomes) and all(outcomes) and not incomplete, " ".join(parts))


def closing_chapter(project: Project, printed: Iterable[Block]) -> list[Block]:
    """Assumptions, every warning of the report once more, unconfirmed values, and the fingerprint."""
    notes = cautions(printed)
    loads, usual = project.loads, DamageRules()
    unconfirmed: list[tuple[str, Cell]] = [
        ("CSR sagging wave factor, least still-water moments and net minima", "taken from secondary sources"),
        (
            "Jensen's transfer function",
            "not used" if loads.waves.transfer else "taken from secondary sources",
        ),
        ("Deck modulus with camber or a coaming, (0.9 + 0.2 y/B)", "after UR S5, whose text was not at hand"),
        (
            "Horizontal wave moment",
            "after the CSR, whose text was not at hand"
            if loads.horizontal is None
            else "entered by the user",
        ),
        ("Correlation of vertical and horizontal wave moments", f"{loads.horizontal_correlation:g}"),
    ]
    blocks: list[Block] = [
        Heading("Assumptions"),
        *map(Note, report_texts()["assumptions"]),
        Heading("Warnings"),
        *(notes or [Note("None.")]),
    ]
    if project.sections:
        blocks += [
            Heading("Unconfirmed values"),
            Note("No primary source at hand confirms these. Check them before relying on them."),
        ]
        blocks.append(facts("Loads and checks", unconfirmed))
    if project.sections and (project.damages or "residual" in project.criteria.sets_for(project.ship)):
        title = "Damage" if project.criteria.damage == usual else "Damage, as changed by the user"
        blocks.append(input_facts(title, project.criteria.damage, DAMAGE_RULE_FIELDS, project.units))
    identity: list[tuple[str, Cell]] = [
        ("Program", f"Midship {VERSION}"),
        ("Fingerprint of the inputs (SHA-256)", inputs_fingerprint(project)),
    ]
    return [*blocks, Heading("Program and inputs"), facts("", identity)]


def inputs_fingerprint(project: Project) -> str:
    """The same for the same inputs, whatever the units and the report's own settings."""
    return fingerprint(replace(project, units="SI", report=ReportSettings()))
