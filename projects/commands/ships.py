"""Commands on a whole project."""

from argparse import Namespace
from collections.abc import Iterable
from dataclasses import asdict, replace

from engine.errors import InputError, require
from engine.loads.envelope import SHEAR_SIGNS, SIGNS
from engine.rules.verdict import Outcome, ShipVerdict
from projects.commands.output import CommandOutput, JsonObject, terminal_progress
from projects.model.analysis import Analysis
from projects.report.writing import write_report
from projects.store.project_file import load_with_results
from projects.tasks.analysis import AnalysisResult, analysis_task
from projects.tasks.assessment import AssessedCheck, AssessedLimits, Assessment
from projects.tasks.assessment import assess as assess_project
from projects.tasks.results import Results
from projects.tasks.studies import tankers_task
from projects.views.blocks import Block, Heading, Note, adverse_notes
from projects.views.checks.coverage import coverage_blocks
from projects.views.checks.permissible import permissible_blocks
from projects.views.checks.tables import check_blocks
from projects.views.checks.verdict import acceptance_blocks, open_item_blocks, verdict_blocks
from projects.views.checks.working import working_blocks
from projects.views.reliability.hull import indices_blocks, tanker_blocks
from projects.views.reliability.results import analyses_table
from projects.views.ship.inputs import stretches_table

NOT_A_PASS = 4  # the exit status of `assess --strict`


def _check_data(check: AssessedCheck) -> JsonObject:
    data = asdict(check)
    data["demand_MNm"] = data.pop("demand_moment")
    data["capacity_MNm"] = data.pop("capacity_moment")
    if steps := data.pop("working"):
        data["working"] = [{key: each for key, each in step.items() if each is not None} for step in steps]
    return data


def _limits_data(limits: AssessedLimits) -> JsonObject:
    units = dict.fromkeys(SIGNS, "_MNm") | dict.fromkeys(SHEAR_SIGNS, "_MN")
    return {key + units.get(key, ""): value for key, value in asdict(limits).items()}


def _analysis_data(analysis: Analysis, outcome: AnalysisResult | InputError) -> JsonObject:
    data: JsonObject = {"name": analysis.name, "period": analysis.period}
    if isinstance(outcome, InputError):
        return {**data, "status": str(outcome), "beta": None, "pf": None}
    result = outcome.reliability
    return {**data, "status": result.status, "beta": result.beta, "pf": result.pf}


def _has_every_result(assessment: Assessment, analyses: Iterable[JsonObject]) -> bool:
    """A model that is given only for comparison may lack its index."""
    if any(result.error for result in assessment.ship_verdict.sections):
        return False
    if any(index.applies and index.beta is None for index in assessment.reliability):
        return False
    return all(analysis["beta"] is not None for analysis in analyses)


def _warnings(blocks: Iterable[Block], verdict: ShipVerdict) -> list[str]:
    """What a section lacks is among them, for scripts that look nowhere else."""
    items = [item.text for section in verdict.sections for item in section.open_items]
    return list(dict.fromkeys([*(note.text for note in adverse_notes(blocks)), *items]))


def fails_strictly(arguments: Namespace, outcome: CommandOutput) -> bool:
    return getattr(arguments, "strict", False) and outcome.data["verdict"] != Outcome.PASS


def assess(arguments: Namespace) -> CommandOutput:
    project, stored = load_with_results(arguments.project)
    require(project.sections or project.analyses or project.tankers, "The project holds nothing to assess.")
    progress = terminal_progress()
    assessment = assess_project(project, progress, working=arguments.working)
    results = Results(stored)
    analyses = [
        (analysis, results.outcome(analysis_task(analysis), progress)) for analysis in project.analyses
    ]

    blocks: list[Block] = [Heading(project.ship.name)]
    blocks += verdict_blocks(assessment.ship_verdict)
    if project.sections:
        blocks.append(stretches_table(project))
        blocks += check_blocks(assessment.ship_verdict.sections)
        if arguments.working and not arguments.json:
            blocks += working_blocks(assessment.ship_verdict.sections, project.units, of_all=True)
        blocks += coverage_blocks(assessment.ship_verdict.sections)
        blocks += permissible_blocks(assessment.section_limits, project.ship_loads, project.units)
    for indices in assessment.section_indices:
        blocks += indices_blocks(indices, revisions=False)
    if analyses:
        blocks.append(analyses_table(analyses))
    if fleet := tankers_task(project):
        blocks += tanker_blocks(fleet.run())

    analyses_data = [_analysis_data(analysis, outcome) for analysis, outcome in analyses]
    data: JsonObject = {
        "verdict": assessment.verdict,
        "rule_set": assessment.rule_set,
        "missing": [asdict(each) for each in assessment.missing],
        "not_checked": assessment.not_checked,
        "coverage": [asdict(each) for each in assessment.coverage],
        "checks": [_check_data(check) for check in assessment.checks],
        "permissible": [_limits_data(limits) for limits in assessment.permissible],
        "ship_reliability": [asdict(index) for index in assessment.ship_reliability],
        "reliability": [asdict(index) for index in assessment.reliability],
        "analyses": analyses_data,
        "accepted": [asdict(each) for each in assessment.accepted],
        "lapsed": [asdict(each) for each in assessment.lapsed],
        "sections": [asdict(each) for each in assessment.sections],
        "warnings": _warnings(blocks, assessment.ship_verdict),
    }
    return CommandOutput(
        data, blocks, valid=_has_every_result(assessment, analyses_data), system=project.units
    )


def report(arguments: Namespace) -> CommandOutput:
    project, stored = load_with_results(arguments.project)
    if arguments.short:
        project = replace(project, report=replace(project.report, short=True))
    results = Results(stored)
    written = write_report(project, arguments.output, results, terminal_progress())
    printed = [block for _, blocks in written.chapters for block in blocks]
    data: JsonObject = {
        "path": arguments.output,
        "verdict": written.verdict.text,
        "passed": written.verdict.passed,
        "outcome": written.outcome,
        "warnings": _warnings(printed, written.ship_verdict),
    }
    wrote = Note(f"Wrote {arguments.output}. {written.verdict.text}")
    remarks = [block for block in written.summary if isinstance(block, Note)]
    verdict = written.ship_verdict
    return CommandOutput(data, [wrote, *acceptance_blocks(verdict), *remarks, *open_item_blocks(verdict)])
