"""Commands on a whole project."""

from argparse import Namespace
from collections.abc import Iterable
from dataclasses import asdict
from typing import Any

from engine.errors import InputError, require
from projects.commands.output import Outcome, terminal_progress
from projects.model.analysis import Analysis
from projects.report.writing import write_report
from projects.store.project_file import load_with_results
from projects.tasks.analysis import AnalysisResult, analysis_task
from projects.tasks.assessment import AssessedCheck, Assessment
from projects.tasks.assessment import assess as assess_project
from projects.tasks.results import Results
from projects.tasks.tanker_fleet import tankers_task
from projects.views.blocks import Block, Heading, Note, cautions
from projects.views.checks import check_blocks
from projects.views.hull_reliability import indices_blocks, tanker_blocks
from projects.views.reliability import analyses_table


def _check_data(check: AssessedCheck) -> dict[str, Any]:
    data = asdict(check)
    data["demand_MNm"] = data.pop("demand_moment")
    data["capacity_MNm"] = data.pop("capacity_moment")
    return data


def _analysis_data(analysis: Analysis, outcome: AnalysisResult | InputError) -> dict[str, Any]:
    data = {"name": analysis.name, "period": analysis.period}
    if isinstance(outcome, InputError):
        return {**data, "status": str(outcome), "beta": None, "pf": None}
    result = outcome.reliability
    return {**data, "status": result.status, "beta": result.beta, "pf": result.pf}


def _has_every_result(assessment: Assessment, analyses: Iterable[dict[str, Any]]) -> bool:
    """A model that is given only for comparison may lack its index."""
    if any(result.error for result in assessment.section_checks):
        return False
    if any(index.applies and index.beta is None for index in assessment.reliability):
        return False
    return all(analysis["beta"] is not None for analysis in analyses)


def _warnings(blocks: Iterable[Block]) -> list[str]:
    return list(dict.fromkeys(note.text for note in cautions(blocks)))


def assess(arguments: Namespace) -> Outcome:
    project, stored = load_with_results(arguments.project)
    require(project.sections or project.analyses or project.tankers, "The project holds nothing to assess.")
    progress = terminal_progress()
    assessment = assess_project(project, progress)
    results = Results(stored)
    analyses = [
        (analysis, results.outcome(analysis_task(analysis), progress)) for analysis in project.analyses
    ]

    blocks: list[Block] = [Heading(project.ship.name)]
    if assessment.section_checks:
        blocks += check_blocks(assessment.section_checks, project.units, formulas=False)
    for indices in assessment.section_indices:
        blocks += indices_blocks(indices, revisions=False)
    if analyses:
        blocks.append(analyses_table(analyses))
    if fleet := tankers_task(project):
        blocks += tanker_blocks(fleet.run())

    analyses_data = [_analysis_data(analysis, outcome) for analysis, outcome in analyses]
    data = {
        "checks": [_check_data(check) for check in assessment.checks],
        "reliability": [asdict(index) for index in assessment.reliability],
        "analyses": analyses_data,
        "warnings": _warnings(blocks),
    }
    return Outcome(data, blocks, valid=_has_every_result(assessment, analyses_data), system=project.units)


def report(arguments: Namespace) -> Outcome:
    project, stored = load_with_results(arguments.project)
    written = write_report(project, arguments.output, Results(stored), terminal_progress())
    verdict = written.verdict
    warnings = _warnings(block for _, blocks in written.chapters for block in blocks)
    data = {"path": arguments.output, "verdict": verdict.text, "passed": verdict.passed, "warnings": warnings}
    first_page = [Note(text, "warning") for text in _warnings(written.summary)]
    return Outcome(data, [Note(f"Wrote {arguments.output}. {verdict.text}"), *first_page])
