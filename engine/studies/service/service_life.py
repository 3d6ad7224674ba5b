"""Strength and reliability against age, by the progressive collapse model."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np
import scipy

from engine.errors import InputError, Progress, no_progress, part_of
from engine.hull_models.from_runs import base_elements
from engine.hull_models.loop import loop_problem
from engine.hull_models.models import HullModel, hull_model
from engine.hull_models.sampled_section import SampledSection
from engine.hull_models.settings import ModelSettings
from engine.interim import INDEX_BY_AGE, MOMENT_BY_AGE, Point, Show, Watched, show_for
from engine.parallel import side_by_side
from engine.reliability.problem import Problem
from engine.reliability.sampling import Meter, SamplingOptions, importance_sampling, sample_round
from engine.reliability.space import StandardSpace
from engine.rules.criteria import Criteria
from engine.rules.hull_girder import HullGirder
from engine.strength.collapse import DIRECTIONS
from engine.studies.service.ageing import AgeingSettings, Wastage
from engine.studies.service.screened_quantiles import screened_moments, screened_quantiles
from engine.studies.service.yearly_indices import Solved, indices_in_turn, yearly_indices
from engine.units import Array, Indices

BAND = (0.5, 0.05, 0.95)
BAND_SAMPLES = 400
ANCHOR_QUANTILES = (0.04, 0.2, 0.5, 0.95)
CHECK_SAMPLES = 16_000
NEW_EACH_YEAR = ("Msw", "Mw")


@dataclass(frozen=True, eq=False)
class LifeCurves:
    """One direction, at each age from 0. The moment's band holds 90 % of the corrosion's scatter.

    The index's band is the index if the corrosion were known to be at those two ends; the index itself
    counts the tail beyond them, and can lie below it.

    `cumulative` is the probability of failure by each age; its bounds are for years that are fully
    dependent and fully independent. An index is NaN where FORM gave none.
    """

    direction: str
    renewed: bool
    last_by_sampling: float | None
    ultimate: Array
    ultimate_low: Array
    ultimate_high: Array
    beta: Array
    beta_low: Array
    beta_high: Array
    cumulative: Array
    cumulative_low: Array
    cumulative_high: Array

    def crossing(self, target: float) -> int | None:
        """The first age at which the annual index is below the target."""
        below = np.flatnonzero(self.beta < target)
        return int(below[0]) if len(below) else None


@dataclass(frozen=True, eq=False)
class ServiceLife:
    """Where a group is renewed, `curves` also holds each direction without that."""

    target: float
    curves: tuple[LifeCurves, ...]
    warnings: tuple[str, ...]


def cumulative_probability(beta: Array, correlation: Array) -> Array:
    """Failure by the end of each year, where the years share one normal factor: the ship itself."""
    common = np.linspace(-12, 12, 1201)
    weights = np.exp(-(common**2) / 2)
    shared = np.sqrt(np.clip(correlation, 0, 0.999))[:, None]
    log_survival = scipy.special.log_ndtr((beta[:, None] - shared * common) / np.sqrt(1 - shared**2))
    return -np.expm1(np.cumsum(log_survival, axis=0)) @ weights / weights.sum()


class _Year(NamedTuple):
    """The median, 5 % and 95 % moments; the index; and the share of its uncertainty that lasts from
    year to year. What is not known is NaN.
    """

    ultimate: float = np.nan
    low: float = np.nan
    high: float = np.nan
    beta: float = np.nan
    lasting: float = np.nan


class _Ageing:
    """One direction of one section under one course of corrosion."""

    def __init__(
        self,
        girder: HullGirder,
        model: HullModel | None,
        settings: ModelSettings,
        wastage: Wastage,
        direction: str,
    ) -> None:
        self.model = model
        self.settings = settings
        self.wastage = wastage
        self.direction = direction
        if wastage.settings.start == "gross":
            self.elements = girder.capacity.gross_elements
        else:
            self.elements = girder.capacity.elements
        if model:
            self.elements = base_elements(girder, settings.loop, self.elements)
        self.warning_ages: dict[str, list[int]] = {}
        self._solved: dict[int, Solved] = {}  # by age
        self._count = BAND_SAMPLES if any(variable.deviation for variable in wastage.variables) else 1
        # Stratified, and the same numbers each year, so that the bands are smooth.
        random = np.random.default_rng(settings.sampling.seed)
        strata = scipy.special.ndtri((np.arange(self._count) + 0.5) / self._count)
        self._samples = {v.name: v.marginal()(random.permutation(strata)) for v in wastage.variables}

    def _problem(self, age: int) -> Problem:
        assert self.model
        variables = (*self.model.variables, *self.wastage.variables)
        losses = partial(self.wastage.losses, age)
        return loop_problem(self.elements, self.settings.loop, self.direction, variables, losses)

    def _losses(self, age: int) -> Array:
        return self.wastage.losses(age, self._samples, self._count)

    def _analysis(self, age: int) -> Callable[[Indices], Array]:
        """Gives the moments of some of the samples."""
        losses = partial(self.wastage.losses, age)
        section = SampledSection(self.elements, self.direction, self.wastage.variables, losses=losses)
        return lambda rows: section.ultimate({name: x[rows] for name, x in self._samples.items()}, len(rows))

    def years(self, ages: range, progress: Progress) -> list[_Year]:
        show = show_for(progress)
        bands: list[list[float]] = []
        for age in ages:
            progress(len(bands) / len(ages) / 2)
            bands.append(screened_quantiles(self._losses(age), BAND, self._analysis(age)).tolist())
            show(Point(MOMENT_BY_AGE, self.direction, age, bands[-1][0]))
        if not self.model:
            return [_Year(*band) for band in bands]
        renewals = self.wastage.settings.renewals
        for age, solved in yearly_indices(self._problem, ages, renewals, part_of(progress, 1, 2)):
            self._solved[age] = solved
            if solved.result.beta is not None:
                show(Point(INDEX_BY_AGE, self.direction, age, solved.result.beta))
        return [self._year(age, band) for age, band in zip(ages, bands, strict=True)]

    def _year(self, age: int, band: list[float]) -> _Year:
        result = self._solved[age].result
        warnings = result.warnings if result.converged else (f"There is no index: {result.status}.",)
        for warning in warnings:
            self.warning_ages.setdefault(warning, []).append(age)
        median, low, high = band
        if result.beta is None:
            return _Year(median, low, high)
        lasting = 1 - sum(result.importance[name] for name in NEW_EACH_YEAR)
        return _Year(median, low, high, beta=result.beta, lasting=lasting)

    def _problem_with(self, losses: Array) -> Problem:
        assert self.model
        return loop_problem(
            self.elements,
            self.settings.loop,
            self.direction,
            self.model.variables,
            losses=lambda _, count: np.tile(losses, (count, 1)),
        )

    def known_index(self, moments: Array, worst_age: int) -> Array:
        """The index if the corrosion were known to leave these moments, between a few states that span
        them.
        """
        if not self.model:
            return np.full(moments.shape, np.nan)
        losses = self._losses(worst_age)
        ranks = [int(share * self._count) for share in ANCHOR_QUANTILES]
        sampled = screened_moments(losses, ranks, self._analysis(worst_age))
        states = {sampled[i]: losses[i] for i in np.argsort(sampled)[ranks]}
        as_built = self._analysis(0)(np.arange(self._count)).max()
        states[as_built] = np.zeros_like(losses[0])
        indices = indices_in_turn(self._problem_with(states[moment]) for moment in sorted(states))
        return np.interp(moments, sorted(states), np.array(indices, dtype=float))

    def sampled_index(self, age: int, progress: Progress) -> float | None:
        if not self.model:
            return None
        options = SamplingOptions(
            seed=self.settings.sampling.seed, target_cov=0.15, max_samples=CHECK_SAMPLES
        )
        result, point = self._solved[age]
        if not result.converged:
            return importance_sampling(self._problem(age), options, progress=progress).beta
        return sample_round(StandardSpace(self._problem(age)), point, options, Meter(progress)).beta

    @property
    def warnings(self) -> list[str]:
        return [
            f"{self.direction.capitalize()}, year {', '.join(map(str, sorted(ages)))}. {warning}"
            for warning, ages in self.warning_ages.items()
        ]


def _curves(ageing: _Ageing, years: list[_Year], renewed: bool, sampled: float | None = None) -> LifeCurves:
    ultimate, low, high, beta, lasting = np.array(years).T
    if (high > low).any():
        beta_low, beta_high = ageing.known_index(np.array([low, high]), worst_age=int(np.nanargmin(low)))
    else:
        beta_low = beta_high = beta
    if_dependent = np.maximum.accumulate(scipy.special.ndtr(-beta[1:]))
    if_independent = -np.expm1(np.cumsum(scipy.special.log_ndtr(beta[1:])))
    cumulative = np.clip(cumulative_probability(beta[1:], lasting[1:]), if_dependent, if_independent)
    return LifeCurves(
        direction=ageing.direction,
        renewed=renewed,
        last_by_sampling=sampled,
        ultimate=ultimate,
        ultimate_low=low,
        ultimate_high=high,
        beta=beta,
        beta_low=beta_low,
        beta_high=beta_high,
        cumulative=np.append(0.0, cumulative),
        cumulative_low=np.append(0.0, if_dependent),
        cumulative_high=np.append(0.0, if_independent),
    )


def _in_one_direction(
    girder: HullGirder,
    criteria: Criteria,
    settings: ModelSettings,
    wastage: Wastage,
    direction: str,
    show: Show,
    progress: Progress,
) -> tuple[list[LifeCurves], list[str]]:
    ageing = wastage.settings
    ages = range(ageing.years + 1)
    warnings: list[str] = []
    model = None
    try:
        model = hull_model("loop", girder, criteria, settings, direction)
        warnings += model.warnings
    except InputError as error:
        warnings.append(f"The indices are left out. {error}")
    main = _Ageing(girder, model, settings, wastage, direction)
    parts = 3 if ageing.renewals else 2
    years = main.years(ages, Watched(part_of(progress, 0, parts), show))
    sampled = main.sampled_index(ageing.years, part_of(progress, 1, parts))
    curves = [_curves(main, years, renewed=bool(ageing.renewals), sampled=sampled)]
    if ageing.renewals:
        groups = tuple(replace(group, renewed_at=None) for group in ageing.groups)
        unrenewed = Wastage(girder.section, replace(ageing, groups=groups))
        other = _Ageing(girder, model, settings, unrenewed, direction)
        first = min(ageing.renewals)
        lasting = range(first, first + sum(unrenewed.has_steel_left(age) for age in ages[first:]))
        without = years[:first] + other.years(lasting, part_of(progress, 2, parts))
        if len(without) < len(ages):
            warnings.append("Without the renewal, a strake would corrode through; those curves end there.")
            without += [_Year()] * (len(ages) - len(without))
        curves.append(_curves(other, without, renewed=False))
    return curves, warnings + main.warnings


def service_life(
    girder: HullGirder,
    criteria: Criteria,
    settings: ModelSettings,
    ageing: AgeingSettings,
    progress: Progress = no_progress,
) -> ServiceLife:
    """Each year is judged on the steel that is left at its end."""
    wastage = Wastage(girder.section, ageing)
    for age in range(ageing.years + 1):
        wastage.require_steel_left(age)
    show = show_for(progress)
    parts = [
        partial(_in_one_direction, girder, criteria, settings, wastage, each, show) for each in DIRECTIONS
    ]
    curves: list[LifeCurves] = []
    warnings = wastage.warnings
    for own_curves, own_warnings in side_by_side(parts, progress):
        curves += own_curves
        warnings += own_warnings
    return ServiceLife(settings.annual_target, tuple(curves), tuple(dict.fromkeys(warnings)))
