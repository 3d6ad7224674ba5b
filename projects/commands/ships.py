"""Commands on a whole project."""

from argparse import Namespace
from collections.abc import Iterable
from typing import Any

from engine.errors import part_of, require
from engine.rules.check import Check
from projects.commands.output import Outcome, terminal_progress
from projects.report.writing import write_report
from projects.store.project_file import load_with_results
from projects.tasks.analysis import analysis_task
from projects.tasks.checks import checks_task
from projects.tasks.indices import HullIndex, indices_task
from projects.tasks.results import Results
from projects.tasks.tanker_fleet import tankers_task
from projects.views.blocks import Block, Heading, Note, cautions
from projects.views.checks import check_blocks
from projects.views.hull_reliability import indices_blocks, tanker_blocks
from projects.views.reliability import analyses_table


def _check_data(section: str, check: Check) -> dict[str, Any]:
    return {
        "section": section,
        **{
            key: getattr(check, key)
            for key in (
                "name",
                "direction",
                "condition",
                "utilisation",
                "passed",
                "demand",
                "capacity",
                "unit",
            )
        },
        "demand_MNm": check.demand_moment,
        "capacity_MNm": check.capacity_moment,
    }


def _index_data(section: str, index: HullIndex) -> dict[str, Any]:
    return {
        "section": section,
        **{key: getattr(index, key) for key in ("name", "direction", "period", "applies")},
        **{key: getattr(index.result, key) for key in ("status", "beta", "pf")},
        "target_beta": index.model.target if index.model else None,
    }


def _warnings(blocks: Iterable[Block]) -> list[str]:
    return list(dict.fromkeys(note.text for note in cautions(blocks)))


def assess(arguments: Namespace) -> Outcome:
    (project, stored), progress = load_with_results(arguments.project), terminal_progress()
    results = Results(stored)
    require(project.sections or project.analyses or project.tankers, "The project holds nothing to assess.")
    checks = checks_task(project, *project.sections).run() if project.sections else ()
    sound = [section for section, result in zip(project.sections, checks, strict=True) if not result.error]
    indices = [
        indices_task(project, section).run(part_of(progress, n, len(sound)))
        for n, section in enumerate(sound)
    ]
    analyses = [
        (analysis, results.outcome(analysis_task(analysis), progress)) for analysis in project.analyses
    ]
    blocks: list[Block] = [
        Heading(project.ship.name),
        *(check_blocks(checks, project.units, formulas=False) if checks else ()),
    ]
    blocks += [block for each in indices for block in indices_blocks(each, revisions=False)]
    blocks += [analyses_table(analyses)] if analyses else []
    if fleet := tankers_task(project):
        blocks += tanker_blocks(fleet.run())
    data: dict[str, Any] = {
        "checks": [_check_data(result.section, check) for result in checks for check in result.checks],
        "reliability": [_index_data(each.section, index) for each in indices for index in each.indices],
        "analyses": [
            {"name": analysis.name, "period": analysis.period}
            | (
                {"status": str(o), "beta": None, "pf": None}
                if isinstance(o, Exception)
                else {k: getattr(o.reliability, k) for k in ("status", "beta", "pf")}
            )
            for analysis, o in analyses
        ],
        "warnings": _warnings(blocks),
    }
    needed = [entry for entry in data["reliability"] if entry["applies"]] + data["analyses"]
    return Outcome(
        data,
        blocks,
        len(sound) == len(checks) and all(entry["beta"] is not None for entry in needed),
        project.units,
    )


def report(arguments: Namespace) -> Outcome:
    project, stored = load_with_results(arguments.project)
    written = write_report(project, arguments.output, Results(stored), terminal_progress())
    verdict = written.verdict
    warnings = _warnings(block for _, blocks in written.chapters for block in blocks)
    data = {"path": arguments.output, "verdict": verdict.text, "passed": verdict.passed, "warnings": warnings}
    first_page = [Note(text, "warning") for text in _warnings(written.summary)]
    return Outcome(data, [Note(f"Wrote {arguments.output}. {verdict.text}"), *first_page])
