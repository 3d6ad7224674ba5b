"""Where steel does most good, and the lightest change that meets the checks or the target index."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.errors import InputError, Progress, no_progress, part_of, require
from engine.hull_models.models import hull_model
from engine.hull_models.settings import MODELS, ModelSettings, suits
from engine.reliability.calibration import calibrate_batch
from engine.reliability.form import form
from engine.rules.checks import checks_of
from engine.rules.criteria import Criteria
from engine.rules.girder import Girder, capacity_of
from engine.section import element_codes as c
from engine.section.profiles import Profile
from engine.section.strakes import Section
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
    elements, strakes = capacity_of(section, torsion).elements, section.strakes
    weights = np.array([replace(s, thickness=s.thickness + GAIN_STEP).weight - s.weight for s in strakes])
    gains = {}
    for number, direction in enumerate(DIRECTIONS):
        moments = []
        for index in (None, *range(len(strakes))):
            part_of(progress, number, 2)((index or 0) / len(strakes))
            table = elements.scantlings.copy()
            if index is not None:
                table[index, c.THICKNESS] += GAIN_STEP
            moments.append(ultimate_moments(elements, direction, table[None])[0])
        gains[direction] = (np.array(moments[1:]) - moments[0]) / weights
    return gains


class _Goal:
    """Quick checks are made on every trial. Indices and residual strength are too slow for that: each
    becomes a required strength, which is worked out again from the real thing after every pass."""

    def __init__(
        self, criteria: Criteria, models: ModelSettings, settings: SizingSettings, girder: Girder
    ) -> None:
        sets = criteria.sets_for(girder.ship) if settings.goal != "index" else ()
        self.quick = replace(criteria, sets=tuple(name for name in sets if name != "residual"))
        self.slow = replace(criteria, sets=tuple(name for name in sets if name == "residual"))
        self.cases = [
            (k, d) for k in MODELS for d in DIRECTIONS if suits(k, girder.ship) and settings.goal != "checks"
        ]
        self.models, self.limit = models, settings.utilisation

    def strength(self, girder: Girder, key: str, direction: str) -> float:
        if key == "navy" and self.models.navy_strength == "elastic":
            return compressed_flange(girder.capacity.net, direction)[0]
        return girder.capacity.ultimate(direction)

    def assess(self, girder: Girder) -> tuple[Criterion, ...]:
        checks = checks_of(girder, self.quick) + checks_of(girder, self.slow)
        found = [Criterion(check.title, False, self.limit, check.utilisation) for check in checks]
        for key, direction in self.cases:
            model = hull_model(key, girder, self.quick, self.models, direction)
            result = form(model.problem)
            if result.beta is None:
                raise InputError(
                    f"Sizing needs the index of {model.name}, {direction}, which has no result: "
                    f"{result.status}."
                )
            found.append(
                Criterion(f"{model.name}, {direction}, {model.period}", True, model.target, result.beta)
            )
        require(found, "No check is chosen that applies to this section.")
        return tuple(found)

    def required(self, girder: Girder) -> list[tuple[str, str, float]]:
        found = [
            ("", k.direction, k.utilisation / self.limit * self.strength(girder, "", k.direction))
            for k in checks_of(girder, self.slow)
        ]
        for key, direction in self.cases:
            model = hull_model(key, girder, self.quick, self.models, direction)
            scaled = model.problem.variables[0]  # in every model, a factor of the whole strength
            mean = float(
                calibrate_batch(model.problem, scaled.name, np.array([model.target + 0.001])).mean[0]
            )
            require(
                np.isfinite(mean),
                f"An index of {model.target:g} is out of reach for {model.name}, however strong the section.",
            )
            found.append((key, direction, mean / scaled.mean_value * self.strength(girder, key, direction)))
        return found

    def margins(self, girder: Girder, required: list[tuple[str, str, float]]) -> Array:
        quick = [self.limit / max(check.utilisation, 1e-3) - 1 for check in checks_of(girder, self.quick)]
        return np.array(
            [
                *quick,
                *(
                    self.strength(girder, key, direction) / max(need, 1e-9) - 1
                    for key, direction, need in required
                ),
            ]
        )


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
    options, strakes = sizing_options(girder.section, settings, catalogue), girder.section.strakes
    goal = _Goal(criteria, models, settings, girder)
    before = goal.assess(girder)
    weights = [
        np.array([replace(strakes[i], **{key: value}).weight for value in values])
        for i, key, values in options
    ]
    choice = tuple(
        int(abs(each - strakes[index].weight).argmin())
        for each, (index, _, _) in zip(weights, options, strict=True)
    )
    required, passing, after = goal.required(girder), [], before
    for number in range(MAX_PASSES):
        choice = lightest_choice(
            weights,
            choice,
            lambda trial, required=required: goal.margins(_with_choice(girder, options, trial), required),  # type: ignore[misc]
            part_of(progress, min(number, 1), 2) if required else progress,
            WINDOWS[2:] if number else WINDOWS,
        )
        sized = _with_choice(girder, options, choice)
        after, reached = goal.assess(sized), goal.margins(sized, required).min() >= 0
        passed = all(criterion.met for criterion in after)
        passing += [Sizing(girder.section, sized.section, before, after)] * passed
        renewed = goal.required(sized)
        settled = all(
            abs(new[2] - old[2]) <= SETTLED * old[2] for new, old in zip(renewed, required, strict=True)
        )
        if settled and (passed or not reached):
            break
        required = renewed
    if not passing:
        worst = max((k for k in after if not k.met), key=lambda k: abs(k.value - k.limit))
        raise InputError(
            "The target is out of reach within these bounds. The nearest design leaves "
            f"{worst.name} at {worst.value:.3f} "
            f"against {worst.limit:g}. Widen the bounds, or let more strakes change."
        )
    return min(passing, key=lambda sizing: sizing.sized.weight)
