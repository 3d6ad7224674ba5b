"""Where steel does most good, and the lightest change that meets the checks or the target index."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from itertools import count
from typing import NamedTuple

import numpy as np

from engine.errors import InputError, Progress, no_progress, part_of, require
from engine.hull_models.models import hull_model
from engine.hull_models.settings import MODELS, ModelSettings, suits
from engine.interim import SIZING, Point, show_for
from engine.reliability.calibration import calibrate_batch
from engine.reliability.form import form
from engine.rules.additions import with_additions
from engine.rules.check import Kind
from engine.rules.checks import checks_of, coverage_of
from engine.rules.criteria import Criteria
from engine.rules.hull_girder import HullGirder
from engine.section.elements import codes as c
from engine.section.profiles import Profile
from engine.section.strakes import Carrier, Section, Strake
from engine.strength.capacity import capacity_of
from engine.strength.closed_forms import compressed_flange
from engine.strength.collapse import DIRECTIONS, ultimate_moments
from engine.studies.design.lightest import WINDOWS, Key, Margins, Search
from engine.studies.design.linear_choice import Choice
from engine.studies.design.sizing_checks import Local, local_utilisations, open_points, sizing_warnings
from engine.studies.design.sizing_options import Options, SizingSettings, sizing_options
from engine.units import MM, Array

GAIN_STEP = 0.5 * MM
MAX_PASSES = 5
SETTLED = 0.002  # the change in required strength under which another pass is not worth making
AMPLE = 2.0  # a greater margin tells the search nothing more
LOST = -0.02  # the margin of a check that the drawn section had, and that a trial can no longer make
LOCAL_RULES = (
    "Sizing keeps to the rule set's minimum thicknesses, if it has any, whatever the goal. Local scantlings "
    "under pressure and fatigue rules are not checked. Nothing is thinned below the drawn scantlings "
    "unless you give lower bounds, and those must come from those rules."
)


@dataclass(frozen=True)
class Criterion:
    """A utilisation that must stay at or under its limit, or an index that must reach it.

    A check that is made strake by strake gives one for each `strake`, by its index.
    """

    name: str
    is_index: bool
    limit: float
    value: float
    strake: int | None = None
    on_longitudinals: bool = False

    @property
    def met(self) -> bool:
        return self.value >= self.limit if self.is_index else self.value <= self.limit


@dataclass(frozen=True)
class Sizing:
    """`warnings` say why the sized section, which meets the goal, does not simply pass."""

    drawn: Section
    sized: Section
    before: tuple[Criterion, ...]
    after: tuple[Criterion, ...]
    warnings: tuple[str, ...] = ()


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
            trial, table = elements, elements.scantlings.copy()
            table[index, c.THICKNESS] += GAIN_STEP
            if isinstance(elements.section.strakes[index], Carrier):  # its thickness is a profile's
                thicker = replace(strakes[index], thickness=strakes[index].thickness + GAIN_STEP)
                changed = replace(section, strakes=(*strakes[:index], thicker, *strakes[index + 1 :]))
                trial = capacity_of(changed, torsion).elements
                table = trial.scantlings.copy()
            moments.append(ultimate_moments(trial, direction, table[None])[0])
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
        self, criteria: Criteria, models: ModelSettings, settings: SizingSettings, girder: HullGirder
    ) -> None:
        sets = criteria.sets_to_meet(girder.ship) if settings.goal != "index" else ()
        self.criteria = criteria
        groups = {key: criteria.requirements(girder.ship, [key]) for key in sets}
        self.slow_sets = [key for key in sets if criteria.is_slow(key, girder.ship)]
        self.local_sets = [key for key in sets if all(each.is_local for each in groups[key])]
        self.minima_sets = [key for key in sets if all(each.is_minimum for each in groups[key])]
        self.quick_sets = [key for key in sets if key not in (*self.slow_sets, *self.local_sets)]
        keys = [key for key in MODELS if suits(key, girder.ship)] if settings.goal != "checks" else []
        self.cases = [(key, direction) for key in keys for direction in DIRECTIONS]
        require(
            not (keys and models.loop.uses_runs),
            "Sizing changes the panels, so their finite-element runs would no longer hold. Size to the "
            "checks alone, or take finite elements out of the reliability model.",
        )
        self.models = models
        self.limit = settings.utilisation
        self.drawn_titles = [check.title for check in checks_of(girder, self.criteria, self.quick_sets)]
        self.drawn_open = open_points(coverage_of(girder, criteria, self.local_sets))

    def _limit_of(self, local: Local) -> float:
        return 1.0 if local.is_minimum else self.limit

    def strength(self, girder: HullGirder, key: str, direction: str) -> float:
        if key == "navy" and self.models.navy_strength == "elastic":
            return compressed_flange(girder.capacity.net, direction)[0]
        return girder.capacity.ultimate(direction)

    def assess(self, girder: HullGirder) -> tuple[Criterion, ...]:
        checks = checks_of(girder, self.criteria, self.quick_sets) + checks_of(
            girder, self.criteria, self.slow_sets
        )
        found = [
            Criterion(check.title, is_index=False, limit=self.limit, value=check.utilisation)
            for check in checks
        ]
        if self.local_sets:
            found += [
                Criterion(
                    local.name,
                    is_index=False,
                    limit=self._limit_of(local),
                    value=value,
                    strake=local.strake,
                    on_longitudinals=local.on_longitudinals,
                )
                for local, value in local_utilisations(
                    coverage_of(girder, self.criteria, self.local_sets)
                ).items()
            ]
        for key, direction in self.cases:
            model = hull_model(key, girder, self.criteria, self.models, direction)
            result = form(model.problem)
            if result.beta is None:
                raise InputError(
                    f"Sizing needs the index of {model.title}, {direction}, which has no result: "
                    f"{result.status}."
                )
            name = f"{model.title}, {direction}, {model.period}"
            found.append(Criterion(name, is_index=True, limit=model.target, value=result.beta))
        require(found, "No check is chosen that applies to this section.")
        return tuple(found)

    def required(self, girder: HullGirder) -> list[_Need]:
        found = []
        for check in checks_of(girder, self.criteria, self.slow_sets):
            strength = check.utilisation / self.limit * self.strength(girder, "", check.direction)
            found.append(_Need("", check.direction, strength))
        for key, direction in self.cases:
            model = hull_model(key, girder, self.criteria, self.models, direction)
            scaled = model.problem.variables[0]  # in every model, a factor of the whole strength
            calibrated = calibrate_batch(model.problem, scaled.name, np.array([model.target + 0.001]))
            mean = float(calibrated.mean[0])
            require(
                np.isfinite(mean),
                f"An index of {model.target:g} is out of reach for {model.title}, however strong it is.",
            )
            strength = mean / scaled.mean_value * self.strength(girder, key, direction)
            found.append(_Need(key, direction, strength))
        return found

    def overall_margins(self, girder: HullGirder, required: list[_Need]) -> Margins:
        found: Margins = {}
        for check in checks_of(girder, self.criteria, self.quick_sets):
            key = Key(check.title)
            found[key] = min(_margin(check.utilisation, self.limit), found.get(key, AMPLE))
        for number, need in enumerate(required):
            strength = self.strength(girder, need.model, need.direction)
            found[Key(f"Required strength {number}")] = strength / max(need.strength, 1e-9) - 1
        return {Key(title): LOST for title in self.drawn_titles} | found

    def local_margins(self, girder: HullGirder) -> Margins:
        """A design gains nothing by taking a panel out of a formula's range."""
        if not self.local_sets:
            return {}
        checked = coverage_of(girder, self.criteria, self.local_sets)
        found = {
            Key(local.name, local.strake): _margin(utilisation, self._limit_of(local))
            for local, utilisation in local_utilisations(checked).items()
        }
        found[Key("Left unchecked")] = LOST * max(open_points(checked) - self.drawn_open, 0)
        return found


def _margin(utilisation: float, limit: float) -> float:
    return min(limit / max(utilisation, 1e-3) - 1, AMPLE)


@lru_cache(maxsize=4096)
def _with_value(strake: Strake, attribute: str, value: float | Profile) -> Strake:
    """Kept, since most strakes of a trial are those of the trial before."""
    return replace(strake, **{attribute: value})  # type: ignore[arg-type]


def _with_choice(girder: HullGirder, options: Sequence[Options], choice: Choice) -> HullGirder:
    strakes = list(girder.section.strakes)
    for (index, attribute, values), place in zip(options, choice, strict=True):
        if getattr(strakes[index], attribute) != values[place]:
            strakes[index] = _with_value(strakes[index], attribute, values[place])
    return replace(girder, section=replace(girder.section, strakes=tuple(strakes)))


def _with_additions(girder: HullGirder, criteria: Criteria) -> HullGirder:
    return replace(girder, section=with_additions(girder.section, girder.ship, criteria))


def _without_slender_profiles(
    girder: HullGirder, goal: _Goal, options: list[Options], progress: Progress
) -> list[Options]:
    """A catalogue's proportions jump from size to size, which no slope can follow. So each size is tried,
    on all strakes at once; a strake that none would suit keeps them all."""
    ladders = [each for each in options if each.attribute == "profile"]
    if not goal.minima_sets or not ladders:
        return options
    suitable: dict[int, list[Profile]] = {each.strake: [] for each in ladders}
    for place in range(max(len(each.values) for each in ladders)):
        progress(0.0)
        tried = [each for each in ladders if place < len(each.values)]
        trial = _with_choice(girder, tried, (place,) * len(tried))
        found = local_utilisations(coverage_of(trial, goal.criteria, goal.minima_sets))
        for each in tried:
            if (
                found.get(Local(Kind.SLENDERNESS, each.strake, on_longitudinals=True, is_minimum=True), 0.0)
                <= 1
            ):
                suitable[each.strake].append(each.values[place])
    return [
        each._replace(values=suitable[each.strake] or each.values) if each.attribute == "profile" else each
        for each in options
    ]


def _out_of_reach(section: Section, after: Sequence[Criterion], options: Sequence[Options]) -> InputError:
    unmet = [criterion for criterion in after if not criterion.met]
    worst = max(unmet, key=lambda criterion: abs(criterion.value - criterion.limit))
    name = worst.name
    advice = "Widen the bounds, or let more strakes change."
    if worst.strake is not None:
        strake = section.strakes[worst.strake].name
        name += f" on '{strake}'"
        free = {each.attribute for each in options if each.strake == worst.strake}
        if not free:
            advice = f"Let '{strake}' change."
        elif worst.on_longitudinals and not section.strakes[worst.strake].stiffeners:
            advice = "It is a bar drawn as a line, so only its thickness can change. Draw it deeper."
        elif worst.on_longitudinals and "profile" not in free:
            advice = "Let its profile change."
    others = f", and misses {len(unmet) - 1} more" if len(unmet) > 1 else ""
    return InputError(
        "The target is out of reach within these bounds. The nearest design leaves "
        f"{name} at {worst.value:.3f} against {worst.limit:g}{others}. {advice}"
    )


def size_to_target(
    girder: HullGirder,
    criteria: Criteria,
    models: ModelSettings,
    settings: SizingSettings,
    catalogue: Sequence[Profile] = (),
    progress: Progress = no_progress,
) -> Sizing:
    girder = _with_additions(girder, criteria)
    least = criteria.rule_set_for(girder.ship).minimum_thicknesses(girder)
    options = sizing_options(girder.section, settings, catalogue, least)
    strakes = girder.section.strakes
    goal = _Goal(criteria, models, settings, girder)
    before = goal.assess(girder)
    options = _without_slender_profiles(girder, goal, options, progress)
    weights = []
    nearest_drawn = []
    for index, attribute, values in options:
        each = np.array([replace(strakes[index], **{attribute: value}).weight for value in values])
        weights.append(each)
        nearest_drawn.append(int(abs(each - strakes[index].weight).argmin()))

    def overall(trial: Choice, required: list[_Need]) -> Margins:
        return goal.overall_margins(_with_choice(girder, options, trial), required)

    def local(trial: Choice) -> Margins:
        return goal.local_margins(_with_choice(girder, options, trial))

    rounds = count(1)

    def show_round(best: Choice) -> None:
        weight = _with_choice(girder, options, best).section.weight
        show_for(progress)(Point(SIZING, "", next(rounds), weight))

    search = Search(weights, [each.strake for each in options], local)
    choice = tuple(nearest_drawn)
    required = goal.required(girder)
    passing = []
    after = before
    for number in range(MAX_PASSES):
        part = part_of(progress, min(number, 1), 2) if required else progress
        windows = WINDOWS if number == 0 else WINDOWS[2:]
        choice = search.lightest(choice, partial(overall, required=required), part, windows, show_round)
        sized = _with_additions(_with_choice(girder, options, choice), criteria)
        after = goal.assess(sized)
        reached = min((overall(choice, required) | search.local(choice)).values()) >= 0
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
        raise _out_of_reach(girder.section, after, options)
    lightest = min(passing, key=lambda sizing: sizing.sized.weight)
    return replace(
        lightest, warnings=tuple(sizing_warnings(replace(girder, section=lightest.sized), criteria))
    )
