"""The report's first page: what stands under the verdict."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from engine.errors import InputError
from engine.hull_models.loop import NEWER_DEFAULTS
from engine.hull_models.presets import PAPER
from engine.rules.verdict import ShipVerdict
from engine.strength.collapse import DIRECTIONS
from projects.report.content.chapters import Chapters
from projects.tasks.analysis import analysis_task
from projects.tasks.indices import indices_task
from projects.tasks.strength import strength_task
from projects.units import MOMENT, WEIGHT
from projects.views.blocks import Block, Cell, Column, Note, Table
from projects.views.checks.tables import POSITION, UTILISATION, check_result
from projects.views.checks.verdict import acceptance_blocks, open_item_blocks
from projects.views.checks.working import clause_of
from projects.views.reliability.hull import INDEX_COLUMNS, index_rows
from projects.views.reliability.results import analyses_table

INPUT_WARNING = "The inputs have warnings that bear on these figures. See the last chapter."


@dataclass
class Targets:
    """Whether each index of one sort meets its target, and why any has no result."""

    name: str
    met: list[bool] = field(default_factory=list)
    unsolved: list[str] = field(default_factory=list)

    def shortfalls(self) -> list[str]:
        sentences = []
        if not all(self.met):
            sentences.append(f"Below their target: {self.met.count(False)} of {len(self.met)} {self.name}.")
        if self.unsolved:
            sentences.append("Not every index has a valid result.")
        return sentences


@dataclass(frozen=True, eq=False)
class FirstPage:
    """`has_shortfall`: apart from the verdict, an index, a damage, age or the second opinion falls short."""

    blocks: list[Block]
    has_shortfall: bool


def first_page(
    chapters: Chapters, verdict: ShipVerdict, findings: Sequence[Note], by_finite_elements: Sequence[Note]
) -> FirstPage:
    """`findings` are the adverse results of the printed chapters, those `by_finite_elements` included."""
    indices, indices_table = hull_indices(chapters)
    analyses, own_table = own_analyses(chapters)
    unsolved = list(dict.fromkeys([*indices.unsolved, *analyses.unsolved]))

    statements = [
        f"{sum(each.met)} of {len(each.met)} {each.name} meet their target."
        for each in (indices, analyses)
        if each.met
    ]
    if unsolved:
        statements.append("Not every index has a valid result.")
    if len(findings) > len(by_finite_elements):
        statements.append("Damage or age falls short: see below.")
    if by_finite_elements:
        statements.append("Finite elements give a lower strength than the rule: see below.")
    has_shortfall = bool(unsolved or findings) or not all(indices.met + analyses.met)

    blocks = acceptance_blocks(verdict)
    if statements:
        text = f"Apart from the verdict: {' '.join(statements)}"
        blocks.append(Note(text, "finding" if has_shortfall else "text"))
    blocks += findings
    blocks += open_item_blocks(verdict)
    tables = (_governing_checks(verdict), _ultimate_moments(chapters), indices_table, own_table)
    blocks += [table for table in tables if table.rows]
    blocks += [Note(f"No valid result. {reason}", "error") for reason in unsolved]
    if indices_table.rows and chapters.project.models.loop.preset == PAPER:
        blocks.append(Note(NEWER_DEFAULTS, "warning"))
    if any(section.input_warnings for section in verdict.sections):
        blocks.append(Note(INPUT_WARNING, "warning"))
    return FirstPage(blocks, has_shortfall)


def _by_section(title: str, columns: Sequence[Column], rows: list[list[Cell]], sections: int) -> Table:
    """Each row starts with its section's name, which is left out where there is only one."""
    table = Table(title, (Column("Section"), *columns), rows)
    return table.without("Section") if sections == 1 else table


def _governing_checks(verdict: ShipVerdict) -> Table:
    rows: list[list[Cell]] = []
    for section in verdict.sections:
        if check := section.governing:
            rows.append(
                [
                    section.section,
                    check.title,
                    clause_of(check),
                    check.location,
                    check.utilisation,
                    check_result(check) if check.decides else "does not decide",
                    check.position,
                ]
            )
    columns = (Column("Check"), Column("Rule"), Column("Location"), UTILISATION, Column("Result"), POSITION)
    return _by_section("Governing check", columns, rows, len(verdict.sections))


def _ultimate_moments(chapters: Chapters) -> Table:
    rows: list[list[Cell]] = []
    for section in chapters.project.sections:
        strength = chapters.outcome(strength_task(chapters.project, section))
        if isinstance(strength, InputError):
            continue
        curves = [strength.record.curve(direction) for direction in DIRECTIONS]
        moments = [curve.ultimate or curve.status for curve in curves]
        rows.append([section.name, *moments, strength.record.gross.weight])
    columns = (
        Column("Section"),
        Column("Hogging", MOMENT),
        Column("Sagging", MOMENT),
        Column("Weight", WEIGHT),
    )
    return Table("Ultimate moments (net)", columns, rows)


def hull_indices(chapters: Chapters) -> tuple[Targets, Table]:
    project = chapters.project
    targets = Targets("reliability indices")
    rows: list[list[Cell]] = []
    for section in project.sections:
        found = chapters.outcome(indices_task(project, section))
        if isinstance(found, InputError):
            targets.unsolved.append(f"{section.name}: {found}")
            continue
        rows += [[section.name, *row] for row in index_rows(found, for_comparison=False)]
        targets.met += [index.meets_target for index in found.ship if index.result.converged]
        for index in found.indices:
            if not index.applies:
                continue
            if index.model and index.result.beta is not None:
                targets.met.append(index.result.beta >= index.model.target)
            else:
                targets.unsolved.append(
                    f"{section.name}, {index.title}, {index.direction}: {index.result.status}"
                )
    title = "Reliability against the targets, by FORM"
    return targets, _by_section(title, INDEX_COLUMNS, rows, len(project.sections))


def own_analyses(chapters: Chapters) -> tuple[Targets, Table]:
    targets = Targets("own analyses")
    outcomes = [(each, chapters.outcome(analysis_task(each))) for each in chapters.project.analyses]
    for analysis, outcome in outcomes:
        if isinstance(outcome, InputError):
            targets.unsolved.append(f"{analysis.name}: {outcome}")
        elif outcome.reliability.beta is None:
            targets.unsolved.append(f"{analysis.name}: {outcome.reliability.status}")
        else:
            targets.met.append(outcome.reliability.beta >= analysis.target_beta)
    return targets, analyses_table(outcomes)
