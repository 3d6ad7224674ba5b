"""Commands on a reliability problem: reliability and calibrate."""

from argparse import Namespace
from dataclasses import replace
from typing import Any

from engine.reliability import calibration
from engine.reliability.methods import analyse_reliability
from engine.reliability.results import Reliability
from projects.commands.output import CommandOutput, JsonObject, terminal_progress
from projects.exchange.problems.problem_file import read_analysis, read_problem
from projects.tasks.analysis import AnalysisResult
from projects.views.reliability.calibration import calibration_blocks
from projects.views.reliability.results import result_blocks


def whole_number(text: str) -> int:
    """Takes 1e8 as well as 100000000."""
    return int(min(max(float(text), -1e18), 1e18))


def reliability_data(result: Reliability) -> JsonObject:
    data = {
        key: getattr(result, key) for key in ("method", "status", "beta", "pf", "evaluations", "warnings")
    }
    if result.interval:
        data |= {"cov": result.cov, "pf_interval": result.interval}
    if result.method in ("form", "sorm"):
        data |= {"design_point": result.design_point, "alpha": result.alpha}
    if result.modes:
        keys = ("name", "beta", "pf", "share", "design_point", "correlations")
        data["modes"] = [{key: getattr(mode, key) for key in keys} for mode in result.modes]
        data["cut_sets"] = result.cut_sets
    if result.advice:
        data["advice"] = result.advice
    return data


def reliability(arguments: Namespace) -> CommandOutput:
    def given(*names: str) -> dict[str, Any]:
        return {name: getattr(arguments, name) for name in names if getattr(arguments, name) is not None}

    analysis = replace(read_analysis(arguments.problem), **given("method", "max_iterations"))
    options = replace(analysis.sampling, **given("seed", "target_cov", "max_samples"))
    result = analyse_reliability(
        analysis.problem,
        analysis.method,
        options,
        max_iterations=analysis.max_iterations,
        progress=terminal_progress(),
    )
    blocks = result_blocks(AnalysisResult(result, ()), analysis.target_beta, analysis.period)
    return CommandOutput(reliability_data(result), blocks, result.converged)


def calibrate(arguments: Namespace) -> CommandOutput:
    name, target = arguments.solve_for, arguments.target_beta
    result = calibration.calibrate(read_problem(arguments.problem), name, target, terminal_progress())
    return CommandOutput(
        dict(vars(result)), calibration_blocks(result, name, target, []), result.mean is not None
    )
