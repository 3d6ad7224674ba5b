"""The calibration studies of an analysis: one case, a grid, a fleet, and the choice of a target."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from engine.errors import Progress, require
from engine.reliability.calibration import (
    Calibration,
    CalibrationBatch,
    FleetFactors,
    calibrate,
    calibrate_batch,
    optimise_factors,
    strength_factor,
)
from engine.reliability.form import form_batch
from engine.reliability.problem import Problem
from engine.reliability.targets import CostCurve, least_cost
from engine.rules.navy_lrfd.factors import OwnFactors
from engine.units import Array
from projects.model.analysis import Analysis, CalibrationSettings, FleetCase, NamedValue
from projects.tasks.task import Task

Study = TypeVar("Study")


@dataclass(frozen=True, eq=False)
class FactorStudy:
    """The grid's cases run through the ratios for each target in turn."""

    problem: Problem
    settings: CalibrationSettings
    target: float
    calibration: Calibration
    revised_factor: float | None
    grid_targets: Array
    grid_ratios: Array
    grid: CalibrationBatch | None

    @property
    def nominal_factors(self) -> dict[str, float]:
        """The given load factors with their revised strength factor, or else those of the design point."""
        if self.revised_factor is None:
            return self.calibration.nominal_factors
        unfactored = dict.fromkeys(self.calibration.nominal_factors, 1.0)
        load_factors = _by_name(self.settings.load_factors)
        return unfactored | load_factors | {self.settings.solve_for: self.revised_factor}


@dataclass(frozen=True, eq=False)
class FleetStudy:
    solve_for: str
    target: float
    cases: tuple[FleetCase, ...]
    given: tuple[str, ...]
    optimum: FleetFactors


@dataclass(frozen=True, eq=False)
class TargetStudy:
    cases: tuple[FleetCase, ...]
    existing: Array
    costs: CostCurve


def _by_name(values: Sequence[NamedValue]) -> dict[str, float]:
    return {each.name: each.value for each in values}


def _varied_means(problem: Problem, settings: CalibrationSettings, ratios: Array) -> Array:
    require(
        settings.varied != settings.solve_for, "The varied load cannot be the variable that is solved for."
    )
    reference = problem.variable(settings.reference).mean_value if settings.reference else 1.0
    return ratios * reference


def _fleet_means(problem: Problem, cases: Sequence[FleetCase]) -> dict[str, Array]:
    """Each variable that any case changes, with its mean in every case."""
    changed = dict.fromkeys(mean.name for case in cases for mean in case.means)
    means = {}
    for name in changed:
        unchanged = problem.variable(name).mean_value
        means[name] = np.array([_by_name(case.means).get(name, unchanged) for case in cases])
    return means


def _ratio_cases(problem: Problem, settings: CalibrationSettings) -> tuple[FleetCase, ...]:
    means = _varied_means(problem, settings, np.array(settings.ratios)).tolist()
    return tuple(
        FleetCase(f"Ratio {ratio:g}", weight=1.0, means=(NamedValue(settings.varied, mean),))
        for ratio, mean in zip(settings.ratios, means, strict=True)
    )


def study_factors(
    problem: Problem, settings: CalibrationSettings, target: float, progress: Progress
) -> FactorStudy:
    calibration = calibrate(problem, settings.solve_for, target, progress)
    revised_factor = None
    if calibration.mean and settings.load_factors:
        load_factors = _by_name(settings.load_factors)
        revised_factor = strength_factor(problem, settings.solve_for, calibration.mean, load_factors)

    varies_a_load = bool(settings.varied and settings.ratios)
    ratios = sorted(settings.ratios) if varies_a_load else [np.nan]
    targets = sorted({target, *settings.targets})
    grid_ratios = np.tile(ratios, len(targets))
    grid_targets = np.repeat(targets, len(ratios))
    means = {}
    if varies_a_load:
        means[settings.varied] = _varied_means(problem, settings, grid_ratios)
    grid = None
    if len(grid_targets) > 1:
        grid = calibrate_batch(problem, settings.solve_for, grid_targets, means, progress)
    return FactorStudy(
        problem=problem,
        settings=settings,
        target=target,
        calibration=calibration,
        revised_factor=revised_factor,
        grid_targets=grid_targets,
        grid_ratios=grid_ratios,
        grid=grid,
    )


def study_fleet(
    problem: Problem, settings: CalibrationSettings, target: float, progress: Progress
) -> FleetStudy:
    """Without a fleet of its own, the analysis takes the grid's load ratios as one."""
    cases = settings.fleet
    if not cases and settings.varied:
        cases = _ratio_cases(problem, settings)
    require(cases, "Add cases to the fleet, or give load ratios.")
    given = _by_name(settings.load_factors)
    optimum = optimise_factors(
        problem,
        settings.solve_for,
        target,
        means=_fleet_means(problem, cases),
        weights=[case.weight for case in cases],
        fixed=given,
        progress=progress,
    )
    return FleetStudy(settings.solve_for, target, cases=cases, given=tuple(given), optimum=optimum)


def study_target(
    problem: Problem, settings: CalibrationSettings, target: float, progress: Progress
) -> TargetStudy:
    """The fleet's cases count as existing designs, with the strength that each states."""
    cases = settings.fleet or (FleetCase("As entered"),)
    present = {settings.solve_for: np.full(len(cases), problem.variable(settings.solve_for).mean_value)}
    existing = form_batch(problem, present | _fleet_means(problem, cases)).beta
    costs = least_cost(
        problem,
        settings.solve_for,
        fixed_cost=settings.fixed_cost,
        unit_cost=settings.unit_cost,
        consequence=settings.consequence,
        progress=progress,
    )
    return TargetStudy(cases, existing, costs)


def calibration_task(study: Callable[..., Study], analysis: Analysis | None) -> Task[Study] | None:
    if analysis is None or not analysis.calibration.solve_for:
        return None
    return Task(study, (analysis.problem, analysis.calibration, analysis.target_beta), "Calibration")


def as_own_factors(analysis: Analysis, factors: dict[str, float]) -> OwnFactors:
    """Factors for the checks: the product over each group of variables, or 0 for a load that has none."""
    groups: dict[str, list[float]] = {"strength": [], "still water": [], "wave": [], "whipping": []}
    for name, value in factors.items():
        group = analysis.problem.variable(name).group.strip().casefold()
        require(group in groups, f"Give variable '{name}' one of these groups: {', '.join(groups)}.")
        groups[group].append(value)
    require(
        groups["strength"] and groups["still water"] and groups["wave"],
        "The checks need variables in the groups strength, still water and wave.",
    )
    return OwnFactors(
        strength=_group_factor(groups["strength"]),
        still_water=_group_factor(groups["still water"]),
        wave=_group_factor(groups["wave"]),
        whipping=_group_factor(groups["whipping"]),
        source=f"{analysis.name}, target {analysis.target_beta:g}",
    )


def _group_factor(factors: Sequence[float]) -> float:
    return round(math.prod(factors), 4) if factors else 0.0
