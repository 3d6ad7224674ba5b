"""The calculations of a user's own reliability analysis: its solution, the check of FORM, and a sweep."""

from dataclasses import dataclass

import numpy as np

from engine.errors import Progress, require
from engine.reliability.methods import (
    FormCheck,
    Histogram,
    analyse_reliability,
    check_form,
    densities,
    parameter_value,
    sweep,
    sweep_parameters,
)
from engine.reliability.problem import Problem
from engine.reliability.results import Reliability
from engine.reliability.sampling import SamplingOptions
from engine.units import Array
from projects.model.analysis import Analysis, SweepSettings
from projects.tasks.task import Task

SWEEP_POINTS = 21


@dataclass(frozen=True, eq=False)
class AnalysisResult:
    reliability: Reliability
    densities: tuple[Histogram, ...]


@dataclass(frozen=True, eq=False)
class Sweep:
    parameter: str
    values: Array
    beta: Array


def solve_analysis(
    problem: Problem, method: str, options: SamplingOptions, max_iterations: int, progress: Progress
) -> AnalysisResult:
    result = analyse_reliability(problem, method, options, max_iterations=max_iterations, progress=progress)
    return AnalysisResult(result, densities(problem))


def analysis_task(analysis: Analysis) -> Task[AnalysisResult]:
    arguments = (analysis.problem, analysis.method, analysis.sampling, analysis.max_iterations)
    return Task(solve_analysis, arguments, "Reliability analysis")


def check_task(analysis: Analysis) -> Task[FormCheck]:
    return Task(check_form, (analysis.problem, analysis.sampling), "Check of FORM by sampling")


def _usual_range(problem: Problem, parameter: str) -> tuple[float, float]:
    """Most of a correlation's range, 30 % either side of a mean, or 50 % either side of a spread."""
    *_, kind = parameter.split()
    if kind == "rho":
        return -0.9, 0.9
    present = parameter_value(problem, parameter)
    share = 0.3 if kind == "mean" else 0.5
    reach = share * abs(present) or 1.0
    return present - reach, present + reach


def run_sweep(problem: Problem, settings: SweepSettings, progress: Progress) -> Sweep:
    parameter = settings.parameter
    require(parameter in sweep_parameters(problem), f"There is no parameter '{parameter}' to sweep.")
    low, high = _usual_range(problem, parameter)
    if settings.low is not None:
        low = settings.low
    if settings.high is not None:
        high = settings.high
    values = np.linspace(low, high, SWEEP_POINTS)
    return Sweep(parameter, values, beta=sweep(problem, parameter, values, progress))


def sweep_task(analysis: Analysis) -> Task[Sweep] | None:
    if not analysis.sweep.parameter:
        return None
    return Task(run_sweep, (analysis.problem, analysis.sweep), "Sweep")
