"""The reliability indices of a section: FORM for every hull girder model and direction."""

import math
from dataclasses import dataclass, replace
from itertools import product

from engine.errors import InputError, Progress, part_of
from engine.hull_models.either_direction import either_direction, hogging_share
from engine.hull_models.loop import NEWER_DEFAULTS
from engine.hull_models.models import HullModel, ModelCase, ReadyModel, hull_model
from engine.hull_models.settings import MODELS, ModelSettings, suits
from engine.loads.long_term import REVISIONS
from engine.reliability.form import form
from engine.reliability.results import Reliability
from engine.rules.criteria import Criteria
from engine.rules.hull_girder import HullGirder
from engine.section.strakes import Section
from engine.strength.collapse import DIRECTIONS
from engine.studies.papers.tanker_fleet import rational_factors
from projects.model.project import Project
from projects.tasks.hull_models import model_inputs
from projects.tasks.task import Task


@dataclass(frozen=True, eq=False)
class HullIndex(ModelCase):
    """`model` is None where its inputs were refused; the result's status then says why."""

    applies: bool
    model: HullModel | None
    result: Reliability


@dataclass(frozen=True, eq=False)
class ShipIndex(ReadyModel):
    """Failure in hogging or in sagging, by one model. `shares` of the directions sum to 1.

    Without a result there are no shares and no target.
    """

    result: Reliability
    shares: dict[str, float]
    target: float | None

    @property
    def meets_target(self) -> bool:
        return self.result.beta is not None and self.target is not None and self.result.beta >= self.target


def ship_index(hogging: HullIndex, sagging: HullIndex) -> ShipIndex:
    model = hogging.model
    result = either_direction(hogging.result, sagging.result, model.problem.correlations if model else ())
    if model is None or hogging.result.beta is None or sagging.result.beta is None:
        return ShipIndex(hogging.key, result, shares={}, target=None)
    share = hogging_share(hogging.result.beta, sagging.result.beta)
    return ShipIndex(hogging.key, result, {"hogging": share, "sagging": 1 - share}, model.target)


@dataclass(frozen=True, eq=False)
class SectionIndices:
    """`revisions` has the tanker model for each direction and revision, with its rational factors."""

    section: str
    indices: tuple[HullIndex, ...]
    revisions: dict[tuple[str, str], tuple[Reliability, tuple[float, float, float]]]
    ship: tuple[ShipIndex, ...] = ()  # for each model that suits the ship

    def find(self, key: str, direction: str) -> HullIndex:
        return next(index for index in self.indices if (index.key, index.direction) == (key, direction))

    def lowest(self, period: str) -> HullIndex | None:
        """Among the models that suit the ship.

        One without a result comes first, since it could be the lowest.
        """
        candidates = [index for index in self.indices if index.applies and index.period == period]
        return min(candidates, key=_beta_or_lowest, default=None)

    def lowest_of_ship(self, period: str) -> ShipIndex | None:
        return min((each for each in self.ship if each.period == period), key=_beta_or_lowest, default=None)

    @property
    def has_older_defaults(self) -> bool:
        return any(index.model and NEWER_DEFAULTS in index.model.warnings for index in self.indices)


def _beta_or_lowest(index: HullIndex | ShipIndex) -> float:
    return -math.inf if index.result.beta is None else index.result.beta


def _index(
    key: str,
    girder: HullGirder,
    criteria: Criteria,
    settings: ModelSettings,
    direction: str,
    progress: Progress,
) -> HullIndex:
    applies = suits(key, girder.ship)
    try:
        model = hull_model(key, girder, criteria, settings, direction)
        result = form(model.problem, progress=progress)
    except InputError as error:
        return HullIndex(key, direction, applies, model=None, result=Reliability("form", status=str(error)))
    return HullIndex(key, direction, applies, model=model, result=result)


def _with_revision(girder: HullGirder, revision: str) -> HullGirder:
    waves = replace(girder.settings.waves, revision=revision)
    return replace(girder, settings=replace(girder.settings, waves=waves))


def run_indices(
    girder: HullGirder, criteria: Criteria, settings: ModelSettings, progress: Progress
) -> SectionIndices:
    """FORM for every model and direction. What all the models need is asked for first, and may refuse."""
    loads = {direction: girder.loads(direction) for direction in DIRECTIONS}
    girder.capacity.ultimate("sagging")

    cases = list(product(MODELS, DIRECTIONS))
    indices = []
    for number, (key, direction) in enumerate(cases):
        part = part_of(progress, number, len(cases))
        indices.append(_index(key, girder, criteria, settings, direction, part))

    revisions = {}
    for direction, revision in product(DIRECTIONS, REVISIONS):
        revised = _with_revision(girder, revision)
        index = _index("tanker", revised, criteria, settings, direction, progress=lambda _: progress(1.0))
        factors = rational_factors(index.result, loads[direction].still_water, loads[direction].wave)
        revisions[direction, revision] = (index.result, factors)

    by_case = dict(zip(cases, indices, strict=True))
    ship = [
        ship_index(by_case[key, "hogging"], by_case[key, "sagging"])
        for key in MODELS
        if suits(key, girder.ship)
    ]
    return SectionIndices(girder.section.name, tuple(indices), revisions, tuple(ship))


def indices_task(project: Project, section: Section) -> Task[SectionIndices]:
    return Task(run_indices, model_inputs(project, section), "Reliability indices").about(section)
