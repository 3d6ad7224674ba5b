"""Where steel does most good, and the lightest change that meets the checks or the target index."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from engine.errors import InputError, Progress, no_progress, part_of, require
from engine.hull_models.models import hull_model
from engine.hull_models.settings import MODELS, ModelSettings, suits
from engine.reliability.calibration import calibrate_batch
from engine.reliability.form import form
from engine.rules.checks import checks_of
from engine.rules.criteria import Criteria
from engine.rules.girder import Girder
from engine.section import element_codes as c
from engine.section.profiles import Profile
from engine.section.strakes import Section
from engine.strength.capacity import capacity_of
from engine.strength.closed_forms import compressed_flange
from engine.strength.collapse import DIRECTIONS, ultimate_moments
from engine.studies.lightest import WINDOWS, Choice, lightest_choice
from engine.studies.sizing_options import Options, SizingSettings, sizing_options
from engine.units import MM, Array

GAIN_STEP = 0.5 * MM
MAX_PASSES = 5
SETTLED = 0.002  # the change in required strength under which another pass is not worth making
LOCAL_RULES = (
    "Local scantling and fatigue rules are not checked. Nothing is thinned below the drawn scantlings "
    "unless you give lower bounds, and those must come from those rules."
)


@dataclass(frozen=True)
class Criterion:
    """A utilisation that must stay at or under its limit, or an index that must reach it."""

    name: str
    is_index: bool
    limit: float
    value: float

    @property
    def met(self) -> bool:
        return self.value >= self.limit if self.is_index else self.value <= self.limit


@dataclass(frozen=True)
class Sizing:
    drawn: Section
    sized: Section
    before: tuple[Criterion, ...]
    after: tuple[Criterion, ...]


def steel_gains(section: Section, torsion: str, progress: Progress = no_progress) -> dict[str, Array]:
    """For each strake, the ultimate moment gained for each tonne a metre of thicker plating."""
    elements = capacity_of(section, torsion).elements
    strakes = section.strakes
    weights = np.array([replace(s, thickness=s.thickness + GAIN_STEP).weight - s.weight for s in strakes])
    gains = {}
    for number, direction in enumerate(DIRECTIONS):
        part = part_of(progress, number, 2)
        part(0.0)
        drawn = ultimate_moments(elements, direction, elements.scantlings[None].copy())[0]
        moments = []
        for index in range(len(strakes)):
            part(index / len(strakes))
            table = elements.scantlings.copy()
            table[index, c.THICKNESS] += GAIN_STEP
            moments.append(ultimate_moments(elements, direction, table[None])[0])
        gains[direction] = (np.array(moments) - drawn) / weights
    return gains


class _Need(NamedTuple):
    """The strength that a model's index asks for; with no model, that a slow check asks for."""

    model: str
    direction: str
    strength: float


class _Goal:
    """Quick checks are made on every trial. Indices and residual strength are too slow for that: each
    becomes a required strength, which is worked out again from the real thing after every pass."""

    def __init__(
        self, criteria: Criteria, models: ModelSettings, settings: SizingSettings, girder: Girder
    ) -> None:
        sets = criteria.sets_to_meet(girder.ship) if settings.goal != "index" else ()
        slow = tuple(key for key in sets if criteria.is_slow(key, girder.ship))
        self.quick = replace(criteria, sets=tuple(key for key in sets if key not in slow))
        self.slow = replace(criteria, sets=slow)
        keys = [key for key in MODELS if suits(key, girder.ship)] if settings.goal != "checks" else []
        self.cases = [(key, direction) for key in keys for direction in DIRECTIONS]
        self.models = models
        self.limit = settings.utilisation

    def strength(self, girder: Girder, key: str, direction: str) -> float:
        if key == "navy" and self.models.navy_strength == "elastic":
            return compressed_flange(girder.capacity.net, direction)[0]
        return girder.capacity.ultimate(direction)

    def assess(self, girder: Girder) -> tuple[Criterion, ...]:
        checks = checks_of(girder, self.quick) + checks_of(girder, self.slow)
        found = [
            Criterion(check.title, is_index=False, limit=self.limit, value=check.utilisation)
            for check in checks
        ]
        for key, direction in self.cases:
            model = hull_model(key, girder, self.quick, self.models, direction)
            result = form(model.problem)
            if result.beta is None:
                raise InputError(
                    f"Sizing needs the index of {model.name}, {direction}, which has no result: "
                    f"{result.status}."
                )
            name = f"{model.name}, {direction}, {model.period}"
            found.append(Criterion(name, is_index=True, limit=model.target, value=result.beta))
        require(found, "No check is chosen that applies to this section.")
        return tuple(found)

    def required(self, girder: Girder) -> list[_Need]:
        found = []
        for check in checks_of(girder, self.slow):
            strength = check.utilisation / self.limit * self.strength(girder, "", check.direction)
            found.append(_Need("", check.direction, strength))
        for key, direction in self.cases:
            model = hull_model(key, girder, self.quick, self.models, direction)
            scaled = model.problem.variables[0]  # in every model, a factor of the whole strength
            calibrated = calibrate_batch(model.problem, scaled.name, np.array([model.target + 0.001]))
            mean = float(calibrated.mean[0])
            require(
                np.isfinite(mean),
                f"An index of {model.target:g} is out of reach for {model.name}, however strong the section.",
            )
            strength = mean / scaled.mean_value * self.strength(girder, key, direction)
            found.append(_Need(key, direction, strength))
        return found

    def margins(self, girder: Girder, required: list[_Need]) -> Array:
        margins = [self.limit / max(check.utilisation, 1e-3) - 1 for check in checks_of(girder, self.quick)]
        for need in required:
            margins.append(self.strength(girder, need.model, need.direction) / max(need.strength, 1e-9) - 1)
        return np.array(margins)


def _with_choice(girder: Girder, options: Sequence[Options], choice: Choice) -> Girder:
    strakes = list(girder.section.strakes)
    for (index, attribute, values), place in zip(options, choice, strict=True):
        if getattr(strakes[index], attribute) != values[place]:
            strakes[index] = replace(strakes[index], **{attribute: values[place]})
    return replace(girder, section=replace(girder.section, strakes=tuple(strakes)))


def size_to_target(
    girder: Girder,
    criteria: Criteria,
    models: ModelSettings,
    settings: SizingSettings,
    catalogue: Sequence[Profile] = (),
    progress: Progress = no_progress,
) -> Sizing:
    options = sizing_options(girder.section, settings, catalogue)
    strakes = girder.section.strakes
    goal = _Goal(criteria, models, settings, girder)
    before = goal.assess(girder)
    weights = []
    nearest_drawn = []
    for index, attribute, values in options:
        each = np.array([replace(strakes[index], **{attribute: value}).weight for value in values])
        weights.append(each)
        nearest_drawn.append(int(abs(each - strakes[index].weight).argmin()))

    def margins(trial: Choice, required: list[_Need]) -> Array:
        return goal.margins(_with_choice(girder, options, trial), required)

    choice = tuple(nearest_drawn)
    required = goal.required(girder)
    passing = []
    after = before
    for number in range(MAX_PASSES):
        part = part_of(progress, min(number, 1), 2) if required else progress
        windows = WINDOWS if number == 0 else WINDOWS[2:]
        choice = lightest_choice(weights, choice, partial(margins, required=required), part, windows)
        sized = _with_choice(girder, options, choice)
        after = goal.assess(sized)
        reached = goal.margins(sized, required).min() >= 0
        passed = all(criterion.met for criterion in after)
        if passed:
            passing.append(Sizing(drawn=girder.section, sized=sized.section, before=before, after=after))
        renewed = goal.required(sized)
        settled = all(
            abs(new.strength - old.strength) <= SETTLED * old.strength
            for new, old in zip(renewed, required, strict=True)
        )
        if settled and (passed or not reached):
            break
        required = renewed
    if not passing:
        unmet = [criterion for criterion in after if not criterion.met]
        worst = max(unmet, key=lambda criterion: abs(criterion.value - criterion.limit))
        raise InputError(
            "The target is out of reach within these bounds. The nearest design leaves "
            f"{worst.name} at {worst.value:.3f} "
            f"against {worst.limit:g}. Widen the bounds, or let more strakes change."
        )
    return min(passing, key=lambda sizing: sizing.sized.weight)
