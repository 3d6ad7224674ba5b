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
    return Task(
        solve_analysis, (analysis.problem, analysis.method, analysis.sampling, analysis.max_iterations)
    )


def check_task(analysis: Analysis) -> Task[FormCheck]:
    return Task(check_form, (analysis.problem, analysis.sampling))


def run_sweep(problem: Problem, settings: SweepSettings, progress: Progress) -> Sweep:
    require(
        settings.parameter in sweep_parameters(problem),
        f"There is no parameter '{settings.parameter}' to sweep.",
    )
    present = parameter_value(problem, settings.parameter)
    reach = abs(present) * (0.3 if settings.parameter.endswith("mean") else 0.5) or 1.0
    usual = (-0.9, 0.9) if settings.parameter.endswith("rho") else (present - reach, present + reach)
    low, high = (
        default if given is None else given
        for given, default in zip((settings.low, settings.high), usual, strict=True)
    )
    values = np.linspace(low, high, SWEEP_POINTS)
    return Sweep(settings.parameter, values, sweep(problem, settings.parameter, values, progress))


def sweep_task(analysis: Analysis) -> Task[Sweep] | None:
    return Task(run_sweep, (analysis.problem, analysis.sweep)) if analysis.sweep.parameter else None
