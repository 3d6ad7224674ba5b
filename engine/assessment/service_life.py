"""Strength and reliability against age, with the Smith analysis in the loop."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import scipy

from engine.assessment.corrosion import AgeingSettings, Wastage
from engine.assessment.criteria import Criteria
from engine.assessment.girder import Girder
from engine.assessment.model_settings import ModelSettings
from engine.assessment.models import hull_model, loop_problem
from engine.assessment.sampled_section import SampledSection
from engine.errors import InputError, Progress, no_progress, part_of
from engine.reliability.distributions import marginal
from engine.reliability.form import form
from engine.strength.collapse import DIRECTIONS
from engine.units import Array

BAND_SAMPLES = 400
Z_90 = 1.644854
NEW_EACH_YEAR = ("Msw", "Mw")


@dataclass(frozen=True, eq=False)
class LifeCurves:
    """One direction, at each age from 0. Bands hold 90 % of the corrosion's scatter.

    `cumulative` is the probability of failure by each age; its bounds are for years that are fully
    dependent and fully independent. An index is NaN where FORM gave none.
    """

    direction: str
    renewed: bool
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


def _year(
    girder: Girder,
    criteria: Criteria,
    settings: ModelSettings,
    wastage: Wastage,
    direction: str,
    age: float,
    warnings: list[str],
) -> list[float]:
    """Three quantiles of the moment; the index; the shares of corrosion and of what lasts from year to
    year.
    """
    elements = (
        girder.capacity.gross_elements if wastage.settings.start == "gross" else girder.capacity.elements
    )
    losses, variables = partial(wastage.losses, age), wastage.variables
    count = BAND_SAMPLES if any(variable.deviation for variable in variables) else 1
    # Stratified, and the same numbers each year, so that the bands are smooth.
    random, strata = (
        np.random.default_rng(settings.sampling.seed),
        scipy.special.ndtri((np.arange(count) + 0.5) / count),
    )
    samples = {
        v.name: marginal(v.distribution, v.mean_value, v.deviation)(random.permutation(strata))
        for v in variables
    }
    moments = SampledSection(elements, direction, variables, losses=losses).ultimate(samples, count)
    quantiles = np.quantile(moments, (0.5, 0.05, 0.95)).tolist()
    try:
        model = hull_model("loop", girder, criteria, settings, direction)
    except InputError as error:
        warnings.append(f"The indices are left out. {error}")
        return [*quantiles, np.nan, np.nan, np.nan]
    result = form(loop_problem(elements, settings.loop, direction, (*model.variables, *variables), losses))
    warnings += [*model.warnings, *(f"Year {age:g}, {direction}: {w}" for w in result.warnings)]
    if result.beta is None:
        warnings.append(f"Year {age:g}, {direction}, has no index: {result.status}.")
        return [*quantiles, np.nan, np.nan, np.nan]
    return [
        *quantiles,
        result.beta,
        result.group_importance.get("corrosion", 0.0),
        1 - sum(result.importance[n] for n in NEW_EACH_YEAR),
    ]


def _curves(direction: str, renewed: bool, years: list[list[float]]) -> LifeCurves:
    ultimate, low, high, beta, corrosion, lasting = np.array(years).T
    # FORM's plane, with the corrosion held at its 5 % and 95 % values.
    band = [
        (beta + side * Z_90 * np.sqrt(corrosion)) / np.sqrt(1 - np.minimum(corrosion, 0.99))
        for side in (-1, 1)
    ]
    annual = scipy.special.ndtr(-beta[1:])
    bounds = np.maximum.accumulate(annual), -np.expm1(np.cumsum(scipy.special.log_ndtr(beta[1:])))
    cumulative = np.clip(cumulative_probability(beta[1:], lasting[1:]), *bounds)
    return LifeCurves(
        direction,
        renewed,
        ultimate,
        low,
        high,
        beta,
        *band,
        *(np.append(0.0, each) for each in (cumulative, *bounds)),
    )


def service_life(
    girder: Girder,
    criteria: Criteria,
    settings: ModelSettings,
    ageing: AgeingSettings,
    progress: Progress = no_progress,
) -> ServiceLife:
    """Each year is judged on the steel that is left at its end."""
    wastage, ages = Wastage(girder.section, ageing), range(ageing.years + 1)
    for age in ages:
        wastage.require_steel_left(age)
    renewals = [
        group.renewed_at
        for group in ageing.groups
        if group.renewed_at is not None and group.renewed_at <= ageing.years
    ]
    unrenewed = Wastage(
        girder.section,
        replace(ageing, groups=tuple(replace(group, renewed_at=None) for group in ageing.groups)),
    )
    curves, warnings = [], wastage.warnings
    for number, direction in enumerate(DIRECTIONS):
        years, without = [], []
        for age in ages:
            part_of(progress, number, 2)(age / len(ages))
            years.append(_year(girder, criteria, settings, wastage, direction, age, warnings))
            if not renewals or age < min(renewals):
                without.append(years[-1])
                continue
            try:
                unrenewed.require_steel_left(age)
                without.append(_year(girder, criteria, settings, unrenewed, direction, age, warnings))
            except InputError:
                without.append([np.nan] * len(years[-1]))
                warnings.append(
                    "Without the renewal, a strake would corrode through; those curves end there."
                )
        curves += [
            _curves(direction, bool(renewals), years),
            *([_curves(direction, False, without)] if renewals else []),
        ]
    return ServiceLife(settings.annual_target, tuple(curves), tuple(dict.fromkeys(warnings)))
